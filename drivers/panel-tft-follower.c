// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the list of lit panels, for their followers and for the refresh_ms parameters. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/list.h>
#include <linux/of.h>

#include "panel-tft-follower.h"
#include "panel-tft-internal.h"

static DEFINE_MUTEX(tft_followers_lock);	/* protects both lists */
static LIST_HEAD(tft_followers);
static LIST_HEAD(tft_lit_panels);

void tft_tell_followers(struct tft_panel *tft, bool lit)
{
	struct tft_follower *follower;

	mutex_lock(&tft_followers_lock);

	if (lit)
		list_add(&tft->lit_link, &tft_lit_panels);
	else
		list_del_init(&tft->lit_link);

	list_for_each_entry(follower, &tft_followers, link)
		if (follower->panel == tft->base.dev->of_node)
			follower->notify(follower, lit);

	mutex_unlock(&tft_followers_lock);
}

/**
 * tft_followers_lend_pins - have a panel's followers keep off its SPI bus
 * @panel: the panel's device
 * @lent: true before a burst of frames, and false after it
 *
 * This suits &panel_3wire_config.borrow_pins. No follower can come or go during the burst.
 */
void tft_followers_lend_pins(struct device *panel, bool lent)
{
	struct tft_follower *follower;

	if (lent)
		mutex_lock(&tft_followers_lock);

	list_for_each_entry(follower, &tft_followers, link)
		if (follower->panel == panel->of_node && follower->lend_pins)
			follower->lend_pins(follower, lent);

	if (!lent)
		mutex_unlock(&tft_followers_lock);
}
EXPORT_SYMBOL_GPL(tft_followers_lend_pins);

static void tft_follower_remove(void *data)
{
	struct tft_follower *follower = data;

	mutex_lock(&tft_followers_lock);
	list_del(&follower->link);
	mutex_unlock(&tft_followers_lock);

	of_node_put(follower->panel);
}

/**
 * devm_tft_follower_add - follow the panel that a device's "panel" property names
 * @dev: the device that follows
 * @follower: its follower, with &tft_follower.notify set
 *
 * The follower and the panel can be bound and unbound in any order.
 *
 * Return: 0, -ENOMEM, or -EINVAL after logging the cause.
 */
int devm_tft_follower_add(struct device *dev, struct tft_follower *follower)
{
	struct tft_panel *tft;

	follower->panel = of_parse_phandle(dev->of_node, "panel", 0);
	if (!follower->panel)
		return dev_err_probe(dev, -EINVAL,
				     "panel is missing or empty, must name the panel's node\n");

	mutex_lock(&tft_followers_lock);

	list_add(&follower->link, &tft_followers);
	list_for_each_entry(tft, &tft_lit_panels, lit_link)
		if (follower->panel == tft->base.dev->of_node)
			follower->notify(follower, true);

	mutex_unlock(&tft_followers_lock);

	return devm_add_action_or_reset(dev, tft_follower_remove, follower);
}
EXPORT_SYMBOL_GPL(devm_tft_follower_add);

/* Runs the refresh work at once. The work then schedules itself with the new period. */
static int tft_set_refresh_ms(const char *text, const struct kernel_param *param)
{
	struct tft_panel *tft;
	int ret;

	ret = param_set_uint(text, param);
	if (ret)
		return ret;

	mutex_lock(&tft_followers_lock);
	list_for_each_entry(tft, &tft_lit_panels, lit_link)
		if (tft->desc->refresh_ms == param->arg)
			mod_delayed_work(system_long_wq, &tft->refresh_work, 0);
	mutex_unlock(&tft_followers_lock);

	return 0;
}

const struct kernel_param_ops tft_refresh_ms_ops = {
	.set = tft_set_refresh_ms,
	.get = param_get_uint,
};
EXPORT_SYMBOL_GPL(tft_refresh_ms_ops);

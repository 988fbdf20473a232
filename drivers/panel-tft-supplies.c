// SPDX-License-Identifier: GPL-2.0-only
/* A panel's rails: switched in order, and watched for any loss of power. */

#include <linux/export.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "panel-deadline.h"
#include "panel-tft-internal.h"

#define TFT_LOSS_EVENTS	(REGULATOR_EVENT_DISABLE | REGULATOR_EVENT_FORCE_DISABLE | \
			 REGULATOR_EVENT_UNDER_VOLTAGE | REGULATOR_EVENT_FAIL)

static void tft_supplies_went_down(struct tft_panel *tft)
{
	tft_start_cold(tft);
	atomic64_set(&tft->off_until, ktime_add_us(ktime_get_boottime(), tft->desc->off_us));
}

/* Our own regulator_disable() tells nothing: the rail may be shared, or always on. */
static int tft_supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct tft_supply *supply = container_of(notifier, struct tft_supply, notifier);

	if (event & TFT_LOSS_EVENTS)
		tft_supplies_went_down(supply->tft);
	if (event & REGULATOR_EVENT_ABORT_DISABLE)
		WRITE_ONCE(supply->refused, true);

	return NOTIFY_OK;
}

int devm_tft_supplies_get(struct tft_panel *tft)
{
	struct device *dev = tft->base.dev;
	int i, ret;

	for (i = 0; i < TFT_MAX_SUPPLIES && tft->desc->supplies[i].name; i++) {
		const char *name = tft->desc->supplies[i].name;
		struct tft_supply *supply = &tft->supplies[i];
		struct regulator *regulator;
		char property[24];

		/* Or the core would hand us any regulator that happens to have the name. */
		snprintf(property, sizeof(property), "%s-supply", name);
		if (!device_property_present(dev, property))
			continue;

		regulator = devm_regulator_get(dev, name);
		if (IS_ERR(regulator))
			return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s\n", property);

		supply->tft = tft;
		supply->regulator = regulator;
		supply->notifier.notifier_call = tft_supply_event;
		ret = devm_regulator_register_notifier(regulator, &supply->notifier);
		if (ret)
			return ret;
	}

	/* For all we know, they have only just gone down. */
	if (!tft_panel_rails_are_up(tft))
		tft_supplies_went_down(tft);

	return 0;
}

/**
 * tft_panel_supply_uv - tell a rail's voltage
 * @tft: the panel
 * @index: the rail's place in &tft_panel_desc.supplies
 *
 * Return: microvolts, or 0 if the rail is negative or the board does not say.
 */
int tft_panel_supply_uv(const struct tft_panel *tft, unsigned int index)
{
	const struct tft_supply_desc *descs = tft->desc->supplies, *ours = &descs[index];
	struct regulator *regulator = tft->supplies[index].regulator;
	int i;

	if (!regulator || !ours->max_uv)
		return 0;

	/* One regulator for rails that no one voltage suits stands for a bias chip. */
	for (i = 0; i < TFT_MAX_SUPPLIES; i++) {
		struct regulator *other = tft->supplies[i].regulator;

		if (other && regulator_is_equal(other, regulator) &&
		    (descs[i].max_uv < ours->min_uv || descs[i].min_uv > ours->max_uv))
			return 0;
	}

	return max(regulator_get_voltage(regulator), 0);
}
EXPORT_SYMBOL_GPL(tft_panel_supply_uv);

void tft_supplies_check_voltages(struct tft_panel *tft)
{
	int i;

	for (i = 0; i < TFT_MAX_SUPPLIES; i++) {
		const struct tft_supply_desc *desc = &tft->desc->supplies[i];
		int uv = tft_panel_supply_uv(tft, i);
		char name[40];

		if (!uv)
			continue;

		snprintf(name, sizeof(name), "%s-supply in microvolts", desc->name);
		tft_advise_range(tft->base.dev, name, uv, desc->min_uv, desc->max_uv);
	}
}

/**
 * tft_panel_rails_are_up - tell whether the panel has power now, from whomever
 * @tft: the panel
 *
 * Return: true unless one of the node's supplies is off.
 */
bool tft_panel_rails_are_up(const struct tft_panel *tft)
{
	int i;

	for (i = 0; i < TFT_MAX_SUPPLIES; i++)
		if (tft->supplies[i].regulator &&
		    regulator_is_enabled(tft->supplies[i].regulator) <= 0)
			return false;

	return true;
}
EXPORT_SYMBOL_GPL(tft_panel_rails_are_up);

/**
 * tft_panel_wait_off_time - sleep until the panel's rails may come up again
 * @tft: the panel
 */
void tft_panel_wait_off_time(const struct tft_panel *tft)
{
	panel_deadline_wait(atomic64_read(&tft->off_until));
}
EXPORT_SYMBOL_GPL(tft_panel_wait_off_time);

/* In parallel, so that one regulator's start-up time does not delay another. */
static int tft_supplies_enable_group(struct tft_panel *tft, int first, int last)
{
	struct regulator_bulk_data group[TFT_MAX_SUPPLIES] = {};
	int count = 0, i, ret;

	for (i = first; i <= last; i++) {
		if (tft->supplies[i].regulator && !tft->supplies[i].enabled) {
			group[count].supply = tft->desc->supplies[i].name;
			group[count++].consumer = tft->supplies[i].regulator;
		}
	}

	ret = regulator_bulk_enable(count, group);
	if (ret)
		return ret;

	for (i = first; i <= last; i++)
		tft->supplies[i].enabled = tft->supplies[i].regulator;

	return 0;
}

/* A warm chip's rails have stayed up, and need not settle again. */
int tft_supplies_on(struct tft_panel *tft)
{
	const struct tft_supply_desc *descs = tft->desc->supplies;
	int first = 0, last, ret;

	tft_panel_wait_off_time(tft);

	for (last = 0; last < TFT_MAX_SUPPLIES && descs[last].name; last++) {
		bool more = last + 1 < TFT_MAX_SUPPLIES && descs[last + 1].name;

		if (more && !descs[last].settle_us)
			continue;

		ret = tft_supplies_enable_group(tft, first, last);
		if (ret) {
			tft_supplies_off(tft);
			return ret;
		}

		if (atomic_read(&tft->cold))
			panel_sleep_us(descs[last].settle_us);
		first = last + 1;
	}

	return 0;
}

static void tft_supply_off(struct tft_supply *supply, const char *name)
{
	int ret;

	if (!supply->enabled)
		return;

	WRITE_ONCE(supply->refused, false);
	ret = regulator_disable(supply->regulator);
	if (ret)
		dev_err(supply->tft->base.dev, "cannot switch %s off: %pe\n", name, ERR_PTR(ret));

	/* If it was the regulator's own supply that failed, our reference is gone. */
	supply->enabled = ret && READ_ONCE(supply->refused);
}

/* Not regulator_bulk_disable(), which switches the others back on if one fails. */
void tft_supplies_off(struct tft_panel *tft)
{
	int i, attempt;

	for (i = TFT_MAX_SUPPLIES - 1; i >= 0; i--)
		for (attempt = 0; attempt < TFT_OFF_ATTEMPTS; attempt++)
			tft_supply_off(&tft->supplies[i], tft->desc->supplies[i].name);
}

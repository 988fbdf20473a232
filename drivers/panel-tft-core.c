// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's way from off to lit and back.
 *
 * The state is kept here because the panel bridge carries on after a failed
 * step, and because suspend, shutdown and unbind may reach the panel before or
 * after its display controller. For the same reason the backlight is switched
 * here, and not by the DRM core.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>

#include "panel-deadline.h"
#include "panel-tft-internal.h"

static int tft_check(struct tft_panel *tft, const char *action, int ret)
{
	if (ret) {
		dev_err_ratelimited(tft->base.dev, "cannot %s: %pe\n", action, ERR_PTR(ret));
		tft_start_cold(tft);
	}

	return ret;
}

static int tft_set_reset(struct tft_panel *tft, bool asserted)
{
	if (!tft->reset)
		return 0;

	tft_start_cold(tft);

	return tft_check(tft, "drive reset", gpiod_direction_output(tft->reset, asserted));
}

static int tft_power_on(struct tft_panel *tft)
{
	int ret;

	/* Probe leaves a boot loader's picture alone, so it may be lit until now. */
	tft_check(tft, "switch the backlight off", backlight_disable(tft->backlight));

	ret = tft_set_reset(tft, true) ?: tft_check(tft, "power up", tft_supplies_on(tft));
	if (ret)
		return ret;

	ret = tft_set_reset(tft, false);
	if (ret) {
		tft_supplies_off(tft);
		return ret;
	}

	if (atomic_read(&tft->cold) && tft->desc->reset)
		panel_deadline_extend(&tft->ready_at, tft->desc->reset->recovery_us);

	return 0;
}

static void tft_power_off(struct tft_panel *tft)
{
	const struct tft_reset_desc *reset = tft->desc->reset;

	if (reset) {
		panel_sleep_us(reset->lead_us);
		tft_set_reset(tft, true);
		panel_sleep_us(reset->hold_us);
	}
	tft_supplies_off(tft);
}

static void tft_schedule_refresh(struct tft_panel *tft)
{
	unsigned int ms = tft->desc->refresh ? READ_ONCE(*tft->desc->refresh_ms) : 0;

	/* A timer may fire an eighth late. */
	if (ms)
		mod_delayed_work(system_long_wq, &tft->refresh_work, msecs_to_jiffies(ms - ms / 8));
}

static void tft_refresh_work(struct work_struct *work)
{
	struct tft_panel *tft = container_of(work, struct tft_panel, refresh_work.work);

	mutex_lock(&tft->lock);
	if (tft->state == TFT_LIT && READ_ONCE(*tft->desc->refresh_ms)) {
		tft_schedule_refresh(tft);
		tft_check(tft, "rewrite the registers", tft->desc->refresh(tft));
	}
	mutex_unlock(&tft->lock);
}

static void tft_darken(struct tft_panel *tft)
{
	int attempt;

	/* Work that has already started waits for the lock, and then finds nothing to do. */
	cancel_delayed_work(&tft->refresh_work);
	tft_check(tft, "switch the backlight off", backlight_disable(tft->backlight));

	for (attempt = 0; attempt < TFT_OFF_ATTEMPTS; attempt++)
		if (!tft_check(tft, "put the chip to sleep", tft->desc->sleep(tft)))
			break;
}

static int tft_light(struct tft_panel *tft)
{
	bool cold = atomic_xchg(&tft->cold, false);
	int ret;

	panel_deadline_wait(tft->ready_at);

	ret = tft_check(tft, "wake the chip", tft->desc->wake(tft, cold)) ?:
	      tft_check(tft, "switch the backlight on", backlight_enable(tft->backlight));
	if (ret) {
		/* No disable need follow a failed enable, and video is still running now. */
		tft_darken(tft);
		return ret;
	}

	tft_schedule_refresh(tft);

	return 0;
}

/* Going down always succeeds. Going up stops at the last step that did. */
static int tft_move_to(struct tft_panel *tft, enum tft_state target)
{
	int ret;

	lockdep_assert_held(&tft->lock);

	for (; tft->state < target; tft->state++) {
		ret = tft->state == TFT_OFF ? tft_power_on(tft) : tft_light(tft);
		if (ret)
			return ret;
	}

	for (; tft->state > target; tft->state--) {
		if (tft->state == TFT_LIT)
			tft_darken(tft);
		else
			tft_power_off(tft);
	}

	return 0;
}

static int tft_step_up(struct drm_panel *panel, enum tft_state from, enum tft_state to)
{
	struct tft_panel *tft = to_tft_panel(panel);
	int ret = 0;

	mutex_lock(&tft->lock);
	if (tft->requested < from) {
		ret = -ENODEV;
	} else if (tft->requested == from) {
		if (!tft->halted)
			ret = tft_move_to(tft, to);
		if (!ret)
			tft->requested = to;
	}
	mutex_unlock(&tft->lock);

	return ret;
}

static int tft_step_down(struct drm_panel *panel, enum tft_state to)
{
	struct tft_panel *tft = to_tft_panel(panel);

	mutex_lock(&tft->lock);
	tft->requested = min(tft->requested, to);
	tft_move_to(tft, min(tft->state, to));
	mutex_unlock(&tft->lock);

	return 0;
}

static int tft_panel_prepare(struct drm_panel *panel)
{
	return tft_step_up(panel, TFT_OFF, TFT_POWERED);
}

static int tft_panel_enable(struct drm_panel *panel)
{
	return tft_step_up(panel, TFT_POWERED, TFT_LIT);
}

static int tft_panel_disable(struct drm_panel *panel)
{
	return tft_step_down(panel, TFT_POWERED);
}

static int tft_panel_unprepare(struct drm_panel *panel)
{
	return tft_step_down(panel, TFT_OFF);
}

const struct drm_panel_funcs tft_panel_funcs = {
	.prepare = tft_panel_prepare,
	.enable = tft_panel_enable,
	.disable = tft_panel_disable,
	.unprepare = tft_panel_unprepare,
	.get_modes = tft_panel_get_modes,
	.get_orientation = tft_panel_get_orientation,
};
EXPORT_SYMBOL_GPL(tft_panel_funcs);

/**
 * tft_panel_with_power - do something that needs the panel powered and out of reset
 * @tft: the panel
 * @action: what to do; no other callback runs meanwhile
 *
 * A panel that is off is powered for just that long.
 *
 * Return: what @action returns, -ESHUTDOWN during suspend, or why power-up failed.
 */
int tft_panel_with_power(struct tft_panel *tft, int (*action)(struct tft_panel *tft))
{
	enum tft_state before;
	int ret;

	mutex_lock(&tft->lock);
	before = tft->state;
	ret = tft->halted ? -ESHUTDOWN : tft_move_to(tft, before ?: TFT_POWERED);
	if (!ret) {
		panel_deadline_wait(tft->ready_at);
		ret = action(tft);
		tft_move_to(tft, before);
	}
	mutex_unlock(&tft->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(tft_panel_with_power);

/**
 * tft_panel_shutdown - switch the panel off, whatever DRM asks for afterwards
 * @dev: the panel's device
 *
 * For the bus's shutdown hook.
 */
void tft_panel_shutdown(struct device *dev)
{
	struct tft_panel *tft = dev_get_drvdata(dev);

	mutex_lock(&tft->lock);
	tft->halted = true;
	tft_move_to(tft, TFT_OFF);
	/* A last try for a rail that refused before. */
	tft_supplies_off(tft);
	mutex_unlock(&tft->lock);
}
EXPORT_SYMBOL_GPL(tft_panel_shutdown);

static int tft_panel_suspend(struct device *dev)
{
	tft_panel_shutdown(dev);

	return 0;
}

static int tft_panel_resume(struct device *dev)
{
	struct tft_panel *tft = dev_get_drvdata(dev);
	int ret;

	mutex_lock(&tft->lock);
	tft->halted = false;
	/* Firmware may have cut rails that the regulator core takes to be always on. */
	tft_start_cold(tft);
	ret = tft_move_to(tft, tft->requested);
	mutex_unlock(&tft->lock);

	return ret;
}

const struct dev_pm_ops tft_panel_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tft_panel_suspend, tft_panel_resume)
};
EXPORT_SYMBOL_GPL(tft_panel_pm_ops);

/**
 * devm_tft_panel_init - get the panel's supplies, reset line and backlight
 * @tft: the panel, from devm_drm_panel_alloc()
 * @desc: its kind
 *
 * Switches nothing. Call it before anything that can warn, as a missing provider
 * makes the probe run again. It takes over the device's driver data.
 *
 * Return: 0, -EPROBE_DEFER, or another error code after logging the cause.
 */
int devm_tft_panel_init(struct tft_panel *tft, const struct tft_panel_desc *desc)
{
	struct device *dev = tft->base.dev;
	int ret;

	tft->desc = desc;
	tft_start_cold(tft);
	mutex_init(&tft->lock);
	INIT_DELAYED_WORK(&tft->refresh_work, tft_refresh_work);
	dev_set_drvdata(dev, tft);

	ret = devm_tft_supplies_get(tft);
	if (ret)
		return ret;

	if (desc->reset) {
		tft->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_ASIS);
		if (IS_ERR(tft->reset))
			return dev_err_probe(dev, PTR_ERR(tft->reset), "cannot get reset-gpios\n");
	}

	tft->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(tft->backlight))
		return dev_err_probe(dev, PTR_ERR(tft->backlight), "cannot get the backlight\n");

	tft_supplies_check_voltages(tft);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_tft_panel_init);

static void tft_panel_remove(void *data)
{
	struct tft_panel *tft = data;

	drm_panel_remove(&tft->base);
	tft_panel_shutdown(tft->base.dev);
	cancel_delayed_work_sync(&tft->refresh_work);
}

/**
 * devm_tft_panel_add - offer the panel to DRM
 * @tft: the panel
 *
 * The last step of a probe. Unbinding withdraws the panel and switches it off.
 *
 * Return: 0 or -ENOMEM.
 */
int devm_tft_panel_add(struct tft_panel *tft)
{
	int ret;

	/* First, as a controller may take the panel the moment that it is added. */
	ret = devm_add_action(tft->base.dev, tft_panel_remove, tft);
	if (ret)
		return ret;

	drm_panel_add(&tft->base);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_tft_panel_add);

MODULE_DESCRIPTION("Power sequencing and video timing for TFT panels");
MODULE_LICENSE("GPL");

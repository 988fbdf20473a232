// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power state machine that the panel drivers share: off, powered and lit.
 *
 * It tracks the state itself instead of relying on the DRM core, for two reasons. The
 * panel bridge calls the next callback even if the previous one failed. And suspend,
 * shutdown or unbind can reach the panel before or after its display controller.
 * The backlight must follow this state, so it is also switched here.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>

#include "panel-deadline.h"
#include "panel-tft-internal.h"

/* After any error the chip's state is unknown, so the next power-up starts from scratch. */
static int tft_report_error(struct tft_panel *tft, int error, const char *action)
{
	dev_err_ratelimited(tft->base.dev, "cannot %s: %pe\n", action, ERR_PTR(error));
	tft_record_failure(tft, error, action);
	tft_start_cold(tft);

	return error;
}

static int tft_set_reset(struct tft_panel *tft, bool asserted)
{
	int ret;

	if (!tft->reset)
		return 0;

	tft_start_cold(tft);

	ret = gpiod_direction_output(tft->reset, asserted);
	if (ret)
		return tft_report_error(tft, ret, "drive reset");

	return 0;
}

static void tft_backlight_off(struct tft_panel *tft)
{
	int ret;

	ret = backlight_disable(tft->backlight);
	if (ret)
		tft_report_error(tft, ret, "switch the backlight off");
}

static int tft_power_on(struct tft_panel *tft)
{
	int ret;

	tft_record_steps_from(tft, TFT_STEP_OFF_TIME);

	/* The boot loader may have left the backlight on, and probe does not touch it. */
	tft_backlight_off(tft);

	ret = tft_set_reset(tft, true);
	if (ret)
		goto err_supplies_off;

	tft_supplies_finish_off_time(tft);
	tft_record_step(tft, TFT_STEP_OFF_TIME);
	tft->handover_until = ktime_add_us(ktime_get_boottime(), tft->handover_us);

	ret = tft_supplies_on(tft);
	if (ret)
		return tft_report_error(tft, ret, "power up");

	ret = tft_set_reset(tft, false);
	if (ret)
		goto err_supplies_off;

	if (atomic_read(&tft->cold) && tft->desc->reset)
		panel_deadline_extend(&tft->ready_at, tft->desc->reset->recovery_us);
	tft_record_step(tft, TFT_STEP_SUPPLIES);

	return 0;

err_supplies_off:
	tft_supplies_off(tft);
	return ret;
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

	/* The timer wheel can fire up to an eighth late, so ask for that much less. */
	if (ms)
		mod_delayed_work(system_long_wq, &tft->refresh_work, msecs_to_jiffies(ms - ms / 8));
}

static void tft_refresh_work(struct work_struct *work)
{
	struct tft_panel *tft = container_of(work, struct tft_panel, refresh_work.work);
	int ret;

	mutex_lock(&tft->lock);
	if (tft->state == TFT_LIT && READ_ONCE(*tft->desc->refresh_ms)) {
		tft_schedule_refresh(tft);
		ret = tft->desc->refresh(tft);
		if (ret)
			tft_report_error(tft, ret, "rewrite the registers");
	}
	mutex_unlock(&tft->lock);
}

static void tft_darken(struct tft_panel *tft)
{
	int attempt, ret;

	/*
	 * The work takes our lock, so a synchronous cancel would deadlock. If it is
	 * already running, it will see that the panel is no longer lit and do nothing.
	 */
	cancel_delayed_work(&tft->refresh_work);
	tft_tell_followers(tft, false);
	tft_backlight_off(tft);

	for (attempt = 0; attempt < TFT_OFF_ATTEMPTS; attempt++) {
		ret = tft->desc->sleep(tft);
		if (!ret)
			return;

		tft_report_error(tft, ret, "put the chip to sleep");
	}
}

static int tft_light(struct tft_panel *tft)
{
	bool cold = atomic_xchg(&tft->cold, false);
	int ret;

	tft_record_steps_from(tft, TFT_STEP_RESET);
	panel_deadline_wait(tft->ready_at);
	tft_record_step(tft, TFT_STEP_RESET);

	ret = tft->desc->wake(tft, cold);
	if (ret) {
		tft_report_error(tft, ret, "wake the chip");
		goto err_darken;
	}
	tft_record_step(tft, TFT_STEP_WAKE);

	ret = backlight_enable(tft->backlight);
	if (ret) {
		tft_report_error(tft, ret, "switch the backlight on");
		goto err_darken;
	}
	tft_record_step(tft, TFT_STEP_BACKLIGHT);

	tft_schedule_refresh(tft);
	tft_tell_followers(tft, true);

	return 0;

err_darken:
	/* DRM may not call disable after a failed enable. Sleep now, while video is running. */
	tft_darken(tft);
	return ret;
}

/* Powering down always reaches @target. Powering up stops at the first step that fails. */
int tft_move_to(struct tft_panel *tft, enum tft_state target)
{
	int ret;

	lockdep_assert_held(&tft->lock);

	for (; tft->state < target; tft->state++) {
		if (tft->state == TFT_OFF)
			ret = tft_power_on(tft);
		else
			ret = tft_light(tft);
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

/* Powers the panel down if no modeset has taken over tft_panel_with_power()'s power-up. */
static void tft_expire_handover(struct tft_panel *tft)
{
	if (tft->requested == TFT_OFF && !ktime_before(ktime_get_boottime(), tft->handover_until))
		tft_move_to(tft, TFT_OFF);
}

/* The work sleeps by itself, because a delayed work can be two jiffies late. */
static void tft_handover_work(struct work_struct *work)
{
	struct tft_panel *tft = container_of(work, struct tft_panel, handover_work);
	ktime_t deadline;

	mutex_lock(&tft->lock);
	deadline = tft->handover_until;
	mutex_unlock(&tft->lock);

	panel_deadline_wait(deadline);

	mutex_lock(&tft->lock);
	tft_expire_handover(tft);
	mutex_unlock(&tft->lock);
}

static int tft_step_up(struct drm_panel *panel, enum tft_state from, enum tft_state to)
{
	struct tft_panel *tft = to_tft_panel(panel);
	int ret = 0;

	mutex_lock(&tft->lock);
	tft->history.asked = to;
	tft_expire_handover(tft);

	if (tft->requested < from) {
		ret = -ENODEV;
	} else if (tft->requested == from) {
		ret = tft_move_to(tft, min(to, tft->ceiling));
		/* While the panel is suspended, its regulators may be too. Resume tries again. */
		if (tft->ceiling != TFT_LIT)
			ret = 0;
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
	tft->history.asked = to;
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
 * tft_panel_with_power - call a function with the panel powered and out of reset
 * @tft: the panel
 * @action: the function. It runs under the panel's lock, so no callback can interrupt it.
 *
 * If the panel is off, it is powered up for the call. It is powered down afterwards,
 * unless a modeset takes it over within &tft_panel.handover_us.
 *
 * Return: the result of @action, -ESHUTDOWN during suspend, or the power-up error.
 */
int tft_panel_with_power(struct tft_panel *tft, int (*action)(struct tft_panel *tft))
{
	int ret;

	mutex_lock(&tft->lock);

	if (tft->ceiling != TFT_LIT) {
		ret = -ESHUTDOWN;
		goto out_unlock;
	}

	ret = tft_move_to(tft, tft->state == TFT_OFF ? TFT_POWERED : tft->state);
	if (ret)
		goto out_unlock;

	panel_deadline_wait(tft->ready_at);
	ret = action(tft);

	tft_expire_handover(tft);
	queue_work(system_long_wq, &tft->handover_work);

out_unlock:
	mutex_unlock(&tft->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(tft_panel_with_power);

/* The supplies are about to be released, so they go off even if video is still running. */
static void tft_panel_release(void *data)
{
	struct tft_panel *tft = data;

	mutex_lock(&tft->lock);
	tft->ceiling = TFT_OFF;
	tft_move_to(tft, TFT_OFF);
	/* Retry any regulator that failed to switch off earlier. */
	tft_supplies_off(tft);
	tft_pm_unlink_controller(tft);
	mutex_unlock(&tft->lock);

	cancel_delayed_work_sync(&tft->refresh_work);
	cancel_work_sync(&tft->handover_work);
}

/**
 * devm_tft_panel_init - get the panel's supplies, GPIOs and backlight
 * @tft: the panel, from devm_drm_panel_alloc()
 * @desc: the description of this panel model
 *
 * This switches nothing on or off. It may defer the probe, so call it before any
 * code that logs a warning, or the warning would repeat on each attempt.
 * It sets the device's drvdata to @tft, which the driver must not change.
 *
 * Return: 0, -EPROBE_DEFER, or another error code after logging the cause.
 */
int devm_tft_panel_init(struct tft_panel *tft, const struct tft_panel_desc *desc)
{
	struct device *dev = tft->base.dev;
	int ret;

	tft->desc = desc;
	tft->ceiling = TFT_LIT;
	tft_start_cold(tft);
	mutex_init(&tft->lock);
	INIT_LIST_HEAD(&tft->lit_link);
	INIT_DELAYED_WORK(&tft->refresh_work, tft_refresh_work);
	INIT_WORK(&tft->handover_work, tft_handover_work);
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

	if (desc->properties) {
		ret = devm_tft_generic_supply_get(tft);
		if (ret)
			return ret;

		ret = devm_tft_enable_get(tft);
		if (ret)
			return ret;

		tft_warn_of_unused_properties(tft);
	}

	/* A probe that fails after tft_panel_with_power() must leave the panel off. */
	ret = devm_add_action(dev, tft_panel_release, tft);
	if (ret)
		return ret;

	tft_supplies_check_voltages(tft);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_tft_panel_init);

/* The chip's sleep function may need resources that the driver got after the init call. */
static void tft_panel_remove(void *data)
{
	struct tft_panel *tft = data;

	drm_panel_remove(&tft->base);
	tft_panel_release(tft);
}

/**
 * devm_tft_panel_add - register the panel with DRM
 * @tft: the panel
 *
 * Call this last in probe. On unbind, the panel is unregistered and powered down.
 *
 * Return: 0 or -ENOMEM.
 */
int devm_tft_panel_add(struct tft_panel *tft)
{
	int ret;

	/* Do the steps that can fail first. A controller may use the panel once it is added. */
	ret = devm_tft_pm_init(tft);
	if (ret)
		return ret;

	ret = devm_tft_debugfs_add(tft);
	if (ret)
		return ret;

	ret = devm_add_action(tft->base.dev, tft_panel_remove, tft);
	if (ret)
		return ret;

	drm_panel_add(&tft->base);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_tft_panel_add);

MODULE_DESCRIPTION("Power sequencing and video timing for TFT panels");
MODULE_LICENSE("GPL");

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
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/reboot.h>

#include <drm/drm_device.h>

#include "panel-deadline.h"
#include "panel-tft-internal.h"

static struct tft_panel *to_tft_panel(struct drm_panel *panel)
{
	return container_of(panel, struct tft_panel, base);
}

static void tft_backlight_off(struct tft_panel *tft)
{
	int ret;

	ret = backlight_disable(tft->backlight);
	if (ret)
		tft_report_error(tft, ret, "switch the backlight off");
}

/* The period counts from @start. Wait at least a jiffy, so that a pending blank gets the lock. */
static void tft_schedule_refresh(struct tft_panel *tft, unsigned long start)
{
	unsigned int ms = tft->desc->refresh ? READ_ONCE(*tft->desc->refresh_ms) : 0;
	/* The timer wheel can fire up to an eighth late, so ask for that much less. */
	long delay = start + msecs_to_jiffies(ms - ms / 8) - jiffies;

	if (ms)
		queue_delayed_work(system_long_wq, &tft->refresh_work, max(delay, 1L));
}

static void tft_refresh_work(struct work_struct *work)
{
	struct tft_panel *tft = container_of(work, struct tft_panel, refresh_work.work);
	unsigned long start = jiffies;
	int ret;

	mutex_lock(&tft->lock);
	if (tft->state == TFT_LIT && READ_ONCE(*tft->desc->refresh_ms)) {
		ret = tft->desc->refresh(tft);
		if (ret)
			tft_report_error(tft, ret, "rewrite the registers");
		tft_schedule_refresh(tft, start);
	}
	mutex_unlock(&tft->lock);
}

static void tft_darken(struct tft_panel *tft)
{
	int attempt, ret;

	tft_tell_followers(tft, false);
	/* Waiting for the work would deadlock. If it runs after us, it finds the panel dark. */
	cancel_delayed_work(&tft->refresh_work);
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
	if (ret)
		return tft_report_error(tft, ret, "wake the chip");
	tft_record_step(tft, TFT_STEP_WAKE);

	ret = backlight_enable(tft->backlight);
	if (ret)
		return tft_report_error(tft, ret, "switch the backlight on");
	tft_record_step(tft, TFT_STEP_BACKLIGHT);

	tft_tell_followers(tft, true);
	tft_schedule_refresh(tft, jiffies);

	return 0;
}

/* Goes up by one state, or undoes the attempt. DRM may not call us again after a failure. */
static int tft_raise_state(struct tft_panel *tft)
{
	const char *failed_action;
	int ret;

	ret = tft->state == TFT_OFF ? tft_power_on(tft) : tft_light(tft);
	if (!ret) {
		tft->state++;
		return 0;
	}

	/* The clean-up may fail too, but debugfs must show the cause. */
	failed_action = tft->history.failed_action;
	if (tft->state == TFT_OFF)
		tft_supplies_off(tft);
	else
		tft_darken(tft);
	tft->history.failed_action = failed_action;
	tft->history.error = ret;

	return ret;
}

/* Powering down always reaches @target. Powering up stops at the first step that fails. */
static int tft_move_to(struct tft_panel *tft, enum tft_state target)
{
	int ret;

	lockdep_assert_held(&tft->lock);

	while (tft->state < target) {
		/* The boot loader may have left the backlight on. */
		if (tft->state == TFT_OFF)
			tft_backlight_off(tft);

		ret = tft_raise_state(tft);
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
		/* The regulators may still be suspended. Resume repeats the power-up. */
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

static void tft_unlink_controller(struct tft_panel *tft)
{
	device_link_remove(tft->controller, tft->base.dev);
	put_device(tft->controller);
	tft->controller = NULL;
}

/*
 * Only this callback tells a panel which controller it has, so link the two here. The
 * controller then suspends and shuts down before the panel's bus and regulators, and resumes
 * after them. There is no link if the panel itself depends on the controller's device.
 */
static int tft_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct device *controller = connector->dev->dev;
	struct tft_panel *tft = to_tft_panel(panel);

	mutex_lock(&tft->lock);
	if (tft->controller != controller && tft->ceiling == TFT_LIT) {
		tft_unlink_controller(tft);
		if (device_link_add(controller, panel->dev, DL_FLAG_STATELESS))
			tft->controller = get_device(controller);
	}
	mutex_unlock(&tft->lock);

	return tft_video_get_modes(tft, connector);
}

static enum drm_panel_orientation tft_panel_get_orientation(struct drm_panel *panel)
{
	return to_tft_panel(panel)->orientation;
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

	if (tft->state == TFT_OFF) {
		/* No modeset may follow, so leave a backlight that another panel may have lit. */
		if (!tft_backlight_is_shared(tft->base.dev))
			tft_backlight_off(tft);

		ret = tft_raise_state(tft);
		if (ret)
			goto out_unlock;
	}

	panel_deadline_wait(tft->ready_at);
	ret = action(tft);

	tft_expire_handover(tft);
	queue_work(system_long_wq, &tft->handover_work);

out_unlock:
	mutex_unlock(&tft->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(tft_panel_with_power);

/* Brings the panel down to @ceiling, and keeps it from rising above that until resume. */
static void tft_halt(struct tft_panel *tft, enum tft_state ceiling)
{
	mutex_lock(&tft->lock);
	tft->ceiling = min(tft->ceiling, ceiling);
	tft_move_to(tft, min3(tft->state, tft->requested, tft->ceiling));

	/* Retry any regulator that failed to switch off earlier. */
	if (tft->state == TFT_OFF)
		tft_supplies_off(tft);
	mutex_unlock(&tft->lock);
}

/**
 * tft_panel_shutdown - darken the panel and keep it dark
 * @dev: the panel's device
 *
 * Call this from the driver's shutdown callback. If the display controller is still
 * using the panel, the supplies stay on until the controller unprepares it.
 */
void tft_panel_shutdown(struct device *dev)
{
	tft_halt(dev_get_drvdata(dev), TFT_POWERED);
}
EXPORT_SYMBOL_GPL(tft_panel_shutdown);

/*
 * Some controllers, such as the Raspberry Pi 5's, stop the video at shutdown without
 * calling the panel. The chip must be asleep by then, so act before any shutdown hook.
 */
static int tft_reboot_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	tft_halt(container_of(notifier, struct tft_panel, reboot_notifier), TFT_POWERED);

	return NOTIFY_OK;
}

static int tft_panel_suspend(struct device *dev)
{
	tft_halt(dev_get_drvdata(dev), TFT_POWERED);

	return 0;
}

static int tft_panel_resume(struct device *dev)
{
	struct tft_panel *tft = dev_get_drvdata(dev);
	int ret;

	mutex_lock(&tft->lock);
	tft->ceiling = TFT_LIT;

	/*
	 * Firmware can cut even enabled supplies during suspend, unseen by the kernel.
	 * So repeat the whole power-up. It skips the supplies that we still hold.
	 */
	atomic_set(&tft->cold, true);
	tft->state = TFT_OFF;
	ret = tft_move_to(tft, tft->requested);
	mutex_unlock(&tft->lock);

	return ret;
}

const struct dev_pm_ops tft_panel_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tft_panel_suspend, tft_panel_resume)
};
EXPORT_SYMBOL_GPL(tft_panel_pm_ops);

/* The supplies are about to be released, so they go off even if video is still running. */
static void tft_panel_release(void *data)
{
	struct tft_panel *tft = data;

	tft_halt(tft, TFT_OFF);
	tft_unlink_controller(tft);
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
	const char * const *own_properties = desc->own_properties ?: desc->properties;
	struct device *dev = tft->base.dev;
	int ret;

	tft->desc = desc;
	tft->ceiling = TFT_LIT;
	atomic_set(&tft->cold, true);
	mutex_init(&tft->lock);
	INIT_LIST_HEAD(&tft->lit_link);
	INIT_DELAYED_WORK(&tft->refresh_work, tft_refresh_work);
	INIT_WORK(&tft->handover_work, tft_handover_work);
	dev_set_drvdata(dev, tft);

	ret = devm_tft_power_get(tft);
	if (ret)
		return ret;

	tft->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(tft->backlight))
		return dev_err_probe(dev, PTR_ERR(tft->backlight), "cannot get the backlight\n");

	if (desc->generic_power || desc->properties) {
		ret = devm_tft_generic_power_get(tft);
		if (ret)
			return ret;
	}

	if (own_properties)
		tft_warn_of_unused_properties(tft, own_properties);
	tft_supplies_check_voltages(tft);

	/* This also serves a probe that fails after tft_panel_with_power(). */
	return devm_add_action(dev, tft_panel_release, tft);
}
EXPORT_SYMBOL_GPL(devm_tft_panel_init);

/* Puts the chip to sleep now, while the resources that its driver got after init still exist. */
static void tft_panel_remove(void *data)
{
	struct tft_panel *tft = data;

	drm_panel_remove(&tft->base);
	debugfs_remove(tft->debugfs);
	tft_halt(tft, TFT_POWERED);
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
	tft->reboot_notifier.notifier_call = tft_reboot_event;
	ret = devm_register_reboot_notifier(tft->base.dev, &tft->reboot_notifier);
	if (ret)
		return ret;

	ret = devm_add_action(tft->base.dev, tft_panel_remove, tft);
	if (ret)
		return ret;

	tft_debugfs_add(tft);
	drm_panel_add(&tft->base);

	return 0;
}
EXPORT_SYMBOL_GPL(devm_tft_panel_add);

MODULE_DESCRIPTION("Power sequencing and video timing for TFT panels");
MODULE_LICENSE("GPL");

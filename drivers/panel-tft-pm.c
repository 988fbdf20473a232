// SPDX-License-Identifier: GPL-2.0-only
/*
 * System suspend and shutdown.
 *
 * Only the display controller can stop the video, so only its unprepare call switches
 * the supplies off. The panel's own hooks just darken the panel and put the chip to sleep.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/reboot.h>

#include "panel-tft-internal.h"

void tft_pm_unlink_controller(struct tft_panel *tft)
{
	device_link_remove(tft->controller, tft->base.dev);
	put_device(tft->controller);
	tft->controller = NULL;
}

/*
 * The link makes the controller suspend and shut down before the panel, and resume after
 * it. The panel's bus and regulators are then awake whenever the controller calls us.
 * There is no link if the panel itself depends on the controller's device.
 */
void tft_pm_link_controller(struct tft_panel *tft, struct device *controller)
{
	mutex_lock(&tft->lock);
	if (tft->controller != controller && tft->ceiling == TFT_LIT) {
		tft_pm_unlink_controller(tft);
		if (device_link_add(controller, tft->base.dev, DL_FLAG_STATELESS))
			tft->controller = get_device(controller);
	}
	mutex_unlock(&tft->lock);
}

static void tft_halt(struct tft_panel *tft)
{
	mutex_lock(&tft->lock);
	if (tft->ceiling == TFT_LIT)
		tft->ceiling = TFT_POWERED;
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
	tft_halt(dev_get_drvdata(dev));
}
EXPORT_SYMBOL_GPL(tft_panel_shutdown);

/*
 * Some controllers, such as the Raspberry Pi 5's, stop the video at shutdown without
 * calling the panel. The chip must be asleep by then, so act before any shutdown hook.
 */
static int tft_reboot_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	tft_halt(container_of(notifier, struct tft_panel, reboot_notifier));

	return NOTIFY_OK;
}

int devm_tft_pm_init(struct tft_panel *tft)
{
	tft->reboot_notifier.notifier_call = tft_reboot_event;

	return devm_register_reboot_notifier(tft->base.dev, &tft->reboot_notifier);
}

static int tft_panel_suspend(struct device *dev)
{
	tft_halt(dev_get_drvdata(dev));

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
	tft_start_cold(tft);
	tft->state = TFT_OFF;
	ret = tft_move_to(tft, tft->requested);
	mutex_unlock(&tft->lock);

	return ret;
}

const struct dev_pm_ops tft_panel_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tft_panel_suspend, tft_panel_resume)
};
EXPORT_SYMBOL_GPL(tft_panel_pm_ops);

// SPDX-License-Identifier: GPL-2.0-only
/* Shows each panel's state in debugfs, as tft-panels/<device>. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/seq_file.h>

#include <drm/drm_modes.h>

#include "panel-tft-internal.h"

static struct dentry *tft_debugfs_dir;

#define TFT_SYNC_POLARITIES	(DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_HSYNC_HIGH | \
				 DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_VSYNC_HIGH)

static const char * const tft_state_names[] = {
	[TFT_OFF] = "off",
	[TFT_POWERED] = "powered",
	[TFT_LIT] = "lit",
};

static const char * const tft_step_names[] = {
	[TFT_STEP_OFF_TIME] = "off time",
	[TFT_STEP_SUPPLIES] = "supplies",
	[TFT_STEP_RESET] = "reset recovery",
	[TFT_STEP_WAKE] = "wake",
	[TFT_STEP_BACKLIGHT] = "backlight",
};

/* Records the preferred mode that add_modes added, or the panel's own if it added none. */
void tft_record_mode(struct tft_panel *tft, struct drm_connector *connector)
{
	const struct drm_display_mode *added, *best = NULL;

	list_for_each_entry(added, &connector->probed_modes, head)
		if (!best || added->type & ~best->type & DRM_MODE_TYPE_PREFERRED)
			best = added;

	mutex_lock(&tft->lock);
	tft->history.mode = tft->mode;
	if (best) {
		drm_display_mode_to_videomode(best, &tft->history.mode);
		/* A DRM mode has the syncs' polarities, but not DE's or the clock's. */
		tft->history.mode.flags |= tft->mode.flags & ~TFT_SYNC_POLARITIES;
	}
	mutex_unlock(&tft->lock);
}

/* Forgets step @first and the later ones, and starts to time it. */
void tft_record_steps_from(struct tft_panel *tft, enum tft_step first)
{
	tft->history.steps_done = first;
	tft->history.step_start = ktime_get();
}

void tft_record_step(struct tft_panel *tft, enum tft_step step)
{
	tft->history.step_us[step] = ktime_us_delta(ktime_get(), tft->history.step_start);
	tft_record_steps_from(tft, step + 1);
}

static int tft_debugfs_show(struct seq_file *file, void *unused)
{
	struct tft_panel *tft = file->private;
	const struct tft_history *history = &tft->history;
	const struct videomode *mode = &history->mode;
	unsigned int step;

	mutex_lock(&tft->lock);

	seq_printf(file, "state: %s\n", tft_state_names[tft->state]);
	seq_printf(file, "requested: %s\n", tft_state_names[history->asked]);
	if (history->error)
		seq_printf(file, "last failure: cannot %s: %pe\n", history->failed_action,
			   ERR_PTR(history->error));
	else
		seq_puts(file, "last failure: none\n");

	seq_printf(file, "controller: %s\n", tft->controller ? dev_name(tft->controller) : "none");
	seq_printf(file, "mode: %ux%u, %lu Hz, h %u %u %u, v %u %u %u, flags %#x\n",
		   mode->hactive, mode->vactive, mode->pixelclock,
		   mode->hfront_porch, mode->hsync_len, mode->hback_porch,
		   mode->vfront_porch, mode->vsync_len, mode->vback_porch, mode->flags);
	seq_printf(file, "bus format: %#x\n", tft->bus_format);
	seq_printf(file, "edid: %s\n", READ_ONCE(tft->edid_source) ?: "none");

	for (step = 0; step < history->steps_done; step++)
		seq_printf(file, "step %s: %u us\n", tft_step_names[step], history->step_us[step]);

	mutex_unlock(&tft->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(tft_debugfs);

void tft_debugfs_add(struct tft_panel *tft)
{
	tft->history.mode = tft->mode;
	tft->debugfs = debugfs_create_file(dev_name(tft->base.dev), 0444, tft_debugfs_dir, tft,
					   &tft_debugfs_fops);
}

static int __init tft_debugfs_init(void)
{
	tft_debugfs_dir = debugfs_create_dir("tft-panels", NULL);

	return 0;
}
subsys_initcall(tft_debugfs_init);

static void __exit tft_debugfs_exit(void)
{
	debugfs_remove(tft_debugfs_dir);
}
module_exit(tft_debugfs_exit);

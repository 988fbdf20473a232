// SPDX-License-Identifier: GPL-2.0-only
/* A panel's video signal: panel-timing, bus-format and rotation, and the mode they give. */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/property.h>

#include <drm/drm_modes.h>
#include <drm/drm_of.h>
#include <drm/drm_probe_helper.h>

#include <video/of_display_timing.h>

#include "panel-deadline.h"
#include "panel-tft-internal.h"

/* A clock this far off is a slip of the unit or of a digit, and not an overclock. */
#define TFT_CLOCK_TOLERANCE	4

#define TFT_HTOTAL		"hactive + hfront-porch + hsync-len + hback-porch"
#define TFT_VTOTAL		"vactive + vfront-porch + vsync-len + vback-porch"

/* The ways in which boards wire a 24-bit parallel input */
const u32 tft_parallel_rgb_formats[] = {
	MEDIA_BUS_FMT_RGB888_1X24,
	MEDIA_BUS_FMT_BGR888_1X24,
	MEDIA_BUS_FMT_RGB666_1X18,
	MEDIA_BUS_FMT_RGB666_1X24_CPADHI,
	MEDIA_BUS_FMT_RGB565_1X16,
	0
};
EXPORT_SYMBOL_GPL(tft_parallel_rgb_formats);

static u64 tft_htotal(const struct videomode *mode)
{
	return (u64)mode->hactive + mode->hfront_porch + mode->hsync_len + mode->hback_porch;
}

static u64 tft_vtotal(const struct videomode *mode)
{
	return (u64)mode->vactive + mode->vfront_porch + mode->vsync_len + mode->vback_porch;
}

static enum display_flags tft_merge_flags(enum display_flags given, enum display_flags defaults)
{
	static const enum display_flags choices[] = {
		DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_HSYNC_HIGH,
		DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_VSYNC_HIGH,
		DISPLAY_FLAGS_DE_LOW | DISPLAY_FLAGS_DE_HIGH,
		DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_PIXDATA_NEGEDGE,
		DISPLAY_FLAGS_SYNC_POSEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE,
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(choices); i++)
		if (!(given & choices[i]))
			given |= defaults & choices[i];

	return given;
}

static int tft_require_workable(struct device *dev, const struct videomode *mode,
				const struct display_timing *limits)
{
	const struct timing_entry *clock = &limits->pixelclock;
	const char *scan = mode->flags & DISPLAY_FLAGS_INTERLACED ? "interlaced" :
			   mode->flags & DISPLAY_FLAGS_DOUBLESCAN ? "doublescan" :
			   mode->flags & DISPLAY_FLAGS_DOUBLECLK ? "doubleclk" : NULL;

	if (scan)
		return dev_err_probe(dev, -EINVAL, "%s is set, must be absent\n", scan);

	return tft_require_range(dev, "hactive", mode->hactive,
				 limits->hactive.min, limits->hactive.max) ?:
	       tft_require_range(dev, "vactive", mode->vactive,
				 limits->vactive.min, limits->vactive.max) ?:
	       tft_require_range(dev, "clock-frequency", mode->pixelclock,
				 (clock->min ?: clock->typ) / TFT_CLOCK_TOLERANCE,
				 (s64)(clock->max ?: clock->typ) * TFT_CLOCK_TOLERANCE) ?:
	       tft_require_range(dev, TFT_HTOTAL, tft_htotal(mode), mode->hactive, U16_MAX) ?:
	       tft_require_range(dev, TFT_VTOTAL, tft_vtotal(mode), mode->vactive, U16_MAX);
}

static bool tft_advise(struct device *dev, const char *name, u64 value,
		       const struct timing_entry *limit)
{
	return !limit->max || tft_advise_range(dev, name, value, limit->min, limit->max);
}

static void tft_advise_on_timing(struct device *dev, const struct videomode *mode,
				 const struct tft_video_desc *video)
{
	const struct display_timing *limits = &video->timing;
	u32 line_hz = div_u64(mode->pixelclock, tft_htotal(mode));
	u32 frame_hz = DIV_ROUND_CLOSEST(line_hz, (u32)tft_vtotal(mode));
	bool ok = true;

	ok &= tft_advise(dev, "clock-frequency", mode->pixelclock, &limits->pixelclock);
	ok &= tft_advise(dev, "hfront-porch", mode->hfront_porch, &limits->hfront_porch);
	ok &= tft_advise(dev, "hsync-len", mode->hsync_len, &limits->hsync_len);
	ok &= tft_advise(dev, "hback-porch", mode->hback_porch, &limits->hback_porch);
	ok &= tft_advise(dev, "vfront-porch", mode->vfront_porch, &limits->vfront_porch);
	ok &= tft_advise(dev, "vsync-len", mode->vsync_len, &limits->vsync_len);
	ok &= tft_advise(dev, "vback-porch", mode->vback_porch, &limits->vback_porch);

	/* These follow from the values above, so one cause gets one warning. */
	ok = ok && tft_advise(dev, TFT_HTOTAL, tft_htotal(mode), &video->htotal);
	ok = ok && tft_advise(dev, TFT_VTOTAL, tft_vtotal(mode), &video->vtotal);
	ok = ok && tft_advise(dev, "panel-timing's line rate in Hz", line_hz, &video->line_hz);
	if (ok)
		tft_advise(dev, "panel-timing's frame rate in Hz", frame_hz, &video->frame_hz);
}

static int tft_parse_timing(struct tft_panel *tft, enum display_flags default_flags)
{
	const struct display_timing *limits = &tft->video->timing;
	struct device *dev = tft->base.dev;
	struct display_timing timing;
	int ret;

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	tft->mode_from_node = !ret;
	if (ret == -ENOENT)
		timing = *limits;
	else if (ret)
		return dev_err_probe(dev, ret, "panel-timing is incomplete\n");

	videomode_from_timing(&timing, &tft->mode);
	tft->mode.flags = tft_merge_flags(timing.flags, limits->flags | default_flags);

	ret = tft_require_workable(dev, &tft->mode, limits);
	if (!ret && tft->video->check)
		ret = tft->video->check(tft);
	if (ret)
		return ret;

	tft_advise_on_timing(dev, &tft->mode, tft->video);

	return 0;
}

static int tft_parse_rotation(struct tft_panel *tft)
{
	struct device *dev = tft->base.dev;
	s32 degrees;

	/* Read twice, as the helper does not say what is wrong. */
	return tft_read_stepped(dev, "rotation", 0, 270, 90, &degrees) ?:
	       drm_of_get_panel_orientation(dev->of_node, &tft->orientation);
}

/**
 * tft_panel_parse_video - read the panel's mode, bus format and rotation
 * @tft: the panel
 * @video: the datasheet's limits and default mode
 * @default_format: the MEDIA_BUS_FMT code for a node without bus-format, or 0 for none
 * @default_flags: added to the flags in @video, for what differs between boards
 *
 * A timing that cannot work is refused. One that is merely outside the datasheet
 * is honoured with a warning. Polarities that it leaves out keep their defaults.
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int tft_panel_parse_video(struct tft_panel *tft, const struct tft_video_desc *video,
			  u32 default_format, enum display_flags default_flags)
{
	int ret = 0;

	tft->video = video;
	tft->bus_format = default_format;
	if (video->bus_formats)
		ret = tft_read_code(tft->base.dev, "bus-format", video->bus_formats,
				    &tft->bus_format);

	return ret ?: tft_parse_rotation(tft) ?: tft_parse_timing(tft, default_flags);
}
EXPORT_SYMBOL_GPL(tft_panel_parse_video);

/**
 * tft_panel_wait_frames - sleep while frames of the panel's mode go by
 * @tft: the panel
 * @frames: how many
 */
void tft_panel_wait_frames(const struct tft_panel *tft, unsigned int frames)
{
	u64 clocks = frames * tft_htotal(&tft->mode) * tft_vtotal(&tft->mode);

	/* The controller is given the clock in whole kilohertz. */
	panel_sleep_us(DIV_ROUND_UP_ULL(clocks * USEC_PER_MSEC, tft->mode.pixelclock / 1000));
}
EXPORT_SYMBOL_GPL(tft_panel_wait_frames);

static u8 tft_bits_per_colour(u32 bus_format)
{
	switch (bus_format) {
	case MEDIA_BUS_FMT_RGB565_1X16:
	case MEDIA_BUS_FMT_RGB666_1X18:
	case MEDIA_BUS_FMT_RGB666_1X24_CPADHI:
		return 6;
	default:
		return 8;
	}
}

int tft_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct tft_panel *tft = to_tft_panel(panel);
	struct drm_display_mode mode = { .type = DRM_MODE_TYPE_DRIVER };
	int count;

	count = tft->desc->add_modes ? tft->desc->add_modes(tft, connector) : 0;
	if (!count) {
		drm_display_mode_from_videomode(&tft->mode, &mode);
		count = drm_connector_helper_get_modes_fixed(connector, &mode);
	}

	/* Last, since an EDID resets these. */
	info->width_mm = tft->video->width_mm;
	info->height_mm = tft->video->height_mm;
	info->bpc = min_not_zero(tft_bits_per_colour(tft->bus_format), tft->video->bpc);
	drm_bus_flags_from_videomode(&tft->mode, &info->bus_flags);
	panel_compat_set_orientation(info, tft->orientation);

	return drm_display_info_set_bus_formats(info, &tft->bus_format, !!tft->bus_format) ?: count;
}

enum drm_panel_orientation tft_panel_get_orientation(struct drm_panel *panel)
{
	return to_tft_panel(panel)->orientation;
}

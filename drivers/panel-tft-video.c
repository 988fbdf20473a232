// SPDX-License-Identifier: GPL-2.0-only
/* Parses a panel's timing, bus format, size and rotation, and reports its mode to DRM. */

#include <linux/backlight.h>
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

/* A pixel clock that is out of range by more than this factor is a typo, not an overclock. */
#define TFT_CLOCK_TOLERANCE	4

#define TFT_HTOTAL		"hactive + hfront-porch + hsync-len + hback-porch"
#define TFT_VTOTAL		"vactive + vfront-porch + vsync-len + vback-porch"

/* The bus formats with which boards can drive a 24-bit parallel input */
const u32 tft_parallel_rgb_formats[] = {
	MEDIA_BUS_FMT_RGB888_1X24,
	MEDIA_BUS_FMT_BGR888_1X24,
	MEDIA_BUS_FMT_RGB666_1X18,
	MEDIA_BUS_FMT_RGB666_1X24_CPADHI,
	MEDIA_BUS_FMT_RGB565_1X16,
	MEDIA_BUS_FMT_BGR666_1X18,
	MEDIA_BUS_FMT_BGR666_1X24_CPADHI,
	MEDIA_BUS_FMT_RGB565_1X24_CPADHI,
	MEDIA_BUS_FMT_RGB101010_1X30,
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

/* Each polarity or clock edge that @given leaves open is taken from @defaults. */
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

static int tft_require_progressive(struct device *dev, enum display_flags flags)
{
	const char *name;

	if (flags & DISPLAY_FLAGS_INTERLACED)
		name = "interlaced";
	else if (flags & DISPLAY_FLAGS_DOUBLESCAN)
		name = "doublescan";
	else if (flags & DISPLAY_FLAGS_DOUBLECLK)
		name = "doubleclk";
	else
		return 0;

	return dev_err_probe(dev, -EINVAL, "%s is set, must be absent\n", name);
}

static int tft_require_workable(struct device *dev, const struct videomode *mode,
				const struct display_timing *limits)
{
	u32 lowest_hz = limits->pixelclock.min ?: limits->pixelclock.typ;
	s64 highest_hz = limits->pixelclock.max ?: limits->pixelclock.typ;
	int ret;

	ret = tft_require_progressive(dev, mode->flags);
	if (ret)
		return ret;

	ret = tft_require_range(dev, "hactive", mode->hactive,
				limits->hactive.min, limits->hactive.max);
	if (ret)
		return ret;

	ret = tft_require_range(dev, "vactive", mode->vactive,
				limits->vactive.min, limits->vactive.max);
	if (ret)
		return ret;

	ret = tft_require_range(dev, "clock-frequency", mode->pixelclock,
				lowest_hz / TFT_CLOCK_TOLERANCE, highest_hz * TFT_CLOCK_TOLERANCE);
	if (ret)
		return ret;

	ret = tft_require_range(dev, TFT_HTOTAL, tft_htotal(mode), mode->hactive, U16_MAX);
	if (ret)
		return ret;

	return tft_require_range(dev, TFT_VTOTAL, tft_vtotal(mode), mode->vactive, U16_MAX);
}

/* Warns and returns false if @value is outside @limit. A maximum of 0 means no limit. */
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
	bool proven = mode->pixelclock == video->proven_hz;
	bool ok;

	ok = proven || tft_advise(dev, "clock-frequency", mode->pixelclock, &limits->pixelclock);
	ok &= tft_advise(dev, "hfront-porch", mode->hfront_porch, &limits->hfront_porch);
	ok &= tft_advise(dev, "hsync-len", mode->hsync_len, &limits->hsync_len);
	ok &= tft_advise(dev, "hback-porch", mode->hback_porch, &limits->hback_porch);
	ok &= tft_advise(dev, "vfront-porch", mode->vfront_porch, &limits->vfront_porch);
	ok &= tft_advise(dev, "vsync-len", mode->vsync_len, &limits->vsync_len);
	ok &= tft_advise(dev, "vback-porch", mode->vback_porch, &limits->vback_porch);
	ok &= tft_advise(dev, "hsync-len + hback-porch", mode->hsync_len + mode->hback_porch,
			 &video->hstart);
	ok &= tft_advise(dev, "vsync-len + vback-porch", mode->vsync_len + mode->vback_porch,
			 &video->vstart);

	/* The totals and rates follow from the values above, so warn about one cause only once. */
	if (!ok)
		return;
	if (!tft_advise(dev, TFT_HTOTAL, tft_htotal(mode), &video->htotal))
		return;
	if (!tft_advise(dev, TFT_VTOTAL, tft_vtotal(mode), &video->vtotal) || proven)
		return;
	if (!tft_advise(dev, "panel-timing's line rate in Hz", line_hz, &video->line_hz))
		return;
	tft_advise(dev, "panel-timing's frame rate in Hz", frame_hz, &video->frame_hz);
}

/* @timing is the node's, or NULL for the default mode. */
static int tft_use_timing(struct tft_panel *tft, const struct display_timing *timing,
			  enum display_flags default_flags)
{
	const struct display_timing *limits = &tft->video->timing;
	struct device *dev = tft->base.dev;
	int ret;

	if (tft->video->choose_limits) {
		ret = tft->video->choose_limits(tft, timing);
		if (ret)
			return ret;
	}

	tft->mode_from_node = timing;
	videomode_from_timing(timing ?: limits, &tft->mode);
	tft->mode.flags = tft_merge_flags(tft->mode.flags, limits->flags | default_flags);

	ret = tft_require_workable(dev, &tft->mode, limits);
	if (ret)
		return ret;

	if (tft->video->check) {
		ret = tft->video->check(tft);
		if (ret)
			return ret;
	}

	tft_advise_on_timing(dev, &tft->mode, tft->video);

	return 0;
}

static int tft_use_native_mode(struct tft_panel *tft, enum display_flags default_flags)
{
	struct display_timings *timings = of_get_display_timings(tft->base.dev->of_node);
	int ret;

	if (!timings)
		return -EINVAL;

	ret = tft_use_timing(tft, timings->timings[timings->native_mode], default_flags);
	display_timings_release(timings);

	return ret;
}

static int tft_parse_timing(struct tft_panel *tft, enum display_flags default_flags)
{
	struct device *dev = tft->base.dev;
	struct device_node *list = of_get_child_by_name(dev->of_node, "display-timings");
	struct display_timing timing;
	bool has_list = list;
	int ret;

	of_node_put(list);

	ret = of_get_display_timing(dev->of_node, "panel-timing", &timing);
	if (ret && ret != -ENOENT)
		return dev_err_probe(dev, ret, "panel-timing is incomplete\n");

	if (!ret) {
		if (has_list)
			tft_warn_unused(dev, "display-timings", "panel-timing replaces it");
		return tft_use_timing(tft, &timing, default_flags);
	}

	/* Some boards have a leftover display-timings for another panel. Do not fail on those. */
	if (has_list) {
		if (!tft_use_native_mode(tft, default_flags))
			return 0;
		tft_warn_unused(dev, "display-timings", "it cannot work, so the default stays");
	}

	return tft_use_timing(tft, NULL, default_flags);
}

/* A wrong size only misleads the desktop, so it is no reason to fail probe. */
static u32 tft_parse_size(struct device *dev, const char *name, u32 default_mm)
{
	u32 mm;

	if (!device_property_present(dev, name))
		return default_mm;

	if (device_property_count_u8(dev, name) == sizeof(mm) &&
	    !device_property_read_u32(dev, name, &mm) && mm <= U16_MAX)
		return mm;

	tft_warn_unused(dev, name, "it must be one cell, up to 65535");

	return default_mm;
}

/**
 * tft_panel_parse_video - read the panel's mode, bus format, size and rotation
 * @tft: the panel
 * @video: the datasheet's limits and default mode
 * @default_format: the MEDIA_BUS_FMT code for a node without bus-format, or 0 for none
 * @default_flags: board-specific default flags, which are added to those in @video
 *
 * A panel-timing that cannot work is an error. One that is only outside the datasheet's
 * limits is used, with a warning. Polarities that it omits keep their defaults.
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int tft_panel_parse_video(struct tft_panel *tft, const struct tft_video_desc *video,
			  u32 default_format, enum display_flags default_flags)
{
	struct device *dev = tft->base.dev;
	s32 degrees;
	int ret;

	tft->video = video;
	tft->bus_format = default_format;
	if (video->bus_formats) {
		ret = tft_read_code(dev, "bus-format", video->bus_formats, &tft->bus_format);
		if (ret)
			return ret;
	}

	tft->width_mm = tft_parse_size(dev, "width-mm", video->width_mm);
	tft->height_mm = tft_parse_size(dev, "height-mm", video->height_mm);

	/* Check the value first, because the DRM helper rejects a bad one without saying why. */
	ret = tft_read_stepped(dev, "rotation", 0, 270, 90, &degrees);
	if (ret)
		return ret;

	ret = drm_of_get_panel_orientation(dev->of_node, &tft->orientation);
	if (ret)
		return ret;

	return tft_parse_timing(tft, default_flags);
}
EXPORT_SYMBOL_GPL(tft_panel_parse_video);

/**
 * tft_panel_wait_frames - sleep for a number of frames of the panel's mode
 * @tft: the panel
 * @frames: the number of frames
 */
void tft_panel_wait_frames(const struct tft_panel *tft, unsigned int frames)
{
	u64 clocks = frames * tft_htotal(&tft->mode) * tft_vtotal(&tft->mode);

	/* Round the clock down to whole kilohertz, as the DRM mode does. */
	panel_sleep_us(DIV_ROUND_UP_ULL(clocks * USEC_PER_MSEC, tft->mode.pixelclock / 1000));
}
EXPORT_SYMBOL_GPL(tft_panel_wait_frames);

static u8 tft_bits_per_colour(u32 bus_format)
{
	switch (bus_format) {
	case MEDIA_BUS_FMT_RGB565_1X16:
	case MEDIA_BUS_FMT_RGB565_1X24_CPADHI:
	case MEDIA_BUS_FMT_RGB666_1X18:
	case MEDIA_BUS_FMT_BGR666_1X18:
	case MEDIA_BUS_FMT_BGR666_1X24_CPADHI:
	case MEDIA_BUS_FMT_RGB666_1X24_CPADHI:
		return 6;
	default:
		return 8;
	}
}

int tft_video_get_modes(struct tft_panel *tft, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct drm_display_mode mode = { .type = DRM_MODE_TYPE_DRIVER };
	int count = 0, ret;

	/* Raspberry Pi's panel bridge would name drm_panel.backlight, but we leave that NULL. */
	backlight_set_display_name(tft->backlight, connector->name);

	if (tft->desc->add_modes)
		count = tft->desc->add_modes(tft, connector);
	tft_record_mode(tft, connector);
	if (!count) {
		drm_display_mode_from_videomode(&tft->mode, &mode);
		count = drm_connector_helper_get_modes_fixed(connector, &mode);
	}

	/* Set these after add_modes, because updating the EDID resets display_info. */
	info->width_mm = tft->width_mm;
	info->height_mm = tft->height_mm;
	info->bpc = min_not_zero(tft_bits_per_colour(tft->bus_format), tft->video->bpc);
	drm_bus_flags_from_videomode(&tft->mode, &info->bus_flags);
	info->bus_flags |= tft->extra_bus_flags;

	/*
	 * Some connectors never call get_orientation. By now they are registered, and
	 * drm_connector_set_panel_orientation() would WARN as it adds its property.
	 * The fbdev console reads display_info instead, so rotate at least that.
	 */
	if (info->panel_orientation == DRM_MODE_PANEL_ORIENTATION_UNKNOWN)
		info->panel_orientation = tft->orientation;

	ret = drm_display_info_set_bus_formats(info, &tft->bus_format, !!tft->bus_format);
	if (ret)
		return ret;

	return count;
}

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_connector.h>

#include "output.h"
#include "video.h"

/* Faraday's TVE200 sends NTSC fields at 27 MHz, whatever the mode's clock and porches. */
static void tve200_signal(struct videomode *mode)
{
	*mode = (struct videomode){
		.pixelclock = 13500000,
		.hactive = mode->hactive,
		.hsync_len = 1,
		.hback_porch = 125,
		.hfront_porch = 858 - 126 - mode->hactive,
		.vactive = 240,
		.vsync_len = 1,
		.vback_porch = 17,
		.vfront_porch = 4,
		.flags = mode->flags,
	};
}

/* The DPI divider in clk-bcm2835.c has 4 integer and 8 fraction bits. */
static s64 early_pi_divide(u64 source_hz, u64 hz)
{
	return source_hz * 256 / clamp_t(u64, source_hz * 256 / hz, 256, 4095);
}

/* The sources are the crystal and PLLD. Assumed: PLLA and PLLH are no nearer. */
static unsigned long early_pi_clock(s64 hz)
{
	s64 crystal = early_pi_divide(19200000, hz), plld = early_pi_divide(500000000, hz);

	return abs(crystal - hz) <= abs(plld - hz) ? crystal : plld;
}

bool output_commits_mode(const struct bench_output *output, const struct drm_display_mode *mode)
{
	static const struct {
		u16 width, height;
	} sizes[] = { { 352, 240 }, { 352, 288 }, { 640, 480 }, { 720, 480 }, { 720, 576 } };
	int i;

	if (!output->tve200)
		return true;

	for (i = 0; i < ARRAY_SIZE(sizes); i++)
		if (mode->hdisplay == sizes[i].width && mode->vdisplay == sizes[i].height)
			return true;

	return false;
}

static bool exceeds(u32 value, u32 limit)
{
	return limit && value > limit;
}

bool output_lists_mode(const struct bench_output *output, const struct drm_display_mode *mode)
{
	const struct bench_mode_limits *limits = &output->limits;
	struct videomode m;

	drm_display_mode_to_videomode(mode, &m);

	return !exceeds(m.hactive, limits->max_width) &&
	       !exceeds(m.vactive, limits->max_height) &&
	       !(limits->width_step && m.hactive % limits->width_step) &&
	       !exceeds(mode->clock, limits->max_clock_khz) &&
	       !exceeds(m.hsync_len, limits->max_hsync) &&
	       !exceeds(m.vsync_len, limits->max_vsync) &&
	       !exceeds(max(m.hfront_porch, m.hback_porch), limits->max_hporch) &&
	       !exceeds(max(m.vfront_porch, m.vback_porch), limits->max_vporch) &&
	       m.hsync_len + m.hback_porch >= limits->min_hstart &&
	       m.vback_porch >= limits->min_vback;
}

int output_connector_type(const struct bench_output *output, int panel_type)
{
	switch (output->connector_type) {
	case BENCH_TYPE_UNKNOWN:
		return DRM_MODE_CONNECTOR_Unknown;
	case BENCH_TYPE_LVDS:
		return DRM_MODE_CONNECTOR_LVDS;
	default:
		return panel_type;
	}
}

u32 output_format(const struct bench_output *output, u32 wanted, const struct device_node *panel)
{
	const u32 *format;

	if (!wanted)
		wanted = MEDIA_BUS_FMT_RGB888_1X24;

	if (output->tve200)
		return MEDIA_BUS_FMT_UYVY8_2X8;
	if (panel && output->needs_panel_lvds && !of_device_is_compatible(panel, "panel-lvds"))
		return MEDIA_BUS_FMT_RGB888_1X24;
	if (panel && output->needs_data_mapping && !of_property_present(panel, "data-mapping"))
		return MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
	if (output->jeida_24_as_vesa && wanted == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA)
		return MEDIA_BUS_FMT_RGB888_1X7X4_SPWG;
	if (!output->formats)
		return output->other_format ?: wanted;

	for (format = output->formats; *format; format++)
		if (*format == wanted)
			return wanted;

	return output->other_format;
}

void output_timing(const struct bench_output *output, const struct drm_display_mode *mode,
		   struct videomode *timing)
{
	*timing = (struct videomode){};
	drm_display_mode_to_videomode(mode, timing);

	if (output->tve200)
		tve200_signal(timing);

	if (timing->vfront_porch < output->min_vfront) {
		timing->vback_porch -= output->min_vfront - timing->vfront_porch;
		timing->vfront_porch = output->min_vfront;
	}

	if (output->pad_width_to) {
		u32 padding = roundup(timing->hactive, output->pad_width_to) - timing->hactive;

		timing->hactive += padding;
		timing->hfront_porch -= padding;
	}

	if (output->even_hsync_above && timing->hactive > output->even_hsync_above)
		timing->hsync_len = roundup(timing->hsync_len, 2);
}

void output_signal(const struct bench_output *output, const struct drm_display_mode *mode,
		   u32 bus_flags, struct videomode *signal)
{
	unsigned int clocks = bench_video_clocks_per_pixel();
	bool falling = output->edge == BENCH_EDGE_FALLING;

	if (output->edge == BENCH_EDGE_OF_PANEL)
		falling = bus_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;

	output_timing(output, mode, signal);
	signal->flags |= bus_flags & DRM_BUS_FLAG_DE_LOW ?
			 DISPLAY_FLAGS_DE_LOW : DISPLAY_FLAGS_DE_HIGH;
	signal->flags |= falling ? DISPLAY_FLAGS_PIXDATA_NEGEDGE : DISPLAY_FLAGS_PIXDATA_POSEDGE;

	signal->pixelclock *= clocks;
	if (output->early_pi_clock)
		signal->pixelclock = early_pi_clock(signal->pixelclock);
	signal->hactive *= clocks;
	signal->hfront_porch *= clocks;
	signal->hsync_len *= clocks;
	signal->hback_porch *= clocks;
}

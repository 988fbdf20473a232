// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bits.h>
#include <linux/bug.h>
#include <linux/export.h>
#include <linux/media-bus-format.h>
#include <linux/time64.h>

#include "net.h"
#include "video.h"

/* Where red, green and blue lie on the controller's data pins. */
static const struct pinout {
	u32 format;
	u8 lowest_pin[3];
	u8 bits[3];
	u8 clocks;
} pinouts[] = {
	{ MEDIA_BUS_FMT_RGB888_1X24,		{ 16, 8, 0 },	{ 8, 8, 8 }, 1 },
	{ MEDIA_BUS_FMT_BGR888_1X24,		{ 0, 8, 16 },	{ 8, 8, 8 }, 1 },
	{ MEDIA_BUS_FMT_RGB666_1X24_CPADHI,	{ 16, 8, 0 },	{ 6, 6, 6 }, 1 },
	{ MEDIA_BUS_FMT_RGB666_1X18,		{ 12, 6, 0 },	{ 6, 6, 6 }, 1 },
	{ MEDIA_BUS_FMT_RGB565_1X16,		{ 11, 5, 0 },	{ 5, 6, 5 }, 1 },

	/* LVDS: the first three pairs carry JEIDA's top six bits, but VESA's bottom six. */
	{ MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,	{ 18, 10, 2 },	{ 6, 6, 6 }, 1 },
	{ MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,	{ 16, 8, 0 },	{ 8, 8, 8 }, 1 },
	{ MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,	{ 18, 10, 2 },	{ 8, 8, 8 }, 1 },

	/* Eight lines, which cannot be miswired. Models ask for the format. */
	{ MEDIA_BUS_FMT_RGB888_3X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 3 },
	{ MEDIA_BUS_FMT_RGB888_3X8_DELTA,	{ 16, 8, 0 },	{ 8, 8, 8 }, 3 },
	{ BENCH_FMT_RGB888_DUMMY_4X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 4 },
	{ MEDIA_BUS_FMT_UYVY8_2X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 2 },
	{ MEDIA_BUS_FMT_VYUY8_2X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 2 },
};

static struct video {
	struct videomode mode;
	const struct pinout *sent;
	const struct pinout *wired;
	const u32 *pixels;
	int width;
	int height;
} video = { .sent = pinouts, .wired = pinouts };

const struct videomode *bench_video_mode(void)
{
	return &video.mode;
}
EXPORT_SYMBOL_GPL(bench_video_mode);

s64 bench_video_frame_ns(void)
{
	const struct videomode *m = &video.mode;
	s64 htotal = m->hactive + m->hfront_porch + m->hsync_len + m->hback_porch;
	s64 vtotal = m->vactive + m->vfront_porch + m->vsync_len + m->vback_porch;

	return m->pixelclock ? htotal * vtotal * NSEC_PER_SEC / m->pixelclock : 0;
}
EXPORT_SYMBOL_GPL(bench_video_frame_ns);

u32 bench_video_format(void)
{
	return video.sent->format;
}
EXPORT_SYMBOL_GPL(bench_video_format);

unsigned int bench_video_clocks_per_pixel(void)
{
	return video.sent->clocks;
}
EXPORT_SYMBOL_GPL(bench_video_clocks_per_pixel);

u32 bench_video_pixel(int x, int y)
{
	const struct pinout *sent = video.sent, *wired = video.wired;
	u32 pins = 0, pixel = 0;
	int c;

	if (!video.pixels || x < 0 || x >= video.width || y < 0 || y >= video.height)
		return 0;

	for (c = 0; c < 3; c++) {
		u8 level = video.pixels[y * video.width + x] >> (16 - 8 * c);

		pins |= level >> (8 - sent->bits[c]) << sent->lowest_pin[c];
	}

	/* The chip's unwired low bits are grounded. */
	for (c = 0; c < 3; c++) {
		u8 level = pins >> wired->lowest_pin[c] << (8 - wired->bits[c]);

		pixel = pixel << 8 | level;
	}

	return pixel;
}
EXPORT_SYMBOL_GPL(bench_video_pixel);

void bench_video_start(const struct videomode *mode)
{
	video.mode = *mode;
	bench_net_set(bench_net("dclk", BENCH_CLOCK), mode->pixelclock);
}
EXPORT_SYMBOL_GPL(bench_video_start);

void bench_video_stop(void)
{
	bench_net_set(bench_net("dclk", BENCH_CLOCK), 0);
}
EXPORT_SYMBOL_GPL(bench_video_stop);

void bench_video_set_frame(const u32 *pixels, unsigned int width, unsigned int height)
{
	video.pixels = pixels;
	video.width = width;
	video.height = height;
}
EXPORT_SYMBOL_GPL(bench_video_set_frame);

static const struct pinout *find_pinout(u32 format)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(pinouts); i++)
		if (pinouts[i].format == format)
			return &pinouts[i];

	WARN(1, "tft-bench: no pinout for bus format %#x\n", format);

	return pinouts;
}

void bench_video_set_formats(u32 sent, u32 wired)
{
	video.sent = find_pinout(sent);
	video.wired = find_pinout(wired);
}
EXPORT_SYMBOL_GPL(bench_video_set_formats);

void bench_video_reset(void)
{
	video = (struct video){ .sent = pinouts, .wired = pinouts };
}

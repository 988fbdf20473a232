// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bitops.h>
#include <linux/bug.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/math.h>
#include <linux/media-bus-format.h>
#include <linux/minmax.h>
#include <linux/of.h>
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
	{ MEDIA_BUS_FMT_BGR666_1X24_CPADHI,	{ 0, 8, 16 },	{ 6, 6, 6 }, 1 },
	{ MEDIA_BUS_FMT_BGR666_1X18,		{ 0, 6, 12 },	{ 6, 6, 6 }, 1 },
	{ MEDIA_BUS_FMT_RGB565_1X24_CPADHI,	{ 16, 8, 0 },	{ 5, 6, 5 }, 1 },
	/* The top eight of each colour's ten lines */
	{ MEDIA_BUS_FMT_RGB101010_1X30,		{ 22, 12, 2 },	{ 8, 8, 8 }, 1 },
	/* Only vc4 sends this. DPI_FORMAT_9BIT_666_RGB's comment says that every line stays low. */
	{ MEDIA_BUS_FMT_RGB666_2X9_BE,		{ 0, 0, 0 },	{ 0, 0, 0 }, 1 },

	/* LVDS: the first three pairs carry JEIDA's top six bits, but VESA's bottom six. */
	{ MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,	{ 18, 10, 2 },	{ 6, 6, 6 }, 1 },
	{ MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,	{ 16, 8, 0 },	{ 8, 8, 8 }, 1 },
	{ MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,	{ 18, 10, 2 },	{ 8, 8, 8 }, 1 },

	/* Eight lines, which cannot be miswired. Models ask for the format. */
	{ MEDIA_BUS_FMT_RGB888_3X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 3 },
	{ MEDIA_BUS_FMT_BGR888_3X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 3 },
	{ MEDIA_BUS_FMT_RGB888_3X8_DELTA,	{ 16, 8, 0 },	{ 8, 8, 8 }, 3 },
	{ BENCH_FMT_RGB888_DUMMY_4X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 4 },
	{ MEDIA_BUS_FMT_UYVY8_2X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 2 },
	{ MEDIA_BUS_FMT_VYUY8_2X8,		{ 16, 8, 0 },	{ 8, 8, 8 }, 2 },
};

/* Faults in the board's wiring; see video.h. Each mask has a bit for each data line. */
struct miswiring {
	u32 stuck_low;
	u32 stuck_high;
	u32 swapped;
	bool inverted_clock;
};

static struct video {
	struct videomode mode;
	struct miswiring miswiring;
	const struct pinout *sent;
	const struct pinout *wired;
	bool has_transmitter;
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

bool bench_video_is_bytewise(void)
{
	return video.sent->clocks == 1 && video.wired->clocks > 1;
}
EXPORT_SYMBOL_GPL(bench_video_is_bytewise);

static const struct pinout *received(void)
{
	return bench_video_is_bytewise() ? video.wired : video.sent;
}

u32 bench_video_format(void)
{
	return video.has_transmitter ? MEDIA_BUS_FMT_RGB666_1X7X3_SPWG : received()->format;
}
EXPORT_SYMBOL_GPL(bench_video_format);

unsigned int bench_video_format_clocks(void)
{
	return received()->clocks;
}
EXPORT_SYMBOL_GPL(bench_video_format_clocks);

unsigned int bench_video_clocks_per_pixel(void)
{
	return video.sent->clocks;
}
EXPORT_SYMBOL_GPL(bench_video_clocks_per_pixel);

/* What the controller's blue lines carry in one clock. Any that it lacks are grounded. */
static int byte_at(int clock, int y)
{
	if (clock >= video.width)
		return 0;

	return video.pixels[y * video.width + clock] & GENMASK(7, 8 - video.sent->bits[2]);
}

/* BT.601, with black at 16 and white at 235 */
static u32 ycbcr_to_rgb(int luma, int cb, int cr)
{
	int grey = DIV_ROUND_CLOSEST((luma - 16) * 255, 219);
	int red = grey + DIV_ROUND_CLOSEST(1596 * (cr - 128), 1000);
	int green = grey - DIV_ROUND_CLOSEST(813 * (cr - 128) + 392 * (cb - 128), 1000);
	int blue = grey + DIV_ROUND_CLOSEST(2017 * (cb - 128), 1000);

	return clamp(red, 0, 255) << 16 | clamp(green, 0, 255) << 8 | clamp(blue, 0, 255);
}

static u32 pixel_from_bytes(int x, int y)
{
	int at = x * video.wired->clocks;
	/* Two YCbCr pixels share their chroma. */
	int pair = round_down(at, 4);

	switch (video.wired->format) {
	case MEDIA_BUS_FMT_UYVY8_2X8:
		return ycbcr_to_rgb(byte_at(at + 1, y), byte_at(pair, y), byte_at(pair + 2, y));
	case MEDIA_BUS_FMT_VYUY8_2X8:
		return ycbcr_to_rgb(byte_at(at + 1, y), byte_at(pair + 2, y), byte_at(pair, y));
	case MEDIA_BUS_FMT_BGR888_3X8:
		return byte_at(at + 2, y) << 16 | byte_at(at + 1, y) << 8 | byte_at(at, y);
	default:
		return byte_at(at, y) << 16 | byte_at(at + 1, y) << 8 | byte_at(at + 2, y);
	}
}

static u32 pins_sent(int x, int y)
{
	const struct pinout *sent = video.sent;
	u32 pins = 0;
	int c;

	for (c = 0; c < 3; c++) {
		u8 level = video.pixels[y * video.width + x] >> (16 - 8 * c);

		pins |= level >> (8 - sent->bits[c]) << sent->lowest_pin[c];
	}

	return pins;
}

static u32 pins_sampled(int x, int y)
{
	const struct miswiring *fault = &video.miswiring;
	u32 pins = pins_sent(x, y);

	/* [A] A line that is sampled as it changes gives its old or its new level, by chance. */
	if (fault->inverted_clock) {
		u32 changing = pins ^ (x ? pins_sent(x - 1, y) : 0);

		pins ^= changing & jhash_2words(x, y, 0);
	}

	/* Swapping two lines inverts both if they differ, and does nothing if not. */
	if (hweight32(pins & fault->swapped) == 1)
		pins ^= fault->swapped;

	return (pins & ~fault->stuck_low) | fault->stuck_high;
}

u32 bench_video_pixel(int x, int y)
{
	const struct pinout *wired = video.wired;
	u32 pins, pixel = 0;
	int c;

	if (!video.pixels || x < 0 || x >= video.width || y < 0 || y >= video.height)
		return 0;

	if (bench_video_is_bytewise())
		return x < video.width / wired->clocks ? pixel_from_bytes(x, y) : 0;

	pins = pins_sampled(x, y);

	/* The chip's unwired low bits are grounded. */
	for (c = 0; c < 3; c++) {
		u8 level = pins >> wired->lowest_pin[c] << (8 - wired->bits[c]);

		pixel = pixel << 8 | level;
	}

	return video.has_transmitter ? pixel & 0xfcfcfc : pixel;
}
EXPORT_SYMBOL_GPL(bench_video_pixel);

static void read_miswiring(struct miswiring *fault)
{
	struct device_node *node __free(device_node) = of_find_node_by_path("/board/miswiring");

	*fault = (struct miswiring){};
	if (!node)
		return;

	of_property_read_u32(node, "stuck-low", &fault->stuck_low);
	of_property_read_u32(node, "stuck-high", &fault->stuck_high);
	of_property_read_u32(node, "swapped", &fault->swapped);
	fault->inverted_clock = of_property_read_bool(node, "inverted-clock");
	WARN(fault->swapped && hweight32(fault->swapped) != 2, "tft-bench: swap two lines\n");
}

void bench_video_start(const struct videomode *mode)
{
	video.mode = *mode;
	read_miswiring(&video.miswiring);
	if (video.miswiring.inverted_clock)
		video.mode.flags ^= DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_PIXDATA_NEGEDGE;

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

u32 bench_video_sent_format(void)
{
	return video.sent->format;
}
EXPORT_SYMBOL_GPL(bench_video_sent_format);

void bench_video_set_transmitter(bool present)
{
	video.has_transmitter = present;
}

void bench_video_reset(void)
{
	video = (struct video){ .sent = pinouts, .wired = pinouts };
}

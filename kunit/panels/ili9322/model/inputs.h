/* SPDX-License-Identifier: GPL-2.0-only */
/* The video inputs of the Ilitek ILI9322 (6.1 and 7.1.7); for its model alone to include. */

#ifndef ILITEK_ILI9322_INPUTS_H
#define ILITEK_ILI9322_INPUTS_H

#include <linux/media-bus-format.h>

#include "bench/video.h"
#include "regs.h"

/* In a field, which the model takes for a frame. */
#define NTSC_LINES	240
#define PAL_LINES	288

enum interface { SERIAL_RGB, DUMMY_RGB, PARALLEL_RGB, BT601, BT656 };

/**
 * struct input - one choice of IN_SEL; horizontal figures count clocks
 * @interface: its kind
 * @format: its usual bus format
 * @clocks_per_pixel: 0 for a forbidden code
 * @h_active: the only width allowed
 * @through: the data reach the glass in the order sent
 * @takes_pal: it has a form with PAL_LINES
 * @typical_h_start: the back porch, sync pulse included, that R09 counts from
 * @min_h_front: the shortest front porch with NTSC_LINES
 * @min_pal_h_front: the same with PAL_LINES
 * @min_v_front: the shortest front porch, in lines
 */
struct input {
	enum interface interface;
	u32 format;
	int clocks_per_pixel;
	int h_active;
	bool through;
	bool takes_pal;
	int typical_h_start;
	int min_h_front;
	int min_pal_h_front;
	int min_v_front;
};

static const struct input inputs[ILI9322_NUM_IN_SEL] = {
	[ILI9322_SERIAL_THROUGH] = {
		SERIAL_RGB, MEDIA_BUS_FMT_RGB888_3X8, 3, 960, .through = true,
		.typical_h_start = 241, .min_h_front = 16, .min_v_front = 1,
	},
	[ILI9322_SERIAL_ALIGNED] = {
		SERIAL_RGB, MEDIA_BUS_FMT_RGB888_3X8, 3, 960,
		.typical_h_start = 241, .min_h_front = 16, .min_v_front = 1,
	},
	[ILI9322_DUMMY_320] = {
		DUMMY_RGB, BENCH_FMT_RGB888_DUMMY_4X8, 4, 1280, .takes_pal = true,
		.typical_h_start = 241, .min_h_front = 2, .min_pal_h_front = 2,
	},
	[ILI9322_DUMMY_360] = {
		DUMMY_RGB, BENCH_FMT_RGB888_DUMMY_4X8, 4, 1440, .takes_pal = true,
		.typical_h_start = 241, .min_h_front = 16, .min_pal_h_front = 2,
	},
	[ILI9322_PARALLEL_THROUGH] = {
		PARALLEL_RGB, MEDIA_BUS_FMT_RGB888_1X24, 1, 320, .through = true,
		.typical_h_start = 38, .min_v_front = 2,
	},
	[ILI9322_PARALLEL_ALIGNED] = {
		PARALLEL_RGB, MEDIA_BUS_FMT_RGB888_1X24, 1, 320,
		.typical_h_start = 38, .min_v_front = 2,
	},
	[ILI9322_BT601_640] = {
		BT601, MEDIA_BUS_FMT_UYVY8_2X8, 2, 1280, .takes_pal = true,
		.typical_h_start = 252, .min_h_front = 16, .min_pal_h_front = 16, .min_v_front = 2,
	},
	[ILI9322_BT601_720] = {
		BT601, MEDIA_BUS_FMT_UYVY8_2X8, 2, 1440, .takes_pal = true,
		.typical_h_start = 252, .min_h_front = 16, .min_pal_h_front = 16, .min_v_front = 2,
	},
	[ILI9322_BT656_720] = { BT656, MEDIA_BUS_FMT_UYVY8_2X8, 2, 1440, .takes_pal = true },
	[ILI9322_BT656_640] = { BT656, MEDIA_BUS_FMT_UYVY8_2X8, 2, 1280, .takes_pal = true },
};

#endif

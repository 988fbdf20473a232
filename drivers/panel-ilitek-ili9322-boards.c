// SPDX-License-Identifier: GPL-2.0-only
/* The register presets and video mode that each ILI9322 compatible implies. */

#include "panel-ilitek-ili9322.h"

/* Select the shortest white period after wake, which is 10 frames (7.1.16). */
static const struct reg_sequence ili9322_generic_presets[] = { { ILI9322_START_UP, 0x08 } };

const struct ili9322_board ili9322_generic = {
	.presets = ili9322_generic_presets,
	.num_presets = ARRAY_SIZE(ili9322_generic_presets),
};

/* These are the values that D-Link's own firmware writes. */
static const struct reg_sequence ili9322_dir_685_presets[] = {
	{ ILI9322_VREG1OUT, 0x0a }, { ILI9322_ENTRY, 0xbf }, { ILI9322_V_BACK_PORCH, 0x00 },
	{ ILI9322_POLARITY, 0x61 }, { ILI9322_INTERFACE, 0x01 },
	{ 0x10, 0xa7 }, { 0x11, 0x57 }, { 0x12, 0x73 }, { 0x13, 0x72 },
	{ 0x14, 0x73 }, { 0x15, 0x55 }, { 0x16, 0x17 }, { 0x17, 0x62 },
};

/*
 * The DIR-685's display controller is a Faraday TVE200. It wants a progressive 640x480
 * mode, and ignores the mode's clock and porches. The clock edge is the one that is
 * known to work on this product.
 */
static const struct tft_video_desc ili9322_dir_685_video = {
	.timing = {
		.pixelclock = { .typ = 27000000 },
		.hactive = { 640, 640, 640 },
		.hfront_porch = { .typ = 92 },
		.hsync_len = { .typ = 1 },
		.hback_porch = { .typ = 125 },
		.vactive = { 480, 480, 480 },
		.vfront_porch = { .typ = 9 },
		.vsync_len = { .typ = 2 },
		.vback_porch = { .typ = 34 },
		.flags = DISPLAY_FLAGS_PIXDATA_POSEDGE,
	},
	.width_mm = 65,
	.height_mm = 50,
};

const struct ili9322_board ili9322_dir_685 = {
	.presets = ili9322_dir_685_presets,
	.num_presets = ARRAY_SIZE(ili9322_dir_685_presets),
	.video = &ili9322_dir_685_video,
};

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The video link. Its clock is the net "dclk"; the rest of the signal is
 * described rather than toggled, and is valid whenever that net is not 0.
 */

#ifndef BENCH_VIDEO_H
#define BENCH_VIDEO_H

#include <linux/types.h>

#include <video/videomode.h>

/* For models */

/* Porches, and in .flags the polarity of the syncs and of DE, and the clock edge. */
const struct videomode *bench_video_mode(void);
s64 bench_video_frame_ns(void);

/* 0xRRGGBB on the chip's data pins for a point of the active area; 0 outside it. */
u32 bench_video_pixel(int x, int y);

/* For whoever plays the display controller */

void bench_video_start(const struct videomode *mode);
void bench_video_stop(void);

/* @pixels is XRGB8888, and must stay valid until replaced. NULL is black. */
void bench_video_set_frame(const u32 *pixels, unsigned int width, unsigned int height);

/*
 * The MEDIA_BUS_FMT code by which the controller sends, and the one that the
 * board is wired for. Colours come out wrong if they differ.
 */
void bench_video_set_formats(u32 sent, u32 wired);

void bench_video_reset(void);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The sums by which datasheets describe a video mode, in clocks and in lines. */

#ifndef BENCH_VIDEO_SUMS_H
#define BENCH_VIDEO_SUMS_H

#include <video/videomode.h>

/* From the start of the sync pulse to the first pixel. */
static inline int video_h_start(const struct videomode *mode)
{
	return mode->hsync_len + mode->hback_porch;
}

static inline int video_v_start(const struct videomode *mode)
{
	return mode->vsync_len + mode->vback_porch;
}

static inline int video_h_total(const struct videomode *mode)
{
	return video_h_start(mode) + mode->hactive + mode->hfront_porch;
}

static inline int video_v_total(const struct videomode *mode)
{
	return video_v_start(mode) + mode->vactive + mode->vfront_porch;
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The video link. Its clock is the net "dclk"; the rest of the signal is
 * described rather than toggled, and is valid whenever that net is not 0.
 *
 * A node /board/miswiring damages a parallel link. In its masks, bit n is data line n:
 *
 *	stuck-low = <mask>;
 *	stuck-high = <mask>;
 *	swapped = <mask of two lines>;
 *	inverted-clock;		the chip samples on the edge at which the data change
 */

#ifndef BENCH_VIDEO_H
#define BENCH_VIDEO_H

#include <linux/types.h>

#include <video/videomode.h>

/* For models */

/*
 * A vendor kernel's code for red, green, blue and a dummy byte, in four clocks.
 * Mainline has none.
 */
#define BENCH_FMT_RGB888_DUMMY_4X8	0x10ff

/*
 * Porches, and in .flags the polarity of the syncs and of DE, and the clock edge.
 * Horizontal figures count clocks of "dclk", of which a pixel may take several.
 */
const struct videomode *bench_video_mode(void);
s64 bench_video_frame_ns(void);

/* The MEDIA_BUS_FMT code in which the chip gets its pixels, and the clocks that each takes. */
u32 bench_video_format(void);
unsigned int bench_video_format_clocks(void);

/*
 * 0xRRGGBB on the chip's data pins for a pixel of the active area; 0 outside it.
 * For a YCbCr format it is the colour meant, with no rounding unless it is sent bytewise.
 */
u32 bench_video_pixel(int x, int y);

/* For whoever plays the display controller */

/* Set the formats first. @mode counts clocks, as in bench_video_mode(). */
void bench_video_start(const struct videomode *mode);
void bench_video_stop(void);

/* @pixels is XRGB8888, and must stay valid until replaced. NULL is black. */
void bench_video_set_frame(const u32 *pixels, unsigned int width, unsigned int height);

/*
 * The MEDIA_BUS_FMT code by which the controller sends, and the one that the
 * board is wired for. Colours come out wrong if they differ.
 */
void bench_video_set_formats(u32 sent, u32 wired);

/* Whether the wired lines feed an LVDS transmitter, so that the chip gets JEIDA's 18 bits. */
void bench_video_set_transmitter(bool present);

/* The code by which the controller sends, whatever the wiring or a transmitter makes of it. */
u32 bench_video_sent_format(void);

/* The factor by which the controller multiplies a mode's clock and horizontal figures. */
unsigned int bench_video_clocks_per_pixel(void);

/*
 * Whether the controller sends a pixel a clock to a board that is wired for several. The
 * chip then gets the wired format, a byte at a time from the low byte of each frame pixel.
 */
bool bench_video_is_bytewise(void);

void bench_video_reset(void);

#endif

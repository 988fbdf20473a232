/* SPDX-License-Identifier: GPL-2.0-only */
/* Drives a chip's pins to the nanosecond, for the suites that test the models. */

#ifndef HARNESS_PINS_H
#define HARNESS_PINS_H

#include <linux/time64.h>
#include <linux/types.h>

#define US(n)		((n) * NSEC_PER_USEC)
#define MS(n)		((n) * NSEC_PER_MSEC)

/* Initialises a struct videomode. */
#define MODE(clock, width, hfront, hsync, hback, height, vfront, vsync, vback, polarity) {	\
	.pixelclock = (clock), .flags = (polarity),						\
	.hactive = (width), .hfront_porch = (hfront), .hsync_len = (hsync),			\
	.hback_porch = (hback), .vactive = (height), .vfront_porch = (vfront),			\
	.vsync_len = (vsync), .vback_porch = (vback),						\
}

/*
 * A waveform on "cs", "scl" and "sda", in nanoseconds. Setup and hold count from
 * rising clock edges, and data is wrong outside them. Data setup and hold must
 * together fit in a cycle. A clock that idles high first falls under chip select.
 */
struct pins_timing {
	u32 clock_cycle;
	u32 clock_high;
	u32 data_setup;
	u32 data_hold;
	u32 cs_setup;
	u32 cs_hold;
	u32 cs_high;
	bool clock_idles_high;
};

void pins_set(const char *net, bool level);
void pins_set_rail(const char *net, s32 microvolt);

/* Returns at once if that time has passed. */
void pins_wait_until(s64 ns);
void pins_wait(s64 ns);

/*
 * Sends the low @count bits under one chip select, MSB first. The last is latched
 * at @latch_ns, or as soon after as can be. Returns when that was.
 */
s64 pins_send_at(const struct pins_timing *timing, s64 latch_ns, u64 bits, unsigned int count);

static inline s64 pins_send(const struct pins_timing *timing, u64 bits, unsigned int count)
{
	return pins_send_at(timing, 0, bits, count);
}

#endif

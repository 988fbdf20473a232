/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of the Ilitek ILI9322, from its datasheet, with EXTPSET tied high so
 * that the registers choose standby and the scan direction. Its node may have:
 *
 *	tft-bench,straps	IF2 and IF1, from 0 to 3; 1, parallel, if absent.
 *	tft-bench,no-reset-line	nRESET is tied high.
 *	tft-bench,chip-id	R00 of some other chip. With 0, every read gives 0.
 *	tft-bench,otp		R43; 0, never programmed, if absent.
 *	tft-bench,delta-glass	The colour filter is in deltas, not stripes.
 *	tft-bench,left-awake	A boot loader left it running, with junk in its
 *				registers. Its rails must be up at probe.
 */

#ifndef ILITEK_ILI9322_MODEL_H
#define ILITEK_ILI9322_MODEL_H

#include <linux/container_of.h>

#include "bench/chip.h"
#include "regs.h"
#include "units.h"
#include "bench/serial.h"

#define ILI9322_WIDTH		320
#define ILI9322_HEIGHT		240

/* The lit glass with no picture. */
#define ILI9322_BLANK		0xffffff

#define ILI9322_LOG_SIZE	256

/* Off while any rail is; in reset by the pin or by R04. A picture also takes DCLK. */
enum ili9322_state {
	ILI9322_OFF,
	ILI9322_RESET,
	ILI9322_STANDBY,
	ILI9322_RUNNING,
};

/**
 * struct ili9322_model - the chip
 * @chip: its place on the bench
 * @state: its power state
 * @regs: the register file, by address; ilitek-ili9322-units.h decodes it
 * @frames: the first 16-bit frames on SDA since @num_frames was 0, obeyed or not
 * @num_frames: how many there were, even beyond the size of @frames; a test may zero it
 * @num_resets: how many obeyed writes have had GRESET clear; a test may zero it
 */
struct ili9322_model {
	struct bench_chip chip;
	enum ili9322_state state;
	u8 regs[ILI9322_NUM_ADDRESSES];
	u16 frames[ILI9322_LOG_SIZE];
	unsigned int num_frames;
	unsigned int num_resets;

	/* private: */
	u8 straps;
	u8 chip_id;
	u8 otp;
	bool has_reset_line;
	bool delta_glass;

	struct serial_decoder bus;
	/* It has had power, and nRESET high, since the first bit of this frame. */
	bool listening;
	/* What SDO has yet to send of a read, from the top bit down. */
	u8 answer;
	bool sdo_high;

	/* By pin. Those that share a net hear of its change in turn. */
	unsigned long live_rails;
	bool reset_asserted;
	/* Neither reset nor switched off since the boot loader, so not the driver's doing. */
	bool inherited;
	/* A write has woken it with DCLK running, so it is owed a standby. */
	bool in_use;
	/* Running with DCLK; and that, but not kept white by DISP_ON. */
	bool scanning;
	bool has_picture;

	/* Where each wait began. */
	s64 powered_ns;
	s64 released_ns;
	s64 white_ns;
	s64 standby_ns;
};

extern const struct bench_chip_type ili9322_type;

/* The board's chip must be this one. */
static inline struct ili9322_model *ili9322_model(void)
{
	return container_of(bench_chip(), struct ili9322_model, chip);
}

#endif

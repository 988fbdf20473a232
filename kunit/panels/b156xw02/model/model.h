/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of the AUO B156XW02 V3, from its datasheet. Its node may have:
 *
 *	tft-bench,other-model	A drop-in replacement, to which V3's limits on the
 *				clock, the totals and the frame rate do not apply.
 *	tft-bench,no-rom	The EDID ROM is absent.
 */

#ifndef AUO_B156XW02_MODEL_H
#define AUO_B156XW02_MODEL_H

#include <linux/container_of.h>

#include "bench/chip.h"
#include "rom.h"

#define B156XW02_WIDTH		1366
#define B156XW02_HEIGHT		768

/* The lit glass with no picture: it is normally white (2.1). */
#define B156XW02_BLANK		0xffffff

enum b156xw02_state {
	B156XW02_OFF,
	B156XW02_POWERED,	/* VDD alone */
	B156XW02_PICTURE,	/* VDD and LVDS */
};

/**
 * struct b156xw02_model - the panel
 * @chip: its place on the bench
 * @state: its power state
 * @lit: VLED, PWM and the LED enable pin are all on
 * @rom: its EDID ROM
 */
struct b156xw02_model {
	struct bench_chip chip;
	enum b156xw02_state state;
	bool lit;
	struct b156xw02_rom rom;

	/* private: */
	bool other_model;
	/* By pin: those that are on, and those that have been ever since probe. */
	unsigned long live_pins;
	unsigned long standing_pins;
	bool lvds_since_vdd;

	/* When each wait began, or NEVER. */
	s64 vdd_off_ns;
	s64 picture_ns;
	s64 dark_ns;
	s64 pwm_on_ns;
	s64 pwm_off_ns;
	s64 enable_off_ns;
};

extern const struct bench_chip_type b156xw02_type;

/* The board's chip must be this one. */
static inline struct b156xw02_model *b156xw02_model(void)
{
	return container_of(bench_chip(), struct b156xw02_model, chip);
}

#endif

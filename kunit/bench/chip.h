/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The socket for a chip model. A model is a platform driver for the board's
 * "chip" node; it sees the board through its pins and through video.h only.
 *
 * In that node, tft-bench,best-vcom-microvolt is the VCOM at which the glass does not flicker.
 */

#ifndef BENCH_CHIP_H
#define BENCH_CHIP_H

#include "net.h"
#include "rule.h"

#define BENCH_MAX_PINS	16

struct bench_chip;
struct device;

/* Joins the net of the same name, or the one that the node gives in "<name>-net". */
struct bench_pin {
	const char *name;
	enum bench_net_kind kind;
};

/* Which subpixels have the same polarity within a frame */
enum bench_inversion {
	BENCH_FRAME_INVERSION,
	BENCH_LINE_INVERSION,
	BENCH_DOT_INVERSION,
	/* Like dot inversion, but with the rows in pairs */
	BENCH_TWO_DOT_INVERSION,
};

/* How a chip drives its glass. An alternating VCOM counts by the middle of its swing. */
struct bench_drive {
	s32 vcom_uv;
	enum bench_inversion inversion;
};

/**
 * struct bench_chip_type - a kind of chip, and the glass on it
 * @width: pixels in a row of the glass
 * @height: rows of the glass
 * @pins: its pins
 * @num_pins: how many
 * @rules: all that it demands
 * @num_rules: how many
 * @pin_changed: called with an index into @pins after that pin's net has
 *	changed; must not sleep
 * @glass: what the eye sees at a point, as 0xRRGGBB, from the top left
 * @get_drive: optional; returns false if no register sets VCOM at present
 */
struct bench_chip_type {
	unsigned int width;
	unsigned int height;
	const struct bench_pin *pins;
	unsigned int num_pins;
	const struct bench_rule *rules;
	unsigned int num_rules;
	void (*pin_changed)(struct bench_chip *chip, unsigned int pin);
	u32 (*glass)(struct bench_chip *chip, unsigned int x, unsigned int y);
	bool (*get_drive)(struct bench_chip *chip, struct bench_drive *drive);
};

struct bench_chip {
	const struct bench_chip_type *type;
	struct bench_net *nets[BENCH_MAX_PINS];

	/* private: */
	bool has_best_vcom;
	s32 best_vcom_uv;
	struct bench_watch {
		struct notifier_block notifier;
		struct bench_chip *chip;
	} watches[BENCH_MAX_PINS];
};

/* Rails that the board never switches are already up by now. */
int devm_bench_chip_add(struct device *dev, struct bench_chip *chip,
			const struct bench_chip_type *type);

/* The board's one chip, or NULL. */
struct bench_chip *bench_chip(void);

/*
 * A model of flicker, and not optics: VCOM's distance from the best in microvolts, times the
 * share of the middle of the glass that brightens and dims in step. Returns -ENODATA if either
 * voltage is unknown.
 */
int bench_chip_flicker(u64 *flicker);

#endif

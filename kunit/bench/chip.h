/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The socket for a chip model. A model is a platform driver for the board's
 * "chip" node; it sees the board through its pins and through video.h only.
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
};

struct bench_chip {
	const struct bench_chip_type *type;
	struct bench_net *nets[BENCH_MAX_PINS];

	/* private: */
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

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of the AUO A035VL01 V4, from its datasheet. Its node may have:
 *
 *	tft-bench,no-reset-line	RESET is tied high.
 *	tft-bench,ic-1-0	The older IC, without 36h and B1h.
 *	tft-bench,left-awake	A boot loader left it displaying, with junk in its
 *				registers. Its rails must be up at probe.
 */

#ifndef AUO_A035VL01_MODEL_H
#define AUO_A035VL01_MODEL_H

#include <linux/container_of.h>

#include "bench/chip.h"
#include "regs.h"
#include "bench/serial.h"

#define A035VL01_WIDTH		800
#define A035VL01_HEIGHT		480

/* The lit glass with no picture. White, so that a test can tell it from an unlit one. */
#define A035VL01_BLANK		0xffffff

/* The first bit of a 9-bit word; clear in a command. */
#define A035VL01_PARAMETER	BIT(8)

#define A035VL01_LOG_SIZE	512

/* In the order of a power-up, so states can be compared. */
enum a035vl01_state {
	A035VL01_OFF,
	A035VL01_RESET,
	A035VL01_ASLEEP,
	A035VL01_AWAKE,
	A035VL01_DISPLAY_ON,
};

struct a035vl01_command;

/**
 * struct a035vl01_model - the chip
 * @chip: its place on the bench
 * @state: its power state
 * @regs: its registers, which a test may corrupt
 * @words: the first words on the bus since @num_words was 0, obeyed or not
 * @num_words: how many there were, even beyond the size of @words; a test may zero it
 * @longest_frame: the most bits seen under one chip select; a test may zero it
 */
struct a035vl01_model {
	struct bench_chip chip;
	enum a035vl01_state state;
	struct a035vl01_regs regs;
	u16 words[A035VL01_LOG_SIZE];
	unsigned int num_words;
	unsigned int longest_frame;

	/* private: */
	bool has_reset_line;
	bool ic_1_0;
	/* Not reset since the boot loader, so its state is not the driver's doing. */
	bool inherited;
	/* By pin: rails that have been up ever since probe. */
	unsigned long standing_rails;
	bool has_picture;

	struct serial_decoder bus;
	/* NULL after an unknown command. */
	const struct a035vl01_command *command;
	unsigned int num_parameters;

	s64 powered_ns;
	s64 sleep_in_ns;
	s64 picture_ns;
	/* The wait that the next command must honour. */
	unsigned int busy_rule;
	s64 busy_since_ns;
	s64 busy_for_ns;
};

extern const struct bench_chip_type a035vl01_type;

/* The board's chip must be this one. */
static inline struct a035vl01_model *a035vl01_model(void)
{
	return container_of(bench_chip(), struct a035vl01_model, chip);
}

#endif

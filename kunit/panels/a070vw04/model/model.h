/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of the AUO A070VW04 V3 and V4, from their datasheets. Its node may have:
 *
 *	tft-bench,de-wired	DE reaches the chip, and places the picture. If absent,
 *				R2 and R3 do, so that a wrong value in them shows.
 *	tft-bench,v1-microvolt	The gamma input V1; 1 V below AVDD if absent.
 *	tft-bench,unwired-gamma	The open gamma inputs, among 2, 3, 4, 7, 8 and 9.
 *	tft-bench,left-awake	A boot loader left it running, with junk in its
 *				registers. Its rails must be up at probe.
 */

#ifndef AUO_A070VW04_MODEL_H
#define AUO_A070VW04_MODEL_H

#include <linux/container_of.h>

#include "bench/chip.h"
#include "regs.h"
#include "bench/serial.h"

#define A070VW04_WIDTH		800
#define A070VW04_HEIGHT		480

/* The lit glass with no picture: it is normally white (C). */
#define A070VW04_BLANK		0xffffff

#define A070VW04_LOG_SIZE	256

/* Follows VDD and R0 alone. A picture also takes the other rails, and DCLK. */
enum a070vw04_state {
	A070VW04_OFF,
	A070VW04_RESET,
	A070VW04_STANDBY,
	A070VW04_RUNNING,
};

/* In the order of VCOM_M's codes. */
enum a070vw04_vcom_source {
	A070VW04_VCOM_EXTERNAL,
	A070VW04_VCOM_FOLLOWS_VCOMIN,
	A070VW04_VCOM_INTERNAL,
};

struct a070vw04_revision;

/* The registers in force, and the writes that wait for VSYNC. */
struct a070vw04_regs {
	u16 value[A070VW04_NUM_REGS];
	unsigned long pending;
	u16 pending_value[A070VW04_NUM_REGS];
	s64 written_ns[A070VW04_NUM_REGS];
};

/**
 * struct a070vw04_model - the chip
 * @chip: its place on the bench
 * @state: its power state, corruption included
 * @frames: the first 16-bit frames on the bus since @num_frames was 0, obeyed or not
 * @num_frames: how many there were, even beyond the size of @frames; a test may zero it
 * @num_resets: how many obeyed writes have had GRB clear; a test may zero it
 */
struct a070vw04_model {
	struct bench_chip chip;
	enum a070vw04_state state;
	u16 frames[A070VW04_LOG_SIZE];
	unsigned int num_frames;
	unsigned int num_resets;

	/* private: */
	const struct a070vw04_revision *revision;
	bool de_wired;
	u32 v1_uv;
	/* As bits of R6. */
	u16 unwired_gamma;
	struct serial_decoder bus;

	/* The glass follows the first. The rules judge the second, which is never corrupted. */
	struct a070vw04_regs actual;
	struct a070vw04_regs commanded;
	enum a070vw04_state commanded_state;
	bool picture_commanded;

	/* Neither reset nor switched off since the boot loader, so not the driver's doing. */
	bool inherited;
	/* It has obeyed a write since it last lost a rail, so it is owed a standby. */
	bool in_use;
	/* By pin: the rails that are up, and those that have been ever since probe. */
	unsigned long live_rails;
	unsigned long standing_rails;

	s64 picture_ns;
	s64 standby_ns;
	s64 vdd_off_ns;
};

/* The 11 data bits in force now; 0 for a register that the revision lacks. */
u16 a070vw04_reg(struct a070vw04_model *model, unsigned int reg);

/*
 * Puts @value in force at once, as static discharge might; the rules never see
 * it. Clearing GRB resets the other registers. Does nothing without VDD.
 */
void a070vw04_corrupt(struct a070vw04_model *model, unsigned int reg, u16 value);

/* V4 always follows VCOMin. */
enum a070vw04_vcom_source a070vw04_vcom_source(struct a070vw04_model *model);

/* The internal generator's level; 0 without AVDD, or if VCOM has another source. */
int a070vw04_vcom_uv(struct a070vw04_model *model);

extern const struct bench_chip_type a070vw04_type;

/* The board's chip must be this one. */
static inline struct a070vw04_model *a070vw04_model(void)
{
	return container_of(bench_chip(), struct a070vw04_model, chip);
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The boards on which the "lifecycle", "faults" and "random" suites check every driver alike. */

#ifndef SUITES_LIFECYCLE_H
#define SUITES_LIFECYCLE_H

#include <kunit/test.h>

#include "../bench/compat.h"

struct videomode;

/**
 * struct lifecycle_board - a board, as a test parameter
 * @name: for the results
 * @load: loads it
 * @edit: for board_edit()
 * @mask: the colour bits that reach the glass
 * @faults: a bit for each enum bench_fault to try on it
 * @cut_short: a rule that a failed SPI transfer breaks, whatever the driver does
 */
struct lifecycle_board {
	const char *name;
	void (*load)(struct kunit *test);
	const char *edit;
	u32 mask;
	unsigned int faults;
	const char *cut_short;
};

/* KUnit gives a case five minutes, of simulated time too, so a long test goes in legs. */
#define LIFECYCLE_LEG	100

/**
 * struct lifecycle_leg - part of a long test on a board that takes faults
 * @board: first, so that a leg serves as a board parameter too
 * @start: 0 for a board's first leg, and LIFECYCLE_LEG more for each that follows
 * @more: the test sets it to get another leg on the same board
 */
struct lifecycle_leg {
	struct lifecycle_board board;
	unsigned int start;
	bool more;
};

const void *lifecycle_leg_gen_params(GENERATOR_PARAMS(const void *prev, char *desc));

/* Parameter generators: every board, and those on which to try one of some faults. */
const void *lifecycle_gen_params(GENERATOR_PARAMS(const void *prev, char *desc));
const void *lifecycle_next_with(const void *prev, char *desc, unsigned int faults);

/* Both work on the test's parameter. */
void lifecycle_load(struct kunit *test);
void lifecycle_expect_lit(struct kunit *test);

void lifecycle_expect_off(struct kunit *test);

/* With the test in the place of a display controller like vc4. */
void lifecycle_light_directly(struct kunit *test, const struct videomode *mode);
void lifecycle_darken_directly(struct kunit *test);

/* Forgives what that fault breaks on the test's board, whatever the driver does. */
void lifecycle_forgive(struct kunit *test, unsigned int fault);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The boards on which the "lifecycle" and "faults" suites check every driver alike. */

#ifndef SUITES_LIFECYCLE_H
#define SUITES_LIFECYCLE_H

#include <kunit/test.h>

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

/* Parameter generators: every board, and those on which to try a fault. */
const void *lifecycle_gen_params(const void *prev, char *desc);
const void *lifecycle_next_with(const void *prev, char *desc, unsigned int fault);

/* Both work on the test's parameter. */
void lifecycle_load(struct kunit *test);
void lifecycle_expect_lit(struct kunit *test);

void lifecycle_expect_off(struct kunit *test);

#endif

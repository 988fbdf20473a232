/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A test's board: load it, edit its device tree, start it. When the test ends
 * the board is taken apart, and any rule broken unexpectedly fails the test.
 */

#ifndef HARNESS_BOARD_H
#define HARNESS_BOARD_H

#include <kunit/test.h>

#include "edit.h"
#include "parts.h"
#include "verdict.h"

/* @name is that of a .dtso under kunit/, with any hyphen as an underscore. */
#define board_load(test, name) do {						\
	extern u8 __dtbo_##name##_begin[], __dtbo_##name##_end[];		\
										\
	board_load_overlay(test, __dtbo_##name##_begin, __dtbo_##name##_end);	\
} while (0)

void board_load_overlay(struct kunit *test, const u8 *begin, const u8 *end);

/* Creates the board's devices, and waits until all have probed or deferred. */
void board_start(struct kunit *test);

/* Any edits, and then board_start(). */
void board_start_with(struct kunit *test, const char *edits);

/* For tests that go through several boards. */
void board_unload(struct kunit *test);

/* For a test too long for one case: leaves the board running, and takes it up again. */
void board_keep(struct kunit *test);
void board_resume(struct kunit *test);

#endif

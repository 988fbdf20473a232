/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A test's board: load it, edit its device tree, start it. When the test ends
 * the board is taken apart, and any rule broken unexpectedly fails the test.
 */

#ifndef HARNESS_BOARD_H
#define HARNESS_BOARD_H

#include <kunit/test.h>

struct device;
struct device_node;
struct drm_panel;

/* @name is that of a .dtso in boards/, with any hyphen as an underscore. */
#define board_load(test, name) do {						\
	extern u8 __dtbo_##name##_begin[], __dtbo_##name##_end[];		\
										\
	board_load_overlay(test, __dtbo_##name##_begin, __dtbo_##name##_end);	\
} while (0)

void board_load_overlay(struct kunit *test, const u8 *begin, const u8 *end);

/*
 * Edits the device tree in nearly its own syntax. A path starts at any node of
 * the board, without unit address; nodes further down are created as needed.
 *
 *	panel/flip-vertical; panel/panel-timing/hactive = <800>;
 *	panel/vdd-supply = <&regulator-vdd>; panel/bytes = [00 2f];
 *	spi/compatible = "a", "b"; -panel/reset-gpios
 */
__printf(2, 3) void board_edit(struct kunit *test, const char *fmt, ...);

/* Creates the board's devices, and waits until all have probed or deferred. */
void board_start(struct kunit *test);

/* Any edits, and then board_start(). */
void board_start_with(struct kunit *test, const char *edits);

/* Waits for every probe, after a test has caused one by other means than an edit. */
void board_settle(void);

/* For tests that go through several boards. */
void board_unload(struct kunit *test);

/* For a test too long for one case: leaves the board running, and takes it up again. */
void board_keep(struct kunit *test);
void board_resume(struct kunit *test);

/* Both are valid until the board is unloaded. */
struct device_node *board_node(struct kunit *test, const char *name);
struct device *board_device(struct kunit *test, const char *name);
struct drm_panel *board_drm_panel(struct kunit *test);

/* The rule must have been reported; that is then forgiven. */
void board_expect_broken(struct kunit *test, const char *rule);

/* For a rule that an injected fault may break, whatever the driver does. */
void board_forgive(const char *rule);

void board_expect_no_broken_rule(struct kunit *test);

#endif

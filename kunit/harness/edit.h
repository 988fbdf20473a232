/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes to the loaded board's device tree. */

#ifndef HARNESS_EDIT_H
#define HARNESS_EDIT_H

#include <kunit/test.h>

/*
 * Edits the device tree in nearly its own syntax. A path starts at any node of
 * the board, without unit address, or at "root". Nodes further down are created as needed.
 *
 *	panel/flip-vertical; panel/panel-timing/hactive = <800>;
 *	panel/vdd-supply = <&regulator-vdd>; panel/bytes = [00 2f];
 *	spi/compatible = "a", "b"; -panel/reset-gpios
 */
__printf(2, 3) void board_edit(struct kunit *test, const char *fmt, ...);

/* Undoes every board_edit(), the latest first. */
void edit_undo_all(struct kunit *test);

#endif

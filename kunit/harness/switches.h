/* SPDX-License-Identifier: GPL-2.0-only */
/* Load switches in a board's rails, which the kernel's own regulator-fixed driver controls. */

#ifndef HARNESS_SWITCHES_H
#define HARNESS_SWITCHES_H

#include <kunit/test.h>

/*
 * Call this before board_start(). Each regulator-<rail> that has off-on-delay-us becomes always
 * on, and a new node switch-<rail> takes over that property and supplies the panel. Its GPIO is
 * the only line of gpio-<rail>, and is named after the switch.
 */
void board_add_switches(struct kunit *test);

/* Call this after board_start(). The switches register, which drives their GPIOs low. */
void board_start_switches(struct kunit *test);

#endif

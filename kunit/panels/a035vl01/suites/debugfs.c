// SPDX-License-Identifier: GPL-2.0-only
/* This panel's exact figures in debugfs. The "debugfs" suite tests the rest on every board. */

#include "harness/client.h"
#include "harness/panel.h"
#include "suites/panels.h"

#define EXPECT_LINE(name, value) \
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, name), value)

static int debugfs_init(struct kunit *test)
{
	board_load(test, a035vl01);

	return 0;
}

static unsigned int step_ms(struct kunit *test, const char *name)
{
	unsigned int us = 0;

	if (sscanf(panel_debugfs_value(test, name), "%u us", &us) != 1)
		KUNIT_FAIL(test, "%s has no length", name);

	return us / USEC_PER_MSEC;
}

static void shows_the_mode_and_each_steps_length(struct kunit *test)
{
	board_start(test);
	EXPECT_LINE("mode", "800x480, 27000000 Hz, h 50 20 50, v 3 2 3, flags 0x10a5");
	EXPECT_LINE("bus format", "0x100a");
	EXPECT_LINE("edid", "none");
	EXPECT_LINE("step off time", "");

	client_light(test);
	EXPECT_LINE("mode", "800x480, 27000000 Hz, h 50 20 50, v 3 2 3, flags 0x10a5");

	/* T4, T6, and the table's three waits with two frames */
	KUNIT_EXPECT_EQ(test, step_ms(test, "step off time"), 0);
	KUNIT_EXPECT_EQ(test, step_ms(test, "step supplies"), 5);
	KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST(step_ms(test, "step reset recovery"), 10), 12);
	KUNIT_EXPECT_EQ(test, step_ms(test, "step wake"), 393);
	KUNIT_EXPECT_EQ(test, step_ms(test, "step backlight"), 0);
}

static void stuck_enable_line_is_shown(struct kunit *test)
{
	board_start_with(test, ENABLE_GPIO);

	/* The reset line is driven first. */
	client_light(test);
	bench_fault_arm(BENCH_FAULT_GPIO, 1, 1);
	client_blank(test);
	EXPECT_LINE("last failure", "cannot switch enable-gpios off: -5");
}

/* Releasing reset fails, and then a supply fails to go off again. */
static void clean_up_does_not_hide_a_failed_reset(struct kunit *test)
{
	board_start(test);
	bench_fault_arm(BENCH_FAULT_GPIO, 1, 1);
	bench_fault_arm(BENCH_FAULT_RAIL_OFF, 0, 1);
	client_light(test);
	KUNIT_EXPECT_EQ(test, bench_fault_hits(BENCH_FAULT_RAIL_OFF), 1);
	EXPECT_LINE("last failure", "cannot drive reset: -5");
}

static struct kunit_case debugfs_cases[] = {
	KUNIT_CASE(shows_the_mode_and_each_steps_length),
	KUNIT_CASE(stuck_enable_line_is_shown),
	KUNIT_CASE(clean_up_does_not_hide_a_failed_reset),
	{ }
};

static struct kunit_suite debugfs_suite = {
	.name = "a035vl01-debugfs",
	.init = debugfs_init,
	.test_cases = debugfs_cases,
};

kunit_test_suite(debugfs_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* The state in debugfs. The code is shared, and this panel has the most kinds of step. */

#include <linux/device.h>

#include <drm/drm_panel.h>

#include "harness/client.h"
#include "harness/panel.h"
#include "harness/shell.h"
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

static void follows_a_power_cycle(struct kunit *test)
{
	board_start(test);
	EXPECT_LINE("state", "off");
	EXPECT_LINE("controller", "none");
	EXPECT_LINE("mode", "800x480, 27000000 Hz, h 50 20 50, v 3 2 3, flags 0x10a5");
	EXPECT_LINE("bus format", "0x100a");
	EXPECT_LINE("edid", "none");
	EXPECT_LINE("step off time", "");

	client_light(test);
	EXPECT_LINE("state", "lit");
	EXPECT_LINE("requested", "lit");
	EXPECT_LINE("last failure", "none");
	EXPECT_LINE("controller", dev_name(board_device(test, "display")));
	EXPECT_LINE("mode", "800x480, 27000000 Hz, h 50 20 50, v 3 2 3, flags 0x10a5");

	client_blank(test);
	EXPECT_LINE("state", "off");
	EXPECT_LINE("requested", "off");

	/* T4, T6, and the table's three waits with two frames */
	KUNIT_EXPECT_EQ(test, step_ms(test, "step off time"), 0);
	KUNIT_EXPECT_EQ(test, step_ms(test, "step supplies"), 5);
	KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST(step_ms(test, "step reset recovery"), 10), 12);
	KUNIT_EXPECT_EQ(test, step_ms(test, "step wake"), 393);
	KUNIT_EXPECT_EQ(test, step_ms(test, "step backlight"), 0);
}

static void failed_wake_ends_the_steps(struct kunit *test)
{
	board_start(test);
	client_light(test);
	client_blank(test);

	bench_fault_arm(BENCH_FAULT_SPI, 0, 1);
	client_light(test);
	EXPECT_LINE("state", "powered");
	EXPECT_LINE("requested", "lit");
	EXPECT_LINE("last failure", "cannot wake the chip: -5");
	KUNIT_EXPECT_EQ(test, step_ms(test, "step supplies"), 5);
	EXPECT_LINE("step wake", "");

	client_blank(test);
	client_light(test);
	EXPECT_LINE("state", "lit");
	EXPECT_LINE("last failure", "cannot wake the chip: -5");
}

static void failed_power_up_ends_the_steps(struct kunit *test)
{
	struct drm_panel *panel;

	board_start(test);
	client_light(test);
	client_blank(test);

	panel = board_drm_panel(test);
	bench_fault_arm(BENCH_FAULT_RAIL_ON, 0, 1);
	KUNIT_EXPECT_EQ(test, panel->funcs->prepare(panel), -EIO);
	EXPECT_LINE("requested", "powered");
	EXPECT_LINE("last failure", "cannot power up: -5");
	KUNIT_EXPECT_EQ(test, step_ms(test, "step off time"), 0);
	EXPECT_LINE("step supplies", "");

	/* The controller goes on, though prepare failed. */
	KUNIT_EXPECT_LT(test, panel->funcs->enable(panel), 0);
	EXPECT_LINE("state", "off");
	EXPECT_LINE("requested", "lit");
}

static void failed_power_down_is_shown(struct kunit *test)
{
	board_start_with(test, ENABLE_GPIO);
	client_light(test);
	bench_fault_arm(BENCH_FAULT_RAIL_OFF, 0, 1);
	client_blank(test);
	EXPECT_LINE("last failure", "cannot switch a supply off: -5");

	/* The reset line is driven first. */
	client_light(test);
	bench_fault_arm(BENCH_FAULT_GPIO, 1, 1);
	client_blank(test);
	EXPECT_LINE("last failure", "cannot switch enable-gpios off: -5");
}

static void file_goes_with_the_driver(struct kunit *test)
{
	static const char exists[] = "[ -e /sys/kernel/debug/tft-panels/$0 ]";
	struct device *panel;

	board_start(test);
	panel = board_device(test, "panel");
	KUNIT_EXPECT_EQ(test, shell_run(exists, dev_name(panel)), 0);
	device_release_driver(panel);
	KUNIT_EXPECT_NE(test, shell_run(exists, dev_name(panel)), 0);
}

static struct kunit_case debugfs_cases[] = {
	KUNIT_CASE(follows_a_power_cycle),
	KUNIT_CASE(failed_wake_ends_the_steps),
	KUNIT_CASE(failed_power_up_ends_the_steps),
	KUNIT_CASE(failed_power_down_is_shown),
	KUNIT_CASE(file_goes_with_the_driver),
	{ }
};

static struct kunit_suite debugfs_suite = {
	.name = "debugfs",
	.init = debugfs_init,
	.test_cases = debugfs_cases,
};

kunit_test_suite(debugfs_suite);

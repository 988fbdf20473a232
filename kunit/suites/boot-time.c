// SPDX-License-Identifier: GPL-2.0-only
/*
 * The off time before the first power-up, with the kernel's regulator-fixed and its
 * off-on-delay-us. The drivers rely on that only until the system first suspends, so this
 * suite must run before any other that suspends. kunit/Kbuild links it first.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>

#include "bench/net.h"
#include "benchmark.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "harness/shell.h"
#include "harness/switches.h"
#include "harness/system.h"
#include "panels.h"

/* The backlight's own delay can be a jiffy under its floor. */
#define EARLY_MS	10
/* Reading a ROM takes 12 ms, and the regulator core can sleep two jiffies too long. */
#define LATE_MS		32

#define SWITCHED_PARENT	"switch-vdd/vin-supply = <&regulator-vdd>;"	\
			"-regulator-vdd/regulator-always-on;"

static int off_time_ms(const struct benchmark_board *board)
{
	return board->load_floor_ms - board->first_floor_ms;
}

static const void *boards_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	do
		prev = GENERATOR_CALL(benchmark_gen_params, prev, desc);
	while (prev && !off_time_ms(prev));

	return prev;
}

static const void *rom_boards_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	do
		prev = GENERATOR_CALL(boards_gen_params, prev, desc);
	while (prev && !strstr(desc, "ROM on VDD"));

	return prev;
}

/* The boot loader has left VDD on. It falls when its regulator registers, just before probe. */
static void boot(struct kunit *test, const char *edit)
{
	const struct benchmark_board *board = test->param_value;

	board->load(test);
	board_edit(test, "%s", board->edit);
	board_add_switches(test);
	board_edit(test, "gpio-vdd/tft-bench,pull-ups = \"switch-vdd\"");
	board_start_with(test, edit);
	board_start_switches(test);
	KUNIT_ASSERT_TRUE(test, panel_is_bound(test));
}

/* make test counts a skipped test as a failure. make mutants changes the suites' order. */
static void boot_with_no_suspend(struct kunit *test, const char *edit)
{
	if (ktime_mono_to_any(0, TK_OFFS_BOOT))
		kunit_skip(test, "an earlier test has suspended the system");

	boot(test, edit);
}

static void unbind(struct kunit *test)
{
	client_close();
	device_release_driver(board_device(test, "display"));
	device_release_driver(board_device(test, "panel"));
}

static void bind(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, device_attach(board_device(test, "panel")), 1);
	board_settle();
	KUNIT_ASSERT_EQ(test, device_attach(board_device(test, "display")), 1);
}

/* The model judges the off time. This checks that no more than @wait_ms was spent on it. */
static void expect_light_after(struct kunit *test, int wait_ms)
{
	const struct benchmark_board *board = test->param_value;
	s64 start = bench_now_ns(), ms;

	client_light(test);
	ms = (bench_net("backlight", BENCH_LOGIC)->rose_ns - start) / NSEC_PER_MSEC;

	KUNIT_EXPECT_GE(test, ms, wait_ms + board->first_floor_ms - EARLY_MS);
	KUNIT_EXPECT_LE(test, ms, wait_ms + board->first_floor_ms + LATE_MS);
	board_expect_checked(test, "off-time");
	board_expect_no_broken_rule(test);
}

static void expect_whole_off_time(struct kunit *test)
{
	expect_light_after(test, off_time_ms(test->param_value));
}

static void waits_only_for_what_is_left(struct kunit *test)
{
	static const int elapsed_ms[] = { 0, 200, 2000 };
	int i;

	for (i = 0; i < ARRAY_SIZE(elapsed_ms); i++) {
		boot_with_no_suspend(test, "");
		unbind(test);
		usleep_range(elapsed_ms[i] * 1000, elapsed_ms[i] * 1000 + 1);
		bind(test);
		expect_light_after(test, max(off_time_ms(test->param_value) - elapsed_ms[i], 0));
		board_unload(test);
	}
}

static void waits_after_a_rebind_and_a_reload(struct kunit *test)
{
	char module[MODULE_NAME_LEN];

	boot_with_no_suspend(test, "");
	client_light(test);
	unbind(test);
	bind(test);
	expect_whole_off_time(test);

	strscpy(module, board_device(test, "panel")->driver->owner->name);
	unbind(test);
	KUNIT_ASSERT_EQ(test, shell_run("rmmod $0 && modprobe $0", module), 0);
	board_settle();
	bind(test);
	expect_whole_off_time(test);
}

static void waits_with_each_kind_of_regulator(struct kunit *test)
{
	static const char * const edits[] = {
		"switch-vdd/off-on-delay-us = <250000>",
		"-switch-vdd/off-on-delay-us",
		SWITCHED_PARENT,
		/* A mere wire from that parent */
		SWITCHED_PARENT "-switch-vdd/gpios; -regulator-vdd/tft-bench,behind-enable",
		/* Like a PMIC's, this driver ignores the property. */
		"switch-vdd/compatible = \"tft-bench,regulator\"; regulator-vdd/status = \"no\"",
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(edits); i++) {
		boot_with_no_suspend(test, edits[i]);
		client_light(test);
		unbind(test);
		bind(test);
		expect_whole_off_time(test);
		board_unload(test);
	}
}

static void own_switch_counts_behind_a_switched_parent(struct kunit *test)
{
	boot_with_no_suspend(test, SWITCHED_PARENT);
	client_light(test);
	unbind(test);
	ssleep(2);
	bind(test);
	expect_light_after(test, 0);
}

static void every_rail_needs_the_whole_off_time(struct kunit *test)
{
	int off_us = off_time_ms(test->param_value) * 1000;

	boot_with_no_suspend(test, "");
	for_each_child_of_node_scoped(board_node(test, "board"), part) {
		if (!of_node_name_prefix(part, "switch"))
			continue;

		unbind(test);
		ssleep(2);
		board_edit(test, "%pOFn/off-on-delay-us = <%d>", part, off_us - 1);
		bind(test);
		expect_whole_off_time(test);
		board_edit(test, "%pOFn/off-on-delay-us = <%d>", part, off_us);
	}
}

/* The regulators have long been off, but the line switches VDD, and has only just fallen. */
static void waits_for_an_enable_line(struct kunit *test)
{
	boot_with_no_suspend(test, "gpio/tft-bench,pull-ups = \"reset\", \"cs\", \"enable\";"
				   "regulator-vdd/tft-bench,behind-enable");
	unbind(test);
	board_edit(test, ENABLE_GPIO);
	/* Only then does the line come before the supplies that must follow VDD. */
	if (of_property_present(board_node(test, "panel"), "vdd-supply"))
		board_edit(test, "-panel/vdd-supply");

	ssleep(2);
	bench_net_set(bench_net("enable", BENCH_LOGIC), 0);
	bind(test);
	expect_whole_off_time(test);
}

/* The model limits how long VDD may be up for its ROM, and the ramp is part of that time. */
static void ramp_does_not_prolong_a_power_up_without_video(struct kunit *test)
{
	static const char * const edits[] = {
		"switch-vdd/startup-delay-us = <15000>",
		"switch-vdd/regulator-enable-ramp-delay = <15000>",
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(edits); i++) {
		boot_with_no_suspend(test, edits[i]);
		client_list_modes(test);
		ssleep(1);
		KUNIT_EXPECT_EQ(test, bench_net("vdd", BENCH_RAIL)->rises, 2);
		KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
		board_unload(test);
	}
}

static void waits_for_a_regulator_that_registers_after_a_suspend(struct kunit *test)
{
	system_suspend(test);
	boot(test, "");
	expect_whole_off_time(test);
}

static struct kunit_case boot_time_cases[] = {
	KUNIT_CASE_PARAM(waits_only_for_what_is_left, boards_gen_params),
	KUNIT_CASE_PARAM(waits_after_a_rebind_and_a_reload, boards_gen_params),
	KUNIT_CASE_PARAM(waits_with_each_kind_of_regulator, boards_gen_params),
	KUNIT_CASE_PARAM(own_switch_counts_behind_a_switched_parent, boards_gen_params),
	KUNIT_CASE_PARAM(every_rail_needs_the_whole_off_time, boards_gen_params),
	KUNIT_CASE_PARAM(waits_for_an_enable_line, boards_gen_params),
	KUNIT_CASE_PARAM(ramp_does_not_prolong_a_power_up_without_video, rom_boards_gen_params),
	/* This must come last. */
	KUNIT_CASE_PARAM(waits_for_a_regulator_that_registers_after_a_suspend, boards_gen_params),
	{ }
};

static struct kunit_suite boot_time_suite = {
	.name = "boot-time",
	.test_cases = boot_time_cases,
};

kunit_test_suite(boot_time_suite);

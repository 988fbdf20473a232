// SPDX-License-Identifier: GPL-2.0-only
/* The measurements of make benchmark. They go to the log, for tft_panels.testing.benchmark. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/of.h>

#include "bench/board.h"
#include "bench/compat.h"
#include "bench/net.h"
#include "bench/rule.h"
#include "benchmark.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/shell.h"
#include "harness/switches.h"
#include "harness/system.h"
#include "harness/wake-ups.h"
#include "panels.h"

/* Two addresses, an offset and one EDID block, of 9 clocks each at 100 kHz */
#define EDID_TRANSFER_US	((3 + 128) * 90)

static s64 time_probe(struct kunit *test)
{
	struct device *panel = board_device(test, "panel");
	const struct device_driver *driver = panel->driver;
	s64 start, end;

	KUNIT_ASSERT_NOT_NULL(test, driver);
	device_release_driver(panel);
	ssleep(1);

	start = bench_now_ns();
	KUNIT_ASSERT_EQ(test, device_driver_attach(driver, panel), 0);
	end = bench_now_ns();
	board_settle();

	return end - start;
}

/* A node with no backlight is taken to be lit from the end of enable to the start of disable. */
static void lamp(struct kunit *test, bool on)
{
	if (!of_property_present(board_node(test, "panel"), "backlight"))
		bench_net_set(bench_net("backlight", BENCH_LOGIC), on);
}

static s64 time_light(struct kunit *test)
{
	s64 start;

	ssleep(2);
	start = bench_now_ns();
	client_light(test);
	lamp(test, true);

	return bench_net("backlight", BENCH_LOGIC)->rose_ns - start;
}

static s64 time_dark(struct kunit *test)
{
	s64 start = bench_now_ns();

	lamp(test, false);
	client_blank(test);

	return bench_now_ns() - start;
}

/* From the start of probe, with a client that sets a mode as soon as there is one. */
static s64 time_load_to_light(struct kunit *test)
{
	struct device *panel = board_device(test, "panel");
	const struct device_driver *driver = panel->driver;
	s64 start;

	client_close();
	device_release_driver(panel);
	ssleep(2);

	start = bench_now_ns();
	KUNIT_ASSERT_EQ(test, device_driver_attach(driver, panel), 0);
	board_settle();
	client_light(test);
	lamp(test, true);

	return bench_net("backlight", BENCH_LOGIC)->rose_ns - start;
}

static s64 time_resume_to_light(struct kunit *test)
{
	lamp(test, false);
	system_suspend(test);
	lamp(test, true);

	return bench_net("backlight", BENCH_LOGIC)->rose_ns - bench_resumed_ns();
}

/* The supplies that have off-on-delay-us in the example node are regulator-fixed here. */
static void measure_load(struct kunit *test, const struct benchmark_board *board)
{
	bool has_rom;
	s64 load;

	board_add_switches(test);
	board_start(test);
	board_start_switches(test);
	has_rom = of_property_present(board_node(test, "panel"), "ddc-i2c-bus");

	load = time_load_to_light(test);
	time_dark(test);
	pr_info("load %s: %lld %u\n", board->name, load, has_rom ? EDID_TRANSFER_US : 0);
}

/* The bench's own regulators count no off time, so the load to light is the worst case. */
static void measure_rest(struct kunit *test, const struct benchmark_board *board)
{
	s64 probe, cold, dark, again, load = 0, resume = 0;
	unsigned int lit_idle, dark_idle;

	board_start(test);
	probe = time_probe(test);
	client_list_modes(test);

	cold = time_light(test);
	lit_idle = wake_ups_in_a_minute(test, "[panel");
	dark = time_dark(test);
	dark_idle = wake_ups_in_a_minute(test, "[panel");
	again = time_light(test);

	/* A quick off and on, for the rules that only this can break */
	time_dark(test);
	client_light(test);
	time_dark(test);

	if (!board->mainline) {
		load = time_load_to_light(test);
		resume = time_resume_to_light(test);
		time_dark(test);
	}

	/* Resume starts cold, so its floor is that of the first power-up. */
	pr_info("figures %s: %lld %u %lld %u %lld %u %lld %u %lld %lld %d %u %u\n", board->name,
		cold, board->first_floor_ms, again, board->later_floor_ms,
		load, board->load_floor_ms, resume, board->first_floor_ms, dark, probe,
		board_device(test, "panel")->driver->probe_type == PROBE_PREFER_ASYNCHRONOUS,
		lit_idle, dark_idle);
}

/* Mainline's module replaces ours if they have the same name. */
#define LOAD_MAINLINE	"modprobe -q drm_mipi_dsi; rmmod $0 2>/dev/null; " \
			"insmod $TFT_MAINLINE/$0.ko"
#define RESTORE_OURS	"rmmod $0 && { modprobe -q $0 || true; }"

static void run_board(struct kunit *test,
		      void (*measure)(struct kunit *test, const struct benchmark_board *board))
{
	const struct benchmark_board *board = test->param_value;
	struct bench_finding *broken;

	if (board->mainline)
		KUNIT_ASSERT_EQ(test, shell_run(LOAD_MAINLINE, board->mainline), 0);

	board->load(test);
	board_edit(test, "%s", board->edit);
	measure(test, board);

	client_close();
	device_release_driver(board_device(test, "panel"));
	while ((broken = bench_first_broken())) {
		pr_info("broken %s: %s\n", board->name, broken->rule->name);
		broken->breaks = 0;
	}
	board_unload(test);

	if (board->mainline)
		KUNIT_ASSERT_EQ(test, shell_run(RESTORE_OURS, board->mainline), 0);
}

static void load_board(struct kunit *test)
{
	run_board(test, measure_load);
}

static void measure_board(struct kunit *test)
{
	run_board(test, measure_rest);
}

const void *benchmark_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	static const struct panel_tests *const *panel;
	const struct benchmark_board *board = prev;

	if (!board)
		panel = all_panels;

	for (board = board ? board + 1 : (*panel)->benchmarks; !board->name;
	     board = (*panel)->benchmarks)
		if (!*++panel)
			return NULL;

	strscpy(desc, board->name, KUNIT_PARAM_DESC_SIZE);

	return board;
}

static struct kunit_case benchmark_cases[] = {
	/* This comes first, as the drivers rely on off-on-delay-us only until a suspend. */
	KUNIT_CASE_PARAM(load_board, benchmark_gen_params),
	KUNIT_CASE_PARAM(measure_board, benchmark_gen_params),
	{ }
};

/* The attribute keeps it out of make test. */
static struct kunit_suite benchmark_suite = {
	.name = "benchmark",
	.test_cases = benchmark_cases,
	.attr.speed = KUNIT_SPEED_VERY_SLOW,
};

kunit_test_suite(benchmark_suite);

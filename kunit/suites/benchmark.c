// SPDX-License-Identifier: GPL-2.0-only
/* The measurements of make bench. Each goes to the log, as a line for scripts/run_bench.py. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/tracepoint.h>
#include <linux/workqueue.h>

#include "../bench/rule.h"
#include "../bench/net.h"
#include "../harness/board.h"
#include "../harness/client.h"
#include "../harness/panel.h"
#include "../harness/shell.h"

#define IDLE_SECONDS	60

#define LIVE_CHIP	"chip/vcc-net = \"logic\"; chip/iovcc-net = \"logic\";" \
			"chip/vci-net = \"logic\";"
#define FIXED_RAILS	"regulator-vdd/regulator-always-on; regulator-avdd/regulator-always-on;" \
			"regulator-vgl/regulator-always-on; regulator-vgh/regulator-always-on;"

static unsigned int wake_ups;

static void count_panel_work(void *data, struct work_struct *work)
{
	char name[128];

	snprintf(name, sizeof(name), "%ps", work->func);
	wake_ups += !!strstr(name, "[panel");
}

static void find_tracepoint(struct tracepoint *tracepoint, void *found)
{
	if (!strcmp(tracepoint->name, "workqueue_execute_start"))
		*(struct tracepoint **)found = tracepoint;
}

static unsigned int count_wake_ups(struct kunit *test)
{
	struct tracepoint *tracepoint = NULL;

	for_each_kernel_tracepoint(find_tracepoint, &tracepoint);
	KUNIT_ASSERT_NOT_NULL(test, tracepoint);

	wake_ups = 0;
	KUNIT_ASSERT_EQ(test, tracepoint_probe_register(tracepoint, count_panel_work, NULL), 0);
	ssleep(IDLE_SECONDS);
	tracepoint_probe_unregister(tracepoint, count_panel_work, NULL);

	return wake_ups;
}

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

static void measure(struct kunit *test, const char *edit)
{
	s64 probe, cold, dark, again;
	struct bench_finding *broken;
	unsigned int lit_idle, dark_idle;

	board_start_with(test, edit);
	probe = time_probe(test);
	client_list_modes(test);

	cold = time_light(test);
	lit_idle = count_wake_ups(test);
	dark = time_dark(test);
	dark_idle = count_wake_ups(test);
	again = time_light(test);

	/* A quick off and on, for the rules that only this can break */
	time_dark(test);
	client_light(test);
	time_dark(test);

	pr_info("figures %s: %lld %lld %lld %lld %d %u %u\n", test->name, cold, again, dark, probe,
		board_device(test, "panel")->driver->probe_type == PROBE_PREFER_ASYNCHRONOUS,
		lit_idle, dark_idle);

	client_close();
	device_release_driver(board_device(test, "panel"));
	while ((broken = bench_first_broken())) {
		pr_info("broken %s: %s\n", test->name, broken->rule->name);
		broken->breaks = 0;
	}
}

#define OURS(name, board, edit)			\
static void ours_##name(struct kunit *test)	\
{						\
	board_load(test, board);		\
	measure(test, edit);			\
}

OURS(a035vl01, a035vl01, "")
OURS(hyperpixel35, hyperpixel35, "")
OURS(a070vw04_v3, a070vw04_v3, "")
OURS(a070vw04_v4, a070vw04_v4, "")
OURS(b156xw02, b156xw02, "")
OURS(ili9322, ili9322, "")
OURS(dir_685, dir_685, LIVE_CHIP)

static void load_mainline(struct kunit *test, const char *module)
{
	KUNIT_ASSERT_EQ(test, shell_run("insmod $TFT_MAINLINE/$0.ko", module), 0);
}

/* It reads the ID before it powers the chip, so it binds only where the switch does not reach. */
static void mainline_ili9322(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, shell_run("rmmod $0", "panel-ilitek-ili9322"), 0);
	load_mainline(test, "panel-ilitek-ili9322");
	board_load(test, dir_685);
	measure(test, LIVE_CHIP);
}

static void mainline_lvds(struct kunit *test)
{
	load_mainline(test, "panel-lvds");
	board_load(test, b156xw02);
	measure(test, "panel/compatible = \"panel-lvds\"; panel/width-mm = <344>;"
		"panel/height-mm = <194>;" PANEL_TIMING(69300000, 1366, 32, 24, 10, 768, 3, 4, 31));
}

static void mainline_dpi(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, shell_run("modprobe -q $0 || true", "drm_mipi_dsi"), 0);
	load_mainline(test, "panel-simple");
	board_load(test, mainline_dpi);
	measure(test, FIXED_RAILS PANEL_TIMING(33000000, 800, 40, 128, 88, 480, 1, 3, 21));
}

static struct kunit_case benchmark_cases[] = {
	KUNIT_CASE(ours_a035vl01),
	KUNIT_CASE(ours_hyperpixel35),
	KUNIT_CASE(ours_a070vw04_v3),
	KUNIT_CASE(ours_a070vw04_v4),
	KUNIT_CASE(ours_b156xw02),
	KUNIT_CASE(ours_ili9322),
	KUNIT_CASE(ours_dir_685),
	KUNIT_CASE(mainline_lvds),
	KUNIT_CASE(mainline_dpi),
	KUNIT_CASE(mainline_ili9322),
	{ }
};

/* The attribute keeps it out of make test. */
static struct kunit_suite benchmark_suite = {
	.name = "benchmark",
	.test_cases = benchmark_cases,
	.attr.speed = KUNIT_SPEED_VERY_SLOW,
};

kunit_test_suite(benchmark_suite);

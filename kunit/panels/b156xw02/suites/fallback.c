// SPDX-License-Identifier: GPL-2.0-only
/* A node that is also compatible with panel-lvds, beside mainline's driver of that name. */

#include <linux/device.h>

#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "harness/shell.h"

#define FALLBACK	"panel/compatible = \"auo,b156xw02-v3\", \"panel-lvds\";"

static const struct panel_case nodes[] = {
	{ "EDID", FALLBACK },
	{ "panel-timing", FALLBACK PANEL_TIMING(69300000, 1366, 32, 24, 10, 768, 3, 4, 31) },
};

KUNIT_ARRAY_PARAM_DESC(node, nodes, name);

static void unload_mainline(void *unused)
{
	shell_run("rmmod $0", "panel-lvds");
}

static void start_node(struct kunit *test)
{
	board_load(test, b156xw02);
	board_start_with(test, ((const struct panel_case *)test->param_value)->edit);
}

static int fallback_init(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, shell_run("modprobe $0", "panel-lvds"), 0);

	return kunit_add_action_or_reset(test, unload_mainline, NULL);
}

static void expect_ours(struct kunit *test)
{
	KUNIT_EXPECT_GT(test, log_count(LOGLEVEL_ERR, "problems parsing panel-timing"), 0);
	KUNIT_ASSERT_TRUE(test, panel_is_bound(test));
	KUNIT_EXPECT_STREQ(test, board_device(test, "panel")->driver->name, "panel-auo-b156xw02");
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

static void ours_binds_if_both_are_loaded(struct kunit *test)
{
	start_node(test);
	expect_ours(test);
}

static void ours_binds_if_it_loads_later(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, shell_run("rmmod $0", "panel-auo-b156xw02"), 0);
	start_node(test);
	KUNIT_EXPECT_FALSE(test, panel_is_bound(test));

	KUNIT_ASSERT_EQ(test, shell_run("modprobe $0", "panel-auo-b156xw02"), 0);
	board_settle();
	expect_ours(test);
}

static struct kunit_case fallback_cases[] = {
	KUNIT_CASE_PARAM(ours_binds_if_both_are_loaded, node_gen_params),
	KUNIT_CASE_PARAM(ours_binds_if_it_loads_later, node_gen_params),
	{ }
};

static struct kunit_suite fallback_suite = {
	.name = "b156xw02-fallback",
	.init = fallback_init,
	.test_cases = fallback_cases,
};

kunit_test_suite(fallback_suite);

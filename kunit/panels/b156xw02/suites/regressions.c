// SPDX-License-Identifier: GPL-2.0-only
/* Bugs that users of this and similar panels have reported. Each test is named for its bug. */

#include <linux/delay.h>

#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "../model/model.h"

#define ROM_ON_VDD	"-panel/vedid-supply; chip/vedid-net = \"vdd\";"

static void flash_before_stable_video(struct kunit *test)
{
	board_load(test, b156xw02);
	board_start(test);
	client_light(test);
	board_expect_checked(test, "lvds-to-backlight");
}

static void blink_at_boot(struct kunit *test)
{
	struct bench_net *vdd;

	board_load(test, b156xw02);
	board_start_with(test, ROM_ON_VDD "regulator-vdd/regulator-boot-on");
	client_light(test);
	vdd = bench_net("vdd", BENCH_RAIL);
	KUNIT_EXPECT_EQ(test, vdd->rises, 1);
	KUNIT_EXPECT_EQ(test, bench_net("backlight", BENCH_LOGIC)->rises, 1);
}

static void no_modes_without_an_edid(struct kunit *test)
{
	board_load(test, b156xw02);
	board_start_with(test, "chip/tft-bench,no-rom");
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

static void edid_read_cuts_the_off_time_short(struct kunit *test)
{
	board_load(test, b156xw02);
	board_start_with(test, ROM_ON_VDD);
	client_list_modes(test);
	msleep(100);
	client_light(test);
	KUNIT_EXPECT_EQ(test, bench_net("vdd", BENCH_RAIL)->rises, 2);
	board_expect_checked(test, "off-time");
}

static void ghost_image_after_blanking(struct kunit *test)
{
	board_load(test, b156xw02);
	board_start(test);
	client_light(test);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, b156xw02_model()->state, B156XW02_OFF);
}

static const struct panel_case lvds_outputs[] = {
	{ "imx6", "", .rules = { "h-active" } },
	{ "imx8", "" },
	{ "allwinner", "panel/compatible = \"auo,b156xw02-v3\", \"panel-lvds\"",
	  .rules = { "lvds-without-vdd" } },
	{ "sn65dsi83", "" },
};

KUNIT_ARRAY_PARAM_DESC(lvds_output, lvds_outputs, name);

static void leftover_bus_format_spoils_native_lvds(struct kunit *test)
{
	const struct panel_case *soc = test->param_value;

	board_load(test, b156xw02);
	board_edit(test, "board/tft-bench,soc = \"%s\"; panel/bus-format = <0x100a>", soc->name);
	board_start_with(test, soc->edit);
	panel_expect_accepted(test, "bus-format is not used; it is only for");
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));

	/* These controllers break that rule whatever the node says. */
	client_blank(test);
	if (soc->rules[0])
		board_expect_broken(test, soc->rules[0]);
}

static struct kunit_case regression_cases[] = {
	KUNIT_CASE(flash_before_stable_video),
	KUNIT_CASE(blink_at_boot),
	KUNIT_CASE(no_modes_without_an_edid),
	KUNIT_CASE(edid_read_cuts_the_off_time_short),
	KUNIT_CASE(ghost_image_after_blanking),
	KUNIT_CASE_PARAM(leftover_bus_format_spoils_native_lvds, lvds_output_gen_params),
	{ }
};

static struct kunit_suite regression_suite = {
	.name = "b156xw02-regressions",
	.test_cases = regression_cases,
};

kunit_test_suite(regression_suite);

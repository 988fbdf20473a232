// SPDX-License-Identifier: GPL-2.0-only
/* The driver in this folder, written for the released helpers, still lights its panels. */

#include <linux/delay.h>
#include <linux/device.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "bench/rule.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "harness/system.h"

static void expect_life_cycle(struct kunit *test, u32 mask)
{
	panel_expect_accepted(test, NULL);
	KUNIT_EXPECT_STREQ(test, board_device(test, "panel")->driver->name, "tft-released");

	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, mask));
	system_suspend(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, mask));
	client_blank(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
	KUNIT_EXPECT_FALSE(test, panel_backlight_is_on());
}

static void nine_bit_commands_and_properties(struct kunit *test)
{
	board_load(test, a035vl01);
	board_start_with(test, "panel/compatible = \"example,command\";"
			 "panel/example,level = <-5>; panel/example,number = <40>;"
			 "panel/example,word = \"second\";"
			 "panel/example,gamma = [0 4 8 b c d d e 0 4 8 d e f f f]");
	expect_life_cycle(test, 0xffffff);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_INFO, "level -5, number 2, word 1, gamma 4,"), 1);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_INFO, "advised 1, 3300000 uV, 0x100a, node 0"), 1);
}

static void wide_registers_and_refresh(struct kunit *test)
{
	unsigned int frames;

	board_load(test, a070vw04_v4);
	board_start_with(test, "panel/compatible = \"example,addr4\"");
	expect_life_cycle(test, 0xfcfcfc);

	client_light(test);
	frames = panel_spi_frames();
	msleep(600);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames + 2);
}

static void regmap_reads_and_own_modes(struct kunit *test)
{
	struct drm_display_mode *mode;

	board_load(test, ili9322);
	board_start_with(test, "panel/compatible = \"example,addr7\"");
	expect_life_cycle(test, 0xffffff);
	/* This driver asks the helper for 20 ms, and the chip's model wants 30 ms. */
	KUNIT_EXPECT_EQ(test, bench_finding("supply-to-reset-release")->measured / NSEC_PER_MSEC,
			20);
	board_expect_broken(test, "supply-to-reset-release");

	mode = list_first_entry(&client_connector(test)->modes, struct drm_display_mode, head);
	KUNIT_EXPECT_STREQ(test, mode->name, "own");
}

static struct kunit_case released_cases[] = {
	KUNIT_CASE(nine_bit_commands_and_properties),
	KUNIT_CASE(wide_registers_and_refresh),
	KUNIT_CASE(regmap_reads_and_own_modes),
	{ }
};

static struct kunit_suite released_suite = {
	.name = "released",
	.test_cases = released_cases,
};

kunit_test_suite(released_suite);

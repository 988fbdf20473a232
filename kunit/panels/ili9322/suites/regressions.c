// SPDX-License-Identifier: GPL-2.0-only
/* Bugs that users of this and similar panels have reported. Each test is named for its bug. */

#include <linux/device.h>

#include "bench/video.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"

static void parallel_clock_ten_times_too_high(struct kunit *test)
{
	board_load(test, ili9322);
	board_start(test);
	client_light(test);
	KUNIT_EXPECT_EQ(test, bench_video_mode()->pixelclock, 6400000);
}

static void porches_swapped(struct kunit *test)
{
	board_load(test, ili9322);
	board_start(test);
	client_light(test);
	KUNIT_EXPECT_EQ(test, bench_video_mode()->hfront_porch, 50);
	KUNIT_EXPECT_EQ(test, bench_video_mode()->vfront_porch, 4);
}

static void serial_rgb_has_no_mode(struct kunit *test)
{
	board_load(test, ili9322_serial);
	board_start(test);
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void id_read_unpowered(struct kunit *test)
{
	board_load(test, dir_685);
	board_start(test);
	KUNIT_EXPECT_TRUE(test, panel_is_bound(test));
	board_expect_checked(test, "access-while-off");
}

static void start_dir_685_lit(struct kunit *test)
{
	board_load(test, dir_685);
	board_start_with(test, "panel/backlight = <&backlight>");
	client_light(test);
}

static void global_reset_never_released(struct kunit *test)
{
	start_dir_685_lit(test);
	board_expect_checked(test, "access-in-global-reset");
}

static void rev_cleared_gives_a_negative(struct kunit *test)
{
	start_dir_685_lit(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void forbidden_rgbif_code(struct kunit *test)
{
	start_dir_685_lit(test);
	board_expect_checked(test, "forbidden-rgbif");
}

static void regulators_disabled_unbalanced(struct kunit *test)
{
	start_dir_685_lit(test);
	client_close();
	device_release_driver(board_device(test, "panel"));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "unbalanced"), 0);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

static struct kunit_case regression_cases[] = {
	KUNIT_CASE(parallel_clock_ten_times_too_high),
	KUNIT_CASE(porches_swapped),
	KUNIT_CASE(serial_rgb_has_no_mode),
	KUNIT_CASE(id_read_unpowered),
	KUNIT_CASE(global_reset_never_released),
	KUNIT_CASE(rev_cleared_gives_a_negative),
	KUNIT_CASE(forbidden_rgbif_code),
	KUNIT_CASE(regulators_disabled_unbalanced),
	{ }
};

static struct kunit_suite regression_suite = {
	.name = "ili9322-regressions",
	.test_cases = regression_cases,
};

kunit_test_suite(regression_suite);

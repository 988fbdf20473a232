// SPDX-License-Identifier: GPL-2.0-only
/* What users of these and like panels have run into, each as a test that it does not happen. */

#include <linux/device.h>
#include <linux/spi/spi.h>

#include "../bench/video.h"
#include "../harness/board.h"
#include "../harness/client.h"
#include "../harness/log.h"
#include "../harness/panel.h"
#include "../harness/shell.h"
#include "../models/auo-b156xw02-model.h"

#define ROM_ON_VDD	"-panel/vedid-supply; chip/vedid-net = \"vdd\";"

static void start_lit(struct kunit *test, const char *edit)
{
	board_start_with(test, edit);
	client_light(test);
}

/* The rule must have been put to the test; that it was kept is checked for every board. */
static void expect_checked(struct kunit *test, const char *rule)
{
	KUNIT_EXPECT_NOT_NULL_MSG(test, bench_finding(rule), "%s never applied", rule);
}

static void a035vl01_picture_decays_after_blanking(struct kunit *test)
{
	board_load(test, hyperpixel35);
	start_lit(test, "");
	client_blank(test);
	expect_checked(test, "dclk-stop-while-awake");
	expect_checked(test, "sleep-in-to-dclk-stop");
}

static void a035vl01_wrong_init_survives_a_reboot(struct kunit *test)
{
	board_load(test, hyperpixel35);
	start_lit(test, "chip/tft-bench,left-awake");
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

static void a035vl01_driver_does_not_load_by_itself(struct kunit *test)
{
	struct spi_device *spi;

	board_load(test, hyperpixel35);
	board_start(test);
	spi = to_spi_device(board_device(test, "panel"));
	KUNIT_EXPECT_STREQ(test, spi->modalias, "hyperpixel35");
	KUNIT_EXPECT_EQ(test, shell_run("test $(modprobe -R spi:$0) = panel_auo_a035vl01",
					spi->modalias), 0);
}

static void a035vl01_controller_refuses_9_bit_words(struct kunit *test)
{
	board_load(test, a035vl01);
	start_lit(test, "spi/tft-bench,8-bit-only");
	KUNIT_EXPECT_FALSE(test,
			   spi_is_bpw_supported(to_spi_device(board_device(test, "panel")), 9));
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void b156xw02_flash_before_stable_video(struct kunit *test)
{
	board_load(test, b156xw02);
	start_lit(test, "");
	expect_checked(test, "lvds-to-backlight");
}

static void b156xw02_blink_at_boot(struct kunit *test)
{
	struct bench_net *vdd;

	board_load(test, b156xw02);
	start_lit(test, ROM_ON_VDD "regulator-vdd/regulator-boot-on");
	vdd = bench_net("vdd", BENCH_RAIL);
	KUNIT_EXPECT_EQ(test, vdd->rises, 1);
	KUNIT_EXPECT_EQ(test, bench_net("backlight", BENCH_LOGIC)->rises, 1);
}

static void b156xw02_no_modes_without_an_edid(struct kunit *test)
{
	board_load(test, b156xw02);
	start_lit(test, "chip/tft-bench,no-rom");
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

static void b156xw02_edid_read_cuts_the_off_time_short(struct kunit *test)
{
	board_load(test, b156xw02);
	start_lit(test, ROM_ON_VDD);
	KUNIT_EXPECT_EQ(test, bench_net("vdd", BENCH_RAIL)->rises, 2);
	expect_checked(test, "off-time");
}

static void b156xw02_ghost_image_after_blanking(struct kunit *test)
{
	board_load(test, b156xw02);
	start_lit(test, "");
	client_blank(test);
	KUNIT_EXPECT_EQ(test, b156xw02_model()->state, B156XW02_OFF);
}

static void ili9322_parallel_clock_ten_times_too_high(struct kunit *test)
{
	board_load(test, ili9322);
	start_lit(test, "");
	KUNIT_EXPECT_EQ(test, bench_video_mode()->pixelclock, 6400000);
}

static void ili9322_porches_swapped(struct kunit *test)
{
	board_load(test, ili9322);
	start_lit(test, "");
	KUNIT_EXPECT_EQ(test, bench_video_mode()->hfront_porch, 50);
	KUNIT_EXPECT_EQ(test, bench_video_mode()->vfront_porch, 4);
}

static void ili9322_serial_rgb_has_no_mode(struct kunit *test)
{
	board_load(test, ili9322_serial);
	start_lit(test, "");
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void ili9322_id_read_unpowered(struct kunit *test)
{
	board_load(test, dir_685);
	board_start(test);
	KUNIT_EXPECT_TRUE(test, panel_is_bound(test));
	expect_checked(test, "access-while-off");
}

static void start_dir_685_lit(struct kunit *test)
{
	board_load(test, dir_685);
	start_lit(test, "panel/backlight = <&backlight>");
}

static void ili9322_global_reset_never_released(struct kunit *test)
{
	start_dir_685_lit(test);
	expect_checked(test, "access-in-global-reset");
}

static void ili9322_rev_cleared_gives_a_negative(struct kunit *test)
{
	start_dir_685_lit(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void ili9322_forbidden_rgbif_code(struct kunit *test)
{
	start_dir_685_lit(test);
	expect_checked(test, "forbidden-rgbif");
}

static void ili9322_regulators_disabled_unbalanced(struct kunit *test)
{
	start_dir_685_lit(test);
	client_close();
	device_release_driver(board_device(test, "panel"));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "unbalanced"), 0);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

static struct kunit_case complaints_cases[] = {
	KUNIT_CASE(a035vl01_picture_decays_after_blanking),
	KUNIT_CASE(a035vl01_wrong_init_survives_a_reboot),
	KUNIT_CASE(a035vl01_driver_does_not_load_by_itself),
	KUNIT_CASE(a035vl01_controller_refuses_9_bit_words),
	KUNIT_CASE(b156xw02_flash_before_stable_video),
	KUNIT_CASE(b156xw02_blink_at_boot),
	KUNIT_CASE(b156xw02_no_modes_without_an_edid),
	KUNIT_CASE(b156xw02_edid_read_cuts_the_off_time_short),
	KUNIT_CASE(b156xw02_ghost_image_after_blanking),
	KUNIT_CASE(ili9322_parallel_clock_ten_times_too_high),
	KUNIT_CASE(ili9322_porches_swapped),
	KUNIT_CASE(ili9322_serial_rgb_has_no_mode),
	KUNIT_CASE(ili9322_id_read_unpowered),
	KUNIT_CASE(ili9322_global_reset_never_released),
	KUNIT_CASE(ili9322_rev_cleared_gives_a_negative),
	KUNIT_CASE(ili9322_forbidden_rgbif_code),
	KUNIT_CASE(ili9322_regulators_disabled_unbalanced),
	{ }
};

static struct kunit_suite complaints_suite = {
	.name = "complaints",
	.test_cases = complaints_cases,
};

kunit_test_suite(complaints_suite);

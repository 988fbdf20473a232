// SPDX-License-Identifier: GPL-2.0-only
/* Bugs that users of this and similar panels have reported. Each test is named for its bug. */

#include <linux/spi/spi.h>

#include "harness/board.h"
#include "harness/client.h"
#include "harness/shell.h"

static void picture_decays_after_blanking(struct kunit *test)
{
	board_load(test, hyperpixel35);
	board_start(test);
	client_light(test);
	client_blank(test);
	board_expect_checked(test, "dclk-stop-while-awake");
	board_expect_checked(test, "sleep-in-to-dclk-stop");
}

static void wrong_init_survives_a_reboot(struct kunit *test)
{
	board_load(test, hyperpixel35);
	board_start_with(test, "chip/tft-bench,left-awake");
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

static void driver_does_not_load_by_itself(struct kunit *test)
{
	struct spi_device *spi;

	board_load(test, hyperpixel35);
	board_start(test);
	spi = to_spi_device(board_device(test, "panel"));
	KUNIT_EXPECT_STREQ(test, spi->modalias, "hyperpixel35");
	KUNIT_EXPECT_EQ(test, shell_run("test $(modprobe -R spi:$0) = panel_auo_a035vl01",
					spi->modalias), 0);
}

static void controller_refuses_9_bit_words(struct kunit *test)
{
	board_load(test, a035vl01);
	board_start_with(test, "spi/tft-bench,8-bit-only");
	client_light(test);
	KUNIT_EXPECT_FALSE(test,
			   spi_is_bpw_supported(to_spi_device(board_device(test, "panel")), 9));
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static struct kunit_case regression_cases[] = {
	KUNIT_CASE(picture_decays_after_blanking),
	KUNIT_CASE(wrong_init_survives_a_reboot),
	KUNIT_CASE(driver_does_not_load_by_itself),
	KUNIT_CASE(controller_refuses_9_bit_words),
	{ }
};

static struct kunit_suite regression_suite = {
	.name = "a035vl01-regressions",
	.test_cases = regression_cases,
};

kunit_test_suite(regression_suite);

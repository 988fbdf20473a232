// SPDX-License-Identifier: GPL-2.0-only
/* A tap on a dark panel is seen, and the panel's SPI words arrive whole under a finger. */

#include <linux/delay.h>
#include <linux/workqueue.h>

#include "bench/fault.h"
#include "harness/system.h"
#include "touch.h"

#define TAP_US		60000
#define SCAN_US		16667
#define COLOUR_BITS	0xfcfcfc

#define NEEDS_INTERRUPT	"chip-touch/tft-bench,scans-need-interrupt;"
#define PI_FORM(form)	"spi/sck-idle-input; gpio/tft-bench,pi-spi-gpio = \"" form "\";"

static const struct panel_case chips[] = {
	{ "always scans", "" },
	{ "scans only with its interrupt", NEEDS_INTERRUPT },
};

KUNIT_ARRAY_PARAM_DESC(chip, chips, name);

static const struct panel_case boards[] = {
	{ "mainline", "" },
	{ "mainline, needs its interrupt", NEEDS_INTERRUPT },
	{ "cs-first", PI_FORM("cs-first") },
	{ "cs-first, needs its interrupt", PI_FORM("cs-first") NEEDS_INTERRUPT },
	{ "clock-first", PI_FORM("clock-first") },
	{ "clock-first, needs its interrupt", PI_FORM("clock-first") NEEDS_INTERRUPT },
};

KUNIT_ARRAY_PARAM_DESC(board, boards, name);

static struct reader *start(struct kunit *test)
{
	const struct panel_case *how = test->param_value;

	board_edit(test, "chip-touch/tft-bench,scans-at-60-hz");

	return touch_start_with(test, how->edit);
}

static void sleep_us(unsigned long us)
{
	usleep_range(us, us + 1);
}

static void tap(void)
{
	touch_model_press(touch_model(), 0, 400, 240);
	sleep_us(TAP_US);
	touch_model_lift(touch_model(), 0);
}

/* The pauses differ, so that taps meet the polls and the chip's scans at all times. */
static void no_tap_is_missed_while_dark(struct kunit *test)
{
	struct reader *reader = start(test);
	unsigned int taps;

	client_blank(test);
	for (taps = 1; taps <= 200; taps++) {
		tap();
		sleep_us(100000 + 211 * taps);
		KUNIT_ASSERT_EQ(test, reader->presses, taps);
		touch_expect_none(test);
	}
}

static void tap_in_work(struct work_struct *work)
{
	tap();
}

/* The chip cannot scan while the sleep command is sent, if it needs its interrupt. */
static void no_tap_is_missed_as_the_panel_blanks(struct kunit *test)
{
	struct reader *reader = start(test);
	struct work_struct work;
	unsigned int taps;

	INIT_WORK_ONSTACK(&work, tap_in_work);
	for (taps = 1; taps <= 120; taps++) {
		/* A slow bus makes that time long enough to hide a scan. */
		touch_model()->stretch_us = 1000;
		sleep_us(431 * taps);
		schedule_work(&work);
		sleep_us(taps % 4 * 1000 + 1);
		client_blank(test);
		flush_work(&work);
		client_light(test);
		KUNIT_EXPECT_EQ(test, reader->presses, taps);
		reader->presses = taps;
	}
	destroy_work_on_stack(&work);
}

static void last_users_finger_is_not_reported(struct kunit *test)
{
	struct reader *reader = start(test);
	unsigned int us;

	for (us = 0; us < SCAN_US; us += 1000) {
		touch_model_press(touch_model(), 0, 100, 100);
		touch_wait_polls(2);
		touch_expect_only(test, 100, 100);
		reader_close(reader);
		touch_model_lift(touch_model(), 0);
		sleep_us(2 * SCAN_US + us);

		reader->presses = 0;
		reader_open(test, reader);
		touch_wait_polls(2);
		KUNIT_EXPECT_EQ(test, reader->presses, 0);
	}
}

static void expect_whole_words(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, COLOUR_BITS));
	KUNIT_EXPECT_EQ(test, touch_model()->num_clashes, 0);
	KUNIT_EXPECT_EQ(test, touch_model()->num_stray_writes, 0);
}

static void panel_blanks_and_wakes_under_a_finger(struct kunit *test)
{
	struct reader *reader = start(test);

	touch_model_press(touch_model(), 0, 100, 100);
	touch_wait_polls(2);
	client_blank(test);
	ssleep(1);
	panel_expect_light_in(test, 153000);
	expect_whole_words(test);
	KUNIT_EXPECT_EQ(test, reader->presses, 1);

	/* The one value with which the chip is known to work */
	KUNIT_EXPECT_EQ(test, touch_model()->regs[0x6e], 0x0e);

	system_suspend(test);
	expect_whole_words(test);
}

static void drag_goes_on_through_rewrites(struct kunit *test)
{
	struct reader *reader = start(test);
	unsigned int frames, x;

	panel_set_parameter(test, "refresh_ms", 150);
	client_blank(test);
	client_light(test);
	frames = panel_spi_frames();

	for (x = 100; x < 700; x += 20) {
		touch_model_press(touch_model(), 0, x, 100);
		touch_wait_polls(3);
		touch_expect_only(test, x, 100);
	}
	KUNIT_EXPECT_GT(test, panel_spi_frames(), frames + 500);
	KUNIT_EXPECT_EQ(test, reader->presses, 1);
	expect_whole_words(test);
}

/* Pimoroni's software has left the interrupt on, and nothing has opened the device yet. */
static void panel_boots_under_a_finger(struct kunit *test)
{
	const struct panel_case *how = test->param_value;

	board_edit(test, "chip-touch/tft-bench,interrupt-mode = <0x0e>");
	board_start_with(test, how->edit);
	touch_model_press(touch_model(), 0, 100, 100);
	client_light(test);
	expect_whole_words(test);
}

static void wake_outlasts_a_glitch_on_the_touch_bus(struct kunit *test)
{
	unsigned int transfer;

	start(test);
	touch_model_press(touch_model(), 0, 100, 100);
	for (transfer = 0; transfer < 30; transfer++) {
		client_blank(test);
		msleep(200);
		bench_fault_arm(BENCH_FAULT_I2C, transfer, 2);
		client_light(test);
		expect_whole_words(test);
	}
}

/* The second kind of chip would stay deaf for good. */
static void interrupt_comes_back_after_a_dead_bus(struct kunit *test)
{
	start(test);
	touch_model()->absent = true;
	client_blank(test);
	touch_model_preset(touch_model(), 0);
	touch_model()->absent = false;
	ssleep(2);

	touch_model_press(touch_model(), 0, 100, 100);
	touch_wait_polls(3);
	touch_expect_only(test, 100, 100);
}

static struct kunit_case waking_cases[] = {
	KUNIT_CASE_PARAM(no_tap_is_missed_while_dark, chip_gen_params),
	KUNIT_CASE_PARAM(no_tap_is_missed_as_the_panel_blanks, chip_gen_params),
	KUNIT_CASE_PARAM(last_users_finger_is_not_reported, chip_gen_params),
	KUNIT_CASE_PARAM(panel_blanks_and_wakes_under_a_finger, board_gen_params),
	KUNIT_CASE_PARAM(drag_goes_on_through_rewrites, board_gen_params),
	KUNIT_CASE_PARAM(panel_boots_under_a_finger, board_gen_params),
	KUNIT_CASE_PARAM(wake_outlasts_a_glitch_on_the_touch_bus, chip_gen_params),
	KUNIT_CASE_PARAM(interrupt_comes_back_after_a_dead_bus, chip_gen_params),
	{ }
};

static struct kunit_suite waking_suite = {
	.name = "touch-waking",
	.init = touch_load,
	.test_cases = waking_cases,
};

kunit_test_suite(waking_suite);

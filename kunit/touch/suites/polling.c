// SPDX-License-Identifier: GPL-2.0-only
/* When the touchscreen driver polls, and that it leaves the panel's clock pin alone. */

#include <linux/delay.h>

#include "harness/system.h"
#include "suites/panels.h"
#include "touch.h"

static void polls_every_17_ms(struct kunit *test)
{
	touch_start_with(test, "");
	touch_model()->num_messages = 0;
	touch_wait_polls(100);

	/* With no finger, a poll reads only the count. */
	KUNIT_EXPECT_EQ(test, touch_model()->num_messages, 200);
}

static void rests_while_closed(struct kunit *test)
{
	struct reader *reader = test->priv;

	board_start(test);
	client_light(test);
	touch_expect_no_poll(test);

	reader_open(test, reader);
	touch_press(0, 100, 100);
	touch_expect_only(test, 100, 100);
	reader_close(reader);
	touch_expect_no_poll(test);

	/* The next program asks the input core for the state. */
	KUNIT_EXPECT_FALSE(test, test_bit(BTN_TOUCH, reader->handle.dev->key));
}

static void rests_while_dark(struct kunit *test)
{
	board_start(test);
	reader_open(test, test->priv);
	touch_model_press(touch_model(), 0, 100, 100);
	touch_expect_no_poll(test);

	client_light(test);
	touch_wait_polls(1);
	touch_expect_only(test, 100, 100);

	client_blank(test);
	touch_expect_none(test);
	touch_expect_no_poll(test);
}

static void rests_if_the_panel_fails_to_light(struct kunit *test)
{
	board_start_with(test, BENCH_SPI);
	reader_open(test, test->priv);
	bench_fault_arm(BENCH_FAULT_SPI, 0, 1);
	client_light(test);
	KUNIT_ASSERT_FALSE(test, panel_backlight_is_on());
	touch_expect_no_poll(test);
}

static void follows_only_its_own_panel(struct kunit *test)
{
	struct device *touchscreen;

	touch_start_with(test, "touchscreen/panel = <&backlight>");
	touch_expect_no_poll(test);

	touchscreen = board_device(test, "touchscreen");
	KUNIT_ASSERT_EQ(test, device_reprobe(touchscreen), 0);
	board_settle();
	reader_open(test, test->priv);
	touch_expect_no_poll(test);
}

static void rests_after_shutdown(struct kunit *test)
{
	touch_start_with(test, "");
	system_shut_down(test);
	touch_expect_no_poll(test);
}

static void suspend_ends_the_contact(struct kunit *test)
{
	struct reader *reader = touch_start_with(test, "");

	touch_press(0, 100, 100);
	system_suspend(test);
	touch_wait_polls(1);
	touch_expect_only(test, 100, 100);
	KUNIT_EXPECT_EQ(test, reader->presses, 2);
}

/* The I2C bus may suspend before the panel does, and in the middle of a poll. */
static void own_suspend_waits_for_the_poll(struct kunit *test)
{
	struct device *touchscreen;

	touch_start_with(test, "");
	touchscreen = board_device(test, "touchscreen");
	touch_model()->stretch_us = 5000;
	touch_press(0, 100, 100);

	KUNIT_EXPECT_EQ(test, touchscreen->driver->pm->suspend(touchscreen), 0);
	touch_expect_none(test);
	touch_expect_no_poll(test);

	touch_model()->stretch_us = 0;
	KUNIT_EXPECT_EQ(test, touchscreen->driver->pm->resume(touchscreen), 0);
	touch_wait_polls(1);
	touch_expect_only(test, 100, 100);
}

static void binds_to_a_panel_that_is_lit_already(struct kunit *test)
{
	const struct device_driver *driver;
	struct device *touchscreen;

	touch_start_with(test, "");
	touchscreen = board_device(test, "touchscreen");
	driver = touchscreen->driver;
	touch_model()->stretch_us = 5000;
	touch_press(0, 100, 100);

	device_release_driver(touchscreen);
	touch_expect_no_poll(test);

	touch_model()->stretch_us = 0;
	KUNIT_ASSERT_EQ(test, device_driver_attach(driver, touchscreen), 0);
	reader_open(test, test->priv);
	touch_press(0, 200, 200);
	touch_expect_only(test, 200, 200);
}

static void outlasts_the_panels_driver(struct kunit *test)
{
	struct device *panel;

	touch_start_with(test, "");
	panel = board_device(test, "panel");
	touch_press(0, 100, 100);

	client_close();
	KUNIT_ASSERT_EQ(test, device_reprobe(panel), 0);
	board_settle();
	touch_expect_none(test);
	touch_expect_no_poll(test);

	client_light(test);
	touch_wait_polls(1);
	touch_expect_only(test, 100, 100);
}

/* Pimoroni's software has left the interrupt enabled, and the pin is the panel's clock. */
static void clock_pin_stays_quiet(struct kunit *test)
{
	struct bench_net *scl = bench_net("scl", BENCH_LOGIC);
	unsigned int rises;

	touch_start_with(test, "chip-touch/tft-bench,interrupt-mode = <0x0e>; spi/sck-idle-input;"
			 "gpio/tft-bench,pi-spi-gpio = \"cs-first\"");
	KUNIT_ASSERT_FALSE(test, touch_model_drives_pin(touch_model()));
	touch_model()->drove_pin = false;
	rises = scl->rises;

	touch_press(0, 100, 100);
	touch_press(1, 200, 200);
	touch_lift(0);
	touch_lift(1);

	KUNIT_EXPECT_EQ(test, scl->rises, rises);
	KUNIT_EXPECT_FALSE(test, touch_model()->drove_pin);
	KUNIT_EXPECT_EQ(test, touch_model()->num_writes, 1);
	KUNIT_EXPECT_EQ(test, touch_model()->num_stray_writes, 0);
}

static const struct panel_case forms[] = {
	{ "cs-first", "gpio/tft-bench,pi-spi-gpio = \"cs-first\"" },
	{ "clock-first", "gpio/tft-bench,pi-spi-gpio = \"clock-first\"" },
};

KUNIT_ARRAY_PARAM_DESC(form, forms, name);

/* With no touch driver, a finger holds the clock's pin high between the panel's frames. */
static void panel_lights_under_a_finger(struct kunit *test)
{
	const struct panel_case *form = test->param_value;

	board_edit(test, "touchscreen/status = \"disabled\"; spi/sck-idle-input");
	board_start_with(test, form->edit);
	touch_model_preset(touch_model(), 0x0e);
	touch_model_press(touch_model(), 0, 100, 100);

	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
	KUNIT_EXPECT_EQ(test, bench_net("scl", BENCH_LOGIC)->value, 1);
}

static struct kunit_case polling_cases[] = {
	KUNIT_CASE(polls_every_17_ms),
	KUNIT_CASE(rests_while_closed),
	KUNIT_CASE(rests_while_dark),
	KUNIT_CASE(rests_if_the_panel_fails_to_light),
	KUNIT_CASE(follows_only_its_own_panel),
	KUNIT_CASE(rests_after_shutdown),
	KUNIT_CASE(suspend_ends_the_contact),
	KUNIT_CASE(own_suspend_waits_for_the_poll),
	KUNIT_CASE(binds_to_a_panel_that_is_lit_already),
	KUNIT_CASE(outlasts_the_panels_driver),
	KUNIT_CASE(clock_pin_stays_quiet),
	KUNIT_CASE_PARAM(panel_lights_under_a_finger, form_gen_params),
	{ }
};

static struct kunit_suite polling_suite = {
	.name = "touch-polling",
	.init = touch_load,
	.test_cases = polling_cases,
};

kunit_test_suite(polling_suite);

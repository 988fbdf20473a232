// SPDX-License-Identifier: GPL-2.0-only
/* When the touchscreen driver polls, and how often. */

#include <linux/delay.h>

#include "harness/file.h"
#include "harness/log.h"
#include "harness/system.h"
#include "suites/panels.h"
#include "touch.h"

#define LIT_POLLS	(USEC_PER_SEC / TOUCH_POLL_US)
#define DARK_POLLS	(USEC_PER_SEC / TOUCH_DARK_POLL_US)

static void expect_polls(struct kunit *test, unsigned int in_a_second)
{
	touch_await_poll(test);
	touch_await_poll(test);
	KUNIT_EXPECT_EQ(test, touch_polls_in_a_second(), in_a_second);
}

/* The next kernel, or a firmware, may talk to the panel without this driver. */
static void expect_rest(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, touch_model_drives_pin(touch_model()));
	touch_expect_no_poll(test);
}

static void idle_poll_reads_only_the_count(struct kunit *test)
{
	touch_start_with(test, "");
	touch_model()->num_messages = 0;
	touch_wait_polls(100);
	KUNIT_EXPECT_EQ(test, touch_model()->num_messages, 200);
}

static void rests_while_closed(struct kunit *test)
{
	struct reader *reader = test->priv;

	board_start(test);
	client_light(test);
	expect_rest(test);

	reader_open(test, reader);
	touch_press(0, 100, 100);
	touch_expect_only(test, 100, 100);
	reader_close(reader);
	expect_rest(test);

	/* The next program asks the input core for the state. */
	KUNIT_EXPECT_FALSE(test, test_bit(BTN_TOUCH, reader->handle.dev->key));

	touch_model()->num_messages = 0;
	client_blank(test);
	system_suspend(test);
	KUNIT_EXPECT_EQ(test, touch_model()->num_messages, 0);
}

static void inhibit(struct kunit *test, const char *value)
{
	const struct reader *reader = test->priv;
	char path[64];

	snprintf(path, sizeof(path), "/sys/class/input/%s/inhibited",
		 dev_name(&reader->handle.dev->dev));
	KUNIT_ASSERT_EQ(test, file_write_text(path, value), 0);
}

static void rests_while_inhibited(struct kunit *test)
{
	touch_start_with(test, "");
	touch_press(0, 100, 100);
	inhibit(test, "1");
	touch_expect_none(test);
	system_suspend(test);
	expect_rest(test);

	inhibit(test, "0");
	touch_wait_polls(1);
	touch_expect_only(test, 100, 100);
}

static void slows_down_while_dark(struct kunit *test)
{
	board_start(test);
	reader_open(test, test->priv);
	expect_polls(test, DARK_POLLS);

	client_light(test);
	expect_polls(test, LIT_POLLS);

	client_blank(test);
	expect_polls(test, DARK_POLLS);
}

static void drag_keeps_the_full_rate_while_dark(struct kunit *test)
{
	struct reader *reader = touch_start_with(test, "");
	int x;

	touch_press(0, 100, 100);
	client_blank(test);
	touch_await_poll(test);
	for (x = 110; x < 200; x += 10) {
		touch_press(0, x, 100);
		touch_expect_only(test, x, 100);
	}
	KUNIT_EXPECT_EQ(test, reader->presses, 1);
}

static void stays_slow_if_the_panel_fails_to_light(struct kunit *test)
{
	board_start_with(test, BENCH_SPI);
	reader_open(test, test->priv);
	bench_fault_arm(BENCH_FAULT_SPI, 0, 1);
	client_light(test);
	KUNIT_ASSERT_FALSE(test, panel_backlight_is_on());
	expect_polls(test, DARK_POLLS);
}

static void follows_only_its_own_panel(struct kunit *test)
{
	touch_start_with(test, "touchscreen/panel = <&backlight>");
	expect_polls(test, DARK_POLLS);

	KUNIT_ASSERT_EQ(test, device_reprobe(board_device(test, "touchscreen")), 0);
	board_settle();
	reader_open(test, test->priv);
	touch_model()->num_writes = 0;
	expect_polls(test, DARK_POLLS);

	client_blank(test);
	client_light(test);
	expect_polls(test, DARK_POLLS);
	KUNIT_EXPECT_EQ(test, touch_model()->num_writes, 0);
}

static void without_a_panel_keeps_the_full_rate(struct kunit *test)
{
	board_start_with(test, "-touchscreen/panel; panel/status = \"disabled\"");
	reader_open(test, test->priv);
	expect_polls(test, LIT_POLLS);
	touch_press(0, 100, 100);
	touch_expect_only(test, 100, 100);
}

static void empty_panel_property_is_refused(struct kunit *test)
{
	struct reader *reader = test->priv;

	board_start_with(test, "touchscreen/panel = <0>");
	KUNIT_EXPECT_NULL(test, reader->handle.dev);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, "must name the panel's node"), 1);
}

static void rests_after_shutdown(struct kunit *test)
{
	touch_start_with(test, "");
	touch_press(0, 100, 100);
	system_shut_down_device(board_device(test, "touchscreen"));
	system_shut_down(test);
	expect_rest(test);
}

static void suspend_ends_the_contact(struct kunit *test)
{
	struct reader *reader = touch_start_with(test, "");

	touch_press(0, 100, 100);
	touch_model()->num_count_reads = 0;
	system_suspend(test);
	/* The system has slept for a second or more. */
	KUNIT_EXPECT_LT(test, touch_model()->num_count_reads, 10);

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
	touch_model()->num_messages = 0;
	client_blank(test);
	expect_rest(test);
	KUNIT_EXPECT_EQ(test, touch_model()->num_messages, 0);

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
	expect_rest(test);

	touch_model()->stretch_us = 0;
	KUNIT_ASSERT_EQ(test, device_driver_attach(driver, touchscreen), 0);
	reader_open(test, test->priv);
	touch_press(0, 200, 200);
	touch_expect_only(test, 200, 200);
	touch_lift(0);
	expect_polls(test, LIT_POLLS);
}

static void outlasts_the_panels_driver(struct kunit *test)
{
	touch_start_with(test, "");
	client_close();
	KUNIT_ASSERT_EQ(test, device_reprobe(board_device(test, "panel")), 0);
	board_settle();
	expect_polls(test, DARK_POLLS);

	client_light(test);
	expect_polls(test, LIT_POLLS);
}

static struct kunit_case polling_cases[] = {
	KUNIT_CASE(idle_poll_reads_only_the_count),
	KUNIT_CASE(rests_while_closed),
	KUNIT_CASE(rests_while_inhibited),
	KUNIT_CASE(slows_down_while_dark),
	KUNIT_CASE(drag_keeps_the_full_rate_while_dark),
	KUNIT_CASE(stays_slow_if_the_panel_fails_to_light),
	KUNIT_CASE(follows_only_its_own_panel),
	KUNIT_CASE(without_a_panel_keeps_the_full_rate),
	KUNIT_CASE(empty_panel_property_is_refused),
	KUNIT_CASE(rests_after_shutdown),
	KUNIT_CASE(suspend_ends_the_contact),
	KUNIT_CASE(own_suspend_waits_for_the_poll),
	KUNIT_CASE(binds_to_a_panel_that_is_lit_already),
	KUNIT_CASE(outlasts_the_panels_driver),
	{ }
};

static struct kunit_suite polling_suite = {
	.name = "touch-polling",
	.init = touch_load,
	.test_cases = polling_cases,
};

kunit_test_suite(polling_suite);

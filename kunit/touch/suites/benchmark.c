// SPDX-License-Identifier: GPL-2.0-only
/* The touchscreen's part of make benchmark. It goes to the log, as in suites/benchmark.c. */

#include <linux/delay.h>

#include "harness/wake-ups.h"
#include "touch.h"

static s64 time_to_report(struct kunit *test, s64 start)
{
	struct reader *reader = test->priv;

	touch_wait_polls(2);
	touch_expect_only(test, 400, 240);

	return reader->report_ns - start;
}

/*
 * The test cannot run during a poll, so a finger that lands just too late for one is
 * arranged in the model. It appears when the poll has read the count.
 */
static s64 time_missed_poll(struct kunit *test)
{
	struct touch_model *model = touch_model();

	touch_lift(0);
	touch_model_hold(model, 2);
	touch_press(0, 400, 240);
	touch_expect_none(test);

	return time_to_report(test, model->last_message_ns);
}

static void measure_touch(struct kunit *test)
{
	unsigned int closed, dark, polling;
	s64 transfer, worst;
	struct reader *reader = test->priv;

	board_start(test);
	client_light(test);
	touch_wait_polls(1);
	closed = wake_ups_in_a_minute(test, "hyperpixel35");

	/* Opening the device starts a poll at once. */
	touch_model_press(touch_model(), 0, 400, 240);
	reader_open(test, reader);
	transfer = time_to_report(test, bench_now_ns());

	usleep_range(2 * TOUCH_TRANSFER_US, 2 * TOUCH_TRANSFER_US);
	worst = time_missed_poll(test);

	touch_lift(0);
	polling = wake_ups_in_a_minute(test, "hyperpixel35");
	client_blank(test);
	dark = wake_ups_in_a_minute(test, "hyperpixel35");

	pr_info("touch figures: %lld %lld %u %u %u\n", worst, transfer, polling, closed, dark);
}

static struct kunit_case benchmark_cases[] = {
	KUNIT_CASE(measure_touch),
	{ }
};

static struct kunit_suite benchmark_suite = {
	.name = "benchmark-touch",
	.init = touch_load,
	.test_cases = benchmark_cases,
	.attr.speed = KUNIT_SPEED_VERY_SLOW,
};

kunit_test_suite(benchmark_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* The touchscreen's part of make benchmark. It goes to the log, as in suites/benchmark.c. */

#include <linux/delay.h>

#include "harness/wake-ups.h"
#include "touch.h"

#define POLLER	"input_dev_poller"

/*
 * The test cannot run during a poll, so a finger that lands just too late for one is arranged in
 * the model. It appears when the poll has read the count. Returns when it is reported.
 */
static s64 land_too_late(struct kunit *test)
{
	struct touch_model *model = touch_model();
	struct reader *reader = test->priv;
	s64 landed_ns;

	touch_await_poll(test);
	touch_model_hold(model, 2);
	touch_model_press(model, 0, 400, 240);
	touch_await_poll(test);
	touch_expect_none(test);

	landed_ns = model->last_message_ns;
	while (!reader->touching && bench_now_ns() < landed_ns + NSEC_PER_SEC)
		usleep_range(10, 10);
	touch_expect_only(test, 400, 240);

	return landed_ns;
}

/* The least that a poll can read for a finger: the count, the coordinates, and the count again */
static s64 time_transfers(struct kunit *test)
{
	struct i2c_client *client = to_i2c_client(board_device(test, "touchscreen"));
	s64 start = bench_now_ns();
	u8 coordinates[8];

	i2c_smbus_read_byte_data(client, 0x6d);
	i2c_smbus_read_i2c_block_data(client, 0x40, sizeof(coordinates), coordinates);
	i2c_smbus_read_byte_data(client, 0x6d);

	return bench_now_ns() - start;
}

static void measure_touch(struct kunit *test)
{
	s64 transfer, latency, wake, tap_to_light;
	struct reader *reader = test->priv;
	unsigned int closed, dark, lit;

	board_start(test);
	client_light(test);
	closed = wake_ups_in_a_minute(test, POLLER);
	transfer = time_transfers(test);

	reader_open(test, reader);
	touch_await_poll(test);
	lit = wake_ups_in_a_minute(test, POLLER);
	latency = -land_too_late(test);
	latency += reader->report_ns;
	touch_lift(0);

	client_blank(test);
	ssleep(1);
	touch_await_poll(test);
	dark = wake_ups_in_a_minute(test, POLLER);

	/* The client stands for a compositor that takes no time. */
	tap_to_light = -land_too_late(test);
	tap_to_light += bench_now_ns();
	wake = client_light(test);
	tap_to_light += wake;
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));

	pr_info("touch figures: %lld %lld %lld %lld %u %u %u\n", latency, transfer, wake,
		tap_to_light, lit, dark, closed);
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

// SPDX-License-Identifier: GPL-2.0-only
/* The bench's own parts, where no panel's suite leans on them. */

#include <linux/delay.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include "bench/fault.h"
#include "bench/i2c.h"
#include "bench/net.h"
#include "bench/rule.h"
#include "bench/video.h"
#include "harness/board.h"
#include "harness/heap.h"
#include "harness/log.h"

static int bench_test_init(struct kunit *test)
{
	board_load(test, bare);
	board_start(test);

	return 0;
}

static void clock_counts_single_nanoseconds(struct kunit *test)
{
	s64 start = bench_now_ns();

	ndelay(7);
	KUNIT_EXPECT_EQ(test, bench_now_ns() - start, 7);
}

static void report_has_name_value_and_limit(struct kunit *test)
{
	static const struct bench_rule rule = { "some-wait", BENCH_NS, "[A] a guess" };
	const char *report = "some-wait: measured 4.999 ms, must be at least 5.000 ms";

	KUNIT_EXPECT_TRUE(test, bench_check(&rule, 5000000, BENCH_AT_LEAST, 5000000));
	KUNIT_EXPECT_NULL(test, bench_first_broken());

	KUNIT_EXPECT_FALSE(test, bench_check(&rule, 4999999, BENCH_AT_LEAST, 5000000));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_NOTICE, report), 1);
	board_expect_broken(test, rule.name);
}

static void finding_keeps_the_worst_case(struct kunit *test)
{
	static const struct bench_rule rule = { "some-range", BENCH_COUNT, "[A] a guess" };

	bench_check_range(&rule, 15, 10, 20);
	bench_check_range(&rule, 19, 10, 20);
	bench_check_range(&rule, 12, 10, 20);
	KUNIT_EXPECT_EQ(test, bench_finding(rule.name)->measured, 19);
	KUNIT_EXPECT_EQ(test, bench_finding(rule.name)->limit, 20);
}

static void wrong_bus_format_gives_wrong_colours(struct kunit *test)
{
	static const u32 orange = 0xff8001;

	bench_video_set_frame(&orange, 1, 1);
	bench_video_set_formats(MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_RGB666_1X18);
	KUNIT_EXPECT_EQ(test, bench_video_pixel(0, 0), 0xfc8000);
	bench_video_set_formats(MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_RGB888_1X24);
	KUNIT_EXPECT_EQ(test, bench_video_pixel(0, 0), 0x03f800);
}

/* Answers a read with the complement of the last byte written. */
static int complement_message(struct bench_i2c_target *target, struct i2c_msg *msg)
{
	static u8 last;

	if (msg->flags & I2C_M_RD)
		msg->buf[0] = ~last;
	else
		last = msg->buf[0];

	return 0;
}

static int i2c_read_byte(struct kunit *test, u16 address, u8 offset)
{
	struct i2c_adapter *adapter = of_find_i2c_adapter_by_node(board_node(test, "i2c"));
	union i2c_smbus_data data;
	int ret;

	KUNIT_ASSERT_NOT_NULL(test, adapter);
	ret = i2c_smbus_xfer(adapter, address, 0, I2C_SMBUS_READ, offset, I2C_SMBUS_BYTE_DATA,
			     &data);
	put_device(&adapter->dev);

	return ret ?: data.byte;
}

static void i2c_core_reaches_a_target(struct kunit *test)
{
	static struct bench_i2c_target target = { .address = 0x50, .message = complement_message };

	KUNIT_ASSERT_EQ(test, devm_bench_i2c_attach(board_device(test, "i2c"), &target), 0);
	KUNIT_EXPECT_EQ(test, i2c_read_byte(test, 0x50, 0x12), 0xed);
	KUNIT_EXPECT_EQ(test, i2c_read_byte(test, 0x51, 0x12), -ENXIO);

	bench_fault_arm(BENCH_FAULT_I2C, 1, 1);
	KUNIT_EXPECT_EQ(test, i2c_read_byte(test, 0x50, 0x01), 0xfe);
	KUNIT_EXPECT_EQ(test, i2c_read_byte(test, 0x50, 0x02), -EIO);
	KUNIT_EXPECT_EQ(test, i2c_read_byte(test, 0x50, 0x03), 0xfc);
}

static void heap_meter_counts_what_is_not_freed(struct kunit *test)
{
	void *first, *second;

	heap_start_counting();
	first = kzalloc(1, GFP_KERNEL);
	second = kzalloc(1, GFP_KERNEL);
	KUNIT_EXPECT_EQ(test, heap_live_objects(), 2);
	kfree(first);
	KUNIT_EXPECT_EQ(test, heap_live_objects(), 1);
	kfree(second);
	heap_stop_counting();
}

static struct kunit_case bench_cases[] = {
	KUNIT_CASE(clock_counts_single_nanoseconds),
	KUNIT_CASE(report_has_name_value_and_limit),
	KUNIT_CASE(finding_keeps_the_worst_case),
	KUNIT_CASE(wrong_bus_format_gives_wrong_colours),
	KUNIT_CASE(i2c_core_reaches_a_target),
	KUNIT_CASE(heap_meter_counts_what_is_not_freed),
	{ }
};

static struct kunit_suite bench_suite = {
	.name = "bench",
	.init = bench_test_init,
	.test_cases = bench_cases,
};

kunit_test_suite(bench_suite);

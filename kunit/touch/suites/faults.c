// SPDX-License-Identifier: GPL-2.0-only
/* The touchscreen driver with a failing bus, a chip that sends junk, and no chip at all. */

#include <linux/delay.h>

#include "bench/fault.h"
#include "harness/log.h"
#include "touch.h"

#define POLL_TRANSFERS	3

static unsigned int log_lines(struct kunit *test)
{
	return log_count(LOGLEVEL_INFO, dev_name(board_device(test, "touchscreen")));
}

static void each_failing_transfer_spares_a_drag(struct kunit *test)
{
	struct reader *reader = touch_start_with(test, "");
	unsigned int transfer, count;

	log_forget();
	for (transfer = 0; transfer < POLL_TRANSFERS; transfer++) {
		for (count = 1; count <= 2; count++) {
			touch_press(0, 100, 100);
			bench_fault_arm(BENCH_FAULT_I2C, transfer, count);
			touch_press(0, 120, 100);
			touch_wait_polls(count - 1);
			touch_expect_only(test, 100, 100);
			touch_wait_polls(1);
			touch_expect_only(test, 120, 100);
		}
	}
	KUNIT_EXPECT_EQ(test, reader->presses, 1);
	KUNIT_EXPECT_EQ(test, log_lines(test), 0);
}

static void lift_off_during_a_failure_is_seen(struct kunit *test)
{
	touch_start_with(test, "");
	touch_press(0, 100, 100);
	bench_fault_arm(BENCH_FAULT_I2C, 0, 1);
	touch_lift(0);
	touch_wait_polls(1);
	touch_expect_none(test);
}

struct junk_case {
	const char *name;
	enum touch_model_junk junk;
	u16 value;
	bool absent;
};

static const struct junk_case junk_cases[] = {
	{ "far off the glass", TOUCH_JUNK_COORDS, 1024 },
	{ "one corrupt byte", TOUCH_JUNK_FIRST_X, 1024 },
	{ "all ones", TOUCH_JUNK_ALL_ONES },
	{ "no acknowledge", .absent = true },
};

KUNIT_ARRAY_PARAM_DESC(junk, junk_cases, name);

static void spoil(const struct junk_case *how)
{
	touch_model()->junk = how->junk;
	touch_model()->junk_value = how->value;
	touch_model()->absent = how->absent;
}

static void lasting_fault_lifts_the_contacts(struct kunit *test)
{
	const struct junk_case *how = test->param_value;
	struct reader *reader = touch_start_with(test, "");
	static const struct junk_case sound;
	int outage;

	log_forget();
	for (outage = 1; outage <= 3; outage++) {
		touch_press(0, 100, 100);
		spoil(how);
		touch_wait_polls(2);
		touch_expect_only(test, 100, 100);
		touch_wait_polls(1);
		touch_expect_none(test);

		/* Only after a bus error does the next try wait for a second. */
		spoil(&sound);
		if (how->absent) {
			touch_wait_polls(49);
			touch_expect_none(test);
		}
		touch_wait_polls(how->absent ? 5 : 1);
		touch_await_poll(test);
		touch_expect_only(test, 100, 100);
		KUNIT_EXPECT_EQ(test, reader->presses, 1 + outage);
	}

	KUNIT_EXPECT_EQ(test, log_lines(test), 1);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "cannot read the touch chip"), 1);
}

static void third_finger_leaves_two_contacts(struct kunit *test)
{
	struct reader *reader = touch_start_with(test, "");
	int x;

	log_forget();
	touch_model()->junk = TOUCH_JUNK_COUNT;
	touch_model()->junk_value = 3;
	touch_press(0, 100, 100);
	for (x = 600; x < 700; x += 10) {
		touch_press(1, x, 400);
		KUNIT_EXPECT_EQ(test, reader_slot_at(reader, x, 400), 1);
	}
	KUNIT_EXPECT_EQ(test, reader->presses, 2);
	KUNIT_EXPECT_EQ(test, log_lines(test), 0);
}

/* A second finger comes or goes in every poll, just after the first read of the count. */
static void changing_count_is_read_again(struct kunit *test)
{
	struct reader *reader = touch_start_with(test, "");
	int poll;

	log_forget();
	touch_press(0, 100, 100);
	for (poll = 1; poll <= 10; poll++) {
		touch_model_hold(touch_model(), 2);
		if (poll % 2)
			touch_press(1, 600, 400);
		else
			touch_lift(1);
		KUNIT_EXPECT_EQ(test, reader_contacts(reader), 1 + poll % 2);
	}
	KUNIT_EXPECT_EQ(test, log_lines(test), 0);
}

static void count_without_coordinates_is_no_contact(struct kunit *test)
{
	touch_start_with(test, "");
	touch_model()->junk = TOUCH_JUNK_COUNT;
	touch_model()->junk_value = 2;
	touch_press(0, 300, 300);
	touch_expect_only(test, 300, 300);
	touch_lift(0);
	touch_expect_none(test);
}

static void dead_chip_is_tried_once_a_second(struct kunit *test)
{
	touch_start_with(test, "");
	log_forget();
	touch_model()->absent = true;
	touch_wait_polls(3);
	touch_model()->num_unanswered = 0;
	usleep_range(60 * USEC_PER_SEC, 60 * USEC_PER_SEC);

	/* A timer that long is up to 80 ms late. */
	KUNIT_EXPECT_GE(test, touch_model()->num_unanswered, 55);
	KUNIT_EXPECT_LE(test, touch_model()->num_unanswered, 60);
	KUNIT_EXPECT_EQ(test, log_lines(test), 1);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

static void revived_chip_is_set_up_again(struct kunit *test)
{
	touch_start_with(test, "");
	bench_fault_arm(BENCH_FAULT_I2C, 0, 1);
	touch_model_preset(touch_model(), 0);
	touch_wait_polls(2);
	KUNIT_EXPECT_EQ(test, touch_model()->regs[0x6e], 0x0e);

	/* Only the enable bit may differ from the one value that is known to work. */
	reader_close(test->priv);
	KUNIT_EXPECT_EQ(test, touch_model()->regs[0x6e], 0x0e & ~BIT(3));
}

static void missing_chip_costs_one_line(struct kunit *test)
{
	struct reader *reader = test->priv;

	board_start_with(test, "chip-touch/tft-bench,absent");
	client_light(test);

	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
	KUNIT_EXPECT_NULL(test, reader->handle.dev);
	KUNIT_EXPECT_EQ(test, log_lines(test), 1);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, "the touch chip does not answer"), 1);
	KUNIT_EXPECT_EQ(test, touch_model()->num_unanswered, 3);
	touch_expect_no_poll(test);
}

static void probe_outlasts_a_glitch(struct kunit *test)
{
	bench_fault_arm(BENCH_FAULT_I2C, 0, 2);
	touch_start_with(test, "");
	touch_press(0, 100, 100);
	touch_expect_only(test, 100, 100);
}

/* Blanking takes 72 ms by itself, and a timeout 100 ms. */
static void expect_blank_after(struct kunit *test, unsigned int timeouts)
{
	s64 start = bench_now_ns();

	client_blank(test);
	KUNIT_EXPECT_LT(test, bench_now_ns() - start, (75 + 100 * timeouts) * NSEC_PER_MSEC);

	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

/* The panel has to wait for the interrupt to be off, but tries only once on a dead chip. */
static void stuck_bus_only_delays_the_panel(struct kunit *test)
{
	touch_start_with(test, "");
	touch_model()->stuck = true;
	expect_blank_after(test, 3);

	touch_await_poll(test);
	msleep(200);
	expect_blank_after(test, 1);
}

/* The kernel's cores shrug some of these off, so probe need not fail. */
static void each_allocation_of_probe(struct kunit *test)
{
	struct reader *reader = touch_start_with(test, "");
	struct device *touchscreen = board_device(test, "touchscreen");
	const struct device_driver *driver = touchscreen->driver;
	unsigned int nth = 0, refusals = 0;
	bool hit;

	touch_model_press(touch_model(), 0, 100, 100);
	do {
		device_release_driver(touchscreen);
		current->fail_nth = ++nth;
		refusals += !!device_driver_attach(driver, touchscreen);
		hit = !current->fail_nth;
		current->fail_nth = 0;

		KUNIT_ASSERT_EQ(test, !reader->handle.dev, !touchscreen->driver);
		if (touchscreen->driver) {
			memset(reader->slots, 0, sizeof(reader->slots));
			reader_open(test, reader);
			touch_wait_polls(1);
			touch_expect_only(test, 100, 100);
		}
	} while (hit);

	KUNIT_EXPECT_GT(test, refusals, 5);
}

static struct kunit_case faults_cases[] = {
	KUNIT_CASE(each_failing_transfer_spares_a_drag),
	KUNIT_CASE(lift_off_during_a_failure_is_seen),
	KUNIT_CASE_PARAM(lasting_fault_lifts_the_contacts, junk_gen_params),
	KUNIT_CASE(third_finger_leaves_two_contacts),
	KUNIT_CASE(changing_count_is_read_again),
	KUNIT_CASE(count_without_coordinates_is_no_contact),
	KUNIT_CASE(dead_chip_is_tried_once_a_second),
	KUNIT_CASE(revived_chip_is_set_up_again),
	KUNIT_CASE(missing_chip_costs_one_line),
	KUNIT_CASE(probe_outlasts_a_glitch),
	KUNIT_CASE(stuck_bus_only_delays_the_panel),
	KUNIT_CASE(each_allocation_of_probe),
	{ }
};

static struct kunit_suite faults_suite = {
	.name = "touch-faults",
	.init = touch_load,
	.test_cases = faults_cases,
};

kunit_test_suite(faults_suite);

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>

#include "touch.h"

int touch_load(struct kunit *test)
{
	/* The reader comes first, so that it outlasts the board's device. */
	test->priv = reader_create(test);
	board_load(test, hyperpixel35_touch);

	return 0;
}

void touch_await_poll(struct kunit *test)
{
	s64 last_ns = touch_model()->last_message_ns;
	int ms = 0;

	while (touch_model()->last_message_ns == last_ns) {
		KUNIT_ASSERT_LT_MSG(test, ms++, 2 * MSEC_PER_SEC, "no poll comes");
		usleep_range(USEC_PER_MSEC, USEC_PER_MSEC + 1);
	}
	usleep_range(2 * TOUCH_TRANSFER_US, 2 * TOUCH_TRANSFER_US);
}

struct reader *touch_start_with(struct kunit *test, const char *edits)
{
	board_start_with(test, edits);
	client_light(test);
	reader_open(test, test->priv);
	touch_await_poll(test);

	return test->priv;
}

void touch_wait_polls(unsigned int polls)
{
	usleep_range(polls * TOUCH_POLL_US, polls * TOUCH_POLL_US);
}

void touch_press(unsigned int finger, u16 x, u16 y)
{
	touch_model_press(touch_model(), finger, x, y);
	touch_wait_polls(1);
}

void touch_lift(unsigned int finger)
{
	touch_model_lift(touch_model(), finger);
	touch_wait_polls(1);
}

void touch_expect_only(struct kunit *test, int x, int y)
{
	const struct reader *reader = test->priv;

	KUNIT_EXPECT_EQ(test, reader_contacts(reader), 1);
	KUNIT_EXPECT_GE_MSG(test, reader_slot_at(reader, x, y), 0, "no contact at %d, %d", x, y);
	KUNIT_EXPECT_TRUE(test, reader->touching);
}

void touch_expect_none(struct kunit *test)
{
	const struct reader *reader = test->priv;

	KUNIT_EXPECT_EQ(test, reader_contacts(reader), 0);
	KUNIT_EXPECT_FALSE(test, reader->touching);
}

unsigned int touch_polls_in_a_second(void)
{
	touch_model()->num_count_reads = 0;
	usleep_range(USEC_PER_SEC, USEC_PER_SEC + 1);

	return touch_model()->num_count_reads;
}

void touch_expect_no_poll(struct kunit *test)
{
	s64 last_ns = touch_model()->last_message_ns;

	ssleep(10);
	KUNIT_EXPECT_EQ(test, touch_model()->last_message_ns, last_ns);
}

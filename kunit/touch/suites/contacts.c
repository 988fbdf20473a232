// SPDX-License-Identifier: GPL-2.0-only
/* What the touchscreen driver reports for fingers, however the chip lays them out. */

#include <linux/prandom.h>

#include "touch.h"

struct chip_case {
	const char *name;
	enum touch_model_order order;
	bool stale;
};

/*
 * A chip that keeps each finger's point and also its last coordinates is left out. One
 * reading cannot tell which finger has lifted, and no other driver allows for it.
 */
static const struct chip_case chips[] = {
	{ "fixed points", TOUCH_ORDER_FIXED },
	{ "packed", TOUCH_ORDER_PACKED },
	{ "packed, stale", TOUCH_ORDER_PACKED, true },
	{ "sorted", TOUCH_ORDER_BY_X },
	{ "sorted, stale", TOUCH_ORDER_BY_X, true },
};

KUNIT_ARRAY_PARAM_DESC(chip, chips, name);

static struct reader *start_chip(struct kunit *test)
{
	const struct chip_case *chip = test->param_value;
	struct reader *reader = touch_start_with(test, "");

	touch_model()->order = chip->order;
	touch_model()->stale = chip->stale;

	return reader;
}

static void taps(struct kunit *test)
{
	struct reader *reader = start_chip(test);
	int i;

	for (i = 0; i < 3; i++) {
		touch_press(0, 700, 300);
		touch_expect_only(test, 700, 300);
		touch_lift(0);
		touch_expect_none(test);
	}
	touch_wait_polls(10);
	KUNIT_EXPECT_EQ(test, reader->presses, 3);
	KUNIT_EXPECT_EQ(test, reader->reports, 6);
}

static void drag_is_one_contact(struct kunit *test)
{
	struct reader *reader = start_chip(test);
	int x;

	for (x = 5; x < 800; x += 31) {
		touch_press(0, x, 479 - x / 2);
		touch_expect_only(test, x, 479 - x / 2);
	}
	KUNIT_EXPECT_EQ(test, reader->presses, 1);
}

static void crossing_fingers_keep_their_slots(struct kunit *test)
{
	struct reader *reader = start_chip(test);
	int x;

	touch_press(0, 100, 200);
	for (x = 100; x <= 700; x += 40) {
		touch_model_press(touch_model(), 0, x, 200);
		touch_press(1, 800 - x, 290);
		KUNIT_EXPECT_EQ(test, reader_slot_at(reader, x, 200), 0);
		KUNIT_EXPECT_EQ(test, reader_slot_at(reader, 800 - x, 290), 1);
	}

	touch_lift(0);
	touch_expect_only(test, 100, 290);
	KUNIT_EXPECT_TRUE(test, reader->slots[1].down);
	touch_lift(1);
	touch_expect_none(test);
	KUNIT_EXPECT_EQ(test, reader->presses, 2);
}

static const struct pairing_case {
	const char *name;
	enum touch_model_pairing pairing;
} pairings[] = {
	{ "right", TOUCH_PAIRS_RIGHT },
	{ "crossed", TOUCH_PAIRS_CROSSED },
	{ "sorted", TOUCH_PAIRS_SORTED },
};

KUNIT_ARRAY_PARAM_DESC(pairing, pairings, name);

static void move_both(struct kunit *test, int x0, int y0, int x1, int y1)
{
	touch_model_press(touch_model(), 0, x0, y0);
	touch_press(1, x1, y1);
	KUNIT_EXPECT_EQ_MSG(test, reader_slot_at(test->priv, x0, y0), 0, "%d, %d", x0, y0);
	KUNIT_EXPECT_EQ_MSG(test, reader_slot_at(test->priv, x1, y1), 1, "%d, %d", x1, y1);
}

static void pinch_is_reported_where_it_is(struct kunit *test)
{
	const struct pairing_case *chip = test->param_value;
	int rises, step;

	touch_start_with(test, "");
	for (rises = -1; rises <= 1; rises += 2) {
		touch_model()->pairing = chip->pairing;
		touch_press(0, 340, 240 - 40 * rises);
		for (step = 0; step < 16; step++) {
			move_both(test, 340 - 20 * step, 240 - (40 + 12 * step) * rises,
				  460 + 20 * step, 240 + (40 + 12 * step) * rises);
			/* The fault comes and goes. */
			touch_model()->pairing = step % 5 == 4 ? TOUCH_PAIRS_RIGHT : chip->pairing;
		}
		touch_lift(0);
		touch_lift(1);
	}
}

/* Two fingers turn past the level, with jitter. Nearness alone would turn them back. */
static void right_pairing_stands_near_a_sense_line(struct kunit *test)
{
	static const int tilts[] = { -60, -40, -20, -5, -12, 12, 4, -9, 14, 20, 40, 60, 80 };
	int i;

	touch_start_with(test, "");
	touch_press(0, 200, 240 - tilts[0]);
	for (i = 0; i < ARRAY_SIZE(tilts); i++)
		move_both(test, 200, 240 - tilts[i], 600, 240 + tilts[i]);
}

/* A poll takes six messages. A finger lifts after each of them in turn. */
static void lift_during_a_poll_leaves_no_ghost(struct kunit *test)
{
	struct reader *reader = start_chip(test);
	unsigned int messages, finger;

	for (messages = 1; messages <= 6; messages++) {
		for (finger = 0; finger < 2; finger++) {
			reader->presses = 0;
			touch_press(0, 100, 100);
			touch_press(1, 600, 400);

			touch_model_hold(touch_model(), messages);
			touch_lift(finger);
			KUNIT_EXPECT_EQ(test, reader_contacts(reader),
					(reader_slot_at(reader, 100, 100) == 0) +
					(reader_slot_at(reader, 600, 400) == 1));
			KUNIT_EXPECT_TRUE_MSG(test, reader->slots[!finger].down,
					      "finger %u after %u", finger, messages);

			touch_model_hold(touch_model(), messages);
			touch_lift(!finger);
			touch_wait_polls(1);
			touch_expect_none(test);
			KUNIT_EXPECT_EQ(test, reader->presses, 2);
		}
	}
}

static void random_fingers_are_reported_exactly(struct kunit *test)
{
	struct reader *reader = start_chip(test);
	struct reader_contact fingers[2] = {}, *finger;
	struct rnd_state dice;
	int step, i;

	prandom_seed_state(&dice, 35);
	for (step = 0; step < 200; step++) {
		i = prandom_u32_state(&dice) % 2;
		finger = &fingers[i];
		finger->down = prandom_u32_state(&dice) % 3;
		finger->x = 1 + prandom_u32_state(&dice) % 799;
		finger->y = prandom_u32_state(&dice) % 480;
		if (finger->down)
			touch_press(i, finger->x, finger->y);
		else
			touch_lift(i);
		/* No finger jumps like this, so let it come to rest before the other one does. */
		touch_wait_polls(1);

		KUNIT_ASSERT_EQ(test, reader_contacts(reader), fingers[0].down + fingers[1].down);
		for (finger = fingers; finger < fingers + 2; finger++)
			KUNIT_ASSERT_TRUE(test, !finger->down ||
					  reader_slot_at(reader, finger->x, finger->y) >= 0);
	}
}

static void edges_stay_in_range(struct kunit *test)
{
	touch_start_with(test, "");
	touch_press(0, TOUCH_MODEL_MAX_X, TOUCH_MODEL_MAX_Y);
	touch_expect_only(test, 799, 479);
	touch_press(0, 0, 5);
	touch_expect_only(test, 0, 5);
	touch_press(0, 5, 0);
	touch_expect_only(test, 5, 0);

	touch_model()->junk = TOUCH_JUNK_COORDS;
	touch_model()->junk_value = 1023;
	touch_wait_polls(1);
	touch_expect_only(test, 799, 479);
}

static void larger_panel_has_larger_coordinates(struct kunit *test)
{
	touch_start_with(test, "touchscreen/touchscreen-size-x = <1280>");
	touch_model()->junk = TOUCH_JUNK_COORDS;
	touch_model()->junk_value = 1280;
	touch_press(0, 100, 100);
	touch_expect_only(test, 1279, 479);

	touch_model()->junk_value = 1281;
	touch_wait_polls(3);
	touch_expect_none(test);
}

struct axes_case {
	const char *name;
	const char *edit;
	int x, y, max_x, max_y;
};

/* For a finger at (100, 480) */
static const struct axes_case axes_cases[] = {
	{ "raw", "", 100, 479, 799, 479 },
	{ "inverted x", "touchscreen/touchscreen-inverted-x", 699, 479, 799, 479 },
	{ "inverted y", "touchscreen/touchscreen-inverted-y", 100, 0, 799, 479 },
	{ "swapped", "touchscreen/touchscreen-swapped-x-y", 479, 100, 479, 799 },
	{ "inverted and swapped",
	  "touchscreen/touchscreen-inverted-x; touchscreen/touchscreen-swapped-x-y",
	  479, 699, 479, 799 },
	{ "smaller", "touchscreen/touchscreen-size-y = <470>; touchscreen/touchscreen-inverted-y",
	  100, 0, 799, 469 },
};

KUNIT_ARRAY_PARAM_DESC(axes, axes_cases, name);

static void standard_properties_apply(struct kunit *test)
{
	const struct axes_case *axes = test->param_value;
	struct input_dev *input = touch_start_with(test, axes->edit)->handle.dev;

	touch_press(0, 100, 480);
	touch_expect_only(test, axes->x, axes->y);
	KUNIT_EXPECT_EQ(test, input_abs_get_max(input, ABS_MT_POSITION_X), axes->max_x);
	KUNIT_EXPECT_EQ(test, input_abs_get_max(input, ABS_MT_POSITION_Y), axes->max_y);

	/* For programs that know only one contact */
	KUNIT_EXPECT_EQ(test, input_abs_get_val(input, ABS_X), axes->x);
	KUNIT_EXPECT_EQ(test, input_abs_get_max(input, ABS_Y), axes->max_y);
}

/* Desktops tell a touchscreen by these, and their settings name it. */
static void device_is_a_touchscreen(struct kunit *test)
{
	struct input_dev *input = touch_start_with(test, "")->handle.dev;

	KUNIT_EXPECT_STREQ(test, input->name, "HyperPixel 3.5 touchscreen");
	KUNIT_EXPECT_EQ(test, input->id.bustype, BUS_I2C);
	KUNIT_EXPECT_TRUE(test, test_bit(INPUT_PROP_DIRECT, input->propbit));
	KUNIT_EXPECT_EQ(test, input_abs_get_max(input, ABS_MT_SLOT), 1);
	KUNIT_EXPECT_EQ(test, input_abs_get_min(input, ABS_MT_POSITION_X), 0);
	KUNIT_EXPECT_EQ(test, input_abs_get_min(input, ABS_MT_POSITION_Y), 0);
}

static struct kunit_case contacts_cases[] = {
	KUNIT_CASE_PARAM(taps, chip_gen_params),
	KUNIT_CASE_PARAM(drag_is_one_contact, chip_gen_params),
	KUNIT_CASE_PARAM(crossing_fingers_keep_their_slots, chip_gen_params),
	KUNIT_CASE_PARAM(pinch_is_reported_where_it_is, pairing_gen_params),
	KUNIT_CASE(right_pairing_stands_near_a_sense_line),
	KUNIT_CASE_PARAM(lift_during_a_poll_leaves_no_ghost, chip_gen_params),
	KUNIT_CASE_PARAM(random_fingers_are_reported_exactly, chip_gen_params),
	KUNIT_CASE(edges_stay_in_range),
	KUNIT_CASE(larger_panel_has_larger_coordinates),
	KUNIT_CASE_PARAM(standard_properties_apply, axes_gen_params),
	KUNIT_CASE(device_is_a_touchscreen),
	{ }
};

static struct kunit_suite contacts_suite = {
	.name = "touch-contacts",
	.init = touch_load,
	.test_cases = contacts_cases,
};

kunit_test_suite(contacts_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* What a write to sysfs puts on a HyperPixel's bus, whose clock pin the touch chip shares. */

#include "../model/model.h"
#include "touch/suites/touch.h"

#define PARAMETER(byte)	(A035VL01_PARAMETER | (byte))

static void vcom_changes_under_a_finger(struct kunit *test)
{
	static const u16 expected[] = {
		0xc5, PARAMETER(0x80), PARAMETER(0x81), 0xc6, PARAMETER(0xbd), PARAMETER(0x84),
		0xc7, PARAMETER(0xbd), PARAMETER(0x84),
	};
	struct reader *reader = touch_start_with(test, "");
	struct a035vl01_model *model = a035vl01_model();

	touch_press(0, 100, 100);
	model->num_words = 0;
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "vcom_microvolt", "15000"), 0);
	KUNIT_EXPECT_EQ(test, model->num_words, ARRAY_SIZE(expected));
	KUNIT_EXPECT_MEMEQ(test, model->words, expected, sizeof(expected));
	KUNIT_EXPECT_EQ(test, touch_model()->num_clashes, 0);

	touch_wait_polls(3);
	touch_expect_only(test, 100, 100);
	KUNIT_EXPECT_EQ(test, reader->presses, 1);
}

/* The model takes a curve from E0h or E1h alone, but a real chip may need the words around them. */
static void gamma_is_sent_as_in_the_init_table(struct kunit *test)
{
	static const u16 before[] = {
		0xf2, PARAMETER(0x00), PARAMETER(0x00), PARAMETER(0x82), 0x26, PARAMETER(0x08),
		0xe0,
	};
	static const u16 after[] = { 0x26, PARAMETER(0x08) };
	struct a035vl01_model *model;

	touch_start_with(test, "");
	touch_press(0, 100, 100);
	model = a035vl01_model();
	model->num_words = 0;
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "gamma_negative",
					       "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15"), 0);

	KUNIT_ASSERT_EQ(test, model->num_words, 42);
	KUNIT_EXPECT_MEMEQ(test, model->words, before, sizeof(before));
	KUNIT_EXPECT_MEMEQ(test, model->words + 40, after, sizeof(after));
	KUNIT_EXPECT_EQ(test, touch_model()->num_clashes, 0);
}

static struct kunit_case tuning_cases[] = {
	KUNIT_CASE(vcom_changes_under_a_finger),
	KUNIT_CASE(gamma_is_sent_as_in_the_init_table),
	{ }
};

static struct kunit_suite tuning_suite = {
	.name = "a035vl01-tuning",
	.init = touch_load,
	.test_cases = tuning_cases,
};

kunit_test_suite(tuning_suite);

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The touch chip's model on GPIO 27, which is also the panel's SPI clock. Neither chip has
 * a driver here: the tests send words through spi-gpio, and ask the panel's model for them.
 */

#include <linux/delay.h>
#include <linux/spi/spi.h>

#include "harness/board.h"
#include "panels/a035vl01/model/model.h"
#include "../model/model.h"

#define TOUCH_CHIP	"board/chip-touch/compatible = \"tft-bench,hyperpixel35-touch\";"
#define NO_DRIVER	"panel/compatible = \"tft-bench,none\"; display/status = \"disabled\";"
#define PI(form)	"gpio/tft-bench,pi-spi-gpio = \"" form "\";"
#define MODE_0		"-panel/spi-cpol; -panel/spi-cpha;"

/* The panel takes this at any time. */
#define DISPLAY_OFF	0x28

struct bus {
	const char *name;
	const char *edits;
	/* Between frames, the clock's pin is an output at one level, or else an input. */
	bool held_high;
	bool held_low;
};

/* With cs-first in mode 3, words are spoilt even with no touch chip. */
static const struct bus buses[] = {
	{ "mainline, mode 3", "", .held_high = true },
	{ "mainline, mode 0", MODE_0, .held_low = true },
	{ "cs-first, mode 0", PI("cs-first") MODE_0 },
	{ "clock-first, mode 3", PI("clock-first") },
	{ "clock-first, mode 0", PI("clock-first") MODE_0 },
};

KUNIT_ARRAY_PARAM_DESC(bus, buses, name);

static struct touch_model *model;
static struct bench_net *scl;
static struct spi_device *spi;

static bool word_arrives(struct kunit *test)
{
	struct a035vl01_model *panel = a035vl01_model();
	u16 word = DISPLAY_OFF;
	struct spi_transfer transfer = { .tx_buf = &word, .len = 2, .bits_per_word = 9 };

	panel->num_words = 0;
	KUNIT_ASSERT_EQ(test, spi_sync_transfer(spi, &transfer, 1), 0);

	return panel->num_words == 1 && panel->words[0] == DISPLAY_OFF;
}

static const struct bus *start_bus(struct kunit *test)
{
	const struct bus *bus = test->param_value;
	struct spi_transfer empty = { };

	board_load(test, hyperpixel35);
	board_edit(test, TOUCH_CHIP NO_DRIVER);
	board_start_with(test, bus->edits);

	model = touch_model();
	KUNIT_ASSERT_NOT_NULL(test, model);
	scl = bench_net("scl", BENCH_LOGIC);
	spi = to_spi_device(board_device(test, "panel"));

	/* The panel needs 120 ms after power-on. */
	msleep(120);

	/* Mainline's clock starts low, so its first frame in mode 3 has an edge too many. */
	KUNIT_ASSERT_EQ(test, spi_sync_transfer(spi, &empty, 1), 0);
	KUNIT_ASSERT_TRUE(test, word_arrives(test));

	return bus;
}

static void inactive_interrupt_lets_words_through(struct kunit *test)
{
	const struct bus *bus = start_bus(test);

	touch_model_preset(model, 0x0e);
	KUNIT_EXPECT_TRUE(test, word_arrives(test));
	KUNIT_EXPECT_EQ(test, scl->value, bus->held_high);

	touch_model_preset(model, 0x0a);
	KUNIT_EXPECT_TRUE(test, word_arrives(test));
	KUNIT_EXPECT_EQ(test, scl->value, !bus->held_low);

	touch_model_preset(model, 0x06);
	touch_model_press(model, 0, 5, 6);
	KUNIT_EXPECT_TRUE(test, word_arrives(test));
	KUNIT_EXPECT_EQ(test, model->num_clashes, 0);
}

static void active_interrupt_spoils_words(struct kunit *test)
{
	const struct bus *bus = start_bus(test);

	touch_model_preset(model, 0x0e);
	touch_model_press(model, 0, 5, 6);
	KUNIT_EXPECT_EQ(test, scl->value, 1);
	KUNIT_EXPECT_EQ(test, model->num_clashes, bus->held_low);

	/* The clock is low once in each bit, and in mode 0 once more at the end. */
	KUNIT_EXPECT_FALSE(test, word_arrives(test));
	KUNIT_EXPECT_EQ(test, model->num_clashes, strstr(bus->edits, MODE_0) ? 10 : 9);

	model->num_clashes = 0;
	touch_model_lift(model, 0);
	KUNIT_EXPECT_EQ(test, scl->value, bus->held_high);
	KUNIT_EXPECT_TRUE(test, word_arrives(test));
	KUNIT_EXPECT_EQ(test, model->num_clashes, 0);
}

static void active_low_interrupt_spoils_words_too(struct kunit *test)
{
	const struct bus *bus = start_bus(test);

	touch_model_preset(model, 0x0a);
	touch_model_press(model, 0, 5, 6);
	KUNIT_EXPECT_EQ(test, scl->value, 0);
	KUNIT_EXPECT_EQ(test, model->num_clashes, bus->held_high);
	KUNIT_EXPECT_FALSE(test, word_arrives(test));

	touch_model_preset(model, 0x02);
	KUNIT_EXPECT_TRUE(test, word_arrives(test));
}

static void chip_can_go_and_come_back(struct kunit *test)
{
	const struct bus *bus = start_bus(test);
	struct device *chip = board_device(test, "chip-touch");

	touch_model_preset(model, 0x0e);
	touch_model_press(model, 0, 5, 6);
	device_release_driver(chip);
	KUNIT_EXPECT_EQ(test, scl->value, bus->held_high);
	KUNIT_EXPECT_TRUE(test, word_arrives(test));

	KUNIT_ASSERT_EQ(test, device_attach(chip), 1);
	KUNIT_EXPECT_EQ(test, scl->value, bus->held_high);
}

static struct kunit_case touch_model_pin_cases[] = {
	KUNIT_CASE_PARAM(inactive_interrupt_lets_words_through, bus_gen_params),
	KUNIT_CASE_PARAM(active_interrupt_spoils_words, bus_gen_params),
	KUNIT_CASE_PARAM(active_low_interrupt_spoils_words_too, bus_gen_params),
	KUNIT_CASE_PARAM(chip_can_go_and_come_back, bus_gen_params),
	{ }
};

static struct kunit_suite touch_model_pin_suite = {
	.name = "touch-model-pin",
	.test_cases = touch_model_pin_cases,
};

kunit_test_suite(touch_model_pin_suite);

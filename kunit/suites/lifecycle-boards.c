// SPDX-License-Identifier: GPL-2.0-only

#include "../bench/fault.h"
#include "../harness/board.h"
#include "../harness/client.h"
#include "../harness/panel.h"
#include "lifecycle.h"

#define LATE_CLOCK	"display/tft-bench,late-clock"

#define SPI		BIT(BENCH_FAULT_SPI)
#define RAILS		BIT(BENCH_FAULT_RAIL_ON)
#define RESET		BIT(BENCH_FAULT_GPIO)

#define LOADER(name)				\
static void load_##name(struct kunit *test)	\
{						\
	board_load(test, name);			\
}

LOADER(a035vl01)
LOADER(hyperpixel35)
LOADER(a070vw04_v3)
LOADER(a070vw04_v4)
LOADER(b156xw02)
LOADER(ili9322)
LOADER(ili9322_serial)

static const struct lifecycle_board boards[] = {
	{ "a035vl01", load_a035vl01, "", 0xffffff, RAILS | RESET },
	{ "a035vl01, late clock", load_a035vl01, LATE_CLOCK, 0xffffff, SPI, "parameter-count" },
	{ "hyperpixel35", load_hyperpixel35, "", 0xfcfcfc },
	{ "a070vw04-v3", load_a070vw04_v3, "", 0xffffff, SPI | RAILS },
	{ "a070vw04-v4, late clock", load_a070vw04_v4, LATE_CLOCK, 0xfcfcfc, SPI },
	{ "b156xw02", load_b156xw02, "", 0xfcfcfc, RAILS },
	{ "ili9322", load_ili9322, "", 0xffffff, SPI | RAILS | RESET, "access-in-global-reset" },
	{ "ili9322-serial", load_ili9322_serial, "", 0xffffff },
};

KUNIT_ARRAY_PARAM_DESC(board, boards, name);

const void *lifecycle_gen_params(const void *prev, char *desc)
{
	return board_gen_params(prev, desc);
}

const void *lifecycle_next_with(const void *prev, char *desc, unsigned int fault)
{
	const struct lifecycle_board *board = prev;

	do
		board = board_gen_params(board, desc);
	while (board && !(board->faults & BIT(fault)));

	return board;
}

void lifecycle_load(struct kunit *test)
{
	const struct lifecycle_board *board = test->param_value;

	board->load(test);
	board_edit(test, "%s", board->edit);
}

void lifecycle_expect_lit(struct kunit *test)
{
	const struct lifecycle_board *board = test->param_value;

	KUNIT_EXPECT_TRUE(test, client_sees_card(0, board->mask));
	board_expect_no_broken_rule(test);
}

void lifecycle_expect_off(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, panel_backlight_is_on());
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

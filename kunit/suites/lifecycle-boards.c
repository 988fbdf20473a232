// SPDX-License-Identifier: GPL-2.0-only

#include <drm/drm_panel.h>

#include "../bench/fault.h"
#include "../bench/video.h"
#include "../harness/board.h"
#include "../harness/client.h"
#include "../harness/panel.h"
#include "lifecycle.h"

#define LATE_CLOCK	"display/tft-bench,late-clock"
#define OWN_SPI		"spi/compatible = \"tft-bench,spi\";"

#define SPI		(BIT(BENCH_FAULT_SPI) | BIT(BENCH_FAULT_SPI_LATE))
#define I2C		BIT(BENCH_FAULT_I2C)
#define RAILS		(BIT(BENCH_FAULT_RAIL_ON) | BIT(BENCH_FAULT_RAIL_OFF) | \
			 BIT(BENCH_FAULT_RAIL_QUERY))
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
LOADER(dir_685)

/* Each compatible has one board on which every fault that can strike it is tried. */
static const struct lifecycle_board boards[] = {
	{ "a035vl01", load_a035vl01, "", 0xffffff, SPI | RAILS | RESET, "parameter-count" },
	{ "a035vl01, late clock", load_a035vl01, LATE_CLOCK, 0xffffff },
	{ "hyperpixel35", load_hyperpixel35, OWN_SPI, 0xfcfcfc, SPI, "parameter-count" },
	{ "hyperpixel35, spi-gpio", load_hyperpixel35, "", 0xfcfcfc },
	{ "a070vw04-v3", load_a070vw04_v3, "", 0xffffff, SPI | RAILS },
	{ "a070vw04-v4", load_a070vw04_v4, LATE_CLOCK, 0xfcfcfc, SPI | RAILS },
	{ "b156xw02", load_b156xw02, "", 0xfcfcfc, I2C | RAILS },
	{ "ili9322", load_ili9322, "", 0xffffff, SPI | RAILS | RESET, "access-in-global-reset" },
	{ "ili9322-serial", load_ili9322_serial, "", 0xffffff },
	{ "dir-685", load_dir_685, OWN_SPI "panel/backlight = <&backlight>", 0xffffff, SPI | RAILS,
	  "access-in-global-reset" },
};

const void *lifecycle_next_with(const void *prev, char *desc, unsigned int faults)
{
	const struct lifecycle_board *board = prev;

	for (board = board ? board + 1 : boards; board < boards + ARRAY_SIZE(boards); board++) {
		if (board->faults & faults) {
			strscpy(desc, board->name, KUNIT_PARAM_DESC_SIZE);
			return board;
		}
	}

	return NULL;
}

KUNIT_ARRAY_PARAM_DESC(board, boards, name);

const void *lifecycle_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	return GENERATOR_CALL(board_gen_params, prev, desc);
}

const void *lifecycle_leg_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	static const struct lifecycle_board *row;
	static struct lifecycle_leg leg;

	if (prev && leg.more) {
		leg.start += LIFECYCLE_LEG;
	} else {
		row = lifecycle_next_with(prev ? row : NULL, desc, ~0U);
		if (!row)
			return NULL;
		leg = (struct lifecycle_leg){ .board = *row };
	}
	leg.more = false;
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, from %u", row->name, leg.start);

	return &leg;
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

void lifecycle_light_directly(struct kunit *test, const struct videomode *mode)
{
	drm_panel_prepare(board_drm_panel(test));
	bench_video_start(mode);
	drm_panel_enable(board_drm_panel(test));
	KUNIT_EXPECT_TRUE(test, panel_backlight_is_on());
}

void lifecycle_darken_directly(struct kunit *test)
{
	drm_panel_disable(board_drm_panel(test));
	bench_video_stop();
	drm_panel_unprepare(board_drm_panel(test));
	lifecycle_expect_off(test);
}

void lifecycle_forgive(struct kunit *test, unsigned int fault)
{
	const struct lifecycle_board *board = test->param_value;

	if (BIT(fault) & SPI && board->cut_short)
		board_forgive(board->cut_short);

	/* A reset line that cannot be driven is not driven. */
	if (fault == BENCH_FAULT_GPIO)
		board_forgive("supply-off-without-reset");

	/* The controller starts its video whether or not prepare succeeded. */
	if (fault == BENCH_FAULT_RAIL_ON || fault == BENCH_FAULT_RAIL_QUERY)
		board_forgive("lvds-without-vdd");
}

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/module.h>

#include <drm/drm_panel.h>

#include "bench/fault.h"
#include "bench/video.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "test-board.h"

bool on_kernel_defaults;
module_param(on_kernel_defaults, bool, 0);
MODULE_PARM_DESC(on_kernel_defaults, "fw_devlink and the regulators' clean-up are active");

void wait_for_regulator_clean_up(void)
{
	/* Its timer can be an eighth late. */
	while (ktime_get_seconds() < 35)
		ssleep(1);
}

/* KUnit runs one case at a time, so all generators can share this. */
static struct board_param param;

static struct board_param *next_board(const void *prev, char *desc)
{
	if (prev)
		param = (struct board_param){ param.panel, param.board + 1 };
	else
		param = (struct board_param){ all_panels, all_panels[0]->boards };

	while (!param.board->name) {
		if (!*++param.panel)
			return NULL;
		param.board = (*param.panel)->boards;
	}
	strscpy(desc, param.board->name, KUNIT_PARAM_DESC_SIZE);

	return &param;
}

const void *every_board_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	return next_board(prev, desc);
}

const void *next_board_with(const void *prev, char *desc,
			    bool (*is_wanted)(const struct panel_tests *chip,
					      const struct test_board *board))
{
	do
		prev = next_board(prev, desc);
	while (prev && !is_wanted(*param.panel, param.board));

	return prev;
}

DEFINE_BOARD_GENERATOR(with_faults, board->faults)

const void *batch_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	if (prev && param.another_batch)
		param.first_step += BATCH_STEPS;
	else if (!GENERATOR_CALL(with_faults, prev, desc))
		return NULL;

	param.another_batch = false;
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, from %u", param.board->name, param.first_step);

	return &param;
}

void lifecycle_load(struct kunit *test)
{
	const struct test_board *board = board_param(test)->board;

	board->load(test);
	board_edit(test, "%s", board->edit);
}

void lifecycle_expect_lit(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, board_param(test)->board->mask));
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
	const struct unavoidable_rules *rules = &panel_under_test(test)->unavoidable;

	if (BIT(fault) & SPI_FAULTS)
		board_forgive(rules->spi_fault);

	if (fault == BENCH_FAULT_GPIO)
		board_forgive(rules->reset_fault);

	/* The controller starts its video whether or not prepare succeeded. */
	if (fault == BENCH_FAULT_RAIL_ON || fault == BENCH_FAULT_RAIL_QUERY ||
	    fault == BENCH_FAULT_GPIO)
		board_forgive(rules->unpowered_video);
}

// SPDX-License-Identifier: GPL-2.0-only
/* What every driver must do when a call into the board fails. */

#include <drm/drm_panel.h>

#include "../bench/fault.h"
#include "../harness/board.h"
#include "../harness/client.h"
#include "../harness/panel.h"
#include "lifecycle.h"

#define BOARDS_WITH(name, fault)					\
static const void *with_##name(const void *prev, char *desc)		\
{									\
	return lifecycle_next_with(prev, desc, fault);			\
}

BOARDS_WITH(spi, BENCH_FAULT_SPI)
BOARDS_WITH(rails, BENCH_FAULT_RAIL_ON)
BOARDS_WITH(reset, BENCH_FAULT_GPIO)

/* Fails each call of a cold power cycle in turn. */
static void fail_each(struct kunit *test, enum bench_fault fault)
{
	const struct lifecycle_board *board = test->param_value;
	unsigned int call, hits;

	lifecycle_load(test);
	board_start(test);
	client_list_modes(test);

	for (call = 0; ; call++) {
		bench_fault_arm(fault, call, 1);
		client_light(test);
		KUNIT_EXPECT_EQ_MSG(test, panel_backlight_is_on(), !bench_fault_hits(fault),
				    "call %u", call);
		client_blank(test);
		lifecycle_expect_off(test);
		hits = bench_fault_hits(fault);
		bench_faults_reset();

		client_light(test);
		if (board->cut_short && (fault == BENCH_FAULT_SPI || fault == BENCH_FAULT_SPI_LATE))
			board_forgive(board->cut_short);
		/* A reset line that cannot be driven is not driven. */
		if (fault == BENCH_FAULT_GPIO)
			board_forgive("supply-off-without-reset");
		/* The controller starts its video whether or not prepare succeeded. */
		if (fault == BENCH_FAULT_RAIL_ON)
			board_forgive("lvds-without-vdd");
		lifecycle_expect_lit(test);

		client_blank(test);
		if (!hits || test->status == KUNIT_FAILURE)
			break;
	}
	KUNIT_EXPECT_GT(test, call, 0);
}

static void each_spi_transfer(struct kunit *test)
{
	fail_each(test, BENCH_FAULT_SPI);
}

static void each_spi_transfer_after_its_bits(struct kunit *test)
{
	fail_each(test, BENCH_FAULT_SPI_LATE);
}

static void each_rail_on(struct kunit *test)
{
	fail_each(test, BENCH_FAULT_RAIL_ON);
}

static void each_rail_off(struct kunit *test)
{
	fail_each(test, BENCH_FAULT_RAIL_OFF);
}

static void each_change_of_reset(struct kunit *test)
{
	fail_each(test, BENCH_FAULT_GPIO);
}

/* Linux 6.1 makes all four calls, whatever became of the first. */
static void calls_go_on_after_failed_prepare(struct kunit *test)
{
	struct drm_panel *panel;

	lifecycle_load(test);
	board_start(test);
	panel = of_drm_find_panel(board_node(test, "panel"));
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);

	bench_fault_arm(BENCH_FAULT_RAIL_ON, 0, 1);
	KUNIT_EXPECT_EQ(test, panel->funcs->prepare(panel), -EIO);
	KUNIT_EXPECT_LT(test, panel->funcs->enable(panel), 0);
	lifecycle_expect_off(test);
	KUNIT_EXPECT_EQ(test, panel->funcs->disable(panel), 0);
	KUNIT_EXPECT_EQ(test, panel->funcs->unprepare(panel), 0);
	KUNIT_EXPECT_EQ(test, panel->funcs->unprepare(panel), 0);

	client_light(test);
	lifecycle_expect_lit(test);
}

static struct kunit_case faults_cases[] = {
	KUNIT_CASE_PARAM(each_spi_transfer, with_spi),
	KUNIT_CASE_PARAM(each_spi_transfer_after_its_bits, with_spi),
	KUNIT_CASE_PARAM(each_rail_on, with_rails),
	KUNIT_CASE_PARAM(each_rail_off, with_rails),
	KUNIT_CASE_PARAM(each_change_of_reset, with_reset),
	KUNIT_CASE_PARAM(calls_go_on_after_failed_prepare, with_rails),
	{ }
};

static struct kunit_suite faults_suite = {
	.name = "faults",
	.test_cases = faults_cases,
};

kunit_test_suite(faults_suite);

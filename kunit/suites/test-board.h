/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs a test on every panel's boards, for the shared suites. */

#ifndef SUITES_TEST_BOARD_H
#define SUITES_TEST_BOARD_H

#include "bench/compat.h"
#include "panels.h"

struct videomode;

/* KUnit times a case out after five simulated minutes, so long tests run in batches. */
#define BATCH_STEPS	100

/**
 * struct board_param - the test parameter that the generators below return
 * @panel: the board's chip, as an entry of all_panels
 * @board: the board
 * @first_step: 0 in a board's first batch, and BATCH_STEPS more in each later one
 * @another_batch: the test sets this to run again on the same board
 */
struct board_param {
	const struct panel_tests *const *panel;
	const struct test_board *board;
	unsigned int first_step;
	bool another_batch;
};

/* Every board */
const void *every_board_gen_params(GENERATOR_PARAMS(const void *prev, char *desc));

/* The boards that take faults, each in as many batches as the test asks for */
const void *batch_gen_params(GENERATOR_PARAMS(const void *prev, char *desc));

const void *next_board_with(const void *prev, char *desc,
			    bool (*is_wanted)(const struct panel_tests *chip,
					      const struct test_board *board));

/* Defines a generator of the boards that meet @condition, which may use "chip" and "board". */
#define DEFINE_BOARD_GENERATOR(name, condition)						\
static bool name##_wants(const struct panel_tests *chip, const struct test_board *board)	\
{											\
	return condition;								\
}											\
											\
static const void *(name)(GENERATOR_PARAMS(const void *prev, char *desc))		\
{											\
	return next_board_with(prev, desc, name##_wants);				\
}

/* The kernel was booted without fw_devlink=off and regulator_ignore_unused. */
extern bool on_kernel_defaults;

/* The regulator core switches unused regulators off 30 s after boot. This sleeps past that. */
void wait_for_regulator_clean_up(void);

static inline struct board_param *board_param(struct kunit *test)
{
	return (struct board_param *)test->param_value;
}

static inline const struct panel_tests *panel_under_test(struct kunit *test)
{
	return *board_param(test)->panel;
}

void lifecycle_load(struct kunit *test);
void lifecycle_expect_lit(struct kunit *test);
void lifecycle_expect_off(struct kunit *test);

/* The test calls the panel itself, in the order that a controller like vc4 would. */
void lifecycle_light_directly(struct kunit *test, const struct videomode *mode);
void lifecycle_darken_directly(struct kunit *test);

/* Forgives the rules that this injected fault breaks, whatever the driver does. */
void lifecycle_forgive(struct kunit *test, unsigned int fault);

#endif

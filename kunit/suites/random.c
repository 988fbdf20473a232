// SPDX-License-Identifier: GPL-2.0-only
/* A seeded random walk through all that can happen to a bound panel. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include "bench/fault.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/file.h"
#include "harness/heap.h"
#include "harness/panel.h"
#include "harness/system.h"
#include "test-setting.h"

/* Objects that come and go with the kernel's own business */
#define HEAP_SLACK	2

static unsigned int steps = BATCH_STEPS;
module_param(steps, uint, 0);
MODULE_PARM_DESC(steps, "The length of each board's random walk");

static struct walk {
	struct rnd_state random;
	bool wanted_lit;
	bool spoilt;		/* a fault has struck since the last blank */
	unsigned long struck;	/* those that have since it was last lit */
	enum bench_fault fault;
	unsigned int heap_at_half_way;
} walk;

static u32 dice(u32 sides)
{
	return prandom_u32_state(&walk.random) % sides;
}

static void light(struct kunit *test)
{
	client_light(test);
	walk.wanted_lit = true;
}

static void blank(struct kunit *test)
{
	client_blank(test);
	walk.wanted_lit = false;
}

static void start_a_new_client(struct kunit *test)
{
	client_close();
	light(test);
}

static void let_time_pass(struct kunit *test)
{
	msleep(dice(1200));
}

static void change_some_settings(struct kunit *test)
{
	for_each_setting(test)
		if (dice(2) && setting_write_another(test, setting))
			KUNIT_EXPECT_TRUE(test, bench_fault_hits(walk.fault));
	settings_expect_in_files(test);
}

static void write_to_sysfs(struct kunit *test)
{
	struct backlight_device *backlight = dev_get_drvdata(board_device(test, "backlight"));
	char path[80], level[8];

	snprintf(path, sizeof(path), "/sys/class/backlight/%s/brightness",
		 dev_name(&backlight->dev));
	snprintf(level, sizeof(level), "%u", 1 + dice(backlight->props.max_brightness));
	KUNIT_EXPECT_EQ(test, file_write_text(path, level), 0);

	change_some_settings(test);
	if (panel_under_test(test)->write_sysfs)
		panel_under_test(test)->write_sysfs(test, dice);
}

static void arm_a_fault(struct kunit *test)
{
	const struct test_board *board = board_param(test)->board;

	do
		walk.fault = dice(BENCH_NUM_FAULTS);
	while (!(board->faults & BIT(walk.fault)));

	bench_faults_reset();
	bench_fault_arm(walk.fault, dice(2) ? dice(4) : dice(70), 1);
}

static void take_a_step(struct kunit *test)
{
	static void (* const moves[])(struct kunit *test) = {
		light, light, light, light, blank, blank, blank, blank, start_a_new_client,
		client_list_modes, let_time_pass, let_time_pass, write_to_sysfs, write_to_sysfs,
		system_suspend, arm_a_fault,
	};

	moves[dice(ARRAY_SIZE(moves))](test);

	if (bench_fault_hits(walk.fault)) {
		walk.spoilt = true;
		walk.struck |= BIT(walk.fault);
		bench_faults_reset();
	}
}

/* A command cut short shows only at the next, so a fault is forgiven until the panel is lit. */
static void check(struct kunit *test)
{
	unsigned int fault;

	for_each_set_bit(fault, &walk.struck, BENCH_NUM_FAULTS)
		lifecycle_forgive(test, fault);
	board_expect_no_broken_rule(test);

	if (!walk.wanted_lit) {
		lifecycle_expect_off(test);
		walk.spoilt = false;
	} else if (!walk.spoilt || panel_backlight_is_on()) {
		lifecycle_expect_lit(test);
		settings_expect_in_chip(test);
		walk.struck = 0;
	}
}

static unsigned int heap_when_at_rest(struct kunit *test)
{
	bench_faults_reset();

	/* Every kind of step, so that whatever each replaces or sets up for good is counted. */
	start_a_new_client(test);
	write_to_sysfs(test);
	system_suspend(test);
	ssleep(2);
	walk.spoilt = false;

	return heap_live_objects();
}

static void keeps_every_rule_and_does_not_grow(struct kunit *test)
{
	struct board_param *param = board_param(test);
	unsigned int step;

	if (param->first_step) {
		board_resume(test);
	} else {
		lifecycle_load(test);
		board_start(test);
		settings_remember(test);
		walk = (struct walk){};
		prandom_seed_state(&walk.random, 6 + strlen(param->board->name));
		light(test);
		heap_start_counting();
	}

	for (step = param->first_step; step < param->first_step + BATCH_STEPS; step++) {
		if (step == steps / 2)
			walk.heap_at_half_way = heap_when_at_rest(test);

		take_a_step(test);
		check(test);
		KUNIT_ASSERT_NE_MSG(test, test->status, KUNIT_FAILURE, "at step %u", step);
	}

	if (step < steps) {
		param->another_batch = true;
		board_keep(test);
		return;
	}

	KUNIT_EXPECT_LE(test, heap_when_at_rest(test), walk.heap_at_half_way + HEAP_SLACK);
	check(test);
}

static void random_exit(struct kunit_suite *suite)
{
	heap_stop_counting();
}

static struct kunit_case random_cases[] = {
	KUNIT_CASE_PARAM(keeps_every_rule_and_does_not_grow, batch_gen_params),
	{ }
};

static struct kunit_suite random_suite = {
	.name = "random",
	.suite_exit = random_exit,
	.test_cases = random_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(random_suite);

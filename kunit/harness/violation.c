// SPDX-License-Identifier: GPL-2.0-only

#include "bench/chip.h"
#include "board.h"
#include "violation.h"

static void trigger_by_plan(const struct violation_set *set, const struct violation *violation)
{
	size_t i;

	if (violation->mode.pixelclock)
		*(struct videomode *)set->plan = violation->mode;
	if (violation->field)
		*(u32 *)(set->plan + violation->field) = violation->value;

	set->bring_up();
	for (i = 0; i < violation->num_words; i++)
		set->send_word(violation->words[i]);
	if (!violation->num_words)
		set->take_down();
}

static void expect_only_report(struct kunit *test, const struct violation_set *set,
			       const struct violation *violation)
{
	struct bench_finding *finding;

	set->start_board(test, violation->edits);
	if (violation->trigger)
		violation->trigger();
	else
		trigger_by_plan(set, violation);

	finding = bench_finding(violation->rule);
	KUNIT_ASSERT_NOT_NULL(test, finding);
	KUNIT_EXPECT_EQ(test, finding->measured, violation->measured);
	KUNIT_EXPECT_EQ(test, finding->limit, violation->limit);
	board_expect_broken(test, violation->rule);
	board_expect_no_broken_rule(test);
	board_unload(test);
}

const void *violation_next_rule(const struct violation_set *set, const void *prev, char *desc)
{
	const struct bench_rule *rule = prev;

	rule = rule ? rule + 1 : set->chip->rules;
	if (rule == set->chip->rules + set->chip->num_rules)
		return NULL;

	strscpy(desc, rule->name, KUNIT_PARAM_DESC_SIZE);

	return rule;
}

void violation_expect_reports(struct kunit *test, const struct violation_set *set)
{
	const struct bench_rule *rule = test->param_value;
	unsigned int tried = 0, i;

	for (i = 0; i < set->num_violations; i++) {
		if (!strcmp(set->violations[i].rule, rule->name)) {
			expect_only_report(test, set, &set->violations[i]);
			tried++;
		}
	}

	KUNIT_EXPECT_GT_MSG(test, tried, 0, "nothing breaks %s", rule->name);
	KUNIT_EXPECT_LE(test, strlen(rule->name), 28);
	KUNIT_EXPECT_LT(test, strlen(rule->basis), 30);
}

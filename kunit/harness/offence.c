// SPDX-License-Identifier: GPL-2.0-only

#include "../bench/rule.h"
#include "board.h"
#include "offence.h"

static void commit_by_plan(const struct offender *offender, const struct offence *offence)
{
	size_t i;

	if (offence->mode.pixelclock)
		*(struct videomode *)offender->plan = offence->mode;
	if (offence->field)
		*(u32 *)(offender->plan + offence->field) = offence->value;

	offender->bring_up();
	for (i = 0; i < offence->num_words; i++)
		offender->send_word(offence->words[i]);
	if (!offence->num_words)
		offender->take_down();
}

static void expect_only_report(struct kunit *test, const struct offender *offender,
			       const struct offence *offence)
{
	struct bench_finding *finding;

	offender->start_board(test, offence->edits);
	if (offence->commit)
		offence->commit();
	else
		commit_by_plan(offender, offence);

	finding = bench_finding(offence->rule);
	KUNIT_ASSERT_NOT_NULL(test, finding);
	KUNIT_EXPECT_EQ(test, finding->measured, offence->measured);
	KUNIT_EXPECT_EQ(test, finding->limit, offence->limit);
	board_expect_broken(test, offence->rule);
	board_expect_no_broken_rule(test);
	board_unload(test);
}

const void *offence_next_rule(const struct bench_rule *(*rule_at)(unsigned int index),
			      const struct bench_rule *previous, char *description)
{
	const struct bench_rule *rule = rule_at(previous ? previous - rule_at(0) + 1 : 0);

	if (rule)
		strscpy(description, rule->name, KUNIT_PARAM_DESC_SIZE);

	return rule;
}

void offence_expect_reports(struct kunit *test, const struct offender *offender)
{
	const struct bench_rule *rule = test->param_value;
	unsigned int tried = 0, i;

	for (i = 0; i < offender->num_offences; i++) {
		if (!strcmp(offender->offences[i].rule, rule->name)) {
			expect_only_report(test, offender, &offender->offences[i]);
			tried++;
		}
	}

	KUNIT_EXPECT_GT_MSG(test, tried, 0, "nothing breaks %s", rule->name);
	KUNIT_EXPECT_LE(test, strlen(rule->name), 28);
	KUNIT_EXPECT_LT(test, strlen(rule->basis), 30);
}

void offence_expect_only_just_kept(struct kunit *test, const char * const *rules, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++) {
		struct bench_finding *finding = bench_finding(rules[i]);

		KUNIT_ASSERT_NOT_NULL_MSG(test, finding, "%s", rules[i]);
		KUNIT_EXPECT_EQ_MSG(test, finding->measured, finding->limit, "%s", rules[i]);
	}
}

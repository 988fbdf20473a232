// SPDX-License-Identifier: GPL-2.0-only

#include "bench/rule.h"
#include "verdict.h"

void board_forgive(const char *rule)
{
	struct bench_finding *finding = rule ? bench_finding(rule) : NULL;

	if (finding)
		finding->breaks = 0;
}

void board_expect_broken(struct kunit *test, const char *rule)
{
	struct bench_finding *finding = bench_finding(rule);

	KUNIT_EXPECT_TRUE_MSG(test, finding && finding->breaks, "%s was not reported", rule);
	board_forgive(rule);
}

void board_expect_no_broken_rule(struct kunit *test)
{
	struct bench_finding *finding;

	while ((finding = bench_first_broken())) {
		KUNIT_FAIL(test, "broke %s: measured %lld, limit %lld", finding->rule->name,
			   finding->measured, finding->limit);
		finding->breaks = 0;
	}
}

void board_expect_checked(struct kunit *test, const char *rule)
{
	KUNIT_EXPECT_NOT_NULL_MSG(test, bench_finding(rule), "%s never applied", rule);
}

void board_expect_no_margin(struct kunit *test, const char * const *rules, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++) {
		struct bench_finding *finding = bench_finding(rules[i]);

		KUNIT_ASSERT_NOT_NULL_MSG(test, finding, "%s", rules[i]);
		KUNIT_EXPECT_EQ_MSG(test, finding->measured, finding->limit, "%s", rules[i]);
	}
}

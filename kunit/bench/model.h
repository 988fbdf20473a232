/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Gives a chip model its rules, and shorthand for checking them.
 *
 * Define MODEL_RULES as the path of the model's rule list before including this.
 * The list has one RULE(id, name, unit, basis) for each struct bench_rule.
 */

#ifndef BENCH_MODEL_H
#define BENCH_MODEL_H

#include "clock.h"
#include "rule.h"

#define RULE(id, ...)	id,
enum rule_id {
#include MODEL_RULES
};

#undef RULE

#define RULE(id, ...) \
	[id] = { __VA_ARGS__ },
static const struct bench_rule rules[] = {
#include MODEL_RULES
};

#undef RULE

/* Each check returns true if the rule was kept. */

static inline bool check_equal(enum rule_id id, s64 measured, s64 expected)
{
	return bench_check(&rules[id], measured, BENCH_EXACTLY, expected);
}

static inline bool check_never(enum rule_id id, bool happened)
{
	return check_equal(id, happened, 0);
}

static inline bool check_at_least(enum rule_id id, s64 measured, s64 min)
{
	return bench_check(&rules[id], measured, BENCH_AT_LEAST, min);
}

static inline bool check_at_most(enum rule_id id, s64 measured, s64 max)
{
	return bench_check(&rules[id], measured, BENCH_AT_MOST, max);
}

static inline bool check_range(enum rule_id id, s64 measured, s64 min, s64 max)
{
	return bench_check_range(&rules[id], measured, min, max);
}

static inline bool check_wait(enum rule_id id, s64 since_ns, s64 min_ns)
{
	return since_ns == NEVER || bench_check_wait(&rules[id], since_ns, min_ns);
}

#endif

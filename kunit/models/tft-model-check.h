/* SPDX-License-Identifier: GPL-2.0-only */
/* Shorthand for a model's checks. Each @id is an index into that model's own rules[]. */

#ifndef TFT_MODEL_CHECK_H
#define TFT_MODEL_CHECK_H

#include <linux/limits.h>

#include "../bench/rule.h"

/* The time of an event that starts no wait: it has not happened, or is long past. */
#define NEVER	S64_MIN

static inline bool check_wait_if_begun(const struct bench_rule *rule, s64 since_ns, s64 min_ns)
{
	return since_ns == NEVER || bench_check_wait(rule, since_ns, min_ns);
}

/* All are true if the rule was kept. */
#define check_equal(id, measured, expected) \
	bench_check(&rules[id], measured, BENCH_EXACTLY, expected)
#define check_never(id, happened)		check_equal(id, !!(happened), 0)
#define check_range(id, measured, min, max)	bench_check_range(&rules[id], measured, min, max)
#define check_wait(id, since_ns, min_ns)	check_wait_if_begun(&rules[id], since_ns, min_ns)

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model states its datasheet as a table of rules, and passes each thing it
 * measures through a check. The bench keeps every rule's worst case.
 */

#ifndef BENCH_RULE_H
#define BENCH_RULE_H

#include <linux/types.h>

struct seq_file;

enum bench_unit {
	BENCH_COUNT,
	BENCH_CODE,		/* shown in hexadecimal */
	BENCH_NS,
	BENCH_HZ,
	BENCH_MICROVOLT,
	BENCH_PERCENT_PPM,	/* parts per million, shown as a percentage */
};

enum bench_bound {
	BENCH_AT_LEAST,
	BENCH_AT_MOST,
	BENCH_EXACTLY,
};

/**
 * struct bench_rule - something a chip demands
 * @name: lower case with hyphens, at most 28 characters
 * @unit: that of the measured value and the limit
 * @basis: "[D]" datasheet, "[F]" field or "[A]" assumed, then the source
 */
struct bench_rule {
	const char *name;
	enum bench_unit unit;
	const char *basis;
};

/**
 * struct bench_finding - how one rule has fared on this board
 * @rule: the rule
 * @breaks: how many checks failed
 * @measured: the value that was furthest beyond its limit, or closest to it
 * @limit: the limit for that value
 * @bound: which kind of limit that is
 */
struct bench_finding {
	const struct bench_rule *rule;
	unsigned int breaks;
	s64 measured;
	s64 limit;
	enum bench_bound bound;
};

/* Each check returns true if the rule was kept, and logs a report if not. */
bool bench_check(const struct bench_rule *rule, s64 measured, enum bench_bound bound, s64 limit);
bool bench_check_range(const struct bench_rule *rule, s64 measured, s64 min, s64 max);

/* Checks a wait that ends now, and marks it in the timing diagram. */
bool bench_check_wait(const struct bench_rule *rule, s64 since_ns, s64 min_ns);

/* NULL if no check has used the rule yet. */
struct bench_finding *bench_finding(const char *name);

/* NULL if every rule has been kept. */
struct bench_finding *bench_first_broken(void);

int bench_verdict_show(struct seq_file *file, void *unused);
void bench_findings_reset(void);

#endif

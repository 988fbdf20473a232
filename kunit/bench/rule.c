// SPDX-License-Identifier: GPL-2.0-only

#include <linux/export.h>
#include <linux/math.h>
#include <linux/panic.h>
#include <linux/printk.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "clock.h"
#include "rule.h"
#include "trace.h"

#define QUANTITY_SIZE	32

static struct bench_finding findings[128];
static unsigned int num_findings;

static const char * const bound_names[] = {
	[BENCH_AT_LEAST] = "at least",
	[BENCH_AT_MOST] = "at most",
	[BENCH_EXACTLY] = "exactly",
};

/* Three decimals, rounded against the value, so that a broken limit never looks kept. */
static const char *quantity(char *buf, s64 value, enum bench_unit unit, enum bench_bound bound)
{
	static const char * const symbols[][3] = {
		[BENCH_NS] = { "ns", "us", "ms" },
		[BENCH_HZ] = { "Hz", "kHz", "MHz" },
		[BENCH_MICROVOLT] = { "uV", "mV", "V" },
	};
	const char *sign = value < 0 ? "-" : "";
	s64 size = abs(value);
	bool mega = size >= 1000000;

	if (unit == BENCH_COUNT) {
		snprintf(buf, QUANTITY_SIZE, "%lld", value);
	} else if (unit == BENCH_CODE) {
		snprintf(buf, QUANTITY_SIZE, "0x%02llx", value);
	} else if (unit == BENCH_PERCENT_PPM) {
		snprintf(buf, QUANTITY_SIZE, "%lld.%03lld %%", size / 10000, size % 10000 / 10);
	} else if (size < 1000) {
		snprintf(buf, QUANTITY_SIZE, "%lld %s", value, symbols[unit][0]);
	} else {
		if (mega)
			size = bound == BENCH_AT_MOST ? DIV_ROUND_UP(size, 1000) : size / 1000;
		snprintf(buf, QUANTITY_SIZE, "%s%lld.%03lld %s", sign, size / 1000, size % 1000,
			 symbols[unit][1 + mega]);
	}

	return buf;
}

static s64 margin(s64 measured, enum bench_bound bound, s64 limit)
{
	if (bound == BENCH_EXACTLY)
		return -abs(measured - limit);

	return bound == BENCH_AT_LEAST ? measured - limit : limit - measured;
}

struct bench_finding *bench_finding(const char *name)
{
	struct bench_finding *finding;

	for (finding = findings; finding < findings + num_findings; finding++)
		if (!strcmp(finding->rule->name, name))
			return finding;

	return NULL;
}
EXPORT_SYMBOL_GPL(bench_finding);

bool bench_check(const struct bench_rule *rule, s64 measured, enum bench_bound bound, s64 limit)
{
	struct bench_finding *finding = bench_finding(rule->name);
	char measured_text[QUANTITY_SIZE], limit_text[QUANTITY_SIZE];
	s64 spare = margin(measured, bound, limit);
	bool worst = true;

	if (finding) {
		worst = spare < margin(finding->measured, finding->bound, finding->limit);
	} else {
		if (num_findings == ARRAY_SIZE(findings))
			panic("tft-bench: no room for rule %s\n", rule->name);
		finding = &findings[num_findings++];
		*finding = (struct bench_finding){ .rule = rule };
	}

	if (worst) {
		finding->measured = measured;
		finding->limit = limit;
		finding->bound = bound;
	}

	if (spare >= 0)
		return true;

	if (!finding->breaks++)
		pr_notice("tft-bench: broke %s: measured %s, must be %s %s (%s)\n", rule->name,
			  quantity(measured_text, measured, rule->unit, bound), bound_names[bound],
			  quantity(limit_text, limit, rule->unit, bound), rule->basis);

	return false;
}
EXPORT_SYMBOL_GPL(bench_check);

bool bench_check_range(const struct bench_rule *rule, s64 measured, s64 min, s64 max)
{
	return bench_check(rule, measured, BENCH_AT_LEAST, min) &&
	       bench_check(rule, measured, BENCH_AT_MOST, max);
}
EXPORT_SYMBOL_GPL(bench_check_range);

bool bench_check_wait(const struct bench_rule *rule, s64 since_ns, s64 min_ns)
{
	s64 waited = bench_now_ns() - since_ns;

	bench_trace("wait\t%s\t%lld\t%lld", rule->name, waited, min_ns);

	return bench_check(rule, waited, BENCH_AT_LEAST, min_ns);
}
EXPORT_SYMBOL_GPL(bench_check_wait);

struct bench_finding *bench_first_broken(void)
{
	struct bench_finding *finding;

	for (finding = findings; finding < findings + num_findings; finding++)
		if (finding->breaks)
			return finding;

	return NULL;
}
EXPORT_SYMBOL_GPL(bench_first_broken);

int bench_verdict_show(struct seq_file *file, void *unused)
{
	char measured[QUANTITY_SIZE], limit[QUANTITY_SIZE];
	struct bench_finding *f;

	for (f = findings; f < findings + num_findings; f++)
		seq_printf(file, "%s\t%s\t%s\t%s %s\t%s\n", f->breaks ? "BROKEN" : "kept",
			   f->rule->name, quantity(measured, f->measured, f->rule->unit, f->bound),
			   bound_names[f->bound],
			   quantity(limit, f->limit, f->rule->unit, f->bound), f->rule->basis);

	return 0;
}

void bench_findings_reset(void)
{
	num_findings = 0;
}

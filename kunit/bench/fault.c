// SPDX-License-Identifier: GPL-2.0-only

#include <linux/export.h>
#include <linux/string.h>

#include "fault.h"

static struct fault {
	unsigned int skip;
	unsigned int count;
	unsigned int hits;
} faults[BENCH_NUM_FAULTS];

void bench_fault_arm(enum bench_fault fault, unsigned int skip, unsigned int count)
{
	faults[fault] = (struct fault){ .skip = skip, .count = count };
}
EXPORT_SYMBOL_GPL(bench_fault_arm);

unsigned int bench_fault_hits(enum bench_fault fault)
{
	return faults[fault].hits;
}
EXPORT_SYMBOL_GPL(bench_fault_hits);

bool bench_fault_strikes(enum bench_fault fault)
{
	struct fault *f = &faults[fault];

	if (f->hits == f->count)
		return false;

	if (f->skip) {
		f->skip--;
		return false;
	}
	f->hits++;

	return true;
}

void bench_faults_reset(void)
{
	memset(faults, 0, sizeof(faults));
}
EXPORT_SYMBOL_GPL(bench_faults_reset);

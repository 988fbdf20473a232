/* SPDX-License-Identifier: GPL-2.0-only */
/* The bench's simulated time. */

#ifndef BENCH_CLOCK_H
#define BENCH_CLOCK_H

#include <linux/irqflags.h>
#include <linux/limits.h>
#include <linux/timekeeping.h>

/* The timestamp of an event that has not happened, or happened too long ago to matter */
#define NEVER	S64_MIN

/* UML advances the clock on every read, except with interrupts off. */
static inline s64 bench_now_ns(void)
{
	guard(irqsave)();

	return ktime_get_boottime_ns();
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The logic analyser: one line of tab-separated text for each event, starting
 * with its time in nanoseconds. tft_panels.drawing.trace reads it.
 */

#ifndef BENCH_TRACE_H
#define BENCH_TRACE_H

#include <linux/compiler.h>

struct seq_file;

__printf(1, 2) void bench_trace(const char *fmt, ...);

/* Labels a row of the timing diagram, from now until the row's next note. */
void bench_note(const char *row, const char *text);

int bench_trace_show(struct seq_file *file, void *unused);
void bench_trace_reset(void);

#endif

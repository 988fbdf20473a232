// SPDX-License-Identifier: GPL-2.0-only

#include <linux/export.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/sprintf.h>

#include "clock.h"
#include "trace.h"

static char text[SZ_512K];
static size_t length;

static bool trace_is_full(void)
{
	return length == sizeof(text) - 1;
}

void bench_trace(const char *fmt, ...)
{
	struct va_format event = { .fmt = fmt };
	va_list args;

	if (trace_is_full())
		return;

	va_start(args, fmt);
	event.va = &args;
	length += scnprintf(text + length, sizeof(text) - length, "%lld\t%pV\n",
			    bench_now_ns(), &event);
	va_end(args);
}

void bench_note(const char *row, const char *note)
{
	bench_trace("note\t%s\t%s", row, note);
}
EXPORT_SYMBOL_GPL(bench_note);

int bench_trace_show(struct seq_file *file, void *unused)
{
	if (trace_is_full())
		return -EOVERFLOW;

	seq_write(file, text, length);

	return 0;
}

void bench_trace_reset(void)
{
	length = 0;
}

// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/tracepoint.h>
#include <linux/workqueue.h>

#include "wake-ups.h"

struct work_count {
	const char *part;
	unsigned int works;
};

static void count_work(void *data, struct work_struct *work)
{
	struct work_count *count = data;
	char name[128];

	snprintf(name, sizeof(name), "%ps", work->func);
	count->works += !!strstr(name, count->part);
}

static void find_tracepoint(struct tracepoint *tracepoint, void *found)
{
	if (!strcmp(tracepoint->name, "workqueue_execute_start"))
		*(struct tracepoint **)found = tracepoint;
}

unsigned int wake_ups_in_a_minute(struct kunit *test, const char *part)
{
	struct work_count count = { part };
	struct tracepoint *tracepoint = NULL;

	for_each_kernel_tracepoint(find_tracepoint, &tracepoint);
	KUNIT_ASSERT_NOT_NULL(test, tracepoint);

	KUNIT_ASSERT_EQ(test, tracepoint_probe_register(tracepoint, count_work, &count), 0);
	usleep_range(60 * USEC_PER_SEC, 60 * USEC_PER_SEC);
	tracepoint_probe_unregister(tracepoint, count_work, &count);

	return count.works;
}

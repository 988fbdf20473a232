// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>
#include <linux/sched/signal.h>
#include <linux/suspend.h>

#include "bench/clock.h"
#include "file.h"
#include "system.h"

void system_suspend(struct kunit *test)
{
	s64 start = bench_now_ns();
	struct task_struct *task;

	/* It is waiting for this very test, in a sleep that the freezer cannot end. */
	rcu_read_lock();
	for_each_process(task)
		if (!strcmp(task->comm, "modprobe"))
			task->flags |= PF_NOFREEZE;
	rcu_read_unlock();

	KUNIT_ASSERT_EQ(test, file_write_text("/sys/class/rtc/rtc0/wakealarm", "0"), 0);
	KUNIT_ASSERT_EQ(test, file_write_text("/sys/class/rtc/rtc0/wakealarm", "+2"), 0);
	KUNIT_ASSERT_EQ(test, pm_suspend(PM_SUSPEND_MEM), 0);
	KUNIT_EXPECT_GE(test, bench_now_ns() - start, NSEC_PER_SEC);
}

// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>
#include <linux/device.h>
#include <linux/reboot.h>
#include <linux/sched/signal.h>
#include <linux/suspend.h>

#include "bench/clock.h"
#include "file.h"
#include "parts.h"
#include "system.h"

int system_try_suspend(struct kunit *test)
{
	struct task_struct *task;

	/* It is waiting for this very test, in a sleep that the freezer cannot end. */
	rcu_read_lock();
	for_each_process(task)
		if (!strcmp(task->comm, "modprobe"))
			task->flags |= PF_NOFREEZE;
	rcu_read_unlock();

	KUNIT_ASSERT_EQ(test, file_write_text("/sys/class/rtc/rtc0/wakealarm", "0"), 0);
	KUNIT_ASSERT_EQ(test, file_write_text("/sys/class/rtc/rtc0/wakealarm", "+2"), 0);

	return pm_suspend(PM_SUSPEND_MEM);
}

void system_suspend(struct kunit *test)
{
	s64 start = bench_now_ns();

	KUNIT_ASSERT_EQ(test, system_try_suspend(test), 0);
	KUNIT_EXPECT_GE(test, bench_now_ns() - start, NSEC_PER_SEC);
}

void system_shut_down_device(struct device *dev)
{
	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else
		dev->driver->shutdown(dev);
}

/* device_shutdown() is not exported. It walks the list of all devices from the end. */
bool system_takes_panel_down_first(struct kunit *test)
{
	struct kobject *panel = &board_device(test, "panel")->kobj;
	struct kobject *display = &board_device(test, "display")->kobj;
	struct kobject *kobj;

	list_for_each_entry_reverse(kobj, &panel->kset->list, entry)
		if (kobj == panel || kobj == display)
			return kobj == panel;

	return false;
}

/* The chain is not exported either, so join it at its head. Only our modules' entries run. */
static void call_reboot_notifiers(struct kunit *test)
{
	struct notifier_block head = { .priority = INT_MAX }, *entry;
	char name[128];

	KUNIT_ASSERT_EQ(test, register_reboot_notifier(&head), 0);
	for (entry = head.next; entry; entry = entry->next) {
		snprintf(name, sizeof(name), "%ps", entry->notifier_call);
		if (strstr(name, "[panel"))
			entry->notifier_call(entry, SYS_RESTART, NULL);
	}
	unregister_reboot_notifier(&head);
}

void system_shut_down(struct kunit *test)
{
	bool panel_first = system_takes_panel_down_first(test);

	call_reboot_notifiers(test);
	system_shut_down_device(board_device(test, panel_first ? "panel" : "display"));
	system_shut_down_device(board_device(test, panel_first ? "display" : "panel"));
}

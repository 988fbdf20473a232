/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HARNESS_SYSTEM_H
#define HARNESS_SYSTEM_H

#include <linux/types.h>

struct device;
struct kunit;

/* Suspends the whole system to RAM, until the RTC wakes it a second or two later. */
void system_suspend(struct kunit *test);

/* The same, where a device may refuse. Returns 0 or its error code. */
int system_try_suspend(struct kunit *test);

/* Calls the device's shutdown hook, as the driver core does. */
void system_shut_down_device(struct device *dev);

/* Whether the panel's shutdown hook runs before its display controller's. */
bool system_takes_panel_down_first(struct kunit *test);

/* Does to the panel and its display controller what a reboot would, in the same order. */
void system_shut_down(struct kunit *test);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HARNESS_SYSTEM_H
#define HARNESS_SYSTEM_H

struct kunit;

/* Suspends the whole system to RAM, until the RTC wakes it a second or two later. */
void system_suspend(struct kunit *test);

#endif

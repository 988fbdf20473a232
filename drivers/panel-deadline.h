/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Helpers for a datasheet's minimum delay between two steps. The first step records
 * a deadline, and the second sleeps only for the time that is left. Deadlines use
 * CLOCK_BOOTTIME, so time spent in system suspend counts.
 */

#ifndef PANEL_DEADLINE_H
#define PANEL_DEADLINE_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#define PANEL_SLEEP_SLACK_US	50

/* msleep(), and fsleep() before Linux 6.13, can overshoot by 20 ms or more. */
static inline void panel_sleep_us(unsigned long us)
{
	if (us)
		usleep_range(us, us + PANEL_SLEEP_SLACK_US);
}

static inline void panel_deadline_extend(ktime_t *deadline, unsigned long us_from_now)
{
	*deadline = max(*deadline, ktime_add_us(ktime_get_boottime(), us_from_now));
}

static inline void panel_deadline_wait(ktime_t deadline)
{
	ktime_t remaining = ktime_sub(deadline, ktime_get_boottime());

	/* Add 1 us, because ktime_to_us() rounds down. */
	if (remaining > 0)
		panel_sleep_us(ktime_to_us(remaining) + 1);
}

#endif

// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the touch chip scans its glass.
 *
 * The bench has no locks, so a work keeps the time and not a timer's interrupt. A work
 * is late while another task spins, so every message and change catches up first.
 */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/math.h>
#include <linux/string.h>

#include "parts.h"
#include "regs.h"

/* Bits 1:0 of register 0x70 are 0 [F: PINN], which means 60 Hz [F: Acer's auo_ts.c]. */
#define PERIOD_NS	(NSEC_PER_SEC / 60)

/* A scan takes no time, and never falls inside a read. [A] */
static void scan(struct touch_model *model)
{
	const u8 *coords = model->regs + REG_COORDS_LOW;
	u8 old_count = model->regs[REG_COUNT];
	u8 old_coords[COORDS_SIZE];

	if (model->held_messages)
		return;
	if (model->scans_need_interrupt && !(model->regs[REG_INTERRUPT] & INTERRUPT_ENABLE))
		return;

	memcpy(old_coords, coords, COORDS_SIZE);
	touch_store_fingers(model);
	if (model->regs[REG_COUNT] != old_count || memcmp(coords, old_coords, COORDS_SIZE))
		touch_interrupt_report_change(model);
}

void touch_catch_up(struct touch_model *model)
{
	s64 late_ns = bench_now_ns() - model->next_scan_ns;

	if (!model->scans_at_60_hz || late_ns < 0)
		return;

	/* Nothing has changed since the first scan that is due, so it stands for them all. */
	model->next_scan_ns += rounddown(late_ns, PERIOD_NS) + PERIOD_NS;
	scan(model);
}

void touch_scan(struct touch_model *model)
{
	if (!model->scans_at_60_hz) {
		scan(model);
		return;
	}

	touch_catch_up(model);

	/* Only a finger that is or was down can move the pin, so an idle chip needs no work. */
	if (model->fingers[0].down || model->fingers[1].down || model->regs[REG_COUNT])
		schedule_work(&model->scan_work);
}

/* A delayed work would round the wait up to a jiffy. */
static void await_scan(struct work_struct *work)
{
	struct touch_model *model = container_of(work, struct touch_model, scan_work);
	s64 left_us = DIV_ROUND_UP(model->next_scan_ns - bench_now_ns(), NSEC_PER_USEC);

	if (left_us > 0)
		usleep_range(left_us, left_us);
	touch_scan(model);
}

int devm_touch_scan_add(struct device *dev, struct touch_model *model)
{
	model->next_scan_ns = bench_now_ns();

	return devm_work_autocancel(dev, &model->scan_work, await_scan);
}

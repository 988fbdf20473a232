/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the touch chip's model call in each other. */

#ifndef TOUCH_MODEL_PARTS_H
#define TOUCH_MODEL_PARTS_H

#include "model.h"

void touch_store_fingers(struct touch_model *model);

int devm_touch_scan_add(struct device *dev, struct touch_model *model);

/* Call before a change, so that a scan that is overdue does not see it. */
void touch_catch_up(struct touch_model *model);

/* Call after a change. It reaches the registers when the chip's options allow. */
void touch_scan(struct touch_model *model);

int devm_touch_interrupt_add(struct device *dev, struct touch_model *model);
void touch_interrupt_report_change(struct touch_model *model);

int devm_touch_debugfs_add(struct device *dev, struct touch_model *model);

static inline bool touch_is_on_glass(u16 x, u16 y)
{
	return x <= TOUCH_MODEL_MAX_X && y <= TOUCH_MODEL_MAX_Y;
}

#endif

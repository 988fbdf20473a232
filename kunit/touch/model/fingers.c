// SPDX-License-Identifier: GPL-2.0-only
/* Turns the fingers on the glass into the contents of the registers. */

#include <linux/export.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "parts.h"
#include "regs.h"

/* The distance between sense lines, in hundredths of a unit [F: vendor] */
#define X_PITCH		5720
#define Y_PITCH		6001

/* The vendor takes over 100 for a touch [F]. This value, and 0 on other lines, are [A]. */
#define FINGER_SIGNAL	300

static void raise_line(u8 *lines, u16 position, unsigned int pitch)
{
	put_unaligned_le16(FINGER_SIGNAL, lines + 2 * (position * 100 / pitch));
}

static void store_point(u8 *regs, unsigned int point, u16 x, u16 y)
{
	regs[REG_COORDS_LOW + 2 * point] = x;
	regs[REG_COORDS_LOW + 2 * point + 1] = y;
	regs[REG_COORDS_HIGH + 2 * point] = x >> 8;
	regs[REG_COORDS_HIGH + 2 * point + 1] = y >> 8;
}

static bool second_finger_leads(const struct touch_model *model)
{
	const struct touch_model_finger *fingers = model->fingers;

	if (model->order == TOUCH_ORDER_FIXED || !fingers[1].down)
		return false;
	if (!fingers[0].down)
		return true;

	return model->order == TOUCH_ORDER_BY_X && fingers[1].x < fingers[0].x;
}

static bool pairs_wrongly(const struct touch_model *model)
{
	const struct touch_model_finger *fingers = model->fingers;

	if (!fingers[0].down || !fingers[1].down)
		return false;
	if (model->pairing == TOUCH_PAIRS_SORTED)
		return (fingers[1].x - fingers[0].x) * (fingers[1].y - fingers[0].y) < 0;

	return model->pairing == TOUCH_PAIRS_CROSSED;
}

void touch_store_fingers(struct touch_model *model)
{
	bool swapped = second_finger_leads(model);
	bool crossed = pairs_wrongly(model);
	u8 *regs = model->regs;
	unsigned int point;

	memset(regs + REG_Y_LINES, 0, LINES_SIZE);
	regs[REG_COUNT] = 0;

	for (point = 0; point < TOUCH_MODEL_FINGERS; point++) {
		const struct touch_model_finger *finger = &model->fingers[point ^ swapped];
		u16 y = model->fingers[point ^ swapped ^ crossed].y;

		if (finger->down) {
			regs[REG_COUNT]++;
			store_point(regs, point, finger->x, y);
			raise_line(regs + REG_X_LINES, finger->x, X_PITCH);
			raise_line(regs + REG_Y_LINES, finger->y, Y_PITCH);
		} else if (!model->stale) {
			/* The vendor's daemon ends a touch only when it reads (0, 0). [F] */
			store_point(regs, point, 0, 0);
		}
	}
}

void touch_model_press(struct touch_model *model, unsigned int finger, u16 x, u16 y)
{
	if (WARN_ON(finger >= TOUCH_MODEL_FINGERS || !touch_is_on_glass(x, y)))
		return;

	touch_catch_up(model);
	model->fingers[finger] = (struct touch_model_finger){ .down = true, .x = x, .y = y };
	touch_scan(model);
}
EXPORT_SYMBOL_GPL(touch_model_press);

void touch_model_lift(struct touch_model *model, unsigned int finger)
{
	if (WARN_ON(finger >= TOUCH_MODEL_FINGERS))
		return;

	touch_catch_up(model);
	model->fingers[finger].down = false;
	touch_scan(model);
}
EXPORT_SYMBOL_GPL(touch_model_lift);

void touch_model_hold(struct touch_model *model, unsigned int messages)
{
	touch_catch_up(model);
	model->held_messages = messages;
	touch_scan(model);
}
EXPORT_SYMBOL_GPL(touch_model_hold);

// SPDX-License-Identifier: GPL-2.0-only
/* The touch chip's interrupt output. */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/export.h>

#include "parts.h"
#include "regs.h"

/* No source gives either time. [A] */
#define PULSE_US	100
#define PERIOD_MS	20

/* A disabled output floats. The vendor clocks the panel on that pin before enabling it. [A] */
bool touch_model_drives_pin(const struct touch_model *model)
{
	return model->regs[REG_INTERRUPT] & INTERRUPT_ENABLE;
}
EXPORT_SYMBOL_GPL(touch_model_drives_pin);

static bool is_enabled_in(const struct touch_model *model, u8 mode)
{
	return touch_model_drives_pin(model) &&
	       (model->regs[REG_INTERRUPT] & INTERRUPT_MODE) == mode;
}

static void update_pin(struct touch_model *model)
{
	u8 setting = model->regs[REG_INTERRUPT];
	bool active_high = setting & INTERRUPT_ACTIVE_HIGH;
	bool driven = touch_model_drives_pin(model);
	bool active = driven && (setting & MODE_ON_TOUCH ? model->regs[REG_COUNT] : model->pulsing);

	model->drove_pin |= driven;
	if (active && !model->interrupting)
		model->num_interrupts++;
	model->interrupting = active;

	bench_net_set(model->pin, driven && active == active_high);

	/*
	 * The idle level yields to the SPI clock, as PINN sets up the panel with the interrupt
	 * enabled [F]. That the active level wins is the worst case [A].
	 */
	bench_rival_set(&model->on_clock, model->pin->value, active);
}

static void pulse(struct work_struct *work)
{
	struct touch_model *model = container_of(work, struct touch_model, pulse_work.work);

	model->pulsing = true;
	update_pin(model);
	usleep_range(PULSE_US, PULSE_US + 1);
	model->pulsing = false;
	update_pin(model);

	if (is_enabled_in(model, MODE_PERIODIC))
		schedule_delayed_work(&model->pulse_work, msecs_to_jiffies(PERIOD_MS));
}

void touch_interrupt_report_change(struct touch_model *model)
{
	update_pin(model);
	if (is_enabled_in(model, MODE_ON_CHANGE))
		schedule_delayed_work(&model->pulse_work, 0);
}

void touch_model_preset(struct touch_model *model, u8 interrupt_mode)
{
	cancel_delayed_work_sync(&model->pulse_work);
	touch_catch_up(model);
	model->regs[REG_INTERRUPT] = interrupt_mode;
	touch_scan(model);
	update_pin(model);
	if (is_enabled_in(model, MODE_PERIODIC))
		schedule_delayed_work(&model->pulse_work, 0);
}
EXPORT_SYMBOL_GPL(touch_model_preset);

int devm_touch_interrupt_add(struct device *dev, struct touch_model *model)
{
	int ret;

	model->pin = bench_net("touch-int", BENCH_LOGIC);
	model->on_clock.net = bench_net("scl", BENCH_LOGIC);
	model->on_clock.num_clashes = &model->num_clashes;

	ret = devm_bench_rival_add(dev, &model->on_clock);
	if (ret)
		return ret;

	return devm_delayed_work_autocancel(dev, &model->pulse_work, pulse);
}

// SPDX-License-Identifier: GPL-2.0-only
/* Switches a panel's supplies and reset line in order, and tracks whether it has lost power. */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "panel-deadline.h"
#include "panel-tft-internal.h"

/* The indices of tft_panel.supplies, in the order of power-up */
enum tft_slot {
	TFT_POWER_SUPPLY,
	TFT_EARLY_ENABLE,
	TFT_FIRST_OWN,		/* the supplies of struct tft_panel_desc */
	TFT_LAST_OWN = TFT_FIRST_OWN + TFT_MAX_SUPPLIES - 1,
	TFT_LATE_ENABLE,
};

#define TFT_LOSS_EVENTS	(REGULATOR_EVENT_DISABLE | REGULATOR_EVENT_FORCE_DISABLE | \
			 REGULATOR_EVENT_UNDER_VOLTAGE | REGULATOR_EVENT_FAIL)

/* After any error the chip's state is unknown, so the next power-up starts from scratch. */
int tft_report_error(struct tft_panel *tft, int error, const char *action)
{
	dev_err_ratelimited(tft->base.dev, "cannot %s: %pe\n", action, ERR_PTR(error));
	tft->history.failed_action = action;
	tft->history.error = error;
	atomic_set(&tft->cold, true);

	return error;
}

static void tft_supplies_went_down(struct tft_panel *tft)
{
	atomic_set(&tft->cold, true);
	atomic64_set(&tft->off_until, ktime_add_us(ktime_get_boottime(), tft->desc->off_us));
}

/*
 * A regulator that is shared or always on stays up after our regulator_disable().
 * Only its notifier tells us whether the panel really lost power.
 */
static int tft_supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct tft_supply *supply = container_of(notifier, struct tft_supply, notifier);

	if (event & TFT_LOSS_EVENTS)
		tft_supplies_went_down(supply->tft);
	if (event & REGULATOR_EVENT_ABORT_DISABLE)
		WRITE_ONCE(supply->disable_aborted, true);

	return NOTIFY_OK;
}

/* False if the supply is off, and also if we cannot tell. One that the node omits is up. */
static bool tft_supply_is_up(const struct tft_supply *supply)
{
	if (supply->enabled || !supply->name)
		return true;

	if (supply->gpio)
		return gpiod_get_value_cansleep(supply->gpio) > 0;

	return !supply->has_switched_parent && regulator_is_enabled(supply->regulator) > 0;
}

static int devm_tft_supply_get(struct tft_panel *tft, struct tft_supply *supply, const char *name)
{
	struct device *dev = tft->base.dev;
	struct regulator *regulator;
	char property[24];
	int ret;

	/* Without the property, regulator_get() would match any regulator by name. */
	snprintf(property, sizeof(property), "%s-supply", name);
	if (!device_property_present(dev, property))
		return 0;

	regulator = devm_regulator_get(dev, name);
	if (IS_ERR(regulator))
		return dev_err_probe(dev, PTR_ERR(regulator), "cannot get %s\n", property);

	supply->tft = tft;
	supply->name = name;
	supply->regulator = regulator;
	supply->notifier.notifier_call = tft_supply_event;
	ret = devm_regulator_register_notifier(regulator, &supply->notifier);
	if (ret)
		return ret;

	supply->has_switched_parent = tft_supply_has_switched_parent(dev, property);
	supply->on_at_probe = regulator_is_enabled(regulator) > 0;
	if (supply->on_at_probe)
		return 0;

	/* It may have just gone off. Start the off time now, unless the regulator counts it. */
	supply->keeps_off_time = tft_supply_keeps_off_time(dev, property, tft->desc->off_us,
							   &supply->ramp_us);
	if (!supply->keeps_off_time)
		tft_supplies_went_down(tft);

	return 0;
}

int devm_tft_power_get(struct tft_panel *tft)
{
	const struct tft_supply_desc *descs = tft->desc->supplies;
	struct device *dev = tft->base.dev;
	int i, ret;

	for (i = 0; i < TFT_MAX_SUPPLIES && descs[i].name; i++) {
		tft->supplies[TFT_FIRST_OWN + i].settle_us = descs[i].settle_us;
		ret = devm_tft_supply_get(tft, &tft->supplies[TFT_FIRST_OWN + i], descs[i].name);
		if (ret)
			return ret;
	}

	if (tft->desc->reset) {
		tft->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_ASIS);
		if (IS_ERR(tft->reset))
			return dev_err_probe(dev, PTR_ERR(tft->reset), "cannot get reset-gpios\n");
	}

	return 0;
}

/* None of our panels has an enable pin, so the line switches some supply on the board. */
static void tft_add_enable_line(struct tft_panel *tft, struct gpio_desc *gpio)
{
	const struct tft_supply_desc *descs = tft->desc->supplies;
	struct tft_supply *supplies = tft->supplies, *line = &supplies[TFT_EARLY_ENABLE];
	int i;

	/*
	 * If the node names no logic supply, the line is taken to be its switch. Otherwise it
	 * may switch any supply. It then comes last, and all the delays are waited after it.
	 */
	if (supplies[TFT_POWER_SUPPLY].regulator || supplies[TFT_FIRST_OWN].regulator) {
		line = &supplies[TFT_LATE_ENABLE];
		for (i = 0; i < TFT_MAX_SUPPLIES && descs[i].name; i++)
			line->settle_us += descs[i].settle_us;
		supplies[TFT_FIRST_OWN + i - 1].settle_us = 0;
	}

	line->name = "enable-gpios";
	line->gpio = gpio;
	if (!tft_supply_is_up(line))
		tft_supplies_went_down(tft);
}

/* Call this after getting the backlight, which may own the same GPIO as enable-gpios. */
int devm_tft_generic_power_get(struct tft_panel *tft)
{
	const char *first = tft->desc->supplies[0].name;
	struct device *dev = tft->base.dev;
	struct gpio_desc *gpio;
	int ret;

	/* A panel may have power-supply as its own first supply. */
	if ((!first || strcmp(first, "power")) && tft_provider_is_usable(dev, "power-supply")) {
		ret = devm_tft_supply_get(tft, &tft->supplies[TFT_POWER_SUPPLY], "power");
		if (ret)
			return ret;
	}

	if (!tft_provider_is_usable(dev, "enable-gpios") &&
	    !tft_provider_is_usable(dev, "enable-gpio"))
		return 0;

	gpio = devm_gpiod_get(dev, "enable", GPIOD_ASIS);
	if (PTR_ERR(gpio) == -EPROBE_DEFER || PTR_ERR(gpio) == -ENOMEM)
		return dev_err_probe(dev, PTR_ERR(gpio), "cannot get enable-gpios\n");

	if (IS_ERR(gpio))
		tft_warn_unused(dev, "enable-gpios", "the GPIO is invalid, or has another owner");
	else
		tft_add_enable_line(tft, gpio);

	return 0;
}

/**
 * tft_panel_supply_uv - get a supply's voltage
 * @tft: the panel
 * @index: the supply's index in &tft_panel_desc.supplies
 *
 * Return: microvolts, or 0 if the supply is negative or its voltage is unknown.
 */
int tft_panel_supply_uv(const struct tft_panel *tft, unsigned int index)
{
	const struct tft_supply_desc *descs = tft->desc->supplies, *ours = &descs[index];
	struct regulator *regulator = tft->supplies[TFT_FIRST_OWN + index].regulator;
	int i;

	if (!regulator || !ours->max_uv)
		return 0;

	/*
	 * A board may name one regulator for supplies whose voltage ranges do not overlap.
	 * That regulator is then the enable input of a bias IC, which generates them all,
	 * and its own voltage says nothing about this supply.
	 */
	for (i = 0; i < TFT_MAX_SUPPLIES; i++) {
		struct regulator *other = tft->supplies[TFT_FIRST_OWN + i].regulator;

		if (other && regulator_is_equal(other, regulator) &&
		    (descs[i].max_uv < ours->min_uv || descs[i].min_uv > ours->max_uv))
			return 0;
	}

	return max(regulator_get_voltage(regulator), 0);
}
EXPORT_SYMBOL_GPL(tft_panel_supply_uv);

/* Even a dangerous voltage only gets a warning, as the node may be wrong and the board right. */
void tft_supplies_check_voltages(struct tft_panel *tft)
{
	int i;

	for (i = 0; i < TFT_MAX_SUPPLIES; i++) {
		const struct tft_supply_desc *desc = &tft->desc->supplies[i];
		int uv = tft_panel_supply_uv(tft, i);
		char name[40];

		if (!uv)
			continue;

		snprintf(name, sizeof(name), "%s-supply in microvolts", desc->name);
		if (desc->absolute_max_uv && uv > desc->absolute_max_uv)
			dev_warn(tft->base.dev, "%s is %d, above the absolute maximum of %d; this can destroy the panel\n",
				 name, uv, desc->absolute_max_uv);
		else
			tft_advise_range(tft->base.dev, name, uv, desc->min_uv, desc->max_uv);
	}
}

/**
 * tft_panel_rails_are_up - check whether all of the panel's supplies are on
 * @tft: the panel
 *
 * It does not matter who enabled them. Supplies that the node omits count as on.
 *
 * Return: true if every supply, and the enable line, is known to be on.
 */
bool tft_panel_rails_are_up(const struct tft_panel *tft)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(tft->supplies); i++)
		if (!tft_supply_is_up(&tft->supplies[i]))
			return false;

	return true;
}
EXPORT_SYMBOL_GPL(tft_panel_rails_are_up);

/**
 * tft_panel_wait_off_time - sleep until the supplies' minimum off time has passed
 * @tft: the panel
 *
 * Before the first power-up, this leaves out a regulator that waits by itself when enabled.
 */
void tft_panel_wait_off_time(const struct tft_panel *tft)
{
	panel_deadline_wait(atomic64_read(&tft->off_until));
}
EXPORT_SYMBOL_GPL(tft_panel_wait_off_time);

/*
 * A supply that seemed on at probe may have lost power with no event. Its parent may be
 * off, or the regulator core may have disabled it as unused. We cannot know when, so
 * its off time starts now. Once we have enabled a supply, every loss sends an event.
 */
static void tft_supplies_finish_off_time(struct tft_panel *tft)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(tft->supplies); i++) {
		struct tft_supply *supply = &tft->supplies[i];

		if (supply->on_at_probe && !tft_supply_is_up(supply))
			tft_supplies_went_down(tft);
		supply->on_at_probe = false;
	}

	tft_panel_wait_off_time(tft);
}

/*
 * regulator_enable() may have waited for the off time, which is no part of the handover time.
 * The supply's ramp is part of it, and the sleep for that can take twice as long as asked.
 */
static void tft_restart_handover(struct tft_panel *tft, const struct tft_supply *supply)
{
	if (supply->keeps_off_time && supply->ramp_us < tft->handover_us / 2)
		panel_deadline_extend(&tft->handover_until, tft->handover_us - 2 * supply->ramp_us);
}

/* regulator_bulk_enable() works in parallel, so one ramp delay does not hold up the others. */
static int tft_supplies_on(struct tft_panel *tft)
{
	struct regulator_bulk_data group[TFT_MAX_SUPPLIES] = {};
	int first = 0, count = 0, i, ret;

	for (i = 0; i < ARRAY_SIZE(tft->supplies); i++) {
		struct tft_supply *supply = &tft->supplies[i];

		if (supply->regulator && !supply->enabled) {
			group[count].supply = supply->name;
			group[count++].consumer = supply->regulator;
		}

		/* The panel's own supplies come up as a group, as far as the next delay. */
		if (i >= TFT_FIRST_OWN && i < TFT_LAST_OWN && !supply->settle_us)
			continue;

		if (supply->gpio)
			ret = gpiod_direction_output(supply->gpio, 1);
		else
			ret = regulator_bulk_enable(count, group);
		if (ret)
			return tft_report_error(tft, ret, "power up");

		if (first == TFT_FIRST_OWN)
			tft_restart_handover(tft, &tft->supplies[first]);

		for (; first <= i; first++)
			tft->supplies[first].enabled = tft->supplies[first].name;
		count = 0;

		/* If the chip is not cold, its supplies never went down. */
		if (atomic_read(&tft->cold))
			panel_sleep_us(supply->settle_us);
	}

	return 0;
}

static void tft_supply_off(struct tft_panel *tft, struct tft_supply *supply)
{
	int ret;

	if (supply->gpio) {
		ret = gpiod_direction_output(supply->gpio, 0);
		supply->enabled = ret;
		tft_supplies_went_down(tft);
	} else {
		/*
		 * If this regulator fails to switch off, we still hold its enable count and
		 * can retry. If only its parent supply fails, the count is already dropped.
		 */
		WRITE_ONCE(supply->disable_aborted, false);
		ret = regulator_disable(supply->regulator);
		supply->enabled = ret && READ_ONCE(supply->disable_aborted);
	}

	if (ret)
		tft_report_error(tft, ret, supply->gpio ? "switch enable-gpios off" :
							  "switch a supply off");
}

/* regulator_bulk_disable() is no use here: if one supply fails, it re-enables the others. */
void tft_supplies_off(struct tft_panel *tft)
{
	int attempt, i;

	for (i = ARRAY_SIZE(tft->supplies) - 1; i >= 0; i--)
		for (attempt = 0; attempt < TFT_OFF_ATTEMPTS && tft->supplies[i].enabled; attempt++)
			tft_supply_off(tft, &tft->supplies[i]);
}

static int tft_set_reset(struct tft_panel *tft, bool asserted)
{
	int ret;

	if (!tft->reset)
		return 0;

	atomic_set(&tft->cold, true);

	ret = gpiod_direction_output(tft->reset, asserted);
	if (ret)
		return tft_report_error(tft, ret, "drive reset");

	return 0;
}

/* If this fails, the caller must call tft_supplies_off(). */
int tft_power_on(struct tft_panel *tft)
{
	int ret;

	tft_record_steps_from(tft, TFT_STEP_OFF_TIME);

	ret = tft_set_reset(tft, true);
	if (ret)
		return ret;

	tft_supplies_finish_off_time(tft);
	tft_record_step(tft, TFT_STEP_OFF_TIME);
	tft->handover_until = ktime_add_us(ktime_get_boottime(), tft->handover_us);

	ret = tft_supplies_on(tft);
	if (ret)
		return ret;

	ret = tft_set_reset(tft, false);
	if (ret)
		return ret;

	if (atomic_read(&tft->cold) && tft->desc->reset)
		panel_deadline_extend(&tft->ready_at, tft->desc->reset->recovery_us);
	tft_record_step(tft, TFT_STEP_SUPPLIES);

	return 0;
}

void tft_power_off(struct tft_panel *tft)
{
	const struct tft_reset_desc *reset = tft->desc->reset;

	if (reset) {
		panel_sleep_us(reset->lead_us);
		tft_set_reset(tft, true);
		panel_sleep_us(reset->hold_us);
	}
	tft_supplies_off(tft);
}

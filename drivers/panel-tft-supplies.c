// SPDX-License-Identifier: GPL-2.0-only
/* Switches a panel's supplies in order, and tracks whether any of them has lost power. */

#include <linux/export.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "panel-deadline.h"
#include "panel-tft-internal.h"

#define TFT_GENERIC_SUPPLY	TFT_MAX_SUPPLIES

#define TFT_LOSS_EVENTS	(REGULATOR_EVENT_DISABLE | REGULATOR_EVENT_FORCE_DISABLE | \
			 REGULATOR_EVENT_UNDER_VOLTAGE | REGULATOR_EVENT_FAIL)

void tft_supplies_went_down(struct tft_panel *tft)
{
	tft_start_cold(tft);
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

/**
 * tft_supply_has_switched_parent - check whether a regulator can be enabled but unpowered
 * @dev: the panel's device
 * @property: the name of a *-supply property
 *
 * regulator_is_enabled() does not ask the parent. A fixed regulator without a GPIO
 * even reports that it is enabled at all times.
 *
 * Return: true if the regulator has a vin-supply, and neither of the two is always on.
 */
bool tft_supply_has_switched_parent(struct device *dev, const char *property)
{
	struct device_node *node = of_parse_phandle(dev->of_node, property, 0);
	struct device_node *parent = of_parse_phandle(node, "vin-supply", 0);
	bool switched = parent && !of_property_read_bool(parent, "regulator-always-on") &&
			!of_property_read_bool(node, "regulator-always-on");

	of_node_put(parent);
	of_node_put(node);

	return switched;
}
EXPORT_SYMBOL_GPL(tft_supply_has_switched_parent);

/* False if the supply is off, and also if we cannot tell. */
static bool tft_supply_is_up(const struct tft_supply *supply)
{
	if (supply->enabled)
		return true;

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

	/* The boot loader may have just switched it off, so start the off time now. */
	if (!supply->on_at_probe)
		tft_supplies_went_down(tft);

	return 0;
}

int devm_tft_supplies_get(struct tft_panel *tft)
{
	const struct tft_supply_desc *descs = tft->desc->supplies;
	int i, ret;

	for (i = 0; i < TFT_MAX_SUPPLIES && descs[i].name; i++) {
		ret = devm_tft_supply_get(tft, &tft->supplies[i], descs[i].name);
		if (ret)
			return ret;
	}

	return 0;
}

/* Generic panel nodes have one power-supply, which may feed any or all of a chip's pins. */
int devm_tft_generic_supply_get(struct tft_panel *tft)
{
	const char *first = tft->desc->supplies[0].name;

	if ((first && !strcmp(first, "power")) ||
	    !tft_provider_is_usable(tft->base.dev, "power-supply"))
		return 0;

	return devm_tft_supply_get(tft, &tft->supplies[TFT_GENERIC_SUPPLY], "power");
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
	struct regulator *regulator = tft->supplies[index].regulator;
	int i;

	if (!regulator || !ours->max_uv)
		return 0;

	/*
	 * A board may name one regulator for supplies whose voltage ranges do not overlap.
	 * That regulator is then the enable input of a bias IC, which generates them all,
	 * and its own voltage says nothing about this supply.
	 */
	for (i = 0; i < TFT_MAX_SUPPLIES; i++) {
		struct regulator *other = tft->supplies[i].regulator;

		if (other && regulator_is_equal(other, regulator) &&
		    (descs[i].max_uv < ours->min_uv || descs[i].min_uv > ours->max_uv))
			return 0;
	}

	return max(regulator_get_voltage(regulator), 0);
}
EXPORT_SYMBOL_GPL(tft_panel_supply_uv);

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
		if (tft->supplies[i].regulator && !tft_supply_is_up(&tft->supplies[i]))
			return false;

	return tft_enable_is_up(tft);
}
EXPORT_SYMBOL_GPL(tft_panel_rails_are_up);

/**
 * tft_panel_wait_off_time - sleep until the supplies' minimum off time has passed
 * @tft: the panel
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
void tft_supplies_finish_off_time(struct tft_panel *tft)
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

/* regulator_bulk_enable() works in parallel, so one ramp delay does not hold up the others. */
static int tft_supplies_enable_group(struct tft_panel *tft, int first, int last)
{
	struct regulator_bulk_data group[TFT_MAX_SUPPLIES] = {};
	int count = 0, i, ret;

	for (i = first; i <= last; i++) {
		if (tft->supplies[i].regulator && !tft->supplies[i].enabled) {
			group[count].supply = tft->supplies[i].name;
			group[count++].consumer = tft->supplies[i].regulator;
		}
	}

	ret = regulator_bulk_enable(count, group);
	if (ret)
		return ret;

	for (i = first; i <= last; i++)
		tft->supplies[i].enabled = tft->supplies[i].regulator;

	return 0;
}

/* If the node names no logic supply, the enable line is taken to be its switch. */
static bool tft_enable_comes_first(const struct tft_panel *tft)
{
	return !tft->supplies[0].regulator && !tft->supplies[TFT_GENERIC_SUPPLY].regulator;
}

/* Supplies come up in groups. A group ends at each supply that has a settling time. */
static int tft_supplies_enable_all(struct tft_panel *tft)
{
	const struct tft_supply_desc *descs = tft->desc->supplies;
	unsigned int settle_us, total_us = 0;
	int first = 0, last, ret;

	ret = tft_supplies_enable_group(tft, TFT_GENERIC_SUPPLY, TFT_GENERIC_SUPPLY);
	if (ret)
		return ret;

	if (tft_enable_comes_first(tft)) {
		ret = tft_enable_assert(tft);
		if (ret)
			return ret;
	}

	for (last = 0; last < TFT_MAX_SUPPLIES && descs[last].name; last++) {
		bool more = last + 1 < TFT_MAX_SUPPLIES && descs[last + 1].name;

		settle_us = descs[last].settle_us;
		total_us += settle_us;
		if (more && !settle_us)
			continue;

		ret = tft_supplies_enable_group(tft, first, last);
		if (ret)
			return ret;

		/* The line may switch any of the supplies, so wait for all of them again. */
		if (!more && tft->enable && !tft_enable_comes_first(tft)) {
			ret = tft_enable_assert(tft);
			if (ret)
				return ret;
			settle_us = total_us;
		}

		/* If the chip is not cold, its supplies never went down. */
		if (atomic_read(&tft->cold))
			panel_sleep_us(settle_us);
		first = last + 1;
	}

	return 0;
}

int tft_supplies_on(struct tft_panel *tft)
{
	int ret;

	ret = tft_supplies_enable_all(tft);
	if (ret)
		tft_supplies_off(tft);

	return ret;
}

static void tft_supply_off(struct tft_supply *supply)
{
	int attempt, ret;

	for (attempt = 0; attempt < TFT_OFF_ATTEMPTS && supply->enabled; attempt++) {
		WRITE_ONCE(supply->disable_aborted, false);
		ret = regulator_disable(supply->regulator);
		if (ret) {
			dev_err(supply->tft->base.dev, "cannot switch %s off: %pe\n", supply->name,
				ERR_PTR(ret));
			tft_record_failure(supply->tft, ret, "switch a supply off");
		}

		/*
		 * If this regulator failed to switch off, we still hold its enable count and
		 * can retry. If only its parent supply failed, the count is already dropped.
		 */
		supply->enabled = ret && READ_ONCE(supply->disable_aborted);
	}
}

/* regulator_bulk_disable() is no use here: if one supply fails, it re-enables the others. */
void tft_supplies_off(struct tft_panel *tft)
{
	int i;

	if (!tft_enable_comes_first(tft))
		tft_enable_deassert(tft);

	for (i = TFT_MAX_SUPPLIES - 1; i >= 0; i--)
		tft_supply_off(&tft->supplies[i]);

	if (tft_enable_comes_first(tft))
		tft_enable_deassert(tft);
	tft_supply_off(&tft->supplies[TFT_GENERIC_SUPPLY]);
}

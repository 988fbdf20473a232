// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>

#include "chip.h"
#include "trace.h"

static struct bench_chip *socket;

struct bench_chip *bench_chip(void)
{
	return socket;
}
EXPORT_SYMBOL_GPL(bench_chip);

static int chip_net_changed(struct notifier_block *notifier, unsigned long event, void *net)
{
	struct bench_watch *watch = container_of(notifier, struct bench_watch, notifier);
	struct bench_chip *chip = watch->chip;

	chip->type->pin_changed(chip, watch - chip->watches);

	return NOTIFY_OK;
}

static void chip_remove(void *data)
{
	struct bench_chip *chip = data;
	unsigned int pin;

	for (pin = 0; pin < chip->type->num_pins; pin++)
		raw_notifier_chain_unregister(&chip->nets[pin]->watchers,
					      &chip->watches[pin].notifier);
	socket = NULL;
}

int devm_bench_chip_add(struct device *dev, struct bench_chip *chip,
			const struct bench_chip_type *type)
{
	unsigned int pin;

	if (socket)
		return dev_err_probe(dev, -EBUSY, "the board already has a chip\n");
	if (type->num_pins > BENCH_MAX_PINS)
		return dev_err_probe(dev, -E2BIG, "more than %d pins\n", BENCH_MAX_PINS);

	chip->type = type;
	for (pin = 0; pin < type->num_pins; pin++) {
		struct bench_watch *watch = &chip->watches[pin];
		const char *name = type->pins[pin].name;
		char property[32];

		snprintf(property, sizeof(property), "%s-net", name);
		device_property_read_string(dev, property, &name);
		chip->nets[pin] = bench_net(name, type->pins[pin].kind);
		bench_trace("pin\t%s", name);

		watch->chip = chip;
		watch->notifier.notifier_call = chip_net_changed;
		raw_notifier_chain_register(&chip->nets[pin]->watchers, &watch->notifier);
	}
	socket = chip;

	return devm_add_action_or_reset(dev, chip_remove, chip);
}
EXPORT_SYMBOL_GPL(devm_bench_chip_add);

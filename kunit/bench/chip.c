// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/property.h>

#include "chip.h"
#include "trace.h"

/* The side of the square in which flicker is measured, in pixels */
#define FLICKER_SPOT	32

static struct bench_chip *socket;

struct bench_chip *bench_chip(void)
{
	return socket;
}
EXPORT_SYMBOL_GPL(bench_chip);

static bool is_positive(enum bench_inversion inversion, unsigned int subpixel, unsigned int row)
{
	switch (inversion) {
	case BENCH_LINE_INVERSION:
		return row % 2;
	case BENCH_DOT_INVERSION:
		return (subpixel + row) % 2;
	case BENCH_TWO_DOT_INVERSION:
		return (subpixel + row / 2) % 2;
	default:
		return true;
	}
}

/* [A] A mid grey answers most to an error in its voltage, and black and white not at all. */
static int sensitivity(u8 level)
{
	return level * (U8_MAX - level);
}

/* A wrong VCOM brightens one polarity as it dims the other, so the two cancel. */
int bench_chip_flicker(u64 *flicker)
{
	struct bench_chip *chip = socket;
	unsigned int left, top, subpixel, row;
	struct bench_drive drive;
	s64 sum = 0;

	if (!chip || !chip->has_best_vcom || !chip->type->get_drive ||
	    !chip->type->get_drive(chip, &drive))
		return -ENODATA;

	left = (chip->type->width - FLICKER_SPOT) / 2;
	top = (chip->type->height - FLICKER_SPOT) / 2;
	for (row = top; row < top + FLICKER_SPOT; row++) {
		for (subpixel = 3 * left; subpixel < 3 * (left + FLICKER_SPOT); subpixel++) {
			u32 pixel = chip->type->glass(chip, subpixel / 3, row);
			int swing = sensitivity(pixel >> (16 - subpixel % 3 * 8));

			sum += is_positive(drive.inversion, subpixel, row) ? swing : -swing;
		}
	}

	*flicker = div_u64(abs(sum * ((s64)drive.vcom_uv - chip->best_vcom_uv)),
			   3 * FLICKER_SPOT * FLICKER_SPOT * sensitivity(0x80));

	return 0;
}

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
	chip->has_best_vcom = !device_property_read_u32(dev, "tft-bench,best-vcom-microvolt",
							(u32 *)&chip->best_vcom_uv);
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

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mainline's spi-gpio lowers chip select, and then writes the clock's idle level. That
 * write is where both of Raspberry Pi's forms turn the clock's pin into an output:
 *
 *	cs-first	the SPI core has lowered chip select already
 *	clock-first	spi-gpio owns chip select, and lowers it after the clock is driven
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/property.h>

#include "gpio-pad.h"
#include "pi-spi-gpio.h"

#define WRITE_NS	50

struct pi_spi_gpio {
	struct bench_net *cs;
	struct bench_net *scl;
	bool clock_first;
	bool selected;
};

static void pi_spi_gpio_set_cs(struct pi_spi_gpio *pi, bool level)
{
	pi->selected = !level;
	if (level || !pi->clock_first)
		gpio_pad_drive(pi->cs, level);

	if (level) {
		ndelay(WRITE_NS);
		gpio_pad_let_go(pi->scl);
	}
}

static void pi_spi_gpio_set_clock(struct pi_spi_gpio *pi, bool level)
{
	if (!pi->selected)
		return;

	gpio_pad_drive(pi->scl, level);

	if (pi->cs->value) {
		ndelay(WRITE_NS);
		gpio_pad_drive(pi->cs, 0);
	}
}

void pi_spi_gpio_set(struct pi_spi_gpio *pi, struct bench_net *net, bool level)
{
	if (pi && net == pi->cs)
		pi_spi_gpio_set_cs(pi, level);
	else if (pi && net == pi->scl)
		pi_spi_gpio_set_clock(pi, level);
	else
		gpio_pad_drive(net, level);
}

struct pi_spi_gpio *devm_pi_spi_gpio_get(struct device *dev)
{
	struct pi_spi_gpio *pi;
	const char *form;

	if (device_property_read_string(dev, "tft-bench,pi-spi-gpio", &form))
		return NULL;

	pi = devm_kzalloc(dev, sizeof(*pi), GFP_KERNEL);
	if (!pi)
		return ERR_PTR(-ENOMEM);

	pi->clock_first = !strcmp(form, "clock-first");
	if (!pi->clock_first && strcmp(form, "cs-first"))
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "no spi-gpio is %s\n", form));

	pi->cs = bench_net("cs", BENCH_LOGIC);
	pi->scl = bench_net("scl", BENCH_LOGIC);

	return pi;
}

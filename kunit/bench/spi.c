// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller that clocks the nets "cs", "scl", "sda" and "sdo" at just
 * the speed asked for. It adds no chip-select time of its own, so any that the
 * chip sees is the driver's doing. A profile from soc.c adds a real controller's quirks.
 */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/mm.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "board.h"
#include "fault.h"
#include "net.h"
#include "soc.h"

struct bench_spi {
	const struct bench_spi_profile *profile;
	struct bench_net *cs;
	struct bench_net *scl;
	struct bench_net *sda;
	struct bench_net *sdo;
};

static const struct bench_spi_profile plain_profile = {
	.word_sizes = SPI_BPW_RANGE_MASK(8, 16),
	.has_3wire = true,
};

static void bench_spi_set_polarity(struct spi_device *spi)
{
	struct bench_spi *bus = spi_controller_get_devdata(spi->controller);
	bool idle = spi->mode & SPI_CPOL;

	/* Early enough that a decoder does not take this for the frame's first edge. */
	if (bus->scl->value != idle) {
		bench_net_set(bus->scl, idle);
		udelay(1);
	}
}

static int bench_spi_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	bench_spi_set_polarity(message->spi);

	return 0;
}

static void bench_spi_drive_cs(struct spi_device *spi, bool level)
{
	struct bench_spi *bus = spi_controller_get_devdata(spi->controller);

	if (!level && bus->profile->polarity == BENCH_POLARITY_WITH_CS)
		bench_spi_set_polarity(spi);
	bench_net_set(bus->cs, level);
}

static void bench_spi_set_cs(struct spi_device *spi, bool level)
{
	struct bench_spi *bus = spi_controller_get_devdata(spi->controller);

	if (level || bus->profile->chip_select == BENCH_CS_HELD)
		bench_spi_drive_cs(spi, level);
}

static bool is_in_clocks(const struct spi_delay *delay)
{
	return !delay->value || delay->unit == SPI_DELAY_UNIT_SCK;
}

/* Once a controller has this hook, the SPI core leaves all three delays to it. */
static int bench_spi_set_cs_timing(struct spi_device *spi)
{
	if (is_in_clocks(&spi->cs_setup) && is_in_clocks(&spi->cs_hold) &&
	    is_in_clocks(&spi->cs_inactive))
		return 0;

	return -EINVAL;
}

/* @out is negative when there is nothing to send. */
static bool bench_spi_clock_bit(struct spi_device *spi, unsigned int half_period_ns, int out)
{
	struct bench_spi *bus = spi_controller_get_devdata(spi->controller);
	bool idle = spi->mode & SPI_CPOL, second_edge = spi->mode & SPI_CPHA;
	bool in;

	bench_net_set(bus->scl, idle ^ second_edge);
	if (out >= 0)
		bench_net_set(bus->sda, out);
	ndelay(half_period_ns);

	in = bus->sdo->value;
	bench_net_set(bus->scl, !(idle ^ second_edge));
	ndelay(half_period_ns);
	bench_net_set(bus->scl, idle);

	return in;
}

static bool is_dma_safe(const void *buf)
{
	return !buf || (virt_addr_valid(buf) && !object_is_on_stack(buf));
}

static int bench_spi_transfer_one(struct spi_controller *host, struct spi_device *spi,
				  struct spi_transfer *xfer)
{
	struct bench_spi *bus = spi_controller_get_devdata(host);
	const struct bench_spi_profile *profile = bus->profile;
	u32 hz = xfer->speed_hz + xfer->speed_hz / 100 * profile->overspeed_percent;
	unsigned int half_period_ns = DIV_ROUND_CLOSEST(NSEC_PER_SEC / 2, hz);
	bool hardware_cs = profile->chip_select != BENCH_CS_HELD;
	unsigned int bits = xfer->bits_per_word, size = DIV_ROUND_UP(bits, 8);
	unsigned int at, i;

	WARN(!is_dma_safe(xfer->tx_buf) || !is_dma_safe(xfer->rx_buf),
	     "tft-bench: SPI buffer is not safe for DMA\n");

	if (bench_fault_strikes(BENCH_FAULT_SPI))
		return -EIO;
	if (profile->fixed_word_size && bits != spi->bits_per_word)
		return -ENOPROTOOPT;
	if (profile->polarity == BENCH_POLARITY_IN_TRANSFER)
		bench_spi_set_polarity(spi);

	for (at = 0; at < xfer->len; at += size) {
		u16 out = 0, in = 0;

		if (hardware_cs)
			bench_spi_drive_cs(spi, 0);

		/* Words are in CPU order, and UML is little-endian. */
		if (xfer->tx_buf)
			memcpy(&out, xfer->tx_buf + at, size);
		for (i = 0; i < bits; i++) {
			unsigned int bit = spi->mode & SPI_LSB_FIRST ? i : bits - 1 - i;

			in |= bench_spi_clock_bit(spi, half_period_ns,
						  xfer->tx_buf ? out >> bit & 1 : -1) << bit;
		}
		if (xfer->rx_buf)
			memcpy(xfer->rx_buf + at, &in, size);

		if (profile->chip_select == BENCH_CS_PER_WORD_IN_MODE_0 && !(spi->mode & SPI_CPHA))
			bench_spi_drive_cs(spi, 1);
	}

	if (hardware_cs)
		bench_spi_drive_cs(spi, 1);

	return bench_fault_strikes(BENCH_FAULT_SPI_LATE) ? -EIO : 0;
}

static int bench_spi_probe(struct platform_device *pdev)
{
	const struct bench_soc *soc = bench_soc();
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct bench_spi *bus;

	host = devm_spi_alloc_host(dev, sizeof(*bus));
	if (!host)
		return -ENOMEM;

	bus = spi_controller_get_devdata(host);
	bus->profile = soc && soc->spi ? soc->spi : &plain_profile;
	bus->cs = bench_net("cs", BENCH_LOGIC);
	bus->scl = bench_net("scl", BENCH_LOGIC);
	bus->sda = bench_net("sda", BENCH_LOGIC);
	bus->sdo = bench_net("sdo", BENCH_LOGIC);

	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->num_chipselect = 1;
	host->max_speed_hz = 100 * HZ_PER_MHZ;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_LSB_FIRST;
	if (bus->profile->has_3wire)
		host->mode_bits |= SPI_3WIRE;
	host->bits_per_word_mask = bus->profile->word_sizes;
	if (device_property_read_bool(dev, "tft-bench,8-bit-only"))
		host->bits_per_word_mask = SPI_BPW_MASK(8);
	if (device_property_read_bool(dev, "tft-bench,no-miso"))
		host->flags = SPI_CONTROLLER_NO_RX;
	if (bus->profile->polarity == BENCH_POLARITY_IN_PREPARE)
		host->prepare_message = bench_spi_prepare_message;
	if (bus->profile->cs_delays_in_clocks)
		host->set_cs_timing = bench_spi_set_cs_timing;
	host->set_cs = bench_spi_set_cs;
	host->transfer_one = bench_spi_transfer_one;
	platform_set_drvdata(pdev, host);

	return devm_spi_register_controller(dev, host);
}

static int bench_spi_suspend(struct device *dev)
{
	return spi_controller_suspend(dev_get_drvdata(dev));
}

static int bench_spi_resume(struct device *dev)
{
	return spi_controller_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(bench_spi_pm_ops, bench_spi_suspend, bench_spi_resume);

static const struct of_device_id bench_spi_of_match[] = {
	{ .compatible = "tft-bench,spi" },
	{ }
};

struct platform_driver bench_spi_driver = {
	.probe = bench_spi_probe,
	.driver = {
		.name = "tft-bench-spi",
		.of_match_table = bench_spi_of_match,
		.pm = pm_sleep_ptr(&bench_spi_pm_ops),
	},
};

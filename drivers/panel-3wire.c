// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: 3-wire SPI helper
 *
 * Small TFT driver chips are configured with short SPI frames. Each frame has its
 * own chip-select pulse, and the chip samples data on the rising clock edge.
 *
 * A driver sends frames in a "run", from panel_3wire_begin() to panel_3wire_end().
 * The run holds a mutex and skips every frame after its first error. An init
 * sequence therefore needs only one error check, at the end.
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regmap.h>
#include <linux/spi/spi.h>

#include "panel-3wire.h"
#include "panel-deadline.h"

#define COMMAND_PARAMETER	BIT(8)

#define ADDR4_ADDRESS		GENMASK(15, 12)
#define ADDR4_DATA		GENMASK(10, 0)

#define ADDR7_READ		BIT(15)
#define ADDR7_ADDRESS		GENMASK(14, 8)
#define ADDR7_DATA		GENMASK(7, 0)

struct panel_3wire {
	struct spi_device *spi;
	enum panel_3wire_framing framing;
	u16 cs_high_ns;
	bool park_clock;
	void (*borrow_pins)(struct device *dev, bool borrow);

	struct mutex lock;	/* held during a run; protects the members below */
	int error;
	bool in_burst;
	ktime_t quiet_until;
	/* The two-byte buffers are allocated separately, which makes them safe for DMA. */
	void *tx;
	void *rx;
};

/* Other devices: what this helper knows of particular SPI controllers */

static bool panel_3wire_is_on_gpios(const struct spi_device *spi)
{
	return of_device_is_compatible(spi->controller->dev.of_node, "spi-gpio");
}

static bool panel_3wire_is_half_duplex(const struct spi_device *spi)
{
	return spi->mode & SPI_3WIRE || spi->controller->flags & SPI_CONTROLLER_HALF_DUPLEX;
}

static bool panel_3wire_has_receive_line(const struct spi_device *spi)
{
	/* Without a MISO line, spi-gpio returns zeros instead of an error. */
	if (panel_3wire_is_on_gpios(spi) && !(spi->mode & SPI_3WIRE) &&
	    !device_property_present(&spi->controller->dev, "miso-gpios") &&
	    !device_property_present(&spi->controller->dev, "gpio-miso"))
		return false;

	return !(spi->mode & SPI_NO_RX) && !(spi->controller->flags & SPI_CONTROLLER_NO_RX);
}

/*
 * A frame is one word if possible, because some controllers raise chip select between words.
 * The size is chosen once, because Atmel's refuses any but the one given to spi_setup().
 */
static u8 panel_3wire_word_size(struct spi_device *spi, enum panel_3wire_framing framing)
{
	if (framing == PANEL_3WIRE_COMMAND_9BIT && spi_is_bpw_supported(spi, 9))
		return 9;

	/* A half-duplex read turns the line around after the first byte. */
	if (spi_is_bpw_supported(spi, 16) && !panel_3wire_is_half_duplex(spi))
		return 16;

	return 8;
}

/*
 * Ask for half of what the chip allows, because some dividers round the rate up by nearly
 * that much. Half a clock period must also cover the chip-select times. A controller
 * that drives chip select in hardware gives no more than that.
 */
static u32 panel_3wire_max_hz(const struct panel_3wire_config *config)
{
	return (u32)NSEC_PER_SEC / 2 / max3(config->cycle_ns, config->cs_setup_ns,
					    config->cs_hold_ns);
}

/*
 * Without a prepare_message hook, a controller may set the clock's idle level only after
 * chip select has fallen, as Allwinner's does. In mode 3 the chip would latch that rising
 * edge as an extra bit. Mode 0 latches on the same edge, and has no such risk.
 *
 * With sck-idle-input, Raspberry Pi's spi-gpio lets go of the clock between frames. Some
 * versions then have the same fault, and parking the clock beforehand cannot help.
 */
static void panel_3wire_avoid_stray_edge(struct spi_device *spi)
{
	struct spi_controller *controller = spi->controller;
	bool sets_clock_late = controller->transfer_one && !controller->prepare_message;

	if (panel_3wire_is_on_gpios(spi))
		sets_clock_late = device_property_read_bool(&controller->dev, "sck-idle-input");

	if (sets_clock_late)
		spi->mode &= ~SPI_MODE_X_MASK;
}

/*
 * In mode 3 the clock idles high, but spi-gpio raises it only after asserting
 * chip select. The chip would latch that edge as an extra bit. So each frame
 * is preceded by a dummy byte without chip select, which leaves the clock high.
 */
static bool panel_3wire_must_park_clock(const struct spi_device *spi)
{
	return spi->mode & SPI_CPOL && panel_3wire_is_on_gpios(spi);
}

/* Tegra takes the chip-select delays in clock cycles only. At our rate, one is enough. */
static int panel_3wire_spi_setup(struct spi_device *spi)
{
	int ret;

	ret = spi_setup(spi);
	if (ret == -EINVAL && spi->controller->set_cs_timing) {
		spi->cs_setup = (struct spi_delay){ .value = 1, .unit = SPI_DELAY_UNIT_SCK };
		spi->cs_hold = spi->cs_setup;
		ret = spi_setup(spi);
	}

	return ret;
}

/* Frames and runs */

static void panel_3wire_set_burst(struct panel_3wire *bus, bool in_burst)
{
	if (bus->borrow_pins && bus->in_burst != in_burst)
		bus->borrow_pins(&bus->spi->dev, in_burst);
	bus->in_burst = in_burst;
}

/*
 * Sends one frame. With @read, its second byte is received into the rx buffer.
 * Some controllers raise chip select between transfers, so use just one if possible.
 */
static void panel_3wire_transfer(struct panel_3wire *bus, u16 frame, bool read)
{
	struct spi_transfer xfers[] = {
		{ .tx_buf = bus->tx, .len = 1, .bits_per_word = 8, .cs_off = true },
		{ .tx_buf = bus->tx, .len = 2 },
		{ .rx_buf = bus->rx + 1, .len = 1 },
	};
	unsigned int first = bus->park_clock ? 0 : 1, end = 2;

	if (bus->error)
		return;

	if (bus->spi->bits_per_word == 8)
		*(__be16 *)bus->tx = cpu_to_be16(frame);
	else
		*(u16 *)bus->tx = frame;

	if (read && panel_3wire_is_half_duplex(bus->spi)) {
		xfers[1].len = 1;
		end = 3;
	} else if (read) {
		xfers[1].rx_buf = bus->rx;
	}

	panel_deadline_wait(bus->quiet_until);
	panel_3wire_set_burst(bus, true);
	bus->error = spi_sync_transfer(bus->spi, &xfers[first], end - first);

	/* Not every controller honours spi_device.cs_inactive between two messages. */
	ndelay(bus->cs_high_ns);
}

static void panel_3wire_send_9bit(struct panel_3wire *bus, u16 word)
{
	/* Without 9-bit words, pad to 16. Assumed: the chip discards the seven extra bits. */
	panel_3wire_transfer(bus, bus->spi->bits_per_word == 9 ? word : word << 7, false);
}

static void panel_3wire_fail_run(struct panel_3wire *bus, int error)
{
	if (!bus->error)
		bus->error = error;
}

/**
 * panel_3wire_begin - start a run
 * @bus: the bus
 *
 * Takes the helper's mutex. The caller must release it with panel_3wire_end().
 */
void panel_3wire_begin(struct panel_3wire *bus)
{
	mutex_lock(&bus->lock);
	bus->error = 0;
}
EXPORT_SYMBOL_GPL(panel_3wire_begin);

/**
 * panel_3wire_end - finish a run
 * @bus: the bus
 *
 * Return: 0, or the run's first error.
 */
int panel_3wire_end(struct panel_3wire *bus)
{
	int error = bus->error;

	panel_3wire_set_burst(bus, false);
	mutex_unlock(&bus->lock);

	return error;
}
EXPORT_SYMBOL_GPL(panel_3wire_end);

/**
 * panel_3wire_command_buf - send a command and a buffer of parameters
 * @bus: a bus with %PANEL_3WIRE_COMMAND_9BIT framing, within a run
 * @command: the command byte
 * @params: the parameter bytes; the buffer need not be safe for DMA
 * @count: the number of parameter bytes
 */
void panel_3wire_command_buf(struct panel_3wire *bus, u8 command, const u8 *params, size_t count)
{
	lockdep_assert_held(&bus->lock);

	if (bus->framing != PANEL_3WIRE_COMMAND_9BIT)
		panel_3wire_fail_run(bus, -EINVAL);

	panel_3wire_send_9bit(bus, command);
	while (count--)
		panel_3wire_send_9bit(bus, COMMAND_PARAMETER | *params++);
}
EXPORT_SYMBOL_GPL(panel_3wire_command_buf);

/**
 * panel_3wire_write - write a register
 * @bus: a bus with one of the address framings, within a run
 * @reg: the register's address
 * @value: its new value
 *
 * An address or value too wide for the frame fails the run with -EINVAL.
 */
void panel_3wire_write(struct panel_3wire *bus, unsigned int reg, unsigned int value)
{
	u16 frame;

	lockdep_assert_held(&bus->lock);

	if (bus->framing == PANEL_3WIRE_ADDR4_DATA11 &&
	    reg <= FIELD_MAX(ADDR4_ADDRESS) && value <= FIELD_MAX(ADDR4_DATA)) {
		frame = FIELD_PREP(ADDR4_ADDRESS, reg) | value;
	} else if (bus->framing == PANEL_3WIRE_ADDR7_DATA8 &&
		   reg <= FIELD_MAX(ADDR7_ADDRESS) && value <= FIELD_MAX(ADDR7_DATA)) {
		frame = FIELD_PREP(ADDR7_ADDRESS, reg) | value;
	} else {
		panel_3wire_fail_run(bus, -EINVAL);
		return;
	}

	panel_3wire_transfer(bus, frame, false);
}
EXPORT_SYMBOL_GPL(panel_3wire_write);

/**
 * panel_3wire_pause - delay the next frame
 * @bus: the bus, within a run
 * @ms: milliseconds from now
 *
 * This function does not wait. It sets a deadline, which the next frame waits for,
 * in this run or a later one. The deadline is set even after an error, because the
 * chip may have received the frame that failed.
 */
void panel_3wire_pause(struct panel_3wire *bus, unsigned int ms)
{
	lockdep_assert_held(&bus->lock);

	panel_deadline_extend(&bus->quiet_until, ms * USEC_PER_MSEC);
	panel_3wire_set_burst(bus, false);
}
EXPORT_SYMBOL_GPL(panel_3wire_pause);

/**
 * panel_3wire_can_read - tell whether registers can be read
 * @bus: the bus
 *
 * Return: true if the framing is %PANEL_3WIRE_ADDR7_DATA8, and neither the
 * SPI controller nor the device tree says that there is no receive line.
 */
bool panel_3wire_can_read(const struct panel_3wire *bus)
{
	return bus->framing == PANEL_3WIRE_ADDR7_DATA8 && panel_3wire_has_receive_line(bus->spi);
}
EXPORT_SYMBOL_GPL(panel_3wire_can_read);

/**
 * panel_3wire_read - read a register
 * @bus: the bus, outside any run
 * @reg: the register's address
 * @value: where to store the register's value
 *
 * Return: 0, -EOPNOTSUPP unless panel_3wire_can_read(), or another error code.
 */
int panel_3wire_read(struct panel_3wire *bus, unsigned int reg, unsigned int *value)
{
	if (!panel_3wire_can_read(bus))
		return -EOPNOTSUPP;
	if (reg > FIELD_MAX(ADDR7_ADDRESS))
		return -EINVAL;

	panel_3wire_begin(bus);
	panel_3wire_transfer(bus, ADDR7_READ | FIELD_PREP(ADDR7_ADDRESS, reg), true);
	*value = bus->spi->bits_per_word == 8 ? ((u8 *)bus->rx)[1] : *(u16 *)bus->rx & ADDR7_DATA;

	return panel_3wire_end(bus);
}
EXPORT_SYMBOL_GPL(panel_3wire_read);

static int panel_3wire_reg_write(void *bus, unsigned int reg, unsigned int value)
{
	panel_3wire_begin(bus);
	panel_3wire_write(bus, reg, value);

	return panel_3wire_end(bus);
}

static int panel_3wire_reg_read(void *bus, unsigned int reg, unsigned int *value)
{
	return panel_3wire_read(bus, reg, value);
}

static const struct regmap_bus panel_3wire_regmap_bus = {
	.reg_write = panel_3wire_reg_write,
	.reg_read = panel_3wire_reg_read,
};

/**
 * devm_panel_3wire_regmap_init - create a regmap for the chip's registers
 * @bus: a bus with one of the address framings
 * @config: the regmap configuration
 *
 * Each regmap access is a run of its own, so do not use the regmap within a run.
 *
 * Return: the regmap, or an ERR_PTR().
 */
struct regmap *devm_panel_3wire_regmap_init(struct panel_3wire *bus,
					    const struct regmap_config *config)
{
	return devm_regmap_init(&bus->spi->dev, &panel_3wire_regmap_bus, bus, config);
}
EXPORT_SYMBOL_GPL(devm_panel_3wire_regmap_init);

/* A longer delay from the device tree is kept. */
static void panel_3wire_set_min_delay(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) < ns)
		*delay = (struct spi_delay){ .value = ns, .unit = SPI_DELAY_UNIT_NSECS };
}

static int panel_3wire_set_up_spi(struct spi_device *spi, const struct panel_3wire_config *config)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	int ret;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "%s alone is SPI mode %u, must be mode 0 (neither) or 3 (spi-cpol and spi-cpha)\n",
				     mode & SPI_CPOL ? "spi-cpol" : "spi-cpha", mode);
	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-lsb-first is set, must be absent: the chip takes MSB first\n");
	if (device_property_present(&spi->dev, "spi-cs-high"))
		dev_warn(&spi->dev, "spi-cs-high is set, but the chip's select is active low\n");

	panel_3wire_avoid_stray_edge(spi);
	spi->bits_per_word = panel_3wire_word_size(spi, config->framing);
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, panel_3wire_max_hz(config));
	panel_3wire_set_min_delay(&spi->cs_setup, config->cs_setup_ns);
	panel_3wire_set_min_delay(&spi->cs_hold, config->cs_hold_ns);

	ret = panel_3wire_spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set up the SPI controller\n");

	return 0;
}

/**
 * devm_panel_3wire_init - set up a chip's SPI device
 * @spi: the device, in mode 0 or 3
 * @config: the chip's framing and limits
 *
 * Sets the word size, limits the clock rate and sets the chip-select delays. No frame is sent.
 *
 * Return: the bus, or an ERR_PTR() after logging the cause.
 */
struct panel_3wire *devm_panel_3wire_init(struct spi_device *spi,
					  const struct panel_3wire_config *config)
{
	struct device *dev = &spi->dev;
	struct panel_3wire *bus;
	int ret;

	ret = panel_3wire_set_up_spi(spi, config);
	if (ret)
		return ERR_PTR(ret);

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	bus->tx = devm_kzalloc(dev, sizeof(u16), GFP_KERNEL);
	bus->rx = devm_kzalloc(dev, sizeof(u16), GFP_KERNEL);
	if (!bus->tx || !bus->rx)
		return ERR_PTR(-ENOMEM);

	bus->spi = spi;
	bus->framing = config->framing;
	bus->cs_high_ns = config->cs_high_ns;
	bus->park_clock = panel_3wire_must_park_clock(spi);
	bus->borrow_pins = config->borrow_pins;
	mutex_init(&bus->lock);

	return bus;
}
EXPORT_SYMBOL_GPL(devm_panel_3wire_init);

MODULE_DESCRIPTION("3-wire SPI helper for display panels");
MODULE_LICENSE("GPL");

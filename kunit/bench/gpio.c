// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO bank whose lines are the nets in gpio-line-names. */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "board.h"
#include "fault.h"
#include "net.h"
#include "pi-spi-gpio.h"

#define MAX_LINES	16

struct bench_gpio {
	struct gpio_chip chip;
	struct bench_net *nets[MAX_LINES];
	struct bench_net *input_nets[MAX_LINES];
	struct pi_spi_gpio *pi;
	unsigned long outputs;
	u32 write_ns;
};

static int bench_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct bench_gpio *gpio = gpiochip_get_data(chip);

	return (test_bit(line, &gpio->outputs) ? gpio->nets : gpio->input_nets)[line]->value;
}

static int bench_gpio_write(struct gpio_chip *chip, unsigned int line, int value)
{
	struct bench_gpio *gpio = gpiochip_get_data(chip);

	ndelay(gpio->write_ns);
	if (test_bit(line, &gpio->outputs))
		pi_spi_gpio_set(gpio->pi, gpio->nets[line], value);

	return 0;
}

static void __maybe_unused bench_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	bench_gpio_write(chip, line, value);
}

static int bench_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct bench_gpio *gpio = gpiochip_get_data(chip);

	return test_bit(line, &gpio->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int bench_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	struct bench_gpio *gpio = gpiochip_get_data(chip);

	clear_bit(line, &gpio->outputs);

	return 0;
}

static int bench_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct bench_gpio *gpio = gpiochip_get_data(chip);

	if (bench_fault_strikes(BENCH_FAULT_GPIO))
		return -EIO;

	set_bit(line, &gpio->outputs);

	return bench_gpio_write(chip, line, value);
}

static int bench_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const char *names[MAX_LINES];
	struct bench_gpio *gpio;
	int lines, i;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	lines = device_property_read_string_array(dev, "gpio-line-names", names, MAX_LINES);
	if (lines < 0)
		return dev_err_probe(dev, lines, "gpio-line-names is missing\n");

	for (i = 0; i < lines; i++) {
		/* As an input, SDA shows what the chip sends: a shared data line. */
		bool is_sda = !strcmp(names[i], "sda");

		gpio->nets[i] = bench_net(names[i], BENCH_LOGIC);
		gpio->input_nets[i] = bench_net(is_sda ? "sdo" : names[i], BENCH_LOGIC);
		if (device_property_match_string(dev, "tft-bench,pull-ups", names[i]) >= 0)
			bench_net_set(gpio->nets[i], 1);
	}
	device_property_read_u32(dev, "tft-bench,write-ns", &gpio->write_ns);

	gpio->pi = devm_pi_spi_gpio_get(dev);
	if (IS_ERR(gpio->pi))
		return PTR_ERR(gpio->pi);

	gpio->chip = (struct gpio_chip){
		.label = "tft-bench",
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = lines,
		.can_sleep = !device_property_read_bool(dev, "tft-bench,never-sleeps"),
		.get = bench_gpio_get,
		/* It returns an error code from Linux 6.17. */
		.set = __builtin_choose_expr(__same_type(gpio->chip.set, &bench_gpio_write),
					     bench_gpio_write, bench_gpio_set),
		.get_direction = bench_gpio_get_direction,
		.direction_input = bench_gpio_direction_input,
		.direction_output = bench_gpio_direction_output,
	};

	return devm_gpiochip_add_data(dev, &gpio->chip, gpio);
}

static const struct of_device_id bench_gpio_of_match[] = {
	{ .compatible = "tft-bench,gpio" },
	{ }
};

struct platform_driver bench_gpio_driver = {
	.probe = bench_gpio_probe,
	.driver = {
		.name = "tft-bench-gpio",
		.of_match_table = bench_gpio_of_match,
	},
};

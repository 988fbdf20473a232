/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Makes mainline's spi-gpio act on the pins as Raspberry Pi's does with sck-idle-input.
 * Between frames the clock's pin is an input. It then shows the output of any chip that
 * shares it, or else 0, as the pin's pull-down would make it.
 */

#ifndef BENCH_PI_SPI_GPIO_H
#define BENCH_PI_SPI_GPIO_H

#include "net.h"

struct device;
struct pi_spi_gpio;

/* Returns NULL if the GPIO bank's node has no tft-bench,pi-spi-gpio. */
struct pi_spi_gpio *devm_pi_spi_gpio_get(struct device *dev);

/* In place of gpio_pad_drive(), for each of the bank's lines */
void pi_spi_gpio_set(struct pi_spi_gpio *pi, struct bench_net *net, bool level);

#endif

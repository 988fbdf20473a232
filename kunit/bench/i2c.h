/* SPDX-License-Identifier: GPL-2.0-only */
/* The board's I2C bus, for models with a ROM or the like. It works by whole messages. */

#ifndef BENCH_I2C_H
#define BENCH_I2C_H

#include <linux/i2c.h>

/**
 * struct bench_i2c_target - something that answers on the bus
 * @address: its 7-bit address
 * @message: takes or fills one message; returns 0, or -ENXIO for no acknowledge
 * @link: for the bench
 */
struct bench_i2c_target {
	u16 address;
	int (*message)(struct bench_i2c_target *target, struct i2c_msg *msg);
	struct list_head link;
};

int devm_bench_i2c_attach(struct device *dev, struct bench_i2c_target *target);

#endif

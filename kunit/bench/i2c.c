// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/mod_devicetable.h>

#include "board.h"
#include "fault.h"
#include "i2c.h"

/* Eight bits and the acknowledge, at 100 kHz */
#define BYTE_US		90

static LIST_HEAD(targets);

static void bench_i2c_detach(void *data)
{
	struct bench_i2c_target *target = data;

	list_del(&target->link);
}

int devm_bench_i2c_attach(struct device *dev, struct bench_i2c_target *target)
{
	list_add(&target->link, &targets);

	return devm_add_action_or_reset(dev, bench_i2c_detach, target);
}
EXPORT_SYMBOL_GPL(devm_bench_i2c_attach);

static int bench_i2c_deliver(struct i2c_msg *msg)
{
	struct bench_i2c_target *target;

	list_for_each_entry(target, &targets, link)
		if (target->address == msg->addr)
			return target->message(target, msg);

	return -ENXIO;
}

static int bench_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret;

	if (bench_fault_strikes(BENCH_FAULT_I2C))
		return -EIO;

	for (i = 0; i < count; i++) {
		udelay(BYTE_US);
		ret = bench_i2c_deliver(&msgs[i]);
		if (ret)
			return ret;
		udelay(BYTE_US * msgs[i].len);
	}

	return count;
}

static u32 bench_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm bench_i2c_algorithm = {
	.xfer = bench_i2c_xfer,
	.functionality = bench_i2c_functionality,
};

static int bench_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct i2c_adapter *adapter;

	adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);
	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, "tft-bench");
	adapter->owner = THIS_MODULE;
	adapter->algo = &bench_i2c_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, adapter);
}

static const struct of_device_id bench_i2c_of_match[] = {
	{ .compatible = "tft-bench,i2c" },
	{ }
};

struct platform_driver bench_i2c_driver = {
	.probe = bench_i2c_probe,
	.driver = {
		.name = "tft-bench-i2c",
		.of_match_table = bench_i2c_of_match,
	},
};

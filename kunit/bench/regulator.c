// SPDX-License-Identifier: GPL-2.0-only
/* A switch that puts a fixed voltage on the net in regulator-name. */

#include <linux/mod_devicetable.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>
#include <linux/property.h>

#include "board.h"
#include "fault.h"
#include "net.h"
#include "soc.h"

struct bench_regulator {
	struct regulator_desc desc;
	struct bench_net *net;
	s32 microvolt;
	s32 before_suspend;
};

static int bench_regulator_enable(struct regulator_dev *rdev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(rdev);

	if (bench_fault_strikes(BENCH_FAULT_RAIL_ON))
		return -EIO;

	bench_net_set(regulator->net, regulator->microvolt);

	return 0;
}

static int bench_regulator_disable(struct regulator_dev *rdev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(rdev);

	if (bench_fault_strikes(BENCH_FAULT_RAIL_OFF))
		return -EIO;

	bench_net_set(regulator->net, 0);

	return 0;
}

static int bench_regulator_is_enabled(struct regulator_dev *rdev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(rdev);

	if (bench_fault_strikes(BENCH_FAULT_RAIL_QUERY))
		return -EIO;

	return regulator->net->value != 0;
}

static const struct regulator_ops bench_regulator_ops = {
	.enable = bench_regulator_enable,
	.disable = bench_regulator_disable,
	.is_enabled = bench_regulator_is_enabled,
};

static int bench_regulator_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	const struct regulation_constraints *constraints;
	struct bench_regulator *regulator;
	struct regulator_dev *rdev;

	regulator = devm_kzalloc(dev, sizeof(*regulator), GFP_KERNEL);
	if (!regulator)
		return -ENOMEM;

	config.driver_data = regulator;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, &regulator->desc);
	if (!config.init_data)
		return -EINVAL;

	constraints = &config.init_data->constraints;
	if (!constraints->name || !constraints->min_uV)
		return dev_err_probe(dev, -EINVAL, "needs a name and a voltage\n");

	regulator->net = bench_net(constraints->name, BENCH_RAIL);
	/* The regulator core takes a negative voltage for an error, so it gets the size alone. */
	regulator->microvolt = constraints->min_uV;
	if (device_property_read_bool(dev, "tft-bench,negative"))
		regulator->microvolt *= -1;
	regulator->desc = (struct regulator_desc){
		.name = constraints->name,
		.supply_name = device_property_present(dev, "vin-supply") ? "vin" : NULL,
		.type = REGULATOR_VOLTAGE,
		.owner = THIS_MODULE,
		.ops = &bench_regulator_ops,
		.n_voltages = 1,
		.fixed_uV = constraints->min_uV,
	};

	rdev = devm_regulator_register(dev, &regulator->desc, &config);
	if (IS_ERR(rdev))
		return PTR_ERR(rdev);

	platform_set_drvdata(pdev, rdev);

	return 0;
}

/* Firmware cuts every rail while the system sleeps, even those that are "always on". */
static int bench_regulator_suspend(struct device *dev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(dev_get_drvdata(dev));

	regulator->before_suspend = regulator->net->value;
	if (!bench_soc_never_suspends())
		bench_net_set(regulator->net, 0);

	return 0;
}

static int bench_regulator_resume(struct device *dev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(dev_get_drvdata(dev));

	bench_net_set(regulator->net, regulator->before_suspend);

	return 0;
}

static DEFINE_NOIRQ_DEV_PM_OPS(bench_regulator_pm_ops, bench_regulator_suspend,
			       bench_regulator_resume);

static const struct of_device_id bench_regulator_of_match[] = {
	{ .compatible = "tft-bench,regulator" },
	{ }
};

struct platform_driver bench_regulator_driver = {
	.probe = bench_regulator_probe,
	.driver = {
		.name = "tft-bench-regulator",
		.of_match_table = bench_regulator_of_match,
		.pm = pm_sleep_ptr(&bench_regulator_pm_ops),
	},
};

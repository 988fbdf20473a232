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
	bool enabled;
	bool cut_by_firmware;
	/* A load switch after the regulator, or NULL */
	struct bench_net *gate;
	struct notifier_block gate_watcher;
};

static void bench_regulator_update(struct bench_regulator *regulator)
{
	bool on = regulator->enabled && !regulator->cut_by_firmware &&
		  (!regulator->gate || regulator->gate->value);

	bench_net_set(regulator->net, on ? regulator->microvolt : 0);
}

static int bench_regulator_gate_changed(struct notifier_block *watcher, unsigned long event,
					void *net)
{
	bench_regulator_update(container_of(watcher, struct bench_regulator, gate_watcher));

	return NOTIFY_OK;
}

static void bench_regulator_leave_gate(void *data)
{
	struct bench_regulator *regulator = data;

	raw_notifier_chain_unregister(&regulator->gate->watchers, &regulator->gate_watcher);
}

static int bench_regulator_join_gate(struct bench_regulator *regulator, struct device *dev)
{
	const char *line = "enable";

	if (!device_property_present(dev, "tft-bench,behind-enable"))
		return 0;

	device_property_read_string(dev, "tft-bench,behind-enable", &line);
	regulator->gate = bench_net(line, BENCH_LOGIC);
	regulator->gate_watcher.notifier_call = bench_regulator_gate_changed;
	raw_notifier_chain_register(&regulator->gate->watchers, &regulator->gate_watcher);

	return devm_add_action_or_reset(dev, bench_regulator_leave_gate, regulator);
}

static int bench_regulator_enable(struct regulator_dev *rdev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(rdev);

	if (bench_fault_strikes(BENCH_FAULT_RAIL_ON))
		return -EIO;

	regulator->enabled = true;
	bench_regulator_update(regulator);

	return 0;
}

static int bench_regulator_disable(struct regulator_dev *rdev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(rdev);

	if (bench_fault_strikes(BENCH_FAULT_RAIL_OFF))
		return -EIO;

	regulator->enabled = false;
	bench_regulator_update(regulator);

	return 0;
}

static int bench_regulator_is_enabled(struct regulator_dev *rdev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(rdev);

	if (bench_fault_strikes(BENCH_FAULT_RAIL_QUERY))
		return -EIO;

	return regulator->enabled;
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
	int ret;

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

	ret = bench_regulator_join_gate(regulator, dev);
	if (ret)
		return ret;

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

	regulator->cut_by_firmware = !bench_soc_never_suspends();
	bench_regulator_update(regulator);

	return 0;
}

static int bench_regulator_resume(struct device *dev)
{
	struct bench_regulator *regulator = rdev_get_drvdata(dev_get_drvdata(dev));

	regulator->cut_by_firmware = false;
	bench_regulator_update(regulator);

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

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/regulator/machine.h>

#include "board.h"
#include "fault.h"
#include "net.h"
#include "rule.h"
#include "trace.h"
#include "video.h"

static struct dentry *debugfs_dir;
static s64 resumed_ns;

void bench_reset(void)
{
	bench_faults_reset();
	bench_findings_reset();
	bench_nets_reset();
	bench_trace_reset();
	bench_video_reset();
}
EXPORT_SYMBOL_GPL(bench_reset);

static void board_depopulate(void *dev)
{
	of_platform_depopulate(dev);
}

/*
 * A regulator's supply comes first. Linux 7.3 corrupts its own lists when it
 * removes a regulator that was registered before its supply.
 */
static void board_create_part(struct device *dev, struct device_node *part)
{
	struct device_node *supply __free(device_node) = of_parse_phandle(part, "vin-supply", 0);

	if (supply)
		board_create_part(dev, supply);
	of_platform_device_create(part, NULL, dev);
}

/*
 * An overlay reverses its nodes, so go by name: the chip must find the fixed
 * rails up, and outlast everything that can drive its pins.
 */
static int board_probe(struct platform_device *pdev)
{
	static const char * const order[] = {
		"gpio", "regulator", "chip", "pwm", "backlight", "i2c", "spi", "panel", "display",
	};
	struct device *dev = &pdev->dev;
	int i;

	for (i = 0; i < ARRAY_SIZE(order); i++)
		for_each_available_child_of_node_scoped(dev->of_node, part)
			if (of_node_name_prefix(part, order[i]))
				board_create_part(dev, part);

	/* From now on, a part appears when its node is enabled. */
	of_node_set_flag(dev->of_node, OF_POPULATED_BUS);

	return devm_add_action_or_reset(dev, board_depopulate, dev);
}

static int board_resume(struct device *dev)
{
	resumed_ns = bench_now_ns();

	return 0;
}

s64 bench_resumed_ns(void)
{
	return resumed_ns;
}
EXPORT_SYMBOL_GPL(bench_resumed_ns);

static DEFINE_NOIRQ_DEV_PM_OPS(board_pm_ops, NULL, board_resume);

static const struct of_device_id board_of_match[] = {
	{ .compatible = "tft-bench,board" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_of_match);

static struct platform_driver board_driver = {
	.probe = board_probe,
	.driver = {
		.name = "tft-bench-board",
		.of_match_table = board_of_match,
		.pm = pm_sleep_ptr(&board_pm_ops),
	},
};

static struct platform_driver * const drivers[] = {
	&bench_gpio_driver,
	&bench_regulator_driver,
	&bench_pwm_driver,
	&bench_i2c_driver,
	&bench_spi_driver,
	&bench_display_driver,
	&board_driver,
};

static int __init bench_init(void)
{
	int ret;

	/* True of any board with a device tree, but the tests boot without one. */
	regulator_has_full_constraints();

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		return ret;

	debugfs_dir = bench_debugfs_create();

	return 0;
}
module_init(bench_init);

static void __exit bench_exit(void)
{
	debugfs_remove(debugfs_dir);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(bench_exit);

MODULE_DESCRIPTION("Virtual board for testing panel drivers");
MODULE_LICENSE("GPL");

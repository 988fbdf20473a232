// SPDX-License-Identifier: GPL-2.0-only

#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "bench/compat.h"
#include "parts.h"

static struct device_node *find_node(const char *name)
{
	struct device_node *board = of_find_node_by_path("/board");
	struct device_node *node = of_get_child_by_name(board, name);

	of_node_put(board);
	node = node ?: of_find_node_by_name(NULL, name);

	if (!node && !strcmp(name, "root"))
		node = of_find_node_by_path("/");

	/* Some mainline boards call their panel node "display". */
	if (!node && !strcmp(name, "panel"))
		node = of_find_node_by_path("/board/spi/display@0");

	/* The overlay's own reference keeps it. */
	of_node_put(node);

	return node;
}

struct device *board_find_device(const char *name)
{
	struct device_node *node = find_node(name);
	struct device *dev;

	if (!node)
		return NULL;

	dev = bus_find_device_by_of_node(&platform_bus_type, node) ?:
	      bus_find_device_by_of_node(&spi_bus_type, node) ?:
	      bus_find_device_by_of_node(&i2c_bus_type, node);
	put_device(dev);

	return dev;
}

struct device_node *board_node(struct kunit *test, const char *name)
{
	struct device_node *node = find_node(name);

	KUNIT_ASSERT_NOT_NULL_MSG(test, node, "the board has no node %s", name);

	return node;
}

struct device *board_device(struct kunit *test, const char *name)
{
	struct device *dev = board_find_device(name);

	KUNIT_ASSERT_NOT_NULL_MSG(test, dev, "the board has no device %s", name);

	return dev;
}

struct drm_panel *board_drm_panel(struct kunit *test)
{
	struct drm_panel *panel = of_drm_find_panel(board_node(test, "panel"));

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);
	/* The bound driver's own reference keeps it. */
	bench_put_found_panel(panel);

	return panel;
}

void board_settle(void)
{
	/* The end of the panel's asynchronous probe starts the display's deferred one. */
	wait_for_device_probe();
	wait_for_device_probe();
}

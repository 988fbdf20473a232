// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/spi/spi.h>

#include "../bench/board.h"
#include "../bench/compat.h"
#include "../bench/fault.h"
#include "../bench/rule.h"
#include "board.h"
#include "client.h"
#include "edit.h"
#include "log.h"

static int overlay_id;

static struct device_node *find_node(const char *name)
{
	struct device_node *board = of_find_node_by_path("/board");
	struct device_node *node = of_get_child_by_name(board, name);

	of_node_put(board);
	node = node ?: of_find_node_by_name(NULL, name);

	/* The DIR-685 calls its panel node "display" too. */
	if (!node && !strcmp(name, "panel"))
		node = of_find_node_by_path("/board/spi/display@0");

	/* The overlay's own reference keeps it. */
	of_node_put(node);

	return node;
}

static struct device *find_device(const char *name)
{
	struct device_node *node = find_node(name);
	struct device *dev;

	if (!node)
		return NULL;

	dev = bus_find_device_by_of_node(&platform_bus_type, node) ?:
	      bus_find_device_by_of_node(&spi_bus_type, node);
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
	struct device *dev = find_device(name);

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

static void board_take_apart(void *data)
{
	static const char * const consumers[] = { "display", "panel", "backlight", "spi", "board" };
	struct kunit *test = data;
	int i;

	bench_faults_reset();
	client_close();

	/*
	 * Undoing an edit can remove a provider, so these go first. The board's own
	 * driver removes the other parts, each before those that it was built on.
	 */
	for (i = 0; i < ARRAY_SIZE(consumers); i++) {
		struct device *dev = find_device(consumers[i]);

		if (dev)
			device_release_driver(dev);
	}
	board_settle();

	edit_undo_all(test);
	KUNIT_EXPECT_EQ(test, of_overlay_remove(&overlay_id), 0);
	board_expect_no_broken_rule(test);
}

void board_load_overlay(struct kunit *test, const u8 *begin, const u8 *end)
{
	bench_reset();
	log_forget();
	KUNIT_ASSERT_EQ(test, of_overlay_fdt_apply(begin, end - begin, &overlay_id, NULL), 0);
	board_resume(test);
}

void board_keep(struct kunit *test)
{
	kunit_remove_action(test, board_take_apart, test);
}

void board_resume(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, board_take_apart, test), 0);
}

void board_start(struct kunit *test)
{
	board_edit(test, "board/status = \"okay\"");
}

void board_start_with(struct kunit *test, const char *edits)
{
	board_edit(test, "%s", edits);
	board_start(test);
}

void board_unload(struct kunit *test)
{
	kunit_release_action(test, board_take_apart, test);
}

void board_forgive(const char *rule)
{
	struct bench_finding *finding = bench_finding(rule);

	if (finding)
		finding->breaks = 0;
}

void board_expect_broken(struct kunit *test, const char *rule)
{
	struct bench_finding *finding = bench_finding(rule);

	KUNIT_EXPECT_TRUE_MSG(test, finding && finding->breaks, "%s was not reported", rule);
	board_forgive(rule);
}

void board_expect_no_broken_rule(struct kunit *test)
{
	struct bench_finding *finding;

	while ((finding = bench_first_broken())) {
		KUNIT_FAIL(test, "broke %s: measured %lld, limit %lld", finding->rule->name,
			   finding->measured, finding->limit);
		finding->breaks = 0;
	}
}

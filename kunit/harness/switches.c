// SPDX-License-Identifier: GPL-2.0-only

#include <linux/of.h>

#include "edit.h"
#include "parts.h"
#include "switches.h"

static void move_supplies(struct kunit *test, struct device_node *regulator, const char *rail)
{
	struct property *property, *next;

	/* An edit takes the old property off the list. */
	for (property = board_node(test, "panel")->properties; property; property = next) {
		next = property->next;
		if (strstr(property->name, "-supply") &&
		    be32_to_cpup(property->value) == regulator->phandle)
			board_edit(test, "panel/%s = <&switch-%s>", property->name, rail);
	}
}

static void add_switch(struct kunit *test, struct device_node *regulator, u32 delay_us)
{
	const char *rail;
	u32 uv;

	KUNIT_ASSERT_EQ(test, of_property_read_string(regulator, "regulator-name", &rail), 0);
	KUNIT_ASSERT_EQ(test, of_property_read_u32(regulator, "regulator-min-microvolt", &uv), 0);

	board_edit(test, "board/gpio-%s/compatible = \"tft-bench,gpio\"", rail);
	board_edit(test, "gpio-%s/gpio-controller; gpio-%s/#gpio-cells = <2>", rail, rail);
	board_edit(test, "gpio-%s/gpio-line-names = \"switch-%s\"", rail, rail);

	board_edit(test, "regulator-%s/regulator-always-on", rail);
	board_edit(test, "regulator-%s/tft-bench,behind-enable = \"switch-%s\"", rail, rail);

	board_edit(test, "board/switch-%s/status = \"disabled\"", rail);
	board_edit(test, "switch-%s/compatible = \"regulator-fixed\"", rail);
	board_edit(test, "switch-%s/regulator-name = \"%s\"", rail, rail);
	board_edit(test, "switch-%s/regulator-min-microvolt = <%u>", rail, uv);
	board_edit(test, "switch-%s/regulator-max-microvolt = <%u>", rail, uv);
	board_edit(test, "switch-%s/gpios = <&gpio-%s 0 0>", rail, rail);
	board_edit(test, "switch-%s/enable-active-high", rail);
	board_edit(test, "switch-%s/off-on-delay-us = <%u>", rail, delay_us);

	move_supplies(test, regulator, rail);
}

void board_add_switches(struct kunit *test)
{
	u32 delay_us;

	for_each_child_of_node_scoped(board_node(test, "board"), part)
		if (of_node_name_prefix(part, "regulator") &&
		    !of_property_read_u32(part, "off-on-delay-us", &delay_us))
			add_switch(test, part, delay_us);
}

void board_start_switches(struct kunit *test)
{
	for_each_child_of_node_scoped(board_node(test, "board"), part)
		if (of_node_name_prefix(part, "switch"))
			board_edit(test, "%pOFn/status = \"okay\"", part);
}

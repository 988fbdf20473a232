// SPDX-License-Identifier: GPL-2.0-only
/* The A035VL01 driver on the HyperPixel's board: pin by pin, through the kernel's spi-gpio. */

#include <linux/delay.h>
#include <linux/media-bus-format.h>
#include <linux/spi/spi.h>

#include <drm/drm_connector.h>

#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "table.h"

static int hyperpixel_init(struct kunit *test)
{
	board_load(test, hyperpixel35);

	return 0;
}

static const struct panel_case buses[] = {
	{ "mode 3", "" },
	{ "mode 0", "-panel/spi-cpol; -panel/spi-cpha" },
	{ "spi-3wire", "panel/spi-3wire" },
};

KUNIT_ARRAY_PARAM_DESC(bus, buses, name);

/* spi-gpio starts with its clock low, which in mode 3 could spoil the very first word. */
static void cold_then_warm(struct kunit *test)
{
	const struct panel_case *bus = test->param_value;

	board_start_with(test, bus->edit);
	KUNIT_EXPECT_STREQ(test, board_device(test, "spi")->driver->name, "spi_gpio");

	panel_expect_light_in(test, A035VL01_COLD_US);
	a035vl01_expect_table(test, A035VL01_COLD_ROW);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->longest_frame, 9);

	client_blank(test);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->state, A035VL01_ASLEEP);
	a035vl01_model()->num_words = 0;
	ssleep(1);

	panel_expect_light_in(test, A035VL01_WARM_US);
	a035vl01_expect_table(test, A035VL01_WARM_ROW);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

static void connector_has_the_boards_defaults(struct kunit *test)
{
	const struct drm_display_info *info;

	board_start(test);
	info = &client_connector(test)->display_info;
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], MEDIA_BUS_FMT_RGB666_1X24_CPADHI);
	KUNIT_EXPECT_EQ(test, info->bpc, 6);
	KUNIT_EXPECT_EQ(test, info->bus_flags,
			DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE |
			DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE);
	KUNIT_EXPECT_EQ(test, info->panel_orientation, DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP);
}

/* The clock pin is the touch controller's interrupt too. */
static void clock_pin_rests_while_lit(struct kunit *test)
{
	struct bench_net *scl = bench_net("scl", BENCH_LOGIC);
	unsigned int rises;

	board_start(test);
	client_light(test);
	rises = scl->rises;
	ssleep(10);
	KUNIT_EXPECT_EQ(test, scl->rises, rises);
}

/* Nothing but the speed of the GPIO lines paces spi-gpio, and no driver can change that. */
static void too_fast_gpio_is_reported(struct kunit *test)
{
	board_start_with(test, "gpio/tft-bench,write-ns = <25>");
	client_light(test);
	client_blank(test);
	board_expect_broken(test, "scl-cycle");
}

static struct kunit_case hyperpixel_cases[] = {
	KUNIT_CASE_PARAM(cold_then_warm, bus_gen_params),
	KUNIT_CASE(connector_has_the_boards_defaults),
	KUNIT_CASE(clock_pin_rests_while_lit),
	KUNIT_CASE(too_fast_gpio_is_reported),
	{ }
};

static struct kunit_suite hyperpixel_suite = {
	.name = "hyperpixel35",
	.init = hyperpixel_init,
	.test_cases = hyperpixel_cases,
};

kunit_test_suite(hyperpixel_suite);

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/media-bus-format.h>
#include <linux/spi/spi.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "bench/rule.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "node.h"

void node_expect_one_mode(struct kunit *test, const struct drm_display_mode *expected,
			  unsigned int width_mm, unsigned int height_mm)
{
	struct drm_connector *connector = client_connector(test);
	struct drm_display_mode *mode;

	KUNIT_ASSERT_TRUE(test, list_is_singular(&connector->modes));
	mode = list_first_entry(&connector->modes, struct drm_display_mode, head);
	KUNIT_EXPECT_TRUE_MSG(test, drm_mode_equal(mode, expected), DRM_MODE_FMT,
			      DRM_MODE_ARG(mode));
	KUNIT_EXPECT_EQ(test, mode->type, DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED);
	KUNIT_EXPECT_EQ(test, connector->display_info.width_mm, width_mm);
	KUNIT_EXPECT_EQ(test, connector->display_info.height_mm, height_mm);
}

void node_expect_broken(struct kunit *test, const struct panel_case *change)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(change->rules) && change->rules[i]; i++)
		board_expect_broken(test, change->rules[i]);
}

static const struct wiring {
	const char *name;
	u32 format;
	u32 mask;
	unsigned int bpc;
} wirings[] = {
	{ "RGB888_1X24", MEDIA_BUS_FMT_RGB888_1X24, 0xffffff, 8 },
	{ "BGR888_1X24", MEDIA_BUS_FMT_BGR888_1X24, 0xffffff, 8 },
	{ "RGB666_1X18", MEDIA_BUS_FMT_RGB666_1X18, 0xfcfcfc, 6 },
	{ "RGB666_1X24_CPADHI", MEDIA_BUS_FMT_RGB666_1X24_CPADHI, 0xfcfcfc, 6 },
	{ "RGB565_1X16", MEDIA_BUS_FMT_RGB565_1X16, 0xf8fcf8, 6 },
	{ "BGR666_1X18", MEDIA_BUS_FMT_BGR666_1X18, 0xfcfcfc, 6 },
	{ "BGR666_1X24_CPADHI", MEDIA_BUS_FMT_BGR666_1X24_CPADHI, 0xfcfcfc, 6 },
	{ "RGB565_1X24_CPADHI", MEDIA_BUS_FMT_RGB565_1X24_CPADHI, 0xf8fcf8, 6 },
	{ "RGB101010_1X30", MEDIA_BUS_FMT_RGB101010_1X30, 0xffffff, 8 },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

const void *node_wiring_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	return GENERATOR_CALL(wiring_gen_params, prev, desc);
}

void node_bus_format(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;

	board_edit(test, "panel/bus-format = <%u>; display/tft-bench,wired-format = <%u>",
		   wiring->format, wiring->format);
	board_start(test);
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, wiring->mask));
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.bpc, wiring->bpc);
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.num_bus_formats, 1);
}

static const struct scan {
	const char *name;
	const char *edit;
	unsigned int flips;
} scans[] = {
	{ "horizontal flip", "panel/flip-horizontal", CLIENT_FLIP_X },
	{ "vertical flip", "panel/flip-vertical", CLIENT_FLIP_Y },
	{ "both", "panel/flip-horizontal; panel/flip-vertical", CLIENT_FLIP_X | CLIENT_FLIP_Y },
	{ "rotation is left to the client", "panel/rotation = <180>" },
};

KUNIT_ARRAY_PARAM_DESC(scan, scans, name);

const void *node_scan_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	return GENERATOR_CALL(scan_gen_params, prev, desc);
}

void node_scan(struct kunit *test)
{
	const struct scan *scan = test->param_value;

	board_start_with(test, scan->edit);
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(scan->flips, 0xffffff));
}

void node_chip_select_times(struct kunit *test)
{
	const struct bench_finding *gap;
	struct spi_device *spi;

	board_start(test);
	client_light(test);
	spi = to_spi_device(board_device(test, "panel"));
	KUNIT_EXPECT_EQ(test, spi_delay_to_ns(&spi->cs_setup, NULL),
			bench_finding("cs-setup")->limit);
	KUNIT_EXPECT_EQ(test, spi_delay_to_ns(&spi->cs_hold, NULL),
			bench_finding("cs-hold")->limit);

	/* The helper times this one itself. Each of the kernel's clock reads adds a little. */
	gap = bench_finding("cs-high");
	KUNIT_EXPECT_GE(test, gap->measured, gap->limit);
	KUNIT_EXPECT_LE(test, gap->measured, gap->limit + 10);
}

void node_leaves_a_shared_backlight_on(struct kunit *test)
{
	board_start_with(test, "board/other/backlight = <&backlight>; panel/status = \"disabled\";"
			 "display/status = \"disabled\"");
	/* As the DRM core does for the other panel */
	KUNIT_ASSERT_EQ(test, backlight_enable(dev_get_drvdata(board_device(test, "backlight"))),
			0);

	board_edit(test, "panel/status = \"okay\"; display/status = \"okay\"");
	client_list_modes(test);
	ssleep(1);
	KUNIT_EXPECT_STRNEQ(test, panel_debugfs_value(test, "step supplies"), "");
	KUNIT_EXPECT_TRUE(test, panel_backlight_is_on());

	/* The board itself lights an idle panel, whatever the driver does. */
	backlight_disable(dev_get_drvdata(board_device(test, "backlight")));
	board_forgive("backlight-without-picture");
}

void node_refuses(struct kunit *test)
{
	const struct panel_case *refusal = test->param_value;

	board_start_with(test, refusal->edit);
	panel_expect_refused(test, refusal->message);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), 0);
}

void node_warns_once_and_obeys(struct kunit *test)
{
	const struct panel_case *excess = test->param_value;

	/* The probe that defers must not warn as well. */
	board_edit(test, "backlight/status = \"disabled\"");
	board_start_with(test, excess->edit);
	board_edit(test, "backlight/status = \"okay\"");
	panel_expect_accepted(test, excess->message);

	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture() || client_sees_card(0, 0xfcfcfc));
	client_blank(test);
	node_expect_broken(test, excess);
}

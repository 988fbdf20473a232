// SPDX-License-Identifier: GPL-2.0-only
/* Nodes that were written for panel-simple, panel-lvds or panel-dpi, on every panel. */

#include <linux/device.h>
#include <linux/of.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include <video/videomode.h>

#include "bench/net.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "test-board.h"

/* The first board of each chip */
DEFINE_BOARD_GENERATOR(chip_gen_params, board == chip->boards)

static int generic_node_init(struct kunit *test)
{
	lifecycle_load(test);

	return 0;
}

static void reload(struct kunit *test)
{
	board_unload(test);
	lifecycle_load(test);
}

/* With this one warning, or with none if it is NULL */
static void expect_picture(struct kunit *test, const char *edit, const char *message)
{
	board_start_with(test, edit);
	panel_expect_accepted(test, message);
	client_light(test);
	lifecycle_expect_lit(test);
}

static void size_and_label(struct kunit *test)
{
	expect_picture(test, "panel/width-mm = <65535>; panel/height-mm = <45>;"
		       "panel/label = \"lcd\"", NULL);
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.width_mm, 65535);
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.height_mm, 45);
}

static void bad_size_is_ignored(struct kunit *test)
{
	static const char * const values[] = { "<65536>", "<1 2>", "\"7\"" };
	int i;

	for (i = 0; i < ARRAY_SIZE(values); i++) {
		board_edit(test, "panel/width-mm = %s", values[i]);
		expect_picture(test, "", "width-mm is not used; it must be one cell, up to 65535");
		KUNIT_EXPECT_NE(test, client_connector(test)->display_info.width_mm, 1);
		KUNIT_EXPECT_LT(test, client_connector(test)->display_info.width_mm, 400);
		reload(test);
	}
}

static void fallback_compatible(struct kunit *test)
{
	const char *ours;

	of_property_read_string(board_node(test, "panel"), "compatible", &ours);
	board_edit(test, "panel/compatible = \"%s\", \"simple-panel\"", ours);
	expect_picture(test, "", NULL);
}

static void enable_line_has_either_spelling_and_polarity(struct kunit *test)
{
	struct bench_net *enable;

	expect_picture(test, "panel/enable-gpio = <&gpio 6 1>;"
		       "gpio/tft-bench,pull-ups = \"reset\", \"cs\", \"enable\"", NULL);
	enable = bench_net("enable", BENCH_LOGIC);
	KUNIT_EXPECT_EQ(test, enable->value, 0);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, enable->value, 1);
}

static void reset_line_has_either_spelling(struct kunit *test)
{
	bool has_reset = of_property_present(board_node(test, "panel"), "reset-gpios");

	if (has_reset)
		board_edit(test, "-panel/reset-gpios");
	expect_picture(test, "panel/reset-gpio = <&gpio 0 1>",
		       has_reset ? NULL : "reset-gpio is not used\n");
	client_blank(test);
	KUNIT_EXPECT_EQ(test, bench_net("reset", BENCH_LOGIC)->value, !has_reset);
}

/* Version 0.1.0 ignored these properties, so such trees have always worked. */
static void enable_line_that_cannot_be_had_is_ignored(struct kunit *test)
{
	expect_picture(test, "panel/enable-gpios = <&gpio 1 0>", "enable-gpios is not used; ");
	reload(test);
	expect_picture(test, "board/other/status = \"disabled\"; other/#gpio-cells = <2>;"
		       "panel/enable-gpios = <&other 1 0>",
		       "enable-gpios is not used; its provider is missing or disabled");
}

static void late_enable_line_is_waited_for(struct kunit *test)
{
	board_start_with(test, "board/other/#gpio-cells = <2>; panel/enable-gpios = <&other 1 0>");
	KUNIT_EXPECT_FALSE(test, panel_is_bound(test));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "is not used"), 0);
}

static void late_power_supply_is_waited_for(struct kunit *test)
{
	board_start_with(test, "board/other/status = \"okay\"; panel/power-supply = <&other>");
	KUNIT_EXPECT_FALSE(test, panel_is_bound(test));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "is not used"), 0);
}

static void power_supply_that_is_disabled_is_ignored(struct kunit *test)
{
	bool is_own = of_property_present(board_node(test, "panel"), "power-supply");
	const char *edit = "board/other/status = \"disabled\"; panel/power-supply = <&other>";

	if (is_own) {
		board_start_with(test, edit);
		KUNIT_EXPECT_FALSE(test, panel_is_bound(test));
	} else {
		expect_picture(test, edit, "power-supply is not used; its provider is missing");
	}
}

static struct videomode default_mode(struct kunit *test)
{
	struct videomode mode = {};

	board_start(test);
	drm_display_mode_to_videomode(list_first_entry(&client_connector(test)->modes,
						       struct drm_display_mode, head), &mode);
	reload(test);

	return mode;
}

/* The panel's default mode, with its clock changed by this many kilohertz */
static void add_timing(struct kunit *test, const char *path, const struct videomode *m, int khz)
{
	const struct {
		const char *name;
		u32 value;
	} cells[] = {
		{ "clock-frequency", m->pixelclock + khz * 1000 },
		{ "hactive", m->hactive }, { "hfront-porch", m->hfront_porch },
		{ "hsync-len", m->hsync_len }, { "hback-porch", m->hback_porch },
		{ "vactive", m->vactive }, { "vfront-porch", m->vfront_porch },
		{ "vsync-len", m->vsync_len }, { "vback-porch", m->vback_porch },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cells); i++)
		board_edit(test, "panel/%s/%s = <%u>", path, cells[i].name, cells[i].value);
}

static void expect_clock(struct kunit *test, const struct videomode *mode, int khz)
{
	KUNIT_EXPECT_TRUE(test, list_is_singular(&client_connector(test)->modes));
	KUNIT_EXPECT_EQ(test, bench_net("dclk", BENCH_CLOCK)->value, mode->pixelclock + khz * 1000);
}

static void display_timings_give_their_native_mode(struct kunit *test)
{
	struct videomode mode = default_mode(test);
	char edit[64];
	int native;

	add_timing(test, "display-timings/timing0", &mode, 10);
	expect_picture(test, "", NULL);
	expect_clock(test, &mode, 10);

	for (native = 0; native < 2; native++) {
		reload(test);
		add_timing(test, "display-timings/timing0", &mode, 10);
		add_timing(test, "display-timings/timing1", &mode, 20);
		snprintf(edit, sizeof(edit), "display-timings/native-mode = <&timing%d>", native);
		expect_picture(test, edit, NULL);
		expect_clock(test, &mode, 10 + 10 * native);
	}
}

static void panel_timing_wins_over_display_timings(struct kunit *test)
{
	struct videomode mode = default_mode(test);

	add_timing(test, "display-timings/timing0", &mode, 10);
	add_timing(test, "panel-timing", &mode, 20);
	expect_picture(test, "", "display-timings is not used; panel-timing replaces it");
	expect_clock(test, &mode, 20);
}

static void unusable_display_timings_leave_the_default(struct kunit *test)
{
	static const char * const edits[] = { "timing0/hactive = <123>", "-timing0/vactive" };
	struct videomode mode = default_mode(test);
	int i;

	for (i = 0; i < ARRAY_SIZE(edits); i++) {
		add_timing(test, "display-timings/timing0", &mode, 10);
		board_start_with(test, edits[i]);
		client_light(test);
		lifecycle_expect_lit(test);
		expect_clock(test, &mode, 0);
		KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "display-timings is not used"),
				1);
		reload(test);
	}
}

static void misspelt_timing_property_is_named(struct kunit *test)
{
	static const char * const paths[] = { "panel-timing", "display-timings/timing0" };
	struct videomode mode = default_mode(test);
	int i;

	for (i = 0; i < ARRAY_SIZE(paths); i++) {
		add_timing(test, paths[i], &mode, 0);
		board_edit(test, "panel/%s/de_active = <1>", paths[i]);
		expect_picture(test, "", "de_active is not used\n");
		reload(test);
	}
}

/* Only controllers read the graph, so the driver just has to keep quiet about it. */
static void ports_node_gets_no_warning(struct kunit *test)
{
	expect_picture(test, "panel/ports/port/endpoint/remote-endpoint = <&display>", NULL);
}

static const struct panel_case unused[] = {
	{ "", "panel/frobnicate", "frobnicate is not used\n" },
	{ "", "panel/extra/value = <1>", "extra is not used\n" },
	{ "", "panel/panel_timing/hactive = <1>", "panel_timing is not used\n" },
	{ "", "panel/pixelclk-active = <1>", "pixelclk-active is not used\n" },
	{ "", "panel/Enable_GPIOs = <&gpio 6 0>", "Enable_GPIOs is not used\n" },
	{ "", "panel/rotate = <90>", "rotate is not used\n" },
	{ "", "panel/backlights = <1>", "backlights is not used\n" },
	{ "", "panel/portrait", "portrait is not used\n" },
	{ "", "panel/____", "____ is not used\n" },
	{ "", "panel/lcd-supply-name", "lcd-supply-name is not used\n" },
	{ "", "panel/lcd-supply = <&gpio>", "lcd-supply is not used\n" },
	{ "", "panel/spi-max-freq = <1>", "spi-max-freq is not used" },
	{ "", "panel/pinctrl-names = \"a\"; panel/linux,phandle = <9>; panel/bootph-all;"
	      "panel/status = \"okay\"; panel/#size-cells = <0>; panel/u-boot,dm-pre-reloc" },
};

static void each_unused_property_gets_one_warning(struct kunit *test)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(unused); i++) {
		/* The probe that defers must not warn as well. */
		board_edit(test, "backlight/status = \"disabled\"");
		board_start_with(test, unused[i].edit);
		board_edit(test, "backlight/status = \"okay\"");
		panel_expect_accepted(test, unused[i].message);
		reload(test);
	}
}

static void spi_controllers_own_properties(struct kunit *test)
{
	bool on_spi = of_property_present(board_node(test, "panel"), "reg");

	board_start_with(test, "panel/pl022,com-mode = <1>; panel/rx-sample-delay-ns = <1>;"
			 "panel/controller-data/samsung,spi-feedback-delay = <1>");
	KUNIT_EXPECT_TRUE(test, panel_is_bound(test));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "is not used"), on_spi ? 0 : 3);
	reload(test);

	board_start_with(test, "panel/spi-cs-high; panel/spi-rx-bus-width = <0>");
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "spi-cs-high is set, but"), on_spi);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "spi-cs-high"), 1);
}

static struct kunit_case generic_node_cases[] = {
	KUNIT_CASE_PARAM(size_and_label, chip_gen_params),
	KUNIT_CASE_PARAM(bad_size_is_ignored, chip_gen_params),
	KUNIT_CASE_PARAM(fallback_compatible, chip_gen_params),
	KUNIT_CASE_PARAM(enable_line_has_either_spelling_and_polarity, chip_gen_params),
	KUNIT_CASE_PARAM(reset_line_has_either_spelling, chip_gen_params),
	KUNIT_CASE_PARAM(enable_line_that_cannot_be_had_is_ignored, chip_gen_params),
	KUNIT_CASE_PARAM(late_enable_line_is_waited_for, chip_gen_params),
	KUNIT_CASE_PARAM(late_power_supply_is_waited_for, chip_gen_params),
	KUNIT_CASE_PARAM(power_supply_that_is_disabled_is_ignored, chip_gen_params),
	KUNIT_CASE_PARAM(display_timings_give_their_native_mode, chip_gen_params),
	KUNIT_CASE_PARAM(panel_timing_wins_over_display_timings, chip_gen_params),
	KUNIT_CASE_PARAM(unusable_display_timings_leave_the_default, chip_gen_params),
	KUNIT_CASE_PARAM(misspelt_timing_property_is_named, chip_gen_params),
	KUNIT_CASE_PARAM(ports_node_gets_no_warning, chip_gen_params),
	KUNIT_CASE_PARAM(each_unused_property_gets_one_warning, chip_gen_params),
	KUNIT_CASE_PARAM(spi_controllers_own_properties, chip_gen_params),
	{ }
};

static struct kunit_suite generic_node_suite = {
	.name = "generic-node",
	.init = generic_node_init,
	.test_cases = generic_node_cases,
};

kunit_test_suite(generic_node_suite);

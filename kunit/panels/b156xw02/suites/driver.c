// SPDX-License-Identifier: GPL-2.0-only
/* The B156XW02 driver's power sequence and node. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/media-bus-format.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "../model/model.h"
#include "suites/node.h"

#define SIX_BITS	0xfcfcfc
#define TIMING		PANEL_TIMING(69300000, 1366, 32, 24, 10, 768, 3, 4, 31) "panel-timing/"
#define ROM_ON_VDD	"-panel/vedid-supply; chip/vedid-net = \"vdd\";"

#define ON_PI		"display/compatible = \"tft-bench,display\", \"brcm,bcm2835-dpi\";"

#define INTO_TRANSMITTER(code)	"panel/bus-format = <" #code ">; display/tft-bench,transmitter;" \
				"display/tft-bench,wired-format = <" #code ">;"

/* Only the panel's driver follows these links. The bench's display still finds the panel. */
#define BEHIND(bridge, controller)							\
	"board/top/compatible = \"" controller "\"; top/port/top-out/reg = <0>;"	\
	"board/bridge/compatible = \"" bridge "\";"					\
	"bridge/port/endpoint/remote-endpoint = <&top-out>;"				\
	"bridge/output/bridge-out/reg = <0>;"						\
	"panel/port/endpoint/remote-endpoint = <&bridge-out>;"

#define STRAY_FORMAT	"bus-format is not used; it is only for parallel RGB from a Raspberry Pi"

static int b156xw02_init(struct kunit *test)
{
	board_load(test, b156xw02);

	return 0;
}

static struct bench_net *vdd(void)
{
	return bench_net("vdd", BENCH_RAIL);
}

/* Lights the panel, and returns how many whole milliseconds passed before VDD rose. */
static s64 light_and_time_vdd(struct kunit *test)
{
	s64 start = bench_now_ns();

	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, SIX_BITS));

	return (vdd()->rose_ns - start) / NSEC_PER_MSEC;
}

static void waits_are_the_datasheets_and_no_longer(struct kunit *test)
{
	struct bench_net *lvds = bench_net("dclk", BENCH_CLOCK);

	board_start(test);
	ssleep(1);
	client_connector(test);
	KUNIT_EXPECT_EQ(test, light_and_time_vdd(test), 0);
	KUNIT_EXPECT_EQ(test, (bench_net("pwm", BENCH_CLOCK)->rose_ns - lvds->rose_ns) / 1000000,
			210);
	KUNIT_EXPECT_GE(test, bench_finding("lvds-to-backlight")->measured, 220 * NSEC_PER_MSEC);

	client_blank(test);
	KUNIT_EXPECT_EQ(test, (lvds->fell_ns - bench_net("pwm", BENCH_CLOCK)->fell_ns) / 1000000,
			200);
	KUNIT_EXPECT_EQ(test, (vdd()->fell_ns - lvds->fell_ns) / 1000000, 0);
}

static void off_time_counts_from_probe(struct kunit *test)
{
	board_start_with(test, "-panel/ddc-i2c-bus");
	mdelay(100);
	KUNIT_EXPECT_EQ(test, light_and_time_vdd(test), 400);
}

static void sleeps_only_the_rest_of_the_off_time(struct kunit *test)
{
	board_start(test);
	client_light(test);
	client_blank(test);
	mdelay(350);
	KUNIT_EXPECT_EQ(test, light_and_time_vdd(test), 150);
}

static void no_off_time_where_vdd_stays_up(struct kunit *test)
{
	board_start_with(test, "regulator-vdd/regulator-always-on");
	KUNIT_EXPECT_LE(test, client_light(test), 231 * NSEC_PER_MSEC);
	client_blank(test);
	KUNIT_EXPECT_LE(test, client_light(test), 231 * NSEC_PER_MSEC);
}

static const struct panel_case rom_supplies[] = {
	{ "found by trying", ROM_ON_VDD },
	{ "named in the node", ROM_ON_VDD "panel/vedid-supply = <&regulator-vdd>" },
};

KUNIT_ARRAY_PARAM_DESC(rom_supply, rom_supplies, name);

static void mode_list_pulses_vdd_once_within_the_limits(struct kunit *test)
{
	board_start_with(test, ((const struct panel_case *)test->param_value)->edit);
	client_list_modes(test);
	client_list_modes(test);
	usleep_range(30000, 30001);
	KUNIT_EXPECT_EQ(test, vdd()->rises, 1);
	KUNIT_EXPECT_EQ(test, vdd()->value, 0);
	KUNIT_EXPECT_EQ(test, b156xw02_model()->rom.num_bytes, 128);
	light_and_time_vdd(test);
	KUNIT_EXPECT_EQ(test, (vdd()->rose_ns - vdd()->fell_ns) / NSEC_PER_MSEC, 500);
}

static void mode_list_leaves_a_boot_loaders_vdd_on(struct kunit *test)
{
	board_edit(test, "regulator-vdd/regulator-boot-on");
	board_start_with(test, ((const struct panel_case *)test->param_value)->edit);
	b156xw02_model()->rom.absent = true;
	client_list_modes(test);
	KUNIT_EXPECT_NE(test, vdd()->value, 0);
	KUNIT_EXPECT_EQ(test, vdd()->rises, 1);
}

static void every_brightness_keeps_the_duty_floor(struct kunit *test)
{
	struct backlight_device *backlight;
	int level;

	board_start(test);
	client_light(test);
	backlight = dev_get_drvdata(board_device(test, "backlight"));
	for (level = 0; level <= backlight->props.max_brightness; level++) {
		KUNIT_EXPECT_EQ(test, backlight_device_set_brightness(backlight, level), 0);
		KUNIT_EXPECT_EQ(test, b156xw02_model()->lit, level > 0);
	}
}

static const struct panel_case bad_boards[] = {
	{ "20 kHz", "backlight/pwms = <&pwm 0 50000 0>", .rules = { "pwm-frequency" } },
	{ "2 % duty", "backlight/brightness-levels = <1 96>;"
		      "backlight/default-brightness-level = <1>", .rules = { "pwm-duty" } },
	{ "no delays", "-backlight/post-pwm-on-delay-ms; -backlight/pwm-off-delay-ms",
	  .rules = { "pwm-to-led-enable", "led-disable-to-pwm-off" } },
	{ "LVDS before prepare", "-display/tft-bench,late-clock", .rules = { "lvds-without-vdd" } },
};

KUNIT_ARRAY_PARAM_DESC(bad_board, bad_boards, name);

/* No panel driver can prevent these. */
static void faults_of_the_board_are_reported(struct kunit *test)
{
	const struct panel_case *board = test->param_value;

	board_start_with(test, board->edit);
	client_light(test);
	client_blank(test);
	node_expect_broken(test, board);
}

static const struct mapping {
	const char *name;
	const char *edit;
	u32 format;
} mappings[] = {
	{ "default", "-panel/data-mapping", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG },
	{ "jeida-18", "", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG },
	{ "jeida-24", "panel/data-mapping = \"jeida-24\"", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA },
	{ "24 lines into a transmitter", ON_PI INTO_TRANSMITTER(0x100a) "-panel/data-mapping",
	  MEDIA_BUS_FMT_RGB888_1X24 },
	{ "18 lines into a transmitter", ON_PI INTO_TRANSMITTER(0x1009),
	  MEDIA_BUS_FMT_RGB666_1X18 },
	{ "a Pi behind an encoder",
	  BEHIND("lvds-encoder", "brcm,bcm2835-dpi") INTO_TRANSMITTER(0x1009),
	  MEDIA_BUS_FMT_RGB666_1X18 },
	{ "a timing's clock edge is dropped", TIMING "pixelclk-active = <1>",
	  MEDIA_BUS_FMT_RGB666_1X7X3_SPWG },
};

KUNIT_ARRAY_PARAM_DESC(mapping, mappings, name);

static void data_mapping(struct kunit *test)
{
	const struct mapping *mapping = test->param_value;
	const struct drm_display_info *info;

	board_start_with(test, mapping->edit);
	panel_expect_accepted(test, NULL);
	light_and_time_vdd(test);
	info = &client_connector(test)->display_info;
	KUNIT_EXPECT_EQ(test, client_connector(test)->connector_type, DRM_MODE_CONNECTOR_LVDS);
	KUNIT_ASSERT_EQ(test, info->num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], mapping->format);
	KUNIT_EXPECT_EQ(test, info->bus_flags, DRM_BUS_FLAG_DE_HIGH);
	KUNIT_EXPECT_EQ(test, info->bpc, 6);
}

static const struct panel_case other_links[] = {
	{ "another controller", "" },
	{ "another controller behind an encoder", BEHIND("lvds-encoder", "rockchip,px30-vop-big") },
	{ "a Pi behind another bridge", BEHIND("ti,sn65dsi83", "brcm,bcm2835-dpi") },
	{ "an encoder without an input", BEHIND("lvds-encoder", "brcm,bcm2835-dpi")
	  "-bridge/port/endpoint/remote-endpoint" },
	{ "no link back", ON_PI "-panel/port/endpoint/remote-endpoint" },
};

KUNIT_ARRAY_PARAM_DESC(other_link, other_links, name);

static void bus_format_is_only_for_a_pi(struct kunit *test)
{
	const struct panel_case *link = test->param_value;

	board_edit(test, "panel/bus-format = <0x1009>");
	board_start_with(test, link->edit);
	panel_expect_accepted(test, STRAY_FORMAT);
	client_light(test);
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.bus_formats[0],
			MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, SIX_BITS));
}

static const struct panel_case bad_formats[] = {
	{ "LVDS", "panel/bus-format = <0x1011>", "bus-format is 0x1011, must be one of 0x100a" },
	{ "empty", "panel/bus-format", "bus-format has 0 bytes, must have 4" },
};

KUNIT_ARRAY_PARAM_DESC(bad_format, bad_formats, name);

static void bad_bus_format_on_a_pi_is_ignored(struct kunit *test)
{
	const struct panel_case *format = test->param_value;

	board_edit(test, ON_PI);
	board_start_with(test, format->edit);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, format->message), 1);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, STRAY_FORMAT), 1);
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, SIX_BITS));
}

static void data_mirror_reaches_the_transmitter(struct kunit *test)
{
	board_start_with(test, "panel/data-mirror");
	panel_expect_accepted(test, NULL);
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.bus_flags,
			DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_DATA_LSB_TO_MSB);
}

static void timing_wins_over_the_edid(struct kunit *test)
{
	static const struct drm_display_mode expected = {
		DRM_MODE("1366x768", 0, 70000, 1366, 1398, 1422, 1432, 0, 768, 771, 775, 806, 0,
			 DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
	};

	board_start_with(test, TIMING "clock-frequency = <70000000>");
	node_expect_one_mode(test, &expected, 344, 194);
	KUNIT_EXPECT_NOT_NULL(test, client_connector(test)->edid_blob_ptr);
}

static const struct panel_case refusals[] = {
	{ "vesa-24", "panel/data-mapping = \"vesa-24\"",
	  "data-mapping is \"vesa-24\", must be jeida-18 or jeida-24: VESA puts the top bits" },
	{ "unknown mapping", "panel/data-mapping = \"jeida\"",
	  "data-mapping is \"jeida\", must be one of jeida-18 jeida-24" },
	{ "vesa-24 from a transmitter",
	  ON_PI INTO_TRANSMITTER(0x100a) "panel/data-mapping = \"vesa-24\"",
	  "data-mapping is \"vesa-24\", must be jeida-18 or jeida-24" },
	{ "too narrow", TIMING "hactive = <1356>", "hactive is 1356, must be 1360 to 1368" },
	{ "too wide", TIMING "hactive = <1372>", "hactive is 1372, must be 1360 to 1368" },
	{ "odd width", TIMING "hactive = <1362>", "is 1362, must be 1366 or a multiple of 4" },
	{ "DE low", TIMING "de-active = <0>", "de-active is 0, must be 1" },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusals, name);

static const struct panel_case excesses[] = {
	{ "74.25 MHz", TIMING "clock-frequency = <74250000>",
	  "clock-frequency is 74250000, outside the datasheet's 65000000 to 72000000",
	  { "pixel-clock" } },
	{ "1360 columns", TIMING "hactive = <1360>",
	  "hactive is 1360, outside the datasheet's 1366", { "h-active" } },
	{ "1364 columns", TIMING "hactive = <1364>",
	  "hactive is 1364, outside the datasheet's 1366", { "h-active" } },
	{ "1368 columns", TIMING "hactive = <1368>",
	  "hactive is 1368, outside the datasheet's 1366", { "h-active" } },
	{ "no DDC", "-panel/ddc-i2c-bus", "vedid-supply is not used; the node has no ddc-i2c-bus" },
	{ "bus-format", "panel/bus-format = <0x1010>", STRAY_FORMAT },
	{ "a vendor's data-mapping", "panel/fsl,data-mapping = \"jeida\"",
	  "fsl,data-mapping is not used\n" },
	{ "flip", "panel/flip-vertical", "flip-vertical is not used\n" },
	{ "short line", TIMING "hfront-porch = <1>; panel-timing/hsync-len = <18>",
	  "is 1395, outside the datasheet's 1396 to 2047", { "h-total" } },
	{ "short frame", TIMING "vback-porch = <0>", "is 775, outside the datasheet's 776 to 1023",
	  { "v-total" } },
	{ "slow frames", TIMING "hback-porch = <400>", "frame rate in Hz is 47", { "frame-rate" } },
	{ "VDD", "regulator-vdd/regulator-min-microvolt = <5000000>;"
		 "regulator-vdd/regulator-max-microvolt = <5000000>",
	  "is 5000000, above the absolute maximum of 4000000; this can destroy the panel",
	  { "vdd-voltage" } },
};

KUNIT_ARRAY_PARAM_DESC(excess, excesses, name);

static void low_frame_rate_is_reported(struct kunit *test)
{
	board_start_with(test, PANEL_TIMING(65000000, 1366, 300, 24, 10, 768, 3, 4, 31));
	panel_expect_accepted(test, "frame rate in Hz is 47, outside the datasheet's 50 to 67");
}

static struct kunit_case b156xw02_cases[] = {
	KUNIT_CASE(waits_are_the_datasheets_and_no_longer),
	KUNIT_CASE(off_time_counts_from_probe),
	KUNIT_CASE(sleeps_only_the_rest_of_the_off_time),
	KUNIT_CASE(no_off_time_where_vdd_stays_up),
	KUNIT_CASE_PARAM(mode_list_pulses_vdd_once_within_the_limits, rom_supply_gen_params),
	KUNIT_CASE_PARAM(mode_list_leaves_a_boot_loaders_vdd_on, rom_supply_gen_params),
	KUNIT_CASE(every_brightness_keeps_the_duty_floor),
	KUNIT_CASE_PARAM(faults_of_the_board_are_reported, bad_board_gen_params),
	KUNIT_CASE_PARAM(data_mapping, mapping_gen_params),
	KUNIT_CASE_PARAM(bus_format_is_only_for_a_pi, other_link_gen_params),
	KUNIT_CASE_PARAM(bad_bus_format_on_a_pi_is_ignored, bad_format_gen_params),
	KUNIT_CASE(data_mirror_reaches_the_transmitter),
	KUNIT_CASE(timing_wins_over_the_edid),
	KUNIT_CASE_PARAM(node_refuses, refusal_gen_params),
	KUNIT_CASE_PARAM(node_warns_once_and_obeys, excess_gen_params),
	KUNIT_CASE(low_frame_rate_is_reported),
	{ }
};

static struct kunit_suite b156xw02_suite = {
	.name = "b156xw02",
	.init = b156xw02_init,
	.test_cases = b156xw02_cases,
};

kunit_test_suite(b156xw02_suite);

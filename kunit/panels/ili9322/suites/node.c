// SPDX-License-Identifier: GPL-2.0-only
/* What the ILI9322 driver makes of each property of its node. */

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "../model/model.h"
#include "suites/node.h"

#define SET(name, value)	"panel/ilitek," name " = " value ";"
#define TIMING			PANEL_TIMING(6400000, 320, 50, 1, 37, 240, 4, 1, 17) "panel-timing/"
#define BT601			SET("input", "\"bt601-720\"") \
				PANEL_TIMING(13500000, 720, 12, 1, 125, 240, 4, 1, 17) \
				"panel-timing/"
#define DUMMY_360		SET("input", "\"serial-rgb-dummy-360\"") \
				PANEL_TIMING(6750000, 360, 9, 1, 59, 240, 1, 1, 20) \
				"panel/bus-format = <0x10ff>; panel-timing/"
#define VCI(uv)			"regulator-vci/regulator-min-microvolt = <" #uv ">;" \
				"regulator-vci/regulator-max-microvolt = <" #uv ">;"
#define PUMPS(vci1, vgh, vgl)	"panel/ilitek,vci1-percent = <" #vci1 ">;" \
				"panel/ilitek,vgh-factor = <" #vgh ">;" \
				"panel/ilitek,vgl-factor = <" #vgl ">;"

/* With the input named, a refusal needs no look at the straps. */
static int node_init(struct kunit *test)
{
	board_load(test, ili9322);
	board_edit(test, SET("input", "\"parallel-rgb-through\""));

	return 0;
}

static void default_mode(struct kunit *test)
{
	static const struct drm_display_mode expected = {
		DRM_MODE("320x240", 0, 6400, 320, 370, 371, 408, 0, 240, 244, 245, 262, 0,
			 DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
	};

	board_start(test);
	node_expect_one_mode(test, &expected, 70, 53);
}

/* In the order of the names in the test below */
static const struct settings {
	const char *name;
	int values[11];
	const char *broken[3];
} settings[] = {
	{ "lowest", { 3600000, 37, 70, 70, 4, 3, 8, 32, 75, 80, 80 },
	  { "vreg1out-drive", "vgh-voltage", "vgl-voltage" } },
	{ "highest", { 6000000, 100, 132, 85, 6, 5, 512, 2048, 150, 110, 110 },
	  { "vreg1out-drive", "vci-minus-vcl" } },
	{ "a", { 3700000, 38, 72, 100, 4, 4, 16, 64, 125, 90, 100 },
	  { "vreg1out-drive", "ddvdh-voltage" } },
	{ "b", { 4600000, 64, 100, 95, 5, 3, 32, 128, 100, 100, 90 }, { "ddvdh-voltage" } },
	{ "c", { 5000000, 90, 112, 90, 5, 4, 64, 256, 75, 80, 110 } },
	{ "d", { 5500000, 99, 130, 80, 5, 5, 256, 256, 150, 110, 80 } },
	{ "e", { 5900000, 91, 114, 75, 6, 4, 128, 1024, 100, 90, 90 }, { "vreg1out-drive" } },
};

KUNIT_ARRAY_PARAM_DESC(settings, settings, name);

static int vgl_size(const u8 *regs)
{
	return -ili9322_vgl_factor(regs);
}

static void numbers_reach_the_chip(struct kunit *test)
{
	static const char * const names[] = {
		"vreg1out-microvolt", "vcom-high-percent", "vcom-amplitude-percent", "vci1-percent",
		"vgh-factor", "vgl-factor", "pump1-divider", "pump2-divider",
		"amplifier-current-percent", "gamma-current-percent", "source-current-percent",
	};
	static int (* const decoders[])(const u8 *regs) = {
		ili9322_vreg1out_uv, ili9322_vcomh_percent, ili9322_vcom_amplitude_percent,
		ili9322_vci1_percent, ili9322_vgh_factor, vgl_size, ili9322_pump1_divider,
		ili9322_pump2_divider, ili9322_ap_percent, ili9322_gap_percent, ili9322_sap_percent,
	};
	const struct settings *asked = test->param_value;
	int i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		board_edit(test, SET("%s", "<%d>"), names[i], asked->values[i]);
	board_start(test);
	client_light(test);
	for (i = 0; i < ARRAY_SIZE(names); i++)
		KUNIT_EXPECT_EQ_MSG(test, decoders[i](ili9322_model()->regs), asked->values[i],
				    "%s", names[i]);
	client_blank(test);
	for (i = 0; i < ARRAY_SIZE(asked->broken) && asked->broken[i]; i++)
		board_expect_broken(test, asked->broken[i]);
}

static const struct change {
	const char *name;
	const char *edit;
	u16 frames[8];
} changes[] = {
	{ "frame inversion", "panel/ilitek,frame-inversion", { 0x0b04 } },
	{ "REV", "panel/ilitek,invert-data", { 0x0a09 } },
	{ "POL phase", "panel/ilitek,pol-reversed", { 0x3048 } },
	{ "formula B", SET("ycbcr-formula", "\"b\""), { 0x0a69 } },
	{ "NTSC", SET("tv-standard", "\"ntsc\""), { 0x0653 } },
	{ "positive gamma", SET("gamma-positive", "[0 1 2 3 4 5 6 f]"),
	  { 0x1070, 0x1171, 0x1272, 0x1373, 0x1474, 0x1575, 0x1676, 0x177f } },
	{ "negative gamma", SET("gamma-negative", "[f 7 7 7 7 7 7 0]"), { 0x10f7, 0x1707 } },
};

KUNIT_ARRAY_PARAM_DESC(change, changes, name);

static void changes_its_own_bits_and_no_others(struct kunit *test)
{
	const struct change *change = test->param_value;
	u8 expected[0x45];
	int i;

	board_start(test);
	client_light(test);
	memcpy(expected, ili9322_model()->regs, sizeof(expected));
	for (i = 0; i < ARRAY_SIZE(change->frames) && change->frames[i]; i++)
		expected[change->frames[i] >> 8] = change->frames[i];
	board_unload(test);

	node_init(test);
	board_start_with(test, change->edit);
	client_light(test);
	KUNIT_EXPECT_MEMEQ(test, &ili9322_model()->regs[0], expected, sizeof(expected));
}

static const struct panel_case refusals[] = {
	{ "SPI mode 2", "panel/spi-cpol", "spi-cpol alone is SPI mode 2" },
	{ "input", SET("input", "\"parallel\""),
	  "ilitek,input is \"parallel\", must be one of serial-rgb-through serial-rgb-aligned" },
	{ "input by number", SET("input", "<5>"), "bt601-720 bt656-720 bt656-640\n" },
	{ "sync mode", SET("sync-mode", "\"none\""), "must be one of hv hv-de de" },
	{ "standard", SET("tv-standard", "\"secam\""), "must be one of ntsc pal auto" },
	{ "PAL on RGB", SET("tv-standard", "\"pal\""), "must be ntsc or auto with this input" },
	{ "VREG1OUT", SET("vreg1out-microvolt", "<6100000>"),
	  "is 6100000, must be 3600000 to 6000000 in steps of 100000" },
	{ "VREG1OUT step", SET("vreg1out-microvolt", "<4550000>"), "is 4550000, must be" },
	{ "VCOMH", SET("vcom-high-percent", "<36>"), "is 36, must be 37 to 100" },
	{ "amplitude", SET("vcom-amplitude-percent", "<71>"), "must be 70 to 132 in steps of 2" },
	{ "VCI1", SET("vci1-percent", "<0>"), "is 0, must be one of 100 95 90 85 80 75 70" },
	{ "VGH", SET("vgh-factor", "<7>"), "ilitek,vgh-factor is 7, must be 4 to 6" },
	{ "no such pair", SET("vgh-factor", "<4>") SET("vgl-factor", "<5>"),
	  "ilitek,vgl-factor is 5, must be 3 to 4" },
	{ "VGL", SET("vgl-factor", "<6>"), "ilitek,vgl-factor is 6, must be 3 to 5" },
	{ "over 32 V", SET("vgl-factor", "<5>"),
	  "give 32670000 uV from VGH to VGL, must be at most 32000000" },
	{ "pump 1", SET("pump1-divider", "<100>"), "is 100, must be one of 8 16 32" },
	{ "pump 2 faster", SET("pump2-divider", "<64>"),
	  "ilitek,pump2-divider is 64, must be at least ilitek,pump1-divider's 128" },
	{ "current", SET("source-current-percent", "<125>"), "must be one of 80 90 100 110" },
	{ "gamma code", SET("gamma-negative", "[0 0 0 10 0 0 0 0]"), "[3] is 16, must be 0 to 15" },
	{ "gamma length", SET("gamma-positive", "[7 7]"), "has 2 bytes, must have 8" },
	{ "swap on a through input", "panel/ilitek,swap-red-blue", "absent with a through input" },
	{ "format of another input", "panel/bus-format = <0x101c>", "bus-format is 0x101c" },
	{ "width", TIMING "hactive = <960>", "hactive is 960, must be 320" },
	{ "height", TIMING "vactive = <288>", "vactive is 288, must be 240" },
	{ "ten times the clock", TIMING "clock-frequency = <64000000>", "is 64000000, must be" },
	{ "no clock", TIMING "clock-frequency = <0>", "is 0, must be 1600000 to 44000000" },
	{ "R09 cannot hold it", SET("sync-mode", "\"hv\"") TIMING "hback-porch = <165>",
	  "hsync-len + hback-porch is 166, must be 1 to 165" },
	{ "R08 cannot hold it", SET("sync-mode", "\"hv\"") TIMING "vback-porch = <64>",
	  "vsync-len + vback-porch is 65, must be 2 to 64" },
	{ "BT.601 always counts", BT601 "hback-porch = <60>", "is 61, must be 62 to 189" },
	{ "BT.601 always counts, 640", BT601 "hback-porch = <60>; panel-timing/hactive = <640>;"
	  SET("input", "\"bt601-640\""), "is 61, must be 62 to 189" },
	{ "no HSYNC", BT601 "hsync-len = <0>", "hsync-len is 0, must be 1 to 65535" },
	{ "no VSYNC", BT601 "vsync-len = <0>", "vsync-len is 0, must be 1 to 65535" },
	{ "BT.601 in whole frames", BT601 "vactive = <480>", "vactive is 480, must be 240 for" },
	{ "against the standard", SET("tv-standard", "\"pal\"") BT601 "vactive = <240>",
	  "and suit ilitek,tv-standard" },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusals, name);

static const struct panel_case excesses[] = {
	{ "clock", TIMING "clock-frequency = <12000000>",
	  "clock-frequency is 12000000, outside the datasheet's", { "parallel-clock" } },
	{ "an early name", "panel/ilitek,entry-mode = <5>", "ilitek,entry-mode is not used\n" },
	{ "blanking", TIMING "hfront-porch = <11>", "is 369, outside the datasheet's 370",
	  { "h-blanking" } },
	{ "front porch", TIMING "vfront-porch = <1>", "vfront-porch is 1", { "v-front-porch" } },
	{ "BT.601 front porch", BT601 "hfront-porch = <7>", "hfront-porch is 7",
	  { "h-front-porch" } },
	{ "dummy 360 NTSC front porch", DUMMY_360 "hfront-porch = <3>",
	  "hfront-porch is 3, outside the datasheet's 4 to", { "h-front-porch" } },
	{ "dummy 360 PAL front porch", DUMMY_360 "hfront-porch = <0>; panel-timing/vactive = <288>",
	  "hfront-porch is 0, outside the datasheet's 1 to", { "h-front-porch" } },
	{ "VCI", VCI(2500000),
	  "vci-supply in microvolts is 2500000, outside the datasheet's 2700000 to 3600000",
	  { "vci-voltage" } },
	{ "VREG1OUT low", SET("vreg1out-microvolt", "<3900000>"),
	  "ilitek,vreg1out-microvolt is 3900000, outside the datasheet's 4000000 to 5500000",
	  { "vreg1out-drive" } },
	{ "VREG1OUT high, VCI unknown", SET("vreg1out-microvolt", "<5600000>")
	  "-panel/vci-supply; regulator-vci/regulator-always-on",
	  "ilitek,vreg1out-microvolt is 5600000", { "vreg1out-drive" } },
	{ "DDVDH low", VCI(3000000) PUMPS(70, 4, 3),
	  "vci1-percent's DDVDH in uV is 4200000, outside the datasheet's 4500000 to 6000000",
	  { "ddvdh-voltage" } },
	{ "DDVDH high, at exactly 32 V", VCI(3200000) PUMPS(100, 5, 5), "DDVDH in uV is 6400000",
	  { "ddvdh-voltage" } },
	{ "VCI - VCL", PUMPS(85, 6, 3),
	  "vci1-percent's VCI - VCL in uV is 6105000, outside the datasheet's 0 to 6000000",
	  { "vci-minus-vcl" } },
	{ "VGH", PUMPS(75, 4, 4),
	  "vgh-factor's VGH in uV is 9900000, outside the datasheet's 10000000 to 18000000",
	  { "vgh-voltage" } },
	{ "VGL weak", PUMPS(80, 6, 3),
	  "vgl-factor's VGL in uV is -7920000, outside the datasheet's -15000000 to -9000000",
	  { "vgl-voltage" } },
	{ "VGL strong", VCI(3400000) PUMPS(90, 5, 5), "VGL in uV is -15300000", { "vgl-voltage" } },
};

KUNIT_ARRAY_PARAM_DESC(excess, excesses, name);

static const struct panel_case quiet[] = {
	{ "reset values at 2.7 V", VCI(2700000) },
	{ "reset values at 3.6 V", VCI(3600000) PUMPS(90, 6, 3) },
	{ "only VGH differs from them", VCI(2700000) PUMPS(90, 5, 3) },
	{ "only VGL differs from them", VCI(3500000) PUMPS(90, 6, 4) },
	{ "within the table at 3.3 V", PUMPS(80, 6, 4) SET("vreg1out-microvolt", "<4000000>") },
	{ "at its limits", VCI(3000000) PUMPS(100, 6, 3) SET("vreg1out-microvolt", "<5500000>") },
	{ "VCI unknown", PUMPS(80, 6, 4) "-panel/vci-supply; regulator-vci/regulator-always-on" },
};

KUNIT_ARRAY_PARAM_DESC(quiet, quiet, name);

static void drive_voltages_earn_no_warning(struct kunit *test)
{
	const struct panel_case *change = test->param_value;

	board_start_with(test, change->edit);
	panel_expect_accepted(test, NULL);
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void panel_timing_replaces_the_pal_mode_too(struct kunit *test)
{
	board_start_with(test, BT601 "vactive = <240>");
	KUNIT_EXPECT_TRUE(test, list_is_singular(&client_connector(test)->modes));
}

static struct kunit_case node_cases[] = {
	KUNIT_CASE(default_mode),
	KUNIT_CASE_PARAM(node_bus_format, node_wiring_gen_params),
	KUNIT_CASE_PARAM(node_scan, node_scan_gen_params),
	KUNIT_CASE(node_chip_select_times),
	KUNIT_CASE(node_leaves_a_shared_backlight_on),
	KUNIT_CASE_PARAM(numbers_reach_the_chip, settings_gen_params),
	KUNIT_CASE_PARAM(changes_its_own_bits_and_no_others, change_gen_params),
	KUNIT_CASE_PARAM(node_refuses, refusal_gen_params),
	KUNIT_CASE_PARAM(node_warns_once_and_obeys, excess_gen_params),
	KUNIT_CASE_PARAM(drive_voltages_earn_no_warning, quiet_gen_params),
	KUNIT_CASE(panel_timing_replaces_the_pal_mode_too),
	{ }
};

static struct kunit_suite node_suite = {
	.name = "ili9322-node",
	.init = node_init,
	.test_cases = node_cases,
};

kunit_test_suite(node_suite);

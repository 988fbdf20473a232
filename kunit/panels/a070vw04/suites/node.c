// SPDX-License-Identifier: GPL-2.0-only
/* What the A070VW04 driver makes of each property of its node. */

#include <linux/delay.h>
#include <linux/prandom.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "../model/model.h"
#include "suites/node.h"

#define TYPICAL		PANEL_TIMING(33000000, 800, 40, 128, 88, 480, 1, 3, 21)
#define TIMING		TYPICAL "panel-timing/"
#define V4		"panel/compatible = \"auo,a070vw04-v4\";"
#define DE_WIRED	"chip/tft-bench,de-wired;"
#define INTERNAL_VCOM	"panel/auo,vcom-source = \"internal\"; panel/auo,vcom-microvolt = "

static int node_init(struct kunit *test)
{
	board_load(test, a070vw04_v3);

	return 0;
}

static void default_mode(struct kunit *test)
{
	static const struct drm_display_mode expected = {
		DRM_MODE("800x480", 0, 33000, 800, 838, 902, 1054, 0, 480, 482, 485, 506, 0,
			 DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
	};

	board_start(test);
	node_expect_one_mode(test, &expected, 152, 91);
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.bus_flags,
			DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE |
			DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE);
}

static void typical_timing_gets_no_warning(struct kunit *test)
{
	board_start_with(test, TYPICAL);
	panel_expect_accepted(test, NULL);
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void forgive_what_probe_warned_of(void)
{
	board_forgive("pixel-clock");
	board_forgive("h-total");
	board_forgive("v-total");
	board_forgive("h-start");
	board_forgive("v-start");
	board_forgive("h-sync-width");
	board_forgive("v-sync-width");
}

/* Without DE, the picture is in place only if R2 and R3 can hold the sums (F.8). */
static void random_timing_shifts_only_beyond_the_registers(struct kunit *test)
{
	unsigned int round, unshifted = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 70);
	for (round = 0; round < 40; round++) {
		u32 hsync = 1 + prandom_u32_state(&random) % 150;
		u32 hback = 40 + prandom_u32_state(&random) % 260;
		u32 vsync = 1 + prandom_u32_state(&random) % 18;
		u32 vback = 6 + prandom_u32_state(&random) % 20;
		bool fits = in_range(hsync + hback, 88U, 256U) &&
			    in_range(vsync + vback, 16U, 16U);

		board_edit(test, TIMING "hsync-len = <%u>; panel-timing/hback-porch = <%u>;"
			   "panel-timing/vsync-len = <%u>; panel-timing/vback-porch = <%u>;"
			   "panel-timing/clock-frequency = <%u>", hsync, hback, vsync, vback,
			   20000000 + prandom_u32_state(&random) % 25000000);
		board_start(test);
		KUNIT_ASSERT_TRUE_MSG(test, panel_is_bound(test), "round %u", round);
		client_light(test);
		KUNIT_EXPECT_EQ_MSG(test, client_sees_picture(), fits, "round %u", round);
		unshifted += fits;
		client_blank(test);
		forgive_what_probe_warned_of();
		board_unload(test);
		node_init(test);
	}
	KUNIT_EXPECT_TRUE(test, unshifted >= 10 && unshifted <= 30);
}

static const struct panel_case extremes[] = {
	{ "shortest", PANEL_TIMING(33000000, 800, 40, 136, 10, 480, 1, 16, 0) },
	{ "longest", PANEL_TIMING(33000000, 800, 40, 1, 342, 480, 1, 1, 30) },
};

KUNIT_ARRAY_PARAM_DESC(extreme, extremes, name);

static void extreme_sums_are_unshifted(struct kunit *test)
{
	board_start_with(test, ((const struct panel_case *)test->param_value)->edit);
	panel_expect_accepted(test, NULL);
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static const struct sums {
	const char *name;
	const char *timing;
	u16 r2, r3;
} sums[] = {
	{ "too short", PANEL_TIMING(33000000, 800, 40, 47, 40, 480, 9, 3, 12), 0x00, 0x0 },
	{ "too long", PANEL_TIMING(33000000, 800, 9, 64, 280, 480, 13, 3, 29), 0xff, 0xf },
	{ "within R2 only", PANEL_TIMING(33000000, 800, 99, 64, 81, 480, 2, 3, 21), 0x39, 0x8 },
};

KUNIT_ARRAY_PARAM_DESC(sums, sums, name);

static void registers_hold_the_nearest_sums(struct kunit *test)
{
	const struct sums *given = test->param_value;

	board_edit(test, DE_WIRED);
	board_start_with(test, given->timing);
	KUNIT_ASSERT_TRUE(test, panel_is_bound(test));
	client_light(test);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(a070vw04_model(), 2), given->r2);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(a070vw04_model(), 3), given->r3);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
	client_blank(test);
	forgive_what_probe_warned_of();
}

static void only_unwired_gamma_buffers_are_off(struct kunit *test)
{
	static const u16 inputs[][2] = {
		{ 2, 0x1cc }, { 3, 0x1ca }, { 4, 0x1c6 }, { 7, 0x18e }, { 8, 0x14e }, { 9, 0x0ce },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(inputs); i++) {
		board_edit(test, "panel/auo,unwired-gamma-inputs = <%u>;"
			   "chip/tft-bench,unwired-gamma = <%u>", inputs[i][0], inputs[i][0]);
		board_start(test);
		client_light(test);
		KUNIT_EXPECT_EQ(test, a070vw04_reg(a070vw04_model(), 6), inputs[i][1]);
		board_unload(test);
		node_init(test);
	}
}

static const struct vcom {
	const char *name;
	const char *edit;
	enum a070vw04_vcom_source source;
	int uv;
} vcoms[] = {
	{ "external", "panel/auo,vcom-source = \"external\"", A070VW04_VCOM_EXTERNAL },
	{ "vcomin", "panel/auo,vcom-source = \"vcomin\"", A070VW04_VCOM_FOLLOWS_VCOMIN },
	{ "lowest", INTERNAL_VCOM "<3707500>", A070VW04_VCOM_INTERNAL, 3707500 },
	{ "nearest step", INTERNAL_VCOM "<3810000>", A070VW04_VCOM_INTERNAL, 3817500 },
	{ "AVDD not known", INTERNAL_VCOM "<3810000>; -panel/avdd-supply;"
			    "regulator-avdd/regulator-always-on", A070VW04_VCOM_INTERNAL, 3817500 },
	{ "lower V1", INTERNAL_VCOM "<3600000>; panel/auo,v1-microvolt = <9000000>;"
		      "chip/tft-bench,v1-microvolt = <9000000>", A070VW04_VCOM_INTERNAL, 3592500 },
	{ "highest V1", INTERNAL_VCOM "<3707500>; panel/auo,v1-microvolt = <10000000>;"
			"chip/tft-bench,v1-microvolt = <10000000>",
	  A070VW04_VCOM_INTERNAL, 3707500 },
	{ "odd numbers", INTERNAL_VCOM "<3600001>; panel/auo,v1-microvolt = <9000001>;"
			 "chip/tft-bench,v1-microvolt = <9000000>",
	  A070VW04_VCOM_INTERNAL, 3592500 },
	{ "lower AVDD", INTERNAL_VCOM "<3600000>;"
			"regulator-avdd/regulator-min-microvolt = <10500000>;"
			"regulator-avdd/regulator-max-microvolt = <10500000>",
	  A070VW04_VCOM_INTERNAL, 3595000 },
};

KUNIT_ARRAY_PARAM_DESC(vcom, vcoms, name);

static void vcom_reaches_the_glass(struct kunit *test)
{
	const struct vcom *vcom = test->param_value;

	board_start_with(test, vcom->edit);
	panel_expect_accepted(test, NULL);
	client_light(test);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_source(a070vw04_model()), vcom->source);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_uv(a070vw04_model()), vcom->uv);
	KUNIT_EXPECT_EQ(test, panel_has_file(test, "vcom_microvolt"), !!vcom->uv);
	KUNIT_EXPECT_EQ(test, panel_has_file(test, "vcom_microvolt_available"), !!vcom->uv);
	KUNIT_EXPECT_FALSE(test, panel_has_file(test, "gamma_positive"));
}

static void v4_has_no_vcom_file(struct kunit *test)
{
	board_start_with(test, V4);
	panel_expect_accepted(test, NULL);
	KUNIT_EXPECT_FALSE(test, panel_has_file(test, "vcom_microvolt"));
}

static void vcom_file_rounds_and_warns_as_the_property_does(struct kunit *test)
{
	board_start_with(test, INTERNAL_VCOM "<3810000>");
	client_light(test);
	panel_expect_file(test, "vcom_microvolt", "3817500\n");

	KUNIT_EXPECT_EQ(test, panel_write_file(test, "vcom_microvolt", "3721249"), 0);
	panel_expect_file(test, "vcom_microvolt", "3707500\n");
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "vcom_microvolt", "3721250"), 0);
	panel_expect_file(test, "vcom_microvolt", "3735000\n");

	KUNIT_EXPECT_EQ(test, panel_write_file(test, "vcom_microvolt", "4000000"), 0);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "nearest step, is 4010000, outside"), 1);
	msleep(20);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_uv(a070vw04_model()), 4010000);
	client_blank(test);
	board_expect_broken(test, "vcom-voltage");
}

static const struct panel_case refusals[] = {
	{ "SPI mode 1", "-panel/spi-cpol", "spi-cpha alone is SPI mode 1" },
	{ "width", TIMING "hactive = <1024>", "hactive is 1024, must be 800" },
	{ "no HSYNC", TIMING "hsync-len = <0>; panel-timing/hback-porch = <216>",
	  "hsync-len is 0, must be 1 to 65535" },
	{ "no VSYNC", TIMING "vsync-len = <0>", "vsync-len is 0, must be 1 to 65535" },
	{ "HSYNC high", TIMING "hsync-active = <1>", "hsync-active is 1, must be 0" },
	{ "VSYNC high", TIMING "vsync-active = <1>", "vsync-active is 1, must be 0" },
	{ "DE low", TIMING "de-active = <0>", "de-active is 0, must be 1" },
	{ "V5 unwired", "panel/auo,unwired-gamma-inputs = <2 5>",
	  "input 5, must be one of 2 3 4 7 8 9" },
	{ "V0 unwired", "panel/auo,unwired-gamma-inputs = <0>", "input 0, must be one of" },
	{ "V99 unwired", "panel/auo,unwired-gamma-inputs = <99>", "input 99, must be one of" },
	{ "empty gamma list", "panel/auo,unwired-gamma-inputs", "has 0 cells, must have 1 to 6" },
	{ "long gamma list", "panel/auo,unwired-gamma-inputs = <2 3 4 7 8 9 2>", "has 7 cells" },
	{ "VCOM source", "panel/auo,vcom-source = \"outside\"",
	  "auo,vcom-source is \"outside\", must be one of external vcomin internal" },
	{ "generator with no level", "panel/auo,vcom-source = \"internal\"",
	  "auo,vcom-source is \"internal\", so auo,vcom-microvolt must be given" },
	{ "level with no generator", "panel/auo,vcom-microvolt = <3800000>",
	  "auo,vcom-source is \"vcomin\", so auo,vcom-microvolt must be absent" },
	{ "level out of reach", INTERNAL_VCOM "<3600000>",
	  "auo,vcom-microvolt is 3600000, must be 3707500 to 5440000" },
	{ "level too high", INTERNAL_VCOM "<5440001>", "is 5440001, must be 3707500 to 5440000" },
	{ "V1", INTERNAL_VCOM "<3800000>; panel/auo,v1-microvolt = <10000>",
	  "auo,v1-microvolt is 10000, must be 5500000 to 11000000" },
	{ "V1 above AVDD", INTERNAL_VCOM "<4300000>; panel/auo,v1-microvolt = <11000001>",
	  "auo,v1-microvolt is 11000001, must be 5500000 to 11000000" },
	{ "V4 with a source", V4 "panel/auo,vcom-source = \"external\"",
	  "auo,vcom-source is set, must be absent: the V4" },
	{ "V4 with a level", V4 INTERNAL_VCOM "<3800000>", "auo,vcom-microvolt is set, must be" },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusals, name);

static const struct panel_case excesses[] = {
	{ "clock", TIMING "clock-frequency = <41000000>",
	  "clock-frequency is 41000000, outside the datasheet's 25000000 to 40000000",
	  { "pixel-clock" } },
	{ "line sum low", DE_WIRED TIMING "hback-porch = <17>; panel-timing/hfront-porch = <41>",
	  "hsync-len + hback-porch is 145, outside the datasheet's 146 to 343", { "h-start" } },
	{ "line sum high", DE_WIRED TIMING "hback-porch = <216>; panel-timing/hfront-porch = <39>",
	  "hsync-len + hback-porch is 344, outside the datasheet's 146 to 343", { "h-start" } },
	{ "frame sum low", DE_WIRED TIMING "vback-porch = <12>; panel-timing/vfront-porch = <2>",
	  "vsync-len + vback-porch is 15, outside the datasheet's 16 to 31", { "v-start" } },
	{ "frame sum high", DE_WIRED TIMING "vback-porch = <29>; panel-timing/vfront-porch = <0>",
	  "vsync-len + vback-porch is 32, outside the datasheet's 16 to 31", { "v-start" } },
	{ "sum and total", DE_WIRED TIMING "hback-porch = <216>",
	  "hsync-len + hback-porch is 344, outside", { "h-start", "h-total" } },
	{ "V1 alone", "panel/auo,v1-microvolt = <9000000>", "auo,v1-microvolt is not used; it" },
	{ "unknown setting", "panel/auo,frobnicate", "auo,frobnicate is not used\n" },
	{ "supply", "panel/vd-supply = <&gpio>", "vd-supply is not used\n" },
	{ "long HSYNC", TIMING "hsync-len = <137>",
	  "hsync-len is 137, outside the datasheet's 1 to 136", { "h-sync-width" } },
	{ "long VSYNC", TIMING "vsync-len = <17>; panel-timing/vback-porch = <7>",
	  "vsync-len is 17, outside the datasheet's 1 to 16", { "v-sync-width" } },
	{ "long line", TIMING "hfront-porch = <168>",
	  "is 1184, outside the datasheet's 986 to 1183", { "h-total" } },
	{ "long frame", TIMING "vfront-porch = <9>",
	  "is 513, outside the datasheet's 497 to 512", { "v-total" } },
	{ "VCOM", INTERNAL_VCOM "<4000000>",
	  "is 4010000, outside the datasheet's 3300000 to 3900000", { "vcom-voltage" } },
	{ "V1", INTERNAL_VCOM "<3800000>; panel/auo,v1-microvolt = <10000001>;"
		"chip/tft-bench,v1-microvolt = <10000001>",
	  "auo,v1-microvolt is 10000001, outside the datasheet's 5500000 to 10000000",
	  { "v1-voltage" } },
	{ "V1 with a lower AVDD", INTERNAL_VCOM "<3800000>; panel/auo,v1-microvolt = <10000000>;"
				  "chip/tft-bench,v1-microvolt = <10000000>;"
				  "regulator-avdd/regulator-min-microvolt = <10500000>;"
				  "regulator-avdd/regulator-max-microvolt = <10500000>",
	  "auo,v1-microvolt is 10000000, outside the datasheet's 5250000 to 9500000",
	  { "v1-voltage" } },
	{ "VGH", "regulator-vgh/regulator-min-microvolt = <15000000>;"
		 "regulator-vgh/regulator-max-microvolt = <15000000>",
	  "vgh-supply in microvolts is 15000000, outside the datasheet's 17500000 to 18500000",
	  { "vgh-voltage" } },
};

KUNIT_ARRAY_PARAM_DESC(excess, excesses, name);

static void all_six_gamma_inputs_may_be_unwired(struct kunit *test)
{
	board_start_with(test, "panel/auo,unwired-gamma-inputs = <2 3 4 7 8 9>;"
			 "chip/tft-bench,unwired-gamma = <2 3 4 7 8 9>");
	client_light(test);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(a070vw04_model(), 6), 0);
}

/* Such a back porch always comes with a second warning, of a short sum or a long sync. */
static void short_back_porch_is_reported(struct kunit *test)
{
	board_start_with(test, TIMING "hsync-len = <137>; panel-timing/hback-porch = <9>");
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "the datasheet's 10 to 342"), 1);
}

static struct kunit_case node_cases[] = {
	KUNIT_CASE(default_mode),
	KUNIT_CASE(typical_timing_gets_no_warning),
	KUNIT_CASE(random_timing_shifts_only_beyond_the_registers),
	KUNIT_CASE_PARAM(extreme_sums_are_unshifted, extreme_gen_params),
	KUNIT_CASE_PARAM(registers_hold_the_nearest_sums, sums_gen_params),
	KUNIT_CASE_PARAM(node_bus_format, node_wiring_gen_params),
	KUNIT_CASE_PARAM(node_scan, node_scan_gen_params),
	KUNIT_CASE(node_chip_select_times),
	KUNIT_CASE(only_unwired_gamma_buffers_are_off),
	KUNIT_CASE_PARAM(vcom_reaches_the_glass, vcom_gen_params),
	KUNIT_CASE(v4_has_no_vcom_file),
	KUNIT_CASE(vcom_file_rounds_and_warns_as_the_property_does),
	KUNIT_CASE_PARAM(node_refuses, refusal_gen_params),
	KUNIT_CASE_PARAM(node_warns_once_and_obeys, excess_gen_params),
	KUNIT_CASE(all_six_gamma_inputs_may_be_unwired),
	KUNIT_CASE(short_back_porch_is_reported),
	{ }
};

static struct kunit_suite node_suite = {
	.name = "a070vw04-node",
	.init = node_init,
	.test_cases = node_cases,
};

kunit_test_suite(node_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* What the A035VL01 driver makes of each property of its node. */

#include <linux/delay.h>
#include <linux/prandom.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "bench/video.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "../model/model.h"
#include "suites/node.h"

#define TYPICAL		PANEL_TIMING(27000000, 800, 50, 20, 50, 480, 3, 2, 3)
#define TIMING		TYPICAL "panel/panel-timing/"
#define HV_TIMING	"panel/auo,hv-mode;" TIMING
#define VCOM_NVM	"panel/auo,vcom-from-nvm;"
#define GVDD_NVM	"panel/auo,gvdd-from-nvm;"

static int node_init(struct kunit *test)
{
	board_load(test, a035vl01);

	return 0;
}

static void default_mode(struct kunit *test)
{
	static const struct drm_display_mode expected = {
		DRM_MODE("800x480", 0, 27000, 800, 850, 870, 920, 0, 480, 483, 485, 488, 0,
			 DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
	};
	const struct drm_display_info *info;

	board_start(test);
	node_expect_one_mode(test, &expected, 76, 45);
	info = &client_connector(test)->display_info;
	KUNIT_EXPECT_EQ(test, client_connector(test)->connector_type, DRM_MODE_CONNECTOR_DPI);
	KUNIT_EXPECT_EQ(test, info->panel_orientation, DRM_MODE_PANEL_ORIENTATION_UNKNOWN);
	KUNIT_EXPECT_EQ(test, info->bus_flags,
			DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE |
			DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE);
}

static void timing_overrides_only_the_polarities_it_gives(struct kunit *test)
{
	board_start_with(test, TIMING "pixelclk-active = <1>");
	client_light(test);
	KUNIT_EXPECT_EQ(test, bench_video_mode()->flags,
			DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH |
			DISPLAY_FLAGS_PIXDATA_POSEDGE);
}

/* 20 MHz gives 50 Hz, so two frames take 40 ms, and not 33. */
static void frames_are_counted_at_the_real_rate(struct kunit *test)
{
	board_start_with(test, PANEL_TIMING(20000000, 800, 8, 8, 8, 480, 2, 2, 2));
	panel_expect_accepted(test, NULL);
	panel_expect_light_in(test, 485000 + 40046);
}

static void hv_mode_ignores_de(struct kunit *test)
{
	board_start_with(test, HV_TIMING "de-active = <0>");
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void hv_mode_follows_random_porches(struct kunit *test)
{
	struct rnd_state random;
	int round;

	prandom_seed_state(&random, 35);
	for (round = 0; round < 12; round++) {
		board_edit(test, HV_TIMING "hsync-len = <%u>; panel-timing/hback-porch = <%u>",
			   10 + prandom_u32_state(&random) % 43,
			   10 + prandom_u32_state(&random) % 43);
		board_edit(test, "panel-timing/vsync-len = <%u>; panel-timing/vback-porch = <%u>",
			   2 + prandom_u32_state(&random) % 3, 2 + prandom_u32_state(&random) % 3);
		board_start(test);
		client_light(test);
		KUNIT_EXPECT_TRUE(test, a035vl01_model()->regs.sync[0] & A035VL01_SYNC_HV);
		KUNIT_EXPECT_TRUE(test, client_sees_picture());
		board_unload(test);
		node_init(test);
	}
}

static const struct voltages {
	const char *name;
	int vcom, gvdd, gvss;
} voltages[] = {
	{ "lowest", -1905000, 2655000, 105000 },
	{ "highest", 1905000, 6000000, 1050000 },
	{ "a step below 0", -15000, 2670000, 120000 },
	{ "0", 0, 4080000, 570000 },
	{ "a step above 0", 15000, 4095000, 585000 },
};

KUNIT_ARRAY_PARAM_DESC(voltages, voltages, name);

static void voltages_reach_the_glass(struct kunit *test)
{
	const struct voltages *asked = test->param_value;
	const struct a035vl01_regs *regs;

	board_edit(test, "panel/auo,vcom-microvolt = <%d>", asked->vcom);
	board_edit(test, "panel/auo,gvdd-microvolt = <%d>", asked->gvdd);
	board_edit(test, "panel/auo,gvss-microvolt = <%d>", asked->gvss);
	board_start(test);
	client_light(test);

	regs = &a035vl01_model()->regs;
	KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(regs), asked->vcom);
	KUNIT_EXPECT_EQ(test, a035vl01_gvdd_uv(regs), asked->gvdd);
	KUNIT_EXPECT_EQ(test, a035vl01_ngvdd_uv(regs), -asked->gvdd);
	KUNIT_EXPECT_EQ(test, a035vl01_gvss_uv(regs), asked->gvss);
	KUNIT_EXPECT_EQ(test, a035vl01_ngvss_uv(regs), -asked->gvss);
}

/* The model's NVM gives -510 mV and 4.74 V, which are not the driver's defaults. */
static const struct source {
	const char *name;
	const char *edit;
	int vcom, gvdd, gvss;
} sources[] = {
	{ "VCOM", VCOM_NVM, -510000, 5010000, 165000 },
	{ "GVDD", GVDD_NVM, -285000, 4740000, 165000 },
	{ "both", VCOM_NVM GVDD_NVM, -510000, 4740000, 165000 },
	{ "VCOM, with GVDD and GVSS given",
	  VCOM_NVM "panel/auo,gvdd-microvolt = <4500000>; panel/auo,gvss-microvolt = <300000>",
	  -510000, 4500000, 300000 },
	{ "GVDD, with VCOM given", GVDD_NVM "panel/auo,vcom-microvolt = <150000>",
	  150000, 4740000, 165000 },
};

KUNIT_ARRAY_PARAM_DESC(source, sources, name);

static void voltages_come_from_nvm(struct kunit *test)
{
	const struct source *source = test->param_value;
	const struct a035vl01_regs *regs;

	board_start_with(test, source->edit);
	panel_expect_accepted(test, NULL);
	client_light(test);

	regs = &a035vl01_model()->regs;
	KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(regs), source->vcom);
	KUNIT_EXPECT_EQ(test, a035vl01_gvdd_uv(regs), source->gvdd);
	KUNIT_EXPECT_EQ(test, a035vl01_ngvdd_uv(regs), -source->gvdd);
	KUNIT_EXPECT_EQ(test, a035vl01_gvss_uv(regs), source->gvss);
	KUNIT_EXPECT_EQ(test, a035vl01_ngvss_uv(regs), -source->gvss);
}

static void voltage_from_nvm_has_no_file(struct kunit *test)
{
	const struct source *source = test->param_value;
	bool vcom = !strstr(source->edit, VCOM_NVM), gvdd = !strstr(source->edit, GVDD_NVM);
	const struct a035vl01_regs *regs;

	board_start_with(test, source->edit);
	KUNIT_EXPECT_EQ(test, panel_has_file(test, "vcom_microvolt"), vcom);
	KUNIT_EXPECT_EQ(test, panel_has_file(test, "vcom_microvolt_available"), vcom);
	KUNIT_EXPECT_EQ(test, panel_has_file(test, "gvdd_microvolt"), gvdd);
	KUNIT_EXPECT_EQ(test, panel_has_file(test, "gvss_microvolt"), gvdd);
	KUNIT_EXPECT_FALSE(test, panel_has_file(test, "vcom_high_percent"));

	/* A change of one voltage leaves the other with its NVM. */
	client_light(test);
	panel_write_file(test, "vcom_microvolt", "30000");
	panel_write_file(test, "gvdd_microvolt", "3000000");
	regs = &a035vl01_model()->regs;
	KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(regs), vcom ? 30000 : source->vcom);
	KUNIT_EXPECT_EQ(test, a035vl01_gvdd_uv(regs), gvdd ? 3000000 : source->gvdd);
}

/* Static discharge may set the bits that choose the registers. */
static void rewriting_chooses_nvm_again(struct kunit *test)
{
	struct a035vl01_regs *regs;

	board_start_with(test, VCOM_NVM GVDD_NVM);
	panel_set_parameter(test, "refresh_ms", 1000);
	client_light(test);

	regs = &a035vl01_model()->regs;
	regs->vcom[0] |= A035VL01_NOT_FROM_NVM;
	regs->gvdd[1] |= A035VL01_NOT_FROM_NVM;
	regs->ngvdd[1] |= A035VL01_NOT_FROM_NVM;
	msleep(1200);
	KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(regs), -510000);
	KUNIT_EXPECT_EQ(test, a035vl01_gvdd_uv(regs), 4740000);
	KUNIT_EXPECT_EQ(test, a035vl01_ngvdd_uv(regs), -4740000);
}

static void gamma_reaches_the_glass(struct kunit *test)
{
	static const u8 highest[] = {
		63, 63, 63, 31, 31, 31, 15, 15, 15, 15, 31, 31, 31, 63, 63, 63,
	};
	static const u8 ramp[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };

	board_edit(test, "panel/auo,gamma-positive = [%16ph]", highest);
	board_edit(test, "panel/auo,gamma-negative = [%16ph]", ramp);
	board_start(test);
	client_light(test);
	KUNIT_EXPECT_MEMEQ(test, a035vl01_model()->regs.gamma_positive, highest, 16);
	KUNIT_EXPECT_MEMEQ(test, a035vl01_model()->regs.gamma_negative, ramp, 16);
}

static const struct panel_case refusals[] = {
	{ "SPI mode 1", "-panel/spi-cpol", "spi-cpha alone is SPI mode 1, must be mode 0" },
	{ "SPI mode 2", "-panel/spi-cpha", "spi-cpol alone is SPI mode 2, must be mode 0" },
	{ "LSB first", "panel/spi-lsb-first", "spi-lsb-first is set, must be absent" },
	{ "width", TIMING "hactive = <640>", "hactive is 640, must be 800" },
	{ "height", TIMING "vactive = <481>", "vactive is 481, must be 480" },
	{ "no clock", TIMING "clock-frequency = <0>", "clock-frequency is 0, must be 5000000 to" },
	{ "clock in kHz", TIMING "clock-frequency = <27000>", "clock-frequency is 27000, must" },
	{ "clock with a 0 too many", TIMING "clock-frequency = <270000000>", "to 120000000" },
	{ "negative porch", TIMING "hback-porch = <-1>", "hback-porch is 4294968165, must be" },
	{ "huge porch", TIMING "vfront-porch = <65536>", "must be 480 to 65535" },
	{ "interlaced", TIMING "interlaced", "interlaced is set, must be absent" },
	{ "doublescan", TIMING "doublescan", "doublescan is set, must be absent" },
	{ "doubleclk", TIMING "doubleclk", "doubleclk is set, must be absent" },
	{ "DE low", TIMING "de-active = <0>", "de-active is 0, must be 1" },
	{ "half a timing", "panel/panel-timing/hactive = <800>", "panel-timing is incomplete" },
	{ "HV, no HSYNC", HV_TIMING "hsync-len = <0>", "hsync-len is 0, must be 1 to 255" },
	{ "HV, no VSYNC", HV_TIMING "vsync-len = <0>", "vsync-len is 0, must be 1 to 255" },
	{ "HV, long line", HV_TIMING "hback-porch = <236>",
	  "hsync-len + hback-porch is 256, must be 1 to 255" },
	{ "HV, long frame", HV_TIMING "vback-porch = <254>",
	  "vsync-len + vback-porch is 256, must be 1 to 255" },
	{ "rotation", "panel/rotation = <45>", "rotation is 45, must be 0 to 270 in steps of 90" },
	{ "two rotations", "panel/rotation = <90 90>", "rotation has 8 bytes, must have 4" },
	{ "bus format", "panel/bus-format = <0x2006>",
	  "bus-format is 0x2006, must be one of 0x100a 0x1013 0x1009 0x1015 0x1017" },
	{ "bus format by name", "panel/bus-format = \"rgb666\"",
	  "bus-format has 7 bytes, must have 4 (one cell)" },
	{ "VCOM high", "panel/auo,vcom-microvolt = <1920000>",
	  "auo,vcom-microvolt is 1920000, must be -1905000 to 1905000 in steps of 15000" },
	{ "VCOM low", "panel/auo,vcom-microvolt = <-1920000>", "auo,vcom-microvolt is -1920000" },
	{ "VCOM between steps", "panel/auo,vcom-microvolt = <-290000>", "is -290000, must" },
	{ "VCOM empty", "panel/auo,vcom-microvolt", "auo,vcom-microvolt has 0 bytes" },
	{ "GVDD low", "panel/auo,gvdd-microvolt = <2640000>",
	  "auo,gvdd-microvolt is 2640000, must be 2655000 to 6000000 in steps of 15000" },
	{ "GVSS high", "panel/auo,gvss-microvolt = <1065000>",
	  "auo,gvss-microvolt is 1065000, must be 105000 to 1050000 in steps of 15000" },
	{ "VCOM and its NVM", VCOM_NVM "panel/auo,vcom-microvolt = <-285000>",
	  "auo,vcom-from-nvm is set, so auo,vcom-microvolt must be absent" },
	{ "GVDD and its NVM", GVDD_NVM "panel/auo,gvdd-microvolt = <5010000>",
	  "auo,gvdd-from-nvm is set, so auo,gvdd-microvolt must be absent" },
	{ "GVSS and GVDD's NVM", GVDD_NVM "panel/auo,gvss-microvolt = <165000>",
	  "auo,gvdd-from-nvm is set, so auo,gvss-microvolt must be absent" },
	{ "gamma in cells", "panel/auo,gamma-positive = <0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0>",
	  "auo,gamma-positive has 64 bytes, must have 16 (a /bits/ 8 array)" },
	{ "gamma code", "panel/auo,gamma-negative = [0 0 0 0 0 0 10 0 0 0 0 0 0 0 0 0]",
	  "auo,gamma-negative[6] is 16, must be 0 to 15" },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusals, name);

static const struct panel_case excesses[] = {
	{ "the HyperPixel's 32 MHz", TIMING "clock-frequency = <32000000>",
	  "clock-frequency is 32000000, outside the datasheet's 20000000 to 30000000",
	  { "pixel-clock", "line-rate", "frame-rate" } },
	{ "hfront-porch", TIMING "hfront-porch = <53>",
	  "hfront-porch is 53, outside the datasheet's 2 to 52", { "h-front-porch" } },
	{ "hsync-len", TIMING "hsync-len = <1>", "hsync-len is 1, outside", { "h-sync-width" } },
	{ "hback-porch", TIMING "hback-porch = <53>", "hback-porch is 53", { "h-back-porch" } },
	{ "vfront-porch", TIMING "vfront-porch = <1>",
	  "vfront-porch is 1, outside the datasheet's 2 to 4", { "v-front-porch" } },
	{ "vsync-len", TIMING "vsync-len = <5>", "vsync-len is 5, outside", { "v-sync-width" } },
	{ "vback-porch", TIMING "vback-porch = <5>", "vback-porch is 5", { "v-back-porch" } },
	{ "short line", PANEL_TIMING(24000000, 800, 8, 7, 8, 480, 3, 2, 3),
	  "hback-porch is 823, outside the datasheet's 824 to 956", { "h-total" } },
	{ "line rate", TIMING "clock-frequency = <29000000>",
	  "line rate in Hz is 31521, outside the datasheet's 24200 to 31300", { "line-rate" } },
	{ "frame rate", PANEL_TIMING(22300000, 800, 50, 20, 50, 480, 4, 4, 4),
	  "frame rate in Hz is 49, outside the datasheet's 50 to 65", { "frame-rate" } },
	{ "VDD", "regulator-vdd/regulator-min-microvolt = <3600000>;"
		 "regulator-vdd/regulator-max-microvolt = <3600000>",
	  "vdd-supply in microvolts is 3600000, outside the datasheet's 3100000 to 3500000",
	  { "vdd-voltage" } },
	{ "VDDIO", "regulator-vddio/regulator-min-microvolt = <1500000>;"
		   "regulator-vddio/regulator-max-microvolt = <1500000>",
	  "vddio-supply in microvolts is 1500000, outside the datasheet's 1650000 to 3600000",
	  { "vddio-voltage" } },
};

KUNIT_ARRAY_PARAM_DESC(excess, excesses, name);

static void needs_no_backlight(struct kunit *test)
{
	board_start_with(test, "-panel/backlight; backlight/status = \"disabled\"");
	client_light(test);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->state, A035VL01_DISPLAY_ON);
}

static struct kunit_case node_cases[] = {
	KUNIT_CASE(default_mode),
	KUNIT_CASE(timing_overrides_only_the_polarities_it_gives),
	KUNIT_CASE(frames_are_counted_at_the_real_rate),
	KUNIT_CASE_PARAM(node_bus_format, node_wiring_gen_params),
	KUNIT_CASE_PARAM(node_scan, node_scan_gen_params),
	KUNIT_CASE(node_chip_select_times),
	KUNIT_CASE(hv_mode_ignores_de),
	KUNIT_CASE(hv_mode_follows_random_porches),
	KUNIT_CASE_PARAM(voltages_reach_the_glass, voltages_gen_params),
	KUNIT_CASE_PARAM(voltages_come_from_nvm, source_gen_params),
	KUNIT_CASE_PARAM(voltage_from_nvm_has_no_file, source_gen_params),
	KUNIT_CASE(rewriting_chooses_nvm_again),
	KUNIT_CASE(gamma_reaches_the_glass),
	KUNIT_CASE_PARAM(node_refuses, refusal_gen_params),
	KUNIT_CASE_PARAM(node_warns_once_and_obeys, excess_gen_params),
	KUNIT_CASE(needs_no_backlight),
	{ }
};

static struct kunit_suite node_suite = {
	.name = "a035vl01-node",
	.init = node_init,
	.test_cases = node_cases,
};

kunit_test_suite(node_suite);

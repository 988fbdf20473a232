// SPDX-License-Identifier: GPL-2.0-only
/* The ILI9322's ten inputs, and the registers that follow the mode. */

#include <linux/media-bus-format.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "bench/video.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "../model/model.h"

#define DUMMY		BENCH_FMT_RGB888_DUMMY_4X8
#define SERIAL		MEDIA_BUS_FMT_RGB888_3X8
#define PARALLEL	MEDIA_BUS_FMT_RGB888_1X24
#define YCBCR		MEDIA_BUS_FMT_UYVY8_2X8

#define INPUT(name)	"panel/ilitek,input = \"" name "\";"
#define SYNC(mode)	"panel/ilitek,sync-mode = \"" mode "\";"

static int video_init(struct kunit *test)
{
	board_load(test, ili9322);

	return 0;
}

/* 6.1, in bus clocks. For BT.656, which has no table, the standard's. */
static const struct input {
	const char *name;
	u8 code;
	u32 format;
	u16 active;
	struct raster {
		u32 khz;
		u16 line;
		u8 v_back;
	} ntsc, pal;
} inputs[] = {
	{ "serial-rgb-through", 0, SERIAL, 960, { 24535, 1560, 18 } },
	{ "serial-rgb-aligned", 1, SERIAL, 960, { 24535, 1560, 18 } },
	{ "serial-rgb-dummy-320", 2, DUMMY, 1280, { 24535, 1560, 21 }, { 24375, 1560, 24 } },
	{ "serial-rgb-dummy-360", 3, DUMMY, 1440, { 27000, 1716, 21 }, { 27000, 1728, 24 } },
	{ "parallel-rgb-through", 5, PARALLEL, 320, { 6400, 408, 18 } },
	{ "parallel-rgb-aligned", 6, PARALLEL, 320, { 6400, 408, 18 } },
	{ "bt601-640", 7, YCBCR, 1280, { 24540, 1560, 18 }, { 24540, 1560, 18 } },
	{ "bt601-720", 8, YCBCR, 1440, { 27000, 1716, 18 }, { 27000, 1716, 18 } },
	{ "bt656-720", 10, YCBCR, 1440, { 27000, 1716, 18 }, { 27000, 1728, 18 } },
	{ "bt656-640", 11, YCBCR, 1280, { 27000, 1716, 18 }, { 27000, 1728, 18 } },
};

KUNIT_ARRAY_PARAM_DESC(input, inputs, name);

/* With the syncs alone, so that a wrong porch register would shift the picture. */
static void expect_input(struct kunit *test, const char *standard, bool pal, unsigned int modes)
{
	const struct input *input = test->param_value;
	const struct raster *raster = pal ? &input->pal : &input->ntsc;
	const struct videomode *bus = bench_video_mode();
	struct drm_connector *connector;
	struct drm_display_mode *mode;

	board_edit(test, SYNC("hv") INPUT("%s") "panel/ilitek,tv-standard = \"%s\"", input->name,
		   standard);
	if (input->format == DUMMY)
		board_edit(test, "panel/bus-format = <%u>", DUMMY);
	board_start(test);
	panel_expect_accepted(test, NULL);

	connector = client_connector(test);
	KUNIT_EXPECT_EQ(test, list_count_nodes(&connector->modes), modes);
	list_for_each_entry(mode, &connector->modes, head) {
		KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(mode), mode->vdisplay == 288 ? 50 : 60);
		KUNIT_EXPECT_EQ(test, !!(mode->type & DRM_MODE_TYPE_PREFERRED),
				modes == 1 || mode->vdisplay == 240);
		if (mode->vdisplay == (pal ? 288 : 240))
			client_choose_mode(test, mode);
	}

	/* debugfs shows the preferred mode. */
	KUNIT_EXPECT_NOT_NULL(test, strstr(panel_debugfs_value(test, "mode"),
					   pal && modes == 1 ? "x288," : "x240,"));

	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
	KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x06] >> 4, input->code);
	KUNIT_EXPECT_EQ(test, bench_video_format(), input->format);
	KUNIT_EXPECT_EQ(test, bus->vactive, pal ? 288 : 240);
	KUNIT_EXPECT_EQ(test, bus->hactive, input->active);
	KUNIT_EXPECT_EQ(test, bus->hactive + bus->hfront_porch + bus->hsync_len + bus->hback_porch,
			raster->line);
	/* A mode's clock is in whole kilohertz, before it is multiplied. */
	KUNIT_EXPECT_LT(test, raster->khz - bus->pixelclock / 1000, bench_video_clocks_per_pixel());
	if (modes == 1)
		KUNIT_EXPECT_EQ(test, bus->vsync_len + bus->vback_porch, raster->v_back);

	board_unload(test);
	video_init(test);
}

static void has_the_datasheets_modes(struct kunit *test)
{
	const struct input *input = test->param_value;

	expect_input(test, "auto", false, input->pal.khz ? 2 : 1);
	if (input->pal.khz) {
		expect_input(test, "auto", true, 2);
		expect_input(test, "ntsc", false, 1);
		expect_input(test, "pal", true, 1);
	}
}

static void straps_choose_the_input(struct kunit *test)
{
	static const u8 codes[] = { 0, 5, 8, 10 };
	int straps;

	for (straps = 0; straps < ARRAY_SIZE(codes); straps++) {
		board_edit(test, "chip/tft-bench,straps = <%d>", straps);
		board_start(test);
		client_light(test);
		KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x06], codes[straps] << 4 | 0x0f);
		KUNIT_EXPECT_TRUE(test, client_sees_picture());
		board_unload(test);
		video_init(test);
	}
}

static void dummy_input_claims_no_bus_format(struct kunit *test)
{
	board_start_with(test, INPUT("serial-rgb-dummy-320"));
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.num_bus_formats, 0);
}

#define TYPICAL		PANEL_TIMING(6400000, 320, 50, 1, 37, 240, 4, 1, 17) "panel-timing/"

static const struct setup {
	const char *name;
	const char *edit;
	u8 r08_to_r0b[4];
} setups[] = {
	{ "LeapFrog", SYNC("hv") PANEL_TIMING(6400000, 320, 50, 2, 36, 240, 4, 1, 17),
	  { 0x11, 0x80, 0x49, 0x01 } },
	{ "Ka-Ro", SYNC("de") PANEL_TIMING(6486000, 320, 37, 3, 40, 240, 18, 3, 16),
	  { 0x12, 0x85, 0x49, 0x09 } },
	/* Its 1, 71 and 100 clocks, in whole pixels */
	{ "HP Prime", INPUT("serial-rgb-through") SYNC("de") "spi/tft-bench,no-miso;"
		      PANEL_TIMING(6000000, 320, 33, 1, 23, 240, 6, 1, 17),
	  { 0x11, 0x00, 0x49, 0x09 } },
	{ "serial, 240 for 241", INPUT("serial-rgb-aligned"), { 0x11, 0x7f, 0x49, 0x05 } },
	{ "delta glass", INPUT("serial-rgb-through") "chip/tft-bench,delta-glass;"
			 "panel/bus-format = <0x101d>", { 0x11, 0x7f, 0x49, 0x05 } },
	{ "longest porches", SYNC("hv") PANEL_TIMING(6400000, 320, 9, 1, 164, 240, 2, 1, 63),
	  { 0x3f, 0xff, 0x49, 0x01 } },
	{ "shortest porches", SYNC("hv") PANEL_TIMING(6400000, 320, 49, 1, 0, 240, 2, 1, 1),
	  { 0x01, 0x5b, 0x49, 0x01 } },
	{ "HSYNC high", TYPICAL "hsync-active = <1>", { 0x11, 0x80, 0x4b, 0x05 } },
	{ "VSYNC high", TYPICAL "vsync-active = <1>", { 0x11, 0x80, 0x4d, 0x05 } },
	{ "DE low", TYPICAL "de-active = <0>", { 0x11, 0x80, 0x41, 0x05 } },
	{ "the other edge", TYPICAL "pixelclk-active = <1>", { 0x11, 0x80, 0x48, 0x05 } },
	{ "BGR", INPUT("parallel-rgb-aligned") "panel/ilitek,swap-red-blue;"
		 "panel/bus-format = <0x1013>; display/tft-bench,wired-format = <0x1013>",
	  { 0x11, 0x80, 0x59, 0x05 } },
	{ "Cr first", INPUT("bt601-720") "panel/ilitek,swap-red-blue", { 0x11, 0x80, 0x59, 0x05 } },
	{ "dummy 360 PAL, shortest front porch", INPUT("serial-rgb-dummy-360")
	  "panel/bus-format = <0x10ff>;" PANEL_TIMING(6750000, 360, 1, 1, 70, 288, 2, 1, 21),
	  { 0x15, 0xab, 0x49, 0x05 } },
	{ "BT.656 in whole frames", INPUT("bt656-720") "display/tft-bench,tve200;"
	  PANEL_TIMING(27000000, 720, 16, 62, 60, 480, 9, 6, 30), { 0x11, 0x80, 0x49, 0x05 } },
	{ "BT.656 back porch", INPUT("bt656-720")
	  PANEL_TIMING(13500000, 720, 16, 62, 60, 240, 2, 3, 17), { 0x13, 0x80, 0x49, 0x05 } },
	{ "BT.656 back porch of a whole frame", INPUT("bt656-720") "display/tft-bench,tve200;"
	  PANEL_TIMING(27000000, 720, 16, 62, 60, 480, 9, 6, 122), { 0x3f, 0x80, 0x49, 0x05 } },
	{ "BT.656, shortest back porch", INPUT("bt656-720")
	  PANEL_TIMING(13500000, 720, 16, 62, 60, 240, 21, 1, 0), { 0x00, 0x80, 0x49, 0x05 } },
};

KUNIT_ARRAY_PARAM_DESC(setup, setups, name);

static void registers_follow_the_mode(struct kunit *test)
{
	const struct setup *setup = test->param_value;

	board_start_with(test, setup->edit);
	panel_expect_accepted(test, NULL);
	client_light(test);
	KUNIT_EXPECT_MEMEQ(test, ili9322_model()->regs + 0x08, setup->r08_to_r0b, 4);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void bt656_back_porch_is_clamped_with_a_warning(struct kunit *test)
{
	board_start_with(test, INPUT("bt656-720")
			 PANEL_TIMING(13500000, 720, 16, 62, 60, 240, 2, 3, 62));
	panel_expect_accepted(test, "vback-porch is 65, outside the datasheet's 1 to 64");
	client_light(test);
	KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x08], 0x3f);
}

/* Each has a width or a height that would select bus clocks or PAL, if it were usable. */
static const struct leftover {
	const char *name;
	const char *edit;
	u32 width, height;
} leftovers[] = {
	{ "1280x800 on BT.601", INPUT("bt601-640"), 1280, 800 },
	{ "1440x900 on BT.656", INPUT("bt656-720"), 1440, 900 },
	{ "960x540 by the straps", "chip/tft-bench,straps = <0>", 960, 540 },
	{ "352x288 on BT.601", INPUT("bt601-720"), 352, 288 },
};

KUNIT_ARRAY_PARAM_DESC(leftover, leftovers, name);

static void refused_display_timings_change_nothing(struct kunit *test)
{
	static const char * const porches[] = {
		"hfront-porch", "hsync-len", "hback-porch", "vfront-porch", "vsync-len",
		"vback-porch",
	};
	const struct leftover *leftover = test->param_value;
	struct videomode bus;
	size_t modes;
	u8 regs[0x45];
	u32 format;
	int i;

	board_start_with(test, leftover->edit);
	client_light(test);
	bus = *bench_video_mode();
	format = client_connector(test)->display_info.bus_formats[0];
	modes = list_count_nodes(&client_connector(test)->modes);
	memcpy(regs, ili9322_model()->regs, sizeof(regs));
	board_unload(test);

	video_init(test);
	board_edit(test, "panel/display-timings/timing0/clock-frequency = <27000000>;"
		   "timing0/hactive = <%u>; timing0/vactive = <%u>",
		   leftover->width, leftover->height);
	for (i = 0; i < ARRAY_SIZE(porches); i++)
		board_edit(test, "timing0/%s = <10>", porches[i]);
	board_start_with(test, leftover->edit);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "so the default stays"), 1);

	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
	KUNIT_EXPECT_EQ(test, bench_video_mode()->pixelclock, bus.pixelclock);
	KUNIT_EXPECT_EQ(test, bench_video_mode()->vactive, bus.vactive);
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.bus_formats[0], format);
	KUNIT_EXPECT_EQ(test, list_count_nodes(&client_connector(test)->modes), modes);
	KUNIT_EXPECT_MEMEQ(test, &ili9322_model()->regs[0], regs, sizeof(regs));
}

static struct kunit_case video_cases[] = {
	KUNIT_CASE_PARAM(has_the_datasheets_modes, input_gen_params),
	KUNIT_CASE(straps_choose_the_input),
	KUNIT_CASE(dummy_input_claims_no_bus_format),
	KUNIT_CASE_PARAM(registers_follow_the_mode, setup_gen_params),
	KUNIT_CASE(bt656_back_porch_is_clamped_with_a_warning),
	KUNIT_CASE_PARAM(refused_display_timings_change_nothing, leftover_gen_params),
	{ }
};

static struct kunit_suite video_suite = {
	.name = "ili9322-video",
	.init = video_init,
	.test_cases = video_cases,
};

kunit_test_suite(video_suite);

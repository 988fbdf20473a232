// SPDX-License-Identifier: GPL-2.0-only
/* The ILI9322's 8-bit inputs, on a display controller that sends one pixel in each clock. */

#include <linux/media-bus-format.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "bench/video.h"
#include "bench/video-sums.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "../model/model.h"
#include "suites/node.h"

#define SYNC(mode)	"panel/ilitek,sync-mode = \"" mode "\";"
#define FORMAT(code)	"panel/bus-format = <" #code ">;"
#define BUS_CLOCKS	"panel/ilitek,bus-clock-timing;"
#define SWAP		"panel/ilitek,swap-red-blue;"

/* The input, and the bus format that the board is wired for */
#define INPUT(name, code)	"panel/ilitek,input = \"" name "\";" \
				"display/tft-bench,wired-format = <" #code ">;"
#define SERIAL(name)	INPUT("serial-rgb-" name, 0x101c)
#define DUMMY(width)	INPUT("serial-rgb-dummy-" #width, 0x10ff)
#define YCBCR(name)	INPUT(name, 0x2006)

#define SERIAL_TIMING	SERIAL("aligned") SYNC("hv") \
			PANEL_TIMING(24535000, 960, 359, 1, 240, 240, 4, 1, 17) "panel-timing/"

static int bus_clocks_init(struct kunit *test)
{
	board_load(test, ili9322);

	return 0;
}

/* 6.1, with serial RGB in its 20 MHz form. For BT.656, which has no table, the standard's. */
static const struct input {
	const char *name;
	const char *edit;
	u16 active;
	u16 h_back;
	struct raster {
		u32 khz;
		u16 line;
		u16 lines;
		u8 v_back;
	} ntsc, pal;
} inputs[] = {
	{ "serial through", SERIAL("through"), 960, 241, { 20000, 1360, 246, 4 } },
	{ "serial aligned", SERIAL("aligned"), 960, 241, { 20000, 1360, 246, 4 } },
	{ "dummy 320", DUMMY(320), 1280, 241, { 24535, 1560, 262, 20 }, { 24375, 1560, 312, 22 } },
	{ "dummy 360", DUMMY(360), 1440, 241, { 27000, 1716, 262, 20 }, { 27000, 1728, 312, 22 } },
	{ "BT.601 640", YCBCR("bt601-640"), 1280, 252,
	  { 24540, 1560, 262, 18 }, { 24540, 1560, 312, 18 } },
	{ "BT.601 720", YCBCR("bt601-720"), 1440, 252,
	  { 27000, 1716, 262, 18 }, { 27000, 1716, 312, 18 } },
	{ "BT.656 640", YCBCR("bt656-640"), 1280, 252,
	  { 27000, 1716, 262, 18 }, { 27000, 1728, 312, 18 } },
	{ "BT.656 720", YCBCR("bt656-720"), 1440, 252,
	  { 27000, 1716, 262, 18 }, { 27000, 1728, 312, 18 } },
};

KUNIT_ARRAY_PARAM_DESC(input, inputs, name);

/* The limits of Atmel's oldest HLCDC, and the i.MX IPU's vertical front porch */
static void expect_easy_to_send(struct kunit *test, const struct videomode *bus)
{
	KUNIT_EXPECT_TRUE(test, in_range(bus->hsync_len, 1, 64));
	KUNIT_EXPECT_TRUE(test, in_range(bus->hfront_porch, 1, 256));
	KUNIT_EXPECT_TRUE(test, in_range(bus->hback_porch, 1, 256));
	KUNIT_EXPECT_TRUE(test, in_range(bus->vsync_len, 1, 64));
	KUNIT_EXPECT_TRUE(test, in_range(bus->vfront_porch, 2, 63));
	KUNIT_EXPECT_TRUE(test, in_range(bus->vback_porch, 1, 63));
}

/* With the syncs alone, so that a wrong porch register would shift the picture. */
static void expect_input(struct kunit *test, const char *standard, bool pal, unsigned int modes)
{
	const struct input *input = test->param_value;
	const struct raster *raster = pal ? &input->pal : &input->ntsc;
	const struct videomode *bus = bench_video_mode();
	struct drm_connector *connector;
	struct drm_display_mode *mode;

	board_edit(test, BUS_CLOCKS SYNC("hv") "panel/ilitek,tv-standard = \"%s\"", standard);
	board_start_with(test, input->edit);
	panel_expect_accepted(test, NULL);

	connector = client_connector(test);
	KUNIT_ASSERT_EQ(test, connector->display_info.num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, connector->display_info.bus_formats[0], MEDIA_BUS_FMT_RGB888_1X24);
	KUNIT_EXPECT_EQ(test, list_count_nodes(&connector->modes), modes);
	list_for_each_entry(mode, &connector->modes, head) {
		KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(mode), mode->vdisplay == 288 ? 50 : 60);
		if (mode->vdisplay == (pal ? 288 : 240))
			client_choose_mode(test, mode);
	}

	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
	KUNIT_EXPECT_EQ(test, bench_video_clocks_per_pixel(), 1);
	KUNIT_EXPECT_EQ(test, bus->pixelclock, raster->khz * 1000);
	KUNIT_EXPECT_EQ(test, bus->hactive, input->active);
	KUNIT_EXPECT_EQ(test, video_h_start(bus), input->h_back);
	KUNIT_EXPECT_EQ(test, video_h_total(bus), raster->line);
	KUNIT_EXPECT_EQ(test, bus->vactive, pal ? 288 : 240);
	KUNIT_EXPECT_EQ(test, video_v_start(bus), modes == 1 ? raster->v_back : input->ntsc.v_back);
	KUNIT_EXPECT_EQ(test, video_v_total(bus), raster->lines);
	expect_easy_to_send(test, bus);

	client_blank(test);
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());

	board_unload(test);
	bus_clocks_init(test);
}

static void default_modes_show_the_picture(struct kunit *test)
{
	const struct input *input = test->param_value;

	expect_input(test, "auto", false, input->pal.khz ? 2 : 1);
	if (input->pal.khz) {
		expect_input(test, "auto", true, 2);
		expect_input(test, "ntsc", false, 1);
		expect_input(test, "pal", true, 1);
	}
}

/* The back porch is one clock more than the typical one, and so no whole number of pixels. */
static void panel_timing_needs_no_flag(struct kunit *test)
{
	const struct input *input = test->param_value;
	const struct videomode *bus = bench_video_mode();
	int height;

	for (height = 240; height <= (input->pal.khz ? 288 : 240); height += 48) {
		board_edit(test, SYNC("hv") PANEL_TIMING(27000000, 0, 17, 2, 0, 0, 3, 1, 9));
		board_edit(test, "panel-timing/hactive = <%d>; panel-timing/hback-porch = <%d>;"
			   "panel-timing/vactive = <%d>", input->active, input->h_back - 1, height);
		board_start_with(test, input->edit);
		panel_expect_accepted(test, NULL);
		client_light(test);
		KUNIT_EXPECT_TRUE(test, client_sees_picture());
		KUNIT_EXPECT_EQ(test, bus->pixelclock, 27000000);
		KUNIT_EXPECT_EQ(test, video_h_total(bus), input->active + input->h_back + 18);
		KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x08], 9);
		board_unload(test);
		bus_clocks_init(test);
	}
}

static const struct setup {
	const char *name;
	const char *edit;
	u8 r09;
	u32 mask;
} setups[] = {
	{ "HP Prime", SERIAL("through") SYNC("de") "spi/tft-bench,no-miso;"
		      PANEL_TIMING(18000000, 960, 100, 1, 71, 240, 6, 1, 17), 0x00, 0xffffff },
	{ "shortest back porch", SERIAL_TIMING "hback-porch = <112>", 0x00, 0xffffff },
	{ "longest back porch", SERIAL_TIMING "hback-porch = <367>", 0xff, 0xffffff },
	{ "shortest front porch", SERIAL_TIMING "hfront-porch = <16>", 0x80, 0xffffff },
	{ "the flag as well", BUS_CLOCKS SERIAL_TIMING "hsync-len = <2>", 0x81, 0xffffff },
	{ "a triplet", SERIAL_TIMING "hactive = <900 960 999>", 0x80, 0xffffff },
	{ "by the straps", BUS_CLOCKS "chip/tft-bench,straps = <0>;"
	  "display/tft-bench,wired-format = <0x101c>", 0x80, 0xffffff },
	{ "18 lines", BUS_CLOCKS SERIAL("aligned") FORMAT(0x1009), 0x80, 0xfcfcfc },
	{ "BGR", BUS_CLOCKS INPUT("serial-rgb-aligned", 0x101b) SWAP, 0x80, 0xffffff },
	{ "Cr first", BUS_CLOCKS INPUT("bt601-640", 0x2007) SWAP, 0x80, 0xffffff },
	{ "parallel RGB is the same either way", BUS_CLOCKS, 0x80, 0xffffff },
};

KUNIT_ARRAY_PARAM_DESC(setup, setups, name);

static void setup_shows_the_picture(struct kunit *test)
{
	const struct setup *setup = test->param_value;

	board_start_with(test, setup->edit);
	panel_expect_accepted(test, NULL);
	client_light(test);
	KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x09], setup->r09);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, setup->mask));
}

static const struct format {
	const char *name;
	const char *edit;
	u32 code;
} formats[] = {
	{ "RGB888_3X8_DELTA", SERIAL("through"), MEDIA_BUS_FMT_RGB888_3X8_DELTA },
	{ "RGB565_1X16", SERIAL("aligned"), MEDIA_BUS_FMT_RGB565_1X16 },
	{ "VYUY8_2X8", YCBCR("bt601-640") SWAP, MEDIA_BUS_FMT_VYUY8_2X8 },
	{ "a vendor's code", DUMMY(320), 0x1234 },
};

KUNIT_ARRAY_PARAM_DESC(format, formats, name);

static void bus_format_reaches_the_controller(struct kunit *test)
{
	const struct format *format = test->param_value;

	board_edit(test, BUS_CLOCKS "panel/bus-format = <%u>", format->code);
	board_start_with(test, format->edit);
	panel_expect_accepted(test, NULL);
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.bus_formats[0], format->code);
}

static const struct panel_case refusals[] = {
	{ "the flag with pixels", BUS_CLOCKS SERIAL_TIMING "hactive = <320>",
	  "hactive is 320, must be 960 with ilitek,bus-clock-timing\n" },
	{ "neither width", SERIAL_TIMING "hactive = <1280>",
	  "hactive is 1280, must be 320 in pixels or 960 in bus clocks\n" },
	{ "pixel clock", SERIAL_TIMING "clock-frequency = <4999999>", "5000000 to 80000000" },
	{ "short back porch", SERIAL_TIMING "hback-porch = <111>", "is 112, must be 113 to 368" },
	{ "long back porch", SERIAL_TIMING "hback-porch = <368>", "is 369, must be 113 to 368" },
	{ "BT.601 back porch", YCBCR("bt601-640")
	  PANEL_TIMING(24540000, 1280, 28, 1, 122, 240, 4, 1, 17), "is 123, must be 124 to 379" },
	{ "another input's format", BUS_CLOCKS SERIAL("aligned") FORMAT(0x2006),
	  "bus-format is 0x2006" },
	{ "a parallel format with pixels", SERIAL("aligned") FORMAT(0x100a),
	  "bus-format is 0x100a" },
};

KUNIT_ARRAY_PARAM_DESC(refusal, refusals, name);

static const struct panel_case excesses[] = {
	{ "serial front porch", SERIAL_TIMING "hfront-porch = <15>",
	  "hfront-porch is 15, outside the datasheet's 16 to", { "h-front-porch" } },
	{ "dummy 320 front porch", DUMMY(320)
	  PANEL_TIMING(24535000, 1280, 1, 1, 240, 240, 2, 1, 19),
	  "hfront-porch is 1, outside the datasheet's 2 to", { "h-front-porch" } },
	{ "dummy 360 PAL front porch", DUMMY(360)
	  PANEL_TIMING(27000000, 1440, 1, 1, 240, 288, 2, 1, 21),
	  "hfront-porch is 1, outside the datasheet's 2 to", { "h-front-porch" } },
};

KUNIT_ARRAY_PARAM_DESC(excess, excesses, name);

static void dir_685_mode_has_no_form_in_bus_clocks(struct kunit *test)
{
	board_unload(test);
	board_load(test, dir_685);
	board_start_with(test, BUS_CLOCKS);
	panel_expect_refused(test, "ilitek,bus-clock-timing is set, needs ilitek,input");
}

static struct kunit_case bus_clocks_cases[] = {
	KUNIT_CASE_PARAM(default_modes_show_the_picture, input_gen_params),
	KUNIT_CASE_PARAM(panel_timing_needs_no_flag, input_gen_params),
	KUNIT_CASE_PARAM(setup_shows_the_picture, setup_gen_params),
	KUNIT_CASE_PARAM(bus_format_reaches_the_controller, format_gen_params),
	KUNIT_CASE_PARAM(node_refuses, refusal_gen_params),
	KUNIT_CASE_PARAM(node_warns_once_and_obeys, excess_gen_params),
	KUNIT_CASE(dir_685_mode_has_no_form_in_bus_clocks),
	{ }
};

static struct kunit_suite bus_clocks_suite = {
	.name = "ili9322-bus-clocks",
	.init = bus_clocks_init,
	.test_cases = bus_clocks_cases,
};

kunit_test_suite(bus_clocks_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* The HyperPixel with a Raspberry Pi's own spi-gpio and pixel clock. */

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include <video/videomode.h>

#include "bench/rule.h"
#include "bench/video.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "table.h"

#define CS_FIRST	"gpio/tft-bench,pi-spi-gpio = \"cs-first\";"
#define CLOCK_FIRST	"gpio/tft-bench,pi-spi-gpio = \"clock-first\";"
#define MODE_0		"-panel/spi-cpol; -panel/spi-cpha;"
#define CLOCK(hz)	PANEL_TIMING(hz, 800, 50, 20, 50, 480, 3, 2, 3)
#define PI(soc)		"root/compatible = \"brcm," soc "\";"
#define EARLY_PI(soc)	PI(soc) "display/tft-bench,early-pi-clock;"

static int raspberry_pi_init(struct kunit *test)
{
	board_load(test, hyperpixel35);

	return 0;
}

static void forgive_every_rule(void)
{
	struct bench_finding *broken;

	while ((broken = bench_first_broken()))
		broken->breaks = 0;
}

static const struct panel_case forms[] = {
	{ "cs-first, mode 3", CS_FIRST },
	{ "cs-first, mode 0", CS_FIRST MODE_0 },
	{ "clock-first, mode 3", CLOCK_FIRST },
	{ "clock-first, mode 0", CLOCK_FIRST MODE_0 },
};

KUNIT_ARRAY_PARAM_DESC(form, forms, name);

static void no_stray_edge(struct kunit *test)
{
	const struct panel_case *form = test->param_value;

	board_edit(test, "spi/sck-idle-input");
	board_start_with(test, form->edit);
	client_light(test);

	a035vl01_expect_table(test, A035VL01_COLD_ROW);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->longest_frame, 9);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

/* Without the property, the driver cannot know that the clock is let go, and keeps mode 3. */
static void mode_3_has_a_stray_edge_in_one_form(struct kunit *test)
{
	board_start_with(test, CLOCK_FIRST);
	client_light(test);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->longest_frame, 9);
	board_unload(test);

	board_load(test, hyperpixel35);
	board_start_with(test, CS_FIRST);
	client_light(test);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->longest_frame, 10);
	KUNIT_EXPECT_FALSE(test, client_sees_card(0, 0xfcfcfc));
	client_close();
	forgive_every_rule();
}

struct clock_case {
	const char *name;
	const char *edit;
	unsigned int reported_khz;
	unsigned int made_khz;
	const char *warning;
};

static const struct clock_case clocks[] = {
	{ "Pi 0 and 1", EARLY_PI("bcm2835"), 32000, 32000 },
	{ "Pi 2", EARLY_PI("bcm2836"), 32000, 32000 },
	{ "Pi 3", EARLY_PI("bcm2837"), 32000, 32000 },
	{ "Pi 4", PI("bcm2711"), 27000, 27000 },
	{ "Pi 5", PI("bcm2712"), 27000, 27000 },
	{ "the node's clock, which a Pi 3 cannot make", EARLY_PI("bcm2837") CLOCK(27000000),
	  27000, 31257 },
	{ "the vendor's clock on a Pi 4", PI("bcm2711") CLOCK(32000000), 32000, 32000 },
	{ "above the vendor's clock", CLOCK(32001000), 32001, 32001, "clock-frequency" },
	{ "the vendor's clock with a short line", CLOCK(32000000)
	  "panel/panel-timing/hback-porch = <1>", 32000, 32000, "hback-porch" },
	{ "another board on a Pi 3", EARLY_PI("bcm2837") "panel/compatible = \"auo,a035vl01\"",
	  27000, 31257 },
};

KUNIT_ARRAY_PARAM_DESC(clock, clocks, name);

static void pixel_clock(struct kunit *test)
{
	const struct clock_case *clock = test->param_value;
	const struct drm_display_mode *mode;

	board_start_with(test, clock->edit);
	panel_expect_accepted(test, clock->warning);
	mode = list_first_entry(&client_connector(test)->modes, struct drm_display_mode, head);
	KUNIT_EXPECT_EQ(test, mode->clock, clock->reported_khz);

	client_light(test);
	KUNIT_EXPECT_EQ(test, bench_video_mode()->pixelclock / 1000, clock->made_khz);
	client_close();

	/* The model knows only the datasheet's rates. */
	if (clock->made_khz > 30000) {
		board_expect_broken(test, "pixel-clock");
		board_expect_broken(test, "line-rate");
		board_expect_broken(test, "frame-rate");
	}
	if (clock->warning)
		forgive_every_rule();
}

static struct kunit_case raspberry_pi_cases[] = {
	KUNIT_CASE_PARAM(no_stray_edge, form_gen_params),
	KUNIT_CASE(mode_3_has_a_stray_edge_in_one_form),
	KUNIT_CASE_PARAM(pixel_clock, clock_gen_params),
	{ }
};

static struct kunit_suite raspberry_pi_suite = {
	.name = "hyperpixel35-pi",
	.init = raspberry_pi_init,
	.test_cases = raspberry_pi_cases,
};

kunit_test_suite(raspberry_pi_suite);

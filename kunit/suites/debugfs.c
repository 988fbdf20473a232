// SPDX-License-Identifier: GPL-2.0-only
/* What each panel's file in debugfs shows, through a power cycle and its failures. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/device.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "harness/client.h"
#include "harness/panel.h"
#include "test-board.h"

#define EXPECT_LINE(name, value) \
	KUNIT_EXPECT_STREQ(test, panel_debugfs_line(test, text, name), value)

DEFINE_BOARD_GENERATOR(with_spi_faults, board->faults & SPI_FAULTS)
DEFINE_BOARD_GENERATOR(with_rail_faults, board->faults & RAIL_FAULTS)

static int debugfs_init(struct kunit *test)
{
	lifecycle_load(test);
	board_start(test);
	panel_wait_for_handover(test);

	return 0;
}

/* The file has the pixel clock in hertz, and a DRM mode in kilohertz. */
static void expect_preferred_mode(struct kunit *test, const char *text)
{
	const char *line = panel_debugfs_line(test, text, "mode");
	struct drm_display_mode *mode;
	char start[32], porches[64];

	/* DRM sorts the preferred mode to the front. */
	mode = list_first_entry(&client_connector(test)->modes, struct drm_display_mode, head);
	snprintf(start, sizeof(start), "%ux%u, %d", mode->hdisplay, mode->vdisplay, mode->clock);
	snprintf(porches, sizeof(porches), " Hz, h %d %d %d, v %d %d %d,",
		 mode->hsync_start - mode->hdisplay, mode->hsync_end - mode->hsync_start,
		 mode->htotal - mode->hsync_end, mode->vsync_start - mode->vdisplay,
		 mode->vsync_end - mode->vsync_start, mode->vtotal - mode->vsync_end);
	KUNIT_EXPECT_TRUE_MSG(test, strstarts(line, start) && strstr(line, porches), "%s", line);
}

static void expect_steps_to_take(struct kunit *test, const char *text, s64 light_us)
{
	static const char * const steps[] = {
		"step off time", "step supplies", "step reset recovery", "step wake",
		"step backlight",
	};
	unsigned int us = 0, sum = 0;
	int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		if (sscanf(panel_debugfs_line(test, text, steps[i]), "%u us", &us) != 1)
			KUNIT_FAIL(test, "%s has no length", steps[i]);
		sum += us;
	}
	KUNIT_EXPECT_LT(test, abs(sum - light_us), 1000);
}

static void follows_a_power_cycle(struct kunit *test)
{
	const char *text = panel_debugfs_text(test);
	struct drm_connector *connector;
	char format[16];
	s64 light_us;

	EXPECT_LINE("state", "off");
	EXPECT_LINE("controller", "none");
	EXPECT_LINE("step wake", "");

	/* The mode list may power the panel. Let that end, so that the next power-up is whole. */
	connector = client_connector(test);
	ssleep(1);
	light_us = client_light(test) / NSEC_PER_USEC;

	text = panel_debugfs_text(test);
	EXPECT_LINE("state", "lit");
	EXPECT_LINE("requested", "lit");
	EXPECT_LINE("last failure", "none");
	EXPECT_LINE("controller", dev_name(board_device(test, "display")));
	EXPECT_LINE("edid", connector->edid_blob_ptr ? "rom" : "none");
	snprintf(format, sizeof(format), "%#x", connector->display_info.bus_formats[0]);
	EXPECT_LINE("bus format", format);
	expect_preferred_mode(test, text);

	client_blank(test);
	text = panel_debugfs_text(test);
	EXPECT_LINE("state", "off");
	EXPECT_LINE("requested", "off");
	expect_steps_to_take(test, text, light_us);
}

/* The dead bus also fails the sleep command that follows the failed wake. */
static void failed_wake_ends_the_steps(struct kunit *test)
{
	const char *text;

	client_light(test);
	client_blank(test);

	bench_fault_arm(BENCH_FAULT_SPI, 0, UINT_MAX);
	client_light(test);
	KUNIT_EXPECT_GT(test, bench_fault_hits(BENCH_FAULT_SPI), 1);
	text = panel_debugfs_text(test);
	EXPECT_LINE("state", "powered");
	EXPECT_LINE("requested", "lit");
	EXPECT_LINE("last failure", "cannot wake the chip: -5");
	KUNIT_EXPECT_STRNEQ(test, panel_debugfs_line(test, text, "step supplies"), "");
	EXPECT_LINE("step wake", "");

	bench_faults_reset();
	client_blank(test);
	client_light(test);
	text = panel_debugfs_text(test);
	EXPECT_LINE("state", "lit");
	EXPECT_LINE("last failure", "cannot wake the chip: -5");
}

static void failed_power_up_ends_the_steps(struct kunit *test)
{
	struct drm_panel *panel = board_drm_panel(test);
	const char *text;

	client_light(test);
	client_blank(test);

	bench_fault_arm(BENCH_FAULT_RAIL_ON, 0, 1);
	KUNIT_EXPECT_EQ(test, panel->funcs->prepare(panel), -EIO);
	text = panel_debugfs_text(test);
	EXPECT_LINE("requested", "powered");
	EXPECT_LINE("last failure", "cannot power up: -5");
	KUNIT_EXPECT_STRNEQ(test, panel_debugfs_line(test, text, "step off time"), "");
	EXPECT_LINE("step supplies", "");

	/* The controller goes on, though prepare failed. */
	KUNIT_EXPECT_LT(test, panel->funcs->enable(panel), 0);
	text = panel_debugfs_text(test);
	EXPECT_LINE("state", "off");
	EXPECT_LINE("requested", "lit");
	lifecycle_forgive(test, BENCH_FAULT_RAIL_ON);
}

static void failed_power_down_is_shown(struct kunit *test)
{
	client_light(test);
	bench_fault_arm(BENCH_FAULT_RAIL_OFF, 0, 1);
	client_blank(test);
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, "last failure"),
			   "cannot switch a supply off: -5");
}

static bool has_file(struct device *panel)
{
	struct dentry *folder = debugfs_lookup("tft-panels", NULL);
	struct dentry *file = debugfs_lookup(dev_name(panel), folder);

	dput(file);
	dput(folder);

	return file;
}

static void file_goes_with_the_driver(struct kunit *test)
{
	struct device *panel = board_device(test, "panel");

	KUNIT_EXPECT_TRUE(test, has_file(panel));
	device_release_driver(panel);
	KUNIT_EXPECT_FALSE(test, has_file(panel));
}

static struct kunit_case debugfs_cases[] = {
	KUNIT_CASE_PARAM(follows_a_power_cycle, every_board_gen_params),
	KUNIT_CASE_PARAM(failed_wake_ends_the_steps, with_spi_faults),
	KUNIT_CASE_PARAM(failed_power_up_ends_the_steps, with_rail_faults),
	KUNIT_CASE_PARAM(failed_power_down_is_shown, with_rail_faults),
	KUNIT_CASE_PARAM(file_goes_with_the_driver, every_board_gen_params),
	{ }
};

static struct kunit_suite debugfs_suite = {
	.name = "debugfs",
	.init = debugfs_init,
	.test_cases = debugfs_cases,
};

kunit_test_suite(debugfs_suite);

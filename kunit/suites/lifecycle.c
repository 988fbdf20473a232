// SPDX-License-Identifier: GPL-2.0-only
/* What every driver must do, from probe to removal, while nothing fails. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "bench/net.h"
#include "bench/pi-backlight.h"
#include "bench/video.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "harness/shell.h"
#include "harness/system.h"
#include "test-board.h"

/* Otherwise the clean-up would switch off the boot-on regulator of whichever test was running. */
static int lifecycle_suite_init(struct kunit_suite *suite)
{
	if (on_kernel_defaults)
		wait_for_regulator_clean_up();

	return 0;
}

static int lifecycle_init(struct kunit *test)
{
	lifecycle_load(test);

	return 0;
}

/* To save time, the run on the kernel's defaults takes only the first board of each chip. */
#define IN_THIS_RUN	(!on_kernel_defaults || board == chip->boards)

DEFINE_BOARD_GENERATOR(boards_gen_params, IN_THIS_RUN)

static void start_lit(struct kunit *test)
{
	board_start(test);
	client_light(test);
	lifecycle_expect_lit(test);
}

static void probe_and_mode_list_leave_it_dark(struct kunit *test)
{
	board_start(test);
	client_connector(test);
	panel_expect_accepted(test, NULL);

	/* Only fw_devlink links a panel to its providers. */
	KUNIT_EXPECT_EQ(test, !list_empty(&board_device(test, "backlight")->links.consumers),
			on_kernel_defaults);
}

static void blanks_and_lights_again_at_once(struct kunit *test)
{
	int round;

	start_lit(test);
	for (round = 0; round < 3; round++) {
		client_blank(test);
		lifecycle_expect_off(test);
		client_light(test);
		lifecycle_expect_lit(test);
	}
}

static void bus_is_silent_while_dark(struct kunit *test)
{
	unsigned int frames;

	start_lit(test);
	client_blank(test);
	frames = panel_spi_frames();
	ssleep(10);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);
}

static void suspends_while_lit(struct kunit *test)
{
	start_lit(test);
	system_suspend(test);
	KUNIT_EXPECT_EQ(test, bench_net("backlight", BENCH_LOGIC)->rises, 2);
	lifecycle_expect_lit(test);
}

static void suspends_while_dark(struct kunit *test)
{
	start_lit(test);
	client_blank(test);
	system_suspend(test);
	lifecycle_expect_off(test);
	client_light(test);
	lifecycle_expect_lit(test);
}

/* Stands for a touch screen that takes its power from the panel. */
static struct follower {
	struct drm_panel_follower base;
	struct kunit *test;
	unsigned int rails;
	bool up;
} follower;

static int follower_prepared(struct drm_panel_follower *base)
{
	KUNIT_EXPECT_EQ(follower.test, panel_rails_up(follower.test), follower.rails);
	follower.up = true;

	return 0;
}

static int follower_unpreparing(struct drm_panel_follower *base)
{
	KUNIT_EXPECT_EQ(follower.test, panel_rails_up(follower.test), follower.rails);
	follower.up = false;

	return 0;
}

static void follow_the_lit_panel(struct kunit *test)
{
	static const struct drm_panel_follower_funcs funcs = {
		.panel_prepared = follower_prepared,
		.panel_unpreparing = follower_unpreparing,
	};

	follower = (struct follower){ { .funcs = &funcs }, test, panel_rails_up(test) };
	board_edit(test, "chip/panel = <&panel>");
	KUNIT_ASSERT_EQ(test, drm_panel_add_follower(board_device(test, "chip"), &follower.base),
			0);
}

static void expect_dark_with_rails(struct kunit *test, unsigned int rails)
{
	KUNIT_EXPECT_FALSE(test, panel_backlight_is_on());
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), rails);
}

/* This order remains where the driver cannot make its device link. */
static void suspends_before_its_controller(struct kunit *test)
{
	struct device *panel, *display;
	unsigned int frames;

	start_lit(test);
	follow_the_lit_panel(test);
	panel = board_device(test, "panel");
	display = board_device(test, "display");

	KUNIT_EXPECT_EQ(test, panel->driver->pm->suspend(panel), 0);
	expect_dark_with_rails(test, follower.rails);
	frames = panel_spi_frames();

	KUNIT_EXPECT_EQ(test, display->driver->pm->suspend(display), 0);
	lifecycle_expect_off(test);
	KUNIT_EXPECT_FALSE(test, follower.up);
	ssleep(1);

	KUNIT_EXPECT_EQ(test, display->driver->pm->resume(display), 0);
	expect_dark_with_rails(test, follower.rails);
	KUNIT_EXPECT_TRUE(test, follower.up);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);

	KUNIT_EXPECT_EQ(test, panel->driver->pm->resume(panel), 0);
	lifecycle_expect_lit(test);
	drm_panel_remove_follower(&follower.base);
}

static void shut_down_and_expect_it_final(struct kunit *test)
{
	unsigned int rails = panel_rails_up(test), frames;

	system_shut_down_device(board_device(test, "panel"));
	expect_dark_with_rails(test, rails);

	frames = panel_spi_frames();
	client_blank(test);
	lifecycle_expect_off(test);

	client_light(test);
	KUNIT_EXPECT_FALSE(test, panel_backlight_is_on());
	client_blank(test);
	lifecycle_expect_off(test);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);
}

static void shuts_down_while_lit(struct kunit *test)
{
	start_lit(test);
	shut_down_and_expect_it_final(test);
}

static void shuts_down_while_dark(struct kunit *test)
{
	start_lit(test);
	client_blank(test);
	shut_down_and_expect_it_final(test);
}

static void unbind_controller(struct kunit *test)
{
	client_close();
	device_release_driver(board_device(test, "display"));
}

/* No display controller survives the loss of its panel, so the test plays one. */
static void start_lit_without_controller(struct kunit *test)
{
	struct videomode mode;

	start_lit(test);
	mode = *bench_video_mode();
	unbind_controller(test);
	lifecycle_light_directly(test, &mode);
}

static void expect_gone_and_off(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, panel_is_bound(test));
	lifecycle_expect_off(test);
	bench_video_stop();
}

/* An unbound driver has to release its supplies, even if video is still running. */
static void expect_video_without_power(struct kunit *test)
{
	const char *rule = panel_under_test(test)->unavoidable.unpowered_video;

	if (rule)
		board_expect_broken(test, rule);
}

static void expect_back_and_working(struct kunit *test)
{
	board_settle();
	KUNIT_ASSERT_EQ(test, device_attach(board_device(test, "display")), 1);
	client_light(test);
	lifecycle_expect_lit(test);
}

static void unbind_and_bind(struct kunit *test, bool under_video)
{
	device_release_driver(board_device(test, "panel"));
	expect_gone_and_off(test);
	if (under_video)
		expect_video_without_power(test);

	KUNIT_ASSERT_EQ(test, device_attach(board_device(test, "panel")), 1);
	expect_back_and_working(test);
}

static void unload_and_load(struct kunit *test, bool under_video)
{
	char module[MODULE_NAME_LEN];

	strscpy(module, board_device(test, "panel")->driver->owner->name);
	KUNIT_EXPECT_EQ(test, shell_run("rmmod $0", module), 0);
	expect_gone_and_off(test);
	if (under_video)
		expect_video_without_power(test);

	KUNIT_ASSERT_EQ(test, shell_run("modprobe $0", module), 0);
	expect_back_and_working(test);
}

static void unbinds_while_lit_and_while_dark(struct kunit *test)
{
	start_lit_without_controller(test);
	unbind_and_bind(test, true);
	unbind_controller(test);
	unbind_and_bind(test, false);
}

static void module_unloads_while_lit_and_while_dark(struct kunit *test)
{
	start_lit_without_controller(test);
	unload_and_load(test, true);
	unbind_controller(test);
	unload_and_load(test, false);
}

enum rails { ALWAYS_ON, ABSENT, BOOT_ON, SHARED };

static bool powers_the_panel(struct kunit *test, const struct property *property)
{
	const char *auxiliary = panel_under_test(test)->auxiliary_supply;

	return strstr(property->name, "-supply") &&
	       !(auxiliary && !strcmp(property->name, auxiliary));
}

static void light_twice_with_rails(struct kunit *test, enum rails kind, const char *edit)
{
	struct device_node *panel = board_node(test, "panel");
	struct regulator *others[5];
	struct property *property;
	char supplies[5][16];
	int count = 0, i;

	for (property = panel->properties; property; property = property->next)
		if (powers_the_panel(test, property))
			strscpy(supplies[count++], property->name);

	for (i = 0; i < count && kind != SHARED; i++) {
		struct device_node *rail = of_parse_phandle(panel, supplies[i], 0);

		of_node_put(rail);
		board_edit(test, "%s/regulator-%s-on", rail->name,
			   kind == BOOT_ON ? "boot" : "always");
		if (kind == ABSENT)
			board_edit(test, "-panel/%s", supplies[i]);
	}
	board_start_with(test, edit);

	client_light(test);
	lifecycle_expect_lit(test);

	/* Another consumer holds them through the blank. */
	for (i = 0; i < count && kind == SHARED; i++) {
		*strchr(supplies[i], '-') = '\0';
		others[i] = regulator_get(board_device(test, "panel"), supplies[i]);
		KUNIT_ASSERT_EQ(test, regulator_enable(others[i]), 0);
	}
	client_blank(test);
	client_light(test);
	lifecycle_expect_lit(test);
	for (i = 0; i < count && kind == SHARED; i++) {
		regulator_disable(others[i]);
		regulator_put(others[i]);
	}

	client_blank(test);
	lifecycle_expect_off(test);
}

static void rails_always_on(struct kunit *test)
{
	light_twice_with_rails(test, ALWAYS_ON, "");
}

static void rails_absent_from_the_node(struct kunit *test)
{
	light_twice_with_rails(test, ABSENT, "");
}

/* A board cannot keep some supplies up while its enable line drops the others. */
DEFINE_BOARD_GENERATOR(without_enable_gen_params, IN_THIS_RUN && !strstr(board->edit, ENABLE_GPIO))

static void rails_shared(struct kunit *test)
{
	light_twice_with_rails(test, SHARED, "");
}

static void rails_and_chip_left_on_by_the_boot_loader(struct kunit *test)
{
	board_edit(test, "gpio/tft-bench,pull-ups = \"reset\", \"cs\", \"enable\"");
	light_twice_with_rails(test, BOOT_ON, "chip/tft-bench,left-awake");
}

static void waits_for_late_providers(struct kunit *test)
{
	struct device_node *panel = board_node(test, "panel");
	struct property *property;
	char providers[8][32];
	int count = 0, i;

	for (property = panel->properties; property; property = property->next) {
		struct device_node *provider;

		if (!strstr(property->name, "-supply") && !strstr(property->name, "-gpios") &&
		    !strstr(property->name, "i2c-bus") && strcmp(property->name, "backlight"))
			continue;

		/* An SPI panel ignores this one if it is disabled. See the generic-node suite. */
		if (!strcmp(property->name, "power-supply") && of_property_present(panel, "reg"))
			continue;

		provider = of_parse_phandle(panel, property->name, 0);
		strscpy(providers[count++], provider->name);
		of_node_put(provider);
	}
	KUNIT_ASSERT_GT(test, count, 0);

	for (i = 0; i < count; i++) {
		board_edit(test, "%s/status = \"disabled\"", providers[i]);
		board_start(test);
		KUNIT_EXPECT_FALSE_MSG(test, panel_is_bound(test), "without %s", providers[i]);

		board_edit(test, "%s/status = \"okay\"", providers[i]);
		panel_expect_accepted(test, NULL);
		client_light(test);
		lifecycle_expect_lit(test);

		board_unload(test);
		lifecycle_load(test);
	}
}

static void reports_each_rotation(struct kunit *test)
{
	static const int orientations[] = {
		DRM_MODE_PANEL_ORIENTATION_NORMAL, DRM_MODE_PANEL_ORIENTATION_RIGHT_UP,
		DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP, DRM_MODE_PANEL_ORIENTATION_LEFT_UP,
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(orientations); i++) {
		board_edit(test, "panel/rotation = <%d>", 90 * i);
		board_start(test);
		KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.panel_orientation,
				orientations[i]);
		board_unload(test);
		lifecycle_load(test);
	}
}

/* Raspberry Pi OS looks for the name once a connector has modes, whether or not it is lit. */
static void names_its_backlight_after_the_connector(struct kunit *test)
{
	struct backlight_device *backlight;
	const char *name;

	board_start(test);
	name = client_connector(test)->name;

	backlight = of_find_backlight_by_node(board_node(test, "backlight"));
	KUNIT_ASSERT_NOT_NULL(test, backlight);
	KUNIT_EXPECT_STREQ(test, bench_backlight_display_name(backlight), name);
	put_device(&backlight->dev);
}

static struct kunit_case lifecycle_cases[] = {
	KUNIT_CASE_PARAM(probe_and_mode_list_leave_it_dark, boards_gen_params),
	KUNIT_CASE_PARAM(blanks_and_lights_again_at_once, boards_gen_params),
	KUNIT_CASE_PARAM(bus_is_silent_while_dark, boards_gen_params),
	KUNIT_CASE_PARAM(suspends_while_lit, boards_gen_params),
	KUNIT_CASE_PARAM(suspends_while_dark, boards_gen_params),
	KUNIT_CASE_PARAM(suspends_before_its_controller, boards_gen_params),
	KUNIT_CASE_PARAM(shuts_down_while_lit, boards_gen_params),
	KUNIT_CASE_PARAM(shuts_down_while_dark, boards_gen_params),
	KUNIT_CASE_PARAM(unbinds_while_lit_and_while_dark, boards_gen_params),
	KUNIT_CASE_PARAM(module_unloads_while_lit_and_while_dark, boards_gen_params),
	KUNIT_CASE_PARAM(rails_always_on, boards_gen_params),
	KUNIT_CASE_PARAM(rails_absent_from_the_node, boards_gen_params),
	KUNIT_CASE_PARAM(rails_shared, without_enable_gen_params),
	KUNIT_CASE_PARAM(rails_and_chip_left_on_by_the_boot_loader, boards_gen_params),
	KUNIT_CASE_PARAM(waits_for_late_providers, boards_gen_params),
	KUNIT_CASE_PARAM(reports_each_rotation, boards_gen_params),
	KUNIT_CASE_PARAM(names_its_backlight_after_the_connector, boards_gen_params),
	{ }
};

static struct kunit_suite lifecycle_suite = {
	.name = "lifecycle",
	.suite_init = lifecycle_suite_init,
	.init = lifecycle_init,
	.test_cases = lifecycle_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(lifecycle_suite);

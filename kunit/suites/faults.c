// SPDX-License-Identifier: GPL-2.0-only
/* What every driver must do when a call into the board fails. */

#include <linux/device.h>
#include <linux/sched.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_panel.h>

#include "bench/fault.h"
#include "bench/net.h"
#include "bench/video.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "test-setting.h"

DEFINE_BOARD_GENERATOR(with_any, board->faults)
DEFINE_BOARD_GENERATOR(with_rails, board->faults & BIT(BENCH_FAULT_RAIL_ON))
DEFINE_BOARD_GENERATOR(with_settings, board->settings)

static bool can_strike(struct kunit *test, enum bench_fault fault)
{
	return board_param(test)->board->faults & BIT(fault);
}

static int faults_init(struct kunit *test)
{
	lifecycle_load(test);
	board_start(test);
	panel_wait_for_handover(test);

	return 0;
}

static void expect_recovery(struct kunit *test, enum bench_fault fault)
{
	lifecycle_expect_off(test);
	bench_faults_reset();

	client_light(test);
	lifecycle_forgive(test, fault);
	lifecycle_expect_lit(test);
	client_blank(test);
	KUNIT_ASSERT_NE_MSG(test, test->status, KUNIT_FAILURE, "with fault %d", fault);
}

/* Returns whether there was such a call. */
static bool fail_in_power_cycle(struct kunit *test, enum bench_fault fault, unsigned int call)
{
	bool hit;

	bench_fault_arm(fault, call, 1);
	client_light(test);
	KUNIT_EXPECT_EQ_MSG(test, panel_backlight_is_on(), !bench_fault_hits(fault), "call %u",
			    call);
	client_blank(test);
	hit = bench_fault_hits(fault);
	expect_recovery(test, fault);

	return hit;
}

static void each_call_of_a_power_cycle(struct kunit *test)
{
	enum bench_fault fault;
	unsigned int call;

	client_list_modes(test);
	for (fault = 0; fault < BENCH_NUM_FAULTS; fault++) {
		if (!can_strike(test, fault) || fault == BENCH_FAULT_I2C)
			continue;
		for (call = 0; fail_in_power_cycle(test, fault, call); call++)
			;
		KUNIT_EXPECT_GT_MSG(test, call, 0, "fault %d never struck", fault);
	}
}

/* Returns the driver, for device_driver_attach(), which probes in the calling task. */
static const struct device_driver *unbind(struct kunit *test)
{
	struct device *panel = board_device(test, "panel");
	const struct device_driver *driver = panel->driver;

	KUNIT_ASSERT_NOT_NULL(test, driver);
	client_close();
	device_release_driver(panel);

	return driver;
}

static void bind_unless_bound(struct kunit *test)
{
	panel_wait_for_handover(test);
	lifecycle_expect_off(test);
	KUNIT_ASSERT_EQ(test, device_attach(board_device(test, "panel")), 1);
	board_settle();
}

static bool fail_in_probe(struct kunit *test, enum bench_fault fault, unsigned int call)
{
	const struct device_driver *driver = unbind(test);
	bool hit;

	bench_fault_arm(fault, call, 1);
	if (device_driver_attach(driver, board_device(test, "panel")))
		KUNIT_EXPECT_EQ(test, bench_fault_hits(fault), 1);
	bind_unless_bound(test);
	client_list_modes(test);
	panel_wait_for_handover(test);
	hit = bench_fault_hits(fault);
	expect_recovery(test, fault);

	return hit;
}

static void each_call_of_probe_and_the_mode_list(struct kunit *test)
{
	enum bench_fault fault;
	unsigned int call;

	for (fault = 0; fault < BENCH_NUM_FAULTS; fault++) {
		if (!can_strike(test, fault))
			continue;
		for (call = 0; fail_in_probe(test, fault, call); call++)
			;
		if (fault == BENCH_FAULT_I2C)
			KUNIT_EXPECT_GT(test, call, 0);
	}
}

/* The kernel's cores shrug some of these off, so probe need not fail. */
static void each_allocation_of_probe(struct kunit *test)
{
	struct board_param *param = board_param(test);
	unsigned int nth = param->first_step, refusals = 0;
	struct videomode mode;
	bool hit;

	/* There are hundreds, so spare the display controller its probe each time. */
	client_light(test);
	mode = *bench_video_mode();
	client_close();
	board_edit(test, "display/status = \"disabled\"");

	do {
		const struct device_driver *driver = unbind(test);
		struct device *panel = board_device(test, "panel");

		current->fail_nth = ++nth;
		refusals += !!device_driver_attach(driver, panel);
		hit = !current->fail_nth;
		current->fail_nth = 0;

		bind_unless_bound(test);
		lifecycle_light_directly(test, &mode);
		lifecycle_darken_directly(test);
	} while (hit && nth < param->first_step + BATCH_STEPS);

	param->another_batch = hit;
	if (!param->first_step)
		KUNIT_EXPECT_GT(test, refusals, 3);
}

/* A mode list without a bus format would leave the controller to guess the wiring. */
static void each_allocation_of_the_mode_list(struct kunit *test)
{
	struct drm_connector *connector = client_connector(test);
	struct drm_panel *panel = board_drm_panel(test);
	unsigned int nth = 0;
	bool hit;
	int count;

	do {
		drm_display_info_set_bus_formats(&connector->display_info, NULL, 0);
		mutex_lock(&connector->dev->mode_config.mutex);
		current->fail_nth = ++nth;
		count = panel->funcs->get_modes(panel, connector);
		hit = !current->fail_nth;
		current->fail_nth = 0;
		mutex_unlock(&connector->dev->mode_config.mutex);

		KUNIT_EXPECT_EQ(test, count < 0, !connector->display_info.num_bus_formats);
		client_list_modes(test);
	} while (hit);

	KUNIT_EXPECT_GT(test, nth, 2);
	client_light(test);
	lifecycle_expect_lit(test);
}

/* Returns whether there was such a transfer. */
static bool fail_in_write(struct kunit *test, const struct test_setting *setting,
			  enum bench_fault fault, unsigned int transfer)
{
	bool hit;
	int ret;

	bench_fault_arm(fault, transfer, 1);
	ret = setting_write_another(test, setting);
	hit = bench_fault_hits(fault);
	bench_faults_reset();

	KUNIT_EXPECT_EQ(test, ret, hit ? -EIO : 0);
	settings_expect_in_files(test);
	settings_expect_in_chip(test);
	KUNIT_ASSERT_NE_MSG(test, test->status, KUNIT_FAILURE, "with fault %d in transfer %u",
			    fault, transfer);

	return hit;
}

static void each_transfer_of_a_setting(struct kunit *test)
{
	enum bench_fault fault;
	unsigned int call;

	settings_remember(test);
	client_light(test);
	for_each_setting(test) {
		for (fault = BENCH_FAULT_SPI; fault <= BENCH_FAULT_SPI_LATE; fault++) {
			for (call = 0; fail_in_write(test, setting, fault, call); call++)
				;
			KUNIT_EXPECT_GT(test, call, 0);
		}
	}

	lifecycle_forgive(test, BENCH_FAULT_SPI);
	lifecycle_expect_lit(test);
	KUNIT_EXPECT_EQ(test, bench_net("backlight", BENCH_LOGIC)->rises, 1);
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, "last failure"),
			   "cannot change a setting: -5");
}

/* The chip gets all of the new value, and then nothing of the old one. */
static void bus_dies_in_a_setting(struct kunit *test)
{
	unsigned int frames;

	settings_remember(test);
	client_light(test);
	for_each_setting(test) {
		frames = panel_spi_frames();
		KUNIT_EXPECT_EQ(test, setting_write_another(test, setting), 0);
		frames = panel_spi_frames() - frames;

		bench_fault_arm(BENCH_FAULT_SPI_LATE, frames - 1, 1);
		bench_fault_arm(BENCH_FAULT_SPI, frames, UINT_MAX);
		KUNIT_EXPECT_EQ(test, setting_write_another(test, setting), -EIO);
		bench_faults_reset();
		KUNIT_EXPECT_NE(test, setting->in_chip(0), *setting_expected(test, setting));
		settings_expect_in_files(test);

		client_blank(test);
		client_light(test);
		settings_expect_in_chip(test);
	}
	lifecycle_expect_lit(test);
}

static void each_allocation_of_a_setting(struct kunit *test)
{
	const struct test_setting *vcom = board_param(test)->board->settings;
	unsigned int nth = 0;
	bool hit;
	int ret;

	settings_remember(test);
	client_light(test);
	do {
		current->fail_nth = ++nth;
		ret = setting_write_another(test, vcom);
		hit = !current->fail_nth;
		current->fail_nth = 0;

		KUNIT_EXPECT_TRUE_MSG(test, !ret || (hit && ret == -ENOMEM), "%d", ret);
		settings_expect_in_files(test);
		settings_expect_in_chip(test);
	} while (hit);

	KUNIT_EXPECT_GT(test, nth, 2);
}

/* Linux 6.1 makes all four calls, whatever became of the first. */
static void calls_go_on_after_failed_prepare(struct kunit *test)
{
	struct drm_panel *panel = board_drm_panel(test);

	bench_fault_arm(BENCH_FAULT_RAIL_ON, 0, 1);
	KUNIT_EXPECT_EQ(test, panel->funcs->prepare(panel), -EIO);
	KUNIT_EXPECT_LT(test, panel->funcs->enable(panel), 0);
	lifecycle_expect_off(test);
	KUNIT_EXPECT_EQ(test, panel->funcs->disable(panel), 0);
	KUNIT_EXPECT_EQ(test, panel->funcs->unprepare(panel), 0);
	KUNIT_EXPECT_EQ(test, panel->funcs->unprepare(panel), 0);

	client_light(test);
	lifecycle_expect_lit(test);
}

static struct kunit_case faults_cases[] = {
	KUNIT_CASE_PARAM(each_call_of_a_power_cycle, with_any),
	KUNIT_CASE_PARAM(each_call_of_probe_and_the_mode_list, with_any),
	KUNIT_CASE_PARAM(each_allocation_of_probe, batch_gen_params),
	KUNIT_CASE_PARAM(each_allocation_of_the_mode_list, every_board_gen_params),
	KUNIT_CASE_PARAM(each_transfer_of_a_setting, with_settings),
	KUNIT_CASE_PARAM(bus_dies_in_a_setting, with_settings),
	KUNIT_CASE_PARAM(each_allocation_of_a_setting, with_settings),
	KUNIT_CASE_PARAM(calls_go_on_after_failed_prepare, with_rails),
	{ }
};

static struct kunit_suite faults_suite = {
	.name = "faults",
	.init = faults_init,
	.test_cases = faults_cases,
};

kunit_test_suite(faults_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* The limits and error paths of the panel-tft module, through a panel that has no chip. */

#include <kunit/device.h>
#include <kunit/resource.h>
#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/sched.h>

#include "../../drivers/panel-tft.h"
#include "bench/fault.h"
#include "bench/net.h"
#include "harness/board.h"
#include "harness/log.h"
#include "harness/panel.h"

#define SWITCHED	"panel/a-supply = <&regulator-one>"

static struct fake {
	int backlight_error, sleep_error, refresh_error;
	unsigned int sleeps, actions, backlight_updates;
	bool woke_cold;
} fake;

static int fake_wake(struct tft_panel *tft, bool cold)
{
	fake.woke_cold = cold;

	return 0;
}

static int fake_sleep(struct tft_panel *tft)
{
	fake.sleeps++;

	return fake.sleep_error;
}

static int fake_refresh(struct tft_panel *tft)
{
	return fake.refresh_error;
}

static int fake_action(struct tft_panel *tft)
{
	fake.actions++;

	return 0;
}

static int fake_update_backlight(struct backlight_device *backlight)
{
	fake.backlight_updates++;

	return fake.backlight_error;
}

static const unsigned int fake_refresh_ms = 100;

static const struct tft_panel_desc fake_desc = {
	.supplies = { { "a", 3000000, 3600000 } },
	.wake = fake_wake,
	.sleep = fake_sleep,
	.refresh = fake_refresh,
	.refresh_ms = &fake_refresh_ms,
};

static void release_resources(void *dev)
{
	devres_release_group(dev, &fake);
}

/* The device has no driver, so the test releases its managed resources. */
static struct device *start(struct kunit *test, const char *edit)
{
	struct device *dev;

	fake = (struct fake){};
	board_load(test, helpers);
	board_start_with(test, edit);

	dev = board_device(test, "panel");
	KUNIT_ASSERT_NOT_NULL(test, devres_open_group(dev, &fake, GFP_KERNEL));
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, release_resources, dev), 0);

	return dev;
}

static void stop(struct kunit *test)
{
	kunit_release_action(test, release_resources, board_device(test, "panel"));
	board_unload(test);
}

static struct tft_panel *allocate_panel(struct kunit *test, const char *edit)
{
	static const struct backlight_ops ops = { .update_status = fake_update_backlight };
	struct device *dev = start(test, edit), *chip = board_device(test, "chip");
	struct tft_panel *tft;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, devm_backlight_device_register(dev, "fake", chip, NULL,
									  &ops, NULL));
	tft = devm_drm_panel_alloc(dev, struct tft_panel, base, &tft_panel_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, tft);

	return tft;
}

static struct tft_panel *start_panel(struct kunit *test, const struct tft_panel_desc *desc,
				     const char *edit)
{
	struct tft_panel *tft = allocate_panel(test, edit);

	KUNIT_ASSERT_EQ(test, devm_tft_panel_init(tft, desc), 0);
	KUNIT_ASSERT_EQ(test, devm_tft_panel_add(tft), 0);

	return tft;
}

static int light(struct tft_panel *tft)
{
	tft_panel_funcs.prepare(&tft->base);

	return tft_panel_funcs.enable(&tft->base);
}

static void blank(struct tft_panel *tft)
{
	tft_panel_funcs.disable(&tft->base);
	tft_panel_funcs.unprepare(&tft->base);
}

/* With no supply to switch, only an error can make the next wake a cold one. */
static struct tft_panel *start_warm_and_lit(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &fake_desc, "");

	light(tft);
	blank(tft);
	KUNIT_ASSERT_EQ(test, light(tft), 0);
	KUNIT_ASSERT_FALSE(test, fake.woke_cold);
	fake.sleeps = 0;

	return tft;
}

static void expect_cold_after_error(struct kunit *test, struct tft_panel *tft, const char *message)
{
	KUNIT_EXPECT_GT_MSG(test, log_count(LOGLEVEL_ERR, message), 0, "%s", message);
	fake = (struct fake){};
	blank(tft);
	KUNIT_EXPECT_EQ(test, light(tft), 0);
	KUNIT_EXPECT_TRUE(test, fake.woke_cold);
}

/* The kernel logs ten of these errors in five seconds, and earlier tests may have used those. */
static int wait_for_the_rate_limit(struct kunit *test)
{
	ssleep(6);

	return 0;
}

static void backlight_that_fails_to_light_puts_the_chip_to_sleep(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &fake_desc, "");

	KUNIT_EXPECT_EQ(test, tft_panel_funcs.prepare(&tft->base), 0);
	fake.backlight_error = -EIO;
	KUNIT_EXPECT_EQ(test, tft_panel_funcs.enable(&tft->base), -EIO);
	KUNIT_EXPECT_EQ(test, fake.sleeps, 1);
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, "last failure"),
			   "cannot switch the backlight on: -5");
	expect_cold_after_error(test, tft, "cannot switch the backlight on");
}

static void backlight_that_fails_to_darken_does_not_stop_the_blank(struct kunit *test)
{
	struct tft_panel *tft = start_warm_and_lit(test);

	fake.backlight_error = -EIO;
	blank(tft);
	KUNIT_EXPECT_EQ(test, fake.sleeps, 1);
	expect_cold_after_error(test, tft, "cannot switch the backlight off");
}

static void failed_refresh_makes_the_next_wake_cold(struct kunit *test)
{
	struct tft_panel *tft = start_warm_and_lit(test);

	fake.refresh_error = -EIO;
	msleep(fake_refresh_ms + 20);
	expect_cold_after_error(test, tft, "cannot rewrite the registers");
}

static void power_down_steps_are_tried_twice(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &fake_desc, SWITCHED);

	light(tft);
	fake.sleep_error = -EIO;
	bench_fault_arm(BENCH_FAULT_RAIL_OFF, 0, UINT_MAX);
	blank(tft);
	KUNIT_EXPECT_EQ(test, fake.sleeps, 2);
	KUNIT_EXPECT_EQ(test, bench_fault_hits(BENCH_FAULT_RAIL_OFF), 2);

	bench_faults_reset();
	tft_panel_shutdown(tft->base.dev);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

static void action_runs_only_with_power(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &fake_desc, SWITCHED);

	bench_fault_arm(BENCH_FAULT_RAIL_ON, 0, 1);
	KUNIT_EXPECT_EQ(test, tft_panel_with_power(tft, fake_action), -EIO);
	KUNIT_EXPECT_EQ(test, fake.actions, 0);

	KUNIT_EXPECT_EQ(test, tft_panel_with_power(tft, fake_action), 0);
	KUNIT_EXPECT_EQ(test, fake.actions, 1);

	tft_panel_shutdown(tft->base.dev);
	KUNIT_EXPECT_EQ(test, tft_panel_with_power(tft, fake_action), -ESHUTDOWN);
	KUNIT_EXPECT_EQ(test, fake.actions, 1);
}

static const struct other_node {
	const char *name;
	const char *edit;
	bool shares;
} other_nodes[] = {
	{ "none", "" },
	{ "same backlight", "board/other/backlight = <&chip>", true },
	{ "disabled", "board/other/backlight = <&chip>; other/status = \"disabled\"" },
	{ "another backlight", "board/other/backlight = <&backlight>" },
};

KUNIT_ARRAY_PARAM_DESC(other_node, other_nodes, name);

static void action_darkens_only_an_unshared_backlight(struct kunit *test)
{
	const struct other_node *other = test->param_value;
	struct tft_panel *tft = start_panel(test, &fake_desc, other->edit);

	KUNIT_EXPECT_EQ(test, tft_panel_with_power(tft, fake_action), 0);
	KUNIT_EXPECT_EQ(test, fake.backlight_updates, !other->shares);

	/* A modeset always darkens it, as it goes on to light it. */
	KUNIT_EXPECT_EQ(test, tft_panel_funcs.prepare(&tft->base), 0);
	KUNIT_EXPECT_EQ(test, fake.backlight_updates, !other->shares + 1);
}

/* A panel that missed the loss of its supply would skip part of its init sequence. */
static void init_fails_unless_it_can_watch_the_supplies(struct kunit *test)
{
	unsigned int nth = 0, failures = 0;
	bool hit;
	int ret;

	do {
		struct tft_panel *tft = allocate_panel(test, SWITCHED);

		current->fail_nth = ++nth;
		ret = devm_tft_panel_init(tft, &fake_desc);
		hit = !current->fail_nth;
		current->fail_nth = 0;

		failures += !!ret;
		if (!ret) {
			light(tft);
			blank(tft);
			light(tft);
			KUNIT_EXPECT_TRUE_MSG(test, fake.woke_cold, "allocation %u", nth);
		}

		/* The panel was never added, so this is like a probe that fails later on. */
		kunit_release_action(test, release_resources, tft->base.dev);
		KUNIT_EXPECT_EQ_MSG(test, panel_rails_up(test), 0, "allocation %u", nth);
		stop(test);
	} while (hit);

	KUNIT_EXPECT_GT(test, failures, 1);
}

static void add_fails_unless_it_can_watch_for_reboot(struct kunit *test)
{
	struct tft_panel *tft = allocate_panel(test, "");

	KUNIT_ASSERT_EQ(test, devm_tft_panel_init(tft, &fake_desc), 0);
	current->fail_nth = 1;
	KUNIT_EXPECT_EQ(test, devm_tft_panel_add(tft), -ENOMEM);
	current->fail_nth = 0;
}

static void resume_retries_a_power_up_that_failed_in_suspend(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &fake_desc, SWITCHED);

	KUNIT_ASSERT_EQ(test, tft_panel_pm_ops.suspend(tft->base.dev), 0);
	bench_fault_arm(BENCH_FAULT_RAIL_ON, 0, UINT_MAX);
	KUNIT_EXPECT_EQ(test, light(tft), 0);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);

	bench_faults_reset();
	KUNIT_EXPECT_EQ(test, tft_panel_pm_ops.resume(tft->base.dev), 0);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 1);
	KUNIT_EXPECT_TRUE(test, fake.woke_cold);
}

static void supply_behind_a_switch_is_up_only_while_held(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &fake_desc, SWITCHED
					    "; regulator-one/vin-supply = <&regulator-two>");

	KUNIT_EXPECT_FALSE(test, tft_panel_rails_are_up(tft));
	light(tft);
	KUNIT_EXPECT_TRUE(test, tft_panel_rails_are_up(tft));
}

#define ENABLE_LINE	"panel/enable-gpios = <&gpio 6 0>;"

static const char * const no_properties[] = { NULL };

static const struct tft_panel_desc two_step_desc = {
	.supplies = { { "a", .settle_us = 3000 }, { "b", .settle_us = 1000 } },
	.wake = fake_wake,
	.sleep = fake_sleep,
	.generic_power = true,
};

/* In microseconds, rounded down to whole hundreds */
static s64 since(s64 start_ns, s64 ns)
{
	return (ns - start_ns) / NSEC_PER_USEC / 100 * 100;
}

static void enable_line_comes_last_and_the_delays_repeat(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &two_step_desc, ENABLE_LINE SWITCHED
					    "; panel/b-supply = <&regulator-two>");
	struct bench_net *enable = bench_net("enable", BENCH_LOGIC);
	s64 start = bench_now_ns();

	light(tft);
	KUNIT_EXPECT_EQ(test, since(start, enable->rose_ns), 3000);
	KUNIT_EXPECT_EQ(test, since(enable->rose_ns, bench_now_ns()), 4000);
	KUNIT_EXPECT_GE(test, enable->rose_ns, bench_net("two", BENCH_RAIL)->rose_ns);

	/* Some GPIO controllers cannot read an output back. */
	enable->value = 0;
	KUNIT_EXPECT_TRUE(test, tft_panel_rails_are_up(tft));
	enable->value = 1;

	blank(tft);
	KUNIT_EXPECT_LE(test, enable->fell_ns, bench_net("two", BENCH_RAIL)->fell_ns);
}

static void enable_line_comes_first_without_a_logic_supply(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &two_step_desc,
					    ENABLE_LINE "panel/b-supply = <&regulator-two>");
	struct bench_net *enable = bench_net("enable", BENCH_LOGIC);
	s64 start = bench_now_ns();

	light(tft);
	KUNIT_EXPECT_EQ(test, since(start, enable->rose_ns), 0);
	KUNIT_EXPECT_EQ(test, since(bench_net("two", BENCH_RAIL)->rose_ns, bench_now_ns()), 1000);
	blank(tft);
	KUNIT_EXPECT_GT(test, enable->fell_ns, bench_net("two", BENCH_RAIL)->fell_ns);
}

static void stuck_enable_line_is_tried_twice(struct kunit *test)
{
	struct tft_panel *tft = start_panel(test, &two_step_desc, ENABLE_LINE);

	light(tft);
	bench_fault_arm(BENCH_FAULT_GPIO, 0, UINT_MAX);
	blank(tft);
	KUNIT_EXPECT_EQ(test, bench_fault_hits(BENCH_FAULT_GPIO), 2);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, "cannot switch enable-gpios off"), 2);
	bench_faults_reset();
}

static const struct opt_in {
	const char *name;
	struct tft_panel_desc desc;
	bool switches, warns;
} opt_ins[] = {
	{ "nothing" },
	{ "generic_power", { .generic_power = true }, .switches = true },
	{ "own_properties", { .own_properties = no_properties }, .warns = true },
	{ "properties, as in 0.2.0", { .properties = no_properties }, true, true },
};

KUNIT_ARRAY_PARAM_DESC(opt_in, opt_ins, name);

/* A driver that does not ask may request the same GPIO or supply itself. */
static void generic_power_and_warnings_need_asking_for(struct kunit *test)
{
	const struct opt_in *opt_in = test->param_value;
	struct tft_panel *tft = start_panel(test, &opt_in->desc, ENABLE_LINE
					    "panel/power-supply = <&regulator-two>; panel/stray");

	KUNIT_EXPECT_EQ(test, tft_panel_funcs.prepare(&tft->base), 0);
	KUNIT_EXPECT_EQ(test, bench_net("enable", BENCH_LOGIC)->rises, opt_in->switches);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), opt_in->switches);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "stray is not used"), opt_in->warns);
}

/* Supply a is from 3.0 to 3.6 V, and its regulator gives 3.3 V. */
static const struct second_supply {
	const char *name;
	const char *regulator;
	int min_uv, max_uv;
	int expected_a, expected_b;
} second_supplies[] = {
	{ "shared, touching above", "one", 3600000, 5000000, 3300000, 3300000 },
	{ "shared, touching below", "one", 1800000, 3000000, 3300000, 3300000 },
	{ "shared, above", "one", 3600001, 5000000, 0, 0 },
	{ "shared, below", "one", 1800000, 2999999, 0, 0 },
	{ "separate, above", "two", 3600001, 5000000, 3300000, 3300000 },
	{ "separate, negative", "two", 0, 0, 3300000, 0 },
};

KUNIT_ARRAY_PARAM_DESC(second_supply, second_supplies, name);

static void voltage_is_unknown_behind_a_bias_ic(struct kunit *test)
{
	const struct second_supply *second = test->param_value;
	static struct tft_panel_desc desc;
	struct tft_panel *tft;
	char edit[96];

	desc = fake_desc;
	desc.supplies[1] = (struct tft_supply_desc){ "b", second->min_uv, second->max_uv };
	snprintf(edit, sizeof(edit), SWITCHED "; panel/b-supply = <&regulator-%s>",
		 second->regulator);
	tft = start_panel(test, &desc, edit);
	KUNIT_EXPECT_EQ(test, tft_panel_supply_uv(tft, 0), second->expected_a);
	KUNIT_EXPECT_EQ(test, tft_panel_supply_uv(tft, 1), second->expected_b);
}

static void device_without_a_node_is_harmless(struct kunit *test)
{
	static const struct tft_panel_desc desc = { .properties = no_properties };
	struct device *dev = kunit_device_register(test, "no-node");
	struct tft_panel *tft;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	tft = devm_drm_panel_alloc(dev, struct tft_panel, base, &tft_panel_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, tft);

	/* With nothing to get, the only allocation is for the power-down action. */
	current->fail_nth = 1;
	KUNIT_EXPECT_EQ(test, devm_tft_panel_init(tft, &desc), -ENOMEM);
	current->fail_nth = 0;

	KUNIT_EXPECT_EQ(test, devm_tft_panel_init(tft, &desc), 0);
}

static void choice_must_be_one_cell_from_the_list(struct kunit *test)
{
	static const u16 values[] = { 10, 0, 30 };
	struct device *dev = start(test, "panel/zero = <0>; panel/pair = <30 30>; panel/ok = <30>");
	unsigned int index = 7;

	KUNIT_EXPECT_EQ(test, tft_read_choice(dev, "zero", values, 3, &index), -EINVAL);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, "zero is 0, must be one of 10 30\n"), 1);
	KUNIT_EXPECT_EQ(test, tft_read_choice(dev, "pair", values, 3, &index), -EINVAL);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, "pair "), 1);
	KUNIT_EXPECT_EQ(test, tft_read_choice(dev, "ok", values, 2, &index), -EINVAL);
	KUNIT_EXPECT_EQ(test, index, 7);
	KUNIT_EXPECT_EQ(test, tft_read_choice(dev, "ok", values, 3, &index), 0);
	KUNIT_EXPECT_EQ(test, index, 2);
}

static void keyword_must_be_within_the_count(struct kunit *test)
{
	static const char * const words[] = { "first", NULL, "third" };
	struct device *dev = start(test, "panel/word = \"third\"");
	unsigned int index = 7;

	KUNIT_EXPECT_EQ(test, tft_read_keyword(dev, "word", words, 2, &index), -EINVAL);
	KUNIT_EXPECT_EQ(test, tft_read_keyword(dev, "word", words, 3, &index), 0);
	KUNIT_EXPECT_EQ(test, index, 2);
}

/* Only 100 by 100 clocks at 1 MHz is within all of these limits. */
static const struct tft_video_desc fake_video = {
	.timing = {
		.pixelclock = { .typ = 1000000 },
		.hactive = { 70, 70, 70 },
		.vactive = { 70, 70, 70 },
	},
	.htotal = { .min = 100, .max = 100 },
	.vtotal = { .min = 100, .max = 100 },
	.line_hz = { .min = 10000, .max = 10000 },
	.frame_hz = { .min = 100, .max = 100 },
};

static const struct panel_case timings[] = {
	{ "htotal", PANEL_TIMING(1000000, 70, 20, 10, 10, 70, 20, 10, 10), "hback-porch is 110" },
	{ "vtotal", PANEL_TIMING(2000000, 70, 10, 10, 10, 70, 20, 10, 10), "vback-porch is 110" },
	{ "line rate", PANEL_TIMING(2000000, 70, 10, 10, 10, 70, 10, 10, 10), "Hz is 20000" },
};

KUNIT_ARRAY_PARAM_DESC(timing, timings, name);

/* Each of these timings breaks the later limits too. */
static void only_the_first_broken_limit_is_reported(struct kunit *test)
{
	const struct panel_case *timing = test->param_value;
	struct tft_panel *tft = start_panel(test, &fake_desc, timing->edit);

	KUNIT_EXPECT_EQ(test, tft_panel_parse_video(tft, &fake_video, 0, 0), 0);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "outside the datasheet"), 1);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, timing->message), 1);
}

static void totals_must_fit_a_drm_mode(struct kunit *test)
{
	struct tft_panel *tft;

	tft = start_panel(test, &fake_desc, PANEL_TIMING(1000000, 70, 65465, 0, 0, 70, 0, 0, 0));
	KUNIT_EXPECT_EQ(test, tft_panel_parse_video(tft, &fake_video, 0, 0), 0);
	stop(test);

	tft = start_panel(test, &fake_desc, PANEL_TIMING(1000000, 70, 65466, 0, 0, 70, 0, 0, 0));
	KUNIT_EXPECT_EQ(test, tft_panel_parse_video(tft, &fake_video, 0, 0), -EINVAL);
}

static struct kunit_case helpers_cases[] = {
	KUNIT_CASE(backlight_that_fails_to_light_puts_the_chip_to_sleep),
	KUNIT_CASE(backlight_that_fails_to_darken_does_not_stop_the_blank),
	KUNIT_CASE(failed_refresh_makes_the_next_wake_cold),
	KUNIT_CASE(power_down_steps_are_tried_twice),
	KUNIT_CASE(action_runs_only_with_power),
	KUNIT_CASE_PARAM(action_darkens_only_an_unshared_backlight, other_node_gen_params),
	KUNIT_CASE(init_fails_unless_it_can_watch_the_supplies),
	KUNIT_CASE(add_fails_unless_it_can_watch_for_reboot),
	KUNIT_CASE(resume_retries_a_power_up_that_failed_in_suspend),
	KUNIT_CASE(supply_behind_a_switch_is_up_only_while_held),
	KUNIT_CASE(enable_line_comes_last_and_the_delays_repeat),
	KUNIT_CASE(enable_line_comes_first_without_a_logic_supply),
	KUNIT_CASE(stuck_enable_line_is_tried_twice),
	KUNIT_CASE_PARAM(generic_power_and_warnings_need_asking_for, opt_in_gen_params),
	KUNIT_CASE_PARAM(voltage_is_unknown_behind_a_bias_ic, second_supply_gen_params),
	KUNIT_CASE(device_without_a_node_is_harmless),
	KUNIT_CASE(choice_must_be_one_cell_from_the_list),
	KUNIT_CASE(keyword_must_be_within_the_count),
	KUNIT_CASE_PARAM(only_the_first_broken_limit_is_reported, timing_gen_params),
	KUNIT_CASE(totals_must_fit_a_drm_mode),
	{ }
};

static struct kunit_suite helpers_suite = {
	.name = "helpers",
	.init = wait_for_the_rate_limit,
	.test_cases = helpers_cases,
};

kunit_test_suite(helpers_suite);

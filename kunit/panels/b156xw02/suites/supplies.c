// SPDX-License-Identifier: GPL-2.0-only
/* VDD and VEDID as real boards describe them, and the first power-up, which reads the ROM. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/regulator/driver.h>

#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "../model/model.h"
#include "suites/node.h"
#include "suites/test-board.h"

#define ROM_ON_VDD	"-panel/vedid-supply; chip/vedid-net = \"vdd\";"
#define ENABLE_LINE	"panel/enable-gpios = <&gpio 6 0>; regulator-vdd/regulator-always-on;" \
			"regulator-vdd/tft-bench,behind-enable;"
#define SOC(name)	"board/tft-bench,soc = \"" name "\";"

/* The kernel's own fixed regulator with no GPIO, which always reports that it is enabled */
#define WIRE_A(from)	"board/regulator-a/compatible = \"regulator-fixed\";"	\
			"regulator-a/regulator-name = \"a\";"			\
			"regulator-a/vin-supply = <&regulator-" from ">;"
#define WIRE_B(from)	"board/regulator-b/compatible = \"regulator-fixed\";"	\
			"regulator-b/regulator-name = \"b\";"			\
			"regulator-b/vin-supply = <&regulator-" from ">;"

static int supplies_init(struct kunit *test)
{
	board_load(test, b156xw02);

	return 0;
}

static struct bench_net *vdd(void)
{
	return bench_net("vdd", BENCH_RAIL);
}

static void expect_picture_from_the_rom(struct kunit *test)
{
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_INFO, "using the ROM's EDID"), 1);
}

static const struct panel_case wirings[] = {
	{ "ROM on VDD", ROM_ON_VDD },
	{ "VDD named twice", ROM_ON_VDD "panel/vedid-supply = <&regulator-vdd>" },
	{ "VEDID switched from VDD", "regulator-vedid/vin-supply = <&regulator-vdd>" },
	{ "VDD is a wire", ROM_ON_VDD WIRE_A("vdd")
	  "panel/power-supply = <&regulator-a>" },
	{ "VEDID is a wire from VDD", ROM_ON_VDD WIRE_A("vdd")
	  "panel/vedid-supply = <&regulator-a>" },
	{ "VDD is a wire from VEDID", ROM_ON_VDD WIRE_A("vdd")
	  "panel/power-supply = <&regulator-a>; panel/vedid-supply = <&regulator-vdd>" },
	{ "both are wires", ROM_ON_VDD WIRE_A("vdd") WIRE_B("vdd")
	  "panel/power-supply = <&regulator-a>; panel/vedid-supply = <&regulator-b>" },
	{ "an enable line switches VDD", ROM_ON_VDD ENABLE_LINE },
	{ "an enable line, and VDD named twice",
	  ROM_ON_VDD ENABLE_LINE "panel/vedid-supply = <&regulator-vdd>" },
	{ "VEDID is a wire from its own switch", WIRE_A("vedid")
	  "panel/vedid-supply = <&regulator-a>" },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

static void start_wired(struct kunit *test)
{
	board_start_with(test, ((const struct panel_case *)test->param_value)->edit);
}

static void modeset_takes_over_the_power_up(struct kunit *test)
{
	start_wired(test);
	expect_picture_from_the_rom(test);
	msleep(100);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
	KUNIT_EXPECT_EQ(test, vdd()->rises, 1);
	board_expect_checked(test, "off-time");

	client_blank(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

static void vdd_goes_off_if_no_modeset_follows(struct kunit *test)
{
	start_wired(test);
	client_list_modes(test);
	client_list_modes(test);
	msleep(50);
	KUNIT_EXPECT_EQ(test, vdd()->rises, 1);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
	KUNIT_EXPECT_EQ(test, b156xw02_model()->rom.num_bytes, 128);
	board_expect_checked(test, "vdd-held-without-lvds");
	expect_picture_from_the_rom(test);
}

static void boot_loaders_vdd_stays_on(struct kunit *test)
{
	board_edit(test, "regulator-vdd/regulator-boot-on; regulator-vedid/regulator-boot-on");
	board_edit(test, "gpio/tft-bench,pull-ups = \"enable\"");
	start_wired(test);
	client_list_modes(test);
	msleep(100);
	KUNIT_EXPECT_NE(test, vdd()->value, 0);
	expect_picture_from_the_rom(test);
	KUNIT_EXPECT_EQ(test, vdd()->rises, 1);
}

/* The model checks T2 and T7 on both sides of the deadline. */
static unsigned int count_takeovers(struct kunit *test, const char *edit)
{
	unsigned int ms, takeovers = 0;

	for (ms = 0; ms <= 45; ms += 5) {
		board_start_with(test, edit);
		client_list_modes(test);
		usleep_range(ms * 1000, ms * 1000 + 1);
		expect_picture_from_the_rom(test);
		takeovers += vdd()->rises == 1;
		board_unload(test);
		supplies_init(test);
	}

	return takeovers;
}

/* The ROM takes 12 ms to read. That leaves 28 ms, or 8 ms if a bridge may delay the video. */
static void modeset_may_come_at_any_time(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, count_takeovers(test, ROM_ON_VDD), 6);
	KUNIT_EXPECT_EQ(test, count_takeovers(test, ROM_ON_VDD SOC("sn65dsi83")), 2);
}

static void expect_vdd_pulse(struct kunit *test, const char *edit, int ms)
{
	board_start_with(test, edit);
	client_list_modes(test);
	ssleep(1);
	KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST(vdd()->fell_ns - vdd()->rose_ns, NSEC_PER_MSEC),
			ms);
	board_unload(test);
	supplies_init(test);
}

static void vdd_waits_for_as_long_as_is_safe(struct kunit *test)
{
	expect_vdd_pulse(test, ROM_ON_VDD, 40);
	expect_vdd_pulse(test, ROM_ON_VDD SOC("imx6"), 40);
	expect_vdd_pulse(test, ROM_ON_VDD SOC("sn65dsi83"), 20);
}

static void rom_is_not_addressed_while_vedid_is_off(struct kunit *test)
{
	board_start(test);
	expect_picture_from_the_rom(test);
	KUNIT_EXPECT_EQ(test, b156xw02_model()->rom.num_unanswered, 0);
}

static void rom_read_leaves_a_shared_backlight_on(struct kunit *test)
{
	board_edit(test, ROM_ON_VDD);
	node_leaves_a_shared_backlight_on(test);
}

static const struct panel_case live_wirings[] = {
	{ "always-on parent", WIRE_A("vdd") "panel/power-supply = <&regulator-a>;"
			      "regulator-vdd/regulator-always-on" },
	{ "always-on wire", WIRE_A("vdd") "panel/power-supply = <&regulator-a>;"
			    "regulator-a/regulator-always-on; regulator-vdd/regulator-boot-on" },
};

KUNIT_ARRAY_PARAM_DESC(live_wiring, live_wirings, name);

static void no_off_time_behind_a_live_wire(struct kunit *test)
{
	start_wired(test);
	client_list_modes(test);
	KUNIT_EXPECT_LE(test, client_light(test), 231 * NSEC_PER_MSEC);
}

static struct kunit_case supplies_cases[] = {
	KUNIT_CASE_PARAM(modeset_takes_over_the_power_up, wiring_gen_params),
	KUNIT_CASE_PARAM(vdd_goes_off_if_no_modeset_follows, wiring_gen_params),
	KUNIT_CASE_PARAM(boot_loaders_vdd_stays_on, wiring_gen_params),
	KUNIT_CASE(modeset_may_come_at_any_time),
	KUNIT_CASE(vdd_waits_for_as_long_as_is_safe),
	KUNIT_CASE(rom_is_not_addressed_while_vedid_is_off),
	KUNIT_CASE(rom_read_leaves_a_shared_backlight_on),
	KUNIT_CASE_PARAM(no_off_time_behind_a_live_wire, live_wiring_gen_params),
	{ }
};

static struct kunit_suite supplies_suite = {
	.name = "b156xw02-supplies",
	.init = supplies_init,
	.test_cases = supplies_cases,
};

kunit_test_suite(supplies_suite);

/*
 * regulator_late_cleanup() calls the regulator's driver, and notifies no consumer. It runs once
 * after boot, so this must be the first test on the kernel's defaults. Other runs imitate it.
 */
static void late_clean_up_starts_the_off_time(struct kunit *test)
{
	struct regulator_dev *rdev;

	board_start_with(test, "regulator-vdd/regulator-boot-on");
	client_list_modes(test);
	rdev = dev_get_drvdata(board_device(test, "regulator-vdd"));
	KUNIT_ASSERT_NE(test, vdd()->value, 0);

	if (on_kernel_defaults) {
		while (vdd()->value && ktime_get_seconds() < 60)
			msleep(100);
	} else {
		ssleep(30);
		KUNIT_ASSERT_EQ(test, rdev->desc->ops->disable(rdev), 0);
	}
	KUNIT_ASSERT_EQ(test, vdd()->value, 0);

	expect_picture_from_the_rom(test);
	board_expect_checked(test, "off-time");
}

static struct kunit_case clean_up_cases[] = {
	KUNIT_CASE(late_clean_up_starts_the_off_time),
	{ }
};

static struct kunit_suite clean_up_suite = {
	.name = "lifecycle-clean-up",
	.init = supplies_init,
	.test_cases = clean_up_cases,
};

kunit_test_suite(clean_up_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* The ILI9322 driver's probe, sequence and sysfs files, and the DIR-685. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/pm.h>
#include <linux/regmap.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "bench/fault.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "../model/model.h"

#define TEN_FRAMES_US	167025

#define NO_RESET	"-panel/reset-gpios; chip/tft-bench,no-reset-line;"
#define ALWAYS_ON	"regulator-vcc/regulator-always-on; regulator-vci/regulator-always-on;"
#define PARALLEL	"panel/ilitek,input = \"parallel-rgb-through\";"
#define SPI_GPIO	"spi/compatible = \"spi-gpio\"; spi/cs-gpios = <&gpio 2 1>;" \
			"spi/sck-gpios = <&gpio 3 0>; spi/mosi-gpios = <&gpio 4 0>;"

static void start(struct kunit *test, const char *edit)
{
	board_load(test, ili9322);
	board_start_with(test, edit);
}

static const struct wiring {
	const char *name;
	const char *edit;
	bool deaf;
} wirings[] = {
	{ "every pin", "" },
	{ "late clock", "display/tft-bench,late-clock" },
	{ "no reset line", NO_RESET },
	{ "fixed rails", ALWAYS_ON },
	{ "nothing but SPI", ALWAYS_ON NO_RESET
	  "-panel/vcc-supply; -panel/iovcc-supply; -panel/vci-supply" },
	{ "left awake", ALWAYS_ON NO_RESET "chip/tft-bench,left-awake" },
	{ "mode 3", "panel/spi-cpol; panel/spi-cpha" },
	{ "8-bit controller", "spi/tft-bench,8-bit-only" },
	{ "50 MHz asked for", "panel/spi-max-frequency = <50000000>" },
	{ "spi-3wire", "panel/spi-3wire" },
	{ "spi-gpio, shared data line", SPI_GPIO "panel/spi-3wire" },
	{ "controller with no MISO", PARALLEL "spi/tft-bench,no-miso", true },
	{ "node with no MISO", PARALLEL "panel/spi-rx-bus-width = <0>", true },
	{ "spi-gpio with no MISO", PARALLEL SPI_GPIO, true },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

/* Reset, standby, only what differs from the reset values, and wake. */
static void sends_the_sequence_in_time(struct kunit *test)
{
	static const u16 expected[] = { 0x0400, 0x0401, 0x07ee, 0x065f, 0x3008, 0x07ef };
	const struct wiring *wiring = test->param_value;
	struct ili9322_model *model;

	start(test, wiring->edit);
	model = ili9322_model();
	panel_expect_accepted(test, NULL);
	KUNIT_EXPECT_EQ(test, model->num_frames == 0, wiring->deaf);

	model->num_frames = 0;
	panel_expect_light_in(test, 40000 + TEN_FRAMES_US);
	KUNIT_EXPECT_EQ(test, model->num_frames, ARRAY_SIZE(expected));
	KUNIT_EXPECT_MEMEQ(test, model->frames, expected, sizeof(expected));
	KUNIT_EXPECT_TRUE(test, client_sees_picture());

	model->num_frames = 0;
	client_blank(test);
	KUNIT_EXPECT_EQ(test, model->num_frames, 1);
	KUNIT_EXPECT_EQ(test, model->frames[0], 0x07ee);
}

static void modeset_takes_over_the_power_up_of_probe(struct kunit *test)
{
	struct bench_net *vci;

	start(test, "");
	vci = bench_net("vci", BENCH_RAIL);
	usleep_range(39000, 39001);
	panel_expect_light_in(test, TEN_FRAMES_US);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
	KUNIT_EXPECT_EQ(test, vci->rises, 1);
}

static void power_of_probe_goes_off_without_a_modeset(struct kunit *test)
{
	struct bench_net *vci;

	start(test, "");
	vci = bench_net("vci", BENCH_RAIL);
	ssleep(1);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
	KUNIT_EXPECT_EQ(test, DIV_ROUND_CLOSEST(vci->fell_ns - vci->rose_ns, NSEC_PER_MSEC), 80);
}

/* The ID, reset, standby and the OTP's programming registers are not settings. */
static bool is_setting(unsigned int reg)
{
	return (reg >= 0x01 && reg <= 0x17 && reg != 0x04 && reg != 0x07) ||
	       reg == 0x30 || reg == 0x42;
}

/* A wrong reset value in the cache would be a setting that is never sent. */
static void cache_holds_the_chips_settings_and_nothing_else(struct kunit *test)
{
	unsigned int reg, value, frames;
	struct regmap *map;

	start(test, "");
	client_light(test);
	map = dev_get_regmap(board_device(test, "panel"), NULL);
	KUNIT_ASSERT_NOT_NULL(test, map);

	frames = panel_spi_frames();
	for (reg = 0; reg < 0x80; reg++) {
		bool readable = !regmap_read(map, reg, &value);

		KUNIT_ASSERT_EQ_MSG(test, readable, is_setting(reg), "R%02X", reg);
		if (readable)
			KUNIT_EXPECT_EQ_MSG(test, value, ili9322_model()->regs[reg], "R%02X", reg);
	}
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);
}

static const struct panel_case strangers[] = {
	{ "wrong chip", "chip/tft-bench,chip-id = <0x93>", "ID is 0x93, must be 0x96" },
	{ "silent chip", "chip/tft-bench,chip-id = <0>", "ID is 0x00, must be 0x96" },
	{ "wrong chip, input named", PARALLEL "chip/tft-bench,chip-id = <0xff>", "ID is 0xff" },
	{ "no way to read the straps", "spi/tft-bench,no-miso", "ilitek,input is absent, must be" },
	{ "blank OTP", "panel/ilitek,otp-vcom-high", "this chip's OTP is blank" },
};

KUNIT_ARRAY_PARAM_DESC(stranger, strangers, name);

static void probe_refuses_with_the_rails_off(struct kunit *test)
{
	const struct panel_case *stranger = test->param_value;

	start(test, stranger->edit);
	panel_expect_refused(test, stranger->message);
}

static void expect_levels(struct kunit *test, u8 contrast, u8 brightness)
{
	KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x0e], contrast);
	KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x0f], brightness);
}

static void levels_change_at_once_or_at_the_next_wake(struct kunit *test)
{
	struct device *dev;
	unsigned int frames;

	start(test, "");
	panel_expect_file(test, "contrast", "8\n");
	panel_expect_file(test, "brightness", "0\n");

	frames = panel_spi_frames();
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "contrast", "15\n"), 0);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);
	client_light(test);
	expect_levels(test, 15, 0x80);

	KUNIT_EXPECT_EQ(test, panel_write_file(test, "brightness", "-128"), 0);
	expect_levels(test, 15, 0x00);
	KUNIT_EXPECT_FALSE(test, client_sees_picture());

	client_blank(test);
	panel_expect_file(test, "brightness", "-128\n");
	client_light(test);
	expect_levels(test, 15, 0x00);

	dev = board_device(test, "panel");
	KUNIT_EXPECT_EQ(test, dev->driver->pm->suspend(dev), 0);
	frames = panel_spi_frames();
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "contrast", "1"), 0);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);
	KUNIT_EXPECT_EQ(test, dev->driver->pm->resume(dev), 0);
	expect_levels(test, 1, 0x00);
}

/* The chip keeps the old value in standby, and the cache has nothing to send. */
static void level_returns_to_its_reset_value_while_dark(struct kunit *test)
{
	start(test, ALWAYS_ON NO_RESET);
	client_light(test);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "brightness", "127"), 0);
	expect_levels(test, 8, 0xff);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "brightness", "0"), 0);
	client_light(test);
	expect_levels(test, 8, 0x80);
}

static void bad_or_failed_write_changes_nothing(struct kunit *test)
{
	start(test, "");
	client_light(test);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "contrast", "0"), -ERANGE);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "contrast", "16"), -ERANGE);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "brightness", "128"), -ERANGE);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "brightness", "-129"), -ERANGE);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "brightness", "high"), -EINVAL);

	bench_fault_arm(BENCH_FAULT_SPI_LATE, 0, 1);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "contrast", "3"), -EIO);
	panel_expect_file(test, "contrast", "8\n");
	expect_levels(test, 8, 0x80);
}

static void vreg1out_outside_the_table_is_obeyed_with_a_warning(struct kunit *test)
{
	start(test, PARALLEL "spi/tft-bench,no-miso");
	client_light(test);
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "vreg1out_microvolt", "5600000"), 0);
	KUNIT_EXPECT_EQ(test, ili9322_vreg1out_uv(ili9322_model()->regs), 5600000);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "is 5600000, outside"), 1);
	client_blank(test);
	board_expect_broken(test, "vreg1out-drive");
}

static void otp_can_be_read_and_used(struct kunit *test)
{
	start(test, "chip/tft-bench,otp = <0xbb>; panel/ilitek,otp-vcom-high");
	panel_expect_file(test, "otp_writes", "2\n");
	panel_expect_file(test, "otp_vcom_high_percent", "96\n");
	client_light(test);
	KUNIT_EXPECT_EQ(test, ili9322_vcomh_percent(ili9322_model()->regs), 96);

	/* The chip ignores its register for the high level, but not that for the amplitude. */
	KUNIT_EXPECT_FALSE(test, panel_has_file(test, "vcom_high_percent"));
	KUNIT_EXPECT_FALSE(test, panel_has_file(test, "vcom_high_percent_available"));
	KUNIT_EXPECT_EQ(test, panel_write_file(test, "vcom_amplitude_percent", "100"), 0);
	KUNIT_EXPECT_EQ(test, ili9322_vcom_amplitude_percent(ili9322_model()->regs), 100);
	KUNIT_EXPECT_EQ(test, ili9322_vcomh_percent(ili9322_model()->regs), 96);
}

static void otp_has_no_value_if_blank_or_out_of_reach(struct kunit *test)
{
	char text[8];

	start(test, "");
	panel_expect_file(test, "otp_writes", "0\n");
	KUNIT_EXPECT_EQ(test, panel_read_file(test, "otp_vcom_high_percent", text, 8), -ENODATA);
	board_unload(test);

	start(test, PARALLEL "spi/tft-bench,no-miso");
	KUNIT_EXPECT_EQ(test, panel_read_file(test, "otp_writes", text, 8), -ENOENT);
	panel_expect_file(test, "contrast", "8\n");
}

static const struct panel_case routers[] = {
	{ "the switch cuts the chip", "" },
	{ "it does not", "chip/vcc-net = \"logic\"; chip/iovcc-net = \"logic\";"
			 "chip/vci-net = \"logic\"; chip/tft-bench,left-awake" },
};

KUNIT_ARRAY_PARAM_DESC(router, routers, name);

static void dir_685_node_works_unchanged(struct kunit *test)
{
	static const u8 vendors[0x18] = {
		0x96, 0x16, 0x36, 0x0a, 0x01, 0x22, 0xbf, 0xef, 0x00, 0x80, 0x61, 0x01,
		0x44, 0x0a, 0x08, 0x80, 0xa7, 0x57, 0x73, 0x72, 0x73, 0x55, 0x17, 0x62,
	};
	struct bench_net *backlight;
	struct drm_connector *connector;
	struct drm_display_mode *mode;
	int round;

	board_load(test, dir_685);
	board_start_with(test, ((const struct panel_case *)test->param_value)->edit);
	panel_expect_accepted(test, NULL);

	connector = client_connector(test);
	KUNIT_ASSERT_TRUE(test, list_is_singular(&connector->modes));
	mode = list_first_entry(&connector->modes, struct drm_display_mode, head);
	KUNIT_EXPECT_STREQ(test, mode->name, "640x480");
	KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(mode), 60);
	KUNIT_EXPECT_EQ(test, connector->display_info.bus_flags,
			DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE);
	KUNIT_EXPECT_EQ(test, connector->display_info.width_mm, 65);
	KUNIT_EXPECT_EQ(test, connector->display_info.height_mm, 50);

	/* The node has no backlight, so the test is the lamp. */
	backlight = bench_net("backlight", BENCH_LOGIC);
	for (round = 0; round < 2; round++) {
		client_light(test);
		KUNIT_EXPECT_MEMEQ(test, ili9322_model()->regs + 1, vendors + 1,
				   sizeof(vendors) - 1);
		KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x30], 0x09);
		bench_net_set(backlight, 1);
		KUNIT_EXPECT_TRUE(test, client_sees_picture());
		bench_net_set(backlight, 0);
		client_blank(test);
		KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
	}
}

static void dir_685_takes_only_its_own_size(struct kunit *test)
{
	board_load(test, dir_685);
	board_start_with(test, PANEL_TIMING(27000000, 641, 92, 1, 125, 480, 9, 2, 34));
	panel_expect_refused(test, "hactive is 641, must be 640\n");
	board_unload(test);

	board_load(test, dir_685);
	board_start_with(test, PANEL_TIMING(27000000, 640, 92, 1, 125, 481, 9, 2, 34));
	panel_expect_refused(test, "vactive is 481, must be 480\n");
}

static void dir_685_keeps_its_back_porch_with_the_input_named(struct kunit *test)
{
	board_load(test, dir_685);
	board_start_with(test, "panel/ilitek,input = \"bt656-640\";"
			 PANEL_TIMING(27000000, 640, 92, 1, 125, 480, 9, 2, 34));
	client_light(test);
	KUNIT_EXPECT_EQ(test, ili9322_model()->regs[0x08], 0x00);
}

/* Probe makes three writes, and then three reads. */
static void each_failed_transfer_fails_the_probe(struct kunit *test)
{
	unsigned int transfer;

	for (transfer = 0; transfer < 3 + 3; transfer++) {
		board_load(test, ili9322);
		bench_fault_arm(BENCH_FAULT_SPI, transfer, 1);
		board_start(test);
		KUNIT_EXPECT_FALSE(test, panel_is_bound(test));
		KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, "cannot read the chip"), 1);
		KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
		board_unload(test);
	}
}

static u8 reported_input;

static int corrupt_r06(struct notifier_block *notifier, unsigned long event, void *net)
{
	if (bench_chip())
		ili9322_model()->regs[0x06] = reported_input << 4 | 0x0f;

	return NOTIFY_OK;
}

/* No setting of the IF pins gives these codes, but noise on SDO can. */
static void input_that_does_not_exist_fails_the_probe(struct kunit *test)
{
	static struct notifier_block notifier = { .notifier_call = corrupt_r06 };
	static const u8 codes[] = { 4, 12 };
	struct bench_net *cs;
	int i;

	for (i = 0; i < ARRAY_SIZE(codes); i++) {
		reported_input = codes[i];
		board_load(test, ili9322);
		cs = bench_net("cs", BENCH_LOGIC);
		raw_notifier_chain_register(&cs->watchers, &notifier);
		board_start(test);
		raw_notifier_chain_unregister(&cs->watchers, &notifier);
		panel_expect_refused(test, "which does not exist");
		board_unload(test);
	}
}

static struct kunit_case ili9322_cases[] = {
	KUNIT_CASE_PARAM(sends_the_sequence_in_time, wiring_gen_params),
	KUNIT_CASE(modeset_takes_over_the_power_up_of_probe),
	KUNIT_CASE(power_of_probe_goes_off_without_a_modeset),
	KUNIT_CASE(cache_holds_the_chips_settings_and_nothing_else),
	KUNIT_CASE_PARAM(probe_refuses_with_the_rails_off, stranger_gen_params),
	KUNIT_CASE(levels_change_at_once_or_at_the_next_wake),
	KUNIT_CASE(level_returns_to_its_reset_value_while_dark),
	KUNIT_CASE(bad_or_failed_write_changes_nothing),
	KUNIT_CASE(vreg1out_outside_the_table_is_obeyed_with_a_warning),
	KUNIT_CASE(otp_can_be_read_and_used),
	KUNIT_CASE(otp_has_no_value_if_blank_or_out_of_reach),
	KUNIT_CASE_PARAM(dir_685_node_works_unchanged, router_gen_params),
	KUNIT_CASE(dir_685_takes_only_its_own_size),
	KUNIT_CASE(dir_685_keeps_its_back_porch_with_the_input_named),
	KUNIT_CASE(each_failed_transfer_fails_the_probe),
	KUNIT_CASE(input_that_does_not_exist_fails_the_probe),
	{ }
};

static struct kunit_suite ili9322_suite = {
	.name = "ili9322",
	.test_cases = ili9322_cases,
};

kunit_test_suite(ili9322_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* The A070VW04 driver's sequences, and its recovery from static discharge. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/pm.h>

#include "bench/fault.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/file.h"
#include "harness/panel.h"
#include "../model/model.h"

#define TEN_FRAMES_US	161613
#define COLD_US		(30000 + TEN_FRAMES_US)
#define OFF_TIME_MS	500

#define ALWAYS_ON(rail)	"regulator-" #rail "/regulator-always-on;"
#define BIAS_ON		"regulator-avdd/regulator-always-on; regulator-vgl/regulator-always-on;" \
			"regulator-vgh/regulator-always-on;"
#define ALL_ON		"regulator-vdd/regulator-always-on; regulator-gvcc/regulator-always-on;" \
			BIAS_ON
#define NO_SUPPLIES	"-panel/vdd-supply; -panel/gvcc-supply; -panel/avdd-supply;" \
			"-panel/vgl-supply; -panel/vgh-supply;"

static void start_v3(struct kunit *test, const char *edit)
{
	board_load(test, a070vw04_v3);
	board_start_with(test, edit);
	msleep(OFF_TIME_MS);
}

/* F.9 of each datasheet, after the global reset and once more a frame later. */
static void expect_frames(struct kunit *test, const u16 *recommended, unsigned int count)
{
	const struct a070vw04_model *model = a070vw04_model();

	KUNIT_ASSERT_EQ(test, model->num_frames, 1 + 2 * count);
	KUNIT_EXPECT_EQ(test, model->frames[0], 0x02d1);
	KUNIT_EXPECT_MEMEQ(test, model->frames + 1, recommended, count * sizeof(u16));
	KUNIT_EXPECT_MEMEQ(test, model->frames + 1 + count, recommended, count * sizeof(u16));
}

static const struct panel_case wirings[] = {
	{ "a switch for each rail", "" },
	{ "late clock", "display/tft-bench,late-clock" },
	{ "one switch for the logic", "panel/gvcc-supply = <&regulator-vdd>;"
				      "chip/gvcc-net = \"vdd\"" },
	{ "fixed logic", ALWAYS_ON(vdd) ALWAYS_ON(gvcc) },
	{ "no supplies", ALL_ON NO_SUPPLIES },
	{ "mode 0", "-panel/spi-cpol; -panel/spi-cpha" },
	{ "8-bit controller", "spi/tft-bench,8-bit-only" },
	{ "no MISO", "spi/tft-bench,no-miso" },
	{ "spi-3wire", "panel/spi-3wire" },
	{ "20 MHz asked for", "panel/spi-max-frequency = <20000000>" },
	{ "spi-gpio", "spi/compatible = \"spi-gpio\"; spi/cs-gpios = <&gpio 2 1>;"
		      "spi/sck-gpios = <&gpio 3 0>; spi/mosi-gpios = <&gpio 4 0>;"
		      "gpio/tft-bench,write-ns = <160>" },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

static void v3_gets_its_registers_in_time(struct kunit *test)
{
	static const u16 recommended[] = { 0x02d3, 0x116f, 0x2080, 0x3008, 0x419f, 0x61ce };
	const struct panel_case *wiring = test->param_value;

	start_v3(test, wiring->edit);
	panel_expect_accepted(test, NULL);
	panel_expect_light_in(test, COLD_US);
	expect_frames(test, recommended, ARRAY_SIZE(recommended));
	KUNIT_EXPECT_TRUE(test, client_sees_picture());

	a070vw04_model()->num_frames = 0;
	client_blank(test);
	KUNIT_EXPECT_EQ(test, a070vw04_model()->num_frames, 1);
	KUNIT_EXPECT_EQ(test, a070vw04_model()->frames[0], 0x02d2);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

static void v4_never_gets_r1(struct kunit *test)
{
	static const u16 recommended[] = { 0x02d3, 0x2080, 0x3008, 0x419f, 0x61ce };

	board_load(test, a070vw04_v4);
	board_start(test);
	client_light(test);
	expect_frames(test, recommended, ARRAY_SIZE(recommended));

	a070vw04_model()->num_frames = 0;
	ssleep(1);
	KUNIT_ASSERT_EQ(test, a070vw04_model()->num_frames, ARRAY_SIZE(recommended));
	KUNIT_EXPECT_MEMEQ(test, a070vw04_model()->frames, recommended, sizeof(recommended));
}

/* The GVCC regulator plays the enable input of a bias chip, whose outputs stay up here. */
static void one_regulator_for_three_rails(struct kunit *test)
{
	start_v3(test, ALWAYS_ON(vdd) BIAS_ON "chip/gvcc-net = \"vdd\"; -panel/gvcc-supply;"
		 "panel/avdd-supply = <&regulator-gvcc>; panel/vgl-supply = <&regulator-gvcc>;"
		 "panel/vgh-supply = <&regulator-gvcc>");
	panel_expect_accepted(test, NULL);
	client_light(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 1);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

static void sleeps_only_the_rest_of_the_off_time(struct kunit *test)
{
	start_v3(test, "");
	client_light(test);
	client_blank(test);
	mdelay(200);
	panel_expect_light_in(test, 300000 + COLD_US);
}

static void wakes_from_standby_without_a_reset(struct kunit *test)
{
	start_v3(test, ALL_ON);
	client_light(test);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, a070vw04_model()->state, A070VW04_STANDBY);
	panel_expect_light_in(test, TEN_FRAMES_US);
	KUNIT_EXPECT_EQ(test, a070vw04_model()->num_resets, 1);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void takes_over_from_a_boot_loader(struct kunit *test)
{
	start_v3(test, ALL_ON "chip/tft-bench,left-awake");
	client_light(test);
	KUNIT_EXPECT_EQ(test, a070vw04_model()->num_resets, 1);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void read_registers(u16 *values)
{
	int reg;

	for (reg = 0; reg < A070VW04_NUM_REGS; reg++)
		values[reg] = a070vw04_reg(a070vw04_model(), reg);
}

/* Each is hit just after a rewrite, which is the worst time. */
static void heals_each_register_within_a_second(struct kunit *test)
{
	static const struct {
		u8 reg;
		u16 flipped;
	} hits[] = {
		{ 0, 0x001 }, { 0, 0x002 }, { 0, 0x7fc }, { 1, 0x3ff }, { 2, 0x0ff },
		{ 3, 0x1ff }, { 4, 0x1ff }, { 6, 0x3ff },
	};
	u16 good[A070VW04_NUM_REGS], now[A070VW04_NUM_REGS];
	int i;

	start_v3(test, "panel/flip-vertical; panel/auo,unwired-gamma-inputs = <3>;"
		 PANEL_TIMING(33000000, 800, 56, 100, 100, 480, 5, 3, 17));
	client_light(test);
	read_registers(good);

	for (i = 0; i < ARRAY_SIZE(hits); i++) {
		for (a070vw04_model()->num_frames = 0; a070vw04_model()->num_frames < 6;)
			usleep_range(19999, 20000);
		a070vw04_corrupt(a070vw04_model(), hits[i].reg,
				 good[hits[i].reg] ^ hits[i].flipped);
		read_registers(now);
		KUNIT_EXPECT_MEMNEQ(test, now, good, sizeof(good));

		usleep_range(979999, 980000);
		read_registers(now);
		KUNIT_EXPECT_MEMEQ_MSG(test, now, good, sizeof(good), "hit %d", i);
		KUNIT_EXPECT_TRUE(test, client_sees_card(CLIENT_FLIP_Y, 0xffffff));
	}
}

static void rewriting_shows_nothing(struct kunit *test)
{
	int look;

	start_v3(test, "panel/flip-horizontal");
	client_light(test);
	a070vw04_model()->num_frames = 0;
	for (look = 0; look < 120; look++) {
		usleep_range(15999, 16000);
		KUNIT_ASSERT_TRUE(test, client_sees_card(CLIENT_FLIP_X, 0xffffff));
	}
	KUNIT_EXPECT_EQ(test, a070vw04_model()->num_frames, 2 * 6);
}

static void rewriting_goes_on_after_an_error(struct kunit *test)
{
	start_v3(test, "");
	client_light(test);
	a070vw04_corrupt(a070vw04_model(), 2, 0);
	bench_fault_arm(BENCH_FAULT_SPI, 0, 1);
	ssleep(1);
	KUNIT_EXPECT_FALSE(test, client_sees_picture());
	ssleep(1);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

#define REFRESH_MS(chip)	"/sys/module/panel_auo_" chip "/parameters/refresh_ms"

static void period_is_a_second_by_default(struct kunit *test)
{
	char text[16];

	file_read_text(REFRESH_MS("a070vw04"), text, sizeof(text));
	KUNIT_EXPECT_STREQ(test, text, "1000\n");
}

static void period_0_stops_rewriting(struct kunit *test)
{
	start_v3(test, "");
	client_light(test);
	panel_set_parameter(test, "refresh_ms", 0);
	a070vw04_model()->num_frames = 0;
	ssleep(10);
	KUNIT_EXPECT_EQ(test, a070vw04_model()->num_frames, 0);
}

/* Each rewrite of the V3 has six frames. */
static unsigned int count_rewrites(struct kunit *test, unsigned int period_ms)
{
	a070vw04_model()->num_frames = 0;
	panel_set_parameter(test, "refresh_ms", period_ms);
	msleep(700);

	return a070vw04_model()->num_frames / 6;
}

static void new_period_takes_effect_at_once(struct kunit *test)
{
	start_v3(test, "");
	panel_set_parameter(test, "refresh_ms", 0);
	client_light(test);

	KUNIT_EXPECT_EQ(test, count_rewrites(test, 3600000), 1);
	KUNIT_EXPECT_EQ(test, count_rewrites(test, 300), 3);
	KUNIT_EXPECT_EQ(test, count_rewrites(test, 3600000), 1);

	/* Neither a refused value nor another driver's period causes a rewrite. */
	a070vw04_model()->num_frames = 0;
	KUNIT_EXPECT_EQ(test, file_write_text(REFRESH_MS("a070vw04"), "soon"), -EINVAL);
	KUNIT_EXPECT_EQ(test, file_write_text(REFRESH_MS("a035vl01"), "0"), 0);
	ssleep(1);
	KUNIT_EXPECT_EQ(test, a070vw04_model()->num_frames, 0);

	client_blank(test);
	KUNIT_EXPECT_EQ(test, count_rewrites(test, 300), 0);
}

static void suspend(struct kunit *test)
{
	struct device *panel = board_device(test, "panel");

	panel->driver->pm->suspend(panel);
}

static void unbind(struct kunit *test)
{
	client_close();
	device_release_driver(board_device(test, "panel"));
}

static const struct ending {
	const char *name;
	void (*end)(struct kunit *test);
} endings[] = { { "blank", client_blank }, { "suspend", suspend }, { "unbind", unbind } };

KUNIT_ARRAY_PARAM_DESC(ending, endings, name);

/* At this period the work falls due several times during each step of the power-down. */
static void rewriting_never_outlives_the_picture(struct kunit *test)
{
	const struct ending *ending = test->param_value;
	const struct a070vw04_model *model;

	start_v3(test, "");
	panel_set_parameter(test, "refresh_ms", 1);
	client_light(test);
	msleep(50);
	ending->end(test);
	ssleep(2);

	model = a070vw04_model();
	KUNIT_ASSERT_GT(test, model->num_frames, 13 + 6);
	KUNIT_ASSERT_LE(test, model->num_frames, A070VW04_LOG_SIZE);
	KUNIT_EXPECT_EQ(test, model->frames[model->num_frames - 1], 0x02d2);
}

static struct kunit_case a070vw04_cases[] = {
	KUNIT_CASE_PARAM(v3_gets_its_registers_in_time, wiring_gen_params),
	KUNIT_CASE(v4_never_gets_r1),
	KUNIT_CASE(one_regulator_for_three_rails),
	KUNIT_CASE(sleeps_only_the_rest_of_the_off_time),
	KUNIT_CASE(wakes_from_standby_without_a_reset),
	KUNIT_CASE(takes_over_from_a_boot_loader),
	KUNIT_CASE(heals_each_register_within_a_second),
	KUNIT_CASE(rewriting_shows_nothing),
	KUNIT_CASE(rewriting_goes_on_after_an_error),
	KUNIT_CASE(period_is_a_second_by_default),
	KUNIT_CASE(period_0_stops_rewriting),
	KUNIT_CASE(new_period_takes_effect_at_once),
	KUNIT_CASE_PARAM(rewriting_never_outlives_the_picture, ending_gen_params),
	{ }
};

static struct kunit_suite a070vw04_suite = {
	.name = "a070vw04",
	.test_cases = a070vw04_cases,
};

kunit_test_suite(a070vw04_suite);

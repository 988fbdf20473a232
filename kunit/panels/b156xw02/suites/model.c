// SPDX-License-Identifier: GPL-2.0-only
/* The B156XW02's model on its own: the tests drive its pins, with no driver. */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include "bench/video.h"
#include "harness/board.h"
#include "harness/glass.h"
#include "harness/violation.h"
#include "harness/pins.h"
#include "../model/model.h"

#define OTHER_MODEL	"chip/tft-bench,other-model;"
#define NO_ROM		"chip/tft-bench,no-rom;"
#define VEDID_ON_VDD	"chip/vedid-net = \"vdd\";"

#define JEIDA_18	MEDIA_BUS_FMT_RGB666_1X7X3_SPWG
#define JEIDA_24	MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA
#define VESA_24		MEDIA_BUS_FMT_RGB888_1X7X4_SPWG

#define EDID_MODE(polarity)	MODE(69300000, 1366, 32, 24, 10, 768, 3, 4, 31, polarity)
#define TOTALS(clock, h, v)	MODE(clock, 1366, 8, 8, (h) - 1382, 768, 1, 1, (v) - 770, 0)

/* How a board goes through a power cycle. Times are in nanoseconds, named as in 6.5. */
struct plan {
	struct videomode mode;
	u32 format;
	s32 vdd_uv;
	s32 vedid_uv;
	s32 vled_uv;
	s32 pwm_hz;
	s32 duty_ppm;
	u32 t2, t3, t4, t5, t7, t8, t9, t10, t11;
};

static const struct plan at_the_limits = {
	.mode = TOTALS(65000000, 1396, 776),
	.format = JEIDA_18,
	.vdd_uv = 3000000, .vedid_uv = 3000000, .vled_uv = 6000000,
	.pwm_hz = 700, .duty_ppm = 50000,
	.t2 = MS(50), .t3 = MS(200), .t4 = MS(200), .t5 = MS(50), .t7 = MS(500),
	.t8 = MS(10), .t9 = MS(10), .t10 = MS(10), .t11 = MS(10),
};

static struct plan plan;
static struct device_node *i2c_node;

static void set_duty(s32 ppm)
{
	bench_net_set(bench_net("pwm-duty", BENCH_PPM), ppm);
}

static void set_pwm(s32 hz)
{
	bench_net_set(bench_net("pwm", BENCH_CLOCK), hz);
}

static void start_pwm(void)
{
	set_duty(plan.duty_ppm);
	set_pwm(plan.pwm_hz);
}

static void stop_pwm(void)
{
	set_pwm(0);
	set_duty(0);
}

static void raise_vedid(void)
{
	pins_set_rail("vedid", plan.vedid_uv);
}

static void raise_vled(void)
{
	pins_set_rail("vled", plan.vled_uv);
}

static void power_on(void)
{
	pins_wait(plan.t7);
	pins_set_rail("vdd", plan.vdd_uv);
	raise_vedid();
}

static void power_off(void)
{
	pins_set_rail("vedid", 0);
	pins_set_rail("vdd", 0);
}

static void start_video(void)
{
	bench_video_set_formats(plan.format, JEIDA_18);
	bench_video_start(&plan.mode);
}

static void show_picture(void)
{
	power_on();
	pins_wait(plan.t2);
	start_video();
}

/* Takes T3 in all. */
static void light(void)
{
	pins_wait(plan.t3 - plan.t8 - plan.t9);
	raise_vled();
	pins_wait(plan.t8);
	start_pwm();
	pins_wait(plan.t9);
	pins_set("backlight", 1);
}

/* Takes T4 in all. */
static void darken(void)
{
	pins_set("backlight", 0);
	pins_wait(plan.t10);
	stop_pwm();
	pins_wait(plan.t11);
	pins_set_rail("vled", 0);
	pins_wait(plan.t4 - plan.t10 - plan.t11);
}

static void bring_up(void)
{
	show_picture();
	light();
}

static void take_down(void)
{
	darken();
	bench_video_stop();
	pins_wait(plan.t5);
	power_off();
}

static int transfer(u16 address, u16 flags, u8 *bytes, u16 count)
{
	struct i2c_msg msg = { .addr = address, .flags = flags, .len = count, .buf = bytes };
	struct i2c_adapter *adapter = of_get_i2c_adapter_by_node(i2c_node);
	int ret;

	if (!adapter)
		return -ENODEV;

	ret = i2c_transfer(adapter, &msg, 1);
	i2c_put_adapter(adapter);

	return min(ret, 0);
}

static int seek_rom(u8 offset)
{
	return transfer(0x50, 0, &offset, 1);
}

static int read_rom(u8 *bytes, u16 count)
{
	return transfer(0x50, I2C_M_RD, bytes, count);
}

/* The byte, or an error. */
static int next_rom_byte(void)
{
	u8 byte;

	return read_rom(&byte, 1) ?: byte;
}

static void load_board(struct kunit *test, const char *edits)
{
	plan = at_the_limits;
	board_load(test, bare);
	board_edit(test, "chip/compatible = \"tft-bench,auo-b156xw02-v3\";"
		   "backlight/status = \"disabled\"; %s", edits ?: "");
	i2c_node = board_node(test, "i2c");
}

static struct b156xw02_model *start_loaded_board(struct kunit *test)
{
	board_start(test);
	KUNIT_ASSERT_NOT_NULL(test, bench_chip());

	return b156xw02_model();
}

static struct b156xw02_model *start_board(struct kunit *test, const char *edits)
{
	load_board(test, edits);

	return start_loaded_board(test);
}

/* Each rule, broken */

static void hold_vdd_too_long(void)
{
	power_on();
	pins_wait(MS(50) + 1);
	power_off();
}

static void hold_vdd_too_long_after_a_cycle(void)
{
	bring_up();
	take_down();
	hold_vdd_too_long();
}

static void stay_off_briefly(void)
{
	power_on();
	power_off();
	plan.t7 = MS(500) - 1;
	power_on();
}

static void start_video_before_vdd(void)
{
	start_video();
	power_on();
	light();
	take_down();
}

static void drop_vdd_under_video(void)
{
	bring_up();
	darken();
	power_off();
}

static void light_early_after_a_pause(void)
{
	bring_up();
	darken();
	bench_video_stop();
	start_video();
	plan.t3 = MS(200) - 1;
	light();
}

static void light_without_video(void)
{
	power_on();
	light();
}

static void stop_video_while_lit(void)
{
	bring_up();
	bench_video_stop();
}

static void drop_vled_while_lit(void)
{
	bring_up();
	pins_set_rail("vled", 0);
}

static void enable_before_pwm(void)
{
	show_picture();
	pins_wait(plan.t3);
	pins_set("backlight", 1);
	light();
}

static void stop_pwm_while_lit(void)
{
	bring_up();
	stop_pwm();
}

static void speed_up_pwm_while_lit(void)
{
	bring_up();
	set_pwm(20000);
}

static void dim_too_far(void)
{
	bring_up();
	set_duty(49999);
}

static void dim_to_nothing(void)
{
	bring_up();
	set_duty(0);
}

static void write_unpowered_rom(void)
{
	u8 bytes[] = { 0x08, 0x12, 0x34 };

	transfer(0x50, 0, bytes, sizeof(bytes));
}

static void write_rom(void)
{
	u8 bytes[] = { 0x08, 0x12 };

	raise_vedid();
	transfer(0x50, 0, bytes, sizeof(bytes));
}

static const struct violation violations[] = {
	{ "vdd-voltage", 2999999, 3000000, SET(vdd_uv, 2999999) },
	{ "vdd-voltage", 3600001, 3600000, SET(vdd_uv, 3600001) },
	{ "vedid-voltage", 2999999, 3000000, SET(vedid_uv, 2999999) },
	{ "vedid-voltage", 3600001, 3600000, SET(vedid_uv, 3600001) },
	{ "vled-voltage", 5999999, 6000000, SET(vled_uv, 5999999) },
	{ "vled-voltage", 21000001, 21000000, SET(vled_uv, 21000001) },

	{ "vdd-to-lvds", MS(50) + 1, MS(50), SET(t2, MS(50) + 1) },
	{ "vdd-held-without-lvds", MS(50) + 1, MS(50), .trigger = hold_vdd_too_long },
	{ "vdd-held-without-lvds", MS(50) + 1, MS(50), .trigger = hold_vdd_too_long_after_a_cycle },
	{ "lvds-off-to-vdd-off", MS(50) + 1, MS(50), SET(t5, MS(50) + 1) },
	{ "off-time", MS(500) - 1, MS(500), .trigger = stay_off_briefly },
	{ "lvds-without-vdd", 1, 0, .trigger = start_video_before_vdd },
	{ "lvds-without-vdd", 1, 0, .trigger = drop_vdd_under_video },

	{ "lvds-to-backlight", MS(200) - 1, MS(200), SET(t3, MS(200) - 1) },
	{ "lvds-to-backlight", MS(200) - 1, MS(200), .trigger = light_early_after_a_pause },
	{ "backlight-off-to-lvds-off", MS(200) - 1, MS(200), SET(t4, MS(200) - 1) },
	{ "backlight-without-picture", 1, 0, .trigger = light },
	{ "backlight-without-picture", 1, 0, .trigger = light_without_video },
	{ "picture-lost-while-lit", 1, 0, .trigger = stop_video_while_lit },

	{ "vled-to-pwm", MS(10) - 1, MS(10), SET(t8, MS(10) - 1) },
	{ "pwm-to-led-enable", MS(10) - 1, MS(10), SET(t9, MS(10) - 1) },
	{ "pwm-to-led-enable", MS(180) + 1, MS(180), SET(t9, MS(180) + 1) },
	{ "led-disable-to-pwm-off", MS(10) - 1, MS(10), SET(t10, MS(10) - 1) },
	{ "led-disable-to-pwm-off", MS(180) + 1, MS(180), SET(t10, MS(180) + 1) },
	{ "pwm-off-to-vled-off", MS(10) - 1, MS(10), SET(t11, MS(10) - 1) },
	{ "pwm-without-vled", 1, 0, .trigger = start_pwm },
	{ "pwm-without-vled", 1, 0, .trigger = drop_vled_while_lit },
	{ "led-enable-without-pwm", 1, 0, .trigger = enable_before_pwm },
	{ "led-enable-without-pwm", 1, 0, .trigger = stop_pwm_while_lit },
	{ "pwm-frequency", 699, 700, SET(pwm_hz, 699) },
	{ "pwm-frequency", 2001, 2000, SET(pwm_hz, 2001) },
	{ "pwm-frequency", 20000, 2000, .trigger = speed_up_pwm_while_lit },
	{ "pwm-duty", 49999, 50000, SET(duty_ppm, 49999) },
	{ "pwm-duty", 49999, 50000, .trigger = dim_too_far },
	{ "pwm-duty", 0, 50000, .trigger = dim_to_nothing },

	{ "pixel-clock", 64999999, 65000000, .mode = TOTALS(64999999, 1432, 806) },
	{ "pixel-clock", 72000001, 72000000, .mode = TOTALS(72000001, 1432, 806) },
	{ "h-total", 1395, 1396, .mode = TOTALS(69300000, 1395, 806) },
	{ "h-total", 2048, 2047, .mode = TOTALS(72000000, 2048, 776) },
	{ "v-total", 775, 776, .mode = TOTALS(69300000, 1432, 775) },
	{ "v-total", 1024, 1023, .mode = TOTALS(72000000, 1396, 1024) },
	{ "frame-rate", 49, 50, .mode = TOTALS(69999999, 1400, 1000) },
	{ "h-active", 1367, 1366, SET(mode.hactive, 1367) },
	{ "h-active", 1365, 1366, OTHER_MODEL, SET(mode.hactive, 1365) },
	{ "v-active", 769, 768, SET(mode.vactive, 769) },
	{ "de-polarity", 0, 1, .mode = EDID_MODE(DISPLAY_FLAGS_DE_LOW) },
	{ "bus-format", VESA_24, JEIDA_18, SET(format, VESA_24) },
	{ "bus-format", MEDIA_BUS_FMT_RGB666_1X18, JEIDA_18, OTHER_MODEL,
	  SET(format, MEDIA_BUS_FMT_RGB666_1X18) },

	{ "edid-rom-write", 1, 0, .trigger = write_rom },
	{ "edid-rom-write", 2, 0, .trigger = write_unpowered_rom },
};

static void start_for_violation(struct kunit *test, const char *edits)
{
	start_board(test, edits);
}

static const struct violation_set violation_set = {
	.chip = &b156xw02_type,
	.violations = violations,
	.num_violations = ARRAY_SIZE(violations),
	.plan = &plan,
	.start_board = start_for_violation,
	.bring_up = bring_up,
	.take_down = take_down,
};

DEFINE_VIOLATION_TEST(violation_set)

/* Kinds of board. Any report that a test does not expect fails it. */

static void expect_cycles_at_the_limits(struct kunit *test)
{
	static const char * const at_their_limits[] = {
		"vdd-voltage", "vedid-voltage", "vled-voltage", "vdd-to-lvds",
		"vdd-held-without-lvds", "lvds-off-to-vdd-off", "off-time", "lvds-to-backlight",
		"backlight-off-to-lvds-off", "vled-to-pwm", "pwm-to-led-enable",
		"led-disable-to-pwm-off", "pwm-off-to-vled-off", "pwm-frequency", "pwm-duty",
		"pixel-clock", "h-total", "v-total",
	};
	struct b156xw02_model *model = b156xw02_model();

	KUNIT_EXPECT_EQ(test, model->state, B156XW02_OFF);
	power_on();
	KUNIT_EXPECT_EQ(test, model->state, B156XW02_POWERED);
	pins_wait(plan.t2);
	power_off();

	bring_up();
	KUNIT_EXPECT_EQ(test, model->state, B156XW02_PICTURE);
	KUNIT_EXPECT_TRUE(test, model->lit);
	take_down();
	KUNIT_EXPECT_EQ(test, model->state, B156XW02_OFF);
	KUNIT_EXPECT_FALSE(test, model->lit);

	board_expect_no_margin(test, at_their_limits, ARRAY_SIZE(at_their_limits));
}

static void power_cycle_at_the_lower_limits(struct kunit *test)
{
	start_board(test, NULL);
	expect_cycles_at_the_limits(test);
}

static void power_cycle_at_the_upper_limits(struct kunit *test)
{
	start_board(test, NULL);
	plan.mode = (struct videomode)TOTALS(72000000, 1396, 1023);
	plan.format = JEIDA_24;
	plan.vdd_uv = 3600000;
	plan.vedid_uv = 3600000;
	plan.vled_uv = 21000000;
	plan.pwm_hz = 2000;
	plan.t9 = MS(180);
	plan.t10 = MS(180);
	expect_cycles_at_the_limits(test);
}

static void cycle_in_each_mode(const struct videomode *modes, size_t count)
{
	while (count--) {
		plan.mode = *modes++;
		bring_up();
		take_down();
	}
}

static void modes_within_the_limits_are_legal(struct kunit *test)
{
	static const struct videomode modes[] = {
		EDID_MODE(DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW),
		EDID_MODE(DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH),
		TOTALS(69300000, 1606, 808),
		TOTALS(70000000, 1400, 1000),
	};
	static const char * const at_their_limits[] = { "frame-rate" };

	start_board(test, NULL);
	cycle_in_each_mode(modes, ARRAY_SIZE(modes));
	board_expect_no_margin(test, at_their_limits, ARRAY_SIZE(at_their_limits));
}

static void other_model_has_its_own_timing(struct kunit *test)
{
	static const struct videomode modes[] = {
		TOTALS(76300000, 1390, 1030),
		TOTALS(46200000, 1432, 806),
		TOTALS(69999999, 1400, 1000),
	};

	start_board(test, OTHER_MODEL);
	cycle_in_each_mode(modes, ARRAY_SIZE(modes));
	KUNIT_EXPECT_NULL(test, bench_first_broken());
}

static void brightness_may_change_while_lit(struct kunit *test)
{
	struct b156xw02_model *model = start_board(test, NULL);

	bring_up();
	pins_wait(MS(500));
	set_duty(1000000);
	set_pwm(1000);
	set_duty(50000);
	KUNIT_EXPECT_TRUE(test, model->lit);

	pins_set("backlight", 0);
	pins_set("backlight", 1);
	darken();
	light();
	KUNIT_EXPECT_TRUE(test, model->lit);
	take_down();
}

static void pwm_may_run_without_lighting(struct kunit *test)
{
	struct b156xw02_model *model = start_board(test, NULL);

	bring_up();
	darken();
	raise_vled();
	pins_wait(plan.t8);
	start_pwm();
	pins_wait(MS(500));
	KUNIT_EXPECT_FALSE(test, model->lit);
	stop_pwm();
}

static void lvds_may_pause_in_the_dark(struct kunit *test)
{
	struct b156xw02_model *model = start_board(test, NULL);

	show_picture();
	bench_video_stop();
	KUNIT_EXPECT_EQ(test, model->state, B156XW02_POWERED);
	pins_wait(MS(100));
	start_video();
	light();
	take_down();
}

static void off_time_counts_from_probe(struct kunit *test)
{
	s64 loaded_ns, started_ns;
	struct bench_finding *finding;

	load_board(test, NULL);
	loaded_ns = bench_now_ns();
	start_loaded_board(test);
	started_ns = bench_now_ns();
	pins_wait_until(loaded_ns + MS(500) - 1);
	pins_set_rail("vdd", plan.vdd_uv);

	finding = bench_finding("off-time");
	KUNIT_ASSERT_NOT_NULL(test, finding);
	KUNIT_EXPECT_GE(test, finding->measured, bench_now_ns() - started_ns);
	board_expect_broken(test, "off-time");
}

static void standing_rails_start_no_wait(struct kunit *test)
{
	load_board(test, NULL);
	power_on();
	raise_vled();
	start_loaded_board(test);

	pins_wait(MS(100));
	start_video();
	light();
	plan.t5 = MS(100);
	take_down();
	KUNIT_EXPECT_NULL(test, bench_finding("vled-to-pwm"));
	board_expect_no_broken_rule(test);

	/* Once it has been switched, VDD is like any other. */
	plan.t7 = MS(500) - 1;
	plan.t2 = MS(100);
	bring_up();
	take_down();
	board_expect_broken(test, "off-time");
	board_expect_broken(test, "vdd-to-lvds");
	board_expect_broken(test, "lvds-off-to-vdd-off");
}

static void panel_may_be_lit_at_probe(struct kunit *test)
{
	struct b156xw02_model *model;

	load_board(test, NULL);
	bring_up();
	model = start_loaded_board(test);
	KUNIT_EXPECT_EQ(test, model->state, B156XW02_PICTURE);
	KUNIT_EXPECT_TRUE(test, model->lit);

	plan.t4 = MS(200) - 1;
	take_down();
	board_expect_broken(test, "backlight-off-to-lvds-off");
}

static void pins_are_judged_at_probe(struct kunit *test)
{
	load_board(test, NULL);
	plan.vled_uv = 5000000;
	start_video();
	light();
	start_loaded_board(test);
	board_expect_broken(test, "vled-voltage");
	board_expect_broken(test, "lvds-without-vdd");
	board_expect_broken(test, "backlight-without-picture");
}

static void video_is_judged_when_vdd_arrives(struct kunit *test)
{
	start_board(test, NULL);
	plan.mode.pixelclock = 74250000;
	start_video();
	board_expect_broken(test, "lvds-without-vdd");
	board_expect_no_broken_rule(test);
	power_on();
	board_expect_broken(test, "pixel-clock");
}

/* The ROM */

static struct b156xw02_rom *start_rom(struct kunit *test, const char *edits)
{
	struct b156xw02_model *model = start_board(test, edits);

	raise_vedid();

	return &model->rom;
}

static void rom_holds_the_appendix(struct kunit *test)
{
	struct b156xw02_rom *rom = start_rom(test, NULL);
	unsigned int sum = 0, i;
	u8 block[128];

	KUNIT_ASSERT_EQ(test, seek_rom(0), 0);
	KUNIT_ASSERT_EQ(test, read_rom(block, sizeof(block)), 0);
	KUNIT_EXPECT_MEMEQ(test, block, b156xw02_edid, sizeof(block));
	KUNIT_EXPECT_MEMEQ(test, &block[0x71], "B156XW02 V3", 11);
	KUNIT_EXPECT_EQ(test, rom->num_messages, 2);
	KUNIT_EXPECT_EQ(test, rom->num_bytes, 128);

	/* Section 10 ends with both figures. */
	for (i = 0; i < sizeof(block); i++)
		sum += block[i];
	KUNIT_EXPECT_EQ(test, block[0x7f], 0xbe);
	KUNIT_EXPECT_EQ(test, sum, 6144);
}

static void rom_counts_on_and_wraps(struct kunit *test)
{
	u8 bytes[3];

	start_rom(test, NULL);
	KUNIT_ASSERT_EQ(test, seek_rom(0x7f), 0);
	KUNIT_ASSERT_EQ(test, read_rom(bytes, sizeof(bytes)), 0);
	KUNIT_EXPECT_MEMEQ(test, bytes, "\xbe\x00\xff", sizeof(bytes));

	KUNIT_ASSERT_EQ(test, seek_rom(0x88), 0);
	KUNIT_EXPECT_EQ(test, next_rom_byte(), 0x06);

	/* A bus scan's empty write moves nothing. */
	KUNIT_EXPECT_EQ(test, transfer(0x50, 0, NULL, 0), 0);
	KUNIT_EXPECT_EQ(test, next_rom_byte(), 0xaf);
	KUNIT_EXPECT_EQ(test, transfer(0x51, I2C_M_RD, bytes, 1), -ENXIO);
}

static void rom_needs_vedid_alone(struct kunit *test)
{
	struct b156xw02_rom *rom = start_rom(test, NULL);

	KUNIT_EXPECT_EQ(test, seek_rom(0x08), 0);
	power_on();
	pins_set_rail("vedid", 0);
	KUNIT_EXPECT_EQ(test, next_rom_byte(), -ENXIO);
	KUNIT_EXPECT_EQ(test, rom->num_messages, 1);
	KUNIT_EXPECT_EQ(test, rom->num_bytes, 0);
	KUNIT_EXPECT_EQ(test, rom->num_unanswered, 1);

	/* It has forgotten the offset. */
	raise_vedid();
	KUNIT_EXPECT_EQ(test, next_rom_byte(), 0x00);
}

static void rom_may_share_vdd(struct kunit *test)
{
	u8 block[128];

	start_board(test, VEDID_ON_VDD);
	KUNIT_EXPECT_EQ(test, next_rom_byte(), -ENXIO);
	pins_wait(plan.t7);
	pins_set_rail("vdd", plan.vdd_uv);
	KUNIT_EXPECT_EQ(test, read_rom(block, sizeof(block)), 0);
	pins_set_rail("vdd", 0);
	KUNIT_EXPECT_EQ(test, next_rom_byte(), -ENXIO);
}

static void rom_can_be_replaced(struct kunit *test)
{
	struct b156xw02_rom *rom = start_rom(test, NULL);
	u8 contents[256], bytes[2];
	int i;

	for (i = 0; i < sizeof(contents); i++)
		contents[i] = 255 - i;

	b156xw02_rom_load(rom, contents, 256);
	KUNIT_ASSERT_EQ(test, seek_rom(0xff), 0);
	KUNIT_ASSERT_EQ(test, read_rom(bytes, sizeof(bytes)), 0);
	KUNIT_EXPECT_MEMEQ(test, bytes, "\x00\xff", sizeof(bytes));

	b156xw02_rom_load(rom, contents, 128);
	KUNIT_ASSERT_EQ(test, seek_rom(0xff), 0);
	KUNIT_ASSERT_EQ(test, read_rom(bytes, sizeof(bytes)), 0);
	KUNIT_EXPECT_MEMEQ(test, bytes, "\x80\xff", sizeof(bytes));
}

static void rom_can_be_absent(struct kunit *test)
{
	struct b156xw02_rom *rom = start_rom(test, NO_ROM);

	KUNIT_EXPECT_EQ(test, seek_rom(0), -ENXIO);
	b156xw02_rom_load(rom, b156xw02_edid, sizeof(b156xw02_edid));
	KUNIT_EXPECT_EQ(test, seek_rom(0), 0);
	rom->absent = true;
	KUNIT_EXPECT_EQ(test, next_rom_byte(), -ENXIO);
}

static void rom_can_be_slow_to_start(struct kunit *test)
{
	load_board(test, NULL);
	raise_vedid();
	start_loaded_board(test)->rom.start_up_ms = 1000;
	KUNIT_EXPECT_EQ(test, seek_rom(0), 0);

	pins_set_rail("vedid", 0);
	raise_vedid();

	/* The address takes 90 us to send. */
	pins_wait(MS(1000) - US(150));
	KUNIT_EXPECT_EQ(test, seek_rom(0), -ENXIO);
	KUNIT_EXPECT_EQ(test, seek_rom(0), 0);
}

static void rom_can_refuse_messages(struct kunit *test)
{
	struct b156xw02_rom *rom = &start_board(test, NULL)->rom;

	rom->refusals = 2;
	KUNIT_EXPECT_EQ(test, seek_rom(0x08), -ENXIO);
	raise_vedid();
	KUNIT_EXPECT_EQ(test, seek_rom(0x08), -ENXIO);
	KUNIT_EXPECT_EQ(test, next_rom_byte(), -ENXIO);
	KUNIT_EXPECT_EQ(test, next_rom_byte(), 0x00);
	KUNIT_EXPECT_EQ(test, rom->num_messages, 1);
	KUNIT_EXPECT_EQ(test, rom->num_unanswered, 3);
}

static void rom_survives_a_write(struct kunit *test)
{
	start_board(test, NULL);
	write_rom();
	board_expect_broken(test, "edid-rom-write");
	KUNIT_ASSERT_EQ(test, seek_rom(0x08), 0);
	KUNIT_EXPECT_EQ(test, next_rom_byte(), 0x06);
}

/* What the eye sees */

static u32 top_left(void)
{
	return bench_chip()->type->glass(bench_chip(), 0, 0);
}

static void start_lit_board(struct kunit *test)
{
	static const u32 pixel = 0x87c53b;

	start_board(test, NULL);
	bench_video_set_frame(&pixel, 1, 1);
	bring_up();

	/* Six bits a colour. */
	KUNIT_EXPECT_EQ(test, top_left(), 0x84c438);
}

static void glass_shows_what_is_sent(struct kunit *test)
{
	start_lit_board(test);
	KUNIT_EXPECT_EQ(test, bench_chip()->type->width, 1366);
	KUNIT_EXPECT_EQ(test, bench_chip()->type->height, 768);

	/* The card has eight bits a colour. */
	bench_video_set_formats(JEIDA_24, JEIDA_24);
	glass_send_card(test);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
}

static void glass_is_black_unless_lit(struct kunit *test)
{
	start_lit_board(test);
	pins_set("backlight", 0);
	KUNIT_EXPECT_EQ(test, top_left(), 0);

	pins_set("backlight", 1);
	stop_pwm();
	KUNIT_EXPECT_EQ(test, top_left(), 0);
	board_expect_broken(test, "led-enable-without-pwm");

	start_pwm();
	pins_set_rail("vled", 0);
	KUNIT_EXPECT_EQ(test, top_left(), 0);
	board_expect_broken(test, "pwm-without-vled");
}

static void glass_is_white_without_a_picture(struct kunit *test)
{
	start_lit_board(test);
	bench_video_stop();
	KUNIT_EXPECT_TRUE(test, glass_shows_only(0xffffff));
	board_expect_broken(test, "picture-lost-while-lit");

	start_video();
	power_off();
	KUNIT_EXPECT_EQ(test, top_left(), 0xffffff);
	board_expect_broken(test, "picture-lost-while-lit");
	board_expect_broken(test, "lvds-without-vdd");
}

static struct kunit_case b156xw02_model_cases[] = {
	KUNIT_CASE_PARAM(broken_rule_is_reported, violation_set_gen_params),
	KUNIT_CASE(power_cycle_at_the_lower_limits),
	KUNIT_CASE(power_cycle_at_the_upper_limits),
	KUNIT_CASE(modes_within_the_limits_are_legal),
	KUNIT_CASE(other_model_has_its_own_timing),
	KUNIT_CASE(brightness_may_change_while_lit),
	KUNIT_CASE(pwm_may_run_without_lighting),
	KUNIT_CASE(lvds_may_pause_in_the_dark),
	KUNIT_CASE(off_time_counts_from_probe),
	KUNIT_CASE(standing_rails_start_no_wait),
	KUNIT_CASE(panel_may_be_lit_at_probe),
	KUNIT_CASE(pins_are_judged_at_probe),
	KUNIT_CASE(video_is_judged_when_vdd_arrives),
	KUNIT_CASE(rom_holds_the_appendix),
	KUNIT_CASE(rom_counts_on_and_wraps),
	KUNIT_CASE(rom_needs_vedid_alone),
	KUNIT_CASE(rom_may_share_vdd),
	KUNIT_CASE(rom_can_be_replaced),
	KUNIT_CASE(rom_can_be_absent),
	KUNIT_CASE(rom_can_be_slow_to_start),
	KUNIT_CASE(rom_can_refuse_messages),
	KUNIT_CASE(rom_survives_a_write),
	KUNIT_CASE(glass_shows_what_is_sent),
	KUNIT_CASE(glass_is_black_unless_lit),
	KUNIT_CASE(glass_is_white_without_a_picture),
	{ }
};

static struct kunit_suite b156xw02_model_suite = {
	.name = "b156xw02-model",
	.test_cases = b156xw02_model_cases,
};

kunit_test_suite(b156xw02_model_suite);

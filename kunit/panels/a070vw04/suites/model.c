// SPDX-License-Identifier: GPL-2.0-only
/* The A070VW04's model on its own: the tests drive its pins, with no driver. */

#include "bench/video.h"
#include "harness/board.h"
#include "harness/glass.h"
#include "harness/log.h"
#include "harness/violation.h"
#include "harness/pins.h"
#include "../model/model.h"

/* Boards are V3 unless edited. */
#define V3		"chip/compatible = \"tft-bench,auo-a070vw04-v3\";"
#define V4		"chip/compatible = \"tft-bench,auo-a070vw04-v4\";"
#define LEFT_AWAKE	"chip/tft-bench,left-awake;"
#define V1(uv)		"chip/tft-bench,v1-microvolt = <" #uv ">;"
#define UNWIRED(inputs)	"chip/tft-bench,unwired-gamma = <" #inputs ">;"

#define WAKE		0x02d3
#define STANDBY		0x02d2
#define RESET		0x02d1

#define TYPICAL_MODE(polarity)	MODE(33000000, 800, 40, 128, 88, 480, 1, 3, 21, polarity)
#define H_MODE(front, sync, back)	MODE(33000000, 800, front, sync, back, 480, 1, 3, 21, 0)
#define V_MODE(front, sync, back)	MODE(33000000, 800, 40, 128, 88, 480, front, sync, back, 0)
#define TYPICAL_FRAMES(n)	((n) * 16160000)

enum { VDD, GVCC, AVDD, VGL, VGH, NUM_RAILS };

static const char * const rail_nets[] = { "vdd", "gvcc", "avdd", "vgl", "vgh" };
static const char * const revisions[] = { V3, V4 };

/* How a board goes through a power cycle. Times are in nanoseconds. */
struct plan {
	struct videomode mode;
	struct pins_timing bus;
	s32 rail_uv[NUM_RAILS];
	u32 before_rail[NUM_RAILS];
	u32 extra_frame;	/* sent after the recommended settings, unless 0 */
	u32 wake_to_light;	/* 0 for ten frames */
	u32 standby_to_off;	/* 0 for five frames */
};

static const struct plan at_the_limits = {
	.mode = TYPICAL_MODE(0),
	.bus = {
		.clock_cycle = 320, .clock_high = 120, .data_setup = 120, .data_hold = 120,
		.cs_setup = 120, .cs_hold = 120, .cs_high = 1000,
	},
	.rail_uv = { 3100000, 3600000, 10500000, -7500000, 18500000 },
	.before_rail = { [AVDD] = MS(20), [VGL] = MS(5), [VGH] = MS(5) },
};

static struct plan plan;

/* When chip select last rose, which is when a frame counts. */
static s64 sent_ns;

static void send_at(s64 ns, u16 frame)
{
	sent_ns = pins_send_at(&plan.bus, ns - plan.bus.cs_hold, frame, 16) + plan.bus.cs_hold;
}

static void send(u16 frame)
{
	send_at(0, frame);
}

static s64 next_vsync_ns(void)
{
	s64 first_ns = bench_net("dclk", BENCH_CLOCK)->rose_ns;

	return first_ns + roundup(bench_now_ns() + 1 - first_ns, bench_video_frame_ns());
}

static void wait_for_vsync(void)
{
	pins_wait_until(next_vsync_ns());
}

static void send_and_latch(u16 frame)
{
	send(frame);
	wait_for_vsync();
}

static void raise_rails(int first, int last)
{
	int rail;

	for (rail = first; rail <= last; rail++) {
		pins_wait(plan.before_rail[rail]);
		pins_set_rail(rail_nets[rail], plan.rail_uv[rail]);
	}
}

static void drop_rails(int first, int last)
{
	int rail;

	for (rail = first; rail >= last; rail--)
		pins_set_rail(rail_nets[rail], 0);
}

static void power_on(void)
{
	raise_rails(VDD, VGH);
}

static void power_off(void)
{
	drop_rails(VGH, VDD);
}

static void start_video(void)
{
	bench_video_start(&plan.mode);
}

static void power_on_with_video(void)
{
	power_on();
	start_video();
}

/* F.9, without R0 and R1, and with R2 and R3 to suit the mode. */
static void send_settings(void)
{
	const struct videomode *mode = &plan.mode;

	send(0x2000 | ((mode->hsync_len + mode->hback_porch - 88) & 0xff));
	send(0x3000 | ((mode->vsync_len + mode->vback_porch - 16) & 0xf));
	send(0x419f);
	send(0x61ce);
	if (plan.extra_frame)
		send(plan.extra_frame);
}

static void light(void)
{
	pins_wait_until(sent_ns + (plan.wake_to_light ?: 10 * bench_video_frame_ns()));
	pins_set("backlight", 1);
}

static void set_up_and_light(void)
{
	send(RESET);
	send(STANDBY);
	send_settings();
	send(WAKE);
	light();
}

static void bring_up(void)
{
	power_on_with_video();
	set_up_and_light();
}

static void stand_by(void)
{
	pins_set("backlight", 0);
	send(STANDBY);
	pins_wait_until(sent_ns + (plan.standby_to_off ?: 5 * bench_video_frame_ns()));
}

static void take_down(void)
{
	stand_by();
	bench_video_stop();
	power_off();
}

static void load_board(struct kunit *test, const char *edits)
{
	plan = at_the_limits;
	board_load(test, bare);
	board_edit(test, V3 "%s", edits ?: "");
}

static struct a070vw04_model *start_loaded_board(struct kunit *test)
{
	board_start(test);
	KUNIT_ASSERT_NOT_NULL(test, bench_chip());
	glass_send_card(test);

	return a070vw04_model();
}

static struct a070vw04_model *start_board(struct kunit *test, const char *edits)
{
	load_board(test, edits);

	return start_loaded_board(test);
}

static struct a070vw04_model *start_lit_board(struct kunit *test, const char *edits)
{
	start_board(test, edits);
	bring_up();

	return a070vw04_model();
}

/* Each rule, broken */

static void raise_avdd_before_gvcc(void)
{
	raise_rails(VDD, VDD);
	raise_rails(AVDD, AVDD);
}

static void raise_vgh_alone(void)
{
	raise_rails(VGH, VGH);
}

static void raise_avdd_early_after_gvcc(void)
{
	plan.before_rail[GVCC] = MS(1);
	plan.before_rail[AVDD] = MS(20) - 1;
	power_on();
}

static void drop_vgl_first(void)
{
	power_on();
	drop_rails(VGL, VGL);
}

static void drop_vdd_first(void)
{
	power_on();
	drop_rails(VDD, VDD);
}

static void stay_off_briefly(void)
{
	power_on();
	power_off();
	pins_wait(MS(500) - 1);
	power_on();
}

static void drop_rails_running(void)
{
	power_on_with_video();
	send(0x419f);
	power_off();
}

static void drop_rails_in_reset(void)
{
	power_on_with_video();
	send(RESET);
	power_off();
}

static void drop_rails_early_after_standby(void)
{
	bring_up();
	plan.standby_to_off = TYPICAL_FRAMES(5) - 1;
	stand_by();
	power_off();
}

static void send_long_frame(void)
{
	power_on_with_video();
	pins_send(&plan.bus, STANDBY << 1, 17);
}

static void write_without_vdd(void)
{
	start_video();
	raise_rails(GVCC, GVCC);
	send(WAKE);
}

static void write_before_video(void)
{
	power_on();
	send(WAKE);
}

static void write_after_video(void)
{
	bring_up();
	stand_by();
	bench_video_stop();
	send(WAKE);
}

static void write_v4_default_to_r4(void)
{
	power_on_with_video();
	send(0x411f);
}

static void choose_vcom_before_avdd(void)
{
	start_video();
	raise_rails(VDD, GVCC);
	send(WAKE);
	send(0x11af);
	send_settings();
	raise_rails(AVDD, VGH);
	pins_wait(TYPICAL_FRAMES(10));
	light();
}

static void power_on_into_bad_video(void)
{
	plan.mode.pixelclock = 50000000;
	start_video();
	power_on();
}

static void stop_video_running(void)
{
	power_on_with_video();
	send(WAKE);
	bench_video_stop();
}

static void light_in_standby(void)
{
	power_on_with_video();
	send(STANDBY);
	light();
}

static void light_early_after_video_starts(void)
{
	power_on();
	pins_wait(MS(500));
	start_video();
	sent_ns = bench_now_ns();
	plan.wake_to_light = TYPICAL_FRAMES(10) - 1;
	pins_send(&plan.bus, 0x419f, 16);
	light();
}

static void light_without_writing_r0(void)
{
	power_on_with_video();
	send_settings();
	light();
}

static void light_without_writing_r4(void)
{
	power_on_with_video();
	send(WAKE);
	light();
}

static void light_before_r4_latches(void)
{
	power_on_with_video();
	send(WAKE);
	pins_wait(TYPICAL_FRAMES(10));
	send(0x419f);
	pins_set("backlight", 1);
}

static void light_with_bad_r4_pending(void)
{
	bring_up();
	pins_set("backlight", 0);
	send(0x401f);
	pins_set("backlight", 1);
}

static void enable_gamma_while_lit(void)
{
	plan.extra_frame = 0x6000;
	bring_up();
	send(0x6100);
}

static const struct violation violations[] = {
	{ "vdd-voltage", 3099999, 3100000, SET(rail_uv[VDD], 3099999) },
	{ "vdd-voltage", 3600001, 3600000, SET(rail_uv[VDD], 3600001) },
	{ "gvcc-voltage", 3099999, 3100000, SET(rail_uv[GVCC], 3099999) },
	{ "gvcc-voltage", 3600001, 3600000, SET(rail_uv[GVCC], 3600001) },
	{ "avdd-voltage", 10499999, 10500000, SET(rail_uv[AVDD], 10499999) },
	{ "avdd-voltage", 11500001, 11500000, SET(rail_uv[AVDD], 11500001) },
	{ "vgl-voltage", -7500001, -7500000, SET(rail_uv[VGL], -7500001) },
	{ "vgl-voltage", -6499999, -6500000, SET(rail_uv[VGL], -6499999) },
	{ "vgl-voltage", 7000000, -6500000, SET(rail_uv[VGL], 7000000) },
	{ "vgh-voltage", 17499999, 17500000, SET(rail_uv[VGH], 17499999) },
	{ "vgh-voltage", 18500001, 18500000, SET(rail_uv[VGH], 18500001) },
	{ "v1-voltage", 5249999, 5250000, V1(5249999) },
	{ "v1-voltage", 9500001, 9500000, V1(9500001) },
	{ "supply-on-order", 1, 0, .trigger = raise_avdd_before_gvcc },
	{ "supply-on-order", 4, 0, .trigger = raise_vgh_alone },
	{ "logic-to-avdd", MS(20) - 1, MS(20), SET(before_rail[AVDD], MS(20) - 1) },
	{ "logic-to-avdd", MS(20) - 1, MS(20), .trigger = raise_avdd_early_after_gvcc },
	{ "avdd-to-vgl", MS(5) - 1, MS(5), SET(before_rail[VGL], MS(5) - 1) },
	{ "vgl-to-vgh", MS(5) - 1, MS(5), SET(before_rail[VGH], MS(5) - 1) },
	{ "supply-off-order", 1, 0, .trigger = drop_vgl_first },
	{ "supply-off-order", 3, 0, .trigger = drop_vdd_first },
	{ "off-time", MS(500) - 1, MS(500), .trigger = stay_off_briefly },
	{ "supply-off-without-standby", 1, 0, .trigger = drop_rails_running },
	{ "supply-off-without-standby", 1, 0, .trigger = drop_rails_in_reset },
	{ "standby-to-supply-off", TYPICAL_FRAMES(5) - 1, TYPICAL_FRAMES(5),
	  .trigger = drop_rails_early_after_standby },

	{ "scl-cycle", 319, 320, SET(bus.clock_cycle, 319) },
	{ "scl-high", 119, 120, SET(bus.clock_high, 119) },
	{ "scl-low", 119, 120, SET(bus.clock_high, 320 - 119) },
	{ "sda-setup", 119, 120, SET(bus.data_setup, 119) },
	{ "sda-hold", 119, 120, SET(bus.data_hold, 119) },
	{ "cs-setup", 119, 120, SET(bus.cs_setup, 119) },
	{ "cs-hold", 119, 120, SET(bus.cs_hold, 119) },
	{ "cs-high", 999, 1000, SET(bus.cs_high, 999) },
	{ "frame-length", 17, 16, .trigger = send_long_frame },
	{ "write-while-off", 1, 0, .trigger = write_without_vdd },
	{ "write-without-vsync", 1, 0, .trigger = write_before_video },
	{ "write-without-vsync", 1, 0, .trigger = write_after_video },

	{ "unknown-register", 0x5000, 0, WORDS(0x5000) },
	{ "unknown-register", 0x7001, 0, WORDS(0x7001) },
	{ "unknown-register", 0xffff, 0, WORDS(0xffff) },
	{ "r1-on-v4", 1, 0, V4, WORDS(0x116f) },
	{ "reserved-bits", 0x02d6, 0x02d2, SET(extra_frame, 0x02d6) },
	{ "reserved-bits", 0x02da, 0x02d2, V4, SET(extra_frame, 0x02da) },
	{ "reserved-bits", 0x106f, 0x116f, WORDS(0x106f) },
	{ "reserved-bits", 0x2180, 0x2080, WORDS(0x2180) },
	{ "reserved-bits", 0x3018, 0x3008, WORDS(0x3018) },
	{ "reserved-bits", 0x411f, 0x419f, .trigger = write_v4_default_to_r4 },
	{ "reserved-bits", 0x61cf, 0x61ce, WORDS(0x61cf) },
	{ "reserved-bits", 0x65ce, 0x61ce, WORDS(0x65ce) },
	{ "vcom-voltage", 3299999, 3300000, V1(6599998), WORDS(0x11af) },
	{ "vcom-voltage", 3900001, 3900000, V1(7800002), WORDS(0x11ef) },
	{ "vcom-voltage", 4750000, 3900000, .trigger = choose_vcom_before_avdd },

	{ "pixel-clock", 24999999, 25000000,
	  .mode = MODE(24999999, 800, 40, 128, 88, 480, 1, 3, 21, 0) },
	{ "pixel-clock", 40000001, 40000000,
	  .mode = MODE(40000001, 800, 40, 128, 88, 480, 1, 3, 21, 0) },
	{ "pixel-clock", 50000000, 40000000, .trigger = power_on_into_bad_video },
	{ "h-total", 985, 986, .mode = H_MODE(39, 128, 18) },
	{ "h-total", 1184, 1183, .mode = H_MODE(168, 128, 88) },
	{ "h-active", 801, 800, SET(mode.hactive, 801) },
	{ "h-start", 145, 146, .mode = H_MODE(41, 128, 17) },
	{ "h-start", 344, 343, .mode = H_MODE(39, 128, 216) },
	{ "h-sync-width", 0, 1, .mode = H_MODE(40, 0, 216) },
	{ "h-sync-width", 137, 136, .mode = H_MODE(40, 137, 79) },
	{ "v-total", 496, 497, .mode = V_MODE(0, 3, 13) },
	{ "v-total", 513, 512, .mode = V_MODE(9, 3, 21) },
	{ "v-active", 479, 480, SET(mode.vactive, 479) },
	{ "v-start", 15, 16, .mode = V_MODE(2, 3, 12) },
	{ "v-start", 32, 31, .mode = V_MODE(0, 3, 29) },
	{ "v-sync-width", 0, 1, .mode = V_MODE(1, 0, 24) },
	{ "v-sync-width", 17, 16, .mode = V_MODE(1, 17, 7) },
	{ "h-sync-polarity", 1, 0, .mode = TYPICAL_MODE(DISPLAY_FLAGS_HSYNC_HIGH) },
	{ "v-sync-polarity", 1, 0, .mode = TYPICAL_MODE(DISPLAY_FLAGS_VSYNC_HIGH) },
	{ "de-polarity", 0, 1, .mode = TYPICAL_MODE(DISPLAY_FLAGS_DE_LOW) },
	{ "dclk-stop-without-standby", 1, 0, .trigger = stop_video_running },
	{ "standby-to-dclk-stop", TYPICAL_FRAMES(5) - 1, TYPICAL_FRAMES(5),
	  SET(standby_to_off, TYPICAL_FRAMES(5) - 1) },

	{ "backlight-without-picture", 1, 0, .trigger = light_in_standby },
	{ "picture-to-backlight", TYPICAL_FRAMES(10) - 1, TYPICAL_FRAMES(10),
	  SET(wake_to_light, TYPICAL_FRAMES(10) - 1) },
	{ "picture-to-backlight", TYPICAL_FRAMES(10) - 1, TYPICAL_FRAMES(10), V4,
	  light_early_after_video_starts },
	{ "r0-while-lit", 0x02db, 0x02d3, .trigger = light_without_writing_r0 },
	{ "r0-while-lit", 0x02eb, 0x02e3, WORDS(0x02eb) },
	{ "r4-while-lit", 0x401f, 0x419f, .trigger = light_without_writing_r4 },
	{ "r4-while-lit", 0x411f, 0x419f, V4, light_before_r4_latches },
	{ "r4-while-lit", 0x401f, 0x419f, .trigger = light_with_bad_r4_pending },
	{ "r4-while-lit", 0x401f, 0x419f, WORDS(0x401f) },
	{ "unwired-gamma-buffer", 2, 0, UNWIRED(2 3 4 7 8 9) },
	{ "unwired-gamma-buffer", 7, 0, UNWIRED(4 7), SET(extra_frame, 0x61c6) },
	{ "unwired-gamma-buffer", 9, 0, UNWIRED(9), enable_gamma_while_lit },
	{ "picture-lost-while-lit", 1, 0, WORDS(STANDBY) },
	{ "picture-lost-while-lit", 1, 0, WORDS(RESET) },
};

static void start_for_violation(struct kunit *test, const char *edits)
{
	start_board(test, edits);
}

static const struct violation_set violation_set = {
	.chip = &a070vw04_type,
	.violations = violations,
	.num_violations = ARRAY_SIZE(violations),
	.plan = &plan,
	.start_board = start_for_violation,
	.bring_up = bring_up,
	.send_word = send,
	.take_down = take_down,
};

DEFINE_VIOLATION_TEST(violation_set)

/* Kinds of board. Any report that a test does not expect fails it. */

static void describe_revision(const char * const *revision, char *description)
{
	strscpy(description, revision == revisions ? "V3" : "V4", KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(revision, revisions, describe_revision);

static const char *revision_edits(struct kunit *test)
{
	return *(const char * const *)test->param_value;
}

static void power_cycle_at_the_limits(struct kunit *test)
{
	static const char * const at_their_limits[] = {
		"vdd-voltage", "gvcc-voltage", "avdd-voltage", "vgl-voltage", "vgh-voltage",
		"logic-to-avdd", "avdd-to-vgl", "vgl-to-vgh", "off-time", "picture-to-backlight",
		"standby-to-dclk-stop", "standby-to-supply-off", "scl-cycle", "scl-high",
		"scl-low", "sda-setup", "sda-hold", "cs-setup", "cs-hold", "cs-high",
	};
	static const s32 other_limits_uv[] = { 3600000, 3100000, 11500000, -6500000, 17500000 };
	struct a070vw04_model *model = start_lit_board(test, revision_edits(test));

	KUNIT_EXPECT_EQ(test, model->state, A070VW04_RUNNING);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	take_down();
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_OFF);

	/* Again, in SPI mode 3 and with video that outlasts the rails at both ends. */
	memcpy(plan.rail_uv, other_limits_uv, sizeof(plan.rail_uv));
	plan.bus.clock_idles_high = true;
	plan.bus.clock_high = 320 - 120;
	start_video();
	pins_wait(MS(500));
	bring_up();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	stand_by();
	power_off();
	bench_video_stop();

	KUNIT_EXPECT_EQ(test, model->num_resets, 2);
	board_expect_no_margin(test, at_their_limits, ARRAY_SIZE(at_their_limits));
}

static void extreme_modes_are_legal(struct kunit *test)
{
	static const struct videomode modes[] = {
		MODE(25000000, 800, 40, 1, 342, 480, 1, 1, 30, 0),
		MODE(40000000, 800, 40, 136, 10, 480, 1, 16, 0, 0),
	};
	int i;

	start_board(test, NULL);
	for (i = 0; i < ARRAY_SIZE(modes); i++) {
		plan.mode = modes[i];
		bring_up();
		KUNIT_EXPECT_TRUE(test, glass_shows_card());
		take_down();
		pins_wait(MS(500));
	}
}

static void unwritten_chip_is_owed_no_standby(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	take_down();
	pins_wait(MS(500));
	power_on();
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_RUNNING);
	power_off();

	pins_wait(MS(500));
	power_on_with_video();
	bench_video_stop();
	start_video();
	power_off();
	KUNIT_EXPECT_NULL(test, bench_first_broken());
}

static void logic_rails_have_no_order(struct kunit *test)
{
	start_board(test, NULL);
	raise_rails(GVCC, GVCC);
	power_on();
	drop_rails(VGH, AVDD);
	drop_rails(VDD, VDD);
	KUNIT_EXPECT_NULL(test, bench_first_broken());
}

static void logic_rails_may_share_a_net(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, "chip/gvcc-net = \"vdd\"");

	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	take_down();
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_OFF);
}

static void rails_that_rise_together_are_reported(struct kunit *test)
{
	start_board(test, NULL);
	memset(plan.before_rail, 0, sizeof(plan.before_rail));
	bring_up();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	board_expect_broken(test, "logic-to-avdd");
	board_expect_broken(test, "avdd-to-vgl");
	board_expect_broken(test, "vgl-to-vgh");
}

static void standing_rails_have_no_order(struct kunit *test)
{
	load_board(test, NULL);
	raise_rails(VDD, GVCC);
	pins_set_rail("vgh", plan.rail_uv[VGH]);
	start_loaded_board(test);

	plan.before_rail[AVDD] = 0;
	raise_rails(AVDD, VGL);
	start_video();
	set_up_and_light();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	stand_by();
	drop_rails(VGL, AVDD);
	board_expect_no_broken_rule(test);

	/* Once switched, they are rails like any other. */
	drop_rails(GVCC, GVCC);
	raise_rails(GVCC, AVDD);
	board_expect_broken(test, "logic-to-avdd");
}

static void standing_rails_have_their_voltage_checked(struct kunit *test)
{
	load_board(test, NULL);
	pins_set_rail("vdd", 5000000);
	start_loaded_board(test);
	board_expect_broken(test, "vdd-voltage");
}

static void vdd_alone_keeps_the_registers(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	stand_by();
	bench_video_stop();
	drop_rails(VGH, GVCC);
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_STANDBY);

	raise_rails(GVCC, VGH);
	start_video();
	send(WAKE);
	light();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 4), 0x19f);
}

static void repeated_standby_starts_no_new_wait(struct kunit *test)
{
	start_lit_board(test, NULL);
	stand_by();
	send(STANDBY);
	bench_video_stop();
	power_off();
	KUNIT_EXPECT_NULL(test, bench_first_broken());
}

static void unwired_gamma_buffers_may_be_disabled(struct kunit *test)
{
	struct a070vw04_model *model = start_board(test, UNWIRED(2 8));

	plan.extra_frame = 0x614c;
	bring_up();
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 6), 0x14c);
}

static void impossible_node_fails_probe(struct kunit *test)
{
	static const char * const cases[][2] = {
		{ UNWIRED(0), "V0 has no buffer" },
		{ UNWIRED(2 5), "V5 has no buffer" },
		{ UNWIRED(2 3 4 7 8 9 9), "needs 1 to 6 cells" },
		{ LEFT_AWAKE, "needs all five rails up" },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		load_board(test, cases[i][0]);
		board_start(test);
		KUNIT_EXPECT_NULL(test, bench_chip());
		KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, cases[i][1]), 1);
		board_unload(test);
	}
}

static struct a070vw04_model *start_left_awake(struct kunit *test)
{
	load_board(test, LEFT_AWAKE);
	power_on_with_video();
	start_loaded_board(test);

	/* Not sooner: gpio-backlight puts the light out as it probes. */
	pins_set("backlight", 1);

	return a070vw04_model();
}

static void left_awake_is_cured_by_reset(struct kunit *test)
{
	struct a070vw04_model *model = start_left_awake(test);

	KUNIT_EXPECT_EQ(test, model->state, A070VW04_RUNNING);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(799 + 19, 479 - 3, -1, -1));
	send(STANDBY);
	send(WAKE);
	bench_video_stop();
	start_video();
	send(RESET);
	pins_set("backlight", 0);
	set_up_and_light();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	board_expect_no_broken_rule(test);

	send(RESET);
	board_expect_broken(test, "picture-lost-while-lit");
}

static void left_awake_is_excused_until_a_rail_falls(struct kunit *test)
{
	struct a070vw04_model *model = start_left_awake(test);

	send(WAKE);
	drop_rails(VGH, AVDD);
	bench_video_stop();
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 4), 0x0aa);
	board_expect_no_broken_rule(test);

	raise_rails(AVDD, VGH);
	start_video();
	board_expect_broken(test, "backlight-without-picture");
}

/* Frames and registers */

static void expect_regs(struct kunit *test, const u16 *values, const char *when)
{
	int reg;

	for (reg = 0; reg < A070VW04_NUM_REGS; reg++)
		KUNIT_EXPECT_EQ_MSG(test, a070vw04_reg(a070vw04_model(), reg), values[reg],
				    "R%d %s", reg, when);
}

static void each_revision_has_its_defaults(struct kunit *test)
{
	static const u16 tables[][A070VW04_NUM_REGS] = {
		{ 0x2db, 0x16f, 0x080, 0x008, 0x01f, 0, 0x1ce },
		{ 0x2d3, 0, 0x080, 0x008, 0x11f, 0, 0x1ce },
	};
	const u16 *defaults = tables[(const char * const *)test->param_value - revisions];
	int reg;

	start_board(test, revision_edits(test));
	power_on_with_video();
	expect_regs(test, defaults, "at power-on");

	for (reg = 0; reg < A070VW04_NUM_REGS; reg++)
		if (defaults[reg])
			send(reg << 12 | defaults[reg]);
	board_expect_no_broken_rule(test);

	send_and_latch(0x419f);
	send(RESET);
	send(WAKE);
	expect_regs(test, defaults, "after a reset");

	send(0x419f);
	take_down();
	pins_wait(MS(500));
	power_on();
	expect_regs(test, defaults, "after a power cycle");
}

static void writes_latch_at_vsync(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);
	s64 vsync_ns = next_vsync_ns();

	send(0x2011);
	send(0x2022);
	send(0x3005);
	pins_wait_until(vsync_ns - 1);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x080);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	pins_wait(1);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x022);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 3), 0x005);

	/* A write that nobody looked at has latched all the same. */
	send_and_latch(0x2033);
	send(0x2044);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x033);
}

static void write_close_to_vsync_latches_a_frame_later(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	plan.bus.cs_high = 0;
	send_at(next_vsync_ns() - US(1), 0x2011);
	wait_for_vsync();
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x011);

	send_at(next_vsync_ns() - US(1) + 1, 0x2022);
	wait_for_vsync();
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x011);
	wait_for_vsync();
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x022);
}

static void pending_write_waits_for_video_to_return(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	stand_by();
	send(0x2011);
	bench_video_stop();
	pins_wait(TYPICAL_FRAMES(3));
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x080);
	start_video();
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x011);
}

static void standby_is_at_once_and_keeps_the_registers(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	pins_set("backlight", 0);
	send(0x02e2);
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_STANDBY);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 0), 0x2d2);
	send_and_latch(0x2011);
	expect_regs(test, (const u16[]){ 0x2e2, 0x16f, 0x011, 0x008, 0x19f, 0, 0x1ce }, "kept");
}

static void reset_holds_the_defaults(struct kunit *test)
{
	struct a070vw04_model *model = start_board(test, NULL);

	power_on_with_video();
	send(0x2011);
	send(0x02e0);
	send_and_latch(0x3005);
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_RESET);
	expect_regs(test, (const u16[]){ 0x2d9, 0x16f, 0x080, 0x008, 0x01f, 0, 0x1ce }, "held");

	send(0x02e2);
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_STANDBY);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 0), 0x2da);
	wait_for_vsync();
	expect_regs(test, (const u16[]){ 0x2e2, 0x16f, 0x080, 0x008, 0x01f, 0, 0x1ce }, "freed");
	KUNIT_EXPECT_EQ(test, model->num_resets, 1);
}

static void early_writes_are_logged_and_lost(struct kunit *test)
{
	struct a070vw04_model *model = start_board(test, NULL);

	send(0x2011);
	board_expect_broken(test, "write-while-off");
	power_on();
	send(0x2022);
	send(STANDBY);
	board_expect_broken(test, "write-without-vsync");

	start_video();
	wait_for_vsync();
	KUNIT_EXPECT_EQ(test, model->num_frames, 3);
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_RUNNING);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 2), 0x080);
	power_off();
}

static void frames_of_another_length_are_dropped(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	model->num_frames = 0;
	pins_send(&plan.bus, STANDBY, 15);
	pins_send(&plan.bus, STANDBY >> 8, 8);
	pins_send(&plan.bus, STANDBY & 0xff, 8);
	board_expect_no_broken_rule(test);

	pins_send(&plan.bus, STANDBY << 16 | STANDBY, 32);
	board_expect_broken(test, "frame-length");
	KUNIT_EXPECT_EQ(test, model->num_frames, 0);
	KUNIT_EXPECT_EQ(test, model->state, A070VW04_RUNNING);
}

static void read_changes_nothing(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	send_and_latch(0x0800);
	KUNIT_EXPECT_EQ(test, model->frames[model->num_frames - 1], 0x0800);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 0), 0x2d3);
}

static void log_keeps_the_first_frames(struct kunit *test)
{
	static const u16 frames[] = { RESET, STANDBY, 0x2080, 0x3008, 0x419f, 0x61ce, WAKE };
	struct a070vw04_model *model = start_lit_board(test, NULL);
	int i;

	KUNIT_EXPECT_EQ(test, model->num_frames, ARRAY_SIZE(frames));
	KUNIT_EXPECT_MEMEQ(test, model->frames, frames, sizeof(frames));

	model->num_frames = 0;
	for (i = 0; i < A070VW04_LOG_SIZE; i++)
		send(0x2080);
	send(0x3008);
	KUNIT_EXPECT_EQ(test, model->num_frames, A070VW04_LOG_SIZE + 1);
	KUNIT_EXPECT_EQ(test, model->frames[0], 0x2080);
	KUNIT_EXPECT_EQ(test, model->frames[A070VW04_LOG_SIZE - 1], 0x2080);
}

static void vcom_follows_r1(struct kunit *test)
{
	struct a070vw04_model *model = start_board(test, NULL);

	plan.rail_uv[AVDD] = 11000000;
	bring_up();
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_source(model), A070VW04_VCOM_FOLLOWS_VCOMIN);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_uv(model), 0);
	send_and_latch(0x112f);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_source(model), A070VW04_VCOM_EXTERNAL);

	send_and_latch(0x1180);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_source(model), A070VW04_VCOM_INTERNAL);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_uv(model), 3707500);
	send_and_latch(0x11c7);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_source(model), A070VW04_VCOM_INTERNAL);
	KUNIT_EXPECT_EQ(test, a070vw04_vcom_uv(model), 3900000);
}

/* F.8 works its table at 12.5 V, which F.1 does not allow. */
static void vcom_matches_the_table(struct kunit *test)
{
	static const int rows[][2] = {
		{ 0x00, 4781250 }, { 0x01, 4812500 }, { 0x2f, 6250000 }, { 0x3e, 6718750 },
		{ 0x3f, 6750000 },
	};
	struct a070vw04_model *model = start_board(test, V1(12500000));
	int i;

	plan.rail_uv[AVDD] = 12500000;
	power_on_with_video();
	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		send_and_latch(0x1180 | rows[i][0]);
		KUNIT_EXPECT_EQ(test, a070vw04_vcom_uv(model), rows[i][1]);
	}
	board_expect_broken(test, "avdd-voltage");
	board_expect_broken(test, "v1-voltage");
	board_expect_broken(test, "vcom-voltage");
}

/* Static discharge (F.6 note 8) */

static void rewrite_registers(void)
{
	send(WAKE);
	send(0x116f);
	send_settings();
}

static void rewrite_while_lit_changes_nothing(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	rewrite_registers();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	wait_for_vsync();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	KUNIT_EXPECT_EQ(test, model->num_resets, 1);

	/* Nor does it start the ten frames anew. */
	pins_set("backlight", 0);
	pins_set("backlight", 1);
}

static void rewrite_heals_corruption(struct kunit *test)
{
	static const u16 healthy[] = { 0x2d3, 0x16f, 0x080, 0x008, 0x19f, 0, 0x1ce };
	static const struct {
		u8 reg;
		u16 value;
		enum a070vw04_state state;
		bool spoils_picture;
	} hits[] = {
		{ 0, 0x2d2, A070VW04_STANDBY, true },
		{ 0, 0x2d9, A070VW04_RESET, true },
		{ 0, 0x7ff, A070VW04_RUNNING, true },
		{ 1, 0x1bf, A070VW04_RUNNING, false },
		{ 2, 0x081, A070VW04_RUNNING, true },
		{ 3, 0x7f7, A070VW04_RUNNING, true },
		{ 4, 0x000, A070VW04_RUNNING, false },
		{ 6, 0x7ff, A070VW04_RUNNING, false },
	};
	struct a070vw04_model *model = start_lit_board(test, NULL);
	int i;

	for (i = 0; i < ARRAY_SIZE(hits); i++) {
		a070vw04_corrupt(model, hits[i].reg, hits[i].value);
		KUNIT_EXPECT_EQ(test, a070vw04_reg(model, hits[i].reg), hits[i].value);
		KUNIT_EXPECT_EQ(test, model->state, hits[i].state);
		pins_set("backlight", 0);
		pins_set("backlight", 1);
		KUNIT_EXPECT_NE(test, glass_shows_card(), hits[i].spoils_picture);

		rewrite_registers();
		wait_for_vsync();
		expect_regs(test, healthy, "healed");
		KUNIT_EXPECT_TRUE(test, glass_shows_card());
	}
	KUNIT_EXPECT_EQ(test, model->num_resets, 1);
}

static void corrupt_grb_resets_every_register(struct kunit *test)
{
	struct a070vw04_model *model = start_lit_board(test, NULL);

	a070vw04_corrupt(model, 0, RESET);
	send_and_latch(0x419f);
	send_and_latch(WAKE);
	KUNIT_EXPECT_EQ(test, a070vw04_reg(model, 4), 0x01f);
}

static void corruption_excuses_no_violation(struct kunit *test)
{
	a070vw04_corrupt(start_lit_board(test, NULL), 0, STANDBY);
	send(STANDBY);
	board_expect_broken(test, "picture-lost-while-lit");
}

/* What the eye sees */

static void scan_direction_mirrors_the_picture(struct kunit *test)
{
	start_lit_board(test, NULL);
	send_and_latch(0x02c3);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(799, 0, -1, 1));
	send_and_latch(0x02f3);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(0, 479, 1, -1));
	send_and_latch(0x02e3);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(799, 479, -1, -1));
}

static void wrong_start_shifts_the_picture(struct kunit *test)
{
	start_board(test, NULL);
	plan.mode = (struct videomode)MODE(33000000, 800, 50, 100, 106, 480, 1, 3, 23, 0);
	bring_up();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());

	send_and_latch(0x2080);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(10, 0, 1, 1));
	send_and_latch(0x3008);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(10, -2, 1, 1));
	send_and_latch(0x02e3);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(799 + 10, 479 - 2, -1, -1));
}

static void de_places_the_picture(struct kunit *test)
{
	start_lit_board(test, "chip/tft-bench,de-wired");
	send(0x2000);
	send_and_latch(0x300f);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	send_and_latch(0x02e3);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(799, 479, -1, -1));
}

static void expect_picture_lost(struct kunit *test, const char *cause)
{
	KUNIT_EXPECT_TRUE_MSG(test, glass_shows_only(A070VW04_BLANK), "%s", cause);
	board_expect_broken(test, "picture-lost-while-lit");
	board_unload(test);
}

static void glass_is_white_without_a_picture(struct kunit *test)
{
	int rail;

	start_lit_board(test, NULL);
	send(STANDBY);
	expect_picture_lost(test, "standby");

	start_lit_board(test, NULL);
	send(RESET);
	expect_picture_lost(test, "reset");

	start_lit_board(test, NULL);
	bench_video_stop();
	board_expect_broken(test, "dclk-stop-without-standby");
	expect_picture_lost(test, "dclk");

	for (rail = VDD; rail <= VGH; rail++) {
		start_lit_board(test, NULL);
		drop_rails(rail, rail);
		board_expect_broken(test, "supply-off-without-standby");
		if (rail != VGH)
			board_expect_broken(test, "supply-off-order");
		expect_picture_lost(test, rail_nets[rail]);
	}
}

static void glass_is_black_without_backlight(struct kunit *test)
{
	start_board(test, NULL);
	KUNIT_EXPECT_TRUE(test, glass_shows_only(0));
	bring_up();
	pins_set("backlight", 0);
	KUNIT_EXPECT_TRUE(test, glass_shows_only(0));
}

static struct kunit_case a070vw04_model_cases[] = {
	KUNIT_CASE_PARAM(broken_rule_is_reported, violation_set_gen_params),
	KUNIT_CASE_PARAM(power_cycle_at_the_limits, revision_gen_params),
	KUNIT_CASE(extreme_modes_are_legal),
	KUNIT_CASE(unwritten_chip_is_owed_no_standby),
	KUNIT_CASE(logic_rails_have_no_order),
	KUNIT_CASE(logic_rails_may_share_a_net),
	KUNIT_CASE(rails_that_rise_together_are_reported),
	KUNIT_CASE(standing_rails_have_no_order),
	KUNIT_CASE(standing_rails_have_their_voltage_checked),
	KUNIT_CASE(vdd_alone_keeps_the_registers),
	KUNIT_CASE(repeated_standby_starts_no_new_wait),
	KUNIT_CASE(unwired_gamma_buffers_may_be_disabled),
	KUNIT_CASE(impossible_node_fails_probe),
	KUNIT_CASE(left_awake_is_cured_by_reset),
	KUNIT_CASE(left_awake_is_excused_until_a_rail_falls),
	KUNIT_CASE_PARAM(each_revision_has_its_defaults, revision_gen_params),
	KUNIT_CASE(writes_latch_at_vsync),
	KUNIT_CASE(write_close_to_vsync_latches_a_frame_later),
	KUNIT_CASE(pending_write_waits_for_video_to_return),
	KUNIT_CASE(standby_is_at_once_and_keeps_the_registers),
	KUNIT_CASE(reset_holds_the_defaults),
	KUNIT_CASE(early_writes_are_logged_and_lost),
	KUNIT_CASE(frames_of_another_length_are_dropped),
	KUNIT_CASE(read_changes_nothing),
	KUNIT_CASE(log_keeps_the_first_frames),
	KUNIT_CASE(vcom_follows_r1),
	KUNIT_CASE(vcom_matches_the_table),
	KUNIT_CASE(rewrite_while_lit_changes_nothing),
	KUNIT_CASE(rewrite_heals_corruption),
	KUNIT_CASE(corrupt_grb_resets_every_register),
	KUNIT_CASE(corruption_excuses_no_violation),
	KUNIT_CASE(scan_direction_mirrors_the_picture),
	KUNIT_CASE(wrong_start_shifts_the_picture),
	KUNIT_CASE(de_places_the_picture),
	KUNIT_CASE(glass_is_white_without_a_picture),
	KUNIT_CASE(glass_is_black_without_backlight),
	{ }
};

static struct kunit_suite a070vw04_model_suite = {
	.name = "a070vw04-model",
	.test_cases = a070vw04_model_cases,
};

kunit_test_suite(a070vw04_model_suite);

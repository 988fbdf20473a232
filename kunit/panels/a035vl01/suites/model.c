// SPDX-License-Identifier: GPL-2.0-only
/* The A035VL01 V4's model on its own: the tests drive its pins, with no driver. */

#include "bench/video.h"
#include "harness/board.h"
#include "harness/glass.h"
#include "harness/violation.h"
#include "harness/pins.h"
#include "../model/model.h"

#define NO_RESET_LINE	"chip/tft-bench,no-reset-line"
#define IC_1_0		"chip/tft-bench,ic-1-0"
#define LEFT_AWAKE	"chip/tft-bench,left-awake"

#define TYPICAL_MODE(polarity)	MODE(27000000, 800, 50, 20, 50, 480, 3, 2, 3, polarity)
#define TWO_TYPICAL_FRAMES_NS	33256296

/* How a board goes through a power cycle. Times are in nanoseconds. */
struct plan {
	struct videomode mode;
	struct pins_timing bus;
	u32 vdd_uv;
	u32 vddio_uv;
	u32 supply_skew;
	u32 supply_to_release;
	u32 start_up;
	u32 after_sleep_out;
	u32 after_soft_reset;
	u32 picture_to_light;	/* 0 for two frames */
	u32 sleep_in_to_dclk_stop;
	u32 sleep_in_to_reset;
	u32 reset_to_off;
};

static const struct plan at_the_limits = {
	.mode = TYPICAL_MODE(0),
	.bus = {
		.clock_cycle = 66, .clock_high = 20, .data_setup = 10, .data_hold = 10,
		.cs_setup = 60, .cs_hold = 60, .cs_high = 40, .clock_idles_high = true,
	},
	.vdd_uv = 3100000,
	.vddio_uv = 3600000,
	.supply_skew = US(100) - 1,
	.supply_to_release = MS(5),
	.start_up = MS(120),
	.after_sleep_out = MS(120),
	.after_soft_reset = MS(120),
	.sleep_in_to_dclk_stop = MS(70),
	.sleep_in_to_reset = MS(71),
	.reset_to_off = MS(1),
};

static struct plan plan;
static s64 latest_word_ns;
static s64 next_word_ns;

static void send_word(u16 word)
{
	latest_word_ns = pins_send_at(&plan.bus, next_word_ns, word, 9);
}

static void send_bytes(const u8 *bytes, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++)
		send_word(bytes[i] | (i ? A035VL01_PARAMETER : 0));
}

/* A command, then its parameters. */
#define send(...) send_bytes((const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

static void send_then_wait(u8 command, s64 ns)
{
	send_word(command);
	next_word_ns = latest_word_ns + ns;
}

static void set_rails(bool on)
{
	pins_set_rail("vddio", on ? plan.vddio_uv : 0);
	pins_wait(on ? plan.supply_skew : 0);
	pins_set_rail("vdd", on ? plan.vdd_uv : 0);
}

static void release_reset(void)
{
	pins_set("reset", 1);
	next_word_ns = bench_now_ns() + plan.start_up;
}

static void power_into_reset(void)
{
	pins_set("reset", 0);
	set_rails(true);
}

static void power_on(void)
{
	power_into_reset();
	pins_wait(plan.supply_to_release);
	release_reset();
}

static void wake(void)
{
	bench_video_start(&plan.mode);
	send_then_wait(0x11, plan.after_sleep_out);
}

static const u8 table_gamma[] = {
	0x00, 0x04, 0x08, 0x0b, 0x0c, 0x11, 0x0d, 0x0e,
	0x00, 0x04, 0x08, 0x13, 0x14, 0x2f, 0x29, 0x24,
};

static void send_gamma(u8 command)
{
	int i;

	send_word(command);
	for (i = 0; i < ARRAY_SIZE(table_gamma); i++)
		send_word(A035VL01_PARAMETER | table_gamma[i]);
}

/* F.3.1, rows 3 to 64 */
static void send_settings(void)
{
	send(0xc1, 0xa8, 0xb1, 0x45, 0x04);
	send(0xc5, 0x80, 0x6c);
	send(0xc6, 0xbd, 0x84);
	send(0xc7, 0xbd, 0x84);
	send(0xbd, 0x02);
	wake();
	send(0xf2, 0x00, 0x00, 0x82);
	send(0x26, 0x08);
	send_gamma(0xe0);
	send_gamma(0xe1);
	send(0x26, 0x08);
	send(0xfd, 0x00, 0x08);
}

static void light(void)
{
	send(0x29);
	pins_wait_until(latest_word_ns + (plan.picture_to_light ?: 2 * bench_video_frame_ns()));
	pins_set("backlight", 1);
}

static void send_table_and_light(void)
{
	wake();
	send_then_wait(0x01, plan.after_soft_reset);
	send_settings();
	light();
}

static void bring_up(void)
{
	power_on();
	send_table_and_light();
}

static void go_to_sleep(void)
{
	pins_set("backlight", 0);
	send_then_wait(0x10, MS(120));
	pins_wait_until(latest_word_ns + plan.sleep_in_to_dclk_stop);
	bench_video_stop();
}

static void take_down(void)
{
	go_to_sleep();
	pins_wait_until(latest_word_ns + plan.sleep_in_to_reset);
	pins_set("reset", 0);
	pins_wait(plan.reset_to_off);
	set_rails(false);
}

static void load_board(struct kunit *test, const char *edits)
{
	plan = at_the_limits;
	board_load(test, bare);
	board_edit(test, "chip/compatible = \"tft-bench,auo-a035vl01\"");
	if (edits)
		board_edit(test, "%s", edits);
}

static struct a035vl01_model *start_loaded_board(struct kunit *test)
{
	board_start(test);
	KUNIT_ASSERT_NOT_NULL(test, bench_chip());
	next_word_ns = 0;

	return a035vl01_model();
}

static struct a035vl01_model *start_board(struct kunit *test, const char *edits)
{
	load_board(test, edits);

	return start_loaded_board(test);
}

static struct a035vl01_model *start_powered_board(struct kunit *test, const char *edits)
{
	load_board(test, edits);
	set_rails(true);

	return start_loaded_board(test);
}

/* Each rule, broken */

static void raise_supplies_without_reset(void)
{
	set_rails(true);
}

static void pulse_reset_briefly(void)
{
	power_on();
	pins_set("reset", 0);
	pins_wait(US(50) - 1);
	release_reset();
}

static void command_early_after_supplies(void)
{
	set_rails(true);
	next_word_ns = bench_now_ns() + MS(120) - 1;
	send(0x28);
}

static void reset_awake(void)
{
	power_on();
	wake();
	pins_set("reset", 0);
}

static void cut_vdd_awake(void)
{
	power_on();
	wake();
	pins_set_rail("vdd", 0);
}

static void cut_vddio_without_reset(void)
{
	power_on();
	pins_set_rail("vddio", 0);
}

static void cut_supplies_early_after_sleep_in(void)
{
	power_on();
	wake();
	send(0x10);
	pins_wait_until(latest_word_ns + MS(70) - 1);
	set_rails(false);
}

static void write_with_one_rail(void)
{
	pins_set_rail("vddio", plan.vddio_uv);
	send(0x11);
}

static void write_in_reset(void)
{
	power_into_reset();
	send(0x11);
}

static void command_early_after_sleep_in(void)
{
	power_on();
	send_then_wait(0x10, MS(5) - 1);
	send(0x28);
}

static void sleep_briefly(void)
{
	power_on();
	wake();
	send_then_wait(0x10, MS(120) - 1);
	wake();
}

static void wake_without_dclk(void)
{
	power_on();
	send(0x11);
}

static void stop_dclk_awake(void)
{
	power_on();
	wake();
	bench_video_stop();
}

static void light_before_display_on(void)
{
	power_on();
	wake();
	pins_set("backlight", 1);
}

static void display_on_without_settings(void)
{
	power_on();
	wake();
	send(0x29);
}

static void display_on_with_wrong_setting(void)
{
	power_on();
	send_settings();
	send(0xfd, 0x00, 0x09);
	send(0x29);
}

static const struct violation violations[] = {
	{ "vdd-voltage", 3099999, 3100000, SET(vdd_uv, 3099999) },
	{ "vdd-voltage", 3500001, 3500000, SET(vdd_uv, 3500001) },
	{ "vddio-voltage", 1649999, 1650000, SET(vddio_uv, 1649999) },
	{ "vddio-voltage", 3600001, 3600000, SET(vddio_uv, 3600001) },
	{ "supply-skew", US(100), US(100) - 1, SET(supply_skew, US(100)) },
	{ "supply-on-without-reset", 1, 0, .trigger = raise_supplies_without_reset },
	{ "supply-to-reset-release", MS(5) - 1, MS(5), SET(supply_to_release, MS(5) - 1) },
	{ "reset-pulse", US(50) - 1, US(50), .trigger = pulse_reset_briefly },
	{ "reset-to-command", MS(120) - 1, MS(120), SET(start_up, MS(120) - 1) },
	{ "supply-to-command", MS(120) - 1, MS(120), NO_RESET_LINE, command_early_after_supplies },
	{ "reset-while-awake", 1, 0, .trigger = reset_awake },
	{ "sleep-in-to-reset", MS(71) - 1, MS(71), SET(sleep_in_to_reset, MS(71) - 1) },
	{ "supply-off-while-awake", 1, 0, NO_RESET_LINE, cut_vdd_awake },
	{ "supply-off-without-reset", 1, 0, .trigger = cut_vddio_without_reset },
	{ "sleep-in-to-supply-off", MS(70) - 1, MS(70), NO_RESET_LINE,
	  cut_supplies_early_after_sleep_in },
	{ "reset-to-supply-off", MS(1) - 1, MS(1), SET(reset_to_off, MS(1) - 1) },

	{ "scl-cycle", 65, 66, SET(bus.clock_cycle, 65) },
	{ "scl-high", 19, 20, SET(bus.clock_high, 19) },
	{ "scl-low", 19, 20, SET(bus.clock_high, 66 - 19) },
	{ "sda-setup", 9, 10, SET(bus.data_setup, 9) },
	{ "sda-hold", 9, 10, SET(bus.data_hold, 9) },
	{ "cs-setup", 59, 60, SET(bus.cs_setup, 59) },
	{ "cs-hold", 59, 60, SET(bus.cs_hold, 59) },
	{ "cs-high", 39, 40, SET(bus.cs_high, 39) },
	{ "write-while-off", 1, 0, .trigger = write_with_one_rail },
	{ "write-in-reset", 1, 0, .trigger = write_in_reset },

	{ "unknown-command", 0x3a, 0, WORDS(0x03a, 0x177, 0x029) },
	{ "unknown-command", 0x36, 0, IC_1_0, WORDS(0x036, 0x1c0) },
	{ "unknown-command", 0xb1, 0, IC_1_0, WORDS(0x0b1, 0x106, 0x146, 0x105) },
	{ "null-command", 1, 0, WORDS(0x000) },
	{ "parameter-count", 1, 2, WORDS(0x0c5, 0x180, 0x029) },
	{ "parameter-count", 3, 2, WORDS(0x0c5, 0x180, 0x16c, 0x100) },
	{ "parameter-count", 1, 0, WORDS(0x029, 0x100) },
	{ "reserved-bits", 0x20, 0x00, WORDS(0x036, 0x1e0) },
	{ "reserved-bits", 0x00, 0x04, WORDS(0x0b1, 0x102, 0x146, 0x105) },
	{ "reserved-bits", 0x05, 0x04, WORDS(0x0b1, 0x107, 0x146, 0x105) },
	{ "missing-setting", 0xc1, 0, .trigger = display_on_without_settings },
	{ "missing-setting", 0xfd, 0, .trigger = display_on_with_wrong_setting },
	{ "soft-reset-to-command", MS(120) - 1, MS(120), SET(after_soft_reset, MS(120) - 1) },
	{ "sleep-out-to-command", MS(120) - 1, MS(120), SET(after_sleep_out, MS(120) - 1) },
	{ "sleep-in-to-command", MS(5) - 1, MS(5), .trigger = command_early_after_sleep_in },
	{ "sleep-in-to-sleep-out", MS(120) - 1, MS(120), .trigger = sleep_briefly },

	{ "sleep-out-without-dclk", 1, 0, .trigger = wake_without_dclk },
	{ "dclk-stop-while-awake", 1, 0, .trigger = stop_dclk_awake },
	{ "sleep-in-to-dclk-stop", MS(70) - 1, MS(70), SET(sleep_in_to_dclk_stop, MS(70) - 1) },
	{ "pixel-clock", 19999999, 20000000,
	  .mode = MODE(19999999, 800, 8, 8, 8, 480, 2, 2, 2, 0) },
	{ "pixel-clock", 30000001, 30000000,
	  .mode = MODE(30000001, 800, 52, 52, 52, 480, 4, 4, 4, 0) },
	{ "line-rate", 24100, 24200,
	  .mode = MODE(24200 * 920 - 1, 800, 50, 20, 50, 480, 2, 2, 2, 0) },
	{ "line-rate", 31400, 31300, .mode = MODE(31400 * 920, 800, 50, 20, 50, 480, 3, 2, 3, 0) },
	{ "frame-rate", 49, 50, .mode = MODE(24200 * 920, 800, 50, 20, 50, 480, 4, 4, 4, 0) },
	{ "h-total", 823, 824, .mode = MODE(24000000, 800, 8, 7, 8, 480, 3, 2, 3, 0) },
	{ "h-active", 801, 800, SET(mode.hactive, 801) },
	{ "h-front-porch", 1, 2, SET(mode.hfront_porch, 1) },
	{ "h-front-porch", 53, 52, SET(mode.hfront_porch, 53) },
	{ "h-sync-width", 1, 2, SET(mode.hsync_len, 1) },
	{ "h-sync-width", 53, 52, SET(mode.hsync_len, 53) },
	{ "h-back-porch", 1, 2, SET(mode.hback_porch, 1) },
	{ "h-back-porch", 53, 52, SET(mode.hback_porch, 53) },
	{ "v-active", 479, 480, SET(mode.vactive, 479) },
	{ "v-front-porch", 1, 2, SET(mode.vfront_porch, 1) },
	{ "v-front-porch", 5, 4, SET(mode.vfront_porch, 5) },
	{ "v-sync-width", 1, 2, SET(mode.vsync_len, 1) },
	{ "v-sync-width", 5, 4, SET(mode.vsync_len, 5) },
	{ "v-back-porch", 1, 2, SET(mode.vback_porch, 1) },
	{ "v-back-porch", 5, 4, SET(mode.vback_porch, 5) },
	{ "de-polarity", 0, 1, .mode = TYPICAL_MODE(DISPLAY_FLAGS_DE_LOW) },
	{ "h-sync-polarity", 1, 0, .mode = TYPICAL_MODE(DISPLAY_FLAGS_HSYNC_HIGH) },
	{ "v-sync-polarity", 1, 0, .mode = TYPICAL_MODE(DISPLAY_FLAGS_VSYNC_HIGH) },

	{ "backlight-without-picture", 1, 0, .trigger = light_before_display_on },
	{ "picture-to-backlight", TWO_TYPICAL_FRAMES_NS - 1, TWO_TYPICAL_FRAMES_NS,
	  SET(picture_to_light, TWO_TYPICAL_FRAMES_NS - 1) },
	{ "picture-lost-while-lit", 1, 0, WORDS(0x001) },
	{ "picture-lost-while-lit", 1, 0, WORDS(0x010) },
	{ "picture-lost-while-lit", 1, 0, WORDS(0x028) },
};

static void start_for_violation(struct kunit *test, const char *edits)
{
	start_board(test, edits);
}

static const struct violation_set violation_set = {
	.chip = &a035vl01_type,
	.violations = violations,
	.num_violations = ARRAY_SIZE(violations),
	.plan = &plan,
	.start_board = start_for_violation,
	.bring_up = bring_up,
	.send_word = send_word,
	.take_down = take_down,
};

DEFINE_VIOLATION_TEST(violation_set)

/* Kinds of board. Any report that a test does not expect fails it. */

static void power_cycle_at_the_limits(struct kunit *test)
{
	static const char * const at_their_limits[] = {
		"vdd-voltage", "vddio-voltage", "supply-skew", "supply-to-reset-release",
		"reset-to-command", "sleep-out-to-command", "soft-reset-to-command",
		"picture-to-backlight", "sleep-in-to-dclk-stop", "sleep-in-to-reset",
		"reset-to-supply-off", "scl-cycle", "scl-high", "sda-setup", "sda-hold",
		"cs-setup", "cs-hold", "cs-high",
	};
	struct a035vl01_model *model = start_board(test, NULL);

	glass_send_card(test);
	bring_up();
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_DISPLAY_ON);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	KUNIT_EXPECT_EQ(test, model->num_words, 65);
	KUNIT_EXPECT_EQ(test, model->longest_frame, 9);

	take_down();
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_OFF);
	board_expect_no_broken_rule(test);
	board_expect_no_margin(test, at_their_limits, ARRAY_SIZE(at_their_limits));
}

static void slowest_and_fastest_modes_are_legal(struct kunit *test)
{
	static const struct videomode modes[] = {
		MODE(20000000, 800, 8, 8, 8, 480, 2, 2, 2, 0),
		MODE(30000000, 800, 52, 52, 52, 480, 2, 2, 2, 0),
	};
	struct a035vl01_model *model = start_board(test, NULL);
	int i;

	for (i = 0; i < ARRAY_SIZE(modes); i++) {
		plan.mode = modes[i];
		bring_up();
		KUNIT_EXPECT_EQ(test, model->state, A035VL01_DISPLAY_ON);
		take_down();
	}
}

static void clock_may_idle_low(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, NULL);

	plan.bus.clock_idles_high = false;
	plan.bus.clock_high = 66 - 20;
	bring_up();
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_DISPLAY_ON);
	KUNIT_EXPECT_EQ(test, model->num_words, 65);
}

static void words_may_share_a_chip_select(struct kunit *test)
{
	static const u16 words[] = { 0x0c5, 0x180, 0x1ff };
	struct a035vl01_model *model = start_board(test, NULL);

	power_on();
	pins_send_at(&plan.bus, next_word_ns + US(2), 0x0c5 << 18 | 0x180 << 9 | 0x1ff, 27);
	KUNIT_EXPECT_EQ(test, model->num_words, 3);
	KUNIT_EXPECT_MEMEQ(test, model->words, words, sizeof(words));
	KUNIT_EXPECT_EQ(test, model->longest_frame, 27);
	KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(&model->regs), 1905000);
}

static void unfinished_word_is_dropped(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, NULL);

	power_on();
	pins_wait_until(next_word_ns);
	pins_send(&plan.bus, 0x036 << 7 | 0x7f, 16);
	pins_send(&plan.bus, 0xff, 8);
	pins_send(&plan.bus, 0x140 << 7, 16);
	KUNIT_EXPECT_EQ(test, model->num_words, 2);
	KUNIT_EXPECT_EQ(test, model->longest_frame, 16);
	KUNIT_EXPECT_EQ(test, model->regs.scan[0], 0x40);
}

static void stray_clocks_and_empty_selects_are_nothing(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, NULL);
	int i;

	power_on();
	send(0x36);
	for (i = 0; i < 20; i++) {
		pins_set("sda", i & 1);
		pins_set("scl", i & 1);
	}
	pins_set("cs", 0);
	pins_set("cs", 1);
	send_word(0x180);
	KUNIT_EXPECT_EQ(test, model->num_words, 2);
	KUNIT_EXPECT_EQ(test, model->regs.scan[0], 0x80);
}

static void full_log_keeps_the_first_words(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, NULL);
	int i;

	power_on();
	for (i = 0; i < A035VL01_LOG_SIZE; i++)
		send(0x28);
	send(0x36, 0x00);
	KUNIT_EXPECT_EQ(test, model->num_words, A035VL01_LOG_SIZE + 2);
	KUNIT_EXPECT_EQ(test, model->words[A035VL01_LOG_SIZE - 1], 0x028);

	model->num_words = 0;
	send(0x29);
	KUNIT_EXPECT_EQ(test, model->words[0], 0x029);
}

static void table_may_be_resent_while_lit(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, NULL);

	glass_send_card(test);
	bring_up();
	model->regs.vcom[1] = 0;
	send_settings();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	send(0x29);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(&model->regs), -285000);
}

static void sleep_keeps_the_registers(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, NULL);
	struct a035vl01_regs before;

	bring_up();
	before = model->regs;
	go_to_sleep();
	send_then_wait(0x10, MS(5));
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_ASLEEP);

	wake();
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_AWAKE);
	light();
	KUNIT_EXPECT_MEMEQ(test, &model->regs, &before, sizeof(before));
}

static void every_reset_loses_the_registers(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, NULL);
	struct a035vl01_regs defaults = model->regs;

	bring_up();
	KUNIT_EXPECT_MEMNEQ(test, &model->regs, &defaults, sizeof(defaults));
	pins_set("backlight", 0);
	send_then_wait(0x01, MS(120));
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_ASLEEP);
	KUNIT_EXPECT_MEMEQ(test, &model->regs, &defaults, sizeof(defaults));

	send(0x36, 0xc0);
	pins_set("reset", 0);
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_RESET);
	KUNIT_EXPECT_MEMEQ(test, &model->regs, &defaults, sizeof(defaults));
	board_unload(test);

	model = start_board(test, NO_RESET_LINE);
	bring_up();
	go_to_sleep();
	pins_set_rail("vddio", 0);
	KUNIT_EXPECT_MEMEQ(test, &model->regs, &defaults, sizeof(defaults));
}

static void reset_is_free_while_unpowered(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, NULL);

	bring_up();
	take_down();
	pins_set("reset", 1);
	pins_set("reset", 0);
	pins_set("reset", 1);
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_OFF);
	bring_up();
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_DISPLAY_ON);
}

static void supplies_may_share_a_net(struct kunit *test)
{
	struct a035vl01_model *model = start_board(test, "chip/vddio-net = \"vdd\"");

	bring_up();
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_DISPLAY_ON);
	KUNIT_EXPECT_EQ(test, bench_finding("supply-skew")->measured, 0);
	take_down();
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_OFF);
}

static void standing_rail_has_no_skew(struct kunit *test)
{
	struct a035vl01_model *model;

	load_board(test, NULL);
	pins_set_rail("vddio", plan.vddio_uv);
	model = start_loaded_board(test);
	plan.supply_skew = MS(1);
	bring_up();
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_DISPLAY_ON);

	/* Once switched, it is a rail like any other. */
	take_down();
	board_expect_no_broken_rule(test);
	power_on();
	board_expect_broken(test, "supply-skew");
}

static void standing_rails_came_up_at_probe(struct kunit *test)
{
	struct a035vl01_model *model = start_powered_board(test, NO_RESET_LINE);

	pins_set("reset", 0);
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_ASLEEP);
	send(0x28);
	board_expect_broken(test, "supply-to-command");
}

static struct a035vl01_model *start_left_awake(struct kunit *test, const char *edits)
{
	struct a035vl01_model *model;

	load_board(test, LEFT_AWAKE);
	if (edits)
		board_edit(test, "%s", edits);
	set_rails(true);
	model = start_loaded_board(test);

	/* Not sooner: gpio-backlight puts the light out as it probes. */
	pins_set("backlight", 1);

	return model;
}

static void left_awake_is_cured_by_command(struct kunit *test)
{
	struct a035vl01_model *model = start_left_awake(test, NO_RESET_LINE);

	glass_send_card(test);
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_DISPLAY_ON);
	KUNIT_EXPECT_TRUE(test, glass_shows_only(A035VL01_BLANK));
	bench_video_start(&plan.mode);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(799 + 33 - 70, 479 + 11 - 5, -1, -1));
	bench_video_stop();

	wake();
	send_then_wait(0x01, MS(120));
	pins_set("backlight", 0);
	send_settings();
	light();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
}

static void left_awake_may_lose_its_supplies(struct kunit *test)
{
	struct a035vl01_model *model = start_left_awake(test, NULL);

	bench_video_start(&plan.mode);
	set_rails(false);
	KUNIT_EXPECT_EQ(test, model->state, A035VL01_OFF);
}

static void left_awake_excuses_only_the_first_reset(struct kunit *test)
{
	start_left_awake(test, NULL);
	pins_set("reset", 0);
	pins_wait(US(50));
	release_reset();
	send_settings();
	board_expect_no_broken_rule(test);

	send(0x29);
	board_expect_broken(test, "backlight-without-picture");
	pins_set("reset", 0);
	board_expect_broken(test, "reset-while-awake");
	board_expect_broken(test, "picture-lost-while-lit");
}

static void supply_loss_takes_the_picture(struct kunit *test)
{
	start_board(test, NO_RESET_LINE);
	bring_up();
	pins_set_rail("vdd", 0);
	board_expect_broken(test, "supply-off-while-awake");
	board_expect_broken(test, "picture-lost-while-lit");
}

/* What the eye sees, and what the registers mean */

static void scan_direction_mirrors_the_picture(struct kunit *test)
{
	start_board(test, NULL);
	glass_send_card(test);
	bring_up();

	send(0x36, 0x40);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(799, 0, -1, 1));
	send(0x36, 0x80);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(0, 479, 1, -1));
	send(0x36, 0xc0);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(799, 479, -1, -1));
}

static void wrong_blanking_shifts_hv_mode_only(struct kunit *test)
{
	start_board(test, NULL);
	glass_send_card(test);
	bring_up();

	send(0xb1, 0x06, 70, 5);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	send(0xb1, 0x06, 73, 4);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(3, -1, 1, 1));
	send(0xb1, 0x04, 73, 4);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
}

static void hv_mode_ignores_de(struct kunit *test)
{
	start_board(test, NULL);
	glass_send_card(test);
	plan.mode.flags = DISPLAY_FLAGS_DE_LOW;
	power_on();
	send_settings();
	send(0xb1, 0x06, 70, 5);
	light();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
}

static void expect_blank_when_lit(struct kunit *test, const char *when)
{
	KUNIT_EXPECT_TRUE_MSG(test, glass_shows_only(0), "%s", when);
	pins_set("backlight", 1);
	KUNIT_EXPECT_TRUE_MSG(test, glass_shows_only(A035VL01_BLANK), "%s", when);
	pins_set("backlight", 0);
	board_expect_broken(test, "backlight-without-picture");
}

static void glass_is_blank_without_a_picture(struct kunit *test)
{
	start_board(test, NULL);
	glass_send_card(test);
	bench_video_start(&plan.mode);

	expect_blank_when_lit(test, "off");
	power_into_reset();
	expect_blank_when_lit(test, "in reset");
	power_on();
	send(0x29);
	expect_blank_when_lit(test, "asleep");
	send_settings();
	expect_blank_when_lit(test, "awake");
	send(0x29);
	send(0x28);
	expect_blank_when_lit(test, "display off");

	send(0x29);
	KUNIT_EXPECT_TRUE(test, glass_shows_only(0));
	bench_video_stop();
	board_expect_broken(test, "dclk-stop-while-awake");
	expect_blank_when_lit(test, "no DCLK");
}

struct table_row {
	u8 code;
	int millivolt;
};

static void voltages_follow_the_tables(struct kunit *test)
{
	static const struct table_row vcom[] = {
		{ 0xff, 1905 }, { 0xc0, 960 }, { 0x81, 15 }, { 0x80, 0 }, { 0x7f, 0 },
		{ 0x7e, -15 }, { 0x6c, -285 }, { 0x00, -1905 },
	};
	static const struct table_row gvdd[] = {
		{ 0xff, 6000 }, { 0xbd, 5010 }, { 0x80, 4095 }, { 0x21, 2670 }, { 0x20, 2655 },
		{ 0x1f, 2655 }, { 0x00, 2655 },
	};
	static const struct table_row gvss[] = {
		{ 0x3f, 1050 }, { 0x1f, 570 }, { 0x04, 165 }, { 0x00, 105 },
	};
	const struct a035vl01_regs *regs = &start_board(test, NULL)->regs;
	int i;

	power_on();
	for (i = 0; i < ARRAY_SIZE(vcom); i++) {
		send(0xc5, 0x80, vcom[i].code);
		KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(regs), vcom[i].millivolt * 1000);
	}
	for (i = 0; i < ARRAY_SIZE(gvdd); i++) {
		send(0xc6, gvdd[i].code, 0x80);
		KUNIT_EXPECT_EQ(test, a035vl01_gvdd_uv(regs), gvdd[i].millivolt * 1000);
		send(0xc7, gvdd[i].code, 0x80);
		KUNIT_EXPECT_EQ(test, a035vl01_ngvdd_uv(regs), gvdd[i].millivolt * -1000);
	}
	for (i = 0; i < ARRAY_SIZE(gvss); i++) {
		send(0xc6, 0xbd, 0xc0 | gvss[i].code);
		KUNIT_EXPECT_EQ(test, a035vl01_gvss_uv(regs), gvss[i].millivolt * 1000);
		send(0xc7, 0xbd, 0xc0 | gvss[i].code);
		KUNIT_EXPECT_EQ(test, a035vl01_ngvss_uv(regs), gvss[i].millivolt * -1000);
	}
}

static void control_bits_override_the_voltages(struct kunit *test)
{
	const struct a035vl01_regs *regs = &start_board(test, NULL)->regs;

	power_on();
	send(0xc5, 0x00, 0xff);
	send(0xc6, 0xff, 0x3f);
	send(0xc7, 0xff, 0x3f);
	KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(regs), -510000);
	KUNIT_EXPECT_EQ(test, a035vl01_gvdd_uv(regs), 4740000);
	KUNIT_EXPECT_EQ(test, a035vl01_gvss_uv(regs), 165000);
	KUNIT_EXPECT_EQ(test, a035vl01_ngvdd_uv(regs), -4740000);
	KUNIT_EXPECT_EQ(test, a035vl01_ngvss_uv(regs), -165000);

	send(0xc5, 0xc0, 0xff);
	KUNIT_EXPECT_EQ(test, a035vl01_vcom_uv(regs), 0);
}

static void gamma_points_have_their_own_widths(struct kunit *test)
{
	static const u8 largest[] = {
		63, 63, 63, 31, 31, 31, 15, 15, 15, 15, 31, 31, 31, 63, 63, 63
	};
	const struct a035vl01_regs *regs = &start_board(test, NULL)->regs;
	int i;

	bring_up();
	send(0xe1);
	for (i = 0; i < ARRAY_SIZE(largest); i++)
		send_word(0x1ff);
	KUNIT_EXPECT_MEMEQ(test, regs->gamma_positive, table_gamma, A035VL01_GAMMA_POINTS);
	KUNIT_EXPECT_MEMEQ(test, regs->gamma_negative, largest, sizeof(largest));
}

static struct kunit_case a035vl01_model_cases[] = {
	KUNIT_CASE_PARAM(broken_rule_is_reported, violation_set_gen_params),
	KUNIT_CASE(power_cycle_at_the_limits),
	KUNIT_CASE(slowest_and_fastest_modes_are_legal),
	KUNIT_CASE(clock_may_idle_low),
	KUNIT_CASE(words_may_share_a_chip_select),
	KUNIT_CASE(unfinished_word_is_dropped),
	KUNIT_CASE(stray_clocks_and_empty_selects_are_nothing),
	KUNIT_CASE(full_log_keeps_the_first_words),
	KUNIT_CASE(table_may_be_resent_while_lit),
	KUNIT_CASE(sleep_keeps_the_registers),
	KUNIT_CASE(every_reset_loses_the_registers),
	KUNIT_CASE(reset_is_free_while_unpowered),
	KUNIT_CASE(supplies_may_share_a_net),
	KUNIT_CASE(standing_rail_has_no_skew),
	KUNIT_CASE(standing_rails_came_up_at_probe),
	KUNIT_CASE(left_awake_is_cured_by_command),
	KUNIT_CASE(left_awake_may_lose_its_supplies),
	KUNIT_CASE(left_awake_excuses_only_the_first_reset),
	KUNIT_CASE(supply_loss_takes_the_picture),
	KUNIT_CASE(scan_direction_mirrors_the_picture),
	KUNIT_CASE(wrong_blanking_shifts_hv_mode_only),
	KUNIT_CASE(hv_mode_ignores_de),
	KUNIT_CASE(glass_is_blank_without_a_picture),
	KUNIT_CASE(voltages_follow_the_tables),
	KUNIT_CASE(control_bits_override_the_voltages),
	KUNIT_CASE(gamma_points_have_their_own_widths),
	{ }
};

static struct kunit_suite a035vl01_model_suite = {
	.name = "a035vl01-model",
	.test_cases = a035vl01_model_cases,
};

kunit_test_suite(a035vl01_model_suite);

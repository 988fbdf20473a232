// SPDX-License-Identifier: GPL-2.0-only
/* The ILI9322's model on its own: the tests drive its pins, with no driver. */

#include <linux/media-bus-format.h>

#include "bench/video.h"
#include "harness/board.h"
#include "harness/glass.h"
#include "harness/log.h"
#include "harness/violation.h"
#include "harness/pins.h"
#include "../model/model.h"

#define STRAPS(n)	"chip/tft-bench,straps = <" #n ">;"
#define CHIP_ID(n)	"chip/tft-bench,chip-id = <" #n ">;"
#define OTP(n)		"chip/tft-bench,otp = <" #n ">;"
#define NO_RESET_LINE	"chip/tft-bench,no-reset-line;"
#define DELTA_GLASS	"chip/tft-bench,delta-glass;"
#define LEFT_AWAKE	"chip/tft-bench,left-awake;"

#define READ_FLAG	0x8000
#define HOLD_RESET	0x0400
#define END_RESET	0x0401
#define STANDBY		0x07ee
#define WAKE		0x07ef
#define SYNCS_ONLY	0x0b01
#define DE_ONLY		0x0b09

/* IN_SEL (7.1.7) */
enum {
	SERIAL, SERIAL_ALIGNED, DUMMY_320, DUMMY_360, PARALLEL = 5, PARALLEL_ALIGNED,
	BT601_640, BT601_720, BT656_720 = 10, BT656_640
};

#define INPUT(in_sel)	SET(input, in_sel)

/* With the polarities that R0A has after a reset. */
#define TIMING(clock, width, hfront, hsync, hback, height, vfront, vsync, vback)	\
	MODE(clock, width, hfront, hsync, hback, height, vfront, vsync, vback,		\
	     DISPLAY_FLAGS_PIXDATA_NEGEDGE)
#define PARALLEL_MODE(flags)	MODE(6400000, 320, 50, 1, 37, 240, 4, 1, 17, flags)
#define WITH(flags)		PARALLEL_MODE(DISPLAY_FLAGS_PIXDATA_NEGEDGE | (flags))
#define FRAMES(n)		((n) * 16702500)

/* For the 8-bit inputs, at 27 MHz and with their typical back porches. */
#define RGB_MODE(width, hfront, height, vfront) \
	TIMING(27000000, width, hfront, 1, 240, height, vfront, 1, 17)
#define YUV_MODE(width, hfront, height, vfront) \
	TIMING(27000000, width, hfront, 1, 251, height, vfront, 1, 17)

enum { VCC, IOVCC, VCI, NUM_RAILS };

static const char * const rail_nets[] = { "vcc", "iovcc", "vci" };

/* How a board goes through a power cycle. Times are in nanoseconds. */
struct plan {
	struct videomode mode;
	struct pins_timing bus;
	s32 rail_uv[NUM_RAILS];
	u32 supply_to_release;
	u32 release_to_access;
	u32 input;
	u32 format;		/* 0 for the input's usual one */
	u32 extra_frame;	/* sent after the other settings, unless 0 */
	u32 wake_to_light;	/* 0 for ten frames */
	u32 standby_to_off;	/* 0 for five frames */
};

static const struct plan at_the_limits = {
	.mode = WITH(0),
	.bus = {
		.clock_cycle = 50, .clock_high = 25, .data_setup = 15, .data_hold = 15,
		.cs_setup = 50, .cs_hold = 50, .cs_high = 50,
	},
	.rail_uv = { 2700000, 1650000, 2700000 },
	.supply_to_release = MS(30),
	.release_to_access = MS(10),
	.input = PARALLEL,
};

static struct plan plan;

/* When chip select last rose, which is when a frame counts. */
static s64 sent_ns;

static void send(u16 frame)
{
	sent_ns = pins_send(&plan.bus, frame, 16) + plan.bus.cs_hold;
}

static bool sdo(void)
{
	return bench_net("sdo", BENCH_LOGIC)->value;
}

/* Returns SDO in each of the 16 clocks, or -1 if it changed as the clock rose. */
static int exchange(u16 frame)
{
	int bit, received = 0;
	bool steady = true;

	pins_set("scl", plan.bus.clock_idles_high);
	pins_set("cs", 0);
	for (bit = 15; bit >= 0; bit--) {
		pins_set("scl", 0);
		pins_set("sda", frame >> bit & 1);
		pins_wait(50);
		received = received << 1 | sdo();
		pins_set("scl", 1);
		pins_wait(50);
		steady &= sdo() == (received & 1);
	}
	pins_set("scl", plan.bus.clock_idles_high);
	pins_set("cs", 1);
	pins_wait(50);

	return steady ? received : -1;
}

static int read_reg(u8 reg)
{
	return exchange(READ_FLAG | reg << 8);
}

static void raise_rails(void)
{
	int rail;

	for (rail = 0; rail < NUM_RAILS; rail++)
		pins_set_rail(rail_nets[rail], plan.rail_uv[rail]);
}

static void drop_rails(void)
{
	int rail;

	for (rail = 0; rail < NUM_RAILS; rail++)
		pins_set_rail(rail_nets[rail], 0);
}

/* Returns just in time for the next frame's first bit to end the wait. */
static void power_on(void)
{
	pins_set("reset", 0);
	raise_rails();
	pins_wait(plan.supply_to_release);
	pins_set("reset", 1);
	pins_wait(plan.release_to_access - plan.bus.cs_setup);
}

static void power_off(void)
{
	pins_set("reset", 0);
	drop_rails();
}

static u32 usual_format(void)
{
	switch (plan.input) {
	case SERIAL ... SERIAL_ALIGNED:
		return MEDIA_BUS_FMT_RGB888_3X8;
	case DUMMY_320 ... DUMMY_360:
		return BENCH_FMT_RGB888_DUMMY_4X8;
	case PARALLEL ... PARALLEL_ALIGNED:
		return MEDIA_BUS_FMT_RGB888_1X24;
	default:
		return MEDIA_BUS_FMT_UYVY8_2X8;
	}
}

static void start_video(void)
{
	u32 format = plan.format ?: usual_format();

	bench_video_set_formats(format, format);
	bench_video_start(&plan.mode);
}

static void set_up(void)
{
	send(HOLD_RESET);
	send(END_RESET);
	send(STANDBY);
	send(0x060f | plan.input << 4);
	send(0x3008);
	if (plan.extra_frame)
		send(plan.extra_frame);
}

static void light(void)
{
	pins_wait_until(sent_ns + (plan.wake_to_light ?: 10 * bench_video_frame_ns()));
	pins_set("backlight", 1);
}

static void power_on_and_wake(void)
{
	power_on();
	set_up();
	start_video();
	send(WAKE);
}

static void bring_up(void)
{
	power_on_and_wake();
	light();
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

static void plan_video(u32 input, struct videomode mode)
{
	plan.input = input;
	plan.mode = mode;
}

#define PLAN_VIDEO(input, mode)	plan_video(input, (struct videomode)mode)

static void load_board(struct kunit *test, const char *edits)
{
	plan = at_the_limits;
	board_load(test, bare);
	board_edit(test, "chip/compatible = \"tft-bench,ilitek-ili9322\"; %s", edits ?: "");
}

static struct ili9322_model *start_loaded_board(struct kunit *test)
{
	board_start(test);
	KUNIT_ASSERT_NOT_NULL(test, bench_chip());

	return ili9322_model();
}

static struct ili9322_model *start_board(struct kunit *test, const char *edits)
{
	load_board(test, edits);
	start_loaded_board(test);
	glass_send_card(test);

	return ili9322_model();
}

static struct ili9322_model *start_lit_board(struct kunit *test, const char *edits)
{
	start_board(test, edits);
	bring_up();

	return ili9322_model();
}

static u32 glass_at(int x, int y)
{
	return bench_chip()->type->glass(bench_chip(), x, y);
}

/* Each rule, broken */

static void raise_one_rail_without_reset(void)
{
	pins_set_rail("vci", plan.rail_uv[VCI]);
}

static void release_early_after_last_rail(void)
{
	pins_set("reset", 0);
	pins_set_rail("vcc", plan.rail_uv[VCC]);
	pins_wait(MS(5));
	plan.supply_to_release = MS(30) - 1;
	power_on();
}

static void read_early(void)
{
	plan.release_to_access = MS(10) - 1;
	power_on();
	send(READ_FLAG);
}

static void stop_video_awake(void)
{
	power_on_and_wake();
	bench_video_stop();
}

static void assert_reset_awake(void)
{
	power_on_and_wake();
	pins_set("reset", 0);
}

static void write_reset_awake(void)
{
	power_on_and_wake();
	send(HOLD_RESET);
}

static void drop_rail_awake(void)
{
	power_on_and_wake();
	pins_set_rail("iovcc", 0);
}

static void stand_by_briefly(void)
{
	bring_up();
	plan.standby_to_off = FRAMES(5) - 1;
	stand_by();
}

static void assert_reset_early(void)
{
	stand_by_briefly();
	pins_set("reset", 0);
}

static void drop_rails_early(void)
{
	stand_by_briefly();
	drop_rails();
}

static void send_short_frame(void)
{
	power_on();
	pins_send(&plan.bus, STANDBY, 15);
}

static void send_long_frame(void)
{
	power_on();
	pins_send(&plan.bus, STANDBY, 17);
}

static void read_without_vci(void)
{
	plan.rail_uv[VCI] = 0;
	power_on();
	send(READ_FLAG);
}

static void write_with_reset_asserted(void)
{
	power_on();
	pins_set("reset", 0);
	send(END_RESET);
}

static void write_in_global_reset(void)
{
	power_on();
	send(HOLD_RESET);
	send(STANDBY);
}

static void wake_with_high_gate_voltage(void)
{
	plan.rail_uv[VCI] = 3200001;
	plan.extra_frame = 0x0501;
	power_on_and_wake();
}

static void raise_vci_while_running(void)
{
	power_on();
	send(0x0500);
	pins_set_rail("vci", 3300000);
}

static void light_serial(u32 input, u32 format)
{
	PLAN_VIDEO(input, RGB_MODE(960, 16, 240, 1));
	plan.format = format;
	bring_up();
}

static void send_stripes_through(void)
{
	light_serial(SERIAL, MEDIA_BUS_FMT_RGB888_3X8);
}

static void send_deltas_through(void)
{
	light_serial(SERIAL, MEDIA_BUS_FMT_RGB888_3X8_DELTA);
}

static void send_deltas_aligned(void)
{
	light_serial(SERIAL_ALIGNED, MEDIA_BUS_FMT_RGB888_3X8_DELTA);
}

static void change_clock_while_lit(void)
{
	bring_up();
	plan.mode.pixelclock = 64000000;
	start_video();
}

static void light_in_standby(void)
{
	power_on_and_wake();
	send(STANDBY);
	light();
}

static void light_without_video(void)
{
	power_on();
	pins_set("backlight", 1);
}

static void light_early_after_video_starts(void)
{
	power_on();
	set_up();
	send(WAKE);
	pins_wait(MS(500));
	start_video();
	pins_wait(FRAMES(10) - 1);
	pins_set("backlight", 1);
}

static void light_early_on_defaults(void)
{
	start_video();
	plan.release_to_access = plan.bus.cs_setup;
	power_on();
	pins_wait(FRAMES(20) - 1);
	pins_set("backlight", 1);
}

static const struct violation violations[] = {
	{ "vcc-voltage", 2699999, 2700000, SET(rail_uv[VCC], 2699999) },
	{ "vcc-voltage", 3600001, 3600000, SET(rail_uv[VCC], 3600001) },
	{ "iovcc-voltage", 1649999, 1650000, SET(rail_uv[IOVCC], 1649999) },
	{ "iovcc-voltage", 3600001, 3600000, SET(rail_uv[IOVCC], 3600001) },
	{ "vci-voltage", 2699999, 2700000, SET(rail_uv[VCI], 2699999) },
	{ "vci-voltage", 3600001, 3600000, SET(rail_uv[VCI], 3600001) },
	{ "supply-on-without-reset", 1, 0, .trigger = raise_one_rail_without_reset },
	{ "supply-to-reset-release", MS(30) - 1, MS(30), .trigger = release_early_after_last_rail },
	{ "reset-to-access", MS(10) - 1, MS(10), .trigger = read_early },
	{ "supply-to-access", MS(40) - 1, MS(40), NO_RESET_LINE, read_early },
	{ "dclk-stop-without-standby", 1, 0, .trigger = stop_video_awake },
	{ "standby-to-dclk-stop", FRAMES(5) - 1, FRAMES(5), SET(standby_to_off, FRAMES(5) - 1) },
	{ "reset-without-standby", 1, 0, .trigger = assert_reset_awake },
	{ "reset-without-standby", 1, 0, .trigger = write_reset_awake },
	{ "standby-to-reset", FRAMES(5) - 1, FRAMES(5), .trigger = assert_reset_early },
	{ "supply-off-without-standby", 1, 0, .trigger = drop_rail_awake },
	{ "standby-to-supply-off", FRAMES(5) - 1, FRAMES(5), .trigger = drop_rails_early },

	{ "scl-high", 24, 25, SET(bus.clock_high, 24) },
	{ "scl-low", 24, 25, SET(bus.clock_cycle, 49) },
	{ "sda-setup", 14, 15, SET(bus.data_setup, 14) },
	{ "sda-hold", 14, 15, SET(bus.data_hold, 14) },
	{ "cs-setup", 49, 50, SET(bus.cs_setup, 49) },
	{ "cs-hold", 49, 50, SET(bus.cs_hold, 49) },
	{ "cs-high", 49, 50, SET(bus.cs_high, 49) },
	{ "frame-length", 15, 16, .trigger = send_short_frame },
	{ "frame-length", 17, 16, .trigger = send_long_frame },
	{ "access-while-off", 1, 0, .trigger = read_without_vci },
	{ "access-in-reset", 1, 0, .trigger = write_with_reset_asserted },
	{ "access-in-global-reset", 1, 0, .trigger = write_in_global_reset },

	{ "unknown-register", 0x1877, 0, WORDS(0x1877) },
	{ "reserved-bits", 0x07ff, 0x07ef, WORDS(0x07ff) },
	{ "forbidden-in-sel", 0x064f, 0, WORDS(0x064f) },
	{ "forbidden-in-sel", 0x069f, 0, WORDS(0x069f) },
	{ "forbidden-in-sel", 0x06cf, 0, WORDS(0x06cf) },
	{ "forbidden-ntpal", 0x065b, 0, WORDS(0x065b) },
	{ "forbidden-rgbif", 3, 2, WORDS(0x0b0d) },
	{ "read-only-register", 1, 0, WORDS(0x0096) },
	{ "read-only-register", 1, 0, WORDS(0x4300) },
	{ "vreg1out-voltage", 6100000, 6000000, WORDS(0x0319) },
	{ "vci1-disabled", 7, 6, WORDS(0x0572) },
	{ "pump1-disabled", 7, 6, WORDS(0x0c47) },
	{ "pump2-disabled", 7, 6, WORDS(0x0c74) },
	{ "pump2-divider", 64, 128, WORDS(0x0c14) },
	{ "contrast-disabled", 0, 1, WORDS(0x0e00) },
	{ "vgh-minus-vgl", 32000010, 32000000, .trigger = wake_with_high_gate_voltage },
	{ "vgh-minus-vgl", 36300000, 32000000, .trigger = raise_vci_while_running },
	{ "ddvdh-voltage", 4499998, 4500000, SET(rail_uv[VCI], 2999999), WORDS(0x0551) },
	{ "ddvdh-voltage", 6000002, 6000000, SET(rail_uv[VCI], 3000001), WORDS(0x0502) },
	{ "vci-minus-vcl", 6000001, 6000000, SET(rail_uv[VCI], 3333334), WORDS(0x0541) },
	{ "vgh-voltage", 9999996, 10000000, SET(rail_uv[VCI], 2777777), WORDS(0x0527) },
	{ "vgl-voltage", -8999997, -9000000, SET(rail_uv[VCI], 2999999), WORDS(0x0502) },
	{ "vgl-voltage", -15000005, -15000000, SET(rail_uv[VCI], 3333335), WORDS(0x0523) },
	{ "vreg1out-drive", 3900000, 4000000, WORDS(0x0303) },
	{ "vreg1out-drive", 5600000, 5500000, WORDS(0x0314) },
	{ "otp-programming", 1, 0, WORDS(0x4280) },
	{ "otp-key", 1, 0, WORDS(0x4400) },

	{ "clocks-per-pixel", 3, 1, SET(format, MEDIA_BUS_FMT_RGB888_3X8) },
	{ "bus-format", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, MEDIA_BUS_FMT_RGB888_1X24,
	  SET(format, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA) },
	{ "bus-format", MEDIA_BUS_FMT_RGB888_3X8, MEDIA_BUS_FMT_RGB888_3X8_DELTA, DELTA_GLASS,
	  send_stripes_through },
	{ "bus-format", MEDIA_BUS_FMT_RGB888_3X8_DELTA, MEDIA_BUS_FMT_RGB888_3X8,
	  .trigger = send_deltas_through },
	{ "bus-format", MEDIA_BUS_FMT_RGB888_3X8_DELTA, MEDIA_BUS_FMT_RGB888_3X8, DELTA_GLASS,
	  send_deltas_aligned },
	{ "parallel-clock", 11000001, 11000000,
	  .mode = TIMING(11000001, 320, 50, 1, 37, 240, 4, 1, 17) },
	{ "parallel-clock", 64000000, 11000000, .trigger = change_clock_while_lit },
	{ "bt656-clock", 26999999, 27000000, INPUT(BT656_640),
	  .mode = TIMING(26999999, 1280, 184, 1, 251, 240, 4, 1, 17) },
	{ "h-active", 321, 320, SET(mode.hactive, 321) },
	{ "h-active", 1280, 1440, INPUT(BT656_720), .mode = YUV_MODE(1280, 184, 240, 4) },
	{ "h-front-porch", 15, 16, INPUT(SERIAL), .mode = RGB_MODE(960, 15, 240, 1) },
	{ "h-front-porch", 1, 2, INPUT(DUMMY_320), .mode = RGB_MODE(1280, 1, 240, 1) },
	{ "h-front-porch", 15, 16, INPUT(DUMMY_360), .mode = RGB_MODE(1440, 15, 240, 1) },
	{ "h-front-porch", 1, 2, INPUT(DUMMY_360), .mode = RGB_MODE(1440, 1, 288, 1) },
	{ "h-front-porch", 15, 16, INPUT(BT601_720), .mode = YUV_MODE(1440, 15, 288, 2) },
	{ "h-blanking", 49, 50, SET(mode.hfront_porch, 11) },
	{ "h-sync-width", 0, 1, SET(mode.hsync_len, 0) },
	{ "v-active", 239, 240, SET(mode.vactive, 239) },
	{ "v-active", 288, 240, INPUT(SERIAL), .mode = RGB_MODE(960, 16, 288, 1) },
	{ "v-active", 289, 288, INPUT(BT656_720), .mode = YUV_MODE(1440, 24, 289, 4) },
	{ "v-start", 1, 2, SET(mode.vback_porch, 0) },
	{ "v-front-porch", 1, 2, SET(mode.vfront_porch, 1) },
	{ "v-front-porch", 0, 1, INPUT(SERIAL), .mode = RGB_MODE(960, 16, 240, 0) },
	{ "v-front-porch", 1, 2, INPUT(BT601_640), .mode = YUV_MODE(1280, 16, 240, 1) },
	{ "v-sync-width", 0, 1, SET(mode.vsync_len, 0) },
	{ "forced-standard", 240, 288, INPUT(BT656_720), .mode = YUV_MODE(1440, 24, 240, 4),
	  WORDS(0x06a7) },
	{ "forced-standard", 288, 240, INPUT(DUMMY_320), .mode = RGB_MODE(1280, 39, 288, 1),
	  WORDS(0x0623) },
	{ "h-sync-polarity", 1, 0, .mode = WITH(DISPLAY_FLAGS_HSYNC_HIGH) },
	{ "h-sync-polarity", 0, 1, INPUT(BT601_720), .mode = YUV_MODE(1440, 24, 240, 4),
	  WORDS(DE_ONLY, 0x0a4b) },
	{ "v-sync-polarity", 1, 0, .mode = WITH(DISPLAY_FLAGS_VSYNC_HIGH) },
	{ "v-sync-polarity", 0, 1, WORDS(SYNCS_ONLY, 0x0a4d) },
	{ "de-polarity", 0, 1, .mode = WITH(DISPLAY_FLAGS_DE_LOW) },
	{ "de-polarity", 1, 0, WORDS(DE_ONLY, 0x0a41) },
	{ "clock-edge", 0, 1, .mode = PARALLEL_MODE(DISPLAY_FLAGS_PIXDATA_POSEDGE) },
	{ "clock-edge", 1, 0, WORDS(0x0a48) },

	{ "backlight-without-picture", 1, 0, .trigger = light_in_standby },
	{ "backlight-without-picture", 1, 0, .trigger = light_without_video },
	{ "backlight-without-picture", 1, 0, SET(extra_frame, 0x3000) },
	{ "white-period", FRAMES(10) - 1, FRAMES(10), SET(wake_to_light, FRAMES(10) - 1) },
	{ "white-period", FRAMES(10) - 1, FRAMES(10), .trigger = light_early_after_video_starts },
	{ "white-period", FRAMES(20) - 1, FRAMES(20), .trigger = light_early_on_defaults },
	{ "r07-while-lit", 0x81, 0xaf, WORDS(0x0781) },
	{ "picture-lost-while-lit", 1, 0, WORDS(STANDBY) },
	{ "picture-lost-while-lit", 1, 0, WORDS(0x3000) },
};

static void load_and_start_board(struct kunit *test, const char *edits)
{
	load_board(test, edits);
	start_loaded_board(test);
}

static const struct violation_set violation_set = {
	.chip = &ili9322_type,
	.violations = violations,
	.num_violations = ARRAY_SIZE(violations),
	.plan = &plan,
	.start_board = load_and_start_board,
	.bring_up = bring_up,
	.send_word = send,
	.take_down = take_down,
};

DEFINE_VIOLATION_TEST(violation_set)

/* Kinds of board. Any report that a test does not expect fails it. */

static void power_cycle_at_the_limits(struct kunit *test)
{
	static const char * const at_their_limits[] = {
		"vcc-voltage", "iovcc-voltage", "vci-voltage", "supply-to-reset-release",
		"reset-to-access", "standby-to-dclk-stop", "standby-to-reset", "scl-high",
		"scl-low", "sda-setup", "sda-hold", "cs-setup", "cs-hold", "cs-high",
		"vreg1out-voltage", "vci1-disabled", "pump1-disabled", "pump2-disabled",
		"pump2-divider", "contrast-disabled", "vgh-minus-vgl", "parallel-clock",
		"h-blanking", "h-sync-width", "v-start", "v-front-porch", "v-sync-width",
		"white-period", "ddvdh-voltage", "vci-minus-vcl", "vgh-voltage", "vgl-voltage",
		"vreg1out-drive",
	};
	static const u16 extreme_settings[] = { 0x0313, 0x0502, 0x0c66, 0x0c46, 0x0e01, 0x0521 };
	struct ili9322_model *model = start_board(test, NULL);
	int i;

	PLAN_VIDEO(PARALLEL, TIMING(11000000, 320, 12, 1, 37, 240, 2, 1, 1));
	bring_up();
	KUNIT_EXPECT_EQ(test, model->state, ILI9322_RUNNING);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	pins_set_rail("vci", 3000000);
	for (i = 0; i < ARRAY_SIZE(extreme_settings); i++)
		send(extreme_settings[i]);
	/* VCI1 is then 3.2 V. */
	pins_set_rail("vci", 3555556);
	stand_by();
	bench_video_stop();
	/* These codes exist, but the chip may not run on them. */
	send(0x0318);
	send(0x0562);
	power_off();
	KUNIT_EXPECT_EQ(test, model->state, ILI9322_OFF);

	/* Again, in SPI mode 3 and with video that outlasts the rails at both ends. */
	for (i = 0; i < NUM_RAILS; i++)
		plan.rail_uv[i] = 3600000;
	plan.bus.clock_idles_high = true;
	start_video();
	bring_up();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	stand_by();
	power_off();
	bench_video_stop();

	KUNIT_EXPECT_EQ(test, model->num_resets, 2);
	board_expect_no_margin(test, at_their_limits, ARRAY_SIZE(at_their_limits));
}

static void one_net_and_no_reset_line(struct kunit *test)
{
	static const char * const at_their_limits[] = {
		"supply-to-access", "standby-to-supply-off",
	};
	struct ili9322_model *model;

	model = start_lit_board(test, NO_RESET_LINE
				"chip/iovcc-net = \"vcc\"; chip/vci-net = \"vcc\"");
	pins_set("reset", 0);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	stand_by();
	pins_set_rail("vcc", 0);
	KUNIT_EXPECT_EQ(test, model->state, ILI9322_OFF);
	board_expect_no_margin(test, at_their_limits, ARRAY_SIZE(at_their_limits));
}

static void standing_rails_came_up_long_ago(struct kunit *test)
{
	load_board(test, NO_RESET_LINE);
	raise_rails();
	KUNIT_EXPECT_EQ(test, start_loaded_board(test)->state, ILI9322_RUNNING);
	KUNIT_EXPECT_EQ(test, read_reg(0x00), 0x96);
	board_unload(test);

	load_board(test, NULL);
	plan.rail_uv[VCC] = 5000000;
	raise_rails();
	start_loaded_board(test);
	board_expect_broken(test, "vcc-voltage");
	plan.supply_to_release = 0;
	power_on();
	KUNIT_EXPECT_EQ(test, read_reg(0x00), 0x96);
}

static void probe_is_owed_nothing(struct kunit *test)
{
	int i;

	/* Having been in use once must not count against it. */
	start_lit_board(test, NULL);
	take_down();

	/* Nor does it matter that the video is for another input. */
	PLAN_VIDEO(BT656_640, YUV_MODE(1280, 184, 240, 4));
	for (i = 0; i < 4; i++) {
		bool with_video = i & 1, with_standby = i & 2;

		if (with_video)
			start_video();
		power_on();
		send(HOLD_RESET);
		send(END_RESET);
		KUNIT_EXPECT_EQ(test, read_reg(0x06), 0x5f);
		if (with_standby)
			send(STANDBY);
		power_off();
		bench_video_stop();
	}
}

static void repeated_writes_start_no_new_wait(struct kunit *test)
{
	start_lit_board(test, NULL);
	send(WAKE);
	send(0x300b);
	pins_set("backlight", 0);
	pins_set("backlight", 1);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	stand_by();
	send(STANDBY);
	bench_video_stop();
	KUNIT_EXPECT_NULL(test, bench_first_broken());
}

static void gate_voltage_is_free_in_standby(struct kunit *test)
{
	start_board(test, NULL);
	plan.rail_uv[VCI] = 3300000;
	plan.extra_frame = 0x0500;
	power_on();
	set_up();
	board_expect_no_broken_rule(test);
	send(WAKE);
	board_expect_broken(test, "vgh-minus-vgl");
}

static bool glass_shows_video_scaled_from(int width)
{
	int height = plan.mode.vactive, x, y;

	for (y = 0; y < 240; y += 7)
		for (x = 0; x < 320; x++)
			if (glass_at(x, y) != bench_video_pixel(x * width / 320, y * height / 240))
				return false;

	return true;
}

static void every_input_shows_its_video(struct kunit *test)
{
	static const struct {
		const char *name;
		u32 input;
		int width;
		struct videomode mode;
		u16 extra_frame;
	} cases[] = {
		{ "LeapFrog", PARALLEL, 320,
		  TIMING(6400000, 320, 50, 2, 36, 240, 4, 1, 17), SYNCS_ONLY },
		{ "Ka-Ro TX25", PARALLEL, 320, TIMING(6486000, 320, 37, 3, 40, 240, 18, 3, 16) },
		{ "HP Prime", SERIAL, 320, TIMING(18000000, 960, 100, 1, 71, 240, 6, 1, 17) },
		{ "parallel", PARALLEL_ALIGNED, 320, WITH(0), SYNCS_ONLY },
		{ "serial", SERIAL, 320, RGB_MODE(960, 16, 240, 1), SYNCS_ONLY },
		{ "aligned", SERIAL_ALIGNED, 320, RGB_MODE(960, 16, 240, 1), SYNCS_ONLY },
		{ "dummy 320", DUMMY_320, 320, RGB_MODE(1280, 2, 240, 0), SYNCS_ONLY },
		{ "dummy 320 PAL", DUMMY_320, 320, RGB_MODE(1280, 2, 288, 0), 0x0627 },
		{ "dummy 360", DUMMY_360, 360, RGB_MODE(1440, 16, 240, 0), 0x0633 },
		{ "dummy 360 PAL", DUMMY_360, 360, RGB_MODE(1440, 2, 288, 0), SYNCS_ONLY },
		{ "BT.601 640", BT601_640, 640, YUV_MODE(1280, 16, 240, 2) },
		{ "BT.601 640 PAL", BT601_640, 640, YUV_MODE(1280, 16, 288, 2) },
		{ "BT.601 720", BT601_720, 720, YUV_MODE(1440, 16, 240, 2) },
		{ "BT.601 720 PAL", BT601_720, 720, YUV_MODE(1440, 16, 288, 2) },
		{ "BT.656 640", BT656_640, 640, YUV_MODE(1280, 0, 240, 0), SYNCS_ONLY },
		{ "BT.656 720 PAL", BT656_720, 720,
		  TIMING(27000000, 1440, 288, 0, 0, 288, 24, 0, 0), SYNCS_ONLY },
	};
	int i;

	start_board(test, NULL);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		plan_video(cases[i].input, cases[i].mode);
		plan.extra_frame = cases[i].extra_frame;
		bring_up();
		KUNIT_EXPECT_TRUE_MSG(test, glass_shows_video_scaled_from(cases[i].width), "%s",
				      cases[i].name);
		take_down();
		KUNIT_ASSERT_NULL_MSG(test, bench_first_broken(), "%s", cases[i].name);
	}
}

static void dir_685_settings_are_legal(struct kunit *test)
{
	static const u16 settings[] = { 0x030a, 0x0800, 0x0a61, 0x0b01, 0x10a7, 0x3009 };
	int i;

	start_board(test, NO_RESET_LINE STRAPS(3));
	PLAN_VIDEO(BT656_640, MODE(27000000, 1280, 184, 2, 250, 240, 4, 1, 17,
				   DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_HSYNC_HIGH));
	plan.wake_to_light = 20 * 1716 * 262 * NSEC_PER_SEC / 27000000;
	power_on();
	set_up();
	for (i = 0; i < ARRAY_SIZE(settings); i++)
		send(settings[i]);
	start_video();
	send(WAKE);
	light();
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(0, 0, 2, 1));
}

static void only_the_signals_in_use_have_a_polarity(struct kunit *test)
{
	const u32 syncs_high = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH;
	const struct {
		u32 input;
		struct videomode mode;
		u16 extra_frame;
	} cases[] = {
		{ PARALLEL, WITH(DISPLAY_FLAGS_DE_LOW), SYNCS_ONLY },
		{ PARALLEL, WITH(syncs_high), DE_ONLY },
		{ PARALLEL, TIMING(6400000, 320, 50, 0, 38, 240, 4, 0, 18), DE_ONLY },
		{ PARALLEL, PARALLEL_MODE(syncs_high | DISPLAY_FLAGS_DE_LOW), 0x0a46 },
		{ BT601_720, YUV_MODE(1440, 24, 240, 4), 0x0a41 },
		{ BT656_720, YUV_MODE(1440, 24, 240, 4), 0x0a46 },
	};
	int i;

	start_board(test, NULL);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		plan_video(cases[i].input, cases[i].mode);
		plan.extra_frame = cases[i].extra_frame;
		bring_up();
		take_down();
		KUNIT_ASSERT_NULL_MSG(test, bench_first_broken(), "case %d", i);
	}
}

static void delta_glass_takes_either_serial_input(struct kunit *test)
{
	start_board(test, DELTA_GLASS);
	send_deltas_through();
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	take_down();
	light_serial(SERIAL_ALIGNED, MEDIA_BUS_FMT_RGB888_3X8);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
}

static void impossible_node_fails_probe(struct kunit *test)
{
	static const char * const cases[][2] = {
		{ STRAPS(4), "straps needs a cell from 0 to 3" },
		{ CHIP_ID(256), "chip-id needs a cell from 0 to 255" },
		{ "chip/tft-bench,otp", "otp needs a cell from 0 to 255" },
		{ LEFT_AWAKE, "needs all three rails up" },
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

static void left_awake_is_excused_until_reset(struct kunit *test)
{
	enum { BY_PIN, BY_REGISTER, BY_SUPPLY, NUM_WAYS } way;
	struct ili9322_model *model;

	for (way = 0; way < NUM_WAYS; way++) {
		load_board(test, LEFT_AWAKE);
		raise_rails();
		start_video();
		model = start_loaded_board(test);
		glass_send_card(test);

		/* Not sooner: gpio-backlight puts the light out as it probes. */
		pins_set("backlight", 1);
		KUNIT_EXPECT_EQ(test, model->state, ILI9322_RUNNING);
		KUNIT_EXPECT_FALSE(test, glass_shows_card() || glass_shows_only(ILI9322_BLANK));
		KUNIT_EXPECT_NE(test, read_reg(0x06) >> 4, PARALLEL);
		send(STANDBY);
		send(WAKE);
		bench_video_stop();
		start_video();

		if (way == BY_PIN)
			pins_set("reset", 0);
		else if (way == BY_REGISTER)
			send(HOLD_RESET);
		else
			drop_rails();
		KUNIT_EXPECT_EQ(test, model->regs[0x06], 0x5f);
		pins_set("backlight", 0);
		board_expect_no_broken_rule(test);

		pins_set("backlight", 1);
		board_expect_broken(test, "backlight-without-picture");
		board_unload(test);
	}
}

/* Frames and registers */

static void expect_defaults(struct kunit *test, u8 r06, const char *when)
{
	const u8 defaults[0x80] = {
		0x96, 0x16, 0x36, 0x09, 0x01, 0x22, r06, 0xef, 0x11, 0x80, 0x49, 0x05, 0x44, 0x0a,
		0x08, 0x80, [0x10 ... 0x17] = 0x77, [0x30] = 0x09,
	};

	KUNIT_EXPECT_MEMEQ_MSG(test, ili9322_model()->regs, defaults, sizeof(defaults), "%s", when);
	KUNIT_EXPECT_EQ_MSG(test, ili9322_model()->state, ILI9322_RUNNING, "%s", when);
	KUNIT_EXPECT_EQ_MSG(test, read_reg(0x06), r06, "%s", when);
}

static void spoil_registers(void)
{
	send(STANDBY);
	send(0x0610);
	send(0x1712);
	send(0x4240);
}

static void every_reset_gives_the_strapped_defaults(struct kunit *test)
{
	static const struct {
		const char *edits;
		u8 r06;
	} cases[] = {
		{ STRAPS(0), 0x0f }, { STRAPS(1), 0x5f }, { STRAPS(2), 0x8f }, { STRAPS(3), 0xaf },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		start_board(test, cases[i].edits);
		power_on();
		expect_defaults(test, cases[i].r06, "at power-on");

		spoil_registers();
		send(HOLD_RESET);
		send(END_RESET);
		expect_defaults(test, cases[i].r06, "after a global reset");

		spoil_registers();
		power_on();
		expect_defaults(test, cases[i].r06, "after a pulse on nRESET");
		board_unload(test);
	}

	start_board(test, NO_RESET_LINE);
	power_on();
	spoil_registers();
	drop_rails();
	power_on();
	expect_defaults(test, 0x5f, "after a power cycle");
}

static void registers_read_back(struct kunit *test)
{
	int mode_3, bit;

	start_board(test, OTP(0x6b));
	power_on();
	for (mode_3 = 0; mode_3 <= 1; mode_3++) {
		plan.bus.clock_idles_high = mode_3;
		KUNIT_EXPECT_EQ(test, read_reg(0x00), 0x96);
		KUNIT_EXPECT_EQ(test, read_reg(0x43), 0x6b);
		KUNIT_EXPECT_FALSE(test, sdo());
		KUNIT_EXPECT_EQ(test, read_reg(0x7f), 0);

		for (bit = 0; bit < 8; bit++) {
			KUNIT_EXPECT_EQ(test, exchange(0x1000 | BIT(bit)), 0);
			KUNIT_EXPECT_EQ(test, exchange(READ_FLAG | 0x10ff), BIT(bit));
			KUNIT_EXPECT_EQ(test, read_reg(0x10), BIT(bit));
		}
	}
}

static void sdo_may_share_a_net_with_sda(struct kunit *test)
{
	struct ili9322_model *model = start_lit_board(test, "chip/sdo-net = \"sda\"");

	/* Each bit is on the net before the clock falls, when an idle SDO could spoil it. */
	plan.bus.clock_cycle = 100;
	plan.bus.clock_high = 50;
	plan.bus.data_setup = 60;
	send(0x10ff);
	KUNIT_EXPECT_EQ(test, model->regs[0x10], 0xff);
}

static void other_chips_answer_otherwise(struct kunit *test)
{
	start_board(test, CHIP_ID(0x93));
	power_on();
	KUNIT_EXPECT_EQ(test, read_reg(0x00), 0x93);
	KUNIT_EXPECT_EQ(test, read_reg(0x06), 0x5f);
	board_unload(test);

	start_board(test, CHIP_ID(0));
	power_on();
	KUNIT_EXPECT_EQ(test, read_reg(0x00), 0);
	KUNIT_EXPECT_EQ(test, read_reg(0x06), 0);
}

static void each_reserved_bit_is_reported_and_dropped(struct kunit *test)
{
	static const u8 reserved[][2] = {
		{ 0x01, 0xe0 }, { 0x02, 0xc0 }, { 0x03, 0xe0 }, { 0x04, 0xfe }, { 0x05, 0x88 },
		{ 0x07, 0x10 }, { 0x08, 0xc0 }, { 0x0a, 0x80 }, { 0x0b, 0xf2 }, { 0x0c, 0x88 },
		{ 0x0d, 0x90 }, { 0x0e, 0xf0 }, { 0x30, 0xb0 },
	};
	struct ili9322_model *model = start_board(test, NULL);
	int i, bit;

	power_on();
	for (i = 0; i < ARRAY_SIZE(reserved); i++) {
		u8 reg = reserved[i][0], value = model->regs[reg];

		for (bit = 0; bit < 8; bit++) {
			if (!(reserved[i][1] & BIT(bit)))
				continue;
			send(reg << 8 | value | BIT(bit));
			board_expect_broken(test, "reserved-bits");
			KUNIT_EXPECT_EQ(test, model->regs[reg], value);
		}
	}
}

static void global_reset_holds_the_defaults(struct kunit *test)
{
	struct ili9322_model *model = start_board(test, NULL);

	power_on();
	send(HOLD_RESET);
	KUNIT_EXPECT_EQ(test, model->state, ILI9322_RESET);
	KUNIT_EXPECT_EQ(test, read_reg(0x04), 0);
	board_expect_no_broken_rule(test);

	spoil_registers();
	KUNIT_EXPECT_EQ(test, read_reg(0x00), 0);
	board_expect_broken(test, "access-in-global-reset");
	send(END_RESET);
	expect_defaults(test, 0x5f, "released by R04");

	send(HOLD_RESET);
	power_on();
	expect_defaults(test, 0x5f, "released by nRESET");
	KUNIT_EXPECT_EQ(test, model->num_resets, 2);
}

static void unheard_frames_change_nothing(struct kunit *test)
{
	struct ili9322_model *model = start_board(test, NULL);

	send(STANDBY);
	KUNIT_EXPECT_EQ(test, read_reg(0x00), 0);
	board_expect_broken(test, "access-while-off");

	pins_set("reset", 0);
	raise_rails();
	KUNIT_EXPECT_EQ(test, model->state, ILI9322_RESET);
	send(STANDBY);
	KUNIT_EXPECT_EQ(test, read_reg(0x00), 0);
	board_expect_broken(test, "access-in-reset");
	send(0x4455);
	board_expect_broken(test, "access-in-reset");
	board_expect_broken(test, "otp-key");

	power_on();
	pins_send(&plan.bus, STANDBY, 15);
	pins_send(&plan.bus, STANDBY << 16 | STANDBY, 32);
	board_expect_broken(test, "frame-length");
	KUNIT_EXPECT_EQ(test, model->num_frames, 5);
	expect_defaults(test, 0x5f, "at the end");
}

static void log_keeps_the_first_frames(struct kunit *test)
{
	static const u16 frames[] = {
		HOLD_RESET, END_RESET, STANDBY, 0x065f, 0x3008, WAKE, READ_FLAG,
	};
	struct ili9322_model *model = start_lit_board(test, NULL);
	int i;

	send(READ_FLAG);
	KUNIT_EXPECT_EQ(test, model->num_frames, ARRAY_SIZE(frames));
	KUNIT_EXPECT_MEMEQ(test, model->frames, frames, sizeof(frames));

	model->num_frames = 0;
	for (i = 0; i < ILI9322_LOG_SIZE; i++)
		send(0x0f80);
	send(0x0e08);
	KUNIT_EXPECT_EQ(test, model->num_frames, ILI9322_LOG_SIZE + 1);
	KUNIT_EXPECT_EQ(test, model->frames[0], 0x0f80);
	KUNIT_EXPECT_EQ(test, model->frames[ILI9322_LOG_SIZE - 1], 0x0f80);
}

static void units_match_the_tables(struct kunit *test)
{
	static const struct {
		int (*decode)(const u8 *regs);
		struct {
			u16 frame;
			int value;
		} rows[8];
	} tables[] = {
		{ ili9322_vcom_amplitude_percent,
		  { { 0x0100, 70 }, { 0x010f, 100 }, { 0x0116, 114 }, { 0x011f, 132 } } },
		{ ili9322_vcomh_percent,
		  { { 0x0200, 37 }, { 0x0236, 91 }, { 0x023f, 100 }, { 0x4240, 80 },
		    { 0x427f, 80 }, { 0x4200, 100 } } },
		{ ili9322_vreg1out_uv,
		  { { 0x0300, 3600000 }, { 0x0309, 4500000 }, { 0x0312, 5400000 },
		    { 0x0318, 6000000 } } },
		{ ili9322_vci1_percent, { { 0x0502, 100 }, { 0x0522, 90 }, { 0x0562, 70 } } },
		{ ili9322_vgh_factor,
		  { { 0x0520, 6 }, { 0x0521, 6 }, { 0x0522, 6 }, { 0x0523, 5 }, { 0x0524, 5 },
		    { 0x0525, 5 }, { 0x0526, 4 }, { 0x0527, 4 } } },
		{ ili9322_vgl_factor,
		  { { 0x0520, -5 }, { 0x0521, -4 }, { 0x0522, -3 }, { 0x0523, -5 }, { 0x0524, -4 },
		    { 0x0525, -3 }, { 0x0526, -4 }, { 0x0527, -3 } } },
		{ ili9322_pump1_divider, { { 0x0c60, 8 }, { 0x0c64, 128 }, { 0x0c66, 512 } } },
		{ ili9322_pump2_divider, { { 0x0c00, 32 }, { 0x0c40, 512 }, { 0x0c60, 2048 } } },
		{ ili9322_ap_percent,
		  { { 0x0d0f, 100 }, { 0x0d20, 75 }, { 0x0d40, 125 }, { 0x0d60, 150 } } },
		{ ili9322_gap_percent,
		  { { 0x0d63, 80 }, { 0x0d04, 90 }, { 0x0d08, 100 }, { 0x0d0c, 110 } } },
		{ ili9322_sap_percent,
		  { { 0x0d6c, 80 }, { 0x0d01, 90 }, { 0x0d02, 100 }, { 0x0d03, 110 } } },
		{ ili9322_white_frames,
		  { { 0x3048, 10 }, { 0x3009, 20 }, { 0x300a, 40 }, { 0x300b, 80 } } },
	};
	struct ili9322_model *model = start_board(test, OTP(0x6b));
	int i, row;

	power_on();
	send(STANDBY);
	for (i = 0; i < ARRAY_SIZE(tables); i++) {
		for (row = 0; row < ARRAY_SIZE(tables[i].rows); row++) {
			u16 frame = tables[i].rows[row].frame;

			if (!frame)
				break;
			send(frame);
			KUNIT_EXPECT_EQ_MSG(test, tables[i].decode(model->regs),
					    tables[i].rows[row].value, "after %04x", frame);
		}
	}
}

/* What the eye sees */

static void scan_direction_mirrors_the_picture(struct kunit *test)
{
	start_lit_board(test, NULL);
	send(0x065e);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(319, 0, -1, 1));
	send(0x065d);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(0, 239, 1, -1));
	send(0x065c);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(319, 239, -1, -1));
}

static void wrong_back_porch_shifts_the_picture(struct kunit *test)
{
	start_board(test, NULL);
	PLAN_VIDEO(PARALLEL, TIMING(6486000, 320, 37, 3, 40, 240, 18, 3, 16));
	bring_up();
	send(SYNCS_ONLY);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(-5, -1, 1, 1));
	send(DE_ONLY);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	send(SYNCS_ONLY);
	send(0x0812);
	send(0x0985);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	take_down();

	PLAN_VIDEO(SERIAL, TIMING(24535000, 960, 360, 3, 237, 240, 4, 1, 17));
	bring_up();
	send(SYNCS_ONLY);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(1, 0, 1, 1));
	send(0x097f);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	send(0x097e);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(-1, 0, 1, 1));
	send(0x0985);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(2, 0, 1, 1));
	take_down();

	PLAN_VIDEO(BT601_640, YUV_MODE(1280, 28, 240, 4));
	bring_up();
	send(0x0813);
	send(0x0983);
	KUNIT_EXPECT_TRUE(test, glass_shows_card_from(2, 2, 2, 1));
}

static void send_colour(u32 colour)
{
	static u32 top_left;

	top_left = colour;
	bench_video_set_frame(&top_left, 1, 1);
}

static void colour_order_must_match_the_format(struct kunit *test)
{
	static const struct {
		u32 input;
		struct videomode mode;
		u32 format;
		u32 with_bit_clear;
		u32 with_bit_set;
	} cases[] = {
		{ PARALLEL, WITH(0), 0, 0x204060, 0x204060 },
		{ PARALLEL, WITH(0), MEDIA_BUS_FMT_BGR888_1X24, 0x204060, 0x204060 },
		{ PARALLEL_ALIGNED, WITH(0), 0, 0x204060, 0x604020 },
		{ PARALLEL_ALIGNED, WITH(0), MEDIA_BUS_FMT_RGB666_1X18, 0x204060, 0x604020 },
		{ PARALLEL_ALIGNED, WITH(0), MEDIA_BUS_FMT_BGR888_1X24, 0x604020, 0x204060 },
		{ SERIAL, RGB_MODE(960, 16, 240, 1), 0, 0x204060, 0x204060 },
		{ SERIAL_ALIGNED, RGB_MODE(960, 16, 240, 1), 0, 0x204060, 0x604020 },
		{ SERIAL_ALIGNED, RGB_MODE(960, 16, 240, 1), MEDIA_BUS_FMT_BGR888_3X8,
		  0x604020, 0x204060 },
		{ BT601_720, YUV_MODE(1440, 24, 240, 4), 0, 0x204060, 0x604020 },
		{ BT656_720, YUV_MODE(1440, 24, 240, 4), MEDIA_BUS_FMT_VYUY8_2X8,
		  0x604020, 0x204060 },
	};
	int i;

	start_board(test, NULL);
	send_colour(0x204060);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		plan_video(cases[i].input, cases[i].mode);
		plan.format = cases[i].format;
		bring_up();
		KUNIT_EXPECT_EQ_MSG(test, glass_at(0, 0), cases[i].with_bit_clear, "case %d", i);
		send(0x0a59);
		KUNIT_EXPECT_EQ_MSG(test, glass_at(0, 0), cases[i].with_bit_set, "case %d", i);
		take_down();
	}
}

static void bytewise_video_is_decoded(struct kunit *test)
{
	/* In YCbCr the first four bytes are BT.601's red, and then a darker one. */
	static const u32 frame[] = { 0xaaaa5a, 0xaaaa51, 0xaaaaf0, 0xaaaa30, 1, 2, 3, 4 };
	static const struct {
		u32 wired;
		unsigned int clocks;
		u32 pixels[2];
	} cases[] = {
		{ MEDIA_BUS_FMT_RGB888_3X8, 3, { 0x5a51f0, 0x300102 } },
		{ MEDIA_BUS_FMT_BGR888_3X8, 3, { 0xf0515a, 0x020130 } },
		{ BENCH_FMT_RGB888_DUMMY_4X8, 4, { 0x5a51f0, 0x010203 } },
		{ MEDIA_BUS_FMT_UYVY8_2X8, 2, { 0xff0000, 0xd80000 } },
		{ MEDIA_BUS_FMT_VYUY8_2X8, 2, { 0x0f3fff, 0x0018ff } },
	};
	int i;

	start_board(test, NULL);
	bench_video_set_frame(frame, ARRAY_SIZE(frame), 1);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		bench_video_set_formats(MEDIA_BUS_FMT_RGB888_1X24, cases[i].wired);
		KUNIT_EXPECT_EQ(test, bench_video_format(), cases[i].wired);
		KUNIT_EXPECT_EQ(test, bench_video_format_clocks(), cases[i].clocks);
		KUNIT_EXPECT_EQ(test, bench_video_clocks_per_pixel(), 1);
		KUNIT_EXPECT_EQ_MSG(test, bench_video_pixel(0, 0), cases[i].pixels[0], "%d", i);
		KUNIT_EXPECT_EQ_MSG(test, bench_video_pixel(1, 0), cases[i].pixels[1], "%d", i);
		KUNIT_EXPECT_EQ(test, bench_video_pixel(ARRAY_SIZE(frame) / cases[i].clocks, 0), 0);
	}
}

static void shades_follow_rev_contrast_and_brightness(struct kunit *test)
{
	/* Each step adds to those before it. */
	static const u32 steps[][2] = {
		{ 0x0e04, 0x084078 }, { 0x0e0f, 0x1ef0ff }, { 0x0f60, 0x00d0ff },
		{ 0x0e08, 0x0060d0 }, { 0x0fff, 0x8fffff }, { 0x0f80, 0x1080f0 },
		{ 0x0a09, 0xef7f0f }, { 0x0f70, 0xdf6f00 },
	};
	int i;

	start_lit_board(test, NULL);
	send_colour(0x1080f0);
	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		send(steps[i][0]);
		KUNIT_EXPECT_EQ_MSG(test, glass_at(0, 0), steps[i][1], "after %04x", steps[i][0]);
	}
}

static void glass_is_white_for_a_time_frames(struct kunit *test)
{
	int a_time;

	start_board(test, NULL);
	send_colour(0x204060);
	for (a_time = 0; a_time < 4; a_time++) {
		plan.extra_frame = 0x3008 | a_time;
		plan.wake_to_light = FRAMES(10 << a_time) - 1;
		bring_up();
		board_expect_broken(test, "white-period");
		KUNIT_EXPECT_EQ(test, glass_at(0, 0), ILI9322_BLANK);
		pins_wait(1);
		KUNIT_EXPECT_EQ(test, glass_at(0, 0), 0x204060);
		take_down();
	}
}

static void disp_on_ends_an_untimed_white_period(struct kunit *test)
{
	start_board(test, NULL);
	plan.extra_frame = 0x3000;
	power_on_and_wake();
	send(0x3004);
	pins_set("backlight", 1);
	KUNIT_EXPECT_TRUE(test, glass_shows_card());
	board_expect_no_broken_rule(test);

	send(0x3000);
	pins_wait(FRAMES(80));
	KUNIT_EXPECT_TRUE(test, glass_shows_only(ILI9322_BLANK));
	board_expect_broken(test, "picture-lost-while-lit");

	send(0x3004);
	board_expect_broken(test, "backlight-without-picture");
}

static void expect_picture_lost(struct kunit *test, const char *cause)
{
	KUNIT_EXPECT_TRUE_MSG(test, glass_shows_only(ILI9322_BLANK), "%s", cause);
	board_expect_broken(test, "picture-lost-while-lit");
	pins_set("backlight", 0);
	take_down();
	bring_up();
}

static void glass_is_white_without_a_picture(struct kunit *test)
{
	start_lit_board(test, NULL);
	send(STANDBY);
	expect_picture_lost(test, "standby");

	bench_video_stop();
	board_expect_broken(test, "dclk-stop-without-standby");
	expect_picture_lost(test, "dclk");

	send(HOLD_RESET);
	board_expect_broken(test, "reset-without-standby");
	expect_picture_lost(test, "reset");
	board_expect_broken(test, "access-in-global-reset");

	pins_set_rail("vci", 0);
	board_expect_broken(test, "supply-off-without-standby");
	expect_picture_lost(test, "vci");
	board_expect_broken(test, "access-while-off");
}

static void glass_is_black_without_backlight(struct kunit *test)
{
	start_lit_board(test, NULL);
	pins_set("backlight", 0);
	KUNIT_EXPECT_TRUE(test, glass_shows_only(0));
}

static struct kunit_case ili9322_model_cases[] = {
	KUNIT_CASE_PARAM(broken_rule_is_reported, violation_set_gen_params),
	KUNIT_CASE(power_cycle_at_the_limits),
	KUNIT_CASE(one_net_and_no_reset_line),
	KUNIT_CASE(standing_rails_came_up_long_ago),
	KUNIT_CASE(probe_is_owed_nothing),
	KUNIT_CASE(repeated_writes_start_no_new_wait),
	KUNIT_CASE(gate_voltage_is_free_in_standby),
	KUNIT_CASE(every_input_shows_its_video),
	KUNIT_CASE(dir_685_settings_are_legal),
	KUNIT_CASE(only_the_signals_in_use_have_a_polarity),
	KUNIT_CASE(delta_glass_takes_either_serial_input),
	KUNIT_CASE(impossible_node_fails_probe),
	KUNIT_CASE(left_awake_is_excused_until_reset),
	KUNIT_CASE(every_reset_gives_the_strapped_defaults),
	KUNIT_CASE(registers_read_back),
	KUNIT_CASE(sdo_may_share_a_net_with_sda),
	KUNIT_CASE(other_chips_answer_otherwise),
	KUNIT_CASE(each_reserved_bit_is_reported_and_dropped),
	KUNIT_CASE(global_reset_holds_the_defaults),
	KUNIT_CASE(unheard_frames_change_nothing),
	KUNIT_CASE(log_keeps_the_first_frames),
	KUNIT_CASE(units_match_the_tables),
	KUNIT_CASE(scan_direction_mirrors_the_picture),
	KUNIT_CASE(wrong_back_porch_shifts_the_picture),
	KUNIT_CASE(colour_order_must_match_the_format),
	KUNIT_CASE(bytewise_video_is_decoded),
	KUNIT_CASE(shades_follow_rev_contrast_and_brightness),
	KUNIT_CASE(glass_is_white_for_a_time_frames),
	KUNIT_CASE(disp_on_ends_an_untimed_white_period),
	KUNIT_CASE(glass_is_white_without_a_picture),
	KUNIT_CASE(glass_is_black_without_backlight),
	{ }
};

static struct kunit_suite ili9322_model_suite = {
	.name = "ili9322-model",
	.test_cases = ili9322_model_cases,
};

kunit_test_suite(ili9322_model_suite);

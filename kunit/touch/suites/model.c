// SPDX-License-Identifier: GPL-2.0-only
/*
 * The touch chip's model on its own: the tests talk to it over I2C, with no driver.
 * Registers are given as plain numbers, so that a slip in the model's regs.h shows.
 */

#include <linux/delay.h>
#include <linux/of.h>

#include "harness/board.h"
#include "harness/log.h"
#include "harness/pins.h"
#include "harness/shell.h"
#include "../model/model.h"

#define FINGERS_FILE	"/sys/kernel/debug/tft-touch/fingers"
#define SCAN_NS		16666667LL

/* What a poller sees, if it reads the count and then the coordinates. */
struct reading {
	u16 count;
	u16 x1, y1, x2, y2;
};

#define EXPECT_READING(...) do {						\
	const struct reading expected = { __VA_ARGS__ };			\
	const struct reading seen = take_reading(test);				\
										\
	KUNIT_EXPECT_MEMEQ(test, &seen, &expected, sizeof(seen));		\
} while (0)

static struct touch_model *model;
static struct bench_net *pin;
static struct i2c_client client;

static void start_board(struct kunit *test, const char *edits)
{
	board_load(test, touch_model);
	board_start_with(test, edits);

	model = touch_model();
	KUNIT_ASSERT_NOT_NULL(test, model);
	pin = bench_net("touch-int", BENCH_LOGIC);

	client.addr = 0x5c;
	client.adapter = of_get_i2c_adapter_by_node(board_node(test, "i2c"));
	KUNIT_ASSERT_NOT_NULL(test, client.adapter);
	/* The board keeps its adapter until the test ends. */
	i2c_put_adapter(client.adapter);
}

static int start_plain_board(struct kunit *test)
{
	start_board(test, "");

	return 0;
}

static int read_count(void)
{
	return i2c_smbus_read_byte_data(&client, 0x6d);
}

static void read_block(struct kunit *test, u8 reg, u8 *bytes, int size)
{
	KUNIT_ASSERT_EQ(test, i2c_smbus_read_i2c_block_data(&client, reg, size, bytes), size);
}

static struct reading take_reading(struct kunit *test)
{
	int count = read_count();
	u8 bytes[8];

	read_block(test, 0x40, bytes, sizeof(bytes));

	return (struct reading){
		.count = count,
		.x1 = bytes[0] + 256 * bytes[4], .y1 = bytes[1] + 256 * bytes[5],
		.x2 = bytes[2] + 256 * bytes[6], .y2 = bytes[3] + 256 * bytes[7],
	};
}

/* One bit for each of @count lines from @reg on, set if the vendor would see a touch there. */
static unsigned int touched_lines(u8 reg, unsigned int count)
{
	unsigned int lines = 0, i;

	for (i = 0; i < count; i++)
		if (i2c_smbus_read_word_data(&client, reg + 2 * i) > 100)
			lines |= BIT(i);

	return lines;
}

static void set_interrupt(struct kunit *test, u8 value)
{
	KUNIT_ASSERT_EQ(test, i2c_smbus_write_byte_data(&client, 0x6e, value), 0);
}

static void press_both(void)
{
	touch_model_press(model, 0, 100, 200);
	touch_model_press(model, 1, 700, 400);
}

static void starts_quiet(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, model->last_message_ns, NEVER);
	EXPECT_READING(0);
	KUNIT_EXPECT_EQ(test, i2c_smbus_read_byte_data(&client, 0x6e), 0);

	press_both();
	msleep(100);
	KUNIT_EXPECT_FALSE(test, model->drove_pin);
	KUNIT_EXPECT_EQ(test, pin->rises, 0);
}

static void answers_at_one_address(struct kunit *test)
{
	for (client.addr = 0x08; client.addr < 0x78; client.addr++)
		KUNIT_EXPECT_EQ(test, read_count(), client.addr == 0x5c ? 0 : -ENXIO);
}

static void low_bytes_come_before_high_bytes(struct kunit *test)
{
	static const u8 expected[] = { 0x12, 0x34, 0x56, 0x78, 0x03, 0x01, 0x02, 0x00 };
	u8 bytes[8];

	touch_model_press(model, 0, 0x312, 0x134);
	touch_model_press(model, 1, 0x256, 0x078);
	read_block(test, 0x40, bytes, sizeof(bytes));
	KUNIT_EXPECT_MEMEQ(test, bytes, expected, sizeof(bytes));
}

static void finger_goes_from_corner_to_corner(struct kunit *test)
{
	touch_model_press(model, 0, 0, 0);
	EXPECT_READING(1, 0, 0);
	touch_model_press(model, 0, 800, 480);
	EXPECT_READING(1, 800, 480);
	touch_model_lift(model, 0);
	EXPECT_READING(0);
}

static void nearest_lines_have_signal(struct kunit *test)
{
	static const struct {
		u16 x, y, x_line, y_line;
	} places[] = {
		{ 0, 0, 0, 0 }, { 57, 60, 0, 0 }, { 58, 61, 1, 1 }, { 400, 240, 6, 3 },
		{ 743, 420, 12, 6 }, { 744, 421, 13, 7 }, { 800, 480, 13, 7 },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(places); i++) {
		touch_model_press(model, 0, places[i].x, places[i].y);
		KUNIT_EXPECT_EQ(test, touched_lines(0x10, 14), BIT(places[i].x_line));
		KUNIT_EXPECT_EQ(test, touched_lines(0x00, 8), BIT(places[i].y_line));
	}

	press_both();
	KUNIT_EXPECT_EQ(test, touched_lines(0x10, 14), BIT(1) | BIT(12));
	KUNIT_EXPECT_EQ(test, touched_lines(0x00, 8), BIT(3) | BIT(6));
}

static void constants_are_as_pinn_expects(struct kunit *test)
{
	u8 bytes[16];

	press_both();
	read_block(test, 0x30, bytes, sizeof(bytes));
	KUNIT_EXPECT_MEMEQ(test, bytes, "\xe0\0\1\4\4\x3c\x53\x78\x78\0\1\0\0\x0c\x14\0", 16);
	read_block(test, 0x70, bytes, sizeof(bytes));
	KUNIT_EXPECT_MEMEQ(test, bytes, "\xa0\1\2\0\0\0\0\0\0\x11\x23\x50\x13\1\0\0", 16);
}

static void pointer_counts_on_and_wraps(struct kunit *test)
{
	u8 bytes[3];

	touch_model_press(model, 0, 10, 20);
	KUNIT_EXPECT_EQ(test, i2c_smbus_write_byte(&client, 0x40), 0);
	KUNIT_EXPECT_EQ(test, i2c_smbus_read_byte(&client), 10);
	KUNIT_EXPECT_EQ(test, i2c_smbus_read_byte(&client), 20);

	/* The first Y line, at 0x00, has the finger's signal of 300. */
	read_block(test, 0xff, bytes, sizeof(bytes));
	KUNIT_EXPECT_MEMEQ(test, bytes, "\0\x2c\1", sizeof(bytes));
}

static void reads_are_counted(struct kunit *test)
{
	s64 before_ns = bench_now_ns();
	u8 bytes[4];

	take_reading(test);
	read_block(test, 0x6c, bytes, sizeof(bytes));
	KUNIT_EXPECT_EQ(test, model->num_messages, 6);
	KUNIT_EXPECT_EQ(test, model->num_count_reads, 2);
	KUNIT_EXPECT_EQ(test, model->num_writes, 0);
	KUNIT_EXPECT_GT(test, model->last_message_ns, before_ns);
	KUNIT_EXPECT_LT(test, model->last_message_ns, bench_now_ns());
}

static void stray_writes_are_counted_and_dropped(struct kunit *test)
{
	static const u8 written[] = { 0x02, 0x06, 0x55 };
	u8 bytes[3];

	KUNIT_EXPECT_EQ(test, i2c_smbus_write_i2c_block_data(&client, 0x6d, 3, written), 0);
	KUNIT_EXPECT_EQ(test, model->num_writes, 3);
	KUNIT_EXPECT_EQ(test, model->num_stray_writes, 2);
	read_block(test, 0x6d, bytes, sizeof(bytes));
	KUNIT_EXPECT_MEMEQ(test, bytes, "\0\6\0", sizeof(bytes));
}

static void coordinates_can_go_stale(struct kunit *test)
{
	model->stale = true;
	press_both();
	touch_model_lift(model, 1);
	EXPECT_READING(1, 100, 200, 700, 400);
	touch_model_lift(model, 0);
	EXPECT_READING(0, 100, 200, 700, 400);
	KUNIT_EXPECT_EQ(test, touched_lines(0x00, 8 + 14), 0);

	model->stale = false;
	EXPECT_READING(0);
}

static void lone_finger_keeps_or_leaves_point_2(struct kunit *test)
{
	press_both();
	touch_model_lift(model, 0);
	EXPECT_READING(1, 0, 0, 700, 400);
	model->order = TOUCH_ORDER_PACKED;
	EXPECT_READING(1, 700, 400);
	model->order = TOUCH_ORDER_BY_X;
	EXPECT_READING(1, 700, 400);
}

static void packing_can_leave_a_stale_copy(struct kunit *test)
{
	model->order = TOUCH_ORDER_PACKED;
	model->stale = true;
	press_both();
	touch_model_lift(model, 0);
	EXPECT_READING(1, 700, 400, 700, 400);
}

static void crossing_fingers_swap_only_in_x_order(struct kunit *test)
{
	model->order = TOUCH_ORDER_BY_X;
	press_both();
	touch_model_press(model, 0, 700, 200);
	EXPECT_READING(2, 700, 200, 700, 400);
	touch_model_press(model, 0, 701, 200);
	EXPECT_READING(2, 700, 400, 701, 200);

	model->order = TOUCH_ORDER_PACKED;
	EXPECT_READING(2, 701, 200, 700, 400);
	model->order = TOUCH_ORDER_FIXED;
	EXPECT_READING(2, 701, 200, 700, 400);

	model->order = TOUCH_ORDER_BY_X;
	touch_model_lift(model, 1);
	EXPECT_READING(1, 701, 200);
}

static void pairs_can_be_crossed(struct kunit *test)
{
	press_both();
	model->pairing = TOUCH_PAIRS_CROSSED;
	EXPECT_READING(2, 100, 400, 700, 200);

	model->order = TOUCH_ORDER_BY_X;
	touch_model_press(model, 0, 750, 200);
	EXPECT_READING(2, 700, 200, 750, 400);

	touch_model_lift(model, 0);
	EXPECT_READING(1, 700, 400);
	touch_model_press(model, 0, 100, 200);
	touch_model_lift(model, 1);
	EXPECT_READING(1, 100, 200);
}

static void sorted_pairs_are_wrong_on_one_diagonal(struct kunit *test)
{
	model->pairing = TOUCH_PAIRS_SORTED;
	press_both();
	EXPECT_READING(2, 100, 200, 700, 400);
	touch_model_press(model, 0, 100, 401);
	EXPECT_READING(2, 100, 400, 700, 401);
	touch_model_press(model, 0, 701, 401);
	EXPECT_READING(2, 701, 401, 700, 400);
	touch_model_press(model, 0, 700, 200);
	EXPECT_READING(2, 700, 200, 700, 400);
	touch_model_press(model, 0, 701, 200);
	EXPECT_READING(2, 701, 400, 700, 200);

	model->pairing = TOUCH_PAIRS_RIGHT;
	EXPECT_READING(2, 701, 200, 700, 400);
}

static void change_can_fall_between_two_reads(struct kunit *test)
{
	press_both();
	touch_model_hold(model, 2);
	touch_model_lift(model, 0);
	touch_model_press(model, 1, 5, 6);
	EXPECT_READING(2, 0, 0, 5, 6);
	EXPECT_READING(1, 0, 0, 5, 6);
}

static void held_change_waits_for_served_messages(struct kunit *test)
{
	touch_model_preset(model, 0x0e);
	touch_model_hold(model, 3);
	touch_model_press(model, 0, 5, 6);

	model->absent = true;
	read_count();
	model->absent = false;

	KUNIT_EXPECT_EQ(test, read_count(), 0);
	KUNIT_EXPECT_EQ(test, pin->value, 0);
	i2c_smbus_read_byte(&client);
	KUNIT_EXPECT_EQ(test, pin->value, 1);
}

static void bytes_can_be_junk(struct kunit *test)
{
	press_both();
	model->junk = TOUCH_JUNK_COUNT;
	model->junk_value = 3;
	EXPECT_READING(3, 100, 200, 700, 400);

	model->junk = TOUCH_JUNK_COORDS;
	model->junk_value = 801;
	EXPECT_READING(2, 801, 801, 801, 801);
	KUNIT_EXPECT_EQ(test, i2c_smbus_read_byte_data(&client, 0x3f), 0);
	KUNIT_EXPECT_EQ(test, i2c_smbus_read_byte_data(&client, 0x48), 0);

	model->junk = TOUCH_JUNK_ALL_ONES;
	EXPECT_READING(0xff, 0xffff, 0xffff, 0xffff, 0xffff);

	model->junk = TOUCH_JUNK_NONE;
	EXPECT_READING(2, 100, 200, 700, 400);
}

static void chip_can_be_absent(struct kunit *test)
{
	board_unload(test);
	start_board(test, "chip-touch/tft-bench,absent");
	KUNIT_EXPECT_EQ(test, read_count(), -ENXIO);
	KUNIT_EXPECT_EQ(test, i2c_smbus_write_byte_data(&client, 0x6e, 0x0e), -ENXIO);
	KUNIT_EXPECT_EQ(test, model->num_unanswered, 2);
	KUNIT_EXPECT_EQ(test, model->num_messages, 0);
	KUNIT_EXPECT_NE(test, model->last_message_ns, NEVER);

	model->absent = false;
	KUNIT_EXPECT_EQ(test, i2c_smbus_read_byte_data(&client, 0x6e), 0);
}

static s64 time_a_read(void)
{
	s64 start_ns = bench_now_ns();

	read_count();

	return bench_now_ns() - start_ns;
}

static void chip_can_stretch_the_clock(struct kunit *test)
{
	s64 plain_ns = time_a_read();

	model->stretch_us = 3000;
	KUNIT_EXPECT_LT(test, abs(time_a_read() - plain_ns - US(2 * 3000)), US(50));
}

static void chip_can_hold_the_clock_for_good(struct kunit *test)
{
	model->stuck = true;
	KUNIT_EXPECT_LT(test, abs(time_a_read() - MS(100)), MS(1));
	KUNIT_EXPECT_EQ(test, i2c_smbus_write_byte_data(&client, 0x6e, 0x0e), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, model->num_unanswered, 2);
	KUNIT_EXPECT_EQ(test, model->num_messages, 0);

	model->stuck = false;
	KUNIT_EXPECT_EQ(test, i2c_smbus_read_byte_data(&client, 0x6e), 0);
}

static void interrupt_can_follow_the_touch(struct kunit *test)
{
	static const struct {
		u8 setting;
		bool driven, idle, touched;
	} cases[] = {
		{ 0x0e, true, 0, 1 }, { 0x0a, true, 1, 0 }, { 0x0f, true, 0, 1 },
		{ 0x06, false, 0, 0 }, { 0x02, false, 0, 0 },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		set_interrupt(test, cases[i].setting);
		model->num_interrupts = 0;
		KUNIT_EXPECT_EQ(test, touch_model_drives_pin(model), cases[i].driven);
		KUNIT_EXPECT_EQ(test, pin->value, cases[i].idle);

		press_both();
		touch_model_lift(model, 0);
		KUNIT_EXPECT_EQ(test, pin->value, cases[i].touched);
		touch_model_lift(model, 1);
		KUNIT_EXPECT_EQ(test, pin->value, cases[i].idle);
		KUNIT_EXPECT_EQ(test, model->num_interrupts, cases[i].driven);
	}
	KUNIT_EXPECT_TRUE(test, model->drove_pin);
}

static void interrupt_can_pulse_on_each_change(struct kunit *test)
{
	set_interrupt(test, 0x0d);
	touch_model_press(model, 0, 0, 0);
	msleep(100);
	KUNIT_EXPECT_EQ(test, pin->rises, 1);
	KUNIT_EXPECT_LT(test, abs(pin->fell_ns - pin->rose_ns - US(100)), US(10));

	touch_model_press(model, 0, 0, 0);
	msleep(100);
	KUNIT_EXPECT_EQ(test, pin->rises, 1);

	touch_model_press(model, 0, 0, 256);
	msleep(100);
	touch_model_lift(model, 0);
	msleep(100);
	KUNIT_EXPECT_EQ(test, pin->rises, 3);
}

static void interrupt_can_pulse_until_disabled(struct kunit *test)
{
	unsigned int pulses;

	set_interrupt(test, 0x0c);
	msleep(1000);
	set_interrupt(test, 0x04);
	pulses = pin->rises;
	/* The timer may add a jiffy to each 20 ms. */
	KUNIT_EXPECT_GE(test, pulses, 33);
	KUNIT_EXPECT_LE(test, pulses, 53);
	KUNIT_EXPECT_EQ(test, model->num_interrupts, pulses);

	msleep(100);
	KUNIT_EXPECT_EQ(test, pin->rises, pulses);
	KUNIT_EXPECT_EQ(test, pin->value, 0);
}

static void interrupt_can_be_left_enabled(struct kunit *test)
{
	board_unload(test);
	start_board(test, "chip-touch/tft-bench,interrupt-mode = <0x0e>");
	touch_model_press(model, 0, 5, 6);
	KUNIT_EXPECT_EQ(test, pin->value, 1);
	KUNIT_EXPECT_EQ(test, model->num_writes, 0);
	KUNIT_EXPECT_EQ(test, i2c_smbus_read_byte_data(&client, 0x6e), 0x0e);

	set_interrupt(test, 0);
	KUNIT_EXPECT_EQ(test, pin->value, 0);
}

static void scans_can_need_the_interrupt(struct kunit *test)
{
	board_unload(test);
	start_board(test, "chip-touch/tft-bench,scans-need-interrupt");
	touch_model_press(model, 0, 5, 6);
	EXPECT_READING(0);
	set_interrupt(test, 0x07);
	EXPECT_READING(0);

	set_interrupt(test, 0x0e);
	KUNIT_EXPECT_EQ(test, pin->value, 1);
	EXPECT_READING(1, 5, 6);

	set_interrupt(test, 0x06);
	touch_model_lift(model, 0);
	EXPECT_READING(1, 5, 6);
	KUNIT_EXPECT_EQ(test, touched_lines(0x00, 8), BIT(0));

	set_interrupt(test, 0x08);
	EXPECT_READING(0);
}

static void sleep_until(s64 ns)
{
	s64 us = (ns - bench_now_ns()) / NSEC_PER_USEC;

	if (us > 0)
		usleep_range(us, us);
}

/* Returns the time of a scan that is still to come, with the interrupt on and no finger down. */
static s64 start_scanning_at_60_hz(struct kunit *test)
{
	board_unload(test);
	start_board(test, "chip-touch/tft-bench,scans-at-60-hz");
	set_interrupt(test, 0x0e);
	touch_model_press(model, 0, 5, 6);
	sleep_until(bench_now_ns() + SCAN_NS + MS(1));
	touch_model_lift(model, 0);
	sleep_until(bench_now_ns() + SCAN_NS + MS(1));
	KUNIT_ASSERT_EQ(test, pin->rises, 1);
	KUNIT_ASSERT_EQ(test, pin->value, 0);

	return pin->fell_ns + 2 * SCAN_NS;
}

static void fingers_can_wait_for_a_scan(struct kunit *test)
{
	/* The scans keep their beat through a minute with nothing to see. */
	s64 scan_ns = start_scanning_at_60_hz(test) + MS(60000);

	sleep_until(scan_ns - MS(15));
	touch_model_press(model, 1, 7, 8);
	sleep_until(scan_ns - MS(2));
	EXPECT_READING(0);
	KUNIT_EXPECT_EQ(test, pin->value, 0);

	sleep_until(scan_ns + MS(1));
	KUNIT_EXPECT_LT(test, abs(pin->rose_ns - scan_ns), US(100));
	touch_model_lift(model, 1);
	EXPECT_READING(1, 0, 0, 7, 8);
	sleep_until(scan_ns + SCAN_NS + MS(1));
	EXPECT_READING(0);
}

static void unread_tap_lasts_whole_scans(struct kunit *test)
{
	static const struct {
		unsigned int lead_ms, length_ms, scans;
	} taps[] = {
		{ 1, 60, 4 }, { 9, 60, 4 }, { 11, 60, 3 }, { 16, 60, 3 },
		{ 1, 2, 1 }, { 16, 15, 0 },
	};
	s64 scan_ns = start_scanning_at_60_hz(test);
	int i;

	for (i = 0; i < ARRAY_SIZE(taps); i++) {
		s64 high_ns;

		scan_ns += 10 * SCAN_NS;
		model->num_interrupts = 0;
		sleep_until(scan_ns - MS(taps[i].lead_ms));
		touch_model_press(model, 0, 5, 6);
		sleep_until(bench_now_ns() + MS(taps[i].length_ms));
		touch_model_lift(model, 0);
		msleep(20);

		high_ns = model->num_interrupts ? pin->fell_ns - pin->rose_ns : 0;
		KUNIT_EXPECT_LT_MSG(test, abs(high_ns - taps[i].scans * SCAN_NS), US(100),
				    "tap %d", i);
	}
}

/* pins_wait_until() spins, as a bit-banged bus does, so nothing else can run meanwhile. */
static void scans_go_on_while_the_cpu_is_busy(struct kunit *test)
{
	s64 scan_ns = start_scanning_at_60_hz(test);

	touch_model_press(model, 0, 1, 2);
	pins_wait_until(scan_ns + MS(1));
	touch_model_press(model, 0, 3, 4);
	EXPECT_READING(1, 1, 2);

	pins_wait_until(scan_ns + SCAN_NS + MS(1));
	touch_model_lift(model, 0);
	EXPECT_READING(1, 3, 4);

	pins_wait_until(scan_ns + 2 * SCAN_NS + MS(1));
	EXPECT_READING(0);
}

static void scan_is_lost_without_the_interrupt(struct kunit *test)
{
	s64 scan_ns = start_scanning_at_60_hz(test);

	model->scans_need_interrupt = true;
	set_interrupt(test, 0x06);
	touch_model_press(model, 0, 7, 8);
	pins_wait_until(scan_ns + MS(1));
	touch_model_preset(model, 0x0e);
	EXPECT_READING(0);

	pins_wait_until(scan_ns + SCAN_NS + MS(1));
	touch_model_preset(model, 0x06);
	touch_model_lift(model, 0);
	sleep_until(scan_ns + 5 * SCAN_NS + MS(1));
	EXPECT_READING(1, 7, 8);

	/* Until the next scan, the pin too shows the finger that has gone. */
	set_interrupt(test, 0x0e);
	EXPECT_READING(1, 7, 8);
	KUNIT_EXPECT_EQ(test, pin->value, 1);
	sleep_until(scan_ns + 6 * SCAN_NS + MS(1));
	KUNIT_EXPECT_EQ(test, pin->value, 0);
	EXPECT_READING(0);
}

static void pairing_waits_for_a_scan(struct kunit *test)
{
	s64 scan_ns = start_scanning_at_60_hz(test) + 5 * SCAN_NS;

	press_both();
	sleep_until(scan_ns - MS(1));
	model->pairing = TOUCH_PAIRS_CROSSED;
	sleep_until(scan_ns + MS(1));
	model->pairing = TOUCH_PAIRS_RIGHT;
	EXPECT_READING(2, 100, 400, 700, 200);
}

static void oversized_preset_is_refused(struct kunit *test)
{
	board_unload(test);
	board_load(test, touch_model);
	board_start_with(test, "chip-touch/tft-bench,interrupt-mode = <0x10e>");
	KUNIT_EXPECT_NULL(test, touch_model());
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, "must fit in a byte"), 1);
}

static void second_chip_is_refused(struct kunit *test)
{
	board_unload(test);
	start_board(test, "board/chip-twin/compatible = \"tft-bench,hyperpixel35-touch\"");
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, "has a touch chip already"), 1);
	touch_model_press(model, 0, 5, 6);
	EXPECT_READING(1, 5, 6);
}

static void chip_leaves_nothing_behind(struct kunit *test)
{
	unsigned int pulses;

	model->scans_at_60_hz = true;
	press_both();
	set_interrupt(test, 0x0c);
	device_release_driver(board_device(test, "chip-touch"));
	pulses = pin->rises;
	msleep(100);

	KUNIT_EXPECT_EQ(test, pin->rises, pulses);
	KUNIT_EXPECT_NULL(test, touch_model());
	KUNIT_EXPECT_EQ(test, read_count(), -ENXIO);
	KUNIT_EXPECT_EQ(test, shell_run("test ! -e ${0%/*}", FINGERS_FILE), 0);
}

/* @format is one for the shell's printf. */
static void write_fingers(struct kunit *test, const char *format)
{
	KUNIT_EXPECT_EQ(test, shell_run("printf \"$0\" >" FINGERS_FILE, format), 0);
}

static void file_sets_the_fingers(struct kunit *test)
{
	write_fingers(test, "800 480\n");
	EXPECT_READING(1, 800, 480);
	write_fingers(test, " 1  2\t010 4\r\n");
	EXPECT_READING(2, 1, 2, 10, 4);
	write_fingers(test, "0 7");
	EXPECT_READING(1, 0, 7);
	write_fingers(test, "\n");
	EXPECT_READING(0);
}

static void file_refuses_bad_lines(struct kunit *test)
{
	static const char * const formats[] = {
		"1", "1 2 3", "1 2 3 4 5 6", "801 0", "0 481", "1 2 801 0", "65537 2", "-1 2",
		"1,2", "1 2x", "0x1 2", "1 2\\n3 4", "1\\n 2", "1 2\\0 3 4", "1 2%70s",
	};
	/* The shell's own printf does not name the error. */
	static const char script[] =
		"env printf -- \"$0\" 2>&1 >" FINGERS_FILE " | grep -q 'Invalid argument'";
	int i;

	press_both();
	for (i = 0; i < ARRAY_SIZE(formats); i++)
		KUNIT_EXPECT_EQ_MSG(test, shell_run(script, formats[i]), 0, "%s", formats[i]);
	EXPECT_READING(2, 100, 200, 700, 400);
}

static struct kunit_case touch_model_cases[] = {
	KUNIT_CASE(starts_quiet),
	KUNIT_CASE(answers_at_one_address),
	KUNIT_CASE(low_bytes_come_before_high_bytes),
	KUNIT_CASE(finger_goes_from_corner_to_corner),
	KUNIT_CASE(nearest_lines_have_signal),
	KUNIT_CASE(constants_are_as_pinn_expects),
	KUNIT_CASE(pointer_counts_on_and_wraps),
	KUNIT_CASE(reads_are_counted),
	KUNIT_CASE(stray_writes_are_counted_and_dropped),
	KUNIT_CASE(coordinates_can_go_stale),
	KUNIT_CASE(lone_finger_keeps_or_leaves_point_2),
	KUNIT_CASE(packing_can_leave_a_stale_copy),
	KUNIT_CASE(crossing_fingers_swap_only_in_x_order),
	KUNIT_CASE(pairs_can_be_crossed),
	KUNIT_CASE(sorted_pairs_are_wrong_on_one_diagonal),
	KUNIT_CASE(change_can_fall_between_two_reads),
	KUNIT_CASE(held_change_waits_for_served_messages),
	KUNIT_CASE(bytes_can_be_junk),
	KUNIT_CASE(chip_can_be_absent),
	KUNIT_CASE(chip_can_stretch_the_clock),
	KUNIT_CASE(chip_can_hold_the_clock_for_good),
	KUNIT_CASE(interrupt_can_follow_the_touch),
	KUNIT_CASE(interrupt_can_pulse_on_each_change),
	KUNIT_CASE(interrupt_can_pulse_until_disabled),
	KUNIT_CASE(interrupt_can_be_left_enabled),
	KUNIT_CASE(scans_can_need_the_interrupt),
	KUNIT_CASE(fingers_can_wait_for_a_scan),
	KUNIT_CASE(unread_tap_lasts_whole_scans),
	KUNIT_CASE(scans_go_on_while_the_cpu_is_busy),
	KUNIT_CASE(scan_is_lost_without_the_interrupt),
	KUNIT_CASE(pairing_waits_for_a_scan),
	KUNIT_CASE(oversized_preset_is_refused),
	KUNIT_CASE(second_chip_is_refused),
	KUNIT_CASE(chip_leaves_nothing_behind),
	KUNIT_CASE(file_sets_the_fingers),
	KUNIT_CASE(file_refuses_bad_lines),
	{ }
};

static struct kunit_suite touch_model_suite = {
	.name = "touch-model",
	.init = start_plain_board,
	.test_cases = touch_model_cases,
};

kunit_test_suite(touch_model_suite);

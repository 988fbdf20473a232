// SPDX-License-Identifier: GPL-2.0-only
/* The 3-wire helper on its own, against a chip that records frames and answers reads. */

#include <linux/delay.h>
#include <linux/regmap.h>
#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include "../../drivers/panel-3wire.h"
#include "bench/chip.h"
#include "bench/compat.h"
#include "bench/fault.h"
#include "harness/board.h"
#include "bench/serial.h"
#include "bench/soc.h"

#define ANSWER		0x96

#define SPI_GPIO	"spi/compatible = \"spi-gpio\"; spi/cs-gpios = <&gpio 2 1>;"		\
			"spi/sck-gpios = <&gpio 3 0>; spi/mosi-gpios = <&gpio 4 0>;"		\
			"spi/num-chipselects = <1>; gpio/tft-bench,write-ns = <200>;"
#define SHARED_LINE	"panel/spi-3wire;"
#define MODE_3		"panel/spi-cpol; panel/spi-cpha;"

enum { PIN_CS, PIN_SCL, PIN_SDA, PIN_SDO };

static const struct bench_pin pins[] = { { "cs" }, { "scl" }, { "sda" }, { "sdo" } };

static const struct bench_rule rules[] = {
	{ "cycle", BENCH_NS, "test" },
	{ "cs-setup", BENCH_NS, "test" },
	{ "cs-hold", BENCH_NS, "test" },
	{ "cs-high", BENCH_NS, "test" },
};

static const struct serial_limit limits[SERIAL_NUM_TIMINGS] = {
	[SERIAL_CLOCK_CYCLE] = { &rules[0], 320 },
	[SERIAL_CS_SETUP] = { &rules[1], 700 },
	[SERIAL_CS_HOLD] = { &rules[2], 800 },
	[SERIAL_CS_HIGH] = { &rules[3], 1000 },
};

static struct recorder {
	struct bench_chip chip;
	struct serial_decoder bus;
	bool answers;
	unsigned int count;
	struct frame {
		u32 bits;
		unsigned int length;
		s64 end_ns;
	} frames[8];
} recorder;

static void recorder_pin_changed(struct bench_chip *chip, unsigned int pin)
{
	struct serial_decoder *bus = &recorder.bus;
	enum serial_event event = pin == PIN_SDO ? SERIAL_NOTHING : serial_decode(bus);

	if (event == SERIAL_CLOCK_FELL && recorder.answers && bus->num_bits >= 8 &&
	    bus->num_bits < 16 && bus->bits >> (bus->num_bits - 1))
		bench_net_set(chip->nets[PIN_SDO], ANSWER >> (15 - bus->num_bits) & 1);

	if (event == SERIAL_FRAME_END && recorder.count < ARRAY_SIZE(recorder.frames))
		recorder.frames[recorder.count++] =
			(struct frame){ bus->bits, bus->num_bits, bench_now_ns() };
}

static const struct bench_chip_type recorder_type = {
	.pins = pins,
	.num_pins = ARRAY_SIZE(pins),
	.pin_changed = recorder_pin_changed,
};

static struct panel_3wire *start(struct kunit *test, enum panel_3wire_framing framing,
				 const char *edit)
{
	const struct panel_3wire_config config = { framing, 320, 700, 800, 1000 };
	struct bench_net **nets = recorder.chip.nets;
	struct panel_3wire *bus;

	board_load(test, bare);
	board_edit(test, "spi/panel/compatible = \"tft-bench,recorder\"; panel/reg = <0>");
	board_start_with(test, edit);

	recorder = (struct recorder){ .answers = framing == PANEL_3WIRE_ADDR7_DATA8 };
	KUNIT_ASSERT_EQ(test, devm_bench_chip_add(board_device(test, "chip"), &recorder.chip,
						  &recorder_type), 0);
	serial_decoder_init(&recorder.bus, limits, nets[PIN_CS], nets[PIN_SCL], nets[PIN_SDA]);

	bus = devm_panel_3wire_init(to_spi_device(board_device(test, "panel")), &config);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bus);

	return bus;
}

static void expect_frame(struct kunit *test, unsigned int index, u32 bits, unsigned int length)
{
	KUNIT_ASSERT_LT(test, index, recorder.count);
	KUNIT_EXPECT_EQ(test, recorder.frames[index].bits, bits);
	KUNIT_EXPECT_EQ(test, recorder.frames[index].length, length);
}

static int write_once(struct panel_3wire *bus, unsigned int reg, unsigned int value)
{
	panel_3wire_begin(bus);
	panel_3wire_write(bus, reg, value);

	return panel_3wire_end(bus);
}

static struct regmap *start_regmap(struct kunit *test, enum panel_3wire_framing framing,
				   const char *edit)
{
	static const struct regmap_config config = { .reg_bits = 8, .val_bits = 16 };
	struct regmap *map = devm_panel_3wire_regmap_init(start(test, framing, edit), &config);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, map);

	return map;
}

static void nine_bits_are_left_aligned_in_two_bytes(struct kunit *test)
{
	struct panel_3wire *bus = start(test, PANEL_3WIRE_COMMAND_9BIT, "spi/tft-bench,8-bit-only");

	panel_3wire_begin(bus);
	panel_3wire_command(bus, 0xc5, 0x6d);
	KUNIT_EXPECT_EQ(test, panel_3wire_end(bus), 0);
	expect_frame(test, 0, 0x6280, 16);
	expect_frame(test, 1, 0xb680, 16);
}

static const struct wiring {
	const char *name;
	const char *edit;
} wirings[] = {
	{ "mode 0", "" },
	{ "mode 3", MODE_3 },
	{ "8-bit controller", "spi/tft-bench,8-bit-only" },
	{ "shared data line", SHARED_LINE MODE_3 },
	{ "spi-gpio", SPI_GPIO "spi/miso-gpios = <&gpio 5 0>;" MODE_3 },
	{ "spi-gpio, shared data line", SPI_GPIO SHARED_LINE },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

static void address_4_data_11(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;
	struct panel_3wire *bus = start(test, PANEL_3WIRE_ADDR4_DATA11, wiring->edit);

	KUNIT_EXPECT_EQ(test, write_once(bus, 4, 0x19f), 0);
	KUNIT_EXPECT_EQ(test, write_once(bus, 15, 0x7ff), 0);
	expect_frame(test, 0, 0x419f, 16);
	expect_frame(test, 1, 0xf7ff, 16);
}

static void address_7_data_8(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;
	struct regmap *map = start_regmap(test, PANEL_3WIRE_ADDR7_DATA8, wiring->edit);
	unsigned int value;

	KUNIT_EXPECT_EQ(test, regmap_read(map, 0x43, &value), 0);
	KUNIT_EXPECT_EQ(test, value, ANSWER);
	KUNIT_EXPECT_EQ(test, recorder.frames[0].bits >> 8, 0xc3);
	KUNIT_EXPECT_EQ(test, recorder.frames[0].length, 16);

	KUNIT_EXPECT_EQ(test, regmap_write(map, 0x7f, 0xee), 0);
	expect_frame(test, 1, 0x7fee, 16);
}

/* Each profile that has an SPI controller, in mode 0 and then in mode 3 */
static const void *controller_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	static unsigned int next;
	static char edit[128];
	static const struct wiring wiring = { .edit = edit };
	unsigned int index = prev ? next : 0;

	while (bench_socs[index / 2].name && !bench_socs[index / 2].spi)
		index++;
	if (!bench_socs[index / 2].name)
		return NULL;

	next = index + 1;
	snprintf(edit, sizeof(edit), "board/tft-bench,soc = \"%s\"; %s", bench_socs[index / 2].name,
		 index % 2 ? MODE_3 : "");
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, mode %u", bench_socs[index / 2].name,
		 index % 2 * 3);

	return &wiring;
}

static void frames_are_whole_on_real_controllers(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;
	struct panel_3wire *bus;
	unsigned int padding;

	address_7_data_8(test);
	board_unload(test);

	bus = start(test, PANEL_3WIRE_COMMAND_9BIT, wiring->edit);
	padding = bench_soc()->spi->word_sizes & SPI_BPW_MASK(9) ? 0 : 7;
	panel_3wire_begin(bus);
	panel_3wire_command(bus, 0xc5, 0x6d);
	KUNIT_EXPECT_EQ(test, panel_3wire_end(bus), 0);
	expect_frame(test, 0, 0x0c5 << padding, 9 + padding);
	expect_frame(test, 1, 0x16d << padding, 9 + padding);
}

/* Mode 0 replaces mode 3 only where the controller could add a clock edge. */
static void mode_3_is_kept_where_it_is_safe(struct kunit *test)
{
	static const char * const edits[] = {
		MODE_3, SPI_GPIO MODE_3, "board/tft-bench,soc = \"imx6\";" MODE_3,
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(edits); i++) {
		write_once(start(test, PANEL_3WIRE_ADDR7_DATA8, edits[i]), 1, 1);
		KUNIT_EXPECT_EQ_MSG(test, bench_net("scl", BENCH_LOGIC)->value, 1, "%s", edits[i]);
		board_unload(test);
	}
}

static const struct wiring deaf_wirings[] = {
	{ "controller", "spi/tft-bench,no-miso" },
	{ "node", "panel/spi-rx-bus-width = <0>" },
};

KUNIT_ARRAY_PARAM_DESC(deaf, deaf_wirings, name);

static void writes_but_cannot_read(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;
	struct regmap *map = start_regmap(test, PANEL_3WIRE_ADDR7_DATA8, wiring->edit);
	unsigned int value;

	KUNIT_EXPECT_EQ(test, regmap_read(map, 0, &value), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, regmap_write(map, 7, 0xef), 0);
	expect_frame(test, 0, 0x07ef, 16);
}

/* A spilt bit would land in the read flag or the address. */
static void refuses_what_does_not_fit_the_frame(struct kunit *test)
{
	struct panel_3wire *bus = start(test, PANEL_3WIRE_ADDR4_DATA11, "");

	KUNIT_EXPECT_EQ(test, write_once(bus, 16, 0), -EINVAL);
	KUNIT_EXPECT_EQ(test, write_once(bus, 0, 0x800), -EINVAL);
	panel_3wire_begin(bus);
	panel_3wire_command(bus, 0x11);
	KUNIT_EXPECT_EQ(test, panel_3wire_end(bus), -EINVAL);
	KUNIT_EXPECT_EQ(test, recorder.count, 0);
	board_unload(test);

	bus = start(test, PANEL_3WIRE_ADDR7_DATA8, "");
	KUNIT_EXPECT_EQ(test, write_once(bus, 0x80, 0), -EINVAL);
	KUNIT_EXPECT_EQ(test, write_once(bus, 0, 0x100), -EINVAL);
	KUNIT_EXPECT_EQ(test, recorder.count, 0);
}

static void run_stops_at_its_first_error(struct kunit *test)
{
	struct panel_3wire *bus = start(test, PANEL_3WIRE_ADDR7_DATA8, "");

	bench_fault_arm(BENCH_FAULT_SPI, 1, 1);
	panel_3wire_begin(bus);
	panel_3wire_write(bus, 1, 1);
	panel_3wire_write(bus, 2, 2);
	panel_3wire_write(bus, 3, 3);
	panel_3wire_write(bus, 4, 0x100);
	KUNIT_EXPECT_EQ(test, panel_3wire_end(bus), -EIO);
	KUNIT_EXPECT_EQ(test, recorder.count, 1);

	KUNIT_EXPECT_EQ(test, write_once(bus, 5, 5), 0);
	expect_frame(test, 1, 0x0505, 16);
}

static void pause_outlasts_its_run_and_is_slept_once(struct kunit *test)
{
	struct panel_3wire *bus = start(test, PANEL_3WIRE_ADDR7_DATA8, "");
	s64 start_ns = bench_now_ns();

	panel_3wire_begin(bus);
	panel_3wire_pause(bus, 100);
	panel_3wire_pause(bus, 10);
	panel_3wire_end(bus);
	KUNIT_EXPECT_LT(test, bench_now_ns() - start_ns, NSEC_PER_USEC);

	msleep(40);
	write_once(bus, 1, 1);
	KUNIT_EXPECT_EQ(test, (recorder.frames[0].end_ns - start_ns) / NSEC_PER_MSEC, 100);
}

struct intruder {
	struct work_struct work;
	struct panel_3wire *bus;
};

static void intrude(struct work_struct *work)
{
	write_once(container_of(work, struct intruder, work)->bus, 3, 3);
}

static void run_has_the_bus_to_itself(struct kunit *test)
{
	struct intruder intruder = { .bus = start(test, PANEL_3WIRE_ADDR7_DATA8, "") };

	INIT_WORK_ONSTACK(&intruder.work, intrude);
	panel_3wire_begin(intruder.bus);
	panel_3wire_write(intruder.bus, 1, 1);
	schedule_work(&intruder.work);
	msleep(20);
	panel_3wire_write(intruder.bus, 2, 2);
	panel_3wire_end(intruder.bus);
	flush_work(&intruder.work);
	destroy_work_on_stack(&intruder.work);

	expect_frame(test, 1, 0x0202, 16);
	expect_frame(test, 2, 0x0303, 16);
}

static void slower_board_settings_are_kept(struct kunit *test)
{
	struct panel_3wire *bus = start(test, PANEL_3WIRE_ADDR7_DATA8,
					"panel/spi-max-frequency = <500000>;"
					"panel/spi-cs-setup-delay-ns = <5000>");

	write_once(bus, 1, 1);
	KUNIT_EXPECT_EQ(test, bench_finding("cycle")->measured, 2000);
	KUNIT_EXPECT_GE(test, bench_finding("cs-setup")->measured, 5000);
}

static void reads_no_address_beyond_7_bits(struct kunit *test)
{
	struct panel_3wire *bus = start(test, PANEL_3WIRE_ADDR7_DATA8, "");
	unsigned int value;

	KUNIT_EXPECT_EQ(test, panel_3wire_read(bus, 0x7f, &value), 0);
	KUNIT_EXPECT_EQ(test, panel_3wire_read(bus, 0x80, &value), -EINVAL);
	KUNIT_EXPECT_EQ(test, recorder.count, 1);
}

/* Only spi-gpio needs the dummy byte that parks the clock. */
static void hardware_controller_gets_no_dummy_byte(struct kunit *test)
{
	struct panel_3wire *bus = start(test, PANEL_3WIRE_ADDR7_DATA8, MODE_3);
	struct bench_net *scl = bench_net("scl", BENCH_LOGIC);
	unsigned int before;

	write_once(bus, 1, 1);
	before = scl->rises;
	write_once(bus, 2, 2);
	KUNIT_EXPECT_EQ(test, scl->rises - before, 16);
}

/* Only once, so that a retry would succeed. */
static int reject_setup(struct spi_device *spi)
{
	spi->controller->setup = NULL;

	return -EINVAL;
}

static void controllers_refusal_is_passed_on(struct kunit *test)
{
	const struct panel_3wire_config config = { PANEL_3WIRE_ADDR7_DATA8, 320 };
	struct spi_device *spi;

	start(test, config.framing, "");
	spi = to_spi_device(board_device(test, "panel"));
	spi->controller->setup = reject_setup;
	KUNIT_EXPECT_EQ(test, PTR_ERR(devm_panel_3wire_init(spi, &config)), -EINVAL);
}

static struct kunit_case three_wire_cases[] = {
	KUNIT_CASE(nine_bits_are_left_aligned_in_two_bytes),
	KUNIT_CASE_PARAM(address_4_data_11, wiring_gen_params),
	KUNIT_CASE_PARAM(address_7_data_8, wiring_gen_params),
	KUNIT_CASE_PARAM(frames_are_whole_on_real_controllers, controller_gen_params),
	KUNIT_CASE(mode_3_is_kept_where_it_is_safe),
	KUNIT_CASE_PARAM(writes_but_cannot_read, deaf_gen_params),
	KUNIT_CASE(refuses_what_does_not_fit_the_frame),
	KUNIT_CASE(run_stops_at_its_first_error),
	KUNIT_CASE(pause_outlasts_its_run_and_is_slept_once),
	KUNIT_CASE(run_has_the_bus_to_itself),
	KUNIT_CASE(slower_board_settings_are_kept),
	KUNIT_CASE(reads_no_address_beyond_7_bits),
	KUNIT_CASE(hardware_controller_gets_no_dummy_byte),
	KUNIT_CASE(controllers_refusal_is_passed_on),
	{ }
};

static struct kunit_suite three_wire_suite = {
	.name = "3wire",
	.test_cases = three_wire_cases,
};

kunit_test_suite(three_wire_suite);

// SPDX-License-Identifier: GPL-2.0-only
/* The A035VL01 driver's sequences, on the bench's own SPI controller. */

#include <linux/delay.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>

#include "bench/fault.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "table.h"

#define NO_RESET	"-panel/reset-gpios; chip/tft-bench,no-reset-line;"
#define ALWAYS_ON	"regulator-vdd/regulator-always-on; regulator-vddio/regulator-always-on;"
#define NO_SUPPLIES	"-panel/vdd-supply; -panel/vddio-supply;"
#define ONE_RAIL	"panel/vddio-supply = <&regulator-vdd>; chip/vddio-net = \"vdd\";"

static int a035vl01_init(struct kunit *test)
{
	board_load(test, a035vl01);

	return 0;
}

static void expect_light(struct kunit *test, bool cold)
{
	a035vl01_model()->num_words = 0;
	panel_expect_light_in(test, cold ? A035VL01_COLD_US : A035VL01_WARM_US);
	a035vl01_expect_table(test, cold ? A035VL01_COLD_ROW : A035VL01_WARM_ROW);
	KUNIT_EXPECT_TRUE(test, client_sees_picture());
}

static void blank_for_a_while(struct kunit *test)
{
	client_blank(test);
	ssleep(1);
}

static const struct wiring {
	const char *name;
	const char *edit;
	bool wakes_warm;
} wirings[] = {
	{ "every pin", "" },
	{ "late clock", "display/tft-bench,late-clock" },
	{ "no reset line", NO_RESET },
	{ "one rail for both", ONE_RAIL },
	{ "fixed rails", ALWAYS_ON },
	{ "fixed rails, no reset line", ALWAYS_ON NO_RESET, true },
	{ "nothing but SPI", ALWAYS_ON NO_SUPPLIES NO_RESET, true },
	{ "one fixed rail", "regulator-vddio/regulator-always-on;" NO_RESET },
	{ "slow regulators", "regulator-vdd/regulator-enable-ramp-delay = <3000>;"
			     "regulator-vddio/regulator-enable-ramp-delay = <3000>" },
	{ "IC 1.0", "chip/tft-bench,ic-1-0" },
	{ "mode 0", "-panel/spi-cpol; -panel/spi-cpha" },
	{ "8-bit controller", "spi/tft-bench,8-bit-only" },
	{ "no MISO", "spi/tft-bench,no-miso" },
	{ "spi-3wire", "panel/spi-3wire" },
	{ "50 MHz asked for", "panel/spi-max-frequency = <50000000>" },
	{ "no speed given", "-panel/spi-max-frequency" },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

static void sends_the_table_in_time(struct kunit *test)
{
	const struct wiring *wiring = test->param_value;

	board_start_with(test, wiring->edit);
	panel_expect_accepted(test, NULL);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), 0);

	expect_light(test, true);
	blank_for_a_while(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
	expect_light(test, !wiring->wakes_warm);
}

static void each_word_has_its_own_chip_select(struct kunit *test)
{
	board_start(test);
	client_light(test);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), 65);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->longest_frame, 9);
}

static void powers_down_with_sleep_in_alone(struct kunit *test)
{
	s64 start;

	board_start(test);
	expect_light(test, true);
	start = bench_now_ns();
	client_blank(test);

	KUNIT_EXPECT_EQ(test, a035vl01_model()->num_words, 1);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->words[0], 0x10);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->state, A035VL01_OFF);
	KUNIT_EXPECT_EQ(test, (bench_now_ns() - start) / NSEC_PER_MSEC, 72);
}

/* Power-down has used 72 of the 120 ms that the chip must sleep. */
static void quick_wake_sleeps_only_the_remainder(struct kunit *test)
{
	board_start_with(test, ALWAYS_ON NO_RESET);
	client_light(test);
	client_blank(test);
	panel_expect_light_in(test, 47500 + A035VL01_WARM_US);
}

static void shared_rail_stays_warm_until_it_drops(struct kunit *test)
{
	struct regulator *other_user;

	board_start_with(test, ONE_RAIL NO_RESET);
	other_user = regulator_get(NULL, "vdd");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, other_user);
	KUNIT_EXPECT_EQ(test, regulator_enable(other_user), 0);

	expect_light(test, true);
	blank_for_a_while(test);
	expect_light(test, false);
	blank_for_a_while(test);

	regulator_disable(other_user);
	KUNIT_EXPECT_EQ(test, regulator_enable(other_user), 0);
	expect_light(test, true);

	regulator_disable(other_user);
	regulator_put(other_user);
}

static void leaves_a_namesake_regulator_alone(struct kunit *test)
{
	board_start_with(test, ONE_RAIL "-panel/vddio-supply");
	expect_light(test, true);
	KUNIT_EXPECT_EQ(test, bench_net("vddio", BENCH_RAIL)->rises, 0);
}

static void bus_error_makes_the_next_wake_cold(struct kunit *test)
{
	board_start_with(test, ALWAYS_ON NO_RESET);
	client_light(test);
	bench_fault_arm(BENCH_FAULT_SPI, 0, 1);
	blank_for_a_while(test);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->state, A035VL01_ASLEEP);
	expect_light(test, true);
}

static void dead_bus_still_powers_down(struct kunit *test)
{
	board_start(test);
	client_light(test);
	bench_fault_arm(BENCH_FAULT_SPI, 0, UINT_MAX);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
	board_expect_broken(test, "reset-while-awake");

	bench_faults_reset();
	expect_light(test, true);
}

static void stuck_rail_goes_off_the_next_time(struct kunit *test)
{
	board_start(test);
	client_light(test);
	bench_fault_arm(BENCH_FAULT_RAIL_OFF, 0, 2);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 1);
	KUNIT_EXPECT_GT(test, log_count(LOGLEVEL_ERR, "vddio: failed to disable"), 0);

	expect_light(test, true);
	board_expect_broken(test, "supply-skew");
	client_blank(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

/* The regulator core has dropped our reference by then, and would warn of a second try. */
static void stuck_parent_rail_is_not_released_twice(struct kunit *test)
{
	struct regulator_dev *child;

	board_start_with(test, "-panel/vdd-supply; regulator-vddio/vin-supply = <&regulator-vdd>");
	client_light(test);
	bench_fault_arm(BENCH_FAULT_RAIL_OFF, 1, 1);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, bench_fault_hits(BENCH_FAULT_RAIL_OFF), 1);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "unbalanced"), 0);

	/* The core never tries the parent again. */
	child = dev_get_drvdata(board_device(test, "regulator-vddio"));
	KUNIT_EXPECT_EQ(test, regulator_disable(child->supply), 0);
	expect_light(test, true);
}

static const struct panel_case boot_loaders[] = {
	{ "with a reset line", ALWAYS_ON },
	{ "without", ALWAYS_ON NO_RESET },
	{ "rails left on", "regulator-vdd/regulator-boot-on; regulator-vddio/regulator-boot-on" },
};

KUNIT_ARRAY_PARAM_DESC(boot_loader, boot_loaders, name);

static void takes_over_from_a_boot_loader(struct kunit *test)
{
	const struct panel_case *boot_loader = test->param_value;

	bench_net_set(bench_net("backlight", BENCH_LOGIC), 1);
	board_edit(test, "chip/tft-bench,left-awake");
	board_start_with(test, boot_loader->edit);
	KUNIT_EXPECT_TRUE(test, panel_backlight_is_on());
	KUNIT_EXPECT_EQ(test, a035vl01_model()->state, A035VL01_DISPLAY_ON);

	expect_light(test, true);
	client_blank(test);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

static void no_rewriting_by_default(struct kunit *test)
{
	board_start(test);
	expect_light(test, true);
	ssleep(10);
	KUNIT_EXPECT_EQ(test, a035vl01_model()->num_words, 0);
}

static void rewriting_heals_the_registers(struct kunit *test)
{
	struct a035vl01_regs before;

	board_start_with(test, "panel/flip-vertical; panel/auo,hv-mode");
	panel_set_parameter(test, "refresh_ms", 1000);
	client_light(test);

	before = a035vl01_model()->regs;
	memset(&a035vl01_model()->regs, 0x44, sizeof(before));
	KUNIT_EXPECT_FALSE(test, client_sees_card(CLIENT_FLIP_Y, 0xffffff));
	msleep(1200);
	KUNIT_EXPECT_MEMEQ(test, &a035vl01_model()->regs, &before, sizeof(before));
	KUNIT_EXPECT_TRUE(test, client_sees_card(CLIENT_FLIP_Y, 0xffffff));
	KUNIT_EXPECT_EQ(test, bench_net("backlight", BENCH_LOGIC)->rises, 1);
}

static void rewriting_ends_with_a_blank_at_any_moment(struct kunit *test)
{
	unsigned int ms, frames;

	board_start(test);
	panel_set_parameter(test, "refresh_ms", 200);
	for (ms = 150; ms < 450; ms += 20) {
		client_light(test);
		msleep(ms);
		client_blank(test);
		frames = panel_spi_frames();
		ssleep(1);
		KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);
	}
	KUNIT_EXPECT_GT(test, frames, 15 * 66);
}

/* The rewrite in progress lasts 120 ms, and the power-down itself 72 ms. */
static void blank_waits_for_one_rewrite_at_most(struct kunit *test)
{
	s64 start, longest_ms = 0;
	unsigned int ms;

	board_start(test);
	panel_set_parameter(test, "refresh_ms", 1);
	for (ms = 10; ms < 180; ms += 10) {
		client_light(test);
		usleep_range(ms * 1000, ms * 1000 + 1);
		start = bench_now_ns();
		client_blank(test);
		longest_ms = max(longest_ms, (bench_now_ns() - start) / NSEC_PER_MSEC);
	}
	KUNIT_EXPECT_GT(test, longest_ms, 72 + 100);
	KUNIT_EXPECT_LE(test, longest_ms, 72 + 121);
}

static struct kunit_case a035vl01_cases[] = {
	KUNIT_CASE_PARAM(sends_the_table_in_time, wiring_gen_params),
	KUNIT_CASE(each_word_has_its_own_chip_select),
	KUNIT_CASE(powers_down_with_sleep_in_alone),
	KUNIT_CASE(quick_wake_sleeps_only_the_remainder),
	KUNIT_CASE(shared_rail_stays_warm_until_it_drops),
	KUNIT_CASE(leaves_a_namesake_regulator_alone),
	KUNIT_CASE(bus_error_makes_the_next_wake_cold),
	KUNIT_CASE(dead_bus_still_powers_down),
	KUNIT_CASE(stuck_rail_goes_off_the_next_time),
	KUNIT_CASE(stuck_parent_rail_is_not_released_twice),
	KUNIT_CASE_PARAM(takes_over_from_a_boot_loader, boot_loader_gen_params),
	KUNIT_CASE(no_rewriting_by_default),
	KUNIT_CASE(rewriting_heals_the_registers),
	KUNIT_CASE(rewriting_ends_with_a_blank_at_any_moment),
	KUNIT_CASE(blank_waits_for_one_rewrite_at_most),
	{ }
};

static struct kunit_suite a035vl01_suite = {
	.name = "a035vl01",
	.init = a035vl01_init,
	.test_cases = a035vl01_cases,
};

kunit_test_suite(a035vl01_suite);

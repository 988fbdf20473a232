/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the shared suites need to know about a chip. Each folder in kunit/panels defines
 * a struct panel_tests named <folder>_tests, and kunit/Kbuild finds the folders.
 */

#ifndef SUITES_PANELS_H
#define SUITES_PANELS_H

#include <kunit/test.h>

#include "bench/fault.h"
#include "harness/board.h"

/* Defines load_<name>(), for the tables below. */
#define DEFINE_BOARD_LOADER(name)		\
static void load_##name(struct kunit *test)	\
{						\
	board_load(test, name);			\
}

#define SPI_FAULTS	(BIT(BENCH_FAULT_SPI) | BIT(BENCH_FAULT_SPI_LATE))
#define I2C_FAULTS	BIT(BENCH_FAULT_I2C)
#define GPIO_FAULTS	BIT(BENCH_FAULT_GPIO)
#define RAIL_FAULTS	(BIT(BENCH_FAULT_RAIL_ON) | BIT(BENCH_FAULT_RAIL_OFF) | \
			 BIT(BENCH_FAULT_RAIL_QUERY))

/* Edits that many boards use */
#define LATE_CLOCK	"display/tft-bench,late-clock;"
#define ENABLE_GPIO	"panel/enable-gpios = <&gpio 6 0>;"
#define BENCH_SPI	"spi/compatible = \"tft-bench,spi\";"

/**
 * struct test_setting - a sysfs file that changes a lit chip
 * @file: its name
 * @property: the property with the same limits
 * @in_chip: the value that the model holds. @point is 0 for a number.
 * @min: a number's lowest value
 * @step: a number's step
 * @max: a number's highest value
 * @legal_min: optional. The lowest that breaks none of the model's rules.
 * @legal_max: optional. The highest that breaks none.
 * @points: a curve's length, or 0 for a number
 * @point_max: the highest value of each of a curve's points
 */
struct test_setting {
	const char *file;
	const char *property;
	int (*in_chip)(unsigned int point);
	int min;
	int step;
	int max;
	int legal_min;
	int legal_max;
	unsigned int points;
	const u8 *point_max;
};

/**
 * struct test_board - a board for the "lifecycle", "faults" and "random" suites
 * @name: for the results
 * @load: loads its overlay
 * @edit: changes to the overlay, for board_edit()
 * @mask: the colour bits that reach the glass
 * @faults: a bit for each enum bench_fault to inject on it. Give each compatible one
 *	board with every fault that applies.
 * @settings: optional. Its settings in sysfs, VCOM first. It ends with an empty entry.
 */
struct test_board {
	const char *name;
	void (*load)(struct kunit *test);
	const char *edit;
	u32 mask;
	unsigned int faults;
	const struct test_setting *settings;
};

/**
 * struct soc_board - a column of the manual's table of display controllers
 * @name: the column's heading
 * @load: loads its overlay. suites/controllers.c describes how that lists exceptions.
 * @mask: the colour bits that reach the glass
 * @lvds: the panel needs an LVDS output, and not a parallel one
 * @nine_bit_spi: its SPI words have nine bits, so a controller without those must pad them
 * @other_edge_works_on: optional. A product that uses the clock edge that the driver does not.
 */
struct soc_board {
	const char *name;
	void (*load)(struct kunit *test);
	u32 mask;
	bool lvds;
	bool nine_bit_spi;
	const char *other_edge_works_on;
};

/**
 * struct benchmark_board - a row of the benchmark
 * @name: the row's label
 * @load: loads its overlay
 * @edit: changes to the overlay, for board_edit()
 * @first_floor_ms: the sum of the delays that the first power-up needs
 * @later_floor_ms: the same for a later power-up
 * @load_floor_ms: the same from loading the driver, which includes the first off time
 * @mainline: a mainline module to measure in place of our driver. Its row has no floors.
 */
struct benchmark_board {
	const char *name;
	void (*load)(struct kunit *test);
	const char *edit;
	unsigned int first_floor_ms;
	unsigned int later_floor_ms;
	unsigned int load_floor_ms;
	const char *mainline;
};

/**
 * struct unavoidable_rules - rules that a test breaks, whatever the driver does
 * @spi_fault: when an SPI transfer fails in the middle of a command
 * @reset_fault: when the reset GPIO cannot be driven
 * @unpowered_video: when the display controller sends video to an unpowered panel
 *
 * Each is a rule's name, or NULL if the chip has no such rule.
 */
struct unavoidable_rules {
	const char *spi_fault;
	const char *reset_fault;
	const char *unpowered_video;
};

/**
 * struct panel_tests - one chip's part in the shared suites
 * @boards: ends with an empty entry
 * @soc_boards: ends with an empty entry
 * @benchmarks: ends with an empty entry
 * @unavoidable: the rules that the shared suites must forgive
 * @auxiliary_supply: a supply property that does not power the panel itself, or NULL
 * @write_sysfs: optional. Writes a random value to the driver's other sysfs files, and
 *	then restores the default. @dice returns a number below its argument.
 */
struct panel_tests {
	const struct test_board *boards;
	const struct soc_board *soc_boards;
	const struct benchmark_board *benchmarks;
	struct unavoidable_rules unavoidable;
	const char *auxiliary_supply;
	void (*write_sysfs)(struct kunit *test, u32 (*dice)(u32 sides));
};

/* Kbuild defines PANEL_TESTS as a list of the names, and PANEL_POINTERS of the addresses. */
extern const struct panel_tests PANEL_TESTS;

/* Every chip, and then NULL */
extern const struct panel_tests *const all_panels[];

#endif

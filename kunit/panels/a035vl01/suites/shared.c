// SPDX-License-Identifier: GPL-2.0-only
/* The A035VL01's part in the shared suites. */

#include "suites/panels.h"

DEFINE_BOARD_LOADER(a035vl01)
DEFINE_BOARD_LOADER(hyperpixel35)
DEFINE_BOARD_LOADER(a035vl01_socs)

/* The enable line switches VDD, and power-supply feeds VDDIO. */
#define GENERIC_POWER	ENABLE_GPIO "-panel/vdd-supply; -panel/vddio-supply;"		\
			"regulator-vdd/regulator-always-on;"				\
			"regulator-vdd/tft-bench,behind-enable;"			\
			"panel/power-supply = <&regulator-vddio>;"

static const struct test_board boards[] = {
	{ "a035vl01", load_a035vl01, "", 0xffffff, SPI_FAULTS | RAIL_FAULTS | GPIO_FAULTS },
	{ "a035vl01, late clock", load_a035vl01, LATE_CLOCK, 0xffffff },
	{ "hyperpixel35", load_hyperpixel35, BENCH_SPI, 0xfcfcfc, SPI_FAULTS },
	{ "hyperpixel35, spi-gpio", load_hyperpixel35, "", 0xfcfcfc },
	{ "a035vl01, enable line", load_a035vl01, GENERIC_POWER, 0xffffff,
	  GPIO_FAULTS | RAIL_FAULTS },
	{ }
};

static const struct soc_board soc_boards[] = {
	{ "A035VL01", load_a035vl01_socs, 0xffffff, .nine_bit_spi = true,
	  .other_edge_works_on = "Pimoroni's HyperPixel" },
	{ }
};

static const struct benchmark_board benchmarks[] = {
	{ "A035VL01", load_a035vl01, "", 518, 518, 518 },
	{ "HyperPixel", load_hyperpixel35, "", 518, 153, 518 },
	{ }
};

const struct panel_tests a035vl01_tests = {
	.boards = boards,
	.soc_boards = soc_boards,
	.benchmarks = benchmarks,
	.unavoidable = {
		.spi_fault = "parameter-count",
		.reset_fault = "supply-off-without-reset",
	},
};

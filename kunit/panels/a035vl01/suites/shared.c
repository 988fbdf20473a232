// SPDX-License-Identifier: GPL-2.0-only
/* The A035VL01's part in the shared suites. */

#include "suites/panels.h"

DEFINE_BOARD_LOADER(a035vl01)
DEFINE_BOARD_LOADER(hyperpixel35)
DEFINE_BOARD_LOADER(a035vl01_socs)

static const struct test_board boards[] = {
	{ "a035vl01", load_a035vl01, "", 0xffffff, SPI_FAULTS | RAIL_FAULTS | RESET_FAULTS },
	{ "a035vl01, late clock", load_a035vl01, LATE_CLOCK, 0xffffff },
	{ "hyperpixel35", load_hyperpixel35, BENCH_SPI, 0xfcfcfc, SPI_FAULTS },
	{ "hyperpixel35, spi-gpio", load_hyperpixel35, "", 0xfcfcfc },
	{ }
};

static const struct soc_board soc_boards[] = {
	{ "A035VL01", load_a035vl01_socs, 0xffffff },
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

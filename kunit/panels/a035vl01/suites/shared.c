// SPDX-License-Identifier: GPL-2.0-only
/* The A035VL01's part in the shared suites. */

#include "../model/model.h"
#include "suites/panels.h"

DEFINE_BOARD_LOADER(a035vl01)
DEFINE_BOARD_LOADER(hyperpixel35)
DEFINE_BOARD_LOADER(a035vl01_socs)

/* The enable line switches VDD, and power-supply feeds VDDIO. */
#define GENERIC_POWER	ENABLE_GPIO "-panel/vdd-supply; -panel/vddio-supply;"		\
			"regulator-vdd/regulator-always-on;"				\
			"regulator-vdd/tft-bench,behind-enable;"			\
			"panel/power-supply = <&regulator-vddio>;"

static int vcom(unsigned int point)
{
	return a035vl01_vcom_uv(&a035vl01_model()->regs);
}

/* These two give 0, which is no level, unless the negative voltage mirrors the positive one. */
static int gvdd(unsigned int point)
{
	const struct a035vl01_regs *regs = &a035vl01_model()->regs;

	return a035vl01_gvdd_uv(regs) == -a035vl01_ngvdd_uv(regs) ? a035vl01_gvdd_uv(regs) : 0;
}

static int gvss(unsigned int point)
{
	const struct a035vl01_regs *regs = &a035vl01_model()->regs;

	return a035vl01_gvss_uv(regs) == -a035vl01_ngvss_uv(regs) ? a035vl01_gvss_uv(regs) : 0;
}

static int gamma_positive(unsigned int point)
{
	return a035vl01_model()->regs.gamma_positive[point];
}

static int gamma_negative(unsigned int point)
{
	return a035vl01_model()->regs.gamma_negative[point];
}

static const u8 gamma_max[] = { 63, 63, 63, 31, 31, 31, 15, 15, 15, 15, 31, 31, 31, 63, 63, 63 };

static const struct test_setting settings[] = {
	{ "vcom_microvolt", "auo,vcom-microvolt", vcom, -1905000, 15000, 1905000 },
	{ "gvdd_microvolt", "auo,gvdd-microvolt", gvdd, 2655000, 15000, 6000000 },
	{ "gvss_microvolt", "auo,gvss-microvolt", gvss, 105000, 15000, 1050000 },
	{ "gamma_positive", "auo,gamma-positive", gamma_positive, .points = 16, gamma_max },
	{ "gamma_negative", "auo,gamma-negative", gamma_negative, .points = 16, gamma_max },
	{ }
};

static const struct test_board boards[] = {
	{ "a035vl01", load_a035vl01, "", 0xffffff, SPI_FAULTS | RAIL_FAULTS | GPIO_FAULTS,
	  settings },
	{ "a035vl01, late clock", load_a035vl01, LATE_CLOCK, 0xffffff },
	{ "hyperpixel35", load_hyperpixel35, BENCH_SPI, 0xfcfcfc, SPI_FAULTS, settings },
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

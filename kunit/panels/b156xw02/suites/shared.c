// SPDX-License-Identifier: GPL-2.0-only
/* The B156XW02's part in the shared suites. */

#include "harness/panel.h"
#include "suites/panels.h"

#define AS_PANEL_LVDS	"panel/compatible = \"panel-lvds\"; panel/width-mm = <344>;" \
			"panel/height-mm = <194>;"

DEFINE_BOARD_LOADER(b156xw02)
DEFINE_BOARD_LOADER(b156xw02_socs)

/* The enable line switches VDD, which also feeds the ROM. */
#define ENABLE_IS_VDD	ENABLE_GPIO "-panel/power-supply; -panel/vedid-supply;"		\
			"chip/vedid-net = \"vdd\"; regulator-vdd/regulator-always-on;"	\
			"regulator-vdd/tft-bench,behind-enable;"

static const struct test_board boards[] = {
	{ "b156xw02", load_b156xw02, "", 0xfcfcfc, I2C_FAULTS | RAIL_FAULTS },
	{ "b156xw02, enable line", load_b156xw02, ENABLE_IS_VDD, 0xfcfcfc, GPIO_FAULTS },
	{ }
};

static const struct soc_board soc_boards[] = {
	{ "B156XW02", load_b156xw02_socs, 0xfcfcfc, .lvds = true },
	{ }
};

static const struct benchmark_board benchmarks[] = {
	{ "B156XW02", load_b156xw02, "", 230, 230, 730 },
	{ "B156XW02, ROM on VDD", load_b156xw02, "-panel/vedid-supply; chip/vedid-net = \"vdd\"",
	  230, 230, 730 },
	{ "mainline's panel-lvds", load_b156xw02,
	  AS_PANEL_LVDS PANEL_TIMING(69300000, 1366, 32, 24, 10, 768, 3, 4, 31),
	  .mainline = "panel-lvds" },
	{ }
};

const struct panel_tests b156xw02_tests = {
	.boards = boards,
	.soc_boards = soc_boards,
	.benchmarks = benchmarks,
	.unavoidable = { .unpowered_video = "lvds-without-vdd" },
	.auxiliary_supply = "vedid-supply",
};

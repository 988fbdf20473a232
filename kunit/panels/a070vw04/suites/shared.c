// SPDX-License-Identifier: GPL-2.0-only
/* The A070VW04's part in the shared suites. */

#include "harness/panel.h"
#include "../model/model.h"
#include "suites/panels.h"

#define FIXED_RAILS	"regulator-vdd/regulator-always-on; regulator-avdd/regulator-always-on;" \
			"regulator-vgl/regulator-always-on; regulator-vgh/regulator-always-on;"

DEFINE_BOARD_LOADER(a070vw04_v3)
DEFINE_BOARD_LOADER(a070vw04_v4)
DEFINE_BOARD_LOADER(mainline_dpi)
DEFINE_BOARD_LOADER(a070vw04_v3_socs)
DEFINE_BOARD_LOADER(a070vw04_v4_socs)

/* The enable line switches the logic supply. */
#define ENABLE_IS_VDD	ENABLE_GPIO "-panel/vdd-supply; -panel/gvcc-supply;"		\
			"regulator-vdd/regulator-always-on;"				\
			"regulator-vdd/tft-bench,behind-enable;"

/* The enable line switches the last of the high voltages, and power-supply feeds the logic. */
#define ENABLE_IS_VGH	ENABLE_GPIO "-panel/vdd-supply; -panel/gvcc-supply;"		\
			"panel/power-supply = <&regulator-vdd>; -panel/vgh-supply;"	\
			"regulator-vgh/regulator-always-on;"				\
			"regulator-vgh/tft-bench,behind-enable;"

/* With this V1, the generator can reach all of the datasheet's range. */
#define INTERNAL_VCOM	"panel/auo,vcom-source = \"internal\";"				\
			"panel/auo,vcom-microvolt = <3600000>;"				\
			"panel/auo,v1-microvolt = <9000000>;"				\
			"chip/tft-bench,v1-microvolt = <9000000>;"

static int vcom(unsigned int point)
{
	return a070vw04_vcom_uv(a070vw04_model());
}

static const struct test_setting settings[] = {
	{ "vcom_microvolt", "auo,vcom-microvolt", vcom, 3207500, 27500, 4940000,
	  .legal_min = 3317500, .legal_max = 3895000 },
	{ }
};

static const struct test_board boards[] = {
	{ "a070vw04-v3", load_a070vw04_v3, INTERNAL_VCOM, 0xffffff, SPI_FAULTS | RAIL_FAULTS,
	  settings },
	{ "a070vw04-v4", load_a070vw04_v4, LATE_CLOCK, 0xfcfcfc, SPI_FAULTS | RAIL_FAULTS },
	{ "a070vw04-v4, enable line first", load_a070vw04_v4, ENABLE_IS_VDD, 0xfcfcfc,
	  GPIO_FAULTS },
	{ "a070vw04-v4, enable line last", load_a070vw04_v4, ENABLE_IS_VGH, 0xfcfcfc },
	{ }
};

static const struct soc_board soc_boards[] = {
	{ "A070VW04 V3", load_a070vw04_v3_socs, 0xffffff },
	{ "A070VW04 V4", load_a070vw04_v4_socs, 0xffffff },
	{ }
};

static const struct benchmark_board benchmarks[] = {
	{ "A070VW04 V3", load_a070vw04_v3, "", 192, 192, 692 },
	{ "A070VW04 V4", load_a070vw04_v4, "", 192, 192, 692 },
	{ "mainline's panel-dpi", load_mainline_dpi,
	  FIXED_RAILS PANEL_TIMING(33000000, 800, 40, 128, 88, 480, 1, 3, 21),
	  .mainline = "panel-simple" },
	{ }
};

const struct panel_tests a070vw04_tests = {
	.boards = boards,
	.soc_boards = soc_boards,
	.benchmarks = benchmarks,
};

// SPDX-License-Identifier: GPL-2.0-only
/* The ILI9322's part in the shared suites. */

#include <linux/device.h>

#include "harness/file.h"
#include "suites/panels.h"

/* Mainline's driver reads the ID before it enables the supplies, so it needs such a board. */
#define ALWAYS_POWERED	"chip/vcc-net = \"logic\"; chip/iovcc-net = \"logic\";" \
			"chip/vci-net = \"logic\";"

DEFINE_BOARD_LOADER(ili9322)
DEFINE_BOARD_LOADER(ili9322_serial)
DEFINE_BOARD_LOADER(ili9322_bt656)
DEFINE_BOARD_LOADER(dir_685)
DEFINE_BOARD_LOADER(ili9322_socs)
DEFINE_BOARD_LOADER(ili9322_serial_socs)
DEFINE_BOARD_LOADER(ili9322_bt601_socs)
DEFINE_BOARD_LOADER(ili9322_bt656_socs)

/* A load switch after the regulator of VCI */
#define ENABLE_IS_VCI	ENABLE_GPIO "regulator-vci/tft-bench,behind-enable;"

static const struct test_board boards[] = {
	{ "ili9322", load_ili9322, "", 0xffffff, SPI_FAULTS | RAIL_FAULTS | GPIO_FAULTS },
	{ "ili9322-serial", load_ili9322_serial, "", 0xffffff },
	{ "ili9322-bt656", load_ili9322_bt656, "", 0xffffff },
	{ "dir-685", load_dir_685, BENCH_SPI "panel/backlight = <&backlight>", 0xffffff,
	  SPI_FAULTS | RAIL_FAULTS },
	{ "ili9322, enable line", load_ili9322, ENABLE_IS_VCI, 0xffffff, GPIO_FAULTS },
	{ }
};

static const struct soc_board soc_boards[] = {
	{ "ILI9322 parallel", load_ili9322_socs, 0xffffff },
	{ "ILI9322 serial", load_ili9322_serial_socs, 0xffffff },
	{ "ILI9322 BT.601", load_ili9322_bt601_socs, 0xffffff },
	{ "ILI9322 BT.656", load_ili9322_bt656_socs, 0xffffff },
	{ }
};

static const struct benchmark_board benchmarks[] = {
	{ "ILI9322, parallel", load_ili9322, "", 207, 207, 207 },
	{ "ILI9322, DIR-685", load_dir_685, ALWAYS_POWERED, 374, 374, 374 },
	{ "mainline's ILI9322", load_dir_685, ALWAYS_POWERED, .mainline = "panel-ilitek-ili9322" },
	{ }
};

static void write_contrast(struct kunit *test, u32 (*dice)(u32 sides))
{
	char path[80], level[8];

	snprintf(path, sizeof(path), "/sys/bus/spi/devices/%s/contrast",
		 dev_name(board_device(test, "panel")));
	snprintf(level, sizeof(level), "%u", 1 + dice(15));
	file_write_text(path, level);
	/* An injected fault strikes only once, so one of these two writes must succeed. */
	KUNIT_EXPECT_EQ(test, file_write_text(path, "8") && file_write_text(path, "8"), 0);
}

const struct panel_tests ili9322_tests = {
	.boards = boards,
	.soc_boards = soc_boards,
	.benchmarks = benchmarks,
	.unavoidable = { .spi_fault = "access-in-global-reset" },
	.write_sysfs = write_contrast,
};

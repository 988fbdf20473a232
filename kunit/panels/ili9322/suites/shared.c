// SPDX-License-Identifier: GPL-2.0-only
/* The ILI9322's part in the shared suites. */

#include "harness/panel.h"
#include "../model/model.h"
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

static int vcom_high(unsigned int point)
{
	return ili9322_vcomh_percent(ili9322_model()->regs);
}

static int vcom_amplitude(unsigned int point)
{
	return ili9322_vcom_amplitude_percent(ili9322_model()->regs);
}

static int vreg1out(unsigned int point)
{
	return ili9322_vreg1out_uv(ili9322_model()->regs);
}

static int gamma_positive(unsigned int point)
{
	return ili9322_model()->regs[0x10 + point] & 0x0f;
}

static int gamma_negative(unsigned int point)
{
	return ili9322_model()->regs[0x10 + point] >> 4;
}

static const u8 gamma_max[] = { 15, 15, 15, 15, 15, 15, 15, 15 };

static const struct test_setting settings[] = {
	{ "vcom_high_percent", "ilitek,vcom-high-percent", vcom_high, 37, 1, 100 },
	{ "vcom_amplitude_percent", "ilitek,vcom-amplitude-percent", vcom_amplitude, 70, 2, 132 },
	{ "vreg1out_microvolt", "ilitek,vreg1out-microvolt", vreg1out, 3600000, 100000, 6000000,
	  .legal_min = 4000000, .legal_max = 5500000 },
	{ "gamma_positive", "ilitek,gamma-positive", gamma_positive, .points = 8, gamma_max },
	{ "gamma_negative", "ilitek,gamma-negative", gamma_negative, .points = 8, gamma_max },
	{ }
};

static const struct test_board boards[] = {
	{ "ili9322", load_ili9322, "", 0xffffff, SPI_FAULTS | RAIL_FAULTS | GPIO_FAULTS, settings },
	{ "ili9322-serial", load_ili9322_serial, "", 0xffffff },
	{ "ili9322-bt656", load_ili9322_bt656, "", 0xffffff },
	{ "dir-685", load_dir_685, BENCH_SPI "panel/backlight = <&backlight>", 0xffffff,
	  SPI_FAULTS | RAIL_FAULTS, settings },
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
	char level[8];

	snprintf(level, sizeof(level), "%u", 1 + dice(15));
	panel_write_file(test, "contrast", level);
	/* An injected fault strikes only once, so a second try must succeed. */
	if (panel_write_file(test, "contrast", "8"))
		KUNIT_EXPECT_EQ(test, panel_write_file(test, "contrast", "8"), 0);
}

const struct panel_tests ili9322_tests = {
	.boards = boards,
	.soc_boards = soc_boards,
	.benchmarks = benchmarks,
	.unavoidable = { .spi_fault = "access-in-global-reset" },
	.write_sysfs = write_contrast,
};

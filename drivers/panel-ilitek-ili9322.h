/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the files of the ILI9322 driver. The datasheet describes the registers in 7.1. */

#ifndef PANEL_ILITEK_ILI9322_H
#define PANEL_ILITEK_ILI9322_H

#include <linux/bits.h>
#include <linux/regmap.h>

#include "panel-tft.h"

struct spi_device;

#define ILI9322_ID			0x00
#define ILI9322_ID_VALUE		0x96
#define ILI9322_VCOM_AMPLITUDE		0x01
#define ILI9322_VCOM_HIGH		0x02
#define ILI9322_VCOM_HIGH_MIN_PERCENT	37
#define ILI9322_VREG1OUT		0x03
#define ILI9322_RESET			0x04
#define ILI9322_RESET_RELEASED		BIT(0)
#define ILI9322_STEP_UP			0x05
#define ILI9322_STEP_UP_VCI1		GENMASK(6, 4)
#define ILI9322_STEP_UP_FACTORS		GENMASK(2, 0)
#define ILI9322_ENTRY			0x06
#define ILI9322_ENTRY_INPUT		GENMASK(7, 4)
#define ILI9322_ENTRY_STANDARD		GENMASK(3, 2)
#define ILI9322_ENTRY_TOP_DOWN		BIT(1)
#define ILI9322_ENTRY_LEFT_RIGHT	BIT(0)
#define ILI9322_POWER			0x07
#define ILI9322_POWER_STANDBY		0xee
#define ILI9322_POWER_RUN		0xef
#define ILI9322_V_BACK_PORCH		0x08
#define ILI9322_H_BACK_PORCH		0x09
#define ILI9322_POLARITY		0x0a
#define ILI9322_POLARITY_REV		BIT(6)
#define ILI9322_POLARITY_FORMULA	BIT(5)
#define ILI9322_POLARITY_SWAP		BIT(4)
#define ILI9322_POLARITY_DE		BIT(3)
#define ILI9322_POLARITY_VSYNC		BIT(2)
#define ILI9322_POLARITY_HSYNC		BIT(1)
#define ILI9322_POLARITY_CLOCK		BIT(0)
#define ILI9322_INTERFACE		0x0b
#define ILI9322_INTERFACE_SYNC		GENMASK(3, 2)
#define ILI9322_INTERFACE_LINE_INV	BIT(0)
#define ILI9322_PUMPS			0x0c
#define ILI9322_PUMPS_2			GENMASK(6, 4)
#define ILI9322_PUMPS_1			GENMASK(2, 0)
#define ILI9322_DRIVE			0x0d
#define ILI9322_CONTRAST		0x0e
#define ILI9322_BRIGHTNESS		0x0f
#define ILI9322_GAMMA			0x10
#define ILI9322_GAMMA_NEGATIVE		GENMASK(7, 4)
#define ILI9322_GAMMA_POSITIVE		GENMASK(3, 0)
#define ILI9322_GAMMA_POINTS		8
#define ILI9322_START_UP		0x30
#define ILI9322_START_UP_POL_REVERSED	BIT(6)
#define ILI9322_START_UP_WHITE		GENMASK(1, 0)
#define ILI9322_OTP_CONTROL		0x42
#define ILI9322_OTP_CONTROL_USE		BIT(6)
#define ILI9322_OTP_STATUS		0x43
#define ILI9322_OTP_STATUS_WRITES	GENMASK(7, 6)
#define ILI9322_OTP_STATUS_VCOM_HIGH	GENMASK(5, 0)

enum { ILI9322_VCC, ILI9322_IOVCC, ILI9322_VCI };
enum { ILI9322_NTSC, ILI9322_PAL, ILI9322_AUTO_STANDARD = 3 };
enum { ILI9322_SYNC_HV, ILI9322_SYNC_HV_DE, ILI9322_SYNC_DE };

/* The video inputs, as values of the IN_SEL field in R06 */
enum {
	ILI9322_SERIAL_THROUGH,
	ILI9322_SERIAL_ALIGNED,
	ILI9322_DUMMY_320,
	ILI9322_DUMMY_360,
	ILI9322_PARALLEL_THROUGH = 5,
	ILI9322_PARALLEL_ALIGNED,
	ILI9322_BT601_640,
	ILI9322_BT601_720,
	ILI9322_BT656_720 = 10,
	ILI9322_BT656_640,
	ILI9322_NUM_INPUTS
};

/* The indices of ili9322.settings. The three levels are in the order of R01 to R03. */
enum {
	ILI9322_AMPLITUDE_PERCENT,
	ILI9322_HIGH_PERCENT,
	ILI9322_VREG1OUT_UV,
	ILI9322_NUM_LEVELS,
	ILI9322_POSITIVE = ILI9322_NUM_LEVELS,
	ILI9322_NEGATIVE,
	ILI9322_NUM_SETTINGS
};

/**
 * struct ili9322_board - defaults that a compatible implies; properties override them
 * @presets: register values. They include R06 if the board has a fixed input.
 * @num_presets: the number of entries in @presets
 * @video: the fixed input's mode, or NULL. The porch and polarity registers keep their
 *	presets with this mode, and are not derived from it.
 */
struct ili9322_board {
	const struct reg_sequence *presets;
	unsigned int num_presets;
	const struct tft_video_desc *video;
};

/**
 * struct ili9322 - one panel
 * @tft: the state of the shared panel code
 * @board: the defaults for this compatible
 * @bus: the SPI bus. Reset and standby are written directly, and are not cached.
 * @map: the regmap of the settings. It is cache-only unless the chip is awake.
 * @settings: the levels and the gamma curves. Each wake copies them into @map.
 * @video: the selected input's limits and default mode
 * @in_bus_clocks: whether the modes count the clocks of an 8-bit bus, and not pixels
 * @offers_pal: whether get_modes lists a PAL mode as well as the NTSC mode in @video
 * @strapped_input: the input that the IF pins select, as read at probe
 * @otp_status: R43, as read at probe. The driver never programs the OTP.
 */
struct ili9322 {
	struct tft_panel tft;
	const struct ili9322_board *board;
	struct panel_3wire *bus;
	struct regmap *map;
	struct tft_setting settings[ILI9322_NUM_SETTINGS];
	struct tft_video_desc video;
	bool in_bus_clocks;
	bool offers_pal;
	unsigned int strapped_input;
	unsigned int otp_status;
};

static inline struct ili9322 *to_ili9322(struct tft_panel *tft)
{
	return container_of(tft, struct ili9322, tft);
}

/*
 * Read and write a field in the regmap cache. Neither can fail: every setting is cached
 * from the start of probe, and ili9322_set() is used only while the regmap is cache-only.
 */
static inline unsigned int ili9322_get(struct ili9322 *lcd, unsigned int reg, unsigned int mask)
{
	unsigned int value = 0;

	regmap_read(lcd->map, reg, &value);

	return (value & mask) >> __ffs(mask);
}

static inline void ili9322_set(struct ili9322 *lcd, unsigned int reg, unsigned int mask,
			       unsigned int value)
{
	regmap_update_bits(lcd->map, reg, mask, value << __ffs(mask));
}

extern const struct ili9322_board ili9322_generic;
extern const struct ili9322_board ili9322_dir_685;
extern const struct attribute_group *ili9322_groups[];

int devm_ili9322_chip_init(struct ili9322 *lcd, struct spi_device *spi);
int ili9322_identify(struct tft_panel *tft);
int ili9322_write_levels(struct tft_panel *tft);
int ili9322_write_gamma(struct tft_panel *tft);
int ili9322_wake(struct tft_panel *tft, bool cold);
int ili9322_sleep(struct tft_panel *tft);

int ili9322_parse_settings(struct ili9322 *lcd);
int ili9322_parse_video(struct ili9322 *lcd);
int ili9322_add_modes(struct tft_panel *tft, struct drm_connector *connector);

#endif

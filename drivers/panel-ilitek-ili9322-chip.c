// SPDX-License-Identifier: GPL-2.0-only
/* The ILI9322's SPI interface: its regmap, and the wake, sleep and identify sequences. */

#include <linux/bitfield.h>
#include <linux/spi/spi.h>

#include "panel-3wire.h"
#include "panel-ilitek-ili9322.h"

#define ILI9322_WHITE_FRAMES		10	/* the shortest white period (7.1.16) */
#define ILI9322_FRAMES_AFTER_STANDBY	5	/* as in shipping products */

/* Serial interface timing (6.2) */
static const struct panel_3wire_config ili9322_bus = {
	.framing = PANEL_3WIRE_ADDR7_DATA8,
	.cycle_ns = 50,
	.cs_setup_ns = 50,
	.cs_hold_ns = 50,
	.cs_high_ns = 50,
};

/* R06 has no default here, because its value after reset depends on the IF pins. */
static const struct reg_default ili9322_reset_values[] = {
	{ 0x01, 0x16 }, { 0x02, 0x36 }, { 0x03, 0x09 }, { 0x05, 0x22 }, { 0x08, 0x11 },
	{ 0x09, 0x80 }, { 0x0a, 0x49 }, { 0x0b, 0x05 }, { 0x0c, 0x44 }, { 0x0d, 0x0a },
	{ 0x0e, 0x08 }, { 0x0f, 0x80 }, { 0x10, 0x77 }, { 0x11, 0x77 }, { 0x12, 0x77 },
	{ 0x13, 0x77 }, { 0x14, 0x77 }, { 0x15, 0x77 }, { 0x16, 0x77 }, { 0x17, 0x77 },
	{ 0x30, 0x09 }, { 0x42, 0x00 },
};

/* The regmap covers only cached settings. Its debugfs files therefore never read the chip. */
static const struct regmap_range ili9322_setting_ranges[] = {
	regmap_reg_range(0x01, 0x03), regmap_reg_range(0x05, 0x06), regmap_reg_range(0x08, 0x17),
	regmap_reg_range(0x30, 0x30), regmap_reg_range(0x42, 0x42),
};

static const struct regmap_access_table ili9322_settings = {
	.yes_ranges = ili9322_setting_ranges,
	.n_yes_ranges = ARRAY_SIZE(ili9322_setting_ranges),
};

/* Burning the OTP needs a key in R44. The regmap ends before R44, so that cannot happen. */
static const struct regmap_config ili9322_regmap_config = {
	.reg_bits = 7,
	.val_bits = 8,
	.max_register = ILI9322_OTP_CONTROL,
	.rd_table = &ili9322_settings,
	.wr_table = &ili9322_settings,
	.reg_defaults = ili9322_reset_values,
	.num_reg_defaults = ARRAY_SIZE(ili9322_reset_values),
	.cache_type = REGCACHE_RBTREE,
};

int devm_ili9322_chip_init(struct ili9322 *lcd, struct spi_device *spi)
{
	lcd->bus = devm_panel_3wire_init(spi, &ili9322_bus);
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);

	lcd->map = devm_panel_3wire_regmap_init(lcd->bus, &ili9322_regmap_config);
	if (IS_ERR(lcd->map))
		return dev_err_probe(&spi->dev, PTR_ERR(lcd->map), "cannot create the regmap\n");

	regcache_cache_only(lcd->map, true);

	return 0;
}

/*
 * Always reset through R04. A board may have no reset line, and the supply that it
 * switches may not be the one that powers the chip's logic.
 */
static int ili9322_reset_to_standby(struct ili9322 *lcd)
{
	panel_3wire_begin(lcd->bus);
	panel_3wire_write(lcd->bus, ILI9322_RESET, 0);
	panel_3wire_write(lcd->bus, ILI9322_RESET, ILI9322_RESET_RELEASED);
	panel_3wire_write(lcd->bus, ILI9322_POWER, ILI9322_POWER_STANDBY);

	return panel_3wire_end(lcd->bus);
}

static int ili9322_write_power(struct ili9322 *lcd, unsigned int value)
{
	panel_3wire_begin(lcd->bus);
	panel_3wire_write(lcd->bus, ILI9322_POWER, value);

	return panel_3wire_end(lcd->bus);
}

int ili9322_write_levels(struct tft_panel *tft)
{
	struct ili9322 *lcd = to_ili9322(tft);
	u8 codes[ILI9322_NUM_LEVELS];
	int i;

	for (i = 0; i < ILI9322_NUM_LEVELS; i++)
		codes[i] = tft_setting_steps(&lcd->settings[i]);

	return regmap_bulk_write(lcd->map, ILI9322_VCOM_AMPLITUDE, codes, ILI9322_NUM_LEVELS);
}

int ili9322_write_gamma(struct tft_panel *tft)
{
	struct ili9322 *lcd = to_ili9322(tft);
	const u8 *positive = lcd->settings[ILI9322_POSITIVE].value.curve;
	const u8 *negative = lcd->settings[ILI9322_NEGATIVE].value.curve;
	u8 codes[ILI9322_GAMMA_POINTS];
	int i;

	for (i = 0; i < ILI9322_GAMMA_POINTS; i++)
		codes[i] = FIELD_PREP(ILI9322_GAMMA_POSITIVE, positive[i]) |
			   FIELD_PREP(ILI9322_GAMMA_NEGATIVE, negative[i]);

	return regmap_bulk_write(lcd->map, ILI9322_GAMMA, codes, ILI9322_GAMMA_POINTS);
}

/*
 * Frames are timed by the NTSC mode, but the CRTC may be running the PAL mode if that
 * is offered too. Six NTSC fields last at least as long as five PAL fields.
 */
static void ili9322_wait_frames(struct ili9322 *lcd, unsigned int frames)
{
	tft_panel_wait_frames(&lcd->tft, lcd->offers_pal ? frames * 6 / 5 : frames);
}

int ili9322_wake(struct tft_panel *tft, bool cold)
{
	struct ili9322 *lcd = to_ili9322(tft);
	int ret;

	ret = ili9322_reset_to_standby(lcd);
	if (ret)
		return ret;

	/* The regmap is still cache-only, so these two cannot fail. */
	ili9322_write_levels(tft);
	ili9322_write_gamma(tft);

	regcache_cache_only(lcd->map, false);
	regcache_mark_dirty(lcd->map);
	ret = regcache_sync(lcd->map);
	if (ret)
		return ret;

	ret = ili9322_write_power(lcd, ILI9322_POWER_RUN);
	if (ret)
		return ret;

	/* After waking, the chip shows white for some frames. Keep the backlight off for those. */
	ili9322_wait_frames(lcd, ILI9322_WHITE_FRAMES <<
			    ili9322_get(lcd, ILI9322_START_UP, ILI9322_START_UP_WHITE));

	return 0;
}

int ili9322_sleep(struct tft_panel *tft)
{
	struct ili9322 *lcd = to_ili9322(tft);
	int ret;

	regcache_cache_only(lcd->map, true);
	ret = ili9322_write_power(lcd, ILI9322_POWER_STANDBY);

	/* The charge pumps run from the pixel clock. Keep video on until they have shut down. */
	ili9322_wait_frames(lcd, ILI9322_FRAMES_AFTER_STANDBY);

	return ret;
}

/*
 * Checks the chip's ID, and reads the OTP status and the input that the IF pins select.
 * The reads bypass the regmap, because its cache holds the settings that we are going
 * to write and not the chip's current values.
 */
int ili9322_identify(struct tft_panel *tft)
{
	struct ili9322 *lcd = to_ili9322(tft);
	unsigned int id, entry;
	int ret;

	ret = ili9322_reset_to_standby(lcd);
	if (ret)
		goto err_bus;

	ret = panel_3wire_read(lcd->bus, ILI9322_ID, &id);
	if (ret)
		goto err_bus;

	ret = panel_3wire_read(lcd->bus, ILI9322_ENTRY, &entry);
	if (ret)
		goto err_bus;

	ret = panel_3wire_read(lcd->bus, ILI9322_OTP_STATUS, &lcd->otp_status);
	if (ret)
		goto err_bus;

	if (id != ILI9322_ID_VALUE)
		return dev_err_probe(tft->base.dev, -ENODEV,
				     "the chip's ID is 0x%02x, must be 0x%02x. If SDO is not wired, give spi-rx-bus-width = <0>\n",
				     id, ILI9322_ID_VALUE);

	lcd->strapped_input = FIELD_GET(ILI9322_ENTRY_INPUT, entry);

	return 0;

err_bus:
	return dev_err_probe(tft->base.dev, ret, "cannot read the chip\n");
}

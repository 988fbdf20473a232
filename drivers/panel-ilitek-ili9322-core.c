// SPDX-License-Identifier: GPL-2.0-only
/* Ilitek ILI9322: a 320x240 driver chip with ten video inputs, set up over 3-wire SPI. */

#include <linux/bitfield.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "panel-3wire.h"
#include "panel-ilitek-ili9322.h"

#define ILI9322_WHITE_FRAMES		10	/* 7.1.16, doubled for each step of A_TIME */
#define ILI9322_FRAMES_AFTER_STANDBY	5	/* as products do */

/* R06 is not here, as its value after reset depends on the straps. */
static const struct reg_default ili9322_reset_values[] = {
	{ 0x01, 0x16 }, { 0x02, 0x36 }, { 0x03, 0x09 }, { 0x05, 0x22 }, { 0x08, 0x11 },
	{ 0x09, 0x80 }, { 0x0a, 0x49 }, { 0x0b, 0x05 }, { 0x0c, 0x44 }, { 0x0d, 0x0a },
	{ 0x0e, 0x08 }, { 0x0f, 0x80 }, { 0x10, 0x77 }, { 0x11, 0x77 }, { 0x12, 0x77 },
	{ 0x13, 0x77 }, { 0x14, 0x77 }, { 0x15, 0x77 }, { 0x16, 0x77 }, { 0x17, 0x77 },
	{ 0x30, 0x09 }, { 0x42, 0x00 },
};

/* Only the settings, so that not even debugfs reads a register past the cache. */
static const struct regmap_range ili9322_setting_ranges[] = {
	regmap_reg_range(0x01, 0x03), regmap_reg_range(0x05, 0x06), regmap_reg_range(0x08, 0x17),
	regmap_reg_range(0x30, 0x30), regmap_reg_range(0x42, 0x42),
};

static const struct regmap_access_table ili9322_settings = {
	.yes_ranges = ili9322_setting_ranges,
	.n_yes_ranges = ARRAY_SIZE(ili9322_setting_ranges),
};

/* The map ends before R44, the key without which the OTP cannot be burned. */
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

/* By register, as a board may have no reset line, and its supply may not reach the logic. */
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

/* Either of two modes may be set, and five PAL fields take no longer than six of NTSC. */
static void ili9322_wait_frames(struct ili9322 *lcd, unsigned int frames)
{
	tft_panel_wait_frames(&lcd->tft, lcd->offers_pal ? frames * 6 / 5 : frames);
}

static int ili9322_wake(struct tft_panel *tft, bool cold)
{
	struct ili9322 *lcd = to_ili9322(tft);
	int ret;

	ret = ili9322_reset_to_standby(lcd);
	if (ret)
		return ret;

	regcache_cache_only(lcd->map, false);
	regcache_mark_dirty(lcd->map);
	ret = regcache_sync(lcd->map) ?: ili9322_write_power(lcd, ILI9322_POWER_RUN);
	if (ret)
		return ret;

	ili9322_wait_frames(lcd, ILI9322_WHITE_FRAMES <<
			    ili9322_get(lcd, ILI9322_START_UP, ILI9322_START_UP_WHITE));

	return 0;
}

static int ili9322_sleep(struct tft_panel *tft)
{
	struct ili9322 *lcd = to_ili9322(tft);
	int ret;

	regcache_cache_only(lcd->map, true);
	ret = ili9322_write_power(lcd, ILI9322_POWER_STANDBY);

	/* The charge pumps run from the pixel clock. */
	ili9322_wait_frames(lcd, ILI9322_FRAMES_AFTER_STANDBY);

	return ret;
}

static bool ili9322_input_is_named(struct ili9322 *lcd)
{
	return lcd->board->video || device_property_present(lcd->tft.base.dev, "ilitek,input");
}

/* Past the map, whose cache holds what the registers are to be and not what they are. */
static int ili9322_identify(struct tft_panel *tft)
{
	struct ili9322 *lcd = to_ili9322(tft);
	unsigned int id, entry;
	int ret;

	ret = ili9322_reset_to_standby(lcd) ?:
	      panel_3wire_read(lcd->bus, ILI9322_ID, &id) ?:
	      panel_3wire_read(lcd->bus, ILI9322_ENTRY, &entry) ?:
	      panel_3wire_read(lcd->bus, ILI9322_OTP_STATUS, &lcd->otp_status);
	if (ret)
		return dev_err_probe(tft->base.dev, ret, "cannot read the chip\n");

	if (id != ILI9322_ID_VALUE)
		return dev_err_probe(tft->base.dev, -ENODEV,
				     "the chip's ID is 0x%02x, must be 0x%02x. With no line for reading, give spi-rx-bus-width = <0>\n",
				     id, ILI9322_ID_VALUE);

	if (!ili9322_input_is_named(lcd))
		ili9322_set(lcd, ILI9322_ENTRY, ILI9322_ENTRY_INPUT,
			    FIELD_GET(ILI9322_ENTRY_INPUT, entry));

	return 0;
}

static struct ili9322 *ili9322_from_dev(struct device *dev)
{
	return to_ili9322(dev_get_drvdata(dev));
}

static ssize_t ili9322_store(struct device *dev, unsigned int reg, int min, int max, int zero,
			     const char *buf, size_t count)
{
	struct ili9322 *lcd = ili9322_from_dev(dev);
	unsigned int old = ili9322_get(lcd, reg, 0xff);
	int value, ret;

	ret = kstrtoint(buf, 10, &value);
	if (ret)
		return ret;
	if (value < min || value > max)
		return -ERANGE;

	/* The cache takes the value even if the chip does not. */
	ret = regmap_write(lcd->map, reg, zero + value);
	if (ret)
		regmap_write(lcd->map, reg, old);

	return ret ?: count;
}

/* 7.1.14: the gain, in eighths */
static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ili9322_get(ili9322_from_dev(dev), ILI9322_CONTRAST, 0xff));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	return ili9322_store(dev, ILI9322_CONTRAST, 1, 15, 0, buf, count);
}

/* 7.1.15: added to each colour */
static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int code = ili9322_get(ili9322_from_dev(dev), ILI9322_BRIGHTNESS, 0xff);

	return sysfs_emit(buf, "%d\n", code - 128);
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return ili9322_store(dev, ILI9322_BRIGHTNESS, -128, 127, 128, buf, count);
}

static ssize_t otp_writes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n",
			  FIELD_GET(ILI9322_OTP_STATUS_WRITES, ili9322_from_dev(dev)->otp_status));
}

static ssize_t otp_vcom_high_percent_show(struct device *dev, struct device_attribute *attr,
					  char *buf)
{
	unsigned int status = ili9322_from_dev(dev)->otp_status;

	if (!FIELD_GET(ILI9322_OTP_STATUS_WRITES, status))
		return -ENODATA;

	return sysfs_emit(buf, "%lu\n", ILI9322_VCOM_HIGH_MIN_PERCENT +
			  FIELD_GET(ILI9322_OTP_STATUS_VCOM_HIGH, status));
}

static DEVICE_ATTR_RW(contrast);
static DEVICE_ATTR_RW(brightness);
static DEVICE_ATTR_RO(otp_writes);
static DEVICE_ATTR_RO(otp_vcom_high_percent);

static struct attribute *ili9322_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_brightness.attr,
	&dev_attr_otp_writes.attr,
	&dev_attr_otp_vcom_high_percent.attr,
	NULL
};

/* The read-only ones come from the chip. */
static umode_t ili9322_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	bool can_read = panel_3wire_can_read(ili9322_from_dev(kobj_to_dev(kobj))->bus);

	return can_read || attr->mode & 0200 ? attr->mode : 0;
}

static const struct attribute_group ili9322_group = {
	.attrs = ili9322_attrs,
	.is_visible = ili9322_attr_is_visible,
};
__ATTRIBUTE_GROUPS(ili9322);

/* 6.2 */
static const struct panel_3wire_config ili9322_bus = {
	.framing = PANEL_3WIRE_ADDR7_DATA8,
	.cycle_ns = 50,
	.cs_setup_ns = 50,
	.cs_hold_ns = 50,
	.cs_high_ns = 50,
};

/* The voltages are those of 11.2, and the waits those of products. */
static const struct tft_reset_desc ili9322_reset = { .recovery_us = 10000 };

static const struct tft_panel_desc ili9322_desc = {
	.supplies = {
		[ILI9322_VCC] = { "vcc", 2700000, 3600000 },
		[ILI9322_IOVCC] = { "iovcc", 1650000, 3600000 },
		[ILI9322_VCI] = { "vci", 2700000, 3600000, .settle_us = 20000 },
	},
	.reset = &ili9322_reset,
	.wake = ili9322_wake,
	.sleep = ili9322_sleep,
	.add_modes = ili9322_add_modes,
};

/* Power comes as late as it can, so that a node that is refused has switched nothing. */
static int ili9322_configure(struct ili9322 *lcd, struct device *dev)
{
	bool can_read = panel_3wire_can_read(lcd->bus);
	int ret;

	regcache_cache_only(lcd->map, true);
	ret = regmap_write(lcd->map, ILI9322_ENTRY, ILI9322_ENTRY_STANDARD |
			   ILI9322_ENTRY_TOP_DOWN | ILI9322_ENTRY_LEFT_RIGHT) ?:
	      ili9322_parse_settings(lcd);
	if (ret)
		return ret;

	if (ili9322_input_is_named(lcd)) {
		ret = ili9322_parse_video(lcd);
		if (!ret && can_read)
			ret = tft_panel_with_power(&lcd->tft, ili9322_identify);
		return ret;
	}

	if (!can_read)
		return dev_err_probe(dev, -EINVAL,
				     "ilitek,input is absent, must be given on a bus that cannot read the straps\n");

	return tft_panel_with_power(&lcd->tft, ili9322_identify) ?: ili9322_parse_video(lcd);
}

/* 7.1.18 */
static int ili9322_check_otp(struct ili9322 *lcd, struct device *dev)
{
	if (ili9322_get(lcd, ILI9322_OTP_CONTROL, ILI9322_OTP_CONTROL_USE) &&
	    panel_3wire_can_read(lcd->bus) && !(lcd->otp_status & ILI9322_OTP_STATUS_WRITES))
		return dev_err_probe(dev, -EINVAL,
				     "ilitek,otp-vcom-high is set, must be absent: this chip's OTP is blank\n");

	return 0;
}

static int ili9322_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ili9322 *lcd;

	lcd = devm_drm_panel_alloc(dev, struct ili9322, tft.base, &tft_panel_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	lcd->board = spi_get_device_match_data(spi);
	if (!lcd->board)
		return -ENODEV;

	lcd->bus = devm_panel_3wire_init(spi, &ili9322_bus);
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);

	lcd->map = devm_panel_3wire_regmap_init(lcd->bus, &ili9322_regmap_config);
	if (IS_ERR(lcd->map))
		return dev_err_probe(dev, PTR_ERR(lcd->map), "cannot make the register map\n");

	return devm_tft_panel_init(&lcd->tft, &ili9322_desc) ?:
	       ili9322_configure(lcd, dev) ?:
	       ili9322_check_otp(lcd, dev) ?:
	       devm_tft_panel_add(&lcd->tft);
}

static void ili9322_shutdown(struct spi_device *spi)
{
	tft_panel_shutdown(&spi->dev);
}

/* The shortest white period */
static const struct reg_sequence ili9322_generic_presets[] = { { ILI9322_START_UP, 0x08 } };

static const struct ili9322_board ili9322_generic = {
	.presets = ili9322_generic_presets,
	.num_presets = ARRAY_SIZE(ili9322_generic_presets),
};

/* The values in D-Link's own firmware */
static const struct reg_sequence ili9322_dir_685_presets[] = {
	{ ILI9322_VREG1OUT, 0x0a }, { ILI9322_ENTRY, 0xbf }, { ILI9322_V_BACK_PORCH, 0x00 },
	{ ILI9322_POLARITY, 0x61 }, { ILI9322_INTERFACE, 0x01 },
	{ 0x10, 0xa7 }, { 0x11, 0x57 }, { 0x12, 0x73 }, { 0x13, 0x72 },
	{ 0x14, 0x73 }, { 0x15, 0x55 }, { 0x16, 0x17 }, { 0x17, 0x62 },
};

/*
 * Its TVE200 takes whole frames, not flagged as interlaced, and ignores clock and
 * porches. The other clock edge would invert a clock that is known to work.
 */
static const struct tft_video_desc ili9322_dir_685_video = {
	.timing = {
		.pixelclock = { .typ = 27000000 },
		.hactive = { 640, 640, 640 },
		.hfront_porch = { .typ = 92 },
		.hsync_len = { .typ = 1 },
		.hback_porch = { .typ = 125 },
		.vactive = { 480, 480, 480 },
		.vfront_porch = { .typ = 9 },
		.vsync_len = { .typ = 2 },
		.vback_porch = { .typ = 34 },
		.flags = DISPLAY_FLAGS_PIXDATA_POSEDGE,
	},
	.width_mm = 65,
	.height_mm = 50,
};

static const struct ili9322_board ili9322_dir_685 = {
	.presets = ili9322_dir_685_presets,
	.num_presets = ARRAY_SIZE(ili9322_dir_685_presets),
	.video = &ili9322_dir_685_video,
};

static const struct of_device_id ili9322_of_match[] = {
	{ .compatible = "dlink,dir-685-panel", .data = &ili9322_dir_685 },
	{ .compatible = "ilitek,ili9322", .data = &ili9322_generic },
	{ }
};
MODULE_DEVICE_TABLE(of, ili9322_of_match);

static const struct spi_device_id ili9322_ids[] = {
	{ "dir-685-panel", (kernel_ulong_t)&ili9322_dir_685 },
	{ "ili9322", (kernel_ulong_t)&ili9322_generic },
	{ }
};
MODULE_DEVICE_TABLE(spi, ili9322_ids);

static struct spi_driver ili9322_driver = {
	.probe = ili9322_probe,
	.shutdown = ili9322_shutdown,
	.id_table = ili9322_ids,
	.driver = {
		.name = "panel-ilitek-ili9322",
		.of_match_table = ili9322_of_match,
		.dev_groups = ili9322_groups,
		.pm = pm_sleep_ptr(&tft_panel_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
};
module_spi_driver(ili9322_driver);

MODULE_DESCRIPTION("Ilitek ILI9322 panel driver");
MODULE_LICENSE("GPL");

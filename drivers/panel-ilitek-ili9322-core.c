// SPDX-License-Identifier: GPL-2.0-only
/*
 * Ilitek ILI9322: a 320x240 driver chip with ten video inputs, set up over 3-wire SPI.
 *
 * This file probes the device. Section numbers in all of the driver's files refer to
 * the Ilitek ILI9322 datasheet.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "panel-3wire.h"
#include "panel-ilitek-ili9322.h"

/* Probe's power-up takes 40 ms. A modeset may take it over for another 40 ms. */
#define ILI9322_HANDOVER_US	80000

/* The voltages are from 11.1 and 11.2. The delays are those that shipping products use. */
static const struct tft_reset_desc ili9322_reset = { .recovery_us = 10000 };

static const char * const ili9322_properties[] = {
	"bus-format", "flip-horizontal", "flip-vertical", "ilitek,input",
	"ilitek,bus-clock-timing", "ilitek,sync-mode", "ilitek,tv-standard",
	"ilitek,ycbcr-formula", "ilitek,vreg1out-microvolt", "ilitek,vcom-high-percent",
	"ilitek,vcom-amplitude-percent", "ilitek,otp-vcom-high", "ilitek,gamma-positive",
	"ilitek,gamma-negative", "ilitek,vci1-percent", "ilitek,vgh-factor", "ilitek,vgl-factor",
	"ilitek,pump1-divider", "ilitek,pump2-divider", "ilitek,amplifier-current-percent",
	"ilitek,gamma-current-percent", "ilitek,source-current-percent", "ilitek,frame-inversion",
	"ilitek,invert-data", "ilitek,pol-reversed", "ilitek,swap-red-blue", NULL
};

static const struct tft_panel_desc ili9322_desc = {
	.supplies = {
		[ILI9322_VCC] = { "vcc", 2700000, 3600000, .absolute_max_uv = 4600000 },
		[ILI9322_IOVCC] = { "iovcc", 1650000, 3600000, .absolute_max_uv = 4600000 },
		[ILI9322_VCI] = { "vci", 2700000, 3600000, .absolute_max_uv = 4600000,
				  .settle_us = 30000 },
	},
	.reset = &ili9322_reset,
	.wake = ili9322_wake,
	.sleep = ili9322_sleep,
	.add_modes = ili9322_add_modes,
	.own_properties = ili9322_properties,
	.generic_power = true,
};

/* The node names the input, so the mode can be checked before the chip is powered. */
static int ili9322_probe_named_input(struct ili9322 *lcd)
{
	int ret;

	ret = ili9322_parse_video(lcd);
	if (ret)
		return ret;

	if (!panel_3wire_can_read(lcd->bus))
		return 0;

	return tft_panel_with_power(&lcd->tft, ili9322_identify);
}

/* The IF pins select the input, so the chip must be powered before the mode can be checked. */
static int ili9322_probe_strapped_input(struct ili9322 *lcd, struct device *dev)
{
	int ret;

	if (!panel_3wire_can_read(lcd->bus))
		return dev_err_probe(dev, -EINVAL,
				     "ilitek,input is absent, must be given: this SPI bus cannot read which input the IF pins select\n");

	ret = tft_panel_with_power(&lcd->tft, ili9322_identify);
	if (ret)
		return ret;

	ili9322_set(lcd, ILI9322_ENTRY, ILI9322_ENTRY_INPUT, lcd->strapped_input);

	return ili9322_parse_video(lcd);
}

/* VCOMH can come from the OTP only if that has been burned at least once (7.1.18). */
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
	int ret;

	lcd = devm_drm_panel_alloc(dev, struct ili9322, tft.base, &tft_panel_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	lcd->board = spi_get_device_match_data(spi);
	if (!lcd->board)
		return -ENODEV;

	ret = devm_ili9322_chip_init(lcd, spi);
	if (ret)
		return ret;

	ret = devm_tft_panel_init(&lcd->tft, &ili9322_desc);
	if (ret)
		return ret;

	lcd->tft.handover_us = ILI9322_HANDOVER_US;

	ret = ili9322_parse_settings(lcd);
	if (ret)
		return ret;

	if (lcd->board->video || device_property_present(dev, "ilitek,input"))
		ret = ili9322_probe_named_input(lcd);
	else
		ret = ili9322_probe_strapped_input(lcd, dev);
	if (ret)
		return ret;

	ret = ili9322_check_otp(lcd, dev);
	if (ret)
		return ret;

	return devm_tft_panel_add(&lcd->tft);
}

static void ili9322_shutdown(struct spi_device *spi)
{
	tft_panel_shutdown(&spi->dev);
}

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

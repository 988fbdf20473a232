// SPDX-License-Identifier: GPL-2.0-only
/*
 * AUO A035VL01 V4: 3.5", 800x480, parallel RGB, set up over 9-bit 3-wire SPI.
 *
 * Section numbers, such as B.6.2, refer to the AUO A035VL01 V4 datasheet, version 0.4.
 */

#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include <video/mipi_display.h>

#include "panel-3wire.h"
#include "panel-deadline.h"
#include "panel-tft-follower.h"
#include "panel-tft.h"

/* Commands and their parameters (B.6.2) */
#define A035_SCAN_FLIP_VERTICAL		BIT(7)
#define A035_SCAN_FLIP_HORIZONTAL	BIT(6)
#define A035_SYNC_MODE			0xb1
#define A035_SYNC_MODE_HV		0x06
#define A035_VCOM			0xc5
#define A035_GVDD			0xc6
#define A035_NGVDD			0xc7
#define A035_NOT_FROM_NVM		BIT(7)
#define A035_GAMMA_POSITIVE		0xe0
#define A035_GAMMA_NEGATIVE		0xe1
#define A035_GAMMA_POINTS		16

#define A035_STEP_UV			15000
#define A035_VCOM_ZERO_BELOW		0x7f
#define A035_VCOM_ZERO_ABOVE		0x80
#define A035_GVDD_MIN_CODE		0x20

/* The init sequence in F.3.1 uses these commands, but the datasheet does not describe them. */
#define A035_PRECHARGE			0xbd
#define A035_GATE_VOLTAGES		0xc1
#define A035_GAMMA_SOURCE		0xf2
#define A035_TWO_DOT			0xfd

#define A035_TABLE_WAIT_MS		120	/* F.3.1 */
#define A035_SLEEP_VIDEO_MS		70	/* F.2.2, T8 */
#define A035_SLEEP_MIN_MS		120	/* assumed: from sleep-in to sleep-out */
#define A035_FRAMES_BEFORE_LIGHT	2	/* assumed */

enum { A035_VCOM_UV, A035_GVDD_UV, A035_GVSS_UV, A035_POSITIVE, A035_NEGATIVE, A035_NUM_SETTINGS };

static unsigned int refresh_ms;
module_param_cb(refresh_ms, &tft_refresh_ms_ops, &refresh_ms, 0644);
MODULE_PARM_DESC(refresh_ms, "Rewrite a lit panel's registers this often, in ms (default: 0, never)");

struct a035vl01_board {
	u32 bus_format;
	enum display_flags clock_edge;
	u32 proven_hz;
};

struct a035vl01 {
	struct tft_panel tft;
	struct tft_video_desc video;
	struct panel_3wire *bus;
	bool hv_mode;
	u8 scan;
	struct tft_setting settings[A035_NUM_SETTINGS];
};

static struct a035vl01 *to_a035vl01(struct tft_panel *tft)
{
	return container_of(tft, struct a035vl01, tft);
}

static void a035vl01_send_voltages(struct a035vl01 *lcd)
{
	const struct tft_setting *settings = lcd->settings;
	u8 vcom_source = settings[A035_VCOM_UV].overridden ? 0 : A035_NOT_FROM_NVM;
	u8 gvdd_source = settings[A035_GVDD_UV].overridden ? 0 : A035_NOT_FROM_NVM;
	int vcom_steps = settings[A035_VCOM_UV].value.number / A035_STEP_UV;
	u8 vcom = (vcom_steps < 0 ? A035_VCOM_ZERO_BELOW : A035_VCOM_ZERO_ABOVE) + vcom_steps;
	u8 gvdd = A035_GVDD_MIN_CODE + tft_setting_steps(&settings[A035_GVDD_UV]);
	u8 gvss = tft_setting_steps(&settings[A035_GVSS_UV]);

	panel_3wire_command(lcd->bus, A035_VCOM, vcom_source, vcom);
	panel_3wire_command(lcd->bus, A035_GVDD, gvdd, gvdd_source | gvss);
	panel_3wire_command(lcd->bus, A035_NGVDD, gvdd, gvdd_source | gvss);
}

/* F.3.1 does not say which of the commands around the curves put them in force, so send all. */
static void a035vl01_send_gamma(struct a035vl01 *lcd)
{
	const u8 *positive = lcd->settings[A035_POSITIVE].value.curve;
	const u8 *negative = lcd->settings[A035_NEGATIVE].value.curve;
	struct panel_3wire *bus = lcd->bus;

	panel_3wire_command(bus, A035_GAMMA_SOURCE, 0x00, 0x00, 0x82);
	panel_3wire_command(bus, MIPI_DCS_SET_GAMMA_CURVE, 0x08);
	panel_3wire_command_buf(bus, A035_GAMMA_POSITIVE, positive, A035_GAMMA_POINTS);
	panel_3wire_command_buf(bus, A035_GAMMA_NEGATIVE, negative, A035_GAMMA_POINTS);
	panel_3wire_command(bus, MIPI_DCS_SET_GAMMA_CURVE, 0x08);
}

/*
 * The init sequence of F.3.1, without its first two rows (sleep-out and software reset).
 * Assumed: sending it again to a lit panel has no visible effect.
 */
static void a035vl01_send_settings(struct a035vl01 *lcd)
{
	const struct videomode *mode = &lcd->tft.mode;
	struct panel_3wire *bus = lcd->bus;

	panel_3wire_command(bus, A035_GATE_VOLTAGES, 0xa8, 0xb1, 0x45, 0x04);
	a035vl01_send_voltages(lcd);
	panel_3wire_command(bus, A035_PRECHARGE, 0x02);

	/* These two commands exist only on IC revision 2.0, so send them only if needed. */
	if (lcd->scan)
		panel_3wire_command(bus, MIPI_DCS_SET_ADDRESS_MODE, lcd->scan);
	if (lcd->hv_mode)
		panel_3wire_command(bus, A035_SYNC_MODE, A035_SYNC_MODE_HV,
				    mode->hsync_len + mode->hback_porch,
				    mode->vsync_len + mode->vback_porch);

	panel_3wire_command(bus, MIPI_DCS_EXIT_SLEEP_MODE);
	panel_3wire_pause(bus, A035_TABLE_WAIT_MS);

	a035vl01_send_gamma(lcd);
	panel_3wire_command(bus, A035_TWO_DOT, 0x00, 0x08);
	panel_3wire_command(bus, MIPI_DCS_SET_DISPLAY_ON);
}

static int a035vl01_wake(struct tft_panel *tft, bool cold)
{
	struct a035vl01 *lcd = to_a035vl01(tft);
	int ret;

	panel_3wire_begin(lcd->bus);
	if (cold) {
		panel_3wire_command(lcd->bus, MIPI_DCS_EXIT_SLEEP_MODE);
		panel_3wire_pause(lcd->bus, A035_TABLE_WAIT_MS);
		panel_3wire_command(lcd->bus, MIPI_DCS_SOFT_RESET);
		panel_3wire_pause(lcd->bus, A035_TABLE_WAIT_MS);
	}
	a035vl01_send_settings(lcd);
	ret = panel_3wire_end(lcd->bus);
	if (ret)
		return ret;

	tft_panel_wait_frames(tft, A035_FRAMES_BEFORE_LIGHT);

	return 0;
}

static int a035vl01_sleep(struct tft_panel *tft)
{
	struct panel_3wire *bus = to_a035vl01(tft)->bus;

	panel_3wire_begin(bus);
	panel_3wire_command(bus, MIPI_DCS_ENTER_SLEEP_MODE);
	panel_3wire_pause(bus, A035_SLEEP_MIN_MS);
	panel_sleep_us(A035_SLEEP_VIDEO_MS * USEC_PER_MSEC);

	return panel_3wire_end(bus);
}

static int a035vl01_run(struct tft_panel *tft, void (*send)(struct a035vl01 *lcd))
{
	struct a035vl01 *lcd = to_a035vl01(tft);

	panel_3wire_begin(lcd->bus);
	send(lcd);

	return panel_3wire_end(lcd->bus);
}

static int a035vl01_refresh(struct tft_panel *tft)
{
	return a035vl01_run(tft, a035vl01_send_settings);
}

static int a035vl01_update_voltages(struct tft_panel *tft)
{
	return a035vl01_run(tft, a035vl01_send_voltages);
}

static int a035vl01_update_gamma(struct tft_panel *tft)
{
	return a035vl01_run(tft, a035vl01_send_gamma);
}

/* The largest code that each field of E0h and E1h holds (B.6.2) */
static const u8 a035vl01_gamma_max[A035_GAMMA_POINTS] = {
	63, 63, 63, 31, 31, 31, 15, 15, 15, 15, 31, 31, 31, 63, 63, 63,
};

#define A035_RECOMMENDED_GAMMA {					\
	0x00, 0x04, 0x08, 0x0b, 0x0c, 0x11, 0x0d, 0x0e,			\
	0x00, 0x04, 0x08, 0x13, 0x14, 0x2f, 0x29, 0x24,			\
}

/* The limits are the registers' (B.6.2), and the defaults are the recommended ones (F.3.1). */
static const struct tft_setting a035vl01_settings[A035_NUM_SETTINGS] = {
	[A035_VCOM_UV] = {
		"auo,vcom-microvolt", a035vl01_update_voltages, .value.number = -285000,
		.min = -1905000, .max = 1905000, .step = A035_STEP_UV,
	},
	[A035_GVDD_UV] = {
		"auo,gvdd-microvolt", a035vl01_update_voltages, .value.number = 5010000,
		.min = 2655000, .max = 6000000, .step = A035_STEP_UV,
	},
	[A035_GVSS_UV] = {
		"auo,gvss-microvolt", a035vl01_update_voltages, .value.number = 165000,
		.min = 105000, .max = 1050000, .step = A035_STEP_UV,
	},
	[A035_POSITIVE] = {
		"auo,gamma-positive", a035vl01_update_gamma, .value.curve = A035_RECOMMENDED_GAMMA,
		.points = A035_GAMMA_POINTS, .point_max = a035vl01_gamma_max,
	},
	[A035_NEGATIVE] = {
		"auo,gamma-negative", a035vl01_update_gamma, .value.curve = A035_RECOMMENDED_GAMMA,
		.points = A035_GAMMA_POINTS, .point_max = a035vl01_gamma_max,
	},
};

/* Serial interface timing (B.6) */
static const struct panel_3wire_config a035vl01_bus = {
	.framing = PANEL_3WIRE_COMMAND_9BIT,
	.cycle_ns = 66,
	.cs_setup_ns = 60,
	.cs_hold_ns = 60,
	.cs_high_ns = 40,
	/* On the HyperPixel, the touch chip's interrupt is on the clock's pin. */
	.borrow_pins = tft_followers_lend_pins,
};

/* F.2 gives these times. Their places are assumed, as our copy lacks the drawing. */
static const struct tft_reset_desc a035vl01_reset = {
	.recovery_us = 120000,	/* T6 */
	.lead_us = 1000,	/* T9 */
	.hold_us = 1000,	/* T10 */
};

static const char * const a035vl01_properties[] = {
	"bus-format", "flip-horizontal", "flip-vertical", "auo,hv-mode", "auo,vcom-microvolt",
	"auo,gvdd-microvolt", "auo,gvss-microvolt", "auo,vcom-from-nvm", "auo,gvdd-from-nvm",
	"auo,gamma-positive", "auo,gamma-negative", NULL
};

static const struct tft_panel_desc a035vl01_desc = {
	/* The voltages are from B.2 and B.3.1. The settling time is T4 in F.2.1. */
	.supplies = {
		{ "vdd", 3100000, 3500000, .absolute_max_uv = 4200000 },
		{ "vddio", 1650000, 3600000, .absolute_max_uv = 3600000, .settle_us = 5000 },
	},
	.reset = &a035vl01_reset,
	.wake = a035vl01_wake,
	.sleep = a035vl01_sleep,
	.refresh = a035vl01_refresh,
	.refresh_ms = &refresh_ms,
	.own_properties = a035vl01_properties,
	.generic_power = true,
};

static int a035vl01_check_mode(struct tft_panel *tft)
{
	const struct videomode *mode = &tft->mode;
	struct device *dev = tft->base.dev;
	int ret;

	if (!to_a035vl01(tft)->hv_mode)
		return tft_require_polarity(tft, "de-active", DISPLAY_FLAGS_DE_HIGH, 1);

	/* In HV mode, command B1h holds sync plus back porch in one byte for each direction. */
	ret = tft_require_range(dev, "hsync-len", mode->hsync_len, 1, U8_MAX);
	if (ret)
		return ret;

	ret = tft_require_range(dev, "vsync-len", mode->vsync_len, 1, U8_MAX);
	if (ret)
		return ret;

	ret = tft_require_range(dev, "hsync-len + hback-porch",
				mode->hsync_len + mode->hback_porch, 1, U8_MAX);
	if (ret)
		return ret;

	return tft_require_range(dev, "vsync-len + vback-porch",
				 mode->vsync_len + mode->vback_porch, 1, U8_MAX);
}

/* The timing is from B.5.3. The sync polarities are those that shipping products use. */
static const struct tft_video_desc a035vl01_video = {
	.timing = {
		.pixelclock = { 20000000, 27000000, 30000000 },
		.hactive = { 800, 800, 800 },
		.hfront_porch = { 2, 50, 52 },
		.hsync_len = { 2, 20, 52 },
		.hback_porch = { 2, 50, 52 },
		.vactive = { 480, 480, 480 },
		.vfront_porch = { 2, 3, 4 },
		.vsync_len = { 2, 2, 4 },
		.vback_porch = { 2, 3, 4 },
		.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH,
	},
	.htotal = { .min = 824, .max = 956 },
	.line_hz = { .min = 24200, .max = 31300 },
	.frame_hz = { .min = 50, .max = 65 },
	.bus_formats = tft_parallel_rgb_formats,
	.width_mm = 76,
	.height_mm = 45,
	.check = a035vl01_check_mode,
};

/*
 * Other devices: the clock divider of a Raspberry Pi 0 to 3 cannot go below 31.26 MHz.
 * On those, the default mode takes the clock that the board's maker uses.
 */
static bool a035vl01_is_on_early_pi(void)
{
	return of_machine_is_compatible("brcm,bcm2835") ||
	       of_machine_is_compatible("brcm,bcm2836") ||
	       of_machine_is_compatible("brcm,bcm2837");
}

static int a035vl01_parse_video(struct a035vl01 *lcd, const struct a035vl01_board *board)
{
	lcd->video = a035vl01_video;
	lcd->video.proven_hz = board->proven_hz;
	if (board->proven_hz && a035vl01_is_on_early_pi())
		lcd->video.timing.pixelclock.typ = board->proven_hz;

	return tft_panel_parse_video(&lcd->tft, &lcd->video, board->bus_format, board->clock_edge);
}

static int a035vl01_parse_settings(struct a035vl01 *lcd, struct device *dev)
{
	/* Assumed: GVDD's NVM bit covers GVSS too, as they share a parameter of C6h. */
	static const char * const nvm_flags[] = {
		[A035_VCOM_UV] = "auo,vcom-from-nvm",
		[A035_GVDD_UV] = "auo,gvdd-from-nvm",
		[A035_GVSS_UV] = "auo,gvdd-from-nvm",
	};
	int i;

	memcpy(lcd->settings, a035vl01_settings, sizeof(lcd->settings));

	for (i = 0; i < ARRAY_SIZE(nvm_flags); i++) {
		struct tft_setting *setting = &lcd->settings[i];

		setting->overridden = device_property_read_bool(dev, nvm_flags[i]);
		if (setting->overridden && device_property_present(dev, setting->property))
			return dev_err_probe(dev, -EINVAL, "%s is set, so %s must be absent\n",
					     nvm_flags[i], setting->property);
	}

	return tft_panel_parse_settings(&lcd->tft, lcd->settings, A035_NUM_SETTINGS);
}

static int a035vl01_probe(struct spi_device *spi)
{
	const struct a035vl01_board *board = spi_get_device_match_data(spi);
	struct device *dev = &spi->dev;
	struct a035vl01 *lcd;
	int ret;

	if (!board)
		return -ENODEV;

	lcd = devm_drm_panel_alloc(dev, struct a035vl01, tft.base, &tft_panel_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	lcd->bus = devm_panel_3wire_init(spi, &a035vl01_bus);
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);

	lcd->hv_mode = device_property_read_bool(dev, "auo,hv-mode");
	if (device_property_read_bool(dev, "flip-horizontal"))
		lcd->scan |= A035_SCAN_FLIP_HORIZONTAL;
	if (device_property_read_bool(dev, "flip-vertical"))
		lcd->scan |= A035_SCAN_FLIP_VERTICAL;

	ret = devm_tft_panel_init(&lcd->tft, &a035vl01_desc);
	if (ret)
		return ret;

	ret = a035vl01_parse_video(lcd, board);
	if (ret)
		return ret;

	ret = a035vl01_parse_settings(lcd, dev);
	if (ret)
		return ret;

	return devm_tft_panel_add(&lcd->tft);
}

static void a035vl01_shutdown(struct spi_device *spi)
{
	tft_panel_shutdown(&spi->dev);
}

/* The datasheet's text gives no clock edge. SHPI's products drive data on the falling edge. */
static const struct a035vl01_board a035vl01_generic = {
	.bus_format = MEDIA_BUS_FMT_RGB888_1X24,
	.clock_edge = DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE,
};

/* The bus format, clock edge and clock are those of Pimoroni's own HyperPixel configuration. */
static const struct a035vl01_board a035vl01_hyperpixel = {
	.bus_format = MEDIA_BUS_FMT_RGB666_1X24_CPADHI,
	.clock_edge = DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_SYNC_POSEDGE,
	.proven_hz = 32000000,
};

static const struct of_device_id a035vl01_of_match[] = {
	{ .compatible = "auo,a035vl01", .data = &a035vl01_generic },
	{ .compatible = "pimoroni,hyperpixel35", .data = &a035vl01_hyperpixel },
	{ }
};
MODULE_DEVICE_TABLE(of, a035vl01_of_match);

static const struct spi_device_id a035vl01_ids[] = {
	{ "a035vl01", (kernel_ulong_t)&a035vl01_generic },
	{ "hyperpixel35", (kernel_ulong_t)&a035vl01_hyperpixel },
	{ }
};
MODULE_DEVICE_TABLE(spi, a035vl01_ids);

static struct spi_driver a035vl01_driver = {
	.probe = a035vl01_probe,
	.shutdown = a035vl01_shutdown,
	.id_table = a035vl01_ids,
	.driver = {
		.name = "panel-auo-a035vl01",
		.of_match_table = a035vl01_of_match,
		.dev_groups = tft_panel_groups,
		.pm = pm_sleep_ptr(&tft_panel_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
};
module_spi_driver(a035vl01_driver);

MODULE_DESCRIPTION("AUO A035VL01 panel driver");
MODULE_LICENSE("GPL");

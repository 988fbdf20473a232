// SPDX-License-Identifier: GPL-2.0-only
/*
 * AUO B156XW02 V3: 15.6", 1366x768, single-link LVDS, with an EDID ROM.
 *
 * Section numbers, such as 6.5, refer to the AUO B156XW02 V3 datasheet, version 1.4.
 */

#include <linux/i2c.h>
#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_edid.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>

#include "panel-deadline.h"
#include "panel-tft.h"

#define B156_WIDTH		1366
#define B156_HEIGHT		768

/*
 * Power sequence (6.5). T3 is 200 ms, but a note there asks for 220 ms of T3 + T5 + T6,
 * and T5 and T6 may be 0. Assumed: the backlight's own delay, T9, adds the last 10 ms.
 */
#define B156_VIDEO_TO_LIGHT_US	210000	/* T3 */
#define B156_DARK_TO_STOP_US	200000	/* T4 */
#define B156_OFF_US		500000	/* T7 */

/*
 * VDD may be on without video for at most 50 ms (T2). This timeout leaves enough of
 * that to read two EDID blocks at 100 kHz.
 */
#define B156_ROM_TIMEOUT_US	20000
#define B156_ROM_POLL_US	2000

/* A modeset may take over the ROM's power-up for this long. The rest of T2 is for its video. */
#define B156_HANDOVER_US		40000
#define B156_BRIDGED_HANDOVER_US	20000

/* The EDID as printed in section 10, for boards that cannot read the ROM */
static const u8 b156xw02_builtin_edid[EDID_LENGTH] = {
	0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0x06, 0xaf, 0xec, 0x23, 0x00, 0x00,
	0x00, 0x00, 0x01, 0x13, 0x01, 0x03, 0x80, 0x22, 0x13, 0x78, 0x0a, 0xc8, 0x95, 0x9e,
	0x57, 0x54, 0x92, 0x26, 0x0f, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01, 0x01, 0x01, 0x01,
	0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x12, 0x1b,
	0x56, 0x42, 0x50, 0x00, 0x26, 0x30, 0x20, 0x18, 0x34, 0x00, 0x58, 0xc1, 0x10, 0x00,
	0x00, 0x18, 0x00, 0x00, 0x00, 0x0f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0x20, 0x00, 0x00, 0x00, 0xfe, 0x00, 0x41, 0x55, 0x4f,
	0x0a, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xfe,
	0x00, 0x42, 0x31, 0x35, 0x36, 0x58, 0x57, 0x30, 0x32, 0x20, 0x56, 0x33, 0x20, 0x0a,
	0x00, 0xbe,
};

/* Where the EDID came from. The order matters, as the code compares these values. */
enum b156xw02_source {
	B156_UNREAD,
	B156_OVERRIDE,
	B156_NO_DDC,
	B156_ROM,
	B156_ROM_TRUNCATED,
	/* From here on the ROM is unusable, and the built-in EDID replaces it. */
	B156_ROM_WRONG_SIZE,
	B156_ROM_SILENT,
	B156_ROM_BLANK,
	B156_ROM_CORRUPT,
};

static const char * const b156xw02_source_messages[] = {
	[B156_OVERRIDE] = "using the kernel's EDID override",
	[B156_NO_DDC] = "using the built-in EDID",
	[B156_ROM] = "using the ROM's EDID",
	[B156_ROM_TRUNCATED] = "using the ROM's EDID, without its unreadable extension blocks",
	[B156_ROM_WRONG_SIZE] = "using the built-in EDID, as the ROM's EDID is not for 1366x768",
	[B156_ROM_SILENT] = "using the built-in EDID, as the ROM does not answer or has no power",
	[B156_ROM_BLANK] = "using the built-in EDID, as the ROM is blank",
	[B156_ROM_CORRUPT] = "using the built-in EDID, as the ROM's EDID is corrupt",
};

struct b156xw02 {
	struct tft_panel tft;
	struct i2c_adapter *ddc;
	struct regulator *vedid;
	bool vedid_has_switched_parent;
	bool vedid_may_raise_vdd;

	/* Only get_modes uses these after probe, so mode_config.mutex protects them. */
	u8 edid[2][EDID_LENGTH];
	enum b156xw02_source source;	/* the result of reading the ROM */
	enum b156xw02_source served;	/* what the connector was last given */
	enum b156xw02_source logged;	/* what the log last reported */
};

static struct b156xw02 *to_b156xw02(struct tft_panel *tft)
{
	return container_of(tft, struct b156xw02, tft);
}

/* Other devices: what this driver knows of regulators, bridges and display controllers */

/* Enabling VEDID may raise VDD too, if they are one regulator or may share a parent's switch. */
static void b156xw02_inspect_supplies(struct b156xw02 *lcd, struct device *dev)
{
	u32 vedid = 0, vdd = 0;

	device_property_read_u32(dev, "vedid-supply", &vedid);
	device_property_read_u32(dev, "power-supply", &vdd);

	lcd->vedid_has_switched_parent = tft_supply_has_switched_parent(dev, "vedid-supply");
	lcd->vedid_may_raise_vdd = vedid == vdd || lcd->vedid_has_switched_parent ||
				   tft_supply_has_switched_parent(dev, "power-supply");
}

/*
 * A bridge besides the panel's own delays the video: an SN65DSI83 sleeps for 27 ms.
 * A DesignWare DSI host adds two frames to that, and so overruns T2 whatever we do.
 */
static bool b156xw02_is_behind_bridge(struct drm_connector *connector)
{
	struct drm_encoder *encoder;

	drm_connector_for_each_possible_encoder(connector, encoder)
		if (!list_empty(&encoder->bridge_chain) &&
		    !list_is_singular(&encoder->bridge_chain))
			return true;

	return false;
}

/*
 * A Raspberry Pi's DPI sends the connector's format even to an external LVDS transmitter, and
 * knows no LVDS format. There, bus-format gives the transmitter's input. Elsewhere it must be
 * ignored: LVDS outputs need the LVDS format, and Rockchip's RGB output would change its depth.
 */
static bool b156xw02_is_on_pi_dpi(struct device_node *panel)
{
	struct device_node *source, *encoder;
	bool found;

	/* Linux 6.1 logs an error if it looks for a port in vain. */
	if (!of_graph_is_present(panel))
		return false;

	/* The link may also be direct, as a Pi's kernel may have no driver for lvds-encoder. */
	source = of_graph_get_remote_node(panel, 0, -1);
	if (of_device_is_compatible(source, "lvds-encoder")) {
		encoder = source;
		source = of_graph_get_remote_node(encoder, 0, -1);
		of_node_put(encoder);
	}
	found = of_device_is_compatible(source, "brcm,bcm2835-dpi");
	of_node_put(source);

	return found;
}

/* The EDID ROM */

static bool b156xw02_read_block(struct b156xw02 *lcd, unsigned int block)
{
	u8 offset = block * EDID_LENGTH, *buf = lcd->edid[block];
	struct i2c_msg msgs[] = {
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = EDID_LENGTH, .buf = buf },
	};

	return i2c_transfer(lcd->ddc, msgs, ARRAY_SIZE(msgs)) == ARRAY_SIZE(msgs);
}

static u8 b156xw02_block_sum(const u8 *block)
{
	u8 sum = 0;
	int i;

	for (i = 0; i < EDID_LENGTH; i++)
		sum += block[i];

	return sum;
}

static bool b156xw02_first_timing_is_native(const struct edid *edid)
{
	const struct detailed_timing *first = &edid->detailed_timings[0];
	const struct detailed_pixel_timing *timing = &first->data.pixel_data;

	return first->pixel_clock && !(timing->misc & DRM_EDID_PT_INTERLACED) &&
	       (timing->hactive_lo | timing->hactive_hblank_hi >> 4 << 8) == B156_WIDTH &&
	       (timing->vactive_lo | timing->vactive_vblank_hi >> 4 << 8) == B156_HEIGHT;
}

static enum b156xw02_source b156xw02_read_rom_once(struct b156xw02 *lcd)
{
	struct edid *edid = (struct edid *)lcd->edid[0];
	u8 extensions = 0;

	if (!b156xw02_read_block(lcd, 0))
		return B156_ROM_SILENT;
	if (!memchr_inv(edid, lcd->edid[0][0], EDID_LENGTH))
		return B156_ROM_BLANK;
	if (drm_edid_header_is_valid(edid) != sizeof(edid->header) || edid->version != 1 ||
	    b156xw02_block_sum(lcd->edid[0]))
		return B156_ROM_CORRUPT;
	if (!b156xw02_first_timing_is_native(edid))
		return B156_ROM_WRONG_SIZE;

	/*
	 * A 128-byte ROM wraps around and returns block 0 again. Its first byte is 0,
	 * which is not a valid extension tag. Only one extension is read, because
	 * reaching the next would need a write to the E-DDC segment pointer.
	 */
	if (edid->extensions && b156xw02_read_block(lcd, 1) && lcd->edid[1][0] &&
	    !b156xw02_block_sum(lcd->edid[1]))
		extensions = 1;
	if (extensions == edid->extensions)
		return B156_ROM;

	edid->checksum += edid->extensions - extensions;
	edid->extensions = extensions;

	return B156_ROM_TRUNCATED;
}

/* Retries until the timeout, because the ROM's supply may still be ramping up. */
static int b156xw02_poll_rom(struct tft_panel *tft)
{
	ktime_t last_try = ktime_add_us(ktime_get(), B156_ROM_TIMEOUT_US);
	struct b156xw02 *lcd = to_b156xw02(tft);

	for (;;) {
		lcd->source = b156xw02_read_rom_once(lcd);
		if (lcd->source < B156_ROM_SILENT || ktime_after(ktime_get(), last_try))
			return 0;
		panel_sleep_us(B156_ROM_POLL_US);
	}
}

static int b156xw02_poll_rom_with_vedid(struct tft_panel *tft)
{
	struct b156xw02 *lcd = to_b156xw02(tft);
	int ret;

	ret = regulator_enable(lcd->vedid);
	if (ret)
		return ret;

	b156xw02_poll_rom(tft);

	/*
	 * Retry a failed disable only if the regulator is still on. If it is off, the
	 * error came from its parent supply, and our enable count was already dropped.
	 */
	if (regulator_disable(lcd->vedid) && regulator_is_enabled(lcd->vedid) > 0)
		regulator_disable(lcd->vedid);

	return 0;
}

static int b156xw02_read_rom(struct b156xw02 *lcd)
{
	struct tft_panel *tft = &lcd->tft;
	bool may_have_power = !lcd->vedid || regulator_is_enabled(lcd->vedid) > 0;
	bool needs_vdd = !tft_panel_rails_are_up(tft) && (!lcd->vedid || lcd->vedid_may_raise_vdd);

	/* The ROM has power, so switch nothing: a disable could darken the boot picture. */
	if (may_have_power && !needs_vdd && !lcd->vedid_has_switched_parent)
		return b156xw02_poll_rom(tft);

	/* Powering VDD can cost another off time (T7), so first try without. */
	if (may_have_power) {
		lcd->source = b156xw02_read_rom_once(lcd);
		if (lcd->source < B156_ROM_SILENT)
			return 0;
	}

	if (!lcd->vedid)
		return tft_panel_with_power(tft, b156xw02_poll_rom);
	if (needs_vdd)
		return tft_panel_with_power(tft, b156xw02_poll_rom_with_vedid);

	/* A PMIC can feed VEDID from VDD in ways that we do not see, so keep T7 here too. */
	tft_panel_wait_off_time(tft);

	return b156xw02_poll_rom_with_vedid(tft);
}

static bool b156xw02_serves_rom(const struct b156xw02 *lcd)
{
	return lcd->served == B156_ROM || lcd->served == B156_ROM_TRUNCATED;
}

/* The read_block callback. The DRM core skips it if the user has set an EDID override. */
static int b156xw02_serve_block(void *context, u8 *buf, unsigned int block, size_t len)
{
	struct b156xw02 *lcd = context;

	/* If the ROM cannot be powered now, try again at the next get_modes. */
	if (lcd->source == B156_UNREAD && b156xw02_read_rom(lcd))
		lcd->source = B156_UNREAD;
	lcd->served = lcd->source == B156_UNREAD ? B156_ROM_SILENT : lcd->source;

	if (!b156xw02_serves_rom(lcd))
		memcpy(buf, b156xw02_builtin_edid, EDID_LENGTH);
	else if (block < ARRAY_SIZE(lcd->edid))
		memcpy(buf, lcd->edid[block], EDID_LENGTH);
	else
		memset(buf, 0, EDID_LENGTH);

	return 0;
}

static bool b156xw02_mode_is_native(const struct drm_display_mode *mode)
{
	return mode->hdisplay == B156_WIDTH && mode->vdisplay == B156_HEIGHT;
}

/*
 * The panel has no scaler. Keep the first usable mode and make it the preferred one,
 * and keep later modes only if they have the same size. If the node has a panel-timing,
 * drop them all. Returns how many are left.
 */
static int b156xw02_filter_modes(struct b156xw02 *lcd, struct drm_connector *connector)
{
	struct drm_display_mode *mode, *next, *first = NULL;
	int count = 0;
	bool fits;

	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		if (first)
			fits = mode->hdisplay == first->hdisplay &&
			       mode->vdisplay == first->vdisplay;
		else
			fits = b156xw02_mode_is_native(mode) || lcd->served == B156_OVERRIDE;

		if (lcd->tft.mode_from_node || !fits || mode->flags & DRM_MODE_FLAG_INTERLACE ||
		    drm_mode_validate_driver(connector->dev, mode) != MODE_OK) {
			list_del(&mode->head);
			drm_mode_destroy(connector->dev, mode);
			continue;
		}

		mode->type &= ~DRM_MODE_TYPE_PREFERRED;
		if (!count++) {
			first = mode;
			first->type |= DRM_MODE_TYPE_PREFERRED;
		}
	}

	return count;
}

static void b156xw02_log_source(struct b156xw02 *lcd, struct drm_connector *connector)
{
	const char *message = b156xw02_source_messages[lcd->served];
	struct device *dev = lcd->tft.base.dev;
	const struct drm_display_mode *mode;

	if (lcd->logged == lcd->served)
		return;
	lcd->logged = lcd->served;

	mode = list_first_entry_or_null(&connector->probed_modes, struct drm_display_mode, head);
	if (mode && !b156xw02_mode_is_native(mode))
		dev_warn(dev, "%s, whose %ux%u is not the panel's 1366x768\n", message,
			 mode->hdisplay, mode->vdisplay);
	else if (lcd->served > B156_ROM)
		dev_warn(dev, "%s\n", message);
	else
		dev_info(dev, "%s\n", message);
}

static int b156xw02_add_modes(struct tft_panel *tft, struct drm_connector *connector)
{
	struct b156xw02 *lcd = to_b156xw02(tft);
	const struct drm_edid *edid;
	int count;

	tft->handover_us = b156xw02_is_behind_bridge(connector) ? B156_BRIDGED_HANDOVER_US :
								  B156_HANDOVER_US;

	lcd->served = B156_OVERRIDE;
	edid = drm_edid_read_custom(connector, b156xw02_serve_block, lcd);
	drm_edid_connector_update(connector, edid);
	if (!edid)
		return 0;
	drm_edid_free(edid);

	if (lcd->served == B156_OVERRIDE)
		WRITE_ONCE(tft->edid_source, "override");
	else
		WRITE_ONCE(tft->edid_source, b156xw02_serves_rom(lcd) ? "rom" : "built-in");

	drm_edid_connector_add_modes(connector);
	count = b156xw02_filter_modes(lcd, connector);
	b156xw02_log_source(lcd, connector);

	return count;
}

static int b156xw02_wake(struct tft_panel *tft, bool cold)
{
	panel_sleep_us(B156_VIDEO_TO_LIGHT_US);

	return 0;
}

static int b156xw02_sleep(struct tft_panel *tft)
{
	panel_sleep_us(B156_DARK_TO_STOP_US);

	return 0;
}

static const char * const b156xw02_properties[] = {
	"data-mapping", "bus-format", "data-mirror", "ddc-i2c-bus", "vedid-supply", NULL
};

static const struct tft_panel_desc b156xw02_desc = {
	/* VDD (4.1 and 5.1.1) */
	.supplies = { { "power", 3000000, 3600000, .absolute_max_uv = 4000000 } },
	.off_us = B156_OFF_US,
	.wake = b156xw02_wake,
	.sleep = b156xw02_sleep,
	.add_modes = b156xw02_add_modes,
	.own_properties = b156xw02_properties,
	.generic_power = true,
};

static int b156xw02_check_mode(struct tft_panel *tft)
{
	u32 width = tft->mode.hactive;
	int ret;

	ret = tft_require_polarity(tft, "de-active", DISPLAY_FLAGS_DE_HIGH, 1);
	if (ret)
		return ret;

	if (width == B156_WIDTH)
		return 0;
	if (width % 4)
		return dev_err_probe(tft->base.dev, -EINVAL,
				     "hactive is %u, must be 1366 or a multiple of 4\n", width);

	dev_warn(tft->base.dev, "hactive is %u, outside the datasheet's 1366\n", width);

	return 0;
}

/*
 * The limits are from 6.4.1. The typical values there give only 53 Hz, so the default
 * mode is taken from the EDID instead. Some controllers can only scan a multiple of
 * 4, 8 or 16 columns, so the nearest such widths are allowed too.
 */
static const struct tft_video_desc b156xw02_video = {
	.timing = {
		.pixelclock = { 65000000, 69300000, 72000000 },
		.hactive = { 1360, B156_WIDTH, 1368 },
		.hfront_porch = { .typ = 32 },
		.hsync_len = { .typ = 24 },
		.hback_porch = { .typ = 10 },
		.vactive = { B156_HEIGHT, B156_HEIGHT, B156_HEIGHT },
		.vfront_porch = { .typ = 3 },
		.vsync_len = { .typ = 4 },
		.vback_porch = { .typ = 31 },
		.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH,
	},
	.htotal = { .min = 1396, .max = 2047 },
	.vtotal = { .min = 776, .max = 1023 },
	.frame_hz = { .min = 50, .max = 67 },	/* 67 Hz follows from the other limits */
	.bpc = 6,
	.width_mm = 344,
	.height_mm = 194,
	.check = b156xw02_check_mode,
};

static u32 b156xw02_bus_format(struct device *dev, u32 lvds_format)
{
	u32 code;

	if (!device_property_present(dev, "bus-format"))
		return lvds_format;

	if (b156xw02_is_on_pi_dpi(dev->of_node) &&
	    !tft_read_code(dev, "bus-format", tft_parallel_rgb_formats, &code))
		return code;

	tft_warn_unused(dev, "bus-format", "it is only for parallel RGB from a Raspberry Pi's DPI");

	return lvds_format;
}

static int b156xw02_parse_video(struct b156xw02 *lcd, struct device *dev)
{
	static const char * const mappings[] = { "jeida-18", "jeida-24" };
	static const u32 formats[] = {
		MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	};
	unsigned int mapping = 0;
	int ret;

	if (device_property_match_string(dev, "data-mapping", "vesa-24") >= 0)
		return dev_err_probe(dev, -EINVAL,
				     "data-mapping is \"vesa-24\", must be jeida-18 or jeida-24: VESA puts the top bits on a fourth pair, which the panel lacks\n");

	ret = tft_read_keyword(dev, "data-mapping", mappings, ARRAY_SIZE(mappings), &mapping);
	if (ret)
		return ret;

	ret = tft_panel_parse_video(&lcd->tft, &b156xw02_video,
				    b156xw02_bus_format(dev, formats[mapping]), 0);
	if (ret)
		return ret;

	if (device_property_read_bool(dev, "data-mirror"))
		lcd->tft.extra_bus_flags = DRM_BUS_FLAG_DATA_LSB_TO_MSB;

	/* LVDS has no clock edge to choose. */
	lcd->tft.mode.flags &= ~(DISPLAY_FLAGS_PIXDATA_POSEDGE | DISPLAY_FLAGS_PIXDATA_NEGEDGE |
				 DISPLAY_FLAGS_SYNC_POSEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE);

	return 0;
}

static void b156xw02_put_ddc(void *ddc)
{
	i2c_put_adapter(ddc);
}

static int b156xw02_get_ddc(struct b156xw02 *lcd, struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);

	if (!node) {
		lcd->source = B156_NO_DDC;
		return 0;
	}

	lcd->ddc = of_get_i2c_adapter_by_node(node);
	of_node_put(node);
	if (!lcd->ddc)
		return dev_err_probe(dev, -EPROBE_DEFER, "waiting for ddc-i2c-bus\n");

	return devm_add_action_or_reset(dev, b156xw02_put_ddc, lcd->ddc);
}

static int b156xw02_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct b156xw02 *lcd;
	int ret;

	lcd = devm_drm_panel_alloc(dev, struct b156xw02, tft.base, &tft_panel_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	if (device_property_present(dev, "vedid-supply")) {
		lcd->vedid = devm_regulator_get(dev, "vedid");
		if (IS_ERR(lcd->vedid))
			return dev_err_probe(dev, PTR_ERR(lcd->vedid), "cannot get vedid-supply\n");

		b156xw02_inspect_supplies(lcd, dev);
	}

	ret = b156xw02_get_ddc(lcd, dev);
	if (ret)
		return ret;

	ret = devm_tft_panel_init(&lcd->tft, &b156xw02_desc);
	if (ret)
		return ret;

	if (lcd->vedid && !lcd->ddc)
		tft_warn_unused(dev, "vedid-supply", "the node has no ddc-i2c-bus");

	ret = b156xw02_parse_video(lcd, dev);
	if (ret)
		return ret;

	lcd->tft.edid_source = "not read yet";

	return devm_tft_panel_add(&lcd->tft);
}

static void b156xw02_shutdown(struct platform_device *pdev)
{
	tft_panel_shutdown(&pdev->dev);
}

static const struct of_device_id b156xw02_of_match[] = {
	{ .compatible = "auo,b156xw02-v3" },
	{ }
};
MODULE_DEVICE_TABLE(of, b156xw02_of_match);

static struct platform_driver b156xw02_driver = {
	.probe = b156xw02_probe,
	.shutdown = b156xw02_shutdown,
	.driver = {
		.name = "panel-auo-b156xw02",
		.of_match_table = b156xw02_of_match,
		.pm = pm_sleep_ptr(&tft_panel_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
};
module_platform_driver(b156xw02_driver);

MODULE_DESCRIPTION("AUO B156XW02 V3 panel driver");
MODULE_LICENSE("GPL");

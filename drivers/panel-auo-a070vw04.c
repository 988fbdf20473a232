// SPDX-License-Identifier: GPL-2.0-only
/*
 * AUO A070VW04 V3 and V4: 7", 800x480, parallel RGB, set up over 3-wire SPI.
 *
 * Section numbers, such as F.8, refer to the AUO A070VW04 V3 and V4 datasheets.
 * They are the same in both.
 */

#include <linux/bitfield.h>
#include <linux/media-bus-format.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "panel-3wire.h"
#include "panel-tft.h"

/* Registers (F.8). The _INTERNAL bits are reserved by AUO, and set as F.9 recommends. */
#define A070_CONTROL			0
#define A070_CONTROL_INTERNAL		0x2c0
#define A070_CONTROL_SCAN_UP		BIT(5)
#define A070_CONTROL_SHIFT_RIGHT	BIT(4)
#define A070_CONTROL_NOT_RESET		BIT(1)
#define A070_CONTROL_NOT_STANDBY	BIT(0)
#define A070_VCOM			1	/* V3 only */
#define A070_VCOM_INTERNAL		0x100
#define A070_VCOM_SOURCE		GENMASK(7, 6)
#define A070_VCOM_LEVEL			GENMASK(5, 0)
#define A070_VCOM_LEVEL_HALF_V1		0x2f
#define A070_H_START			2
#define A070_H_START_OFFSET		(216 - 0x80)
#define A070_H_START_MAX		0xff
#define A070_V_START			3
#define A070_V_START_OFFSET		(24 - 8)
#define A070_V_START_MAX		0x0f
#define A070_TUNING			4
#define A070_TUNING_INTERNAL		0x19f
#define A070_GAMMA			6
#define A070_GAMMA_ALL			0x1ce

/* Operating conditions (F.1) */
#define A070_AVDD_TYPICAL_UV		11000000
#define A070_V1_HEADROOM_UV		1000000

/* Assumed, as our copies of the datasheets lack the drawings of the power sequence */
#define A070_FRAMES_BEFORE_LIGHT	10
#define A070_FRAMES_AFTER_STANDBY	5

enum { A070_VDD, A070_GVCC, A070_AVDD, A070_VGL, A070_VGH };
enum { A070_VCOM_EXTERNAL, A070_VCOM_FROM_VCOMIN, A070_VCOM_GENERATED };

static unsigned int refresh_ms = 1000;
module_param_cb(refresh_ms, &tft_refresh_ms_ops, &refresh_ms, 0644);
MODULE_PARM_DESC(refresh_ms, "Rewrite a lit panel's registers this often, in ms (default: 1000; 0: never)");

struct a070vw04_revision {
	bool has_vcom_register;
};

struct a070vw04 {
	struct tft_panel tft;
	struct panel_3wire *bus;
	const struct a070vw04_revision *revision;
	u16 control;
	u16 gamma;
	unsigned int vcom_source;
	struct tft_setting vcom;	/* only with A070_VCOM_GENERATED */
};

static struct a070vw04 *to_a070vw04(struct tft_panel *tft)
{
	return container_of(tft, struct a070vw04, tft);
}

static int a070vw04_write_control(struct a070vw04 *lcd, u16 clear)
{
	panel_3wire_begin(lcd->bus);
	panel_3wire_write(lcd->bus, A070_CONTROL, lcd->control & ~clear);

	return panel_3wire_end(lcd->bus);
}

static u16 a070vw04_vcom_register(const struct a070vw04 *lcd)
{
	bool generated = lcd->vcom_source == A070_VCOM_GENERATED;

	return A070_VCOM_INTERNAL | FIELD_PREP(A070_VCOM_SOURCE, lcd->vcom_source) |
	       (generated ? tft_setting_steps(&lcd->vcom) : A070_VCOM_LEVEL_HALF_V1);
}

/* The chip takes the new level at its next VSYNC (F.6). */
static int a070vw04_write_vcom(struct tft_panel *tft)
{
	struct a070vw04 *lcd = to_a070vw04(tft);

	panel_3wire_begin(lcd->bus);
	panel_3wire_write(lcd->bus, A070_VCOM, a070vw04_vcom_register(lcd));

	return panel_3wire_end(lcd->bus);
}

/* R0 is written first, because the chip ignores other writes while R0 holds it in reset. */
static int a070vw04_write_all(struct tft_panel *tft)
{
	struct a070vw04 *lcd = to_a070vw04(tft);
	const struct videomode *mode = &tft->mode;
	int h_start = mode->hsync_len + mode->hback_porch;
	int v_start = mode->vsync_len + mode->vback_porch;
	struct panel_3wire *bus = lcd->bus;

	panel_3wire_begin(bus);
	panel_3wire_write(bus, A070_CONTROL, lcd->control);
	if (lcd->revision->has_vcom_register)
		panel_3wire_write(bus, A070_VCOM, a070vw04_vcom_register(lcd));
	panel_3wire_write(bus, A070_H_START,
			  clamp(h_start - A070_H_START_OFFSET, 0, A070_H_START_MAX));
	panel_3wire_write(bus, A070_V_START,
			  clamp(v_start - A070_V_START_OFFSET, 0, A070_V_START_MAX));
	panel_3wire_write(bus, A070_TUNING, A070_TUNING_INTERNAL);
	panel_3wire_write(bus, A070_GAMMA, lcd->gamma);

	return panel_3wire_end(bus);
}

static int a070vw04_wake(struct tft_panel *tft, bool cold)
{
	int ret;

	/* The chip has no reset pin, so reset it through R0. */
	if (cold) {
		ret = a070vw04_write_control(to_a070vw04(tft), A070_CONTROL_NOT_RESET);
		if (ret)
			return ret;
	}

	ret = a070vw04_write_all(tft);
	if (ret)
		return ret;

	/*
	 * Writes take effect only once VSYNC is running (F.6). The first VSYNC may come
	 * a whole frame after the pixel clock starts, so write everything again then.
	 */
	tft_panel_wait_frames(tft, 1);
	ret = a070vw04_write_all(tft);
	if (ret)
		return ret;

	tft_panel_wait_frames(tft, A070_FRAMES_BEFORE_LIGHT - 1);

	return 0;
}

static int a070vw04_sleep(struct tft_panel *tft)
{
	int ret = a070vw04_write_control(to_a070vw04(tft), A070_CONTROL_NOT_STANDBY);

	/* Wait even after an SPI error, because the chip may have received the write. */
	tft_panel_wait_frames(tft, A070_FRAMES_AFTER_STANDBY);

	return ret;
}

/* Serial interface timing (F.5) */
static const struct panel_3wire_config a070vw04_bus = {
	.framing = PANEL_3WIRE_ADDR4_DATA11,
	.cycle_ns = 320,
	.cs_setup_ns = 120,
	.cs_hold_ns = 120,
	.cs_high_ns = 1000,
};

static const char * const a070vw04_properties[] = {
	"bus-format", "flip-horizontal", "flip-vertical", "auo,unwired-gamma-inputs",
	"auo,vcom-source", "auo,vcom-microvolt", "auo,v1-microvolt", NULL
};

static const struct tft_panel_desc a070vw04_desc = {
	/* The voltages are from E.2 and F.1. The order and the delays are assumed. */
	.supplies = {
		[A070_VDD] = { "vdd", 3100000, 3600000, .absolute_max_uv = 5000000 },
		[A070_GVCC] = { "gvcc", 3100000, 3600000, .absolute_max_uv = 5000000,
				.settle_us = 20000 },
		[A070_AVDD] = { "avdd", 10500000, 11500000, .absolute_max_uv = 15000000,
				.settle_us = 5000 },
		[A070_VGL] = { "vgl", .settle_us = 5000 },
		[A070_VGH] = { "vgh", 17500000, 18500000, .absolute_max_uv = 40000000 },
	},
	.off_us = 500000,
	.wake = a070vw04_wake,
	.sleep = a070vw04_sleep,
	.refresh = a070vw04_write_all,
	.refresh_ms = &refresh_ms,
	.own_properties = a070vw04_properties,
	.generic_power = true,
};

static int a070vw04_check_mode(struct tft_panel *tft)
{
	const struct videomode *mode = &tft->mode;
	struct device *dev = tft->base.dev;
	int ret;

	ret = tft_require_range(dev, "hsync-len", mode->hsync_len, 1, U16_MAX);
	if (ret)
		return ret;

	ret = tft_require_range(dev, "vsync-len", mode->vsync_len, 1, U16_MAX);
	if (ret)
		return ret;

	ret = tft_require_polarity(tft, "hsync-active", DISPLAY_FLAGS_HSYNC_HIGH, 0);
	if (ret)
		return ret;

	ret = tft_require_polarity(tft, "vsync-active", DISPLAY_FLAGS_VSYNC_HIGH, 0);
	if (ret)
		return ret;

	return tft_require_polarity(tft, "de-active", DISPLAY_FLAGS_DE_HIGH, 1);
}

/*
 * The limits are from F.4. The default mode has its typical sums and frame rate, but not its
 * porches: Atmel's HLCDC needs a sync of at most 64, and i.MX's IPU a front porch of 2 lines.
 * The DE polarity and clock edge are those of shipping products.
 */
static const struct tft_video_desc a070vw04_video = {
	.timing = {
		.pixelclock = { 25000000, 33000000, 40000000 },
		.hactive = { 800, 800, 800 },
		.hfront_porch = { .typ = 38 },
		.hsync_len = { 1, 64, 136 },
		.hback_porch = { 10, 152, 342 },
		.vactive = { 480, 480, 480 },
		.vfront_porch = { .typ = 2 },
		.vsync_len = { 1, 3, 16 },
		.vback_porch = { .typ = 21 },
		.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH |
			 DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE,
	},
	/* Other sums can work, as DE places the picture (B, F.4). Assume that it is wired. */
	.hstart = { .min = 146, .max = 343 },
	.vstart = { .min = 16, .max = 31 },
	.htotal = { .min = 986, .max = 1183 },
	.vtotal = { .min = 497, .max = 512 },
	.bus_formats = tft_parallel_rgb_formats,
	.width_mm = 152,
	.height_mm = 91,
	.check = a070vw04_check_mode,
};

/* The V3 generates VCOM as V1 / 2 plus a number of steps of AVDD / 400 (F.8, R1). */
static int a070vw04_parse_vcom_level(struct a070vw04 *lcd, struct device *dev)
{
	int avdd = tft_panel_supply_uv(&lcd->tft, A070_AVDD);
	s32 step, v1, lowest;
	int ret;

	if (!avdd)
		avdd = A070_AVDD_TYPICAL_UV;
	step = DIV_ROUND_UP(avdd, 400);
	v1 = avdd - A070_V1_HEADROOM_UV;

	ret = tft_read_stepped(dev, "auo,v1-microvolt", avdd / 2, avdd, 1, &v1);
	if (ret)
		return ret;

	tft_advise_range(dev, "auo,v1-microvolt", v1, avdd / 2, avdd - A070_V1_HEADROOM_UV);

	lowest = v1 / 2 - A070_VCOM_LEVEL_HALF_V1 * step;
	lcd->vcom = (struct tft_setting){
		"auo,vcom-microvolt", a070vw04_write_vcom, .rounded = true,
		.min = lowest, .max = lowest + FIELD_MAX(A070_VCOM_LEVEL) * step, .step = step,
		.advised = { .min = 3300000, .max = 3900000 },
	};

	return tft_panel_parse_settings(&lcd->tft, &lcd->vcom, 1);
}

static int a070vw04_parse_vcom(struct a070vw04 *lcd, struct device *dev)
{
	static const char * const sources[] = {
		[A070_VCOM_EXTERNAL] = "external",
		[A070_VCOM_FROM_VCOMIN] = "vcomin",
		[A070_VCOM_GENERATED] = "internal",
	};
	bool has_level = device_property_present(dev, "auo,vcom-microvolt");
	unsigned int source = A070_VCOM_FROM_VCOMIN;
	bool needs_level;
	int ret;

	if (!lcd->revision->has_vcom_register &&
	    (has_level || device_property_present(dev, "auo,vcom-source")))
		return dev_err_probe(dev, -EINVAL,
				     "%s is set, must be absent: the V4 has no VCOM register\n",
				     has_level ? "auo,vcom-microvolt" : "auo,vcom-source");

	ret = tft_read_keyword(dev, "auo,vcom-source", sources, ARRAY_SIZE(sources), &source);
	if (ret)
		return ret;

	/* The generator needs a level: its default is about 5 V, and the limit is 3.9 V. */
	needs_level = source == A070_VCOM_GENERATED;
	if (has_level != needs_level)
		return dev_err_probe(dev, -EINVAL,
				     "auo,vcom-source is \"%s\", so auo,vcom-microvolt must be %s\n",
				     sources[source], has_level ? "absent" : "given");

	lcd->vcom_source = source;
	if (has_level)
		return a070vw04_parse_vcom_level(lcd, dev);

	if (device_property_present(dev, "auo,v1-microvolt"))
		tft_warn_unused(dev, "auo,v1-microvolt", "it applies only to an internal VCOM");

	return 0;
}

static int a070vw04_parse_gamma(struct a070vw04 *lcd, struct device *dev)
{
	const char *name = "auo,unwired-gamma-inputs";
	u32 inputs[6];
	int count, i;

	lcd->gamma = A070_GAMMA_ALL;
	if (!device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count < 1 || count > ARRAY_SIZE(inputs) ||
	    device_property_read_u32_array(dev, name, inputs, count))
		return dev_err_probe(dev, -EINVAL, "%s has %d cells, must have 1 to 6\n", name,
				     max(count, 0));

	/* Bit n - 1 of the register enables the buffer of gamma input Vn. */
	for (i = 0; i < count; i++) {
		if (inputs[i] < 1 || inputs[i] > 10 || !(A070_GAMMA_ALL & BIT(inputs[i] - 1)))
			return dev_err_probe(dev, -EINVAL,
					     "%s lists input %u, must be one of 2 3 4 7 8 9\n",
					     name, inputs[i]);
		lcd->gamma &= ~BIT(inputs[i] - 1);
	}

	return 0;
}

static int a070vw04_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct a070vw04 *lcd;
	int ret;

	lcd = devm_drm_panel_alloc(dev, struct a070vw04, tft.base, &tft_panel_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	lcd->revision = spi_get_device_match_data(spi);
	if (!lcd->revision)
		return -ENODEV;

	lcd->bus = devm_panel_3wire_init(spi, &a070vw04_bus);
	if (IS_ERR(lcd->bus))
		return PTR_ERR(lcd->bus);

	lcd->control = A070_CONTROL_INTERNAL | A070_CONTROL_NOT_RESET | A070_CONTROL_NOT_STANDBY;
	if (!device_property_read_bool(dev, "flip-horizontal"))
		lcd->control |= A070_CONTROL_SHIFT_RIGHT;
	if (device_property_read_bool(dev, "flip-vertical"))
		lcd->control |= A070_CONTROL_SCAN_UP;

	ret = devm_tft_panel_init(&lcd->tft, &a070vw04_desc);
	if (ret)
		return ret;

	ret = tft_panel_parse_video(&lcd->tft, &a070vw04_video, MEDIA_BUS_FMT_RGB888_1X24, 0);
	if (ret)
		return ret;

	ret = a070vw04_parse_gamma(lcd, dev);
	if (ret)
		return ret;

	ret = a070vw04_parse_vcom(lcd, dev);
	if (ret)
		return ret;

	return devm_tft_panel_add(&lcd->tft);
}

static void a070vw04_shutdown(struct spi_device *spi)
{
	tft_panel_shutdown(&spi->dev);
}

static const struct a070vw04_revision a070vw04_v3 = { .has_vcom_register = true };
static const struct a070vw04_revision a070vw04_v4 = { .has_vcom_register = false };

static const struct of_device_id a070vw04_of_match[] = {
	{ .compatible = "auo,a070vw04-v3", .data = &a070vw04_v3 },
	{ .compatible = "auo,a070vw04-v4", .data = &a070vw04_v4 },
	{ }
};
MODULE_DEVICE_TABLE(of, a070vw04_of_match);

static const struct spi_device_id a070vw04_ids[] = {
	{ "a070vw04-v3", (kernel_ulong_t)&a070vw04_v3 },
	{ "a070vw04-v4", (kernel_ulong_t)&a070vw04_v4 },
	{ }
};
MODULE_DEVICE_TABLE(spi, a070vw04_ids);

static struct spi_driver a070vw04_driver = {
	.probe = a070vw04_probe,
	.shutdown = a070vw04_shutdown,
	.id_table = a070vw04_ids,
	.driver = {
		.name = "panel-auo-a070vw04",
		.of_match_table = a070vw04_of_match,
		.dev_groups = tft_panel_groups,
		.pm = pm_sleep_ptr(&tft_panel_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
};
module_spi_driver(a070vw04_driver);

MODULE_DESCRIPTION("AUO A070VW04 panel driver");
MODULE_LICENSE("GPL");

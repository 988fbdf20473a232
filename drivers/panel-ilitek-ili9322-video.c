// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ILI9322's video inputs, their modes, and the registers that depend on the mode.
 *
 * The datasheet counts bus clocks, and its back porches include the sync pulse. A DRM
 * mode counts pixels, if the display controller multiplies by the clocks per pixel. Most
 * do not. For those the mode counts bus clocks, and each of its pixels is one bus byte.
 *
 * The NTSC and PAL modes describe one field as a progressive frame, because the panel
 * bridge's connector rejects interlaced modes.
 */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>

#include <drm/drm_modes.h>
#include <drm/drm_probe_helper.h>

#include "panel-ilitek-ili9322.h"

#define ILI9322_H_BACK_PORCH_TYPICAL	0x80
#define ILI9322_MAX_V_BACK_PORCH	64

static const u32 ili9322_serial_through_formats[] = {
	MEDIA_BUS_FMT_RGB888_3X8, MEDIA_BUS_FMT_RGB888_3X8_DELTA, 0
};

static const u32 ili9322_serial_formats[] = {
	MEDIA_BUS_FMT_RGB888_3X8, MEDIA_BUS_FMT_BGR888_3X8, 0
};

static const u32 ili9322_cbcr_formats[] = { MEDIA_BUS_FMT_UYVY8_2X8, 0 };
static const u32 ili9322_crcb_formats[] = { MEDIA_BUS_FMT_VYUY8_2X8, 0 };

/* Mainline has no bus format for RGB plus a dummy byte, so accept any vendor kernel's code. */
static const u32 ili9322_any_format[] = { 0 };

/* One TV standard. The line and the shortest front porch are in bus clocks. */
struct ili9322_raster {
	u32 clock_hz;
	u16 line;
	u8 min_h_front;
	u16 lines;
	u8 v_back;
};

/* The horizontal back porch is in bus clocks. An input without PAL leaves .pal empty. */
struct ili9322_input {
	const u32 *formats;
	u8 clocks_per_pixel;
	u16 width;
	u8 h_back;
	u8 min_v_front;
	struct ili9322_raster ntsc;
	struct ili9322_raster pal;
};

#define ILI9322_SERIAL(formats)	{ formats, 3, 320, 241, 1, { 24535000, 1560, 16, 262, 18 } }
#define ILI9322_PARALLEL \
	{ tft_parallel_rgb_formats, 1, 320, 38, 2, { 6400000, 408, 0, 262, 18 } }

/* From sections 6.1.1 to 6.1.5. They have no table for BT.656, which follows the standard. */
static const struct ili9322_input ili9322_inputs[ILI9322_NUM_INPUTS] = {
	[ILI9322_SERIAL_THROUGH] = ILI9322_SERIAL(ili9322_serial_through_formats),
	[ILI9322_SERIAL_ALIGNED] = ILI9322_SERIAL(ili9322_serial_formats),
	[ILI9322_DUMMY_320] = { ili9322_any_format, 4, 320, 241, 0,
				{ 24535000, 1560, 2, 262, 21 }, { 24375000, 1560, 2, 312, 24 } },
	[ILI9322_DUMMY_360] = { ili9322_any_format, 4, 360, 241, 0,
				{ 27000000, 1716, 16, 262, 21 }, { 27000000, 1728, 2, 312, 24 } },
	[ILI9322_PARALLEL_THROUGH] = ILI9322_PARALLEL,
	[ILI9322_PARALLEL_ALIGNED] = ILI9322_PARALLEL,
	[ILI9322_BT601_640] = { ili9322_cbcr_formats, 2, 640, 252, 2,
				{ 24540000, 1560, 16, 262, 18 }, { 24540000, 1560, 16, 312, 18 } },
	[ILI9322_BT601_720] = { ili9322_cbcr_formats, 2, 720, 252, 2,
				{ 27000000, 1716, 16, 262, 18 }, { 27000000, 1716, 16, 312, 18 } },
	[ILI9322_BT656_720] = { ili9322_cbcr_formats, 2, 720, 252, 0,
				{ 27000000, 1716, 0, 262, 18 }, { 27000000, 1728, 0, 312, 18 } },
	[ILI9322_BT656_640] = { ili9322_cbcr_formats, 2, 640, 252, 0,
				{ 27000000, 1716, 0, 262, 18 }, { 27000000, 1728, 0, 312, 18 } },
};

/* Other devices: what this driver knows of display controllers */

/* An i.MX IPU lengthens a shorter vertical front porch, and takes the lines from the back porch. */
#define ILI9322_SAFE_V_FRONT_PORCH	2

/*
 * Serial RGB's second table (6.1.3). The first has a front porch too long for some
 * controllers. One line is added, so that an i.MX and an R-Car both accept the porches.
 */
static const struct ili9322_raster ili9322_serial_20mhz = { 20000000, 1360, 16, 246, 4 };

/* Faraday's TVE200 splits frames into fields itself, and refuses a field's height. */
static void ili9322_adapt_to_tve200(struct ili9322 *lcd, struct device *dev)
{
	struct device_node *controller = of_graph_get_remote_node(dev->of_node, 0, -1);
	struct display_timing *timing = &lcd->video.timing;

	if (controller && of_device_is_compatible(controller, "faraday,tve200")) {
		timing->pixelclock.typ *= 2;
		timing->vactive.typ *= 2;
		timing->vfront_porch.typ *= 2;
		timing->vsync_len.typ *= 2;
		timing->vback_porch.typ *= 2;
		lcd->offers_pal = false;
	}
	of_node_put(controller);
}

/* Modes */

static unsigned int ili9322_input_code(struct ili9322 *lcd)
{
	return ili9322_get(lcd, ILI9322_ENTRY, ILI9322_ENTRY_INPUT);
}

static bool ili9322_is_bt656(struct ili9322 *lcd)
{
	return ili9322_input_code(lcd) >= ILI9322_BT656_720;
}

/* A BT.656 mode may hold a whole frame of two fields. R08 counts the lines of one. */
static int ili9322_fields(u32 height)
{
	return height >= 480 ? 2 : 1;
}

/* The bus clocks that one pixel of the mode takes */
static unsigned int ili9322_mode_clocks(struct ili9322 *lcd, const struct ili9322_input *input)
{
	return lcd->in_bus_clocks ? 1 : input->clocks_per_pixel;
}

static struct ili9322_raster ili9322_raster(struct ili9322 *lcd, const struct ili9322_input *input,
					    bool pal)
{
	struct ili9322_raster raster = pal ? input->pal : input->ntsc;

	if (!lcd->in_bus_clocks)
		return raster;

	if (input->clocks_per_pixel == 3)
		raster = ili9322_serial_20mhz;
	raster.v_back = min_t(int, raster.v_back,
			      raster.lines - (pal ? 288 : 240) - ILI9322_SAFE_V_FRONT_PORCH);

	return raster;
}

static void ili9322_make_timing(struct ili9322 *lcd, const struct ili9322_input *input, bool pal,
				unsigned int v_back, struct display_timing *timing)
{
	struct ili9322_raster raster = ili9322_raster(lcd, input, pal);
	u32 clocks = ili9322_mode_clocks(lcd, input), h_back = input->h_back / clocks;
	u32 width = input->width * input->clocks_per_pixel / clocks, height = pal ? 288 : 240;

	*timing = (struct display_timing){
		.pixelclock = { .typ = raster.clock_hz / clocks },
		.hactive = { width, width, width },
		.hfront_porch = { DIV_ROUND_UP(raster.min_h_front, clocks),
				  raster.line / clocks - width - h_back, U16_MAX },
		.hsync_len = { 1, 1, U16_MAX },
		.hback_porch = { .typ = h_back - 1 },
		.vactive = { 240, height, input->pal.line ? 576 : 240 },
		.vfront_porch = { input->min_v_front, raster.lines - height - v_back, U16_MAX },
		.vsync_len = { 1, 1, U16_MAX },
		.vback_porch = { .typ = v_back - 1 },
		/* The chip's polarities after reset (7.1.10) */
		.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH |
			 DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE,
	};
}

/*
 * A drm_panel is not told which mode the CRTC uses, so the same register values must
 * suit both modes. The PAL mode therefore gets NTSC's back porches here.
 */
int ili9322_add_modes(struct tft_panel *tft, struct drm_connector *connector)
{
	struct ili9322 *lcd = to_ili9322(tft);
	const struct ili9322_input *input = &ili9322_inputs[ili9322_input_code(lcd)];
	struct drm_display_mode ntsc = { .type = DRM_MODE_TYPE_DRIVER }, *pal;
	struct display_timing timing;
	struct videomode mode;

	if (!lcd->offers_pal)
		return 0;

	pal = drm_mode_create(connector->dev);
	if (!pal)
		return 0;

	ili9322_make_timing(lcd, input, true, tft->mode.vsync_len + tft->mode.vback_porch, &timing);
	videomode_from_timing(&timing, &mode);
	drm_display_mode_from_videomode(&mode, pal);
	pal->type = DRM_MODE_TYPE_DRIVER;
	drm_mode_probed_add(connector, pal);

	drm_display_mode_from_videomode(&tft->mode, &ntsc);

	return 1 + drm_connector_helper_get_modes_fixed(connector, &ntsc);
}

/* BT.656 also accepts twice the height, for encoders that split a frame into fields. */
static int ili9322_check_height(struct ili9322 *lcd, bool bt656)
{
	unsigned int standard = ili9322_get(lcd, ILI9322_ENTRY, ILI9322_ENTRY_STANDARD);
	u32 height = lcd->tft.mode.vactive;
	u32 field = bt656 && height >= 480 && !(height % 2) ? height / 2 : height;

	if ((field == 240 && standard != ILI9322_PAL) || (field == 288 && standard != ILI9322_NTSC))
		return 0;

	return dev_err_probe(lcd->tft.base.dev, -EINVAL,
			     "vactive is %u, must be 240 for NTSC or 288 for PAL%s, and suit ilitek,tv-standard\n",
			     height, bt656 ? ", or twice that" : "");
}

/* R09 holds the horizontal back porch in bus clocks, minus this offset. */
static int ili9322_h_back_offset(const struct ili9322_input *input)
{
	return input->h_back - ILI9322_H_BACK_PORCH_TYPICAL;
}

/* Without DE the chip counts from the sync pulses, so R08 and R09 must hold the porches. */
static int ili9322_check_porches(struct ili9322 *lcd, const struct ili9322_input *input)
{
	const struct videomode *mode = &lcd->tft.mode;
	int offset = ili9322_h_back_offset(input);
	int clocks = ili9322_mode_clocks(lcd, input);
	struct device *dev = lcd->tft.base.dev;
	int ret;

	ret = tft_require_range(dev, "hsync-len", mode->hsync_len, 1, U16_MAX);
	if (ret)
		return ret;

	ret = tft_require_range(dev, "vsync-len", mode->vsync_len, 1, U16_MAX);
	if (ret)
		return ret;

	ret = tft_require_range(dev, "hsync-len + hback-porch",
				mode->hsync_len + mode->hback_porch,
				DIV_ROUND_UP(max(offset, 1), clocks), (offset + U8_MAX) / clocks);
	if (ret)
		return ret;

	return tft_require_range(dev, "vsync-len + vback-porch",
				 mode->vsync_len + mode->vback_porch, 2, ILI9322_MAX_V_BACK_PORCH);
}

static int ili9322_check_mode(struct tft_panel *tft)
{
	struct ili9322 *lcd = to_ili9322(tft);
	unsigned int code = ili9322_input_code(lcd);
	unsigned int sync = ili9322_get(lcd, ILI9322_INTERFACE, ILI9322_INTERFACE_SYNC);
	bool bt656 = ili9322_is_bt656(lcd);
	int ret;

	ret = ili9322_check_height(lcd, bt656);
	if (ret)
		return ret;

	if (!bt656 && (sync == ILI9322_SYNC_HV || code >= ILI9322_BT601_640))
		return ili9322_check_porches(lcd, &ili9322_inputs[code]);

	return 0;
}

/*
 * Sets the polarity and porch registers from the mode. A porch that does not fit is clamped.
 * The check has refused it if the chip counts from the sync pulses.
 */
static void ili9322_set_mode_registers(struct ili9322 *lcd, const struct ili9322_input *input)
{
	const struct videomode *mode = &lcd->tft.mode;
	int h_back = (mode->hsync_len + mode->hback_porch) * ili9322_mode_clocks(lcd, input);
	int v_back = (mode->vsync_len + mode->vback_porch) / ili9322_fields(mode->vactive);
	int offset = ili9322_h_back_offset(input);
	enum display_flags flags = mode->flags;

	/* Assumed: the datasheet's "positive" clock polarity samples on the rising edge. */
	ili9322_set(lcd, ILI9322_POLARITY, ILI9322_POLARITY_CLOCK,
		    !!(flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE));

	/* BT.656 uses R08 too (6.1.2, note 3), but the DIR-685's controller ignores the porches. */
	if (!ili9322_is_bt656(lcd) || !lcd->board->video)
		ili9322_set(lcd, ILI9322_V_BACK_PORCH, 0x3f, clamp(v_back - 1, 0, 0x3f));

	/* BT.656 embeds its syncs in the data. */
	if (ili9322_is_bt656(lcd))
		return;

	ili9322_set(lcd, ILI9322_H_BACK_PORCH, 0xff, clamp(h_back - offset, 0, 0xff));
	ili9322_set(lcd, ILI9322_POLARITY, ILI9322_POLARITY_HSYNC,
		    !!(flags & DISPLAY_FLAGS_HSYNC_HIGH));
	ili9322_set(lcd, ILI9322_POLARITY, ILI9322_POLARITY_VSYNC,
		    !!(flags & DISPLAY_FLAGS_VSYNC_HIGH));
	ili9322_set(lcd, ILI9322_POLARITY, ILI9322_POLARITY_DE, !!(flags & DISPLAY_FLAGS_DE_HIGH));
}

static int ili9322_check_input(struct ili9322 *lcd, struct device *dev, unsigned int code)
{
	bool through = code == ILI9322_SERIAL_THROUGH || code == ILI9322_PARALLEL_THROUGH;

	if (code >= ILI9322_NUM_INPUTS || !ili9322_inputs[code].formats)
		return dev_err_probe(dev, -EIO, "the chip reports input %u, which does not exist\n",
				     code);

	/* The chip does not reorder the colours of a "through" input (7.1.10). */
	if (through && ili9322_get(lcd, ILI9322_POLARITY, ILI9322_POLARITY_SWAP))
		return dev_err_probe(dev, -EINVAL,
				     "ilitek,swap-red-blue is set, must be absent with a through input\n");

	if (!ili9322_inputs[code].pal.line &&
	    ili9322_get(lcd, ILI9322_ENTRY, ILI9322_ENTRY_STANDARD) == ILI9322_PAL)
		return dev_err_probe(dev, -EINVAL,
				     "ilitek,tv-standard is \"pal\", must be ntsc or auto with this input\n");

	return 0;
}

/* The mode is in bus clocks if the node says so, or if its timing has that width. */
static int ili9322_choose_unit(struct ili9322 *lcd, const struct ili9322_input *input,
			       const struct display_timing *timing)
{
	u32 bytes = input->width * input->clocks_per_pixel;
	struct device *dev = lcd->tft.base.dev;

	if (input->clocks_per_pixel == 1)
		return 0;

	lcd->in_bus_clocks = device_property_read_bool(dev, "ilitek,bus-clock-timing");
	if (!timing)
		return 0;

	if (timing->hactive.typ == bytes)
		lcd->in_bus_clocks = true;
	else if (lcd->in_bus_clocks)
		return dev_err_probe(dev, -EINVAL,
				     "hactive is %u, must be %u with ilitek,bus-clock-timing\n",
				     timing->hactive.typ, bytes);
	else if (timing->hactive.typ != input->width)
		return dev_err_probe(dev, -EINVAL,
				     "hactive is %u, must be %u in pixels or %u in bus clocks\n",
				     timing->hactive.typ, input->width, bytes);

	return 0;
}

/* The limits and the default modes follow from the input, and from the size of @timing. */
static int ili9322_choose_limits(struct tft_panel *tft, const struct display_timing *timing)
{
	struct ili9322 *lcd = to_ili9322(tft);
	const struct ili9322_input *input = &ili9322_inputs[ili9322_input_code(lcd)];
	unsigned int standard = ili9322_get(lcd, ILI9322_ENTRY, ILI9322_ENTRY_STANDARD);
	bool pal = standard == ILI9322_PAL ||
		   (input->pal.line && timing && timing->vactive.typ == 288);
	struct tft_video_desc *video = &lcd->video;
	int ret;

	ret = ili9322_choose_unit(lcd, input, timing);
	if (ret)
		return ret;

	ili9322_make_timing(lcd, input, pal, ili9322_raster(lcd, input, pal).v_back,
			    &video->timing);
	lcd->offers_pal = !timing && input->pal.line && standard == ILI9322_AUTO_STANDARD;

	if (ili9322_is_bt656(lcd)) {
		ili9322_adapt_to_tve200(lcd, tft->base.dev);
		video->vstart.min = ili9322_fields((timing ?: &video->timing)->vactive.typ);
		video->vstart.max = video->vstart.min * ILI9322_MAX_V_BACK_PORCH;
	}

	/* Parallel RGB has a maximum clock and a minimum line length (6.1.5). */
	if (input->clocks_per_pixel == 1) {
		video->timing.pixelclock.max = 11000000;
		video->htotal = (struct timing_entry){ .min = 320 + 50, .max = U16_MAX };
	}

	return 0;
}

/* A mode in bus clocks allows the parallel formats as well as the input's own. */
static int ili9322_parse_bus_format(struct ili9322 *lcd, const struct ili9322_input *input)
{
	const u32 *own = input->formats, *parallel = tft_parallel_rgb_formats;
	u32 allowed[16] = {}, *next = allowed;

	if (own == ili9322_cbcr_formats &&
	    ili9322_get(lcd, ILI9322_POLARITY, ILI9322_POLARITY_SWAP))
		own = ili9322_crcb_formats;

	lcd->tft.bus_format = lcd->in_bus_clocks ? MEDIA_BUS_FMT_RGB888_1X24 : own[0];

	if (lcd->in_bus_clocks && own != ili9322_any_format)
		while (*parallel)
			*next++ = *parallel++;
	while (*own)
		*next++ = *own++;

	return tft_read_code(lcd->tft.base.dev, "bus-format", allowed, &lcd->tft.bus_format);
}

int ili9322_parse_video(struct ili9322 *lcd)
{
	unsigned int code = ili9322_input_code(lcd);
	struct tft_video_desc *video = &lcd->video;
	struct device *dev = lcd->tft.base.dev;
	bool uses_board_mode = lcd->board->video && !device_property_present(dev, "ilitek,input");
	int ret;

	ret = ili9322_check_input(lcd, dev, code);
	if (ret)
		return ret;

	if (lcd->board->video)
		*video = *lcd->board->video;
	if (!uses_board_mode) {
		video->choose_limits = ili9322_choose_limits;
		video->check = ili9322_check_mode;
	} else if (device_property_read_bool(dev, "ilitek,bus-clock-timing")) {
		return dev_err_probe(dev, -EINVAL,
				     "ilitek,bus-clock-timing is set, needs ilitek,input\n");
	}

	ret = tft_panel_parse_video(&lcd->tft, video, 0, 0);
	if (ret)
		return ret;

	if (!uses_board_mode)
		ili9322_set_mode_registers(lcd, &ili9322_inputs[code]);

	return ili9322_parse_bus_format(lcd, &ili9322_inputs[code]);
}

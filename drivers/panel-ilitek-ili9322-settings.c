// SPDX-License-Identifier: GPL-2.0-only
/* Reads the ILI9322's device-tree properties into its settings and the regmap cache. */

#include <linux/device.h>
#include <linux/property.h>

#include "panel-ilitek-ili9322.h"

#define ILI9322_MAX_GATE_SPAN_UV	32000000	/* section 4, table 1 */

/* R05 after reset (7.1.6) */
#define ILI9322_RESET_VCI1_PERCENT	90
#define ILI9322_RESET_VGH_FACTOR	6
#define ILI9322_RESET_VGL_FACTOR	3

struct ili9322_field {
	const char *name;
	u8 reg;
	u8 mask;
};

static const u8 ili9322_gamma_max[ILI9322_GAMMA_POINTS] = { 15, 15, 15, 15, 15, 15, 15, 15 };

static const struct tft_setting ili9322_settings[ILI9322_NUM_SETTINGS] = {
	[ILI9322_AMPLITUDE_PERCENT] = {
		"ilitek,vcom-amplitude-percent", ili9322_write_levels,
		.min = 70, .max = 132, .step = 2,
	},
	[ILI9322_HIGH_PERCENT] = {
		"ilitek,vcom-high-percent", ili9322_write_levels,
		.min = ILI9322_VCOM_HIGH_MIN_PERCENT, .max = 100, .step = 1,
	},
	[ILI9322_VREG1OUT_UV] = {
		"ilitek,vreg1out-microvolt", ili9322_write_levels,
		.min = 3600000, .max = 6000000, .step = 100000,
		.advised = { .min = 4000000, .max = 5500000 },	/* section 4, table 1 */
	},
	[ILI9322_POSITIVE] = {
		"ilitek,gamma-positive", ili9322_write_gamma,
		.points = ILI9322_GAMMA_POINTS, .point_max = ili9322_gamma_max,
	},
	[ILI9322_NEGATIVE] = {
		"ilitek,gamma-negative", ili9322_write_gamma,
		.points = ILI9322_GAMMA_POINTS, .point_max = ili9322_gamma_max,
	},
};

/* In this table and the next, a value's array index is the code that goes into the field. */
static const struct {
	struct ili9322_field field;
	u16 values[7];
} ili9322_choices[] = {
	{ { "ilitek,vci1-percent", ILI9322_STEP_UP, ILI9322_STEP_UP_VCI1 },
	  { 100, 95, 90, 85, 80, 75, 70 } },
	{ { "ilitek,pump1-divider", ILI9322_PUMPS, ILI9322_PUMPS_1 },
	  { 8, 16, 32, 64, 128, 256, 512 } },
	{ { "ilitek,pump2-divider", ILI9322_PUMPS, ILI9322_PUMPS_2 },
	  { 32, 64, 128, 256, 512, 1024, 2048 } },
	{ { "ilitek,amplifier-current-percent", ILI9322_DRIVE, 0x60 }, { 100, 75, 125, 150 } },
	{ { "ilitek,gamma-current-percent", ILI9322_DRIVE, 0x0c }, { 80, 90, 100, 110 } },
	{ { "ilitek,source-current-percent", ILI9322_DRIVE, 0x03 }, { 80, 90, 100, 110 } },
};

static const struct {
	struct ili9322_field field;
	const char *words[ILI9322_NUM_INPUTS];
} ili9322_keywords[] = {
	{ { "ilitek,input", ILI9322_ENTRY, ILI9322_ENTRY_INPUT },
	  { "serial-rgb-through", "serial-rgb-aligned", "serial-rgb-dummy-320",
	    "serial-rgb-dummy-360", NULL, "parallel-rgb-through", "parallel-rgb-aligned",
	    "bt601-640", "bt601-720", NULL, "bt656-720", "bt656-640" } },
	{ { "ilitek,tv-standard", ILI9322_ENTRY, ILI9322_ENTRY_STANDARD },
	  { "ntsc", "pal", NULL, "auto" } },
	{ { "ilitek,sync-mode", ILI9322_INTERFACE, ILI9322_INTERFACE_SYNC },
	  { "hv", "hv-de", "de" } },
	{ { "ilitek,ycbcr-formula", ILI9322_POLARITY, ILI9322_POLARITY_FORMULA }, { "a", "b" } },
};

static const struct {
	struct ili9322_field field;
	bool value;
} ili9322_flags[] = {
	{ { "flip-horizontal", ILI9322_ENTRY, ILI9322_ENTRY_LEFT_RIGHT }, 0 },
	{ { "flip-vertical", ILI9322_ENTRY, ILI9322_ENTRY_TOP_DOWN }, 0 },
	{ { "ilitek,frame-inversion", ILI9322_INTERFACE, ILI9322_INTERFACE_LINE_INV }, 0 },
	{ { "ilitek,invert-data", ILI9322_POLARITY, ILI9322_POLARITY_REV }, 0 },
	{ { "ilitek,swap-red-blue", ILI9322_POLARITY, ILI9322_POLARITY_SWAP }, 1 },
	{ { "ilitek,pol-reversed", ILI9322_START_UP, ILI9322_START_UP_POL_REVERSED }, 1 },
	{ { "ilitek,otp-vcom-high", ILI9322_OTP_CONTROL, ILI9322_OTP_CONTROL_USE }, 1 },
};

static int ili9322_parse_enums(struct ili9322 *lcd, struct device *dev)
{
	const struct ili9322_field *field;
	unsigned int code;
	int i, ret;

	for (i = 0; i < ARRAY_SIZE(ili9322_choices); i++) {
		field = &ili9322_choices[i].field;
		code = ili9322_get(lcd, field->reg, field->mask);
		ret = tft_read_choice(dev, field->name, ili9322_choices[i].values,
				      ARRAY_SIZE(ili9322_choices[i].values), &code);
		if (ret)
			return ret;

		ili9322_set(lcd, field->reg, field->mask, code);
	}

	for (i = 0; i < ARRAY_SIZE(ili9322_keywords); i++) {
		field = &ili9322_keywords[i].field;
		code = ili9322_get(lcd, field->reg, field->mask);
		ret = tft_read_keyword(dev, field->name, ili9322_keywords[i].words,
				       ARRAY_SIZE(ili9322_keywords[i].words), &code);
		if (ret)
			return ret;

		ili9322_set(lcd, field->reg, field->mask, code);
	}

	return 0;
}

static void ili9322_parse_flags(struct ili9322 *lcd, struct device *dev)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(ili9322_flags); i++) {
		const struct ili9322_field *field = &ili9322_flags[i].field;

		if (device_property_read_bool(dev, field->name))
			ili9322_set(lcd, field->reg, field->mask, ili9322_flags[i].value);
	}
}

/* The defaults are what the cache holds: the board's presets, or else the reset values. */
static int ili9322_parse_levels_and_gamma(struct ili9322 *lcd)
{
	struct tft_setting *settings = lcd->settings;
	int i;

	memcpy(settings, ili9322_settings, sizeof(lcd->settings));

	for (i = 0; i < ILI9322_NUM_LEVELS; i++)
		settings[i].value.number = settings[i].min + settings[i].step *
					   ili9322_get(lcd, ILI9322_VCOM_AMPLITUDE + i, 0xff);

	for (i = 0; i < ILI9322_GAMMA_POINTS; i++) {
		settings[ILI9322_POSITIVE].value.curve[i] =
			ili9322_get(lcd, ILI9322_GAMMA + i, ILI9322_GAMMA_POSITIVE);
		settings[ILI9322_NEGATIVE].value.curve[i] =
			ili9322_get(lcd, ILI9322_GAMMA + i, ILI9322_GAMMA_NEGATIVE);
	}

	settings[ILI9322_HIGH_PERCENT].overridden =
		ili9322_get(lcd, ILI9322_OTP_CONTROL, ILI9322_OTP_CONTROL_USE);

	return tft_panel_parse_settings(&lcd->tft, settings, ILI9322_NUM_SETTINGS);
}

/*
 * Warns of drive voltages outside table 1 of section 4. The chip's own reset values are
 * outside it at every VCI, so a voltage that is as after reset gets no warning. That
 * includes every voltage if @vci is 0, for unknown.
 */
static void ili9322_advise_on_factors(struct device *dev, int vci, int percent, int vgh, int vgl)
{
	int vci1 = vci / 100 * percent, reset_vci1 = vci / 100 * ILI9322_RESET_VCI1_PERCENT;

	/* DDVDH is twice VCI1, and VCL is minus VCI1. DDVDH's upper limit is also VCL's. */
	if (vci1 != reset_vci1) {
		if (!tft_advise_range(dev, "ilitek,vci1-percent's DDVDH in uV", 2 * vci1,
				      4500000, 6000000))
			return;
		if (!tft_advise_range(dev, "ilitek,vci1-percent's VCI - VCL in uV", vci + vci1,
				      0, 6000000))
			return;
	}

	if (vci1 * vgh != reset_vci1 * ILI9322_RESET_VGH_FACTOR)
		tft_advise_range(dev, "ilitek,vgh-factor's VGH in uV", vci1 * vgh,
				 10000000, 18000000);
	if (vci1 * vgl != reset_vci1 * ILI9322_RESET_VGL_FACTOR)
		tft_advise_range(dev, "ilitek,vgl-factor's VGL in uV", -vci1 * vgl,
				 -15000000, -9000000);
}

/* The gate voltages VGH and VGL are multiples of VCI1, which is a fraction of VCI (7.1.6). */
static int ili9322_parse_factors(struct ili9322 *lcd, struct device *dev)
{
	static const struct {
		u8 vgh, vgl;
	} factors[] = {
		{ 6, 5 }, { 6, 4 }, { 6, 3 }, { 5, 5 }, { 5, 4 }, { 5, 3 }, { 4, 4 }, { 4, 3 },
	};
	unsigned int code = ili9322_get(lcd, ILI9322_STEP_UP, ILI9322_STEP_UP_FACTORS);
	int vci1_percent = 100 - 5 * ili9322_get(lcd, ILI9322_STEP_UP, ILI9322_STEP_UP_VCI1);
	int vci = tft_panel_supply_uv(&lcd->tft, ILI9322_VCI);
	s32 vgh = factors[code].vgh, vgl = factors[code].vgl;
	int ret;

	ret = tft_read_stepped(dev, "ilitek,vgh-factor", 4, 6, 1, &vgh);
	if (ret)
		return ret;

	ret = tft_read_stepped(dev, "ilitek,vgl-factor", 3, min(vgh, 5), 1, &vgl);
	if (ret)
		return ret;

	if (vci / 100 * vci1_percent * (vgh + vgl) > ILI9322_MAX_GATE_SPAN_UV)
		return dev_err_probe(dev, -EINVAL,
				     "ilitek,vgh-factor %d and ilitek,vgl-factor %d at ilitek,vci1-percent %d give %d uV from VGH to VGL, must be at most %d\n",
				     vgh, vgl, vci1_percent, vci / 100 * vci1_percent * (vgh + vgl),
				     ILI9322_MAX_GATE_SPAN_UV);

	ili9322_advise_on_factors(dev, vci, vci1_percent, vgh, vgl);

	for (code = 0; code < ARRAY_SIZE(factors); code++)
		if (factors[code].vgh == vgh && factors[code].vgl == vgl)
			ili9322_set(lcd, ILI9322_STEP_UP, ILI9322_STEP_UP_FACTORS, code);

	return 0;
}

/* The second charge pump may not be clocked faster than the first (7.1.12). */
static int ili9322_check_pumps(struct ili9322 *lcd, struct device *dev)
{
	unsigned int first = 8 << ili9322_get(lcd, ILI9322_PUMPS, ILI9322_PUMPS_1);
	unsigned int second = 32 << ili9322_get(lcd, ILI9322_PUMPS, ILI9322_PUMPS_2);

	if (second < first)
		return dev_err_probe(dev, -EINVAL,
				     "ilitek,pump2-divider is %u, must be at least ilitek,pump1-divider's %u\n",
				     second, first);

	return 0;
}

int ili9322_parse_settings(struct ili9322 *lcd)
{
	struct device *dev = lcd->tft.base.dev;
	int ret;

	/* R06 has no regmap default, so put a value into the cache before anything reads it. */
	ret = regmap_write(lcd->map, ILI9322_ENTRY, ILI9322_ENTRY_STANDARD |
			   ILI9322_ENTRY_TOP_DOWN | ILI9322_ENTRY_LEFT_RIGHT);
	if (ret)
		return ret;

	ret = regmap_multi_reg_write(lcd->map, lcd->board->presets, lcd->board->num_presets);
	if (ret)
		return ret;

	ret = ili9322_parse_enums(lcd, dev);
	if (ret)
		return ret;

	ili9322_parse_flags(lcd, dev);

	ret = ili9322_parse_levels_and_gamma(lcd);
	if (ret)
		return ret;

	ret = ili9322_parse_factors(lcd, dev);
	if (ret)
		return ret;

	return ili9322_check_pumps(lcd, dev);
}

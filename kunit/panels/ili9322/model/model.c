// SPDX-License-Identifier: GPL-2.0-only
/* Section numbers are those of Ilitek's ILI9322 datasheet, preliminary version 1.16. */

#include <linux/bitfield.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/swab.h>
#include <linux/time64.h>

#include "bench/trace.h"
#include "bench/video.h"
#include "bench/video-sums.h"
#include "inputs.h"
#include "model.h"

#define MODEL_RULES "panels/ili9322/model/rules.h"
#include "bench/model.h"

#define SUPPLY_TO_RELEASE_NS	(30 * NSEC_PER_MSEC)
#define RELEASE_TO_ACCESS_NS	(10 * NSEC_PER_MSEC)
#define FRAMES_AFTER_STANDBY	5

#define MAX_SUPPLY_UV		3600000
#define MAX_VREG1OUT_UV		6000000
#define MAX_VGH_MINUS_VGL_UV	32000000

#define MAX_PARALLEL_HZ		11000000
#define MIN_PARALLEL_BLANKING	50
#define BT656_HZ		27000000
#define MIN_V_START		2

#define CHIP_ID			0x96	/* 7.1.1; the summary in 7 disagrees, with 0x93 */
#define STRAPS_PARALLEL		1
#define HBP_TYPICAL		0x80
#define CONTRAST_UNITY		8
#define BRIGHTNESS_ZERO		0x80

/* The read flag and the address. */
#define HEADER_BITS		8

/* Flipping these spoils every setting, but neither resets the chip nor stops it. */
#define JUNK_BITS		0x36

/* VCL is not among them: glass whose VCOML is grounded does without (4). */
#define R07_NEEDED_FOR_PICTURE	(ILI9322_R07_VCOM_EN | ILI9322_R07_DDVDH_EN | \
				 ILI9322_R07_VGH_EN | ILI9322_R07_VGL_EN)

enum {
	PIN_VCC, PIN_IOVCC, PIN_VCI,
	PIN_RESET, PIN_CS, PIN_SCL, PIN_SDA, PIN_SDO, PIN_BACKLIGHT, PIN_DCLK
};

#define ALL_RAILS		GENMASK(PIN_VCI, PIN_VCC)

static const struct bench_pin pins[] = {
	[PIN_VCC] = { "vcc", BENCH_RAIL },
	[PIN_IOVCC] = { "iovcc", BENCH_RAIL },
	[PIN_VCI] = { "vci", BENCH_RAIL },
	[PIN_RESET] = { "reset", BENCH_LOGIC },
	[PIN_CS] = { "cs", BENCH_LOGIC },
	[PIN_SCL] = { "scl", BENCH_LOGIC },
	[PIN_SDA] = { "sda", BENCH_LOGIC },
	[PIN_SDO] = { "sdo", BENCH_LOGIC },
	[PIN_BACKLIGHT] = { "backlight", BENCH_LOGIC },
	[PIN_DCLK] = { "dclk", BENCH_CLOCK },
};

static const struct {
	enum rule_id voltage_rule;
	s32 min_uv;
} rails[] = {
	[PIN_VCC] = { RULE_VCC_VOLTAGE, 2700000 },
	[PIN_IOVCC] = { RULE_IOVCC_VOLTAGE, 1650000 },
	[PIN_VCI] = { RULE_VCI_VOLTAGE, 2700000 },
};

static const struct serial_limit bus_limits[SERIAL_NUM_TIMINGS] = {
	[SERIAL_CLOCK_HIGH] = { &rules[RULE_SCL_HIGH], 25 },
	[SERIAL_CLOCK_LOW] = { &rules[RULE_SCL_LOW], 25 },
	[SERIAL_DATA_SETUP] = { &rules[RULE_SDA_SETUP], 15 },
	[SERIAL_DATA_HOLD] = { &rules[RULE_SDA_HOLD], 15 },
	[SERIAL_CS_SETUP] = { &rules[RULE_CS_SETUP], 50 },
	[SERIAL_CS_HOLD] = { &rules[RULE_CS_HOLD], 50 },
	[SERIAL_CS_HIGH] = { &rules[RULE_CS_HIGH], 50 },
};

/* 7.1. R00, R43 and IN_SEL come from the node. */
static const struct {
	u8 after_reset;
	u8 writable;
} registers[ILI9322_NUM_ADDRESSES] = {
	[ILI9322_R01] = { 0x16, 0x1f },
	[ILI9322_R02] = { 0x36, 0x3f },
	[ILI9322_R03] = { 0x09, 0x1f },
	[ILI9322_R04] = { 0x01, 0x01 },
	[ILI9322_R05] = { 0x22, 0x77 },
	[ILI9322_R06] = { 0x0f, 0xff },
	[ILI9322_R07] = { 0xef, 0xef },
	[ILI9322_R08] = { 0x11, 0x3f },
	[ILI9322_R09] = { 0x80, 0xff },
	[ILI9322_R0A] = { 0x49, 0x7f },
	[ILI9322_R0B] = { 0x05, 0x0d },
	[ILI9322_R0C] = { 0x44, 0x77 },
	[ILI9322_R0D] = { 0x0a, 0x6f },
	[ILI9322_R0E] = { 0x08, 0x0f },
	[ILI9322_R0F] = { 0x80, 0xff },
	[ILI9322_R10 ... ILI9322_R17] = { 0x77, 0xff },
	[ILI9322_R30] = { 0x09, 0x4f },
	[ILI9322_R42] = { 0x00, 0xff },
	[ILI9322_R44] = { 0x00, 0xff },
};

/* 7.1.7 note 1 */
static const u8 strapped_inputs[] = {
	ILI9322_SERIAL_THROUGH, ILI9322_PARALLEL_THROUGH, ILI9322_BT601_720, ILI9322_BT656_720
};

static s32 level(const struct ili9322_model *model, unsigned int pin)
{
	return model->chip.nets[pin]->value;
}

/* The input in force */

/* NULL for a forbidden code. */
static const struct input *input_for(u8 r06)
{
	const struct input *input = &inputs[FIELD_GET(ILI9322_R06_IN_SEL, r06)];

	return input->clocks_per_pixel ? input : NULL;
}

/* RGBIF is assumed to govern the RGB inputs alone. BT.656 uses none of these pins. */
static enum ili9322_rgbif sync_mode(const struct ili9322_model *model, const struct input *input)
{
	if (input->interface == BT601)
		return ILI9322_SYNCS_ONLY;

	return FIELD_GET(ILI9322_R0B_RGBIF, model->regs[ILI9322_R0B]);
}

/* Of the heights that the input takes, the nearest to the video's. */
static int active_lines(const struct input *input)
{
	bool nearer_pal = bench_video_mode()->vactive > (NTSC_LINES + PAL_LINES) / 2;

	return input->takes_pal && nearer_pal ? PAL_LINES : NTSC_LINES;
}

/* Video rules */

/* The format that is sent if it will do, or else the one that would. */
static u32 fitting_format(const struct ili9322_model *model, const struct input *input)
{
	u32 sent = bench_video_format();

	if (input->interface == SERIAL_RGB && input->through && model->delta_glass)
		return MEDIA_BUS_FMT_RGB888_3X8_DELTA;

	switch (sent) {
	case MEDIA_BUS_FMT_BGR888_1X24:
	case MEDIA_BUS_FMT_RGB666_1X24_CPADHI:
	case MEDIA_BUS_FMT_RGB666_1X18:
	case MEDIA_BUS_FMT_RGB565_1X16:
	case MEDIA_BUS_FMT_BGR666_1X24_CPADHI:
	case MEDIA_BUS_FMT_BGR666_1X18:
	case MEDIA_BUS_FMT_RGB565_1X24_CPADHI:
	case MEDIA_BUS_FMT_RGB101010_1X30:
		return input->interface == PARALLEL_RGB ? sent : input->format;
	case MEDIA_BUS_FMT_BGR888_3X8:
		return input->interface == SERIAL_RGB && !input->through ? sent : input->format;
	case MEDIA_BUS_FMT_VYUY8_2X8:
		return input->format == MEDIA_BUS_FMT_UYVY8_2X8 ? sent : input->format;
	default:
		return input->format;
	}
}

static void check_active_area(const struct ili9322_model *model, const struct input *input)
{
	unsigned int standard = FIELD_GET(ILI9322_R06_NTPAL, model->regs[ILI9322_R06]);
	const struct videomode *m = bench_video_mode();

	check_equal(RULE_H_ACTIVE, m->hactive, input->h_active);
	if (check_equal(RULE_V_ACTIVE, m->vactive, active_lines(input)) && standard <= ILI9322_PAL)
		check_equal(RULE_FORCED_STANDARD, m->vactive,
			    standard == ILI9322_PAL ? PAL_LINES : NTSC_LINES);
}

static void check_porches(const struct input *input)
{
	const struct videomode *m = bench_video_mode();
	bool pal = active_lines(input) == PAL_LINES;

	if (input->interface == PARALLEL_RGB)
		check_at_least(RULE_H_BLANKING, video_h_start(m) + m->hfront_porch,
			       MIN_PARALLEL_BLANKING);
	else
		check_at_least(RULE_H_FRONT_PORCH, m->hfront_porch,
			       pal ? input->min_pal_h_front : input->min_h_front);

	check_at_least(RULE_V_START, video_v_start(m), MIN_V_START);
	check_at_least(RULE_V_FRONT_PORCH, m->vfront_porch, input->min_v_front);
}

static void check_polarity(const struct ili9322_model *model, enum rule_id rule,
			   bool positive, u8 r0a_bit)
{
	check_equal(rule, positive, !!(model->regs[ILI9322_R0A] & r0a_bit));
}

static void check_control_signals(const struct ili9322_model *model, const struct input *input)
{
	const struct videomode *m = bench_video_mode();

	check_polarity(model, RULE_CLOCK_EDGE, m->flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE,
		       ILI9322_R0A_DK_POL);

	if (sync_mode(model, input) != ILI9322_SYNCS_ONLY)
		check_polarity(model, RULE_DE_POLARITY, !(m->flags & DISPLAY_FLAGS_DE_LOW),
			       ILI9322_R0A_DE_POL);

	if (sync_mode(model, input) != ILI9322_DE_ONLY) {
		check_at_least(RULE_H_SYNC_WIDTH, m->hsync_len, 1);
		check_at_least(RULE_V_SYNC_WIDTH, m->vsync_len, 1);
		check_polarity(model, RULE_H_SYNC_POLARITY, m->flags & DISPLAY_FLAGS_HSYNC_HIGH,
			       ILI9322_R0A_HS_POL);
		check_polarity(model, RULE_V_SYNC_POLARITY, m->flags & DISPLAY_FLAGS_VSYNC_HIGH,
			       ILI9322_R0A_VS_POL);
	}
}

static void check_video(const struct ili9322_model *model, const struct input *input)
{
	if (check_equal(RULE_CLOCKS_PER_PIXEL, bench_video_format_clocks(),
			input->clocks_per_pixel))
		check_equal(RULE_BUS_FORMAT, bench_video_format(), fitting_format(model, input));
	check_active_area(model, input);

	/* Its syncs are in the data, and boards disagree about its clock edge. */
	if (input->interface == BT656) {
		check_equal(RULE_BT656_CLOCK, level(model, PIN_DCLK), BT656_HZ);
		return;
	}

	if (input->interface == PARALLEL_RGB)
		check_at_most(RULE_PARALLEL_CLOCK, level(model, PIN_DCLK), MAX_PARALLEL_HZ);
	check_porches(input);
	check_control_signals(model, input);
}

/* The white period and the backlight */

static s64 white_period_ns(const struct ili9322_model *model)
{
	return ili9322_white_frames(model->regs) * bench_video_frame_ns();
}

static bool white_period_is_timed(const struct ili9322_model *model)
{
	return model->regs[ILI9322_R30] & ILI9322_R30_AUTO_DP;
}

static bool shows_picture(const struct ili9322_model *model)
{
	if (!model->has_picture)
		return false;

	return !white_period_is_timed(model) || model->white_ns == NEVER ||
	       bench_now_ns() - model->white_ns >= white_period_ns(model);
}

/* Not before it is lit, since the chip runs on its defaults until it is set up. */
static void check_fit_to_light(const struct ili9322_model *model)
{
	const struct input *input = input_for(model->regs[ILI9322_R06]);
	u8 r07 = model->regs[ILI9322_R07];

	check_equal(RULE_R07_WHILE_LIT, r07, r07 | R07_NEEDED_FOR_PICTURE);
	if (input)
		check_video(model, input);
}

static void update_picture(struct ili9322_model *model)
{
	bool scanning = model->state == ILI9322_RUNNING && level(model, PIN_DCLK);
	bool picture = scanning &&
		       model->regs[ILI9322_R30] & (ILI9322_R30_AUTO_DP | ILI9322_R30_DISP_ON);
	bool lit = level(model, PIN_BACKLIGHT);

	if (scanning && !model->scanning)
		model->white_ns = bench_now_ns();
	model->scanning = scanning;

	if (picture != model->has_picture && !model->inherited)
		check_never(picture ? RULE_LIT_WITHOUT_PICTURE : RULE_PICTURE_LOST_WHILE_LIT,
			    lit);
	model->has_picture = picture;

	if (picture && lit && !model->inherited)
		check_fit_to_light(model);
}

static void backlight_changed(struct ili9322_model *model)
{
	if (!level(model, PIN_BACKLIGHT) || model->inherited ||
	    !check_never(RULE_LIT_WITHOUT_PICTURE, !model->has_picture))
		return;

	if (white_period_is_timed(model))
		check_wait(RULE_WHITE_PERIOD, model->white_ns, white_period_ns(model));
	check_fit_to_light(model);
}

/* The glass */

/* 7.1.9. Rounded away from zero, so that one clock of error shows. */
static int columns_late(const struct ili9322_model *model, const struct input *input)
{
	int start = input->typical_h_start + model->regs[ILI9322_R09] - HBP_TYPICAL;
	int clocks = start - video_h_start(bench_video_mode());
	int columns = DIV_ROUND_UP(abs(clocks), input->clocks_per_pixel);

	return clocks < 0 ? -columns : columns;
}

static int rows_late(const struct ili9322_model *model)
{
	int start = FIELD_GET(ILI9322_R08_VBP, model->regs[ILI9322_R08]) + 1;

	return start - video_v_start(bench_video_mode());
}

static u32 sample_video(const struct ili9322_model *model, const struct input *input, int x, int y)
{
	u8 r06 = model->regs[ILI9322_R06];
	int column = r06 & ILI9322_R06_HDIR ? x : ILI9322_WIDTH - 1 - x;
	int row = r06 & ILI9322_R06_VDIR ? y : ILI9322_HEIGHT - 1 - y;

	column = column * (input->h_active / input->clocks_per_pixel) / ILI9322_WIDTH;
	row = row * active_lines(input) / ILI9322_HEIGHT;

	/* Without DE or embedded syncs, it finds the first pixel by counting. */
	if (input->interface != BT656 && sync_mode(model, input) == ILI9322_SYNCS_ONLY) {
		column += columns_late(model, input);
		row += rows_late(model);
	}

	return bench_video_pixel(column, row);
}

/* 7.1.10. A board that is wired for BGR888_1X24 is taken to put blue on D0. */
static bool swaps_red_and_blue(const struct ili9322_model *model, const struct input *input)
{
	bool expects_reversed = model->regs[ILI9322_R0A] & ILI9322_R0A_CBCR_BGR;
	bool reversed = bench_video_format() == MEDIA_BUS_FMT_BGR888_1X24 ||
			bench_video_format() == MEDIA_BUS_FMT_BGR888_3X8 ||
			bench_video_format() == MEDIA_BUS_FMT_VYUY8_2X8;

	return !input->through && reversed != expects_reversed;
}

/* 7.1.10, 7.1.14 and 7.1.15 */
static u8 shade(const struct ili9322_model *model, u8 data)
{
	int contrast = FIELD_GET(ILI9322_R0E_CONTRAST, model->regs[ILI9322_R0E]);
	int brightness = model->regs[ILI9322_R0F] - BRIGHTNESS_ZERO;
	int value = model->regs[ILI9322_R0A] & ILI9322_R0A_REV ? data : 255 - data;

	return clamp(value * contrast / CONTRAST_UNITY + brightness, 0, 255);
}

static u32 ili9322_glass(struct bench_chip *chip, unsigned int x, unsigned int y)
{
	struct ili9322_model *model = container_of(chip, struct ili9322_model, chip);
	const struct input *input = input_for(model->regs[ILI9322_R06]);
	u32 pixel;

	if (!level(model, PIN_BACKLIGHT))
		return 0;
	if (!input || !shows_picture(model))
		return ILI9322_BLANK;

	pixel = sample_video(model, input, x, y);
	if (swaps_red_and_blue(model, input))
		pixel = swab32(pixel) >> 8;

	return shade(model, pixel >> 16) << 16 | shade(model, pixel >> 8) << 8 |
	       shade(model, pixel);
}

/* 7.1.2, 7.1.3 and 7.1.11 */
static bool ili9322_get_drive(struct bench_chip *chip, struct bench_drive *drive)
{
	struct ili9322_model *model = container_of(chip, struct ili9322_model, chip);
	const u8 *regs = model->regs;
	int middle_percent = ili9322_vcomh_percent(regs) - ili9322_vcom_amplitude_percent(regs) / 2;

	drive->vcom_uv = ili9322_vreg1out_uv(regs) / 100 * middle_percent;
	drive->inversion = regs[ILI9322_R0B] & ILI9322_R0B_FL ? BENCH_LINE_INVERSION :
								BENCH_FRAME_INVERSION;

	return true;
}

/* Power states */

static void load_defaults(struct ili9322_model *model)
{
	unsigned int reg;

	for (reg = 0; reg < ILI9322_NUM_ADDRESSES; reg++)
		model->regs[reg] = registers[reg].after_reset;

	model->regs[ILI9322_R00] = model->chip_id;
	model->regs[ILI9322_R06] |= FIELD_PREP(ILI9322_R06_IN_SEL, strapped_inputs[model->straps]);
	model->regs[ILI9322_R43] = model->otp;
}

static bool in_global_reset(const struct ili9322_model *model)
{
	return !(model->regs[ILI9322_R04] & ILI9322_R04_GRESET);
}

static enum ili9322_state state_of(const struct ili9322_model *model)
{
	if (model->live_rails != ALL_RAILS)
		return ILI9322_OFF;
	if (model->reset_asserted || in_global_reset(model))
		return ILI9322_RESET;

	return model->regs[ILI9322_R07] & ILI9322_R07_STB ? ILI9322_RUNNING : ILI9322_STANDBY;
}

static void note_state(const struct ili9322_model *model)
{
	static const char * const names[] = {
		[ILI9322_OFF] = "off",
		[ILI9322_RESET] = "reset",
		[ILI9322_STANDBY] = "standby",
		[ILI9322_RUNNING] = "running",
	};

	bench_note("chip", names[model->state]);
}

static s64 vci1_uv(const struct ili9322_model *model, const u8 *regs)
{
	return (s64)level(model, PIN_VCI) * ili9322_vci1_percent(regs) / 100;
}

/*
 * Table 1 of section 4. R05's reset value is outside it at every VCI, so a voltage that
 * is as after reset is not judged. VCL's limit is the same as DDVDH's upper one.
 */
static void check_drive_voltages(const struct ili9322_model *model)
{
	const u8 reset[] = { [ILI9322_R05] = registers[ILI9322_R05].after_reset };
	const u8 *regs = model->regs;
	s64 vci1 = vci1_uv(model, regs), reset_vci1 = vci1_uv(model, reset);
	s64 vgh = vci1 * ili9322_vgh_factor(regs), vgl = vci1 * ili9322_vgl_factor(regs);

	/* A code beyond the table of 7.1.4 has been reported already, and so has VCI1 off. */
	if (ili9322_vreg1out_uv(regs) <= MAX_VREG1OUT_UV)
		check_range(RULE_VREG1OUT_DRIVE, ili9322_vreg1out_uv(regs), 4000000, 5500000);
	if (!vci1 || !check_at_most(RULE_VGH_MINUS_VGL, vgh - vgl, MAX_VGH_MINUS_VGL_UV))
		return;

	/* A wrong VCI1 spoils all that is made from it, so report it once. */
	if (vci1 != reset_vci1 &&
	    (!check_range(RULE_DDVDH_VOLTAGE, 2 * vci1, 4500000, 6000000) ||
	     !check_at_most(RULE_VCI_MINUS_VCL, level(model, PIN_VCI) + vci1, 6000000)))
		return;

	if (vgh != reset_vci1 * ili9322_vgh_factor(reset))
		check_range(RULE_VGH_VOLTAGE, vgh, 10000000, 18000000);
	if (vgl != reset_vci1 * ili9322_vgl_factor(reset))
		check_range(RULE_VGL_VOLTAGE, vgl, -15000000, -9000000);
}

static void update_state(struct ili9322_model *model)
{
	enum ili9322_state state = state_of(model);

	if (state != model->state) {
		model->state = state;
		note_state(model);
		if (state == ILI9322_STANDBY)
			model->standby_ns = bench_now_ns();
	}

	if (state == ILI9322_RUNNING && !model->inherited)
		check_drive_voltages(model);
	update_picture(model);
}

/* The frames after standby end with DCLK, a reset or a rail, whichever comes first. */
static void check_shut_down(struct ili9322_model *model, enum rule_id standby_rule,
			    enum rule_id wait_rule)
{
	if (model->in_use && check_never(standby_rule, model->state != ILI9322_STANDBY))
		check_wait(wait_rule, model->standby_ns,
			   FRAMES_AFTER_STANDBY * bench_video_frame_ns());

	model->in_use = false;
}

static void dclk_changed(struct ili9322_model *model)
{
	if (!level(model, PIN_DCLK))
		check_shut_down(model, RULE_DCLK_STOP_WITHOUT_STANDBY, RULE_STANDBY_TO_DCLK_STOP);

	update_picture(model);
}

/* Supplies and resets */

/* Leaves the net alone while there is nothing to send, as SDA may share it. */
static void drive_sdo(struct ili9322_model *model, bool high)
{
	if (high || model->sdo_high) {
		model->sdo_high = high;
		bench_net_set(model->chip.nets[PIN_SDO], high);
	}
}

static void stop_listening(struct ili9322_model *model)
{
	model->listening = false;
	model->answer = 0;
	drive_sdo(model, false);
}

/* The loss of any one rail is assumed to do all that a reset does. */
static void forget_everything(struct ili9322_model *model, bool hold_by_r04)
{
	stop_listening(model);
	load_defaults(model);
	if (hold_by_r04)
		model->regs[ILI9322_R04] = 0;

	update_state(model);
	model->inherited = false;
}

static void check_voltage(const struct ili9322_model *model, unsigned int pin)
{
	check_range(rails[pin].voltage_rule, level(model, pin), rails[pin].min_uv, MAX_SUPPLY_UV);
}

static void rail_changed(struct ili9322_model *model, unsigned int pin)
{
	if (!level(model, pin)) {
		check_shut_down(model, RULE_SUPPLY_OFF_WITHOUT_STANDBY, RULE_STANDBY_TO_SUPPLY_OFF);
		model->live_rails &= ~BIT(pin);
		forget_everything(model, false);
		return;
	}

	check_voltage(model, pin);
	if (!(model->live_rails & BIT(pin))) {
		if (model->has_reset_line)
			check_never(RULE_SUPPLY_ON_WITHOUT_RESET, !model->reset_asserted);
		model->live_rails |= BIT(pin);
		model->powered_ns = bench_now_ns();
	}
	update_state(model);
}

static void reset_changed(struct ili9322_model *model)
{
	bool asserted = model->has_reset_line && !level(model, PIN_RESET);

	if (asserted == model->reset_asserted)
		return;

	model->reset_asserted = asserted;
	if (asserted) {
		check_shut_down(model, RULE_RESET_WITHOUT_STANDBY, RULE_STANDBY_TO_RESET);
		forget_everything(model, false);
	} else if (model->state != ILI9322_OFF) {
		check_wait(RULE_SUPPLY_TO_RESET_RELEASE, model->powered_ns, SUPPLY_TO_RELEASE_NS);
		model->released_ns = bench_now_ns();
		update_state(model);
	}
}

/* Writes */

/* Returns false if there is nothing at @reg to write to. */
static bool check_address(unsigned int reg, u16 frame)
{
	return check_never(RULE_READ_ONLY_REGISTER, reg == ILI9322_R00 || reg == ILI9322_R43) &&
	       check_equal(RULE_UNKNOWN_REGISTER, registers[reg].writable ? 0 : frame, 0);
}

static void check_pumps(const u8 *regs)
{
	u8 r0c = regs[ILI9322_R0C];

	check_at_most(RULE_PUMP1_DISABLED, FIELD_GET(ILI9322_R0C_DC1, r0c), ILI9322_DISABLED - 1);
	if (check_at_most(RULE_PUMP2_DISABLED, FIELD_GET(ILI9322_R0C_DC2, r0c),
			  ILI9322_DISABLED - 1))
		check_at_least(RULE_PUMP2_DIVIDER, ili9322_pump2_divider(regs),
			       ili9322_pump1_divider(regs));
}

/* Judges the value that @frame has just stored. */
static void check_codes(const u8 *regs, unsigned int reg, u16 frame)
{
	u8 value = regs[reg];
	bool undefined;

	switch (reg) {
	case ILI9322_R03:
		check_at_most(RULE_VREG1OUT_VOLTAGE, ili9322_vreg1out_uv(regs), MAX_VREG1OUT_UV);
		break;
	case ILI9322_R05:
		check_at_most(RULE_VCI1_DISABLED, FIELD_GET(ILI9322_R05_VC, value),
			      ILI9322_DISABLED - 1);
		break;
	case ILI9322_R06:
		undefined = FIELD_GET(ILI9322_R06_NTPAL, value) == ILI9322_NTPAL_UNDEFINED;
		check_equal(RULE_FORBIDDEN_NTPAL, undefined ? frame : 0, 0);
		check_equal(RULE_FORBIDDEN_IN_SEL, input_for(value) ? 0 : frame, 0);
		break;
	case ILI9322_R0B:
		check_at_most(RULE_FORBIDDEN_RGBIF, FIELD_GET(ILI9322_R0B_RGBIF, value),
			      ILI9322_DE_ONLY);
		break;
	case ILI9322_R0C:
		check_pumps(regs);
		break;
	case ILI9322_R0E:
		check_at_least(RULE_CONTRAST_DISABLED, FIELD_GET(ILI9322_R0E_CONTRAST, value), 1);
		break;
	}
}

static void global_reset(struct ili9322_model *model)
{
	check_shut_down(model, RULE_RESET_WITHOUT_STANDBY, RULE_STANDBY_TO_RESET);
	forget_everything(model, true);
	model->num_resets++;
}

static void obey_write(struct ili9322_model *model, unsigned int reg, u16 frame)
{
	u8 value = frame & registers[reg].writable;

	if (!check_address(reg, frame))
		return;

	check_equal(RULE_RESERVED_BITS, frame, (frame & ILI9322_FRAME_ADDRESS) | value);
	if (reg == ILI9322_R04 && !(value & ILI9322_R04_GRESET)) {
		global_reset(model);
		return;
	}

	/* A longer A_TIME does not bring back a white period that is over. */
	if (reg == ILI9322_R30 && shows_picture(model))
		model->white_ns = NEVER;
	if (reg == ILI9322_R07 && value & ILI9322_R07_STB && level(model, PIN_DCLK))
		model->in_use = !model->inherited;

	model->regs[reg] = value;
	check_codes(model->regs, reg, frame);
	update_state(model);
}

/* The bus */

static void begin_access(struct ili9322_model *model)
{
	model->listening = check_never(RULE_ACCESS_WHILE_OFF, model->state == ILI9322_OFF) &&
			   check_never(RULE_ACCESS_IN_RESET, model->reset_asserted);
	if (!model->listening)
		return;

	if (model->has_reset_line)
		check_wait(RULE_RESET_TO_ACCESS, model->released_ns, RELEASE_TO_ACCESS_NS);
	else
		check_wait(RULE_SUPPLY_TO_ACCESS, model->powered_ns,
			   SUPPLY_TO_RELEASE_NS + RELEASE_TO_ACCESS_NS);

	/* Only the first access belongs in the timing diagram. */
	model->released_ns = NEVER;
	if (!model->has_reset_line)
		model->powered_ns = NEVER;
}

/* 7.1 marks only R00 as readable. The others are assumed to be so too. */
static void prepare_answer(struct ili9322_model *model, u16 header)
{
	if (header & ILI9322_FRAME_READ && model->listening && model->chip_id &&
	    !in_global_reset(model))
		model->answer = model->regs[FIELD_GET(ILI9322_FRAME_ADDRESS, header)];
}

static void receive_frame(struct ili9322_model *model, u16 frame)
{
	unsigned int reg = FIELD_GET(ILI9322_FRAME_ADDRESS, frame);
	bool write = !(frame & ILI9322_FRAME_READ);
	char text[4];

	if (model->num_frames < ILI9322_LOG_SIZE)
		model->frames[model->num_frames] = frame;
	model->num_frames++;

	snprintf(text, sizeof(text), "R%02X", reg);
	bench_note("command", text);

	/* The OTP takes three burns only (7.1.18), so even an attempt that is lost counts. */
	check_never(RULE_OTP_PROGRAMMING,
		    write && reg == ILI9322_R42 && frame & ILI9322_R42_OTP_PGM_EN);
	check_never(RULE_OTP_KEY, write && reg == ILI9322_R44);

	if (!model->listening ||
	    !check_never(RULE_ACCESS_IN_GLOBAL_RESET, in_global_reset(model) && reg != ILI9322_R04))
		return;

	if (write)
		obey_write(model, reg, frame);
}

static void bus_changed(struct ili9322_model *model)
{
	struct serial_decoder *bus = &model->bus;

	switch (serial_decode(bus)) {
	case SERIAL_BIT:
		if (bus->num_bits == 1)
			begin_access(model);
		else if (bus->num_bits == HEADER_BITS)
			prepare_answer(model, bus->bits << (ILI9322_FRAME_BITS - HEADER_BITS));
		break;
	case SERIAL_CLOCK_FELL:
		drive_sdo(model, model->answer & BIT(7));
		model->answer <<= 1;
		break;
	case SERIAL_FRAME_END:
		/* A frame of another length is assumed to be lost. */
		if (check_equal(RULE_FRAME_LENGTH, bus->num_bits, ILI9322_FRAME_BITS))
			receive_frame(model, bus->bits);
		stop_listening(model);
		break;
	case SERIAL_NOTHING:
		break;
	}
}

/* The device */

static void ili9322_pin_changed(struct bench_chip *chip, unsigned int pin)
{
	struct ili9322_model *model = container_of(chip, struct ili9322_model, chip);

	switch (pin) {
	case PIN_VCC:
	case PIN_IOVCC:
	case PIN_VCI:
		rail_changed(model, pin);
		break;
	case PIN_RESET:
		reset_changed(model);
		break;
	case PIN_CS:
	case PIN_SCL:
	case PIN_SDA:
		bus_changed(model);
		break;
	case PIN_BACKLIGHT:
		backlight_changed(model);
		break;
	case PIN_DCLK:
		dclk_changed(model);
		break;
	}
}

const struct bench_chip_type ili9322_type = {
	.width = ILI9322_WIDTH,
	.height = ILI9322_HEIGHT,
	.pins = pins,
	.num_pins = ARRAY_SIZE(pins),
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.pin_changed = ili9322_pin_changed,
	.glass = ili9322_glass,
	.get_drive = ili9322_get_drive,
};
EXPORT_SYMBOL_GPL(ili9322_type);

/* Leaves @value alone if the node has no such property. */
static int read_option(struct device *dev, const char *name, u32 max, u8 *value)
{
	u32 cell = *value;

	if (device_property_present(dev, name) &&
	    (device_property_read_u32(dev, name, &cell) || cell > max))
		return dev_err_probe(dev, -EINVAL, "%s needs a cell from 0 to %u\n", name, max);

	*value = cell;

	return 0;
}

static int read_node(struct device *dev, struct ili9322_model *model)
{
	model->has_reset_line = !device_property_read_bool(dev, "tft-bench,no-reset-line");
	model->delta_glass = device_property_read_bool(dev, "tft-bench,delta-glass");
	model->inherited = device_property_read_bool(dev, "tft-bench,left-awake");
	model->straps = STRAPS_PARALLEL;
	model->chip_id = CHIP_ID;

	return read_option(dev, "tft-bench,straps", ARRAY_SIZE(strapped_inputs) - 1,
			   &model->straps) ?:
	       read_option(dev, "tft-bench,chip-id", U8_MAX, &model->chip_id) ?:
	       read_option(dev, "tft-bench,otp", U8_MAX, &model->otp);
}

/* Whatever is on the pins at probe has been there for long, and is nobody's act. */
static void take_stock(struct ili9322_model *model)
{
	unsigned int i;

	load_defaults(model);
	if (model->inherited)
		for (i = 0; i < ILI9322_NUM_ADDRESSES; i++)
			model->regs[i] ^= registers[i].writable & JUNK_BITS;

	for (i = 0; i < ARRAY_SIZE(rails); i++) {
		if (level(model, i)) {
			model->live_rails |= BIT(i);
			check_voltage(model, i);
		}
	}

	/* The pull-up may probe after the chip, but a boot loader had it all along. */
	model->reset_asserted = model->has_reset_line && !level(model, PIN_RESET) &&
				!model->inherited;
	model->state = state_of(model);
	model->scanning = model->state == ILI9322_RUNNING && level(model, PIN_DCLK);
	model->has_picture = model->scanning;
	model->powered_ns = NEVER;
	model->released_ns = NEVER;
	model->white_ns = NEVER;
	note_state(model);
}

static int ili9322_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct ili9322_model *model;
	struct bench_net **nets;
	int ret;

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;

	ret = read_node(dev, model);
	if (ret)
		return ret;

	ret = devm_bench_chip_add(dev, &model->chip, &ili9322_type);
	if (ret)
		return ret;

	nets = model->chip.nets;
	serial_decoder_init(&model->bus, bus_limits, nets[PIN_CS], nets[PIN_SCL], nets[PIN_SDA]);
	take_stock(model);

	if (model->inherited && model->state == ILI9322_OFF)
		return dev_err_probe(dev, -EINVAL, "left-awake needs all three rails up\n");

	return 0;
}

static const struct of_device_id ili9322_of_match[] = {
	{ .compatible = "tft-bench,ilitek-ili9322" },
	{ }
};
MODULE_DEVICE_TABLE(of, ili9322_of_match);

static struct platform_driver ili9322_driver = {
	.probe = ili9322_probe,
	.driver = {
		.name = "ilitek-ili9322-model",
		.of_match_table = ili9322_of_match,
	},
};
module_platform_driver(ili9322_driver);

MODULE_DESCRIPTION("Model of the Ilitek ILI9322 TFT driver chip");
MODULE_LICENSE("GPL");

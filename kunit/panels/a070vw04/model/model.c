// SPDX-License-Identifier: GPL-2.0-only
/*
 * Section numbers are those of AUO's specifications for the A070VW04 V3
 * (version 0.1) and V4 (version 0.0), which are numbered alike.
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "bench/trace.h"
#include "bench/video.h"
#include "bench/video-sums.h"
#include "model.h"

#define MODEL_RULES "panels/a070vw04/model/rules.h"
#include "bench/model.h"

#define OFF_TIME_NS		(500 * NSEC_PER_MSEC)
#define FRAMES_BEFORE_LIGHT	10
#define FRAMES_AFTER_STANDBY	5
#define CS_TO_VSYNC_NS		(1 * NSEC_PER_USEC)	/* F.5 TCV */

/* F.4 THE and TVE, which the defaults of R2 and R3 select. */
#define TYPICAL_H_START		216
#define TYPICAL_V_START		24

#define V1_BELOW_AVDD_UV	1000000			/* F.1, J */
#define VCOM_LVL_AT_HALF_V1	0x2f			/* F.8 */
#define VCOM_STEPS_IN_AVDD	400

/* F.6 note 3: these do not wait for VSYNC. */
#define R0_IMMEDIATE		(A070VW04_R0_GRB | A070VW04_R0_STB)

enum {
	PIN_VDD, PIN_GVCC, PIN_AVDD, PIN_VGL, PIN_VGH,
	PIN_CS, PIN_SCL, PIN_SDA, PIN_BACKLIGHT, PIN_DCLK
};

#define LOGIC_RAILS		(BIT(PIN_VDD) | BIT(PIN_GVCC))
#define ALL_RAILS		GENMASK(PIN_VGH, PIN_VDD)

static const struct bench_pin pins[] = {
	[PIN_VDD] = { "vdd", BENCH_RAIL },
	[PIN_GVCC] = { "gvcc", BENCH_RAIL },
	[PIN_AVDD] = { "avdd", BENCH_RAIL },
	[PIN_VGL] = { "vgl", BENCH_RAIL },
	[PIN_VGH] = { "vgh", BENCH_RAIL },
	[PIN_CS] = { "cs", BENCH_LOGIC },
	[PIN_SCL] = { "scl", BENCH_LOGIC },
	[PIN_SDA] = { "sda", BENCH_LOGIC },
	[PIN_BACKLIGHT] = { "backlight", BENCH_LOGIC },
	[PIN_DCLK] = { "dclk", BENCH_CLOCK },
};

/**
 * struct rail - one supply; they rise in the order of their pins, and fall in reverse
 * @voltage_rule: judges its voltage
 * @min_uv: the lowest allowed
 * @max_uv: the highest allowed
 * @follows: by pin, the rails just before it; the logic rails have none
 * @wait_rule: judges the time since the last of those rose
 * @wait_ms: the shortest allowed
 */
struct rail {
	enum rule_id voltage_rule;
	s32 min_uv;
	s32 max_uv;
	unsigned long follows;
	enum rule_id wait_rule;
	unsigned int wait_ms;
};

static const struct rail rails[] = {
	[PIN_VDD] = { RULE_VDD_VOLTAGE, 3100000, 3600000 },
	[PIN_GVCC] = { RULE_GVCC_VOLTAGE, 3100000, 3600000 },
	[PIN_AVDD] = { RULE_AVDD_VOLTAGE, 10500000, 11500000, LOGIC_RAILS, RULE_LOGIC_TO_AVDD, 20 },
	[PIN_VGL] = { RULE_VGL_VOLTAGE, -7500000, -6500000, BIT(PIN_AVDD), RULE_AVDD_TO_VGL, 5 },
	[PIN_VGH] = { RULE_VGH_VOLTAGE, 17500000, 18500000, BIT(PIN_VGL), RULE_VGL_TO_VGH, 5 },
};

static const struct serial_limit bus_limits[SERIAL_NUM_TIMINGS] = {
	[SERIAL_CLOCK_CYCLE] = { &rules[RULE_SCL_CYCLE], 320 },
	[SERIAL_CLOCK_HIGH] = { &rules[RULE_SCL_HIGH], 120 },
	[SERIAL_CLOCK_LOW] = { &rules[RULE_SCL_LOW], 120 },
	[SERIAL_DATA_SETUP] = { &rules[RULE_SDA_SETUP], 120 },
	[SERIAL_DATA_HOLD] = { &rules[RULE_SDA_HOLD], 120 },
	[SERIAL_CS_SETUP] = { &rules[RULE_CS_SETUP], 120 },
	[SERIAL_CS_HOLD] = { &rules[RULE_CS_HOLD], 120 },
	[SERIAL_CS_HIGH] = { &rules[RULE_CS_HIGH], 1000 },
};

/* F.7. No register defaults to 0, so that marks one that the revision lacks. */
struct a070vw04_revision {
	u16 defaults[A070VW04_NUM_REGS];
};

static const struct a070vw04_revision v3 = { { 0x2db, 0x16f, 0x080, 0x008, 0x01f, 0, 0x1ce } };
static const struct a070vw04_revision v4 = { { 0x2d3, 0, 0x080, 0x008, 0x11f, 0, 0x1ce } };

/* F.9. V4's row for R6 is damaged in our copy, so this is V3's. */
static const u16 recommended[A070VW04_NUM_REGS] = { 0x2d3, 0x16f, 0x080, 0x008, 0x19f, 0, 0x1ce };

static const u16 junk[A070VW04_NUM_REGS] = { 0x2ef, 0x1bf, 0x093, 0x005, 0x0aa, 0, 0x0c6 };

/* F.8. Every other bit is reserved, or for AUO's internal use. */
static const u16 free_bits[A070VW04_NUM_REGS] = {
	[A070VW04_R0] = A070VW04_R0_UD | A070VW04_R0_SHL | R0_IMMEDIATE,
	[A070VW04_R1] = A070VW04_R1_VCOM_M | A070VW04_R1_VCOM_LVL,
	[A070VW04_R2] = A070VW04_R2_HDL,
	[A070VW04_R3] = A070VW04_R3_VDL,
	[A070VW04_R6] = A070VW04_R6_ENGB,
};

static s32 level(const struct a070vw04_model *model, unsigned int pin)
{
	return model->chip.nets[pin]->value;
}

/* The register file */

static bool has_reg(const struct a070vw04_model *model, unsigned int reg)
{
	return reg < A070VW04_NUM_REGS && model->revision->defaults[reg];
}

static bool held_in_reset(const struct a070vw04_regs *regs)
{
	return !(regs->value[A070VW04_R0] & A070VW04_R0_GRB);
}

static void load_defaults(const struct a070vw04_model *model, struct a070vw04_regs *regs)
{
	memcpy(regs->value, model->revision->defaults, sizeof(regs->value));
	regs->pending = 0;
}

/* F.6 note 4. Returns true if the reset leaves nothing of @value to store. */
static bool reset_takes(const struct a070vw04_model *model, struct a070vw04_regs *regs,
			unsigned int reg, u16 value)
{
	if (reg != A070VW04_R0)
		return held_in_reset(regs);
	if (value & A070VW04_R0_GRB)
		return false;

	load_defaults(model, regs);
	regs->value[A070VW04_R0] &= ~A070VW04_R0_GRB;

	return true;
}

/* The write that ends a reset is assumed to be like any other. */
static void store(const struct a070vw04_model *model, struct a070vw04_regs *regs,
		  unsigned int reg, u16 value)
{
	if (reset_takes(model, regs, reg, value))
		return;

	if (reg == A070VW04_R0)
		regs->value[reg] = (regs->value[reg] & ~R0_IMMEDIATE) | (value & R0_IMMEDIATE);

	regs->pending |= BIT(reg);
	regs->pending_value[reg] = value;
	regs->written_ns[reg] = bench_now_ns();
}

/* Only for a chip that has had video. */
static s64 latest_vsync_ns(const struct a070vw04_model *model)
{
	const struct bench_net *dclk = model->chip.nets[PIN_DCLK];
	s64 end_ns = dclk->value ? bench_now_ns() : dclk->fell_ns;

	return dclk->rose_ns + rounddown(end_ns - dclk->rose_ns, bench_video_frame_ns());
}

static void latch(const struct a070vw04_model *model, struct a070vw04_regs *regs)
{
	unsigned int reg;

	for_each_set_bit(reg, &regs->pending, A070VW04_NUM_REGS) {
		u16 kept = reg == A070VW04_R0 ? R0_IMMEDIATE : 0;

		if (latest_vsync_ns(model) - regs->written_ns[reg] < CS_TO_VSYNC_NS)
			continue;

		regs->value[reg] = (regs->value[reg] & kept) | (regs->pending_value[reg] & ~kept);
		regs->pending &= ~BIT(reg);
	}
}

/* VSYNC has no timer, so whatever looks at the registers or changes them calls this first. */
static void catch_up_with_vsync(struct a070vw04_model *model)
{
	latch(model, &model->actual);
	latch(model, &model->commanded);
}

u16 a070vw04_reg(struct a070vw04_model *model, unsigned int reg)
{
	catch_up_with_vsync(model);

	return has_reg(model, reg) ? model->actual.value[reg] : 0;
}
EXPORT_SYMBOL_GPL(a070vw04_reg);

/* VCOM */

static enum a070vw04_vcom_source vcom_source(const struct a070vw04_model *model, u16 r1)
{
	if (!has_reg(model, A070VW04_R1))
		return A070VW04_VCOM_FOLLOWS_VCOMIN;

	return min_t(int, FIELD_GET(A070VW04_R1_VCOM_M, r1), A070VW04_VCOM_INTERNAL);
}

static bool generates_vcom(const struct a070vw04_model *model, u16 r1)
{
	return vcom_source(model, r1) == A070VW04_VCOM_INTERNAL && level(model, PIN_AVDD);
}

static int generated_vcom_uv(const struct a070vw04_model *model, u16 r1)
{
	int avdd_uv = level(model, PIN_AVDD);
	int v1_uv = model->v1_uv ?: avdd_uv - V1_BELOW_AVDD_UV;
	s64 steps = (int)FIELD_GET(A070VW04_R1_VCOM_LVL, r1) - VCOM_LVL_AT_HALF_V1;

	return v1_uv / 2 + steps * avdd_uv / VCOM_STEPS_IN_AVDD;
}

static void check_vcom(const struct a070vw04_model *model, u16 r1)
{
	if (generates_vcom(model, r1))
		check_range(RULE_VCOM_VOLTAGE, generated_vcom_uv(model, r1), 3300000, 3900000);
}

enum a070vw04_vcom_source a070vw04_vcom_source(struct a070vw04_model *model)
{
	return vcom_source(model, a070vw04_reg(model, A070VW04_R1));
}
EXPORT_SYMBOL_GPL(a070vw04_vcom_source);

int a070vw04_vcom_uv(struct a070vw04_model *model)
{
	u16 r1 = a070vw04_reg(model, A070VW04_R1);

	return generates_vcom(model, r1) ? generated_vcom_uv(model, r1) : 0;
}
EXPORT_SYMBOL_GPL(a070vw04_vcom_uv);

/* Video and backlight */

static void check_video(const struct a070vw04_model *model)
{
	const struct videomode *m = bench_video_mode();

	if (!level(model, PIN_DCLK) || !level(model, PIN_VDD))
		return;

	check_range(RULE_PIXEL_CLOCK, level(model, PIN_DCLK), 25000000, 40000000);

	/* These imply the limits on the blanking and the back porch. */
	check_range(RULE_H_TOTAL, video_h_total(m), 986, 1183);
	check_equal(RULE_H_ACTIVE, m->hactive, A070VW04_WIDTH);
	check_range(RULE_H_START, video_h_start(m), 146, 343);
	check_range(RULE_H_SYNC_WIDTH, m->hsync_len, 1, 136);

	check_range(RULE_V_TOTAL, video_v_total(m), 497, 512);
	check_equal(RULE_V_ACTIVE, m->vactive, A070VW04_HEIGHT);
	check_range(RULE_V_START, video_v_start(m), 16, 31);
	check_range(RULE_V_SYNC_WIDTH, m->vsync_len, 1, 16);

	check_equal(RULE_H_SYNC_POLARITY, !!(m->flags & DISPLAY_FLAGS_HSYNC_HIGH), 0);
	check_equal(RULE_V_SYNC_POLARITY, !!(m->flags & DISPLAY_FLAGS_VSYNC_HIGH), 0);
	check_equal(RULE_DE_POLARITY, !(m->flags & DISPLAY_FLAGS_DE_LOW), 1);
}

static bool has_picture(const struct a070vw04_model *model, enum a070vw04_state state)
{
	return state == A070VW04_RUNNING && model->live_rails == ALL_RAILS &&
	       level(model, PIN_DCLK);
}

static void update_picture(struct a070vw04_model *model)
{
	bool picture = has_picture(model, model->commanded_state);

	if (picture == model->picture_commanded)
		return;

	model->picture_commanded = picture;
	model->picture_ns = bench_now_ns();
	if (!model->inherited)
		check_never(picture ? RULE_LIT_WITHOUT_PICTURE : RULE_PICTURE_LOST_WHILE_LIT,
			    level(model, PIN_BACKLIGHT));
}

/* @value must equal @wanted in all but the free bits. */
static void check_fixed_bits(enum rule_id rule, unsigned int reg, u16 value, u16 wanted)
{
	u16 address = FIELD_PREP(A070VW04_FRAME_ADDRESS, reg);

	check_equal(rule, address | value,
		    address | (value & free_bits[reg]) | (wanted & ~free_bits[reg]));
}

static void check_fit_to_light(const struct a070vw04_model *model, unsigned int reg, u16 value)
{
	if (reg == A070VW04_R0)
		check_fixed_bits(RULE_R0_WHILE_LIT, reg, value, recommended[reg]);
	else if (reg == A070VW04_R4)
		check_fixed_bits(RULE_R4_WHILE_LIT, reg, value, recommended[reg]);
	else if (reg == A070VW04_R6)
		check_equal(RULE_UNWIRED_GAMMA_BUFFER, ffs(value & model->unwired_gamma), 0);
}

static void backlight_changed(struct a070vw04_model *model)
{
	unsigned int reg;

	if (!level(model, PIN_BACKLIGHT) || model->inherited ||
	    !check_never(RULE_LIT_WITHOUT_PICTURE, !model->picture_commanded))
		return;

	check_wait(RULE_PICTURE_TO_BACKLIGHT, model->picture_ns,
		   FRAMES_BEFORE_LIGHT * bench_video_frame_ns());
	for (reg = 0; reg < A070VW04_NUM_REGS; reg++)
		check_fit_to_light(model, reg, model->commanded.value[reg]);
	for_each_set_bit(reg, &model->commanded.pending, A070VW04_NUM_REGS)
		check_fit_to_light(model, reg, model->commanded.pending_value[reg]);

	/* R1 may have been written before there was an AVDD to judge it by. */
	check_vcom(model, model->commanded.value[A070VW04_R1]);
}

/* The frames after standby end with the video or with a rail, whichever goes first. */
static void check_shut_down(struct a070vw04_model *model, enum rule_id standby_rule,
			    enum rule_id wait_rule)
{
	if (model->in_use && !model->inherited &&
	    check_never(standby_rule, model->commanded_state != A070VW04_STANDBY))
		check_wait(wait_rule, model->standby_ns,
			   FRAMES_AFTER_STANDBY * bench_video_frame_ns());

	model->standby_ns = NEVER;
}

static void dclk_changed(struct a070vw04_model *model)
{
	if (!level(model, PIN_DCLK))
		check_shut_down(model, RULE_DCLK_STOP_WITHOUT_STANDBY, RULE_STANDBY_TO_DCLK_STOP);

	check_video(model);
	update_picture(model);
}

static u32 a070vw04_glass(struct bench_chip *chip, unsigned int x, unsigned int y)
{
	struct a070vw04_model *model = container_of(chip, struct a070vw04_model, chip);
	const struct videomode *mode = bench_video_mode();
	const u16 *defaults = model->revision->defaults;
	const u16 *regs = model->actual.value;
	int column, row, h_start, v_start;

	if (!level(model, PIN_BACKLIGHT))
		return 0;
	if (!has_picture(model, model->state))
		return A070VW04_BLANK;

	catch_up_with_vsync(model);
	column = regs[A070VW04_R0] & A070VW04_R0_SHL ? x : A070VW04_WIDTH - 1 - x;
	row = regs[A070VW04_R0] & A070VW04_R0_UD ? A070VW04_HEIGHT - 1 - y : y;

	/* No register chooses between the modes of F.4, so a DE signal is assumed to do so. */
	if (model->de_wired)
		return bench_video_pixel(column, row);

	/* In HV mode, the chip finds the first pixel by counting from the syncs. */
	h_start = TYPICAL_H_START + (regs[A070VW04_R2] & A070VW04_R2_HDL) - defaults[A070VW04_R2];
	v_start = TYPICAL_V_START + (regs[A070VW04_R3] & A070VW04_R3_VDL) - defaults[A070VW04_R3];

	return bench_video_pixel(column + h_start - video_h_start(mode),
				 row + v_start - video_v_start(mode));
}

/* [A] The datasheets name no inversion. */
static bool a070vw04_get_drive(struct bench_chip *chip, struct bench_drive *drive)
{
	struct a070vw04_model *model = container_of(chip, struct a070vw04_model, chip);

	drive->vcom_uv = a070vw04_vcom_uv(model);
	drive->inversion = BENCH_DOT_INVERSION;

	return generates_vcom(model, a070vw04_reg(model, A070VW04_R1));
}

/* Power states */

static enum a070vw04_state state_of(const struct a070vw04_model *model,
				    const struct a070vw04_regs *regs)
{
	if (!level(model, PIN_VDD))
		return A070VW04_OFF;
	if (held_in_reset(regs))
		return A070VW04_RESET;

	return regs->value[A070VW04_R0] & A070VW04_R0_STB ? A070VW04_RUNNING : A070VW04_STANDBY;
}

static void note_state(const struct a070vw04_model *model)
{
	static const char * const names[] = {
		[A070VW04_OFF] = "off",
		[A070VW04_RESET] = "reset",
		[A070VW04_STANDBY] = "standby",
		[A070VW04_RUNNING] = "running",
	};

	bench_note("chip", names[model->state]);
}

static void update_state(struct a070vw04_model *model)
{
	enum a070vw04_state actual = state_of(model, &model->actual);
	enum a070vw04_state commanded = state_of(model, &model->commanded);

	if (actual != model->state) {
		model->state = actual;
		note_state(model);
	}

	if (commanded != model->commanded_state) {
		model->commanded_state = commanded;
		model->standby_ns = commanded == A070VW04_STANDBY ? bench_now_ns() : NEVER;
	}

	update_picture(model);
}

void a070vw04_corrupt(struct a070vw04_model *model, unsigned int reg, u16 value)
{
	if (WARN_ON(!has_reg(model, reg)) || model->state == A070VW04_OFF)
		return;

	catch_up_with_vsync(model);
	if (!reset_takes(model, &model->actual, reg, value))
		model->actual.value[reg] = value & A070VW04_FRAME_DATA;
	update_state(model);
}
EXPORT_SYMBOL_GPL(a070vw04_corrupt);

/* Rails */

/* From the nets, since the pins that share one hear of its change in turn. */
static unsigned long rails_up(const struct a070vw04_model *model)
{
	unsigned long up = 0;
	unsigned int pin;

	for (pin = 0; pin < ARRAY_SIZE(rails); pin++)
		if (level(model, pin))
			up |= BIT(pin);

	return up;
}

static void check_voltage(const struct a070vw04_model *model, unsigned int pin)
{
	const struct rail *rail = &rails[pin];
	s32 uv = level(model, pin);

	if (!uv)
		return;

	check_range(rail->voltage_rule, uv, rail->min_uv, rail->max_uv);
	if (pin == PIN_AVDD && model->v1_uv)
		check_range(RULE_V1_VOLTAGE, model->v1_uv, uv / 2, uv - V1_BELOW_AVDD_UV);
}

static void check_rise_in_turn(const struct a070vw04_model *model, unsigned int pin)
{
	const struct rail *rail = &rails[pin];
	unsigned long missing = (BIT(pin) - 1) & ~rails_up(model);
	unsigned long switched = rail->follows & ~model->standing_rails;
	s64 since_ns = NEVER;
	unsigned int earlier;

	if (!rail->follows || !check_equal(RULE_SUPPLY_ON_ORDER, hweight_long(missing), 0))
		return;

	for_each_set_bit(earlier, &switched, ARRAY_SIZE(rails))
		since_ns = max(since_ns, model->chip.nets[earlier]->rose_ns);
	check_wait(rail->wait_rule, since_ns, rail->wait_ms * NSEC_PER_MSEC);
}

static void rail_rose(struct a070vw04_model *model, unsigned int pin)
{
	model->live_rails |= BIT(pin);
	check_rise_in_turn(model, pin);

	if (pin == PIN_VDD) {
		check_wait(RULE_OFF_TIME, model->vdd_off_ns, OFF_TIME_NS);
		check_video(model);
	}
	update_state(model);
}

static void rail_fell(struct a070vw04_model *model, unsigned int pin)
{
	/* A standing rail may have no switch, so the others need not wait for it. */
	unsigned long later = ~(BIT(pin + 1) - 1) & ~LOGIC_RAILS & ~model->standing_rails;

	model->live_rails &= ~BIT(pin);
	model->standing_rails &= ~BIT(pin);
	check_equal(RULE_SUPPLY_OFF_ORDER, hweight_long(later & rails_up(model)), 0);
	check_shut_down(model, RULE_SUPPLY_OFF_WITHOUT_STANDBY, RULE_STANDBY_TO_SUPPLY_OFF);

	/* F.6 note 5 ties the registers to VDD alone. */
	if (pin == PIN_VDD) {
		model->vdd_off_ns = bench_now_ns();
		load_defaults(model, &model->actual);
		load_defaults(model, &model->commanded);
	}

	update_state(model);
	model->in_use = false;
	model->inherited = false;
}

static void rail_changed(struct a070vw04_model *model, unsigned int pin)
{
	check_voltage(model, pin);

	if (!level(model, pin))
		rail_fell(model, pin);
	else if (!(model->live_rails & BIT(pin)))
		rail_rose(model, pin);
}

/* The bus */

static void check_write(const struct a070vw04_model *model, unsigned int reg, u16 value)
{
	u16 by_default = model->revision->defaults[reg];
	bool as_default = !((value ^ by_default) & ~free_bits[reg]);

	check_fixed_bits(RULE_RESERVED_BITS, reg, value,
			 as_default ? by_default : recommended[reg]);
	if (reg == A070VW04_R1)
		check_vcom(model, value);
	if (level(model, PIN_BACKLIGHT) && model->picture_commanded && !model->inherited)
		check_fit_to_light(model, reg, value);
}

static void obey_write(struct a070vw04_model *model, unsigned int reg, u16 value)
{
	store(model, &model->actual, reg, value);
	store(model, &model->commanded, reg, value);
	model->in_use = true;
	update_state(model);
	check_write(model, reg, value);

	if (reg == A070VW04_R0 && !(value & A070VW04_R0_GRB)) {
		model->num_resets++;
		model->inherited = false;
	}
}

static bool check_address(const struct a070vw04_model *model, u16 frame)
{
	unsigned int reg = FIELD_GET(A070VW04_FRAME_ADDRESS, frame);

	if (reg == A070VW04_R1)
		return check_never(RULE_R1_ON_V4, !has_reg(model, reg));

	return check_equal(RULE_UNKNOWN_REGISTER, has_reg(model, reg) ? 0 : frame, 0);
}

static void receive_frame(struct a070vw04_model *model, u16 frame)
{
	unsigned int reg = FIELD_GET(A070VW04_FRAME_ADDRESS, frame);
	char text[4];

	if (model->num_frames < A070VW04_LOG_SIZE)
		model->frames[model->num_frames] = frame;
	model->num_frames++;

	snprintf(text, sizeof(text), "R%u", reg);
	bench_note("command", text);

	if (!check_never(RULE_WRITE_WHILE_OFF, model->state == A070VW04_OFF) ||
	    !check_address(model, frame))
		return;

	/* F.6 mentions reads but does not describe the answer, so they get none. */
	if (frame & A070VW04_FRAME_READ)
		return;

	if (check_never(RULE_WRITE_WITHOUT_VSYNC, !level(model, PIN_DCLK)))
		obey_write(model, reg, FIELD_GET(A070VW04_FRAME_DATA, frame));
}

/* F.6 note 2 cancels a short frame. A long one is assumed to be lost too. */
static void bus_changed(struct a070vw04_model *model)
{
	struct serial_decoder *bus = &model->bus;

	if (serial_decode(bus) != SERIAL_FRAME_END || bus->num_bits < A070VW04_FRAME_BITS)
		return;

	if (check_equal(RULE_FRAME_LENGTH, bus->num_bits, A070VW04_FRAME_BITS))
		receive_frame(model, bus->bits);
}

/* The device */

static void a070vw04_pin_changed(struct bench_chip *chip, unsigned int pin)
{
	struct a070vw04_model *model = container_of(chip, struct a070vw04_model, chip);

	catch_up_with_vsync(model);

	if (pin < ARRAY_SIZE(rails))
		rail_changed(model, pin);
	else if (pin == PIN_BACKLIGHT)
		backlight_changed(model);
	else if (pin == PIN_DCLK)
		dclk_changed(model);
	else
		bus_changed(model);
}

const struct bench_chip_type a070vw04_type = {
	.width = A070VW04_WIDTH,
	.height = A070VW04_HEIGHT,
	.pins = pins,
	.num_pins = ARRAY_SIZE(pins),
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.pin_changed = a070vw04_pin_changed,
	.glass = a070vw04_glass,
	.get_drive = a070vw04_get_drive,
};
EXPORT_SYMBOL_GPL(a070vw04_type);

static int read_unwired_gamma(struct device *dev, struct a070vw04_model *model)
{
	static const char name[] = "tft-bench,unwired-gamma";
	u32 inputs[HWEIGHT16(A070VW04_R6_ENGB)];
	int count, i;

	if (!device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count < 1 || count > ARRAY_SIZE(inputs) ||
	    device_property_read_u32_array(dev, name, inputs, count))
		return dev_err_probe(dev, -EINVAL, "%s needs 1 to 6 cells\n", name);

	for (i = 0; i < count; i++) {
		u32 bit = inputs[i] - 1;

		if (bit >= A070VW04_FRAME_BITS || !(BIT(bit) & A070VW04_R6_ENGB))
			return dev_err_probe(dev, -EINVAL, "%s: V%u has no buffer\n", name,
					     inputs[i]);
		model->unwired_gamma |= BIT(bit);
	}

	return 0;
}

/* Whatever is on the pins at probe has been there for long, and is nobody's act. */
static void take_stock(struct a070vw04_model *model)
{
	unsigned int i;

	load_defaults(model, &model->actual);
	for (i = 0; i < A070VW04_NUM_REGS; i++)
		if (model->inherited && has_reg(model, i))
			model->actual.value[i] = junk[i];
	model->commanded = model->actual;

	model->live_rails = rails_up(model);
	model->standing_rails = model->live_rails;
	model->state = state_of(model, &model->actual);
	model->commanded_state = model->state;
	model->picture_commanded = has_picture(model, model->state);
	model->picture_ns = model->chip.nets[PIN_DCLK]->rose_ns;
	model->standby_ns = NEVER;
	model->vdd_off_ns = NEVER;
	note_state(model);

	for (i = 0; i < ARRAY_SIZE(rails); i++)
		check_voltage(model, i);
	check_video(model);
}

static int a070vw04_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct a070vw04_model *model;
	struct bench_net **nets;
	int ret;

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;

	model->revision = device_get_match_data(dev);
	model->inherited = device_property_read_bool(dev, "tft-bench,left-awake");
	model->de_wired = device_property_read_bool(dev, "tft-bench,de-wired");
	device_property_read_u32(dev, "tft-bench,v1-microvolt", &model->v1_uv);

	ret = read_unwired_gamma(dev, model);
	if (ret)
		return ret;

	ret = devm_bench_chip_add(dev, &model->chip, &a070vw04_type);
	if (ret)
		return ret;

	if (model->inherited && rails_up(model) != ALL_RAILS)
		return dev_err_probe(dev, -EINVAL, "left-awake needs all five rails up\n");

	nets = model->chip.nets;
	serial_decoder_init(&model->bus, bus_limits, nets[PIN_CS], nets[PIN_SCL], nets[PIN_SDA]);
	take_stock(model);

	return 0;
}

static const struct of_device_id a070vw04_of_match[] = {
	{ .compatible = "tft-bench,auo-a070vw04-v3", .data = &v3 },
	{ .compatible = "tft-bench,auo-a070vw04-v4", .data = &v4 },
	{ }
};
MODULE_DEVICE_TABLE(of, a070vw04_of_match);

static struct platform_driver a070vw04_driver = {
	.probe = a070vw04_probe,
	.driver = {
		.name = "auo-a070vw04-model",
		.of_match_table = a070vw04_of_match,
	},
};
module_platform_driver(a070vw04_driver);

MODULE_DESCRIPTION("Model of the AUO A070VW04 V3 and V4 panels");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0-only
/* Section numbers are those of the AUO A035VL01 V4 specification, version 0.4. */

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

#define MODEL_RULES "panels/a035vl01/model/rules.h"
#include "bench/model.h"

#define WORD_BITS		9

#define SUPPLY_SKEW_NS		(100 * NSEC_PER_USEC - 1)	/* T2, a strict limit */
#define SUPPLY_TO_RELEASE_NS	(5 * NSEC_PER_MSEC)		/* T4 */
#define RESET_PULSE_NS		(50 * NSEC_PER_USEC)		/* T5 */
#define START_UP_NS		(120 * NSEC_PER_MSEC)		/* T6 */
#define SLEEP_OUT_NS		(120 * NSEC_PER_MSEC)		/* T7 */
#define DISCHARGE_NS		(70 * NSEC_PER_MSEC)		/* T8 */
#define DISCHARGE_TO_RESET_NS	(1 * NSEC_PER_MSEC)		/* T9 */
#define RESET_TO_OFF_NS		(1 * NSEC_PER_MSEC)		/* T10 */
#define SOFT_RESET_NS		(120 * NSEC_PER_MSEC)		/* F.3.1; B.6.2 asks only 10 ms */
#define SLEEP_IN_NS		(5 * NSEC_PER_MSEC)
#define SHORTEST_SLEEP_NS	(120 * NSEC_PER_MSEC)
#define FRAMES_BEFORE_LIGHT	2

enum { PIN_VDD, PIN_VDDIO, PIN_RESET, PIN_CS, PIN_SCL, PIN_SDA, PIN_BACKLIGHT, PIN_DCLK };

static const struct bench_pin pins[] = {
	[PIN_VDD] = { "vdd", BENCH_RAIL },
	[PIN_VDDIO] = { "vddio", BENCH_RAIL },
	[PIN_RESET] = { "reset", BENCH_LOGIC },
	[PIN_CS] = { "cs", BENCH_LOGIC },
	[PIN_SCL] = { "scl", BENCH_LOGIC },
	[PIN_SDA] = { "sda", BENCH_LOGIC },
	[PIN_BACKLIGHT] = { "backlight", BENCH_LOGIC },
	[PIN_DCLK] = { "dclk", BENCH_CLOCK },
};

static const struct serial_limit bus_limits[SERIAL_NUM_TIMINGS] = {
	[SERIAL_CLOCK_CYCLE] = { &rules[RULE_SCL_CYCLE], 66 },
	[SERIAL_CLOCK_HIGH] = { &rules[RULE_SCL_HIGH], 20 },
	[SERIAL_CLOCK_LOW] = { &rules[RULE_SCL_LOW], 20 },
	[SERIAL_DATA_SETUP] = { &rules[RULE_SDA_SETUP], 10 },
	[SERIAL_DATA_HOLD] = { &rules[RULE_SDA_HOLD], 10 },
	[SERIAL_CS_SETUP] = { &rules[RULE_CS_SETUP], 60 },
	[SERIAL_CS_HOLD] = { &rules[RULE_CS_HOLD], 60 },
	[SERIAL_CS_HIGH] = { &rules[RULE_CS_HIGH], 40 },
};

/* Defaults that the datasheet does not give are 0. */
static const struct a035vl01_regs default_regs = {
	.sync = { A035VL01_SYNC_FIXED },
	.vcom = { 0, A035VL01_DEFAULT_VCOM },
	.gvdd = { A035VL01_DEFAULT_GVDD, A035VL01_DEFAULT_GVSS },
	.ngvdd = { A035VL01_DEFAULT_GVDD, A035VL01_DEFAULT_GVSS },
};

static const struct a035vl01_regs junk_regs = {
	.scan = { A035VL01_SCAN_MY | A035VL01_SCAN_MX },
	.sync = { A035VL01_SYNC_FIXED | A035VL01_SYNC_HV, 33, 11 },
	.vcom = { A035VL01_NOT_FROM_NVM, 0xee },
	.gvdd = { 0x33, A035VL01_NOT_FROM_NVM | 0x33 },
	.ngvdd = { 0xee, A035VL01_NOT_FROM_NVM | 0x2e },
	.gamma_positive = { [0 ... A035VL01_GAMMA_POINTS - 1] = 0x0a },
	.gamma_negative = { [0 ... A035VL01_GAMMA_POINTS - 1] = 0x05 },
};

/**
 * struct a035vl01_command - a command that the chip knows
 * @code: its low 8 bits
 * @obey: what it does, if it takes no parameters
 * @offset: where in struct a035vl01_regs its parameters go
 * @num_parameters: how many it takes
 * @needs_ic_2_0: the older IC lacks it
 * @reserved: bits of the first parameter that must keep their default
 * @widths: how many bits each parameter has, if not all 8; the rest are "don't care"
 * @required: the only values that are known to work, where F.3.1 is the sole source
 */
struct a035vl01_command {
	u8 code;
	void (*obey)(struct a035vl01_model *model);
	u8 offset;
	u8 num_parameters;
	bool needs_ic_2_0;
	u8 reserved;
	const u8 *widths;
	const u8 *required;
};

/* Stands for the latest command after a reset, so that a parameter is one too many. */
static const struct a035vl01_command no_command;

static s32 level(const struct a035vl01_model *model, unsigned int pin)
{
	return model->chip.nets[pin]->value;
}

/* Video and backlight */

static bool in_hv_mode(const struct a035vl01_model *model)
{
	return model->regs.sync[0] & A035VL01_SYNC_HV;
}

static void check_video(const struct a035vl01_model *model)
{
	const struct videomode *m = bench_video_mode();
	long htotal = video_h_total(m);
	long vtotal = video_v_total(m);
	long clock = level(model, PIN_DCLK);

	if (!clock || model->state < A035VL01_AWAKE)
		return;

	/*
	 * B.5.3 cuts its line rates to 0.1 kHz and rounds its frame rates. Measured
	 * any finer, the table's own slowest and fastest modes would be outside it.
	 */
	check_range(RULE_PIXEL_CLOCK, clock, 20000000, 30000000);
	check_range(RULE_LINE_RATE, rounddown(clock / htotal, 100), 24200, 31300);
	check_range(RULE_FRAME_RATE, DIV_ROUND_CLOSEST(clock, htotal * vtotal), 50, 65);

	check_range(RULE_H_TOTAL, htotal, 824, 956);
	check_equal(RULE_H_ACTIVE, m->hactive, A035VL01_WIDTH);
	check_range(RULE_H_FRONT_PORCH, m->hfront_porch, 2, 52);
	check_range(RULE_H_SYNC_WIDTH, m->hsync_len, 2, 52);
	check_range(RULE_H_BACK_PORCH, m->hback_porch, 2, 52);

	/* These four imply the limits on the vertical total. */
	check_equal(RULE_V_ACTIVE, m->vactive, A035VL01_HEIGHT);
	check_range(RULE_V_FRONT_PORCH, m->vfront_porch, 2, 4);
	check_range(RULE_V_SYNC_WIDTH, m->vsync_len, 2, 4);
	check_range(RULE_V_BACK_PORCH, m->vback_porch, 2, 4);

	check_equal(RULE_H_SYNC_POLARITY, !!(m->flags & DISPLAY_FLAGS_HSYNC_HIGH), 0);
	check_equal(RULE_V_SYNC_POLARITY, !!(m->flags & DISPLAY_FLAGS_VSYNC_HIGH), 0);

	/* HV mode ignores DE, and may be chosen at any time before the display is on. */
	if (model->state == A035VL01_DISPLAY_ON && !in_hv_mode(model))
		check_equal(RULE_DE_POLARITY, !(m->flags & DISPLAY_FLAGS_DE_LOW), 1);
}

static void update_picture(struct a035vl01_model *model)
{
	bool has_picture = model->state == A035VL01_DISPLAY_ON && level(model, PIN_DCLK);

	if (has_picture == model->has_picture)
		return;

	model->has_picture = has_picture;
	model->picture_ns = bench_now_ns();
	if (!model->inherited)
		check_never(has_picture ? RULE_LIT_WITHOUT_PICTURE :
					  RULE_PICTURE_LOST_WHILE_LIT, level(model, PIN_BACKLIGHT));
}

static void backlight_changed(struct a035vl01_model *model)
{
	if (!level(model, PIN_BACKLIGHT) || model->inherited)
		return;

	if (check_never(RULE_LIT_WITHOUT_PICTURE, !model->has_picture))
		check_wait(RULE_PICTURE_TO_BACKLIGHT, model->picture_ns,
			   FRAMES_BEFORE_LIGHT * bench_video_frame_ns());
}

static void dclk_changed(struct a035vl01_model *model)
{
	if (!level(model, PIN_DCLK) && !model->inherited) {
		check_never(RULE_DCLK_STOP_WHILE_AWAKE, model->state >= A035VL01_AWAKE);
		check_wait(RULE_SLEEP_IN_TO_DCLK_STOP, model->sleep_in_ns, DISCHARGE_NS);
	}

	check_video(model);
	update_picture(model);
}

static u32 a035vl01_glass(struct bench_chip *chip, unsigned int x, unsigned int y)
{
	struct a035vl01_model *model = container_of(chip, struct a035vl01_model, chip);
	const struct videomode *mode = bench_video_mode();
	const struct a035vl01_regs *regs = &model->regs;
	int column = regs->scan[0] & A035VL01_SCAN_MX ? A035VL01_WIDTH - 1 - x : x;
	int row = regs->scan[0] & A035VL01_SCAN_MY ? A035VL01_HEIGHT - 1 - y : y;

	if (!level(model, PIN_BACKLIGHT))
		return 0;
	if (!model->has_picture)
		return A035VL01_BLANK;

	/* Without DE, the chip finds the first pixel by counting from the syncs. */
	if (in_hv_mode(model)) {
		column += regs->sync[1] - video_h_start(mode);
		row += regs->sync[2] - video_v_start(mode);
	}

	return bench_video_pixel(column, row);
}

/* [A] The "2-dot function" of F.3.1 is the inversion, and pairs the rows from the first. */
static bool a035vl01_get_drive(struct bench_chip *chip, struct bench_drive *drive)
{
	struct a035vl01_model *model = container_of(chip, struct a035vl01_model, chip);

	drive->vcom_uv = a035vl01_vcom_uv(&model->regs);
	drive->inversion = model->regs.two_dot[1] ? BENCH_TWO_DOT_INVERSION : BENCH_DOT_INVERSION;

	return true;
}

/* Power states */

static void note_state(const struct a035vl01_model *model)
{
	static const char * const names[] = {
		[A035VL01_OFF] = "off",
		[A035VL01_RESET] = "reset",
		[A035VL01_ASLEEP] = "asleep",
		[A035VL01_AWAKE] = "awake",
		[A035VL01_DISPLAY_ON] = "display on",
	};

	bench_note("chip", names[model->state]);
}

static void set_state(struct a035vl01_model *model, enum a035vl01_state state)
{
	if (state == model->state)
		return;

	model->state = state;
	note_state(model);
	check_video(model);
	update_picture(model);
}

static void set_busy(struct a035vl01_model *model, enum rule_id rule, s64 ns)
{
	model->busy_rule = rule;
	model->busy_since_ns = bench_now_ns();
	model->busy_for_ns = ns;
}

/* Every kind of reset does the same, and only the state that it leaves differs. */
static void reset_into(struct a035vl01_model *model, enum a035vl01_state state)
{
	set_state(model, state);

	model->regs = default_regs;
	model->command = &no_command;
	model->num_parameters = 0;
	model->sleep_in_ns = NEVER;
	model->busy_since_ns = NEVER;
	model->inherited = false;
}

static bool has_power(const struct a035vl01_model *model)
{
	return level(model, PIN_VDD) && level(model, PIN_VDDIO);
}

static bool reset_is_asserted(const struct a035vl01_model *model)
{
	return model->has_reset_line && !level(model, PIN_RESET);
}

/* Returns the state that the supplies bring the chip up in. */
static enum a035vl01_state start_up(struct a035vl01_model *model)
{
	model->powered_ns = bench_now_ns();
	if (reset_is_asserted(model))
		return A035VL01_RESET;

	set_busy(model, RULE_SUPPLY_TO_COMMAND, START_UP_NS);

	return A035VL01_ASLEEP;
}

static void check_voltages(const struct a035vl01_model *model)
{
	if (level(model, PIN_VDD))
		check_range(RULE_VDD_VOLTAGE, level(model, PIN_VDD), 3100000, 3500000);
	if (level(model, PIN_VDDIO))
		check_range(RULE_VDDIO_VOLTAGE, level(model, PIN_VDDIO), 1650000, 3600000);
}

static void check_power_on(const struct a035vl01_model *model)
{
	s64 skew = model->chip.nets[PIN_VDD]->rose_ns - model->chip.nets[PIN_VDDIO]->rose_ns;

	if (!model->standing_rails)
		check_at_most(RULE_SUPPLY_SKEW, abs(skew), SUPPLY_SKEW_NS);
	if (model->has_reset_line)
		check_never(RULE_SUPPLY_ON_WITHOUT_RESET, !reset_is_asserted(model));
}

static void check_power_off(const struct a035vl01_model *model)
{
	if (model->inherited)
		return;

	check_never(RULE_SUPPLY_OFF_WHILE_AWAKE, model->state >= A035VL01_AWAKE);
	check_wait(RULE_SLEEP_IN_TO_SUPPLY_OFF, model->sleep_in_ns, DISCHARGE_NS);

	if (model->has_reset_line &&
	    check_never(RULE_SUPPLY_OFF_WITHOUT_RESET, !reset_is_asserted(model)))
		check_wait(RULE_RESET_TO_SUPPLY_OFF, model->chip.nets[PIN_RESET]->fell_ns,
			   RESET_TO_OFF_NS);
}

static void supply_changed(struct a035vl01_model *model, unsigned int pin)
{
	if (!level(model, pin))
		model->standing_rails &= ~BIT(pin);

	check_voltages(model);

	if (has_power(model) && model->state == A035VL01_OFF) {
		check_power_on(model);
		set_state(model, start_up(model));
	} else if (!has_power(model) && model->state != A035VL01_OFF) {
		check_power_off(model);
		reset_into(model, A035VL01_OFF);
	}
}

static void reset_asserted(struct a035vl01_model *model)
{
	if (!model->inherited) {
		check_never(RULE_RESET_WHILE_AWAKE, model->state >= A035VL01_AWAKE);
		check_wait(RULE_SLEEP_IN_TO_RESET, model->sleep_in_ns,
			   DISCHARGE_NS + DISCHARGE_TO_RESET_NS);
	}

	reset_into(model, A035VL01_RESET);
}

static void reset_released(struct a035vl01_model *model)
{
	s64 asserted_ns = model->chip.nets[PIN_RESET]->fell_ns;

	check_wait(RULE_SUPPLY_TO_RESET_RELEASE, model->powered_ns, SUPPLY_TO_RELEASE_NS);
	if (asserted_ns >= model->powered_ns)
		check_wait(RULE_RESET_PULSE, asserted_ns, RESET_PULSE_NS);

	set_state(model, A035VL01_ASLEEP);
	set_busy(model, RULE_RESET_TO_COMMAND, START_UP_NS);
}

static void reset_changed(struct a035vl01_model *model)
{
	if (!model->has_reset_line || model->state == A035VL01_OFF)
		return;

	if (reset_is_asserted(model))
		reset_asserted(model);
	else if (model->state == A035VL01_RESET)
		reset_released(model);
}

/* Commands */

static void soft_reset(struct a035vl01_model *model)
{
	reset_into(model, A035VL01_ASLEEP);
	set_busy(model, RULE_SOFT_RESET_TO_COMMAND, SOFT_RESET_NS);
}

static void sleep_in(struct a035vl01_model *model)
{
	if (model->state >= A035VL01_AWAKE)
		model->sleep_in_ns = bench_now_ns();

	set_state(model, A035VL01_ASLEEP);
	set_busy(model, RULE_SLEEP_IN_TO_COMMAND, SLEEP_IN_NS);
}

/* Nothing says that display-on outlasts sleep, so here it does not. */
static void sleep_out(struct a035vl01_model *model)
{
	if (model->state == A035VL01_ASLEEP) {
		if (!model->inherited)
			check_never(RULE_SLEEP_OUT_WITHOUT_DCLK, !level(model, PIN_DCLK));
		check_wait(RULE_SLEEP_IN_TO_SLEEP_OUT, model->sleep_in_ns, SHORTEST_SLEEP_NS);
		model->sleep_in_ns = NEVER;
		set_state(model, A035VL01_AWAKE);
	}

	set_busy(model, RULE_SLEEP_OUT_TO_COMMAND, SLEEP_OUT_NS);
}

static void display_off(struct a035vl01_model *model)
{
	if (model->state == A035VL01_DISPLAY_ON)
		set_state(model, A035VL01_AWAKE);
}

static u8 first_missing_setting(const struct a035vl01_regs *regs);

static void display_on(struct a035vl01_model *model)
{
	if (model->state != A035VL01_AWAKE)
		return;

	check_equal(RULE_MISSING_SETTING, first_missing_setting(&model->regs), 0);
	set_state(model, A035VL01_DISPLAY_ON);
}

static const u8 gamma_widths[A035VL01_GAMMA_POINTS] = {
	6, 6, 6, 5, 5, 5, 4, 4, 4, 4, 5, 5, 5, 6, 6, 6
};

#define WRITES(reg, count) .offset = offsetof(struct a035vl01_regs, reg), .num_parameters = (count)

static const struct a035vl01_command commands[] = {
	/* B.6.2 */
	{ 0x01, soft_reset },
	{ 0x10, sleep_in },
	{ 0x11, sleep_out },
	{ 0x28, display_off },
	{ 0x29, display_on },
	{ 0x36, WRITES(scan, 1), .needs_ic_2_0 = true, .reserved = 0x3f },
	{ 0xb1, WRITES(sync, 3), .needs_ic_2_0 = true, .reserved = 0xfd },
	{ 0xc5, WRITES(vcom, 2) },
	{ 0xc6, WRITES(gvdd, 2) },
	{ 0xc7, WRITES(ngvdd, 2) },
	{ 0xe0, WRITES(gamma_positive, 16), .widths = gamma_widths },
	{ 0xe1, WRITES(gamma_negative, 16), .widths = gamma_widths },

	/* F.3.1. Rows 18, 21, 22 and 63 each lack a digit, and follow SHPI's firmware. */
	{ 0xc1, WRITES(gate_levels, 4), .required = (const u8[]){ 0xa8, 0xb1, 0x45, 0x04 } },
	{ 0xbd, WRITES(precharge, 1), .required = (const u8[]){ 0x02 } },
	{ 0xf2, WRITES(gamma_source, 3), .required = (const u8[]){ 0x00, 0x00, 0x82 } },
	{ 0x26, WRITES(gamma_enable, 1), .required = (const u8[]){ 0x08 } },
	{ 0xfd, WRITES(two_dot, 2), .required = (const u8[]){ 0x00, 0x08 } },
};

/* Returns its command's code, or 0. */
static u8 first_missing_setting(const struct a035vl01_regs *regs)
{
	const struct a035vl01_command *command;

	for (command = commands; command < commands + ARRAY_SIZE(commands); command++)
		if (command->required && memcmp((const u8 *)regs + command->offset,
						command->required, command->num_parameters))
			return command->code;

	return 0;
}

static const struct a035vl01_command *find_command(const struct a035vl01_model *model, u8 code)
{
	const struct a035vl01_command *command;

	for (command = commands; command < commands + ARRAY_SIZE(commands); command++)
		if (command->code == code && !(command->needs_ic_2_0 && model->ic_1_0))
			return command;

	return NULL;
}

static void receive_command(struct a035vl01_model *model, u8 code)
{
	const struct a035vl01_command *command = find_command(model, code);
	char text[4];

	/* Chip select ends no command, so a shortage shows only now. */
	if (model->command && model->num_parameters <= model->command->num_parameters)
		check_equal(RULE_PARAMETER_COUNT, model->num_parameters,
			    model->command->num_parameters);

	check_wait(model->busy_rule, model->busy_since_ns, model->busy_for_ns);
	model->busy_since_ns = NEVER;

	snprintf(text, sizeof(text), "%02Xh", code);
	bench_note("command", text);

	/* 00h is what padding looks like. Other chips ignore it; this one is not known to. */
	check_never(RULE_NULL_COMMAND, !code);
	check_equal(RULE_UNKNOWN_COMMAND, command ? 0 : code, 0);

	model->command = command;
	model->num_parameters = 0;
	if (command && command->obey)
		command->obey(model);
}

static void receive_parameter(struct a035vl01_model *model, u8 value)
{
	const struct a035vl01_command *command = model->command;
	unsigned int index = model->num_parameters++;

	if (!command)
		return;

	if (index >= command->num_parameters) {
		check_equal(RULE_PARAMETER_COUNT, model->num_parameters, command->num_parameters);
		return;
	}

	if (!index && command->reserved)
		check_equal(RULE_RESERVED_BITS, value & command->reserved,
			    ((const u8 *)&default_regs)[command->offset] & command->reserved);
	if (command->widths)
		value &= BIT(command->widths[index]) - 1;

	((u8 *)&model->regs)[command->offset + index] = value;
}

static void receive_word(struct a035vl01_model *model, u16 word)
{
	if (model->num_words < A035VL01_LOG_SIZE)
		model->words[model->num_words] = word;
	model->num_words++;

	if (!check_never(RULE_WRITE_WHILE_OFF, model->state == A035VL01_OFF) ||
	    !check_never(RULE_WRITE_IN_RESET, model->state == A035VL01_RESET))
		return;

	if (word & A035VL01_PARAMETER)
		receive_parameter(model, word);
	else
		receive_command(model, word);
}

/* The bits of an unfinished word are assumed to be dropped when chip select rises. */
static void bus_changed(struct a035vl01_model *model)
{
	struct serial_decoder *bus = &model->bus;

	if (serial_decode(bus) != SERIAL_BIT)
		return;

	model->longest_frame = max(model->longest_frame, bus->num_bits);
	if (bus->num_bits % WORD_BITS == 0)
		receive_word(model, bus->bits & GENMASK(WORD_BITS - 1, 0));
}

/* The device */

static void a035vl01_pin_changed(struct bench_chip *chip, unsigned int pin)
{
	struct a035vl01_model *model = container_of(chip, struct a035vl01_model, chip);

	switch (pin) {
	case PIN_VDD:
	case PIN_VDDIO:
		supply_changed(model, pin);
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

const struct bench_chip_type a035vl01_type = {
	.width = A035VL01_WIDTH,
	.height = A035VL01_HEIGHT,
	.pins = pins,
	.num_pins = ARRAY_SIZE(pins),
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.pin_changed = a035vl01_pin_changed,
	.glass = a035vl01_glass,
	.get_drive = a035vl01_get_drive,
};
EXPORT_SYMBOL_GPL(a035vl01_type);

static void inherit_from_boot_loader(struct a035vl01_model *model)
{
	model->inherited = true;
	model->state = A035VL01_DISPLAY_ON;
	model->powered_ns = NEVER;
	model->regs = junk_regs;
	if (model->ic_1_0) {
		memcpy(model->regs.scan, default_regs.scan, sizeof(default_regs.scan));
		memcpy(model->regs.sync, default_regs.sync, sizeof(default_regs.sync));
	}
	update_picture(model);
}

static int a035vl01_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct a035vl01_model *model;
	struct bench_net **nets;
	int ret;

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;

	model->has_reset_line = !device_property_read_bool(dev, "tft-bench,no-reset-line");
	model->ic_1_0 = device_property_read_bool(dev, "tft-bench,ic-1-0");
	reset_into(model, A035VL01_OFF);

	ret = devm_bench_chip_add(dev, &model->chip, &a035vl01_type);
	if (ret)
		return ret;

	nets = model->chip.nets;
	serial_decoder_init(&model->bus, bus_limits, nets[PIN_CS], nets[PIN_SCL], nets[PIN_SDA]);

	if (level(model, PIN_VDD))
		model->standing_rails |= BIT(PIN_VDD);
	if (level(model, PIN_VDDIO))
		model->standing_rails |= BIT(PIN_VDDIO);
	check_voltages(model);

	if (device_property_read_bool(dev, "tft-bench,left-awake")) {
		if (!has_power(model) || reset_is_asserted(model))
			return dev_err_probe(dev, -EINVAL,
					     "left-awake needs both rails up and reset high\n");
		inherit_from_boot_loader(model);
	} else if (has_power(model)) {
		model->state = start_up(model);
	}
	note_state(model);

	return 0;
}

static const struct of_device_id a035vl01_of_match[] = {
	{ .compatible = "tft-bench,auo-a035vl01" },
	{ }
};
MODULE_DEVICE_TABLE(of, a035vl01_of_match);

static struct platform_driver a035vl01_driver = {
	.probe = a035vl01_probe,
	.driver = {
		.name = "auo-a035vl01-model",
		.of_match_table = a035vl01_of_match,
	},
};
module_platform_driver(a035vl01_driver);

MODULE_DESCRIPTION("Model of the AUO A035VL01 V4 panel");
MODULE_LICENSE("GPL");

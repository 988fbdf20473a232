// SPDX-License-Identifier: GPL-2.0-only
/* Section numbers are those of AUO's specification for the B156XW02 V3, version 1.4. */

#include <linux/bitops.h>
#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "bench/trace.h"
#include "bench/video.h"
#include "bench/video-sums.h"
#include "model.h"

#define MODEL_RULES "panels/b156xw02/model/rules.h"
#include "bench/model.h"

/* 6.5 */
#define T2_MAX_NS		(50 * NSEC_PER_MSEC)
#define T3_MIN_NS		(200 * NSEC_PER_MSEC)
#define T4_MIN_NS		(200 * NSEC_PER_MSEC)
#define T5_MAX_NS		(50 * NSEC_PER_MSEC)
#define T7_MIN_NS		(500 * NSEC_PER_MSEC)
#define T8_T11_MIN_NS		(10 * NSEC_PER_MSEC)
#define T9_T10_MIN_NS		(10 * NSEC_PER_MSEC)
#define T9_T10_MAX_NS		(180 * NSEC_PER_MSEC)

enum { PIN_VDD, PIN_VEDID, PIN_VLED, PIN_LVDS, PIN_PWM, PIN_DUTY, PIN_ENABLE };

static const struct bench_pin pins[] = {
	[PIN_VDD] = { "vdd", BENCH_RAIL },
	[PIN_VEDID] = { "vedid", BENCH_RAIL },
	[PIN_VLED] = { "vled", BENCH_RAIL },
	[PIN_LVDS] = { "dclk", BENCH_CLOCK },
	[PIN_PWM] = { "pwm", BENCH_CLOCK },
	[PIN_DUTY] = { "pwm-duty", BENCH_PPM },
	[PIN_ENABLE] = { "backlight", BENCH_LOGIC },
};

static s32 level(const struct b156xw02_model *model, unsigned int pin)
{
	return model->chip.nets[pin]->value;
}

static bool is_standing(const struct b156xw02_model *model, unsigned int pin)
{
	return model->standing_pins & BIT(pin);
}

static s64 rose_ns(const struct b156xw02_model *model, unsigned int pin)
{
	return is_standing(model, pin) ? NEVER : model->chip.nets[pin]->rose_ns;
}

static void check_deadline(enum rule_id rule, s64 since_ns, s64 max_ns)
{
	if (since_ns != NEVER)
		check_at_most(rule, bench_now_ns() - since_ns, max_ns);
}

/* Levels */

static void check_pwm(const struct b156xw02_model *model)
{
	if (!level(model, PIN_PWM))
		return;

	check_range(RULE_PWM_FREQUENCY, level(model, PIN_PWM), 700, 2000);
	check_at_least(RULE_PWM_DUTY, level(model, PIN_DUTY), 50000);
}

static void check_v3_timing(s32 clock_hz, const struct videomode *mode)
{
	int h_total = video_h_total(mode), v_total = video_v_total(mode);
	bool kept = check_range(RULE_PIXEL_CLOCK, clock_hz, 65000000, 72000000);

	/* These imply the limits on the blanking. */
	kept &= check_range(RULE_H_TOTAL, h_total, 1396, 2047);
	kept &= check_range(RULE_V_TOTAL, v_total, 776, 1023);

	/* The rate follows from those three, so one mistake would be reported twice. */
	if (kept)
		check_at_least(RULE_FRAME_RATE, clock_hz / (h_total * v_total), 50);
}

/* The panel goes by DE alone (6.4.1), so the syncs and the porches are free. */
static void check_video(const struct b156xw02_model *model)
{
	const struct videomode *mode = bench_video_mode();

	if (!level(model, PIN_LVDS) || !level(model, PIN_VDD))
		return;

	if (!model->other_model)
		check_v3_timing(level(model, PIN_LVDS), mode);

	check_equal(RULE_H_ACTIVE, mode->hactive, B156XW02_WIDTH);
	check_equal(RULE_V_ACTIVE, mode->vactive, B156XW02_HEIGHT);
	check_equal(RULE_DE_POLARITY, !(mode->flags & DISPLAY_FLAGS_DE_LOW), 1);

	/* JEIDA's 24 bits differ only by a fourth pair, which is left open. */
	if (bench_video_format() != MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA)
		check_equal(RULE_BUS_FORMAT, bench_video_format(), MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
}

static void check_level(const struct b156xw02_model *model, unsigned int pin)
{
	s32 value = level(model, pin);

	if (!value)
		return;

	switch (pin) {
	case PIN_VDD:
		check_range(RULE_VDD_VOLTAGE, value, 3000000, 3600000);
		check_video(model);
		break;
	case PIN_VEDID:
		check_range(RULE_VEDID_VOLTAGE, value, 3000000, 3600000);
		break;
	case PIN_VLED:
		check_range(RULE_VLED_VOLTAGE, value, 6000000, 21000000);
		break;
	case PIN_LVDS:
		check_video(model);
		break;
	case PIN_PWM:
	case PIN_DUTY:
		check_pwm(model);
		break;
	}
}

/* Order: each is true if the signal is off, or has what must come before it. */

static bool check_lvds_has_vdd(const struct b156xw02_model *model)
{
	return check_never(RULE_LVDS_WITHOUT_VDD, level(model, PIN_LVDS) && !level(model, PIN_VDD));
}

static bool check_pwm_has_vled(const struct b156xw02_model *model)
{
	return check_never(RULE_PWM_WITHOUT_VLED, level(model, PIN_PWM) && !level(model, PIN_VLED));
}

static bool check_enable_has_pwm(const struct b156xw02_model *model)
{
	return check_never(RULE_ENABLE_WITHOUT_PWM,
			   level(model, PIN_ENABLE) && !level(model, PIN_PWM));
}

static bool check_light_has_picture(const struct b156xw02_model *model)
{
	return check_never(RULE_LIT_WITHOUT_PICTURE,
			   model->lit && model->state != B156XW02_PICTURE);
}

/* VDD and LVDS */

static void vdd_rose(struct b156xw02_model *model)
{
	check_wait(RULE_OFF_TIME, model->vdd_off_ns, T7_MIN_NS);
	model->lvds_since_vdd = level(model, PIN_LVDS);
}

static void vdd_fell(struct b156xw02_model *model)
{
	model->vdd_off_ns = bench_now_ns();
	if (!check_lvds_has_vdd(model) || is_standing(model, PIN_VDD))
		return;

	if (model->lvds_since_vdd)
		check_deadline(RULE_LVDS_OFF_TO_VDD_OFF, model->chip.nets[PIN_LVDS]->fell_ns,
			       T5_MAX_NS);
	else
		check_deadline(RULE_VDD_HELD_WITHOUT_LVDS, rose_ns(model, PIN_VDD), T2_MAX_NS);
}

/* 6.5 sets no limit on a pause in LVDS, so T2 concerns its first start alone. */
static void lvds_started(struct b156xw02_model *model)
{
	if (check_lvds_has_vdd(model) && !model->lvds_since_vdd)
		check_deadline(RULE_VDD_TO_LVDS, rose_ns(model, PIN_VDD), T2_MAX_NS);
	model->lvds_since_vdd = true;
}

/* The LED driver */

static void check_pwm_enable_gap(enum rule_id rule, s64 since_ns)
{
	if (check_wait(rule, since_ns, T9_T10_MIN_NS))
		check_deadline(rule, since_ns, T9_T10_MAX_NS);
}

static void pwm_started(struct b156xw02_model *model)
{
	if (check_pwm_has_vled(model))
		check_wait(RULE_VLED_TO_PWM, rose_ns(model, PIN_VLED), T8_T11_MIN_NS);
	model->pwm_on_ns = level(model, PIN_ENABLE) ? NEVER : bench_now_ns();
	model->enable_off_ns = NEVER;
}

/* T9 ends at the first rise, so the pin may blink while the PWM runs on. */
static void enable_rose(struct b156xw02_model *model)
{
	if (check_enable_has_pwm(model))
		check_pwm_enable_gap(RULE_PWM_TO_ENABLE, model->pwm_on_ns);
	model->pwm_on_ns = NEVER;
}

static void pwm_stopped(struct b156xw02_model *model)
{
	if (check_enable_has_pwm(model))
		check_pwm_enable_gap(RULE_ENABLE_OFF_TO_PWM_OFF, model->enable_off_ns);
	model->pwm_off_ns = bench_now_ns();
}

static void vled_fell(struct b156xw02_model *model)
{
	if (check_pwm_has_vled(model))
		check_wait(RULE_PWM_OFF_TO_VLED_OFF, model->pwm_off_ns, T8_T11_MIN_NS);
}

/* The picture and the light */

static enum b156xw02_state state_of(const struct b156xw02_model *model)
{
	if (!level(model, PIN_VDD))
		return B156XW02_OFF;

	return level(model, PIN_LVDS) ? B156XW02_PICTURE : B156XW02_POWERED;
}

static bool leds_are_lit(const struct b156xw02_model *model)
{
	return level(model, PIN_VLED) && level(model, PIN_PWM) && level(model, PIN_ENABLE);
}

static void note_state(const struct b156xw02_model *model)
{
	static const char * const names[] = {
		[B156XW02_OFF] = "off",
		[B156XW02_POWERED] = "powered",
		[B156XW02_PICTURE] = "picture",
	};

	bench_note("chip", names[model->state]);
}

static void update_state(struct b156xw02_model *model)
{
	enum b156xw02_state before = model->state;

	model->state = state_of(model);
	if (model->state == before)
		return;

	note_state(model);
	if (model->state == B156XW02_PICTURE)
		model->picture_ns = bench_now_ns();
	else if (before == B156XW02_PICTURE && check_never(RULE_PICTURE_LOST_WHILE_LIT, model->lit))
		check_wait(RULE_BACKLIGHT_OFF_TO_LVDS_OFF, model->dark_ns, T4_MIN_NS);
}

static void update_light(struct b156xw02_model *model)
{
	if (model->lit == leds_are_lit(model))
		return;

	model->lit = !model->lit;
	if (!model->lit)
		model->dark_ns = bench_now_ns();
	else if (check_light_has_picture(model))
		check_wait(RULE_LVDS_TO_BACKLIGHT, model->picture_ns, T3_MIN_NS);
}

static u32 b156xw02_glass(struct bench_chip *chip, unsigned int x, unsigned int y)
{
	struct b156xw02_model *model = container_of(chip, struct b156xw02_model, chip);

	if (!model->lit)
		return 0;

	return model->state == B156XW02_PICTURE ? bench_video_pixel(x, y) : B156XW02_BLANK;
}

/* The device */

static void pin_rose(struct b156xw02_model *model, unsigned int pin)
{
	model->live_pins |= BIT(pin);

	switch (pin) {
	case PIN_VDD:
		vdd_rose(model);
		break;
	case PIN_LVDS:
		lvds_started(model);
		break;
	case PIN_PWM:
		pwm_started(model);
		break;
	case PIN_ENABLE:
		enable_rose(model);
		break;
	}
}

static void pin_fell(struct b156xw02_model *model, unsigned int pin)
{
	switch (pin) {
	case PIN_VDD:
		vdd_fell(model);
		break;
	case PIN_VEDID:
		b156xw02_rom_lost_power(&model->rom);
		break;
	case PIN_VLED:
		vled_fell(model);
		break;
	case PIN_PWM:
		pwm_stopped(model);
		break;
	case PIN_DUTY:
		check_pwm(model);
		break;
	case PIN_ENABLE:
		model->enable_off_ns = bench_now_ns();
		break;
	}

	model->live_pins &= ~BIT(pin);
	model->standing_pins &= ~BIT(pin);
}

static void b156xw02_pin_changed(struct bench_chip *chip, unsigned int pin)
{
	struct b156xw02_model *model = container_of(chip, struct b156xw02_model, chip);

	check_level(model, pin);

	if (!level(model, pin))
		pin_fell(model, pin);
	else if (!(model->live_pins & BIT(pin)))
		pin_rose(model, pin);

	update_state(model);
	update_light(model);
}

const struct bench_chip_type b156xw02_type = {
	.width = B156XW02_WIDTH,
	.height = B156XW02_HEIGHT,
	.pins = pins,
	.num_pins = ARRAY_SIZE(pins),
	.rules = rules,
	.num_rules = ARRAY_SIZE(rules),
	.pin_changed = b156xw02_pin_changed,
	.glass = b156xw02_glass,
};
EXPORT_SYMBOL_GPL(b156xw02_type);

/* Whatever is on at probe has been on for long, and starts no wait. */
static void take_stock(struct b156xw02_model *model)
{
	unsigned int pin;

	for (pin = 0; pin < ARRAY_SIZE(pins); pin++) {
		if (level(model, pin))
			model->live_pins |= BIT(pin);
		check_level(model, pin);
	}
	model->standing_pins = model->live_pins;
	model->state = state_of(model);
	model->lit = leds_are_lit(model);
	note_state(model);

	/* A boot loader may have dropped VDD a moment ago. */
	model->vdd_off_ns = bench_now_ns();
	model->picture_ns = NEVER;
	model->dark_ns = NEVER;
	model->pwm_on_ns = NEVER;
	model->pwm_off_ns = NEVER;
	model->enable_off_ns = NEVER;

	check_lvds_has_vdd(model);
	check_pwm_has_vled(model);
	check_enable_has_pwm(model);
	check_light_has_picture(model);
}

static int b156xw02_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct b156xw02_model *model;
	int ret;

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;

	model->other_model = device_property_read_bool(dev, "tft-bench,other-model");

	ret = devm_bench_chip_add(dev, &model->chip, &b156xw02_type);
	if (ret)
		return ret;

	take_stock(model);

	ret = devm_b156xw02_rom_add(dev, &model->rom, model->chip.nets[PIN_VEDID],
				    &rules[RULE_ROM_WRITE]);
	if (ret)
		return ret;

	model->rom.absent = device_property_read_bool(dev, "tft-bench,no-rom");

	return 0;
}

static const struct of_device_id b156xw02_of_match[] = {
	{ .compatible = "tft-bench,auo-b156xw02-v3" },
	{ }
};
MODULE_DEVICE_TABLE(of, b156xw02_of_match);

static struct platform_driver b156xw02_driver = {
	.probe = b156xw02_probe,
	.driver = {
		.name = "auo-b156xw02-model",
		.of_match_table = b156xw02_of_match,
	},
};
module_platform_driver(b156xw02_driver);

MODULE_DESCRIPTION("Model of the AUO B156XW02 V3 panel");
MODULE_LICENSE("GPL");

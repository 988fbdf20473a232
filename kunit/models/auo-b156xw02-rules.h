/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the AUO B156XW02 V3 demands; for its model alone to include.
 *
 * Our copy of the datasheet has the table of 6.5 but has lost its figure. So
 * every limit there is the datasheet's, and the mark on a T rule says how we
 * know which two events it lies between.
 *
 * T6 is the fall time of VDD, and T1 and T12 are rise times. The bench's rails
 * switch in no time, so these have no rule, and nor has the note on T3 + T5 + T6.
 */

#ifndef AUO_B156XW02_RULES_H
#define AUO_B156XW02_RULES_H

#include "../bench/rule.h"

enum b156xw02_rule_id {
	RULE_VDD_VOLTAGE,
	RULE_VEDID_VOLTAGE,
	RULE_VLED_VOLTAGE,
	RULE_VDD_TO_LVDS,
	RULE_VDD_HELD_WITHOUT_LVDS,
	RULE_LVDS_OFF_TO_VDD_OFF,
	RULE_OFF_TIME,
	RULE_LVDS_WITHOUT_VDD,
	RULE_LVDS_TO_BACKLIGHT,
	RULE_BACKLIGHT_OFF_TO_LVDS_OFF,
	RULE_BACKLIGHT_WITHOUT_PICTURE,
	RULE_PICTURE_LOST_WHILE_LIT,
	RULE_VLED_TO_PWM,
	RULE_PWM_TO_ENABLE,
	RULE_ENABLE_OFF_TO_PWM_OFF,
	RULE_PWM_OFF_TO_VLED_OFF,
	RULE_PWM_WITHOUT_VLED,
	RULE_ENABLE_WITHOUT_PWM,
	RULE_PWM_FREQUENCY,
	RULE_PWM_DUTY,
	RULE_PIXEL_CLOCK,
	RULE_H_TOTAL,
	RULE_V_TOTAL,
	RULE_FRAME_RATE,
	RULE_H_ACTIVE,
	RULE_V_ACTIVE,
	RULE_DE_POLARITY,
	RULE_BUS_FORMAT,
	RULE_ROM_WRITE,
};

static const struct bench_rule rules[] = {
	/* Rails. 6.3.2 gives VEDID no tolerance. */
	[RULE_VDD_VOLTAGE] = { "vdd-voltage", BENCH_MICROVOLT, "[D] 5.1.1 VDD" },
	[RULE_VEDID_VOLTAGE] = { "vedid-voltage", BENCH_MICROVOLT, "[A] 6.3.2, with VDD's range" },
	[RULE_VLED_VOLTAGE] = { "vled-voltage", BENCH_MICROVOLT, "[D] 5.2.2 VLED" },

	/* VDD and LVDS */
	[RULE_VDD_TO_LVDS] = { "vdd-to-lvds", BENCH_NS, "[F] 6.5 T2" },
	[RULE_VDD_HELD_WITHOUT_LVDS] = { "vdd-held-without-lvds", BENCH_NS, "[F] 6.5 T2" },
	[RULE_LVDS_OFF_TO_VDD_OFF] = { "lvds-off-to-vdd-off", BENCH_NS, "[F] 6.5 T5" },
	[RULE_OFF_TIME] = { "off-time", BENCH_NS, "[F] 6.5 T7" },
	[RULE_LVDS_WITHOUT_VDD] = { "lvds-without-vdd", BENCH_COUNT, "[D] 5.1.2, 6.5" },

	/* The picture and the light */
	[RULE_LVDS_TO_BACKLIGHT] = { "lvds-to-backlight", BENCH_NS, "[F] 6.5 T3" },
	[RULE_BACKLIGHT_OFF_TO_LVDS_OFF] = { "backlight-off-to-lvds-off", BENCH_NS, "[F] 6.5 T4" },
	[RULE_BACKLIGHT_WITHOUT_PICTURE] = {
		"backlight-without-picture", BENCH_COUNT, "[F] 6.5 T3"
	},
	[RULE_PICTURE_LOST_WHILE_LIT] = { "picture-lost-while-lit", BENCH_COUNT, "[F] 6.5 T4" },

	/* The LED driver: VLED, PWM and enable come on in that order, and go off in reverse. */
	[RULE_VLED_TO_PWM] = { "vled-to-pwm", BENCH_NS, "[A] 6.5 T8" },
	[RULE_PWM_TO_ENABLE] = { "pwm-to-led-enable", BENCH_NS, "[A] 6.5 T9" },
	[RULE_ENABLE_OFF_TO_PWM_OFF] = { "led-disable-to-pwm-off", BENCH_NS, "[A] 6.5 T10" },
	[RULE_PWM_OFF_TO_VLED_OFF] = { "pwm-off-to-vled-off", BENCH_NS, "[A] 6.5 T11" },
	[RULE_PWM_WITHOUT_VLED] = { "pwm-without-vled", BENCH_COUNT, "[A] 6.5 T8, T11" },
	[RULE_ENABLE_WITHOUT_PWM] = { "led-enable-without-pwm", BENCH_COUNT, "[A] 6.5 T9, T10" },
	[RULE_PWM_FREQUENCY] = { "pwm-frequency", BENCH_HZ, "[D] 5.2.2 FPWM" },
	[RULE_PWM_DUTY] = { "pwm-duty", BENCH_PERCENT_PPM, "[D] 5.2.2 Duty" },

	/* Video. A polarity is the signal's active level. */
	[RULE_PIXEL_CLOCK] = { "pixel-clock", BENCH_HZ, "[D] 6.4.1 1/TClock" },
	[RULE_H_TOTAL] = { "h-total", BENCH_COUNT, "[D] 6.4.1 TH" },
	[RULE_V_TOTAL] = { "v-total", BENCH_COUNT, "[D] 6.4.1 TV" },
	[RULE_FRAME_RATE] = { "frame-rate", BENCH_HZ, "[D] 6.4.1" },
	[RULE_H_ACTIVE] = { "h-active", BENCH_COUNT, "[D] 6.4.1 THD" },
	[RULE_V_ACTIVE] = { "v-active", BENCH_COUNT, "[D] 6.4.1 TVD" },
	[RULE_DE_POLARITY] = { "de-polarity", BENCH_COUNT, "[D] 6.2 DE" },
	[RULE_BUS_FORMAT] = { "bus-format", BENCH_CODE, "[D] 6.3.2 RxOIN0 to RxOIN2" },

	/* Counts the bytes after the offset. */
	[RULE_ROM_WRITE] = { "edid-rom-write", BENCH_COUNT, "[A] the EDID is read-only" },
};

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the AUO B156XW02 V3 demands. bench/model.h turns this list into a table.
 *
 * Our copy of the datasheet has the table of 6.5 but has lost its figure. So
 * every limit there is the datasheet's, and the mark on a T rule says how we
 * know which two events it lies between.
 *
 * T6 is the fall time of VDD, and T1 and T12 are rise times. The bench's rails
 * switch in no time, so these have no rule, and nor has the note on T3 + T5 + T6.
 */

/* Rails. 6.3.2 gives VEDID no tolerance. */
RULE(RULE_VDD_VOLTAGE, "vdd-voltage", BENCH_MICROVOLT, "[D] 5.1.1 VDD")
RULE(RULE_VEDID_VOLTAGE, "vedid-voltage", BENCH_MICROVOLT, "[A] 6.3.2, with VDD's range")
RULE(RULE_VLED_VOLTAGE, "vled-voltage", BENCH_MICROVOLT, "[D] 5.2.2 VLED")

/* VDD and LVDS */
RULE(RULE_VDD_TO_LVDS, "vdd-to-lvds", BENCH_NS, "[F] 6.5 T2")
RULE(RULE_VDD_HELD_WITHOUT_LVDS, "vdd-held-without-lvds", BENCH_NS, "[F] 6.5 T2")
RULE(RULE_LVDS_OFF_TO_VDD_OFF, "lvds-off-to-vdd-off", BENCH_NS, "[F] 6.5 T5")
RULE(RULE_OFF_TIME, "off-time", BENCH_NS, "[F] 6.5 T7")
RULE(RULE_LVDS_WITHOUT_VDD, "lvds-without-vdd", BENCH_COUNT, "[D] 5.1.2, 6.5")

/* The picture and the light */
RULE(RULE_LVDS_TO_BACKLIGHT, "lvds-to-backlight", BENCH_NS, "[F] 6.5 T3")
RULE(RULE_BACKLIGHT_OFF_TO_LVDS_OFF, "backlight-off-to-lvds-off", BENCH_NS, "[F] 6.5 T4")
RULE(RULE_LIT_WITHOUT_PICTURE, "backlight-without-picture", BENCH_COUNT, "[F] 6.5 T3")
RULE(RULE_PICTURE_LOST_WHILE_LIT, "picture-lost-while-lit", BENCH_COUNT, "[F] 6.5 T4")

/* The LED driver: VLED, PWM and enable come on in that order, and go off in reverse. */
RULE(RULE_VLED_TO_PWM, "vled-to-pwm", BENCH_NS, "[A] 6.5 T8")
RULE(RULE_PWM_TO_ENABLE, "pwm-to-led-enable", BENCH_NS, "[A] 6.5 T9")
RULE(RULE_ENABLE_OFF_TO_PWM_OFF, "led-disable-to-pwm-off", BENCH_NS, "[A] 6.5 T10")
RULE(RULE_PWM_OFF_TO_VLED_OFF, "pwm-off-to-vled-off", BENCH_NS, "[A] 6.5 T11")
RULE(RULE_PWM_WITHOUT_VLED, "pwm-without-vled", BENCH_COUNT, "[A] 6.5 T8, T11")
RULE(RULE_ENABLE_WITHOUT_PWM, "led-enable-without-pwm", BENCH_COUNT, "[A] 6.5 T9, T10")
RULE(RULE_PWM_FREQUENCY, "pwm-frequency", BENCH_HZ, "[D] 5.2.2 FPWM")
RULE(RULE_PWM_DUTY, "pwm-duty", BENCH_PERCENT_PPM, "[D] 5.2.2 Duty")

/* Video. A polarity is the signal's active level. */
RULE(RULE_PIXEL_CLOCK, "pixel-clock", BENCH_HZ, "[D] 6.4.1 1/TClock")
RULE(RULE_H_TOTAL, "h-total", BENCH_COUNT, "[D] 6.4.1 TH")
RULE(RULE_V_TOTAL, "v-total", BENCH_COUNT, "[D] 6.4.1 TV")
RULE(RULE_FRAME_RATE, "frame-rate", BENCH_HZ, "[D] 6.4.1")
RULE(RULE_H_ACTIVE, "h-active", BENCH_COUNT, "[D] 6.4.1 THD")
RULE(RULE_V_ACTIVE, "v-active", BENCH_COUNT, "[D] 6.4.1 TVD")
RULE(RULE_DE_POLARITY, "de-polarity", BENCH_COUNT, "[D] 6.2 DE")
RULE(RULE_BUS_FORMAT, "bus-format", BENCH_CODE, "[D] 6.3.2 RxOIN0 to RxOIN2")

/* Counts the bytes after the offset. */
RULE(RULE_ROM_WRITE, "edid-rom-write", BENCH_COUNT, "[A] the EDID is read-only")

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the AUO A035VL01 V4 demands. bench/model.h turns this list into a table.
 *
 * The limits T1 to T10 of F.2 are the datasheet's, but our copy has lost the
 * figures that place them, so those rules count as assumed. T1 and T3 are taken
 * for the supplies' rise times, which the bench does not have.
 */

/* Supplies and reset */
RULE(RULE_VDD_VOLTAGE, "vdd-voltage", BENCH_MICROVOLT, "[D] B.3.1 VDD")
RULE(RULE_VDDIO_VOLTAGE, "vddio-voltage", BENCH_MICROVOLT, "[D] B.3.1 VDDIO")
RULE(RULE_SUPPLY_SKEW, "supply-skew", BENCH_NS, "[A] F.2.1 T2")
RULE(RULE_SUPPLY_ON_WITHOUT_RESET, "supply-on-without-reset", BENCH_COUNT, "[A] F.2.1")
RULE(RULE_SUPPLY_TO_RESET_RELEASE, "supply-to-reset-release", BENCH_NS, "[A] F.2.1 T4")
RULE(RULE_RESET_PULSE, "reset-pulse", BENCH_NS, "[A] F.2.1 T5")
RULE(RULE_RESET_TO_COMMAND, "reset-to-command", BENCH_NS, "[A] F.2.1 T6")
RULE(RULE_SUPPLY_TO_COMMAND, "supply-to-command", BENCH_NS, "[A] F.2.1 T6")
RULE(RULE_RESET_WHILE_AWAKE, "reset-while-awake", BENCH_COUNT, "[A] F.2.2")
RULE(RULE_SLEEP_IN_TO_RESET, "sleep-in-to-reset", BENCH_NS, "[A] F.2.2 T8 + T9")
RULE(RULE_SUPPLY_OFF_WHILE_AWAKE, "supply-off-while-awake", BENCH_COUNT, "[D] F.2, F.3.2")
RULE(RULE_SUPPLY_OFF_WITHOUT_RESET, "supply-off-without-reset", BENCH_COUNT, "[A] F.2.2")
RULE(RULE_SLEEP_IN_TO_SUPPLY_OFF, "sleep-in-to-supply-off", BENCH_NS, "[A] F.2.2 T8")
RULE(RULE_RESET_TO_SUPPLY_OFF, "reset-to-supply-off", BENCH_NS, "[A] F.2.2 T10")

/* The bus */
RULE(RULE_SCL_CYCLE, "scl-cycle", BENCH_NS, "[D] B.6 tSCYCW")
RULE(RULE_SCL_HIGH, "scl-high", BENCH_NS, "[D] B.6 tSHW")
RULE(RULE_SCL_LOW, "scl-low", BENCH_NS, "[D] B.6 tSLW")
RULE(RULE_SDA_SETUP, "sda-setup", BENCH_NS, "[D] B.6 tSDS")
RULE(RULE_SDA_HOLD, "sda-hold", BENCH_NS, "[D] B.6 tSDH")
RULE(RULE_CS_SETUP, "cs-setup", BENCH_NS, "[D] B.6 tCSS")
RULE(RULE_CS_HOLD, "cs-hold", BENCH_NS, "[D] B.6 tSCC")
RULE(RULE_CS_HIGH, "cs-high", BENCH_NS, "[D] B.6 tCHW")
RULE(RULE_WRITE_WHILE_OFF, "write-while-off", BENCH_COUNT, "[D] B.2 input voltage")
RULE(RULE_WRITE_IN_RESET, "write-in-reset", BENCH_COUNT, "[A] F.2.1")

/* Commands. Where a code must be 0, the report gives the offending command. */
RULE(RULE_UNKNOWN_COMMAND, "unknown-command", BENCH_CODE, "[D] B.6.2, F.3.1")
RULE(RULE_NULL_COMMAND, "null-command", BENCH_COUNT, "[D] B.6.2 has no 00h")
RULE(RULE_PARAMETER_COUNT, "parameter-count", BENCH_COUNT, "[D] B.6.2, F.3.1")
RULE(RULE_RESERVED_BITS, "reserved-bits", BENCH_CODE, "[D] B.6.2 36h, B1h")
RULE(RULE_MISSING_SETTING, "missing-setting", BENCH_CODE, "[A] F.3.1 is needed")
RULE(RULE_SOFT_RESET_TO_COMMAND, "soft-reset-to-command", BENCH_NS, "[D] F.3.1 row 2")
RULE(RULE_SLEEP_OUT_TO_COMMAND, "sleep-out-to-command", BENCH_NS, "[D] F.3.1 rows 1, 19")
RULE(RULE_SLEEP_IN_TO_COMMAND, "sleep-in-to-command", BENCH_NS, "[D] B.6.2 10h")
RULE(RULE_SLEEP_IN_TO_SLEEP_OUT, "sleep-in-to-sleep-out", BENCH_NS, "[A] as long as T7")

/* Video. A polarity is the signal's active level. */
RULE(RULE_SLEEP_OUT_WITHOUT_DCLK, "sleep-out-without-dclk", BENCH_COUNT, "[D] B.1 note on DCLK")
RULE(RULE_DCLK_STOP_WHILE_AWAKE, "dclk-stop-while-awake", BENCH_COUNT, "[D] B.1 note on DCLK")
RULE(RULE_SLEEP_IN_TO_DCLK_STOP, "sleep-in-to-dclk-stop", BENCH_NS, "[A] F.2.2 T8")
RULE(RULE_PIXEL_CLOCK, "pixel-clock", BENCH_HZ, "[D] B.5.3 1/tCLK")
RULE(RULE_LINE_RATE, "line-rate", BENCH_HZ, "[D] B.5.3 1/tfh")
RULE(RULE_FRAME_RATE, "frame-rate", BENCH_HZ, "[D] B.5.3 1/tfv")
RULE(RULE_H_TOTAL, "h-total", BENCH_COUNT, "[D] B.5.3 th")
RULE(RULE_H_ACTIVE, "h-active", BENCH_COUNT, "[D] B.5.3 thd")
RULE(RULE_H_FRONT_PORCH, "h-front-porch", BENCH_COUNT, "[D] B.5.3 thf")
RULE(RULE_H_SYNC_WIDTH, "h-sync-width", BENCH_COUNT, "[D] B.5.3 thp")
RULE(RULE_H_BACK_PORCH, "h-back-porch", BENCH_COUNT, "[D] B.5.3 thb")
RULE(RULE_V_ACTIVE, "v-active", BENCH_COUNT, "[D] B.5.3 tvd")
RULE(RULE_V_FRONT_PORCH, "v-front-porch", BENCH_COUNT, "[D] B.5.3 tvf")
RULE(RULE_V_SYNC_WIDTH, "v-sync-width", BENCH_COUNT, "[D] B.5.3 tvp")
RULE(RULE_V_BACK_PORCH, "v-back-porch", BENCH_COUNT, "[D] B.5.3 tvb")
RULE(RULE_DE_POLARITY, "de-polarity", BENCH_COUNT, "[D] B.1 DEN")
RULE(RULE_H_SYNC_POLARITY, "h-sync-polarity", BENCH_COUNT, "[F] shipping boards")
RULE(RULE_V_SYNC_POLARITY, "v-sync-polarity", BENCH_COUNT, "[F] shipping boards")

/* The backlight */
RULE(RULE_LIT_WITHOUT_PICTURE, "backlight-without-picture", BENCH_COUNT, "[A] backlight on last")
RULE(RULE_PICTURE_TO_BACKLIGHT, "picture-to-backlight", BENCH_NS, "[A] two frames")
RULE(RULE_PICTURE_LOST_WHILE_LIT, "picture-lost-while-lit", BENCH_COUNT, "[A] backlight off first")

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the Ilitek ILI9322 demands. bench/model.h turns this list into a table.
 *
 * Our copy of the datasheet has lost the figures of section 10, so the power
 * sequence is that of shipping boards.
 */

/* Supplies and reset */
RULE(RULE_VCC_VOLTAGE, "vcc-voltage", BENCH_MICROVOLT, "[D] 11.2 VCC")
RULE(RULE_IOVCC_VOLTAGE, "iovcc-voltage", BENCH_MICROVOLT, "[D] 11.2 IOVcc")
RULE(RULE_VCI_VOLTAGE, "vci-voltage", BENCH_MICROVOLT, "[D] 11.2 Vci")
RULE(RULE_SUPPLY_ON_WITHOUT_RESET, "supply-on-without-reset", BENCH_COUNT, "[F] 10.1")
RULE(RULE_SUPPLY_TO_RESET_RELEASE, "supply-to-reset-release", BENCH_NS, "[F] 10.1")
RULE(RULE_RESET_TO_ACCESS, "reset-to-access", BENCH_NS, "[F] 10.1")
RULE(RULE_SUPPLY_TO_ACCESS, "supply-to-access", BENCH_NS, "[A] 10.1, both waits")
RULE(RULE_DCLK_STOP_WITHOUT_STANDBY, "dclk-stop-without-standby", BENCH_COUNT, "[F] 10.2")
RULE(RULE_STANDBY_TO_DCLK_STOP, "standby-to-dclk-stop", BENCH_NS, "[F] 10.2, five frames")
RULE(RULE_RESET_WITHOUT_STANDBY, "reset-without-standby", BENCH_COUNT, "[F] 10.2")
RULE(RULE_STANDBY_TO_RESET, "standby-to-reset", BENCH_NS, "[F] 10.2, five frames")
RULE(RULE_SUPPLY_OFF_WITHOUT_STANDBY, "supply-off-without-standby", BENCH_COUNT, "[F] 10.2")
RULE(RULE_STANDBY_TO_SUPPLY_OFF, "standby-to-supply-off", BENCH_NS, "[F] 10.2, five frames")

/* The bus. TSCK has no rule, being the sum of TSKH and TSKL. */
RULE(RULE_SCL_HIGH, "scl-high", BENCH_NS, "[D] 6.2 TSKH")
RULE(RULE_SCL_LOW, "scl-low", BENCH_NS, "[D] 6.2 TSKL")
RULE(RULE_SDA_SETUP, "sda-setup", BENCH_NS, "[D] 6.2 TSU")
RULE(RULE_SDA_HOLD, "sda-hold", BENCH_NS, "[D] 6.2 THD")
RULE(RULE_CS_SETUP, "cs-setup", BENCH_NS, "[D] 6.2 TCS")
RULE(RULE_CS_HOLD, "cs-hold", BENCH_NS, "[D] 6.2 TCE")
RULE(RULE_CS_HIGH, "cs-high", BENCH_NS, "[D] 6.2 TCH")
RULE(RULE_FRAME_LENGTH, "frame-length", BENCH_COUNT, "[F] 6.2")
RULE(RULE_ACCESS_WHILE_OFF, "access-while-off", BENCH_COUNT, "[A] 10.1")
RULE(RULE_ACCESS_IN_RESET, "access-in-reset", BENCH_COUNT, "[A] 4 nRESET")
RULE(RULE_ACCESS_IN_GLOBAL_RESET, "access-in-global-reset", BENCH_COUNT, "[A] 7.1.5")

/* Registers. The first four show a code as a frame, with its address. */
RULE(RULE_UNKNOWN_REGISTER, "unknown-register", BENCH_CODE, "[D] 7")
RULE(RULE_RESERVED_BITS, "reserved-bits", BENCH_CODE, "[D] 7")
RULE(RULE_FORBIDDEN_IN_SEL, "forbidden-in-sel", BENCH_CODE, "[D] 7.1.7")
RULE(RULE_FORBIDDEN_NTPAL, "forbidden-ntpal", BENCH_CODE, "[D] 7.1.7")
RULE(RULE_FORBIDDEN_RGBIF, "forbidden-rgbif", BENCH_CODE, "[D] 7.1.11")
RULE(RULE_READ_ONLY_REGISTER, "read-only-register", BENCH_COUNT, "[D] 7.1.1, 7.1.18")
RULE(RULE_VREG1OUT_VOLTAGE, "vreg1out-voltage", BENCH_MICROVOLT, "[D] 7.1.4")
RULE(RULE_VCI1_DISABLED, "vci1-disabled", BENCH_CODE, "[D] 7.1.6 VC")
RULE(RULE_PUMP1_DISABLED, "pump1-disabled", BENCH_CODE, "[D] 7.1.12 DC1")
RULE(RULE_PUMP2_DISABLED, "pump2-disabled", BENCH_CODE, "[D] 7.1.12 DC2")
RULE(RULE_PUMP2_DIVIDER, "pump2-divider", BENCH_COUNT, "[D] 7.1.12 note")
RULE(RULE_CONTRAST_DISABLED, "contrast-disabled", BENCH_CODE, "[D] 7.1.14")
RULE(RULE_VGH_MINUS_VGL, "vgh-minus-vgl", BENCH_MICROVOLT, "[D] 4 table 1")
RULE(RULE_DDVDH_VOLTAGE, "ddvdh-voltage", BENCH_MICROVOLT, "[D] 4 table 1")
RULE(RULE_VCI_MINUS_VCL, "vci-minus-vcl", BENCH_MICROVOLT, "[D] 4 table 1")
RULE(RULE_VGH_VOLTAGE, "vgh-voltage", BENCH_MICROVOLT, "[D] 4 table 1")
RULE(RULE_VGL_VOLTAGE, "vgl-voltage", BENCH_MICROVOLT, "[D] 4 table 1")
RULE(RULE_VREG1OUT_DRIVE, "vreg1out-drive", BENCH_MICROVOLT, "[D] 4 table 1")
RULE(RULE_OTP_PROGRAMMING, "otp-programming", BENCH_COUNT, "[A] 7.1.17, irreversible")
RULE(RULE_OTP_KEY, "otp-key", BENCH_COUNT, "[A] 7.1.19, irreversible")

/* Video. A polarity is the active level. The edge is 1 if data change as DCLK falls. */
RULE(RULE_CLOCKS_PER_PIXEL, "clocks-per-pixel", BENCH_COUNT, "[D] 6.1")
RULE(RULE_BUS_FORMAT, "bus-format", BENCH_CODE, "[D] 7.1.7, 8")
RULE(RULE_PARALLEL_CLOCK, "parallel-clock", BENCH_HZ, "[D] 6.1.5 DCLK")
RULE(RULE_BT656_CLOCK, "bt656-clock", BENCH_HZ, "[D] 7.1.7 IN_SEL")
RULE(RULE_H_ACTIVE, "h-active", BENCH_COUNT, "[D] 6.1 thd")
RULE(RULE_H_FRONT_PORCH, "h-front-porch", BENCH_COUNT, "[D] 6.1 thf")
RULE(RULE_H_BLANKING, "h-blanking", BENCH_COUNT, "[D] 6.1.5 note")
RULE(RULE_H_SYNC_WIDTH, "h-sync-width", BENCH_COUNT, "[D] 6.1 thp")
RULE(RULE_V_ACTIVE, "v-active", BENCH_COUNT, "[D] 6.1 tvd")
RULE(RULE_V_START, "v-start", BENCH_COUNT, "[D] 6.1 tvb")
RULE(RULE_V_FRONT_PORCH, "v-front-porch", BENCH_COUNT, "[D] 6.1 tvf")
RULE(RULE_V_SYNC_WIDTH, "v-sync-width", BENCH_COUNT, "[D] 6.1 tvp")
RULE(RULE_FORCED_STANDARD, "forced-standard", BENCH_COUNT, "[D] 7.1.7 NTPAL")
RULE(RULE_H_SYNC_POLARITY, "h-sync-polarity", BENCH_COUNT, "[D] 7.1.10 HS_POL")
RULE(RULE_V_SYNC_POLARITY, "v-sync-polarity", BENCH_COUNT, "[D] 7.1.10 VS_POL")
RULE(RULE_DE_POLARITY, "de-polarity", BENCH_COUNT, "[D] 7.1.10 DE_POL")
RULE(RULE_CLOCK_EDGE, "clock-edge", BENCH_COUNT, "[A] 7.1.10 DK_POL")

/* The backlight */
RULE(RULE_LIT_WITHOUT_PICTURE, "backlight-without-picture", BENCH_COUNT, "[F] backlight on last")
RULE(RULE_WHITE_PERIOD, "white-period", BENCH_NS, "[D] 7.1.16 A_TIME")
RULE(RULE_R07_WHILE_LIT, "r07-while-lit", BENCH_CODE, "[A] 7.1.8")
RULE(RULE_PICTURE_LOST_WHILE_LIT, "picture-lost-while-lit", BENCH_COUNT, "[F] backlight off first")

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the AUO A070VW04 V3 and V4 demand; for their model alone to include.
 *
 * Our copies of both datasheets have lost the figures of F.11, so the order and
 * the waits of the power sequence are assumed.
 */

/* Rails. An order rule counts the rails that are in the wrong state. */
RULE(RULE_VDD_VOLTAGE, "vdd-voltage", BENCH_MICROVOLT, "[D] F.1 VDD")
RULE(RULE_GVCC_VOLTAGE, "gvcc-voltage", BENCH_MICROVOLT, "[D] F.1 GVCC")
RULE(RULE_AVDD_VOLTAGE, "avdd-voltage", BENCH_MICROVOLT, "[D] F.1 AVDD")
RULE(RULE_VGL_VOLTAGE, "vgl-voltage", BENCH_MICROVOLT, "[D] F.1 VGL")
RULE(RULE_VGH_VOLTAGE, "vgh-voltage", BENCH_MICROVOLT, "[D] F.1 VGH")
RULE(RULE_V1_VOLTAGE, "v1-voltage", BENCH_MICROVOLT, "[D] F.1 V1")
RULE(RULE_SUPPLY_ON_ORDER, "supply-on-order", BENCH_COUNT, "[A] F.11")
RULE(RULE_LOGIC_TO_AVDD, "logic-to-avdd", BENCH_NS, "[A] F.11")
RULE(RULE_AVDD_TO_VGL, "avdd-to-vgl", BENCH_NS, "[A] F.11")
RULE(RULE_VGL_TO_VGH, "vgl-to-vgh", BENCH_NS, "[A] F.11")
RULE(RULE_SUPPLY_OFF_ORDER, "supply-off-order", BENCH_COUNT, "[A] F.11")
RULE(RULE_OFF_TIME, "off-time", BENCH_NS, "[A] F.11")
RULE(RULE_SUPPLY_OFF_WITHOUT_STANDBY, "supply-off-without-standby", BENCH_COUNT, "[A] F.11")
RULE(RULE_STANDBY_TO_SUPPLY_OFF, "standby-to-supply-off", BENCH_NS, "[A] F.11, five frames")

/* The bus */
RULE(RULE_SCL_CYCLE, "scl-cycle", BENCH_NS, "[D] F.5 TSCK")
RULE(RULE_SCL_HIGH, "scl-high", BENCH_NS, "[D] F.5 TSSW")
RULE(RULE_SCL_LOW, "scl-low", BENCH_NS, "[D] F.5 TSSW")
RULE(RULE_SDA_SETUP, "sda-setup", BENCH_NS, "[D] F.5 TIST")
RULE(RULE_SDA_HOLD, "sda-hold", BENCH_NS, "[D] F.5 TIHD")
RULE(RULE_CS_SETUP, "cs-setup", BENCH_NS, "[D] F.5 TCST")
RULE(RULE_CS_HOLD, "cs-hold", BENCH_NS, "[D] F.5 TCHD")
RULE(RULE_CS_HIGH, "cs-high", BENCH_NS, "[D] F.5 TCD")
RULE(RULE_FRAME_LENGTH, "frame-length", BENCH_COUNT, "[D] F.6")
RULE(RULE_WRITE_WHILE_OFF, "write-while-off", BENCH_COUNT, "[D] F.6 note 5")
RULE(RULE_WRITE_WITHOUT_VSYNC, "write-without-vsync", BENCH_COUNT, "[D] F.6 note 5")

/* Registers. A code is shown as a frame, with its address. */
RULE(RULE_UNKNOWN_REGISTER, "unknown-register", BENCH_CODE, "[D] F.7")
RULE(RULE_R1_ON_V4, "r1-on-v4", BENCH_COUNT, "[D] V4 F.7 has no R1")
RULE(RULE_RESERVED_BITS, "reserved-bits", BENCH_CODE, "[D] F.7, F.9")
RULE(RULE_VCOM_VOLTAGE, "vcom-voltage", BENCH_MICROVOLT, "[D] V3 F.1 VCDC, F.8 R1")

/* Video. A polarity is the signal's active level. */
RULE(RULE_PIXEL_CLOCK, "pixel-clock", BENCH_HZ, "[D] F.4 FDCLK")
RULE(RULE_H_TOTAL, "h-total", BENCH_COUNT, "[D] F.4 TH")
RULE(RULE_H_ACTIVE, "h-active", BENCH_COUNT, "[D] F.4 THD")
RULE(RULE_H_START, "h-start", BENCH_COUNT, "[D] F.4 THE")
RULE(RULE_H_SYNC_WIDTH, "h-sync-width", BENCH_COUNT, "[D] F.4 THW")
RULE(RULE_V_TOTAL, "v-total", BENCH_COUNT, "[D] F.4 TV")
RULE(RULE_V_ACTIVE, "v-active", BENCH_COUNT, "[D] F.4 TVD")
RULE(RULE_V_START, "v-start", BENCH_COUNT, "[D] F.4 TVE")
RULE(RULE_V_SYNC_WIDTH, "v-sync-width", BENCH_COUNT, "[D] F.4 TVW")
RULE(RULE_H_SYNC_POLARITY, "h-sync-polarity", BENCH_COUNT, "[D] E.1 HSYNC")
RULE(RULE_V_SYNC_POLARITY, "v-sync-polarity", BENCH_COUNT, "[D] E.1 VSYNC")
RULE(RULE_DE_POLARITY, "de-polarity", BENCH_COUNT, "[F] shipping boards")
RULE(RULE_DCLK_STOP_WITHOUT_STANDBY, "dclk-stop-without-standby", BENCH_COUNT, "[A] F.11")
RULE(RULE_STANDBY_TO_DCLK_STOP, "standby-to-dclk-stop", BENCH_NS, "[A] F.11, five frames")

/* The backlight. The gamma rule gives n for the first offending input Vn. */
RULE(RULE_LIT_WITHOUT_PICTURE, "backlight-without-picture", BENCH_COUNT, "[A] backlight on last")
RULE(RULE_PICTURE_TO_BACKLIGHT, "picture-to-backlight", BENCH_NS, "[A] F.11, ten frames")
RULE(RULE_R0_WHILE_LIT, "r0-while-lit", BENCH_CODE, "[D] F.9")
RULE(RULE_R4_WHILE_LIT, "r4-while-lit", BENCH_CODE, "[D] F.9")
RULE(RULE_UNWIRED_GAMMA_BUFFER, "unwired-gamma-buffer", BENCH_COUNT, "[D] F.8 R6")
RULE(RULE_PICTURE_LOST_WHILE_LIT, "picture-lost-while-lit", BENCH_COUNT, "[A] backlight off first")

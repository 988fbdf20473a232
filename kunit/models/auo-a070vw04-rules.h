/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the AUO A070VW04 V3 and V4 demand; for their model alone to include.
 *
 * Our copies of both datasheets have lost the figures of F.11, so the order and
 * the waits of the power sequence are assumed.
 */

#ifndef AUO_A070VW04_RULES_H
#define AUO_A070VW04_RULES_H

#include "../bench/rule.h"

enum a070vw04_rule_id {
	RULE_VDD_VOLTAGE,
	RULE_GVCC_VOLTAGE,
	RULE_AVDD_VOLTAGE,
	RULE_VGL_VOLTAGE,
	RULE_VGH_VOLTAGE,
	RULE_SUPPLY_ON_ORDER,
	RULE_LOGIC_TO_AVDD,
	RULE_AVDD_TO_VGL,
	RULE_VGL_TO_VGH,
	RULE_SUPPLY_OFF_ORDER,
	RULE_OFF_TIME,
	RULE_SUPPLY_OFF_WITHOUT_STANDBY,
	RULE_STANDBY_TO_SUPPLY_OFF,
	RULE_SCL_CYCLE,
	RULE_SCL_HIGH,
	RULE_SCL_LOW,
	RULE_SDA_SETUP,
	RULE_SDA_HOLD,
	RULE_CS_SETUP,
	RULE_CS_HOLD,
	RULE_CS_HIGH,
	RULE_FRAME_LENGTH,
	RULE_WRITE_WHILE_OFF,
	RULE_WRITE_WITHOUT_VSYNC,
	RULE_UNKNOWN_REGISTER,
	RULE_R1_ON_V4,
	RULE_RESERVED_BITS,
	RULE_VCOM_VOLTAGE,
	RULE_PIXEL_CLOCK,
	RULE_H_TOTAL,
	RULE_H_ACTIVE,
	RULE_H_START,
	RULE_H_SYNC_WIDTH,
	RULE_V_TOTAL,
	RULE_V_ACTIVE,
	RULE_V_START,
	RULE_V_SYNC_WIDTH,
	RULE_H_SYNC_POLARITY,
	RULE_V_SYNC_POLARITY,
	RULE_DE_POLARITY,
	RULE_DCLK_STOP_WITHOUT_STANDBY,
	RULE_STANDBY_TO_DCLK_STOP,
	RULE_BACKLIGHT_WITHOUT_PICTURE,
	RULE_PICTURE_TO_BACKLIGHT,
	RULE_R0_WHILE_LIT,
	RULE_R4_WHILE_LIT,
	RULE_UNWIRED_GAMMA_BUFFER,
	RULE_PICTURE_LOST_WHILE_LIT,
};

static const struct bench_rule rules[] = {
	/* Rails. An order rule counts the rails that are in the wrong state. */
	[RULE_VDD_VOLTAGE] = { "vdd-voltage", BENCH_MICROVOLT, "[D] F.1 VDD" },
	[RULE_GVCC_VOLTAGE] = { "gvcc-voltage", BENCH_MICROVOLT, "[D] F.1 GVCC" },
	[RULE_AVDD_VOLTAGE] = { "avdd-voltage", BENCH_MICROVOLT, "[D] F.1 AVDD" },
	[RULE_VGL_VOLTAGE] = { "vgl-voltage", BENCH_MICROVOLT, "[D] F.1 VGL" },
	[RULE_VGH_VOLTAGE] = { "vgh-voltage", BENCH_MICROVOLT, "[D] F.1 VGH" },
	[RULE_SUPPLY_ON_ORDER] = { "supply-on-order", BENCH_COUNT, "[A] F.11" },
	[RULE_LOGIC_TO_AVDD] = { "logic-to-avdd", BENCH_NS, "[A] F.11" },
	[RULE_AVDD_TO_VGL] = { "avdd-to-vgl", BENCH_NS, "[A] F.11" },
	[RULE_VGL_TO_VGH] = { "vgl-to-vgh", BENCH_NS, "[A] F.11" },
	[RULE_SUPPLY_OFF_ORDER] = { "supply-off-order", BENCH_COUNT, "[A] F.11" },
	[RULE_OFF_TIME] = { "off-time", BENCH_NS, "[A] F.11" },
	[RULE_SUPPLY_OFF_WITHOUT_STANDBY] = {
		"supply-off-without-standby", BENCH_COUNT, "[A] F.11"
	},
	[RULE_STANDBY_TO_SUPPLY_OFF] = {
		"standby-to-supply-off", BENCH_NS, "[A] F.11, five frames"
	},

	/* The bus */
	[RULE_SCL_CYCLE] = { "scl-cycle", BENCH_NS, "[D] F.5 TSCK" },
	[RULE_SCL_HIGH] = { "scl-high", BENCH_NS, "[D] F.5 TSSW" },
	[RULE_SCL_LOW] = { "scl-low", BENCH_NS, "[D] F.5 TSSW" },
	[RULE_SDA_SETUP] = { "sda-setup", BENCH_NS, "[D] F.5 TIST" },
	[RULE_SDA_HOLD] = { "sda-hold", BENCH_NS, "[D] F.5 TIHD" },
	[RULE_CS_SETUP] = { "cs-setup", BENCH_NS, "[D] F.5 TCST" },
	[RULE_CS_HOLD] = { "cs-hold", BENCH_NS, "[D] F.5 TCHD" },
	[RULE_CS_HIGH] = { "cs-high", BENCH_NS, "[D] F.5 TCD" },
	[RULE_FRAME_LENGTH] = { "frame-length", BENCH_COUNT, "[D] F.6" },
	[RULE_WRITE_WHILE_OFF] = { "write-while-off", BENCH_COUNT, "[D] F.6 note 5" },
	[RULE_WRITE_WITHOUT_VSYNC] = { "write-without-vsync", BENCH_COUNT, "[D] F.6 note 5" },

	/* Registers. A code is shown as a frame, with its address. */
	[RULE_UNKNOWN_REGISTER] = { "unknown-register", BENCH_CODE, "[D] F.7" },
	[RULE_R1_ON_V4] = { "r1-on-v4", BENCH_COUNT, "[D] V4 F.7 has no R1" },
	[RULE_RESERVED_BITS] = { "reserved-bits", BENCH_CODE, "[D] F.7, F.9" },
	[RULE_VCOM_VOLTAGE] = { "vcom-voltage", BENCH_MICROVOLT, "[D] V3 F.1 VCDC, F.8 R1" },

	/* Video. A polarity is the signal's active level. */
	[RULE_PIXEL_CLOCK] = { "pixel-clock", BENCH_HZ, "[D] F.4 FDCLK" },
	[RULE_H_TOTAL] = { "h-total", BENCH_COUNT, "[D] F.4 TH" },
	[RULE_H_ACTIVE] = { "h-active", BENCH_COUNT, "[D] F.4 THD" },
	[RULE_H_START] = { "h-start", BENCH_COUNT, "[D] F.4 THE" },
	[RULE_H_SYNC_WIDTH] = { "h-sync-width", BENCH_COUNT, "[D] F.4 THW" },
	[RULE_V_TOTAL] = { "v-total", BENCH_COUNT, "[D] F.4 TV" },
	[RULE_V_ACTIVE] = { "v-active", BENCH_COUNT, "[D] F.4 TVD" },
	[RULE_V_START] = { "v-start", BENCH_COUNT, "[D] F.4 TVE" },
	[RULE_V_SYNC_WIDTH] = { "v-sync-width", BENCH_COUNT, "[D] F.4 TVW" },
	[RULE_H_SYNC_POLARITY] = { "h-sync-polarity", BENCH_COUNT, "[D] E.1 HSYNC" },
	[RULE_V_SYNC_POLARITY] = { "v-sync-polarity", BENCH_COUNT, "[D] E.1 VSYNC" },
	[RULE_DE_POLARITY] = { "de-polarity", BENCH_COUNT, "[F] shipping boards" },
	[RULE_DCLK_STOP_WITHOUT_STANDBY] = { "dclk-stop-without-standby", BENCH_COUNT, "[A] F.11" },
	[RULE_STANDBY_TO_DCLK_STOP] = { "standby-to-dclk-stop", BENCH_NS, "[A] F.11, five frames" },

	/* The backlight. The gamma rule gives n for the first offending input Vn. */
	[RULE_BACKLIGHT_WITHOUT_PICTURE] = {
		"backlight-without-picture", BENCH_COUNT, "[A] backlight on last"
	},
	[RULE_PICTURE_TO_BACKLIGHT] = { "picture-to-backlight", BENCH_NS, "[A] F.11, ten frames" },
	[RULE_R0_WHILE_LIT] = { "r0-while-lit", BENCH_CODE, "[D] F.9" },
	[RULE_R4_WHILE_LIT] = { "r4-while-lit", BENCH_CODE, "[D] F.9" },
	[RULE_UNWIRED_GAMMA_BUFFER] = { "unwired-gamma-buffer", BENCH_COUNT, "[D] F.8 R6" },
	[RULE_PICTURE_LOST_WHILE_LIT] = {
		"picture-lost-while-lit", BENCH_COUNT, "[A] backlight off first"
	},
};

#endif

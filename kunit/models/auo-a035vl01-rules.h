/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the AUO A035VL01 V4 demands; for its model alone to include.
 *
 * The limits T1 to T10 of F.2 are the datasheet's, but our copy has lost the
 * figures that place them, so those rules count as assumed. T1 and T3 are taken
 * for the supplies' rise times, which the bench does not have.
 */

#ifndef AUO_A035VL01_RULES_H
#define AUO_A035VL01_RULES_H

#include "../bench/rule.h"

enum a035vl01_rule_id {
	RULE_VDD_VOLTAGE,
	RULE_VDDIO_VOLTAGE,
	RULE_SUPPLY_SKEW,
	RULE_SUPPLY_ON_WITHOUT_RESET,
	RULE_SUPPLY_TO_RESET_RELEASE,
	RULE_RESET_PULSE,
	RULE_RESET_TO_COMMAND,
	RULE_SUPPLY_TO_COMMAND,
	RULE_RESET_WHILE_AWAKE,
	RULE_SLEEP_IN_TO_RESET,
	RULE_SUPPLY_OFF_WHILE_AWAKE,
	RULE_SUPPLY_OFF_WITHOUT_RESET,
	RULE_SLEEP_IN_TO_SUPPLY_OFF,
	RULE_RESET_TO_SUPPLY_OFF,
	RULE_SCL_CYCLE,
	RULE_SCL_HIGH,
	RULE_SCL_LOW,
	RULE_SDA_SETUP,
	RULE_SDA_HOLD,
	RULE_CS_SETUP,
	RULE_CS_HOLD,
	RULE_CS_HIGH,
	RULE_WRITE_WHILE_OFF,
	RULE_WRITE_IN_RESET,
	RULE_UNKNOWN_COMMAND,
	RULE_NULL_COMMAND,
	RULE_PARAMETER_COUNT,
	RULE_RESERVED_BITS,
	RULE_MISSING_SETTING,
	RULE_SOFT_RESET_TO_COMMAND,
	RULE_SLEEP_OUT_TO_COMMAND,
	RULE_SLEEP_IN_TO_COMMAND,
	RULE_SLEEP_IN_TO_SLEEP_OUT,
	RULE_SLEEP_OUT_WITHOUT_DCLK,
	RULE_DCLK_STOP_WHILE_AWAKE,
	RULE_SLEEP_IN_TO_DCLK_STOP,
	RULE_PIXEL_CLOCK,
	RULE_LINE_RATE,
	RULE_FRAME_RATE,
	RULE_H_TOTAL,
	RULE_H_ACTIVE,
	RULE_H_FRONT_PORCH,
	RULE_H_SYNC_WIDTH,
	RULE_H_BACK_PORCH,
	RULE_V_ACTIVE,
	RULE_V_FRONT_PORCH,
	RULE_V_SYNC_WIDTH,
	RULE_V_BACK_PORCH,
	RULE_DE_POLARITY,
	RULE_H_SYNC_POLARITY,
	RULE_V_SYNC_POLARITY,
	RULE_BACKLIGHT_WITHOUT_PICTURE,
	RULE_PICTURE_TO_BACKLIGHT,
	RULE_PICTURE_LOST_WHILE_LIT,
};

static const struct bench_rule rules[] = {
	/* Supplies and reset */
	[RULE_VDD_VOLTAGE] = { "vdd-voltage", BENCH_MICROVOLT, "[D] B.3.1 VDD" },
	[RULE_VDDIO_VOLTAGE] = { "vddio-voltage", BENCH_MICROVOLT, "[D] B.3.1 VDDIO" },
	[RULE_SUPPLY_SKEW] = { "supply-skew", BENCH_NS, "[A] F.2.1 T2" },
	[RULE_SUPPLY_ON_WITHOUT_RESET] = { "supply-on-without-reset", BENCH_COUNT, "[A] F.2.1" },
	[RULE_SUPPLY_TO_RESET_RELEASE] = { "supply-to-reset-release", BENCH_NS, "[A] F.2.1 T4" },
	[RULE_RESET_PULSE] = { "reset-pulse", BENCH_NS, "[A] F.2.1 T5" },
	[RULE_RESET_TO_COMMAND] = { "reset-to-command", BENCH_NS, "[A] F.2.1 T6" },
	[RULE_SUPPLY_TO_COMMAND] = { "supply-to-command", BENCH_NS, "[A] F.2.1 T6" },
	[RULE_RESET_WHILE_AWAKE] = { "reset-while-awake", BENCH_COUNT, "[A] F.2.2" },
	[RULE_SLEEP_IN_TO_RESET] = { "sleep-in-to-reset", BENCH_NS, "[A] F.2.2 T8 + T9" },
	[RULE_SUPPLY_OFF_WHILE_AWAKE] = { "supply-off-while-awake", BENCH_COUNT, "[D] F.2, F.3.2" },
	[RULE_SUPPLY_OFF_WITHOUT_RESET] = { "supply-off-without-reset", BENCH_COUNT, "[A] F.2.2" },
	[RULE_SLEEP_IN_TO_SUPPLY_OFF] = { "sleep-in-to-supply-off", BENCH_NS, "[A] F.2.2 T8" },
	[RULE_RESET_TO_SUPPLY_OFF] = { "reset-to-supply-off", BENCH_NS, "[A] F.2.2 T10" },

	/* The bus */
	[RULE_SCL_CYCLE] = { "scl-cycle", BENCH_NS, "[D] B.6 tSCYCW" },
	[RULE_SCL_HIGH] = { "scl-high", BENCH_NS, "[D] B.6 tSHW" },
	[RULE_SCL_LOW] = { "scl-low", BENCH_NS, "[D] B.6 tSLW" },
	[RULE_SDA_SETUP] = { "sda-setup", BENCH_NS, "[D] B.6 tSDS" },
	[RULE_SDA_HOLD] = { "sda-hold", BENCH_NS, "[D] B.6 tSDH" },
	[RULE_CS_SETUP] = { "cs-setup", BENCH_NS, "[D] B.6 tCSS" },
	[RULE_CS_HOLD] = { "cs-hold", BENCH_NS, "[D] B.6 tSCC" },
	[RULE_CS_HIGH] = { "cs-high", BENCH_NS, "[D] B.6 tCHW" },
	[RULE_WRITE_WHILE_OFF] = { "write-while-off", BENCH_COUNT, "[D] B.2 input voltage" },
	[RULE_WRITE_IN_RESET] = { "write-in-reset", BENCH_COUNT, "[A] F.2.1" },

	/* Commands. Where a code must be 0, the report gives the offending command. */
	[RULE_UNKNOWN_COMMAND] = { "unknown-command", BENCH_CODE, "[D] B.6.2, F.3.1" },
	[RULE_NULL_COMMAND] = { "null-command", BENCH_COUNT, "[D] B.6.2 has no 00h" },
	[RULE_PARAMETER_COUNT] = { "parameter-count", BENCH_COUNT, "[D] B.6.2, F.3.1" },
	[RULE_RESERVED_BITS] = { "reserved-bits", BENCH_CODE, "[D] B.6.2 36h, B1h" },
	[RULE_MISSING_SETTING] = { "missing-setting", BENCH_CODE, "[A] F.3.1 is needed" },
	[RULE_SOFT_RESET_TO_COMMAND] = { "soft-reset-to-command", BENCH_NS, "[D] F.3.1 row 2" },
	[RULE_SLEEP_OUT_TO_COMMAND] = { "sleep-out-to-command", BENCH_NS, "[D] F.3.1 rows 1, 19" },
	[RULE_SLEEP_IN_TO_COMMAND] = { "sleep-in-to-command", BENCH_NS, "[D] B.6.2 10h" },
	[RULE_SLEEP_IN_TO_SLEEP_OUT] = { "sleep-in-to-sleep-out", BENCH_NS, "[A] as long as T7" },

	/* Video. A polarity is the signal's active level. */
	[RULE_SLEEP_OUT_WITHOUT_DCLK] = {
		"sleep-out-without-dclk", BENCH_COUNT, "[D] B.1 note on DCLK"
	},
	[RULE_DCLK_STOP_WHILE_AWAKE] = {
		"dclk-stop-while-awake", BENCH_COUNT, "[D] B.1 note on DCLK"
	},
	[RULE_SLEEP_IN_TO_DCLK_STOP] = { "sleep-in-to-dclk-stop", BENCH_NS, "[A] F.2.2 T8" },
	[RULE_PIXEL_CLOCK] = { "pixel-clock", BENCH_HZ, "[D] B.5.3 1/tCLK" },
	[RULE_LINE_RATE] = { "line-rate", BENCH_HZ, "[D] B.5.3 1/tfh" },
	[RULE_FRAME_RATE] = { "frame-rate", BENCH_HZ, "[D] B.5.3 1/tfv" },
	[RULE_H_TOTAL] = { "h-total", BENCH_COUNT, "[D] B.5.3 th" },
	[RULE_H_ACTIVE] = { "h-active", BENCH_COUNT, "[D] B.5.3 thd" },
	[RULE_H_FRONT_PORCH] = { "h-front-porch", BENCH_COUNT, "[D] B.5.3 thf" },
	[RULE_H_SYNC_WIDTH] = { "h-sync-width", BENCH_COUNT, "[D] B.5.3 thp" },
	[RULE_H_BACK_PORCH] = { "h-back-porch", BENCH_COUNT, "[D] B.5.3 thb" },
	[RULE_V_ACTIVE] = { "v-active", BENCH_COUNT, "[D] B.5.3 tvd" },
	[RULE_V_FRONT_PORCH] = { "v-front-porch", BENCH_COUNT, "[D] B.5.3 tvf" },
	[RULE_V_SYNC_WIDTH] = { "v-sync-width", BENCH_COUNT, "[D] B.5.3 tvp" },
	[RULE_V_BACK_PORCH] = { "v-back-porch", BENCH_COUNT, "[D] B.5.3 tvb" },
	[RULE_DE_POLARITY] = { "de-polarity", BENCH_COUNT, "[D] B.1 DEN" },
	[RULE_H_SYNC_POLARITY] = { "h-sync-polarity", BENCH_COUNT, "[F] shipping boards" },
	[RULE_V_SYNC_POLARITY] = { "v-sync-polarity", BENCH_COUNT, "[F] shipping boards" },

	/* The backlight */
	[RULE_BACKLIGHT_WITHOUT_PICTURE] = {
		"backlight-without-picture", BENCH_COUNT, "[A] backlight on last"
	},
	[RULE_PICTURE_TO_BACKLIGHT] = { "picture-to-backlight", BENCH_NS, "[A] two frames" },
	[RULE_PICTURE_LOST_WHILE_LIT] = {
		"picture-lost-while-lit", BENCH_COUNT, "[A] backlight off first"
	},
};

#endif

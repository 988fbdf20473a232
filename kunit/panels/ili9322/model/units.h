/* SPDX-License-Identifier: GPL-2.0-only */
/* What the Ilitek ILI9322's register file means, in the datasheet's units. */

#ifndef ILITEK_ILI9322_UNITS_H
#define ILITEK_ILI9322_UNITS_H

#include <linux/bitfield.h>
#include <linux/types.h>

#include "regs.h"

/* 7.1.2: of VREG1OUT. */
static inline int ili9322_vcom_amplitude_percent(const u8 *regs)
{
	return 70 + 2 * FIELD_GET(ILI9322_R01_VDV, regs[ILI9322_R01]);
}

/* 7.1.3 and 7.1.17: of VREG1OUT, from R02 or from the OTP. */
static inline int ili9322_vcomh_percent(const u8 *regs)
{
	if (regs[ILI9322_R42] & ILI9322_R42_VCM_EN)
		return 37 + FIELD_GET(ILI9322_R43_VCM_D, regs[ILI9322_R43]);

	return 37 + FIELD_GET(ILI9322_R02_VCM, regs[ILI9322_R02]);
}

/* 7.1.4. The codes beyond the table are taken to continue it. */
static inline int ili9322_vreg1out_uv(const u8 *regs)
{
	return 3600000 + 100000 * FIELD_GET(ILI9322_R03_VREG, regs[ILI9322_R03]);
}

/* 7.1.6: of VCI; 0 if disabled. */
static inline int ili9322_vci1_percent(const u8 *regs)
{
	int code = FIELD_GET(ILI9322_R05_VC, regs[ILI9322_R05]);

	return code == ILI9322_DISABLED ? 0 : 100 - 5 * code;
}

/* 7.1.6: times VCI1. */
static inline int ili9322_vgh_factor(const u8 *regs)
{
	static const s8 factors[] = { 6, 6, 6, 5, 5, 5, 4, 4 };

	return factors[FIELD_GET(ILI9322_R05_BT, regs[ILI9322_R05])];
}

static inline int ili9322_vgl_factor(const u8 *regs)
{
	static const s8 factors[] = { -5, -4, -3, -5, -4, -3, -4, -3 };

	return factors[FIELD_GET(ILI9322_R05_BT, regs[ILI9322_R05])];
}

/* 7.1.12: of DCLK; 0 if disabled. */
static inline int ili9322_pump1_divider(const u8 *regs)
{
	int code = FIELD_GET(ILI9322_R0C_DC1, regs[ILI9322_R0C]);

	return code == ILI9322_DISABLED ? 0 : 8 << code;
}

static inline int ili9322_pump2_divider(const u8 *regs)
{
	int code = FIELD_GET(ILI9322_R0C_DC2, regs[ILI9322_R0C]);

	return code == ILI9322_DISABLED ? 0 : 32 << code;
}

/* 7.1.13: the three drive currents, which the datasheet knows by their fields' names alone. */
static inline int ili9322_ap_percent(const u8 *regs)
{
	static const u8 percent[] = { 100, 75, 125, 150 };

	return percent[FIELD_GET(ILI9322_R0D_AP, regs[ILI9322_R0D])];
}

static inline int ili9322_gap_percent(const u8 *regs)
{
	return 80 + 10 * FIELD_GET(ILI9322_R0D_GAP, regs[ILI9322_R0D]);
}

static inline int ili9322_sap_percent(const u8 *regs)
{
	return 80 + 10 * FIELD_GET(ILI9322_R0D_SAP, regs[ILI9322_R0D]);
}

/* 7.1.16: it counts only while AUTO_DP is set. */
static inline int ili9322_white_frames(const u8 *regs)
{
	return 10 << FIELD_GET(ILI9322_R30_A_TIME, regs[ILI9322_R30]);
}

#endif

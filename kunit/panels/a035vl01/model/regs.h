/* SPDX-License-Identifier: GPL-2.0-only */
/* The registers of the AUO A035VL01 V4, and the voltages that they select (B.6.2). */

#ifndef AUO_A035VL01_REGS_H
#define AUO_A035VL01_REGS_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#define A035VL01_SCAN_MY	BIT(7)
#define A035VL01_SCAN_MX	BIT(6)
#define A035VL01_SYNC_FIXED	BIT(2)
#define A035VL01_SYNC_HV	BIT(1)
#define A035VL01_NOT_FROM_NVM	BIT(7)
#define A035VL01_VCOM_GROUNDED	BIT(6)
#define A035VL01_GVSS_MASK	GENMASK(5, 0)

/* What each module's NVM holds is not published: assume the registers' defaults. */
#define A035VL01_DEFAULT_VCOM	0x5d
#define A035VL01_DEFAULT_GVDD	0xab
#define A035VL01_DEFAULT_GVSS	0x04

#define A035VL01_STEP_UV	15000
#define A035VL01_GAMMA_POINTS	16

/* Each command's parameters in the order sent. The gamma tables keep only their fields' bits. */
struct a035vl01_regs {
	u8 scan[1];					/* 36h */
	u8 sync[3];					/* B1h */
	u8 vcom[2];					/* C5h */
	u8 gvdd[2];					/* C6h */
	u8 ngvdd[2];					/* C7h */
	u8 gamma_positive[A035VL01_GAMMA_POINTS];	/* E0h */
	u8 gamma_negative[A035VL01_GAMMA_POINTS];	/* E1h */

	/* Known only from the recommended table, F.3.1. */
	u8 gamma_enable[1];				/* 26h */
	u8 precharge[1];				/* BDh */
	u8 gate_levels[4];				/* C1h */
	u8 gamma_source[3];				/* F2h */
	u8 two_dot[2];					/* FDh */
};

static inline int a035vl01_vcom_uv(const struct a035vl01_regs *regs)
{
	int code = regs->vcom[0] & A035VL01_NOT_FROM_NVM ? regs->vcom[1] : A035VL01_DEFAULT_VCOM;

	/* Assumed from the bit's name, VCOMDCGND, which is all that the datasheet gives. */
	if (regs->vcom[0] & A035VL01_VCOM_GROUNDED)
		return 0;

	/* 7Fh and 80h are both 0 V. */
	return (code - (code < 0x80 ? 0x7f : 0x80)) * A035VL01_STEP_UV;
}

/* C6h and C7h differ only in sign. */
static inline int a035vl01_gamma_top_uv(const u8 *reg)
{
	int code = reg[1] & A035VL01_NOT_FROM_NVM ? reg[0] : A035VL01_DEFAULT_GVDD;

	return 2655000 + max(code - 0x20, 0) * A035VL01_STEP_UV;
}

/* The NVM bit is described for GVDD alone, and assumed to cover GVSS too. */
static inline int a035vl01_gamma_bottom_uv(const u8 *reg)
{
	int code = reg[1] & A035VL01_NOT_FROM_NVM ? reg[1] & A035VL01_GVSS_MASK :
						    A035VL01_DEFAULT_GVSS;

	return 105000 + code * A035VL01_STEP_UV;
}

static inline int a035vl01_gvdd_uv(const struct a035vl01_regs *regs)
{
	return a035vl01_gamma_top_uv(regs->gvdd);
}

static inline int a035vl01_gvss_uv(const struct a035vl01_regs *regs)
{
	return a035vl01_gamma_bottom_uv(regs->gvdd);
}

static inline int a035vl01_ngvdd_uv(const struct a035vl01_regs *regs)
{
	return -a035vl01_gamma_top_uv(regs->ngvdd);
}

static inline int a035vl01_ngvss_uv(const struct a035vl01_regs *regs)
{
	return -a035vl01_gamma_bottom_uv(regs->ngvdd);
}

#endif

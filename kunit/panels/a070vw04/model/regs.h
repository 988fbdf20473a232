/* SPDX-License-Identifier: GPL-2.0-only */
/* The frames and registers of the AUO A070VW04 V3 and V4 (F.6 to F.8). */

#ifndef AUO_A070VW04_REGS_H
#define AUO_A070VW04_REGS_H

#include <linux/bits.h>

#define A070VW04_FRAME_BITS	16
#define A070VW04_FRAME_ADDRESS	GENMASK(15, 12)
#define A070VW04_FRAME_READ	BIT(11)
#define A070VW04_FRAME_DATA	GENMASK(10, 0)

/* A register's number is its address. There is no R5, and V4 has no R1. */
enum {
	A070VW04_R0,
	A070VW04_R1,
	A070VW04_R2,
	A070VW04_R3,
	A070VW04_R4,
	A070VW04_R6 = 6,
	A070VW04_NUM_REGS
};

#define A070VW04_R0_UD		BIT(5)		/* set mirrors the rows */
#define A070VW04_R0_SHL		BIT(4)		/* clear mirrors the columns */
#define A070VW04_R0_GRB		BIT(1)		/* clear resets */
#define A070VW04_R0_STB		BIT(0)		/* clear is standby */
#define A070VW04_R1_VCOM_M	GENMASK(7, 6)
#define A070VW04_R1_VCOM_LVL	GENMASK(5, 0)
#define A070VW04_R2_HDL		GENMASK(7, 0)
#define A070VW04_R3_VDL		GENMASK(3, 0)

/* Bit n - 1 enables the buffer of the gamma input Vn: V2 to V4, and V7 to V9. */
#define A070VW04_R6_ENGB	(GENMASK(8, 6) | GENMASK(3, 1))

#endif

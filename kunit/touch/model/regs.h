/* SPDX-License-Identifier: GPL-2.0-only */
/* The touch chip's registers. model.h names the sources. */

#ifndef TOUCH_MODEL_REGS_H
#define TOUCH_MODEL_REGS_H

#include <linux/bits.h>

/* The signal on each sense line, as a little-endian word [F: vendor] */
#define REG_Y_LINES		0x00
#define REG_X_LINES		0x10
#define LINES_SIZE		0x2c

/* Two blocks that never change. PINN binds only if they match. [F] */
#define REG_CONSTANTS_1		0x30
#define REG_CONSTANTS_2		0x70

/* X1, Y1, X2 and Y2: first their low bytes, then their high bytes [F: all three] */
#define REG_COORDS_LOW		0x40
#define REG_COORDS_HIGH		0x44
#define COORDS_SIZE		8

/* How many fingers are down [F: PINN alone] */
#define REG_COUNT		0x6d

/* All three write it, and no other register. The port and PINN name its bits. [F] */
#define REG_INTERRUPT		0x6e
#define INTERRUPT_ENABLE	BIT(3)
#define INTERRUPT_ACTIVE_HIGH	BIT(2)
#define INTERRUPT_MODE		GENMASK(1, 0)

/*
 * Mode 2 is active during a touch [F: port]. PINN takes edges in mode 0 [F]. Modes
 * 0 and 1 are taken to work as in Linux's auo-pixcir-ts, which has the same bits,
 * and mode 3 to work as mode 2 [A].
 */
#define MODE_PERIODIC		0
#define MODE_ON_CHANGE		1
#define MODE_ON_TOUCH		2

#endif

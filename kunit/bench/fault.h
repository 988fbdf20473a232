/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes chosen calls into the board's controllers fail with -EIO. */

#ifndef BENCH_FAULT_H
#define BENCH_FAULT_H

#include <linux/types.h>

enum bench_fault {
	BENCH_FAULT_SPI,		/* before any bit is sent */
	BENCH_FAULT_SPI_LATE,		/* after the chip has had every bit */
	BENCH_FAULT_I2C,
	BENCH_FAULT_GPIO,		/* making a line an output */
	BENCH_FAULT_RAIL_ON,
	BENCH_FAULT_RAIL_OFF,
	BENCH_FAULT_RAIL_QUERY,		/* asking whether it is on */
	BENCH_NUM_FAULTS
};

/* Lets @skip calls pass, then fails @count. */
void bench_fault_arm(enum bench_fault fault, unsigned int skip, unsigned int count);

/* How many calls have failed since the fault was armed. */
unsigned int bench_fault_hits(enum bench_fault fault);

bool bench_fault_strikes(enum bench_fault fault);
void bench_faults_reset(void);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chip's end of a 3-wire bus: chip select active low, data latched on the
 * rising clock edge, MSB first. The clock may idle at either level.
 */

#ifndef BENCH_SERIAL_H
#define BENCH_SERIAL_H

#include "net.h"
#include "rule.h"

/* Setup and hold, of data and chip select alike, count from rising clock edges. */
enum serial_timing {
	SERIAL_CLOCK_CYCLE,
	SERIAL_CLOCK_HIGH,
	SERIAL_CLOCK_LOW,
	SERIAL_DATA_SETUP,
	SERIAL_DATA_HOLD,
	SERIAL_CS_SETUP,
	SERIAL_CS_HOLD,
	SERIAL_CS_HIGH,
	SERIAL_NUM_TIMINGS
};

/* A timing with no rule is not checked. */
struct serial_limit {
	const struct bench_rule *rule;
	unsigned int min_ns;
};

enum serial_event {
	SERIAL_NOTHING,
	SERIAL_BIT,		/* one more bit is in .bits */
	SERIAL_CLOCK_FELL,	/* a chip that answers drives its next bit now */
	SERIAL_FRAME_END,	/* chip select rose, after at least one bit */
};

/**
 * struct serial_decoder - the state of the bus as one chip sees it
 * @bits: the latest bits of the frame, with the newest in bit 0
 * @num_bits: how many the frame has had; both last until chip select next falls
 */
struct serial_decoder {
	u32 bits;
	unsigned int num_bits;

	/* private: */
	const struct serial_limit *limits;
	const struct bench_net *cs;
	const struct bench_net *scl;
	const struct bench_net *sda;
	bool selected;
	bool clock;
	bool data;
	s64 selected_ns;
	s64 frame_end_ns;
	s64 clock_rose_ns;
	s64 clock_fell_ns;
	s64 data_changed_ns;
};

/* @limits is indexed by enum serial_timing, and must outlive the decoder. */
void serial_decoder_init(struct serial_decoder *bus, const struct serial_limit *limits,
			 const struct bench_net *cs, const struct bench_net *scl,
			 const struct bench_net *sda);

/* Call after each change of one of the three nets. */
enum serial_event serial_decode(struct serial_decoder *bus);

#endif

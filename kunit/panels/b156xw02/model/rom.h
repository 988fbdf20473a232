/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The EDID ROM of the AUO B156XW02 V3. The datasheet gives its contents and its
 * pins but names no part, so it is assumed to be like a write-protected 24C02.
 */

#ifndef AUO_B156XW02_ROM_H
#define AUO_B156XW02_ROM_H

#include "bench/i2c.h"
#include "bench/net.h"
#include "bench/rule.h"

#define B156XW02_ROM_ADDRESS	0x50
#define B156XW02_EDID_SIZE	128

/**
 * struct b156xw02_rom - the ROM; a test may set any of these at any time
 * @absent: it never acknowledges
 * @start_up_ms: it does not acknowledge for this long after its supply rises
 * @refusals: it refuses this many more of the messages that it would have served
 * @num_messages: how many it has served; setting the offset is one, and a read another
 * @num_bytes: how many have been read from it
 * @num_unanswered: how many messages it has not acknowledged, for whatever reason
 */
struct b156xw02_rom {
	bool absent;
	unsigned int start_up_ms;
	unsigned int refusals;
	unsigned int num_messages;
	unsigned int num_bytes;
	unsigned int num_unanswered;

	/* private: */
	struct bench_i2c_target target;
	const struct bench_net *supply;
	const struct bench_rule *write_rule;
	unsigned int rises_at_probe;
	u8 contents[2 * B156XW02_EDID_SIZE];
	unsigned int size;
	unsigned int offset;
};

/* What the ROM holds at probe. */
extern const u8 b156xw02_edid[B156XW02_EDID_SIZE];

/* Puts in a ROM with a copy of @contents, even if there was none. @size is 128 or 256. */
void b156xw02_rom_load(struct b156xw02_rom *rom, const u8 *contents, size_t size);

/* For the panel's model */

int devm_b156xw02_rom_add(struct device *dev, struct b156xw02_rom *rom,
			  const struct bench_net *supply, const struct bench_rule *write_rule);

static inline void b156xw02_rom_lost_power(struct b156xw02_rom *rom)
{
	rom->offset = 0;
}

#endif

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "rom.h"

/* Section 10 of AUO's specification for the B156XW02 V3, version 1.4. */
const u8 b156xw02_edid[B156XW02_EDID_SIZE] = {
	0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00,
	0x06, 0xaf, 0xec, 0x23, 0x00, 0x00, 0x00, 0x00,
	0x01, 0x13, 0x01, 0x03, 0x80, 0x22, 0x13, 0x78,
	0x0a, 0xc8, 0x95, 0x9e, 0x57, 0x54, 0x92, 0x26,
	0x0f, 0x50, 0x54, 0x00, 0x00, 0x00, 0x01, 0x01,
	0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x01,
	0x01, 0x01, 0x01, 0x01, 0x01, 0x01, 0x12, 0x1b,
	0x56, 0x42, 0x50, 0x00, 0x26, 0x30, 0x20, 0x18,
	0x34, 0x00, 0x58, 0xc1, 0x10, 0x00, 0x00, 0x18,
	0x00, 0x00, 0x00, 0x0f, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x20, 0x00, 0x00, 0x00, 0xfe, 0x00, 0x41,
	0x55, 0x4f, 0x0a, 0x20, 0x20, 0x20, 0x20, 0x20,
	0x20, 0x20, 0x20, 0x20, 0x00, 0x00, 0x00, 0xfe,
	0x00, 0x42, 0x31, 0x35, 0x36, 0x58, 0x57, 0x30,
	0x32, 0x20, 0x56, 0x33, 0x20, 0x0a, 0x00, 0xbe,
};
EXPORT_SYMBOL_GPL(b156xw02_edid);

void b156xw02_rom_load(struct b156xw02_rom *rom, const u8 *contents, size_t size)
{
	if (WARN_ON(size != B156XW02_EDID_SIZE && size != sizeof(rom->contents)))
		return;

	memcpy(rom->contents, contents, size);
	rom->size = size;
	rom->offset = 0;
	rom->absent = false;
}
EXPORT_SYMBOL_GPL(b156xw02_rom_load);

/* A supply that has been up since probe came up long ago. */
static bool starting_up(const struct b156xw02_rom *rom)
{
	return rom->supply->rises != rom->rises_at_probe &&
	       bench_now_ns() - rom->supply->rose_ns < rom->start_up_ms * NSEC_PER_MSEC;
}

static bool acknowledge(struct b156xw02_rom *rom)
{
	if (rom->absent || !rom->supply->value || starting_up(rom))
		return false;
	if (!rom->refusals)
		return true;

	rom->refusals--;

	return false;
}

static void serve_read(struct b156xw02_rom *rom, struct i2c_msg *msg)
{
	unsigned int i;

	for (i = 0; i < msg->len; i++) {
		msg->buf[i] = rom->contents[rom->offset];
		rom->offset = (rom->offset + 1) % rom->size;
	}
	rom->num_bytes += msg->len;
}

static int rom_message(struct bench_i2c_target *target, struct i2c_msg *msg)
{
	struct b156xw02_rom *rom = container_of(target, struct b156xw02_rom, target);
	bool sets_offset = !(msg->flags & I2C_M_RD) && msg->len;

	/* The attempt counts, acknowledged or not: on another board it would have got through. */
	if (sets_offset)
		bench_check(rom->write_rule, msg->len - 1, BENCH_EXACTLY, 0);

	if (!acknowledge(rom)) {
		rom->num_unanswered++;
		return -ENXIO;
	}

	rom->num_messages++;
	if (sets_offset)
		rom->offset = msg->buf[0] % rom->size;
	else if (msg->flags & I2C_M_RD)
		serve_read(rom, msg);

	return 0;
}

int devm_b156xw02_rom_add(struct device *dev, struct b156xw02_rom *rom,
			  const struct bench_net *supply, const struct bench_rule *write_rule)
{
	*rom = (struct b156xw02_rom){
		.target = { .address = B156XW02_ROM_ADDRESS, .message = rom_message },
		.supply = supply,
		.write_rule = write_rule,
		.rises_at_probe = supply->rises,
	};
	b156xw02_rom_load(rom, b156xw02_edid, sizeof(b156xw02_edid));

	return devm_bench_i2c_attach(dev, &rom->target);
}
EXPORT_SYMBOL_GPL(devm_b156xw02_rom_add);

MODULE_DESCRIPTION("Model of the EDID ROM in the AUO B156XW02 V3 panel");
MODULE_LICENSE("GPL");

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * AUO A035VL01 V4, F.3.1, in binary as it is printed. Nine rows of our copy lack
 * a digit, and are completed from SHPI's firmware.
 */

#ifndef A035VL01_TABLE_H
#define A035VL01_TABLE_H

#include <kunit/test.h>

#include "../model/model.h"

#define A035VL01_COLD_US	518256	/* 5 + 4 * 120 ms, and two frames */
#define A035VL01_WARM_US	153256	/* 120 ms and two frames */

#define A035VL01_COLD_ROW	1
#define A035VL01_WARM_ROW	3

/* The chip has had the table from that row on, and nothing else, since the last call. */
static inline void a035vl01_expect_table(struct kunit *test, unsigned int first_row)
{
	static const u16 table[65] = {
		0b000010001,
		0b000000001,
		0b011000001, 0b110101000, 0b110110001, 0b101000101, 0b100000100,
		0b011000101, 0b110000000, 0b101101100,
		0b011000110, 0b110111101, 0b110000100,
		0b011000111, 0b110111101, 0b110000100,
		0b010111101, 0b100000010,
		0b000010001,
		0b011110010, 0b100000000, 0b100000000, 0b110000010,
		0b000100110, 0b100001000,
		0b011100000,
		0b100000000, 0b100000100, 0b100001000, 0b100001011, 0b100001100, 0b100010001,
		0b100001101, 0b100001110, 0b100000000, 0b100000100, 0b100001000, 0b100010011,
		0b100010100, 0b100101111, 0b100101001, 0b100100100,
		0b011100001,
		0b100000000, 0b100000100, 0b100001000, 0b100001011, 0b100001100, 0b100010001,
		0b100001101, 0b100001110, 0b100000000, 0b100000100, 0b100001000, 0b100010011,
		0b100010100, 0b100101111, 0b100101001, 0b100100100,
		0b000100110, 0b100001000,
		0b011111101, 0b100000000, 0b100001000,
		0b000101001,
	};
	struct a035vl01_model *model = a035vl01_model();
	unsigned int rows = ARRAY_SIZE(table) - (first_row - 1);

	KUNIT_EXPECT_EQ(test, model->num_words, rows);
	KUNIT_EXPECT_MEMEQ(test, model->words, table + first_row - 1, rows * sizeof(u16));
	model->num_words = 0;
}

#endif

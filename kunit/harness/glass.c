// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>
#include <linux/hash.h>
#include <linux/vmalloc.h>

#include "bench/chip.h"
#include "bench/video.h"
#include "glass.h"

static u32 card_pixel(const struct bench_chip_type *type, int x, int y)
{
	if (x < 0 || x >= type->width || y < 0 || y >= type->height)
		return 0;

	return hash_32(y << 16 | (x + 1), 24);
}

KUNIT_DEFINE_ACTION_WRAPPER(free_card, vfree, const void *);

void glass_send_card(struct kunit *test)
{
	const struct bench_chip_type *type = bench_chip()->type;
	u32 *card = vmalloc_array(type->width * type->height, sizeof(*card));
	int i;

	KUNIT_ASSERT_NOT_NULL(test, card);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, free_card, card), 0);
	for (i = 0; i < type->width * type->height; i++)
		card[i] = card_pixel(type, i % type->width, i / type->width);
	bench_video_set_frame(card, type->width, type->height);
}

bool glass_shows_card_from(int left, int top, int x_step, int y_step)
{
	struct bench_chip *chip = bench_chip();
	const struct bench_chip_type *type = chip->type;
	int x, y;

	for (y = 0; y < type->height; y++)
		for (x = 0; x < type->width; x++)
			if (type->glass(chip, x, y) !=
			    card_pixel(type, left + x * x_step, top + y * y_step))
				return false;

	return true;
}

bool glass_shows_only(u32 colour)
{
	struct bench_chip *chip = bench_chip();
	const struct bench_chip_type *type = chip->type;
	int i;

	for (i = 0; i < type->width * type->height; i++)
		if (type->glass(chip, i % type->width, i / type->width) != colour)
			return false;

	return true;
}

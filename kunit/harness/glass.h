/* SPDX-License-Identifier: GPL-2.0-only */
/* Sends a card down the video link and looks at the glass, for the suites that test the models. */

#ifndef HARNESS_GLASS_H
#define HARNESS_GLASS_H

#include <linux/types.h>

struct kunit;

/* The card is noise the size of the chip's glass, with black around it. */
void glass_send_card(struct kunit *test);

/* Whether the top left shows the card's (@left, @top), and the rest follows by these steps. */
bool glass_shows_card_from(int left, int top, int x_step, int y_step);

static inline bool glass_shows_card(void)
{
	return glass_shows_card_from(0, 0, 1, 1);
}

bool glass_shows_only(u32 colour);

#endif

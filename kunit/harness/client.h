/* SPDX-License-Identifier: GPL-2.0-only */
/* An in-kernel DRM client, which uses the board's display as the console would. */

#ifndef HARNESS_CLIENT_H
#define HARNESS_CLIENT_H

#include <linux/bits.h>
#include <linux/types.h>

struct drm_connector;
struct drm_display_mode;
struct kunit;

#define CLIENT_FLIP_X	BIT(0)
#define CLIENT_FLIP_Y	BIT(1)

void client_list_modes(struct kunit *test);

/* The one connector. Its modes are listed if they have not been yet. */
struct drm_connector *client_connector(struct kunit *test);

/* In place of the preferred mode, before the first client_light(). */
void client_choose_mode(struct kunit *test, const struct drm_display_mode *mode);

/* Whether the panel has a mode that the display controller accepts. */
bool client_can_light(struct kunit *test);

/*
 * Shows the test card in the preferred mode, as bus bytes if bench_video_is_bytewise().
 * Returns the time to light, if it lit.
 */
s64 client_light(struct kunit *test);
void client_blank(struct kunit *test);

/* Whether the glass shows the test card, so flipped and with only the bits in @mask. */
bool client_sees_card(unsigned int flips, u32 mask);

static inline bool client_sees_picture(void)
{
	return client_sees_card(0, 0xffffff);
}

void client_close(void);

#endif

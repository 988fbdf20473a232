/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Tells another driver, such as a touchscreen's, when a panel is lit, and when it needs pins that
 * they share. DRM's own panel followers will not do: Linux 6.1 has none, and in 6.12 they follow
 * only the power.
 */

#ifndef PANEL_TFT_FOLLOWER_H
#define PANEL_TFT_FOLLOWER_H

#include <linux/types.h>

struct device;
struct device_node;

/**
 * struct tft_follower - something that follows a panel
 * @notify: called when the panel is lit or darkened, and at once if it is lit already.
 *	It runs under the panel's lock, so it must not wait for anything slow.
 * @lend_pins: optional. Called with true before a burst of the panel's SPI frames, and with false
 *	after it. In between, the follower's chip must not drive a pin of that bus.
 */
struct tft_follower {
	void (*notify)(struct tft_follower *follower, bool lit);
	void (*lend_pins)(struct tft_follower *follower, bool lent);

	/* private: */
	struct device_node *panel;
	struct list_head link;
};

int devm_tft_follower_add(struct device *dev, struct tft_follower *follower);
void tft_followers_lend_pins(struct device *panel, bool lent);

#endif

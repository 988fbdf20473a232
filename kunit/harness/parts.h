/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the loaded board's nodes and devices by name. */

#ifndef HARNESS_PARTS_H
#define HARNESS_PARTS_H

#include <kunit/test.h>

struct device;
struct device_node;
struct drm_panel;

/* These fail the test if the part is missing. Results are valid until the board is unloaded. */
struct device_node *board_node(struct kunit *test, const char *name);
struct device *board_device(struct kunit *test, const char *name);
struct drm_panel *board_drm_panel(struct kunit *test);

/* Returns NULL if there is no such device. */
struct device *board_find_device(const char *name);

/* Waits until every device has probed or deferred. board_edit() does this by itself. */
void board_settle(void);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Test cases that the "-node" suites share. Each needs a board loaded, and not started. */

#ifndef SUITES_NODE_H
#define SUITES_NODE_H

#include <kunit/test.h>

#include "bench/compat.h"

struct drm_display_mode;
struct panel_case;

/* Not cases, but checks on a started board. */
void node_expect_broken(struct kunit *test, const struct panel_case *change);
void node_expect_one_mode(struct kunit *test, const struct drm_display_mode *expected,
			  unsigned int width_mm, unsigned int height_mm);

/* Each way of wiring a parallel input shows the right colours. */
void node_bus_format(struct kunit *test);
const void *node_wiring_gen_params(GENERATOR_PARAMS(const void *prev, char *desc));

/* The flips flip, and rotation does not. */
void node_scan(struct kunit *test);
const void *node_scan_gen_params(GENERATOR_PARAMS(const void *prev, char *desc));

/* The driver asks for the datasheet's times itself, and counts on no half clock period. */
void node_chip_select_times(struct kunit *test);

/* Probe and the mode list must power the panel. A backlight that another panel lit stays on. */
void node_leaves_a_shared_backlight_on(struct kunit *test);

/* These take a struct panel_case. With a warning, the model must object as well. */
void node_refuses(struct kunit *test);
void node_warns_once_and_obeys(struct kunit *test);

#endif

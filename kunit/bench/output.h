/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display output, as a profile describes it, makes of a panel's mode and bus format. */

#ifndef BENCH_OUTPUT_H
#define BENCH_OUTPUT_H

#include <drm/drm_modes.h>

#include "soc.h"

struct device_node;

/* A mode must be listed on the connector, and then pass the check of a commit. */
bool output_lists_mode(const struct bench_output *output, const struct drm_display_mode *mode);
bool output_commits_mode(const struct bench_output *output, const struct drm_display_mode *mode);

/* The DRM_MODE_CONNECTOR_* type that a panel of @panel_type gets. */
int output_connector_type(const struct bench_output *output, int panel_type);

/*
 * The MEDIA_BUS_FMT code that the output sends to a panel that reports @wanted, or 0 if it
 * refuses. A @wanted of 0 is no format. A NULL @panel is a node with all that the output needs.
 */
u32 output_format(const struct bench_output *output, u32 wanted, const struct device_node *panel);

/* The timing that the output makes of @mode, in pixels. */
void output_timing(const struct bench_output *output, const struct drm_display_mode *mode,
		   struct videomode *timing);

/* The signal on the wires. Set the formats first. */
void output_signal(const struct bench_output *output, const struct drm_display_mode *mode,
		   u32 bus_flags, struct videomode *signal);

#endif

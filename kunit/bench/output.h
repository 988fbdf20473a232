/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display output, as a profile describes it, makes of a panel's mode and bus format. */

#ifndef BENCH_OUTPUT_H
#define BENCH_OUTPUT_H

#include <drm/drm_modes.h>

#include "soc.h"

struct device_node;
struct drm_display_info;

bool output_takes_mode(const struct bench_output *output, const struct drm_display_mode *mode);

/* The MEDIA_BUS_FMT code that the output sends to this panel, or 0 if it refuses the panel's. */
u32 output_format(const struct bench_output *output, const struct drm_display_info *info,
		  const struct device_node *panel);

/* The signal on the wires. Set the formats first. */
void output_signal(const struct bench_output *output, const struct drm_display_mode *mode,
		   u32 bus_flags, struct videomode *signal);

bool output_tve200_takes(const struct drm_display_mode *mode);

#endif

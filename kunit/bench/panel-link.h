/* SPDX-License-Identifier: GPL-2.0-only */
/* The bridges and the connector between the display controller's encoder and the panel. */

#ifndef BENCH_PANEL_LINK_H
#define BENCH_PANEL_LINK_H

#include <drm/drm_connector.h>

#include "soc.h"

struct drm_bridge;
struct drm_encoder;
struct drm_panel;

struct panel_link {
	struct drm_panel *panel;

	/* private: */
	struct drm_bridge *panel_bridge;
	struct drm_bridge *other_bridge;
	struct drm_connector own_connector;
};

/* Call this before creating the encoder, which must be released while its bridges exist. */
int panel_link_init(struct panel_link *link, struct drm_device *drm, struct drm_panel *panel,
		    const struct bench_output *output);

int panel_link_attach(struct panel_link *link, struct drm_encoder *encoder,
		      const struct bench_output *output);

#endif

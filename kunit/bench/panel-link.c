// SPDX-License-Identifier: GPL-2.0-only

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "compat.h"
#include "output.h"
#include "panel-link.h"

static int own_connector_get_modes(struct drm_connector *connector)
{
	struct panel_link *link = container_of(connector, struct panel_link, own_connector);

	return drm_panel_get_modes(link->panel, connector);
}

static const struct drm_connector_funcs own_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_connector_helper_funcs own_connector_helper_funcs = {
	.get_modes = own_connector_get_modes,
};

static struct drm_connector *own_connector_init(struct panel_link *link, struct drm_device *drm)
{
	int ret;

	ret = drmm_connector_init(drm, &link->own_connector, &own_connector_funcs,
				  link->panel_bridge->type, NULL);
	if (ret)
		return ERR_PTR(ret);

	drm_connector_helper_add(&link->own_connector, &own_connector_helper_funcs);

	return &link->own_connector;
}

/* This bridge only takes a place in the chain. The encoder's hooks play its delays. */
static const struct drm_bridge_funcs other_bridge_funcs = {
	BENCH_BRIDGE_INITIAL_STATE,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static void panel_link_remove_bridge(struct drm_device *drm, void *bridge)
{
	drm_panel_bridge_remove(bridge);
}

int panel_link_init(struct panel_link *link, struct drm_device *drm, struct drm_panel *panel,
		    const struct bench_output *output)
{
	int type = output_connector_type(output, panel->connector_type);
	int ret;

	link->panel = panel;
	link->panel_bridge = drm_panel_bridge_add_typed(panel, type);
	if (IS_ERR(link->panel_bridge))
		return PTR_ERR(link->panel_bridge);

	ret = drmm_add_action_or_reset(drm, panel_link_remove_bridge, link->panel_bridge);
	if (ret)
		return ret;

	if (!output->has_bridge)
		return 0;

	link->other_bridge = bench_bridge_alloc(drm, &other_bridge_funcs);
	if (IS_ERR(link->other_bridge))
		return PTR_ERR(link->other_bridge);

	return devm_drm_bridge_add(drm->dev, link->other_bridge);
}

int panel_link_attach(struct panel_link *link, struct drm_encoder *encoder,
		      const struct bench_output *output)
{
	struct drm_connector *connector;
	int ret;

	if (link->other_bridge) {
		ret = drm_bridge_attach(encoder, link->other_bridge, NULL, 0);
		if (ret)
			return ret;
	}

	if (output->connector == BENCH_PANEL_BRIDGE)
		return drm_bridge_attach(encoder, link->panel_bridge, link->other_bridge, 0);

	ret = drm_bridge_attach(encoder, link->panel_bridge, link->other_bridge,
				DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	if (output->connector == BENCH_OWN_CONNECTOR)
		connector = own_connector_init(link, encoder->dev);
	else
		connector = drm_bridge_connector_init(encoder->dev, encoder);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	return drm_connector_attach_encoder(connector, encoder);
}

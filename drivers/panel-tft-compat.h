/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the supported kernels. A kernel tree needs none of this. */

#ifndef PANEL_TFT_COMPAT_H
#define PANEL_TFT_COMPAT_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/version.h>

#include <drm/drm_edid.h>
#include <drm/drm_panel.h>

/* New in Linux 6.16 and 6.12.118 */
#ifndef devm_drm_panel_alloc
static inline void *panel_compat_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	panel_compat_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

/* Before Linux 6.3, drm_edid_connector_update() has added the modes already. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
static inline int drm_edid_connector_add_modes(struct drm_connector *connector)
{
	return 0;
}
#endif

#endif

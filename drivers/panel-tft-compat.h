/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Compatibility with Linux 6.1 to 7.3. The drivers use the newest API names, and this
 * header supplies them on older kernels.
 */

#ifndef PANEL_TFT_COMPAT_H
#define PANEL_TFT_COMPAT_H

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/media-bus-format.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

#include <drm/drm_connector.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "These panel drivers need Linux 6.1 or later"
#endif

/* New in Linux 6.16 and 6.12.118. From 7.2, drm_panel_init() is not exported. */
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

/* New in Linux 6.2, and backported to some 6.1 releases. Only OF matches are needed here. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define spi_get_device_match_data(spi) device_get_match_data(&(spi)->dev)
#endif

/* Linux 6.1 lacks these bus formats. */
#ifndef MEDIA_BUS_FMT_BGR666_1X18
#define MEDIA_BUS_FMT_RGB565_1X24_CPADHI	0x1022
#define MEDIA_BUS_FMT_BGR666_1X18		0x1023
#define MEDIA_BUS_FMT_BGR666_1X24_CPADHI	0x1024
#endif

/* Before Linux 6.3, drm_edid_connector_update() has added the modes already. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
static inline int drm_edid_connector_add_modes(struct drm_connector *connector)
{
	return 0;
}
#endif

/* Before Linux 6.3, an I2C driver's probe() takes a second argument, and probe_new() does not. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define I2C_DRIVER_PROBE probe_new
#else
#define I2C_DRIVER_PROBE probe
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/* Only Raspberry Pi's kernels have this. It takes no lock, and accepts a NULL backlight. */
#ifndef BL_DISPLAY_NAME_LEN
static inline int backlight_set_display_name(struct backlight_device *bd, const char *name)
{
	return 0;
}
#endif

#endif

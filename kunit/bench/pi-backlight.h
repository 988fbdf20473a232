/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A stand-in for the backlight's display_name, which only Raspberry Pi's kernels have.
 * The bench's builds include it ahead of panel-tft-video.c, so it must need no other module.
 */

#ifndef BENCH_PI_BACKLIGHT_H
#define BENCH_PI_BACKLIGHT_H

#include <linux/backlight.h>

#ifdef BL_DISPLAY_NAME_LEN

static inline const char *bench_backlight_display_name(struct backlight_device *backlight)
{
	return backlight->props.display_name;
}

#else

#define BL_DISPLAY_NAME_LEN	32

/* Mainline has no room for a copy of the name, but leaves this pointer unused. */
static inline int backlight_set_display_name(struct backlight_device *backlight, const char *name)
{
	if (!backlight)
		return -EINVAL;

	backlight->dev.platform_data = (void *)name;

	return 0;
}

/* Valid for as long as the string that was set */
static inline const char *bench_backlight_display_name(struct backlight_device *backlight)
{
	return dev_get_platdata(&backlight->dev) ?: "";
}

#endif

#endif

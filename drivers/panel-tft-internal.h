/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Private to the panel-tft module. Panel drivers include panel-tft.h instead.
 * The functions are listed by layer, from the bottom up. No layer calls a higher one.
 */

#ifndef PANEL_TFT_INTERNAL_H
#define PANEL_TFT_INTERNAL_H

#include "panel-tft.h"

/* Chip sleep and supply disable are each tried twice, as skipping them can harm the panel. */
#define TFT_OFF_ATTEMPTS	2

int tft_require_stepped(struct device *dev, const char *name, s32 value, s32 min, s32 max,
			s32 step);
int tft_require_byte(struct device *dev, const char *name, int index, s32 value, u8 max);
bool tft_provider_is_usable(struct device *dev, const char *name);
bool tft_backlight_is_shared(struct device *dev);
void tft_warn_of_unused_properties(struct tft_panel *tft, const char * const *own);

void tft_debugfs_add(struct tft_panel *tft);
void tft_record_mode(struct tft_panel *tft, struct drm_connector *connector);
void tft_record_steps_from(struct tft_panel *tft, enum tft_step first);
void tft_record_step(struct tft_panel *tft, enum tft_step step);

void tft_tell_followers(struct tft_panel *tft, bool lit);

int tft_report_error(struct tft_panel *tft, int error, const char *action);
int devm_tft_power_get(struct tft_panel *tft);
int devm_tft_generic_power_get(struct tft_panel *tft);
void tft_supplies_check_voltages(struct tft_panel *tft);
void tft_supplies_off(struct tft_panel *tft);
int tft_power_on(struct tft_panel *tft);
void tft_power_off(struct tft_panel *tft);

int tft_video_get_modes(struct tft_panel *tft, struct drm_connector *connector);

#endif

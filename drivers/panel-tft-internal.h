/* SPDX-License-Identifier: GPL-2.0-only */
/* Private to the panel-tft module. Panel drivers include panel-tft.h instead. */

#ifndef PANEL_TFT_INTERNAL_H
#define PANEL_TFT_INTERNAL_H

#include "panel-tft.h"

/* Chip sleep and supply disable are each tried twice, as skipping them can harm the panel. */
#define TFT_OFF_ATTEMPTS	2

static inline struct tft_panel *to_tft_panel(struct drm_panel *panel)
{
	return container_of(panel, struct tft_panel, base);
}

/* Marks the chip's state as unknown, so that the next power-up runs the full sequence. */
static inline void tft_start_cold(struct tft_panel *tft)
{
	atomic_set(&tft->cold, true);
}

int tft_move_to(struct tft_panel *tft, enum tft_state target);

int devm_tft_debugfs_add(struct tft_panel *tft);
void tft_record_failure(struct tft_panel *tft, int error, const char *action);
void tft_record_mode(struct tft_panel *tft, struct drm_connector *connector);
void tft_record_steps_from(struct tft_panel *tft, enum tft_step first);
void tft_record_step(struct tft_panel *tft, enum tft_step step);

void tft_tell_followers(struct tft_panel *tft, bool lit);

void tft_pm_link_controller(struct tft_panel *tft, struct device *controller);
void tft_pm_unlink_controller(struct tft_panel *tft);
int devm_tft_pm_init(struct tft_panel *tft);

int devm_tft_enable_get(struct tft_panel *tft);
bool tft_enable_is_up(const struct tft_panel *tft);
int tft_enable_assert(struct tft_panel *tft);
void tft_enable_deassert(struct tft_panel *tft);

bool tft_provider_is_usable(struct device *dev, const char *name);
void tft_warn_of_unused_properties(struct tft_panel *tft);

int devm_tft_supplies_get(struct tft_panel *tft);
int devm_tft_generic_supply_get(struct tft_panel *tft);
void tft_supplies_went_down(struct tft_panel *tft);
void tft_supplies_check_voltages(struct tft_panel *tft);
void tft_supplies_finish_off_time(struct tft_panel *tft);
int tft_supplies_on(struct tft_panel *tft);
void tft_supplies_off(struct tft_panel *tft);

int tft_read_code(struct device *dev, const char *name, const u32 *codes, u32 *value);

int tft_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector);
enum drm_panel_orientation tft_panel_get_orientation(struct drm_panel *panel);

#endif

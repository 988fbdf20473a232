/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the TFT panel drivers share: supplies, reset, backlight and video mode,
 * and the order in which they go on and off. A driver describes its panel in a
 * struct tft_panel_desc, and is left with talking to its chip.
 */

#ifndef PANEL_TFT_H
#define PANEL_TFT_H

#include <linux/atomic.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include <video/display_timing.h>
#include <video/videomode.h>

#include "panel-tft-compat.h"

#define TFT_MAX_SUPPLIES	5

struct tft_panel;

/**
 * struct tft_supply_desc - one rail. Rails go on in order, and off in reverse.
 * @name: as in <name>-supply
 * @min_uv: lowest voltage in the datasheet
 * @max_uv: highest voltage in the datasheet; 0 for a negative rail, which is not checked
 * @settle_us: wait after it comes up; with 0, it comes up together with the next
 */
struct tft_supply_desc {
	const char *name;
	int min_uv;
	int max_uv;
	unsigned int settle_us;
};

/**
 * struct tft_reset_desc - waits around the reset line, kept on boards without one too
 * @recovery_us: from its release to the first command
 * @lead_us: from the end of video to asserting it
 * @hold_us: from asserting it to switching the supplies off
 */
struct tft_reset_desc {
	unsigned int recovery_us;
	unsigned int lead_us;
	unsigned int hold_us;
};

/**
 * struct tft_video_desc - the video signal
 * @timing: the datasheet's limits, with a maximum of 0 where it has none. The
 *	typical values and the flags are the default mode.
 * @htotal: limits of a line's length in clocks, if the porches do not imply them
 * @vtotal: the same for a frame's length in lines
 * @line_hz: limits of the line rate, if it has any
 * @frame_hz: limits of the frame rate, if it has any
 * @bus_formats: the MEDIA_BUS_FMT codes that bus-format may give, ending in 0;
 *	empty for any code, or NULL if the panel does not take that property
 * @bpc: the most bits a colour that the glass can show; 0 for 8
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @check: optional; refuses a mode that this chip cannot work with, logging why
 */
struct tft_video_desc {
	struct display_timing timing;
	struct timing_entry htotal;
	struct timing_entry vtotal;
	struct timing_entry line_hz;
	struct timing_entry frame_hz;
	const u32 *bus_formats;
	u8 bpc;
	u16 width_mm;
	u16 height_mm;
	int (*check)(struct tft_panel *tft);
};

/**
 * struct tft_panel_desc - a kind of panel
 * @supplies: its rails, all optional in the device tree
 * @off_us: how long a rail must stay down, once it has gone down
 * @reset: NULL if the chip has no reset pin
 * @wake: with power and video, sets the chip up, and returns once the picture
 *	is fit to be lit. It is told "cold" unless the chip has been woken before,
 *	and has seen no reset, supply loss, system sleep or error since.
 * @sleep: with video, puts the chip to sleep, and returns once video may stop.
 *	It also follows a failed @wake.
 * @refresh: rewrites the registers of a lit panel, without a visible effect
 * @refresh_ms: points to the longest time between refreshes, which is 0 for never
 * @add_modes: may add modes in place of the one in &tft_panel.mode; returns how many
 *
 * No two of @wake, @sleep and @refresh run at once.
 */
struct tft_panel_desc {
	struct tft_supply_desc supplies[TFT_MAX_SUPPLIES];
	unsigned int off_us;
	const struct tft_reset_desc *reset;
	int (*wake)(struct tft_panel *tft, bool cold);
	int (*sleep)(struct tft_panel *tft);
	int (*refresh)(struct tft_panel *tft);
	const unsigned int *refresh_ms;
	int (*add_modes)(struct tft_panel *tft, struct drm_connector *connector);
};

struct tft_supply {
	struct tft_panel *tft;
	struct regulator *regulator;	/* NULL if the board gives none */
	struct notifier_block notifier;
	bool enabled;
	bool refused;			/* it failed to switch off */
};

enum tft_state {
	TFT_OFF,
	TFT_POWERED,
	TFT_LIT,
};

/**
 * struct tft_panel - one panel, embedded in its driver's own structure
 * @base: for devm_drm_panel_alloc(), with &tft_panel_funcs
 * @mode: the video mode, from tft_panel_parse_video()
 * @mode_from_node: whether that is the node's panel-timing
 * @bus_format: the MEDIA_BUS_FMT code, likewise
 */
struct tft_panel {
	struct drm_panel base;
	struct videomode mode;
	bool mode_from_node;
	u32 bus_format;

	/* private: */
	const struct tft_panel_desc *desc;
	const struct tft_video_desc *video;
	enum drm_panel_orientation orientation;
	struct backlight_device *backlight;
	struct gpio_desc *reset;
	struct tft_supply supplies[TFT_MAX_SUPPLIES];
	atomic_t cold;			/* regulator events set it at any time */
	atomic64_t off_until;		/* likewise */
	struct delayed_work refresh_work;

	struct mutex lock;		/* guards all below */
	enum tft_state state;
	enum tft_state requested;	/* by DRM; differs from state while halted */
	bool halted;			/* by suspend, shutdown or unbind */
	ktime_t ready_at;
};

extern const struct drm_panel_funcs tft_panel_funcs;
extern const struct dev_pm_ops tft_panel_pm_ops;
extern const u32 tft_parallel_rgb_formats[];

/* A probe calls these in this order, and reads its own properties before the last. */
int devm_tft_panel_init(struct tft_panel *tft, const struct tft_panel_desc *desc);
int tft_panel_parse_video(struct tft_panel *tft, const struct tft_video_desc *video,
			  u32 default_format, enum display_flags default_flags);
int devm_tft_panel_add(struct tft_panel *tft);

void tft_panel_shutdown(struct device *dev);
int tft_panel_with_power(struct tft_panel *tft, int (*action)(struct tft_panel *tft));
bool tft_panel_rails_are_up(const struct tft_panel *tft);
void tft_panel_wait_off_time(const struct tft_panel *tft);
void tft_panel_wait_frames(const struct tft_panel *tft, unsigned int frames);
int tft_panel_supply_uv(const struct tft_panel *tft, unsigned int index);

int tft_require_range(struct device *dev, const char *name, s64 value, s64 min, s64 max);
bool tft_advise_range(struct device *dev, const char *name, s64 value, s64 min, s64 max);
int tft_read_stepped(struct device *dev, const char *name, s32 min, s32 max, s32 step, s32 *value);
int tft_read_choice(struct device *dev, const char *name, const u16 *values, size_t count,
		    unsigned int *index);
int tft_read_keyword(struct device *dev, const char *name, const char * const *words,
		     size_t count, unsigned int *index);
int tft_read_bytes(struct device *dev, const char *name, const u8 *max, size_t count, u8 *bytes);

/* For a polarity that the chip has fixed. @high is its DISPLAY_FLAGS_*_HIGH. */
static inline int tft_require_polarity(const struct tft_panel *tft, const char *name,
				       enum display_flags high, bool level)
{
	return tft_require_range(tft->base.dev, name, !!(tft->mode.flags & high), level, level);
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shared code for TFT panel drivers. It handles the supplies, reset line, backlight and
 * video mode, and the order in which they are switched. A driver describes its panel in
 * a struct tft_panel_desc, and only has to implement the commands of its own chip.
 */

#ifndef PANEL_TFT_H
#define PANEL_TFT_H

#include <linux/atomic.h>
#include <linux/moduleparam.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include <video/display_timing.h>
#include <video/videomode.h>

#include "panel-tft-compat.h"

#define TFT_MAX_SUPPLIES	5
#define TFT_CURVE_POINTS	16	/* the most that a curve may have */

struct tft_panel;

/**
 * struct tft_supply_desc - one supply. Supplies are enabled in order and disabled in reverse.
 * @name: the name in the <name>-supply property
 * @min_uv: the datasheet's lowest voltage
 * @max_uv: the datasheet's highest voltage. Use 0 for a negative supply, which is not checked.
 * @settle_us: the delay after enabling it. With 0, it is enabled together with the next.
 * @absolute_max_uv: optional. The datasheet's absolute maximum rating.
 */
struct tft_supply_desc {
	const char *name;
	int min_uv;
	int max_uv;
	unsigned int settle_us;
	int absolute_max_uv;
};

/**
 * struct tft_reset_desc - delays around reset. They apply even without a reset GPIO.
 * @recovery_us: from releasing reset to the first command
 * @lead_us: from the end of video to asserting reset
 * @hold_us: from asserting reset to disabling the supplies
 */
struct tft_reset_desc {
	unsigned int recovery_us;
	unsigned int lead_us;
	unsigned int hold_us;
};

/**
 * struct tft_video_desc - the video signal that a panel accepts
 * @timing: the datasheet's limits. hactive and vactive must have limits. Elsewhere, a
 *	maximum of 0 disables the warning. The typical values and the flags make up
 *	the default mode.
 * @htotal: limits of the line length in clocks, if the porches do not imply them
 * @vtotal: limits of the frame length in lines, if the porches do not imply them
 * @line_hz: limits of the line rate, if any
 * @frame_hz: limits of the frame rate, if any
 * @bus_formats: the MEDIA_BUS_FMT codes allowed in bus-format, terminated by 0. An empty
 *	list allows any code. NULL means that the panel has no bus-format property.
 * @bpc: the panel's bits per colour, or 0 for 8
 * @width_mm: width of the active area
 * @height_mm: height of the active area
 * @check: optional. Logs and returns an error if the chip cannot use &tft_panel.mode.
 * @hstart: limits of sync plus back porch in clocks, if any
 * @vstart: limits of sync plus back porch in lines, if any
 * @proven_hz: a pixel clock outside the limits, at which the board's maker runs the panel.
 *	Neither it nor its line and frame rates draw a warning.
 * @choose_limits: optional. Fills in the limits above to suit the node's timing, or with NULL
 *	for the default mode. It is called before each is tried, and may refuse as @check does.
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
	struct timing_entry hstart;
	struct timing_entry vstart;
	u32 proven_hz;
	int (*choose_limits)(struct tft_panel *tft, const struct display_timing *timing);
};

/**
 * struct tft_panel_desc - a panel model
 * @supplies: its supplies. Each is optional in the device tree.
 * @off_us: the minimum time that a supply must stay off
 * @reset: the reset delays, or NULL if the chip has no reset pin
 * @wake: initialises the chip. It is called with power and video on, and returns when
 *	the backlight may be switched on. Its "cold" argument is false only if the chip
 *	was woken before, with no reset, power loss, system suspend or error since.
 * @sleep: puts the chip to sleep. It is called with video on, and returns when video
 *	may stop. It is also called after a failed @wake.
 * @refresh: optional. Rewrites the registers of a lit panel, with no visible effect.
 * @refresh_ms: points to the longest time between @refresh calls; 0 there means never.
 *	If that is a module parameter, give it &tft_refresh_ms_ops.
 * @add_modes: optional. Adds modes to the connector and returns their number. If it
 *	returns 0, &tft_panel.mode is used.
 * @properties: deprecated. It stands for both @own_properties and @generic_power.
 * @own_properties: optional. The properties that the driver itself reads, and "bus-format" if
 *	it applies, terminated by NULL. With this list, each unused property gets a warning.
 * @generic_power: whether to switch the enable-gpios and power-supply of a generic panel node
 *
 * @wake, @sleep and @refresh run under the panel's lock, and so never concurrently.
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
	const char * const *properties;
	const char * const *own_properties;
	bool generic_power;
};

union tft_value {
	s32 number;
	u8 curve[TFT_CURVE_POINTS];
};

/**
 * struct tft_setting - a number or a curve that has both a property and a sysfs file
 * @property: its name in the device tree. panel-tft-settings.c must list its file.
 * @send: sends @value to a lit chip, with no blank. It runs under the panel's lock.
 * @value: the value in force, in the property's unit. The panel's lock protects it.
 * @min: a number's lowest value
 * @max: a number's highest value
 * @step: the size of a number's step, counted from @min
 * @advised: optional. The datasheet's limits for a number; one outside them gets a warning.
 * @advised.min: the lower limit
 * @advised.max: the upper limit
 * @rounded: a number between two steps goes to the nearest, and is not refused
 * @overridden: the chip takes this setting from its own memory, so it has no file
 * @points: a curve's length, or 0 for a number
 * @point_max: the highest value of each of a curve's points
 */
struct tft_setting {
	const char *property;
	int (*send)(struct tft_panel *tft);
	union tft_value value;
	s32 min;
	s32 max;
	s32 step;
	struct {
		s32 min;
		s32 max;
	} advised;
	bool rounded;
	bool overridden;
	u8 points;
	const u8 *point_max;
};

/* The number of steps from a number's lowest value to its present one */
static inline unsigned int tft_setting_steps(const struct tft_setting *setting)
{
	return (setting->value.number - setting->min) / setting->step;
}

/* A regulator, or the enable line. It has neither if the node omits this supply. */
struct tft_supply {
	struct tft_panel *tft;
	const char *name;
	struct regulator *regulator;
	struct gpio_desc *gpio;
	unsigned int settle_us;
	struct notifier_block notifier;
	bool enabled;
	bool on_at_probe;		/* cleared at the first power-up */
	bool has_switched_parent;
	bool disable_aborted;		/* the regulator failed to switch off */
};

enum tft_state {
	TFT_OFF,
	TFT_POWERED,
	TFT_LIT,
};

/* The steps of a power-up, in order. Preparing takes the first two, and enabling the rest. */
enum tft_step {
	TFT_STEP_OFF_TIME,
	TFT_STEP_SUPPLIES,
	TFT_STEP_RESET,
	TFT_STEP_WAKE,
	TFT_STEP_BACKLIGHT,
	TFT_NUM_STEPS
};

/* What the panel's file in debugfs shows. Nothing else reads it. */
struct tft_history {
	enum tft_state asked;		/* unlike tft_panel.requested, set even on failure */
	const char *failed_action;
	int error;
	struct videomode mode;		/* the preferred one, which an EDID may have given */
	ktime_t step_start;
	unsigned int steps_done;
	unsigned int step_us[TFT_NUM_STEPS];
};

/**
 * struct tft_panel - one panel, embedded in its driver's own structure
 * @base: the DRM panel. Pass it to devm_drm_panel_alloc() with &tft_panel_funcs.
 * @mode: the video mode, set by tft_panel_parse_video()
 * @mode_from_node: whether @mode came from the node's panel-timing or display-timings
 * @bus_format: the MEDIA_BUS_FMT code, set by tft_panel_parse_video()
 * @handover_us: optional. How long after its start a modeset may take over the power-up
 *	of tft_panel_with_power(). The driver sets this before it calls that function.
 * @extra_bus_flags: optional. DRM_BUS_FLAG_* values to report besides the mode's.
 * @edid_source: optional. Where the connector's EDID came from, for debugfs.
 */
struct tft_panel {
	struct drm_panel base;
	struct videomode mode;
	bool mode_from_node;
	u32 bus_format;
	unsigned int handover_us;
	u32 extra_bus_flags;
	const char *edid_source;

	/* private: */
	const struct tft_panel_desc *desc;
	const struct tft_video_desc *video;
	enum drm_panel_orientation orientation;
	struct backlight_device *backlight;
	struct gpio_desc *reset;
	struct tft_supply supplies[TFT_MAX_SUPPLIES + 3];	/* see enum tft_slot */
	u32 width_mm;
	u32 height_mm;
	struct tft_setting *settings;
	size_t num_settings;
	atomic_t cold;			/* the chip's state is unknown; the notifier sets it */
	atomic64_t off_until;		/* end of the off time; the notifier sets it */
	struct delayed_work refresh_work;
	struct work_struct handover_work;
	struct notifier_block reboot_notifier;
	struct dentry *debugfs;
	struct list_head lit_link;	/* see panel-tft-follower.c */

	struct mutex lock;		/* protects the members below */
	enum tft_state state;
	enum tft_state requested;	/* what DRM last asked for */
	enum tft_state ceiling;		/* the highest state allowed; see tft_halt() */
	ktime_t ready_at;		/* when the chip has recovered from reset */
	ktime_t handover_until;
	struct device *controller;	/* the consumer of our device link */
	struct tft_history history;
};

extern const struct drm_panel_funcs tft_panel_funcs;
extern const struct dev_pm_ops tft_panel_pm_ops;
extern const struct kernel_param_ops tft_refresh_ms_ops;
extern const struct attribute_group tft_settings_group;
extern const struct attribute_group *tft_panel_groups[];
extern const u32 tft_parallel_rgb_formats[];

/* Probe calls these three in order. A driver reads its own properties before the third. */
int devm_tft_panel_init(struct tft_panel *tft, const struct tft_panel_desc *desc);
int tft_panel_parse_video(struct tft_panel *tft, const struct tft_video_desc *video,
			  u32 default_format, enum display_flags default_flags);
int devm_tft_panel_add(struct tft_panel *tft);

int tft_panel_parse_settings(struct tft_panel *tft, struct tft_setting *settings, size_t count);
void tft_panel_shutdown(struct device *dev);
int tft_panel_with_power(struct tft_panel *tft, int (*action)(struct tft_panel *tft));
bool tft_panel_rails_are_up(const struct tft_panel *tft);
bool tft_supply_has_switched_parent(struct device *dev, const char *property);
void tft_panel_wait_off_time(const struct tft_panel *tft);
void tft_panel_wait_frames(const struct tft_panel *tft, unsigned int frames);
int tft_panel_supply_uv(const struct tft_panel *tft, unsigned int index);

struct device_node *tft_get_timing_node(struct device *dev);
void tft_warn_unused(struct device *dev, const char *name, const char *reason);

int tft_require_range(struct device *dev, const char *name, s64 value, s64 min, s64 max);
bool tft_advise_range(struct device *dev, const char *name, s64 value, s64 min, s64 max);
int tft_read_stepped(struct device *dev, const char *name, s32 min, s32 max, s32 step, s32 *value);
int tft_read_code(struct device *dev, const char *name, const u32 *codes, u32 *value);
int tft_read_choice(struct device *dev, const char *name, const u16 *values, size_t count,
		    unsigned int *index);
int tft_read_keyword(struct device *dev, const char *name, const char * const *words,
		     size_t count, unsigned int *index);
int tft_read_bytes(struct device *dev, const char *name, const u8 *max, size_t count, u8 *bytes);

/* Rejects a mode unless a signal is active at @level. @high is its DISPLAY_FLAGS_*_HIGH. */
static inline int tft_require_polarity(const struct tft_panel *tft, const char *name,
				       enum display_flags high, bool level)
{
	return tft_require_range(tft->base.dev, name, !!(tft->mode.flags & high), level, level);
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Profiles make the bench's SPI and display controllers behave like those of a real SoC.
 * A board chooses one with "tft-bench,soc". A field that is 0 means no limit or no quirk.
 */

#ifndef BENCH_SOC_H
#define BENCH_SOC_H

#include <linux/types.h>

enum bench_chip_select {
	BENCH_CS_HELD,			/* software holds it for the whole message */
	BENCH_CS_PER_TRANSFER,		/* hardware drives it, with no setup or hold delay */
	BENCH_CS_PER_WORD_IN_MODE_0,	/* the same, and in mode 0 it rises after each word */
};

/* When the clock takes its idle level */
enum bench_polarity {
	BENCH_POLARITY_IN_PREPARE,	/* in prepare_message, before chip select */
	BENCH_POLARITY_WITH_CS,		/* before chip select, with no prepare_message hook */
	BENCH_POLARITY_IN_TRANSFER,	/* in transfer_one, with chip select already low */
};

/**
 * struct bench_spi_profile - an SPI controller
 * @word_sizes: its bits_per_word_mask
 * @has_3wire: it supports SPI_3WIRE
 * @fixed_word_size: it refuses a word size other than the one given to spi_setup()
 * @cs_delays_in_clocks: it times chip select itself, and refuses any unit but clock cycles
 * @chip_select: how chip select is driven
 * @polarity: when the clock takes its idle level
 * @overspeed_percent: how much faster than asked its divider can make the clock
 * @assumes: optional. What a working panel rests on, as a footnote for the manual.
 */
struct bench_spi_profile {
	u32 word_sizes;
	bool has_3wire;
	bool fixed_word_size;
	bool cs_delays_in_clocks;
	enum bench_chip_select chip_select;
	enum bench_polarity polarity;
	unsigned int overspeed_percent;
	const char *assumes;
};

enum bench_connector {
	BENCH_PANEL_BRIDGE,		/* the panel bridge creates it */
	BENCH_BRIDGE_CONNECTOR,		/* drm_bridge_connector_init() does */
	BENCH_OWN_CONNECTOR,		/* the controller does, and only calls get_modes */
};

enum bench_connector_type {
	BENCH_TYPE_OF_PANEL,
	BENCH_TYPE_UNKNOWN,
	BENCH_TYPE_LVDS,
};

/* The clock edge on which data are driven */
enum bench_edge {
	BENCH_EDGE_OF_PANEL,
	BENCH_EDGE_RISING,
	BENCH_EDGE_FALLING,
};

/**
 * struct bench_mode_limits - the modes that a display controller refuses
 * @max_width: in pixels
 * @max_height: in lines
 * @width_step: the width must be a multiple of this
 * @max_clock_khz: the pixel clock's limit
 * @max_hsync: the longest horizontal sync pulse
 * @max_vsync: the longest vertical sync pulse
 * @max_hporch: the longest horizontal porch, front or back
 * @max_vporch: the longest vertical porch, front or back
 * @min_hstart: the least sum of horizontal sync and back porch
 * @min_vback: the shortest vertical back porch
 */
struct bench_mode_limits {
	u16 max_width;
	u16 max_height;
	u16 width_step;
	u32 max_clock_khz;
	u16 max_hsync;
	u16 max_vsync;
	u16 max_hporch;
	u16 max_vporch;
	u16 min_hstart;
	u16 min_vback;
};

/**
 * struct bench_output - a display controller's parallel or LVDS output
 * @late_clock: video starts after prepare, and stops before unprepare. Otherwise it
 *	starts before prepare, and stops after unprepare.
 * @start_ms: with @late_clock, the time from prepare to video
 * @stop_ms: with @late_clock, the time from the end of video to unprepare
 * @connector: who creates the connector
 * @connector_type: the type that the connector gets
 * @has_bridge: another bridge comes before the one that calls the panel
 * @has_transmitter: it is a parallel output, with an external LVDS transmitter whose
 *	power-down pin is wired to a GPIO
 * @edge: the clock edge of its parallel lines
 * @falling_edge_property: optional. A flag in the controller's node that makes @edge falling.
 * @limits: the modes that it refuses
 * @min_vfront: a shorter vertical front porch is given lines from the back porch
 * @pad_width_to: the width is rounded up to a multiple of this, from the front porch
 * @even_hsync_above: in a mode that is wider than this, an odd sync pulse gets one clock longer
 * @formats: the bus formats that it sends if the panel reports them, ending with 0
 * @other_format: what it sends for any other, or 0 if it refuses them. With neither this nor
 *	@formats, it sends all that the bench knows.
 * @jeida_24_as_vesa: asked for JEIDA's 24 bits, it sends VESA's
 * @needs_panel_lvds: without that compatible in the panel's node, it sends parallel RGB
 * @needs_data_mapping: without that property in the panel's node, it sends VESA's mapping
 * @keeps_its_crtc: it refuses to part the connector from its CRTC. Blanking works, but once a
 *	mode is set, suspend fails and shutdown leaves the video on.
 * @early_pi_clock: it makes the nearest pixel clock that a Raspberry Pi 0 to 3 can
 * @tve200: it takes five sizes only, and sends them as NTSC fields in BT.656
 * @assumes: optional. What a working panel rests on, as a footnote for the manual.
 */
struct bench_output {
	bool late_clock;
	unsigned int start_ms;
	unsigned int stop_ms;
	enum bench_connector connector;
	enum bench_connector_type connector_type;
	bool has_bridge;
	bool has_transmitter;
	enum bench_edge edge;
	const char *falling_edge_property;
	struct bench_mode_limits limits;
	u16 min_vfront;
	u16 pad_width_to;
	u16 even_hsync_above;
	const u32 *formats;
	u32 other_format;
	bool jeida_24_as_vesa;
	bool needs_panel_lvds;
	bool needs_data_mapping;
	bool keeps_its_crtc;
	bool early_pi_clock;
	bool tve200;
	const char *assumes;
};

/**
 * struct bench_soc - a profile
 * @name: for "tft-bench,soc" and make demo
 * @spi: its SPI controller, or NULL for the bench's own
 * @rgb: its parallel output, or NULL if it has none
 * @lvds: its LVDS output, or NULL if it has none
 * @never_suspends: its display driver has no suspend hook, so video and power stay on
 * @shutdown_skips_panel: at shutdown it stops the video, and calls no panel function
 */
struct bench_soc {
	const char *name;
	const struct bench_spi_profile *spi;
	const struct bench_output *rgb;
	const struct bench_output *lvds;
	bool never_suspends;
	bool shutdown_skips_panel;
};

/* Ends with an empty entry. */
extern const struct bench_soc bench_socs[];

/* NULL if no profile has that name. */
const struct bench_soc *bench_soc_named(const char *name);

/* The board's profile, or NULL if it names none. */
const struct bench_soc *bench_soc(void);

static inline bool bench_soc_never_suspends(void)
{
	return bench_soc() && bench_soc()->never_suspends;
}

#endif

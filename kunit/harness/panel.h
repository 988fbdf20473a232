/* SPDX-License-Identifier: GPL-2.0-only */
/* What every panel driver's suite asks about the board's "panel" node. */

#ifndef HARNESS_PANEL_H
#define HARNESS_PANEL_H

#include <kunit/test.h>

/**
 * struct panel_case - a change to a board, as a test parameter
 * @name: for the results
 * @edit: for board_edit()
 * @message: part of what the driver must say about it
 * @rules: those that the model must report because of it
 */
struct panel_case {
	const char *name;
	const char *edit;
	const char *message;
	const char *rules[3];
};

/* A complete panel-timing node, for board_edit(). */
#define PANEL_TIMING(clock, width, hfront, hsync, hback, height, vfront, vsync, vback)	\
	"panel/panel-timing/clock-frequency = <" #clock ">;"				\
	"panel/panel-timing/hactive = <" #width ">;"					\
	"panel/panel-timing/hfront-porch = <" #hfront ">;"				\
	"panel/panel-timing/hsync-len = <" #hsync ">;"					\
	"panel/panel-timing/hback-porch = <" #hback ">;"				\
	"panel/panel-timing/vactive = <" #height ">;"					\
	"panel/panel-timing/vfront-porch = <" #vfront ">;"				\
	"panel/panel-timing/vsync-len = <" #vsync ">;"					\
	"panel/panel-timing/vback-porch = <" #vback ">;"

bool panel_is_bound(struct kunit *test);

/* How many of the board's switched rails are up. */
unsigned int panel_rails_up(struct kunit *test);
bool panel_backlight_is_on(void);
unsigned int panel_spi_frames(void);

/* A driver that has read its chip keeps the power up for a modeset, for at most 50 ms. */
void panel_wait_for_handover(struct kunit *test);

/* Probe failed with this one error, and left the supplies and the backlight off. */
void panel_expect_refused(struct kunit *test, const char *message);

/* Probe succeeded with this one warning, or with none if it is NULL. */
void panel_expect_accepted(struct kunit *test, const char *message);

/* Lights the panel, which must take from @floor_us to 1.02 times that. */
void panel_expect_light_in(struct kunit *test, unsigned int floor_us);

/* The panel's debugfs file, and the rest of its line that starts with "@name: ", or "" if none */
const char *panel_debugfs_text(struct kunit *test);
const char *panel_debugfs_line(struct kunit *test, const char *text, const char *name);

static inline const char *panel_debugfs_value(struct kunit *test, const char *name)
{
	return panel_debugfs_line(test, panel_debugfs_text(test), name);
}

/* A sysfs file of the panel's device. Writing returns 0 or a negative error code. */
bool panel_has_file(struct kunit *test, const char *name);
ssize_t panel_read_file(struct kunit *test, const char *name, char *text, size_t size);
void panel_expect_file(struct kunit *test, const char *name, const char *expected);
int panel_write_file(struct kunit *test, const char *name, const char *text);

/* A module parameter, through sysfs. The old value returns when the test ends. */
void panel_set_parameter(struct kunit *test, const char *name, unsigned int value);

#endif

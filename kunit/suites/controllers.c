// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every panel on every controller profile. The results go to the log, from which
 * tft_panels.testing.controllers makes the manual's table.
 *
 * A panel must work with its example node and break no rule, unless its overlay lists
 * an exception for the profile. Each child of the node "on-socs" is one exception:
 *
 *	socs		the profiles that it is for. Without this, it is for all the others.
 *	cannot		the controller cannot carry this panel
 *	needs		what the panel's node needs, in words
 *	fails		with either of those two, all that goes wrong with the unchanged node
 *	panel-node	a child node with the same as properties, to merge into the panel's
 *	display-node	a child node to merge into the controller's, if the driver looks there
 *	breaks		the rules that the controller breaks, whatever the panel's driver does
 *
 * Each string of "fails" is the name of a broken rule that is not in "breaks", or one of:
 *
 *	mode-refused	the controller refuses the mode
 *	format-refused	it refuses the bus format
 *	wrong-format	the picture is wrong, and it sends another format than the panel reports
 *	wrong-picture	the picture is wrong, though it sends the panel's format
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include <drm/drm_connector.h>

#include "bench/compat.h"
#include "bench/rule.h"
#include "bench/soc.h"
#include "bench/video.h"
#include "harness/client.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "harness/system.h"
#include "panels.h"

struct pairing {
	const struct panel_tests *const *panel;
	const struct soc_board *board;
	const struct bench_soc *soc;
};

static const struct bench_output *output_of(const struct pairing *pair)
{
	return pair->board->lvds ? pair->soc->lvds : pair->soc->rgb;
}

static bool next_pairing(struct pairing *pair)
{
	if ((++pair->soc)->name)
		return true;

	pair->soc = bench_socs;
	for (pair->board++; !pair->board->name; pair->board = (*pair->panel)->soc_boards)
		if (!*++pair->panel)
			return false;

	return true;
}

static const void *pairing_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	static struct pairing pair;

	if (!prev)
		pair = (struct pairing){ all_panels, all_panels[0]->soc_boards, bench_socs };
	else if (!next_pairing(&pair))
		return NULL;

	while (!output_of(&pair))
		if (!next_pairing(&pair))
			return NULL;

	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s on %s", pair.board->name, pair.soc->name);

	return &pair;
}

static void merge_node(struct kunit *test, const struct device_node *from, const char *path)
{
	const struct property *property;
	char child_path[64];

	for_each_property_of_node(from, property)
		if (strcmp(property->name, "name"))
			board_edit(test, "%s/%s = [%*ph]", path, property->name, property->length,
				   property->value);

	for_each_child_of_node_scoped(from, child) {
		snprintf(child_path, sizeof(child_path), "%s/%s", path, child->name);
		merge_node(test, child, child_path);
	}
}

static void merge_child(struct kunit *test, const struct device_node *exception, const char *name,
			const char *part)
{
	struct device_node *changes __free(device_node) =
		exception ? of_get_child_by_name(exception, name) : NULL;

	if (changes)
		merge_node(test, changes, part);
}

/* Returns the exception for the profile, or NULL. The overlay's own reference keeps it. */
static struct device_node *load_pairing(struct kunit *test, const struct pairing *pair)
{
	struct device_node *list __free(device_node) = NULL;
	struct device_node *found = NULL;

	pair->board->load(test);
	board_edit(test, "board/tft-bench,soc = \"%s\"; panel/rotation = <180>", pair->soc->name);

	list = of_find_node_by_path("/on-socs");
	for_each_child_of_node_scoped(list, exception)
		if (of_property_match_string(exception, "socs", pair->soc->name) >= 0 ||
		    (!found && !of_property_present(exception, "socs")))
			found = exception;

	merge_child(test, found, "display-node", "display");

	return found;
}

/* Returns "" past the last one. */
static const char *excused_rule(const struct device_node *exception, int index)
{
	const char *rule = "";

	of_property_read_string_index(exception, "breaks", index, &rule);

	return rule;
}

/* Returns NULL if the glass shows the card. */
static const char *picture_failure(struct kunit *test, const struct pairing *pair)
{
	const struct drm_display_info *info;

	if (!client_can_light(test)) {
		if (log_count(LOGLEVEL_INFO, "refuses the mode"))
			return "mode-refused";
		if (log_count(LOGLEVEL_INFO, "refuses the format"))
			return "format-refused";
		KUNIT_FAIL(test, "it does not light, but the controller refused nothing");
		return NULL;
	}

	client_light(test);
	if (client_sees_card(0, pair->board->mask))
		return NULL;

	info = &client_connector(test)->display_info;
	if (info->num_bus_formats && info->bus_formats[0] != bench_video_sent_format())
		return "wrong-format";

	return "wrong-picture";
}

static void expect_named(struct kunit *test, const struct device_node *exception,
			 const char *failure)
{
	if (of_property_match_string(exception, "fails", failure) < 0)
		KUNIT_FAIL(test, "%pOFn does not name the failure %s", exception, failure);
}

/* An exception must be real. The table may not ask for what the node does not need. */
static void expect_failure_as_it_is(struct kunit *test, const struct pairing *pair,
				    const struct device_node *exception)
{
	struct bench_finding *broken;
	const char *failure;
	int i, met = 0;

	board_start(test);
	failure = picture_failure(test, pair);
	client_close();
	if (failure) {
		expect_named(test, exception, failure);
		met++;
	}

	for (i = 0; *excused_rule(exception, i); i++)
		board_forgive(excused_rule(exception, i));
	while ((broken = bench_first_broken())) {
		expect_named(test, exception, broken->rule->name);
		broken->breaks = 0;
		met++;
	}

	/* The count is negative if the exception names none. */
	KUNIT_EXPECT_EQ_MSG(test, met, of_property_count_strings(exception, "fails"),
			    "%pOFn must name the failures that happen, and no others", exception);
}

static void expect_picture(struct kunit *test, const struct pairing *pair)
{
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, pair->board->mask));
}

/* tft_panels.testing.controllers has the wording for each @key. A NULL @text logs nothing. */
static void report(const struct pairing *pair, const char *key, const char *text)
{
	if (text)
		pr_info("pairing: %s|%s|%s|%s|%s\n", pair->soc->name,
			pair->board->lvds ? "lvds" : "rgb", pair->board->name, key, text);
}

/* A model whose datasheet gives no clock edge has no rule for it, so compare the two here. */
static void report_edge(struct kunit *test, const struct pairing *pair)
{
	bool falling = bench_video_mode()->flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE;
	u32 other = falling ? DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE :
			      DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE;

	if (!(client_connector(test)->display_info.bus_flags & other))
		return;

	report(pair, "other-edge", falling ? "falling" : "rising");
	report(pair, "edge-evidence", pair->board->other_edge_works_on);
	report(pair, "edge-property", output_of(pair)->falling_edge_property);
}

static void run_life_cycle(struct kunit *test, const struct pairing *pair)
{
	bool stuck_on = output_of(pair)->keeps_its_crtc;
	unsigned int rails;

	board_start(test);
	KUNIT_ASSERT_TRUE(test, panel_is_bound(test));
	KUNIT_ASSERT_TRUE(test, client_can_light(test));
	KUNIT_EXPECT_EQ(test, client_connector(test)->display_info.panel_orientation,
			DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP);

	client_light(test);
	expect_picture(test, pair);
	report_edge(test, pair);
	rails = panel_rails_up(test);

	client_blank(test);
	KUNIT_EXPECT_FALSE(test, panel_backlight_is_on());
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);

	client_light(test);
	if (stuck_on)
		KUNIT_EXPECT_EQ(test, system_try_suspend(test), -EINVAL);
	else
		system_suspend(test);
	expect_picture(test, pair);

	KUNIT_EXPECT_FALSE(test, system_takes_panel_down_first(test));
	system_shut_down(test);
	KUNIT_EXPECT_FALSE(test, panel_backlight_is_on());
	KUNIT_EXPECT_EQ(test, panel_rails_up(test),
			stuck_on || pair->soc->shutdown_skips_panel ? rails : 0);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, dev_name(board_device(test, "panel"))), 0);

	/* Stop the video here, where the caller can still excuse the rules that this breaks. */
	if (stuck_on)
		client_blank(test);
}

static void report_assumptions(struct kunit *test, const struct pairing *pair)
{
	const struct bench_spi_profile *spi = pair->soc->spi;

	if (spi && board_device(test, "panel")->bus == &spi_bus_type) {
		report(pair, "assumes", spi->assumes);
		if (pair->board->nine_bit_spi && !(spi->word_sizes & SPI_BPW_MASK(9)))
			report(pair, "pads-words", "");
	}

	report(pair, "assumes", output_of(pair)->assumes);
	if (output_of(pair)->has_transmitter)
		report(pair, "has-transmitter", "");
}

static void report_power(const struct pairing *pair)
{
	if (output_of(pair)->keeps_its_crtc)
		report(pair, "keeps-its-crtc", "");
	if (pair->soc->never_suspends)
		report(pair, "never-suspends", "");
	if (pair->soc->shutdown_skips_panel)
		report(pair, "shutdown-skips-panel", "");
}

static void lights_blanks_suspends_and_shuts_down(struct kunit *test)
{
	const struct pairing *pair = test->param_value;
	struct device_node *exception = load_pairing(test, pair);
	const char *needs = NULL;
	int i;

	if (of_property_present(exception, "cannot")) {
		expect_failure_as_it_is(test, pair, exception);
		report(pair, "verdict", "no");
		return;
	}

	if (of_property_present(exception, "needs")) {
		expect_failure_as_it_is(test, pair, exception);
		board_unload(test);

		exception = load_pairing(test, pair);
		merge_child(test, exception, "panel-node", "panel");
	}

	run_life_cycle(test, pair);
	for (i = 0; *excused_rule(exception, i); i++) {
		board_expect_broken(test, excused_rule(exception, i));
		report(pair, "breaks", excused_rule(exception, i));
	}

	of_property_read_string(exception, "needs", &needs);
	report(pair, "needs", needs);
	report_assumptions(test, pair);
	report_power(pair);
	report(pair, "verdict", "yes");
}

static unsigned int links_to_panel(struct kunit *test)
{
	return list_count_nodes(&board_device(test, "panel")->links.consumers);
}

static void device_link_lasts_from_the_mode_list_to_unbind(struct kunit *test)
{
	struct device *panel;

	all_panels[0]->boards->load(test);
	board_start_with(test, "board/tft-bench,soc = \"imx6\"");
	panel = board_device(test, "panel");
	KUNIT_EXPECT_TRUE(test, system_takes_panel_down_first(test));

	/* A link reorders the list of devices, which suspend is walking. */
	panel->driver->pm->suspend(panel);
	client_list_modes(test);
	KUNIT_EXPECT_EQ(test, links_to_panel(test), 0);
	panel->driver->pm->resume(panel);

	client_list_modes(test);
	client_list_modes(test);
	KUNIT_EXPECT_EQ(test, links_to_panel(test), 1);

	client_close();
	device_release_driver(board_device(test, "display"));
	device_release_driver(panel);
	KUNIT_EXPECT_EQ(test, links_to_panel(test), 0);
}

static struct kunit_case controllers_cases[] = {
	KUNIT_CASE_PARAM(lights_blanks_suspends_and_shuts_down, pairing_gen_params),
	KUNIT_CASE(device_link_lasts_from_the_mode_list_to_unbind),
	{ }
};

static struct kunit_suite controllers_suite = {
	.name = "controllers",
	.test_cases = controllers_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(controllers_suite);

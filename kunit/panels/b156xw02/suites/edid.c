// SPDX-License-Identifier: GPL-2.0-only
/* Which EDID the B156XW02 driver exposes, and the modes that it makes of it. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/sched.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>
#include <drm/drm_property.h>

#include "bench/compat.h"
#include "bench/fault.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/file.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "harness/shell.h"
#include "../model/model.h"

/* Places in an EDID block */
#define BLOCK		128
#define VERSION		18
#define ESTABLISHED	35
#define TIMINGS		54
#define TIMING_SIZE	18
#define EXTENSIONS	126

#define ROM_ON_VDD	"-panel/vedid-supply; chip/vedid-net = \"vdd\";"
#define OTHER_MODEL	"chip/tft-bench,other-model;"
#define OVERRIDE_FILE	"/dev/override.bin"
#define DEBUGFS_FILE	"/sys/kernel/debug/dri/0/LVDS-1/edid_override"

static char *edid_dumps;
module_param(edid_dumps, charp, 0);
MODULE_PARM_DESC(edid_dumps, "A file of struct dump, from tft_panels.edid.dumps");

struct dump {
	char name[64];
	u8 data[2 * BLOCK];
};

struct timing {
	u32 khz, width, hblank, hfront, hsync, height, vblank, vfront, vsync;
};

/* The kinds of block that real 15.6" panels have. */
static const struct kind {
	const char *name;
	struct timing timings[2];
	bool established;
	bool extension;
} kinds[] = {
	{ "the datasheet's", { { 69300, 1366, 66, 32, 24, 768, 38, 3, 4 } } },
	{ "73.44 MHz, listed twice", { { 73440, 1366, 160, 32, 24, 768, 34, 3, 4 },
				       { 73440, 1366, 160, 32, 24, 768, 34, 3, 4 } } },
	{ "sync beyond the line", { { 69300, 1366, 67, 48, 32, 768, 38, 3, 4 } } },
	{ "also 50 Hz", { { 67000, 1366, 69, 32, 24, 768, 10, 3, 4 },
			  { 55820, 1366, 69, 32, 24, 768, 10, 3, 4 } } },
	{ "also 40 Hz", { { 69000, 1366, 60, 32, 24, 768, 38, 3, 4 },
			  { 46000, 1366, 60, 32, 24, 768, 38, 3, 4 } } },
	{ "a replacement above 72 MHz", { { 72300, 1366, 160, 48, 32, 768, 22, 3, 5 } } },
	{ "also VGA modes", { { 69300, 1366, 100, 16, 34, 768, 20, 2, 6 } }, .established = true },
	{ "with an extension", { { 71800, 1366, 160, 48, 32, 768, 16, 3, 6 } }, .extension = true },
};

static const struct kind full_hd = { "", { { 138500, 1920, 160, 48, 32, 1080, 31, 3, 5 } } };
static const struct kind narrower = { "", { { 69300, 1360, 72, 32, 24, 768, 38, 3, 4 } } };

static void fix_checksum(u8 *block)
{
	int i;

	for (block[BLOCK - 1] = 0, i = 0; i < BLOCK - 1; i++)
		block[BLOCK - 1] -= block[i];
}

static void build(u8 *edid, const struct kind *kind)
{
	int i;

	memset(edid, 0, 2 * BLOCK);
	memcpy(edid, b156xw02_edid, BLOCK);
	for (i = 0; i < 2 && kind->timings[i].khz; i++) {
		const struct timing *t = &kind->timings[i];
		const u8 descriptor[TIMING_SIZE] = {
			t->khz / 10, t->khz / 10 >> 8,
			t->width, t->hblank, t->width >> 8 << 4 | t->hblank >> 8,
			t->height, t->vblank, t->height >> 8 << 4 | t->vblank >> 8,
			t->hfront, t->hsync, t->vfront << 4 | t->vsync, 0,
			344 & 0xff, 193, 0x10, 0, 0, 0x18,
		};

		memcpy(edid + TIMINGS + i * TIMING_SIZE, descriptor, TIMING_SIZE);
	}

	edid[ESTABLISHED] = kind->established ? 0x21 : 0;
	edid[EXTENSIONS] = kind->extension;
	edid[BLOCK] = kind->extension ? 0xff : 0;	/* the manufacturer's own */
	fix_checksum(edid);
	fix_checksum(edid + BLOCK);
}

static size_t size_of(const u8 *edid)
{
	return BLOCK * (1 + edid[EXTENSIONS]);
}

static int edid_init(struct kunit *test)
{
	board_load(test, b156xw02);

	return 0;
}

static void start_with_rom(struct kunit *test, const char *edit, const u8 *edid, size_t size)
{
	board_start_with(test, edit);
	b156xw02_rom_load(&b156xw02_model()->rom, edid, size);
}

static struct drm_display_mode *the_preferred_mode(struct kunit *test)
{
	struct drm_display_mode *mode, *preferred = NULL;

	list_for_each_entry(mode, &client_connector(test)->modes, head) {
		if (mode->type & DRM_MODE_TYPE_PREFERRED) {
			KUNIT_EXPECT_NULL(test, preferred);
			preferred = mode;
		}
	}
	KUNIT_ASSERT_NOT_NULL(test, preferred);

	list_for_each_entry(mode, &client_connector(test)->modes, head)
		KUNIT_EXPECT_STREQ(test, mode->name, preferred->name);

	return preferred;
}

/* In the property and in sysfs, however often the modes are listed, and with its own mode. */
static void expect_exposed(struct kunit *test, const u8 *edid, const char *message)
{
	const struct drm_connector *connector = client_connector(test);
	const struct drm_display_mode *mode;
	const u8 *timing = edid + TIMINGS;
	u8 read[2 * BLOCK];
	char path[64];

	client_list_modes(test);
	KUNIT_EXPECT_EQ_MSG(test, log_count(LOGLEVEL_INFO, message), 1, "%s", message);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_INFO, "EDID"), 1);

	KUNIT_ASSERT_NOT_NULL(test, connector->edid_blob_ptr);
	KUNIT_ASSERT_EQ(test, connector->edid_blob_ptr->length, size_of(edid));
	KUNIT_EXPECT_MEMEQ(test, connector->edid_blob_ptr->data, edid, size_of(edid));

	snprintf(path, sizeof(path), "/sys/class/drm/%s/edid", dev_name(connector->kdev));
	KUNIT_ASSERT_EQ(test, file_read_at(path, 0, read, sizeof(read)), size_of(edid));
	KUNIT_EXPECT_MEMEQ(test, read, edid, size_of(edid));

	mode = the_preferred_mode(test);
	KUNIT_EXPECT_EQ(test, mode->clock, 10 * (timing[0] | timing[1] << 8));
	KUNIT_EXPECT_EQ(test, mode->hdisplay, timing[2] | timing[4] >> 4 << 8);
	KUNIT_EXPECT_EQ(test, mode->vtotal - mode->vdisplay, timing[6] | (timing[7] & 15) << 8);

	KUNIT_EXPECT_EQ(test, connector->display_info.bpc, 6);
	KUNIT_EXPECT_EQ(test, connector->display_info.width_mm, 344);
	KUNIT_EXPECT_EQ(test, connector->display_info.height_mm, 194);
	KUNIT_ASSERT_EQ(test, connector->display_info.num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, connector->display_info.bus_formats[0],
			MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
}

static void expect_picture(struct kunit *test)
{
	client_light(test);
	KUNIT_EXPECT_TRUE(test, client_sees_card(0, 0xfcfcfc));
}

/* The kinds above, and then the user's own dumps. */
static const void *dump_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))
{
	static struct dump dump;
	static unsigned int next;
	unsigned int index = prev ? next : 0;

	next = index + 1;
	if (index < ARRAY_SIZE(kinds)) {
		strscpy(dump.name, kinds[index].name);
		build(dump.data, &kinds[index]);
	} else if (!edid_dumps ||
		   file_read_at(edid_dumps, (index - ARRAY_SIZE(kinds)) * sizeof(dump),
				&dump, sizeof(dump)) != sizeof(dump)) {
		WARN(edid_dumps && index == ARRAY_SIZE(kinds), "cannot read %s\n", edid_dumps);
		return NULL;
	}
	strscpy(desc, dump.name, KUNIT_PARAM_DESC_SIZE);

	return &dump;
}

static void rom_is_exposed_byte_for_byte(struct kunit *test)
{
	const struct dump *dump = test->param_value;

	start_with_rom(test, OTHER_MODEL, dump->data, size_of(dump->data));
	expect_exposed(test, dump->data, "using the ROM's EDID\n");
	KUNIT_EXPECT_EQ(test, b156xw02_model()->rom.num_bytes, size_of(dump->data));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "using the ROM's"), 0);
	KUNIT_EXPECT_EQ(test, bench_net("vdd", BENCH_RAIL)->rises, 0);
	expect_picture(test);
}

static const struct panel_case wirings[] = {
	{ "drm_bridge_connector", "display/tft-bench,bridge-connector" },
	{ "ROM on VDD", ROM_ON_VDD },
	{ "ROM always on", "-panel/vedid-supply; regulator-vedid/regulator-always-on" },
	{ "nothing switched", ROM_ON_VDD "-panel/power-supply; regulator-vdd/regulator-always-on" },
};

KUNIT_ARRAY_PARAM_DESC(wiring, wirings, name);

static void rom_is_found(struct kunit *test)
{
	u8 edid[2 * BLOCK];

	build(edid, &kinds[3]);
	start_with_rom(test, ((const struct panel_case *)test->param_value)->edit, edid, BLOCK);
	expect_exposed(test, edid, "using the ROM's EDID\n");
	KUNIT_EXPECT_EQ(test, list_count_nodes(&client_connector(test)->modes), 2);
	expect_picture(test);
}

static void no_ddc_gives_the_datasheets_block(struct kunit *test)
{
	board_start_with(test, "-panel/ddc-i2c-bus");
	expect_exposed(test, b156xw02_edid, "using the built-in EDID\n");
	KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(the_preferred_mode(test)), 60);
	expect_picture(test);
}

enum ailment { ABSENT, TOO_SLOW, ZEROS, ONES, CHECKSUM, HEADER, VERSION_2, FOREIGN, NO_TIMING };

static const struct sick_rom {
	const char *name;
	enum ailment ailment;
	const char *message;
} sick_roms[] = {
	{ "absent", ABSENT, "built-in EDID, as the ROM does not answer" },
	{ "too slow", TOO_SLOW, "built-in EDID, as the ROM does not answer" },
	{ "zeros", ZEROS, "built-in EDID, as the ROM is blank" },
	{ "erased", ONES, "built-in EDID, as the ROM is blank" },
	{ "checksum", CHECKSUM, "built-in EDID, as the ROM's EDID is corrupt" },
	{ "header", HEADER, "built-in EDID, as the ROM's EDID is corrupt" },
	{ "version", VERSION_2, "built-in EDID, as the ROM's EDID is corrupt" },
	{ "1920x1080", FOREIGN, "built-in EDID, as the ROM's EDID is not for 1366x768" },
	{ "no timing", NO_TIMING, "built-in EDID, as the ROM's EDID is not for 1366x768" },
};

KUNIT_ARRAY_PARAM_DESC(sick_rom, sick_roms, name);

/* On VDD, where the time spent on it counts against T2. */
static void sick_rom_gives_the_datasheets_block(struct kunit *test)
{
	const struct sick_rom *rom = test->param_value;
	u8 edid[2 * BLOCK];

	build(edid, rom->ailment == FOREIGN ? &full_hd : &kinds[1]);
	edid[1] ^= rom->ailment == HEADER;
	edid[VERSION] += rom->ailment == VERSION_2;
	if (rom->ailment == NO_TIMING)
		memset(edid + TIMINGS, 0, 2);
	fix_checksum(edid);
	edid[BLOCK - 1] ^= rom->ailment == CHECKSUM;
	if (rom->ailment == ZEROS || rom->ailment == ONES)
		memset(edid, rom->ailment == ONES ? 0xff : 0, BLOCK);

	start_with_rom(test, ROM_ON_VDD, edid, BLOCK);
	b156xw02_model()->rom.absent = rom->ailment == ABSENT;
	b156xw02_model()->rom.start_up_ms = rom->ailment == TOO_SLOW ? 100 : 0;

	expect_exposed(test, b156xw02_edid, rom->message);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, rom->message), 1);
	KUNIT_EXPECT_EQ(test, bench_net("vdd", BENCH_RAIL)->rises, 1);
	expect_picture(test);
}

/* The slowest that is waited for, with the most to read. */
static void slow_rom_is_waited_for(struct kunit *test)
{
	u8 edid[2 * BLOCK];

	build(edid, &kinds[7]);
	start_with_rom(test, ROM_ON_VDD, edid, sizeof(edid));
	b156xw02_model()->rom.start_up_ms = 20;
	expect_exposed(test, edid, "using the ROM's EDID\n");
}

static void bus_error_is_tried_again(struct kunit *test)
{
	board_start(test);
	bench_fault_arm(BENCH_FAULT_I2C, 0, 3);
	expect_exposed(test, b156xw02_edid, "using the ROM's EDID\n");
}

static const struct panel_case supplies[] = { { "VEDID", "" }, { "VDD", ROM_ON_VDD } };

KUNIT_ARRAY_PARAM_DESC(supply, supplies, name);

static void rom_that_got_no_power_has_another_chance(struct kunit *test)
{
	board_start_with(test, ((const struct panel_case *)test->param_value)->edit);
	bench_fault_arm(BENCH_FAULT_RAIL_ON, 0, 1);
	client_list_modes(test);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "using the built-in EDID"), 1);
	log_forget();
	expect_exposed(test, b156xw02_edid, "using the ROM's EDID\n");
}

static const struct claim {
	const char *name;
	size_t rom_size;
	u8 claimed;
	bool has_one;
} claims[] = {
	{ "ROM wraps round", BLOCK, 1 },
	{ "second half empty", 2 * BLOCK, 1 },
	{ "255 claimed", BLOCK, 255 },
	{ "one of three there", 2 * BLOCK, 3, true },
};

KUNIT_ARRAY_PARAM_DESC(claim, claims, name);

static void missing_extensions_are_dropped(struct kunit *test)
{
	const struct claim *claim = test->param_value;
	u8 honest[2 * BLOCK], rom[2 * BLOCK];

	build(honest, &kinds[claim->has_one ? 7 : 3]);
	memcpy(rom, honest, sizeof(rom));
	rom[EXTENSIONS] = claim->claimed;
	fix_checksum(rom);

	start_with_rom(test, "", rom, claim->rom_size);
	expect_exposed(test, honest, "using the ROM's EDID, without its unreadable extension");
	expect_picture(test);
}

static void clear_firmware_override(void *unused)
{
	/* A newline would be kept, and taken for the name of a file. */
	file_write("/sys/module/drm/parameters/edid_firmware", "", 1);
}

static void override_by_firmware(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, file_write_text("/sys/module/firmware_class/parameters/path", "/dev"),
			0);
	KUNIT_ASSERT_EQ(test, kunit_add_action(test, clear_firmware_override, NULL), 0);
	KUNIT_ASSERT_EQ(test, file_write_text("/sys/module/drm/parameters/edid_firmware",
					      "override.bin"), 0);
}

/* The DRM core leaks an override that outlives its connector. */
static void clear_debugfs_override(void *unused)
{
	shell_run("printf reset >$0", DEBUGFS_FILE);
}

static void override_by_debugfs(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, kunit_add_action(test, clear_debugfs_override, NULL), 0);
	KUNIT_ASSERT_EQ(test, shell_run("cat " OVERRIDE_FILE " >$0", DEBUGFS_FILE), 0);
}

static const struct override {
	const char *name;
	void (*apply)(struct kunit *test);
	const char *edit;
	const struct kind *kind;
	const char *message;
} overrides[] = {
	{ "firmware", override_by_firmware, "", &kinds[3], "override\n" },
	{ "firmware, no DDC", override_by_firmware, "-panel/ddc-i2c-bus", &kinds[3], "override\n" },
	{ "debugfs", override_by_debugfs, "", &kinds[3], "override\n" },
	{ "debugfs, no DDC, drm_bridge_connector", override_by_debugfs,
	  "-panel/ddc-i2c-bus; display/tft-bench,bridge-connector", &kinds[3], "override\n" },
	{ "another size", override_by_debugfs, "", &narrower,
	  "override, whose 1360x768 is not the panel's 1366x768" },
};

KUNIT_ARRAY_PARAM_DESC(override, overrides, name);

static void debugfs_names_the_source_and_its_mode(struct kunit *test)
{
	u8 edid[2 * BLOCK];

	build(edid, &kinds[5]);
	start_with_rom(test, "", edid, BLOCK);
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, "edid"), "not read yet");

	client_list_modes(test);
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, "edid"), "rom");
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, "mode"),
			   "1366x768, 72300000 Hz, h 48 32 80, v 3 5 14, flags 0x25");

	KUNIT_ASSERT_EQ(test, file_write(OVERRIDE_FILE, edid, BLOCK), 0);
	override_by_firmware(test);
	client_list_modes(test);
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, "edid"), "override");
}

static void debugfs_names_the_built_in_edid(struct kunit *test)
{
	board_start_with(test, "-panel/ddc-i2c-bus");
	client_list_modes(test);
	KUNIT_EXPECT_STREQ(test, panel_debugfs_value(test, "edid"), "built-in");
}

static void override_wins(struct kunit *test)
{
	const struct override *override = test->param_value;
	u8 edid[2 * BLOCK];

	build(edid, override->kind);
	KUNIT_ASSERT_EQ(test, file_write(OVERRIDE_FILE, edid, BLOCK), 0);
	board_start_with(test, override->edit);
	override->apply(test);
	expect_exposed(test, edid, override->message);
	KUNIT_EXPECT_EQ(test, b156xw02_model()->rom.num_messages, 0);
}

static void mutated_rom_always_gives_a_mode(struct kunit *test)
{
	unsigned int round, hits, from_rom = 0;
	struct rnd_state random;
	u8 edid[2 * BLOCK];

	prandom_seed_state(&random, 156);
	board_start(test);
	for (round = 0; round < 100; round++) {
		build(edid, &kinds[round % ARRAY_SIZE(kinds)]);
		for (hits = 1 + round % 8; hits; hits--) {
			u32 dice = prandom_u32_state(&random);

			/* Half of them in the first timing, where they matter most */
			edid[dice & 1 ? TIMINGS + (dice >> 1) % TIMING_SIZE : (dice >> 1) % 256] ^=
				dice & 2 ? dice >> 24 : BIT(dice >> 29);
		}
		if (round % 10) {
			fix_checksum(edid);
			fix_checksum(edid + BLOCK);
		}
		b156xw02_rom_load(&b156xw02_model()->rom, edid, sizeof(edid));

		KUNIT_ASSERT_STREQ_MSG(test, the_preferred_mode(test)->name, "1366x768",
				       "round %u", round);
		from_rom += log_count(LOGLEVEL_INFO, "using the ROM's");
		log_forget();

		/* The ROM is read once for each bind. */
		client_close();
		KUNIT_ASSERT_EQ(test, device_reprobe(board_device(test, "panel")), 0);
		board_settle();
	}
	KUNIT_EXPECT_TRUE_MSG(test, from_rom >= 20 && from_rom <= 80, "%u", from_rom);
}

static void rom_that_is_always_on_needs_no_vdd(struct kunit *test)
{
	board_start_with(test, "-panel/vedid-supply; regulator-vedid/regulator-always-on");
	expect_exposed(test, b156xw02_edid, "using the ROM's EDID\n");
	KUNIT_EXPECT_EQ(test, bench_net("vdd", BENCH_RAIL)->rises, 0);
}

static void stuck_vedid_is_switched_off_again(struct kunit *test)
{
	board_start(test);
	bench_fault_arm(BENCH_FAULT_RAIL_OFF, 0, 1);
	client_list_modes(test);
	KUNIT_EXPECT_EQ(test, bench_fault_hits(BENCH_FAULT_RAIL_OFF), 1);
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
}

static void stuck_parent_of_vedid_is_not_released_twice(struct kunit *test)
{
	struct regulator_dev *vedid;

	board_start_with(test, "regulator-vedid/vin-supply = <&regulator-vdd>;"
			 "-panel/power-supply");
	/* The driver does not know that this parent is VDD, so keep T7 for it. */
	ssleep(1);
	bench_fault_arm(BENCH_FAULT_RAIL_OFF, 1, 1);
	client_list_modes(test);
	KUNIT_EXPECT_EQ(test, bench_fault_hits(BENCH_FAULT_RAIL_OFF), 1);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, "unbalanced"), 0);

	/* The regulator core never tries the parent again. */
	vedid = dev_get_drvdata(board_device(test, "regulator-vedid"));
	KUNIT_EXPECT_EQ(test, regulator_disable(vedid->supply), 0);
}

/* An override may have any size, but the panel cannot switch between sizes. */
static void override_lists_one_size_only(struct kunit *test)
{
	static const struct kind two_widths = { "", {
		{ 69300, 1366, 66, 32, 24, 768, 38, 3, 4 },
		{ 69300, 1360, 72, 32, 24, 768, 38, 3, 4 },
	} };
	u8 edid[2 * BLOCK];

	build(edid, &two_widths);
	KUNIT_ASSERT_EQ(test, file_write(OVERRIDE_FILE, edid, BLOCK), 0);
	board_start(test);
	override_by_debugfs(test);
	KUNIT_EXPECT_TRUE(test, list_is_singular(&client_connector(test)->modes));
}

static void failed_allocation_is_not_reported_as_an_override(struct kunit *test)
{
	struct drm_connector *connector;
	struct drm_panel *panel;

	board_start(test);
	connector = client_connector(test);
	panel = board_drm_panel(test);

	mutex_lock(&connector->dev->mode_config.mutex);
	current->fail_nth = 1;
	KUNIT_EXPECT_EQ(test, panel->funcs->get_modes(panel, connector), 1);
	current->fail_nth = 0;
	mutex_unlock(&connector->dev->mode_config.mutex);

	KUNIT_EXPECT_NULL(test, connector->edid_blob_ptr);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_INFO, "EDID override"), 0);
}

static struct kunit_case edid_cases[] = {
	KUNIT_CASE_PARAM(rom_is_exposed_byte_for_byte, dump_gen_params),
	KUNIT_CASE_PARAM(rom_is_found, wiring_gen_params),
	KUNIT_CASE(no_ddc_gives_the_datasheets_block),
	KUNIT_CASE_PARAM(sick_rom_gives_the_datasheets_block, sick_rom_gen_params),
	KUNIT_CASE(slow_rom_is_waited_for),
	KUNIT_CASE(bus_error_is_tried_again),
	KUNIT_CASE_PARAM(rom_that_got_no_power_has_another_chance, supply_gen_params),
	KUNIT_CASE_PARAM(missing_extensions_are_dropped, claim_gen_params),
	KUNIT_CASE(debugfs_names_the_source_and_its_mode),
	KUNIT_CASE(debugfs_names_the_built_in_edid),
	KUNIT_CASE_PARAM(override_wins, override_gen_params),
	KUNIT_CASE(mutated_rom_always_gives_a_mode),
	KUNIT_CASE(rom_that_is_always_on_needs_no_vdd),
	KUNIT_CASE(stuck_vedid_is_switched_off_again),
	KUNIT_CASE(stuck_parent_of_vedid_is_not_released_twice),
	KUNIT_CASE(override_lists_one_size_only),
	KUNIT_CASE(failed_allocation_is_not_reported_as_an_override),
	{ }
};

static struct kunit_suite edid_suite = {
	.name = "b156xw02-edid",
	.init = edid_init,
	.test_cases = edid_cases,
};

kunit_test_suite(edid_suite);

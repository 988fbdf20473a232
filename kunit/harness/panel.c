// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>

#include "bench/net.h"
#include "board.h"
#include "client.h"
#include "file.h"
#include "log.h"
#include "panel.h"
#include "shell.h"

bool panel_is_bound(struct kunit *test)
{
	return board_device(test, "panel")->driver;
}

unsigned int panel_rails_up(struct kunit *test)
{
	unsigned int count = 0;
	const char *name;

	for_each_child_of_node_scoped(board_node(test, "board"), part)
		if (!of_property_read_string(part, "regulator-name", &name) &&
		    (!of_property_present(part, "regulator-always-on") ||
		     of_property_present(part, "tft-bench,behind-enable")))
			count += !!bench_net(name, BENCH_RAIL)->value;

	return count;
}

bool panel_backlight_is_on(void)
{
	return bench_net("backlight", BENCH_LOGIC)->value;
}

/* Its pull-up raised chip select once. */
unsigned int panel_spi_frames(void)
{
	return bench_net("cs", BENCH_LOGIC)->rises - 1;
}

void panel_wait_for_handover(struct kunit *test)
{
	if (panel_is_bound(test))
		usleep_range(50000, 50001);
}

static void expect_untouched(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, panel_rails_up(test), 0);
	KUNIT_EXPECT_EQ(test, bench_net("backlight", BENCH_LOGIC)->rises, 0);
}

void panel_expect_refused(struct kunit *test, const char *message)
{
	KUNIT_EXPECT_FALSE(test, panel_is_bound(test));
	KUNIT_EXPECT_EQ_MSG(test, log_count(LOGLEVEL_ERR, message), 1, "%s", message);
	/* The driver core may add a line of its own. */
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_ERR, dev_name(board_device(test, "panel"))),
			1 + log_count(LOGLEVEL_ERR, "failed with error"));
	expect_untouched(test);
}

void panel_expect_accepted(struct kunit *test, const char *message)
{
	KUNIT_ASSERT_TRUE(test, panel_is_bound(test));
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, dev_name(board_device(test, "panel"))),
			!!message);
	if (message)
		KUNIT_EXPECT_EQ_MSG(test, log_count(LOGLEVEL_WARNING, message), 1, "%s", message);
	panel_wait_for_handover(test);
	expect_untouched(test);
}

void panel_expect_light_in(struct kunit *test, unsigned int floor_us)
{
	s64 us = client_light(test) / NSEC_PER_USEC;

	KUNIT_EXPECT_GE(test, us, floor_us);
	KUNIT_EXPECT_LE(test, us, floor_us + floor_us / 50);
}

/* The kernel cannot read a debugfs file by itself, so the shell makes a copy. */
const char *panel_debugfs_text(struct kunit *test)
{
	static const char copy[] = "{ echo; cat /sys/kernel/debug/tft-panels/$0; } >/dev/tft-state";
	char *text = kunit_kzalloc(test, PAGE_SIZE, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	KUNIT_ASSERT_EQ(test, shell_run(copy, dev_name(board_device(test, "panel"))), 0);
	KUNIT_ASSERT_GT(test, file_read_text("/dev/tft-state", text, PAGE_SIZE), 0);

	return text;
}

const char *panel_debugfs_line(struct kunit *test, const char *text, const char *name)
{
	char *value = kunit_kzalloc(test, 128, GFP_KERNEL);
	char start[32];

	KUNIT_ASSERT_NOT_NULL(test, value);
	snprintf(start, sizeof(start), "\n%s: ", name);
	text = strstr(text, start);
	if (text)
		strscpy(value, text + strlen(start), 128);

	return strsep(&value, "\n");
}

#define PANEL_FILE	"/sys/bus/spi/devices/%s/%s"

ssize_t panel_read_file(struct kunit *test, const char *name, char *text, size_t size)
{
	char path[96];

	snprintf(path, sizeof(path), PANEL_FILE, dev_name(board_device(test, "panel")), name);

	return file_read_text(path, text, size);
}

bool panel_has_file(struct kunit *test, const char *name)
{
	char text[2];

	return panel_read_file(test, name, text, sizeof(text)) != -ENOENT;
}

void panel_expect_file(struct kunit *test, const char *name, const char *expected)
{
	char text[80];

	panel_read_file(test, name, text, sizeof(text));
	KUNIT_EXPECT_STREQ_MSG(test, text, expected, "%s", name);
}

int panel_write_file(struct kunit *test, const char *name, const char *text)
{
	char path[96];

	snprintf(path, sizeof(path), PANEL_FILE, dev_name(board_device(test, "panel")), name);

	return file_write_text(path, text);
}

struct saved_parameter {
	char path[96];
	char value[16];
};

static void restore_parameter(void *data)
{
	struct saved_parameter *saved = data;

	WARN_ON(file_write_text(saved->path, saved->value));
}

void panel_set_parameter(struct kunit *test, const char *name, unsigned int value)
{
	struct saved_parameter *saved = kunit_kzalloc(test, sizeof(*saved), GFP_KERNEL);
	char text[16];

	KUNIT_ASSERT_NOT_NULL(test, saved);
	KUNIT_ASSERT_TRUE(test, panel_is_bound(test));
	snprintf(saved->path, sizeof(saved->path), "/sys/module/%s/parameters/%s",
		 board_device(test, "panel")->driver->owner->name, name);
	KUNIT_ASSERT_GT(test, file_read_text(saved->path, saved->value, sizeof(saved->value)), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, restore_parameter, saved), 0);

	snprintf(text, sizeof(text), "%u", value);
	KUNIT_ASSERT_EQ(test, file_write_text(saved->path, text), 0);
}

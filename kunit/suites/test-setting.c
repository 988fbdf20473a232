// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/prandom.h>

#include "bench/video.h"
#include "harness/panel.h"
#include "test-setting.h"

#define MAX_SETTINGS	8

static int expected[MAX_SETTINGS][SETTING_MAX_POINTS];
static struct rnd_state random;

static int *expected_of(struct kunit *test, const struct test_setting *setting)
{
	return expected[setting - board_param(test)->board->settings];
}

const int *setting_expected(struct kunit *test, const struct test_setting *setting)
{
	return expected_of(test, setting);
}

static unsigned int length_of(const struct test_setting *setting)
{
	return setting->points ?: 1;
}

void settings_remember(struct kunit *test)
{
	char text[SETTING_TEXT_SIZE], *rest;
	int i;

	prandom_seed_state(&random, 24);
	for_each_setting(test) {
		int *value = expected_of(test, setting);

		KUNIT_ASSERT_GT(test, panel_read_file(test, setting->file, text, sizeof(text)), 0);
		for (rest = text, i = 0; i < length_of(setting); i++)
			KUNIT_ASSERT_EQ(test, kstrtoint(strsep(&rest, " ") ?: "", 10, value++), 0);
	}
}

void setting_format(const struct test_setting *setting, const int *value, char *text)
{
	int length = 0, i;

	for (i = 0; i < length_of(setting); i++)
		length += scnprintf(text + length, SETTING_TEXT_SIZE - length, "%d%c", value[i],
				    i + 1 < length_of(setting) ? ' ' : '\n');
}

int setting_write(struct kunit *test, const struct test_setting *setting, const int *value)
{
	char text[SETTING_TEXT_SIZE];
	unsigned long frame_us;
	int ret;

	setting_format(setting, value, text);
	ret = panel_write_file(test, setting->file, text);
	if (!ret)
		memcpy(expected_of(test, setting), value, length_of(setting) * sizeof(*value));

	/* A chip may latch its registers only at VSYNC. */
	if (panel_backlight_is_on()) {
		frame_us = bench_video_frame_ns() / NSEC_PER_USEC;
		usleep_range(frame_us + 10, frame_us + 11);
	}

	return ret;
}

/* A number from 0 to @highest that is not @old */
static int another(int old, int highest)
{
	return (old + 1 + prandom_u32_state(&random) % highest) % (highest + 1);
}

/* Every point changes, so that a write that stops part of the way shows. */
int setting_write_another(struct kunit *test, const struct test_setting *setting)
{
	int min = setting->legal_min ?: setting->min, max = setting->legal_max ?: setting->max;
	const int *old = expected_of(test, setting);
	int value[SETTING_MAX_POINTS], i;

	for (i = 0; i < setting->points; i++)
		value[i] = another(old[i], setting->point_max[i]);
	if (!setting->points)
		value[0] = min + setting->step * another((*old - min) / setting->step,
							 (max - min) / setting->step);

	return setting_write(test, setting, value);
}

void settings_expect_in_files(struct kunit *test)
{
	char text[SETTING_TEXT_SIZE];

	for_each_setting(test) {
		setting_format(setting, expected_of(test, setting), text);
		panel_expect_file(test, setting->file, text);
	}
}

void settings_expect_in_chip(struct kunit *test)
{
	int i;

	for_each_setting(test)
		for (i = 0; i < length_of(setting); i++)
			KUNIT_EXPECT_EQ_MSG(test, setting->in_chip(i),
					    expected_of(test, setting)[i],
					    "%s, point %d", setting->file, i);
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a board's settings through sysfs, and keeps track of what each must then be. */

#ifndef SUITES_TEST_SETTING_H
#define SUITES_TEST_SETTING_H

#include "test-board.h"

#define SETTING_MAX_POINTS	16
#define SETTING_TEXT_SIZE	80

/* Declares "setting", which points to each of the board's settings in turn. */
#define for_each_setting(test)								\
	for (const struct test_setting *setting = board_param(test)->board->settings;	\
	     setting && setting->file; setting++)

/* Takes what the files say now as what is expected. */
void settings_remember(struct kunit *test);

/* The expected value: one number, or a curve's points */
const int *setting_expected(struct kunit *test, const struct test_setting *setting);

/* As the file shows it. @text has SETTING_TEXT_SIZE bytes. */
void setting_format(const struct test_setting *setting, const int *value, char *text);

/* Each returns the write's result. If that is 0, the new value is expected from then on. */
int setting_write(struct kunit *test, const struct test_setting *setting, const int *value);
int setting_write_another(struct kunit *test, const struct test_setting *setting);

void settings_expect_in_files(struct kunit *test);
void settings_expect_in_chip(struct kunit *test);

#endif

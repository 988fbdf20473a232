// SPDX-License-Identifier: GPL-2.0-only
/* What every setting in sysfs must do. faults.c and random.c add the failures. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include <drm/drm_panel.h>

#include "bench/net.h"
#include "bench/video.h"
#include "harness/client.h"
#include "harness/file.h"
#include "harness/log.h"
#include "harness/panel.h"
#include "harness/system.h"
#include "test-setting.h"

DEFINE_BOARD_GENERATOR(with_settings, board->settings)

static int settings_init(struct kunit *test)
{
	lifecycle_load(test);
	board_start(test);
	panel_wait_for_handover(test);
	settings_remember(test);

	return 0;
}

static const struct test_setting *vcom_of(struct kunit *test)
{
	return board_param(test)->board->settings;
}

static void change_all(struct kunit *test)
{
	for_each_setting(test)
		KUNIT_EXPECT_EQ(test, setting_write_another(test, setting), 0);
}

static void expect_in_force(struct kunit *test)
{
	settings_expect_in_files(test);
	settings_expect_in_chip(test);
	lifecycle_expect_lit(test);
}

static umode_t permissions(struct kunit *test, const char *file)
{
	struct kernfs_node *node = sysfs_get_dirent(board_device(test, "panel")->kobj.sd, file);
	umode_t mode = node ? node->mode & 0777 : 0;

	sysfs_put(node);

	return mode;
}

static void files_show_what_the_chip_gets(struct kunit *test)
{
	const struct test_setting *vcom = vcom_of(test);
	char name[48], range[48];

	client_light(test);
	expect_in_force(test);

	for_each_setting(test)
		KUNIT_EXPECT_EQ_MSG(test, permissions(test, setting->file), 0644, "%s",
				    setting->file);

	snprintf(name, sizeof(name), "%s_available", vcom->file);
	snprintf(range, sizeof(range), "[%d %d %d]\n", vcom->min, vcom->step, vcom->max);
	panel_expect_file(test, name, range);
	KUNIT_EXPECT_EQ(test, permissions(test, name), 0444);
}

static void write_and_check(struct kunit *test, const struct test_setting *setting,
			    const int *value)
{
	KUNIT_ASSERT_EQ_MSG(test, setting_write(test, setting, value), 0, "%s %d", setting->file,
			    *value);
	settings_expect_in_chip(test);
}

static void every_level_reaches_a_lit_chip(struct kunit *test)
{
	int level;

	client_light(test);
	for_each_setting(test) {
		int lowest[SETTING_MAX_POINTS] = {}, highest[SETTING_MAX_POINTS], i;

		if (setting->points) {
			for (i = 0; i < setting->points; i++)
				highest[i] = setting->point_max[i];
			write_and_check(test, setting, lowest);
			write_and_check(test, setting, highest);
			continue;
		}

		for (level = setting->legal_min ?: setting->min;
		     level <= (setting->legal_max ?: setting->max); level += setting->step)
			write_and_check(test, setting, &level);
	}

	change_all(test);
	expect_in_force(test);
	KUNIT_EXPECT_EQ(test, bench_net("backlight", BENCH_LOGIC)->rises, 1);
	KUNIT_EXPECT_EQ(test, log_count(LOGLEVEL_WARNING, dev_name(board_device(test, "panel"))),
			0);
}

static void change_all_in_silence(struct kunit *test)
{
	unsigned int frames = panel_spi_frames();

	change_all(test);
	settings_expect_in_files(test);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);
}

/* Off, then powered but not yet woken, then asleep with its power still on */
static void dark_chip_gets_them_at_its_next_wake(struct kunit *test)
{
	struct drm_panel *panel = board_drm_panel(test);
	struct videomode mode;

	change_all_in_silence(test);
	lifecycle_expect_off(test);
	client_light(test);
	expect_in_force(test);
	mode = *bench_video_mode();
	client_blank(test);

	drm_panel_prepare(panel);
	change_all_in_silence(test);
	bench_video_start(&mode);
	drm_panel_enable(panel);
	settings_expect_in_chip(test);

	drm_panel_disable(panel);
	change_all_in_silence(test);
	drm_panel_enable(panel);
	settings_expect_in_chip(test);
	lifecycle_darken_directly(test);
}

static struct {
	struct delayed_work work;
	struct kunit *test;
} writer;

static void write_vcom(struct work_struct *work)
{
	KUNIT_EXPECT_EQ(writer.test, setting_write_another(writer.test, vcom_of(writer.test)), 0);
}

/* The wake may have sent that register already. */
static void write_during_a_wake_is_not_lost(struct kunit *test)
{
	unsigned int light_ms, eighths;

	writer.test = test;
	INIT_DELAYED_WORK(&writer.work, write_vcom);
	client_light(test);
	client_blank(test);
	ssleep(1);
	light_ms = client_light(test) / NSEC_PER_MSEC;

	for (eighths = 1; eighths < 8; eighths += 2) {
		client_blank(test);
		ssleep(1);
		schedule_delayed_work(&writer.work, msecs_to_jiffies(light_ms * eighths / 8));
		client_light(test);
		flush_delayed_work(&writer.work);
		settings_expect_in_chip(test);
	}
}

static bool can_rewrite(struct kunit *test)
{
	char path[96], text[16];

	snprintf(path, sizeof(path), "/sys/module/%s/parameters/refresh_ms",
		 board_device(test, "panel")->driver->owner->name);

	return file_read_text(path, text, sizeof(text)) > 0;
}

static int probe_again(struct kunit *test)
{
	struct device *panel = board_device(test, "panel");
	int ret;

	client_close();
	device_release_driver(panel);
	KUNIT_EXPECT_FALSE(test, panel_has_file(test, vcom_of(test)->file));
	ret = device_attach(panel);
	board_settle();

	return ret;
}

static void values_last_until_unbind(struct kunit *test)
{
	char at_probe[SETTING_TEXT_SIZE];
	unsigned int frames;

	setting_format(vcom_of(test), setting_expected(test, vcom_of(test)), at_probe);
	client_light(test);
	change_all(test);

	client_blank(test);
	client_light(test);
	expect_in_force(test);

	system_suspend(test);
	expect_in_force(test);

	if (can_rewrite(test)) {
		frames = panel_spi_frames();
		panel_set_parameter(test, "refresh_ms", 200);
		msleep(500);
		KUNIT_EXPECT_GT(test, panel_spi_frames(), frames);
		expect_in_force(test);
	}

	KUNIT_ASSERT_EQ(test, probe_again(test), 1);
	panel_expect_file(test, vcom_of(test)->file, at_probe);
	settings_remember(test);
	client_light(test);
	expect_in_force(test);
}

static void set_property(struct kunit *test, const struct test_setting *setting, const int *value)
{
	u8 bytes[SETTING_MAX_POINTS];
	int i;

	for (i = 0; i < setting->points; i++)
		bytes[i] = value[i];

	if (setting->points)
		board_edit(test, "panel/%s = [%*ph]", setting->property, setting->points, bytes);
	else
		board_edit(test, "panel/%s = <%d>", setting->property, *value);
}

/* The write of @bad, and then a probe with it, must each log @message. */
static void expect_both_refuse(struct kunit *test, const struct test_setting *setting,
			       const int *bad, const char *message)
{
	unsigned int frames = panel_spi_frames();

	KUNIT_EXPECT_EQ(test, setting_write(test, setting, bad), -EINVAL);
	KUNIT_EXPECT_EQ_MSG(test, log_count(LOGLEVEL_ERR, message), 1, "%s", message);
	KUNIT_EXPECT_EQ(test, panel_spi_frames(), frames);
	settings_expect_in_files(test);

	set_property(test, setting, bad);
	probe_again(test);
	KUNIT_EXPECT_FALSE(test, panel_is_bound(test));
	KUNIT_EXPECT_EQ_MSG(test, log_count(LOGLEVEL_ERR, message), 2, "%s", message);

	set_property(test, setting, setting_expected(test, setting));
	KUNIT_ASSERT_EQ(test, probe_again(test), 1);
}

static void file_and_property_refuse_alike(struct kunit *test)
{
	char message[96];

	/* Spare the display controller its probe each time. */
	board_edit(test, "display/status = \"disabled\"");

	for_each_setting(test) {
		int bad[SETTING_MAX_POINTS] = {}, last = setting->points - 1, side;

		if (setting->points) {
			bad[last] = setting->point_max[last] + 1;
			snprintf(message, sizeof(message), "%s[%d] is %d, must be 0 to %d\n",
				 setting->property, last, bad[last], setting->point_max[last]);
			expect_both_refuse(test, setting, bad, message);
			continue;
		}

		for (side = 0; side < 2; side++) {
			*bad = side ? setting->max + setting->step : setting->min - setting->step;
			snprintf(message, sizeof(message), "%s is %d, must be %d to %d",
				 setting->property, *bad, setting->min, setting->max);
			expect_both_refuse(test, setting, bad, message);
		}
	}
}

static void expect_refusal(struct kunit *test, const struct test_setting *setting,
			   const char *text)
{
	log_forget();
	KUNIT_EXPECT_EQ_MSG(test, panel_write_file(test, setting->file, text), -EINVAL, "%s", text);
	KUNIT_EXPECT_EQ_MSG(test, log_count(LOGLEVEL_ERR, setting->property), 1, "%s", text);
}

/* Each word takes the place of the first number. The last three would wrap round to a byte. */
static void malformed_text_changes_nothing(struct kunit *test)
{
	static const char * const words[] = {
		"", "0 0", "low", "0x0", "1.5", "0,", "2147483647", "-2147483648", "4294967296",
		"-256", "256",
	};
	char good[SETTING_TEXT_SIZE], text[2 * SETTING_TEXT_SIZE];
	int i;

	client_light(test);
	for_each_setting(test) {
		setting_format(setting, setting_expected(test, setting), good);
		for (i = 0; i < ARRAY_SIZE(words); i++) {
			snprintf(text, sizeof(text), "%s%s", words[i], good + strcspn(good, "\n "));
			expect_refusal(test, setting, text);
		}
	}
	expect_in_force(test);
}

static void any_white_space_will_do(struct kunit *test)
{
	char good[SETTING_TEXT_SIZE], text[2 * SETTING_TEXT_SIZE];

	for_each_setting(test) {
		setting_format(setting, setting_expected(test, setting), good);
		snprintf(text, sizeof(text), "  %.*s\r\n", (int)strlen(good) - 1, good);
		strreplace(text + 1, ' ', '\t');

		KUNIT_EXPECT_EQ(test, setting_write_another(test, setting), 0);
		KUNIT_EXPECT_EQ(test, panel_write_file(test, setting->file, text), 0);
		panel_expect_file(test, setting->file, good);
	}
}

static int write_when_bound(struct notifier_block *notifier, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_BOUND_DRIVER)
		change_all(writer.test);

	return NOTIFY_OK;
}

/* The driver core calls this notifier just before it sends the "bind" uevent. */
static void udev_rule_can_set_them(struct kunit *test)
{
	static struct notifier_block notifier = { .notifier_call = write_when_bound };
	int at_probe = *setting_expected(test, vcom_of(test));

	writer.test = test;
	bus_register_notifier(&spi_bus_type, &notifier);
	probe_again(test);
	bus_unregister_notifier(&spi_bus_type, &notifier);

	client_light(test);
	expect_in_force(test);
	KUNIT_EXPECT_NE(test, vcom_of(test)->in_chip(0), at_probe);
}

static struct kunit_case settings_cases[] = {
	KUNIT_CASE_PARAM(files_show_what_the_chip_gets, with_settings),
	KUNIT_CASE_PARAM(every_level_reaches_a_lit_chip, with_settings),
	KUNIT_CASE_PARAM(dark_chip_gets_them_at_its_next_wake, with_settings),
	KUNIT_CASE_PARAM(write_during_a_wake_is_not_lost, with_settings),
	KUNIT_CASE_PARAM(values_last_until_unbind, with_settings),
	KUNIT_CASE_PARAM(file_and_property_refuse_alike, with_settings),
	KUNIT_CASE_PARAM(malformed_text_changes_nothing, with_settings),
	KUNIT_CASE_PARAM(any_white_space_will_do, with_settings),
	KUNIT_CASE_PARAM(udev_rule_can_set_them, with_settings),
	{ }
};

static struct kunit_suite settings_suite = {
	.name = "settings",
	.init = settings_init,
	.test_cases = settings_cases,
};

kunit_test_suite(settings_suite);

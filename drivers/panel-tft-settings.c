// SPDX-License-Identifier: GPL-2.0-only
/*
 * Settings that come from the device tree, and that sysfs can then change on a lit panel.
 * The ABI file sysfs-driver-panel-tft describes their files.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "panel-tft-internal.h"

/* Holds a number from a property or a file to its limits, and puts it on the nearest step. */
static int tft_accept_number(struct device *dev, const struct tft_setting *setting, s32 *number)
{
	s32 min = setting->min, step = setting->step;
	char name[64];
	int ret;

	ret = tft_require_stepped(dev, setting->property, *number, min, setting->max,
				  setting->rounded ? 1 : step);
	if (ret)
		return ret;

	*number = min + DIV_ROUND_CLOSEST(*number - min, step) * step;

	if (setting->advised.max) {
		snprintf(name, sizeof(name), "%s%s", setting->property,
			 setting->rounded ? ", to the nearest step," : "");
		tft_advise_range(dev, name, *number, setting->advised.min, setting->advised.max);
	}

	return 0;
}

static int tft_read_setting(struct device *dev, struct tft_setting *setting)
{
	int ret;

	if (setting->points)
		return tft_read_bytes(dev, setting->property, setting->point_max, setting->points,
				      setting->value.curve);

	ret = tft_read_stepped(dev, setting->property, S32_MIN, S32_MAX, 1, &setting->value.number);
	if (ret)
		return ret;

	return tft_accept_number(dev, setting, &setting->value.number);
}

/**
 * tft_panel_parse_settings - read the panel's settings from its node, and offer them in sysfs
 * @tft: the panel
 * @settings: this panel's own array, with each value at its default
 * @count: the length of @settings
 *
 * The driver's dev_groups must be &tft_panel_groups, or include &tft_settings_group.
 * Its wake and refresh callbacks must send every setting, even to a chip that is not cold.
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int tft_panel_parse_settings(struct tft_panel *tft, struct tft_setting *settings, size_t count)
{
	int i, ret;

	for (i = 0; i < count; i++) {
		ret = tft_read_setting(tft->base.dev, &settings[i]);
		if (ret)
			return ret;
	}

	tft->settings = settings;
	tft->num_settings = count;

	return 0;
}
EXPORT_SYMBOL_GPL(tft_panel_parse_settings);

/* A file's name starts with its property's, without the vendor and with underscores. */
static struct tft_setting *tft_find_setting(struct tft_panel *tft, const struct attribute *file)
{
	char name[32];
	int i;

	for (i = 0; i < tft->num_settings; i++) {
		strscpy(name, strchr(tft->settings[i].property, ',') + 1, sizeof(name));
		strreplace(name, '-', '_');
		if (strstarts(file->name, name))
			return &tft->settings[i];
	}

	return NULL;
}

static int tft_parse_words(struct device *dev, const struct tft_setting *setting, char **words,
			   int count, union tft_value *value)
{
	int wanted = setting->points ?: 1, i, ret;
	s32 number;

	if (count != wanted)
		return dev_err_probe(dev, -EINVAL, "%s has %d values, must have %d\n",
				     setting->property, count, wanted);

	for (i = 0; i < count; i++) {
		if (kstrtos32(words[i], 10, &number))
			return dev_err_probe(dev, -EINVAL,
					     "%s has \"%.20s\", must have 32-bit decimal numbers\n",
					     setting->property, words[i]);

		if (!setting->points) {
			value->number = number;
			return tft_accept_number(dev, setting, &value->number);
		}

		ret = tft_require_byte(dev, setting->property, i, number, setting->point_max[i]);
		if (ret)
			return ret;
		value->curve[i] = number;
	}

	return 0;
}

/* A chip that is not lit gets nothing, even if it has power. Its next wake sends the value. */
static int tft_change_setting(struct tft_panel *tft, struct tft_setting *setting,
			      union tft_value value)
{
	int ret = 0;

	mutex_lock(&tft->lock);

	swap(setting->value, value);
	if (tft->state == TFT_LIT)
		ret = setting->send(tft);

	/* The chip may have taken part of the new value, or all of it, so send the old one. */
	if (ret) {
		tft_report_error(tft, ret, "change a setting");
		setting->value = value;
		setting->send(tft);
	}

	mutex_unlock(&tft->lock);

	return ret;
}

static ssize_t tft_setting_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t size)
{
	struct tft_panel *tft = dev_get_drvdata(dev);
	struct tft_setting *setting = tft_find_setting(tft, &attr->attr);
	union tft_value value = {};
	char **words;
	int count, ret;

	words = argv_split(GFP_KERNEL, buf, &count);
	if (!words)
		return -ENOMEM;

	ret = tft_parse_words(dev, setting, words, count, &value);
	argv_free(words);
	if (ret)
		return ret;

	ret = tft_change_setting(tft, setting, value);
	if (ret)
		return ret;

	return size;
}

static ssize_t tft_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tft_panel *tft = dev_get_drvdata(dev);
	const struct tft_setting *setting = tft_find_setting(tft, &attr->attr);
	union tft_value value;
	int length = 0, i;

	mutex_lock(&tft->lock);
	value = setting->value;
	mutex_unlock(&tft->lock);

	if (!setting->points)
		return sysfs_emit(buf, "%d\n", value.number);

	for (i = 0; i < setting->points; i++)
		length += sysfs_emit_at(buf, length, "%u ", value.curve[i]);
	buf[length - 1] = '\n';

	return length;
}

static ssize_t tft_range_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct tft_setting *setting = tft_find_setting(dev_get_drvdata(dev), &attr->attr);

	return sysfs_emit(buf, "[%d %d %d]\n", setting->min, setting->step, setting->max);
}

#define TFT_ATTR(name, mode, show, store) \
	(&((struct device_attribute[]){ __ATTR(name, mode, show, store) })[0].attr)
#define TFT_SETTING_ATTR(name)	TFT_ATTR(name, 0644, tft_setting_show, tft_setting_store)
#define TFT_RANGE_ATTR(name)	TFT_ATTR(name, 0444, tft_range_show, NULL)

/* The files of all panels. Each panel shows those for which it has a setting. */
static struct attribute *tft_settings_attrs[] = {
	TFT_SETTING_ATTR(vcom_microvolt),
	TFT_RANGE_ATTR(vcom_microvolt_available),
	TFT_SETTING_ATTR(vcom_high_percent),
	TFT_RANGE_ATTR(vcom_high_percent_available),
	TFT_SETTING_ATTR(vcom_amplitude_percent),
	TFT_SETTING_ATTR(gvdd_microvolt),
	TFT_SETTING_ATTR(gvss_microvolt),
	TFT_SETTING_ATTR(vreg1out_microvolt),
	TFT_SETTING_ATTR(gamma_positive),
	TFT_SETTING_ATTR(gamma_negative),
	NULL
};

static umode_t tft_setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct tft_setting *setting = tft_find_setting(dev_get_drvdata(kobj_to_dev(kobj)), attr);

	return setting && !setting->overridden ? attr->mode : 0;
}

const struct attribute_group tft_settings_group = {
	.attrs = tft_settings_attrs,
	.is_visible = tft_setting_is_visible,
};
EXPORT_SYMBOL_GPL(tft_settings_group);

const struct attribute_group *tft_panel_groups[] = {
	&tft_settings_group,
	NULL
};
EXPORT_SYMBOL_GPL(tft_panel_groups);

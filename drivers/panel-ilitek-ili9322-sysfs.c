// SPDX-License-Identifier: GPL-2.0-only
/* The ILI9322's sysfs attributes. The ABI file sysfs-driver-panel-ilitek-ili9322 lists them. */

#include <linux/bitfield.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "panel-3wire.h"
#include "panel-ilitek-ili9322.h"

static struct ili9322 *ili9322_from_dev(struct device *dev)
{
	return to_ili9322(dev_get_drvdata(dev));
}

/* @zero is the register value that stands for a sysfs value of 0. */
static ssize_t ili9322_store(struct device *dev, unsigned int reg, int min, int max, int zero,
			     const char *buf, size_t count)
{
	struct ili9322 *lcd = ili9322_from_dev(dev);
	unsigned int old = ili9322_get(lcd, reg, 0xff);
	int value, ret;

	ret = kstrtoint(buf, 10, &value);
	if (ret)
		return ret;
	if (value < min || value > max)
		return -ERANGE;

	ret = regmap_write(lcd->map, reg, zero + value);
	if (ret) {
		/* regmap updates its cache even if the SPI write fails, so restore the cache. */
		regmap_write(lcd->map, reg, old);
		return ret;
	}

	return count;
}

/* Contrast is a gain, in eighths (7.1.14). */
static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ili9322_get(ili9322_from_dev(dev), ILI9322_CONTRAST, 0xff));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	return ili9322_store(dev, ILI9322_CONTRAST, 1, 15, 0, buf, count);
}

/* Brightness is an offset that the chip adds to each colour (7.1.15). */
static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int code = ili9322_get(ili9322_from_dev(dev), ILI9322_BRIGHTNESS, 0xff);

	return sysfs_emit(buf, "%d\n", code - 128);
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	return ili9322_store(dev, ILI9322_BRIGHTNESS, -128, 127, 128, buf, count);
}

static ssize_t otp_writes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n",
			  FIELD_GET(ILI9322_OTP_STATUS_WRITES, ili9322_from_dev(dev)->otp_status));
}

static ssize_t otp_vcom_high_percent_show(struct device *dev, struct device_attribute *attr,
					  char *buf)
{
	unsigned int status = ili9322_from_dev(dev)->otp_status;

	if (!FIELD_GET(ILI9322_OTP_STATUS_WRITES, status))
		return -ENODATA;

	return sysfs_emit(buf, "%lu\n", ILI9322_VCOM_HIGH_MIN_PERCENT +
			  FIELD_GET(ILI9322_OTP_STATUS_VCOM_HIGH, status));
}

static DEVICE_ATTR_RW(contrast);
static DEVICE_ATTR_RW(brightness);
static DEVICE_ATTR_RO(otp_writes);
static DEVICE_ATTR_RO(otp_vcom_high_percent);

static struct attribute *ili9322_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_brightness.attr,
	&dev_attr_otp_writes.attr,
	&dev_attr_otp_vcom_high_percent.attr,
	NULL
};

/* The read-only attributes are read from the chip, so hide them on a write-only bus. */
static umode_t ili9322_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	bool can_read = panel_3wire_can_read(ili9322_from_dev(kobj_to_dev(kobj))->bus);

	return can_read || attr->mode & 0200 ? attr->mode : 0;
}

static const struct attribute_group ili9322_group = {
	.attrs = ili9322_attrs,
	.is_visible = ili9322_attr_is_visible,
};

const struct attribute_group *ili9322_groups[] = {
	&ili9322_group,
	&tft_settings_group,
	NULL
};

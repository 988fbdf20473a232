// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks device-tree properties. Each message gives the value and what is allowed. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>

#include "panel-tft-internal.h"

/**
 * tft_require_range - refuse a value that cannot work
 * @dev: the panel's device
 * @name: the value's name in the device tree
 * @value: the value
 * @min: the lowest that can work
 * @max: the highest that can work
 *
 * Return: 0, or -EINVAL after logging an error.
 */
int tft_require_range(struct device *dev, const char *name, s64 value, s64 min, s64 max)
{
	if (value >= min && value <= max)
		return 0;

	if (min == max)
		return dev_err_probe(dev, -EINVAL, "%s is %lld, must be %lld\n", name, value, min);

	return dev_err_probe(dev, -EINVAL, "%s is %lld, must be %lld to %lld\n",
			     name, value, min, max);
}
EXPORT_SYMBOL_GPL(tft_require_range);

/**
 * tft_advise_range - warn of a value that is outside the datasheet
 * @dev: the panel's device
 * @name: the value's name in the device tree
 * @value: the value
 * @min: the datasheet's lowest
 * @max: the datasheet's highest
 *
 * Return: true if the value is in range, false after logging a warning.
 */
bool tft_advise_range(struct device *dev, const char *name, s64 value, s64 min, s64 max)
{
	if (value >= min && value <= max)
		return true;

	dev_warn(dev, "%s is %lld, outside the datasheet's %lld to %lld\n", name, value, min, max);

	return false;
}
EXPORT_SYMBOL_GPL(tft_advise_range);

static int tft_require_size(struct device *dev, const char *name, size_t size, const char *form)
{
	int bytes = max(device_property_count_u8(dev, name), 0);

	if (bytes != size)
		return dev_err_probe(dev, -EINVAL, "%s has %d bytes, must have %zu (%s)\n",
				     name, bytes, size, form);

	return 0;
}

static int tft_read_cell(struct device *dev, const char *name, u32 *cell)
{
	int ret;

	ret = tft_require_size(dev, name, sizeof(*cell), "one cell");
	if (ret)
		return ret;

	return device_property_read_u32(dev, name, cell);
}

/**
 * tft_read_stepped - read an optional number that has a range and a step size
 * @dev: the panel's device
 * @name: the property
 * @min: the lowest value
 * @max: the highest value
 * @step: the size of a step, counted from @min
 * @value: the result; unchanged if the property is absent
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int tft_read_stepped(struct device *dev, const char *name, s32 min, s32 max, s32 step, s32 *value)
{
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = tft_read_cell(dev, name, (u32 *)value);
	if (ret)
		return ret;

	if (step == 1)
		return tft_require_range(dev, name, *value, min, max);

	if (*value < min || *value > max || (*value - min) % step)
		return dev_err_probe(dev, -EINVAL, "%s is %d, must be %d to %d in steps of %d\n",
				     name, *value, min, max, step);

	return 0;
}
EXPORT_SYMBOL_GPL(tft_read_stepped);

/**
 * tft_read_code - read an optional hexadecimal code from a list of allowed codes
 * @dev: the panel's device
 * @name: the property
 * @codes: the allowed codes, terminated by 0. An empty list allows any code.
 * @value: the result; unchanged if the property is absent
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int tft_read_code(struct device *dev, const char *name, const u32 *codes, u32 *value)
{
	char allowed[128] = "";
	int length = 0, ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = tft_read_cell(dev, name, value);
	if (ret || !*codes)
		return ret;

	for (; *codes; codes++) {
		if (*codes == *value)
			return 0;
		length += scnprintf(allowed + length, sizeof(allowed) - length, " %#x", *codes);
	}

	return dev_err_probe(dev, -EINVAL, "%s is %#x, must be one of%s\n", name, *value, allowed);
}

/**
 * tft_read_choice - read an optional number from a list of allowed numbers
 * @dev: the panel's device
 * @name: the property
 * @values: the allowed numbers. Entries that are 0 are skipped.
 * @count: the length of @values
 * @index: the number's index in @values; unchanged if the property is absent
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int tft_read_choice(struct device *dev, const char *name, const u16 *values, size_t count,
		    unsigned int *index)
{
	char allowed[80] = "";
	int length = 0, i, ret;
	u32 value;

	if (!device_property_present(dev, name))
		return 0;

	ret = tft_read_cell(dev, name, &value);
	if (ret)
		return ret;

	for (i = 0; i < count; i++) {
		if (!values[i])
			continue;
		if (values[i] == value) {
			*index = i;
			return 0;
		}
		length += scnprintf(allowed + length, sizeof(allowed) - length, " %u", values[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s is %u, must be one of%s\n", name, value, allowed);
}
EXPORT_SYMBOL_GPL(tft_read_choice);

/**
 * tft_read_keyword - read an optional string from a list of allowed strings
 * @dev: the panel's device
 * @name: the property
 * @words: the allowed strings. Entries that are NULL are skipped.
 * @count: the length of @words
 * @index: the string's index in @words; unchanged if the property is absent
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int tft_read_keyword(struct device *dev, const char *name, const char * const *words,
		     size_t count, unsigned int *index)
{
	char allowed[256] = "";
	const char *word = "";
	int length = 0, i;

	if (!device_property_present(dev, name))
		return 0;

	device_property_read_string(dev, name, &word);
	for (i = 0; i < count; i++) {
		if (!words[i])
			continue;
		if (!strcmp(words[i], word)) {
			*index = i;
			return 0;
		}
		length += scnprintf(allowed + length, sizeof(allowed) - length, " %s", words[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s is \"%s\", must be one of%s\n", name, word, allowed);
}
EXPORT_SYMBOL_GPL(tft_read_keyword);

/**
 * tft_read_bytes - read an optional table of bytes
 * @dev: the panel's device
 * @name: the property
 * @max: the highest value of each byte
 * @count: the length of @max and of @bytes
 * @bytes: the result; unchanged if the property is absent
 *
 * Return: 0, or a negative error code after logging the cause.
 */
int tft_read_bytes(struct device *dev, const char *name, const u8 *max, size_t count, u8 *bytes)
{
	char entry[48];
	int i, ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = tft_require_size(dev, name, count, "a /bits/ 8 array");
	if (ret)
		return ret;

	ret = device_property_read_u8_array(dev, name, bytes, count);
	if (ret)
		return ret;

	for (i = 0; i < count; i++) {
		snprintf(entry, sizeof(entry), "%s[%d]", name, i);
		ret = tft_require_range(dev, entry, bytes[i], 0, max[i]);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(tft_read_bytes);

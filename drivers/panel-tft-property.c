// SPDX-License-Identifier: GPL-2.0-only
/* Reads and checks device-tree properties. Advice on them is left to "tft-panels check". */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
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

int tft_require_stepped(struct device *dev, const char *name, s32 value, s32 min, s32 max, s32 step)
{
	if (step == 1)
		return tft_require_range(dev, name, value, min, max);

	if (value < min || value > max || (value - min) % step)
		return dev_err_probe(dev, -EINVAL, "%s is %d, must be %d to %d in steps of %d\n",
				     name, value, min, max, step);

	return 0;
}

/* Checks entry @index of a table of bytes. */
int tft_require_byte(struct device *dev, const char *name, int index, s32 value, u8 max)
{
	char entry[48];

	snprintf(entry, sizeof(entry), "%s[%d]", name, index);

	return tft_require_range(dev, entry, value, 0, max);
}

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

/**
 * tft_warn_unused - warn that a property or child node has no effect
 * @dev: the panel's device
 * @name: its name
 * @reason: why it has none
 */
void tft_warn_unused(struct device *dev, const char *name, const char *reason)
{
	dev_warn(dev, "%s is not used; %s\n", name, reason);
}
EXPORT_SYMBOL_GPL(tft_warn_unused);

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

	return tft_require_stepped(dev, name, *value, min, max, step);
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
EXPORT_SYMBOL_GPL(tft_read_code);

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
	int i, ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = tft_require_size(dev, name, count, "a /bits/ 8 array");
	if (ret)
		return ret;

	device_property_read_u8_array(dev, name, bytes, count);
	for (i = 0; i < count; i++) {
		ret = tft_require_byte(dev, name, i, bytes[i], max[i]);
		if (ret)
			return ret;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(tft_read_bytes);

/**
 * tft_get_timing_node - find the node that holds the panel's mode
 * @dev: the panel's device
 *
 * Return: panel-timing, or else the native mode of display-timings, or else NULL.
 * Release it with of_node_put().
 */
struct device_node *tft_get_timing_node(struct device *dev)
{
	struct device_node *timing = of_get_child_by_name(dev->of_node, "panel-timing");
	struct device_node *list;

	if (timing)
		return timing;

	list = of_get_child_by_name(dev->of_node, "display-timings");
	timing = of_parse_phandle(list, "native-mode", 0);
	if (!timing)
		timing = of_get_next_child(list, NULL);
	of_node_put(list);

	return timing;
}
EXPORT_SYMBOL_GPL(tft_get_timing_node);

/* Other devices: the next four functions hold what panel-tft knows of their properties. */

/**
 * tft_supply_has_switched_parent - check whether a regulator can be enabled but unpowered
 * @dev: the panel's device
 * @property: the name of a *-supply property
 *
 * regulator_is_enabled() does not ask the parent. A fixed regulator without a GPIO
 * even reports that it is enabled at all times.
 *
 * Return: true if the regulator has a vin-supply, and neither of the two is always on.
 */
bool tft_supply_has_switched_parent(struct device *dev, const char *property)
{
	struct device_node *node = of_parse_phandle(dev->of_node, property, 0);
	struct device_node *parent = of_parse_phandle(node, "vin-supply", 0);
	bool switched = parent && !of_property_read_bool(parent, "regulator-always-on") &&
			!of_property_read_bool(node, "regulator-always-on");

	of_node_put(parent);
	of_node_put(node);

	return switched;
}
EXPORT_SYMBOL_GPL(tft_supply_has_switched_parent);

/* A disabled provider never appears, so waiting for an optional one would defer for ever. */
bool tft_provider_is_usable(struct device *dev, const char *name)
{
	struct device_node *provider = of_parse_phandle(dev->of_node, name, 0);
	bool usable = of_device_is_available(provider);

	of_node_put(provider);
	if (!usable && device_property_present(dev, name))
		tft_warn_unused(dev, name, "its provider is missing or disabled");

	return usable;
}

/* A backlight does not know who lit it. Any other enabled node that names it may have. */
bool tft_backlight_is_shared(struct device *dev)
{
	struct device_node *node;
	unsigned int users = 0;
	u32 ours = 0, theirs;

	of_property_read_u32(dev->of_node, "backlight", &ours);
	for_each_node_with_property(node, "backlight")
		if (!of_property_read_u32(node, "backlight", &theirs) && theirs == ours &&
		    of_device_is_available(node))
			users++;

	return users > 1;
}

/* SPI controllers read properties with their own vendor's prefix from a device's node. */
static bool tft_has_foreign_vendor(const char * const *own, const char *name)
{
	const char *comma = strchr(name, ',');

	for (; comma && *own; own++)
		if (!strncmp(*own, name, comma + 1 - name))
			return false;

	return comma;
}

/* Unused properties */

/* The kernel's cores and boot loaders read these. A final * matches any ending. */
static const char * const tft_core_properties[] = {
	"name", "compatible", "reg", "status", "secure-status", "phandle", "device_type",
	"wakeup-source", "post-init-providers", "#*", "linux,*", "u-boot,*", "bootph-*",
	"pinctrl-*", "power-domain*", "assigned-clock*", "interrupt*", "dma-*", NULL
};

static const char * const tft_spi_properties[] = {
	"spi-max-frequency", "spi-cpol", "spi-cpha", "spi-3wire", "spi-cs-high", "spi-lsb-first",
	"spi-rx-bus-width", "spi-tx-bus-width", "spi-rx-delay-us", "spi-tx-delay-us",
	"spi-cs-setup-delay-ns", "spi-cs-hold-delay-ns", "spi-cs-inactive-delay-ns",
	"rx-sample-delay-ns", "controller-data", NULL
};

static const char * const tft_common_properties[] = {
	"backlight", "enable-gpios", "enable-gpio", "power-supply", "rotation", "label", "width-mm",
	"height-mm", "panel-timing", "display-timings", "port", "ports", NULL
};

static const char * const tft_timing_properties[] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch", "vactive",
	"vfront-porch", "vsync-len", "vback-porch", "hsync-active", "vsync-active", "de-active",
	"pixelclk-active", "syncclk-active", "interlaced", "doublescan", "doubleclk", NULL
};

static bool tft_is_listed(const char * const *list, const char *name)
{
	for (; *list; list++) {
		size_t length = strcspn(*list, "*");

		if (!strncmp(*list, name, length) && ((*list)[length] || !name[length]))
			return true;
	}

	return false;
}

static bool tft_is_used(struct tft_panel *tft, const char * const *own, const char *name)
{
	const struct tft_supply_desc *supplies = tft->desc->supplies;
	int i;

	for (i = 0; i < TFT_MAX_SUPPLIES && supplies[i].name; i++)
		if (!strcmp(name + str_has_prefix(name, supplies[i].name), "-supply"))
			return true;

	if (tft->desc->reset && (!strcmp(name, "reset-gpios") || !strcmp(name, "reset-gpio")))
		return true;

	if (!strcmp(tft->base.dev->bus->name, "spi") &&
	    (tft_is_listed(tft_spi_properties, name) || tft_has_foreign_vendor(own, name)))
		return true;

	return tft_is_listed(own, name) || tft_is_listed(tft_common_properties, name) ||
	       tft_is_listed(tft_core_properties, name);
}

/* @own lists the properties that the panel's driver reads itself. */
void tft_warn_of_unused_properties(struct tft_panel *tft, const char * const *own)
{
	struct device *dev = tft->base.dev;
	struct device_node *child, *timing;
	struct property *property;
	char name[48];

	/* An SPI device can also bind by its ID alone. */
	if (!dev->of_node)
		return;

	for (property = dev->of_node->properties; property; property = property->next)
		if (!tft_is_used(tft, own, property->name))
			dev_warn(dev, "%s is not used\n", property->name);

	for_each_available_child_of_node(dev->of_node, child) {
		snprintf(name, sizeof(name), "%pOFn", child);
		if (!tft_is_used(tft, own, name))
			dev_warn(dev, "%s is not used\n", name);
	}

	timing = tft_get_timing_node(dev);
	for (property = timing ? timing->properties : NULL; property; property = property->next)
		if (!tft_is_listed(tft_timing_properties, property->name) &&
		    !tft_is_listed(tft_core_properties, property->name))
			dev_warn(dev, "%s is not used\n", property->name);
	of_node_put(timing);
}

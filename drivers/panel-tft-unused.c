// SPDX-License-Identifier: GPL-2.0-only
/* Warns of each property and child node that nobody uses, and suggests what was meant. */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "panel-tft-internal.h"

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

static const char * const tft_reset_properties[] = { "reset-gpios", "reset-gpio", NULL };

static const char * const tft_timing_properties[] = {
	"clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch", "vactive",
	"vfront-porch", "vsync-len", "vback-porch", "hsync-active", "vsync-active", "de-active",
	"pixelclk-active", "syncclk-active", "interlaced", "doublescan", "doubleclk", NULL
};

/* What other drivers and bindings call our properties, without any vendor prefix */
static const char * const tft_synonyms[][2] = {
	{ "rotate", "rotation" },
	{ "power-gpios", "enable-gpios" },
	{ "data-mapping", "bus-format" },
	{ "entry-mode", "input" },
	{ "gamma-correction-pos", "gamma-positive" },
	{ "gamma-correction-neg", "gamma-negative" },
};

/**
 * tft_warn_unused - warn that a property or child node has no effect
 * @dev: the panel's device
 * @name: its name
 * @reason: why, or what to write instead
 */
void tft_warn_unused(struct device *dev, const char *name, const char *reason)
{
	dev_warn(dev, "%s is not used; %s\n", name, reason);
}
EXPORT_SYMBOL_GPL(tft_warn_unused);

/* For an optional provider, which must not defer the probe for ever */
bool tft_provider_is_usable(struct device *dev, const char *name)
{
	struct device_node *provider = of_parse_phandle(dev->of_node, name, 0);
	bool usable = of_device_is_available(provider);

	of_node_put(provider);
	if (!usable && device_property_present(dev, name))
		tft_warn_unused(dev, name, "its provider is missing or disabled");

	return usable;
}

static bool tft_is_listed(const char * const *list, const char *name)
{
	for (; list && *list; list++) {
		size_t length = strcspn(*list, "*");

		if (!strncmp(*list, name, length) && ((*list)[length] || !name[length]))
			return true;
	}

	return false;
}

static const char *tft_without_vendor(const char *name)
{
	const char *comma = strchr(name, ',');

	return comma ? comma + 1 : name;
}

static bool tft_same_letter(char written, char right)
{
	return tolower(written) == right || (written == '_' && right == '-');
}

/* Allows one slip, or two adjacent ones in a long name. */
static bool tft_is_near(const char *written, const char *right)
{
	int left_written = strlen(written), left_right = strlen(right);
	int slips = left_right > 8 ? 2 : 1;

	for (; *right && tft_same_letter(*written, *right); left_written--, left_right--) {
		written++;
		right++;
	}
	while (left_written && left_right &&
	       tft_same_letter(written[left_written - 1], right[left_right - 1])) {
		left_written--;
		left_right--;
	}

	return max(left_written, left_right) <= slips;
}

static const char *tft_find_near(const char * const *list, const char *name)
{
	int i;

	name = tft_without_vendor(name);
	for (; list && *list; list++) {
		const char *right = tft_without_vendor(*list);

		if (tft_is_near(name, right))
			return *list;

		for (i = 0; i < ARRAY_SIZE(tft_synonyms); i++)
			if (!strcmp(name, tft_synonyms[i][0]) && !strcmp(right, tft_synonyms[i][1]))
				return *list;
	}

	return NULL;
}

static void tft_warn_and_suggest(struct device *dev, const char *name, const char *near)
{
	if (near)
		dev_warn(dev, "%s is not used; did you mean %s?\n", name, near);
	else
		dev_warn(dev, "%s is not used\n", name);
}

/* Returns false if @name is no *-supply property. */
static bool tft_check_supply(struct tft_panel *tft, const char *name)
{
	const struct tft_supply_desc *supplies = tft->desc->supplies;
	const char *suffix = strstr(name, "-supply");
	char reason[80] = "the supplies are";
	int i;

	if (!suffix || suffix[strlen("-supply")])
		return false;

	for (i = 0; i < TFT_MAX_SUPPLIES && supplies[i].name; i++) {
		if (str_has_prefix(name, supplies[i].name) == suffix - name)
			return true;

		strlcat(reason, " ", sizeof(reason));
		strlcat(reason, supplies[i].name, sizeof(reason));
	}
	tft_warn_unused(tft->base.dev, name, reason);

	return true;
}

/* SPI controllers read properties with their own vendor's prefix from a device's node. */
static bool tft_has_foreign_vendor(struct tft_panel *tft, const char *name)
{
	size_t length = tft_without_vendor(name) - name;
	const char * const *own;

	for (own = tft->desc->properties; *own; own++)
		if (!strncmp(*own, name, length))
			return false;

	return true;
}

static void tft_check_name(struct tft_panel *tft, const char *name)
{
	struct device *dev = tft->base.dev;
	bool on_spi = !strcmp(dev->bus->name, "spi");
	const char * const *lists[] = {
		tft->desc->properties,
		tft_common_properties,
		tft->desc->reset ? tft_reset_properties : NULL,
		on_spi ? tft_spi_properties : NULL,
	};
	const char *near = NULL;
	int i;

	for (i = 0; i < ARRAY_SIZE(lists); i++) {
		if (tft_is_listed(lists[i], name))
			return;
		if (!near)
			near = tft_find_near(lists[i], name);
	}

	if (tft_is_listed(tft_core_properties, name) || tft_check_supply(tft, name))
		return;

	if (tft_is_listed(tft_timing_properties, name))
		tft_warn_unused(dev, name, "it belongs in panel-timing");
	else if (tft_is_listed(tft_reset_properties, name))
		tft_warn_unused(dev, name, "this panel has no reset pin");
	else if (near || !on_spi || !tft_has_foreign_vendor(tft, name))
		tft_warn_and_suggest(dev, name, near);
}

void tft_warn_of_unused_properties(struct tft_panel *tft)
{
	struct device *dev = tft->base.dev;
	struct device_node *child, *timing;
	struct property *property;
	char name[48];

	/* An SPI device can also bind by its ID alone. */
	if (!dev->of_node)
		return;

	for (property = dev->of_node->properties; property; property = property->next)
		tft_check_name(tft, property->name);

	for_each_available_child_of_node(dev->of_node, child) {
		snprintf(name, sizeof(name), "%pOFn", child);
		tft_check_name(tft, name);
	}

	timing = tft_get_timing_node(dev);
	for (property = timing ? timing->properties : NULL; property; property = property->next)
		if (!tft_is_listed(tft_timing_properties, property->name) &&
		    !tft_is_listed(tft_core_properties, property->name))
			tft_warn_and_suggest(dev, property->name,
					     tft_find_near(tft_timing_properties, property->name));
	of_node_put(timing);

	/* The SPI core obeys this one, and it can be right. */
	if (!strcmp(dev->bus->name, "spi") && device_property_present(dev, "spi-cs-high"))
		dev_warn(dev, "spi-cs-high is set, but the chip's select is active low; remove it unless the board inverts the line\n");
}

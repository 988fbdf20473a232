// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's enable line, from enable-gpios. None of our panels has such a pin, so the
 * line switches something on the board. That may be VDD, so treat it as a supply.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "panel-tft-internal.h"

/* Call this after getting the backlight and the supplies, which may own the same GPIO. */
int devm_tft_enable_get(struct tft_panel *tft)
{
	struct device *dev = tft->base.dev;
	struct gpio_desc *enable;

	if (!tft_provider_is_usable(dev, "enable-gpios") &&
	    !tft_provider_is_usable(dev, "enable-gpio"))
		return 0;

	enable = devm_gpiod_get(dev, "enable", GPIOD_ASIS);
	if (PTR_ERR(enable) == -EPROBE_DEFER || PTR_ERR(enable) == -ENOMEM)
		return dev_err_probe(dev, PTR_ERR(enable), "cannot get enable-gpios\n");

	if (IS_ERR(enable)) {
		tft_warn_unused(dev, "enable-gpios", "the GPIO is invalid, or has another owner");
		return 0;
	}

	tft->enable = enable;
	if (!tft_enable_is_up(tft))
		tft_supplies_went_down(tft);

	return 0;
}

/* It does not matter who asserted the line. A node without one counts as up. */
bool tft_enable_is_up(const struct tft_panel *tft)
{
	return !tft->enable || tft->enable_asserted || gpiod_get_value_cansleep(tft->enable) > 0;
}

int tft_enable_assert(struct tft_panel *tft)
{
	int ret;

	if (!tft->enable)
		return 0;

	ret = gpiod_direction_output(tft->enable, 1);
	if (ret)
		return ret;

	tft->enable_asserted = true;

	return 0;
}

void tft_enable_deassert(struct tft_panel *tft)
{
	int attempt, ret;

	for (attempt = 0; attempt < TFT_OFF_ATTEMPTS && tft->enable_asserted; attempt++) {
		ret = gpiod_direction_output(tft->enable, 0);
		if (ret) {
			dev_err(tft->base.dev, "cannot switch enable-gpios off: %pe\n",
				ERR_PTR(ret));
			tft_record_failure(tft, ret, "switch enable-gpios off");
		}

		tft->enable_asserted = ret;
		tft_supplies_went_down(tft);
	}
}

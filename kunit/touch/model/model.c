// SPDX-License-Identifier: GPL-2.0-only
/* The touch chip as a part of the board, and as a target on its I2C bus. */

#include <linux/delay.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "parts.h"
#include "regs.h"

/* How long i2c-gpio waits for the clock by default [F: Linux] */
#define TIMEOUT_US	100000

/* Their meaning is unknown. Other registers read as 0 after power-on, 0x6e included. [A] */
static const u8 constants_1[] = {
	0xe0, 0x00, 0x01, 0x04, 0x04, 0x3c, 0x53, 0x78,
	0x78, 0x00, 0x01, 0x00, 0x00, 0x0c, 0x14, 0x00,
};

static const u8 constants_2[] = {
	0xa0, 0x01, 0x02, 0x00, 0x00, 0x00, 0x00, 0x00,
	0x00, 0x11, 0x23, 0x50, 0x13, 0x01, 0x00, 0x00,
};

static struct touch_model *fitted;

struct touch_model *touch_model(void)
{
	return fitted;
}
EXPORT_SYMBOL_GPL(touch_model);

static u8 read_register(struct touch_model *model, u8 reg)
{
	bool is_coord = reg >= REG_COORDS_LOW && reg < REG_COORDS_LOW + COORDS_SIZE;

	if (reg == REG_COUNT)
		model->num_count_reads++;

	if (model->junk == TOUCH_JUNK_ALL_ONES)
		return 0xff;
	if (model->junk == TOUCH_JUNK_COUNT && reg == REG_COUNT)
		return model->junk_value;
	if (model->junk == TOUCH_JUNK_COORDS && is_coord)
		return reg < REG_COORDS_HIGH ? model->junk_value : model->junk_value >> 8;
	if (model->junk == TOUCH_JUNK_FIRST_X && reg == REG_COORDS_HIGH)
		return model->junk_value >> 8;

	return model->regs[reg];
}

/* Nobody knows what a stray write does to the real chip, so the model only counts it. */
static void write_register(struct touch_model *model, u8 reg, u8 value)
{
	model->num_writes++;
	if (reg == REG_INTERRUPT)
		touch_model_preset(model, value);
	else
		model->num_stray_writes++;
}

/*
 * The first byte written sets the pointer, and reads count on from there [F]. Writes
 * count on too, and the pointer wraps and outlasts a stop [A].
 */
static void serve(struct touch_model *model, struct i2c_msg *msg)
{
	unsigned int i;

	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = read_register(model, model->pointer++);
		else if (i)
			write_register(model, model->pointer++, msg->buf[i]);
		else
			model->pointer = msg->buf[0];
	}
}

static int touch_message(struct bench_i2c_target *target, struct i2c_msg *msg)
{
	struct touch_model *model = container_of(target, struct touch_model, target);

	model->last_message_ns = bench_now_ns();
	if (model->stuck) {
		model->num_unanswered++;
		usleep_range(TIMEOUT_US, TIMEOUT_US + 1);
		return -ETIMEDOUT;
	}
	if (model->absent) {
		model->num_unanswered++;
		return -ENXIO;
	}

	if (model->stretch_us)
		usleep_range(model->stretch_us, model->stretch_us);

	/* A test may have changed an option since the last scan. */
	touch_scan(model);
	serve(model, msg);
	model->num_messages++;
	if (model->held_messages)
		touch_model_hold(model, model->held_messages - 1);

	return 0;
}

static void forget_model(void *unused)
{
	fitted = NULL;
}

static int touch_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct touch_model *model;
	u32 interrupt_mode = 0;
	int ret;

	if (fitted)
		return dev_err_probe(dev, -EBUSY, "the board has a touch chip already\n");

	device_property_read_u32(dev, "tft-bench,interrupt-mode", &interrupt_mode);
	if (interrupt_mode > U8_MAX)
		return dev_err_probe(dev, -EINVAL, "tft-bench,interrupt-mode must fit in a byte\n");

	model = devm_kzalloc(dev, sizeof(*model), GFP_KERNEL);
	if (!model)
		return -ENOMEM;

	model->target.address = TOUCH_MODEL_ADDRESS;
	model->target.message = touch_message;
	model->last_message_ns = NEVER;
	model->absent = device_property_read_bool(dev, "tft-bench,absent");
	model->scans_need_interrupt =
		device_property_read_bool(dev, "tft-bench,scans-need-interrupt");
	model->scans_at_60_hz = device_property_read_bool(dev, "tft-bench,scans-at-60-hz");
	memcpy(model->regs + REG_CONSTANTS_1, constants_1, sizeof(constants_1));
	memcpy(model->regs + REG_CONSTANTS_2, constants_2, sizeof(constants_2));

	ret = devm_touch_interrupt_add(dev, model);
	if (ret)
		return ret;

	ret = devm_touch_scan_add(dev, model);
	if (ret)
		return ret;

	touch_model_preset(model, interrupt_mode);

	ret = devm_touch_debugfs_add(dev, model);
	if (ret)
		return ret;

	ret = devm_bench_i2c_attach(dev, &model->target);
	if (ret)
		return ret;

	fitted = model;

	return devm_add_action_or_reset(dev, forget_model, NULL);
}

static const struct of_device_id touch_of_match[] = {
	{ .compatible = "tft-bench,hyperpixel35-touch" },
	{ }
};
MODULE_DEVICE_TABLE(of, touch_of_match);

static struct platform_driver touch_driver = {
	.probe = touch_probe,
	.driver = {
		.name = "hyperpixel35-touch-model",
		.of_match_table = touch_of_match,
	},
};
module_platform_driver(touch_driver);

MODULE_DESCRIPTION("Model of the HyperPixel 3.5's touch chip");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The touchscreen of Pimoroni's HyperPixel 3.5.
 *
 * The chip has no public datasheet. Its registers are those that Pimoroni's and PINN's
 * drivers use. Its interrupt shares a pin with the panel's SPI clock, so it is polled.
 */

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/input/mt.h>
#include <linux/input/touchscreen.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/workqueue.h>

#include "panel-tft-compat.h"
#include "panel-tft-follower.h"

#define HP35_COORDINATES	0x40	/* low bytes of X1, Y1, X2 and Y2, then their high bytes */
#define HP35_CONTACT_COUNT	0x6d
#define HP35_INTERRUPT		0x6e
/* Other pollers write 0x0e. Assumed: the chip still scans without the enable bit, bit 3. */
#define HP35_INTERRUPT_OFF	0x06

#define HP35_MAX_CONTACTS	2
#define HP35_WIDTH		800
#define HP35_HEIGHT		480
/* Assumed: a coordinate beyond the glass is real up to this, and a corrupt transfer above. */
#define HP35_MAX_COORDINATE	1023

#define HP35_POLL_MS		17
#define HP35_ATTEMPTS		3	/* failures in a row until the chip counts as dead */
#define HP35_DEAD_POLL_MS	1000

/* Each of these bits is a reason not to poll. */
enum hp35_pause {
	HP35_CLOSED,
	HP35_DARK,
	HP35_SUSPENDED,
};

struct hp35_touch {
	struct i2c_client *client;
	struct input_dev *input;
	struct touchscreen_properties properties;
	struct tft_follower follower;
	unsigned long paused;

	/* The input core's poller counts in jiffies, and would stretch 17 ms to 20 or 30. */
	struct hrtimer timer;
	struct work_struct work;

	/* Only the work uses these. */
	unsigned int failures;
	bool warned;
};

static int hp35_disable_interrupt(struct hp35_touch *touch)
{
	return i2c_smbus_write_byte_data(touch->client, HP35_INTERRUPT, HP35_INTERRUPT_OFF);
}

static int hp35_read_count(struct hp35_touch *touch)
{
	int count = i2c_smbus_read_byte_data(touch->client, HP35_CONTACT_COUNT);

	return count > HP35_MAX_CONTACTS ? -EPROTO : count;
}

/* Returns the number of contacts, or a negative error code. */
static int hp35_read_contacts(struct hp35_touch *touch, struct input_mt_pos *contacts)
{
	const struct touchscreen_properties *properties = &touch->properties;
	struct {
		u8 x, y;
	} data[2][HP35_MAX_CONTACTS], *low = data[0], *high = data[1];
	int count, found = 0, i, ret;

	count = hp35_read_count(touch);
	if (count <= 0)
		return count;

	ret = i2c_smbus_read_i2c_block_data(touch->client, HP35_COORDINATES, sizeof(data),
					    (u8 *)data);
	if (ret < 0)
		return ret;

	/* If a finger came or went meanwhile, nothing tells which coordinates are valid. */
	ret = hp35_read_count(touch);
	if (ret != count)
		return ret < 0 ? ret : -EAGAIN;

	for (i = 0; i < HP35_MAX_CONTACTS && found < count; i++) {
		unsigned int x = high[i].x << 8 | low[i].x;
		unsigned int y = high[i].y << 8 | low[i].y;

		if (max(x, y) > HP35_MAX_COORDINATE)
			return -EPROTO;
		/* Pimoroni's driver takes (0, 0) for no finger, and allows it in either point. */
		if (!x && !y)
			continue;

		touchscreen_set_mt_pos(&contacts[found++], properties, min(x, properties->max_x),
				       min(y, properties->max_y));
	}

	return found;
}

/* The chip does not identify fingers, so the input core matches them by position. */
static void hp35_report(struct input_dev *input, const struct input_mt_pos *contacts, int count)
{
	int slots[HP35_MAX_CONTACTS] = { -1, -1 };
	int i;

	input_mt_assign_slots(input, slots, contacts, count, 0);

	for (i = 0; i < count; i++) {
		/* The matching can give up. The contact then takes the slot that is left. */
		if (slots[i] < 0)
			slots[i] = slots[!i] == 0;

		input_mt_slot(input, slots[i]);
		input_mt_report_slot_state(input, MT_TOOL_FINGER, true);
		input_report_abs(input, ABS_MT_POSITION_X, contacts[i].x);
		input_report_abs(input, ABS_MT_POSITION_Y, contacts[i].y);
	}

	input_mt_sync_frame(input);
	input_sync(input);
}

/* Returns the time from this poll to the next, in milliseconds. */
static unsigned int hp35_poll(struct hp35_touch *touch)
{
	struct input_mt_pos contacts[HP35_MAX_CONTACTS];
	int ret;

	/* A chip that stopped answering may have been reset. */
	ret = touch->failures ? hp35_disable_interrupt(touch) : 0;
	if (!ret)
		ret = hp35_read_contacts(touch, contacts);
	if (ret >= 0) {
		touch->failures = 0;
		hp35_report(touch->input, contacts, ret);
		return HP35_POLL_MS;
	}

	/* Keep the contacts for now. Lifting them would turn a drag into a click. */
	if (++touch->failures < HP35_ATTEMPTS)
		return HP35_POLL_MS;

	if (!touch->warned)
		dev_warn(&touch->client->dev, "cannot read the touch chip: %pe\n", ERR_PTR(ret));
	touch->warned = true;
	hp35_report(touch->input, NULL, 0);

	return HP35_DEAD_POLL_MS;
}

static void hp35_work(struct work_struct *work)
{
	struct hp35_touch *touch = container_of(work, struct hp35_touch, work);
	ktime_t start = ktime_get();

	if (READ_ONCE(touch->paused)) {
		hrtimer_cancel(&touch->timer);
		hp35_report(touch->input, NULL, 0);
		return;
	}

	hrtimer_start(&touch->timer, ktime_add_ms(start, hp35_poll(touch)), HRTIMER_MODE_ABS);
}

static enum hrtimer_restart hp35_timer_expired(struct hrtimer *timer)
{
	schedule_work(&container_of(timer, struct hp35_touch, timer)->work);

	return HRTIMER_NORESTART;
}

/* The work does the rest, so that a stuck I2C bus cannot hold up the panel. */
static void hp35_set_paused(struct hp35_touch *touch, enum hp35_pause reason, bool paused)
{
	assign_bit(reason, &touch->paused, paused);
	schedule_work(&touch->work);
}

/* Returns when the contacts are lifted and the bus is no longer in use. */
static void hp35_stop(struct hp35_touch *touch, enum hp35_pause reason)
{
	hp35_set_paused(touch, reason, true);
	flush_work(&touch->work);
}

static void hp35_follow_panel(struct tft_follower *follower, bool lit)
{
	hp35_set_paused(container_of(follower, struct hp35_touch, follower), HP35_DARK, !lit);
}

static int hp35_open(struct input_dev *input)
{
	hp35_set_paused(input_get_drvdata(input), HP35_CLOSED, false);

	return 0;
}

static void hp35_close(struct input_dev *input)
{
	hp35_stop(input_get_drvdata(input), HP35_CLOSED);
}

static int hp35_suspend(struct device *dev)
{
	hp35_stop(dev_get_drvdata(dev), HP35_SUSPENDED);

	return 0;
}

static int hp35_resume(struct device *dev)
{
	hp35_set_paused(dev_get_drvdata(dev), HP35_SUSPENDED, false);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(hp35_pm_ops, hp35_suspend, hp35_resume);

/* The input device is closed by now, so the work has stopped the timer for good. */
static void hp35_cancel_work(void *work)
{
	cancel_work_sync(work);
}

static int hp35_init_input(struct hp35_touch *touch)
{
	struct input_dev *input;

	input = devm_input_allocate_device(&touch->client->dev);
	if (!input)
		return -ENOMEM;

	touch->input = input;
	input->name = "HyperPixel 3.5 touchscreen";
	input->id.bustype = BUS_I2C;
	input->open = hp35_open;
	input->close = hp35_close;
	input_set_drvdata(input, touch);

	/* input_set_abs_params() would hide this failure. */
	input_alloc_absinfo(input);
	if (!input->absinfo)
		return -ENOMEM;

	input_set_abs_params(input, ABS_MT_POSITION_X, 0, HP35_WIDTH - 1, 0, 0);
	input_set_abs_params(input, ABS_MT_POSITION_Y, 0, HP35_HEIGHT - 1, 0, 0);
	touchscreen_parse_properties(input, true, &touch->properties);

	return input_mt_init_slots(input, HP35_MAX_CONTACTS,
				   INPUT_MT_DIRECT | INPUT_MT_DROP_UNUSED | INPUT_MT_TRACK);
}

static int hp35_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct hp35_touch *touch;
	int attempts = HP35_ATTEMPTS, ret;

	touch = devm_kzalloc(dev, sizeof(*touch), GFP_KERNEL);
	if (!touch)
		return -ENOMEM;

	touch->client = client;
	touch->paused = BIT(HP35_CLOSED) | BIT(HP35_DARK);
	touch->follower.notify = hp35_follow_panel;
	hrtimer_setup(&touch->timer, hp35_timer_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&touch->work, hp35_work);
	i2c_set_clientdata(client, touch);

	/* Pimoroni's software enables the interrupt, and a reboot does not reset the chip. */
	do
		ret = hp35_disable_interrupt(touch);
	while (ret && --attempts);
	if (ret)
		return dev_err_probe(dev, ret, "the touch chip does not answer\n");

	ret = hp35_init_input(touch);
	if (ret)
		return ret;

	ret = devm_add_action(dev, hp35_cancel_work, &touch->work);
	if (ret)
		return ret;

	ret = input_register_device(touch->input);
	if (ret)
		return ret;

	return devm_tft_follower_add(dev, &touch->follower);
}

static const struct of_device_id hp35_of_match[] = {
	{ .compatible = "pimoroni,hyperpixel35-touch" },
	{ }
};
MODULE_DEVICE_TABLE(of, hp35_of_match);

static const struct i2c_device_id hp35_ids[] = {
	{ "hyperpixel35-touch" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, hp35_ids);

static struct i2c_driver hp35_driver = {
	.I2C_DRIVER_PROBE = hp35_probe,
	.id_table = hp35_ids,
	.driver = {
		.name = "hyperpixel35-touch",
		.of_match_table = hp35_of_match,
		.pm = pm_sleep_ptr(&hp35_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
};
module_i2c_driver(hp35_driver);

MODULE_DESCRIPTION("Pimoroni HyperPixel 3.5 touchscreen driver");
MODULE_LICENSE("GPL");

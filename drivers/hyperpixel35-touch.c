// SPDX-License-Identifier: GPL-2.0-only
/*
 * The touchscreen of Pimoroni's HyperPixel 3.5.
 *
 * The chip has no public datasheet. Its registers are those that Pimoroni's and PINN's
 * drivers use. Its interrupt shares a pin with the panel's SPI clock, so it is polled.
 * The interrupt is enabled all the same, as the chip may not scan without it.
 */

#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/input/mt.h>
#include <linux/input/touchscreen.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>

#include "panel-deadline.h"
#include "panel-tft-compat.h"
#include "panel-tft-follower.h"

#define HP35_COORDINATES	0x40	/* low bytes of X1, Y1, X2 and Y2, then their high bytes */
#define HP35_CONTACT_COUNT	0x6d
#define HP35_INTERRUPT		0x6e
#define HP35_INTERRUPT_ON	0x0e	/* high during a touch, as other pollers set it */
#define HP35_INTERRUPT_OFF	0x06

#define HP35_MAX_CONTACTS	2
#define HP35_WIDTH		800
#define HP35_HEIGHT		480
/* Assumed: a coordinate beyond the glass is real up to this, and a corrupt transfer above. */
#define HP35_MAX_COORDINATE	1023
/* The distance between the chip's sense lines */
#define HP35_LINE_PITCH		60

#define HP35_SCAN_MS		17
/* A tap of 60 ms shows for at least three scans, or 50 ms. A whole poll must fit into those. */
#define HP35_DARK_POLL_MS	45
#define HP35_DEAD_POLL_MS	1000
#define HP35_ATTEMPTS		3	/* failures in a row until the chip counts as dead */

struct hp35_touch {
	struct i2c_client *client;
	struct input_dev *input;
	struct touchscreen_properties properties;
	struct tft_follower follower;
	bool lit;

	struct mutex lock;	/* protects the chip, and the members below */
	bool scanning;
	bool pin_lent;
	bool may_have_missed_scan;
	bool warned;
	unsigned int failures;
	/* By slot: where the contact will be at the next poll, if it keeps its speed */
	struct input_mt_pos expected[HP35_MAX_CONTACTS];
};

static int hp35_write_interrupt(struct hp35_touch *touch)
{
	bool on = touch->scanning && !touch->pin_lent;

	return i2c_smbus_write_byte_data(touch->client, HP35_INTERRUPT,
					 on ? HP35_INTERRUPT_ON : HP35_INTERRUPT_OFF);
}

/* A dead chip is tried only once, as each attempt may wait for the bus to time out. */
static int hp35_update_interrupt(struct hp35_touch *touch)
{
	int ret;

	do
		ret = hp35_write_interrupt(touch);
	while (ret && ++touch->failures < HP35_ATTEMPTS);

	return ret;
}

/* Returns the number of contacts, -ERANGE for a corrupt one, or the bus's error code. */
static int hp35_read_contacts(struct hp35_touch *touch, struct input_mt_pos *contacts)
{
	const struct touchscreen_properties *properties = &touch->properties;
	unsigned int size = max(properties->max_x, properties->max_y) + 1;
	struct {
		u8 x, y;
	} data[2][HP35_MAX_CONTACTS], *low = data[0], *high = data[1];
	int attempts = HP35_ATTEMPTS, count = 0, found = 0, i, ret;

	/* If a finger comes or goes meanwhile, nothing tells which coordinates are valid. */
	while ((ret = i2c_smbus_read_byte_data(touch->client, HP35_CONTACT_COUNT)) != count) {
		if (ret <= 0)
			return ret;
		if (!attempts--)
			return -ERANGE;

		count = ret;
		ret = i2c_smbus_read_i2c_block_data(touch->client, HP35_COORDINATES, sizeof(data),
						    (u8 *)data);
		if (ret < 0)
			return ret;
	}

	for (i = 0; i < HP35_MAX_CONTACTS && found < count; i++) {
		unsigned int x = high[i].x << 8 | low[i].x;
		unsigned int y = high[i].y << 8 | low[i].y;

		if (max(x, y) > HP35_MAX_COORDINATE && max(x, y) > size)
			return -ERANGE;
		/* Pimoroni's driver takes (0, 0) for no finger, and allows it in either point. */
		if (!x && !y)
			continue;

		touchscreen_set_mt_pos(&contacts[found++], properties, min(x, properties->max_x),
				       min(y, properties->max_y));
	}

	return found;
}

/* How far two points are from where the present contacts are expected */
static int hp35_distance(struct hp35_touch *touch, const struct input_mt_pos *points)
{
	int straight = 0, crossed = 0, slot;

	for (slot = 0; slot < HP35_MAX_CONTACTS; slot++) {
		const struct input_mt_pos *at = &touch->expected[slot];

		if (!input_mt_is_active(&touch->input->mt->slots[slot]))
			continue;

		straight += abs(points[slot].x - at->x) + abs(points[slot].y - at->y);
		crossed += abs(points[!slot].x - at->x) + abs(points[!slot].y - at->y);
	}

	return min(straight, crossed);
}

/*
 * The chip can pair one finger's X with the other's Y. Its pairing stands unless the other one
 * is clearly nearer, so that jitter does not decide for fingers on the same sense line.
 */
static void hp35_pair_again(struct hp35_touch *touch, struct input_mt_pos *contacts)
{
	const struct input_mt_pos other[] = {
		{ contacts[0].x, contacts[1].y }, { contacts[1].x, contacts[0].y },
	};

	if (hp35_distance(touch, other) + HP35_LINE_PITCH < hp35_distance(touch, contacts))
		swap(contacts[0].y, contacts[1].y);
}

static void hp35_report_slot(struct hp35_touch *touch, int slot, const struct input_mt_pos *contact)
{
	struct input_dev *input = touch->input;
	const struct input_mt_slot *last = &input->mt->slots[slot];
	struct input_mt_pos *expected = &touch->expected[slot];

	*expected = *contact;
	if (input_mt_is_active(last)) {
		expected->x += contact->x - input_mt_get_value(last, ABS_MT_POSITION_X);
		expected->y += contact->y - input_mt_get_value(last, ABS_MT_POSITION_Y);
	}

	input_mt_slot(input, slot);
	input_mt_report_slot_state(input, MT_TOOL_FINGER, true);
	input_report_abs(input, ABS_MT_POSITION_X, contact->x);
	input_report_abs(input, ABS_MT_POSITION_Y, contact->y);
}

/* The chip does not identify fingers, so the input core matches them by position. */
static void hp35_report(struct hp35_touch *touch, struct input_mt_pos *contacts, int count)
{
	int slots[HP35_MAX_CONTACTS] = { -1, -1 };
	int i;

	if (count == HP35_MAX_CONTACTS)
		hp35_pair_again(touch, contacts);

	input_mt_assign_slots(touch->input, slots, contacts, count, 0);

	for (i = 0; i < count; i++) {
		/* The matching can give up. The contact then takes the slot that is left. */
		if (slots[i] < 0)
			slots[i] = slots[!i] == 0;

		hp35_report_slot(touch, slots[i], &contacts[i]);
	}

	input_mt_sync_frame(touch->input);
	input_sync(touch->input);
}

/* Returns the time from this poll to the next, in milliseconds. */
static unsigned int hp35_read_and_report(struct hp35_touch *touch)
{
	struct input_mt_pos contacts[HP35_MAX_CONTACTS];
	int ret;

	/* A chip that stopped answering may have been reset. */
	ret = touch->failures ? hp35_write_interrupt(touch) : 0;
	if (!ret)
		ret = hp35_read_contacts(touch, contacts);
	if (ret >= 0) {
		touch->failures = 0;
		hp35_report(touch, contacts, ret);
		if (ret || READ_ONCE(touch->lit) || touch->may_have_missed_scan)
			return HP35_SCAN_MS;
		return HP35_DARK_POLL_MS;
	}

	/* Keep the contacts for now. Lifting them would turn a drag into a click. */
	if (++touch->failures < HP35_ATTEMPTS)
		return HP35_SCAN_MS;

	if (!touch->warned)
		dev_warn(&touch->client->dev, "cannot read the touch chip: %pe\n", ERR_PTR(ret));
	touch->warned = true;
	hp35_report(touch, NULL, 0);

	return ret == -ERANGE ? HP35_SCAN_MS : HP35_DEAD_POLL_MS;
}

/* The poller rounds its interval up to jiffies, and its timer adds one more. */
static void hp35_set_period(struct input_dev *input, unsigned int ms)
{
	unsigned int ticks = max(ms * HZ / 1000, 2U) - 1;

	input_set_poll_interval(input, ticks * 1000 / HZ);
}

static void hp35_poll(struct input_dev *input)
{
	struct hp35_touch *touch = input_get_drvdata(input);

	mutex_lock(&touch->lock);
	if (touch->scanning)
		hp35_set_period(input, hp35_read_and_report(touch));
	touch->may_have_missed_scan = false;
	mutex_unlock(&touch->lock);
}

static void hp35_follow_panel(struct tft_follower *follower, bool lit)
{
	WRITE_ONCE(container_of(follower, struct hp35_touch, follower)->lit, lit);
}

/* Under a finger, the interrupt would hold the panel's SPI clock high. */
static void hp35_lend_pin(struct tft_follower *follower, bool lent)
{
	struct hp35_touch *touch = container_of(follower, struct hp35_touch, follower);

	mutex_lock(&touch->lock);
	touch->pin_lent = lent;
	touch->may_have_missed_scan = true;
	/* The panel need not wait for a dead chip's interrupt to be on. A poll sees to that. */
	if (touch->scanning && (lent || touch->failures < HP35_ATTEMPTS))
		hp35_update_interrupt(touch);
	mutex_unlock(&touch->lock);
}

static int hp35_open(struct input_dev *input)
{
	struct hp35_touch *touch = input_get_drvdata(input);

	mutex_lock(&touch->lock);
	touch->scanning = true;
	touch->failures = 0;
	hp35_update_interrupt(touch);
	/* Until its next scan, the chip may show the fingers of its last one. */
	panel_sleep_us(HP35_SCAN_MS * USEC_PER_MSEC);
	mutex_unlock(&touch->lock);

	return 0;
}

static void hp35_close(struct input_dev *input)
{
	struct hp35_touch *touch = input_get_drvdata(input);

	mutex_lock(&touch->lock);
	touch->scanning = false;
	hp35_update_interrupt(touch);
	hp35_report(touch, NULL, 0);
	mutex_unlock(&touch->lock);
}

static void hp35_set_awake(struct hp35_touch *touch, bool awake)
{
	struct input_dev *input = touch->input;

	mutex_lock(&input->mutex);
	if (input_device_enabled(input)) {
		if (awake)
			hp35_open(input);
		else
			hp35_close(input);
	}
	mutex_unlock(&input->mutex);
}

static int hp35_suspend(struct device *dev)
{
	hp35_set_awake(dev_get_drvdata(dev), false);

	return 0;
}

static int hp35_resume(struct device *dev)
{
	hp35_set_awake(dev_get_drvdata(dev), true);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(hp35_pm_ops, hp35_suspend, hp35_resume);

/* A reboot does not reset the chip, and the panel may then start before this driver. */
static void hp35_shutdown(struct i2c_client *client)
{
	hp35_set_awake(i2c_get_clientdata(client), false);
}

static int hp35_init_input(struct hp35_touch *touch)
{
	struct input_dev *input;
	int ret;

	input = devm_input_allocate_device(&touch->client->dev);
	if (!input)
		return -ENOMEM;

	touch->input = input;
	input->name = "HyperPixel 3.5 touchscreen";
	input->id.bustype = BUS_I2C;
	input->open = hp35_open;
	input->close = hp35_close;
	input_set_drvdata(input, touch);

	ret = input_setup_polling(input, hp35_poll);
	if (ret)
		return ret;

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
	int ret;

	touch = devm_kzalloc(dev, sizeof(*touch), GFP_KERNEL);
	if (!touch)
		return -ENOMEM;

	touch->client = client;
	touch->follower.notify = hp35_follow_panel;
	touch->follower.lend_pins = hp35_lend_pin;
	mutex_init(&touch->lock);
	i2c_set_clientdata(client, touch);

	/* Earlier software may have left the interrupt on. */
	ret = hp35_update_interrupt(touch);
	if (ret)
		return dev_err_probe(dev, ret, "the touch chip does not answer\n");

	if (device_property_present(dev, "panel")) {
		ret = devm_tft_follower_add(dev, &touch->follower);
		if (ret)
			return ret;
	} else {
		touch->lit = true;
	}

	ret = hp35_init_input(touch);
	if (ret)
		return ret;

	return input_register_device(touch->input);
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
	.shutdown = hp35_shutdown,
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

// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>

#include "bench/clock.h"
#include "reader.h"

static void reader_event(struct input_handle *handle, unsigned int type, unsigned int code,
			 int value)
{
	struct reader *reader = container_of(handle, struct reader, handle);
	struct reader_contact *contact = &reader->slots[reader->slot];

	if (type == EV_SYN) {
		reader->reports++;
		reader->report_ns = bench_now_ns();
	} else if (type == EV_KEY) {
		reader->touching = value;
	} else if (code == ABS_MT_SLOT && !WARN_ON(value >= READER_SLOTS)) {
		reader->slot = value;
	} else if (code == ABS_MT_TRACKING_ID) {
		contact->down = value >= 0;
		reader->presses += contact->down;
	} else if (code == ABS_MT_POSITION_X) {
		contact->x = value;
	} else if (code == ABS_MT_POSITION_Y) {
		contact->y = value;
	}
}

static int reader_connect(struct input_handler *handler, struct input_dev *dev,
			  const struct input_device_id *id)
{
	struct reader *reader = container_of(handler, struct reader, handler);

	reader->handle = (struct input_handle){ .dev = dev, .handler = handler, .name = "reader" };

	return input_register_handle(&reader->handle);
}

static void reader_disconnect(struct input_handle *handle)
{
	/* The core has cleared handle->open by now, if the device is going away. */
	if (handle->private)
		input_close_device(handle);
	input_unregister_handle(handle);
	handle->dev = NULL;
}

static const struct input_device_id reader_ids[] = {
	{ .flags = INPUT_DEVICE_ID_MATCH_EVBIT, .evbit = { BIT_MASK(EV_ABS) } },
	{ }
};

static void reader_destroy(void *handler)
{
	input_unregister_handler(handler);
}

struct reader *reader_create(struct kunit *test)
{
	struct reader *reader = kunit_kzalloc(test, sizeof(*reader), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, reader);
	reader->handler = (struct input_handler){
		.name = "tft-bench-reader",
		.event = reader_event,
		.connect = reader_connect,
		.disconnect = reader_disconnect,
		.id_table = reader_ids,
	};
	KUNIT_ASSERT_EQ(test, input_register_handler(&reader->handler), 0);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, reader_destroy, &reader->handler), 0);

	return reader;
}

void reader_open(struct kunit *test, struct reader *reader)
{
	KUNIT_ASSERT_NOT_NULL_MSG(test, reader->handle.dev, "there is no touchscreen");
	KUNIT_ASSERT_EQ(test, input_open_device(&reader->handle), 0);
	reader->handle.private = reader;
}

void reader_close(struct reader *reader)
{
	input_close_device(&reader->handle);
	reader->handle.private = NULL;
}

unsigned int reader_contacts(const struct reader *reader)
{
	return reader->slots[0].down + reader->slots[1].down;
}

int reader_slot_at(const struct reader *reader, int x, int y)
{
	const struct reader_contact *contact;

	for (contact = reader->slots; contact < reader->slots + READER_SLOTS; contact++)
		if (contact->down && contact->x == x && contact->y == y)
			return contact - reader->slots;

	return -1;
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the touchscreen's events as a compositor would, and keeps what they add up to. */

#ifndef TOUCH_READER_H
#define TOUCH_READER_H

#include <kunit/test.h>
#include <linux/input.h>

#define READER_SLOTS	2

struct reader_contact {
	bool down;
	int x;
	int y;
};

/**
 * struct reader - the state after the latest report
 * @slots: each multitouch slot
 * @touching: BTN_TOUCH
 * @presses: how many contacts have begun
 * @reports: how many reports have come
 * @report_ns: when the latest came
 * @handle: its device is @handle.dev, which is NULL while there is none
 */
struct reader {
	struct reader_contact slots[READER_SLOTS];
	bool touching;
	unsigned int presses;
	unsigned int reports;
	s64 report_ns;
	struct input_handle handle;

	/* private: */
	struct input_handler handler;
	int slot;
};

/* Lasts until the test ends. The device is not open yet. */
struct reader *reader_create(struct kunit *test);

void reader_open(struct kunit *test, struct reader *reader);
void reader_close(struct reader *reader);

unsigned int reader_contacts(const struct reader *reader);

/* The slot with a contact at that point, or -1 */
int reader_slot_at(const struct reader *reader, int x, int y);

#endif

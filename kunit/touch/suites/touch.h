/* SPDX-License-Identifier: GPL-2.0-only */
/* What the touchscreen driver's suites share. */

#ifndef TOUCH_SUITES_TOUCH_H
#define TOUCH_SUITES_TOUCH_H

#include "bench/clock.h"
#include "harness/board.h"
#include "harness/client.h"
#include "harness/panel.h"
#include "reader.h"
#include "touch/model/model.h"

/* At the bench's HZ of 100 */
#define TOUCH_POLL_US		20000
#define TOUCH_DARK_POLL_US	40000
/* The longest poll, on the bench's 100 kHz bus */
#define TOUCH_TRANSFER_US	2000

/* A suite's init: loads the board, and leaves a reader in test->priv. */
int touch_load(struct kunit *test);

/* Waits until the next poll has ended. */
void touch_await_poll(struct kunit *test);

/* Starts the board, lights the panel, opens the device, and waits for a poll to end. */
struct reader *touch_start_with(struct kunit *test, const char *edits);

/* Waits for so many periods of a lit panel's poll, and so keeps its place between two polls. */
void touch_wait_polls(unsigned int polls);

/* Each changes a finger, and waits for one poll. */
void touch_press(unsigned int finger, u16 x, u16 y);
void touch_lift(unsigned int finger);

void touch_expect_only(struct kunit *test, int x, int y);
void touch_expect_none(struct kunit *test);

/* How often the chip is read in a second, with no finger down */
unsigned int touch_polls_in_a_second(void);

/* Expects no message on the bus for a simulated ten seconds. */
void touch_expect_no_poll(struct kunit *test);

#endif

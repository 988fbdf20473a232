// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/resource.h>
#include <linux/device.h>
#include <linux/of.h>

#include "bench/board.h"
#include "bench/fault.h"
#include "board.h"
#include "client.h"
#include "log.h"

static int overlay_id;

static void board_take_apart(void *data)
{
	static const char * const consumers[] = {
		"touchscreen", "display", "panel", "backlight", "spi", "board",
	};
	struct kunit *test = data;
	int i;

	bench_faults_reset();
	client_close();

	/*
	 * Undoing an edit can remove a provider, so these go first. The board's own
	 * driver removes the other parts, each before those that it was built on.
	 */
	for (i = 0; i < ARRAY_SIZE(consumers); i++) {
		struct device *dev = board_find_device(consumers[i]);

		if (dev)
			device_release_driver(dev);
	}
	board_settle();

	edit_undo_all(test);
	KUNIT_EXPECT_EQ(test, of_overlay_remove(&overlay_id), 0);
	board_expect_no_broken_rule(test);
}

void board_load_overlay(struct kunit *test, const u8 *begin, const u8 *end)
{
	bench_reset();
	log_forget();
	KUNIT_ASSERT_EQ(test, of_overlay_fdt_apply(begin, end - begin, &overlay_id, NULL), 0);
	board_resume(test);
}

void board_keep(struct kunit *test)
{
	kunit_remove_action(test, board_take_apart, test);
}

void board_resume(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, board_take_apart, test), 0);
}

void board_start(struct kunit *test)
{
	board_edit(test, "board/status = \"okay\"");
}

void board_start_with(struct kunit *test, const char *edits)
{
	board_edit(test, "%s", edits);
	board_start(test);
}

void board_unload(struct kunit *test)
{
	kunit_release_action(test, board_take_apart, test);
}

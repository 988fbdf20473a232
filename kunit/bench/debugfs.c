// SPDX-License-Identifier: GPL-2.0-only
/* The bench's results and faults for user space, in debugfs under tft-bench/. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "board.h"
#include "chip.h"
#include "fault.h"
#include "trace.h"

static int bench_glass_show(struct seq_file *file, void *unused)
{
	struct bench_chip *chip = bench_chip();
	unsigned int x, y;

	if (!chip)
		return -ENODEV;

	seq_printf(file, "P6\n%u %u\n255\n", chip->type->width, chip->type->height);
	for (y = 0; y < chip->type->height && !seq_has_overflowed(file); y++) {
		for (x = 0; x < chip->type->width; x++) {
			u32 pixel = chip->type->glass(chip, x, y);
			u8 rgb[] = { pixel >> 16, pixel >> 8, pixel };

			seq_write(file, rgb, sizeof(rgb));
		}
	}

	return 0;
}

static int bench_flicker_get(void *unused, u64 *flicker)
{
	return bench_chip_flicker(flicker);
}

/* Writing a number makes that many calls fail. The file's data is an enum bench_fault. */
static int bench_fail_set(void *fault, u64 count)
{
	bench_fault_arm((uintptr_t)fault, 0, count);

	return 0;
}

DEFINE_DEBUGFS_ATTRIBUTE(bench_fail_fops, NULL, bench_fail_set, "%llu\n");
DEFINE_DEBUGFS_ATTRIBUTE(bench_flicker_fops, bench_flicker_get, NULL, "%llu\n");
DEFINE_SHOW_ATTRIBUTE(bench_glass);
DEFINE_SHOW_ATTRIBUTE(bench_trace);
DEFINE_SHOW_ATTRIBUTE(bench_verdict);

struct dentry *bench_debugfs_create(void)
{
	struct dentry *dir = debugfs_create_dir("tft-bench", NULL);

	debugfs_create_file("glass.ppm", 0444, dir, NULL, &bench_glass_fops);
	debugfs_create_file_unsafe("flicker", 0444, dir, NULL, &bench_flicker_fops);
	debugfs_create_file("trace.tsv", 0444, dir, NULL, &bench_trace_fops);
	debugfs_create_file("verdict.tsv", 0444, dir, NULL, &bench_verdict_fops);
	debugfs_create_file("profile", 0600, dir, NULL, &bench_query_fops);
	debugfs_create_file_unsafe("fail-spi", 0200, dir, (void *)BENCH_FAULT_SPI,
				   &bench_fail_fops);
	debugfs_create_file_unsafe("fail-rail-on", 0200, dir, (void *)BENCH_FAULT_RAIL_ON,
				   &bench_fail_fops);

	return dir;
}

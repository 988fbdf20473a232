/* SPDX-License-Identifier: GPL-2.0-only */
/* The board and its parts. board.dtsi describes their properties. */

#ifndef BENCH_BOARD_H
#define BENCH_BOARD_H

#include <linux/platform_device.h>

extern struct platform_driver bench_display_driver;
extern struct platform_driver bench_gpio_driver;
extern struct platform_driver bench_i2c_driver;
extern struct platform_driver bench_pwm_driver;
extern struct platform_driver bench_regulator_driver;
extern struct platform_driver bench_spi_driver;

extern const struct file_operations bench_query_fops;

struct dentry *bench_debugfs_create(void);

/* Forgets the last board's nets, findings, faults and trace. */
void bench_reset(void);

/* When the last system resume reached the board, which is before any of its parts. */
s64 bench_resumed_ns(void);

#endif

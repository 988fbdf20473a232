/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where the GPIO bank's lines meet their nets. A chip's output may share a line's net,
 * and this decides which of the two the net follows.
 */

#ifndef BENCH_GPIO_PAD_H
#define BENCH_GPIO_PAD_H

#include <linux/list.h>

#include "net.h"

struct device;

/**
 * struct bench_rival - a chip's output on the net of a GPIO line
 * @net: that net
 * @num_clashes: counts each time that the line and a strong output come to disagree
 */
struct bench_rival {
	struct bench_net *net;
	unsigned int *num_clashes;

	/* private: */
	struct list_head link;
	bool level;
	bool strong;
	bool line_level;
	bool line_drives;
	bool clashing;
};

/* The output starts low and weak, which is the same as floating. */
int devm_bench_rival_add(struct device *dev, struct bench_rival *rival);

/* A strong output overrides the line. A weak one shows only while the line is let go. */
void bench_rival_set(struct bench_rival *rival, bool level, bool strong);

/* For the bank, in place of bench_net_set(). A line that is let go is pulled down. */
void gpio_pad_drive(struct bench_net *net, bool level);
void gpio_pad_let_go(struct bench_net *net);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The board's wires, known by name as in a schematic. Controllers drive them,
 * chip models watch them, and every change is stamped and traced.
 */

#ifndef BENCH_NET_H
#define BENCH_NET_H

#include <linux/notifier.h>
#include <linux/types.h>

#include "clock.h"

enum bench_net_kind {
	BENCH_LOGIC,	/* 0 or 1 */
	BENCH_RAIL,	/* microvolts, 0 when off */
	BENCH_CLOCK,	/* hertz, 0 when stopped */
	BENCH_PPM,	/* parts per million */
};

/**
 * struct bench_net - one wire
 * @name: its name on the board
 * @kind: the meaning of @value
 * @value: its present state
 * @rose_ns: when it last left 0
 * @fell_ns: when it last returned to 0
 * @rises: how often it has left 0
 * @watchers: called after each change; they must not sleep
 */
struct bench_net {
	char name[16];
	enum bench_net_kind kind;
	s32 value;
	s64 rose_ns;
	s64 fell_ns;
	unsigned int rises;
	struct raw_notifier_head watchers;
};

/* A net comes into being, at 0, when first named. Never NULL. */
struct bench_net *bench_net(const char *name, enum bench_net_kind kind);
void bench_net_set(struct bench_net *net, s32 value);

void bench_nets_reset(void);

#endif

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "../bench/net.h"
#include "pins.h"

void pins_set(const char *net, bool level)
{
	bench_net_set(bench_net(net, BENCH_LOGIC), level);
}

void pins_set_rail(const char *net, s32 microvolt)
{
	bench_net_set(bench_net(net, BENCH_RAIL), microvolt);
}

void pins_wait_until(s64 ns)
{
	s64 left;

	while ((left = ns - bench_now_ns()) > 0)
		ndelay(min_t(s64, left, NSEC_PER_MSEC));
}

void pins_wait(s64 ns)
{
	pins_wait_until(bench_now_ns() + ns);
}

static void set_at(s64 ns, const char *net, bool level)
{
	pins_wait_until(ns);
	pins_set(net, level);
}

s64 pins_send_at(const struct pins_timing *timing, s64 latch_ns, u64 bits, unsigned int count)
{
	s64 first_to_last = (count - 1) * timing->clock_cycle;
	s64 edge = max(latch_ns - first_to_last, bench_now_ns() + timing->cs_setup);
	s64 last_edge = edge + first_to_last;

	pins_set("scl", timing->clock_idles_high);
	set_at(edge - timing->cs_setup, "cs", 0);
	set_at(edge - timing->clock_cycle + timing->clock_high, "scl", 0);

	for (; count--; edge += timing->clock_cycle) {
		bool bit = bits >> count & 1;

		set_at(edge - timing->data_setup, "sda", bit);
		set_at(edge, "scl", 1);
		set_at(edge + timing->data_hold, "sda", !bit);
		set_at(edge + timing->clock_high, "scl", !count && timing->clock_idles_high);
	}

	set_at(last_edge + timing->cs_hold, "cs", 1);
	pins_wait(timing->cs_high);

	return last_edge;
}

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/bug.h>
#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "bench/net.h"
#include "pins.h"

#define MAX_BITS	64

/* Four changes for each bit, and three around them. */
static struct change {
	s64 ns;
	const char *net;
	bool level;
} waveform[4 * MAX_BITS + 3];
static unsigned int num_changes;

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

/* Keeps the waveform in order of time, and changes at one instant in the order given. */
static void set_at(s64 ns, const char *net, bool level)
{
	unsigned int i;

	for (i = num_changes++; i && waveform[i - 1].ns > ns; i--)
		waveform[i] = waveform[i - 1];
	waveform[i] = (struct change){ ns, net, level };
}

static void play_waveform(void)
{
	unsigned int i;

	for (i = 0; i < num_changes; i++) {
		pins_wait_until(waveform[i].ns);
		pins_set(waveform[i].net, waveform[i].level);
	}
	num_changes = 0;
}

s64 pins_send_at(const struct pins_timing *timing, s64 latch_ns, u64 bits, unsigned int count)
{
	s64 first_to_last = (count - 1) * timing->clock_cycle;
	s64 setup = max(timing->cs_setup, timing->data_setup);
	s64 edge = max(latch_ns - first_to_last, bench_now_ns() + setup);
	s64 last_edge = edge + first_to_last;

	if (WARN_ON(count > MAX_BITS))
		return 0;

	pins_set("scl", timing->clock_idles_high);
	set_at(edge - timing->cs_setup, "cs", 0);
	set_at(edge - min(timing->clock_cycle - timing->clock_high, timing->cs_setup), "scl", 0);

	for (; count--; edge += timing->clock_cycle) {
		bool bit = bits >> count & 1;

		set_at(edge - timing->data_setup, "sda", bit);
		set_at(edge, "scl", 1);
		set_at(edge + timing->data_hold, "sda", !bit);
		set_at(edge + timing->clock_high, "scl", !count && timing->clock_idles_high);
	}

	set_at(last_edge + timing->cs_hold, "cs", 1);
	play_waveform();
	pins_wait_until(last_edge + timing->cs_hold + timing->cs_high);

	return last_edge;
}

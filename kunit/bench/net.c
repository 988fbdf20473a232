// SPDX-License-Identifier: GPL-2.0-only

#include <linux/export.h>
#include <linux/panic.h>
#include <linux/string.h>

#include "net.h"
#include "trace.h"

/* Nothing on the bench sleeps in the middle of a change, so it has no locks. */
#if defined(CONFIG_SMP) || defined(CONFIG_PREEMPTION)
#error "The bench needs one CPU and no preemption"
#endif

static struct bench_net nets[32];
static unsigned int num_nets;

struct bench_net *bench_net(const char *name, enum bench_net_kind kind)
{
	static const char * const kind_names[] = {
		[BENCH_LOGIC] = "logic",
		[BENCH_RAIL] = "rail",
		[BENCH_CLOCK] = "clock",
		[BENCH_PPM] = "ppm",
	};
	struct bench_net *net;

	for (net = nets; net < nets + num_nets; net++) {
		if (!strcmp(net->name, name)) {
			WARN(net->kind != kind, "net %s is no %s\n", name, kind_names[kind]);
			return net;
		}
	}

	if (num_nets == ARRAY_SIZE(nets) || strlen(name) >= sizeof(net->name))
		panic("tft-bench: no room for a net named %s\n", name);

	num_nets++;
	*net = (struct bench_net){ .kind = kind };
	strscpy(net->name, name);
	bench_trace("net\t%s\t%s", name, kind_names[kind]);

	return net;
}
EXPORT_SYMBOL_GPL(bench_net);

void bench_net_set(struct bench_net *net, s32 value)
{
	if (value == net->value)
		return;

	if (!net->value) {
		net->rose_ns = bench_now_ns();
		net->rises++;
	} else if (!value) {
		net->fell_ns = bench_now_ns();
	}
	net->value = value;

	bench_trace("set\t%s\t%d", net->name, value);
	raw_notifier_call_chain(&net->watchers, 0, net);
}
EXPORT_SYMBOL_GPL(bench_net_set);

void bench_nets_reset(void)
{
	num_nets = 0;
}

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/export.h>

#include "gpio-pad.h"

static LIST_HEAD(rivals);

static void resolve(struct bench_rival *rival)
{
	bool clashing = rival->strong && rival->line_drives && rival->line_level != rival->level;
	bool line_wins = rival->line_drives && !rival->strong;

	if (clashing && !rival->clashing)
		++*rival->num_clashes;
	rival->clashing = clashing;

	bench_net_set(rival->net, line_wins ? rival->line_level : rival->level);
}

void bench_rival_set(struct bench_rival *rival, bool level, bool strong)
{
	rival->level = level;
	rival->strong = strong;
	resolve(rival);
}
EXPORT_SYMBOL_GPL(bench_rival_set);

static void set_line(struct bench_net *net, bool level, bool drives)
{
	struct bench_rival *rival;

	list_for_each_entry(rival, &rivals, link) {
		if (rival->net == net) {
			rival->line_level = level;
			rival->line_drives = drives;
			resolve(rival);
			return;
		}
	}

	bench_net_set(net, level);
}

void gpio_pad_drive(struct bench_net *net, bool level)
{
	set_line(net, level, true);
}

void gpio_pad_let_go(struct bench_net *net)
{
	set_line(net, 0, false);
}

static void bench_rival_remove(void *data)
{
	struct bench_rival *rival = data;

	bench_rival_set(rival, 0, false);
	list_del(&rival->link);
}

int devm_bench_rival_add(struct device *dev, struct bench_rival *rival)
{
	/* A chip may probe late. If the net is high by then, the line is driving it. */
	rival->line_level = rival->net->value;
	rival->line_drives = rival->net->value;
	list_add(&rival->link, &rivals);

	return devm_add_action_or_reset(dev, bench_rival_remove, rival);
}
EXPORT_SYMBOL_GPL(devm_bench_rival_add);

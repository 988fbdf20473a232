// SPDX-License-Identifier: GPL-2.0-only
/*
 * Watches a real display driver whose registers are in RAM. It logs whether video runs at each
 * call to the panel, and who made the connector. It also does the little that the driver
 * waits for its hardware to do. Its node says what, by physical addresses:
 *
 *	video-bits	<address mask value>...: video runs while all these bits have these values
 *	held-bits	<address mask value>...: bits that the hardware sets, once a frame
 *	latched-words	<from to>...: words that the hardware copies, once a frame
 *
 * The node is an interrupt controller too. Its line 0 is the vblank, and line 1 never fires.
 */

#include <linux/io.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/timer.h>

#include <drm/drm_connector.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modeset_helper_vtables.h>

#define FRAME_MS	16
#define IRQ_LINES	2
#define MAX_RULES	8
#define MAX_CELLS	3

/* A property's entries. Each cell is kept as a number, and mapped if it is an address. */
struct rules {
	int count;
	u32 cell[MAX_RULES][MAX_CELLS];
	void __iomem *word[MAX_RULES][MAX_CELLS];
};

static struct rules video_bits, held_bits, latched_words;
static struct irq_domain *domain;
static struct timer_list frame_timer;
static bool has_connector;

static int read_rules(struct device *dev, const char *name, int cells, int addresses,
		      struct rules *rules)
{
	int i, j;

	rules->count = max(of_property_count_u32_elems(dev->of_node, name), 0) / cells;
	if (rules->count > MAX_RULES)
		return dev_err_probe(dev, -E2BIG, "%s is too long\n", name);

	for (i = 0; i < rules->count; i++) {
		for (j = 0; j < cells; j++)
			of_property_read_u32_index(dev->of_node, name, i * cells + j,
						   &rules->cell[i][j]);

		for (j = 0; j < addresses; j++) {
			rules->word[i][j] = devm_ioremap(dev, rules->cell[i][j], sizeof(u32));
			if (!rules->word[i][j])
				return dev_err_probe(dev, -ENOMEM, "cannot map %s\n", name);
		}
	}

	return 0;
}

static void end_frame(struct timer_list *timer)
{
	u32 old, new;
	int i;

	for (i = 0; i < held_bits.count; i++) {
		old = readl(held_bits.word[i][0]);
		new = (old & ~held_bits.cell[i][1]) | held_bits.cell[i][2];
		if (new != old)
			writel(new, held_bits.word[i][0]);
	}

	for (i = 0; i < latched_words.count; i++)
		writel(readl(latched_words.word[i][0]), latched_words.word[i][1]);

	/* Hardware would wait for its interrupt to be unmasked, which is later still. */
	if (READ_ONCE(has_connector))
		generic_handle_domain_irq_safe(domain, 0);

	mod_timer(timer, jiffies + msecs_to_jiffies(FRAME_MS));
}

static int log_call(struct kprobe *probe, struct pt_regs *regs)
{
	bool runs = true;
	int i;

	for (i = 0; i < video_bits.count; i++)
		if ((readl(video_bits.word[i][0]) & video_bits.cell[i][1]) != video_bits.cell[i][2])
			runs = false;

	pr_info("tft-witness: %s with video %s\n", probe->symbol_name, runs ? "on" : "off");

	return 0;
}

static int log_connector(struct kprobe *probe, struct pt_regs *regs)
{
	struct drm_connector *connector = (struct drm_connector *)regs->ARM_r1;
	struct drm_encoder *encoder;
	struct list_head *link;
	int bridges = 0;

	drm_connector_for_each_possible_encoder(connector, encoder)
		list_for_each(link, &encoder->bridge_chain)
			bridges++;

	pr_info("tft-witness: %s has %d bridges, and gets its modes by %ps\n", connector->name,
		bridges, connector->helper_private->get_modes);
	WRITE_ONCE(has_connector, true);

	return 0;
}

static struct kprobe probes[] = {
	{ .symbol_name = "drm_panel_prepare", .pre_handler = log_call },
	{ .symbol_name = "drm_panel_enable", .pre_handler = log_call },
	{ .symbol_name = "drm_panel_disable", .pre_handler = log_call },
	{ .symbol_name = "drm_panel_unprepare", .pre_handler = log_call },
	{ .symbol_name = "drm_panel_get_modes", .pre_handler = log_connector },
};

static int map_line(struct irq_domain *domain, unsigned int irq, irq_hw_number_t line)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);

	return 0;
}

static const struct irq_domain_ops domain_ops = {
	.map = map_line,
	.xlate = irq_domain_xlate_onecell,
};

static int witness_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int i, ret;

	ret = read_rules(dev, "video-bits", 3, 1, &video_bits);
	if (ret)
		return ret;

	ret = read_rules(dev, "held-bits", 3, 1, &held_bits);
	if (ret)
		return ret;

	ret = read_rules(dev, "latched-words", 2, 2, &latched_words);
	if (ret)
		return ret;

	for (i = 0; i < ARRAY_SIZE(probes); i++) {
		ret = register_kprobe(&probes[i]);
		if (ret)
			return dev_err_probe(dev, ret, "cannot watch %s\n", probes[i].symbol_name);
	}

	domain = irq_domain_create_linear(dev_fwnode(dev), IRQ_LINES, &domain_ops, NULL);
	if (!domain)
		return -ENOMEM;

	timer_setup(&frame_timer, end_frame, 0);
	end_frame(&frame_timer);

	return 0;
}

static const struct of_device_id witness_of_match[] = {
	{ .compatible = "tft-bench,witness" },
	{ }
};

static struct platform_driver witness_driver = {
	.probe = witness_probe,
	.driver = {
		.name = "tft-witness",
		.of_match_table = witness_of_match,
		.suppress_bind_attrs = true,
	},
};

/* The guest is thrown away afterwards, so there is no exit function. */
builtin_platform_driver(witness_driver);

MODULE_DESCRIPTION("Watches a real display driver in QEMU");
MODULE_LICENSE("GPL");

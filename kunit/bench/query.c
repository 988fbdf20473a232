// SPDX-License-Identifier: GPL-2.0-only
/*
 * The debugfs file "profile" says what a profile does with a panel, so that a test can compare
 * it with the real driver. It needs no board. Write the mode and format that the panel reports:
 *
 *	SOC rgb|lvds CLOCK_KHZ HACTIVE HFRONT HSYNC HBACK VACTIVE VFRONT VSYNC VBACK FORMAT_HEX
 *
 * Then read the answer, as one line of key=value. The panel's node is taken to have what the
 * profile needs, and the controller's node nothing that changes "edge", on which data are driven.
 * A write fails with ENODEV if there is no such profile or output.
 */

#include <linux/fs.h>
#include <linux/mutex.h>
#include <linux/uaccess.h>

#include <drm/drm_connector.h>

#include <video/videomode.h>

#include "board.h"
#include "output.h"

static DEFINE_MUTEX(answer_lock);
static char answer[256];

static void query_answer(const struct bench_output *output, int panel_type,
			 const struct drm_display_mode *mode, u32 wanted)
{
	static const char * const connectors[] = {
		[BENCH_PANEL_BRIDGE] = "panel-bridge",
		[BENCH_BRIDGE_CONNECTOR] = "bridge-connector",
		[BENCH_OWN_CONNECTOR] = "own",
	};
	static const char * const edges[] = {
		[BENCH_EDGE_OF_PANEL] = "panel",
		[BENCH_EDGE_RISING] = "rising",
		[BENCH_EDGE_FALLING] = "falling",
	};
	bool taken = output_lists_mode(output, mode) && output_commits_mode(output, mode);
	u32 sent = output_format(output, wanted, NULL);
	char format[16] = "refused";
	struct videomode m;

	if (sent)
		snprintf(format, sizeof(format), "%#x", sent);
	output_timing(output, mode, &m);

	guard(mutex)(&answer_lock);
	snprintf(answer, sizeof(answer),
		 "mode=%s format=%s video=%s connector=%s type=%s bridges=%d timing=%u,%u,%u,%u,%u,%u,%u,%u edge=%s\n",
		 taken ? "taken" : "refused", format,
		 output->late_clock ? "after-prepare" : "before-prepare",
		 connectors[output->connector],
		 drm_get_connector_type_name(output_connector_type(output, panel_type)),
		 output->has_bridge, m.hactive, m.hfront_porch, m.hsync_len, m.hback_porch,
		 m.vactive, m.vfront_porch, m.vsync_len, m.vback_porch, edges[output->edge]);
}

static ssize_t query_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	const struct bench_output *output;
	struct drm_display_mode mode = {};
	char line[128] = "", name[32], kind[8];
	const struct bench_soc *soc;
	struct videomode m = {};
	u32 khz, format;
	bool lvds;

	if (size >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, from, size))
		return -EFAULT;
	if (sscanf(line, "%31s %7s %u %u %u %u %u %u %u %u %u %x", name, kind, &khz,
		   &m.hactive, &m.hfront_porch, &m.hsync_len, &m.hback_porch,
		   &m.vactive, &m.vfront_porch, &m.vsync_len, &m.vback_porch, &format) != 12)
		return -EINVAL;

	lvds = !strcmp(kind, "lvds");
	if (!lvds && strcmp(kind, "rgb"))
		return -EINVAL;

	soc = bench_soc_named(name);
	if (!soc)
		return -ENODEV;

	output = lvds ? soc->lvds : soc->rgb;
	if (!output)
		return -ENODEV;

	m.pixelclock = khz * 1000UL;
	drm_display_mode_from_videomode(&m, &mode);
	query_answer(output, lvds ? DRM_MODE_CONNECTOR_LVDS : DRM_MODE_CONNECTOR_DPI, &mode,
		     format);

	return size;
}

static ssize_t query_read(struct file *file, char __user *to, size_t size, loff_t *pos)
{
	guard(mutex)(&answer_lock);

	return simple_read_from_buffer(to, size, pos, answer, strlen(answer));
}

const struct file_operations bench_query_fops = {
	.owner = THIS_MODULE,
	.read = query_read,
	.write = query_write,
};

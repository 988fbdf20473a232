// SPDX-License-Identifier: GPL-2.0-only
/*
 * An atomic KMS display controller with one plane, CRTC and encoder. It finds
 * the panel by OF graph and attaches it through the panel bridge.
 *
 * A mode set goes CRTC on, prepare, encoder on, enable; and back in reverse. So
 * the pixel clock runs with the CRTC, or with the encoder to be like vc4. The
 * same four steps name the panel's callbacks in the trace. A profile from soc.c
 * chooses between the two, and adds a real controller's limits.
 */

#include <linux/delay.h>
#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "board.h"
#include "compat.h"
#include "output.h"
#include "panel-link.h"
#include "trace.h"
#include "video.h"

#define MAX_WIDTH	1440
#define MAX_HEIGHT	800	/* X turns a panel of 800 columns in a buffer of 800 rows */

struct bench_display {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct panel_link link;
	struct bench_output output;
	u32 wired_format;
};

static u32 scanout[MAX_WIDTH * MAX_HEIGHT];

static struct bench_display *to_display(struct drm_device *drm)
{
	return container_of(drm, struct bench_display, drm);
}

static u32 display_format(struct bench_display *display, struct drm_connector *connector)
{
	const struct drm_display_info *info = &connector->display_info;

	return output_format(&display->output, info->num_bus_formats ? info->bus_formats[0] : 0,
			     display->link.panel->dev->of_node);
}

static void display_start_video(struct bench_display *display, struct drm_atomic_commit *state)
{
	struct drm_connector *connector =
		drm_atomic_get_new_connector_for_encoder(state, &display->encoder);
	struct videomode signal;

	bench_video_set_formats(display_format(display, connector), display->wired_format);
	bench_video_set_transmitter(display->output.has_transmitter);
	output_signal(&display->output, &display->crtc.state->adjusted_mode,
		      connector->display_info.bus_flags, &signal);
	bench_video_start(&signal);
}

/* An error code does not say what was refused, so tests look for this line. */
static int display_refuse(struct drm_device *drm, const char *what)
{
	dev_info(drm->dev, "refuses the %s\n", what);

	return -EINVAL;
}

static enum drm_mode_status display_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	if (output_lists_mode(&to_display(crtc->dev)->output, mode))
		return MODE_OK;

	display_refuse(crtc->dev, "mode");

	return MODE_BAD;
}

/* With no plane there is no picture, so the panel goes off when its client exits. */
static int display_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (!new->enable)
		return 0;
	if (!output_commits_mode(&to_display(crtc->dev)->output, &new->mode))
		return display_refuse(crtc->dev, "mode");

	return drm_atomic_helper_check_crtc_primary_plane(new);
}

static int display_encoder_check(struct drm_encoder *encoder, struct drm_crtc_state *crtc_state,
				 struct drm_connector_state *state)
{
	if (!display_format(to_display(encoder->dev), state->connector))
		return display_refuse(encoder->dev, "format");

	return 0;
}

static void display_encoder_enable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct bench_display *display = to_display(encoder->dev);

	if (display->output.late_clock) {
		mdelay(display->output.start_ms);
		display_start_video(display, state);
	}
	bench_note("drm", "enable");
}

static void display_encoder_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct bench_display *display = to_display(encoder->dev);

	if (display->output.late_clock) {
		bench_video_stop();
		mdelay(display->output.stop_ms);
	}
	bench_note("drm", "unprepare");
}

/*
 * The CRTC is switched here and not by its hooks. The helpers of Linux 6.18 call
 * those after prepare and before unprepare, unlike those of 6.12 and 7.3.
 */
static void display_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct bench_display *display = to_display(drm);
	struct drm_crtc *crtc = &display->crtc;
	struct drm_crtc_state *old = drm_atomic_get_old_crtc_state(state, crtc);
	bool modeset = old && drm_atomic_crtc_needs_modeset(crtc->state);

	if (modeset && old->active)
		bench_note("drm", "disable");
	drm_atomic_helper_commit_modeset_disables(drm, state);
	if (modeset && old->active)
		bench_video_stop();

	drm_atomic_helper_commit_planes(drm, state, 0);

	if (modeset && crtc->state->active) {
		bench_note("drm", "prepare");
		if (!display->output.late_clock)
			display_start_video(display, state);
	}
	drm_atomic_helper_commit_modeset_enables(drm, state);
	if (modeset)
		bench_note("drm", "");

	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static int display_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

static void display_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	int width = drm_rect_width(&new->dst), height = drm_rect_height(&new->dst);
	/* A field has every other line. */
	int step = to_display(plane->dev)->output.tve200 && height > 288 ? 2 : 1;
	const void *row;
	int y;

	if (!new->visible) {
		bench_video_set_frame(NULL, 0, 0);
		return;
	}

	row = to_drm_shadow_plane_state(new)->data[0].vaddr +
	      (new->src.y1 >> 16) * new->fb->pitches[0] + (new->src.x1 >> 16) * sizeof(u32);
	height /= step;
	for (y = 0; y < height; y++, row += step * new->fb->pitches[0])
		memcpy(scanout + y * width, row, width * sizeof(u32));
	bench_video_set_frame(scanout, width, height);
}

static const struct drm_plane_funcs display_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static const struct drm_plane_helper_funcs display_plane_helper_funcs = {
	.atomic_check = display_plane_check,
	.atomic_update = display_plane_update,
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
};

static const struct drm_crtc_funcs display_crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_crtc_helper_funcs display_crtc_helper_funcs = {
	.mode_valid = display_crtc_mode_valid,
	.atomic_check = display_crtc_check,
};

static const struct drm_encoder_helper_funcs display_encoder_helper_funcs = {
	.atomic_check = display_encoder_check,
	.atomic_enable = display_encoder_enable,
	.atomic_disable = display_encoder_disable,
};

static const struct drm_mode_config_funcs display_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_mode_config_helper_funcs display_mode_config_helper_funcs = {
	.atomic_commit_tail = display_commit_tail,
};

DEFINE_DRM_GEM_FOPS(display_fops);

static const struct drm_driver display_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_GEM | DRIVER_ATOMIC,
	.name = "tft-bench",
	.desc = "Virtual display controller",
	.major = 1,
	.fops = &display_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
};

static int display_create_pipe(struct bench_display *display)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &display->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.max_width = MAX_WIDTH;
	drm->mode_config.max_height = MAX_HEIGHT;
	drm->mode_config.funcs = &display_mode_config_funcs;
	drm->mode_config.helper_private = &display_mode_config_helper_funcs;

	ret = drm_universal_plane_init(drm, &display->plane, 0, &display_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&display->plane, &display_plane_helper_funcs);

	ret = drmm_crtc_init_with_planes(drm, &display->crtc, &display->plane, NULL,
					 &display_crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&display->crtc, &display_crtc_helper_funcs);

	ret = drmm_encoder_init(drm, &display->encoder, NULL, DRM_MODE_ENCODER_DPI, NULL);
	if (ret)
		return ret;
	drm_encoder_helper_add(&display->encoder, &display_encoder_helper_funcs);
	display->encoder.possible_crtcs = drm_crtc_mask(&display->crtc);

	return 0;
}

static void display_put_panel(void *panel)
{
	bench_put_found_panel(panel);
}

static int display_choose_output(struct bench_output *output, struct device *dev,
				 const struct drm_panel *panel)
{
	bool lvds = panel->connector_type == DRM_MODE_CONNECTOR_LVDS;
	const struct bench_soc *soc = bench_soc();

	if (!soc) {
		output->late_clock = device_property_read_bool(dev, "tft-bench,late-clock");
		output->early_pi_clock = device_property_read_bool(dev, "tft-bench,early-pi-clock");
		output->has_transmitter = device_property_read_bool(dev, "tft-bench,transmitter");
		output->tve200 = device_property_read_bool(dev, "tft-bench,tve200");
		if (device_property_read_bool(dev, "tft-bench,bridge-connector"))
			output->connector = BENCH_BRIDGE_CONNECTOR;
		return 0;
	}

	if (!(lvds ? soc->lvds : soc->rgb))
		return dev_err_probe(dev, -EINVAL, "%s has no %s output\n", soc->name,
				     lvds ? "LVDS" : "parallel");

	*output = *(lvds ? soc->lvds : soc->rgb);
	if (output->falling_edge_property &&
	    device_property_read_bool(dev, output->falling_edge_property))
		output->edge = BENCH_EDGE_FALLING;

	return 0;
}

static int display_order_against_panel(struct device *dev, struct drm_panel *panel)
{
	struct device_link *link;

	/* The DRM core does not survive the loss of a panel, so go before it does. */
	if (!bench_soc())
		return device_link_add(dev, panel->dev, DL_FLAG_AUTOPROBE_CONSUMER) ? 0 : -EINVAL;

	/*
	 * Real controllers make no such link, so their order is a matter of luck. Take the
	 * worst case. A brief link to the board makes the panel the first device to go down.
	 */
	link = device_link_add(panel->dev, dev->parent, DL_FLAG_STATELESS);
	if (!link)
		return -EINVAL;
	device_link_del(link);

	return 0;
}

static int display_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bench_display *display;
	struct drm_panel *panel;
	int ret;

	ret = drm_of_find_panel_or_bridge(dev->of_node, 0, 0, &panel, NULL);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, display_put_panel, panel);
	if (ret)
		return ret;

	ret = display_order_against_panel(dev, panel);
	if (ret)
		return ret;

	display = devm_drm_dev_alloc(dev, &display_drm_driver, struct bench_display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	ret = display_choose_output(&display->output, dev, panel);
	if (ret)
		return ret;

	display->wired_format = MEDIA_BUS_FMT_RGB888_1X24;
	device_property_read_u32(dev, "tft-bench,wired-format", &display->wired_format);

	ret = panel_link_init(&display->link, &display->drm, panel, &display->output);
	if (ret)
		return ret;

	ret = display_create_pipe(display);
	if (ret)
		return ret;

	ret = panel_link_attach(&display->link, &display->encoder, &display->output);
	if (ret)
		return ret;

	drm_mode_config_reset(&display->drm);
	platform_set_drvdata(pdev, &display->drm);

	return drm_dev_register(&display->drm, 0);
}

/* Only suspend and shutdown ask this, so that a test can still take the board apart. */
static bool display_is_stuck_on(struct drm_device *drm)
{
	struct bench_display *display = to_display(drm);

	return display->output.keeps_its_crtc && display->crtc.state->enable;
}

static void display_shutdown(struct platform_device *pdev)
{
	if (display_is_stuck_on(platform_get_drvdata(pdev)))
		return;

	if (bench_soc() && bench_soc()->shutdown_skips_panel)
		bench_video_stop();
	else
		drm_atomic_helper_shutdown(platform_get_drvdata(pdev));
}

static void display_remove(struct platform_device *pdev)
{
	drm_dev_unplug(platform_get_drvdata(pdev));
	drm_atomic_helper_shutdown(platform_get_drvdata(pdev));
}

static int display_suspend(struct device *dev)
{
	if (bench_soc_never_suspends())
		return 0;
	if (display_is_stuck_on(dev_get_drvdata(dev)))
		return -EINVAL;

	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int display_resume(struct device *dev)
{
	if (bench_soc_never_suspends())
		return 0;

	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(display_pm_ops, display_suspend, display_resume);

static const struct of_device_id display_of_match[] = {
	{ .compatible = "tft-bench,display" },
	{ }
};

struct platform_driver bench_display_driver = {
	.probe = display_probe,
	.remove = display_remove,
	.shutdown = display_shutdown,
	.driver = {
		.name = "tft-bench-display",
		.of_match_table = display_of_match,
		.pm = pm_sleep_ptr(&display_pm_ops),
	},
};

// SPDX-License-Identifier: GPL-2.0-only
/*
 * An atomic KMS display controller with one plane, CRTC and encoder. It finds
 * the panel by OF graph and attaches it through the panel bridge.
 *
 * A mode set goes CRTC on, prepare, encoder on, enable; and back in reverse. So
 * the pixel clock runs with the CRTC, or with the encoder to be like vc4. The
 * same four steps name the panel's callbacks in the trace.
 */

#include <linux/media-bus-format.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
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
#include "trace.h"
#include "video.h"

#define MAX_WIDTH	1366
#define MAX_HEIGHT	768

struct bench_display {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	bool late_clock;
	bool tve200;
	u32 wired_format;
};

static u32 scanout[MAX_WIDTH * MAX_HEIGHT];

static struct bench_display *to_display(struct drm_device *drm)
{
	return container_of(drm, struct bench_display, drm);
}

/* Faraday's TVE200 sends NTSC fields at 27 MHz, whatever the mode's clock and porches. */
static void display_tve200_signal(struct videomode *mode)
{
	*mode = (struct videomode){
		.pixelclock = 13500000,
		.hactive = mode->hactive,
		.hsync_len = 1,
		.hback_porch = 125,
		.hfront_porch = 858 - 126 - mode->hactive,
		.vactive = 240,
		.vsync_len = 1,
		.vback_porch = 17,
		.vfront_porch = 4,
		.flags = mode->flags,
	};
}

static bool display_tve200_takes(const struct drm_display_mode *mode)
{
	static const struct {
		u16 width, height;
	} sizes[] = { { 352, 240 }, { 352, 288 }, { 640, 480 }, { 720, 480 }, { 720, 576 } };
	int i;

	for (i = 0; i < ARRAY_SIZE(sizes); i++)
		if (mode->hdisplay == sizes[i].width && mode->vdisplay == sizes[i].height)
			return true;

	return false;
}

static void display_start_video(struct bench_display *display, struct drm_atomic_commit *state)
{
	struct drm_connector *connector =
		drm_atomic_get_new_connector_for_encoder(state, &display->encoder);
	const struct drm_display_info *info = &connector->display_info;
	struct videomode mode = {};
	unsigned int clocks;

	drm_display_mode_to_videomode(&display->crtc.state->adjusted_mode, &mode);
	mode.flags |= info->bus_flags & DRM_BUS_FLAG_DE_LOW ?
		      DISPLAY_FLAGS_DE_LOW : DISPLAY_FLAGS_DE_HIGH;
	mode.flags |= info->bus_flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE ?
		      DISPLAY_FLAGS_PIXDATA_NEGEDGE : DISPLAY_FLAGS_PIXDATA_POSEDGE;

	bench_video_set_formats(info->num_bus_formats ? info->bus_formats[0] :
				MEDIA_BUS_FMT_RGB888_1X24, display->wired_format);
	if (display->tve200) {
		bench_video_set_formats(MEDIA_BUS_FMT_UYVY8_2X8, display->wired_format);
		display_tve200_signal(&mode);
	}

	clocks = bench_video_clocks_per_pixel();
	mode.pixelclock *= clocks;
	mode.hactive *= clocks;
	mode.hfront_porch *= clocks;
	mode.hsync_len *= clocks;
	mode.hback_porch *= clocks;
	bench_video_start(&mode);
}

/* With no plane there is no picture, so the panel goes off when its client exits. */
static int display_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (!new->enable)
		return 0;
	if (to_display(crtc->dev)->tve200 && !display_tve200_takes(&new->mode))
		return -EINVAL;

	return drm_atomic_helper_check_crtc_primary_plane(new);
}

static void display_encoder_enable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	struct bench_display *display = to_display(encoder->dev);

	bench_note("drm", "enable");
	if (display->late_clock)
		display_start_video(display, state);
}

static void display_encoder_disable(struct drm_encoder *encoder, struct drm_atomic_commit *state)
{
	bench_note("drm", "unprepare");
	if (to_display(encoder->dev)->late_clock)
		bench_video_stop();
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
		if (!display->late_clock)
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
	int step = to_display(plane->dev)->tve200 && height > 288 ? 2 : 1;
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
	.atomic_check = display_crtc_check,
};

static const struct drm_encoder_helper_funcs display_encoder_helper_funcs = {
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

static int display_attach(struct bench_display *display, struct drm_bridge *bridge)
{
	struct drm_connector *connector;
	int ret;

	if (!device_property_read_bool(display->drm.dev, "tft-bench,bridge-connector"))
		return drm_bridge_attach(&display->encoder, bridge, NULL, 0);

	ret = drm_bridge_attach(&display->encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	connector = drm_bridge_connector_init(&display->drm, &display->encoder);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	return drm_connector_attach_encoder(connector, &display->encoder);
}

static void display_put_panel(void *panel)
{
	bench_put_found_panel(panel);
}

static int display_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bench_display *display;
	struct drm_bridge *bridge;
	struct drm_panel *panel;
	int ret;

	ret = drm_of_find_panel_or_bridge(dev->of_node, 0, 0, &panel, NULL);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, display_put_panel, panel);
	if (ret)
		return ret;

	/* The DRM core does not survive the loss of a panel, so go before it does. */
	if (!device_link_add(dev, panel->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		return -EINVAL;

	display = devm_drm_dev_alloc(dev, &display_drm_driver, struct bench_display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	display->late_clock = device_property_read_bool(dev, "tft-bench,late-clock");
	display->tve200 = device_property_read_bool(dev, "tft-bench,tve200");
	display->wired_format = MEDIA_BUS_FMT_RGB888_1X24;
	device_property_read_u32(dev, "tft-bench,wired-format", &display->wired_format);

	/* Before the encoder, which must be released while its bridge still exists. */
	bridge = drmm_panel_bridge_add(&display->drm, panel);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	ret = display_create_pipe(display);
	if (ret)
		return ret;

	ret = display_attach(display, bridge);
	if (ret)
		return ret;

	drm_mode_config_reset(&display->drm);
	platform_set_drvdata(pdev, &display->drm);

	return drm_dev_register(&display->drm, 0);
}

static void display_shutdown(struct platform_device *pdev)
{
	drm_atomic_helper_shutdown(platform_get_drvdata(pdev));
}

static void display_remove(struct platform_device *pdev)
{
	drm_dev_unplug(platform_get_drvdata(pdev));
	display_shutdown(pdev);
}

static int display_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int display_resume(struct device *dev)
{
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

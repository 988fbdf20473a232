/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The differences between Linux 6.12 and 7.3 that the bench and the tests meet.
 * kunit/Kbuild looks for most in the kernel's source, and defines its HAVE_ macro.
 */

#ifndef BENCH_COMPAT_H
#define BENCH_COMPAT_H

#include <linux/fs_struct.h>

#include <drm/drm_bridge.h>
#include <drm/drm_managed.h>
#include <drm/drm_panel.h>

#ifndef HAVE_STRUCT_DRM_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#ifndef HAVE_DRM_CLIENT_BUFFER_CREATE_DUMB
#define drm_client_buffer_create_dumb drm_client_framebuffer_create
#define drm_client_buffer_delete drm_client_framebuffer_delete
#endif

/* In Linux 7.3 a kernel thread, such as a test's, sees no files unless it asks for init's. */
#ifndef scoped_with_init_fs
#define scoped_with_init_fs()
#endif

/* KUnit's generators take the test as well from Linux 6.18. These declare and call one. */
#ifdef HAVE_GENERATOR_TAKES_TEST
#define GENERATOR_PARAMS(...)		struct kunit *test, __VA_ARGS__
#define GENERATOR_CALL(generator, ...)	generator(test, __VA_ARGS__)
#else
#define GENERATOR_PARAMS(...)		__VA_ARGS__
#define GENERATOR_CALL(generator, ...)	generator(__VA_ARGS__)
#endif

/* Drops the reference that of_drm_find_panel() took, in a kernel where it takes one. */
static inline void bench_put_found_panel(struct drm_panel *panel)
{
#ifdef HAVE_FIND_PANEL_TAKES_REFERENCE
	drm_panel_put(panel);
#endif
}

#ifdef HAVE_BRIDGE_CREATE_STATE
#define BENCH_BRIDGE_INITIAL_STATE	.atomic_create_state = drm_atomic_helper_bridge_create_state
#else
#define BENCH_BRIDGE_INITIAL_STATE	.atomic_reset = drm_atomic_helper_bridge_reset
#endif

/* Newer kernels count references to a bridge, and so must allocate it themselves. */
static inline struct drm_bridge *bench_bridge_alloc(struct drm_device *drm,
						    const struct drm_bridge_funcs *funcs)
{
#ifdef devm_drm_bridge_alloc
	return __devm_drm_bridge_alloc(drm->dev, sizeof(struct drm_bridge), 0, funcs);
#else
	struct drm_bridge *bridge = drmm_kzalloc(drm, sizeof(*bridge), GFP_KERNEL);

	if (!bridge)
		return ERR_PTR(-ENOMEM);

	bridge->funcs = funcs;

	return bridge;
#endif
}

#endif

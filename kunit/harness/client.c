// SPDX-License-Identifier: GPL-2.0-only

#include <linux/hash.h>
#include <linux/math.h>
#include <linux/media-bus-format.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_modes.h>

#include "bench/chip.h"
#include "bench/compat.h"
#include "bench/video.h"
#include "client.h"
#include "parts.h"

static struct drm_client_dev client;
static struct drm_client_buffer *buffer;

/* The bus format whose bytes the card is drawn in, one to a pixel; or 0. */
static u32 byte_format;

static bool card_is_ycbcr(void)
{
	return byte_format == MEDIA_BUS_FMT_UYVY8_2X8 || byte_format == MEDIA_BUS_FMT_VYUY8_2X8;
}

/* Noise, so that no shift, flip or swap of colours goes unseen. */
static u32 noise(int x, int y)
{
	return hash_32(y << 16 | (x + 1), 24);
}

/* In steps above BT.601's black */
static u32 card_luma(int x, int y)
{
	return noise(x, y) % 220;
}

/* A YCbCr card is grey, as only grey comes through with no rounding of its chroma. */
static u32 card_pixel(int x, int y)
{
	if (card_is_ycbcr())
		return DIV_ROUND_CLOSEST(card_luma(x, y) * 255, 219) * 0x010101;

	return noise(x, y);
}

/* Only the edges and every 16th row and column are drawn and compared, for speed. */
static int next_sample(int at, int size)
{
	return at + clamp(size - 1 - at, 1, 16);
}

void client_list_modes(struct kunit *test)
{
	struct drm_device *drm = dev_get_drvdata(board_device(test, "display"));

	KUNIT_ASSERT_NOT_NULL_MSG(test, drm, "the display controller found no panel");
	if (!client.dev)
		KUNIT_ASSERT_EQ(test, drm_client_init(drm, &client, "kunit", NULL), 0);
	KUNIT_ASSERT_EQ(test, drm_client_modeset_probe(&client, 0, 0), 0);
	if (buffer)
		client.modesets->fb = buffer->fb;
}

struct drm_connector *client_connector(struct kunit *test)
{
	if (!client.dev)
		client_list_modes(test);
	KUNIT_ASSERT_EQ(test, client.modesets->num_connectors, 1);

	return client.modesets->connectors[0];
}

void client_choose_mode(struct kunit *test, const struct drm_display_mode *mode)
{
	KUNIT_ASSERT_NULL(test, buffer);
	drm_mode_copy(client.modesets->mode, mode);
}

static void create_buffer(struct kunit *test, int width, int height)
{
	struct drm_client_buffer *card;

	card = drm_client_buffer_create_dumb(&client, width, height, DRM_FORMAT_XRGB8888);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, card);
	buffer = card;
}

/* Draws the card's (@x, @y) from @row[@at] on. */
static void draw_point(u32 *row, int at, int x, int y)
{
	bool bgr = byte_format == MEDIA_BUS_FMT_BGR888_3X8;
	u32 pixel = card_pixel(x, y);
	int i;

	if (!byte_format) {
		row[at] = pixel;
	} else if (card_is_ycbcr()) {
		row[round_down(at, 4)] = 128;
		row[round_down(at, 4) + 2] = 128;
		row[at + 1] = 16 + card_luma(x, y);
	} else {
		for (i = 0; i < 3; i++)
			row[at + (bgr ? i : 2 - i)] = pixel >> 8 * i & 0xff;
	}
}

/* A mode within a few columns of the glass is cropped or padded, and not scaled. */
static bool is_nearly_native(int width)
{
	return abs(width - (int)bench_chip()->type->width) < 8;
}

static void draw_card(struct kunit *test)
{
	const struct bench_chip_type *glass = bench_chip()->type;
	int clocks = byte_format ? bench_video_format_clocks() : 1;
	int width = buffer->fb->width / clocks, height = buffer->fb->height;
	int columns = is_nearly_native(width) ? width : glass->width;
	int drawn = min_t(int, columns, glass->width);
	struct iosys_map map;
	int x, y;

	KUNIT_ASSERT_EQ(test, drm_client_buffer_vmap(buffer, &map), 0);
	/* A chip may scale the frame down, so draw where each point of the glass comes from. */
	for (y = 0; y < glass->height; y = next_sample(y, glass->height)) {
		u32 *row = map.vaddr + y * height / glass->height * buffer->fb->pitches[0];

		for (x = 0; x < drawn; x = next_sample(x, glass->width))
			draw_point(row, x * width / columns * clocks, x, y);
	}
	drm_client_buffer_vunmap(buffer);
}

static void prepare_card(struct kunit *test)
{
	struct drm_mode_set *modeset;

	client_connector(test);
	modeset = client.modesets;
	if (!buffer) {
		create_buffer(test, modeset->mode->hdisplay, modeset->mode->vdisplay);
		draw_card(test);
		modeset->fb = buffer->fb;
	}
}

bool client_can_light(struct kunit *test)
{
	if (!dev_get_drvdata(board_device(test, "display")))
		return false;

	client_list_modes(test);
	if (!client.modesets->num_connectors)
		return false;

	prepare_card(test);

	return !drm_client_modeset_check(&client);
}

s64 client_light(struct kunit *test)
{
	s64 start;

	prepare_card(test);
	start = bench_now_ns();
	KUNIT_ASSERT_EQ(test, drm_client_modeset_commit(&client), 0);

	/* Only now has the controller chosen its format. The second commit is no mode set. */
	if (bench_video_is_bytewise() && !byte_format) {
		byte_format = bench_video_format();
		draw_card(test);
		KUNIT_ASSERT_EQ(test, drm_client_modeset_commit(&client), 0);
	}

	return bench_net("backlight", BENCH_LOGIC)->rose_ns - start;
}

void client_blank(struct kunit *test)
{
	KUNIT_ASSERT_EQ(test, drm_client_modeset_dpms(&client, DRM_MODE_DPMS_OFF), 0);
}

bool client_sees_card(unsigned int flips, u32 mask)
{
	struct bench_chip *chip = bench_chip();
	int width = chip->type->width, height = chip->type->height;
	int columns = width, x, y;

	if (buffer && is_nearly_native(buffer->fb->width))
		columns = min_t(int, width, buffer->fb->width);

	for (y = 0; y < height; y = next_sample(y, height)) {
		for (x = 0; x < columns; x = next_sample(x, width)) {
			int column = flips & CLIENT_FLIP_X ? width - 1 - x : x;
			int row = flips & CLIENT_FLIP_Y ? height - 1 - y : y;

			if (chip->type->glass(chip, column, row) != (card_pixel(x, y) & mask))
				return false;
		}
	}

	return true;
}

void client_close(void)
{
	if (buffer)
		drm_client_buffer_delete(buffer);
	if (client.dev)
		drm_client_release(&client);

	buffer = NULL;
	byte_format = 0;
	client = (struct drm_client_dev){};
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller profiles. They are read from the source of Linux 6.12, and RP1's from
 * Raspberry Pi's kernel. system-socs compares each output in kunit/system/socs with its real
 * driver, but none has been compared with hardware. A comment names the function that each
 * fact comes from, and says "assumed" where the source does not tell. If a panel works only
 * on an assumption, .assumes states it for the manual's table.
 */

#include <linux/export.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/spi/spi.h>

#include "soc.h"

/* SPI controllers, with their own chip select. Word sizes and modes are from their probes. */

static const struct bench_spi_profile bcm2835_spi = {
	.word_sizes = SPI_BPW_MASK(8),
	.has_3wire = true,
	.chip_select = BENCH_CS_HELD,			/* bcm2835_spi_setup() uses a GPIO */
};

static const struct bench_spi_profile designware_spi = {
	.word_sizes = SPI_BPW_RANGE_MASK(4, 16),
	.chip_select = BENCH_CS_PER_WORD_IN_MODE_0,	/* dw_spi_exec_mem_op(): the empty FIFO */
	.polarity = BENCH_POLARITY_WITH_CS,		/* dw_spi_transfer_one() */
	.assumes = "in mode 0, the SPI controller raises chip select after each word",
};

static const struct bench_spi_profile imx_spi = {
	.word_sizes = SPI_BPW_RANGE_MASK(1, 32),
	.chip_select = BENCH_CS_PER_TRANSFER,		/* spi_imx_setupxfer() sets one burst */
};

static const struct bench_spi_profile lpspi = {
	.word_sizes = SPI_BPW_RANGE_MASK(8, 32),
	.chip_select = BENCH_CS_PER_TRANSFER,		/* fsl_lpspi_transfer_one() */
	.polarity = BENCH_POLARITY_WITH_CS,		/* fsl_lpspi_set_cmd() */
};

static const struct bench_spi_profile sun6i_spi = {
	.word_sizes = SPI_BPW_MASK(8),
	.polarity = BENCH_POLARITY_IN_TRANSFER,		/* sun6i_spi_transfer_one() */
};

static const struct bench_spi_profile rockchip_spi = {
	.word_sizes = SPI_BPW_MASK(4) | SPI_BPW_MASK(8) | SPI_BPW_MASK(16),
	/* rockchip_spi_config(). This matters if another device has used the bus. */
	.polarity = BENCH_POLARITY_IN_TRANSFER,
};

static const struct bench_spi_profile tegra114_spi = {
	.word_sizes = SPI_BPW_RANGE_MASK(4, 32),
	.has_3wire = true,
	.cs_delays_in_clocks = true,			/* tegra_spi_set_hw_cs_timing() */
};

static const struct bench_spi_profile atmel_spi = {
	.word_sizes = SPI_BPW_RANGE_MASK(8, 16),
	.fixed_word_size = true,			/* atmel_spi_one_transfer() */
	.polarity = BENCH_POLARITY_WITH_CS,		/* cs_activate() */
};

static const struct bench_spi_profile stm32_spi = {
	.word_sizes = SPI_BPW_RANGE_MASK(4, 16),
	.has_3wire = true,
	.overspeed_percent = 25,			/* stm32_spi_prepare_mbr() */
};

static const struct bench_spi_profile mcspi = {
	.word_sizes = SPI_BPW_RANGE_MASK(4, 32),
	/* omap2_mcspi_prepare_message() does this for a lone 8-bit or 16-bit word. */
	.chip_select = BENCH_CS_PER_TRANSFER,
};

static const struct bench_spi_profile ingenic_spi = {
	.word_sizes = SPI_BPW_RANGE_MASK(2, 17),
	.overspeed_percent = 99,			/* spi_ingenic_prepare_transfer() */
};

static const struct bench_spi_profile msiof_spi = {
	.word_sizes = SPI_BPW_MASK(8) | SPI_BPW_MASK(16),
	.chip_select = BENCH_CS_PER_TRANSFER,		/* renesas,sh-msiof.yaml */
};

static const struct bench_spi_profile s3c64xx_spi = {
	.word_sizes = SPI_BPW_MASK(8) | SPI_BPW_MASK(16),
	.chip_select = BENCH_CS_PER_TRANSFER,		/* s3c64xx_spi_set_cs(), CS_AUTO */
};

/* Bus formats. Of each driver's list, these have the ones that the bench can wire. */

static const u32 rgb_formats[] = {
	MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_RGB565_1X16, 0
};

static const u32 ipu_formats[] = {
	MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_BGR888_1X24, MEDIA_BUS_FMT_RGB666_1X18,
	MEDIA_BUS_FMT_RGB666_1X24_CPADHI, MEDIA_BUS_FMT_RGB565_1X16, 0
};

/* RP1 also takes RGB101010_1X30, which it sends like the first of these. */
static const u32 pi_formats[] = {
	MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_BGR888_1X24,
	MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_BGR666_1X18,
	MEDIA_BUS_FMT_RGB666_1X24_CPADHI, MEDIA_BUS_FMT_BGR666_1X24_CPADHI,
	MEDIA_BUS_FMT_RGB565_1X16, MEDIA_BUS_FMT_RGB565_1X24_CPADHI, 0
};

static const u32 lvds_formats[] = {
	MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 0
};

/* Display outputs. Without .late_clock, the named CRTC function starts the video. */

static const struct bench_output vc4_dpi = {
	.late_clock = true,				/* vc4_dpi_encoder_enable() */
	.formats = pi_formats,				/* the same */
	.other_format = MEDIA_BUS_FMT_RGB666_2X9_BE,
};

static const struct bench_output vc4_with_lvds_codec = {
	.late_clock = true,				/* vc4_dpi_encoder_enable() */
	.has_bridge = true,
	.has_transmitter = true,
	.formats = pi_formats,				/* the same: it does not ask the bridge */
	.other_format = MEDIA_BUS_FMT_RGB666_2X9_BE,
};

/* rp1dpi_pipe_enable() */
static const struct bench_output rp1_dpi = {
	.formats = pi_formats,				/* set_output_format() */
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,
};

/* ipu_crtc_atomic_enable() */
static const struct bench_output imx6_parallel = {
	.connector = BENCH_OWN_CONNECTOR,		/* imx_pd_bind() */
	.limits.max_hsync = 511,			/* ipu_di_sync_config() */
	.min_vfront = 2,				/* ipu_di_adjust_videomode() */
	.pad_width_to = 8,				/* ipu_crtc_mode_set_nofb() */
	.formats = ipu_formats,				/* imx_pd_format_supported() */
};

static const struct bench_output imx6_ldb = {
	.late_clock = true,				/* imx_ldb_encoder_enable() */
	.connector = BENCH_OWN_CONNECTOR,		/* imx_ldb_register() */
	.min_vfront = 2,				/* ipu_di_adjust_videomode() */
	.pad_width_to = 8,				/* ipu_crtc_mode_set_nofb() */
	.formats = lvds_formats,			/* imx_ldb_encoder_atomic_check() */
};

/* mxsfb_enable_controller() */
static const struct bench_output mxsfb = {
	.formats = rgb_formats,				/* mxsfb_set_formats() */
	.other_format = MEDIA_BUS_FMT_RGB565_1X16,
};

/* lcdif_enable_controller() */
static const struct bench_output lcdif = {
	/* lcdif_set_formats() */
	.formats = (const u32[]){ MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_RGB565_1X16, 0 },
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,
};

static const struct bench_output fsl_ldb = {
	.late_clock = true,				/* fsl_ldb_atomic_enable() */
	.has_bridge = true,
	.limits.max_clock_khz = 80000,			/* fsl_ldb_mode_valid() */
	.formats = lvds_formats,			/* fsl_ldb_atomic_enable() */
	.other_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	/* The same only warns of a wrong clock, and imx8mp.dtsi sets the PLL to 1039.5 MHz. */
	.assumes = "the board's tree sets the video PLL to seven times the pixel clock",
};

/* sun4i_crtc_atomic_enable() */
static const struct bench_output sun4i_rgb = {
	.connector = BENCH_OWN_CONNECTOR,		/* sun4i_rgb_init() */
	.connector_type = BENCH_TYPE_UNKNOWN,		/* the same */
	/* sun4i_rgb_mode_valid() */
	.limits = { .max_width = 2047, .max_hsync = 1023, .max_vsync = 1023 },
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,	/* sun4i_tcon0_mode_set_rgb() */
};

/* sun4i_crtc_atomic_enable() */
static const struct bench_output sun4i_lvds = {
	.connector = BENCH_OWN_CONNECTOR,		/* sun4i_lvds_init() */
	.formats = lvds_formats,			/* sun4i_tcon_get_pixel_depth() */
	.other_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.jeida_24_as_vesa = true,			/* sun4i_tcon0_mode_set_lvds() */
	.needs_panel_lvds = true,			/* sun4i_tcon_bind() */
};

/* vop_crtc_atomic_enable(), as on the PX30 */
static const struct bench_output rockchip_rgb = {
	.connector = BENCH_BRIDGE_CONNECTOR,		/* rockchip_rgb_init() */
	.connector_type = BENCH_TYPE_LVDS,		/* the same */
	/* It sets rgb_dclk_pol, as Rockchip's own kernel does for the falling edge. */
	.edge = BENCH_EDGE_FALLING,
	.limits.max_width = 1920,			/* vop_crtc_mode_valid() */
	.formats = rgb_formats,				/* rockchip_rgb_encoder_atomic_check() */
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,
};

static const struct bench_output rockchip_lvds = {
	.late_clock = true,				/* rk3288_lvds_encoder_enable() */
	.connector = BENCH_OWN_CONNECTOR,		/* rockchip_lvds_bind() */
	.formats = lvds_formats,
	.other_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	/* The same. Its default, LVDS_VESA_18, is assumed to drop each colour's top bits. */
	.needs_data_mapping = true,
};

static const struct bench_output tegra_rgb = {
	.late_clock = true,				/* tegra_rgb_encoder_enable() */
	.connector = BENCH_BRIDGE_CONNECTOR,		/* tegra_dc_rgb_init() */
	.edge = BENCH_EDGE_FALLING,			/* rgb_enable[] inverts the clock's pin */
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,
	.assumes = "the controller's inverted clock drives data on the falling edge",
};

/* atmel_hlcdc_crtc_atomic_enable(), as on the SAMA5D3 */
static const struct bench_output atmel_hlcdc = {
	.connector_type = BENCH_TYPE_UNKNOWN,		/* atmel_hlcdc_attach_endpoint() */
	/* atmel_hlcdc_dc_mode_valid() */
	.limits = { .max_hsync = 64, .max_vsync = 64, .max_hporch = 512, .max_vporch = 63 },
	.formats = rgb_formats,				/* atmel_hlcdc_connector_output_mode() */
};

static const struct bench_output stm32_ltdc = {
	.late_clock = true,				/* ltdc_encoder_enable() */
	.limits.max_clock_khz = 90000,			/* ltdc_crtc_mode_valid() */
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,	/* ltdc_crtc_mode_set_nofb() */
};

/* lvds_atomic_enable() starts the video, and then calls prepare. */
static const struct bench_output stm32_lvds = {
	.connector = BENCH_OWN_CONNECTOR,		/* lvds_attach() */
	.keeps_its_crtc = true,				/* lvds_connector_atomic_check() */
	/* lvds_config_data_mapping() */
	.formats = (const u32[]){
		MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 0
	},
	/* It leaves the mapping as it was at reset, which is assumed to be VESA's. */
	.other_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
};

/* tilcdc_crtc_mode_valid() */
#define TILCDC_LIMITS	{ .width_step = 16, .max_clock_khz = 126000, .max_hsync = 1024, \
			  .max_vsync = 64, .max_hporch = 1024, .max_vporch = 255 }

/*
 * tilcdc_crtc_set_mode() sends the depth of the framebuffer, which on the bench is always 32
 * bits. tilcdc_init() gives the console 16 bits unless the wiring is "crossed".
 */
#define TILCDC_ASSUMES	"the framebuffer has 32 bits, and tilcdc's node has " \
			"``blue-and-red-wiring = \"crossed\"``. At 16 bits, red and blue swap"

/* tilcdc_crtc_enable() */
static const struct bench_output tilcdc = {
	.edge = BENCH_EDGE_RISING,			/* panel_info_default */
	.limits = TILCDC_LIMITS,
	/* tilcdc_crtc_set_mode() lets the width's top bit spill into the sync pulse's field. */
	.even_hsync_above = 1024,
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,	/* tilcdc_crtc_set_mode() */
	.assumes = TILCDC_ASSUMES,
};

static const struct bench_output tilcdc_with_lvds_codec = {
	.late_clock = true,				/* lvds_codec_enable() */
	.has_bridge = true,
	.has_transmitter = true,
	.edge = BENCH_EDGE_RISING,
	.limits = TILCDC_LIMITS,
	.even_hsync_above = 1024,
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,
	.assumes = TILCDC_ASSUMES,
};

/* dispc_vp_mode_valid() */
#define TIDSS_LIMITS	{ .width_step = 2, .max_hsync = 256, .max_vsync = 256 }

/* tidss_crtc_atomic_enable() */
static const struct bench_output tidss_dpi = {
	.connector = BENCH_BRIDGE_CONNECTOR,		/* tidss_encoder_create() */
	.has_bridge = true,				/* the same */
	.limits = TIDSS_LIMITS,
	.formats = rgb_formats,				/* dispc_vp_bus_check() */
};

/* tidss_crtc_atomic_enable(). In Linux 6.12 only the AM65x has this output. */
static const struct bench_output tidss_oldi = {
	.connector = BENCH_BRIDGE_CONNECTOR,		/* tidss_encoder_create() */
	.has_bridge = true,				/* the same */
	.limits = TIDSS_LIMITS,
	.formats = lvds_formats,			/* dispc_vp_bus_check() */
};

/* dpi_bridge_mode_valid() and dispc_mgr_check_timings() */
#define OMAP_LIMITS	{ .width_step = 8, .max_hsync = 256, .max_vsync = 256 }

static const struct bench_output omap_dpi = {
	.late_clock = true,				/* dpi_bridge_enable() */
	.start_ms = 2,					/* the same */
	.connector = BENCH_BRIDGE_CONNECTOR,		/* omap_modeset_init() */
	.has_bridge = true,
	.limits = OMAP_LIMITS,
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,	/* dpi_init_port() */
};

static const struct bench_output omap_with_lvds_codec = {
	.late_clock = true,				/* lvds_codec_enable() */
	.start_ms = 2,					/* dpi_bridge_enable() */
	.connector = BENCH_BRIDGE_CONNECTOR,
	.has_bridge = true,
	.has_transmitter = true,
	.limits = OMAP_LIMITS,
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,
};

/* As on the JZ4770. Only this controller multiplies the clock for a serial bus. */
static const struct bench_output ingenic = {
	.late_clock = true,				/* ingenic_drm_bridge_atomic_enable() */
	.connector = BENCH_BRIDGE_CONNECTOR,		/* ingenic_drm_bind() */
	.has_bridge = true,
	/* ingenic_drm_crtc_mode_valid() */
	.limits = { .max_width = 1280, .max_height = 720 },
	/* ingenic_drm_bridge_atomic_check() */
	.formats = (const u32[]){
		MEDIA_BUS_FMT_RGB888_1X24, MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_RGB565_1X16,
		MEDIA_BUS_FMT_RGB888_3X8, MEDIA_BUS_FMT_RGB888_3X8_DELTA, 0
	},
};

/* rcar_du_crtc_mode_valid(), on a Gen3 SoC with its colour management module */
#define RCAR_LIMITS	{ .min_hstart = 45, .min_vback = 3 }

/* rcar_du_crtc_atomic_enable() */
static const struct bench_output rcar_dpad = {
	.connector = BENCH_BRIDGE_CONNECTOR,		/* rcar_du_encoder_init() */
	/* rcar_du_crtc_set_display_timing() never sets ESCR_DCLKOINV. */
	.edge = BENCH_EDGE_RISING,
	.limits = RCAR_LIMITS,
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,
	.assumes = "the controller's uninverted clock drives data on the rising edge",
};

static const struct bench_output rcar_lvds = {
	.late_clock = true,				/* rcar_lvds_atomic_enable() */
	.connector = BENCH_BRIDGE_CONNECTOR,		/* rcar_du_encoder_init() */
	.has_bridge = true,
	.limits = RCAR_LIMITS,
	.formats = lvds_formats,			/* rcar_lvds_get_lvds_mode() */
	.other_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
};

/* fimd_atomic_enable() */
static const struct bench_output exynos_dpi = {
	.connector = BENCH_OWN_CONNECTOR,		/* exynos_dpi_create_connector() */
	.edge = BENCH_EDGE_RISING,			/* fimd_probe() */
	.falling_edge_property = "samsung,invert-vclk",
	/* fimd_commit() does not refuse more than this, but its register fields overflow. */
	.limits = { .max_hsync = 256, .max_vsync = 256, .max_hporch = 256, .max_vporch = 256 },
	.other_format = MEDIA_BUS_FMT_RGB888_1X24,
	/* fimd_atomic_check() only divides sclk_fimd, and never sets its rate. */
	.assumes = "sclk_fimd divides to the pixel clock, and ``CONFIG_DRM_EXYNOS_DPI`` is set",
};

static const struct bench_output tve200 = {
	.connector_type = BENCH_TYPE_UNKNOWN,		/* tve200_modeset_init() */
	.tve200 = true,					/* tve200_display_check() and _enable() */
};

static const struct bench_output sn65dsi83 = {
	.late_clock = true,
	.start_ms = 27,					/* sn65dsi83_atomic_pre_enable() */
	.stop_ms = 11,					/* sn65dsi83_atomic_disable() */
	.has_bridge = true,
	.limits.max_clock_khz = 154000,			/* sn65dsi83_mode_valid() */
	.formats = lvds_formats,
	.other_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	.assumes = "the DSI host adds no delay of its own between ``prepare`` and video",
};

/* The host's pre_enable comes between prepare and the bridge's, whose sleeps are at least 23 ms. */
static const struct bench_output sn65dsi83_on_dw_dsi = {
	.late_clock = true,
	.start_ms = 34 + 23,				/* dw_mipi_dsi_wait_for_two_frames() */
	.stop_ms = 11,
	.has_bridge = true,
	.limits.max_clock_khz = 154000,
	.formats = lvds_formats,
	.other_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
};

static const struct bench_output tc358775 = {
	.late_clock = true,
	.start_ms = 60,					/* tc_bridge_pre_enable() and _enable() */
	.stop_ms = 33,					/* tc_bridge_post_disable() */
	.has_bridge = true,
	.limits.max_clock_khz = 135000,			/* tc_mode_valid() */
	.formats = lvds_formats,			/* the same */
};

/* No display driver here makes a device link to its panel. */
const struct bench_soc bench_socs[] = {
	/* vc4_platform_driver has no dev_pm_ops. */
	{ "rpi4", &bcm2835_spi, &vc4_dpi, &vc4_with_lvds_codec, .never_suspends = true },
	/* Nor has rp1dpi_platform_driver, and rp1dpi_platform_shutdown() only stops the video. */
	{ "rpi5", &designware_spi, &rp1_dpi, .never_suspends = true, .shutdown_skips_panel = true },
	{ "imx6", &imx_spi, &imx6_parallel, &imx6_ldb },
	{ "imx6ul", &imx_spi, &mxsfb },
	/* Of the i.MX8M Plus and the i.MX93, only the second has parallel pins for an SPI panel. */
	{ "imx8", &lpspi, &lcdif, &fsl_ldb },
	{ "allwinner", &sun6i_spi, &sun4i_rgb, &sun4i_lvds },
	{ "rockchip", &rockchip_spi, &rockchip_rgb, &rockchip_lvds },
	{ "tegra", &tegra114_spi, &tegra_rgb },
	{ "atmel", &atmel_spi, &atmel_hlcdc },
	{ "stm32", &stm32_spi, &stm32_ltdc, &stm32_lvds },
	{ "am335x", &mcspi, &tilcdc, &tilcdc_with_lvds_codec },
	{ "am62", &mcspi, &tidss_dpi },
	{ "am65", &mcspi, &tidss_dpi, &tidss_oldi },
	{ "omap", &mcspi, &omap_dpi, &omap_with_lvds_codec },
	{ "ingenic", &ingenic_spi, &ingenic },
	{ "rcar", &msiof_spi, &rcar_dpad, &rcar_lvds },
	{ "exynos", &s3c64xx_spi, &exynos_dpi },
	/* tve200_driver has no dev_pm_ops. */
	{ "gemini", .rgb = &tve200, .never_suspends = true },
	{ "sn65dsi83", .lvds = &sn65dsi83 },
	{ "sn65dsi83-dw", .lvds = &sn65dsi83_on_dw_dsi },
	{ "tc358775", .lvds = &tc358775 },
	{ }
};
EXPORT_SYMBOL_GPL(bench_socs);

const struct bench_soc *bench_soc_named(const char *name)
{
	const struct bench_soc *soc;

	for (soc = bench_socs; soc->name; soc++)
		if (!strcmp(soc->name, name))
			return soc;

	return NULL;
}

const struct bench_soc *bench_soc(void)
{
	struct device_node *board __free(device_node) = of_find_node_by_path("/board");
	const struct bench_soc *soc;
	const char *name;

	if (of_property_read_string(board, "tft-bench,soc", &name))
		return NULL;

	soc = bench_soc_named(name);
	WARN(!soc, "tft-bench: no profile named %s\n", name);

	return soc;
}
EXPORT_SYMBOL_GPL(bench_soc);

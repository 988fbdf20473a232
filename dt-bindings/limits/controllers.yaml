# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# What SoCs' controllers need of a panel's node, for tft-panels check. It is read from the source
# of Linux 6.12, and RP1's from Raspberry Pi's kernel. None of it has been tried on a real SoC.
# The first entry that matches a device counts. Its keys:
#
# compatible           a regular expression
# in-child             the output is in a child of the node with that compatible
# port                 the entry is only for the port with this reg
# bridge               the device on its port 0 gets the panel's mode too
# lvds                 it sends nothing but LVDS
# mirrors              it honours data-mirror
# refuses-outside      the [min, max] of a timing's values, outside which there is no picture
# spoils-outside       the same, where it takes the mode and may send another
# with-cmm             the same, if its colour management module is in use
# width-step           it refuses a width that is no multiple of this
# pads-width-to        it rounds the width up to a multiple of this, from the front porch
# sizes                the only sizes that it takes
# formats              the parallel bus formats that it sends
# other-formats        what becomes of the rest: "refused", "16-bit", or by default "24-bit"
# override             its own property that replaces the panel's bus format
# multiplies           the 8-bit formats for which it sends several clocks a pixel
# sync-codes           it sends BT.656, and nothing else
# endpoint-needs       a property without which its probe fails
# prefers-own-timings  display-timings in its node replace the panel's mode
# unsupported          why this output cannot be used
---
display:
  # vc4_dpi_encoder_enable()
  - compatible: brcm,bcm2835-dpi
    formats: [0x100a, 0x1009, 0x1013, 0x1015, 0x1017, 0x1022, 0x1023, 0x1024]
    other-formats: refused

  # rp1dpi_pipe_mode_valid()
  - compatible: raspberrypi,rp1dpi
    refuses-outside: {clock-frequency: [1000000, 200000000]}

  # ipu_di_sync_config(), ipu_crtc_mode_fixup(), ipu_crtc_mode_set_nofb()
  # and imx_pd_format_supported()
  - compatible: fsl,imx-parallel-display
    refuses-outside: &ipu {hsync-len: [1, 511], vsync-len: [1, 65535]}
    pads-width-to: 8
    formats: [0x100a, 0x1009, 0x1013, 0x1014, 0x1015, 0x1017]
    other-formats: refused
    override: interface-pix-fmt

  - compatible: fsl,imx(53|6q)-ldb
    in-child: true
    lvds: true
    refuses-outside: *ipu
    pads-width-to: 8

  # fsl_ldb_mode_valid()
  - compatible: fsl,imx(6sx|8mp|93)-ldb
    lvds: true
    refuses-outside: {clock-frequency: [0, 80000000]}

  # lcdif_set_formats()
  - compatible: fsl,imx(8mp|93)-lcdif
    formats: [0x100a, 0x1017]

  # mxsfb_set_formats()
  - compatible: fsl,imx(23|28|6sx)-lcdif
    formats: &rgb [0x100a, 0x1009, 0x1017]
    other-formats: 16-bit

  # fsl_dcu_drm_connector_mode_valid()
  - compatible: fsl,(ls1021a|vf610)-dcu
    width-step: 16

  # pl111_display_check()
  - compatible: arm,pl11[01]
    width-step: 16

  # sun4i_rgb_mode_valid() and sun4i_tcon0_mode_set_rgb()
  - compatible: allwinner,.*-tcon(0|-lcd)?
    refuses-outside: {hsync-len: [1, 1023], vsync-len: [1, 1023]}
    formats: &rgb888 [0x100a]

  # rockchip_rgb_encoder_atomic_check()
  - compatible: rockchip,.*-vop(-big|-lit)?
    formats: *rgb

  # rockchip_lvds_bind() has a parallel output too.
  - compatible: rockchip,.*-lvds

  # tegra_rgb_encoder_enable()
  - compatible: nvidia,tegra\d+-dc
    in-child: true
    formats: *rgb888

  # atmel_hlcdc_dc_mode_valid(), its descriptors, and atmel_hlcdc_crtc_select_output_mode()
  - &hlcdc
    compatible: atmel,sama5d3-hlcdc
    in-child: true
    refuses-outside: &sama5d3
      hsync-len: [1, 64]
      vsync-len: [1, 64]
      hfront-porch: [1, 512]
      hback-porch: [1, 512]
      vfront-porch: [1, 64]
      vback-porch: [0, 63]
    formats: *rgb
    other-formats: refused
    override: bus-width

  - <<: *hlcdc
    compatible: atmel,at91sam9n12-hlcdc
    refuses-outside: &sam9n12
      <<: *sama5d3
      hactive: [1, 1280]
      hfront-porch: [1, 256]
      hback-porch: [1, 256]

  - <<: *hlcdc
    compatible: atmel,at91sam9x5-hlcdc
    refuses-outside:
      <<: *sam9n12
      hactive: [1, 800]

  - compatible: atmel,sama5d[24]-hlcdc|microchip,sam9x60-hlcdc
    in-child: true
    refuses-outside:
      hsync-len: [1, 256]
      vsync-len: [1, 256]
      hfront-porch: [1, 1024]
      hback-porch: [1, 1024]
      vfront-porch: [1, 256]
      vback-porch: [0, 255]
    formats: *rgb888

  # ltdc_crtc_mode_set_nofb(). The clock's limit depends on a version that no tree shows.
  - compatible: st,stm32-ltdc
    formats: *rgb888

  - compatible: st,stm32mp25-lvds
    lvds: true

  # tilcdc_crtc_mode_valid() and tilcdc_crtc_set_mode()
  - compatible: ti,(am33xx|da850)-tilcdc
    width-step: 16
    refuses-outside:
      hsync-len: [1, 1024]
      vsync-len: [1, 64]
      hfront-porch: [1, 1024]
      hback-porch: [1, 1024]
      vfront-porch: [0, 255]
      vback-porch: [0, 255]
    formats: *rgb888

  # dispc_am625_feats
  - compatible: ti,am625-dss
    port: 0
    unsupported: is on port 0, for which Linux 6.12 has no LVDS driver; use a kernel that has one

  # dispc_vp_mode_valid() and dispc_vp_bus_check()
  - compatible: ti,am65x-dss
    port: 0
    lvds: true
    width-step: 2
    refuses-outside: &ti
      hsync-len: [1, 256]
      vsync-len: [1, 256]
      hfront-porch: [1, 4096]
      hback-porch: [1, 4096]

  - compatible: ti,(k2g|am625|am62a7|am65x|j721e)-dss
    width-step: 2
    refuses-outside: *ti
    formats: [0x100a, 0x1009, 0x1017, 0x1018]
    other-formats: refused

  # dpi_bridge_mode_valid(), dispc_mgr_check_timings() and dpi_init_port()
  - compatible: ti,omap3-dss
    port: 1

  - compatible: ti,(omap[2345]|dra7)-dss
    width-step: 8
    refuses-outside: *ti
    endpoint-needs: data-lines

  # ingenic_drm_crtc_mode_valid() and ingenic_drm_bridge_atomic_check()
  - &ingenic
    compatible: ingenic,jz4780-lcd
    formats: [0x100a, 0x1009, 0x1017, 0x101c, 0x101d]
    other-formats: refused
    multiplies: [0x101c, 0x101d]

  - <<: *ingenic
    compatible: ingenic,jz47(60b?|70)-lcd
    refuses-outside: {hactive: [1, 1280], vactive: [1, 720]}

  - <<: *ingenic
    compatible: ingenic,jz47(40|25b)-lcd
    refuses-outside: {hactive: [1, 800], vactive: [1, 600]}

  # rcar_du_crtc_mode_valid()
  - compatible: renesas,du-r8a.*
    refuses-outside: {hsync-len + hback-porch: [20, 65535], vback-porch: [3, 65535]}
    with-cmm: {hsync-len + hback-porch: [45, 65535]}
    formats: *rgb888

  # rcar_lvds_get_lvds_mode()
  - compatible: renesas,r8a.*-lvds
    lvds: true
    bridge: true
    mirrors: true

  # fimd_commit() and exynos_dpi_get_modes()
  - compatible: samsung,.*-fimd
    spoils-outside:
      hsync-len: [1, 256]
      vsync-len: [1, 256]
      hfront-porch: [1, 256]
      hback-porch: [1, 256]
      vfront-porch: [1, 256]
      vback-porch: [1, 256]
    formats: *rgb888
    prefers-own-timings: true

  # tve200_display_check()
  - compatible: faraday,tve200
    sync-codes: true
    sizes: [[352, 240], [352, 288], [640, 480], [720, 480], [720, 576]]

  # sn65dsi83_mode_valid(). sn65dsi83_atomic_pre_enable() writes each porch to one byte.
  - compatible: ti,sn65dsi8[34]
    lvds: true
    refuses-outside: {clock-frequency: [25000000, 154000000]}
    spoils-outside:
      hfront-porch: [0, 255]
      hback-porch: [0, 255]
      vfront-porch: [0, 255]
      vback-porch: [0, 255]

  # tc_mode_valid()
  - compatible: toshiba,tc3587[67]5
    lvds: true
    refuses-outside: {clock-frequency: [0, 135000000]}

  # lvds_codec_probe()
  - compatible: lvds-encoder|thine,thc63lvdm83d
    lvds: true
    bridge: true

# refuses              properties whose modes are not in the mode_bits of its probe
# cs-delays-in-clocks  its set_cs_timing refuses nanoseconds
# late-polarity        when mode 3 may add a clock edge: "always", or "with-gpio" for chip select
spi:
  - compatible: brcm,bcm2835-aux-spi
    refuses: [spi-3wire, spi-cpha]

  # tegra_spi_set_hw_cs_timing()
  - compatible: nvidia,tegra(114|124|210)-spi
    cs-delays-in-clocks: true

  # tegra_slink_start_transfer_one()
  - compatible: nvidia,tegra[23]0-slink
    refuses: [spi-3wire]
    late-polarity: always

  # s3c64xx_spi_transfer_one()
  - compatible: samsung,(s3c|s5p|exynos).*-spi
    refuses: [spi-3wire]
    late-polarity: with-gpio

  # Not McSPI, which has 3-wire mode in later kernels.
  - compatible: fsl,imx\d+-e?cspi|snps,dw-apb-ssi|atmel,at91rm9200-spi
    refuses: [spi-3wire]

  - compatible: (allwinner|rockchip|ingenic),.*-spi
    refuses: [spi-3wire]

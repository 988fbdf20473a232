# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause
# What SoCs' controllers need of a panel's node, for tft-panels check. It is read from the source
# of Linux 6.12, and RP1's from Raspberry Pi's kernel. None of it has been tried on hardware.
# The first entry that matches a device counts. Its keys:
#
# compatible           a regular expression
# depth                the output's node is this many levels below the one with that compatible
# port                 the entry is only for the port with this reg
# on-linux             by a version or a range of them, the keys that are different there.
#                      A finding that depends on one is a warning, and names the version.
# bridge               the device on its port 0 gets the panel's mode too
# delay-ms             the least that it adds between the panel's prepare and video
# flaw                 what goes wrong on this output, whatever the panel's node says
#
# lvds                 it sends nothing but LVDS
# lvds-with-fallback   it sends LVDS to a panel that is also compatible with panel-lvds
# only-mapping         the one JEIDA mapping that it can send
# mirrors              it honours data-mirror
# pll                  the numbers of the PLL, and of its outputs, in its clock controller
# pll-rates            the only rates that this PLL makes
#
# refuses-outside      the [min, max] of a timing's values, outside which there is no picture
# spoils-outside       the same, where it takes the mode and may send another
# with-cmm             the same, if its colour management module is in use
# width-step           it refuses a width that is no multiple of this
# pads-width-to        it rounds the width up to a multiple of this, from the front porch
# even-hsync-above     in a mode that is wider than this, it makes an odd hsync-len one longer
# sizes                the only sizes that it takes
# forces               the polarities that it sends, whatever the panel asks for
# inverts              the polarities of which it sends the opposite
# inverted-by          for each that it forces, a flag in its own node that makes it send the other
#
# formats              the parallel bus formats that it sends
# other-formats        what becomes of the rest: "refused", "9-bit", "16-bit", or else "24-bit"
# asks-for             it is a plain encoder, and asks its controller for this format
# asks-bridge          it sends what an encoder asks for. Otherwise it goes by the panel's format.
# override             its own property that replaces the panel's bus format
# override-panel       beside that property, the panel's format must be the "same", or "known"
# override-encoder     the same, for an encoder's format
# multiplies           the 8-bit formats for which it sends several clocks a pixel
# sync-codes           it sends BT.656, and nothing else
#
# endpoint-needs       a property without which its probe fails
# colour-wiring        a property without which red and blue swap at some depth
# prefers-own-timings  display-timings in its node replace the panel's mode
---
display:
  # vc4_dpi_encoder_enable()
  - compatible: brcm,bcm2835-dpi
    formats: [0x100a, 0x1009, 0x1013, 0x1015, 0x1017, 0x1022, 0x1023, 0x1024]
    other-formats: 9-bit
    on-linux:
      '6.1': {formats: [0x100a, 0x1009, 0x1013, 0x1015, 0x1017]}

  # rp1dpi_pipe_mode_valid()
  - compatible: raspberrypi,rp1dpi
    refuses-outside: {clock-frequency: [1000000, 200000000]}

  # ipu_di_sync_config(), ipu_crtc_mode_fixup(), ipu_crtc_mode_set_nofb()
  # and imx_pd_bridge_atomic_get_input_bus_fmts(). Linux 7.0.9 has the fix too.
  - compatible: fsl,imx-parallel-display
    refuses-outside: &ipu {hsync-len: [1, 511], vsync-len: [1, 65535]}
    pads-width-to: 8
    formats: [0x100a, 0x1009, 0x1013, 0x1014, 0x1015, 0x1017]
    other-formats: refused
    asks-bridge: true
    override: interface-pix-fmt
    override-encoder: same
    on-linux:
      '6.1': {override-encoder: any}
      6.13 to 7.0: {override-panel: same}
      '7.3': {override-panel: known, override-encoder: known, width-step: 8}

  - compatible: fsl,imx(53|6q)-ldb
    depth: 1
    lvds: true
    refuses-outside: *ipu
    pads-width-to: 8
    # imx_drm_dumb_create() loses the padding, and ipu_plane_atomic_check() refuses the buffer.
    on-linux:
      '7.3': {width-step: 8}

  # fsl_ldb_mode_valid()
  - &ldb
    compatible: fsl,imx6sx-ldb
    lvds: true
    refuses-outside: {clock-frequency: [0, 80000000]}

  # imx8mp_clocks_probe()
  - <<: *ldb
    compatible: fsl,imx8mp-ldb
    pll: [20, 30, 40]

  # imx93_clocks_probe(), and the upper part of fracn_tbl
  - <<: *ldb
    compatible: fsl,imx93-ldb
    pll: [10]
    pll-rates: [1039500000, 650000000, 594000000, 560000000, 519750000, 498000000, 484000000,
                445333333, 400000000]
    on-linux:
      '7.3':
        pll-rates: [1039500000, 650000000, 594000000, 560000000, 519750000, 498000000, 484000000,
                    477400000, 445333333, 400000000]

  # lcdif_set_formats()
  - compatible: fsl,imx(8mp|93)-lcdif
    formats: [0x100a, 0x1017]
    asks-bridge: true

  # mxsfb_set_formats()
  - compatible: fsl,imx(23|28|6sx)-lcdif
    formats: &rgb [0x100a, 0x1009, 0x1017]
    other-formats: 16-bit
    asks-bridge: true

  # imx93_pdfc_bridge_atomic_get_input_bus_fmts() in Linux 7.3
  - compatible: nxp,imx93-pdfc
    formats: *rgb
    other-formats: refused
    asks-bridge: true

  # fsl_dcu_drm_connector_mode_valid()
  - compatible: fsl,(ls1021a|vf610)-dcu
    width-step: 16

  # pl111_display_check()
  - compatible: arm,pl11[01]
    width-step: 16

  # sun4i_rgb_mode_valid() and sun4i_tcon0_mode_set_rgb().
  # sun4i_tcon0_mode_set_lvds() sends VESA's mapping for any 24-bit format, and else 18 bits.
  - compatible: allwinner,.*-tcon(0|-lcd)?
    refuses-outside: {hsync-len: [1, 1023], vsync-len: [1, 1023]}
    formats: &rgb888 [0x100a]
    lvds-with-fallback: true
    only-mapping: jeida-18

  # vop_crtc_atomic_enable() inverts the clock through rgb_dclk_pol.
  - compatible: rockchip,(px30-vop-(big|lit)|rv1126-vop)
    formats: *rgb
    forces: {pixelclk-active: 0}

  # This one has that bit in pin_pol, where it is cleared.
  - compatible: rockchip,rk3188-vop
    formats: *rgb
    forces: {pixelclk-active: 1}

  # rockchip_rgb_encoder_atomic_check(). The RK3066 and RK3506 keep the clock edge that they find.
  - compatible: rockchip,.*-vop(-big|-lit)?
    formats: *rgb

  # rockchip_lvds_bind() has a parallel output too. In 7.3 it clears its pointer to the panel.
  - compatible: rockchip,.*-lvds
    on-linux:
      '7.3':
        flaw: is an output whose driver never calls the panel, which stays dark; use another kernel

  # tegra_rgb_encoder_enable(). Its table inverts the clock's pin.
  - compatible: nvidia,tegra\d+-dc
    depth: 1
    formats: *rgb888
    forces: {pixelclk-active: 0}
    on-linux:
      '6.1': {forces: {hsync-active: 1, vsync-active: 1, pixelclk-active: 0}}

  # atmel_hlcdc_dc_mode_valid(), its descriptors, and atmel_hlcdc_crtc_select_output_mode()
  - &hlcdc
    compatible: atmel,sama5d3-hlcdc
    depth: 1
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
    # atmel_hlcdc_crtc_mode_set_nofb()
    on-linux: &hlcdc-edge
      '6.1': {forces: {pixelclk-active: 1}}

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
    depth: 1
    refuses-outside:
      hsync-len: [1, 256]
      vsync-len: [1, 256]
      hfront-porch: [1, 1024]
      hback-porch: [1, 1024]
      vfront-porch: [1, 256]
      vback-porch: [0, 255]
    formats: *rgb888
    on-linux: *hlcdc-edge

  # ltdc_crtc_mode_set_nofb(). The clock's limit depends on a version that no tree shows.
  - compatible: st,stm32-ltdc
    formats: *rgb888

  # lvds_config_data_mapping() and lvds_connector_atomic_check()
  - compatible: st,stm32mp25-lvds
    lvds: true
    only-mapping: jeida-24
    on-linux:
      '6.12':
        flaw: is an output whose driver refuses to be disabled, so suspend fails; use a later kernel

  # tilcdc_crtc_mode_valid() and tilcdc_init(). The framebuffer's depth chooses the format, and the
  # first 16 lines have the top bits of each colour at either depth. In Linux 7.3
  # tilcdc_crtc_set_mode() looks for the clock edge in the mode's flags, which never have it.
  - &tilcdc
    compatible: ti,am33xx-tilcdc
    colour-wiring: blue-and-red-wiring
    width-step: 16
    even-hsync-above: 1024
    refuses-outside:
      hsync-len: [1, 1024]
      vsync-len: [1, 64]
      hfront-porch: [1, 1024]
      hback-porch: [1, 1024]
      vfront-porch: [0, 255]
      vback-porch: [0, 255]
    formats: [0x100a, 0x1017]
    forces: {pixelclk-active: 1}
    # tilcdc_crtc_mode_fixup() does for every output what it once did for an HDMI encoder.
    on-linux:
      '7.3': {inverts: [hsync-active]}

  - <<: *tilcdc
    compatible: ti,da850-tilcdc
    colour-wiring: null

  # dispc_am625_feats
  - compatible: ti,am625-dss
    port: 0
    flaw: >-
      is on port 0, for which Linux 6.12 has no LVDS driver; use a kernel that has one, such as
      7.3, where the panel is linked to an oldi node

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

  # tidss_oldi_init() in Linux 7.3
  - compatible: ti,am625-dss
    depth: 2
    lvds: true
    width-step: 2
    refuses-outside: *ti

  # tidss_bridge_atomic_check()
  - compatible: ti,(k2g|am625|am62a7|am62l|am65x|j721e)-dss
    width-step: 2
    refuses-outside: *ti
    formats: [0x100a, 0x1009, 0x1017, 0x1018]
    other-formats: refused
    asks-bridge: true
    on-linux:
      '6.1': {asks-bridge: false}

  # dpi_bridge_mode_valid(), dispc_mgr_check_timings() and dpi_init_port()
  - compatible: ti,omap3-dss
    port: 1

  - compatible: ti,(omap[2345]|dra7)-dss
    width-step: 8
    refuses-outside: *ti
    endpoint-needs: data-lines
    override: data-lines

  # ingenic_drm_crtc_mode_valid() and ingenic_drm_bridge_atomic_check()
  - &ingenic
    compatible: ingenic,jz4780-lcd
    formats: [0x100a, 0x1009, 0x1017, 0x101c, 0x101d]
    other-formats: refused
    asks-bridge: true
    multiplies: [0x101c, 0x101d]

  - <<: *ingenic
    compatible: ingenic,jz47(60b?|70)-lcd
    refuses-outside: {hactive: [1, 1280], vactive: [1, 720]}

  - <<: *ingenic
    compatible: ingenic,jz47(40|25b)-lcd
    refuses-outside: {hactive: [1, 800], vactive: [1, 600]}

  # rcar_du_crtc_mode_valid() and rcar_du_crtc_set_display_timing()
  - compatible: renesas,du-r8a.*
    refuses-outside: {hsync-len + hback-porch: [20, 65535], vback-porch: [3, 65535]}
    with-cmm: {hsync-len + hback-porch: [45, 65535]}
    formats: *rgb888
    forces: {pixelclk-active: 1}

  # rcar_lvds_get_lvds_mode()
  - compatible: renesas,r8a.*-lvds
    lvds: true
    bridge: true
    mirrors: true

  # fimd_probe(), fimd_commit() and exynos_dpi_get_modes()
  - compatible: samsung,.*-fimd
    spoils-outside:
      hsync-len: [1, 256]
      vsync-len: [1, 256]
      hfront-porch: [1, 256]
      hback-porch: [1, 256]
      vfront-porch: [1, 256]
      vback-porch: [1, 256]
    formats: *rgb888
    forces: {pixelclk-active: 1}
    inverted-by: {pixelclk-active: 'samsung,invert-vclk'}
    prefers-own-timings: true

  # tve200_display_check()
  - compatible: faraday,tve200
    sync-codes: true
    sizes: [[352, 240], [352, 288], [640, 480], [720, 480], [720, 576]]

  # sn65dsi83_mode_valid(). sn65dsi83_atomic_pre_enable() writes each porch to one byte.
  - compatible: ti,sn65dsi8[34]
    lvds: true
    bridge: true
    delay-ms: 23
    refuses-outside: {clock-frequency: [25000000, 154000000]}
    spoils-outside:
      hfront-porch: [0, 255]
      hback-porch: [0, 255]
      vfront-porch: [0, 255]
      vback-porch: [0, 255]

  # dw_mipi_dsi_wait_for_two_frames(), at 60 Hz. Linux 6.1 waits before it prepares the panel.
  - compatible: rockchip,.*-mipi-dsi|st,stm32-dsi|fsl,imx93-mipi-dsi|amlogic,.*-dw-mipi-dsi
    delay-ms: 34
    on-linux:
      '6.1': {delay-ms: 0}

  # tc_mode_valid(), tc_bridge_pre_enable() and tc_bridge_enable()
  - compatible: toshiba,tc3587[67]5
    lvds: true
    delay-ms: 60
    refuses-outside: {clock-frequency: [0, 135000000]}

  # lvds_codec_probe()
  - compatible: lvds-encoder|thine,thc63lvdm83d
    lvds: true
    bridge: true
    asks-for: 0x100a

# The outputs of NXP's own kernels, as read in its linux-imx.
#
# property   one that only the fbdev driver reads
# option     that driver's Kconfig option
# instead    the DRM driver's
# whole-soc  it takes every output of the SoC, and not only its own node's
fbdev:
  - compatible: fsl,mxc_sdc_fb
    property: disp_dev
    option: FB_MXC_SYNC_PANEL
    instead: DRM_IMX
    whole-soc: true

  - compatible: fsl,imx(23|28|6sx|6ul|7d)-lcdif
    property: display
    option: FB_MXS
    instead: DRM_MXSFB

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

  # omap2_mcspi_probe()
  - compatible: ti,(omap[24]|am654)-mcspi
    refuses: [spi-3wire]
    on-linux:
      '7.3': {refuses: []}

  - compatible: fsl,imx\d+-e?cspi|fsl,imx(7ulp|93)-spi|snps,dw-apb-ssi|atmel,at91rm9200-spi
    refuses: [spi-3wire]

  - compatible: (allwinner|rockchip|ingenic),.*-spi
    refuses: [spi-3wire]

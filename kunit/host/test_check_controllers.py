# SPDX-License-Identifier: GPL-2.0-only
"""What tft-panels check says of formats, clocks and kernel versions on particular controllers."""

import os
import re
from fnmatch import fnmatchcase
from types import SimpleNamespace

import pytest

from cases import timing
from test_check_surroundings import ILI, UNLINK, lvds, on, spi
from tft_panels.check import controller_facts, kernels
from tft_panels.check.bus import check_bus
from tft_panels.check.command import check
from tft_panels.check.controller import check_controller
from tft_panels.check.transmitter import check_transmitter
from tft_panels.doctor import tree_check
from tft_panels.project import LIMITS
from trees import only_panel

VC4, IMX6, TILCDC = "brcm,bcm2835-dpi", "fsl,imx-parallel-display", "ti,am33xx-tilcdc"
TCON, TEGRA = "allwinner,sun8i-a33-tcon", "nvidia,tegra30-dc"
FALLBACK = 'compatible = "auo,b156xw02-v3", "panel-lvds";'
BITS_18, BGR666 = "bus-format = <0x1009>;", 'interface-pix-fmt = "bgr666";'
ILI_RGB = ILI + 'ilitek,input = "parallel-rgb-aligned";'
RISING = timing(extra="pixelclk-active = <1>;")
RISING_16 = "bus-format = <0x1017>;" + RISING
CROSSED = 'blue-and-red-wiring = "crossed";'
NEEDS_1368 = "warning: * hactive is 1366, * multiples of 8; * 1368 (only on Linux 7.3)"
FIMD, INVERT = "samsung,exynos4210-fimd", "samsung,invert-vclk;"
ROM = "&panel { ddc-i2c-bus = <&i2c>; };"
LCDIF = 'compatible = "fsl,imx6ul-lcdif", "fsl,imx6sx-lcdif"; display = <&soc>;'
IPU_FB = '/ { fb { compatible = "fsl,mxc_sdc_fb"; disp_dev = "ldb"; status = "%s"; }; };'


def behind(bridge, controller, panel="", own=""):
    return f"""&lcdc {{ compatible = "{bridge}"; /delete-node/ port; ports {{
        port@0 {{ reg = <0>; fed: endpoint {{ remote-endpoint = <&first>; }}; }};
        port@1 {{ reg = <1>; out: endpoint {{ remote-endpoint = <&in>; }}; }}; }}; }};
        / {{ top: top {{ compatible = "{controller}"; {own}
            port {{ first: endpoint {{ remote-endpoint = <&fed>; }}; }}; }}; }};
        &panel {{ {panel} }};"""


def encoder(*rest):
    return lvds(behind("lvds-encoder", *rest))


def in_child(controller, panel=""):
    return f'&soc {{ compatible = "{controller}"; }}; &panel {{ {panel} }};'


def oldi(own=""):
    return lvds(f"""/delete-node/ &lcdc; &soc {{ compatible = "ti,am625-dss"; oldi-transmitters {{
        oldi {{ {own} port {{ out: endpoint {{ remote-endpoint = <&in>; }}; }}; }}; }}; }};""")


def ldb(soc, rate, change=""):
    """The list of clocks also has an empty entry, and one of a provider without cells."""
    pll, output = {"imx8mp": (20, 40), "imx93": (10, 10)}[soc]
    return lvds(behind(f"fsl,{soc}-ldb", f"fsl,{soc}-lcdif") + f"""
        / {{ clk: clk {{ #clock-cells = <1>; }}; osc: osc {{ #clock-cells = <0>; }}; }};
        &lcdc {{ clocks = <&clk 9>; assigned-clocks = <&clk 9>;
                 assigned-clock-parents = <&clk {output}>; }};
        &soc {{ assigned-clocks = <&clk 1>, <0>, <&osc>, <&clk {pll}>;
                assigned-clock-rates = <500000000>, <0>, <0>, <{rate}>; }}; {change}""")


def clock(hz):
    return f"&panel {{ {timing(1366, 768).replace('32000000', str(hz))} }};"


# name: (source, a glob for each finding). A version's note must be matched by the glob's own.
CASES = {
    "pi_direct": (lvds(on(VC4)), "error: /panel: bus-format: is absent, * 9-bit *; give the *"),
    "pi_encoder": (encoder(VC4), "error: /panel: bus-format: is absent, so /top gets *"),
    "pi_direct_mended": (lvds(on(VC4, BITS_18)),),
    "pi_encoder_mended": (encoder(VC4, BITS_18),),
    "pi_lvds_code": (encoder(VC4, "bus-format = <0x1010>;"), "error: * bus-format: is absent*"),
    "pi_30_bits": (encoder(VC4, "bus-format = <0x1018>;"), "error: * is 0x1018, but /top sends *"),
    "pi_newer_format": (
        spi(on(VC4, "bus-format = <0x1023>;")), "warning: * is 0x1023, * (only on Linux 6.1)",
    ),
    "pi_unknown_encoder": (
        lvds(behind("thine,thc63lvdm83d", VC4, BITS_18)),
        'error: /panel: port: does not lead to the DPI, * "lvds-encoder", *',
    ),
    "pi_no_link_back": (
        lvds(on(VC4, BITS_18) + "&in { /delete-property/ remote-endpoint; };"),
        "error: /panel: port: does not lead to the DPI, *",
    ),
    "asks_the_encoder": (encoder("fsl,imx6sx-lcdif"),),
    "no_encoder_to_ask": (
        lvds(on("fsl,imx6sx-lcdif")), "warning: /panel: port: * 16-bit *; * an lvds-encoder node",
    ),
    "format_is_no_encoder": (
        lvds(on("fsl,imx6sx-lcdif", BITS_18)), "warning: /panel: port: * an lvds-encoder node",
    ),
    "tidss_encoder": (
        encoder("ti,j721e-dss"),
        "warning: /soc/lcdc: compatible: asks for 24 bits, * later kernel (only on Linux 6.1)",
    ),

    "imx6_agrees": (spi(on(IMX6, BITS_18, BGR666)),),
    "imx6_differs": (
        spi(on(IMX6, "", BGR666)),
        "warning: /soc/lcdc: interface-pix-fmt: * of 0x100a; give the panel a bus-format of 0x1009"
        " (only on Linux 6.13 to 7.0)",
    ),
    "imx6_unknown_format": (
        spi(on(IMX6, "bus-format = <0x1022>;", BGR666)),
        "warning: * overrides the panel's * (not on Linux 6.13 to 7.0 or 7.3)",
        "warning: * refuses the panel's format of 0x1022; * (only on Linux 6.13 to 7.0 and 7.3)",
    ),
    "imx6_encoder_differs": (
        encoder(IMX6, "", BGR666),
        "warning: /top: interface-pix-fmt: * the encoder's * (not on Linux 6.1 or 7.3)", NEEDS_1368,
    ),
    "imx6_lvds_panel": (
        lvds(on(IMX6, BITS_18, BGR666)),
        "warning: * of 0x1010; * an lvds-encoder node (only on Linux 6.13 to 7.0 and 7.3)",
        NEEDS_1368,
    ),
    "imx6_encoder_agrees": (encoder(IMX6, "", 'interface-pix-fmt = "rgb24";'), NEEDS_1368),

    "allwinner_24": (
        lvds(on(TCON, FALLBACK + 'data-mapping = "jeida-24";')),
        'error: /panel: data-mapping: must be "jeida-18"*',
    ),
    "allwinner_transmitter": (encoder(TCON, 'data-mapping = "jeida-24";'),),
    "allwinner_format_is_no_transmitter": (
        lvds(on(TCON, BITS_18)), "warning: /panel: compatible: lacks * an lvds-encoder node *",
    ),
    "am335x_16_bits": (
        spi(on(TILCDC, RISING_16, 'blue-and-red-wiring = "straight";')),
    ),
    "am335x_no_wiring": (
        spi(on(TILCDC, RISING)), "warning: /soc/lcdc: blue-and-red-wiring: is neither *",
    ),
    "am335x_wrong_wiring": (
        spi(on(TILCDC, RISING, 'blue-and-red-wiring = "swapped";')), "warning: * is neither *",
    ),
    "am335x_odd_sync": (
        spi(on(TILCDC, ILI + 'ilitek,input = "bt601-640"; ilitek,bus-clock-timing;', CROSSED)),
        "warning: * default hsync-len is 1, but /soc/lcdc sends 2 at this width*",
        "warning: * pixelclk-active: *", "warning: * hsync-active: * (only on Linux 7.3)",
    ),
    "am335x_inverts_hsync": (
        spi(on(TILCDC, "auo,hv-mode;" + RISING, CROSSED)),
        "warning: * hsync-active: is 0 * sends the opposite; * (only on Linux 7.3)",
    ),
    "imx6_buffers": (lvds(in_child("fsl,imx6q-ldb")), NEEDS_1368),
    "da850": (spi(on("ti,da850-tilcdc", RISING_16)),),

    "edge_of_a_fixed_chip": (
        spi(on("ti,da850-tilcdc")),
        "warning: /spi/panel@0: pixelclk-active: is 0 * always sends 1; the chip cannot be set *"
        " give pixelclk-active = <1> in a panel-timing",
    ),
    "edge_of_an_ili9322": (
        spi(on("rockchip,rk3188-vop", ILI_RGB)),
        "warning: * = <1> in a panel-timing, and the driver sets the chip to match",
    ),
    "edge_that_suits_the_chip": (
        spi(in_child(TEGRA, RISING)),
        "warning: /spi/panel@0/panel-timing: pixelclk-active: is 1 * = <0>, which suits the chip",
    ),
    "edge_of_a_transmitter": (encoder("rockchip,rk3188-vop"),),
    "exynos_edge": (spi(on(FIMD)), "warning: /soc/lcdc: samsung,invert-vclk: is absent, *; add it"),
    "exynos_inverted": (spi(on(FIMD, "", INVERT)),),
    "exynos_wrongly_inverted": (
        spi(on(FIMD, RISING, INVERT)), "warning: * samsung,invert-vclk: is set, *; remove it",
    ),

    "slow_dsi_host": (
        lvds(behind("ti,sn65dsi83", "rockchip,px30-mipi-dsi")),
        "warning: /soc/lcdc: compatible: starts video 57 ms * 50; * (not on Linux 6.1)",
    ),
    "quick_dsi_host": (lvds(behind("ti,sn65dsi83", "fsl,imx8mm-mipi-dsim")),),
    "slow_bridge": (lvds(on("toshiba,tc358775")), "warning: * starts video 60 ms *"),
    "rockchip": (
        lvds(on("rockchip,px30-lvds", 'data-mapping = "jeida-18";', 'rockchip,output = "lvds";')),
        "warning: * never calls the panel* (only on Linux 7.3)",
    ),
    "rockchip_transmitter": (
        encoder("rockchip,rk3288-lvds"), "warning: * (only on Linux 7.3)",
    ),
    "stm32": (
        lvds(on("st,stm32mp25-lvds", 'data-mapping = "jeida-24";')),
        "warning: * suspend fails* (only on Linux 6.12)",
    ),
    "oldi": (oldi(),),
    "oldi_in_a_pair": (oldi("ti,companion-oldi = <&soc>;"), "error: * ti,companion-oldi: is set*"),

    "tegra_without_syncs": (spi(in_child(TEGRA)),),
    "tegra_with_syncs": (
        spi(in_child(TEGRA, "auo,hv-mode;")),
        "warning: /spi/panel@0: hsync-active: is 0 * (only on Linux 6.1)",
        "warning: /spi/panel@0: vsync-active: is 0 * (only on Linux 6.1)",
    ),
    "tegra_de_alone": (spi(in_child(TEGRA, ILI_RGB + 'ilitek,sync-mode = "de";')),),
    "tegra_unmatched": (
        spi(in_child(TEGRA, ILI_RGB)), *["warning: * ?sync-active: * (only on Linux 6.1)"] * 2,
    ),
    "tegra_matched": (
        spi(in_child(TEGRA, ILI_RGB + timing(320, 240, "hsync-active = <1>; vsync-active = <1>;")
                     .replace("32000000", "6400000").replace("<20>", "<1>"))),
    ),
    "atmel_edge": (
        spi(in_child("atmel,sama5d2-hlcdc")),
        "warning: * pixelclk-active: *; use a later kernel (only on Linux 6.1)",
    ),
    "atmel_rising_edge": (
        spi(in_child("atmel,sama5d3-hlcdc", timing(extra="pixelclk-active = <1>;"))),
    ),
    "lpspi": (
        spi('&spi { compatible = "fsl,imx93-spi"; }; &panel { spi-3wire; };'),
        "error: /spi/panel@0: spi-3wire: *",
    ),
    "mcspi": (
        spi('&spi { compatible = "ti,omap4-mcspi"; }; &panel { spi-3wire; };'),
        "warning: /spi/panel@0: spi-3wire: * (not on Linux 7.3)",
    ),

    "pll_as_shipped": (
        ldb("imx8mp", 1039500000, ROM),
        "error: /soc: assigned-clock-rates: * 1039500000, *; make rate 4 in the list 485100000",
    ),
    "pll_right": (ldb("imx8mp", 485100000),),
    "pll_doubled": (ldb("imx8mp", 970200000),),
    "pll_only_near": (ldb("imx8mp", 484000000), "error: * assigned-clock-rates: *"),
    "pll_may_suit_the_rom": (ldb("imx8mp", 484000000, ROM), "warning: * assigned-clock-rates: *"),
    "pll_for_a_timing": (ldb("imx8mp", 504000000, clock(72000999)),),
    "pll_not_for_a_timing": (ldb("imx8mp", 485100000, clock(70000000)), "error: * list 490000000"),
    "pll_set_again": (
        ldb("imx8mp", 1039500000,
            "&top { assigned-clocks = <&clk 40>; assigned-clock-rates = <485100000>; };"),
    ),
    "pll_set_by_disabled_node": (
        ldb("imx8mp", 0, '&i2c { status = "disabled"; assigned-clocks = <&clk 20>;'
            " assigned-clock-rates = <485100000>; };"),
        "warning: /soc/lcdc: assigned-clock-rates: does not set *; assign the PLL 485100000",
    ),
    "pll_not_the_parent": (
        ldb("imx8mp", 1039500000, "&lcdc { assigned-clock-parents = <&clk 39>; };"),
    ),
    "pll_table": (ldb("imx93", 1039500000), "error: * list 484000000"),
    "pll_table_near": (ldb("imx93", 484000000),),
    "pll_table_rounds_down": (
        ldb("imx93", 477400000), "warning: * list 484000000 (not on Linux 7.3)",
    ),

    "fbdev_lcdif": (
        spi(f"&lcdc {{ {LCDIF} }};"), "warning: /soc/lcdc: display: * FB_MXS, * DRM_MXSFB *",
    ),
    "fbdev_unlinked": (spi(f"{UNLINK} &lcdc {{ {LCDIF} }};"), "warning: /soc/lcdc: display: *"),
    "fbdev_other_screen": (spi(on("st,stm32-ltdc") + f"/ {{ other {{ {LCDIF} }}; }};"),),
    "fbdev_ipu": (
        lvds(in_child("fsl,imx6q-ldb") + IPU_FB % "okay"), "warning: /fb: disp_dev: * DRM_IMX *",
        NEEDS_1368,
    ),
    "fbdev_disabled": (lvds(in_child("fsl,imx6q-ldb") + IPU_FB % "disabled"), NEEDS_1368),
}


def findings(name, save):
    panel = only_panel(save("board.dts", CASES[name][0]))
    return check_bus(panel) + check_transmitter(panel) + check_controller(panel)


@pytest.mark.parametrize("name", CASES)
def test_finds(name, save):
    found = [f"{each.level}: {each.node.path}: {each.name}: {each.text}"
             for each in findings(name, save)]
    globs = CASES[name][1:]
    assert len(found) == len(globs), found
    for text, glob in zip(found, globs):
        assert fnmatchcase(text, glob) and (" on Linux " in text) == (" on Linux " in glob), text


@pytest.mark.parametrize("name, spared", [
    ("pi_direct", ()),
    ("rockchip", ("6.1", "6.12")),
    ("imx6_encoder_differs", ("6.1", "7.3")),
    ("imx6_differs", ("6.1", "6.12", "7.3")),
], ids=lambda value: value if isinstance(value, str) else "")
def test_knows_which_kernels_are_spared(name, spared, save):
    assert findings(name, save)[0].spared == spared


def test_a_leftover_bus_format_adds_one_warning_and_nothing_else(save):
    """The driver ignores it, whatever its value, anywhere but on a Pi."""
    trees = [
        lvds(on("ti,sn65dsi83")), lvds(on(TCON, FALLBACK)), lvds(in_child("fsl,imx6q-ldb")),
        lvds(on("rockchip,rk3288-lvds")), lvds(on("ti,j721e-dss")), ldb("imx8mp", 485100000),
        encoder("rockchip,px30-vop-big"), encoder("fsl,imx6sx-lcdif"), encoder(IMX6, "", BGR666),
        lvds(behind("ti,sn65dsi83", VC4)), lvds(UNLINK + "&lcdc { nvidia,panel = <&panel>; };"),
    ]
    values = [BITS_18, "bus-format = <0x1011>;", 'bus-format = "rgb";', "bus-format;"]
    for tree in trees:
        panels = [only_panel(save("board.dts", f"{tree} &panel {{ {value} }};"))
                  for value in ("", *values)]
        without, *others = [sorted((each.level, each.name, each.text) for each in found)
                            for found in check(panels)]
        for found in others:
            (added,) = (each for each in found if each not in without)
            assert len(found) == len(without) + 1
            assert added[:2] == ("warning", "bus-format")
            assert added[2].startswith("is not used by the driver; it is only for"), tree


@pytest.mark.parametrize("release, count", [
    ("6.1.0-59-armmp", 0), ("6.12.122+deb12-armmp", 0), ("6.18.2", 1), ("7.3.8", 1),
])
def test_doctor_drops_what_spares_the_running_kernel(release, count, save, monkeypatch):
    panel = only_panel(save("board.dts", CASES["rockchip"][0]))
    monkeypatch.setattr(os, "uname", lambda: SimpleNamespace(release=release))
    assert len(tree_check.findings(panel.node, bool)) == count


def test_every_key_and_version_is_known():
    """A misspelt one would silently have no effect, and so would 6.1 without its quotes."""
    described = re.findall(r"^# ([a-z-]+)  ", (LIMITS / "controllers.yaml").read_text(), re.M)
    for entry in (entry for table in controller_facts.TABLES.values() for entry in table):
        versions = entry.get("on-linux", {})
        assert set(entry).union(*versions.values()) <= set(described), entry
        assert all(version in kernels.READ or " to " in version for version in versions), entry

# SPDX-License-Identifier: GPL-2.0-only
"""What tft-panels check says of the nodes around a panel, in whole and in partial trees."""

import pytest

from cases import timing
from tft_panels.check.command import check
from trees import only_panel

TREE = """/dts-v1/;
/ {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    wide: pio { gpio-controller; #gpio-cells = <3>; };
    pwm: pwm { #pwm-cells = <3>; };
    rail: rail { compatible = "regulator-fixed"; };
    light: light {
        compatible = "pwm-backlight";
        pwms = <&pwm 0 1000000 0>;
        brightness-levels = <10 100>;
    };
    spi: spi { #address-cells = <1>; #size-cells = <0>; };
    i2c: i2c { #address-cells = <1>; #size-cells = <0>; };
    soc: soc { lcdc: lcdc { port { out: endpoint { remote-endpoint = <&in>; }; }; }; };
};
%s { panel: %s { %s port { in: endpoint { remote-endpoint = <&out>; }; }; }; };
%s
"""
LVDS = 'compatible = "auo,b156xw02-v3"; power-supply = <&rail>; backlight = <&light>;'
SPI = 'compatible = "auo,a035vl01"; reg = <0>;'
ILI = 'compatible = "ilitek,ili9322"; width-mm = <70>; height-mm = <53>;'
UNLINK = "/delete-node/ &in; /delete-node/ &out; &panel { /delete-node/ port; };"
OVERLAY = "/dts-v1/; /plugin/;"


def lvds(change, parent="&{/}"):
    return TREE % (parent, "panel", LVDS, change)


def spi(change, parent="&spi"):
    return TREE % (parent, "panel@0", SPI, change)


def on(controller, panel="", own=""):
    return f'&lcdc {{ compatible = "{controller}"; {own} }}; &panel {{ {panel} }};'


def behind_encoder(controller):
    return f"""&lcdc {{ compatible = "lvds-encoder"; /delete-node/ port; ports {{
        port@0 {{ reg = <0>; rgb: endpoint {{ remote-endpoint = <&first>; }}; }};
        port@1 {{ reg = <1>; out: endpoint {{ remote-endpoint = <&in>; }}; }}; }}; }};
        / {{ top {{ compatible = "{controller}";
            dc {{ port {{ first: endpoint {{ remote-endpoint = <&rgb>; }}; }}; }}; }}; }};"""


def overlay_linked_to(label):
    return OVERLAY + f"""&{{/}} {{ panel {{ {LVDS} bus-format = <0x100a>;
        port {{ in: endpoint {{ remote-endpoint = <&out>; }}; }}; }}; }};
        &{label} {{ port {{ out: endpoint {{ remote-endpoint = <&in>; }}; }}; }};"""


# name: (source, the start of each finding)
CASES = {
    "ports": (lvds("/delete-node/ &in; &panel { /delete-node/ port;"
                   " ports { #address-cells = <1>; #size-cells = <0>; port@0 { reg = <0>;"
                   " in: endpoint { remote-endpoint = <&out>; }; }; }; };"),),
    "phandle": (lvds(UNLINK + "&lcdc { fsl,panel = <&panel>; };"),),
    "phandle_disabled": (
        lvds(UNLINK + '&lcdc { nvidia,panel = <&panel>; }; &soc { status = "disabled"; };'),
        "error: /soc: status: is not okay, so no video comes",
    ),
    "phandle_and_port": (
        lvds("&lcdc { nvidia,panel = <&panel>; };"), "warning: /soc/lcdc: nvidia,panel:",
    ),
    "follower_is_no_link": (
        lvds(UNLINK + "&i2c { touchscreen@10 { reg = <16>; panel = <&panel>; }; };"),
        "error: /panel: port: needs an endpoint",
    ),
    "no_link_at_all": (
        lvds("&in { /delete-property/ remote-endpoint; };"
             "&out { /delete-property/ remote-endpoint; };"),
        "error: /panel/port/endpoint: remote-endpoint: must refer to",
    ),

    "spi_panel_on_i2c": (spi("", "&i2c"), "error: /i2c/panel@0: compatible: is an SPI panel's"),
    "spi_panel_at_root": (spi("", "&{/}"), "error: /panel@0: compatible: is an SPI panel's"),
    "spi_by_another_name": (
        spi("&soc { #address-cells = <1>; #size-cells = <0>; };", "&soc"),
    ),
    "lvds_panel_on_spi": (lvds("", "&spi"), "error: /spi/panel: compatible: is a platform"),
    "chip_select_taken": (
        spi('&spi { flash@0 { compatible = "jedec,spi-nor"; reg = <0>; }; };'),
        "error: /spi/panel@0: reg: chip select 0 is also that of /spi/flash@0",
    ),
    "chip_select_freed": (
        spi('&spi { a@0 { compatible = "a"; reg = <0>; status = "disabled"; };'
            ' b@1 { compatible = "b"; reg = <1>; }; };'),
    ),
    "cs_high": (spi("&panel { spi-cs-high; };"), "warning: /spi/panel@0: spi-cs-high:"),
    "tegra_delay": (
        spi('&spi { compatible = "nvidia,tegra114-spi"; cs-gpios = <0>, <&gpio 1 1>; };'
            "&panel { spi-cs-setup-delay-ns = <50>; };"),
        "error: /spi/panel@0: spi-cs-setup-delay-ns: is set, but /spi refuses it",
    ),
    "tegra_delay_on_gpio": (
        spi('&spi { compatible = "nvidia,tegra114-spi"; cs-gpios = <&wide 0 0 1>, <&gpio 1 1>; };'
            "&panel { reg = <1>; spi-cs-hold-delay-ns = <50>; };"),
        "warning: /spi/panel@0: spi-cs-hold-delay-ns: is set, but /spi ignores it",
    ),
    "late_polarity": (
        spi('&spi { compatible = "nvidia,tegra20-slink"; }; &panel { spi-cpol; spi-cpha; };'),
        "warning: /spi/panel@0: spi-cpol:",
    ),
    "polarity_in_time": (
        spi('&spi { compatible = "samsung,exynos4210-spi"; }; &panel { spi-cpol; spi-cpha; };'),
    ),
    "no_3wire": (
        spi('&spi { compatible = "fsl,imx51-ecspi"; }; &panel { spi-3wire; };'),
        "error: /spi/panel@0: spi-3wire: is set, but /spi does not support it",
    ),

    "enable_polarity": (
        lvds("&rail { gpios = <&wide 7 1 0>; };"), "warning: /rail: enable-active-high: is absent",
    ),
    "enable_low": (lvds("&rail { gpio = <&wide 7 0 1>; };"),),
    "enable_both_ways": (
        lvds("&rail { gpio = <&gpio 7 1>; enable-active-high; };"),
        "warning: /rail: enable-active-high: is set",
    ),
    "parent_polarity": (
        spi('/ { top: top { compatible = "regulator-fixed"; gpio = <&gpio 1 0>;'
            " vin-supply = <&rail>; }; }; &rail { vin-supply = <&top>; };"
            " &panel { power-supply = <&rail>; };"),
        "warning: /top: enable-active-high: is absent",
    ),
    "optional_providers": (
        spi('&rail { status = "disabled"; }; &gpio { status = "disabled"; };'
            "&panel { power-supply = <&rail>; enable-gpio = <&gpio 1 0>; };"),
        "warning: /spi/panel@0: power-supply: /rail is disabled, so the driver ignores it",
        "warning: /spi/panel@0: enable-gpio: /gpio is disabled, so the driver ignores it",
    ),
    "needed_provider": (
        lvds('&rail { status = "disabled"; };'), "error: /panel: power-supply: /rail is disabled",
    ),
    "old_reset": (
        spi("&panel { reset-gpio = <&gpio 1 0>; };"), "error: /spi/panel@0: reset-gpio: is active",
    ),
    "delays": (
        lvds("&light { enable-gpios = <&gpio 1 0>; pwm-off-delay-ms = <9>; };"),
        "warning: /light: post-pwm-on-delay-ms: is absent",
        "warning: /light: pwm-off-delay-ms: is 9",
    ),
    "switched_leds": (
        lvds("&light { power-supply = <&rail>; }; &rail { gpio = <&gpio 1 1>; };"),
        "warning: /light: power-supply: switches /rail on after the PWM",
    ),

    "imx_any_case": (
        lvds('&lcdc { fsl,data-mapping = "SPWG"; fsl,data-width = <24>; };'),
        "error: /soc/lcdc: fsl,data-mapping: is VESA's",
    ),
    "imx_jeida_18": (
        lvds('&lcdc { fsl,data-mapping = "jeida"; fsl,data-width = <18>; };'),
        'error: /soc/lcdc: fsl,data-mapping: is "jeida" with fsl,data-width 18',
    ),
    "imx_jeida_24": (lvds('&lcdc { fsl,data-mapping = "jeida"; fsl,data-width = <24>; };'),),
    "imx_dual": (lvds("&soc { fsl,dual-channel; };"), "error: /soc: fsl,dual-channel:"),
    "rockchip_dual": (
        lvds('&lcdc { rockchip,output = "duallvds"; };'), "error: /soc/lcdc: rockchip,output:",
    ),
    "rockchip_parallel": (
        spi('&lcdc { rockchip,output = "lvds"; };'),
        'error: /soc/lcdc: rockchip,output: must be "rgb"',
    ),
    "vendor_mapping": (
        lvds('&lcdc { rockchip,data-mapping = "vesa"; rockchip,data-width = <24>; };'),
        'warning: /soc/lcdc: rockchip,data-mapping: is "vesa"',
    ),
    "encoder_mapping": (
        lvds(on("lvds-encoder") + '&out { data-mapping = "vesa-24"; };'),
        'error: /soc/lcdc/port/endpoint: data-mapping: is "vesa-24"',
    ),
    "no_mirror": (lvds(on("ti,sn65dsi83", "data-mirror;")), "warning: /panel: data-mirror:"),
    "mirror": (lvds(on("renesas,r8a7795-lvds", "data-mirror;")),),
    "tcon_without_lvds": (
        lvds(on("allwinner,sun5i-a13-tcon", 'compatible = "auo,b156xw02-v3", "panel-lvds";')),
        'error: /panel: compatible: has "panel-lvds"',
    ),

    "width_step": (
        lvds(on("ti,am33xx-tilcdc", own='blue-and-red-wiring = "crossed";')),
        "error: /panel: panel-timing: is absent, and the default hactive is 1366, but /soc/lcdc"
        " takes only multiples of 16; add one with hactive of 1360",
    ),
    "too_wide": (
        lvds(behind_encoder("atmel,at91sam9x5-hlcdc") + "&first { bus-width = <18>; };"),
        "error: /panel: panel-timing: the panel's hactive is 1366, but /top/dc takes at most 800",
    ),
    "no_bus_width": (
        lvds(behind_encoder("atmel,sama5d3-hlcdc")),
        "error: /top/dc/port/endpoint: bus-width: is absent",
    ),
    "native_mode": (
        spi(on("renesas,du-r8a7791", "display-timings { native-mode = <&second>; "
               + timing().replace("panel-timing", "timing0")
               + timing(extra="pixelclk-active = <1>;")
               .replace("panel-timing", "second: timing1").replace("32000", "27000")
               .replace("vback-porch = <3>", "vback-porch = <2>") + "};")),
        "error: /spi/panel@0/display-timings/timing1: vback-porch: is 2, but /soc/lcdc takes only",
    ),
    "format_refused": (
        spi(on("ti,j721e-dss", "bus-format = <0x1015>;")), "error: /spi/panel@0: bus-format: is",
    ),
    "format_ignored": (
        spi(on("st,stm32-ltdc", "bus-format = <0x1009>;")), "warning: /spi/panel@0: bus-format: is",
    ),
    "format_overridden": (
        spi(on("fsl,imx-parallel-display", "bus-format = <0x1022>;",
               'interface-pix-fmt = "rgb24";')),
        "warning: /soc/lcdc: interface-pix-fmt: makes it send 0x100a",
        "warning: /soc/lcdc: interface-pix-fmt: is for 0x100a, so /soc/lcdc refuses",
    ),
    "lvds_on_parallel": (lvds(on("ti,j721e-dss")), "error: /panel: port: is linked to a"),
    "misspelt_format_on_pi": (
        lvds(on("brcm,bcm2835-dpi", "bus-format = <0x100a>; acme,bus-format = <0x100a>;")),
        "warning: /panel: acme,bus-format: is not used by the driver; did you mean bus-format?",
    ),
    "misspelt_format_elsewhere": (
        lvds(on("ti,sn65dsi83", "acme,bus-format = <0x100a>; bus_format = <0x100a>;")),
        "warning: /panel: acme,bus-format: is not used by the driver; did you mean data-mapping?",
        "warning: /panel: bus_format: is not used by the driver; remove it",
    ),
    "vendors_mapping_on_pi": (
        lvds(on("brcm,bcm2835-dpi", 'bus-format = <0x100a>; acme,data-mapping = "jeida";')),
        "warning: /panel: acme,data-mapping: is not used by the driver; did you mean data-mapping?",
    ),
    "parallel_on_lvds": (spi(on("ti,sn65dsi83")), "error: /spi/panel@0: compatible: is a parallel"),
    "data_lines": (spi(on("ti,omap3-dss")), "error: /soc/lcdc/port/endpoint: data-lines:"),
    "own_timings": (
        spi(on("samsung,exynos4210-fimd", own="samsung,invert-vclk; display-timings { };")),
        "warning: /soc/lcdc: display-timings: replaces",
    ),
    "bus_clocks": (
        spi(on("brcm,bcm2835-dpi", ILI + 'ilitek,input = "serial-rgb-aligned";')),
        "error: /spi/panel@0: ilitek,bus-clock-timing: is absent, but /soc/lcdc does not send 3",
    ),
    "bus_clocks_if_strapped": (
        spi(on("brcm,bcm2835-dpi", ILI + "bus-format = <0x101c>;")),
        "warning: /spi/panel@0: ilitek,bus-clock-timing: is absent",
    ),
    "no_sync_codes": (
        spi(on("brcm,bcm2835-dpi", ILI + 'ilitek,input = "bt656-720";')),
        "error: /spi/panel@0: ilitek,input: is BT.656",
    ),

    "lone_without_port": ('panel { compatible = "auo,b156xw02-v3"; };',),
    "lone_with_numbers": (
        f"panel@0 {{ {SPI} vdd-supply = <0x31>; reset-gpios = <0x32 0x05 0x01>;"
        " port { endpoint { remote-endpoint = <0x33>; phandle = <0x12>; }; }; };",
    ),
    "overlay_on_parts": (
        OVERLAY + f"&lcd {{ {LVDS} }}; &rail {{ gpio = <&gpio 1 0>; }};"
        " &light { enable-gpios = <&gpio 2 0>; };",
    ),
    "overlay_changes_backlight": (
        OVERLAY + f"&lcd {{ {LVDS} }}; &light {{ pwm-off-delay-ms = <1>; }};",
        "warning: &light: pwm-off-delay-ms: is 1",
    ),
    "overlay_format_on_dpi": (overlay_linked_to("dpi"),),
    "overlay_format_on_lvds": (
        overlay_linked_to("ldb"), "warning: /panel: bus-format: is not used by the driver",
    ),
    "overlay_on_i2c": (
        OVERLAY + f"&i2c1 {{ panel@0 {{ {SPI} }}; }};",
        "error: &i2c1/panel@0: compatible: is an SPI",
    ),
    "overlay_on_unknown_bus": (OVERLAY + f"&ssp2 {{ panel@0 {{ {SPI} }}; }};",),
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("surroundings")
    for name, (text, *_) in CASES.items():
        (folder / f"{name}.dts").write_text(text)
    results = check([only_panel(folder / f"{name}.dts") for name in CASES])
    return {name: [f"{found.level}: {found.node.path}: {found.name}: {found.text}"
                   for found in findings] for name, findings in zip(CASES, results)}


@pytest.mark.parametrize("name", CASES)
def test_finds(name, found):
    starts = list(CASES[name][1:])
    assert len(found[name]) == len(starts), found[name]
    assert [text[:len(start)] for text, start in zip(found[name], starts)] == starts

# SPDX-License-Identifier: GPL-2.0-only
"""Changes to the example nodes in dt-bindings/boards, for test_bindings.py."""

GAMMA = "0 4 8 11 12 17 13 14 0 4 8 19 20 47 41 36"


def timing(hactive=800, vactive=480):
    return f"""panel-timing {{
        clock-frequency = <32000000>; hactive = <{hactive}>; vactive = <{vactive}>;
        hfront-porch = <50>; hsync-len = <20>; hback-porch = <50>;
        vfront-porch = <3>; vsync-len = <2>; vback-porch = <3>;
    }};"""


# Name: example, change
RIGHT = {
    "a035vl01": ("a035vl01", ""),
    "hyperpixel35": ("hyperpixel35", ""),
    "a035vl01_mode_0": ("a035vl01", "/delete-property/ spi-cpol; /delete-property/ spi-cpha;"),
    "a035vl01_too_fast": ("a035vl01", "spi-max-frequency = <50000000>;"),
    "a035vl01_lowest_vcom": ("a035vl01", "auo,vcom-microvolt = <(-1905000)>;"),
    "a035vl01_everything": (
        "a035vl01",
        f"""spi-3wire; flip-horizontal; flip-vertical; rotation = <90>; bus-format = <0x1009>;
        auo,hv-mode; auo,vcom-microvolt = <1905000>; auo,gvdd-microvolt = <6000000>;
        auo,gvss-microvolt = <105000>; auo,gamma-positive = /bits/ 8 <{GAMMA}>;
        auo,gamma-negative = /bits/ 8 <{GAMMA}>; {timing()}""",
    ),
    "a070vw04_v3": ("a070vw04-v3", ""),
    "a070vw04_v4": ("a070vw04-v4", ""),
    "a070vw04_everything": (
        "a070vw04-v3",
        f"""spi-3wire; flip-horizontal; flip-vertical; rotation = <270>; bus-format = <0x1015>;
        auo,unwired-gamma-inputs = <2 9>; auo,vcom-source = "internal";
        auo,vcom-microvolt = <3600000>; auo,v1-microvolt = <9500000>; {timing()}""",
    ),
    "a070vw04_external_vcom": ("a070vw04-v3", 'auo,vcom-source = "external";'),
    "b156xw02": ("b156xw02", ""),
    "b156xw02_everything": (
        "b156xw02", f'data-mapping = "jeida-24"; rotation = <180>; {timing(1366, 768)}'
    ),
}

# Name: example, change, part of the complaint
WRONG = {
    "misspelt_compatible": ("a035vl01", 'compatible = "auo,a035vl10";', "failed to match"),
    "no_fallback": ("hyperpixel35", 'compatible = "pimoroni,hyperpixel35";', "too short"),
    "misspelt_property": ("a035vl01", "auo,hv-mod;", "auo,hv-mod"),
    "misspelt_supply": ("a035vl01", "vcc-supply = <&lcd_vdd>;", "vcc-supply"),
    "no_port": ("a035vl01", "/delete-node/ port; panel_in: unlinked { };", "'port' is a required"),
    "spi_mode_1": ("a035vl01", "/delete-property/ spi-cpol;", "spi-cpol"),
    "spi_mode_2": ("a035vl01", "/delete-property/ spi-cpha;", "spi-cpha"),
    "rotation": ("a035vl01", "rotation = <45>;", "rotation"),
    "bus_format": ("a035vl01", "bus-format = <0x2006>;", "bus-format"),
    "width": ("a035vl01", timing(hactive=640), "800 was expected"),
    "height": ("a035vl01", timing(vactive=600), "480 was expected"),
    "vcom_high": ("a035vl01", "auo,vcom-microvolt = <1920000>;", "auo,vcom-microvolt"),
    "vcom_low": ("a035vl01", "auo,vcom-microvolt = <(-1920000)>;", "auo,vcom-microvolt"),
    "gvdd_low": ("a035vl01", "auo,gvdd-microvolt = <2640000>;", "auo,gvdd-microvolt"),
    "gvss_high": ("a035vl01", "auo,gvss-microvolt = <1065000>;", "auo,gvss-microvolt"),
    "gamma_short": ("a035vl01", "auo,gamma-positive = /bits/ 8 <0 4 8>;", "too short"),
    "gamma_code": (
        "a035vl01",
        f"auo,gamma-negative = /bits/ 8 <{GAMMA.replace('13', '16')}>;",
        "maximum of 15",
    ),
    "a070vw04_no_revision": ("a070vw04-v3", 'compatible = "auo,a070vw04";', "failed to match"),
    "a070vw04_reset": ("a070vw04-v3", "reset-gpios = <&gpio 0 1>;", "reset-gpios"),
    "a070vw04_width": ("a070vw04-v4", timing(hactive=1024), "800 was expected"),
    "a070vw04_gamma": ("a070vw04-v4", "auo,unwired-gamma-inputs = <2 5>;", "5 is not one of"),
    "a070vw04_v4_vcom": ("a070vw04-v4", 'auo,vcom-source = "external";', "auo,vcom-source"),
    "a070vw04_vcom_word": ("a070vw04-v3", 'auo,vcom-source = "outside";', "'outside' is not"),
    "a070vw04_no_level": ("a070vw04-v3", 'auo,vcom-source = "internal";', "auo,vcom-microvolt"),
    "a070vw04_level_alone": ("a070vw04-v3", "auo,vcom-microvolt = <3800000>;", "vcom-microvolt"),
    "b156xw02_vesa": ("b156xw02", 'data-mapping = "vesa-24";', "'vesa-24' is not one of"),
    "b156xw02_width": ("b156xw02", timing(1360, 768), "1366 was expected"),
    "b156xw02_flip": ("b156xw02", "flip-vertical;", "flip-vertical"),
    "b156xw02_supply": ("b156xw02", "vdd-supply = <&lcd_vdd>;", "vdd-supply"),
}

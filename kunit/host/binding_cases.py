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
    "ili9322": ("ili9322", ""),
    "ili9322_serial": ("ili9322-serial", ""),
    "ili9322_bt656": ("ili9322-bt656", ""),
    "ili9322_barest_mainline_node": (
        "ili9322",
        """compatible = "dlink,dir-685-panel", "ilitek,ili9322"; /delete-property/ width-mm;
        /delete-property/ height-mm; /delete-node/ port; }; &board { panel_in: unlinked { };""",
    ),
    "ili9322_everything": (
        "ili9322",
        f"""spi-cpol; spi-cpha; spi-3wire; flip-horizontal; flip-vertical; rotation = <90>;
        bus-format = <0x1013>; ilitek,input = "parallel-rgb-aligned"; ilitek,sync-mode = "hv";
        ilitek,tv-standard = "ntsc"; ilitek,ycbcr-formula = "a"; ilitek,otp-vcom-high;
        ilitek,vreg1out-microvolt = <6000000>; ilitek,vcom-high-percent = <37>;
        ilitek,vcom-amplitude-percent = <132>; ilitek,vci1-percent = <70>;
        ilitek,vgh-factor = <5>; ilitek,vgl-factor = <5>; ilitek,pump1-divider = <8>;
        ilitek,pump2-divider = <2048>; ilitek,amplifier-current-percent = <150>;
        ilitek,gamma-current-percent = <80>; ilitek,source-current-percent = <110>;
        ilitek,frame-inversion; ilitek,invert-data; ilitek,pol-reversed; ilitek,swap-red-blue;
        ilitek,gamma-positive = /bits/ 8 <0 1 2 3 4 5 6 15>;
        ilitek,gamma-negative = /bits/ 8 <0 1 2 3 4 5 6 15>; {timing(320, 240)}""",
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
    "ili9322_no_size": ("ili9322", "/delete-property/ width-mm;", "width-mm"),
    "ili9322_input": ("ili9322", 'ilitek,input = "parallel";', "'parallel' is not one of"),
    "ili9322_sync": ("ili9322", 'ilitek,sync-mode = "none";', "'none' is not one of"),
    "ili9322_vreg": ("ili9322", "ilitek,vreg1out-microvolt = <6100000>;", "maximum of 6000000"),
    "ili9322_vcom": ("ili9322", "ilitek,vcom-high-percent = <36>;", "minimum of 37"),
    "ili9322_pump": ("ili9322", "ilitek,pump1-divider = <100>;", "100 is not one of"),
    "ili9322_gamma_short": ("ili9322", "ilitek,gamma-positive = /bits/ 8 <7 7>;", "too short"),
    "ili9322_gamma_code": (
        "ili9322", "ilitek,gamma-negative = /bits/ 8 <0 1 2 3 4 5 6 16>;", "maximum of 15"
    ),
}

# SPDX-License-Identifier: GPL-2.0-only
"""The A035VL01's cases for the shared Python tests. kunit/host/cases.py lists the tables."""

from cases import OLD_GPIOS, PANEL, QemuCase, bits, generic, supply, timing, timing_values

GAMMA = "0 4 8 11 12 17 13 14 0 4 8 19 20 47 41 36"

RIGHT = {
    "example": ("a035vl01", ""),
    "hyperpixel35": ("hyperpixel35", ""),
    "vendors_clock": ("hyperpixel35", timing()),
    "mode_0": ("a035vl01", "/delete-property/ spi-cpol; /delete-property/ spi-cpha;"),
    "too_fast": ("a035vl01", "spi-max-frequency = <50000000>;"),
    "lowest_vcom": ("a035vl01", "auo,vcom-microvolt = <(-1905000)>;"),
    "everything": (
        "a035vl01",
        f"""spi-3wire; flip-horizontal; flip-vertical; rotation = <90>; bus-format = <0x1009>;
        auo,hv-mode; auo,vcom-microvolt = <1905000>; auo,gvdd-microvolt = <6000000>;
        auo,gvss-microvolt = <105000>; auo,gamma-positive = /bits/ 8 <{GAMMA}>;
        auo,gamma-negative = /bits/ 8 <{GAMMA}>; {timing()}""",
    ),
    "generic": ("a035vl01", generic('"auo,a035vl01", "panel-dpi"')),
    "generic_hyperpixel35": (
        "hyperpixel35", 'compatible = "pimoroni,hyperpixel35", "auo,a035vl01", "simple-panel";'
    ),
    "old_gpios": ("a035vl01", OLD_GPIOS),
    "rgb565_padded": ("a035vl01", "bus-format = <0x1022>;"),
    "nvm": ("a035vl01", "auo,vcom-from-nvm; auo,gvdd-from-nvm;"),
    "vcom_nvm": ("a035vl01", "auo,vcom-from-nvm; auo,gvdd-microvolt = <4500000>;"),
    "gvdd_nvm": ("a035vl01", "auo,gvdd-from-nvm; auo,vcom-microvolt = <150000>;"),
    "de_unused": ("a035vl01", "auo,hv-mode;" + timing(extra="de-active = <0>;")),
}

WRONG = {
    "misspelt_compatible": ("a035vl01", 'compatible = "auo,a035vl10";', "failed to match"),
    "no_fallback": ("hyperpixel35", 'compatible = "pimoroni,hyperpixel35";', "too short"),
    "misspelt_property": ("a035vl01", "auo,hv-mod;", "auo,hv-mod"),
    "misspelt_supply": ("a035vl01", "vcc-supply = <&lcd_vdd>;", "vcc-supply"),
    "fallback_first": ("a035vl01", 'compatible = "panel-dpi", "auo,a035vl01";', "compatible"),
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
    "vcom_and_nvm": ("a035vl01", "auo,vcom-from-nvm; auo,vcom-microvolt = <0>;", "vcom-microvolt"),
    "gvdd_and_nvm": (
        "a035vl01", "auo,gvdd-from-nvm; auo,gvdd-microvolt = <5010000>;", "gvdd-microvolt",
    ),
    "gvss_and_nvm": (
        "a035vl01", "auo,gvdd-from-nvm; auo,gvss-microvolt = <165000>;", "gvss-microvolt",
    ),
    "gamma_short": ("a035vl01", "auo,gamma-positive = /bits/ 8 <0 4 8>;", "too short"),
    "gamma_code": (
        "a035vl01",
        f"auo,gamma-negative = /bits/ 8 <{GAMMA.replace('13', '16')}>;",
        "maximum of 15",
    ),
    "de_low": ("a035vl01", timing(extra="de-active = <0>;"), "1 was expected"),
}

TOLERATED = ["no_fallback", "misspelt_property", "misspelt_supply", "fallback_first"]

MISTAKES = {
    "compatible": (
        "a035vl01", 'compatible = "auo,a035v101";',
        f'error: {PANEL}: compatible: is "auo,a035v101"; the nearest right one is "auo,a035vl01"',
    ),
    "property": (
        "a035vl01", "auo,hv-mod;",
        f"warning: {PANEL}: auo,hv-mod: is not used by the driver; did you mean auo,hv-mode?",
    ),
    "value": ("a035vl01", "rotation = <45>;", f"error: {PANEL}: rotation: 45 is not one of"),
    "step": (
        "a035vl01", "auo,vcom-microvolt = <(-290000)>;",
        f"error: {PANEL}: auo,vcom-microvolt: is -290000, between the steps -300000 and -285000",
    ),
    "signed_value": (
        "a035vl01", "auo,vcom-microvolt = <(-1920000)>;",
        f"error: {PANEL}: auo,vcom-microvolt: is -1920000, which the binding does not allow",
    ),
    "nvm": (
        "a035vl01",
        """auo,vcom-from-nvm; auo,gvdd-from-nvm; auo,vcom-microvolt = <0>;
        auo,gvdd-microvolt = <5010000>; auo,gvss-microvolt = <165000>;""",
        f"error: {PANEL}: auo,vcom-microvolt: must be absent, because auo,vcom-from-nvm is set",
        f"error: {PANEL}: auo,gvdd-microvolt: must be absent, because auo,gvdd-from-nvm is set",
        f"error: {PANEL}: auo,gvss-microvolt: must be absent, because auo,gvdd-from-nvm is set",
    ),
    "clock": (
        "a035vl01", timing(),
        f"warning: {PANEL}/panel-timing: clock-frequency: is 32000000, outside the datasheet's"
        " 20000000 to 30000000",
    ),
    "above_the_vendors_clock": (
        "hyperpixel35", timing().replace("32000000", "32000001"),
        f"warning: {PANEL}/panel-timing: clock-frequency: is 32000001, outside the datasheet's",
    ),
    "low_supply": (
        "a035vl01", supply("lcd_vdd", 1800000),
        f"warning: {PANEL}: vdd-supply: /regulator-vdd gives 1.8 V, outside the datasheet's 3.1 to",
    ),
    "harmful_supply": (
        "a035vl01", supply("lcd_vdd", 5000000),
        f"error: {PANEL}: vdd-supply: /regulator-vdd gives 5 V, above the absolute maximum of 4.2",
    ),
}

TIMING = timing_values(27000000, 800, 50, 20, 50, 480, 3, 2, 3)
SOUND = [
    ({"compatible": "auo,a035vl01"}, TIMING),
    ({"compatible": "auo,a035vl01", "auo,hv-mode": None}, TIMING),
    ({"compatible": "pimoroni,hyperpixel35"}, {**TIMING, "clock-frequency": 32000000}),
]

# F.3: display on, and sleep in
FRAMES = (bits(0x29, 9), bits(0x10, 9))
QEMU = {
    "a035vl01": QemuCase("panel-auo-a035vl01", (800, 480), FRAMES),
    "hyperpixel35": QemuCase("panel-auo-a035vl01", (800, 480), FRAMES, upside_down=True),
}

# SPDX-License-Identifier: GPL-2.0-only
"""The B156XW02's cases for the shared Python tests. kunit/host/cases.py lists the tables."""

from cases import QemuCase, generic, timing, timing_values

FALLBACK = 'compatible = "auo,b156xw02-v3", "panel-lvds";'
NO_MAPPING = "/delete-property/ data-mapping;"
ALLWINNER = 'compatible = "allwinner,sun8i-a83t-tcon-lcd";'
ROCKCHIP = 'compatible = "rockchip,rk3288-lvds";'
STM32 = 'compatible = "st,stm32mp25-lvds";'
FLAW = "warning: /display/port/endpoint: remote-endpoint: is an output whose driver"


def on(transmitter, panel=""):
    return "b156xw02", panel + "}; &{/display} { " + transmitter


RIGHT = {
    "fallback": ("b156xw02", FALLBACK),
    "generic": (
        "b156xw02", "data-mirror;" + generic('"auo,b156xw02-v3", "panel-lvds"', 1366, 768)
    ),
    "padded": ("b156xw02", timing(1368, 768)),
    "transmitter": ("b156xw02", "bus-format = <0x1009>;"),
    "example": ("b156xw02", ""),
    "everything": (
        "b156xw02", f'data-mapping = "jeida-24"; rotation = <180>; {timing(1366, 768)}'
    ),
}

WRONG = {
    "vesa": ("b156xw02", 'data-mapping = "vesa-24";', "'vesa-24' is not one of"),
    "lvds_format": ("b156xw02", "bus-format = <0x1010>;", "4112 is not one of"),
    "width": ("b156xw02", timing(1362, 768), "1362 is not one of"),
    "half_a_size": ("b156xw02", "width-mm = <344>;", "width-mm"),
    "flip": ("b156xw02", "flip-vertical;", "flip-vertical"),
    "supply": ("b156xw02", "vdd-supply = <&lcd_vdd>;", "vdd-supply"),
}

TOLERATED = ["lvds_format", "half_a_size", "flip", "supply"]

MISTAKES = {
    "allwinner": (*on(ALLWINNER), 'warning: /board/panel: compatible: lacks "panel-lvds"'),
    "allwinner_mended": on(ALLWINNER, FALLBACK),
    "rockchip": (
        *on(ROCKCHIP, NO_MAPPING), "warning: /board/panel: data-mapping: is absent",
        'error: /display: rockchip,output: must be "lvds"', FLAW,
    ),
    "rockchip_mended": (*on(ROCKCHIP + 'rockchip,output = "lvds";'), FLAW),
    "imx": (
        *on('fsl,data-mapping = "spwg"; fsl,data-width = <24>;'),
        "error: /display: fsl,data-mapping: is VESA's",
    ),
    "imx_18_bits": on('fsl,data-mapping = "spwg"; fsl,data-width = <18>;'),
    "stm32": (*on(STM32), 'error: /board/panel: data-mapping: must be "jeida-24"', FLAW),
    "stm32_mended": (*on(STM32, 'data-mapping = "jeida-24";'), FLAW),
    "pwm": (
        "b156xw02", "}; &backlight { pwms = <&pwm 0 50000 0>;",
        "warning: /board/backlight: pwms: the period of 50000 ns is 20000 Hz, outside the"
        " datasheet's 700 to 2000 Hz",
    ),
    "duty": (
        "b156xw02", "}; &backlight { brightness-levels = <0 100>;",
        "warning: /board/backlight: brightness-levels: the lowest duty is 1 %",
    ),
}

SOUND = [
    ({"compatible": "auo,b156xw02-v3"}, timing_values(69300000, 1366, 32, 24, 10, 768, 3, 4, 31)),
]
UNCHECKED = ["vedid"]

QEMU = {
    # The board has no PWM, and no I2C bus to spare.
    "b156xw02": QemuCase("panel-auo-b156xw02", (1366, 768), edid=b"B156XW02 V3", change="""
        &{/board/panel} { /delete-property/ ddc-i2c-bus; };
        &backlight {
            compatible = "gpio-backlight";
            /delete-property/ pwms;
            /delete-property/ power-supply;
            /delete-property/ enable-gpios;
        };"""),
}

# SPDX-License-Identifier: GPL-2.0-only
"""The B156XW02's cases for the shared Python tests. kunit/host/cases.py lists the tables."""

from cases import QemuCase, timing, timing_values

RIGHT = {
    "example": ("b156xw02", ""),
    "everything": (
        "b156xw02", f'data-mapping = "jeida-24"; rotation = <180>; {timing(1366, 768)}'
    ),
}

WRONG = {
    "vesa": ("b156xw02", 'data-mapping = "vesa-24";', "'vesa-24' is not one of"),
    "width": ("b156xw02", timing(1360, 768), "1366 was expected"),
    "flip": ("b156xw02", "flip-vertical;", "flip-vertical"),
    "supply": ("b156xw02", "vdd-supply = <&lcd_vdd>;", "vdd-supply"),
}

MISTAKES = {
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

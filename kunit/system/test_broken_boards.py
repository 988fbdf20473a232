# SPDX-License-Identifier: GPL-2.0-only
"""The real kernel judges the check: a tree that stays dark gets an error, and a lit one none.

Of two claims on a pin, the kernel refuses the later. So each rival here is sure to come first.
"""

import pytest

import pi_trees
import real_socs
from socs import BOARD_FILES
from tft_panels.check.command import check
from tft_panels.devicetree import blob, overlay

SERIES = "6.12"
SABRE, EVK, CUBIE = BOARD_FILES
PI = "tft-hyperpixel35"
# In seconds. Each module's probe has run by then, and a lit board need not wait so long.
DARK_PATIENCE = 3
IN_CI = ["pwm_disabled", "reset_on_chip_select", "pin_in_two_groups", "what_the_kernel_allows"]

GUESTS = '#include "kunit/system/machines/pin-controllers.dtsi"\n'
OFF = """/ {
    off: regulator-off { compatible = "regulator-fixed"; regulator-name = "off"; };
    off_clock: clock-off { compatible = "fixed-clock"; #clock-cells = <0>; clock-frequency = <1>; };
}; &off { status = "disabled"; }; &off_clock { status = "disabled"; };"""


def disabled(label):
    return f'&{label} {{ status = "disabled"; }};'


def pins(label, *groups):
    cells = " ".join(f"&{group}" for group in groups)
    return f'&{label} {{ pinctrl-names = "default"; pinctrl-0 = <{cells}>; }};'


def hog(label, line):
    return f"&{label} {{ rival-hog {{ gpio-hog; gpios = <{line} 0>; output-high; }}; }};"


def evk_panel(properties):
    return f"&ecspi1 {{ evk_panel: panel@0 {{ {properties} }}; }};"


# name: (the board, the change, words of the error, words of the kernel's log)
DARK = {
    "pwm_disabled": (EVK, disabled("pwm1"), "pwm@2080000 is disabled", ""),
    "bus_disabled": (EVK, disabled("ecspi1"), "spi@2008000: status", ""),
    "gpio_disabled": (EVK, disabled("gpio5"), "gpio@20ac000 is disabled", ""),
    "parent_supply_disabled": (
        EVK, OFF + "&lcd_vdd { vin-supply = <&off>; };", "/regulator-off is disabled", "",
    ),
    "clock_disabled": (
        EVK, OFF + "&pwm1 { clocks = <&off_clock>, <&off_clock>; };", "/clock-off is disabled", "",
    ),
    "too_few_cells": (
        EVK, "&backlight_display { pwms = <&pwm1 0 5000000>; };", "pwms: has 2 cells",
        "#pwm-cells = 3 found 2",
    ),
    "reset_on_chip_select": (
        EVK, evk_panel("reset-gpios = <&gpio4 26 GPIO_ACTIVE_LOW>;"), "so does cs-gpios",
        "cannot get reset-gpios",
    ),
    "reset_on_a_supplys_line": (
        EVK, evk_panel("reset-gpios = <&gpio4 21 GPIO_ACTIVE_LOW>;"), "of /regulator-lcd-vdd",
        "cannot get reset-gpios",
    ),
    "pad_in_two_groups": (
        EVK, pins("lcd_vdd", "pinctrl_ecspi1"), "by the group ecspi1grp", "already requested",
    ),

    "crtc_disabled": (SABRE, disabled("ipu1"), "ipu@2400000: status", ""),
    "line_hogged": (SABRE, hog("gpio4", 22), "rival-hog", "failed to acquire enable GPIO"),
    "pwm_taken": (
        SABRE, '&backlight_lcd { status = "okay"; pwms = <&pwm4 0 5000000 0>; };',
        "so does pwms of /backlight-lcd", "unable to request PWM",
    ),

    "pin_in_two_groups": (
        CUBIE, '&pio { rival: rival { pins = "PD5"; function = "gpio_in"; }; };'
        + pins("uart0", "uart0_pb_pins", "rival"), "claims PD5", "pin PD5 already requested",
    ),
    "engine_disabled": (CUBIE, disabled("de"), "/display-engine: status", ""),
    "other_tcons_backend_disabled": (
        CUBIE, disabled("be1"), "display-backend@1e40000: status", "Couldn't find matching engine",
    ),
    "bank_supply_disabled": (
        CUBIE, OFF + "&pio { vcc-pd-supply = <&off>; };", "vcc-pd-supply: /regulator-off", "",
    ),

    "serial_port_on_dpi": (
        PI, pins("uart0", "uart0_gpio14"), "GPIO 14, GPIO 15", "pin gpio14 already requested",
    ),
    "vc4_disabled": (PI, disabled("vc4"), "/soc/gpu: status", ""),

    "stm32_is_strict": (
        EVK, GUESTS + evk_panel("reset-gpios = <&stm32_gpioa 3 GPIO_ACTIVE_LOW>;")
        + pins("evk_panel", "stm32_pa3"), "PA3", "pin PA3 already requested",
    ),
    "rockchip_pin_in_two_groups": (
        EVK, GUESTS + evk_panel("") + pins("evk_panel", "rockchip_1d0")
        + pins("lcd_vdd", "rockchip_1d0_gpio"), "GPIO1_D0", "already requested",
    ),
    "rockchip_group_never_parsed": (
        EVK, GUESTS + "&rockchip { flat: flat { rockchip,pins = <1 25 1 &no_bias>; }; };"
        + pins("lcd_vdd", "flat"), "move flat into", "unable to find group for node flat",
    ),
    "am335x_pad_in_two_groups": (
        EVK, GUESTS + evk_panel("") + pins("evk_panel", "am335x_a0")
        + pins("lcd_vdd", "am335x_a0_gpio"), "pad 40", "already requested",
    ),
}

# name: (the board, the change, words of each warning)
LIT = {
    "what_the_kernel_allows": (
        EVK, OFF + hog("gpio4", 21) + pins("pwm1", "pinctrl_pwm1", "pinctrl_pwm1") + evk_panel(
            "power-supply = <&off>; enable-gpios = <&gpio4 26 0>;"
            "reset-gpios = <&gpio3 5 GPIO_ACTIVE_LOW>;"
        ) + """
        &lcd_vled { gpios = <&gpio4 21 0>; };
        &backlight_display { pwms = <&pwm1 0 5000000 0 1>; unread-supply = <&off>; };
        &uart1 { pinctrl-names = "default", "sleep"; pinctrl-1 = <&pinctrl_ecspi1>; };""",
        "power-supply: /regulator-off", "pwms: has 4 cells", "so does cs-gpios",
        "by the group lcdifdatgrp", "rival-hog", "rival-hog",
    ),
    "other_ipu_disabled": (SABRE, disabled("ipu2"), "hactive"),
    "a10_is_not_strict": (
        CUBIE, OFF + disabled("fe0") + "&pio { vcc-pe-supply = <&off>; };"
        "&lcd_vgl { gpios = <&pio 3 5 0>; }; &lcd_vgh { gpios = <&pio 8 4 0>; };",
        "PD5", "not in the panel's order",
    ),
    "pi_is_not_strict": (PI, hog("gpio", 5), "GPIO 5"),
    "guest_controllers": (
        EVK, GUESTS + evk_panel("reset-gpios = <&stm32_gpioa 4 GPIO_ACTIVE_LOW>;")
        + pins("evk_panel", "stm32_pa3", "rockchip_1d0", "am335x_a0"),
    ),
}


def each(cases):
    return pytest.mark.parametrize("name", [
        pytest.param(name, marks=[pytest.mark.slow] * (name not in IN_CI)) for name in cases
    ])


def changed(board, change):
    """Returns the output's name, and the tree."""
    if board != PI:
        output, path = BOARD_FILES[board], f"dt-bindings/boards/{board}"
        return output, blob.parse(real_socs.compile_board(SERIES, output, path, change))
    # Mainline's tree enables both I2C buses, which have pins of the DPI.
    base = real_socs.compile_board(SERIES, "rpi4-rgb", "kunit/system/machines/raspberrypi.dts",
                                   disabled("i2c0") + disabled("i2c1") + change)
    return "rpi4-rgb", overlay.apply(pi_trees.with_parameters(PI, "touch=off"), blob.parse(base))


def boot(name, board, change, **options):
    output, tree = changed(board, change)
    run = real_socs.boot(SERIES, output, name, tree, **options)
    return run, list(map(str, check([run.panel])[0]))


@each(DARK)
def test_a_dark_tree_gets_an_error(name):
    board, change, error, logged = DARK[name]
    run, findings = boot(name, board, change, patience=DARK_PATIENCE)
    assert run.state("lit").get("state") != "lit", run.folder
    assert logged in run.guest.log, run.folder
    assert any(text.startswith("error") and error in text for text in findings), findings


@each(LIT)
def test_a_lit_tree_gets_no_error(name):
    board, change, *warnings = LIT[name]
    run, findings = boot(name, board, change)
    assert run.state("relit").get("state") == "lit", run.folder
    assert [text.partition(":")[0] for text in findings] == ["warning"] * len(warnings), findings
    assert [words for words in warnings if words not in "\n".join(findings)] == [], findings

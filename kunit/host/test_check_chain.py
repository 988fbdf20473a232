# SPDX-License-Identifier: GPL-2.0-only
"""The check follows all that a panel depends on, and reports the first break in each chain."""

import pytest

from tft_panels.check.providers import check_providers, dependencies_of
from trees import panel_in

BOARD = """/dts-v1/;
/ {
    model = "test";
    soc: soc {
        osc: osc { #clock-cells = <0>; };
        ccu: ccu { #clock-cells = <1>; clocks = <&osc>; };
        pinctrl: pinctrl { compatible = "acme,pinctrl"; lcd { pins: pins { }; }; };
        gpio: gpio { gpio-controller; #gpio-cells = <2>; };
        domain: domain { #power-domain-cells = <0>; };
        timer: timer { pwm: pwm { #pwm-cells = <3>; clocks = <&ccu 1>; }; };
        i2c: i2c { pmic: pmic { in-supply = <&main>; regulators { ldo: ldo { }; }; }; };
        crtc: crtc {
            power-domains = <&domain>;
            port { a: endpoint { remote-endpoint = <&b>; }; };
        };
        spi: spi {
            pinctrl-0 = <&pins>;
            panel: panel@0 {
                compatible = "auo,a035vl01";
                vdd-supply = <&vdd>;
                backlight = <&light>;
                port { d: endpoint { remote-endpoint = <&c>; }; };
            };
        };
    };
    bridge: bridge {
        in: port@0 { reg = <0>; b: endpoint { remote-endpoint = <&a>; }; };
        port@1 { reg = <1>; c: endpoint { remote-endpoint = <&d>; }; };
    };
    main: main { };
    off: off { status = "disabled"; #clock-cells = <0>; #gpio-cells = <2>; };
    vdd: vdd { compatible = "regulator-fixed"; gpio = <&gpio 1 1>; vin-supply = <&ldo>; };
    light: light { compatible = "pwm-backlight"; pwms = <&pwm 0 1000000 0>; };
};
"""
OVERLAY = """/dts-v1/; /plugin/;
&{/} { light: light { compatible = "pwm-backlight"; pwms = <&pwm 0 1000000>; }; };
&spi { panel@0 { compatible = "auo,a035vl01"; backlight = <&light>; vdd-supply = <&vdd>; }; };
"""
SECOND_CRTC = """/ { other: other { port { e: endpoint { remote-endpoint = <&f>; }; }; }; };
    &in { f: endpoint@1 { remote-endpoint = <&e>; }; };"""


def off(*labels):
    return "".join(f'&{label} {{ status = "disabled"; }};' for label in labels)


def made_of(crtc, master):
    return (f'&crtc {{ compatible = "{crtc}"; }};'
            f'/ {{ master {{ compatible = "{master}"; status = "disabled"; }}; }};')


# A change to BOARD, and the start of each finding
CASES = {
    "right": ("",),
    "bus": (off("spi"), "error: /soc/spi: status: is not okay, so the panel gets no driver"),
    "one_cause": (off("soc"), "error: /soc: status: is not okay, so the panel gets no driver"),
    "panel": (off("panel", "pwm"), "warning: /soc/spi/panel@0: status:"),
    "pwm": (off("pwm"), "error: /light: pwms: /soc/timer/pwm is disabled"),
    "pwms_parent": (off("timer"), "error: /light: pwms: /soc/timer/pwm is in the disabled /soc/ti"),
    "first_only": (off("light", "pwm"), "error: /soc/spi/panel@0: backlight: /light is disabled"),
    "clock": (off("ccu"), "error: /soc/timer/pwm: clocks: /soc/ccu is disabled"),
    "clocks_parent": (off("osc"),),
    "gpio": (off("gpio"), "error: /vdd: gpio: /soc/gpio is disabled"),
    "pmics_bus": (off("i2c"), "error: /vdd: vin-supply: /soc/i2c/pmic/regulators/ldo is in the"),
    "pmics_only_input": (off("main"), "error: /soc/i2c/pmic: in-supply: /main is disabled"),
    "one_of_a_pmics_inputs": ("&pmic { in2-supply = <&off>; };",
                              "warning: /soc/i2c/pmic: in2-supply: /off is disabled, so the panel"
                              " may wait"),
    "pin_controller": (off("pinctrl"), "error: /soc/spi: pinctrl-0: /soc/pinctrl is disabled"),
    "pin_groups_status": (off("pins"),),
    "group_at_the_root": ("&spi { pinctrl-0 = <&main>; };",
                          "error: /soc/spi: pinctrl-0: refers to /main, which is in no pin"),
    "no_group": ("&spi { pinctrl-0 = <0x777>; };", "error: /soc/spi: pinctrl-0: refers to no node"),
    "empty_state": ("&spi { pinctrl-0 = <>; };",),
    "power_domain": (off("domain"), "error: /soc/crtc: power-domains: /soc/domain is disabled"),
    "interrupt": ("&pmic { interrupt-parent = <&off>; interrupts = <1>; };",
                  "error: /soc/i2c/pmic: interrupt-parent: /off is disabled"),
    "unread": ("&vdd { enable-gpios = <&off 0 0>; }; &panel { x-supply = <&off>; };"
               "&gpio { snps,nr-gpios = <32>; ti,wake-gpio = <0x777>; };",),
    "circle": ("&main { vin-supply = <&vdd>; };",),
    "optional": ("&panel { power-supply = <&off>; };", "warning: /soc/spi/panel@0: power-supply:"),
    "behind_optional": ("/ { sw: sw { vin-supply = <&off>; }; }; &panel { power-supply = <&sw>; };",
                        "error: /sw: vin-supply: /off is disabled"),
    "in_disabled_optional": ("&off { sw: sw { }; }; &panel { power-supply = <&sw>; };",
                             "error: /soc/spi/panel@0: power-supply: /off/sw is in the disabled"),

    "few_cells": ("&light { pwms = <&pwm 0 1000000>; };",
                  "error: /light: pwms: has 2 cells after /soc/timer/pwm, whose #pwm-cells is 3"),
    "spare_cell": ("&pwm { #pwm-cells = <2>; };", "warning: /light: pwms: has 3 cells after"),
    "short_second_clock": ('&pwm { clocks = <&osc>, <&ccu>; clock-names = "a", "b"; };',
                           "error: /soc/timer/pwm: clocks: has 0 cells after /soc/ccu"),
    "spare_clock_cell": ("&pwm { clocks = <&osc 0x777>; };", "warning: /soc/timer/pwm: clocks:"),
    "short_chip_select": ("&spi { cs-gpios = <0>, <&gpio 2 1>, <&gpio 3>; };",
                          "error: /soc/spi: cs-gpios: has 1 cell after /soc/gpio"),
    "short_reset": ("&panel { reset-gpios = <&gpio 2>; };", "error: /soc/spi/panel@0: reset-gpios"),
    "short_enable": ("&panel { enable-gpios = <&gpio 2>; };", "warning: /soc/spi/panel@0: enable"),
    "no_provider": ("&light { pwms = <&timer 0 1000000 0>; };",
                    "error: /light: pwms: refers to /soc/timer, which has no #pwm-cells"),
    "path_for_label": ("&vdd { vin-supply = &main; };", "warning: /vdd: vin-supply: refers to no"),

    "bridge": (off("bridge", "crtc"), "error: /bridge: status: is not okay, so no video"),
    "crtc": (off("crtc"), "error: /soc/crtc: status: is not okay, so no video"),
    "either_crtc": (SECOND_CRTC + off("crtc"),),
    "neither_crtc": (SECOND_CRTC + off("crtc", "other"), "error: /soc/crtc: status:"),
    "one_way": ("&a { /delete-property/ remote-endpoint; };",
                "error: /soc/crtc/port/endpoint: remote-endpoint: does not refer back to /bri"),
    "other_output": ('&bridge { compatible = "renesas,du-r8a7791"; };' + off("crtc"),),
    "engine": (made_of("allwinner,sun7i-a20-tcon0", "allwinner,sun7i-a20-display-engine"),
               "error: /master: status:"),
    "tcons_own_engine": ('&bridge { compatible = "allwinner,sun4i-a10-tcon"; };' + SECOND_CRTC
                         + "&f { reg = <1>; };" + off("crtc"), "error: /soc/crtc: status:"),
    "other_socs_master": (made_of("st,stm32-ltdc", "rockchip,display-subsystem"),),
    "pi_firmwares_base": (made_of("brcm,bcm2835-dpi", "brcm,bcm2711-vc5")
                          + "/ { __overrides__ { }; };", "warning: /master: status:"),
}


def found(text):
    panel = panel_in(text)
    return list(map(str, check_providers(panel, dependencies_of(panel))))


@pytest.mark.parametrize("name", CASES)
def test_finds(name):
    change, *starts = CASES[name]
    texts = found(BOARD + change)
    assert len(texts) == len(starts), texts
    assert [text[:len(start)] for text, start in zip(texts, starts)] == starts


def test_gives_the_chain():
    (text,) = found(BOARD + off("ccu"))
    assert text.endswith("(/soc/spi/panel@0 -> /light -> /soc/timer/pwm -> /soc/ccu)")


@pytest.mark.parametrize("change, count", [
    ("", 0), (off("pwm"), 1), ("&pwm { #pwm-cells = <3>; };", 1), ("&pwm { #pwm-cells = <2>; };", 0)
], ids=["unknown", "disabled", "wrong_count", "right_count"])
def test_an_overlay_is_judged_by_what_it_shows(change, count):
    assert [text[:19] for text in found(OVERLAY + change)] == ["error: /light: pwms"] * count

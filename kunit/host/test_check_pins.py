# SPDX-License-Identifier: GPL-2.0-only
"""The check finds two claims on a pin that a panel needs, and knows which the kernel allows."""

import re

import pytest

from tft_panels.check.checks import check_part
from tft_panels.devicetree import pin_controllers
from tft_panels.devicetree.tree import Node
from tft_panels.project import KERNEL_SOURCE
from trees import panel_in

BANK = "gpio-controller; #gpio-cells = <2>;"
BOARD = f"""/dts-v1/;
/ {{
    model = "test";
    pinctrl: pinctrl {{ compatible = "brcm,bcm2711-gpio"; {BANK} }};
    gpio: gpio {{ {BANK} }};
    pwm: pwm {{ #pwm-cells = <3>; }};
    vdd: vdd {{ compatible = "regulator-fixed"; gpio = <&gpio 1 1>; }};
    vgh: vgh {{ compatible = "regulator-fixed"; gpio = <&gpio 2 1>; }};
    light: light {{
        compatible = "pwm-backlight";
        pwms = <&pwm 0 1000000 0>;
        enable-gpios = <&gpio 3 0>;
    }};
    rival: rival {{ compatible = "acme,rival"; }};
    crtc: crtc {{ port {{ out: endpoint {{ remote-endpoint = <&in>; }}; }}; }};
    spi: spi {{
        cs-gpios = <0>, <&gpio 4 1>;
        panel: panel@0 {{
            compatible = "auo,a070vw04-v4";
            vdd-supply = <&vdd>;
            vgh-supply = <&vgh>;
            backlight = <&light>;
            port {{ in: endpoint {{ remote-endpoint = <&out>; }}; }};
        }};
    }};
}};
"""
GROUP = "&pinctrl { group: group { brcm,pins = <7 8>; brcm,function = <6>; }; };"
REGULATOR = '&rival { compatible = "regulator-fixed"; %s };'


def uses(label, group="group", state="default"):
    return f'&{label} {{ pinctrl-names = "{state}"; pinctrl-0 = <&{group}>; }};'


def hog(name, line):
    return f"&gpio {{ {name} {{ gpio-hog; gpios = <9 0>, <{line} 0>; input; }}; }};"


# A change to BOARD, and the level, node and property of each finding
CASES = {
    "right": ("",),
    "led": ("&rival { led { gpios = <&gpio 3 0>; }; };", "error light enable-gpios"),
    "second_entry": ("&rival { row-gpios = <&gpio 8 0 &gpio 4 0>; };", "error spi cs-gpios"),
    "disabled": ('&rival { status = "disabled"; led { gpios = <&gpio 3 0>; }; };',),
    "no_driver": ("/ { stray { gpios = <&gpio 3 0>; }; };", "warning light enable-gpios"),
    "elsewhere": ("&rival { a-gpios = <&gpio 8 0>; b-gpios = <&gpio 8 0>; };",),
    "other_controller": ("&rival { gpios = <&pinctrl 3 0>; };",),
    "both_needed": ("&crtc { powerdown-gpios = <&gpio 4 0>; };", "error spi cs-gpios"),
    "one_node": ("&spi { sck-gpios = <&gpio 4 0>; };", "error spi cs-gpios"),
    "its_user": ("&spi { flash@1 { compatible = \"a\"; wp-gpios = <&gpio 4 0>; }; };",
                 "warning spi cs-gpios"),
    "unread": ("&panel { reset-gpios = <&gpio 4 1>; }; &vdd { enable-gpios = <&gpio 4 0>; };",),
    "bus_recovery": ("&rival { reg = <1>; scl-gpios = <&gpio 4 0>; };",),
    "optional": ("&panel { enable-gpios = <&gpio 3 0>; };", "warning panel@0 enable-gpios"),
    "optional_first": ("&panel { enable-gpios = <&gpio 8 0>; }; &crtc { gpios = <&gpio 8 0>; };",
                       "error crtc gpios"),
    "hog": (hog("a", 3), "error light enable-gpios"),
    "hog_elsewhere": (hog("a", 8) + "&rival { gpios = <&gpio 8 0>; };",),
    "two_hogs": (hog("a", 7) + hog("b", 8), "error a gpios"),
    "pwm": ("&rival { pwms = <&pwm 0 5 0>; };", "error light pwms"),
    "other_channel": ("&rival { pwms = <&pwm 1 5 0>; };",),

    "regulators": (REGULATOR % "gpio = <&gpio 1 1>; regulator-always-on;",),
    "logic_rails": (REGULATOR % "gpio = <&gpio 1 1>;" + "&panel { gvcc-supply = <&rival>; };",),
    "out_of_order": ("&vgh { gpio = <&gpio 1 1>; };", "warning vdd gpio"),
    "always_first": (REGULATOR % "gpio = <&gpio 2 1>; regulator-always-on;", "warning vgh gpio"),
    "regulator_keeps_its_line": ("&rival { gpios = <&gpio 1 0>; };", "warning vdd gpio"),
    "regulator_takes_a_line": ("&vdd { gpio = <&gpio 3 1>; };", "error light enable-gpios"),

    "group": (GROUP + uses("crtc") + uses("rival"), "error crtc pinctrl-0"),
    "group_twice": (GROUP + uses("crtc", "group &group"),),
    "sleep_state": (GROUP + uses("crtc") + uses("rival", state="sleep"),),
    "second_state": (GROUP + uses("crtc") + '&rival { pinctrl-names = "idle", "default";'
                     " pinctrl-0; pinctrl-1 = <&group>; };", "error crtc pinctrl-0"),
    "hogged_group": (GROUP + uses("crtc") + uses("pinctrl"), "error crtc pinctrl-0"),
    "only_a_pull": (GROUP + "&pinctrl { pull: pull { brcm,pins = <7>; brcm,pull = <1>; }; };"
                    + uses("crtc") + uses("rival", "pull"),),
    "own_gpio": (GROUP + uses("spi") + "&spi { cs-gpios = <&pinctrl 8 1>; };",),
}

# The controller, what else it has, a group with one pin in a function and as a GPIO, that
# pin's GPIO, its name, and the level of a GPIO on the function
SOCS = {
    "pi": ("brcm,bcm2835-gpio", "", "brcm,pins = <7>; brcm,function = <%s>;", (4, 1),
           "&pinctrl 7", "GPIO 7", "warning"),
    "pi5": ("raspberrypi,rp1-gpio", "", 'a { pins = "gpio7"; function = "%s"; };', ("dpi", "gpio"),
            "&pinctrl 7", "GPIO 7", "warning"),
    "imx6": ("fsl,imx6q-iomuxc", "&gpio { gpio-ranges = <&pinctrl 0 9 2>, <&pinctrl 6 20 4>; };",
             "fsl,pins = <0x54 0x368 0 %s 0 0x10>;", (0, 5), "&gpio 7", "pad 21", "warning"),
    "stm32": ("st,stm32mp157-pinctrl",
              f'&pinctrl {{ e: e {{ {BANK} st,bank-name = "GPIOE"; }}; }};',
              "a { pinmux = <%s>; };", (0x460f, 0x4600), "&e 6", "PE6", "error"),
    "a20": ("allwinner,sun7i-a20-pinctrl", "&pinctrl { #gpio-cells = <3>; };",
            'pins = "PD5"; function = "%s";', ("lcd0", "gpio_out"), "&pinctrl 3 5", "PD5",
            "warning"),
    "a64": ("allwinner,sun50i-a64-r-pinctrl", "&pinctrl { #gpio-cells = <3>; };",
            'pins = "PL5"; function = "%s";', ("s_pwm", "gpio_out"), "&pinctrl 0 5", "PL5",
            "error"),
    "rockchip": ("rockchip,px30-pinctrl", f"&pinctrl {{ a {{ {BANK} }}; b: b {{ {BANK} }}; }};",
                 "rockchip,pins = <1 10 %s 0>;", (2, 0), "&b 10", "GPIO1_B2", "warning"),
    "am335x": ("pinctrl-single", "&gpio { gpio-ranges = <&pinctrl 6 40 16>; };",
               "pinctrl-single,pins = <0xa4 %s>;", ("8 0", "0xf 0"), "&gpio 7", "pad 41",
               "warning"),
}


def found(text):
    return [finding for finding in check_part(panel_in(text)) if finding.text.startswith("claims")]


@pytest.mark.parametrize("name", CASES)
def test_finds(name):
    change, *expected = CASES[name]
    assert [f"{finding.level} {finding.node.name} {finding.name}"
            for finding in found(BOARD + change)] == expected


def test_names_both_claimants():
    (finding,) = found(BOARD + GROUP + uses("pwm") + uses("rival"))
    assert re.fullmatch(r"error: /pwm: pinctrl-0: claims GPIO 7, GPIO 8 by the group group, and so"
                        r" does pinctrl-0 of /rival .* \(/spi/panel@0 -> /light -> /pwm\)",
                        str(finding))


@pytest.mark.parametrize("soc", SOCS)
def test_knows_the_pins_of(soc):
    compatible, more, group, (function, as_gpio), gpio, name, level = SOCS[soc]
    board = BOARD + more + uses("crtc") + f"""&pinctrl {{ compatible = "{compatible}";
        lcd {{ group: group {{ {group % function} }}; plain: plain {{ {group % as_gpio} }}; }};
    }};"""
    take = f"&rival {{ gpios = <{gpio} 0>; }};"

    def levels(change):
        findings = found(board + change)
        assert all(name in finding.text for finding in findings)
        return [finding.level for finding in findings]

    assert levels(uses("rival", "plain")) == ["error"]
    assert levels(take) == [level]
    assert levels(take + uses("crtc", "plain")) == ["error"] * (level == "error")


@pytest.mark.parametrize("change, levels", [
    ("&spi { cs-gpios = <&gpio 8 1>, <&gpio 7 1>; };", []),
    ("&spi { cs-gpios = <&gpio 8 1>, <&gpio 5 1>; };", ["error"]),
    ("&uart { rts-gpios = <&gpio 5 1>; };", ["warning"]),
    ('&uart { rts-gpios = <&gpio 5 1>; status = "okay"; };', ["error"]),
    (GROUP + uses("spi") + uses("uart") + '&uart { status = "okay"; };', ["error"]),
], ids=["apart", "chip_select", "may_be_disabled", "enabled", "group"])
def test_an_overlay_is_judged_by_what_it_shows(change, levels):
    overlay = """/dts-v1/; /plugin/;
        &spi { panel@0 { compatible = "auo,a035vl01"; reset-gpios = <&gpio 5 1>; }; };"""
    assert [finding.level for finding in found(overlay + change)] == levels


def test_allwinners_strict_controllers_are_the_kernels():
    controller, wrong, count = Node(), [], 0
    for path in (KERNEL_SOURCE / "drivers/pinctrl/sunxi").glob("pinctrl-sun*.c"):
        text = path.read_text()
        for name in re.findall(r'\.compatible = "(.*?)"', text):
            controller.put("compatible", name)
            count += 1
            is_lax = re.search(r"disable_strict_mode = true", text)
            wrong += [name] * (pin_controllers.is_strict(controller) == bool(is_lax))
    assert count > 25 and wrong == []

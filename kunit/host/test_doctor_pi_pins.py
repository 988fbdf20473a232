# SPDX-License-Identifier: GPL-2.0-only
"""doctor applies the boot partition's overlays, and names the line that takes a panel's pin."""

import random
import struct
from functools import lru_cache

import pytest

from pi_trees import BOARDS, OVERLAYS, TREE, installed_blob, with_parameters
from tft_panels.devicetree import blob, compiler, overlay
from tft_panels.devicetree.tree import Node
from tft_panels.doctor import config_txt, pi_blob, pi_firmware, pi_parameters, raspberrypi

A070VW04, HYPERPIXEL = OVERLAYS
DEFAULT = 'pinctrl-names = "default"; pinctrl-0 = '
BASE = TREE % (*BOARDS["pi4"], "brcm,bcm2835-dpi") + f"""
&gpio {{ spi_pins: spi {{ brcm,pins = <9 10 11>; brcm,function = <4>; }}; }};
/ {{
    spi0: bus {{ compatible = "a"; reg = <0>; status = "disabled"; {DEFAULT}<&spi_pins>; }};
    vc4: gpu {{ compatible = "brcm,bcm2711-vc5"; status = "disabled"; }};
    leds {{ compatible = "gpio-leds"; act: act {{ gpios = <&gpio 42 0>; }}; }};
    __overrides__ {{ spi = <&spi0>, "status"; act_led_gpio = <&act>, "gpios:4"; }};
}};"""
FILES = {
    "vc4-kms-v3d": '&vc4 { status = "okay"; };',
    "button": """&{/} { key: key@0 { compatible = "gpio-keys"; gpios = <&gpio 27 1>; }; };
        / { __overrides__ { at = <&key>, "gpios:4", <&key>, "reg:0"; }; };""",
    "hog": "&gpio { hog { gpio-hog; gpios = <5 0>; input; }; };",
    "can": '&spi0 { status = "okay"; };',
    "no-spi": '&spi0 { status = "disabled"; };',
    "vga": f"&dpi {{ {DEFAULT}<&spi_pins>; }};",
    "old-dpi": f"&vc4 {{ {DEFAULT}<&spi_pins>; }};",
    "lamp": '&{/} { backlight { compatible = "gpio-backlight"; gpios = <&gpio 18 0>; }; };',
    "w1-gpio": '&{/} { w1 { compatible = "w1-gpio"; gpios = <&gpio 40 0>; }; };',
    "gpio-fan": '&missing { status = "okay"; };',
    "overlay_map": """/ { old-button { renamed = "button,at=6"; }; uart0-pi5 { bcm2712; };
        fork { bcm2835 = "can"; bcm2711 = "hog"; }; button { bcm2711; }; };""",
}


@lru_cache(maxsize=None)
def compiled(text):
    return compiler.compile_text(text, "--symbols")


def file_of(name):
    return compiled(f"/dts-v1/; /plugin/; {FILES[name]}")


def booted(*others, ours=HYPERPIXEL, change=""):
    tree = overlay.apply(with_parameters(ours, ""), blob.parse(compiled(BASE + change)))
    for name in ("vc4-kms-v3d", *others):
        overlay.apply(blob.parse(file_of(name)), tree)
    return tree


@pytest.fixture
def doctor(tmp_path, monkeypatch):
    """The text starts at line 3. Returns each finding on pins, without the words that all have."""
    monkeypatch.setattr(config_txt, "FOLDERS", [tmp_path])
    (tmp_path / "overlays").mkdir()
    for name in FILES:
        (tmp_path / f"overlays/{name}.dtb{'o' * (name != 'overlay_map')}").write_bytes(
            file_of(name))
    path = tmp_path / "config.txt"

    def run(text, tree, ours=HYPERPIXEL):
        path.write_text(f"dtoverlay=vc4-kms-v3d\ndtoverlay={ours}\n{text}")
        return [f"{found.severity} {found.message} | {found.remedy}".replace(f"{path}:", "")
                .replace("the overlay ", "").replace(", which the panel needs", "")
                for found in raspberrypi.findings(tree, path) if found.link == "pins"]

    return run


def assert_start(lines, *starts):
    assert [line[:len(start)] for line, start in zip(lines, starts)] == list(starts), lines
    assert len(lines) == len(starts), lines


LINES = {
    "clock": ("dtoverlay=button", "fault 3: button takes GPIO 27 | remove that line"),
    "free_pin": ("dtoverlay=button,at=40",),
    "later_parameter": ("dtoverlay=button\ndtparam=at=19", "fault 3: button takes GPIO 19 |"),
    "twice": ("dtoverlay=button,at=26\ndtoverlay=button,at=40", "fault 3: button takes GPIO 26 |"),
    "touch": ("dtoverlay=button,at=11", "warning 3: button takes GPIO 11, which touch needs"),
    "touch_off": ("dtparam=touch=off\ndtoverlay=button,at=11",),
    "filter": ("[gpio4=1]\ndtoverlay=button", "warning 4: button may take GPIO 27"),
    "hog": ("dtoverlay=hog", "fault 3: hog takes GPIO 5 |"),
    "base_parameter": ("dtparam=act_led_gpio=19",
                       "fault 3: act_led_gpio takes GPIO 19 | remove act_led_gpio there"),
    "corrected": ("dtparam=act_led_gpio=19,spi=on\ndtparam=act_led_gpio=47,spi=off",),
    "both_enable": ("dtparam=spi=on\ndtoverlay=can", "fault 3: SPI takes GPIO 9 | set spi=off",
                    "fault 4: can takes GPIO 9 |"),
    "enabled_again": ("dtparam=spi\ndtparam=spi=off\ndtoverlay=can", "fault 5: can takes"),
    "disabled_later": ("dtparam=spi\ndtoverlay=no-spi",),
    "through_an_overlay": ("dtoverlay=w1-gpio,spi=on", "fault 3: SPI takes"),
    "our_output": ("dtoverlay=vga", "fault 3: vga takes GPIO 9 |"),
    "our_controller": ("dtoverlay=old-dpi", "fault 3: old-dpi takes GPIO 9 |"),
    "our_nodes_name": ("dtoverlay=lamp", "fault 3: lamp takes GPIO 18 |"),
    "renamed": ("dtoverlay=old-button", "fault 3: old-button takes GPIO 6 |"),
    "by_soc": ("dtoverlay=fork", "fault 3: fork takes GPIO 5 |"),
    "file_before_table": ("dtoverlay=w1-gpio",),
    "refused": ("dtoverlay=uart0-pi5\ndtoverlay=gpio-fan",),
}


@pytest.mark.parametrize("name", LINES)
def test_before_the_reboot(name, doctor):
    text, *starts = LINES[name]
    assert_start(doctor(text, booted()), *starts)


@pytest.mark.parametrize("ours", OVERLAYS)
def test_after_the_reboot(ours, doctor):
    tree = booted("button", ours=ours)
    assert_start(doctor("[gpio4=1]\ndtoverlay=button", tree, ours),
                 "fault 4: button takes GPIO 27 |")
    stale = "fault in the booted tree, /key@0 takes GPIO 27 | reboot if config.txt has changed"
    assert_start(doctor("dtoverlay=button,at=40", tree, ours), stale)
    del tree.children["__symbols__"]
    assert_start(doctor("dtoverlay=button", tree, ours), stale)


def test_an_edited_overlay_has_its_own_pins(doctor):
    tree = booted("can")
    del tree.children["i2c-touch"]
    tree.find("backlight").put("gpios", tree.find("soc/gpio"), 41, 0)
    tree.find("soc/gpio/dpi-18bit-cpadhi-gpio0").put("brcm,pins", 0)
    tree.find("spi/panel").put("vdd-supply", tree.at("bus/regulator"))
    assert_start(doctor("dtparam=spi=on,touch=off\ndtoverlay=button,at=19\ndtoverlay=button,at=41",
                        tree), "fault 5: button takes GPIO 41 |")


def test_a_custom_overlay(doctor):
    """The kernel lets a hog have a pin of the DPI's, which this board may not connect."""
    assert_start(doctor("dtoverlay=button\ndtoverlay=hog", booted("button", "hog"), "mine"),
                 "fault 3: button takes GPIO 27 |", "warning 4: hog takes GPIO 5 |")
    assert doctor("dtoverlay=button,at=5", booted(), "mine") == []


def test_a_boot_partition_on_another_machine(doctor, tmp_path):
    assert doctor("dtoverlay=button", None) == []
    (tmp_path / pi_firmware.STAND_IN).write_bytes(compiled(BASE))
    assert_start(doctor("dtoverlay=button\ndtoverlay=uart0-pi5", None),
                 "fault 3: button takes GPIO 27 |", "fault 4: uart0-pi5 takes GPIO 14, 15 |")


def test_a_copy_of_config_txt_on_the_board(doctor, tmp_path):
    copy = tmp_path / "home/copy.txt"
    copy.parent.mkdir()
    copy.write_text(f"dtoverlay=hog\ndtoverlay={HYPERPIXEL}")
    (finding,) = raspberrypi.findings(booted(), copy)
    assert finding.message.startswith(f"{copy}:1: the overlay hog takes GPIO 5,")


@pytest.mark.parametrize("text, starts", [
    ("dtoverlay=gpio-key,gpio=27,keycode=116", ["fault 3: gpio-key takes GPIO 27 |"]),
    ("dtoverlay=gpio-led", ["fault 3: gpio-led takes GPIO 19 |"]),
    ("dtparam=pwr_led_gpio=26", ["fault 3: pwr_led_gpio takes GPIO 26 |"]),
    ("dtoverlay=mine,reset_pin=18,speed=4", ["warning 3: mine may take GPIO 18 |"]),
    ("dtoverlay=gpio-led,gpio=42\ndtoverlay=mine,gpio_pull=2,int_pin=off", []),
], ids=["button", "default", "base", "unknown", "harmless"])
def test_config_txt_alone(text, starts, doctor):
    assert_start(doctor(text, None), *starts)


def cells(*values):
    return struct.pack(f">{len(values)}I", *values)


@pytest.mark.parametrize("target, value, expected", [
    (b"a:4\0", "0x10", cells(1, 16)), (b"a:12\0", "on", cells(1, 2, 0, 1)),
    (b"a.1\0", "3", cells(0x30001, 2)), (b"a#0\0", "3", cells(0, 3)),
    (b"a:0=7\0", "3", cells(7, 2)), (b"a:0=\0" + cells(9), "3", cells(9, 2)),
    (b"a\0", "x", b"x\0"), (b"a=y\0", "x", b"y\0"), (b"a=\0/path\0", "x", b"/path\0"),
    (b"a[\0", "0a:0b", b"\n\v"), (b"a[=\0", "x", b""),
    (b"a?\0", "on", b""), (b"a?\0", "off", None), (b"a!\0", "on", None),
    (b"a:0{x=5,y=6}\0", "y", cells(6, 2)), (b"a:0{x=5,=6}\0", "z", cells(6, 2)),
    (b"a:0{x=5,,}\0", "8", cells(8, 2)), (b"a{x='1,2',y}\0", "x", b"1,2\0"),
    (b"a:0{x=\0" + cells(0x2c) + b"y=\0" + cells(0x7d) + b"}\0", "y", cells(0x7d, 2)),
])
def test_each_form_of_parameter(target, value, expected):
    """The second target shows that the first has been read to its end."""
    tree = Node()
    node = tree.at("node")
    node.put("a", 1, 2)
    start = cells(node.phandle())
    tree.at("__overrides__").props["p"] = start + target + start + b"status=on\0"
    pi_parameters.assign(tree, "p", value)
    assert (node.props.get("a"), node.string("status")) == (expected, "okay")


def test_reads_a_blob_as_libfdt_does():
    for data in (compiled(BASE), installed_blob(HYPERPIXEL)):
        assert blob.flatten(pi_blob.parse(data)) == blob.flatten(blob.parse(data))


def test_a_damaged_overlay_raises_nothing(doctor, tmp_path):
    dice, tree, counts = random.Random(25), booted(), set()
    for _ in range(100):
        data = bytearray(file_of("button"))
        for _ in range(2):
            data[dice.randrange(len(data))] = dice.choice(b"\0\1\2\3\xff{=/:")
        (tmp_path / "overlays/button.dtbo").write_bytes(data)
        counts.add(len(doctor("dtoverlay=button,at=19", tree)))
    assert counts == {0, 1}

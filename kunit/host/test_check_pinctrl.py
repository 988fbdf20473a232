# SPDX-License-Identifier: GPL-2.0-only
"""The check finds a pin group that is at a depth where the driver does not look."""

import subprocess
import sys

import pytest

from tft_panels.check.command import check
from tft_panels.check.panels import load_panels
from tft_panels.check.providers import check_providers, dependencies_of
from tft_panels.devicetree import pin_groups, source
from tft_panels.doctor import tree_check
from tft_panels.project import TOP

BOARD = """/dts-v1/;
/ {
    model = "test";
    iomuxc: pinctrl { compatible = "%s"; %s };
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    i2c: i2c { pmic: pmic { regulators { main: main { }; }; }; };
    vdd: vdd { vin-supply = <&main>; };
    vled: vled { };
    pwm: pwm { #pwm-cells = <3>; };
    backlight: backlight { pwms = <&pwm 0 1000000 0>; power-supply = <&vled>; };
    uart: uart { };
    lcdif: lcdif { port { out: endpoint { remote-endpoint = <&in>; }; }; };
    spi: spi {
        #address-cells = <1>;
        #size-cells = <0>;
        panel: panel@0 {
            compatible = "auo,a035vl01";
            reg = <0>;
            vdd-supply = <&vdd>;
            reset-gpios = <&gpio 0 1>;
            backlight = <&backlight>;
            port { in: endpoint { remote-endpoint = <&out>; }; };
        };
    };
};
%s
"""
FLAT = "own: owngrp { fsl,pins = <1>; }; othergrp { fsl,pins = <2>; };"
NESTED = f"board {{ {FLAT} }};"
NEW = "new: agrp { fsl,pins = <3>; };"
USE = "&vdd { pinctrl-0 = <&new>; };"


@pytest.fixture
def board(save):
    return lambda groups, change=USE, compatible="fsl,imx6q-iomuxc": save(
        "board.dts", BOARD % (compatible, groups, change))


def panel_of(path, base=None):
    (panel,) = load_panels(path, [], base)
    return panel


def found(path, base=None):
    """Each finding's node, property and remedy"""
    panel = panel_of(path, base)
    return [(finding.node.name, finding.name, finding.text.partition("; ")[2].partition(" (")[0])
            for finding in check_providers(panel, dependencies_of(panel))
            if "pin group" in finding.text]


@pytest.mark.parametrize("groups, remedy", [
    pytest.param(FLAT + NEW, None, id="flat"),
    pytest.param(f"board {{ {FLAT} {NEW} }};", None, id="in the board's function"),
    pytest.param(f"{NESTED} lcd {{ {NEW} }};", None, id="in its own function"),
    pytest.param(f"empty {{ }}; {NEW} {NESTED}", None, id="first"),
    pytest.param("new: agrp { pinmux = <3>; };", None, id="generic"),
    pytest.param(NESTED + NEW, "/pinctrl/board", id="beside the function"),
    pytest.param(f"{FLAT} lcd {{ {NEW} }};", "/pinctrl", id="in a function on a flat board"),
    pytest.param(f"board {{ {FLAT} lcd {{ {NEW} }}; }};", "/pinctrl/board", id="too deep"),
    pytest.param(f"board {{ lcd {{ {NEW} }}; }};", "/pinctrl", id="alone and too deep"),
])
def test_layout(board, groups, remedy):
    expected = [("vdd", "pinctrl-0", f"move agrp directly under {remedy}")] if remedy else []
    assert found(board(groups)) == expected


def test_a_stray_first_group_hides_the_boards_own(board):
    assert found(board(NEW + NESTED, "&pwm { pinctrl-0 = <&own>; };")) == [
        ("pwm", "pinctrl-0", "move agrp directly under /pinctrl/board")
    ]


@pytest.mark.parametrize("label", ["panel", "vdd", "pmic", "i2c", "gpio", "backlight", "pwm",
                                   "vled", "spi", "lcdif"])
def test_user(board, label):
    findings = found(board(NESTED + NEW, f"&{label} {{ pinctrl-0 = <&new>; }};"))
    assert [name.partition("@")[0] for name, _, _ in findings] == [label]


@pytest.mark.parametrize("change, expected", [
    ("&vdd { pinctrl-0 = <&own>, <&new>; };", [("vdd", "pinctrl-0")]),
    ("&vdd { pinctrl-0 = <&own>; pinctrl-1 = <&new>; };", [("vdd", "pinctrl-1")]),
    ("&vdd { pinctrl-0 = <&own>; pinctrl-2 = <&new>; };", []),
    ("&vdd { pinctrl-0 = <&own>; }; &iomuxc { pinctrl-0 = <&new>; };", [("pinctrl", "pinctrl-0")]),
    ("&vdd { pinctrl-0 = <0 0x7777>; };", []),
    ("&uart { pinctrl-0 = <&new>; };", []),
    (USE + '&vdd { status = "disabled"; };', []),
    (USE + '&panel { status = "disabled"; };', []),
], ids=["second group", "second state", "state after a gap", "hog", "no node", "other device",
        "disabled supply", "disabled panel"])
def test_use(board, change, expected):
    assert [finding[:2] for finding in found(board(NESTED + NEW, change))] == expected


@pytest.mark.parametrize("compatible, count", [
    ("fsl,imx25-iomuxc", 1), ("fsl,imx7d-iomuxc-lpsr", 1), ("fsl,imx8ulp-iomuxc1", 1),
    ("fsl,imx93-iomuxc", 1), ("fsl,vf610-iomuxc", 1),
    ("fsl,imx27-iomuxc", 0), ("fsl,imx6q-iomuxc-gpr", 0), ("rockchip,rk3288-pinctrl", 1),
])
def test_controller(board, compatible, count):
    assert len(found(board(NESTED + NEW, USE, compatible))) == count


def test_a_rockchip_has_no_flat_groups(board):
    rockchip = "rockchip,px30-pinctrl"
    assert found(board(f"lcd {{ {NEW} }};", USE, rockchip)) == []
    assert found(board(NEW, USE, rockchip)) == [
        ("vdd", "pinctrl-0", "move agrp into a child of /pinctrl, such as lcd { }")
    ]


def test_an_overlay_needs_its_base(board, save):
    overlay = save("panel.dtso", f"""/dts-v1/; /plugin/;
        &iomuxc {{ compatible = "fsl,imx6q-iomuxc"; lcd {{ x {{ fsl,pins = <4>; }}; }}; {NEW} }};
        &panel {{ compatible = "auo,a035vl01"; pinctrl-0 = <&new>; }};""")
    assert found(overlay) == []
    assert len(found(overlay, board(NESTED, ""))) == 1
    assert found(overlay, board(FLAT, "")) == []


def test_a_booted_tree_has_lost_its_order(board):
    """By name, the stray group comes first."""
    tree = source.load(board(NESTED + NEW, USE + "&pwm { pinctrl-0 = <&own>; };"))
    for node in list(tree.walk()):
        node.children = dict(sorted(node.children.items()))
    assert pin_groups.is_misplaced(tree.find("pinctrl/agrp"))
    assert not pin_groups.is_misplaced(tree.find("pwm").follow("pinctrl-0"))


def test_the_command_and_doctor_report_it(board):
    panel = panel_of(board(NESTED + NEW))
    text = "/vdd: pinctrl-0: needs the pin group /pinctrl/agrp, which"
    assert any(f"error: {text}" in str(finding) for finding in check([panel])[0])
    assert any(text in finding.message for finding in tree_check.findings(panel.node, bool))


def test_the_logic_needs_no_library():
    """doctor uses it on boards that have none. -S leaves only the standard library."""
    subprocess.run([sys.executable, "-B", "-S", "-c", "import tft_panels.devicetree.dependencies"],
                   cwd=TOP / "scripts", check=True)

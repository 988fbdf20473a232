# SPDX-License-Identifier: GPL-2.0-only
"""Damaged trees give findings or a message that names the file, and never a traceback.

TFT_SEED chooses other damage.
"""

import os
import random
import re

import pytest

from cases import named_cases
from pi_trees import base_blob, booted
from tft_panels.check import limits, timing
from tft_panels.check.command import check
from tft_panels.check.panels import find_panels, find_parts, load_parts
from tft_panels.devicetree import blob
from tft_panels.project import EXAMPLES
from trees import compile_example, compile_source

SOURCES = [*sorted(EXAMPLES.glob("*.dtsi")), *sorted(EXAMPLES.glob("raspberrypi/*.dtso"))]
SCRAPS = [*'{};<>"&/=,\\\n', "};", "/*", "&{/", "0xffffffff", "(1/0)", "/delete-node/ ", "\u00e9",
          "/dts-v1/;", "/plugin/;", "__overlay__ { };", "MACRO(", "#if 1\n", "/bits/ 8 "]
NAMES = sorted({
    *(name for chip in limits.KNOWN.values() for name in chip.properties), *timing.PARTS,
    "phandle", "status", "gpio", "gpios", "x-gpios", "remote-endpoint", "native-mode", "pwms",
    "#gpio-cells", "#address-cells", "#pwm-cells", "cs-gpios", "brightness-levels", "vin-supply",
    "num-interpolated-steps", "regulator-min-microvolt", "spi-max-frequency", "interrupts",
    "pinctrl-0", "pinctrl-names", "clocks", "gpio-hog", "gpio-ranges", "brcm,pins", "brcm,function",
})


@pytest.fixture
def dice():
    return random.Random(int(os.environ.get("TFT_SEED", "13")))


def damage_text(text, dice):
    words = re.findall(r"\s+|\w+|.", text)
    at = dice.randrange(len(words))
    words[at:at + dice.choice([0, 1, 1, 9])] = dice.choice([
        [], [dice.choice(SCRAPS)], [dice.choice(words)], words[dice.randrange(len(words)):][:9],
    ])
    return "".join(words)


def damage_tree(tree, near, dice):
    """A reference to any node also makes cycles."""
    node = dice.choice(list(dice.choice([tree, near, near]).walk()))
    name = dice.choice(dice.choice([NAMES, list(node.props) or NAMES]))
    other = dice.choice([node, *tree.walk()])
    kind = dice.randrange(7)
    if kind == 0:
        node.props[name] = dice.randbytes(dice.choice([0, 1, 3, 4, 5, 8, 12, 16, 999]))
    elif kind == 1:
        node.put(name, *dice.choices([0, 1, 2**31, 2**32 - 1], k=dice.randint(1, 3)))
    elif kind == 2:
        node.put(name, *dice.choices(["", "okay", "it's: 'x'", "a\nb", "\u00e9"], k=2))
    elif kind == 3:
        node.put(name, other, *[0] * dice.randrange(3))
    elif kind == 4:
        node.props.pop(name, None)
    elif kind == 5:
        node.at(name)
    else:
        node.children.clear()


def load_or_refuse(path, base, refused):
    try:
        return load_parts(path, [], base)
    except ValueError as error:
        assert str(error).startswith(f"{path}: ")
        refused.append(path)
        return []


def assert_reports(panels):
    findings = [finding for found in check(panels) for finding in found]
    assert findings
    for finding in findings:
        assert finding.level in ("error", "warning") and finding.text, finding


def test_source(dice, save):
    panels, refused, base = [], [], save("base.dtb", base_blob("pi4"))
    for number in range(80):
        origin = dice.choice(SOURCES)
        text = re.sub(r"(?s)/\*.*?\*/|#include[^\n]*", "", origin.read_text())
        path = save(f"{number}.dts", damage_text(text, dice))
        panels += load_or_refuse(path, base if origin.suffix == ".dtso" else None, refused)
    assert len(refused) > 10 and len(panels) > 10
    assert_reports(panels)


def test_overlay_blobs(dice, save, tmp_path):
    whole = compile_source(SOURCES[-1].read_text(), tmp_path / "whole.dtbo").read_bytes()
    panels, refused, base = [], [], save("base.dtb", base_blob("pi4"))
    for number in range(200):
        tree = blob.parse(whole)
        damage_tree(tree, tree.at(dice.choice(["__fixups__", "__local_fixups__", ""])), dice)
        data = bytearray(blob.flatten(tree))
        data[dice.randrange(len(data))] ^= dice.choice([0, 1, 0x20, 0xff])
        path = save(f"{number}.dtbo", bytes(data))
        panels += load_or_refuse(path, None if number % 4 else base, refused)
    assert len(refused) > 10 and len(panels) > 10
    assert_reports(panels)


def test_touchscreens_values(dice):
    whole, parts = blob.flatten(booted("pi4", "tft-hyperpixel35")), []
    for _ in range(100):
        tree = blob.parse(whole)
        _, touch = find_parts(tree)
        for _ in range(4):
            damage_tree(tree, touch.node, dice)
        parts.append(touch)
    assert_reports(parts)


def test_values(dice, tmp_path):
    wholes = [compile_example(tmp_path, name, *case).read_bytes()
              for name, case in named_cases("RIGHT").items()
              if name.endswith(("everything", "generic"))]
    panels = []
    for _ in range(300):
        tree = blob.parse(dice.choice(wholes))
        (panel,) = find_panels(tree)
        for _ in range(4):
            damage_tree(tree, panel.node, dice)
        panels.append(panel)
    assert_reports(panels)

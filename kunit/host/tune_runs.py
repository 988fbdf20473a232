# SPDX-License-Identifier: GPL-2.0-only
"""Boards whose glass has a best VCOM, and what tft-panels tune must find on each."""

import json
from typing import NamedTuple

from card_glass import broken_rules
from tft_panels.bench import demo
from tft_panels.devicetree import blob
from tft_panels.project import BUILD, KUNIT

PANEL = "/board/spi/panel@0"
START = "coldplug; sleep 2\n"


class Glass(NamedTuple):
    board: str
    properties: dict
    best_microvolt: int
    # What the model gives at the start and at the best step. The right pattern lights half of the
    # subpixels, or with frame inversion all of them.
    flicker: tuple
    value: int
    line: str


GLASSES = {
    "a035vl01": Glass("a035vl01", {}, -335000, (25000, 2500), -330000,
                      "auo,vcom-microvolt = <(-330000)>;"),
    "a070vw04": Glass("a070vw04-v3", {"auo,vcom-source": ["internal"],
                                      "auo,vcom-microvolt": [3790000]},
                      3840000, (25000, 2500), 3845000, "auo,vcom-microvolt = <3845000>;"),
    # VCOM's middle is 4.5 V times (91 - 114 / 2) %, and a step is 45 mV.
    "ili9322": Glass("ili9322", {}, 1400000, (65000, 2500), 88,
                     "ilitek,vcom-high-percent = <88>;"),
    "ili9322-frame": Glass("ili9322-bt656", {"ilitek,frame-inversion": []}, 1610000,
                           (80000, 10000), 93, "ilitek,vcom-high-percent = <93>;"),
}


def make_board(folder, glass, change=None, build=BUILD):
    path = demo.make_board(glass.board, folder, build=build)
    tree = blob.parse(path.read_bytes())
    tree.find("/board/chip").put("tft-bench,best-vcom-microvolt", glass.best_microvolt % 2**32)
    for name, values in glass.properties.items():
        tree.find(PANEL).put(name, *values)
    if change:
        change(tree)
    path.write_bytes(blob.flatten(tree))
    return path


def add_panel(tree, bus, compatible):
    """It has a bus of its own, and no chip."""
    spi = tree.at(f"/board/{bus}")
    spi.props = dict(tree.find("/board/spi").props)
    spi.props.pop("phandle", None)
    panel = spi.at("panel@0")
    panel.put("compatible", compatible)
    panel.put("reg", 0)
    panel.put("spi-max-frequency", 1000000)
    return panel


def play(*functions):
    """The lines of a guest's script that call those functions of kunit/guest/tuning.py"""
    return (f"python3 -BS {KUNIT}/guest/tuning.py {' '.join(functions)}\n"
            "cat /sys/kernel/debug/tft-bench/verdict.tsv >verdict.tsv\n")


def results(folder):
    return json.loads((folder / "tuning.json").read_text())


def expect_best_found(folder, glass):
    run = results(folder)["search"]
    assert (run["status"], run["vcom"], run["mode_is_back"]) == (0, glass.value, True)
    assert (run["flicker"][0], run["flicker"][-1]) == glass.flicker
    assert run["flicker"][-1] == min(run["flicker"])
    assert f"the node {PANEL}:\n  {glass.line}\n" in run["out"]
    assert run["out"].endswith(f'}}="{glass.value}"\n')
    assert broken_rules(folder) == []


def expect_refusal(run, message):
    (line,) = run["err"].splitlines()
    assert line.startswith("error: ") and message in line
    assert (run["status"], run["out"], run["mode_is_back"]) == (1, "", True)

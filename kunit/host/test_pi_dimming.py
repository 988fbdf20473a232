# SPDX-License-Identifier: GPL-2.0-only
"""The overlay's dimmable backlight on the bench, with the kernel's pwm-gpio and pwm-backlight.

This is no KUnit suite, because pwm-gpio in Linux 6.12 cannot be unbound.
"""

import pytest

from pi_trees import booted
from tft_panels.bench import demo
from tft_panels.bench.node_board import BACKLIGHT, copy_node
from tft_panels.devicetree import blob
from tft_panels.drawing import trace


def dimmable_board(folder, level):
    """The bench's HyperPixel, with the overlay's nodes in place of its own backlight"""
    path = demo.make_board("hyperpixel35", folder)
    tree = blob.parse(path.read_bytes())
    board = tree.at("board")
    theirs = booted("pi4", "tft-hyperpixel35", "dimmable").find("rpi_backlight")

    pwm, backlight = board.at("pwm-gpio"), board.at("backlight")
    copy_node(theirs.follow("pwms"), pwm)
    pwm.put("gpios", board.at("gpio"), BACKLIGHT, 0)
    board.at("gpio").put("tft-bench,never-sleeps")

    del backlight.props["gpios"]
    copy_node(theirs, backlight)
    backlight.put("pwms", pwm, *theirs.cells("pwms")[1:])
    backlight.put("default-brightness-level", level)
    copy_node(theirs.follow("power-supply"), board.at("regulator-backlight"))
    backlight.put("power-supply", board.at("regulator-backlight"))

    path.write_bytes(blob.flatten(tree))
    return path


@pytest.mark.parametrize("level, duty", [(1, 0.027), (128, 0.513), (254, 0.996)])
def test_dims_at_200_hz_and_is_off_before_the_picture(level, duty, tmp_path):
    demo.boot(dimmable_board(tmp_path, level), tmp_path)
    summary, sound = demo.verdict(tmp_path)
    assert sound, summary

    changes = trace.parse((tmp_path / "trace.tsv").read_text()).nets["backlight"].changes
    (rise, _), (fall, _), (next_rise, _) = changes[2:5]
    assert next_rise - rise == pytest.approx(5_000_000, rel=0.001)
    assert (fall - rise) / (next_rise - rise) == pytest.approx(duty, abs=0.002)

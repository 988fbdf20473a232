# SPDX-License-Identifier: GPL-2.0-only
"""The B156XW02 on an i.MX6 board, and a user's own node on the bench."""

from tft_panels.check.command import check
from tft_panels.project import EXAMPLES
from trees import assert_lights, changed_example, only_panel, run_node


def test_imx6_board():
    board = EXAMPLES / "imx6q-sabrelite-b156xw02.dts"
    panel = only_panel(board)
    assert "/ldb/" in panel.node.at("port/endpoint").follow("remote-endpoint").path
    assert check([panel]) == [[]]
    assert_lights(board, "1366x768 at 60.04 Hz")


def test_a_slow_pwm_breaks_a_rule(tmp_path):
    text, sound = run_node(changed_example(tmp_path, "b156xw02", "0 1000000 0", "0 5000000 0"))
    assert not sound
    assert "pwm-frequency" in text

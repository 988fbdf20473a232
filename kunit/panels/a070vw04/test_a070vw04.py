# SPDX-License-Identifier: GPL-2.0-only
"""The A070VW04's overlay for the Raspberry Pi, and a user's own node on the bench."""

import re
import shutil

from cases import timing
from tft_panels.project import EXAMPLES, TOP
from trees import changed_example, check_pi_overlay, run_node


def test_pi_overlay(tmp_path):
    assert check_pi_overlay(tmp_path, "tft-a070vw04", "800x480 at 61.88 Hz, 33 MHz") == {
        "rotate": ("panel@0", "rotation:0"),
        "v3": ("panel@0", "compatible=auo,a070vw04-v3"),
    }


def glass(report):
    return (TOP / re.search(r"The glass: +(\S+)", report)[1]).read_bytes()


def test_de_places_the_picture_of_a_node_with_short_porches(tmp_path):
    usual, _ = run_node(shutil.copyfile(EXAMPLES / "a070vw04-v3.dtsi", tmp_path / "usual.dtsi"))
    short, _ = run_node(changed_example(tmp_path, "a070vw04-v3", "port {", timing() + "port {"))
    assert "hsync-len + hback-porch is 70, outside the datasheet's" in short
    assert glass(short) == glass(usual)

# SPDX-License-Identifier: GPL-2.0-only
"""The A070VW04's overlay for the Raspberry Pi, and a user's own node on the bench."""

import re
import shutil

import pytest

from cases import timing
from pi_trees import overlay_file
from tft_panels.project import EXAMPLES, TOP
from trees import assert_lights, changed_example, run_node


@pytest.mark.parametrize("parameters, mode", [
    ("", "800x480 at 61.88 Hz, 33 MHz"),
    ("v3,clock-frequency=27000000", "800x480 at 50.63 Hz, 27 MHz"),
], ids=["defaults", "parameters"])
def test_pi_overlay_lights(parameters, mode, tmp_path):
    assert_lights(overlay_file(tmp_path, "tft-a070vw04", parameters), mode)


def glass(report):
    return (TOP / re.search(r"The glass: +(\S+)", report)[1]).read_bytes()


def test_de_places_the_picture_of_a_node_with_short_porches(tmp_path):
    usual, _ = run_node(shutil.copyfile(EXAMPLES / "a070vw04-v3.dtsi", tmp_path / "usual.dtsi"))
    short, _ = run_node(changed_example(tmp_path, "a070vw04-v3", "port {", timing() + "port {"))
    assert "hsync-len + hback-porch is 70, outside the datasheet's" in short
    assert glass(short) == glass(usual)

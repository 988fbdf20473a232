# SPDX-License-Identifier: GPL-2.0-only
"""The A070VW04's overlay for the Raspberry Pi."""

from trees import check_pi_overlay


def test_pi_overlay(tmp_path):
    assert check_pi_overlay(tmp_path, "tft-a070vw04", "800x480 at 61.88 Hz, 33 MHz") == {
        "rotate": ("panel@0", "rotation:0"),
        "v3": ("panel@0", "compatible=auo,a070vw04-v3"),
    }

# SPDX-License-Identifier: GPL-2.0-only
"""The HyperPixel's overlay, and a user's own A035VL01 node on the bench."""

import pytest

from trees import changed_example, check_pi_overlay, run_node


def test_hyperpixel_overlay(tmp_path):
    assert check_pi_overlay(tmp_path, "tft-hyperpixel35", "800x480 at 60.14 Hz, 27 MHz") == {
        "rotate": ("panel@0", "rotation:0"),
        "clock-frequency": ("panel-timing", "clock-frequency:0"),
    }


def test_a_misspelt_compatible_is_named(tmp_path):
    with pytest.raises(ValueError, match='nearest right one is "auo,a035vl01"'):
        run_node(changed_example(tmp_path, "a035vl01", "auo,a035vl01", "auo,a035vl1"))

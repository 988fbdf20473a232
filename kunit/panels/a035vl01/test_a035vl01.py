# SPDX-License-Identifier: GPL-2.0-only
"""The HyperPixel's overlay, and a user's own A035VL01 node on the bench."""

import pytest

from pi_trees import overlay_file
from trees import assert_lights, changed_example, run_node


@pytest.mark.parametrize("parameters, mode", [
    ("", "800x480 at 60.14 Hz, 27 MHz"),
    ("chip-rotate,dimmable,clock-frequency=28000000", "800x480 at 62.37 Hz, 28 MHz"),
], ids=["defaults", "parameters"])
def test_hyperpixel_overlay_lights(parameters, mode, tmp_path):
    assert_lights(overlay_file(tmp_path, "tft-hyperpixel35", parameters), mode)


def test_a_misspelt_compatible_is_named(tmp_path):
    with pytest.raises(ValueError, match='nearest right one is "auo,a035vl01"'):
        run_node(changed_example(tmp_path, "a035vl01", "auo,a035vl01", "auo,a035vl1"))

# SPDX-License-Identifier: GPL-2.0-only
"""Users' own ILI9322 nodes on the bench."""

import pytest

from cases import timing
from tft_panels.bench.demo import DemoFailed
from tft_panels.project import KERNEL_SOURCE
from trees import assert_lights, changed_example, run_node


def test_dir_685_as_a_users_file():
    assert_lights(KERNEL_SOURCE / "arch/arm/boot/dts/gemini/gemini-dlink-dir-685.dts", "640x480")


@pytest.mark.parametrize("change, mode", [
    ("ilitek,bus-clock-timing;", "960x240"),
    ("bus-format = <0x101d>;" + timing(960, 240), "960x240"),
    ('ilitek,bus-clock-timing; ilitek,input = "serial-rgb-dummy-320";', "1280x240"),
    ('ilitek,input = "bt656-720"; ilitek,tv-standard = "pal"; ilitek,bus-clock-timing;',
     "1440x288"),
], ids=["straps", "delta", "dummy", "bt656"])
def test_bus_clocks(tmp_path, change, mode):
    assert_lights(changed_example(tmp_path, "ili9322", "port {", change + " port {"), mode)


def test_a_reset_of_the_wrong_polarity_shows(tmp_path):
    with pytest.raises(DemoFailed, match="refused its node:\n.*ID"):
        run_node(changed_example(tmp_path, "ili9322", "GPIO_ACTIVE_LOW", "GPIO_ACTIVE_HIGH"))

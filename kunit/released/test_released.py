# SPDX-License-Identifier: GPL-2.0-only
"""The example nodes of version 0.1.0, which users have copied, still pass and still light.

The files in nodes/ are as released. Do not edit them to make this pass.
"""

from pathlib import Path

import pytest

from tft_panels.check.command import check
from trees import assert_lights, only_panel

NODES = Path(__file__).parent / "nodes"

MODES = {
    "a035vl01.dtsi": "800x480 at 60.14 Hz, 27 MHz",
    "a070vw04-v3.dtsi": "800x480 at 61.88 Hz, 33 MHz",
    "a070vw04-v4.dtsi": "800x480 at 61.88 Hz, 33 MHz",
    "b156xw02.dtsi": "1366x768 at 60.04 Hz",
    "hyperpixel35.dtsi": "800x480 at 60.14 Hz, 27 MHz",
    "ili9322.dtsi": "320x240 at 59.87 Hz, 6.4 MHz",
    "ili9322-bt656.dtsi": "720x240 at 60.05 Hz, 27 MHz",
    "ili9322-serial.dtsi": "320x240 at 60.03 Hz, 24.534 MHz",
    "imx6q-sabrelite-b156xw02.dts": "1366x768 at 60.04 Hz",
    "tft-a070vw04.dtso": "800x480 at 61.88 Hz, 33 MHz",
    "tft-hyperpixel35.dtso": "800x480 at 60.14 Hz, 27 MHz",
}


def test_only_the_sabre_lite_gets_a_finding():
    """Its pin groups are wrong if mainline's are in a function node. 7.3 refuses its width.

    Its VDD is on the camera's reset line, and both mux that pad.
    """
    panels = {name: only_panel(NODES / name) for name in MODES}
    tree = panels["imx6q-sabrelite-b156xw02.dts"].node.root
    nested = any(node.name == "imx6q-sabrelite" for node in tree.walk())

    findings = [(finding.level, finding.node.path, finding.name)
                for found in check(list(panels.values())) for finding in found]
    misplaced = [("error", path, "pinctrl-0") for path in ("/backlight-lvds", "/regulator-lcd-vdd")]
    assert sorted(findings) == misplaced * nested + [
        ("error", "/regulator-lcd-vdd", "pinctrl-0"), ("warning", "/panel-lvds0", "panel-timing"),
        ("warning", "/regulator-lcd-vdd", "gpios"),
    ]


@pytest.mark.parametrize("name", MODES)
def test_lights(name):
    assert_lights(NODES / name, MODES[name])

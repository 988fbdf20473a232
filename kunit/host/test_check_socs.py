# SPDX-License-Identifier: GPL-2.0-only
"""The check's facts about SoCs agree with what the bench expects on each profile."""

import pytest

from tft_panels.bench import demo, profiles
from tft_panels.check.controller import check_controller
from tft_panels.check.mode import is_lvds
from tft_panels.check.panels import find_panels
from tft_panels.check.transmitter import check_transmitter
from tft_panels.devicetree import blob
from tft_panels.project import KUNIT

BOARDS = sorted(path.stem.removesuffix("-socs") for path in KUNIT.glob("panels/*/*/*-socs.dtso"))

# Each profile's parallel and LVDS output. After a slash comes the child that has the port.
# Before a ">" comes the controller that feeds a bridge.
OUTPUTS = {
    "rpi4": ("brcm,bcm2835-dpi", None),
    "rpi5": ("raspberrypi,rp1dpi", None),
    "imx6": ("fsl,imx-parallel-display", "fsl,imx6q-ldb/lvds-channel"),
    "imx6ul": ("fsl,imx6sx-lcdif", None),
    "imx8": ("fsl,imx93-lcdif", "fsl,imx8mp-ldb"),
    "allwinner": ("allwinner,sun8i-a33-tcon", "allwinner,sun8i-a33-tcon"),
    "rockchip": ("rockchip,px30-vop-big", "rockchip,rk3288-lvds"),
    "tegra": ("nvidia,tegra30-dc/rgb", None),
    "atmel": ("atmel,sama5d3-hlcdc/hlcdc-display-controller", None),
    "stm32": ("st,stm32-ltdc", "st,stm32mp25-lvds"),
    "am335x": ("ti,am33xx-tilcdc", "ti,am33xx-tilcdc>lvds-encoder"),
    "am62": ("ti,am625-dss", None),
    "am65": ("ti,am65x-dss", "ti,am65x-dss"),
    "omap": ("ti,omap4-dss", "ti,omap4-dss>lvds-encoder"),
    "ingenic": ("ingenic,jz4770-lcd", None),
    "rcar": ("renesas,du-r8a7795", "renesas,du-r8a7795>renesas,r8a7795-lvds"),
    "exynos": ("samsung,exynos4210-fimd", None),
    "gemini": ("faraday,tve200", None),
    "sn65dsi83": (None, "ti,sn65dsi83"),
    "tc358775": (None, "toshiba,tc358775"),
}


def attach(sink, output, port):
    """Adds the devices of OUTPUT to the tree, with what their own nodes need."""
    rest, _, last = output.rpartition(">")
    compatible, _, child = last.partition("/")
    device = sink.root.at(compatible.replace(",", "-"))
    device.put("compatible", compatible)
    if compatible.startswith("renesas,du"):
        device.put("renesas,cmms", sink.root.at("cmm"))
    if compatible == "rockchip,rk3288-lvds":
        device.put("rockchip,output", "lvds")

    endpoint = device.at(f"{child}/ports/port@{port}/endpoint")
    endpoint.parent.put("reg", port)
    endpoint.put("data-lines", 24)
    endpoint.put("remote-endpoint", sink)
    sink.put("remote-endpoint", endpoint)
    if rest:
        attach(device.at("ports/port@0/endpoint"), rest, 1)


def findings(panel):
    return list(map(str, check_transmitter(panel) + check_controller(panel)))


def test_every_profile_has_its_outputs():
    assert list(OUTPUTS) == profiles.profile_names()


@pytest.mark.parametrize("board", BOARDS)
def test_agrees_with_the_bench(board, tmp_path):
    data = demo.make_board(board, tmp_path, for_soc=True).read_bytes()
    for soc, outputs in OUTPUTS.items():
        tree = blob.parse(data)
        (panel,) = find_panels(tree.at("board"))
        output = outputs[is_lvds(panel)]
        if not output:
            continue
        del tree.at("board").children["display"]
        attach(panel.node.at("port/endpoint"), output, 0 if is_lvds(panel) and soc == "am65" else 1)

        exception = profiles.find_exception(tree, soc)
        assert bool(findings(panel)) == bool({"cannot", "needs"} & set(exception.props)), (
            soc, findings(panel)
        )
        if "needs" in exception.props:
            panel.node.merge(exception.at("panel-node"))
            assert findings(panel) == [], soc

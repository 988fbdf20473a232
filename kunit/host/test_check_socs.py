# SPDX-License-Identifier: GPL-2.0-only
"""The check's facts about SoCs agree with what the bench expects on each profile."""

import pytest

from tft_panels.bench import demo, profiles
from tft_panels.check.controller import check_controller
from tft_panels.check.mode import is_lvds, mode_of
from tft_panels.check.panels import find_panels
from tft_panels.check.timing import PARTS
from tft_panels.check.transmitter import check_transmitter
from tft_panels.devicetree import blob
from tft_panels.project import KUNIT

BOARDS = sorted(path.stem.removesuffix("-socs") for path in KUNIT.glob("panels/*/*/*-socs.dtso"))

# Each profile's parallel and LVDS output. After a slash comes the child that has the port.
# Before a ">" comes the controller that feeds a bridge.
OUTPUTS = {
    "rpi4": ("brcm,bcm2835-dpi", "brcm,bcm2835-dpi>lvds-encoder"),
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
    "sn65dsi83-dw": (None, "st,stm32-dsi>ti,sn65dsi83"),
    "tc358775": (None, "toshiba,tc358775"),
}
PARALLEL = [soc for soc, outputs in OUTPUTS.items() if outputs[0] and soc != "gemini"]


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
    if compatible == "ti,am33xx-tilcdc":
        device.put("blue-and-red-wiring", "crossed")

    endpoint = device.at(f"{child}/ports/port@{port}/endpoint")
    endpoint.parent.put("reg", port)
    endpoint.put("data-lines", 24)
    endpoint.put("remote-endpoint", sink)
    sink.put("remote-endpoint", endpoint)
    if rest:
        attach(device.at("ports/port@0/endpoint"), rest, 1)


def on_soc(data, soc):
    """Returns the panel, or None if the profile has no output for it."""
    tree = blob.parse(data)
    (panel,) = find_panels(tree.at("board"))
    output = OUTPUTS[soc][is_lvds(panel)]
    if not output:
        return None
    del tree.at("board").children["display"]
    attach(panel.node.at("port/endpoint"), output, 0 if is_lvds(panel) and soc == "am65" else 1)
    return panel


def findings(panel):
    """The profiles are of Linux 6.12."""
    return [finding for finding in check_transmitter(panel) + check_controller(panel)
            if "6.12" not in finding.spared]


def give_edge(panel, value):
    """Adds the default mode, with that pixelclk-active."""
    values = mode_of(panel).values
    for name in PARTS:
        panel.node.at("panel-timing").put(name, values[name])
    panel.node.at("panel-timing").put("pixelclk-active", value)


def ask_parallel(cases, folder):
    return profiles.ask([f"{soc} rgb 27000 800 50 20 50 480 3 2 3 {code:#x}"
                         for soc, code in cases], folder)


def test_every_profile_has_its_outputs():
    assert list(OUTPUTS) == profiles.profile_names()


@pytest.mark.parametrize("board", BOARDS)
def test_agrees_with_the_bench(board, tmp_path):
    data = demo.make_board(board, tmp_path, for_soc=True).read_bytes()
    answers = ask_parallel([(soc, 0) for soc in PARALLEL], tmp_path)
    rising = [soc for soc, answer in zip(PARALLEL, answers) if answer["edge"] == "rising"]
    for soc in OUTPUTS:
        panel = on_soc(data, soc)
        if not panel:
            continue
        exception = profiles.find_exception(panel.node.root, soc)
        # No node can cure these.
        lasting = ["starts video"] * ("vdd-to-lvds" in exception.strings("breaks"))
        lasting += ["suspend fails"] * (soc == "stm32" and is_lvds(panel))
        # The table has a footnote for these chips, and no exception.
        if soc in rising and not is_lvds(panel) and not panel.chip.limits.get("sets-polarities"):
            lasting += ["the panel's is 0" if soc == "exynos" else "cannot be set to match"]

        found = findings(panel)
        curable = [each for each in found if not any(text in each.text for text in lasting)]
        assert len(found) - len(curable) == len(lasting), soc
        assert bool(curable) == bool({"cannot", "needs"} & set(exception.props)), (soc, curable)
        # The TVE200 refuses by the mode what the check refuses by the kind of input.
        assert any(each.name == "panel-timing" for each in curable) == (
            "mode-refused" in exception.strings("fails") and soc != "gemini"
        ), (soc, curable)
        if "needs" in exception.props:
            panel.node.merge(exception.at("panel-node"))
            assert [each.text for each in findings(panel)] == [
                each.text for each in found if each not in curable
            ], soc


def test_finds_each_clock_edge_that_a_profile_does_not_send(tmp_path):
    data = demo.make_board("a035vl01", tmp_path, for_soc=True).read_bytes()
    answers = ask_parallel([(soc, 0) for soc in PARALLEL], tmp_path)
    for soc, answer in zip(PARALLEL, answers, strict=True):
        for value, edge in enumerate(("falling", "rising")):
            panel = on_soc(data, soc)
            give_edge(panel, value)
            expected = [] if answer["edge"] in ("panel", edge) else ["warning"]
            assert [finding.level for finding in findings(panel)] == expected, (soc, edge)


def test_finds_each_format_that_a_profile_does_not_send(tmp_path):
    data = demo.make_board("a035vl01", tmp_path, for_soc=True).read_bytes()
    cases = [(soc, code) for soc in PARALLEL
             for code in (0x1009, 0x100a, 0x1013, 0x1015, 0x1017, 0x1022, 0x1023, 0x1024)]
    for (soc, code), answer in zip(cases, ask_parallel(cases, tmp_path), strict=True):
        panel = on_soc(data, soc)
        panel.node.put("bus-format", code)
        give_edge(panel, int(answer["edge"] == "rising"))
        levels = [finding.level for finding in findings(panel)]
        # An AM335x's first 16 lines are right at either depth.
        if answer["format"] == f"{code:#x}" or (soc, code) == ("am335x", 0x1017):
            assert levels == [], (soc, hex(code))
        else:
            assert levels == ["error" if answer["format"] == "refused" else "warning"], (soc, code)

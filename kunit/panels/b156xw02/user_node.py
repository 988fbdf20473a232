# SPDX-License-Identifier: GPL-2.0-only
"""Sets the bench up for a user's own B156XW02 node."""

from tft_panels.check.mode import PI_DPI, mode_of, uses_bus_format
from tft_panels.check.panels import Panel
from tft_panels.devicetree.tree import Node

RGB666_1X7X3_SPWG, RGB888_1X7X4_JEIDA = 0x1010, 0x1012
WIDTH = 1366


def wire(panel: Panel, board: Node, copy: Node) -> None:
    has_four_pairs = panel.node.string("data-mapping") == "jeida-24"
    wired = RGB888_1X7X4_JEIDA if has_four_pairs else RGB666_1X7X3_SPWG
    if uses_bus_format(panel):
        wired = panel.node.cell("bus-format")
        board.at("display").put("compatible", "tft-bench,display", PI_DPI)
        board.at("display").put("tft-bench,transmitter")
    board.at("display").put("tft-bench,wired-format", wired)
    # The driver takes a few other widths, for controllers that cannot scan 1366 columns.
    if mode_of(panel).values.get("hactive", WIDTH) != WIDTH:
        board.put("tft-bench,tolerated", "h-active")

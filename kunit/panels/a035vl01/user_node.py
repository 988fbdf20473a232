# SPDX-License-Identifier: GPL-2.0-only
"""Sets the bench up for a user's own A035VL01 node."""

from tft_panels.check.panels import Panel
from tft_panels.devicetree.tree import Node

RGB666_1X24_CPADHI = 0x1015


def wire(panel: Panel, board: Node, copy: Node) -> None:
    if "pimoroni,hyperpixel35" in panel.compatible:
        wired = panel.node.cell("bus-format", RGB666_1X24_CPADHI)
        board.at("display").put("tft-bench,wired-format", wired)

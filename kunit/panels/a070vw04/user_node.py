# SPDX-License-Identifier: GPL-2.0-only
"""Sets the bench up for a user's own A070VW04 node."""

from tft_panels.check.panels import Panel
from tft_panels.devicetree.tree import Node

# The model's option for each property that describes the board
OPTIONS = {
    "auo,unwired-gamma-inputs": "tft-bench,unwired-gamma",
    "auo,v1-microvolt": "tft-bench,v1-microvolt",
}


def wire(panel: Panel, board: Node, copy: Node) -> None:
    # As the driver assumes
    board.at("chip").put("tft-bench,de-wired")
    for name, option in OPTIONS.items():
        if name in panel.node.props:
            board.at("chip").props[option] = panel.node.props[name]

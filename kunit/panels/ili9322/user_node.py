# SPDX-License-Identifier: GPL-2.0-only
"""Sets the bench up for a user's own ILI9322 node."""

from tft_panels.check.panels import Panel
from tft_panels.check.timing import likeliest_input
from tft_panels.devicetree.tree import Node

# Media bus formats. The second is the bench's own, for the dummy inputs.
RGB888_3X8_DELTA, RGB888_DUMMY_4X8 = 0x101d, 0x10ff

# The value of the pins IF2 and IF1 for each input that they can select
STRAPS = {"serial-rgb-through": 0, "parallel-rgb-through": 1, "bt601-720": 2, "bt656-720": 3}


def wire(panel: Panel, board: Node, copy: Node) -> None:
    node, chip = panel.node, board.at("chip")
    video_input = node.string("ilitek,input") or likeliest_input(panel)

    chip.put("tft-bench,straps", STRAPS.get(video_input, 0))
    if "dummy" in video_input:
        copy.put("bus-format", RGB888_DUMMY_4X8)
    if node.cell("bus-format") == RGB888_3X8_DELTA:
        chip.put("tft-bench,delta-glass")
    if "dlink,dir-685-panel" in panel.compatible:
        board.at("display").put("tft-bench,tve200")
    if "ilitek,otp-vcom-high" in node.props:
        # The OTP has been burned once, with the register's reset value.
        chip.put("tft-bench,otp", 0x76)

# SPDX-License-Identifier: GPL-2.0-only
"""Sets the bench up for a user's own ILI9322 node."""

from tft_panels.check.panels import Panel
from tft_panels.check.timing import likeliest_input
from tft_panels.devicetree.tree import Node

# Media bus formats. The last is the bench's own, for the dummy inputs.
BGR888_3X8, RGB888_3X8, RGB888_3X8_DELTA = 0x101b, 0x101c, 0x101d
UYVY8_2X8, VYUY8_2X8, RGB888_DUMMY_4X8 = 0x2006, 0x2007, 0x10ff
PARALLEL_FORMATS = [0x1009, 0x100a, 0x1013, 0x1015, 0x1017, 0x1018, 0x1022, 0x1023, 0x1024]

# No panel-timing in pixels is as wide.
LEAST_BUS_CLOCKS = 960

# The value of the pins IF2 and IF1 for each input that they can select
STRAPS = {"serial-rgb-through": 0, "parallel-rgb-through": 1, "bt601-720": 2, "bt656-720": 3}


def in_bus_clocks(panel: Panel) -> bool:
    timing = panel.timing
    if timing:
        return max(timing.cells("hactive"), default=0) >= LEAST_BUS_CLOCKS
    return "ilitek,bus-clock-timing" in panel.node.props


def own_formats(node: Node, video_input: str) -> list[int]:
    """Of an 8-bit input. The first is the likeliest."""
    swapped = "ilitek,swap-red-blue" in node.props
    if "dummy" in video_input:
        return [RGB888_DUMMY_4X8]
    if "through" in video_input:
        return [RGB888_3X8, RGB888_3X8_DELTA]
    if "aligned" in video_input:
        return [BGR888_3X8, RGB888_3X8] if swapped else [RGB888_3X8, BGR888_3X8]
    return [VYUY8_2X8 if swapped else UYVY8_2X8]


def wire_bytewise(node: Node, video_input: str, board: Node, copy: Node) -> None:
    own, given = own_formats(node, video_input), node.cell("bus-format")
    board.at("display").put("tft-bench,wired-format", given if given in own else own[0])
    # The bench's controller would multiply the clock for these, which the user's does not.
    if given in own or "dummy" in video_input and given not in PARALLEL_FORMATS:
        copy.props.pop("bus-format", None)


def wire(panel: Panel, board: Node, copy: Node) -> None:
    node, chip = panel.node, board.at("chip")
    video_input = node.string("ilitek,input") or likeliest_input(panel)
    # Straps for the parallel input would leave ilitek,bus-clock-timing with no purpose.
    if "ilitek,input" not in node.props and "parallel" in video_input and in_bus_clocks(panel):
        video_input = "serial-rgb-through"

    chip.put("tft-bench,straps", STRAPS.get(video_input, 0))
    if in_bus_clocks(panel) and "parallel" not in video_input:
        wire_bytewise(node, video_input, board, copy)
    elif "dummy" in video_input:
        copy.put("bus-format", RGB888_DUMMY_4X8)
    if node.cell("bus-format") == RGB888_3X8_DELTA:
        chip.put("tft-bench,delta-glass")
    if "dlink,dir-685-panel" in panel.compatible:
        board.at("display").put("tft-bench,tve200")
    if "ilitek,otp-vcom-high" in node.props:
        # The OTP has been burned once, with the register's reset value.
        chip.put("tft-bench,otp", 0x76)

# SPDX-License-Identifier: GPL-2.0-only
"""Draws a flicker pattern over the whole glass, but for a caption at the bottom."""

from array import array

from ..pattern.canvas import Box, Canvas
from ..pattern.card import PATCHES
from ..pattern.connectors import Panel
from ..pattern.frame import each_row

EVEN, ODD = PATCHES["DOT"]
# Two-dot inversion changes the polarity at every second row, from the first row or the second.
PATTERNS = {
    **{name: PATCHES[name] for name in ("FRAME", "LINE", "COLUMN", "DOT")},
    "2-DOT": [EVEN, EVEN, ODD, ODD],
    "1+2-DOT": [EVEN, ODD, ODD, EVEN],
}

KEYS = "ARROWS:VCOM  SPACE:PATTERN  ENTER:KEEP  ESC:CANCEL"


def first_pattern(panel: Panel) -> str:
    # ILI9322 datasheet, 7.1.11
    if panel.is_ili9322:
        return "FRAME" if "ilitek,frame-inversion" in panel.node.props else "LINE"
    # F.3.1 of the A035VL01's enables a "2-dot function", which is assumed to be the inversion.
    # The A070VW04's is silent, so the usual scheme for a steady VCOM is assumed.
    return "2-DOT" if panel.device.driver == "panel-auo-a035vl01" else "DOT"


def next_pattern(name: str) -> str:
    names = list(PATTERNS)
    return names[(names.index(name) + 1) % len(names)]


def draw(width: int, height: int, pattern: str, caption: str, upside_down: bool) -> Canvas:
    """The caption is for someone whose terminal the pattern hides."""
    canvas = Canvas(width, height)
    line = 10 * canvas.scale
    for text, y in ((caption, height - 2 * line), (KEYS, height - line)):
        canvas.label(text, Box(0, y, width, line))
    if upside_down:
        turned = each_row(lambda row: array("I", row)[::-1].tobytes(),
                          list(map(bytes, reversed(canvas.rows))))
        canvas.rows = list(map(bytearray, turned))
    canvas.fill(Box(0, 2 * line * upside_down, width, height - 2 * line), PATTERNS[pattern])
    return canvas

# SPDX-License-Identifier: GPL-2.0-only
"""Draws the test card. It copies whole strips of pixels, so that a slow board is quick too."""

from dataclasses import dataclass, replace
from typing import Sequence

from . import font

# The layout is made for this size. A larger card has wider parts and larger labels.
MIN_WIDTH, MIN_HEIGHT = 320, 240

# A pixel is XRGB8888 as it lies in memory: blue, green, red and a spare byte.
PIXEL_BYTES = 4
TICK_SPACING = 10
RAMP_STEPS = 4


def pixel(colour: int) -> bytes:
    return colour.to_bytes(PIXEL_BYTES, "little")


BLACK, WHITE, GREY = pixel(0), pixel(0xffffff), pixel(0x808080)
# Side by side, these two light every other subpixel.
MAGENTA, GREEN = pixel(0x800080), pixel(0x008000)

COLOUR_SHIFTS = {"RED": 16, "GREEN": 8, "BLUE": 0}

# The rows of each patch's tile. All but the first patch light, at half level, only the subpixels
# that one kind of inversion drives with the same polarity. A wrong VCOM makes that one flicker.
PATCHES = {
    "CLOCK": [WHITE + BLACK],
    "FRAME": [GREY],
    "LINE": [GREY, BLACK],
    "COLUMN": [MAGENTA + GREEN],
    "DOT": [MAGENTA + GREEN, GREEN + MAGENTA],
}


@dataclass(frozen=True)
class Box:
    x: int
    y: int
    width: int
    height: int


class Card:
    def __init__(self, width: int, height: int) -> None:
        if width < MIN_WIDTH or height < MIN_HEIGHT:
            raise ValueError(f"the card needs {MIN_WIDTH}x{MIN_HEIGHT} pixels, "
                             f"but the mode is {width}x{height}")
        self.width, self.height = width, height
        self.scale = min(width // MIN_WIDTH, height // MIN_HEIGHT)
        self.rows = [bytearray(width * PIXEL_BYTES) for _ in range(height)]

        self.draw_border()
        self.draw_corners()
        self.label(f"{width}x{height}", self.box(0, 6, MIN_WIDTH, 13))
        self.draw_ramps()
        for name in PATCHES:
            patch = self.patch_box(name)
            self.fill(patch, PATCHES[name])
            self.label(name, Box(patch.x, patch.y - 10 * self.scale, patch.width, 9 * self.scale))

    def box(self, x: int, y: int, width: int, height: int) -> Box:
        """Scales a box of the smallest card to this one."""
        return Box(x * self.width // MIN_WIDTH, y * self.height // MIN_HEIGHT,
                   width * self.width // MIN_WIDTH, height * self.height // MIN_HEIGHT)

    def ramp_box(self, colour: str, bit: int) -> Box:
        """Bit 8 stands for the plain ramp at the top."""
        return self.box(18 + 99 * list(COLOUR_SHIFTS).index(colour), 33 + 14 * (8 - bit), 96, 12)

    def patch_box(self, name: str) -> Box:
        """Its width is even, so that it holds whole tiles."""
        box = self.box(9 + 61 * list(PATCHES).index(name), 172, 58, 45)
        return replace(box, width=box.width // 2 * 2)

    def fill(self, box: Box, tile: Sequence[bytes]) -> None:
        """Repeats the tile's rows across and down the box."""
        start, size = box.x * PIXEL_BYTES, box.width * PIXEL_BYTES
        strips = [(row * (size // len(row) + 1))[:size] for row in tile]
        for index, row in enumerate(self.rows[box.y:box.y + box.height]):
            row[start:start + size] = strips[index % len(strips)]

    def label(self, text: str, box: Box, ink: bytes = WHITE, paper: bytes = BLACK) -> None:
        """Centres the text in the box."""
        dots = font.dots(text)
        wide = {"#": ink * self.scale, ".": paper * self.scale}
        strips = [b"".join([wide[dot] for dot in row]) for row in dots]
        width, height = len(dots[0]) * self.scale, len(dots) * self.scale
        self.fill(Box(box.x + (box.width - width) // 2, box.y + (box.height - height) // 2,
                      width, height), [strip for strip in strips for _ in range(self.scale)])

    def draw_border(self) -> None:
        """The ticks inside the border are a ruler for a shifted picture."""
        gaps = [BLACK] * (TICK_SPACING - 1)
        for y in (1, self.height - 3):
            self.fill(Box(0, y, self.width, 2), [b"".join([GREY, *gaps])])
        for x in (1, self.width - 3):
            self.fill(Box(x, 0, 2, self.height), [GREY, *gaps])
        for y in (0, self.height - 1):
            self.fill(Box(0, y, self.width, 1), [WHITE])
        for x in (0, self.width - 1):
            self.fill(Box(x, 0, 1, self.height), [WHITE])

    def draw_corners(self) -> None:
        """Only the top left mark is filled, which shows a flip at a glance."""
        for name, x, y in (("TL", 6, 6), ("TR", 295, 6), ("BL", 6, 221), ("BR", 295, 221)):
            box = self.box(x, y, 19, 13)
            ink, paper = (BLACK, WHITE) if name == "TL" else (WHITE, BLACK)
            self.fill(box, [WHITE])
            self.fill(Box(box.x + self.scale, box.y + self.scale, box.width - 2 * self.scale,
                          box.height - 2 * self.scale), [paper])
            self.label(name, box, ink, paper)

    def draw_ramps(self) -> None:
        for colour, shift in COLOUR_SHIFTS.items():
            shades = [pixel(level << shift) for level in range(256)]
            box = self.ramp_box(colour, 8)
            self.label(colour, Box(box.x, box.y - 10 * self.scale, box.width, 9 * self.scale))
            self.fill(box, [b"".join([shades[x * 255 // (box.width - 1)]
                                      for x in range(box.width)])])
            for bit in range(8):
                self.draw_bit_ramp(self.ramp_box(colour, bit), shades, 1 << bit)

        for bit in range(8):
            box = self.ramp_box("RED", bit)
            self.label(str(bit), Box(box.x - 10 * self.scale, box.y, 9 * self.scale, box.height))

    def draw_bit_ramp(self, box: Box, shades: list[bytes], mask: int) -> None:
        """A ramp through levels that lack one bit, with teeth that differ by only that bit.

        It has a few flat steps. Faults in other bits would turn a smooth ramp into more teeth.
        """
        without_bit = [level for level in range(256) if not level & mask]
        steps = [without_bit[index * 127 // (RAMP_STEPS - 1)] for index in range(RAMP_STEPS)]
        levels = [steps[x * RAMP_STEPS // box.width] for x in range(box.width)]
        tooth = box.width // 32
        toothed = [level | mask * (x // tooth % 2) for x, level in enumerate(levels)]
        self.fill(box, [b"".join([shades[level] for level in levels])])
        self.fill(Box(box.x, box.y + box.height // 3, box.width, box.height - box.height // 3),
                  [b"".join([shades[level] for level in toothed])])

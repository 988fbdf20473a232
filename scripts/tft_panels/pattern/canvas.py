# SPDX-License-Identifier: GPL-2.0-only
"""Draws tiles and text. It copies whole strips of pixels, so that a slow board is quick too."""

from dataclasses import dataclass
from typing import Sequence

from . import font

# Layouts are made for this size. A larger canvas has larger labels.
MIN_WIDTH, MIN_HEIGHT = 320, 240

# A pixel is XRGB8888 as it lies in memory: blue, green, red and a spare byte.
PIXEL_BYTES = 4


def pixel(colour: int) -> bytes:
    return colour.to_bytes(PIXEL_BYTES, "little")


BLACK, WHITE = pixel(0), pixel(0xffffff)


@dataclass(frozen=True)
class Box:
    x: int
    y: int
    width: int
    height: int


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        if width < MIN_WIDTH or height < MIN_HEIGHT:
            raise ValueError(f"the card needs {MIN_WIDTH}x{MIN_HEIGHT} pixels, "
                             f"but the mode is {width}x{height}")
        self.width, self.height = width, height
        self.scale = min(width // MIN_WIDTH, height // MIN_HEIGHT)
        self.rows = [bytearray(width * PIXEL_BYTES) for _ in range(height)]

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

# SPDX-License-Identifier: GPL-2.0-only
"""Turns a picture into the rows of a framebuffer for a mode."""

import functools
from array import array
from operator import itemgetter
from typing import Callable, Optional

from ..devicetree.tree import Node
from .canvas import PIXEL_BYTES, Canvas
from .card import Card

# The ILI9322 scales each of its modes to its glass.
ILI9322_GLASS = (320, 240)
ILI9322_HEIGHTS = (240, 288, 480, 576)
ILI9322_WIDTHS = (320, 360, 640, 720)
ILI9322_SERIAL_CLOCKS = 960
ILI9322_BUS_CLOCKS = (ILI9322_SERIAL_CLOCKS, 1280, 1440)

RGB565_LOSS = "bits 2 to 0 of red and blue, and 1 and 0 of green, have no teeth"


def each_row(convert: Callable[[bytes], bytes], rows: list[bytes]) -> list[bytes]:
    """Most rows of the card are the same as another, and are converted only once."""
    return list(map(functools.cache(convert), rows))


def sources(size: int, stretched: int) -> list[int]:
    return [((index + 1) * size - 1) // stretched for index in range(stretched)]


def stretch(card: Canvas, width: int, height: int) -> list[bytes]:
    rows = [bytes(card.rows[y]) for y in sources(card.height, height)]
    if width == card.width:
        return rows
    pick = itemgetter(*sources(card.width, width))
    return each_row(lambda row: array("I", pick(array("I", row))).tobytes(), rows)


def rgb_bytes(row: bytes, clocks: int) -> bytes:
    """Red, green and blue, and a dummy byte if a pixel takes four clocks"""
    bus = bytearray(len(row) // PIXEL_BYTES * clocks)
    for clock in range(3):
        bus[clock::clocks] = row[2 - clock::PIXEL_BYTES]
    return bytes(bus)


@functools.cache
def ycbcr_pair(pair: bytes) -> bytes:
    """Cb, Y, Cr and Y for two pixels, by BT.601"""
    blues, greens, reds = (pair[channel::PIXEL_BYTES] for channel in range(3))
    lumas = [(0.299 * red + 0.587 * green + 0.114 * blue) / 255
             for red, green, blue in zip(reds, greens, blues)]
    cb = 128 + 224 * (sum(blues) / 255 - sum(lumas)) / 2 / 1.772
    cr = 128 + 224 * (sum(reds) / 255 - sum(lumas)) / 2 / 1.402
    return bytes(round(level) for level in (cb, 16 + 219 * lumas[0], cr, 16 + 219 * lumas[1]))


def ycbcr_bytes(row: bytes) -> bytes:
    size = 2 * PIXEL_BYTES
    return b"".join([ycbcr_pair(row[start:start + size]) for start in range(0, len(row), size)])


def on_blue_lines(bus: bytes) -> bytes:
    row = bytearray(len(bus) * PIXEL_BYTES)
    row[::PIXEL_BYTES] = bus
    return bytes(row)


def in_bus_clocks(card: Canvas, width: int, height: int, node: Node) -> list[bytes]:
    """Each pixel of such a mode carries one byte of the ILI9322's 8-bit bus."""
    # The straps cannot choose a dummy input, so the node always names it.
    dummy = any("dummy" in name for name in node.strings("ilitek,input"))
    if width == ILI9322_SERIAL_CLOCKS or dummy:
        clocks = 4 if dummy else 3
        rows = each_row(lambda row: rgb_bytes(row, clocks), stretch(card, width // clocks, height))
    else:
        rows = each_row(ycbcr_bytes, stretch(card, width // 2, height))
    return each_row(on_blue_lines, rows)


def xrgb8888(width: int, height: int, ili9322: Optional[Node] = None,
             draw: Callable[[int, int], Canvas] = Card) -> list[bytes]:
    if ili9322 and height in ILI9322_HEIGHTS:
        if width in ILI9322_BUS_CLOCKS:
            return in_bus_clocks(draw(*ILI9322_GLASS), width, height, ili9322)
        if width in ILI9322_WIDTHS:
            return stretch(draw(*ILI9322_GLASS), width, height)
    return stretch(draw(width, height), width, height)


def rgb888(rows: list[bytes]) -> list[bytes]:
    def convert(row: bytes) -> bytes:
        packed = bytearray(row)
        del packed[3::PIXEL_BYTES]
        return bytes(packed)

    return each_row(convert, rows)


def rgb565(rows: list[bytes]) -> list[bytes]:
    top_five_bits = bytes(level >> 3 for level in range(256))
    top_six_bits = bytes(level >> 2 for level in range(256))

    def convert(row: bytes) -> bytes:
        # One long number holds the row, so that each shift moves a colour of every pixel.
        packed, words = 0, bytearray(len(row) // 2)
        for channel, (table, shift) in enumerate(
                ((top_five_bits, 0), (top_six_bits, 5), (top_five_bits, 11))):
            words[::2] = row[channel::PIXEL_BYTES].translate(table)
            packed |= int.from_bytes(words, "little") << shift
        return packed.to_bytes(len(words), "little")

    return each_row(convert, rows)

# SPDX-License-Identifier: GPL-2.0-only
"""The demo's stroke on the touchscreen: makes it, decodes its events, and draws it."""

import math
import struct
from pathlib import Path

Point = tuple[int, int]

# One wave across the glass
POINTS = [(80 + 32 * step, 240 - round(150 * math.sin(step * math.pi / 10))) for step in range(21)]

# struct input_event on a 64-bit kernel, and the codes from input-event-codes.h
EVENT = struct.Struct("16xHHi")
EV_SYN, EV_ABS = 0, 3
POSITION_X, POSITION_Y, TRACKING_ID = 0x35, 0x36, 0x39


def write(folder: Path) -> None:
    """The last line is empty, which lifts the finger."""
    (folder / "stroke.txt").write_text("".join(f"{x} {y}\n" for x, y in POINTS) + "\n")


def decode(events: bytes) -> list[list[Point]]:
    """The points of each contact that has ended"""
    axes = {POSITION_X: 0, POSITION_Y: 0, TRACKING_ID: -1}
    strokes: list[list[Point]] = []
    points: list[Point] = []
    for kind, code, value in EVENT.iter_unpack(events):
        if kind == EV_ABS:
            axes[code] = value
        elif kind == EV_SYN and axes[TRACKING_ID] >= 0:
            points.append((axes[POSITION_X], axes[POSITION_Y]))
        elif kind == EV_SYN:
            strokes.append(points)
            points = []
    return strokes


def draw(ppm: bytes, points: list[Point]) -> bytes:
    """Joins the points with a white line, edged in black, and marks each in red."""
    magic, size, depth, rest = ppm.split(b"\n", 3)
    width, height = map(int, size.split())
    pixels = bytearray(rest)
    line = [(x0 + (x1 - x0) * step // 64, y0 + (y1 - y0) * step // 64)
            for (x0, y0), (x1, y1) in zip(points, points[1:]) for step in range(65)]

    for centres, reach, colour in ((line, 5, b"\0\0\0"), (line, 3, b"\xff\xff\xff"),
                                   (points, 2, b"\xff\0\0")):
        for x, y in centres:
            left, right = max(x - reach, 0), min(x + reach + 1, width)
            for row in range(max(y - reach, 0), min(y + reach + 1, height)):
                pixels[3 * (row * width + left):3 * (row * width + right)] = colour * (right - left)
    return b"\n".join([magic, size, depth, pixels])

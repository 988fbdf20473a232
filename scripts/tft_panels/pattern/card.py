# SPDX-License-Identifier: GPL-2.0-only
"""Draws the test card."""

from dataclasses import replace

from .canvas import BLACK, MIN_HEIGHT, MIN_WIDTH, WHITE, Box, Canvas, pixel

TICK_SPACING = 10
RAMP_STEPS = 4

GREY = pixel(0x808080)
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


class Card(Canvas):
    def __init__(self, width: int, height: int) -> None:
        super().__init__(width, height)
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

# SPDX-License-Identifier: GPL-2.0-only
"""Works out the signal that a display controller would send, from its registers.

Each function takes word(offset), which reads at that offset from REGS in socs/. The fields are
as the kernel's drivers name them. None means that the controller has no such field.
"""

from dataclasses import dataclass, replace
from typing import Optional

RGB888, RGB666, RGB565 = 0x100a, 0x1009, 0x1017
BGR888, BGR666, GBR888 = 0x1013, 0x1023, 0x1014
RGB666_PADDED, BGR666_PADDED, RGB565_PADDED = 0x1015, 0x1024, 0x1022
RGB666_IN_9_BITS = 0x1025
JEIDA_18, VESA_24, JEIDA_24 = 0x1010, 0x1011, 0x1012


@dataclass(frozen=True)
class Signal:
    # Each is the active part, the front porch, the sync pulse and the back porch.
    horizontal: tuple
    vertical: tuple
    hsync_high: Optional[bool] = None
    vsync_high: Optional[bool] = None
    de_high: Optional[bool] = None
    drives_on_rising_edge: Optional[bool] = None
    format: Optional[int] = None
    # From the clock that OUTPUTS names to the pixel clock
    divider: int = 1


def bits(word, high, low):
    return word >> low & (1 << high - low + 1) - 1


def bit(word, number):
    return bool(bits(word, number, number))


def halves(word):
    return word >> 16, word & 0xffff


def from_totals(active, sync, start, total):
    """START is the time from the beginning of the sync pulse to the first active pixel or line."""
    return active, total - start - active, sync, start - sync


def without_sync(axis):
    active, front, sync, back = axis
    return active, front, None, sync + back


def vc4(word):
    control, pixel_valve = word(0), 0x1000

    def axis(offset):
        back, sync = halves(word(pixel_valve + offset))
        front, active = halves(word(pixel_valve + offset + 4))
        return active, front, sync, back

    formats = {(0, 0): RGB666_IN_9_BITS, (1, 0): RGB565, (2, 0): RGB565_PADDED, (4, 0): RGB666,
               (4, 1): BGR666, (5, 0): RGB666_PADDED, (5, 1): BGR666_PADDED, (6, 0): RGB888,
               (6, 1): BGR888}
    return Signal(axis(0x0c), axis(0x14), not bit(control, 9), not bit(control, 8),
                  not bit(control, 7), not bit(control, 10),
                  formats[bits(control, 13, 11), bits(control, 15, 14)])


def ipu(word):
    """The first display interface has a counter for each sync pulse and each active part."""
    interface, template = 0x240000, 0x380000

    def axis(sync_counter, active_counter, active):
        total = bits(word(interface + 0x08 + 4 * sync_counter), 30, 19) + 1
        sync = bits(word(interface + 0x2c + 4 * sync_counter), 24, 16) // 2
        start = bits(word(interface + 0x08 + 4 * active_counter), 14, 3)
        return from_totals(active, sync, start, total)

    general = word(interface)
    mappings = [RGB888, RGB565, GBR888, RGB666, RGB666_PADDED, BGR888]
    return Signal(axis(2, 5, bits(word(interface + 0x150), 11, 0)),
                  axis(3, 4, bits(word(interface + 0x14c), 27, 16)),
                  bit(general, 1), bit(general, 2), bit(word(interface + 0x164), 4),
                  bit(general, 17), mappings[bits(word(template + 8), 19, 15) - 1],
                  bits(word(interface + 4), 11, 4))


def ldb_format(control):
    return {0: JEIDA_18, 1: VESA_24, 2: JEIDA_18, 3: JEIDA_24}[bits(control, 6, 5)]


def imx_ldb(word):
    return replace(ipu(word), format=ldb_format(word(0x400008)), drives_on_rising_edge=None)


def mxsfb(word):
    height, width = halves(word(0x30))
    control, line, starts = word(0x70), word(0x90), word(0xa0)
    return Signal(from_totals(width, bits(line, 31, 18), bits(starts, 27, 16), bits(line, 17, 0)),
                  from_totals(height, bits(control, 17, 0), bits(starts, 15, 0), word(0x80)),
                  bit(control, 26), bit(control, 27), bit(control, 24), bit(control, 25),
                  {0: RGB565, 2: RGB666, 3: RGB888}[bits(word(0), 11, 10)])


def lcdif(word):
    (height, width), (vsync, hsync) = halves(word(0x14)), halves(word(0x20))
    (hback, hfront), (vback, vfront) = halves(word(0x18)), halves(word(0x1c))
    return Signal((width, hfront, hsync, hback), (height, vfront, vsync, vback),
                  *(not bit(word(0), number) for number in range(4)),
                  {0: RGB888, 7: RGB565}[bits(word(0x10), 29, 26)])


def fsl_ldb(word):
    return replace(lcdif(word), format=ldb_format(word(0x105c)), drives_on_rising_edge=None)


def tcon(word):
    (width, height), (hsync, vsync) = halves(word(0x48)), halves(word(0x54))
    (htotal, hstart), (half_lines, vstart) = halves(word(0x4c)), halves(word(0x50))
    polarity = word(0x88)
    return Signal(from_totals(width + 1, hsync + 1, hstart + 1, htotal + 1),
                  from_totals(height + 1, vsync + 1, vstart + 1, half_lines // 2),
                  bit(polarity, 25), bit(polarity, 24), not bit(polarity, 27),
                  not bit(polarity, 26))


def tcon_lvds(word):
    """The driver sets no sync pulse for LVDS. Bit 27 would choose JEIDA's mapping for 24 bits."""
    parallel, formats = tcon(word), [VESA_24, JEIDA_18, JEIDA_24, JEIDA_18]
    return Signal(without_sync(parallel.horizontal), without_sync(parallel.vertical),
                  de_high=parallel.de_high, format=formats[bits(word(0x84), 27, 26)])


def ltdc(word):
    def axis(half):
        sync, start, end, total = (halves(word(offset))[half] + 1 for offset in (8, 12, 16, 20))
        return from_totals(end - start, sync, start, total)

    control = word(0x18)
    return Signal(axis(0), axis(1), bit(control, 31), bit(control, 30), not bit(control, 29),
                  not bit(control, 28))


def tilcdc(word):
    line, frame, rest = word(0x2c), word(0x30), word(0x34)
    horizontal = ((bits(line, 3, 3) << 6 | bits(line, 9, 4)) * 16 + 16,
                  (bits(rest, 1, 0) << 8 | bits(line, 23, 16)) + 1,
                  (bits(rest, 30, 27) << 6 | bits(line, 15, 10)) + 1,
                  (bits(rest, 5, 4) << 8 | bits(line, 31, 24)) + 1)
    vertical = (bits(frame, 9, 0) + 1, bits(frame, 23, 16), bits(frame, 15, 10) + 1,
                bits(frame, 31, 24))
    return Signal(horizontal, vertical, not bit(rest, 21), not bit(rest, 20), not bit(rest, 23),
                  not bit(rest, 22), RGB888 if bit(word(0x28), 25) else RGB565,
                  bits(word(4), 15, 8))


def fimd(word):
    def axis(offset, active):
        back, front, sync = (bits(word(offset), low + 7, low) + 1 for low in (16, 8, 0))
        return active + 1, front, sync, back

    control, polarity, size = word(0), word(4), word(0x18)
    return Signal(axis(0x14, bits(size, 10, 0)), axis(0x10, bits(size, 21, 11)),
                  not bit(polarity, 6), not bit(polarity, 5), not bit(polarity, 4),
                  not bit(polarity, 7), None, bits(control, 13, 6) + 1)


def rockchip_lvds(word):
    def axis(offset):
        (total, sync), (start, end) = halves(word(offset)), halves(word(offset + 4))
        return from_totals(end - start, sync, start, total)

    # The third is VESA's mapping of 18 bits, for which there is no code.
    formats = [VESA_24, JEIDA_24, VESA_24, JEIDA_18]
    return Signal(axis(0x188), axis(0x190), bit(word(0x10), 4), bit(word(0x10), 5),
                  not bit(word(0x10), 6), None, formats[bits(word(0x3260), 1, 0)])

# SPDX-License-Identifier: GPL-2.0-only
"""The modes that the DRM core makes of an EDID, as in Linux 6.12's drm_edid.c."""

from dataclasses import dataclass
from typing import Optional

from . import blocks

# Bits in a detailed timing's last byte
HSYNC_HIGH, VSYNC_HIGH, STEREO, INTERLACED = 0x02, 0x04, 0x20, 0x80

# The monitors whose detailed timings the core alters, from its edid_quirk_list
QUIRKY = ("EPIE780", "SAM021D", "VSC139C")


@dataclass(frozen=True)
class Axis:
    """Pixels or lines"""
    active: int
    front: int
    sync: int
    blank: int
    sync_high: bool = False

    @property
    def total(self) -> int:
        return self.active + self.blank

    @property
    def overruns(self) -> bool:
        return self.front + self.sync > self.blank

    @property
    def edges(self) -> tuple[int, int, int, int]:
        """As in a modeline. The core ends a sync pulse that overruns at the total."""
        start = self.active + self.front
        return self.active, start, min(start + self.sync, self.total), self.total


@dataclass(frozen=True)
class Mode:
    khz: int
    h: Axis
    v: Axis
    interlaced: bool = False
    stereo: bool = False

    @property
    def size(self) -> tuple[int, int]:
        return self.h.active, self.v.active

    @property
    def name(self) -> str:
        return f"{self.h.active}x{self.v.active}{', interlaced' if self.interlaced else ''}"

    @property
    def hz(self) -> float:
        return 1000 * self.khz / (self.h.total * self.v.total)

    def __str__(self) -> str:
        return f"{self.name} at {self.hz:.2f} Hz, {self.khz / 1000:g} MHz"

    def modeline(self) -> str:
        numbers = " ".join(map(str, self.h.edges + self.v.edges))
        return (f"{self.khz / 1000:g} {numbers} {'-+'[self.h.sync_high]}hsync "
                f"{'-+'[self.v.sync_high]}vsync")

    def ignored(self) -> Optional[str]:
        """Why drm_mode_detailed() makes no mode of it"""
        if min(self.size) < 64:
            return "it is under 64 pixels wide or high"
        if self.stereo:
            return "it is for stereo"
        if not self.h.sync or not self.v.sync:
            return "a sync pulse has no width"
        return None

    def illegal(self) -> Optional[str]:
        """Why drm_mode_validate_basic() refuses it"""
        if self.h.front > self.h.blank or self.v.front > self.v.blank:
            return "a sync pulse starts beyond the total"
        return None


# What drm_mode_std() makes of the standard timings 1360x765 and 1368x769 at 60 Hz
HDTV = Mode(84963, Axis(1366, 65, 136, 410), Axis(768, 3, 10, 30, sync_high=True))
HDTV_CODES = (b"\x8b\xc0", b"\x8c\xc0")


def detailed(d: bytes) -> Optional[Mode]:
    """None if the descriptor is not a timing."""
    khz = 10 * int.from_bytes(d[:2], "little")
    h = Axis(d[2] | d[4] >> 4 << 8, d[8] | d[11] >> 6 << 8, d[9] | (d[11] >> 4 & 3) << 8,
             d[3] | (d[4] & 15) << 8, bool(d[17] & HSYNC_HIGH))
    v = Axis(d[5] | d[7] >> 4 << 8, d[10] >> 4 | (d[11] >> 2 & 3) << 4,
             d[10] & 15 | (d[11] & 3) << 4, d[6] | (d[7] & 15) << 8, bool(d[17] & VSYNC_HIGH))
    return Mode(khz, h, v, bool(d[17] & INTERLACED), bool(d[17] & STEREO)) if khz else None


def first_timing(edid: bytes) -> Optional[Mode]:
    return detailed(blocks.base_descriptors(edid)[0]) if len(edid) >= blocks.BLOCK else None


def detailed_timings(edid: bytes) -> list[Mode]:
    return [mode for mode in map(detailed, blocks.descriptors(edid)) if mode]


def tagged(edid: bytes, tag: int) -> list[bytes]:
    return [d for d in blocks.descriptors(edid) if not any(d[:2]) and d[3] == tag]


def standard_codes(edid: bytes) -> list[bytes]:
    lists = [edid[38:54], *(d[5:17] for d in tagged(edid, 0xfa) if edid[blocks.VERSION + 1])]
    codes = [codes[at:at + 2] for codes in lists for at in range(0, len(codes), 2)]
    return [code for code in codes if code not in (b"\0\0", b"\1\1", b"  ")]


def has_hdtv_mode(edid: bytes) -> bool:
    """The core adds it unless a detailed timing has the same size and rate."""
    return any(code in HDTV_CODES for code in standard_codes(edid)) and not any(
        mode.size == HDTV.size and int(mode.hz * (1 + mode.interlaced) + 0.5) == 60
        for mode in detailed_timings(edid) if not mode.ignored()
    )


def may_imply_any_size(edid: bytes) -> bool:
    """Whether it has range limits or DisplayID, whose modes are not worked out here"""
    return bool(edid[blocks.FEATURES] & 1 and tagged(edid, 0xfd)) or any(
        block[0] == blocks.DISPLAY_ID for block in blocks.extensions(edid))


def has_coded_modes(edid: bytes) -> bool:
    """Whether it names modes in the core's tables, which are not repeated here"""
    return bool(edid[35] or edid[36] or edid[37] & 0x80 or standard_codes(edid)
                or tagged(edid, 0xf7) or tagged(edid, 0xf8)
                or any(block[0] == blocks.CTA for block in blocks.extensions(edid)))

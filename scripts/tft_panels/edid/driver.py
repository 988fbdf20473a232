# SPDX-License-Identifier: GPL-2.0-only
"""What panel-auo-b156xw02.c does with an EDID. test_edid_agreement.py holds the two together."""

from dataclasses import dataclass, field
from typing import Optional

from . import blocks, modes
from .blocks import BLOCK
from .modes import Axis, Mode

NATIVE = (1366, 768)

# The mode of the built-in EDID, and the driver's last resort
DEFAULT = Mode(69300, Axis(1366, 32, 24, 66), Axis(768, 3, 4, 38))

FALLBACK = "using the built-in EDID, as the ROM"


@dataclass
class Result:
    # As the driver logs it
    message: str
    # The preferred one is first. Empty if it comes from a part of the EDID that is not read here.
    modes: list[Mode]
    notes: list[str] = field(default_factory=list)


def is_native(edid: bytes) -> bool:
    first = modes.first_timing(edid)
    return first is not None and first.size == NATIVE and not first.interlaced


def filter_modes(message: str, edid: bytes, size: Optional[tuple[int, int]]) -> Result:
    """b156xw02_filter_modes(). With no SIZE, the first usable mode sets it."""
    result = Result(message, [])
    for number, mode in enumerate(modes.detailed_timings(edid), 1):
        cause = mode.ignored() or mode.illegal()
        if not cause and mode.interlaced:
            cause = "the panel cannot interlace"
        if not cause and size not in (None, mode.size):
            cause = "the panel has no scaler"
        if cause:
            result.notes.append(f"timing {number}, {mode.name}, is dropped: {cause}")
        elif mode not in result.modes:
            size = mode.size
            result.modes.append(mode)
            if mode.h.overruns or mode.v.overruns:
                result.notes.append(f"timing {number} has a sync pulse that overruns the total, "
                                    "so the DRM core shortens the pulse")

    if size == NATIVE and modes.has_hdtv_mode(edid):
        result.modes.append(modes.HDTV)
    if blocks.product(edid) in modes.QUIRKY:
        result.notes.append("the DRM core has a quirk for this monitor, which alters its timings")
    if result.modes or modes.may_imply_any_size(edid) or (not size and modes.has_coded_modes(edid)):
        return result
    return Result(message, [DEFAULT], [*result.notes, "no timing is usable, so the driver "
                                                      "takes the datasheet's mode"])


def from_rom(edid: bytes) -> Result:
    """b156xw02_read_rom_once(), for a ROM that holds at least a block"""
    if blocks.is_blank(edid[:BLOCK]):
        return Result(f"{FALLBACK} is blank", [DEFAULT])
    if blocks.base_fault(edid):
        return Result(f"{FALLBACK}'s EDID is corrupt", [DEFAULT])
    if not is_native(edid):
        first = modes.first_timing(edid)
        cause = f"the first timing is {first.name}" if first else "the first timing is absent"
        return Result(f"{FALLBACK}'s EDID is not for 1366x768", [DEFAULT], [cause])

    claimed = edid[blocks.EXTENSIONS]
    kept = [block for block in blocks.split(edid)[1:2]
            if claimed and block[0] and blocks.sums_up(block)]
    dropped = "" if len(kept) == claimed else ", without its unreadable extension blocks"
    result = filter_modes(f"using the ROM's EDID{dropped}", b"".join([edid[:BLOCK], *kept]), NATIVE)
    if claimed > 1:
        result.notes.append(f"the driver reads one extension block at most, of the {claimed}")
    return result


def as_override(edid: bytes) -> Optional[Result]:
    """None if drm_edid_valid() refuses it. That lets a CTA extension's checksum be wrong."""
    if (blocks.base_fault(edid) or len(edid) != BLOCK * (1 + blocks.claimed_extensions(edid))
            or not all(blocks.sums_up(b) or b[0] == blocks.CTA for b in blocks.split(edid))):
        return None
    result = filter_modes("using the kernel's EDID override", edid, None)
    if result.modes and result.modes[0].size != NATIVE:
        result.message += f", whose {result.modes[0].name} is not the panel's 1366x768"
    return result

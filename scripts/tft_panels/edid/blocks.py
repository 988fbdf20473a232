# SPDX-License-Identifier: GPL-2.0-only
"""The structure of an EDID, and what makes one valid."""

import re
from typing import Optional

HEADER = bytes.fromhex("00ffffffffffff00")
BLOCK = 128
LARGEST = 256 * BLOCK
DESCRIPTOR = 18

# Places in the base block
VERSION, FEATURES, EXTENSIONS = 18, 24, 126

# The tags of extension blocks
CTA, VTB, DISPLAY_ID = 0x02, 0x10, 0x70


def split(edid: bytes) -> list[bytes]:
    """The whole blocks"""
    return [edid[at:at + BLOCK] for at in range(0, len(edid) - BLOCK + 1, BLOCK)]


def checksum(block: bytes) -> int:
    return -sum(block[:BLOCK - 1]) % 256


def sums_up(block: bytes) -> bool:
    return block[BLOCK - 1] == checksum(block)


def is_blank(block: bytes) -> bool:
    return len(set(block)) == 1


def hdmi_count(edid: bytes) -> Optional[int]:
    """HDMI's HF-EEODB, at the start of the first extension, overrides the count of extensions."""
    cta = edid[BLOCK:2 * BLOCK]
    if (len(cta) == BLOCK and edid[EXTENSIONS] and cta[0] == CTA and cta[1] >= 3
            and 7 <= cta[2] < BLOCK and 0xe2 <= cta[4] and cta[5] == 0x78):
        return cta[6] or None
    return None


def claimed_extensions(edid: bytes) -> int:
    return hdmi_count(edid) or edid[EXTENSIONS]


def trimmed(data: bytes) -> bytes:
    """Without what a dump of the whole ROM holds after the EDID"""
    return data if len(data) < BLOCK else data[:BLOCK * (1 + claimed_extensions(data))]


def extensions(edid: bytes) -> list[bytes]:
    """The extension blocks that are there, which may be fewer than claimed"""
    found = split(edid)[1:]
    while found and is_blank(found[-1]):
        found.pop()
    return found


def completed(edid: bytes) -> bytes:
    """The EDID, changed so that it claims no extension that it lacks"""
    kept = extensions(edid)
    if len(kept) == claimed_extensions(edid):
        return edid
    if hdmi_count(edid):
        kept = []
    base = edid[:EXTENSIONS] + bytes([len(kept)])
    return base + bytes([checksum(base)]) + b"".join(kept)


def mended(edid: bytes) -> bytes:
    """With the right checksum in each block. Without a header, it is no EDID to mend."""
    if len(edid) < BLOCK or not edid.startswith(HEADER):
        return edid
    start = b"".join(block[:-1] + bytes([checksum(block)])
                     for block in [edid[:BLOCK], *extensions(edid)])
    return start + edid[len(start):]


def wrong_checksum(block: bytes) -> str:
    return f"a wrong checksum, {block[BLOCK - 1]:#04x} in place of {checksum(block):#04x}"


def base_damage(edid: bytes) -> Optional[str]:
    """How the base block is damaged, worded to follow the EDID's name"""
    if len(edid) < BLOCK:
        return f"has {len(edid)} bytes, but a block has {BLOCK}"
    if is_blank(edid[:BLOCK]):
        return f"is blank: every byte is {edid[0]:#04x}"
    if not edid.startswith(HEADER):
        return f"has a wrong header, {edid[:8].hex(' ')} in place of {HEADER.hex(' ')}"
    if not sums_up(edid):
        return f"has {wrong_checksum(edid)}"
    return None


def extension_damage(edid: bytes) -> Optional[str]:
    return next((
        f"has an extension, block {number}, with {wrong_checksum(block)}"
        for number, block in enumerate(extensions(edid), 1) if not sums_up(block)
    ), None)


def base_fault(edid: bytes) -> Optional[str]:
    if not base_damage(edid) and edid[VERSION] != 1:
        return f"has version {edid[VERSION]}, but Linux takes only version 1"
    return base_damage(edid)


def fault(edid: bytes) -> Optional[str]:
    """Why the EDID is not valid, if it is not"""
    return base_fault(edid) or extension_damage(edid)


def base_descriptors(edid: bytes) -> list[bytes]:
    return [edid[at:at + DESCRIPTOR] for at in range(54, EXTENSIONS, DESCRIPTOR)]


def descriptors(edid: bytes) -> list[bytes]:
    """Those of every block, as drm_for_each_detailed_block() finds them"""
    found = base_descriptors(edid)
    for block in split(edid)[1:]:
        start, count = 0, 0
        if block[0] == CTA and 4 <= block[2] < BLOCK:
            start, count = block[2], (BLOCK - 1 - block[2]) // DESCRIPTOR
        elif block[0] == VTB and block[1] == 1:
            start, count = 5, min(block[2], 6)
        found += [block[start + DESCRIPTOR * n:][:DESCRIPTOR] for n in range(count)]
    return found


def product(edid: bytes) -> str:
    """The maker's and the product's codes, as in AUO23EC"""
    maker = int.from_bytes(edid[8:10], "big")
    letters = "".join(chr(ord("@") + (maker >> shift & 31)) for shift in (10, 5, 0))
    return f"{letters}{int.from_bytes(edid[10:12], 'little'):04X}"


def name(edid: bytes) -> str:
    """The printable text of the name and comment descriptors"""
    texts = [descriptor[5:].partition(b"\n")[0] for descriptor in base_descriptors(edid)
             if descriptor[:4] in (b"\0\0\0\xfc", b"\0\0\0\xfe")]
    return " ".join(re.sub(rb"[^ -~]", b" ", b" ".join(texts)).decode().split())

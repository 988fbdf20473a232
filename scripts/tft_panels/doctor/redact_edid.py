# SPDX-License-Identifier: GPL-2.0-only
"""Blanks the serial numbers in an EDID. A right checksum stays right, and a wrong one wrong."""

from ..edid import blocks
from ..edid.blocks import BLOCK, DESCRIPTOR

SERIAL_NUMBER = slice(12, 16)
SERIAL_DESCRIPTOR = b"\0\0\0\xff"
# The kinds of data block that stay: audio and video formats in CTA, and timings in DisplayID
CTA_KEPT = (1, 2, 4)
DISPLAY_ID_KEPT = (0x01, 0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09, 0x21, 0x22, 0x23, 0x24, 0x25)


def blank(block: bytearray, start: int, end: int) -> None:
    end = min(end, BLOCK - 1)
    block[start:end] = bytes(max(end - start, 0))


def blank_descriptors(block: bytearray, start: int) -> None:
    for at in range(start, BLOCK - DESCRIPTOR, DESCRIPTOR):
        if block.startswith(SERIAL_DESCRIPTOR, at):
            block[at + 5:at + DESCRIPTOR] = b"0\n".ljust(DESCRIPTOR - 5)


def blank_cta(block: bytearray) -> None:
    at, end = 4, min(block[2], BLOCK - 1)
    while at < end:
        kind, length = divmod(block[at], 32)
        # A vendor's block keeps the three bytes that say whose it is.
        if kind not in CTA_KEPT:
            blank(block, at + 4, at + 1 + length)
        at += 1 + length
    blank_descriptors(block, max(end, 4))


def blank_display_id(block: bytearray) -> None:
    """Its section has a checksum of its own."""
    at, end = 5, min(5 + block[2], BLOCK - 2)
    total = sum(block[:end + 1])
    while at + 3 <= end:
        after = at + 3 + block[at + 2]
        if block[at] not in DISPLAY_ID_KEPT:
            blank(block, at + 3, min(after, end))
        at = after
    block[end] = (total - sum(block[:end])) % 256


def redact_block(original: bytes, is_base: bool) -> bytes:
    block = bytearray(original)
    if is_base:
        block[SERIAL_NUMBER] = bytes(4)
        blank_descriptors(block, 54)
    elif block[0] == blocks.CTA:
        blank_cta(block)
    elif block[0] == blocks.DISPLAY_ID:
        blank_display_id(block)
    else:
        blank(block, 1, BLOCK)
    block[-1] = (sum(original) - sum(block[:-1])) % 256
    return bytes(block)


def redact_edid(edid: bytes) -> bytes:
    return b"".join(redact_block(block, not index)
                    for index, block in enumerate(blocks.split(edid)))

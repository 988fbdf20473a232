# SPDX-License-Identifier: GPL-2.0-only
"""The bench's picture of the glass as a PNG."""

import struct
import zlib


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(ppm: bytes) -> bytes:
    _, size, _, pixels = ppm.split(b"\n", 3)
    width, height = map(int, size.split())
    if len(pixels) != width * height * 3:
        raise ValueError(f"the {width}x{height} picture has {len(pixels)} bytes")

    unfiltered = b"".join(
        b"\0" + pixels[start:start + width * 3] for start in range(0, len(pixels), width * 3)
    )
    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
        + chunk(b"IDAT", zlib.compress(unfiltered, 9))
        + chunk(b"IEND", b"")
    )

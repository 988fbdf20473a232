# SPDX-License-Identifier: GPL-2.0-only
"""The test card in the form in which the bench and QEMU give their pictures."""

from tft_panels.pattern.card import Card


def card_ppm(width, height, bits=(8, 8, 8)):
    """Keeps that many of the top bits of red, green and blue."""
    memory, pixels = b"".join(Card(width, height).rows), bytearray(width * height * 3)
    for channel, kept in enumerate(bits):
        pixels[channel::3] = memory[2 - channel::4].translate(
            bytes(level >> 8 - kept << 8 - kept for level in range(256)))
    return b"P6\n%d %d\n255\n" % (width, height) + bytes(pixels)


def pixel_rows(ppm):
    """Each pixel is 0xRRGGBB."""
    _, size, _, data = ppm.split(b"\n", 3)
    width = int(size.split()[0])
    pixels = [red << 16 | green << 8 | blue
              for red, green, blue in zip(data[::3], data[1::3], data[2::3])]
    return [pixels[start:start + width] for start in range(0, len(pixels), width)]


def broken_rules(folder):
    findings = [line.split("\t") for line in (folder / "verdict.tsv").read_text().splitlines()]
    assert findings
    return [rule for state, rule, *_ in findings if state != "kept"]

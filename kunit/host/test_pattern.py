# SPDX-License-Identifier: GPL-2.0-only
"""The test card's drawing, and the command's arguments."""

import itertools
import os
import random
import struct

import pytest

from tft_panels import cli
from tft_panels.pattern import font, frame, waiting
from tft_panels.pattern.card import COLOUR_SHIFTS, PATCHES, Card

SIZES = [(320, 240), (321, 241), (480, 272), (640, 240), (800, 480), (1360, 768), (1366, 768)]


@pytest.fixture(params=SIZES, ids="{0[0]}x{0[1]}".format)
def card(request):
    return Card(*request.param)


def colours(row):
    return list(struct.unpack(f"<{len(row) // 4}I", row))


def inside(card, box):
    return [colours(row)[box.x:box.x + box.width] for row in card.rows[box.y:box.y + box.height]]


def test_border_is_one_pixel_wide(card):
    rows = [colours(row) for row in card.rows]
    assert {len(row) for row in rows} == {card.width} and len(rows) == card.height
    for lines in (rows, list(zip(*rows))):
        assert set(lines[0]) == set(lines[-1]) == {0xffffff}
        assert 0xffffff not in (*lines[1][1:-1], *lines[-2][1:-1])


def test_teeth_differ_by_their_bit_alone(card):
    for (colour, shift), bit in itertools.product(COLOUR_SHIFTS.items(), range(8)):
        ramp, *_, teeth = inside(card, card.ramp_box(colour, bit))
        assert {above ^ below for above, below in zip(ramp, teeth)} == {0, 1 << shift + bit}
        assert ramp == sorted(ramp) and (ramp[0], max(teeth)) == (0, 0xff << shift)
        assert not any(level & ~(0xff << shift) or level & 1 << shift + bit for level in ramp)


def test_plain_ramps_go_from_black_to_full(card):
    for colour, shift in COLOUR_SHIFTS.items():
        ramp = inside(card, card.ramp_box(colour, 8))[0]
        assert (ramp[0], ramp[-1], ramp) == (0, 0xff << shift, sorted(ramp))


@pytest.mark.parametrize("name, level, is_lit", [
    ("CLOCK", 0xff, lambda subpixel, y: subpixel // 3 % 2 == 0),
    ("FRAME", 0x80, lambda subpixel, y: True),
    ("LINE", 0x80, lambda subpixel, y: y % 2 == 0),
    ("COLUMN", 0x80, lambda subpixel, y: subpixel % 2 == 0),
    ("DOT", 0x80, lambda subpixel, y: (subpixel + y) % 2 == 0),
], ids=PATCHES)
def test_patch(card, name, level, is_lit):
    for y, row in enumerate(inside(card, card.patch_box(name))):
        subpixels = b"".join(colour.to_bytes(3, "big") for colour in row)
        assert list(subpixels) == [level * is_lit(index, y) for index in range(len(subpixels))]


def test_no_part_covers_another(card, monkeypatch):
    labels, fill = [], Card.fill

    def record(self, box, tile):
        if len(tile) == font.HEIGHT * self.scale:
            labels.append(box)
        fill(self, box, tile)

    monkeypatch.setattr(Card, "fill", record)
    Card(card.width, card.height)
    assert len(labels) == 4 + 1 + 3 + 8 + 5
    ramps = [card.ramp_box(colour, bit) for colour in COLOUR_SHIFTS for bit in range(9)]
    boxes = [*labels, *ramps, *map(card.patch_box, PATCHES)]
    for box in boxes:
        assert 3 <= box.x <= card.width - 3 - box.width
        assert 3 <= box.y <= card.height - 3 - box.height
    for a, b in itertools.combinations(boxes, 2):
        assert (a.x + a.width <= b.x or b.x + b.width <= a.x
                or a.y + a.height <= b.y or b.y + b.height <= a.y), (a, b)


def test_glyphs_differ():
    assert len(set(map(tuple, font.GLYPHS.values()))) == len(font.GLYPHS)
    assert {tuple(map(len, rows)) for rows in font.GLYPHS.values()} == {(5,) * font.HEIGHT}


def test_small_mode_is_refused():
    with pytest.raises(ValueError, match="needs 320x240 pixels, but the mode is 240x320"):
        Card(240, 320)


def test_rgb565():
    row = random.Random(565).randbytes(4 * 999)
    expected = [(rgb >> 19 & 31) << 11 | (rgb >> 10 & 63) << 5 | rgb >> 3 & 31
                for rgb in colours(row)]
    assert frame.rgb565([row]) == [struct.pack("<999H", *expected)]


@pytest.mark.parametrize("text", ["", "0", "0.0", "-1", "nan", "inf", "1e3", "5s", "1,5", "5\n",
                                  "\u0665", "1000001", "9" * 400], ids=lambda text: ascii(text[:8]))
def test_bad_seconds(text):
    with pytest.raises(SystemExit, match="error: --seconds is .*; give a number above 0"):
        cli.main(["pattern", f"--seconds={text}"])


@pytest.mark.parametrize("ending", [b"\n", b"\r\n", b"q\n"], ids=["lf", "crlf", "text"])
def test_enter_takes_one_line_only(ending):
    reader, writer = os.pipe()
    os.write(writer, ending + b"next")
    waiting.skip_line(reader)
    assert os.read(reader, 99) == b"next"
    os.close(reader)
    os.close(writer)

# SPDX-License-Identifier: GPL-2.0-only
"""The troubleshooting page's pictures are the bench's, and show what the page says."""

import functools
import re
import zlib

import pytest

from card_glass import broken_rules, card_ppm, pixel_rows
from tft_panels.bench import card_pictures
from tft_panels.bench.card_pictures import IMAGES, PICTURES, picture_path
from tft_panels.drawing.png import png
from tft_panels.pattern.card import COLOUR_SHIFTS, Card

CARD = pixel_rows(card_ppm(320, 240))


@functools.cache
def folder(name):
    return card_pictures.boot(name, *PICTURES[name])


def glass(name):
    return pixel_rows((folder(name) / "card.ppm").read_bytes())


def unpacked(data):
    """Another version of zlib may compress the same picture differently."""
    header, _, rest = data.partition(b"IDAT")
    return header[:-4], zlib.decompressobj().decompress(rest)


def odd_teeth(name):
    """The height of the teeth in each ramp where it is not the bit's own value"""
    rows, found = glass(name), {}
    for colour, shift in COLOUR_SHIFTS.items():
        for bit in range(8):
            box = Card(320, 240).ramp_box(colour, bit)
            height = max(rows[box.y + box.height - 1][x] - rows[box.y][x]
                         for x in range(box.x, box.x + box.width)) >> shift
            if height != 1 << bit:
                found[colour, bit] = height
    return found


@pytest.mark.parametrize("name", PICTURES)
def test_is_fresh(name):
    made = png((folder(name) / "card.ppm").read_bytes())
    fresh = unpacked(picture_path(name).read_bytes()) == unpacked(made)
    assert fresh, card_pictures.__doc__.splitlines()[-1]


def test_page_shows_each_picture():
    page = (IMAGES.parent / "troubleshooting.rst").read_text()
    shown = {IMAGES / name for name in re.findall(r"image:: images/(\S+)", page)}
    assert shown == set(map(picture_path, PICTURES)) == set(IMAGES.glob("card-*"))


def test_good_glass_is_the_card():
    assert glass("good") == CARD
    assert broken_rules(folder("good")) == []


def test_long_porches_move_it_right_and_down():
    card = pixel_rows(card_ppm(800, 480))
    assert glass("shifted") == [[0] * 800] * 20 + [[0] * 30 + row[:-30] for row in card[:-20]]


def test_flip():
    assert glass("flipped") == [row[::-1] for row in CARD]


def test_red_and_blue():
    assert glass("red-blue") == [[rgb >> 16 | rgb & 0xff00 | (rgb & 0xff) << 16 for rgb in row]
                                 for row in CARD]


def test_stuck_line_is_the_only_ramp_without_teeth():
    assert odd_teeth("stuck-line") == {("GREEN", 6): 0}


def test_swapped_lines_exchange_their_teeth():
    assert odd_teeth("swapped-lines") == {("RED", 7): 8, ("RED", 3): 128}


def test_wrong_edge_spoils_only_what_changes_along_a_line():
    assert broken_rules(folder("clock-edge")) == ["clock-edge"]
    rows = glass("clock-edge")
    for name, spoilt in (("CLOCK", True), ("LINE", False)):
        box = Card(320, 240).patch_box(name)
        part = slice(box.x + 1, box.x + box.width)
        assert (rows[box.y][part] != CARD[box.y][part]) == spoilt

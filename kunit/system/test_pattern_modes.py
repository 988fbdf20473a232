# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels pattern on the bench: in each panel's modes, the glass shows the card."""

import pytest

from card_glass import broken_rules, card_ppm
from tft_panels.bench import card_pictures
from tft_panels.bench.card_pictures import DISPLAY, PANEL

pytestmark = pytest.mark.usefixtures("bench")

SMALL = (320, 240)
# The DIR-685's node has none, and the bench's glass is black without it.
BACKLIGHT = [("/board/backlight", "phandle", "999"), ("/board/spi/display@0", "backlight", "999")]


def ili9322_input(name, *edits):
    return "ili9322-serial", [(PANEL, "ilitek,input", name), (PANEL, "ilitek,sync-mode", "hv-de"),
                              *edits]


def in_bus_clocks(name, wired_format):
    return ili9322_input(name, (PANEL, "ilitek,bus-clock-timing"),
                         (DISPLAY, "tft-bench,wired-format", str(wired_format)))


# The board and its edits, the mode, and the size and bits of the glass's picture
CASES = {
    "a035vl01": (("a035vl01", []), "800x480", (800, 480), 8),
    "hyperpixel35": (("hyperpixel35", []), "800x480", (800, 480), 6),
    "a070vw04": (("a070vw04-v3", []), "800x480", (800, 480), 8),
    "b156xw02": (("b156xw02", []), "1366x768", (1366, 768), 6),
    "serial": (("ili9322-serial", []), "320x240", SMALL, 8),
    "bt656": (("ili9322-bt656", []), "720x240", SMALL, 8),
    "bt601-pal": (ili9322_input("bt601-640", (PANEL, "ilitek,tv-standard", "pal")),
                  "640x288", SMALL, 8),
    "dummy-360": (ili9322_input("serial-rgb-dummy-360", (PANEL, "bus-format", str(0x10ff))),
                  "360x240", SMALL, 8),
    "dir-685": (("dir-685", BACKLIGHT), "640x480", SMALL, 8),
    "serial-clocks": (in_bus_clocks("serial-rgb-aligned", 0x101c), "960x240", SMALL, 8),
    "dummy-clocks": (in_bus_clocks("serial-rgb-dummy-360", 0x10ff), "1440x240", SMALL, 8),
}


def show(name, board, mode):
    folder = card_pictures.boot(name, *board)
    assert (folder / "card.err").read_text() == ""
    assert f"the {mode} card" in (folder / "card.out").read_text()
    assert broken_rules(folder) == []
    return (folder / "card.ppm").read_bytes()


@pytest.mark.parametrize("name", CASES)
def test_glass_is_the_card(name):
    board, mode, size, bits = CASES[name]
    same = show(name, board, mode) == card_ppm(*size, [bits] * 3)
    assert same, f"see build/pattern/{name}/card.ppm"


def test_ycbcr_in_bus_clocks():
    """Each pixel of the glass is two of the bus's, so only rounding may change its colour."""
    glass = show("ycbcr-clocks", in_bus_clocks("bt601-640", 0x2006), "1280x240")
    assert max(abs(seen - drawn) for seen, drawn in zip(glass, card_ppm(*SMALL))) <= 2

# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels pattern on stock kernels in QEMU: it puts back a console, and a desktop."""

import shutil

import pytest

import stock
import vexpress
from card_glass import card_ppm
from qemu import HERE
from tft_panels.bench.folders import empty_folder
from vexpress import BACKLIGHT


@pytest.fixture(scope="module", params=stock.SERIES)
def guest(request):
    folder = empty_folder(stock.FOLDER / f"pattern-{request.param}")
    shutil.copy(HERE / "desktop.py", empty_folder(folder / "root"))
    script = (HERE / "pattern-console.sh").read_text()
    return vexpress.run(request.param, vexpress.A035VL01, script, folder, with_python=True)


@pytest.mark.parametrize("over", ["console", "blanked", "desktop"])
def test_shows_the_card_and_restores_the_screen(guest, over):
    before, during, after = (guest.sights[f"{over}-{time}"]
                             for time in ("before", "during", "after"))
    is_card = [sight.screen == card_ppm(800, 480) for sight in (before, during)]
    assert is_card == [False, True]
    assert during.scanning and during.gpios & BACKLIGHT

    lit = over != "blanked"
    for sight in (before, after):
        assert (sight.scanning, bool(sight.gpios & BACKLIGHT)) == (lit, lit)
    if lit:
        is_restored = after.screen == before.screen
        assert is_restored


def test_returns_to_the_desktops_console(guest):
    assert "after the card: tty3" in guest.output


def test_leaves_a_hung_desktop_alone(guest):
    output, sights = guest.output, guest.sights
    assert "switching consoles did not free it" in output
    assert "hung desktop: status 1" in output
    assert "after the refusal: tty3" in output
    is_untouched = sights["hung-after"].screen == sights["desktop-before"].screen
    assert is_untouched

# SPDX-License-Identifier: GPL-2.0-only
"""The card's file, made from a snapshot, on a guest in QEMU that has only BusyBox."""

import re

import pytest

import snapshots
import stock
import vexpress
from card_glass import card_ppm
from tft_panels import cli
from tft_panels.bench.folders import empty_folder
from vexpress import A035VL01, BACKLIGHT

START = "coldplug; until [ -e /dev/fb0 ]; do sleep 0.1; done\n"
NO_CONSOLE = "video=Unknown-1:800x480-32 drm_kms_helper.drm_fbdev_overalloc=200 fbcon=map:1"


@pytest.mark.parametrize("series, arguments, bits", [
    pytest.param("6.12", NO_CONSOLE, (8, 8, 8), id="double_buffered_with_no_console"),
    pytest.param("6.1", "", (5, 6, 5), id="over_the_console", marks=pytest.mark.slow),
])
def test_printed_commands_show_the_card(series, arguments, bits, capsys):
    folder = empty_folder(stock.FOLDER / f"fbdev-{series}")
    taken = snapshots.take(series, A035VL01, START + "see board", folder, arguments=arguments)
    assert cli.main(["pattern", "--snapshot", str(taken.files["board"]),
                     "--output", str(folder / "root/my card.raw")]) == 0

    commands = "".join(re.findall(r"^  (.*\n)", capsys.readouterr().out, re.MULTILINE))
    # A cursor would blink within the pause.
    sight = vexpress.run(series, A035VL01, f"{START}{commands}sleep 0.5; stop card", folder,
                         arguments=arguments).sights["card"]
    assert sight.scanning and sight.gpios & BACKLIGHT
    is_card = sight.screen == card_ppm(800, 480, bits)
    assert is_card, f"see {folder}/card.ppm"

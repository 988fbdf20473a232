# SPDX-License-Identifier: GPL-2.0-only
"""The example nodes under a kernel and a display controller that are not ours."""

import re

import pytest

import qemu
import stock
import vexpress
from cases import tables
from tft_panels.bench.folders import empty_folder
from tft_panels.bench.kernel_log import TROUBLE
from tft_panels.project import EXAMPLES
from vexpress import BACKLIGHT, BIAS, CLCD_COLUMNS, LOGIC

CASES = {name: case for cases in tables("QEMU").values() for name, case in cases.items()}


def colour_at(pixels, index):
    lit = [channel > 0x80 for channel in pixels[3 * index:3 * index + 3]]
    return "".join(name for name, on in zip("rgb", lit) if on)


def check_screen(case, screen):
    _, size, _, pixels = screen.split(b"\n", 3)
    width, height = case.size
    if width <= CLCD_COLUMNS:
        assert size.decode() == f"{width} {height}"
        thirds = [colour_at(pixels, width * (height * sixth // 6) + width // 2)
                  for sixth in (1, 3, 5)]
        assert thirds == list("bgr" if case.upside_down else "rgb")
        return

    # The register for a line's length overflows, so the dump is the start of the frame in
    # shorter lines. The console's text fills 1360 of the 1366 columns.
    assert size.decode() == f"{width // 16 * 16 % CLCD_COLUMNS} {height}"
    for row in (0, 100):
        assert [colour_at(pixels, width * row + x) for x in range(width)] == ["r"] * 1360 + [""] * 6


def check_edid(case, edid):
    if not case.edid:
        assert edid == b""
    else:
        assert (len(edid), sum(edid) % 256) == (128, 0)
        assert case.edid in edid


@pytest.mark.parametrize("series", stock.SERIES)
@pytest.mark.parametrize("name", CASES)
def test_lights(series, name):
    case = CASES[name]
    labels = set(re.findall(r"&(lcd_\w+)", (EXAMPLES / f"{name}.dtsi").read_text()))
    rails = (LOGIC if labels else 0) | (BIAS if case.bias else 0)
    folder = empty_folder(stock.FOLDER / f"qemu-{series}-{name}")
    source = "".join(f"{label}: &{'bias' if label in case.bias else 'logic'} {{ }};\n"
                     for label in labels)
    source += f'#include "dt-bindings/boards/{name}.dtsi"\n{case.change}'
    if case.size[0] > CLCD_COLUMNS:
        vexpress.widen_controller(series, folder)
    guest = vexpress.run(series, source, (qemu.HERE / "colour-bands.sh").read_text(), folder)
    reports, sights = guest.reports, guest.sights

    assert reports["release"].startswith(f"{series}.")
    assert reports["driver"] == case.driver
    assert reports["modes"] == "{}x{}".format(*case.size)
    check_edid(case, bytes.fromhex(reports["edid"]))
    assert TROUBLE.search(guest.log) is None
    assert not guest.is_tainted

    for stop in ("lit", "blank", "unblank"):
        lit = stop != "blank"
        assert sights[stop].scanning == lit, stop
        gpios = sights[stop].gpios & (BACKLIGHT | LOGIC | BIAS)
        assert gpios == (BACKLIGHT | rails if lit else 0), stop
        if lit:
            check_screen(case, sights[stop].screen)
        if case.frames:
            sent = reports[f"{stop} frames"].split()
            last = next((frame for frame in sent[::-1] if frame in case.frames), None)
            assert last == case.frames[not lit], stop

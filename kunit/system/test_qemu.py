# SPDX-License-Identifier: GPL-2.0-only
"""The example nodes under a kernel and a display controller that are not ours."""

from dataclasses import dataclass

import stock
import uml
import vexpress
from vexpress import CLCD_COLUMNS

# The lines in vexpress.dtsi
BACKLIGHT, LOGIC, BIAS = 1 << 1, 1 << 5, 1 << 6

OUT_OF_TREE_AND_UNSIGNED = 1 << 12 | 1 << 13


@dataclass
class Case:
    driver: str
    size: tuple
    rails: int
    # An SPI frame that wakes the chip, and one that puts it to sleep
    frames: tuple = ()
    change: str = ""
    upside_down: bool = False


def word(value, bits):
    return f"{value:0{bits}b}"


# AUO A035VL01 V4, F.3: display on and sleep in
A035VL01 = (word(0x29, 9), word(0x10, 9))
# AUO A070VW04, F.8: R0 with and without STB
A070VW04 = (word(0x02d3, 16), word(0x02d2, 16))
# Ilitek ILI9322, 7.1: R07 with and without STB
ILI9322 = (word(0x07ef, 16), word(0x07ee, 16))

CASES = {
    "a035vl01": Case("panel-auo-a035vl01", (800, 480), LOGIC, A035VL01),
    "hyperpixel35": Case("panel-auo-a035vl01", (800, 480), 0, A035VL01, upside_down=True),
    "a070vw04-v3": Case("panel-auo-a070vw04", (800, 480), LOGIC | BIAS, A070VW04),
    "a070vw04-v4": Case("panel-auo-a070vw04", (800, 480), LOGIC | BIAS, A070VW04),
    # The board has no PWM, and no I2C bus to spare.
    "b156xw02": Case("panel-auo-b156xw02", (1366, 768), LOGIC, change="""
        &{/board/panel} { /delete-property/ ddc-i2c-bus; };
        &backlight {
            compatible = "gpio-backlight";
            /delete-property/ pwms;
            /delete-property/ power-supply;
            /delete-property/ enable-gpios;
        };"""),
    # The LEDs cannot be read as MISO.
    "ili9322": Case("panel-ilitek-ili9322", (320, 240), LOGIC, ILI9322, change="""
        &{/board/spi/panel@0} {
            spi-rx-bus-width = <0>;
            ilitek,input = "parallel-rgb-aligned";
        };"""),
}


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
    if case.frames:
        assert edid == b""
    else:
        assert (len(edid), sum(edid) % 256) == (128, 0)
        assert b"B156XW02 V3" in edid


def check_board(series, name):
    case = CASES[name]
    folder = empty_folder(stock.FOLDER / f"qemu-{series}-{name}")
    source = f'#include "dt-bindings/boards/{name}.dtsi"\n{case.change}'
    reports, sights, log = vexpress.boot(series, source, case.size[0], folder)

    assert reports["release"].startswith(f"{series}.")
    assert reports["driver"] == case.driver
    assert reports["modes"] == "{}x{}".format(*case.size)
    check_edid(case, bytes.fromhex(reports["edid"]))
    assert uml.TROUBLE.search(log) is None
    assert int(reports["tainted"]) & ~OUT_OF_TREE_AND_UNSIGNED == 0

    for stop in ("lit", "blank", "unblank"):
        with subTest(stop):
            lit = stop != "blank"
            assert sights[stop].scanning == lit
            assert sights[stop].gpios & (BACKLIGHT | LOGIC | BIAS) == (BACKLIGHT | case.rails if lit else 0)
            if lit:
                check_screen(case, sights[stop].screen)
            if case.frames:
                sent = reports[f"{stop} frames"].split()
                last = next((frame for frame in sent[::-1] if frame in case.frames), None)
                assert last == case.frames[not lit]


def lights(series, name):
    return lambda self: check_board(series, name)


for series in stock.SERIES:
    for name in CASES:
        setattr(Qemu, "test_" + f"{name}_{series}".replace("-", "_").replace(".", "_"),
                lights(series, name))

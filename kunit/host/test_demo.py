# SPDX-License-Identifier: GPL-2.0-only
"""The demo on every example board, and the files that it writes."""

import struct
import subprocess
import zlib
from xml.etree import ElementTree

import pytest

from tft_panels.bench import demo, profiles, stroke
from tft_panels.bench.folders import empty_folder
from tft_panels.check.limits import H_TOTAL, V_TOTAL
from tft_panels.check.mode import mode_of
from tft_panels.drawing import trace as bench_trace
from tft_panels.drawing.svg import svg
from tft_panels.drawing.vcd import vcd
from tft_panels.project import BUILD
from trees import make, only_panel

TRACE = """\
0\tnet\tvdd\trail
0\tnet\tbacklight\tlogic
0\tnet\tunused\tlogic
0\tset\tunused\t1
0\tpin\tvdd
0\tpin\tbacklight
2000000\tnote\tdrm\tprepare
2000000\tset\tvdd\t3300000
9000000\twait\t{rule}\t7000000\t{limit}
9000000\tset\tbacklight\t1
9000000\tnote\tdrm\t
20000000\tnote\tdrm\tdisable
20000000\tset\tbacklight\t0
30000000\tset\tvdd\t0
30000000\tnote\tdrm\t
"""


def trace(rule="a-rule", limit=5000000):
    return bench_trace.parse(TRACE.format(rule=rule, limit=limit))


def svg_texts(document):
    return [element.text for element in ElementTree.fromstring(document).iter() if element.text]


def png_pixel(data, across, down):
    width, height = struct.unpack(">II", data[16:24])
    rows = zlib.decompress(data[data.index(b"IDAT") + 4:])
    start = int(down * height) * (1 + 3 * width) + 1 + 3 * int(across * width)
    return tuple(rows[start:start + 3])


def run_board(panel, name, *changes):
    folder = empty_folder(BUILD / "demo-test" / name)
    board = demo.make_example_board(panel, folder)
    for change in changes:
        subprocess.run(["fdtput", board, *change], check=True)
    demo.boot(board, folder)
    return (*demo.report(panel, folder), folder)


def test_time_to_light():
    assert trace().time_to_light() == 7000000


def test_vcd():
    changes = vcd(trace()).partition("$enddefinitions $end\n")[2].split()
    expected = "#0 0a 0b #100000 1a #800000 1b #1900000 0b #2900000 0a #3000000"
    assert changes == expected.split()


def test_svg_shows_a_short_wait_as_short():
    assert "7 ms \u2265 5 ms" in svg_texts(svg(trace(), "title"))
    assert "7 ms < 8 ms" in svg_texts(svg(trace(limit=8000000), "title"))


def test_svg_keeps_text_as_text():
    text = '</text><script>&"'
    assert svg_texts(svg(trace(rule=text), text)).count(text) == 2


def test_make_keeps_a_variable_as_text():
    text = "$(shell echo x)`echo y`; z"
    assert f"no example panel '{text}'; choose from" in make("demo", f"PANEL={text}").stderr


def test_flip_shows_and_broken_rule_fails():
    text, sound, folder = run_board(
        "a035vl01",
        "changed",
        ["/board/spi/panel@0", "flip-horizontal"],
        ["/board/regulator-vddio", "regulator-min-microvolt", "1500000"],
        ["/board/regulator-vddio", "regulator-max-microvolt", "1500000"],
    )
    assert not sound
    assert "vddio-voltage: measured 1.500 V, must be at least 1.650 V" in text
    assert png_pixel((folder / "glass.png").read_bytes(), 0.05, 0.1) == (0, 0, 192)


@pytest.mark.parametrize("panel", demo.panels())
def test_lights(panel):
    text, sound, folder = run_board(panel, panel)
    assert sound, text
    assert "loaded by modalias" in text
    # The check's copy of the default mode
    mode = mode_of(only_panel(folder / "board.dtb")).values
    hz = mode["clock-frequency"] // 1000 * 1000 / mode[H_TOTAL] / mode[V_TOTAL]
    assert f"{mode['hactive']}x{mode['vactive']} at {hz:.2f} Hz" in text
    # The first and last of modetest's colour bars
    glass = (folder / "glass.png").read_bytes()
    assert png_pixel(glass, 0.05, 0.1) == (192, 192, 192)
    assert png_pixel(glass, 0.95, 0.1) == (0, 0, 192)
    assert "backlight" in svg_texts((folder / "sequence.svg").read_text())


def test_stroke_is_read_back_and_drawn():
    text, sound, folder = run_board("hyperpixel35", "stroke")
    assert sound and "a stroke of 21 points" in text
    glass = (folder / "glass.png").read_bytes()
    assert {png_pixel(glass, x / 800, y / 480) for x, y in stroke.POINTS} == {(255, 0, 0)}


def test_wrong_stroke_fails():
    change = ["/board/i2c/touchscreen@5c", "touchscreen-inverted-x"]
    with pytest.raises(ValueError, match=r"evdev gave \[\[\(719, 240\)"):
        run_board("hyperpixel35", "wrong-stroke", change)


def run_on_soc(panel, soc):
    folder = empty_folder(BUILD / "demo-test" / f"{panel}-{soc}")
    board = demo.make_board(panel, folder, for_soc=True)
    profile = profiles.apply(soc, board)
    demo.boot(board, folder)
    return profile, folder


def test_profile_excuses_only_its_own_rule():
    profile, folder = run_on_soc("b156xw02", "allwinner")
    text, sound = demo.report("b156xw02", folder, profile)
    assert sound, text
    assert "The node needs: panel-lvds" in text
    assert "1 of" in text and "lvds-without-vdd: measured 1" in text
    assert png_pixel((folder / "glass.png").read_bytes(), 0.95, 0.1) == (0, 0, 192)
    assert not demo.report("b156xw02", folder, profiles.Profile("allwinner"))[1]


@pytest.mark.parametrize("panel, soc, message", [
    ("a035vl01", "gemini", "gemini cannot carry this panel"),
    ("b156xw02", "imx6ul", "imx6ul has no LVDS output"),
], ids=["format", "output"])
def test_profile_that_cannot_carry_the_panel(panel, soc, message):
    with pytest.raises(ValueError, match=message):
        run_on_soc(panel, soc)


def test_unknown_profile():
    text = "$(shell echo x); z"
    assert f"profile '{text}'; choose from: rpi4 rpi5" in make("demo", f"SOC={text}").stderr

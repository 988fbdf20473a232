# SPDX-License-Identifier: GPL-2.0-only
"""The demo on every example board, and the files that it writes."""

import os
import struct
import subprocess
import unittest
import zlib
from xml.etree import ElementTree

import bench_trace
import demo
import uml
from write_svg import svg
from write_vcd import vcd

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
    folder = uml.empty_folder(uml.BUILD / "demo-test" / name)
    board = demo.make_board(panel, folder)
    for change in changes:
        subprocess.run(["fdtput", board, *change], check=True)
    demo.boot(board, folder)
    return (*demo.report(panel, folder), folder)


class Files(unittest.TestCase):
    def test_time_to_light(self):
        self.assertEqual(trace().time_to_light(), 7000000)

    def test_vcd(self):
        changes = vcd(trace()).partition("$enddefinitions $end\n")[2].split()
        expected = "#0 0a 0b #100000 1a #800000 1b #1900000 0b #2900000 0a #3000000"
        self.assertEqual(changes, expected.split())

    def test_svg_shows_a_short_wait_as_short(self):
        self.assertIn("7 ms \u2265 5 ms", svg_texts(svg(trace(), "title")))
        self.assertIn("7 ms < 8 ms", svg_texts(svg(trace(limit=8000000), "title")))

    def test_svg_keeps_text_as_text(self):
        text = '</text><script>&"'
        self.assertEqual(svg_texts(svg(trace(rule=text), text)).count(text), 2)

    def test_make_keeps_a_variable_as_text(self):
        text = "$(shell echo x)`echo y`; z"
        environment = {k: v for k, v in os.environ.items() if not k.startswith("MAKE")}
        result = subprocess.run(
            ["make", "-C", uml.TOP, "demo", f"PANEL={text}"],
            capture_output=True, text=True, env=environment,
        )
        self.assertIn(f"PANEL is '{text}'; choose from", result.stderr)


class Boards(unittest.TestCase):
    def test_flip_shows_and_broken_rule_fails(self):
        text, sound, folder = run_board(
            "a035vl01",
            "changed",
            ["/board/spi/panel@0", "flip-horizontal"],
            ["/board/regulator-vddio", "regulator-min-microvolt", "1500000"],
            ["/board/regulator-vddio", "regulator-max-microvolt", "1500000"],
        )
        self.assertFalse(sound)
        self.assertIn("vddio-voltage: measured 1.500 V, must be at least 1.650 V", text)
        self.assertEqual(png_pixel((folder / "glass.png").read_bytes(), 0.05, 0.1), (0, 0, 192))


def lights(panel):
    def test(self):
        text, sound, folder = run_board(panel, panel)
        self.assertTrue(sound, text)
        self.assertIn("loaded by modalias", text)
        # The first and last of modetest's colour bars
        glass = (folder / "glass.png").read_bytes()
        self.assertEqual(png_pixel(glass, 0.05, 0.1), (192, 192, 192))
        self.assertEqual(png_pixel(glass, 0.95, 0.1), (0, 0, 192))
        self.assertIn("backlight", svg_texts((folder / "sequence.svg").read_text()))

    return test


for name in demo.panels():
    setattr(Boards, f"test_lights_{name.replace('-', '_')}", lights(name))

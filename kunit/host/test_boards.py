# SPDX-License-Identifier: GPL-2.0-only
"""The whole board files compile on mainline's boards, pass the check, and claim no pin twice."""

import re
import subprocess

import pytest

from tft_panels.check.limits import CHIPS
from tft_panels.devicetree import preprocessor, source
from tft_panels.devicetree.graph import source_of
from tft_panels.devicetree.pin_claims import PinMap
from tft_panels.project import EXAMPLES, KERNEL_SOURCE, TOP
from trees import assert_lights, make, only_panel

# Each file's source of video, and the mode that it gets on the bench
BOARDS = {
    "am335x-bone-ili9322": ("lcdc", "320x240 at 59.87 Hz, 6.4 MHz"),
    "imx6q-sabrelite-b156xw02": ("lvds-channel", "1368x768 at 60.04 Hz"),
    "imx6ul-14x14-evk-a035vl01": ("lcdif", "800x480 at 60.14 Hz, 27 MHz"),
    "imx8mp-evk-b156xw02": ("bridge", "1366x768 at 60.04 Hz"),
    "stm32mp157a-dk1-a070vw04-v4": ("display-controller", "800x480 at 61.88 Hz, 33 MHz"),
    "sun4i-a10-cubieboard-a070vw04-v3": ("lcd-controller", "800x480 at 61.88 Hz, 33 MHz"),
}
# The i.MX6 cannot send 1366 columns.
OUTSIDE_THE_DATASHEET = {"imx6q-sabrelite-b156xw02": ["hactive"]}
FILES = sorted(EXAMPLES.glob("*.dts"))
each_board = pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)


def mainline_board(path):
    name = re.search(r'^#include "(.*)"', path.read_text(), re.MULTILINE)[1]
    (board,) = KERNEL_SOURCE.glob(f"arch/arm*/boot/dts/**/{name}")
    return board


def dtc_warnings(path, folder):
    """Without their places in the source, which grow as we add to a node."""
    prefixes = KERNEL_SOURCE / "scripts/dtc/include-prefixes"
    text = subprocess.check_output([*preprocessor.CPP, "-I", folder, "-I", prefixes, path])
    result = subprocess.run(["dtc", "-i", folder, "-I", "dts", "-O", "dtb"], input=text,
                            capture_output=True)
    assert result.returncode == 0, result.stderr.decode()
    return set(re.findall(r"Warning \(.*", result.stderr.decode()))


def clashes(path):
    """The names of the two nodes, for each pin"""
    pins = PinMap(source.load(path))
    return {(ours.pin.name, *sorted([ours.node.name, other.node.name]))
            for device in pins.by_device for ours, other, _ in pins.clashes(device)}


def test_they_cover_every_chip():
    assert [path.stem for path in FILES] == sorted(BOARDS)
    covered = {only_panel(path).chip.binding["$id"] for path in FILES}
    assert covered == {chip.binding["$id"] for chip in CHIPS.values()}


def test_the_manual_lists_each():
    manual = (TOP / "Documentation/boards.rst").read_text()
    assert sorted(re.findall(r"^(\S+)\.dts  ", manual, re.MULTILINE)) == sorted(BOARDS)


@each_board
def test_dtc_has_no_new_warning(path):
    board = mainline_board(path)
    assert dtc_warnings(path, board.parent) - dtc_warnings(board, board.parent) == set()


@each_board
def test_passes_the_check(path):
    tree = KERNEL_SOURCE.resolve()
    result = make("check-dt", f"DT={path.relative_to(TOP)}", f"KERNEL_SRC={tree}")
    _, *findings, summary = result.stdout.splitlines()
    expected = OUTSIDE_THE_DATASHEET.get(path.stem, [])
    assert [line.split(": ")[3] for line in findings] == expected
    assert summary.startswith(f"1 panel, 0 errors, {len(expected)} warning"), result.stderr
    assert result.returncode == 0


@each_board
def test_no_pin_is_claimed_twice(path):
    assert clashes(path) - clashes(mainline_board(path)) == set()


def test_a_pin_that_is_claimed_twice_is_seen():
    found = clashes(TOP / "kunit/released/nodes/imx6q-sabrelite-b156xw02.dts")
    assert found == {("pad 196", "camera@40", "regulator-lcd-vdd")}


@each_board
def test_lights_on_the_bench(path):
    output, mode = BOARDS[path.stem]
    assert source_of(only_panel(path).node).device.name.partition("@")[0] == output
    assert_lights(path, mode, OUTSIDE_THE_DATASHEET.get(path.stem, []))

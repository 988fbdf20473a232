# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi overlays, with each of their parameters."""

import re
import subprocess
from itertools import permutations, product

import pytest

from pi_trees import OVERLAYS, base_blob, booted, installed_blob
from tft_panels.check.command import check
from tft_panels.check.controller import check_controller
from tft_panels.check.panels import find_panels
from tft_panels.devicetree import blob
from tft_panels.project import TOP
from trees import only_panel

A070VW04, HYPERPIXEL = OVERLAYS
PANEL, TOUCH = "spi/panel@0", "i2c-touch/touchscreen@5c"
FLAGS = [(A070VW04, "v3", False), (HYPERPIXEL, "touch", True),
         *((HYPERPIXEL, flag, False)
           for flag in ("dimmable", "chip-rotate", "invx", "invy", "swapxy"))]


def hyperpixel(parameters=""):
    return booted("pi4", HYPERPIXEL, parameters)


def flat(name, parameters):
    return blob.flatten(booted("pi4", name, parameters))


@pytest.mark.parametrize("name", OVERLAYS)
def test_wiring(name, save):
    """fdtoverlay knows no parameters, like a boot loader other than Raspberry Pi's."""
    tree = save("pi.dtb", base_blob("pi4"))
    subprocess.run(["fdtoverlay", "-i", tree, "-o", tree, save("ours.dtbo", installed_blob(name))],
                   check=True)

    panel = only_panel(tree).node
    dpi = panel.at("port/endpoint").follow("remote-endpoint").parent.parent
    assert (dpi.path, dpi.enabled) == ("/soc/dpi", True)
    assert dpi.follow("pinctrl-0").name == "dpi-18bit-cpadhi-gpio0"
    pins = [panel.parent.cells(f"{pin}-gpios")[1:] for pin in ("sck", "mosi", "cs")]
    assert pins == [[27, 0], [26, 0], [18, 1]]
    assert not {"spi-cpol", "spi-cpha"} & set(panel.props)
    assert "panel-timing" not in panel.children

    backlight = panel.follow("backlight")
    assert (backlight.path, backlight.string("compatible")) == ("/backlight", "gpio-backlight")
    assert backlight.cells("gpios")[1:] == [19, 0]


def test_the_check_finds_nothing():
    lines = [(A070VW04, ""), (A070VW04, "v3,rotate=90"), (HYPERPIXEL, ""),
             (HYPERPIXEL, "dimmable,chip-rotate,invx,swapxy"), (HYPERPIXEL, "touch=off")]
    panels = [panel for board, line in product(("pi0", "pi3", "pi4", "pi5"), lines)
              for panel in find_panels(booted(board, *line))]
    assert [str(finding) for found in check(panels) for finding in found] == []


def test_idle_pins_are_pulled_to_mode_0():
    pins = hyperpixel().find("spi").follow("pinctrl-0")
    assert pins.parent.path == "/soc/gpio"
    down, up = 1, 2
    assert dict(zip(pins.cells("brcm,pins"), pins.cells("brcm,pull"))) == {18: up, 27: down}


def test_touch():
    tree = hyperpixel()
    touch = tree.find(TOUCH)
    assert (touch.string("compatible"), touch.cell("reg")) == ("pimoroni,hyperpixel35-touch", 0x5c)
    assert touch.follow("panel") is tree.find(PANEL)
    assert [touch.parent.cells(f"{pin}-gpios")[1] for pin in ("sda", "scl")] == [10, 11]
    assert touch.parent.cell("i2c-gpio,delay-us") == 4


def test_touch_off_frees_its_pins():
    tree = hyperpixel("invx,touch=off,chip-rotate")
    assert set(hyperpixel().children) - set(tree.children) == {"i2c-touch"}


def test_dimmable():
    tree = hyperpixel("dimmable")
    backlight = tree.find(PANEL).follow("backlight")
    assert (backlight.path, backlight.string("compatible")) == ("/rpi_backlight", "pwm-backlight")
    assert backlight.cells("pwms")[1:] == [0, 10**9 // 200, 0]

    pwm = backlight.follow("pwms")
    assert (pwm.string("compatible"), pwm.cells("gpios")[1:]) == ("pwm-gpio", [19, 0])
    assert [node for node in tree.walk() if node.cells("gpios")[1:2] == [19]] == [pwm]

    lowest, highest = backlight.cells("brightness-levels")
    assert backlight.cell("num-interpolated-steps") == 255 <= highest - lowest
    assert backlight.cell("default-brightness-level") == 255
    assert lowest / highest >= 6 / 255


@pytest.mark.parametrize("rotate, in_chip", product((0, 90, 180, 270), (False, True)))
def test_picture_and_touch_turn_together(rotate, in_chip):
    """In any order of parameters, the glass shows the same, and invx and invy undo themselves."""
    for invx, invy in product((0, 1), repeat=2):
        given = [f"rotate={rotate}", f"chip-rotate={in_chip:d}", f"invx={invx}", f"invy={invy}"]
        for parameters in permutations(given):
            tree = hyperpixel(",".join(parameters))
            panel, touch = tree.find(PANEL), tree.find(TOUCH)
            assert [f"flip-{way}" in panel.props for way in ("horizontal", "vertical")] \
                == [in_chip] * 2
            assert (panel.cell("rotation") + 180 * in_chip) % 360 == rotate
            assert panel.cell("rotation") < 360
            assert [f"touchscreen-inverted-{axis}" in touch.props for axis in "xy"] \
                == [invx != in_chip, invy != in_chip]


@pytest.mark.parametrize("name, parameters, rotation", [
    (HYPERPIXEL, "", 180), (HYPERPIXEL, "chip-rotate", 0),
    (A070VW04, "", 0), (A070VW04, "rotate=270", 270),
    # The driver names this mistake. A failed look-up would lose the whole overlay.
    (HYPERPIXEL, "chip-rotate,rotate=45", 45),
])
def test_rotation(name, parameters, rotation):
    assert booted("pi4", name, parameters).find(PANEL).cells("rotation") == [rotation]


def test_swapxy():
    assert "touchscreen-swapped-x-y" not in hyperpixel().find(TOUCH).props
    assert "touchscreen-swapped-x-y" in hyperpixel("chip-rotate,swapxy").find(TOUCH).props


@pytest.mark.parametrize("parameters, revision", [("", "v4"), ("v3", "v3"), ("v3=off", "v4")])
def test_revision(parameters, revision):
    panel = booted("pi4", A070VW04, parameters).find(PANEL)
    assert panel.strings("compatible") == [f"auo,a070vw04-{revision}"]


@pytest.mark.parametrize("name, flag, default", FLAGS)
def test_flag_takes_each_spelling(name, flag, default):
    on, off = flat(name, flag), flat(name, f"{flag}=0")
    assert on != off
    assert flat(name, "") == (on if default else off)
    for yes, no in (("on", "off"), ("1", "0"), ("true", "false")):
        assert flat(name, f"{flag}={no},{flag}={yes}") == on
        assert flat(name, f"{flag}={yes},{flag}={no}") == off


@pytest.mark.parametrize("name", OVERLAYS)
def test_clock_frequency_changes_only_the_clock(name):
    (panel,) = find_panels(booted("pi5", name, "clock-frequency=29000000"))
    parts = ["clock-frequency", *(f"{way}{part}" for way in "hv"
                                  for part in ("active", "front-porch", "sync-len", "back-porch"))]
    default = panel.chip.limits["defaults"][0]["mode"]
    assert [panel.timing.cell(part) for part in parts] == [29000000, *default[1:]]


@pytest.mark.parametrize("board, hertz, made", [
    ("pi0", 27000000, 31257631), ("pi2", 20000000, 19200000), ("pi3", 30000000, 31257631),
    ("pi3", 19200000, None), ("pi3", 31000000, None), ("pi3", 32000000, None),
    ("pi4", 27000000, None), ("pi5", 27000000, None),
])
def test_the_check_knows_the_gap_in_an_early_pis_clock(board, hertz, made):
    (panel,) = find_panels(booted(board, HYPERPIXEL, f"clock-frequency={hertz}"))
    found = [(finding.level, finding.name, re.findall(r"makes (\d+)", finding.text))
             for finding in check_controller(panel)]
    assert found == ([("warning", "clock-frequency", [str(made)])] if made else [])


def test_only_the_hyperpixels_default_clock_suits_an_early_pi():
    tree = booted("pi3", HYPERPIXEL)
    assert check_controller(*find_panels(tree)) == []
    tree.find(PANEL).put("compatible", "auo,a035vl01")
    (finding,) = check_controller(*find_panels(tree))
    assert "the default clock-frequency is 27000000" in finding.text


def turned(x, y, clockwise):
    """Where a point of the unit square lies once the picture has been turned."""
    return turned(1 - y, x, clockwise - 90) if clockwise else (x, y)


def reported(touch, x, y):
    """As in touchscreen_apply_prop_to_x_y()"""
    x = 1 - x if "touchscreen-inverted-x" in touch.props else x
    y = 1 - y if "touchscreen-inverted-y" in touch.props else y
    return (y, x) if "touchscreen-swapped-x-y" in touch.props else (x, y)


def test_the_manuals_table_of_rotations():
    """The console turns clockwise by rotation, and Wayland's transform turns the other way."""
    page = (TOP / "Documentation/raspberrypi.rst").read_text()
    rows = re.findall(r"^(\d+) +(\d+) +``(\w+)`` +``(\w+)`` +(?:``(.*)``|Nothing)$", page, re.M)
    assert len(rows) == 4
    point = (0.125, 0.25)
    for plain, in_chip, transform, xrandr, extra in rows:
        desktop = -int(transform.replace("normal", "0")) % 360
        assert desktop == 90 * ["normal", "right", "inverted", "left"].index(xrandr)
        for line in (f"rotate={plain}", f"rotate={in_chip},chip-rotate"):
            tree = hyperpixel(line)
            panel = tree.find(PANEL)
            assert panel.cell("rotation") == desktop
            in_video = turned(*point, desktop)
            on_glass = turned(*in_video, 180 * ("flip-vertical" in panel.props))
            assert reported(tree.find(TOUCH), *on_glass) == in_video
            assert reported(hyperpixel(f"{line},{extra}").find(TOUCH), *on_glass) == point

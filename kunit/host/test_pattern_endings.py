# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels pattern on the bench: it restores the screen however it ends, or says why it cannot
start. kunit/guest/pattern-endings.sh plays each case."""

import signal

import pytest

from card_glass import broken_rules, card_ppm
from tft_panels.bench import card_pictures


@pytest.fixture(scope="module")
def folder():
    return card_pictures.boot("endings", "ili9322", init="pattern-endings.sh")


@pytest.fixture
def text(folder):
    return lambda name: (folder / name).read_text().strip()


@pytest.fixture
def glass(folder):
    pictures = {card_ppm(320, 240): "card", (folder / "bars.ppm").read_bytes(): "bars",
                b"P6\n320 240\n255\n" + bytes(320 * 240 * 3): "dark"}
    assert len(pictures) == 3
    return lambda name: pictures.get((folder / f"{name}.ppm").read_bytes())


STATUSES = {"enter": 0, "end-of-input": 0, "time-out": 0,
            **{name: 128 + signal.Signals[f"SIG{name}"] for name in ("INT", "TERM", "HUP", "TSTP")}}


@pytest.mark.parametrize("name", STATUSES)
def test_restores_after(name, text, glass):
    assert (glass(name), glass(f"{name}-after")) == ("card", "bars")
    assert text(f"{name}.out").startswith("Showing the 320x240 card on card0-DPI-1 ")
    assert text(f"{name}.err") == ""
    assert int(text(f"{name}.status")) == STATUSES[name]


def test_restores_after_an_error(text, glass):
    assert text("error.err").startswith("error: cannot write to standard output: No space")
    assert text("error.status") != "0"
    assert glass("error-after") == "bars"


def test_screen_that_was_off_goes_off(text, glass):
    assert (glass("off"), glass("off-after")) == ("card", "dark")
    assert (text("off.state").split()[0], text("off.err")) == ("disabled", "")


def test_blanked_screen_keeps_its_picture(text, glass):
    assert (glass("blanked"), glass("blanked-after")) == ("card", "dark")
    assert glass("unblanked-after") == "bars"
    assert text("blanked.state").split() == ["enabled", "Off"]


REFUSALS = {
    "no-panel": "no panel is bound to one of these drivers; run tft-panels doctor",
    "no-connector": "the panel has no connector; run tft-panels doctor",
    "unknown-connector": "there is no connector 'HDMI-A-1'; this board has: card0-DPI-1",
    "no-permission": "you may not open /dev/dri/card0; run the command with sudo",
    "in-use": "is using /dev/dri/card0, and switching consoles did not free it; stop that program",
    "in-use-as-user": "is using /dev/dri/card0; run the command with sudo",
}


@pytest.mark.parametrize("name", REFUSALS)
def test_refuses(name, text):
    (line,) = text(f"{name}.err").splitlines()
    assert line.startswith("error: ") and REFUSALS[name] in line
    assert (text(f"{name}.status"), text(f"{name}.out")) == ("1", "")


def test_refusal_leaves_the_picture(glass):
    assert glass("in-use-after") == "bars"


def test_breaks_no_rule_of_the_chip(folder):
    assert broken_rules(folder) == []

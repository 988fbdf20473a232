# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels tune on the bench. kunit/guest/tuning.py plays the user."""

import functools
import signal

import pytest

from card_glass import pixel_rows
from tft_panels.bench import uml
from tune_runs import GLASSES, START, expect_best_found, expect_refusal, make_board, play, results

# With -d, modetest leaves its colour bars up but is not in the way.
BARS = "sleep 999 | modetest -M tft-bench -r -d >/dev/null &\nsleep 2\n"
SCRIPTS = {
    "a035vl01": play("patterns", "search"),
    "a070vw04": play("limits", "search"),
    "ili9322": BARS + play("refusals", "endings", "captions", "search"),
}


@pytest.fixture(scope="module")
def booted(tmp_path_factory):
    @functools.cache
    def boot(name):
        folder = tmp_path_factory.mktemp("tune")
        uml.run_script(START + SCRIPTS[name], make_board(folder, GLASSES[name]), folder)
        return folder

    return boot


@pytest.mark.parametrize("name", SCRIPTS)
def test_finds_the_best_vcom(name, booted):
    expect_best_found(booted(name), GLASSES[name])


def test_only_the_right_pattern_flickers(booted):
    run = results(booted("a035vl01"))["patterns"]
    assert run["flicker"] == [25000, 0, 0, 0, 0, 0, 25000]


def test_stops_at_the_datasheets_highest_and_the_registers_lowest(booted):
    run = results(booted("a070vw04"))["limits"]
    assert (run["reached"], run["vcom"]) == ([3900000, 3707500], 3790000)
    assert " 3900000 highest, " in run["err"] and " 3707500 lowest, " in run["err"]


def test_a_step_changes_only_the_caption(booted):
    first, stepped = (pixel_rows((booted("ili9322") / f"{name}.ppm").read_bytes())
                      for name in ("first", "stepped"))
    assert first[:220] == stepped[:220] == [[0x808080] * 320, [0] * 320] * 110
    assert first[220:] != stepped[220:]


ENDINGS = {
    "esc": (1, ""),
    "ctrl-c": (128 + signal.SIGINT, ""), "ctrl-z": (128 + signal.SIGTSTP, ""),
    "term": (128 + signal.SIGTERM, ""), "hang-up": (128 + signal.SIGHUP, ""),
    "bus-error": (1, "/vcom_high_percent: Input/output error"),
    "full-disk": (1, "No space left on device"),
}


@pytest.mark.parametrize("name", ENDINGS)
def test_restores_after(name, booted):
    run = results(booted("ili9322"))["endings"][name]
    (value, picture), (tried, pattern) = run["before"], run["during"]
    assert (value, tried) == (91, 93) and pattern != picture
    assert run["after"] == run["before"]
    status, message = ENDINGS[name]
    assert (run["status"], run["out"]) == (status, "")
    if name != "hang-up":
        assert run["mode_is_back"]
        assert "\nvcom_high_percent is 91, as it was.\n" in run["err"] and message in run["err"]


@pytest.mark.parametrize("name, message", [
    ("user", "only root may change VCOM; run the command with sudo"),
    ("no-terminal", "no terminal to read the keys from; over SSH, use ssh -t"),
    ("background", "cannot read the keys in the background"),
    ("connector", "there is no connector 'HDMI-A-1'"),
], ids=lambda text: text.split()[0])
def test_refuses(name, message, booted):
    expect_refusal(results(booted("ili9322"))["refusals"][name], message)

# SPDX-License-Identifier: GPL-2.0-only
"""The bench's answers to what a controller profile does with a mode and a bus format, and
the manual's table of the profiles.
"""

import re

import pytest

from tft_panels.bench import profiles
from tft_panels.bench.folders import empty_folder
from tft_panels.project import BUILD
from tft_panels.testing.controllers import results_text

WVGA = "33000 800 40 128 88 480 1 3 21"
WXGA = "69300 1366 32 24 10 768 3 4 31"

ANSWERS = {
    f"imx6 lvds {WXGA} 0x1010": "mode=taken format=0x1010 video=after-prepare connector=own"
                                " type=LVDS bridges=0 timing=1368,30,24,10,768,3,4,31",
    f"imx6 rgb {WVGA} 1022": "format=refused video=before-prepare type=DPI"
                             " timing=800,40,128,88,480,2,3,20 edge=panel",
    f"am335x lvds {WXGA} 0x1010": "mode=refused format=0x100a connector=panel-bridge bridges=1"
                                  " edge=rising",
    f"exynos rgb {WVGA} 0x100a": "edge=rising",
    f"gemini rgb {WVGA} 0x100a": "mode=refused",
    f"rpi4 lvds {WXGA} 0x1010": "format=0x1025",
    f"rpi4 lvds {WXGA} 0x1009": "format=0x1009",
    f"allwinner rgb {WVGA} 0": "format=0x100a type=Unknown",
    f"allwinner lvds {WXGA} 0x1010": "format=0x1010",
    f"allwinner lvds {WXGA} 0x1012": "format=0x1011",
    f"rockchip rgb {WVGA} 0x1009": "connector=bridge-connector type=LVDS edge=falling",
    f"rockchip lvds {WXGA} 0x1012": "format=0x1012",
}


def ask(name, questions):
    return profiles.ask(questions, empty_folder(BUILD / "demo-test" / name))


def test_answers():
    answers = ask("answers", list(ANSWERS))
    for (question, expected), answer in zip(ANSWERS.items(), answers, strict=True):
        assert set(expected.split()) <= set(map("=".join, answer.items())), question


@pytest.mark.parametrize("question", [
    f"z80 rgb {WVGA} 0x100a", f"imx6ul lvds {WXGA} 0x1010", f"imx6 dsi {WVGA} 0x100a",
    f"imx6 rgb {WVGA}",
], ids=["profile", "output", "kind", "short"])
def test_bad_question_gets_no_answer(question, tmp_path):
    with pytest.raises(ValueError, match="echo: I/O error"):
        ask(tmp_path.name, [question])


def test_table_says_what_was_run_and_assumed(tmp_path):
    (tmp_path / "rpi4-lvds.dtsi").touch()
    text = results_text("".join(f"pairing: {line}\n" for line in [
        "rpi4|rgb|A|never-suspends|", "rpi4|rgb|A|verdict|yes", "imx6|rgb|A|verdict|no",
        "rpi4|lvds|B|assumes|it is fine", "rpi4|lvds|B|verdict|yes",
    ]), tmp_path)
    rows = [re.split(r"  +", line) for line in text.splitlines()]
    assert ["rpi4 (1)", "read: yes", "run: yes (2)"] in rows
    assert ["imx6", "read: no", "n/a"] in rows
    assert ["2. Assumes that it is fine."] in rows

# SPDX-License-Identifier: GPL-2.0-only
"""What tft-panels edid says and writes."""

import os
from pathlib import Path

import pytest

from edid_samples import EXTENDED, FULL_HD, MONITOR, PANEL, cta, make, timing, xrandr
from tft_panels import cli
from tft_panels.edid import firmware


@pytest.fixture
def edid(tmp_path, capsys, monkeypatch):
    """Runs the command. Returns its error, if any, and its output with single spaces."""
    def run(data, *options, name="dump"):
        Path(name).write_bytes(data)
        try:
            error = cli.main(["edid", name, *options])
        except SystemExit as stop:
            error = stop.code
        return error, " ".join(capsys.readouterr().out.split())

    monkeypatch.chdir(tmp_path)
    return run


VALID = {
    "panel": (PANEL, "Block: valid, version 1.3, no extension In a B156XW02's ROM Driver: using "
              "the ROM's EDID Mode: 1366x768 at 59.84 Hz, 70 MHz Modeline: 70 1366 1398 1422 1466 "
              "768 771 775 798 -hsync -vsync As an override Driver: using the kernel's EDID "
              "override Mode: the same"),
    "extension": (EXTENDED, "Also: 1366x768 at 51.29 Hz, 60 MHz"),
    "other size": (MONITOR, "not for 1366x768 Note: the first timing is 1920x1080 "
                   "Mode: 1366x768 at 60.04 Hz, 69.3 MHz"),
    "other size as override": (MONITOR, "whose 1920x1080 is not the panel's 1366x768 "
                               "Mode: 1920x1080 at 60.00 Hz"),
    "overrun": (make(timing(h=(1366, 48, 32, 67))), "the DRM core shortens the pulse"),
    "no scaler": (make(timing(), FULL_HD), "timing 2, 1920x1080, is dropped: the panel has no"),
    "two extensions": (make(extensions=2) + cta() * 2, "reads one extension block at most"),
    "implied modes": (make(bytes(18), standard=b"\x81\x80"), "Mode: not known"),
}


@pytest.mark.parametrize("case", VALID)
def test_valid(case, edid):
    data, said = VALID[case]
    error, text = edid(data, "--output", "out.bin")
    assert error == 0
    assert said in text
    assert Path("out.bin").read_bytes() == data


INVALID = {
    "has 100 bytes": (PANEL[:100], "Block: invalid"),
    "has a wrong checksum": (PANEL[:20] + b"\0" + PANEL[21:], "EDID is corrupt"),
    "has a wrong header": (b"\1" + PANEL[1:], "Kernel: refuses it"),
    "has version 2": (make(version=2), "EDID is corrupt"),
    "is blank": (b"\xff" * 256, "as the ROM is blank"),
    "has an extension, block 1, with a wrong": (EXTENDED[:-2] + b"\1" + EXTENDED[-1:],
                                                "without its unreadable extension blocks"),
    "holds no EDID dump": (b"LVDS-1 connected\n", ""),
}


@pytest.mark.parametrize("cause", INVALID)
def test_invalid(cause, edid):
    data, said = INVALID[cause]
    error, text = edid(data, "--output", "out.bin")
    assert f"dump {cause}" in error
    assert said in text
    assert os.listdir() == ["dump"]


def test_a_missing_extension_is_not_claimed_by_the_output(edid):
    error, text = edid(EXTENDED[:128], "-o", "out.bin")
    assert (error, Path("out.bin").read_bytes()) == (0, PANEL)
    assert "--output corrects the count" in text


@pytest.mark.parametrize("at", [127, 255], ids=["base", "extension"])
def test_mends_a_checksum_only_when_asked(at, edid):
    data = EXTENDED[:at] + bytes([EXTENDED[at] ^ 1]) + EXTENDED[at + 1:]
    assert "--mend-checksum would write it" in edid(data, "-o", "out.bin")[0]
    assert "needs --output" in edid(data, "--mend-checksum")[0]
    assert os.listdir() == ["dump"]
    error, text = edid(data, "-o", "out.bin", "--mend-checksum")
    assert (error, Path("out.bin").read_bytes()) == (0, EXTENDED)
    assert "Mended: it has" in text


@pytest.mark.parametrize("cause", [cause for cause in INVALID if "with a wrong" not in cause
                                   and "checksum" not in cause])
def test_mends_nothing_else(cause, edid):
    assert f"dump {cause}" in edid(INVALID[cause][0], "-o", "out.bin", "--mend-checksum")[0]
    assert os.listdir() == ["dump"]


def test_select(edid):
    both = (xrandr(MONITOR, "HDMI-1") + xrandr(PANEL)).encode()
    assert "Taking number 2, as it is on an LVDS output" in edid(both)[1]
    assert "HDMI-1 is an external output" in edid(both, "--select=1", "-o", "out.bin")[1]
    assert Path("out.bin").read_bytes() == MONITOR
    assert "has no EDID number 0; it holds 2" in edid(both, "--select=0")[0]


def test_says_where_the_output_goes(edid):
    text = edid(PANEL, "-o", "my panel,1.bin")[1]
    assert "install -Dm644 'my panel,1.bin' /lib/firmware/edid/my_panel_1.bin" in text
    assert "drm.edid_firmware=LVDS-1:edid/my_panel_1.bin" in text
    in_place = firmware.advice(Path("/lib/firmware/lcd.bin"))
    assert "LVDS-1:lcd.bin" in in_place and "install" not in in_place


@pytest.mark.parametrize("output, cause", [
    ("dump", "is the dump itself"), (".", "not a regular file"), ("a/b", "a/b: No such file"),
], ids=["input", "folder", "no_folder"])
def test_refuses_to_write_to(output, cause, edid):
    assert cause in edid(xrandr(PANEL).encode(), "-o", output)[0]
    assert Path("dump").read_text() == xrandr(PANEL)


def test_a_failed_write_keeps_the_old_file(edid, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    Path("out.bin").write_bytes(MONITOR)
    monkeypatch.setattr(os, "fsync", full_disk)
    assert "cannot write out.bin: No space left" in edid(PANEL, "-o", "out.bin")[0]
    assert Path("out.bin").read_bytes() == MONITOR
    assert sorted(os.listdir()) == ["dump", "out.bin"]


def test_no_escape_reaches_the_terminal(edid):
    error, text = edid(make(text=b"\x1b[2J\x9b\x07name", version=2), name="a\x1b[2J")
    assert "[2J name" in text and "a\\x1b[2J" in error
    assert (text + error).isprintable()

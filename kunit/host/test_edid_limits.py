# SPDX-License-Identifier: GPL-2.0-only
"""Damaged, huge and endless files give a message, and soon."""

import random
import subprocess
import time
from pathlib import Path

import pytest

from edid_samples import EXTENDED, FORMS, HEADER, MONITOR, PANEL, PASTES, sealed, xorg
from tft_panels.edid import command, search
from tft_panels.project import TOP

SCRAPS = [b"*\n", b"\n", b"/*", b"0x", b"\0", b"\x1b[", b"ffffffff ", b"999 ", b"\xff\xfe", b": ",
          b"|", HEADER, HEADER.hex().encode(), HEADER.hex(" ").encode()]


def damaged(data, dice):
    for _ in range(dice.randint(1, 4)):
        at = dice.randrange(len(data) + 1)
        end = at + dice.choice([0, 1, 2, 50, 5000])
        data = data[:at] + dice.choice(
            [b"", dice.randbytes(1), dice.choice(SCRAPS), data[at:end] * 2]) + data[end:]
    return data


def outcome(data, folder, capsys):
    """What was written, or None after a message that names the file."""
    dump, output = folder / "dump", folder / "out.bin"
    dump.write_bytes(data)
    try:
        assert command.run(dump, output, None) == 0
    except ValueError as error:
        assert str(dump) in str(error)
        return None
    finally:
        assert capsys.readouterr().out.replace("\n", "").isprintable()
    written = output.read_bytes()
    assert written.startswith(HEADER) and len(written) % 128 == sum(written) % 256 == 0
    return written


@pytest.mark.parametrize("form", FORMS)
def test_damaged(form, tmp_path, capsys):
    dice, text = random.Random(form), FORMS[form](EXTENDED)
    results = [outcome(damaged(dice.choice(list(PASTES.values()))(text), dice), tmp_path, capsys)
               for _ in range(30)]
    assert None in results


def test_any_bytes_with_a_right_checksum(tmp_path, capsys):
    dice, valid = random.Random(1), 0
    for _ in range(150):
        edid = bytearray(dice.choice([EXTENDED, MONITOR]))
        for _ in range(dice.randint(1, 40)):
            edid[dice.randrange(8, 256)] = dice.choice([0, 1, 0xff, dice.randrange(256)])
        valid += bool(outcome(sealed(edid) + sealed(edid[128:]), tmp_path, capsys))
    assert valid > 100


def test_a_log_of_megabytes():
    log = "[  12.345] (II) event3: is tagged by udev as: Keyboard 00 0x255\n" * 30000 + xorg(PANEL)
    assert [(dump.data, dump.place) for dump in search.find_dumps(log.encode())] == [
        (PANEL, "line 30004")]


def test_a_file_past_the_limit(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.write(PANEL)
        file.truncate((search.MOST_MIB << 20) + 1)
    with pytest.raises(ValueError, match="huge is larger than 16 MiB"):
        command.run(tmp_path / "huge", None, None)


def test_a_device_that_never_ends():
    with pytest.raises(ValueError, match="/dev/zero is larger than 16 MiB"):
        command.run(Path("/dev/zero"), None, None)


def test_a_pipe_that_never_ends():
    with subprocess.Popen(["yes"], stdout=subprocess.PIPE) as endless:
        result = subprocess.run([TOP / "scripts/tft-panels", "edid", "-"], stdin=endless.stdout,
                                capture_output=True, text=True, timeout=60)
    assert result.returncode == 1
    assert "standard input is larger than 16 MiB" in result.stderr


@pytest.mark.parametrize("data", [HEADER, HEADER.hex().encode() + b"\n"], ids=["binary", "text"])
def test_too_many_dumps(data):
    with pytest.raises(ValueError, match="more than 5000 EDID dumps"):
        search.find_dumps(data * 5001)


def test_too_many_rows():
    with pytest.raises(ValueError, match="more than 100000 lines of dumps"):
        search.find_dumps(HEADER.hex(" ").encode() + b"\n01" * 100000)


@pytest.mark.parametrize("filler", [" ", "\n", "0", "00 ", "0x00,", "/* ", "\x1b[1", "> ", "a-"])
def test_time_is_linear_in(filler):
    """A quadratic pattern would take minutes."""
    pad, start = filler * (100_000 // len(filler)), time.process_time()
    text = f"{pad}\n{HEADER.hex(' ')} 01 {pad}x\n0xff {HEADER.hex()}01 {pad}x"
    assert len(search.find_dumps(text.encode())) == 2
    assert time.process_time() - start < 5

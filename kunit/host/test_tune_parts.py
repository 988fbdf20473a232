# SPDX-License-Identifier: GPL-2.0-only
"""The keys that tft-panels tune reads, and the pictures that it draws."""

import os
import select
import signal
import termios

import pytest

from tft_panels.tune import keys, picture
from tft_panels.tune.keys import Key

TYPED = [
    (b"\x1b[A", Key.HIGHER), (b"\x1bOA", Key.HIGHER), (b"\x1b[C", Key.HIGHER),
    (b"\x1b[B", Key.LOWER), (b"\x1bOD", Key.LOWER),
    # Ctrl and Alt with an arrow, in xterm and in rxvt
    (b"\x1b[1;5A", Key.HIGHER), (b"\x1b\x1b[B", Key.LOWER),
    # F1 on Linux's console, F2 in xterm, Delete, and a letter that is not ASCII
    (b"\x1b[[A", None), (b"\x1bOQ", None), (b"\x1b[3~", None), ("\u00e9".encode(), None),
    (b"A", None), (b" ", Key.NEXT_PATTERN), (b"q", Key.CANCEL), (b"\x03", Key.CANCEL),
    (b"\r", Key.KEEP), (b"\n", Key.KEEP), (b"\x1bOM", Key.KEEP),
]


def test_keys_are_the_same_however_they_are_split():
    data = b"".join(sequence for sequence, _ in TYPED)
    for size in range(1, len(data) + 1):
        pressed, rest = [], b""
        for start in range(0, len(data), size):
            more, rest = keys.decode(rest + data[start:start + size])
            pressed += more
        assert (pressed, rest) == ([key for _, key in TYPED if key], b"")


def test_enter_straight_after_esc_keeps_nothing():
    assert keys.decode(b"\x1b\r")[0][0] is Key.CANCEL


def test_pseudo_terminal():
    master, terminal = os.openpty()
    signals, unused = os.pipe()
    keyboards, mode = keys.Keyboards(signals, [terminal]), termios.tcgetattr(terminal)
    with keys.key_by_key(terminal):
        for typed, expected in ((b"\x03", [Key.CANCEL]), (b"\x1b[B", [Key.LOWER])):
            os.write(master, typed)
            assert select.select([terminal], [], [], 60)[0]
            assert keyboards.read_once() == expected
    assert termios.tcgetattr(terminal) == mode

    with pytest.raises(keys.Interrupted) as ending, keys.key_by_key(terminal):
        os.close(master)
        keyboards.read()
    assert ending.value.status == 128 + signal.SIGHUP
    for fd in (terminal, signals, unused):
        os.close(fd)


@pytest.mark.parametrize("name, first_row", [("2-DOT", 0), ("1+2-DOT", 1)])
def test_two_dot_pattern(name, first_row):
    canvas = picture.draw(800, 480, name, f"PATTERN {name}", upside_down=False)
    for y, row in enumerate(canvas.rows[:440]):
        pair = bytes(0x80 * ((subpixel + (y + first_row) // 2 + 1) % 2) for subpixel in range(6))
        assert row == (pair[2::-1] + b"\0" + pair[:2:-1] + b"\0") * 400


@pytest.mark.parametrize("width, height", [(320, 240), (800, 480)])
def test_caption_turns_with_the_panel(width, height):
    def pixels(upside_down):
        canvas = picture.draw(width, height, "FRAME", "VCOM -1905000 LOWEST HIGHEST", upside_down)
        return memoryview(b"".join(canvas.rows)).cast("I").tolist()

    upright = pixels(False)
    assert len(upright) == width * height and 0xffffff in upright
    is_turned = pixels(True) == upright[::-1]
    assert is_turned

# SPDX-License-Identifier: GPL-2.0-only
"""Reads single keys from terminals."""

import contextlib
import enum
import os
import re
import select
import signal
import termios
from typing import Iterator, Optional, Sequence

from ..pattern import waiting

# A slow link may deliver an arrow's sequence in pieces. Only silence tells Esc from the first.
ESCAPE_SECONDS = 1


class Key(enum.Enum):
    """Each value matches what terminals send. An arrow has [ or O, by the cursor-key mode."""

    HIGHER = rb"\x1b+[\[O][0-9;]*[AC]"
    LOWER = rb"\x1b+[\[O][0-9;]*[BD]"
    NEXT_PATTERN = rb" "
    KEEP = rb"[\r\n]|\x1bOM"
    # Esc, Q, and Ctrl with C, D, Z or backslash
    CANCEL = rb"[\x1bqQ\x03\x04\x1a\x1c]"


# Linux's console sends Esc [ [ and a letter for F1 to F5.
ANY_KEY = re.compile(rb"\x1b+(?:\[\[.|[\[O][ -?]*[@-~]?)|.", re.DOTALL)
UNFINISHED = re.compile(rb"(?:\x1b+(?:\[\[|[\[O][ -?]*)?)?\Z")


def decode(data: bytes) -> tuple[list[Key], bytes]:
    """Returns the keys that have a meaning here, and the start of one that is still to come."""
    rest = UNFINISHED.findall(data)[0]
    pressed = ANY_KEY.findall(data.removesuffix(rest))
    return [key for each in pressed for key in Key if re.fullmatch(key.value, each)], rest


def foreground_group(terminal: int) -> Optional[int]:
    """It is None unless this is the command's controlling terminal."""
    try:
        return os.tcgetpgrp(terminal)
    except OSError:
        return None


@contextlib.contextmanager
def key_by_key(terminal: int) -> Iterator[None]:
    """Turns off the terminal's line editing and echo."""
    earlier, mode = termios.tcgetattr(terminal), termios.tcgetattr(terminal)
    # Ctrl-S would stall the command in a write, with the pattern still up.
    mode[0] &= ~termios.IXON
    mode[3] &= ~(termios.ICANON | termios.ECHO)
    # A borrowed console has no process to signal, so Ctrl-C must come as a key.
    if foreground_group(terminal) is None:
        mode[3] &= ~termios.ISIG
    mode[6][termios.VMIN], mode[6][termios.VTIME] = 1, 0
    termios.tcsetattr(terminal, termios.TCSANOW, mode)
    try:
        yield
    finally:
        # The terminal may have hung up.
        with contextlib.suppress(termios.error):
            termios.tcflush(terminal, termios.TCIFLUSH)
            termios.tcsetattr(terminal, termios.TCSANOW, earlier)


class Interrupted(Exception):
    def __init__(self, status: int) -> None:
        self.status = status


class Keyboards:
    def __init__(self, signals: int, terminals: Sequence[int]) -> None:
        self.signals = signals
        self.unfinished = dict.fromkeys(terminals, b"")

    def read(self) -> list[Key]:
        """Waits for at least one key. Raises Interrupted for a signal or a hang-up."""
        while True:
            keys = self.read_once()
            if keys:
                return keys

    def read_once(self) -> list[Key]:
        after_escape = any(rest.endswith(b"\x1b") for rest in self.unfinished.values())
        ready = select.select([self.signals, *self.unfinished], [], [],
                              ESCAPE_SECONDS if after_escape else None)[0]
        if self.signals in ready:
            raise Interrupted(waiting.signal_status(self.signals))
        if not ready:
            return [Key.CANCEL]

        terminal = ready[0]
        try:
            data = os.read(terminal, 1024)
        except OSError:
            data = b""
        if not data:
            raise Interrupted(128 + signal.SIGHUP)
        keys, self.unfinished[terminal] = decode(self.unfinished[terminal] + data)
        return keys

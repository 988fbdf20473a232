# SPDX-License-Identifier: GPL-2.0-only
"""Waits for whatever ends the card: a line of input, its end, the time limit or a signal."""

import os
import select
import signal
from typing import Optional, Sequence

# Ctrl-Z counts too. A stopped command would hide the shell behind the card.
ENDING_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGTSTP,
                  signal.SIGALRM, signal.SIGUSR1, signal.SIGUSR2)


def defer_signals() -> int:
    """From now on a signal interrupts nothing. Its number goes to the pipe that is returned."""
    reader, writer = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
    signal.set_wakeup_fd(writer)
    for number in ENDING_SIGNALS:
        # nohup still works.
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda *_: None)
    return reader


def signal_status(signals: int) -> int:
    """The exit status for the signal that is in the pipe"""
    return 128 + os.read(signals, 1)[0]


def wait(signals: int, inputs: Sequence[int], seconds: Optional[float]) -> int:
    """Returns the command's exit status."""
    ready = select.select([signals, *inputs], [], [], seconds)[0]
    if signals in ready:
        return signal_status(signals)
    for source in ready:
        skip_line(source)
    return 0


def skip_line(source: int) -> None:
    """Takes the line, so that the shell does not run it, but leaves a script's later lines."""
    try:
        while select.select([source], [], [], 0)[0] and os.read(source, 1) not in (b"", b"\n"):
            pass
    except OSError:
        # The terminal has hung up.
        pass

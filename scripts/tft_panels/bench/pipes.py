# SPDX-License-Identifier: GPL-2.0-only
"""Reads a guest's console without waiting for ever on one that hangs."""

import os
import select
from typing import Iterator

# Seconds without a line of log, on an idle host. Simulated waits take none.
SILENCE_LIMIT = 60.0


def slowdown() -> float:
    """How many times longer a guest takes now than it would with a CPU to itself."""
    return max(1.0, os.getloadavg()[0] / len(os.sched_getaffinity(0)))


def wait_for_output(pipe: int, silence_limit: float) -> None:
    """A guest that must share its CPU is given more time, in proportion."""
    step = min(silence_limit, 1.0)
    while not select.select([pipe], [], [], step)[0]:
        silence_limit -= step / slowdown()
        if silence_limit <= 0:
            raise TimeoutError


def read_lines(pipe: int, silence_limit: float) -> Iterator[str]:
    """Raises TimeoutError if no output comes for that many seconds."""
    pending = b""
    while True:
        wait_for_output(pipe, silence_limit)
        data = os.read(pipe, 65536)
        if not data:
            return
        *lines, pending = (pending + data).split(b"\n")
        for line in lines:
            yield line.decode(errors="replace").rstrip()

# SPDX-License-Identifier: GPL-2.0-only
"""Reads a guest's console without waiting for ever on one that hangs."""

import os
import select
from typing import Iterator

# Real seconds without a line of log. Simulated waits take none.
SILENCE_LIMIT = 60.0


def read_lines(pipe: int, silence_limit: float) -> Iterator[str]:
    """Raises TimeoutError if no output comes for that many seconds."""
    pending = b""
    while True:
        if not select.select([pipe], [], [], silence_limit)[0]:
            raise TimeoutError
        data = os.read(pipe, 65536)
        if not data:
            return
        *lines, pending = (pending + data).split(b"\n")
        for line in lines:
            yield line.decode(errors="replace").rstrip()

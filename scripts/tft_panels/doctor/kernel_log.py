# SPDX-License-Identifier: GPL-2.0-only
"""Reads the kernel's log from /dev/kmsg, which leaves the log as it is."""

import os
import re
from dataclasses import dataclass
from typing import Iterator, Optional

ERROR, WARNING, DEBUG = 3, 4, 7
KMSG_DEVICE = os.makedev(1, 11)
# A read fails if its buffer cannot hold the next record.
LONGEST_RECORD = 8192

RECORD = re.compile(r"(\d+),\d+,(\d+),[^;]*;(.*)")


@dataclass(frozen=True)
class Message:
    level: int
    seconds: float
    # One line of ASCII: the kernel writes any other byte as \xNN.
    text: str
    # False for what a program wrote to /dev/kmsg
    from_kernel: bool = True

    def __str__(self) -> str:
        return f"[{self.seconds:12.6f}] {self.text}"


def parse(record: bytes) -> Optional[Message]:
    match = RECORD.match(record.decode("ascii", errors="backslashreplace"))
    if not match:
        return None
    facility, level = divmod(int(match[1]), 8)
    return Message(level, int(match[2]) / 1e6, match[3], not facility)


def records(descriptor: int) -> Iterator[bytes]:
    while True:
        try:
            yield os.read(descriptor, LONGEST_RECORD)
        except BrokenPipeError:
            # The next record was overwritten. The read after this one gets the oldest left.
            continue
        except BlockingIOError:
            return


def read() -> Optional[list[Message]]:
    """The messages, oldest first, or None if the log cannot be read. That often takes root."""
    try:
        # Some containers put a link to the console there.
        if os.stat("/dev/kmsg").st_rdev != KMSG_DEVICE:
            return None
        with open(os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as file:
            return list(filter(None, map(parse, records(file.fileno()))))
    except OSError:
        return None

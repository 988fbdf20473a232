# SPDX-License-Identifier: GPL-2.0-only
"""Reads the kernel's log from /dev/kmsg, which leaves the log as it is, or from "dmesg -r"."""

import os
import re
from dataclasses import dataclass
from typing import Iterator, Optional

ERROR, WARNING, DEBUG = 3, 4, 7
KMSG_DEVICE = os.makedev(1, 11)
# A read fails if its buffer cannot hold the next record.
LONGEST_RECORD = 8192

RECORD = re.compile(r"(\d+),\d+,(\d+),[^;]*;(.*)")
# The time and the caller are there only if the kernel is configured to print them.
DMESG_LINE = re.compile(rb"<(\d{1,4})>(?:\[ *(\d{1,12}\.\d{6})\])?(?:\[ *[TC]\d+\])?(?:(?<=\]) )?")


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


def message_of(priority: int, seconds: float, text: str) -> Message:
    facility, level = divmod(priority, 8)
    return Message(level, seconds, text, not facility)


def parse_kmsg(record: bytes) -> list[Message]:
    """Each line is a message, as it is in dmesg's output."""
    match = RECORD.match(record.decode("ascii", errors="backslashreplace"))
    if not match:
        return []
    return [message_of(int(match[1]), int(match[2]) / 1e6, line)
            for line in match[3].split(r"\x0a")]


def parse_dmesg(output: bytes) -> list[Message]:
    """util-linux's dmesg gives a prefix only to the first line of a message."""
    messages, priority, seconds = [], DEBUG, 0.0
    for line in output.split(b"\n")[:-1]:
        if prefix := DMESG_LINE.match(line):
            priority, seconds, line = int(prefix[1]), float(prefix[2] or 0), line[prefix.end():]
        text = re.sub(rb"[^ -~]|\\(?!x[0-9a-f]{2})", lambda byte: rb"\x%02x" % byte[0][0], line)
        messages.append(message_of(priority, seconds, text.decode()))
    return messages


def records(descriptor: int) -> Iterator[bytes]:
    while True:
        try:
            yield os.read(descriptor, LONGEST_RECORD)
        except BrokenPipeError:
            # The next record was overwritten. The read after this one gets the oldest left.
            continue
        except BlockingIOError:
            return


def read_kmsg() -> Optional[list[Message]]:
    """The messages, oldest first, or None if the log cannot be read. That often takes root."""
    try:
        # Some containers put a link to the console there.
        if os.stat("/dev/kmsg").st_rdev != KMSG_DEVICE:
            return None
        with open(os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as file:
            return [message for record in records(file.fileno()) for message in parse_kmsg(record)]
    except OSError:
        return None

# SPDX-License-Identifier: GPL-2.0-only
"""Boots the bench's UML kernel, and finds the signs of trouble in its log."""

import os
import re
import select
import shutil
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator, Optional, Sequence

TOP = Path(__file__).resolve().parent.parent
BUILD = TOP / "build"
KERNEL = BUILD / "kernel"
KERNEL_SOURCE = BUILD / "source"

# Real seconds without a line of log. Simulated waits take none.
SILENCE_LIMIT = 60.0

COMMAND_LINE = [
    "mem=512M",
    "time-travel=inf-cpu",
    "rootfstype=hostfs",
    "ro",
    "con=null",
    "con0=null,fd:1",
    "loglevel=7",
    "log_buf_len=4M",
    "printk.devkmsg=on",
    # The kernel saves no AVX state: see adapt_uml in build-uml.sh.
    "GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX,-AVX2,-AVX512F,-AVX512VL",
]

TROUBLE = re.compile(
    r"WARNING:|BUG:|UBSAN:|Kernel panic|INFO: (task|trying)|Call Trace:|OF: ERROR"
)
FINISHED = re.compile(r"tft-guest: finished, tainted (\d+)")
TIMESTAMP = re.compile(r"^\[ *\d+\.\d+\] ")

# Out-of-tree modules, and tests
HARMLESS_TAINTS = 1 << 12 | 1 << 18


@dataclass
class Boot:
    folder: Path
    log: list[str]
    problems: list[str]


def find_problems(log: Sequence[str]) -> list[str]:
    troubles = dict.fromkeys(line for line in log if TROUBLE.search(line))
    problems = [f"the kernel said: {line}" for line in troubles][:10]
    finished = FINISHED.search("\n".join(log))
    if not finished:
        problems.append("the guest did not reach the end of its run")
    elif int(finished[1]) & ~HARMLESS_TAINTS:
        problems.append(f"the kernel ended with taint {finished[1]}")
    return problems


def empty_folder(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def boot(
    init: str,
    folder: Path,
    arguments: Sequence[str],
    on_line: Optional[Callable[[str], None]] = None,
    silence_limit: float = SILENCE_LIMIT,
) -> Boot:
    """Runs kunit/guest/INIT, which may write to FOLDER. The log goes there too."""
    command = [
        str(KERNEL / "linux"),
        *COMMAND_LINE,
        f"uml_dir={folder}",
        f"init={TOP}/kunit/guest/{init}",
        f"TFT_MODULES={BUILD}/modules",
        f"TFT_OUT={folder}",
        *arguments,
    ]
    log: list[str] = []
    hung = False

    # On a panic UML signals its whole process group, so give it its own.
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    ) as guest:
        assert guest.stdout
        try:
            for line in read_lines(guest.stdout.fileno(), silence_limit):
                log.append(TIMESTAMP.sub("", line))
                if on_line:
                    on_line(log[-1])
        except TimeoutError:
            hung = True
        finally:
            os.killpg(guest.pid, signal.SIGKILL)

    (folder / "kernel.log").write_text("\n".join(log) + "\n")
    problems = find_problems(log)
    if hung:
        problems.insert(0, f"the kernel hung: no output for {silence_limit:g} s")
    return Boot(folder, log, problems)


def read_lines(pipe: int, silence_limit: float) -> Iterator[str]:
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

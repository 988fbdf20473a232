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
]

# A kernel with this override saves no AVX state: see adapt_uml in build-uml.sh.
XSAVE_OVERRIDE = KERNEL / "arch/x86/um/os-Linux/registers.c"
AVOID_AVX = "GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX,-AVX2,-AVX512F,-AVX512VL"

TROUBLE = re.compile(
    r"WARNING:|BUG:|UBSAN:|Kernel panic|INFO: (task|trying)|Call Trace:|OF: ERROR"
)
FINISHED = re.compile(r"tft-guest: finished, tainted (\d+)")
INIT_FAILED = "the guest's init"
INIT_DIED = re.compile(r"Kernel panic.*Attempted to kill init! exitcode=")
TIMESTAMP = re.compile(r"^\[ *\d+\.\d+\] ")

# Out-of-tree modules, and tests
HARMLESS_TAINTS = 1 << 12 | 1 << 18


@dataclass
class Boot:
    folder: Path
    log: list[str]
    problems: list[str]


def find_troubles(log: Sequence[str]) -> list[str]:
    troubles = dict.fromkeys(line for line in log if TROUBLE.search(line))
    return [f"the kernel said: {line}" for line in troubles][:10]


def find_problems(log: Sequence[str]) -> list[str]:
    if not any(line.startswith("Linux version") for line in log):
        return [f"UML did not start: {' '.join(log[-3:])}"]
    problems = find_troubles(log)
    finished = FINISHED.search("\n".join(log))
    if not finished:
        problems.append("the guest did not reach the end of its run")
    elif int(finished[1]) & ~HARMLESS_TAINTS:
        problems.append(f"the kernel ended with taint {finished[1]}")
    return problems


def find_init_failure(log: Sequence[str], folder: Path) -> list[str]:
    """The panic that follows the end of init says nothing of the cause."""
    end = next((index for index, line in enumerate(log) if INIT_DIED.search(line)), None)
    if end is None:
        return []
    status = int(log[end].rpartition("0x")[2], 16)
    ending = f"was killed by signal {status & 0x7f}" if status & 0x7f else (
        f"exited with {status >> 8}"
    )

    # Until it has mounted FOLDER, init writes to the console.
    if (folder / "init.log").exists():
        said = (folder / "init.log").read_text(errors="replace").splitlines()
    else:
        said = "\n".join(log[:end]).partition("as init process")[2].splitlines()
    quoted = "".join(f"\n    {line}" for line in said[-10:] if line.strip())
    return [f"{INIT_FAILED} {ending}" + (f", saying:{quoted}" if quoted else ""),
            *find_troubles(log[:end])]


def memory_folder(folder: Path) -> str:
    """UML keeps its RAM in a file that it must be able to execute. Containers forbid that in
    /dev/shm, where it looks first."""
    for name in filter(None, (os.environ.get("TMPDIR"), "/dev/shm", "/tmp")):
        if os.access(name, os.W_OK):
            disk = os.statvfs(name)
            if not disk.f_flag & os.ST_NOEXEC and disk.f_bavail * disk.f_frsize >= 2**30:
                return name
    return str(folder)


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
        *([AVOID_AVX] if XSAVE_OVERRIDE.exists() else []),
        f"uml_dir={folder}",
        f"init={TOP}/kunit/guest/{init}",
        f"TFT_MODULES={BUILD}/modules",
        f"TFT_OUT={folder}",
        *arguments,
    ]
    log: list[str] = []
    (folder / "init.log").unlink(missing_ok=True)
    hung = False

    # On a panic UML signals its whole process group, so give it its own.
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
        env={**os.environ, "TMPDIR": memory_folder(folder)},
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
    problems = find_init_failure(log, folder) or find_problems(log)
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

# SPDX-License-Identifier: GPL-2.0-only
"""Finds the signs of a failed run in the guest kernel's log."""

import re
from pathlib import Path
from typing import Sequence

TROUBLE = re.compile(
    r"WARNING:|BUG:|UBSAN:|Kernel panic|INFO: (task|trying)|Call Trace:|OF: ERROR"
)
FINISHED = re.compile(r"tft-guest: finished, tainted (\d+)")
INIT_DIED = re.compile(r"Kernel panic.*Attempted to kill init! exitcode=")

# Out-of-tree modules, and tests
HARMLESS_TAINTS = 1 << 12 | 1 << 18


def find_troubles(log: Sequence[str]) -> list[str]:
    troubles = dict.fromkeys(line for line in log if TROUBLE.search(line))
    return [f"the kernel said: {line}" for line in troubles][:10]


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
    return [f"the guest's init {ending}" + (f", saying:{quoted}" if quoted else ""),
            *find_troubles(log[:end])]


def find_problems(log: Sequence[str], folder: Path) -> list[str]:
    if not any(line.startswith("Linux version") for line in log):
        return [f"UML did not start: {' '.join(log[-3:])}"]
    init_failure = find_init_failure(log, folder)
    if init_failure:
        return init_failure

    problems = find_troubles(log)
    finished = FINISHED.search("\n".join(log))
    if not finished:
        problems.append("the guest did not reach the end of its run")
    elif int(finished[1]) & ~HARMLESS_TAINTS:
        problems.append(f"the kernel ended with taint {finished[1]}")
    return problems

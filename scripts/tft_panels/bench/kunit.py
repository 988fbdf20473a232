# SPDX-License-Identifier: GPL-2.0-only
"""Runs a module's KUnit suites under UML, and judges the run."""

import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional, Sequence

from ..project import KERNEL_SOURCE
from . import uml
from .folders import empty_folder
from .pipes import SILENCE_LIMIT

KUNIT_PY = KERNEL_SOURCE / "tools/testing/kunit/kunit.py"
SUMMARY = re.compile(r"Testing complete\. Ran \d+ tests:(.*)")
SUITES = "tft-panels-kunit"

# A suite's speed attribute sorts it into one of two runs that share the host's cores.
QUICK = "kunit.filter=speed>slow"
SLOW = "kunit.filter=speed=slow"
BENCHMARK = "kunit.filter=speed=very_slow"

TEST_SETTINGS = [
    # A missing provider then reaches the driver, which must defer its probe by itself.
    "fw_devlink=off",
    # Otherwise some test's boot-on regulator would be switched off 30 s after boot.
    "regulator_ignore_unused",
]
# This option leaves those settings out, and tells the suites so.
KERNEL_DEFAULTS = f"{SUITES}.on_kernel_defaults=1"

# In Linux 7.3 the slab's sheaves keep stale pointers, which hide leaks. Red zones turn them off.
LEAK_SCAN = ["TFT_LEAK_SCAN=1", "slab_debug=Z"]

EMPTY = "no KUnit test ran"


@dataclass
class Outcome:
    passed: int
    failed: int
    problems: list[str]
    report: str


def boot(
    module: str,
    folder: Path,
    options: Sequence[str],
    on_line: Optional[Callable[[str], None]] = None,
    silence_limit: float = SILENCE_LIMIT,
) -> uml.Boot:
    arguments = [
        f"TFT_SUITES={module}",
        "kunit.enable=1",
        "kunit.autorun=1",
        *([] if KERNEL_DEFAULTS in options else TEST_SETTINGS),
        "no_console_suspend",
        *options,
    ]
    return uml.boot("run-suites.sh", empty_folder(folder), arguments, on_line, silence_limit)


def run_suites(
    module: str,
    glob: str,
    folder: Path,
    on_line: Optional[Callable[[str], None]] = None,
    silence_limit: float = SILENCE_LIMIT,
    options: Sequence[str] = (),
    leak_scan: bool = False,
) -> Outcome:
    scan = LEAK_SCAN if leak_scan else ["kmemleak=off"]
    run = boot(module, folder, [f"kunit.filter_glob={glob}", *scan, *options], on_line,
               silence_limit)

    # The kernel has no tests of its own, and says so in KTAP before it starts init.
    ktap = folder / "results.ktap"
    ktap.write_text("\n".join(run.log).partition("as init process\n")[2] + "\n")

    summary = subprocess.run(
        [sys.executable, "-B", str(KUNIT_PY), "parse", str(ktap)],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    totals = SUMMARY.search(summary.stdout)
    counts = {kind: int(n) for kind, n in re.findall(r"(\w+): (\d+)", totals[1] if totals else "")}
    passed = counts.pop("passed", 0)
    failed = counts.pop("failed", 0)

    problems = list(run.problems)
    if set(counts) <= {"errors"} and not passed and not failed:
        problems.append(EMPTY)
    else:
        problems += [f"KUnit counted {n} {kind}" for kind, n in counts.items()]
    if summary.returncode and not failed and not problems:
        problems.append("kunit.py rejected the results")
    return Outcome(passed, failed, problems, summary.stdout)

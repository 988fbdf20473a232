# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels test: runs the KUnit suites and the host's pytest suites, and counts both."""

import os
import re
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Optional

from ..bench import kunit
from ..bench.build import build_bench
from ..edid import dumps
from ..project import BUILD, KUNIT
from . import controllers
from .host import run_pytest


def show_progress(line: str) -> None:
    if line.startswith(("ok ", "not ok ")):
        print("  " + re.sub(r" \d+", "", line, count=1) + "\n", end="", flush=True)


def kernel_options(steps: Optional[str], edid_dir: Optional[Path]) -> list[str]:
    options = []
    if steps:
        if not re.fullmatch(r"[1-9][0-9]{0,6}00", steps):
            raise ValueError(f"the number of steps is {steps!r}; give a multiple of 100")
        options.append(f"{kunit.SUITES}.steps={steps}")

    if edid_dir:
        packed = BUILD / "edid-dumps.bin"
        BUILD.mkdir(exist_ok=True)
        packed.write_bytes(dumps.pack_folder(edid_dir))
        options.append(f"{kunit.SUITES}.edid_dumps={packed}")
    return options


def run_kunit(glob: str, name: str, options: list[str]) -> kunit.Outcome:
    folder = BUILD / "test" / name
    outcome = kunit.run_suites(
        kunit.SUITES, glob, folder, show_progress, options=options, leak_scan=True
    )
    (folder / "report.txt").write_text(outcome.report)
    return outcome


def show_outcome(outcome: kunit.Outcome) -> None:
    for line in outcome.report.splitlines():
        if not re.search(r"\[PASSED\]|====|marked slow|\[drm\] Initialized", line):
            print(line)
    for problem in outcome.problems:
        print(f"FAILED: {problem}")


def run(glob: str, edid_dir: Optional[Path], steps: Optional[str]) -> int:
    # It goes on the kernel's command line.
    if not re.fullmatch(r"[A-Za-z0-9_*?.-]+", glob):
        raise ValueError(f"the filter is {glob!r}; use letters, digits and _ - . * ? only")
    options = kernel_options(steps, edid_dir)
    build_bench()

    print("Running the KUnit suites under UML, and the host's checks", flush=True)
    with ThreadPoolExecutor() as pool:
        boots = [
            pool.submit(run_kunit, glob, "quick", [*options, kunit.QUICK]),
            pool.submit(run_kunit, glob, "slow", [*options, kunit.SLOW]),
        ]
        suites, dot, tests = glob.partition(".")
        if fnmatchcase("lifecycle", suites):
            boots.append(pool.submit(run_kunit, f"lifecycle*{dot}{tests}", "defaults",
                                     [*options, kunit.KERNEL_DEFAULTS]))
        host = run_pytest([KUNIT / "host", KUNIT / "panels", KUNIT / "released"],
                          BUILD / "test/host", glob, workers=min(len(os.sched_getaffinity(0)), 8))
    outcomes = [boot.result() for boot in boots]

    # A filter may leave nothing for some of the runs, but not for all.
    if glob != "*":
        matched = [outcome for outcome in outcomes if outcome.problems != [kunit.EMPTY]]
        outcomes = matched if matched or host.suites else outcomes[:1]

    passed, failed = host.passed, host.failed
    for outcome in outcomes:
        show_outcome(outcome)
        passed += outcome.passed
        failed += outcome.failed + len(outcome.problems)
    # Only a whole run of the suite gives the whole table.
    if glob in ("*", "controllers") and not failed:
        folder = BUILD / "test"
        problem = controllers.check_page((folder / "slow/kernel.log").read_text(),
                                         folder / "controllers.rst")
        if problem:
            print(f"FAILED: {problem}")
        passed, failed = passed + (not problem), failed + bool(problem)
    if outcomes:
        print("The KTAP, kunit.py's reports and the kernel's logs are in build/test/")
    print(host.report(), end="")

    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0

#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites, then the host's checks in kunit/host, and counts both.

FILTER in the environment is a glob on "suite" or "suite.test". The host's suites
are named host-<file>, without the file's "test_". EDID_DIR is a folder of dumps
for the suite b156xw02-edid to try besides its own blocks, and STEPS the length
of the random walks.
"""

import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import edid_dumps
import kunit_run
import python_tests
import uml


def show_progress(line: str) -> None:
    if line.startswith(("ok ", "not ok ")):
        print("  " + re.sub(r" \d+", "", line, count=1) + "\n", end="", flush=True)


def kernel_options() -> list[str]:
    options = []
    steps = os.environ.get("STEPS")
    if steps:
        if not re.fullmatch(r"[1-9][0-9]{0,6}00", steps):
            sys.exit(f"error: STEPS is {steps!r}; give a multiple of 100")
        options.append(f"{kunit_run.SUITES}.steps={steps}")

    folder = os.environ.get("EDID_DIR")
    if folder:
        dumps = uml.BUILD / "edid-dumps.bin"
        try:
            dumps.write_bytes(edid_dumps.pack_folder(Path(folder).expanduser()))
        except (OSError, ValueError) as error:
            sys.exit(f"error: {error}")
        options.append(f"{kunit_run.SUITES}.edid_dumps={dumps}")
    return options


def run_kunit(glob: str, name: str, options: list[str]) -> kunit_run.Outcome:
    folder = uml.BUILD / "test" / name
    outcome = kunit_run.run_suites(
        kunit_run.SUITES, glob, folder, show_progress, options=options, leak_scan=True
    )
    (folder / "report.txt").write_text(outcome.report)
    return outcome


def show_outcome(outcome: kunit_run.Outcome) -> None:
    for line in outcome.report.splitlines():
        if not re.search(r"\[PASSED\]|====|marked slow|\[drm\] Initialized", line):
            print(line)
    for problem in outcome.problems:
        print(f"FAILED: {problem}")


def main() -> int:
    glob = os.environ.get("FILTER") or "*"
    # It goes on the kernel's command line.
    if not re.fullmatch(r"[A-Za-z0-9_*?.-]+", glob):
        sys.exit(f"error: FILTER is {glob!r}; use letters, digits and _ - . * ? only")

    options = kernel_options()
    host_tests = python_tests.select(uml.TOP / "kunit/host", glob)

    print("Running the KUnit suites under UML, and the host's checks", flush=True)
    # More of the host's checks at once would starve the quick suites, which take longest.
    with ThreadPoolExecutor(2 + len(os.sched_getaffinity(0))) as pool:
        runs = [
            pool.submit(run_kunit, glob, "quick", [*options, kunit_run.QUICK]),
            pool.submit(run_kunit, glob, "slow", [*options, kunit_run.SLOW]),
        ]
        host_results = list(pool.map(python_tests.run, host_tests, host_tests.values()))
    outcomes = [run.result() for run in runs]

    # A filter may leave nothing for some of the three, but not for all.
    if glob != "*":
        matched = [outcome for outcome in outcomes if outcome.problems != [kunit_run.EMPTY]]
        outcomes = matched if matched or host_tests else outcomes[:1]

    passed = failed = 0
    for outcome in outcomes:
        show_outcome(outcome)
        passed += outcome.passed
        failed += outcome.failed + len(outcome.problems)
    if outcomes:
        print("The KTAP, kunit.py's reports and the kernel's logs are in build/test/")
    for host_passed, host_failed, report in host_results:
        print(report, end="")
        passed += host_passed
        failed += host_failed

    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

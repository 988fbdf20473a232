#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites, then the host's checks in kunit/host, and counts both.

FILTER in the environment is a glob on "suite" or "suite.test". The host's suites
are named host-<file>, without the file's "test_". EDID_DIR is a folder of dumps
for the suite b156xw02-edid to try besides its own blocks, and STEPS the length
of the random walks.
"""

import io
import os
import re
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Iterator

import edid_dumps
import kunit_run
import uml

HOST_TESTS = uml.TOP / "kunit/host"


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from flatten(test)
        else:
            yield test


def select_host_tests(glob: str) -> list[unittest.TestCase]:
    loader = unittest.TestLoader()
    tests = list(flatten(loader.discover(str(HOST_TESTS))))
    if loader.errors:
        sys.exit("\n".join(map(str, loader.errors)))

    suite_glob, _, test_glob = glob.partition(".")
    return [
        test
        for test in tests
        if fnmatchcase(type(test).__module__.replace("test_", "host-", 1), suite_glob)
        and fnmatchcase(test.id().rpartition(".test_")[2], test_glob or "*")
    ]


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


class HostResult(unittest.TextTestResult):
    passed = 0

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.passed += 1


def run_host(tests: list[unittest.TestCase]) -> tuple[int, int, str]:
    """A test that was skipped, or that its class's set-up kept from running, has failed."""
    report = io.StringIO()
    runner = unittest.TextTestRunner(report, verbosity=0, resultclass=HostResult)
    result = runner.run(unittest.TestSuite(tests))
    assert isinstance(result, HostResult)
    failed = max(len(tests) - result.passed, int(not result.wasSuccessful()))
    return result.passed, failed, report.getvalue()


def main() -> int:
    glob = os.environ.get("FILTER") or "*"
    # It goes on the kernel's command line.
    if not re.fullmatch(r"[A-Za-z0-9_*?.-]+", glob):
        sys.exit(f"error: FILTER is {glob!r}; use letters, digits and _ - . * ? only")

    options = kernel_options()
    host_tests = select_host_tests(glob)

    print("Running the KUnit suites under UML, and the host's checks", flush=True)
    with ThreadPoolExecutor() as pool:
        host = pool.submit(run_host, host_tests)
        runs = [
            pool.submit(run_kunit, glob, "quick", [*options, kunit_run.QUICK]),
            pool.submit(run_kunit, glob, "slow", [*options, kunit_run.SLOW]),
        ]
    outcomes = [run.result() for run in runs]

    # A filter may leave nothing for some of the three, but not for all.
    if glob != "*":
        matched = [outcome for outcome in outcomes if outcome.problems != [kunit_run.EMPTY]]
        outcomes = matched if matched or host_tests else outcomes[:1]

    passed, failed, host_report = host.result()
    for outcome in outcomes:
        show_outcome(outcome)
        passed += outcome.passed
        failed += outcome.failed + len(outcome.problems)
    if outcomes:
        print("The KTAP, kunit.py's reports and the kernel's logs are in build/test/")
    if host_tests:
        print(f"The host's checks:\n{host_report}", end="")

    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

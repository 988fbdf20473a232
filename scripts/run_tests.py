#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites, then the host's checks in kunit/host, and counts both.

FILTER in the environment is a glob on "suite" or "suite.test". The host's suites
are named host-<file>, without the file's "test_".
"""

import os
import re
import sys
import unittest
from fnmatch import fnmatchcase
from typing import Iterator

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
        print(f"  {line}", flush=True)


def run_kunit(glob: str, may_be_empty: bool) -> tuple[int, int]:
    print("Running the KUnit suites under UML", flush=True)
    folder = uml.BUILD / "test"
    outcome = kunit_run.run_suites("tft-panels-kunit", glob, folder, show_progress)
    if may_be_empty and outcome.problems == [kunit_run.EMPTY]:
        print("  none match")
        return 0, 0

    print(outcome.report, end="")
    for problem in outcome.problems:
        print(f"FAILED: {problem}")
    print(f"The KTAP and the kernel's log are in {folder.relative_to(uml.TOP)}/")
    return outcome.passed, outcome.failed + len(outcome.problems)


def run_host(tests: list[unittest.TestCase]) -> tuple[int, int]:
    if not tests:
        return 0, 0

    print("Running the host's checks", flush=True)
    result = unittest.TextTestRunner(sys.stdout).run(unittest.TestSuite(tests))
    bad = [test for test, _ in result.failures + result.errors + result.skipped]
    # A test with several failed subtests counts once.
    failed = {test.id().split()[0] for test in bad}
    return len([test for test in tests if test.id() not in failed]), len(failed)


def main() -> int:
    glob = os.environ.get("FILTER") or "*"
    # It goes on the kernel's command line.
    if not re.fullmatch(r"[A-Za-z0-9_*?.-]+", glob):
        sys.exit(f"error: FILTER is {glob!r}; use letters, digits and _ - . * ? only")

    host_tests = select_host_tests(glob)
    results = [run_kunit(glob, glob != "*" and bool(host_tests)), run_host(host_tests)]
    passed, failed = map(sum, zip(*results))
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

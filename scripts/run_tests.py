#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites, then the host's checks in kunit/host, and counts both.

FILTER in the environment is a glob on "suite" or "suite.test". The host's suites
are named host-<file>, without the file's "test_". EDID_DIR is a folder of dumps
for the suite b156xw02-edid to try besides its own blocks.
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
        print(f"  {line}", flush=True)


def module_parameters() -> list[str]:
    folder = os.environ.get("EDID_DIR")
    if not folder:
        return []

    dumps = uml.BUILD / "edid-dumps.bin"
    try:
        dumps.write_bytes(edid_dumps.pack_folder(Path(folder).expanduser()))
    except (OSError, ValueError) as error:
        sys.exit(f"error: {error}")
    return [f"edid_dumps={dumps}"]


def run_kunit(glob: str, parameters: list[str], may_be_empty: bool) -> tuple[int, int]:
    print("Running the KUnit suites under UML", flush=True)
    folder = uml.BUILD / "test"
    outcome = kunit_run.run_suites(
        "tft-panels-kunit", glob, folder, show_progress, parameters=parameters
    )
    if may_be_empty and outcome.problems == [kunit_run.EMPTY]:
        print("  none match")
        return 0, 0

    (folder / "report.txt").write_text(outcome.report)
    for line in outcome.report.splitlines():
        if not re.search(r"\[PASSED\]|====|marked slow|\[drm\] Initialized", line):
            print(line)
    for problem in outcome.problems:
        print(f"FAILED: {problem}")
    print(f"The KTAP, kunit.py's report and the kernel's log are in {folder.relative_to(uml.TOP)}/")
    return outcome.passed, outcome.failed + len(outcome.problems)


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

    parameters = module_parameters()
    host_tests = select_host_tests(glob)
    # UML has one CPU, which leaves another for the host's checks.
    with ThreadPoolExecutor() as pool:
        host = pool.submit(run_host, host_tests)
        passed, failed = run_kunit(glob, parameters, glob != "*" and bool(host_tests))
        if host_tests:
            print("The host's checks: bindings, test runner, demo and scripts", flush=True)
            host_passed, host_failed, report = host.result()
            print(report, end="")
            passed += host_passed
            failed += host_failed

    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

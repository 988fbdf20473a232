# SPDX-License-Identifier: GPL-2.0-only
"""Finds and runs the tests that are written with unittest."""

import sys
import unittest
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Iterator


def flatten(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        if isinstance(test, unittest.TestSuite):
            yield from flatten(test)
        else:
            yield test


def select(folder: Path, glob: str) -> dict[str, list[unittest.TestCase]]:
    """By suite. That of kunit/host/test_demo.py is named host-demo."""
    loader = unittest.TestLoader()
    tests = list(flatten(loader.discover(str(folder))))
    if loader.errors:
        sys.exit("\n".join(map(str, loader.errors)))

    suite_glob, _, test_glob = glob.partition(".")
    suites: dict[str, list[unittest.TestCase]] = {}
    for test in tests:
        suite = type(test).__module__.replace("test_", f"{folder.name}-", 1).replace("_", "-")
        if fnmatchcase(suite, suite_glob) and fnmatchcase(
            test.id().rpartition(".test_")[2], test_glob or "*"
        ):
            suites.setdefault(suite, []).append(test)
    return suites


class Result(unittest.TestResult):
    passed = 0

    def addSuccess(self, test: unittest.TestCase) -> None:
        self.passed += 1


def run(suite: str, tests: list[unittest.TestCase]) -> tuple[int, int, str]:
    """Returns how many passed, how many failed, and a report on any failure.

    A test that was skipped, or that its class's set-up kept from running, has failed.
    """
    result = Result()
    unittest.TestSuite(tests).run(result)
    failed = max(len(tests) - result.passed, int(not result.wasSuccessful()))
    print(f"  {'not ok' if failed else 'ok'} {suite}\n", end="", flush=True)
    causes = result.errors + result.failures + result.skipped
    return result.passed, failed, "".join(f"FAILED: {test}\n{cause}\n" for test, cause in causes)

# SPDX-License-Identifier: GPL-2.0-only
"""Runs Python tests with pytest, and reports each cause of failure once."""

import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import indent, shorten
from typing import Optional, Sequence, Union
from xml.etree import ElementTree

from ..bench.folders import empty_folder
from ..project import KUNIT

LINES_PER_CAUSE = 15

# pytest's exit codes for a run with no failure
PASSED, NO_TESTS = 0, 5


@dataclass
class Outcome:
    log: Path
    passed: int = 0
    # Whether each suite passed
    suites: dict[str, bool] = field(default_factory=dict)
    # The failed tests, by their cause
    failures: dict[str, list[str]] = field(default_factory=dict)

    @property
    def failed(self) -> int:
        return sum(map(len, self.failures.values()))

    def report(self) -> str:
        text = "".join(f"  {'ok' if ok else 'not ok'} {suite}\n"
                       for suite, ok in sorted(self.suites.items()))
        for cause, (first, *others) in self.failures.items():
            text += f"FAILED: {first}" + (f" and {len(others)} more" if others else "")
            text += f"\n{indent(brief(cause), '    ')}\n"
        return text + (f"The tracebacks are in {self.log}\n" if self.failures else "")


def brief(cause: str) -> str:
    """Keeps the start and the end. A failed command's own error is at the end of its output."""
    lines = [line if len(line) < 300 else shorten(line, 300) for line in cause.splitlines()]
    if len(lines) > LINES_PER_CAUSE:
        lines[3:4 - LINES_PER_CAUSE] = ["..."]
    return "\n".join(lines)


def cause_of(case: ElementTree.Element) -> Optional[str]:
    for result in case:
        message = result.get("message", "")
        if result.tag == "skipped":
            return f"skipped, which counts as a failure: {message}"
        if message == "collection failure":
            return "\n".join((result.text or "").splitlines()[-3:])
        if result.tag in ("failure", "error"):
            return message
    return None


def run_pytest(arguments: Sequence[Union[str, Path]], folder: Path, glob: str = "*",
               workers: int = 0) -> Outcome:
    """Each file runs in one of the workers. kunit/conftest.py names the suites and tests."""
    outcome = Outcome(empty_folder(folder) / "pytest.log")
    results = folder / "results.xml"
    with outcome.log.open("w") as log:
        status = subprocess.run([
            sys.executable, "-B", "-m", "pytest", "-v", "-c", KUNIT / "pytest.ini",
            f"--glob={glob}", f"--junitxml={results}", f"--basetemp={folder}/tmp",
            f"--numprocesses={workers}", "--dist=loadfile", *arguments,
        ], stdout=log, stderr=subprocess.STDOUT).returncode

    for case in ElementTree.parse(results).iter("testcase") if results.exists() else ():
        label = case.find("properties/property[@name='label']")
        name = label.get("value", "") if label is not None else case.get("name", "pytest")
        suite, cause = name.partition(".")[0], cause_of(case)
        outcome.suites[suite] = outcome.suites.get(suite, True) and cause is None
        if cause is None:
            outcome.passed += 1
        else:
            outcome.failures.setdefault(cause, []).append(name)

    if status not in (PASSED, NO_TESTS) and not outcome.failures:
        outcome.failures[outcome.log.read_text()] = [f"pytest, with exit code {status}"]
    if glob == "*" and not outcome.passed and not outcome.failures:
        outcome.failures["no test ran"] = ["pytest"]
    return outcome

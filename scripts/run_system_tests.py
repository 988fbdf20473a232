#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs the suites in kunit/system. FILTER is as for run_tests.py."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import python_tests
import uml


def main() -> int:
    glob = os.environ.get("FILTER") or "*"
    suites = python_tests.select(uml.TOP / "kunit/system", glob)
    if not suites:
        sys.exit(f"error: FILTER is {glob!r}, which matches no test")

    print(f"Running {' '.join(suites)}", flush=True)
    with ThreadPoolExecutor() as pool:
        passes, failures, reports = zip(*pool.map(python_tests.run, suites, suites.values()))
    print(f"{''.join(reports)}{sum(passes)} passed, {sum(failures)} failed")
    return 1 if any(failures) else 0


if __name__ == "__main__":
    sys.exit(main())

# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels test-system: runs the suites in kunit/system."""

import os

from ..project import BUILD, KUNIT, run_script
from .host import run_pytest


def run(glob: str, quick: bool) -> int:
    run_script("install/kernel-source.sh")
    suites, folder = KUNIT / "system", BUILD / "test-system"
    print(f"Running the system suites. Their progress is in {folder}/pytest.log", flush=True)

    # They often wait for downloads, so two share each core.
    workers = min(2 * len(os.sched_getaffinity(0)), len(list(suites.glob("test_*.py"))))
    outcome = run_pytest([suites, "-m", "not slow" if quick else ""], folder, glob, workers)
    if not outcome.suites and not outcome.failed:
        raise ValueError(f"the filter {glob!r} matches no test")
    for counts in folder.glob("*.counts"):
        print(counts.read_text(), end="")
    print(f"{outcome.report()}{outcome.passed} passed, {outcome.failed} failed")
    return 1 if outcome.failed else 0

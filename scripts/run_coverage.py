#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites on drivers built for gcov, and lists the lines that never ran."""

import json
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import kunit_run
import side_build
import uml

FOLDER = uml.BUILD / "coverage"
MINIMUM_PERCENT = 95


def run_suites(name: str, options: list[str]) -> Path:
    folder = FOLDER / name
    outcome = kunit_run.run_suites(
        kunit_run.SUITES, "*", folder, options=[*options, "TFT_COVERAGE=1"]
    )
    if outcome.failed or outcome.problems:
        sys.exit(f"error: the suites must pass first; see {folder}/kernel.log")
    return folder


def count_lines(tree: Path, runs: list[Path]) -> Counter[tuple[str, int]]:
    counts: Counter[tuple[str, int]] = Counter()
    for run in runs:
        for notes in tree.glob("*.gcno"):
            shutil.copy(notes, run)
            report = subprocess.check_output(
                ["gcov", "--json-format", "--stdout", notes.name], cwd=run
            )
            for file in json.loads(report)["files"]:
                if (side_build.DRIVERS / Path(file["file"]).name).exists():
                    for line in file["lines"]:
                        counts[Path(file["file"]).name, line["line_number"]] += line["count"]
    return counts


def main() -> int:
    print("Building the drivers for gcov, and running the KUnit suites", flush=True)
    tree = side_build.copy_drivers(FOLDER / "drivers")
    profiled = [f"GCOV_PROFILE_{source.stem}.o=y" for source in tree.glob("panel-*.c")]
    problem = side_build.make(tree, *profiled)
    if problem:
        sys.exit(f"{problem}error: the drivers did not build")

    modules = side_build.install(tree)
    with ThreadPoolExecutor() as pool:
        options = [[modules, kunit_run.QUICK], [modules, kunit_run.SLOW]]
        runs = list(pool.map(run_suites, ["quick", "slow"], options))
    counts = count_lines(tree, runs)

    missed = sorted(place for place, count in counts.items() if not count)
    for name, number in missed:
        text = (side_build.DRIVERS / name).read_text().splitlines()[number - 1]
        print(f"drivers/{name}:{number}: {text.strip()}")

    ran = len(counts) - len(missed)
    percent = 100 * ran / len(counts)
    print(f"{ran} of {len(counts)} lines ran: {percent:.1f} %, and {MINIMUM_PERCENT} % must")
    return 0 if percent >= MINIMUM_PERCENT else 1


if __name__ == "__main__":
    sys.exit(main())

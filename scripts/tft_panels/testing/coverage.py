# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels coverage: runs the KUnit suites under gcov, and lists lines that never ran."""

import json
import shutil
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..bench import build, kunit
from ..project import BUILD, DRIVERS

FOLDER = BUILD / "coverage"
MINIMUM_PERCENT = 95


def run_suites(name: str, options: list[str]) -> Path:
    folder = FOLDER / name
    outcome = kunit.run_suites(
        kunit.SUITES, "*", folder, options=[*options, "TFT_COVERAGE=1"]
    )
    if outcome.failed or outcome.problems:
        raise ValueError(f"the suites must pass first; see {folder}/kernel.log")
    return folder


def count_lines(tree: Path, runs: list[Path]) -> Counter[tuple[str, int]]:
    counts: Counter[tuple[str, int]] = Counter()
    for folder in runs:
        for notes in tree.glob("*.gcno"):
            shutil.copy(notes, folder)
            report = subprocess.check_output(
                ["gcov", "--json-format", "--stdout", notes.name], cwd=folder,
                # gcov remarks on each file that holds only data.
                stderr=subprocess.DEVNULL,
            )
            for file in json.loads(report)["files"]:
                if (DRIVERS / Path(file["file"]).name).exists():
                    for line in file["lines"]:
                        counts[Path(file["file"]).name, line["line_number"]] += line["count"]
    return counts


def run() -> int:
    build.build_bench()
    print("Building the drivers for gcov, and running the KUnit suites", flush=True)
    tree = build.copy_drivers(FOLDER / "drivers")
    profiled = [f"GCOV_PROFILE_{source.stem}.o=y" for source in tree.glob("*.c")]
    problem = build.make(tree, build.STAND_INS, *profiled)
    if problem:
        raise ValueError(f"the drivers did not build:\n{problem}")

    modules = f"TFT_MODULES={build.install(tree)}"
    with ThreadPoolExecutor() as pool:
        options = [[modules, kunit.QUICK], [modules, kunit.SLOW]]
        runs = list(pool.map(run_suites, ["quick", "slow"], options))
    counts = count_lines(tree, runs)

    missed = sorted(place for place, count in counts.items() if not count)
    for name, number in missed:
        text = (DRIVERS / name).read_text().splitlines()[number - 1]
        print(f"drivers/{name}:{number}: {text.strip()}")

    ran = len(counts) - len(missed)
    percent = 100 * ran / len(counts)
    print(f"{ran} of {len(counts)} lines ran: {percent:.1f} %, and {MINIMUM_PERCENT} % must")
    return 0 if percent >= MINIMUM_PERCENT else 1

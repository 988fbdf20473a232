#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Prints the measurements of kunit/suites/benchmark.c, and fails if ours miss their target."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Optional, Sequence

import kunit_run
import side_build
import uml

FOLDER = uml.BUILD / "bench"
TARGET = 1.02
MAINLINE = ["panel-lvds", "panel-simple", "panel-ilitek-ili9322"]

# Case: its label, and the floors in ms for the first light and a later one. A floor
# is the sum of the waits in the sequence on the panel's page of the manual.
ROWS: dict[str, tuple[str, Optional[tuple[float, float]]]] = {
    "ours_a035vl01": ("A035VL01", (518, 518)),
    "ours_hyperpixel35": ("HyperPixel", (518, 153)),
    "ours_a070vw04_v3": ("A070VW04 V3", (192, 192)),
    "ours_a070vw04_v4": ("A070VW04 V4", (192, 192)),
    "mainline_dpi": ("  mainline's panel-dpi", None),
    "ours_b156xw02": ("B156XW02", (230, 230)),
    "mainline_lvds": ("  mainline's panel-lvds", None),
    "ours_ili9322": ("ILI9322, parallel", (197, 197)),
    "ours_dir_685": ("ILI9322, DIR-685", (364, 364)),
    "mainline_ili9322": ("  mainline's ILI9322", None),
}


def build(tree: Path, *arguments: str) -> Path:
    problem = side_build.make(tree, *arguments)
    if problem:
        sys.exit(f"{problem}error: the modules in {tree} did not build")
    return tree


def build_mainline() -> Path:
    tree = uml.empty_folder(FOLDER / "mainline")
    for name in MAINLINE:
        shutil.copy(uml.KERNEL_SOURCE / f"drivers/gpu/drm/panel/{name}.c", tree)
    (tree / "Kbuild").write_text("".join(f"obj-m += {name}.o\n" for name in MAINLINE))
    return build(tree)


def module_sizes() -> list[list[str]]:
    tree = build(side_build.copy_drivers(FOLDER / "sizes"), "KASAN_SANITIZE=n", "UBSAN_SANITIZE=n")
    lines = subprocess.check_output(["size", *sorted(tree.glob("*.ko"))], text=True).splitlines()
    return [[Path(line.split()[5]).stem, line.split()[3]] for line in lines[1:]]


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    print()
    for first, *rest in rows:
        print("  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]))


def warnings_by_case(log: str) -> dict[str, bool]:
    """A case's log ends with its result line."""
    parts = re.split(r"^ +(?:not )?ok \d+ (\w+)$", log, flags=re.MULTILINE)
    return {case: bool(uml.TROUBLE.search(text)) for text, case in zip(parts[::2], parts[1::2])}


def main() -> int:
    print("Building mainline's drivers, and measuring under UML", flush=True)
    options = [kunit_run.BENCHMARK, f"TFT_MAINLINE={build_mainline()}"]
    outcome = kunit_run.run_suites(kunit_run.SUITES, "benchmark", FOLDER / "run", options=options)
    log = (FOLDER / "run/kernel.log").read_text()
    if outcome.passed != len(ROWS):
        sys.exit(f"{outcome.report}error: the benchmark did not finish; see {FOLDER}/run")

    warned = warnings_by_case(log)
    table = [["Simulated ms, HZ=100", "first light", "floor", "later light", "floor", "to dark",
              "probe", "wake-ups/min"]]
    faults, misses = [], []
    for case, (label, floors) in ROWS.items():
        figures = re.findall(rf"^figures {case}: (.*)", log, re.MULTILINE)[0].split()
        first, later, dark, probe = (int(ns) / 1e6 for ns in figures[:4])
        table.append([
            label, f"{first:.1f}", f"{floors[0]}" if floors else "", f"{later:.1f}",
            f"{floors[1]}" if floors else "", f"{dark:.1f}",
            f"{probe:.1f} " + ("async" if figures[4] == "1" else " sync"),
            f"{figures[5]} lit, {figures[6]} dark",
        ])

        broken = re.findall(rf"^broken {case}: (.*)", log, re.MULTILINE)
        broken += ["a kernel warning"] * warned[case]
        if broken:
            faults.append(f"  {label.strip()}: {', '.join(broken)}")
        if floors and (broken or first > TARGET * floors[0] or later > TARGET * floors[1]):
            misses.append(label)

    print_table(table)
    print("\nRules broken:", *faults or ["  none"], sep="\n")
    print_table([["Module", "bytes"], *module_sizes()])

    if misses:
        sys.exit(f"\nerror: over {TARGET} times the floor, or breaking a rule: {', '.join(misses)}")
    print(f"\nOurs break no rule, and are within {TARGET} times their floors.")
    return 0


if __name__ == "__main__":
    sys.exit(main())

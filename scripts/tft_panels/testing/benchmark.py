# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels benchmark: prints what kunit/suites/benchmark.c measures, and checks the target."""

import re
import shutil
import subprocess
from pathlib import Path
from typing import Sequence

from ..bench import build, kunit
from ..bench.folders import empty_folder
from ..bench.kernel_log import FINISHED, TROUBLE
from ..project import BUILD, KERNEL_SOURCE, KUNIT

FOLDER = BUILD / "benchmark"
TARGET = 1.02
# At HZ=100. The second is the longest that misses no tap of 60 ms.
TOUCH_LIT_POLL_MS, TOUCH_DARK_POLL_MS = 20, 40


def build_tree(tree: Path, *arguments: str) -> Path:
    problem = build.make(tree, *arguments)
    if problem:
        raise ValueError(f"the modules in {tree} did not build:\n{problem}")
    return tree


def build_mainline() -> Path:
    """Builds each driver that a panel's benchmark_board names."""
    names = {name for path in KUNIT.glob("panels/*/suites/shared.c")
             for name in re.findall(r'\.mainline = "(.*?)"', path.read_text())}
    tree = empty_folder(FOLDER / "mainline")
    for name in names:
        shutil.copy(KERNEL_SOURCE / f"drivers/gpu/drm/panel/{name}.c", tree)
    (tree / "Kbuild").write_text("".join(f"obj-m += {name}.o\n" for name in sorted(names)))
    return build_tree(tree)


def module_sizes() -> list[list[str]]:
    tree = build_tree(build.copy_drivers(FOLDER / "sizes"), "KASAN_SANITIZE=n", "UBSAN_SANITIZE=n")
    lines = subprocess.check_output(["size", *sorted(tree.glob("*.ko"))], text=True).splitlines()
    return [[Path(line.split()[5]).stem, line.split()[3]] for line in lines[1:]]


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    print()
    for first, *rest in rows:
        print("  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]))


def cases_with_warnings(log: str) -> set[str]:
    """A case's log ends with its result line."""
    parts = re.split(r"^ +(?:not )?ok \d+ (.+)$", log, flags=re.MULTILINE)
    return {case for text, case in zip(parts[::2], parts[1::2]) if TROUBLE.search(text)}


def touch_meets_target(figures: str) -> bool:
    """Prints the touchscreen's table. The poll periods follow from the counts of wake-ups."""
    *times_ns, lit, dark, closed = map(int, figures.split())
    latency, transfer, wake, tap_to_light = (ns / 1e6 for ns in times_ns)
    lit_period, dark_period = 60000 / lit, 60000 / dark
    print_table([
        ["HyperPixel touch, simulated ms", "worst", "poll period", "transfer", "warm wake",
         "wake-ups/min"],
        ["Lit: finger to report", f"{latency:.1f}", f"{lit_period:.1f}", f"{transfer:.1f}", "",
         str(lit)],
        ["Dark: tap to light", f"{tap_to_light:.1f}", f"{dark_period:.1f}", f"{transfer:.1f}",
         f"{wake:.1f}", str(dark)],
        ["Closed", "", "", "", "", str(closed)],
    ])
    return (latency <= TOUCH_LIT_POLL_MS + transfer and not closed
            and TOUCH_DARK_POLL_MS <= dark_period
            and tap_to_light <= TOUCH_DARK_POLL_MS + transfer + wake)


def run() -> int:
    build.build_bench()
    print("Building mainline's drivers, and measuring under UML", flush=True)
    options = [kunit.BENCHMARK, f"TFT_MAINLINE={build_mainline()}"]
    outcome = kunit.run_suites(kunit.SUITES, "benchmark*", FOLDER / "run", options=options)
    log = (FOLDER / "run/kernel.log").read_text()
    rows = re.findall(r"^figures (.*): (.*)", log, re.MULTILINE)
    loads = dict(re.findall(r"^load (.*): (.*)", log, re.MULTILINE))
    touch = re.findall(r"^touch figures: (.*)", log, re.MULTILINE)
    finished = FINISHED.search(log) and "not ok" not in log
    if not (rows and touch and finished) or outcome.passed != 2 * len(rows) + len(touch):
        raise ValueError(f"the benchmark did not finish; see {FOLDER}/run\n{outcome.report}")

    warned = cases_with_warnings(log)
    table = [["Simulated ms, HZ=100", "first light", "floor", "later light", "floor",
              "worst load", "floor", "resume to light", "floor", "to dark", "probe",
              "wake-ups/min"]]
    load_table = [["Rails off for 2 s", "load to light", "limit", "worst load"]]
    faults, misses = [], []
    for name, figures in rows:
        *pairs, dark_ns, probe_ns, is_async, lit_wake_ups, dark_wake_ups = map(int, figures.split())
        lights = [(ns / 1e6, floor) for ns, floor in zip(pairs[::2], pairs[1::2])]
        is_ours = lights[0][1] > 0
        table.append([
            name if is_ours else f"  {name}",
            *(cell for ms, floor in lights
              for cell in (f"{ms:.1f}" if ms else "", f"{floor or ''}")),
            f"{dark_ns / 1e6:.1f}", f"{probe_ns / 1e6:.1f} " + ("async" if is_async else " sync"),
            f"{lit_wake_ups} lit, {dark_wake_ups} dark",
        ])

        load_ns, rom_us = map(int, loads[name].split())
        load, limit = load_ns / 1e6, TARGET * lights[0][1] + rom_us / 1e3
        load_table.append([table[-1][0], f"{load:.1f}",
                           *([f"{limit:.1f}", f"{lights[2][0]:.1f}"] if is_ours else ["", ""])])

        rules = re.findall(rf"^broken {re.escape(name)}: (.*)", log, re.MULTILINE)
        broken = [*dict.fromkeys(rules), *["a kernel warning"] * (name in warned)]
        if broken:
            faults.append(f"  {name}: {', '.join(broken)}")
        limits = [(load, limit), *((ms, TARGET * floor) for ms, floor in lights)]
        if is_ours and (broken or any(not 0 < ms <= most for ms, most in limits)):
            misses.append(name)

    print_table(table)
    print_table(load_table)
    print("\nRules broken:", *faults or ["  none"], sep="\n")
    touch_is_sound = touch_meets_target(touch[0])
    print_table([["Module", "bytes"], *module_sizes()])

    if misses:
        raise ValueError(f"over {TARGET} times the floor, or breaking a rule: {'; '.join(misses)}")
    if not touch_is_sound:
        raise ValueError("touch is later than a poll period and the transfer, or polls too often")
    print(f"\nOurs break no rule, and are within {TARGET} times their floors, ROM reads apart.")
    return 0

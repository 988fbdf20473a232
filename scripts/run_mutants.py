#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Tests the tests: makes each change of mutations.py in turn, and expects a suite to fail.

FILTER in the environment is a glob on the drivers' file names.
"""

import os
import queue
import sys
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path

import kunit_run
import side_build
import uml
from mutations import Mutation, mutations

HARMLESS = uml.TOP / "kunit/harmless-mutants.txt"

# By part of a file's name, the likeliest first. Shared code gets them all.
SUITES = {
    "a035": ["a035vl01", "a035vl01-node", "hyperpixel35"],
    "a070": ["a070vw04", "a070vw04-node"],
    "b156": ["b156xw02", "b156xw02-edid"],
    "ili9322": ["ili9322", "ili9322-node", "ili9322-video"],
    "3wire": ["3wire"],
}


class Noticed(Exception):
    pass


def stop_at_a_failure(line: str) -> None:
    if line.lstrip().startswith("not ok") or uml.TROUBLE.search(line):
        raise Noticed


def suites_fail(tree: Path, suites: list[str]) -> bool:
    options = [side_build.install(tree)]
    try:
        return any(
            kunit_run.run_suites(
                kunit_run.SUITES, suite, tree / "run", stop_at_a_failure, options=options
            ).problems
            for suite in suites
        )
    except Noticed:
        return True


def suites_for(file: str) -> list[str]:
    every = [suite for suites in SUITES.values() for suite in suites] + ["lifecycle"]
    return next((suites for part, suites in SUITES.items() if part in file), every)


def try_mutant(trees: "queue.Queue[Path]", mutation: Mutation) -> str:
    tree = trees.get()
    source = tree / mutation.file
    original = source.read_text()
    try:
        source.write_text(mutation.text)
        if side_build.make(tree, jobs=1):
            return "does not build"
        return "caught" if suites_fail(tree, suites_for(mutation.file)) else "survived"
    finally:
        source.write_text(original)
        trees.put(tree)


def main() -> int:
    glob = os.environ.get("FILTER") or "*"
    files = [path for path in sorted(side_build.DRIVERS.glob("panel-*.[ch]"))
             if fnmatchcase(path.name, glob) and not path.name.endswith(".mod.c")]
    mutants = [mutation for path in files for mutation in mutations(path)]
    if not mutants:
        sys.exit(f"error: FILTER is {glob!r}, which leaves nothing in drivers/ to change")
    harmless = HARMLESS.read_text().splitlines()

    workers = len(os.sched_getaffinity(0))
    trees: "queue.Queue[Path]" = queue.Queue()
    for worker in range(workers):
        tree = side_build.copy_drivers(uml.BUILD / f"mutants/{worker}")
        if side_build.make(tree) or (not worker and suites_fail(tree, suites_for(""))):
            sys.exit("error: the unchanged drivers must build and pass first")
        trees.put(tree)

    print(f"Trying {len(mutants)} mutants", flush=True)
    totals = dict.fromkeys(["caught", "does not build", "harmless", "survived"], 0)
    with ThreadPoolExecutor(workers) as pool:
        for mutation, fate in zip(mutants, pool.map(lambda m: try_mutant(trees, m), mutants)):
            if fate == "survived" and f"{mutation.file}: {mutation.description}" in harmless:
                fate = "harmless"
            totals[fate] += 1
            print(f"{fate}: {mutation.file}: {mutation.description} (line {mutation.line})",
                  flush=True)

    print(", ".join(f"{count} {fate}" for fate, count in totals.items()))
    return 1 if totals["survived"] else 0


if __name__ == "__main__":
    sys.exit(main())

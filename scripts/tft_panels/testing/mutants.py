# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels mutants: makes each change of mutations.py in turn, and expects a test to fail."""

import os
import queue
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

from ..bench import build, kunit, panel_folders
from ..bench.kernel_log import TROUBLE
from ..project import BUILD, DRIVERS, KUNIT
from .host import run_pytest
from .mutations import Mutation, mutations

FOLDER = BUILD / "mutants"
CAUGHT = FOLDER / "caught.txt"

FATES = ("caught", "does not build", "harmless", "untested", "survived")

# These test the bench or a model, and run no driver.
WITHOUT_DRIVERS = ("bench", "benchmark*", "*-model")

# A sound run logs something far more often.
SILENCE_LIMIT = 15


class Caught(Exception):
    pass


def suites_in(*patterns: str) -> list[str]:
    names = [name for pattern in patterns for path in sorted(KUNIT.glob(pattern))
             for name in re.findall(r'struct kunit_suite \w+ = {\s+\.name = "(.*)"',
                                    path.read_text())]
    return [name for name in names if not any(fnmatchcase(name, glob) for glob in WITHOUT_DRIVERS)]


class Tester:
    """Tests the drivers in a folder, starting with the suite that caught the last mutant."""

    def __init__(self) -> None:
        self.order: dict[str, list[str]] = {}

    def suites_for(self, file: str) -> list[str]:
        folder = panel_folders.folder_for(file)
        own = suites_in(f"panels/{folder.name if folder else '*'}/suites/*.c")
        shared = suites_in("released/suite.c", "suites/*.c")
        touch = suites_in("touch/suites/*.c")
        if "touch" in file or "follower" in file:
            return self.order.setdefault(file, touch)
        return self.order.setdefault(file, own + shared + touch)

    def kunit_fails(self, tree: Path, file: str) -> bool:
        suites = self.suites_for(file)
        if file in ("panel-tft-power.c", "panel-tft-property.c"):
            # After a suite that suspends, this one skips most of its tests.
            suites = sorted(suites, key=lambda name: name != "boot-time")
        running = suites[0]

        def stop_at_a_failure(line: str) -> None:
            nonlocal running
            name = line.strip().removeprefix("# Subtest: ")
            running = name if name in suites else running
            if line.lstrip().startswith("not ok") or TROUBLE.search(line):
                raise Caught

        options = [f"TFT_MODULES={build.install(tree)}", f"TFT_GLOBS={','.join(suites)}",
                   "kmemleak=off"]
        try:
            boot = kunit.boot(kunit.SUITES, tree / "run", options, stop_at_a_failure, SILENCE_LIMIT)
        except Caught:
            self.order[file] = sorted(self.order[file], key=lambda name: name != running)
            return True

        skipped = [name for name in suites if f"ok 1 {name}" not in boot.log]
        if skipped and not boot.problems:
            raise ValueError(f"these suites did not run: {' '.join(skipped)}; see {boot.folder}")
        return bool(boot.problems)

    def fails(self, tree: Path, file: str) -> bool:
        if self.kunit_fails(tree, file):
            return True
        agreement = [KUNIT / "host/test_agreement.py", f"--modules={build.install(tree)}"]
        return bool(run_pytest([*map(str, agreement)], tree / "host").failed)


@dataclass
class Workspace:
    tree: Path
    # The files whose objects may hold a mutant
    stale: set[str] = field(default_factory=set)


def try_mutant(tester: Tester, idle: "queue.Queue[Workspace]", mutation: Mutation) -> str:
    workspace = idle.get()
    source = workspace.tree / mutation.file
    original = source.read_text()
    try:
        source.write_text(mutation.text)
        workspace.stale.add(mutation.file)
        if not build.remake(workspace.tree, workspace.stale):
            return "does not build"
        workspace.stale = {mutation.file}
        return "caught" if tester.fails(workspace.tree, mutation.file) else "survived"
    finally:
        source.write_text(original)
        idle.put(workspace)


def all_mutations(glob: str = "*") -> list[Mutation]:
    return [mutation for path in sorted(DRIVERS.glob("*.[ch]"))
            if fnmatchcase(path.name, glob) and not path.name.endswith(".mod.c")
            for mutation in mutations(path)]


def skipped_mutants() -> dict[str, str]:
    """The fate of each mutant that is not run, by its name."""
    return {line: fate for fate in ("harmless", "untested")
            for line in (KUNIT / f"{fate}-mutants.txt").read_text().splitlines()
            if line and line[0] != "#"}


def run(glob: str, resume: bool) -> int:
    mutants = all_mutations(glob)
    if not mutants:
        raise ValueError(f"the filter {glob!r} leaves nothing in drivers/ to change")
    build.build_bench()

    tester, workers = Tester(), len(os.sched_getaffinity(0))
    idle: "queue.Queue[Workspace]" = queue.Queue()
    for worker in range(workers):
        tree = build.copy_drivers(FOLDER / str(worker))
        built = not build.make(tree, build.STAND_INS) and build.remake(tree, ["panel-tft-core.c"])
        if not built or (not worker and tester.fails(tree, "")):
            raise ValueError(f"the unchanged drivers must build and pass first; see {tree}")
        idle.put(Workspace(tree))

    caught = CAUGHT.read_text().splitlines() if resume and CAUGHT.exists() else []
    known = dict.fromkeys(caught, "caught") | skipped_mutants()
    totals = Counter(known[mutation.name] for mutation in mutants if mutation.name in known)
    mutants = [mutation for mutation in mutants if mutation.name not in known]

    print(f"Trying {len(mutants)} mutants", flush=True)
    with ThreadPoolExecutor(workers) as pool, CAUGHT.open("a" if resume else "w", 1) as record:
        fates = pool.map(lambda mutation: try_mutant(tester, idle, mutation), mutants)
        for mutation, fate in zip(mutants, fates):
            totals[fate] += 1
            print(f"{fate}: {mutation.name} (line {mutation.line})", flush=True)
            if fate == "caught":
                print(mutation.name, file=record)

    print(", ".join(f"{totals[fate]} {fate}" for fate in FATES))
    return 1 if totals["survived"] else 0

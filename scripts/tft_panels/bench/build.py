# SPDX-License-Identifier: GPL-2.0-only
"""Builds the bench's kernel and modules, and variants of the drivers in separate folders."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Collection

from ..project import BUILD, DRIVERS, KERNEL, KUNIT, run_script
from .folders import empty_folder

# Drivers that are to pass the suites need this argument to make(), as in build-modules.sh.
STAND_INS = f"CFLAGS_panel-tft-video.o=-include {KUNIT}/bench/pi-backlight.h"


def build_bench() -> None:
    run_script("bench/build-uml.sh")
    run_script("bench/build-modules.sh")


def copy_drivers(tree: Path) -> Path:
    empty_folder(tree)
    for pattern in ("*.h", "*.c", "Kbuild"):
        for source in DRIVERS.glob(pattern):
            if not source.name.endswith(".mod.c"):
                shutil.copy(source, tree)
    return tree


def make(tree: Path, *arguments: str) -> str:
    """Returns the compiler's output, if the build failed."""
    foreign = ("CROSS_COMPILE", "KBUILD_OUTPUT", "MAKEFLAGS")
    result = subprocess.run(
        ["make", "-s", f"-j{os.cpu_count()}", "-C", str(KERNEL.resolve()), "ARCH=um",
         f"M={tree}", *arguments, "modules"],
        env={name: value for name, value in os.environ.items() if name not in foreign},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
    )
    return (result.stdout or "make failed") if result.returncode else ""


def replay(record: Path) -> bool:
    """Runs the command that kbuild saved in a .cmd file."""
    target, _, command = record.read_text().partition("\n")[0].partition(" := ")
    # Before Linux 6.13, kbuild runs in the kernel's folder and gives absolute paths.
    folder = KERNEL if str(record.parent) in target else record.parent
    return not subprocess.run(command, shell=True, cwd=folder, capture_output=True).returncode


def remake(tree: Path, changed: Collection[str]) -> bool:
    """After make(), rebuilds what depends on these source files, much faster than make would.

    It does not run modpost, so the change must not affect a module's exports or device tables.
    """
    records = {path: path.read_text() for path in tree.glob(".*.o.cmd")
               if not path.name.endswith((".mod.o.cmd", "module-common.o.cmd"))}
    compiles = [path for path, text in records.items() if any(name in text for name in changed)]
    links = [path for path, text in records.items() if "\nsource_" not in text]
    return all(map(replay, [*compiles, *links, *tree.glob(".*.ko.cmd")]))


def install(tree: Path) -> Path:
    """Returns a copy of the bench's modules, with those in TREE in place of the usual ones."""
    root = tree / "modules"
    if not root.exists():
        shutil.copytree(BUILD / "modules", root)
    for module in tree.glob("*.ko"):
        shutil.copy(module, next(root.glob("lib/modules/*/updates")))
    return root

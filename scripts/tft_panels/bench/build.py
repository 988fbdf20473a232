# SPDX-License-Identifier: GPL-2.0-only
"""Builds the bench's kernel and modules, and variants of the drivers in separate folders."""

import os
import shutil
import subprocess
from pathlib import Path

from ..project import BUILD, DRIVERS, KERNEL, run_script
from .folders import empty_folder


def build_bench() -> None:
    run_script("build-uml.sh")
    run_script("build-modules.sh")


def copy_drivers(tree: Path) -> Path:
    empty_folder(tree)
    for pattern in ("*.h", "*.c", "Kbuild"):
        for source in DRIVERS.glob(pattern):
            if not source.name.endswith(".mod.c"):
                shutil.copy(source, tree)
    return tree


def make(tree: Path, *arguments: str, jobs: int = os.cpu_count() or 1) -> str:
    """Returns the compiler's output, if the build failed."""
    foreign = ("CROSS_COMPILE", "KBUILD_OUTPUT", "MAKEFLAGS")
    result = subprocess.run(
        ["make", "-s", f"-j{jobs}", "-C", str(KERNEL.resolve()), "ARCH=um", f"M={tree}",
         *arguments, "modules"],
        env={name: value for name, value in os.environ.items() if name not in foreign},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
    )
    return (result.stdout or "make failed") if result.returncode else ""


def install(tree: Path) -> Path:
    """Returns a copy of the bench's modules, with those in TREE in place of the usual ones."""
    root = tree / "modules"
    if not root.exists():
        shutil.copytree(BUILD / "modules", root)
    for module in tree.glob("*.ko"):
        shutil.copy(module, next(root.glob("lib/modules/*/updates")))
    return root

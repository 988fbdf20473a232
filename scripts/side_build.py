# SPDX-License-Identifier: GPL-2.0-only
"""Builds modules for the UML kernel from a copy of their sources, leaving the usual build alone."""

import os
import shutil
import subprocess
from pathlib import Path

import uml

DRIVERS = uml.TOP / "drivers"


def copy_drivers(tree: Path) -> Path:
    uml.empty_folder(tree)
    for pattern in ("*.h", "*.c", "Kbuild"):
        for source in DRIVERS.glob(pattern):
            if not source.name.endswith(".mod.c"):
                shutil.copy(source, tree)
    return tree


def make(tree: Path, *arguments: str, jobs: int = os.cpu_count() or 1) -> str:
    """Returns the compiler's complaints, if the build failed."""
    foreign = ("CROSS_COMPILE", "KBUILD_OUTPUT", "MAKEFLAGS")
    result = subprocess.run(
        ["make", "-s", f"-j{jobs}", "-C", str(uml.KERNEL.resolve()), "ARCH=um", f"M={tree}",
         *arguments, "modules"],
        env={name: value for name, value in os.environ.items() if name not in foreign},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
    )
    return (result.stdout or "make failed") if result.returncode else ""


def install(tree: Path) -> str:
    """Returns the kernel option by which a guest loads these modules in place of the usual."""
    root = tree / "modules"
    if not root.exists():
        shutil.copytree(uml.BUILD / "modules", root)
    for module in tree.glob("*.ko"):
        shutil.copy(module, next(root.glob("lib/modules/*/updates")))
    return f"TFT_MODULES={root}"

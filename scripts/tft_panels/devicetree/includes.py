# SPDX-License-Identifier: GPL-2.0-only
"""Finds the kernel's files that a user's device tree includes, fetching as little as it can."""

import os
import re
import sys
from pathlib import Path

from ..project import KERNEL_SOURCE, run_script

# The running kernel's headers come first.
HEADERS = [
    f"lib/modules/{os.uname().release}/source/include",
    f"lib/modules/{os.uname().release}/build/include",
    "usr/src/linux-headers-*/include",
    "usr/src/kernels/*/include",
    "lib/modules/*/build/include",
]
BOARD_FAMILIES = Path(__file__).with_name("mainline-families.txt")


def header_folders() -> list[Path]:
    folders = []
    if os.environ.get("KDIR"):
        folders = [Path(os.environ["KDIR"], name) for name in ("source/include", "include")]
    for pattern in HEADERS:
        folders += sorted(Path("/").glob(pattern), reverse=True, key=lambda folder: [
            int(number) for number in re.findall(r"\d+", str(folder))
        ])
    return [folder for folder in folders if os.path.isdir(folder / "dt-bindings")]


def source_folders() -> list[Path]:
    """Every vendor's folder is searched, so a board's file need not lie beside its SoC's."""
    source = Path(run_script("install/kernel-source.sh", "boards"))
    folders = [source / "scripts/dtc/include-prefixes"]
    for pattern in ("arch/*/boot/dts/", "arch/*/boot/dts/*/", "arch/*/boot/dts/*/*/"):
        folders += sorted(filter(Path.is_dir, source.glob(pattern)))
    return folders


def family(name: str) -> str:
    """The letters or digits that a file's name starts with, as imx for imx6q.dtsi."""
    start = re.match(r"[A-Za-z]+|\d+", Path(name).name)
    return start[0] if start else ""


def may_be_mainlines(name: str) -> bool:
    families = re.sub(r"#.*", "", BOARD_FAMILIES.read_text()).split()
    return not name.startswith("dt-bindings/") and (
        family(name) in families or Path(name).name in families
    )


def first_folders() -> list[Path]:
    return source_folders() if os.environ.get("KERNEL_SRC") else header_folders()


def folders_for(name: str, searched: list[Path]) -> list[Path]:
    """Where else to look for an included file. An unknown name downloads no source."""
    if any(folder.name == "include-prefixes" for folder in searched):
        return []
    if may_be_mainlines(name):
        print(f"Looking for {name} among mainline's boards. That needs Linux's source.",
              file=sys.stderr)
        return source_folders()
    if not name.startswith("dt-bindings/"):
        return []

    # The bench has unpacked it already.
    if KERNEL_SOURCE.is_dir():
        return source_folders()
    if not searched:
        print(f"{name} comes with a kernel's headers, and none are installed.", file=sys.stderr)
        run_script("install/install-dt-headers.sh")
    return header_folders()

# SPDX-License-Identifier: GPL-2.0-only
"""Places the drivers, their Kconfig entries and their bindings in a Linux source tree."""

import os
import re
from pathlib import Path

from .project import DRIVERS, TOP

PANELS = Path("drivers/gpu/drm/panel")
TOUCHSCREENS = Path("drivers/input/touchscreen")
# Each folder, its sources, and how their options begin
FOLDERS = [(PANELS, "panel-*.[ch]", "DRM_PANEL_"), (TOUCHSCREENS, "*-touch.c", "TOUCHSCREEN_")]
BINDINGS = Path("Documentation/devicetree/bindings")
OLD_DRIVER = PANELS / "panel-ilitek-ili9322.c"
OLDEST_KERNEL = (6, 1)

# An entry, with any comment above it and the blank lines below
KCONFIG_ENTRY = re.compile(r"^(?:#.*\n)*config (\w+)\n(?:[ \t].*\n|\n)*", re.MULTILINE)
# An obj- line, with the list of a module's parts if that follows
KBUILD_ENTRY = re.compile(
    r"^obj-\$\(CONFIG_(\w+)\)\s*\+= (\S+)\.o\n(?:\2-y :=(?:.*\\\n)*.*\n)?", re.MULTILINE
)
VENDOR_ENTRY = re.compile(r'^  "\^([\w-]+),\.\*":\n(?:    .*\n)*', re.MULTILINE)
VENDORS = '  "^pimoroni,.*":\n    description: Pimoroni Ltd.\n'


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def merged(path: Path, ours: str, entry: "re.Pattern[str]", prefix: str = "", gap: str = "") -> str:
    """The file with each of our entries in place of its namesake, or else in order.

    Only the entries whose names have the prefix count.
    """
    def entries(text: str) -> list["re.Match[str]"]:
        return [match for match in entry.finditer(text) if match[1].startswith(prefix)]

    text = read(path)
    for new in entries(ours):
        present = entries(text)
        namesake = next((old for old in present if old[1] == new[1]), None)
        # The lists are not wholly sorted, so go by the nearest name.
        later = min((old for old in present if old[1] > new[1]),
                    key=lambda old: old[1], default=None)
        if namesake:
            start, end = namesake.span()
        elif later:
            start = end = later.start()
        else:
            raise ValueError(f"{path} is not laid out as in mainline")
        text = text[:start] + new[0].rstrip("\n") + "\n" + gap + text[end:]
    return text


def placed(source: Path, folder: Path) -> str:
    """The helpers' headers stay with the panels, so a source elsewhere needs their path."""
    if folder == PANELS:
        return read(source)
    return read(source).replace('#include "', f'#include "{os.path.relpath(PANELS, folder)}/')


def plan(tree: Path) -> dict[Path, str]:
    if not (tree / PANELS / "Kconfig").is_file():
        raise ValueError(f"'{tree}' is not a Linux source tree: it has no {PANELS}/Kconfig")
    numbers = re.findall(r"^(?:VERSION|PATCHLEVEL) = (\d+)", read(tree / "Makefile"), re.MULTILINE)
    if tuple(map(int, numbers)) < OLDEST_KERNEL:
        raise ValueError(f"'{tree}' is Linux {'.'.join(numbers)}; the drivers need 6.1 or later")

    files = {}
    for folder, sources, prefix in FOLDERS:
        for source in DRIVERS.glob(sources):
            if not source.name.endswith(".mod.c"):
                files[tree / folder / source.name] = placed(source, folder)
        kconfig, makefile = tree / folder / "Kconfig", tree / folder / "Makefile"
        files[kconfig] = merged(kconfig, read(DRIVERS / "Kconfig"), KCONFIG_ENTRY, prefix, "\n")
        files[makefile] = merged(makefile, read(DRIVERS / "Kbuild"), KBUILD_ENTRY, prefix)

    for kind in ("display/panel", "input/touchscreen"):
        for source in (TOP / "dt-bindings" / kind).glob("*.yaml"):
            files[tree / BINDINGS / kind / source.name] = read(source)
    vendors = tree / BINDINGS / "vendor-prefixes.yaml"
    if '"^pimoroni,' not in read(vendors):
        files[vendors] = merged(vendors, VENDORS, VENDOR_ENTRY)
    return {path: text for path, text in files.items() if not path.exists() or read(path) != text}


def write_all(files: dict[Path, str]) -> None:
    """Writes all files or none. Each is replaced by a rename, which spares any hard link."""
    drafts = {path: path.with_name(f".{path.name}.new") for path in files}
    try:
        for path, text in files.items():
            drafts[path].write_text(text, encoding="utf-8")
        for path, draft in drafts.items():
            os.replace(draft, path)
    finally:
        for draft in filter(Path.exists, drafts.values()):
            draft.unlink()


def run(tree: Path) -> int:
    files = plan(tree)
    write_all(files)
    (tree / OLD_DRIVER).unlink(missing_ok=True)

    print(f"Wrote {len(files)} files in {tree}."
          " Choose the drivers under Display Panels and Touchscreens:")
    for name in re.findall(r'^config (\w+)\n\ttristate "', read(DRIVERS / "Kconfig"), re.M):
        print(f"  CONFIG_{name}")
    return 0

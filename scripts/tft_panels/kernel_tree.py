# SPDX-License-Identifier: GPL-2.0-only
"""Places the drivers, their Kconfig entries and their bindings in a Linux source tree."""

import os
import re
from pathlib import Path

from .project import TOP

PANELS = Path("drivers/gpu/drm/panel")
BINDINGS = Path("Documentation/devicetree/bindings")
OLD_DRIVER = PANELS / "panel-ilitek-ili9322.c"
OLDEST_KERNEL = (6, 1)

# An entry, with any comment above it and the blank lines below
KCONFIG_ENTRY = re.compile(r"^(?:#.*\n)*config (DRM_PANEL_\w+)\n(?:[ \t].*\n|\n)*", re.MULTILINE)
# An obj- line, with the list of a module's parts if that follows
KBUILD_ENTRY = re.compile(
    r"^obj-\$\(CONFIG_(DRM_PANEL_\w+)\)\s*\+= (\S+)\.o\n(?:\2-y :=(?:.*\\\n)*.*\n)?", re.MULTILINE
)
VENDOR_ENTRY = re.compile(r'^  "\^([\w-]+),\.\*":\n(?:    .*\n)*', re.MULTILINE)
VENDORS = '  "^pimoroni,.*":\n    description: Pimoroni Ltd.\n'


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def merged(path: Path, ours: str, entry: "re.Pattern[str]", gap: str = "") -> str:
    """The file with each of our entries in place of its namesake, or else in order."""
    text = read(path)
    for new in entry.finditer(ours):
        present = list(entry.finditer(text))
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


def plan(tree: Path) -> dict[Path, str]:
    if not (tree / PANELS / "Kconfig").is_file():
        raise ValueError(f"'{tree}' is not a Linux source tree: it has no {PANELS}/Kconfig")
    numbers = re.findall(r"^(?:VERSION|PATCHLEVEL) = (\d+)", read(tree / "Makefile"), re.MULTILINE)
    if tuple(map(int, numbers)) < OLDEST_KERNEL:
        raise ValueError(f"'{tree}' is Linux {'.'.join(numbers)}; the drivers need 6.1 or later")

    files = {}
    for source in (TOP / "drivers").glob("panel-*.[ch]"):
        if not source.name.endswith(".mod.c"):
            files[tree / PANELS / source.name] = read(source)
    for source in (TOP / "dt-bindings/display/panel").glob("*.yaml"):
        files[tree / BINDINGS / "display/panel" / source.name] = read(source)

    kconfig, makefile = tree / PANELS / "Kconfig", tree / PANELS / "Makefile"
    files[kconfig] = merged(kconfig, read(TOP / "drivers/Kconfig"), KCONFIG_ENTRY, gap="\n")
    files[makefile] = merged(makefile, read(TOP / "drivers/Kbuild"), KBUILD_ENTRY)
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

    print(f"Wrote {len(files)} files in {tree}. Choose the drivers under Display Panels:")
    for name in re.findall(r'^config (\w+)\n\ttristate "', read(TOP / "drivers/Kconfig"), re.M):
        print(f"  CONFIG_{name}")
    return 0

# SPDX-License-Identifier: GPL-2.0-only
"""Finds and compiles the ARM and arm64 boards in Linux's source that have a panel like ours."""

import functools
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from tft_panels.devicetree import preprocessor, tools
from tft_panels.project import KERNEL_SOURCE

SOURCE = KERNEL_SOURCE.resolve()
FOLDERS = [SOURCE / "arch/arm/boot/dts", SOURCE / "arch/arm64/boot/dts"]
PREFIXES = SOURCE / "scripts/dtc/include-prefixes"
DRIVERS = SOURCE / "drivers/gpu/drm/panel"

# Their drivers are elsewhere, or serve DSI too.
OTHER_PARALLEL = ["panel-dpi", "ti,tilcdc,panel", "samsung,s6e63m0"]

COMPATIBLE = re.compile(r'\.compatible\s*=\s*"([^"]+)"')
INCLUDE = re.compile(r'^\s*(?:#\s*include|/include/)\s*["<]([^">]+)', re.MULTILINE)


@dataclass
class Part:
    """What a panel's driver says of it. The interface is "LVDS", "DPI", or "" if it does not."""

    interface: str
    width: int = 0


@dataclass
class Board:
    path: Path
    # The sources of the tree that an overlay is for, in the order in which they are applied
    bases: tuple = ()

    @property
    def name(self):
        return re.sub(r".*/arch/(\w+)/boot/dts", r"\1", str(self.path))


def width_in(text):
    found = re.search(r"\.(?:hdisplay\s*=|hactive\s*=\s*\{\s*\d+,)\s*(\d+)", text)
    return int(found[1]) if found else 0


def interface_in(text):
    if "CONNECTOR_LVDS" in text or "_1X7X" in text:
        return "LVDS"
    return "DPI" if "CONNECTOR_DPI" in text else ""


def simple_parts():
    text = (DRIVERS / "panel-simple.c").read_text()
    tables = dict(re.findall(r"^static const struct \w+ (\w+)(?:\[\])? =\s*\{(.*?)^\};", text,
                             re.MULTILINE | re.DOTALL))
    for name, table in re.findall(COMPATIBLE.pattern + r",\s*\.data = &(\w+)",
                                  tables["platform_of_match"]):
        described = tables.get(table, "")
        mode = re.search(r"\.(?:modes|timings) = &?(\w+)", described)
        yield name, Part(interface_in(described), width_in(tables.get(mode[1], "")) if mode else 0)


@functools.cache
def parts():
    """By compatible, every panel that has no DSI or eDP input."""
    found = {}
    for path in sorted(DRIVERS.glob("panel-*.c")):
        text = path.read_text()
        if interface_in(text) and "mipi_dsi_attach" not in text:
            found.update(dict.fromkeys(COMPATIBLE.findall(text),
                                       Part(interface_in(text), width_in(text))))
    return {**found, **dict(simple_parts()), **dict.fromkeys(OTHER_PARALLEL, Part("DPI"))}


@functools.cache
def names_a_part(path):
    """In itself, or in a file that it includes."""
    text = path.read_text(errors="replace")
    if parts().keys() & set(re.findall(r'"([\w,.+-]+)"', text)):
        return True
    included = [folder / name for name in INCLUDE.findall(text) if not name.endswith(".h")
                for folder in (path.parent, PREFIXES)]
    return any(names_a_part(file.resolve()) for file in included if file.is_file())


def bases_of(overlay):
    """From the first rule in the folder's Makefile that applies it."""
    rules = (overlay.parent / "Makefile").read_text().replace("\\\n", " ")
    for rule in re.findall(r"-dtbs\s*[:+]?=(.*)", rules):
        sources = [overlay.parent / name.replace(".dtb", ".dts") for name in rule.split()]
        if overlay in sources[1:] and all(map(Path.is_file, sources)):
            return tuple(sources[:sources.index(overlay)])
    return ()


def all_sources():
    return sorted(path for folder in FOLDERS for suffix in ("dts", "dtso")
                  for path in folder.rglob(f"*.{suffix}"))


def boards():
    return [Board(path, bases_of(path) if path.suffix == ".dtso" else ())
            for path in all_sources() if names_a_part(path)]


def compile_file(path, output, *options):
    text = tools.run([*preprocessor.CPP, "-I", PREFIXES, path])
    subprocess.run(["dtc", "-q", *options, "-i", path.parent, "-o", output, "-"], input=text,
                   check=True)
    return output


def compile_board(board, folder):
    """Returns the board's blob, and that of its base or None."""
    stem = board.name.replace("/", "-")
    own = compile_file(board.path, folder / f"{stem}.dtb")
    if not board.bases:
        return own, None
    base, *overlays = [compile_file(path, folder / f"{stem}.base{index}", "-@", "-Odtb")
                       for index, path in enumerate(board.bases)]
    if overlays:
        subprocess.run(["fdtoverlay", "-i", base, "-o", base, *overlays], check=True)
    return own, base

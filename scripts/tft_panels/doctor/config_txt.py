# SPDX-License-Identifier: GPL-2.0-only
"""Reads a Raspberry Pi's config.txt.

The firmware's source is closed, so this follows Raspberry Pi's documentation. It is lenient
where that is silent, as on capitals, spaces and encodings. The booted tree tells whether the
firmware was as lenient.
"""

import os
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from ..devicetree.tree import Node
from ..text_files import decode_text
from . import machine, sysfs

# Where the first exists, the second only says that the file has moved.
FOLDERS = [Path("/boot/firmware"), Path("/boot")]
LONGEST_LINE = 98
MOST_BYTES = 1 << 20
MOST_FILES = 32

# The models that each filter selects, by what follows "Raspberry Pi" in the tree's model
MODELS = {
    "pi0": r"Zero|Compute Module 0",
    "pi0w": r"Zero (2|W)",
    "pi02": r"Zero 2",
    "pi1": r"Model|Compute Module(?! \d)",
    "pi2": r"(Compute Module )?2",
    "pi3": r"(Compute Module )?3",
    "pi3+": r"(Compute Module )?3.*(Plus|\+)",
    "pi4": r"(Compute Module )?4",
    "pi400": r"400",
    "pi5": r"(Compute Module )?5",
    "pi500": r"500",
    "cm0": r"Compute Module 0",
    "cm1": r"Compute Module(?! \d)",
    "cm3": r"Compute Module 3",
    "cm3+": r"Compute Module 3.*(Plus|\+)",
    "cm4": r"Compute Module 4(?!S)",
    "cm4s": r"Compute Module 4S",
    "cm5": r"Compute Module 5",
}
FLAG_WORDS = {**dict.fromkeys(["on", "true", "yes", "y"], 1),
              **dict.fromkeys(["off", "false", "no", "n"], 0)}


@dataclass(frozen=True)
class Filter:
    name: str
    # None if the booted system cannot tell, as for a GPIO's level at boot
    holds: Optional[bool]


@dataclass(frozen=True, eq=False)
class Section:
    """The filters in force. Sections share their earlier filters, as a file may have thousands."""

    applies: bool = True
    is_certain: bool = True
    # The last filter, its kind, and the section before it
    last: Optional[tuple[Filter, str, "Section"]] = None

    @property
    def filters(self) -> list[Filter]:
        newest: dict[str, Filter] = {}
        section = self
        while section.last:
            part, kind, section = section.last
            newest.setdefault(kind, part)
        return list(newest.values())[::-1]


@dataclass(frozen=True)
class Line:
    path: Path
    number: int
    # As saved, but without its line end
    text: str
    key: str
    value: str
    section: Section

    @property
    def place(self) -> str:
        return f"{self.path}:{self.number}"

    @property
    def applies(self) -> bool:
        """It does, or it may."""
        return self.section.applies

    @property
    def is_certain(self) -> bool:
        return self.section.is_certain

    @property
    def is_cut(self) -> bool:
        return len(self.text.partition("#")[0].rstrip()) > LONGEST_LINE


@dataclass(frozen=True)
class Parameter:
    line: Line
    name: str
    value: str


@dataclass
class Overlay:
    """A dtoverlay line, with its parameters and those of the dtparam lines that follow it."""

    # The base tree, which takes the parameters outside any overlay, has no name.
    name: str
    line: Optional[Line]
    parameters: list[Parameter] = field(default_factory=list)
    by_name: dict[str, Parameter] = field(default_factory=dict)

    def add(self, parameters: list[Parameter]) -> None:
        self.parameters += parameters
        self.by_name.update((given.name, given) for given in parameters)

    def get(self, name: str) -> Optional[Parameter]:
        """The last one of that name"""
        return self.by_name.get(name)


def number(value: str) -> Optional[int]:
    """As the firmware reads an overlay's numbers and flags. A leading 0 means octal."""
    if re.fullmatch(r"0x[0-9a-f]{1,16}|0[0-7]{0,22}|[1-9][0-9]{0,19}", value, re.IGNORECASE):
        return int(value, 8) if re.match(r"0\d", value) else int(value, 0)
    return FLAG_WORDS.get(value)


def printable(text: str) -> str:
    """Findings quote the file, and must stay one line of plain text."""
    return "".join(character if character.isprintable() else "?" for character in text)


def is_pi(tree: Node) -> bool:
    return any(name.startswith("raspberrypi,") for name in tree.strings("compatible"))


def is_pi5(tree: Node) -> bool:
    return "brcm,bcm2712" in tree.strings("compatible")


def parallel_outputs(tree: Node) -> list[Node]:
    """The enabled ones. A Pi has one at most."""
    return [node for node in tree.walk() if node.enabled
            and node.string("compatible") in ("brcm,bcm2835-dpi", "raspberrypi,rp1dpi")]


def is_tryboot(tree: Node) -> bool:
    return bool((tree.find("chosen/bootloader") or Node()).cell("tryboot"))


def judge_filter(text: str, tree: Node) -> tuple[str, Filter]:
    """Returns the filter's kind too, as a filter replaces only another of its own kind."""
    name, _, value = text.lower().partition("=")
    known: object = is_pi(tree)
    if name in MODELS:
        kind = "model"
        holds = bool(re.match(f"Raspberry Pi ({MODELS[name]})", tree.string("model")))
    elif name == "board-type":
        known = revision = (tree.find("system") or Node()).cell("linux,revision")
        kind, holds = "model", number(value) == revision >> 4 & 0xff
    elif re.fullmatch(r"0x[0-9a-f]+", name):
        known = serial = tree.string("serial-number")
        kind, holds = "serial", name[2:].zfill(8)[-8:] == serial[-8:].lower()
        # A finding may end up in a public report.
        text = "a serial number"
    elif name == "tryboot":
        kind, holds = name, is_tryboot(tree)
    else:
        kind, holds, known = name, False, name == "none"
    return kind, Filter(f"[{printable(text)}]", holds if known else None)


def parse_line(path: Path, line_number: int, text: str, section: Section) -> Line:
    """A comment has no key. include and initramfs take no equals sign."""
    setting = text[:LONGEST_LINE].partition("#")[0].strip()
    key, value = re.findall(r"(?s)^([^=\s]*)\s*=?\s*(.*)", setting)[0]
    return Line(path, line_number, text, key.lower(), printable(value.replace("\t", " ")), section)


def parameters_in(line: Line, text: str) -> list[Parameter]:
    """A parameter without a value is on."""
    parts = (part.partition("=") for part in text.split(",") if part.strip())
    return [Parameter(line, name.strip(), value.strip() if sign else "on")
            for name, sign, value in parts]


def overlay_in(line: Line, text: str) -> Overlay:
    """A colon may stand for the first comma. The boot partition ignores case in names."""
    name, rest = re.findall(r"(?s)^([^,:]*).?(.*)", text)[0]
    overlay = Overlay(name.strip().lower(), line)
    overlay.add(parameters_in(line, rest))
    return overlay


def usual_path(tree: Node) -> Optional[Path]:
    names = ["tryboot.txt", "config.txt"] if is_tryboot(tree) else ["config.txt"]
    paths = (folder / name for folder in FOLDERS for name in names)
    return next((path for path in paths if sysfs.exists(path)), None)


class Config:
    """The lines of config.txt and of the files that it includes, in the firmware's order."""

    def __init__(self, path: Path, tree: Node, source: machine.Machine) -> None:
        """Raises ValueError, with the path and the cause."""
        self.path, self.tree, self.source = path, tree, source
        # Each file's lines, as saved
        self.files: dict[Path, list[str]] = {}
        self.refused: set[Path] = set()
        self.lines: list[Line] = []
        # What each file has that the firmware may not understand
        self.oddities: dict[Path, str] = {}
        # The last line for this board, by its key
        self.settings: dict[str, Line] = {}
        # The filters in force: as a section, by their kind, and counted by whether they hold
        self.section = Section()
        self.filters: dict[str, Filter] = {}
        self.holding: Counter[Optional[bool]] = Counter()
        self.read(path)

    def kind(self, path: Path) -> str:
        """Of a file on the machine that has config.txt. It is "" if there is none."""
        try:
            return self.source.kind(self.source.resolve(path))
        except OSError:
            return ""

    def load(self, path: Path) -> str:
        try:
            if self.kind(path) not in ("", machine.FILE):
                raise ValueError(f"{path}: it is not a regular file")
            data = self.source.read(path, MOST_BYTES + 1)
        except OSError as error:
            raise ValueError(f"{path}: {error.strerror}") from None
        if len(data) > MOST_BYTES:
            raise ValueError(f"{path}: it is larger than the limit of {MOST_BYTES} bytes")

        # A power cut can leave zeros at the end of a file on the boot partition.
        text = decode_text(data).rstrip("\0")
        if "\0" in text:
            raise ValueError(f"{path}: it is not a text file")
        if b"\0" in data.rstrip(b"\0"):
            self.oddities[path] = "is saved as UTF-16"
        elif text.lstrip().startswith("{\\rtf"):
            self.oddities[path] = "is saved as rich text"
        elif re.search(r"\r[^\r\n]", text):
            self.oddities[path] = "has lines that end in CR alone"
        elif data[:1] == b"\xef" and text.startswith(("dtoverlay", "include", "[")):
            self.oddities[path] = "has a byte-order mark before its first setting"
        return text

    def enter(self, text: str) -> None:
        """Takes the text between a filter's brackets."""
        if text.lower() == "all":
            self.section, self.filters, self.holding = Section(), {}, Counter()
            return
        kind, new = judge_filter(text, self.tree)
        if kind in self.filters:
            self.holding[self.filters[kind].holds] -= 1
        self.filters[kind] = new
        self.holding[new.holds] += 1
        self.section = Section(not self.holding[False], self.holding[True] == len(self.filters),
                               (new, kind, self.section))

    def read(self, path: Path) -> None:
        # A line ends in LF with any number of CRs before it, or else in one CR.
        texts = re.sub(r"\r+(\n?)", lambda ends: ends[1] or "\n" * len(ends[0]),
                       self.load(path)).split("\n")
        self.files[path] = texts
        for line_number, text in enumerate(texts, 1):
            if heading := re.match(r"\s*\[([^]]*)\]", text[:LONGEST_LINE]):
                self.enter(heading[1])
            elif text.strip():
                line = parse_line(path, line_number, text, self.section)
                self.lines.append(line)
                if line.applies:
                    self.settings[line.key] = line
                if line.key == "include" and line.applies:
                    self.include(line.value)

    def include(self, name: str) -> None:
        """The firmware passes over a missing file, and sees only the boot partition."""
        path = self.path.parent / os.path.normpath(f"/{name}").lstrip("/")
        if path not in self.files and path not in self.refused and len(self.files) < MOST_FILES:
            try:
                self.read(path)
            except ValueError:
                self.refused.add(path)

    def setting(self, key: str) -> Optional[Line]:
        """The last line that sets it for this board."""
        return self.settings.get(key)

    def overlays(self) -> list[Overlay]:
        """Those for this board. A filter does not end an overlay's scope; an empty name does."""
        found = [Overlay("", None)]
        for line in self.lines:
            if line.applies and line.key in ("dtoverlay", "device_tree_overlay"):
                found.append(overlay_in(line, line.value))
            elif line.applies and line.key in ("dtparam", "device_tree_param"):
                found[-1].add(parameters_in(line, line.value))
        return found

    def overlay_file(self, name: str) -> Path:
        """os_prefix counts for overlays only if their folder there has a README."""
        system, own = self.setting("os_prefix"), self.setting("overlay_prefix")
        prefix = own.value if own else "overlays/"
        if system and self.kind(Path(f"{self.path.parent}/{system.value}{prefix}README")):
            prefix = system.value + prefix
        return Path(f"{self.path.parent}/{prefix}{name}.dtbo")

    def how_to_add(self, setting: str) -> str:
        """A remedy for a line that the board lacks. The file may have it for other boards."""
        key, _, value = setting.partition("=")
        same = next((line for line in reversed(self.lines) if not line.applies
                     and (line.key, line.value) == (key, value)), None)
        start = "" if self.section.is_certain else "a line [all] and then "
        if same:
            return f"move {setting} from {same.place} to the file's end" + (
                ", below a new line [all]" if start else "")
        return f"add {start}{setting} at the file's end"

# SPDX-License-Identifier: GPL-2.0-only
"""Finds our panels and touchscreens in a user's tree, also those whose compatible is misspelt."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Callable, ClassVar, Iterable, Optional, Sequence, TypeVar

from ..devicetree import bounds, source
from ..devicetree.tree import Node
from .limits import CHIPS, COMPATIBLES, KNOWN, OTHER_PARTS, Chip, Properties

MOST_TYPOS = 3
MOST_COMPATIBLES = 32


@dataclass
class Finding:
    level: str
    node: Node
    name: str
    text: str
    # The versions of Linux, such as "6.12", on which it is known not to hold
    spared: tuple[str, ...] = ()
    # It holds only if another device probes before the node's does.
    is_race: bool = False

    def __str__(self) -> str:
        # A sum is placed at its first part.
        place = self.node.place(self.name.partition(" ")[0])
        text = f"{self.level}: {self.node.path}: {self.name}: {self.text}"
        return f"{place}: {text}" if place else text


@dataclass
class Part:
    """A node that is meant for one of our drivers."""

    noun: ClassVar[str]
    node: Node
    # The valid compatibles that are nearest to the node's. Several may be equally near.
    nearest: list[str]

    @property
    def chip(self) -> Chip:
        return KNOWN[self.nearest[0]]

    @property
    def compatible(self) -> list[str]:
        return COMPATIBLES[self.nearest[0]]

    @property
    def timing(self) -> Optional[Node]:
        return None

    @property
    def properties(self) -> Properties:
        """The compatible is the corrected one, and the timing in use is named panel-timing."""
        found: Properties = {**properties_of(self.node), "compatible": self.compatible}
        found.pop("panel-timing", None)
        if timing := self.timing:
            found["panel-timing"] = {name: typical(timing, name) for name in timing.props}
        return found

    def uses(self, name: str) -> bool:
        """The node has that property, and the driver does not ignore it."""
        return name in self.node.props and name not in self.chip.ignored(self.properties)


class Panel(Part):
    noun = "panel"

    @property
    def timing(self) -> Optional[Node]:
        """The panel-timing, or else the native mode in display-timings."""
        modes = self.node.children.get("display-timings")
        if "panel-timing" in self.node.children or not modes:
            return self.node.children.get("panel-timing")
        native = modes.follow("native-mode")
        if native and native.parent is modes:
            return native
        return next(iter(modes.children.values()), None)


class Touchscreen(Part):
    noun = "touchscreen"


Found = TypeVar("Found", bound=Part)


def typical(timing: Node, name: str) -> int:
    """The value, or the middle one of <min typical max>."""
    cells = timing.cells(name) or [0]
    return cells[1 if len(cells) == 3 else 0]


def properties_of(node: Node) -> Properties:
    """Strings and single cells have their values, and child nodes their own properties."""
    found: Properties = {name: properties_of(child) for name, child in node.children.items()}
    for name, value in node.props.items():
        is_string = re.fullmatch(rb"([ -~]+\0)+", value)
        found[name] = node.string(name) if is_string else node.cell(name)
    return found


def edit_distance(first: str, second: str) -> int:
    row = list(range(len(second) + 1))
    for i, a in enumerate(first, 1):
        above, row = row, [i]
        for j, b in enumerate(second):
            row.append(min(above[j] + (a != b), above[j + 1] + 1, row[j] + 1))
    return row[-1]


def typos(given: str, right: str) -> int:
    """A wrong vendor, and a missing or added revision, each count as one."""
    # With these endings, a touchscreen's name could be nearest to its panel's.
    given = re.sub(r"(?i)[-_](ts|c?tp|touch[-_]?(screen|panel))$", "-touch", given)
    vendor, _, model = given.lower().strip().rpartition(",")
    right_vendor, _, right_model = right.partition(",")
    # Each character that one of them lacks is a typo. That rules most names out quickly.
    ours, theirs = Counter(right), Counter(given.lower())
    count = max(sum((ours - theirs).values()), sum((theirs - ours).values()))
    if count <= MOST_TYPOS:
        count = edit_distance(given.lower(), right)
    if re.sub(r"[-_ ]?v\d$", "", model) == re.sub(r"-v\d$", "", right_model):
        count = min(count, (vendor != right_vendor) + (model != right_model))
    return count


@lru_cache(maxsize=None)
def nearest_compatibles(name: str) -> list[str]:
    counts = {right: typos(name, right) for right in KNOWN}
    least = min(counts.values())
    if least > MOST_TYPOS or name in OTHER_PARTS:
        return []
    return [right for right, count in counts.items() if count == least]


def recognise_part(node: Node) -> Optional[Part]:
    given = node.strings("compatible")[:MOST_COMPATIBLES]
    exact = [name for name in given if name in KNOWN]
    for nearest in filter(None, map(nearest_compatibles, given)):
        # A misspelt product, before its chip's right name, is still that product.
        if not exact or exact[0] in COMPATIBLES[nearest[0]]:
            return (Panel if nearest[0] in CHIPS else Touchscreen)(node, list(nearest))
    return None


def recognise(node: Node) -> Optional[Panel]:
    part = recognise_part(node)
    return part if isinstance(part, Panel) else None


def recognise_touchscreen(node: Node) -> Optional[Touchscreen]:
    part = recognise_part(node)
    return part if isinstance(part, Touchscreen) else None


def find(tree: Node, kind: Callable[[Node], Optional[Found]], what: str,
         compatibles: Iterable[str]) -> list[Found]:
    """Raises ValueError if there is none."""
    found = list(filter(None, map(kind, tree.walk())))
    if not found:
        raise ValueError(f"found no {what} with one of these compatibles: {' '.join(compatibles)}")
    if len(found) > bounds.MOST_PANELS:
        raise ValueError(f"it has more than the limit of {bounds.MOST_PANELS} panels")
    return found


def find_panels(tree: Node) -> list[Panel]:
    return find(tree, recognise, "panel", CHIPS)


def find_parts(tree: Node) -> list[Part]:
    parts = find(tree, recognise_part, "panel or touchscreen", KNOWN)
    return sorted(parts, key=lambda part: part.noun)


def load_panels(path: Path, include: Sequence[Path], base: Optional[Path]) -> list[Panel]:
    tree = source.load(path, include, base, wanted=[recognise])
    with source.naming(path):
        return find_panels(tree)


def load_parts(path: Path, include: Sequence[Path], base: Optional[Path],
               later: Sequence[Path] = ()) -> list[Part]:
    tree = source.load(path, include, base, [recognise, recognise_touchscreen], later)
    with source.naming(path, *later):
        return find_parts(tree)


def missing(part: Part, node: Node, name: str, text: str) -> list[Finding]:
    """It is no error if a base tree that we do not have may supply it."""
    if node.extensible and part.node.external:
        return []
    if node.extensible:
        return [Finding("warning", node, name, f"{text}, unless the base tree has it (see --base)")]
    enabled = all(each.enabled for each in part.node.lineage())
    return [Finding("error" if enabled else "warning", node, name, text)]


def quoted(names: list[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)


def check_compatible(part: Part) -> list[Finding]:
    given = part.node.strings("compatible")
    if set(given) & set(KNOWN):
        return []
    right = " or ".join(quoted(COMPATIBLES[name]) for name in part.nearest)
    text = f"is {quoted(given)}; the nearest right one is {right}"
    return [Finding("error", part.node, "compatible", text)]

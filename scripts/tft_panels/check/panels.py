# SPDX-License-Identifier: GPL-2.0-only
"""Finds the panels in a user's tree, also those whose compatible is misspelt."""

import re
from dataclasses import dataclass
from typing import Optional

from ..devicetree.tree import Node
from .limits import ALL_COMPATIBLES, CHIPS, COMPATIBLES, OTHER_PARTS, Chip, Properties

MOST_TYPOS = 3


@dataclass
class Finding:
    level: str
    node: Node
    name: str
    text: str

    def __str__(self) -> str:
        # A sum is placed at its first part.
        place = self.node.place(self.name.partition(" ")[0])
        text = f"{self.level}: {self.node.path}: {self.name}: {self.text}"
        return f"{place}: {text}" if place else text


@dataclass
class Panel:
    node: Node
    # The valid compatibles that are nearest to the node's. Several may be equally near.
    nearest: list[str]

    @property
    def chip(self) -> Chip:
        return CHIPS[self.nearest[0]]

    @property
    def compatible(self) -> list[str]:
        return COMPATIBLES[self.nearest[0]]

    @property
    def properties(self) -> Properties:
        """The compatible is the corrected one."""
        return {**properties_of(self.node), "compatible": self.compatible}


def properties_of(node: Node) -> Properties:
    """Strings and single cells have their values, and child nodes their own properties."""
    found: Properties = {name: properties_of(child) for name, child in node.children.items()}
    for name, value in node.props.items():
        is_string = re.fullmatch(rb"[ -~]+\0", value)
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
    vendor, _, model = given.lower().strip().rpartition(",")
    right_vendor, _, right_model = right.partition(",")
    count = edit_distance(given.lower(), right)
    if re.sub(r"[-_ ]?v\d$", "", model) == re.sub(r"-v\d$", "", right_model):
        count = min(count, (vendor != right_vendor) + (model != right_model))
    return count


def recognise(node: Node) -> Optional[Panel]:
    given = node.strings("compatible")
    distances = {}
    for name in given:
        counts = {right: typos(name, right) for right in CHIPS}
        if name in CHIPS or min(counts.values()) <= MOST_TYPOS and name not in OTHER_PARTS:
            distances = counts
            break
    if not distances:
        return None
    least = min(distances.values())
    return Panel(node, [name for name, count in distances.items() if count == least])


def find_panels(tree: Node) -> list[Panel]:
    """Raises ValueError if there is none."""
    panels = list(filter(None, map(recognise, tree.walk())))
    if not panels:
        raise ValueError(f"found no panel with one of these compatibles: {' '.join(CHIPS)}")
    return panels


def quoted(names: list[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)


def check_compatible(panel: Panel) -> list[Finding]:
    given = panel.node.strings("compatible")
    if given in ALL_COMPATIBLES:
        return []
    right = " or ".join(quoted(COMPATIBLES[name]) for name in panel.nearest)
    text = f"is {quoted(given)}; the nearest right one is {right}"
    return [Finding("error", panel.node, "compatible", text)]

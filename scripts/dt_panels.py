# SPDX-License-Identifier: GPL-2.0-only
"""Finds the panels in a user's tree, also those whose compatible is misspelt."""

import re
from dataclasses import dataclass
from typing import Optional

from fdt import Node
from panel_limits import CHIPS, FALLBACKS, Chip

MOST_SLIPS = 3

# Other parts, whose names are within that many slips of ours
OTHER_PARTS = re.compile(
    r"pimoroni,hyperpixel(4|4square|2round)"
    r"|ilitek,ili(2120|2132|2316|2322|2323|2326|2520|2521|9163|9225|9341|9486|9488|9805|9882t)"
)


@dataclass
class Finding:
    level: str
    node: Node
    name: str
    text: str

    def __str__(self) -> str:
        return f"{self.level}: {self.node.path}: {self.name}: {self.text}"


@dataclass
class Panel:
    node: Node
    # The right ones, of which several may be equally near to what the node has
    nearest: list[str]

    @property
    def chip(self) -> Chip:
        return CHIPS[self.nearest[0]]

    @property
    def compatible(self) -> list[str]:
        return with_fallback(self.nearest[0])


def with_fallback(name: str) -> list[str]:
    return [name, FALLBACKS[name]] if name in FALLBACKS else [name]


def edit_distance(first: str, second: str) -> int:
    row = list(range(len(second) + 1))
    for i, a in enumerate(first, 1):
        above, row = row, [i]
        for j, b in enumerate(second):
            row.append(min(above[j] + (a != b), above[j + 1] + 1, row[j] + 1))
    return row[-1]


def slips(given: str, right: str) -> int:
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
        counts = {right: slips(name, right) for right in CHIPS}
        if name in CHIPS or min(counts.values()) <= MOST_SLIPS and not OTHER_PARTS.fullmatch(name):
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
    if given == panel.compatible:
        return []
    right = " or ".join(quoted(with_fallback(name)) for name in panel.nearest)
    text = f"is {quoted(given)}; the nearest right one is {right}"
    return [Finding("error", panel.node, "compatible", text)]

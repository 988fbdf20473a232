# SPDX-License-Identifier: GPL-2.0-only
"""Which compatibles are ours, and which module drives each. It needs no YAML library."""

import re
from pathlib import Path

from .. import project
from ..devicetree.tree import Node

HELPER_MODULES = ["panel-tft", "panel-3wire"]
TOUCH_MODULES = {"pimoroni,hyperpixel35-touch": "hyperpixel35-touch"}


def compatibles_in(binding: Path) -> list[str]:
    """The generic fallbacks have no vendor prefix, and so are left out."""
    (block,) = re.findall(r"^  compatible:\n((?:    .*\n|\n)+)", binding.read_text(), re.MULTILINE)
    return re.findall(r"(?:const:|-) ([a-z]+,[\w-]+)", block)


def module_for(binding: Path) -> str:
    """A module is named after its binding, without the panel's revision."""
    return "panel-" + re.sub(r"-v\d+$", "", binding.stem).replace(",", "-")


PANEL_MODULES = {name: module_for(binding) for binding in project.BINDINGS
                 for name in compatibles_in(binding)}
ALL_MODULES = list(dict.fromkeys([*HELPER_MODULES, *PANEL_MODULES.values(),
                                  *TOUCH_MODULES.values()]))


def module_of(node: Node, table: dict[str, str]) -> str:
    return next((table[name] for name in node.strings("compatible") if name in table), "")


def panel_nodes(tree: Node) -> list[Node]:
    """The nodes with one of our panels' compatibles, enabled or not."""
    return [node for node in tree.walk() if module_of(node, PANEL_MODULES)]

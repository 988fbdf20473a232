# SPDX-License-Identifier: GPL-2.0-only
"""Looks a device up in dt-bindings/limits/controllers.yaml, which describes its own format."""

from typing import Any

from ruamel.yaml import YAML

from .. import project
from ..devicetree.graph import Link
from ..devicetree.tree import Node, is_compatible

Facts = dict[str, Any]
Output = tuple[Link, Facts]

TABLES: dict[str, list[Facts]] = YAML(typ="safe").load(project.LIMITS / "controllers.yaml")


def owner(device: Node, facts: Facts) -> Node:
    """The node that has the compatible of this entry."""
    for _ in range(facts.get("depth", 0)):
        device = device.parent or device
    return device


def find(table: str, device: Node, port: int = 0) -> Facts:
    """The first entry that matches, or an empty one."""
    return next((facts for facts in TABLES[table] if facts.get("port", port) == port
                 and is_compatible(owner(device, facts), facts["compatible"])), {})

# SPDX-License-Identifier: GPL-2.0-only
"""Applies "tft-panels check" to the booted tree. Importing this needs the check's libraries.

It leaves out dt-schema, which writes files. A value that only a binding refuses also fails the
driver's probe, and doctor then quotes the driver.
"""

import re
from dataclasses import replace
from typing import Callable, Iterator

from ..check import checks, panels
from ..devicetree.tree import Node
from . import machine
from .finding import FAULT, WARNING, Finding

REMEDY = "correct the device tree, and reboot"


def misspelt(tree: Node) -> Iterator[Finding]:
    for panel in filter(None, map(panels.recognise, tree.walk())):
        for found in panels.check_compatible(panel):
            text = f"the compatible of {found.node.path} {found.text}"
            yield Finding("node", FAULT, text, REMEDY)


def touchscreens(tree: Node) -> list[Node]:
    return [node for node in tree.walk() if panels.recognise_touchscreen(node)]


def findings(node: Node, is_bound: Callable[[Node], bool]) -> list[Finding]:
    """The errors come last, as the chain ends at the first of them."""
    part = panels.recognise_part(node)
    found = checks.check_part(part) if part else []
    running = ".".join(re.findall(r"\d+", machine.examined.uname().release)[:2])
    found = [finding for finding in found if running not in finding.spared]
    # A bound device has got its pin. If the loser matters to the panel, a later link names it.
    found = [replace(finding, level="warning") if finding.is_race and is_bound(finding.node)
             else finding for finding in found]
    results = []
    for finding in sorted(found, key=lambda finding: finding.level == "error"):
        place = "" if finding.node is node else f"{finding.node.path}: "
        text = f"{place}{finding.name}: {finding.text}"
        results.append(Finding("check", FAULT, text, REMEDY) if finding.level == "error"
                       else Finding("check", WARNING, text))
    return results

# SPDX-License-Identifier: GPL-2.0-only
"""Judges a tree for each kernel in which its controllers differ. A tree does not name its own."""

from dataclasses import replace
from typing import Callable, Iterable, Sequence

from ..devicetree.tree import Node
from .controller_facts import Facts
from .panels import Finding

# The versions whose source controllers.yaml has been compared with
READ = ("6.1", "6.12", "7.3")
# Stands for each version that no on-linux names
USUAL = ""


def facts_on(kernel: str, facts: Facts) -> Facts:
    return {**facts, **facts.get("on-linux", {}).get(kernel, {})}


def qualified(by_kernel: dict[str, list[Finding]]) -> list[Finding]:
    """Takes the findings of one level on one property."""
    hit = [kernel for kernel, found in by_kernel.items() if found]
    missed = [kernel for kernel in by_kernel if kernel not in hit]
    if not missed:
        return by_kernel[USUAL]

    where = (f"not on Linux {' or '.join(missed)}" if USUAL in hit
             else f"only on Linux {' and '.join(hit)}")
    spared = tuple(kernel for kernel in READ if not by_kernel.get(kernel, by_kernel[USUAL]))
    # The user's kernel may be one on which the panel works.
    return [replace(finding, level="warning", text=f"{finding.text} ({where})", spared=spared)
            for finding in by_kernel[hit[0]]]


def across_kernels(entries: Sequence[Facts],
                   judge: Callable[[list[Facts]], Iterable[Finding]]) -> list[Finding]:
    """JUDGE gets the entries as they are on one kernel."""
    kernels = [USUAL, *dict.fromkeys(name for each in entries for name in each.get("on-linux", {}))]
    groups: dict[tuple[Node, str, str], dict[str, list[Finding]]] = {}
    for kernel in kernels:
        for finding in judge([facts_on(kernel, facts) for facts in entries]):
            key = finding.node, finding.name, finding.level
            groups.setdefault(key, {name: [] for name in kernels})[kernel].append(finding)
    return [finding for by_kernel in groups.values() for finding in qualified(by_kernel)]

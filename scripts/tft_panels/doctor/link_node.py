# SPDX-License-Identifier: GPL-2.0-only
"""The first links: the node is in the booted tree, is enabled, and passes the check."""

import importlib
from types import ModuleType
from typing import Callable, Iterator, Optional, Union

from ..devicetree.tree import Node, first_disabled
from . import parts, remedies
from .finding import FAULT, OK, UNSEEN, Finding

LIBRARIES = "python3-jsonschema, python3-libfdt and python3-ruamel.yaml"


def load_check() -> Union[ModuleType, ImportError]:
    try:
        return importlib.import_module(".tree_check", __package__)
    except ImportError as error:
        return error


def skipped(what: str, error: ImportError) -> Finding:
    return Finding("check", UNSEEN, f"{what}, as Python has no module {error.name}",
                   f"install {LIBRARIES}")


def panels_to_follow(tree: Node) -> list[Node]:
    """Beside an enabled panel, a disabled one is taken to be another of the board's options."""
    nodes = parts.panel_nodes(tree)
    return [node for node in nodes if not first_disabled(node)] or nodes


def touchscreens_to_follow(tree: Node) -> list[Node]:
    """Only the check knows one whose compatible is misspelt."""
    check = load_check()
    nodes: list[Node] = (
        [node for node in tree.walk() if parts.module_of(node, parts.TOUCH_MODULES)]
        if isinstance(check, ImportError) else check.touchscreens(tree)
    )
    return [node for node in nodes if node.enabled]


def no_panel(tree: Optional[Node]) -> Iterator[Finding]:
    if not tree:
        yield Finding("node", FAULT, "this machine shows no device tree",
                      f"{remedies.look()} on the panel's board, and not in a container")
        return

    check = load_check()
    if isinstance(check, ImportError):
        yield skipped("no misspelt compatible was looked for", check)
    else:
        yield from check.misspelt(tree)
    yield Finding("node", FAULT, "the booted tree has no panel for these drivers",
                  "add the panel's node or overlay, and check that the boot loader uses that file")


def node_link(node: Node) -> Iterator[Finding]:
    disabled = first_disabled(node)
    if disabled:
        which = "the node" if disabled is node else f"its bus, {disabled.path},"
        yield Finding("node", FAULT, f"{which} is disabled",
                      f'give {disabled.path} status = "okay"')
    else:
        yield Finding("node", OK, "in the booted tree, and enabled")


def check_link(node: Node, is_bound: Callable[[Node], bool]) -> Iterator[Finding]:
    check = load_check()
    if isinstance(check, ImportError):
        yield skipped("the node is not checked", check)
    else:
        yield from check.findings(node, is_bound) or [Finding("check", OK, "no finding")]

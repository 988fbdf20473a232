# SPDX-License-Identifier: GPL-2.0-only
"""Applies a compiled overlay to its base tree, or to an empty one.

libfdt can apply one too, but it would lose the places, and does not name a missing label.
"""

import re
import sys
from typing import Callable, Optional, Sequence

from . import bounds, labels
from .tree import Node

LIVE, DORMANT = "__overlay__", "__dormant__"

# Each tells one kind of node that the caller is looking for.
Wanted = Sequence[Callable[[Node], object]]


def is_overlay(tree: Node) -> bool:
    return "__fixups__" in tree.children or bool(fragments(tree))


def fragments(tree: Node) -> list[Node]:
    found = [node for node in tree.walk() if node.parent and {LIVE, DORMANT} & set(node.children)
             and not node.lineage()[-2].name.startswith("__")]
    if len(found) > bounds.MOST_FRAGMENTS:
        raise ValueError(f"it has more than the limit of {bounds.MOST_FRAGMENTS} fragments")
    return found


def patch(node: Optional[Node], name: str, offset: int, change: Callable[[int], int]) -> None:
    old = node.props.get(name, b"") if node else b""
    if not node or offset + 4 > len(old):
        raise ValueError(f"the overlay is damaged: a fixup of {name} is outside it")
    cell = change(int.from_bytes(old[offset:offset + 4], "big")) % 2**32
    node.props[name] = old[:offset] + cell.to_bytes(4, "big") + old[offset + 4:]


def renumber(overlay: Node, shift: int) -> None:
    """Moves the overlay's own phandles above those of the base."""
    for node in overlay.walk():
        for name in ("phandle", "linux,phandle"):
            if node.cell(name):
                patch(node, name, 0, lambda cell: cell + shift)
    for fixups in overlay.children.get("__local_fixups__", Node()).walk():
        owner = overlay.find(fixups.path.removeprefix("/__local_fixups__"))
        for name in fixups.props:
            for offset in fixups.cells(name):
                patch(owner, name, offset, lambda cell: cell + shift)


def link_labels(overlay: Node, tree: Node) -> None:
    fixups = overlay.children.get("__fixups__", Node())
    for label, node in labels.resolve(fixups.props, tree, not tree.partial).items():
        phandle = node.phandle()
        for text in fixups.strings(label):
            place = re.fullmatch(r"(.*):(.*):(\d{1,9})", text)
            if not place:
                raise ValueError(f"the overlay is damaged: a fixup of &{label} names no place")
            patch(overlay.find(place[1]), place[2], int(place[3]), lambda _: phandle)


def switches(overlay: Node) -> dict[str, dict[str, bool]]:
    """The fragments that each of a Raspberry Pi overlay's parameters turns on or off."""
    return {
        name: {f"fragment@{number.decode()}": sign in b"+="
               for text in re.findall(rb"\0{4}([-+=!\d]+)(?=\0)", value)
               for sign, number in re.findall(rb"([-+=!])(\d+)", text)}
        for name, value in overlay.children.get("__overrides__", Node()).props.items()
    }


def live_parts(overlay: Node, wanted: Wanted) -> dict[Node, Node]:
    """Each fragment's content. If only a dormant one has a wanted kind, its parameter is set."""
    parts = {node: node.children.get(LIVE) or node.children[DORMANT] for node in fragments(overlay)}
    turned: dict[str, bool] = {}

    def is_live(node: Node) -> bool:
        return turned.get(node.name, LIVE in node.children)

    for kind in wanted:
        having = [node for node, part in parts.items() if any(map(kind, part.walk()))]
        if having and not any(map(is_live, having)):
            name = having[0].name
            parameter, changes = next(
                (item for item in switches(overlay).items() if item[1].get(name)), ("", {})
            )
            turned = {**changes, **turned, name: True}
            print(f"Taking the dormant {name} as switched on"
                  + (f", by the parameter {parameter}." if parameter else "."), file=sys.stderr)
        # The next kind's parameter must not switch these off.
        turned.update({node.name: True for node in having if is_live(node)})
    return {node: part for node, part in parts.items() if is_live(node)}


def merge_fragments(overlay: Node, tree: Node, wanted: Wanted = ()) -> None:
    parts = live_parts(overlay, wanted)
    # On a Raspberry Pi, a fragment may add to another.
    for fragment in list(parts) if overlay is not tree else ():
        target = fragment.follow("target")
        if target and fragment not in target.lineage() and target not in fragment.lineage():
            target.merge(parts.pop(fragment))

    for fragment in fragments(overlay):
        fragment.lineage()[1].children.pop(fragment.name, None)
    for fragment, part in parts.items():
        target = tree.by_phandle(fragment.cell("target"))
        path = fragment.string("target-path")
        if not target and tree.partial:
            target = tree.at(path if path.startswith("/") else f"&{path or fragment.name}")
        elif not target and not path:
            raise ValueError(f"the target of {fragment.name} is not in the base tree")
        (target or labels.at_path(tree, path)).merge(part)


def refuse_lost_nodes(overlay: Node, wanted: Wanted) -> None:
    """fdtoverlay skips a node beside the fragments. That suits metadata, but no needed device."""
    inside = fragments(overlay)
    outside = [node for name, node in overlay.children.items()
               if not name.startswith("__") and not set(inside).intersection(node.walk())]
    used = set()
    for fixups in overlay.children.get("__local_fixups__", Node()).walk() if outside else ():
        user = overlay.find(fixups.path.removeprefix("/__local_fixups__"))
        if user and set(outside).isdisjoint(user.lineage()):
            used |= {int.from_bytes(user.props.get(name, b"")[offset:offset + 4], "big")
                     for name in fixups.props for offset in fixups.cells(name)} - {0}

    for part in outside:
        if any(used.intersection(node.phandles()) or any(kind(node) for kind in wanted)
               or not inside and "compatible" in node.props for node in part.walk()):
            raise ValueError(f"/{part.name} is outside any fragment, so the overlay would not add"
                             " it; write &{/} { ... }; instead of / { ... };")


def labelled_phandles(overlay: Node) -> dict[str, int]:
    symbols = overlay.children.get(labels.SYMBOLS, Node())
    return {name: node.phandles()[0] for name in symbols.props
            if (node := overlay.find(symbols.string(name)))}


def apply(overlay: Node, base: Optional[Node], wanted: Wanted = (),
          keep_labels: bool = False) -> Node:
    """Changes both. Without a base, it returns what is known of the merged tree."""
    refuse_lost_nodes(overlay, wanted)
    tree = base or Node(partial=True)
    link_labels(overlay, tree)
    # Linking may have given the base more phandles.
    if base:
        renumber(overlay, base.last_phandle())
    labelled = labelled_phandles(overlay) if keep_labels else {}
    merge_fragments(overlay, tree, wanted)

    merged = tree.phandle_index() if labelled else {}
    for name, phandle in labelled.items():
        if phandle in merged:
            tree.at(labels.SYMBOLS).put(name, merged[phandle].path)
    return tree

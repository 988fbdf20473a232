# SPDX-License-Identifier: GPL-2.0-only
"""Compiles source that lacks /dts-v1/: a .dtsi, or nodes cut from a tree, a manual or a post.

It is put after its base tree, as an #include would put it. Without a base, empty nodes stand in
for the labels and paths that it refers to.
"""

import re
from dataclasses import replace
from typing import Iterator, Optional

from . import labels, macros
from .compiler import compile_listing
from .places import Listing
from .tree import UNKNOWN_PARENT, Node

# dtc allows no & in a node's name.
STAND_IN = "__label__"
PARENT_LABEL = "__parent__"

TOKEN = re.compile(rf"{macros.STRING}|&\{{[^}}]*\}}?|[{{}};]")
TOP_LEVEL = re.compile(r"\s*(\w+:\s*)*(&|/\s*\{|/(delete-node|omit-if-no-ref)/\s*&)")
# Headers that can only come first, and the dots that stand for lines left out
LEFT_OUT = re.compile(r"^[ \t]*(/dts-v1/;|/plugin/;|/memreserve/.*;|\[?(\.{3,}|\u2026)\]?[ \t]*$)",
                      re.MULTILINE)


def statements(text: str) -> Iterator[str]:
    start = depth = 0
    for token in TOKEN.finditer(text):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if token[0] == ";" and depth <= 0:
            yield text[start:token.end()]
            start = token.end()
    yield text[start:]


def adopt_lone_nodes(text: str) -> str:
    """Gives them a parent, and adds no line."""
    return "".join(part if not part.strip() or TOP_LEVEL.match(part)
                   else f" &{PARENT_LABEL} {{ {part} }};" for part in statements(text))


def as_source(node: Node, names: dict[Node, list[str]]) -> Iterator[tuple[str, str]]:
    """Each line, with its place."""
    prefix = "".join(f"{label}: " for label in names.get(node, []))
    yield f"{prefix}{node.name.replace('&', STAND_IN) or '/'} {{", node.place()
    for name, value in node.props.items():
        yield f"{name} = [{value.hex()}];", node.place(name)
    for child in node.children.values():
        if child.name != labels.SYMBOLS:
            yield from as_source(child, names)
    yield "};", node.place()


def prelude(text: str, base: Optional[Node]) -> Listing:
    """The source of the tree that TEXT adds to."""
    tree = base or Node()
    code = re.sub(macros.STRING, "", text)
    own = set(re.findall(r"\b(\w+):", code))
    names: dict[Node, list[str]] = {}
    used = dict.fromkeys(re.findall(r"&([A-Za-z_]\w*)", code))
    foreign = [label for label in used if label not in own and label != PARENT_LABEL]
    for label, node in labels.resolve(foreign, tree, bool(base)).items():
        names.setdefault(node, []).append(label)
    if PARENT_LABEL in used:
        names.setdefault(tree.at(f"&{UNKNOWN_PARENT}"), []).append(PARENT_LABEL)
    for path in () if base else re.findall(r"&\{(/[^{}]*)\}", code):
        tree.at(path)

    lines, places = zip(*as_source(tree, names))
    return Listing("/dts-v1/; " + "\n".join(lines), list(places))


def compile_excerpt(listing: Listing, base: Optional[Node]) -> Node:
    listing, unknown = macros.define(replace(listing, text=LEFT_OUT.sub("", listing.text)))
    listing.text = adopt_lone_nodes(listing.text)
    tree = compile_listing(Listing.joined([prelude(listing.text, base), listing]))

    for node in tree.children.values():
        node.name = node.name.replace(STAND_IN, "&")
    tree.children = {node.name: node for node in tree.children.values()}
    tree.partial = not base or f"&{UNKNOWN_PARENT}" in tree.children
    macros.mark(tree, unknown)
    return tree

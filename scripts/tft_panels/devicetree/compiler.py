# SPDX-License-Identifier: GPL-2.0-only
"""Compiles expanded source into a tree, with dtc."""

import os
from contextlib import suppress
from pathlib import Path

from . import blob, macros, tools
from .places import Listing
from .tree import Node


def compile_text(text: str, *options: str) -> bytes:
    # dtc's check of the graph crashes on an endpoint that is a child of the root.
    return tools.run(["dtc", "-q", "-Wno-graph_nodes", "-I", "dts", *options, "-"],
                     text.encode())


def compile_listing(listing: Listing, *options: str) -> Node:
    # dtc's own /include/ and /incbin/ look beside the file that has them.
    files = dict.fromkeys(place.rpartition(":")[0] for place in listing.places if place)
    folders = dict.fromkeys(os.path.abspath(Path(file).parent) for file in files)
    options += tuple(f"--include={folder}" for folder in folders)
    try:
        compiled = compile_text(listing.text, *options)
    except ValueError as error:
        advice = macros.advice(listing.line_of(str(error))) if "syntax" in str(error) else ""
        if "non-existent node or label" in str(error):
            advice = "\nDefine it, or remove /dts-v1/; if this is only a part of a tree."
        raise ValueError(listing.translate(str(error)) + advice) from None

    tree = blob.parse(compiled)
    # dtc cannot write every tree as source. The findings then come without places.
    with suppress(ValueError):
        annotated = compile_text(listing.text, *options, "-O", "dts", "-T")
        listing.annotate(tree, annotated.decode(errors="replace"))
    return tree

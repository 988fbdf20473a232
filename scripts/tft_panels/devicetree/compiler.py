# SPDX-License-Identifier: GPL-2.0-only
"""Compiles expanded source into a tree, with dtc."""

import os
import re
from contextlib import suppress
from pathlib import Path

from . import blob, macros, tools
from .places import POSITION, Listing
from .tree import Node

UNDEFINED = re.compile(r'Label or path (\S+) not found|non-existent node or label "(.*)"')
MOST_LABELS = 5


def compile_text(text: str, *options: str) -> bytes:
    # dtc's check of the graph crashes on an endpoint that is a child of the root.
    return tools.run(["dtc", "-q", "-Wno-graph_nodes", "-I", "dts", *options, "-"],
                     text.encode())


def undefined_labels(message: str) -> str:
    """dtc has several lines for each use of one, and these stand for them all."""
    labels = list(dict.fromkeys(first or second for first, second in UNDEFINED.findall(message)))
    place = POSITION.search(message)
    names = ", ".join(f'"{label}"' for label in labels[:MOST_LABELS])
    return (f"{place[0] if place else ''} nothing defines the label{'s' * (len(labels) > 1)}"
            f" {names}{', among others' * (len(labels) > MOST_LABELS)}").lstrip()


def explain(listing: Listing, message: str) -> str:
    advice = macros.advice(listing.line_of(message)) if "syntax" in message else ""
    vendor = listing.from_mainline and (
        f"\n{listing.from_mainline} came from mainline Linux. A vendor's tree needs its own kernel:"
        " name that with --kernel-src (for make, KERNEL_SRC=), or check the .dtb that it builds.")
    if UNDEFINED.search(message) and "syntax error" not in message:
        return f"it does not compile:\n{listing.translate(undefined_labels(message))}" + (
            vendor or "\nDefine what is missing, or remove /dts-v1/; if this is a part of a tree.")
    # A vendor's headers have more macros, but a plain slip is the same in any kernel.
    return listing.translate(message) + advice + (vendor if advice else "")


def compile_listing(listing: Listing, *options: str) -> Node:
    # dtc's own /include/ and /incbin/ look beside the file that has them.
    files = dict.fromkeys(place.rpartition(":")[0] for place in listing.places if place)
    folders = dict.fromkeys(os.path.abspath(Path(file).parent) for file in files)
    options += tuple(f"--include={folder}" for folder in folders)
    try:
        compiled = compile_text(listing.text, *options)
    except ValueError as error:
        raise ValueError(explain(listing, str(error))) from None

    tree = blob.parse(compiled)
    # dtc cannot write every tree as source. The findings then come without places.
    with suppress(ValueError):
        annotated = compile_text(listing.text, *options, "-O", "dts", "-T")
        listing.annotate(tree, annotated.decode(errors="replace"))
    return tree

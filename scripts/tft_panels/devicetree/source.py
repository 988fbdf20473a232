# SPDX-License-Identifier: GPL-2.0-only
"""Loads a user's device tree: source, blob or report; a whole tree, an overlay, or a few nodes."""

import re
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator, Optional, Sequence, Union

from ..text_files import decode_text
from . import blob, bounds, in_report, overlay, printer
from .compiler import compile_listing, compile_text
from .excerpt import compile_excerpt
from .places import Listing
from .preprocessor import preprocess
from .tree import Node

HEADER = "/dts-v1/"
HEADER_AND_NODE = re.compile(r"\s*/dts-v1/;\s*(\w+:\s*)?[\w@,.+-]+\s*\{")
# A property's name, in a report's tree with its indentation removed
PROPERTY = re.compile(rf"^{printer.NAME.pattern}(?= =|;)", re.MULTILINE)
DISGUISE = ".in-report"


@contextmanager
def naming(*paths: Path) -> Iterator[None]:
    path = ", ".join(map(str, paths))
    try:
        yield
    except OSError as error:
        raise ValueError(f"{error.filename or path}: {error.strerror}") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def compile_booted(path: Path, text: str) -> Node:
    """The findings name no lines, as with the blob that the report was made from.

    A kernel boots trees that fail dtc's checks, and some that crash them, as with a #gpio-cells
    of two cells. So dtc gets the properties under names that mean nothing to it.
    """
    try:
        tree = blob.parse(compile_text(PROPERTY.sub(rf"\g<0>{DISGUISE}", text), "--force"))
    except ValueError as error:
        lines = [f"{path}:{number}" for number in range(1, text.count("\n") + 2)]
        raise ValueError("the report's device tree is damaged; "
                         + Listing(text, lines).translate(str(error))) from None
    for node in tree.walk():
        node.props = {name.removesuffix(DISGUISE): value for name, value in node.props.items()}
    tree.is_reported = True
    return tree


def read(path: Path, include: Sequence[Path]) -> Union[Node, Listing]:
    data = bounds.read(path)
    if data.startswith(blob.MAGIC):
        return blob.parse(data)
    text = decode_text(data)
    if booted := in_report.tree_source(text):
        return compile_booted(path, booted)
    if "\0" in text:
        raise ValueError("it is neither device-tree source nor a blob")
    return preprocess(path, data, include)


def is_excerpt(listing: Listing) -> bool:
    return HEADER not in listing.text or bool(HEADER_AND_NODE.match(listing.text))


def load_base(path: Path, include: Sequence[Path]) -> Node:
    with naming(path):
        tree = read(path, include)
        if isinstance(tree, Listing):
            if HEADER not in tree.text:
                tree.text = f"{HEADER}; {tree.text}"
            tree = compile_listing(tree, "--symbols")
        if overlay.is_overlay(tree):
            raise ValueError("it is an overlay, but the base must be a whole tree")
        return tree


def is_cut_out(tree: Node) -> bool:
    """Decompiled nodes that were put into an empty root, so that they compile."""
    return not tree.props and any(
        node.cell(name) and not node.follow(name) for node in tree.walk() for name in node.props
        if name in ("remote-endpoint", "backlight", "panel") or name.endswith("-supply")
    )


def add(file: Union[Node, Listing], base: Optional[Node], wanted: overlay.Wanted,
        keep_labels: bool) -> Node:
    """KEEP_LABELS lets the next file refer to this one's labels."""
    is_plugin = isinstance(file, Listing) and "/plugin/;" in file.text
    options = ["--symbols"] if keep_labels else []
    tree = compile_listing(file, *options) if isinstance(file, Listing) else file
    if is_plugin or overlay.is_overlay(tree):
        return overlay.apply(tree, base, wanted, keep_labels)
    if base:
        raise ValueError("it is a whole tree, so it takes no base; an overlay has /plugin/;")
    tree.partial = is_cut_out(tree)
    return tree


def load(path: Path, include: Sequence[Path] = (), base: Optional[Path] = None,
         wanted: overlay.Wanted = (), later: Sequence[Path] = ()) -> Node:
    """Raises ValueError, with the file's name and the cause.

    WANTED tells the kinds of node for which an overlay's dormant fragment is switched on.
    The LATER files are applied after PATH, in their order.
    """
    for folder in include:
        if not folder.is_dir():
            raise ValueError(f"the include path has '{folder}', which is not a folder")
    tree = load_base(base, include) if base else None

    paths, files = [path, *later], []
    for each in paths:
        with naming(each):
            files.append(read(each, include))

    if excerpts := [file for file in files if isinstance(file, Listing) and is_excerpt(file)]:
        with naming(*paths):
            if len(excerpts) < len(files):
                raise ValueError("only some of these have /dts-v1/; start each overlay with"
                                 " /dts-v1/; /plugin/; and name a whole tree with --base")
            tree = compile_excerpt(Listing.joined(excerpts), tree)
            overlay.merge_fragments(tree, tree, wanted)
            return tree

    for each, file in zip(paths, files):
        with naming(each):
            tree = add(file, tree, wanted, keep_labels=file is not files[-1])
    assert tree
    return tree

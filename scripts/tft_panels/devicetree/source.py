# SPDX-License-Identifier: GPL-2.0-only
"""Loads a user's device tree: source or blob; a whole tree, an overlay, or a few nodes."""

import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Optional, Sequence, Union

from ..text_files import decode_text
from . import blob, includes
from .places import Listing
from .tree import UNKNOWN_PARENT as UNKNOWN_PARENT
from .tree import Node

CPP = ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp"]
INCLUDE = re.compile(r'^[ \t]*(?:#[ \t]*include|/include/)[ \t]*["<]([^">\n]+)[">]', re.MULTILINE)
NOT_FOUND = re.compile(r"fatal error: (.*): No such file")


def run(command: Sequence[Union[str, Path]], data: bytes = b"") -> bytes:
    result = subprocess.run(command, input=data, capture_output=True,
                            env={**os.environ, "LC_ALL": "C"})
    if result.returncode:
        raise ValueError("it does not compile:\n" + result.stderr.decode(errors="replace").strip())
    return result.stdout


def clean_copy(path: Path, include: Sequence[Path], scratch: Path,
               copies: dict[Path, Path]) -> Path:
    """Copies a file, and the user's files that it includes, as plain UTF-8."""
    def redirect(match: "re.Match[str]") -> str:
        for folder in (path.parent, *include):
            if (folder / match[1]).is_file():
                return f'#include "{clean_copy(folder / match[1], include, scratch, copies)}"'
        return f'#include "{match[1]}"'

    real = path.resolve()
    if real not in copies:
        copies[real] = scratch / f"{len(copies)}.dtsi"
        text = re.sub(r"\r+\n?", "\n", decode_text(path.read_bytes()))
        # Text copied from a web page is often indented with these.
        text = text.replace("\u00a0", " ")
        shown = re.sub(r'["\\\n]', "?", str(path))
        copies[real].write_text(f'#line 1 "{shown}"\n{INCLUDE.sub(redirect, text)}\n',
                                encoding="utf-8", errors="replace")
    return copies[real]


def preprocess(path: Path, include: Sequence[Path]) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        copy = clean_copy(path, include, Path(scratch), {})
        folders = includes.first_folders()
        tried = []
        while True:
            try:
                text = run([*CPP, *(f"-I{folder}" for folder in folders), copy])
                return text.decode(errors="replace")
            except ValueError as error:
                missing = NOT_FOUND.search(str(error))
                if not missing:
                    raise
                tried.append(folders)
                folders = includes.folders_for(missing[1], folders)
                if not folders or folders in tried:
                    raise ValueError(f"{error}\nName the folder that has {missing[1]} with -I, or"
                                     " its kernel with --kernel-src. For make, these are"
                                     " DT_INCLUDE= and KERNEL_SRC=.") from None


def compile_text(text: str, folder: Path, *options: str) -> bytes:
    return run(["dtc", "-q", "-I", "dts", "-i", folder.resolve(), *options, "-"], text.encode())


def link_labels(overlay: Node, tree: Node) -> None:
    """Makes a node in TREE for each label that the overlay expects of its base."""
    fixups = overlay.children.get("__fixups__", Node())
    first = 1 + max(node.cell("phandle") for node in overlay.walk())
    for phandle, label in enumerate(fixups.props, first):
        stand_in = tree.at(f"&{label}")
        stand_in.put("phandle", phandle)
        for place in fixups.strings(label):
            path, name, offset = place.rsplit(":", 2)
            props, at = overlay.at(path).props, int(offset)
            old = props.get(name, b"")
            props[name] = old[:at] + stand_in.props["phandle"] + old[at + 4:]


def apply_overlay(overlay: Node, is_excerpt: bool) -> Node:
    """Returns what is known of the tree once the overlay is in it."""
    tree = Node(partial=True)
    link_labels(overlay, tree)
    for name, part in overlay.children.items():
        if "__overlay__" in part.children:
            tree.props["target"] = part.props.get("target", b"")
            target = tree.follow("target") or tree.at(part.string("target-path", name))
            del tree.props["target"]
            target.merge(part.children["__overlay__"])
        elif name.startswith("__") or "__dormant__" in part.children:
            continue
        elif is_excerpt:
            tree.at(name).merge(part)
        elif any("compatible" in node.props for node in part.walk()):
            raise ValueError(f"/{name} is outside any fragment, so the overlay would not add it;"
                             " write &{/} { ... }; instead of / { ... };")
    return tree


def load(path: Path, include: Sequence[Path] = (), base: Optional[Path] = None) -> Node:
    """Raises ValueError, with the file's name and the cause."""
    for folder in include:
        if not folder.is_dir():
            raise ValueError(f"the include path has '{folder}', which is not a folder")
    try:
        data, is_excerpt = path.read_bytes(), False
        if not data.startswith(blob.MAGIC):
            if "\0" in decode_text(data):
                raise ValueError("it is neither device-tree source nor a blob")
            listing = Listing(preprocess(path, include))
            text = listing.text
            is_excerpt = "/dts-v1/" not in text
            if is_excerpt:
                if not re.match(r"\s*(\w+:\s*)?[&/]", text):
                    text = f"&{UNKNOWN_PARENT} {{ {text} }};"
                text = f"/dts-v1/; /plugin/; {text}"
            try:
                tree = blob.parse(compile_text(text, path.parent))
            except ValueError as error:
                raise ValueError(listing.translate(str(error))) from None
            listing.annotate(tree, compile_text(text, path.parent, "-O", "dts", "-T").decode())
        else:
            tree = blob.parse(data)
        tree.partial = is_excerpt
        if "__fixups__" in tree.children or any(n.name == "__overlay__" for n in tree.walk()):
            return apply_overlay(tree, is_excerpt)
        return tree
    except OSError as error:
        raise ValueError(f"{error.filename}: {error.strerror}") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None

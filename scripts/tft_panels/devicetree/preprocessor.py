# SPDX-License-Identifier: GPL-2.0-only
"""Expands the includes and macros in a user's source, however its files were saved."""

import os
import re
import tempfile
from pathlib import Path
from typing import Sequence

from ..text_files import decode_text
from . import bounds, includes, tools
from .places import Listing

CPP = ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp", "-Wfatal-errors",
       "-w", "-ftrack-macro-expansion=0", "-fno-diagnostics-show-caret",
       f"-fmax-include-depth={bounds.MOST_INCLUDE_DEPTH}"]
INCLUDE = re.compile(r'^[ \t]*(?:#[ \t]*include|/include/)[ \t]*["<]([^">\n]+)[">]', re.MULTILINE)
NOT_FOUND = re.compile(r"fatal error: (.*): No such file")


class CleanCopies:
    """Copies of a file, and of the user's files that it includes, as plain UTF-8."""

    def __init__(self, include: Sequence[Path], scratch: Path) -> None:
        self.include, self.scratch = include, scratch
        self.copies: dict[str, Path] = {}
        self.size = 0

    def add(self, path: Path, data: bytes, depth: int = 1) -> Path:
        def redirect(match: "re.Match[str]") -> str:
            for found in (folder / match[1] for folder in (path.parent, *self.include)):
                if os.path.isfile(found):
                    other = self.copies.get(os.path.realpath(found))
                    return f'#include "{other or self.add(found, bounds.read(found), depth + 1)}"'
            return f'#include "{match[1]}"'

        self.size += len(data)
        if self.size > bounds.MOST_BYTES:
            raise ValueError(bounds.TOO_LARGE_EXPANDED)
        if depth > bounds.MOST_INCLUDE_DEPTH:
            raise ValueError(bounds.INCLUDES_TOO_DEEP)

        copy = self.copies[os.path.realpath(path)] = self.scratch / f"{len(self.copies)}.dtsi"
        text = re.sub(r"\r+\n?", "\n", decode_text(data))
        # Text copied from a web page is often indented with these.
        text = text.replace("\u00a0", " ")
        shown = re.sub(r'["\\\n\r]', "?", str(path))
        copy.write_text(f'#line 1 "{shown}"\n{INCLUDE.sub(redirect, text)}\n',
                        encoding="utf-8", errors="replace")
        return copy


def board_file(listing: Listing, folders: Sequence[Path]) -> str:
    """The name of the last file from these folders, which is one that the user's file includes."""
    starts = tuple(f"{folder}/" for folder in folders)
    files = (place.rpartition(":")[0] for place in reversed(listing.places))
    return next((Path(file).name for file in files if file.startswith(starts)), "")


def preprocess(path: Path, data: bytes, include: Sequence[Path]) -> Listing:
    with tempfile.TemporaryDirectory() as scratch:
        copy = CleanCopies(include, Path(scratch)).add(path, data)
        folders = includes.first_folders()
        tried: list[list[Path]] = []
        while True:
            try:
                text = tools.run([*CPP, *(f"-I{folder}" for folder in folders), copy])
                listing = Listing.from_cpp(text.decode(errors="replace"))
                listing.from_mainline = board_file(listing, folders) if tried else ""
                return listing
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

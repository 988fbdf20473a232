# SPDX-License-Identifier: GPL-2.0-only
"""Traces nodes, properties and dtc's errors back to the user's files and lines.

dtc gets the text without cpp's line markers, so that its output holds only line numbers.
"""

import re
from dataclasses import dataclass, field

from .tree import Node

LINE_MARKER = re.compile(r'# (\d+) "(.*)"[ \d]*')
POSITION = re.compile(r"<stdin>:(\d+)(?:\.\d+)?(?:-[\d.]+)?:?")
# How a line of dtc's annotated output starts: labels, a name, and what follows it
ANNOTATED = re.compile(r"\s*(?:\w+: )*([^\s;]+)( \{|;| =)")


@dataclass
class Listing:
    """Source text, and the "file:line" that each of its lines comes from."""

    text: str = ""
    places: list[str] = field(default_factory=list)
    # The included file that was taken from mainline's source, as the user named no kernel
    from_mainline: str = ""

    @classmethod
    def joined(cls, parts: list["Listing"]) -> "Listing":
        parts = [part for part in parts if part.text]
        return cls("\n".join(part.text for part in parts),
                   [place for part in parts for place in part.places],
                   max((part.from_mainline for part in parts), default=""))

    @classmethod
    def from_cpp(cls, expanded: str) -> "Listing":
        lines, places = [], []
        file, number = "", 1
        for line in expanded.split("\n"):
            if marker := LINE_MARKER.fullmatch(line):
                file, number = marker[2], int(marker[1])
                continue
            if line.strip():
                lines.append(line)
                places.append(f"{file}:{number}")
            number += 1
        return cls("\n".join(lines), places)

    def place(self, line: int) -> str:
        return self.places[min(line, len(self.places)) - 1] if self.places else ""

    def translate(self, message: str) -> str:
        return POSITION.sub(lambda match: f"{self.place(int(match[1]))}:", message)

    def line_of(self, message: str) -> str:
        """The text of the first line that dtc's message names."""
        match = POSITION.search(message)
        return "".join(self.text.split("\n")[int(match[1]) - 1:][:1]) if match else ""

    def annotate(self, root: Node, annotated: str) -> None:
        """ANNOTATED is the output of dtc -O dts -T. Of several definitions, the last counts."""
        open_nodes: list[Node] = []
        for line in annotated.split("\n"):
            match = ANNOTATED.match(line)
            if not match or match[1] == "/dts-v1/":
                continue
            name = match[1]
            if name == "}":
                del open_nodes[-1:]
                continue
            if match[2] == " {":
                open_nodes.append(open_nodes[-1].children.get(name, Node()) if open_nodes else root)
                name = ""
            numbers = POSITION.findall(line.rpartition("/*")[2])
            if numbers and open_nodes:
                open_nodes[-1].places[name] = self.place(int(numbers[-1]))

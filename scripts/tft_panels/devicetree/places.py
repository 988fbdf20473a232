# SPDX-License-Identifier: GPL-2.0-only
"""Traces nodes, properties and dtc's errors back to the user's files and lines.

dtc can read cpp's line markers, but it miscounts after some. So it gets the text without them.
"""

import re

from .tree import Node

LINE_MARKER = re.compile(r'# (\d+) "(.*)"[ \d]*')
POSITION = re.compile(r"<stdin>:(\d+)(?:\.\d+)?(?:-[\d.]+)?:?")
# A line of dtc's annotated output: labels, a name, what follows it, and the places
ANNOTATED = re.compile(r"\s*(?:\w+: )*([^\s;]+)( \{|;| =)")


class Listing:
    """cpp's output, and the origin of each of its lines."""

    def __init__(self, expanded: str) -> None:
        lines: list[str] = []
        self.origins: list[tuple[str, int]] = []
        file, number = "", 1
        for line in expanded.split("\n"):
            if marker := LINE_MARKER.fullmatch(line):
                file, number = marker[2], int(marker[1])
                continue
            if line.strip():
                lines.append(line)
                self.origins.append((file, number))
            number += 1
        self.text = "\n".join(lines)

    def place(self, line: int) -> str:
        if not self.origins:
            return ""
        file, number = self.origins[min(line, len(self.origins)) - 1]
        return f"{file}:{number}"

    def translate(self, message: str) -> str:
        return POSITION.sub(lambda match: f"{self.place(int(match[1]))}:", message)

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

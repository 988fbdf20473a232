# SPDX-License-Identifier: GPL-2.0-only
"""Reads the settings for each client from the manual's page on the Raspberry Pi."""

import re
from collections import defaultdict

from docutils import nodes
from docutils.core import publish_doctree

from tft_panels.project import TOP

# Sphinx's own roles are errors to docutils.
PAGE = publish_doctree((TOP / "Documentation/raspberrypi.rst").read_text(),
                       settings_overrides={"report_level": 5})
# Where a setting goes if the manual names no file
COMMANDS = "commands"


def literals(node):
    return [" ".join(literal.astext().split()) for literal in node.findall(nodes.literal)]


def table(heading):
    """The rows of the table whose first column has that heading"""
    (found,) = [group for group in PAGE.findall(nodes.tgroup)
                if group.next_node(nodes.entry).astext() == heading]
    return found.next_node(nodes.tbody).children


CELLS = {(client.astext(), purpose.astext()): cell for client, purpose, cell in table("Client")}
# For each rotate: Wayland's transform, xrandr's word, and the parameters for touch
TURNS = {int(row[0].astext()): ["".join(literals(cell)) for cell in row[2:]]
         for row in table("rotate")}
(ALLOW_BLANKING,) = [text for text in literals(PAGE) if text.startswith("export SDL_")]


def lines_of(client, purpose):
    """Yields each line with its file, which is the last one that the cell has named."""
    cell, place = CELLS.get((client, purpose), nodes.entry()), COMMANDS
    for text in literals(cell):
        if re.fullmatch(r"~?/\S+|config\.txt", text):
            place = text
        else:
            yield place, text
    if other := re.match(r"As for (\w+)", cell.astext()):
        yield from ((place, text) for _, text in lines_of(other[1], purpose))


def settings(client, purposes, rotate, idle):
    """The lines for each file, with the values for that rotate and that many idle seconds"""
    values = {**dict(zip(TURNS[180], TURNS[rotate])), "600": str(idle)}
    found = defaultdict(list)
    for purpose in purposes:
        for place, text in lines_of(client, purpose):
            found[place].append(re.sub("|".join(values), lambda old: values[old[0]], text))
    return found

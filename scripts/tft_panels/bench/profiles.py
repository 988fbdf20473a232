# SPDX-License-Identifier: GPL-2.0-only
"""Asks what a controller profile does, and puts a demo's board on one.

kunit/suites/controllers.c has the format of a board's exceptions.
"""

import re
import shlex
from dataclasses import dataclass, field
from os.path import commonprefix
from pathlib import Path
from typing import Optional, Sequence

from ..check.mode import LVDS_FORMATS, PI_DPI, mode_of
from ..check.panels import Panel, find_panels
from ..check.timing import likeliest_input
from ..devicetree import blob
from ..devicetree.tree import Node
from ..project import KUNIT
from . import uml


@dataclass
class Profile:
    name: str
    needs: str = ""
    unavoidable: list[str] = field(default_factory=list)


def profile_names() -> list[str]:
    table = (KUNIT / "bench/soc.c").read_text().partition("bench_socs[] = {")[2]
    return re.findall(r'^\t\{ "(.*?)"', table, re.MULTILINE)


def ask(questions: Sequence[str], folder: Path) -> list[dict[str, str]]:
    """Boots the bench once, and returns each answer. kunit/bench/query.c has the format."""
    file = "/sys/kernel/debug/tft-bench/profile"
    script = "modprobe tft-bench\n" + "".join(
        f"echo {shlex.quote(question)} >{file}\nread -r answer <{file}\necho \"$answer\"\n"
        for question in questions
    )
    board = uml.write_empty_board(folder / "empty.dtb")
    answers = uml.run_script(script, board, folder).splitlines()
    return [dict(re.findall(r"(\w+)=(\S+)", answer)) for answer in answers]


def find_exception(tree: Node, soc: str) -> Node:
    """Returns an empty node if there is none."""
    exceptions = tree.at("on-socs").children.values()
    named = [node for node in exceptions if soc in node.strings("socs")]
    return [*named, *(node for node in exceptions if "socs" not in node.props), Node()][0]


def signal(panel: Panel) -> str:
    """Two panels with a longer common start in this ask more nearly the same of a controller."""
    video_input = panel.node.string(panel.chip.straps.get("property", "")) or likeliest_input(panel)
    return f"{panel.compatible[-1]} {mode_of(panel).has_sync_codes} {video_input}"


def nearest_example(panel: Panel, examples: list[Node]) -> Optional[Node]:
    def likeness(tree: Node) -> int:
        return len(commonprefix([signal(panel), signal(find_panels(tree)[0])]))

    return max(examples, key=likeness) if examples else None


def apply(soc: str, path: Path, example: Optional[Node] = None) -> Profile:
    """Edits the board's blob at PATH, and adds what the panel's node needs on this SoC.

    A user's node stays as it is. The tree of an EXAMPLE then tells what the SoC does to it.
    """
    tree = blob.parse(path.read_bytes())
    exception = find_exception(example or tree, soc)
    if "cannot" in exception.props:
        raise ValueError(f"{soc} cannot carry this panel; see Documentation/controllers.rst")

    board = tree.at("board")
    board.put("tft-bench,soc", soc)
    if not example:
        panel = next(node for node in board.walk() if node.name.partition("@")[0] == "panel")
        panel.merge(exception.at("panel-node"))
    display, changes = board.at("display"), exception.at("display-node")
    # A user's node may have been wired for a Pi's transmitter, which this profile replaces.
    if PI_DPI in display.strings("compatible") and PI_DPI not in changes.strings("compatible"):
        display.put("compatible", "tft-bench,display")
        display.put("tft-bench,wired-format", LVDS_FORMATS["jeida-18"])
    display.merge(changes)
    path.write_bytes(blob.flatten(tree))
    return Profile(soc, exception.string("needs"), exception.strings("breaks"))

# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels doctor: prints each panel's chain, and names the first broken link."""

from pathlib import Path
from typing import Iterator, Optional

from ..devicetree.tree import Node
from ..text_files import refuse_to_replace
from . import booted_tree, chain, link_node, machine, raspberrypi, remedies
from .board import Board
from .finding import FAULT, UNSEEN, Finding

# A title, and the findings under it
Section = tuple[str, list[Finding]]


def examine(tree: Optional[Node], config: Optional[Path]) -> Iterator[Section]:
    boot = raspberrypi.findings(tree, config)
    if boot:
        yield "Raspberry Pi", boot
    # The booted tree comes from config.txt, so that file is the first link of every chain.
    if any(finding.severity == FAULT for finding in boot):
        return

    panels = link_node.panels_to_follow(tree) if tree else []
    if not panels:
        yield "No panel", chain.until_broken(link_node.no_panel(tree))
    if not tree:
        return

    board = Board()
    for panel in panels:
        yield f"Panel {panel.path}, {panel.string('compatible')}", chain.follow(board, panel)
    # The others are the last link of their panel's chain.
    for node in link_node.touchscreens_to_follow(tree):
        if node.follow("panel") not in panels:
            yield (f"Touchscreen {node.path}, {node.string('compatible')}",
                   list(chain.touch_link(board, node)))


def verdict(findings: list[Finding]) -> str:
    broken = dict.fromkeys(finding.link for finding in findings if finding.severity == FAULT)
    if broken:
        return f"First broken link: {', '.join(broken)}"
    if any(finding.severity == UNSEEN for finding in findings):
        return "No fault found in what doctor could see"
    return "No fault found"


def lines(sections: list[Section]) -> Iterator[str]:
    for title, findings in sections:
        yield title
        for finding in findings:
            severity = finding.severity.upper() if finding.severity == FAULT else finding.severity
            yield f"  {severity:8}{finding.link:11} {finding.message}"
            if finding.remedy:
                yield f"  {'':8}{'remedy:':11} {remedies.with_boards_tools(finding.remedy)}"
    yield verdict([finding for _, findings in sections for finding in findings])


def plain(line: str) -> str:
    """Names in a tree or a file may hold anything, and the terminal may take ASCII only."""
    return "".join(each if " " <= each <= "~" else ascii(each)[1:-1] for each in line)


def diagnose(report: Optional[Path], config: Optional[Path]) -> int:
    tree = booted_tree.read()
    sections = list(examine(tree, config))
    text = "".join(f"{plain(line)}\n" for line in lines(sections))
    print(text, end="")
    if report:
        # Its imports take seconds on a small board.
        from .report import write
        write(report, text, tree, config)
    return int(any(finding.severity == FAULT for _, findings in sections for finding in findings))


def run(report: Optional[Path], config: Optional[Path], snapshot: Optional[Path]) -> int:
    board = machine.choose(snapshot)
    if report and snapshot:
        refuse_to_replace(snapshot, report)
    with machine.examining(board):
        return diagnose(report, config)

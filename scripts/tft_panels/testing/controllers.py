# SPDX-License-Identifier: GPL-2.0-only
"""Makes the manual's table of display controllers from the log of the "controllers" suite."""

import re
import textwrap
from pathlib import Path
from typing import Optional

from ..bench.profiles import profile_names
from ..project import TOP

PAGE = TOP / "Documentation/controllers.rst"
BEGIN = ".. The test results begin here. make test checks them, and writes a new copy.\n"
END = ".. The test results end here.\n"

RESULT = re.compile(r"^pairing: (.*)\|(.*)\|(.*)\|(.*)\|(.*)$", re.MULTILINE)


def rst_table(head: list[str], body: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(head, *body)]
    rule = ["=" * width for width in widths]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n"
                   for row in [rule, head, rule, *body, rule])


def results_text(log: str) -> str:
    cells: dict[str, dict[str, str]] = {}
    notes: dict[str, int] = {}
    for soc, panel, verdict, needs, rules in RESULT.findall(log):
        texts = [f"The node needs {needs}."] if needs else []
        texts += [f"The controller breaks the rule ``{rule}``." for rule in rules.split()]
        marks = sorted(notes.setdefault(text, len(notes) + 1) for text in texts)
        cell = f"{verdict} ({','.join(map(str, marks))})" if marks else verdict
        cells.setdefault(panel, {})[soc] = cell

    body = [[soc, *(column.get(soc, "n/a") for column in cells.values())]
            for soc in profile_names()]
    footnotes = [textwrap.fill(f"{number}. {text}", 96, subsequent_indent="   ")
                 for text, number in notes.items()]
    table = rst_table(["Profile", *cells], body)
    return f"\n{table}\n" + "".join(f"{note}\n" for note in footnotes) + "\n"


def check_page(log: str, fresh: Path) -> Optional[str]:
    """If the page differs from these results, writes a right one to FRESH and says so."""
    page = PAGE.read_text()
    right = page[:page.index(BEGIN)] + BEGIN + results_text(log) + page[page.index(END):]
    if page == right:
        return None
    fresh.write_text(right)
    return f"{PAGE.relative_to(TOP)} is out of date; replace it with {fresh}"

# SPDX-License-Identifier: GPL-2.0-only
"""Makes the manual's table of display controllers from the log of the "controllers" suite."""

import re
import textwrap
from pathlib import Path
from typing import Optional

from ..bench.profiles import profile_names
from ..project import KUNIT, TOP

PAGE = TOP / "Documentation/controllers.rst"
BEGIN = ".. The test results begin here. make test checks them, and writes a new copy.\n"
END = ".. The test results end here.\n"

RESULT = re.compile(r"^pairing: (.*)\|(.*)\|(.*)\|(.*)\|(.*)$", re.MULTILINE)

# The system suite runs the real driver of each output that has a PROFILE-OUTPUT.dtsi here.
REAL_DRIVERS = KUNIT / "system/socs"

# The footnotes, by the suite's keys. These hold for a whole row, and go on its name.
ROW_NOTES = {
    "never-suspends": "The controller has no suspend hook, so the panel stays powered in suspend.",
    "shutdown-skips-panel": "The controller leaves the panel powered at shutdown.",
}
CELL_NOTES = {
    "needs": "The node needs {}.",
    "breaks": "The controller breaks the rule ``{}``.",
    "keeps-its-crtc": "The controller refuses to switch its output off. Suspend fails, and at"
                      " shutdown the panel stays powered.",
    "assumes": "Assumes that {}.",
    "pads-words": "The SPI controller has no 9-bit words. Assumes that the chip drops the seven"
                  " bits that pad each to 16.",
    "other-edge": "The controller drives data on the {} clock edge, and the chip cannot be set to"
                  " match. Assumes that it takes data that change on the edge on which it samples."
                  " That edge is known from shipping products, and not from the datasheet's text.",
    "edge-evidence": "Field evidence: {} works with this panel on that clock edge.",
    "edge-property": "With ``{}`` in its node, the controller uses the panel's clock edge.",
    "has-transmitter": "Assumes an external LVDS transmitter with ``powerdown-gpios``.",
}


def rst_table(head: list[str], body: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(head, *body)]
    rule = ["=" * width for width in widths]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n"
                   for row in [rule, head, rule, *body, rule])


def results_text(log: str, real_drivers: Path = REAL_DRIVERS) -> str:
    verdicts: dict[tuple[str, str], str] = {}
    # By profile and panel. A row's own notes have no panel.
    notes: dict[tuple[str, str], list[str]] = {}
    for soc, output, panel, key, text in RESULT.findall(log):
        if key == "verdict":
            basis = "run" if (real_drivers / f"{soc}-{output}.dtsi").exists() else "read"
            verdicts[soc, panel] = f"{basis}: {text}"
        elif key in ROW_NOTES:
            notes.setdefault((soc, ""), []).append(ROW_NOTES[key])
        else:
            notes.setdefault((soc, panel), []).append(CELL_NOTES[key].format(text))

    numbers: dict[str, int] = {}

    def cell(soc: str, panel: str) -> str:
        text = verdicts.get((soc, panel), "n/a") if panel else soc
        marks = {numbers.setdefault(note, len(numbers) + 1) for note in notes.get((soc, panel), [])}
        return f"{text} ({','.join(map(str, sorted(marks)))})" if marks else text

    panels = list(dict.fromkeys(panel for _, panel in verdicts))
    body = [[cell(soc, panel) for panel in ["", *panels]] for soc in profile_names()]
    footnotes = [textwrap.fill(f"{number}. {text}", 96, subsequent_indent=" " * len(f"{number}. "),
                               break_on_hyphens=False) for text, number in numbers.items()]
    table = rst_table(["Profile", *panels], body)
    return f"\n{table}\n" + "".join(f"{note}\n" for note in footnotes) + "\n"


def check_page(log: str, fresh: Path) -> Optional[str]:
    """If the page differs from these results, writes a right one to FRESH and says so."""
    page = PAGE.read_text()
    right = page[:page.index(BEGIN)] + BEGIN + results_text(log) + page[page.index(END):]
    if page == right:
        return None
    fresh.write_text(right)
    return f"{PAGE.relative_to(TOP)} is out of date; replace it with {fresh}"

# SPDX-License-Identifier: GPL-2.0-only
"""The frame of doctor's report, and how to find the booted tree in one that has been mailed."""

import re
from typing import Optional

TITLE = "Report from tft-panels doctor"
TREE = "Booted device tree"
END = "End of the report"


def heading(title: str) -> str:
    return f"==== {title} ===="


def find(title: str, text: str, start: int = 0) -> Optional["re.Match[str]"]:
    return re.compile(rf"^[> \t]*{heading(title)}", re.MULTILINE).search(text, start)


def tree_source(text: str) -> Optional[str]:
    """None if the text is no report. Blank lines stand for what comes before the tree."""
    # Text copied from a web page often has no-break spaces.
    text = re.sub(r"\r+\n?", "\n", text).replace("\u00a0", " ")
    start = find(TREE, text)
    if not start and not find(TITLE, text):
        return None
    end = start and find(END, text, start.end())
    if not start or not end:
        raise ValueError(f"the report is cut short, as it lacks the line '{heading(END)}';"
                         " ask for the whole file, as an attachment")

    # A reply quotes each line.
    source = re.sub(r"(?m)^[> \t]+", "", text[start.end():end.start()])
    if "/dts-v1/;" not in source:
        raise ValueError(f"the report has no device tree: {' '.join(source.split())[:200]}")
    return "\n" * text.count("\n", 0, start.end()) + source

# SPDX-License-Identifier: GPL-2.0-only
"""Every device-tree example in the manual passes the check, as pasted into a file.

An example without a panel's node is pasted into, or beside, the last node before it on its page.
"""

import re
import textwrap

import pytest

from tft_panels.check.command import check
from tft_panels.check.panels import load_parts
from tft_panels.project import BINDINGS, TOP

PAGES = [TOP / "README.md", *sorted((TOP / "Documentation").rglob("*.rst"))]
BLOCK = {
    ".rst": re.compile(r"^( *)\S*.*(?:::|code-block::.*)\n\n((?:\1 +.*\n|\n)+)", re.MULTILINE),
    ".md": re.compile(r"^( *)```.*\n((?:.*\n)*?)\1```", re.MULTILINE),
}
# A line that opens a node or sets a property
SOURCE = re.compile(r'^\s*((\w+: )?[&/\w@,{}-]+ \{$|[\w,#-]+( = [<"\[/].*)?;)', re.MULTILINE)
PANEL = re.compile(r'compatible = "(auo|ilitek|pimoroni|dlink),(?!.*-touch")')

# For a page that has shown no node yet
ANY_NODE = """panel@0 {
    compatible = "auo,a035vl01";
    reg = <0>;
    port { endpoint { remote-endpoint = <&out>; }; };
};"""


def paste(part, node):
    """A later definition of a node overrides its properties."""
    if re.match(r"\s*(&|/ |\w+: )", part):
        return f"{node}\n{part}"
    name = re.search(r"(\S+) \{\s*" + PANEL.pattern, node)[1]
    return f"{node}\n{name} {{\n{part}\n}};"


def examples():
    for page in PAGES:
        text, node = page.read_text(), ANY_NODE
        for block in BLOCK[page.suffix].finditer(text):
            part = textwrap.dedent(block[2])
            if SOURCE.search(part):
                node = part if PANEL.search(part) else node
                line = text.count("\n", 0, block.start(2)) + 1
                yield f"{page.stem}_{line}", part if part is node else paste(part, node)


EXAMPLES = dict(examples())


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder, parts = tmp_path_factory.mktemp("manual"), []
    for name, text in EXAMPLES.items():
        (folder / name).write_text(text)
        parts += [(name, part) for part in load_parts(folder / name, [], None)]
    findings = {name: [] for name in EXAMPLES}
    for (name, _), of_part in zip(parts, check([part for _, part in parts])):
        findings[name] += of_part
    return findings


def test_no_example_is_missed():
    pasted = "\n".join(EXAMPLES.values())
    for page in PAGES:
        for line in re.findall(r'^ +([\w,-]+ = [<"/].*;)', page.read_text(), re.MULTILINE):
            assert line in pasted, page
    assert len(EXAMPLES) >= len(BINDINGS)


@pytest.mark.parametrize("name", EXAMPLES)
def test_passes(name, found):
    assert [str(finding) for finding in found[name] if finding.level == "error"] == []

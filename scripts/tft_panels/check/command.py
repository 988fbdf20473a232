# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels check: reports on the panels and touchscreens in a device tree."""

import tempfile
from collections import Counter
from pathlib import Path
from typing import Optional, Sequence

from ..devicetree.pin_claims import PinMap
from .checks import check_part
from .off_time import note_off_time
from .panels import Finding, Part, load_parts
from .schema import check_schema


def allow_for_macros(part: Part, findings: list[Finding]) -> list[Finding]:
    """What was found in a made-up value says nothing."""
    doubted = [(finding.node, finding.name) for finding in findings
               if finding.name in finding.node.undefined]
    if timing := part.timing:
        doubted += [(timing, name) for name in timing.undefined]
    return [finding for finding in findings if (finding.node, finding.name) not in doubted] + [
        Finding("warning", node, name, f"is not checked, as {node.undefined[name]} is not defined;"
                " add the #include for it") for node, name in dict.fromkeys(doubted)
    ]


def check(parts: Sequence[Part]) -> list[list[Finding]]:
    with tempfile.TemporaryDirectory() as folder:
        schema_findings = check_schema(parts, Path(folder))

    pins = {tree: PinMap(tree) for tree in {part.node.root for part in parts}}
    results = []
    for part, from_schema in zip(parts, schema_findings):
        findings = check_part(part, pins[part.node.root])
        # Where both find fault with a property, our message is the clearer one.
        for finding in from_schema:
            if not any(other.level in ("error", finding.level) and other.node is finding.node
                       and other.name == finding.name for other in findings):
                findings.append(finding)
        results.append(allow_for_macros(part, findings))
    return results


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def run(files: list[Path], include: list[Path], base: Optional[Path]) -> int:
    parts = load_parts(files[0], include, base, files[1:])
    results = check(parts)

    for part, findings in zip(parts, results):
        print(f"{part.noun.capitalize()} {part.node.path}, {part.compatible[0]}")
        print("".join(f"  {finding}\n" for finding in findings + note_off_time(part)), end="")

    nouns = Counter(part.noun for part in reversed(parts))
    levels = [finding.level for findings in results for finding in findings]
    print(", ".join([*(counted(count, noun) for noun, count in nouns.items()),
                     *(counted(levels.count(level), level) for level in ("error", "warning"))]))
    return 1 if "error" in levels else 0

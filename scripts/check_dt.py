#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Reports on the panel nodes in the file that DT in the environment names."""

import os
import sys
import tempfile
from pathlib import Path

import dt_source
from dt_panels import Finding, Panel, check_compatible, find_panels
from dt_schema import check_schema
from dt_timing import check_timing
from dt_wiring import check_wiring


def check(panels: list[Panel]) -> list[list[Finding]]:
    with tempfile.TemporaryDirectory() as folder:
        schema_findings = check_schema(panels, Path(folder))

    results = []
    for panel, from_schema in zip(panels, schema_findings):
        findings = check_compatible(panel) + check_timing(panel) + check_wiring(panel)
        for finding in from_schema:
            if not any(other.level == "error" and other.node is finding.node
                       and other.name == finding.name for other in findings):
                findings.append(finding)
        results.append(findings)
    return results


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def main() -> int:
    name = os.environ.get("DT")
    if not name:
        sys.exit("error: name a .dts, .dtso, .dtb or .dtbo, as in: make check-dt DT=board.dts")
    path = Path(name).expanduser()
    if not path.exists():
        sys.exit(f"error: DT is {name!r}, which does not exist")

    try:
        panels = find_panels(dt_source.load(path))
        results = check(panels)
    except ValueError as error:
        sys.exit(f"error: {error}")

    for panel, findings in zip(panels, results):
        print(f"Panel {panel.node.path}, {panel.compatible[0]}")
        print("".join(f"  {finding}\n" for finding in findings), end="")

    levels = [finding.level for findings in results for finding in findings]
    print(", ".join([counted(len(panels), "panel"), counted(levels.count("error"), "error"),
                     counted(levels.count("warning"), "warning")]))
    return 1 if "error" in levels else 0


if __name__ == "__main__":
    sys.exit(main())

# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels check: reports on the panel nodes in a device tree."""

import tempfile
from pathlib import Path
from typing import Optional

from .backlight import check_backlight
from .bus import check_bus
from .controller import check_controller
from .fallbacks import check_fallbacks
from .graph import check_graph
from .panels import Finding, Panel, check_compatible, load_panels
from .pinctrl import check_pinctrl
from .schema import check_advised, check_conflicts, check_schema, check_steps
from .shapes import check_shapes
from .timing import check_timing
from .transmitter import check_transmitter
from .unused import check_unused
from .wiring import check_wiring


def allow_for_macros(panel: Panel, findings: list[Finding]) -> list[Finding]:
    """What was found in a made-up value says nothing."""
    doubted = [(finding.node, finding.name) for finding in findings
               if finding.name in finding.node.undefined]
    if timing := panel.timing:
        doubted += [(timing, name) for name in timing.undefined]
    return [finding for finding in findings if (finding.node, finding.name) not in doubted] + [
        Finding("warning", node, name, f"is not checked, as {node.undefined[name]} is not defined;"
                " add the #include for it") for node, name in dict.fromkeys(doubted)
    ]


def check(panels: list[Panel]) -> list[list[Finding]]:
    with tempfile.TemporaryDirectory() as folder:
        schema_findings = check_schema(panels, Path(folder))

    results = []
    for panel, from_schema in zip(panels, schema_findings):
        findings = check_compatible(panel) + check_timing(panel) + check_wiring(panel)
        findings += check_steps(panel) + check_conflicts(panel) + check_advised(panel)
        findings += check_bus(panel) + check_backlight(panel) + check_graph(panel)
        findings += check_transmitter(panel) + check_controller(panel) + check_pinctrl(panel)
        findings += [*check_fallbacks(panel), *check_shapes(panel), *check_unused(panel)]
        # Where both find an error in a property, our message is the clearer one.
        for finding in from_schema:
            if not any(other.level == "error" and other.node is finding.node
                       and other.name == finding.name for other in findings):
                findings.append(finding)
        results.append(allow_for_macros(panel, findings))
    return results


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def run(file: Path, include: list[Path], base: Optional[Path]) -> int:
    panels = load_panels(file, include, base)
    results = check(panels)

    for panel, findings in zip(panels, results):
        print(f"Panel {panel.node.path}, {panel.compatible[0]}")
        print("".join(f"  {finding}\n" for finding in findings), end="")

    levels = [finding.level for findings in results for finding in findings]
    print(", ".join([counted(len(panels), "panel"), counted(levels.count("error"), "error"),
                     counted(levels.count("warning"), "warning")]))
    return 1 if "error" in levels else 0

# SPDX-License-Identifier: GPL-2.0-only
"""Checks a node's panel-timing or display-timings against the datasheet."""

from typing import Iterator

from ..devicetree.tree import Node
from . import limits
from .panels import Finding, Panel, missing, typical

PARTS = [
    "clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
    "vactive", "vfront-porch", "vsync-len", "vback-porch",
]
SUMS = [limits.H_SUM, limits.V_SUM, limits.H_TOTAL, limits.V_TOTAL]
DERIVED = [limits.H_TOTAL, limits.V_TOTAL, limits.LINE_RATE, limits.FRAME_RATE]
RATES = ["clock-frequency", limits.LINE_RATE, limits.FRAME_RATE]
POLARITIES = ["hsync-active", "vsync-active", "de-active"]
SCANS = ["interlaced", "doublescan", "doubleclk"]

# The drivers treat a clock that is out of range by more than this factor as a typo.
CLOCK_TOLERANCE = 4


def span(low: int, high: int) -> str:
    return str(low) if low == high else f"{low} to {high}"


def measure(timing: Node) -> dict[str, int]:
    """Of a triplet, the typical value counts."""
    values = {name: typical(timing, name) for name in PARTS}
    values.update({name: sum(values[part] for part in name.split(" + ")) for name in SUMS})
    values.update({name: min(timing.cell(name), 1) for name in POLARITIES if timing.cells(name)})

    line_hz = values["clock-frequency"] // max(values[limits.H_TOTAL], 1)
    lines = max(values[limits.V_TOTAL], 1)
    return {**values, limits.LINE_RATE: line_hz, limits.FRAME_RATE: (line_hz + lines // 2) // lines}


def required_ranges(video: limits.Video) -> dict[str, limits.Range]:
    """Every panel's limits, and this one's."""
    common = {limits.H_TOTAL: (0, limits.MOST), limits.V_TOTAL: (0, limits.MOST)}
    if video.clock:
        low, high = video.clock
        common["clock-frequency"] = (low // CLOCK_TOLERANCE, high * CLOCK_TOLERANCE)
    return {**common, **video.required}


def judge(timing: Node, video: limits.Video) -> Iterator[Finding]:
    values = measure(timing)
    faults = {
        name: f"is {values[name]}, must be " + " or ".join(map(str, allowed))
        for name, allowed in video.allowed.items()
        if name in values and values[name] not in allowed
    }
    faults.update({
        name: f"is {values[name]}, must be {span(low, high)}"
        for name, (low, high) in required_ranges(video).items()
        if not low <= values[name] <= high
    })
    faults.update({name: "is set, must be absent" for name in SCANS if name in timing.props})
    for name, text in faults.items():
        yield Finding("error", timing, name, text)

    explained = bool(faults)
    for name, (low, high) in video.advised.items():
        if name in RATES and values["clock-frequency"] == video.proven_clock:
            continue
        # Totals and rates follow from the rest, so one cause gets one finding.
        if name in faults or explained and name in DERIVED or low <= values[name] <= high:
            continue
        explained = True
        yield Finding("warning", timing, name,
                      f"is {values[name]}, outside the datasheet's {span(low, high)}")


def is_readable(timing: Node) -> bool:
    return all(len(timing.cells(name)) in (1, 3) for name in PARTS) and not timing.undefined


def malformed(panel: Panel, timing: Node) -> Iterator[Finding]:
    text = "must be given, as one cell or as <min typical max>"
    for name in PARTS:
        if name not in timing.props:
            yield from missing(panel, timing, name, text)
        elif len(timing.cells(name)) not in (1, 3):
            yield Finding("error", timing, name, text)


def findings_by_input(panel: Panel) -> dict[str, list[Finding]]:
    timing = panel.timing
    videos = panel.chip.videos(panel.properties)
    if not timing:
        return {name: [] for name in videos}

    if is_readable(timing):
        return {name: list(judge(timing, video)) for name, video in videos.items()}
    return {name: list(malformed(panel, timing)) for name in videos}


def likeliest_input(panel: Panel) -> str:
    """The input that suits the bus format and the timing best, if straps choose it. Else ""."""
    found = findings_by_input(panel)

    def misfit(name: str) -> tuple[bool, int, int]:
        low, high = panel.chip.straps["inputs"][name].get("bus-format", (1, 0))
        errors = sum(finding.level == "error" for finding in found[name])
        return not low <= panel.node.cell("bus-format") <= high, errors, len(found[name])

    return "" if "" in found else min(found, key=misfit)


def check_modes(panel: Panel) -> Iterator[Finding]:
    modes = panel.node.children.get("display-timings")
    if not modes or "panel-timing" in panel.node.children or modes.extensible:
        return
    if not modes.children:
        yield Finding("warning", panel.node, "display-timings", "is empty; add a mode or remove it")
    elif "native-mode" in modes.props and modes.follow("native-mode") is not panel.timing:
        yield Finding("warning", modes, "native-mode",
                      "refers to none of the modes, so the first is used; point it at one of "
                      + ", ".join(modes.children))
    # of_get_display_timings() fails if it cannot read every mode.
    for mode in modes.children.values():
        yield from malformed(panel, mode) if mode is not panel.timing else ()


def check_timing(panel: Panel) -> list[Finding]:
    name = likeliest_input(panel)
    findings = findings_by_input(panel)[name]
    for finding in findings if name else ():
        finding.text += (f" (if the straps choose {name};"
                         f" {panel.chip.straps['property']} would tell)")
    findings += check_modes(panel)
    # Only a panel-timing fails probe.
    for finding in findings if "panel-timing" not in panel.node.children else ():
        if finding.level == "error":
            finding.level = "warning"
            finding.text += "; until then, the driver uses its default mode"
    return findings

# SPDX-License-Identifier: GPL-2.0-only
"""Holds a node's panel-timing against the datasheet."""

from typing import Iterator

import panel_limits as limits
from dt_panels import Finding, Panel
from fdt import Node

PARTS = [
    "clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
    "vactive", "vfront-porch", "vsync-len", "vback-porch",
]
SUMS = [limits.H_SUM, limits.V_SUM, limits.H_TOTAL, limits.V_TOTAL]
POLARITIES = ["hsync-active", "vsync-active", "de-active"]
SCANS = ["interlaced", "doublescan", "doubleclk"]

# The drivers take a clock this far off for a slip of the unit.
CLOCK_TOLERANCE = 4


def span(low: int, high: int) -> str:
    return str(low) if low == high else f"{low} to {high}"


def measure(timing: Node) -> dict[str, int]:
    """Of a triplet, the typical value counts."""
    values = {name: timing.cells(name)[len(timing.cells(name)) // 2] for name in PARTS}
    values.update({name: sum(values[part] for part in name.split(" + ")) for name in SUMS})
    values.update({name: min(timing.cell(name), 1) for name in POLARITIES if timing.cells(name)})

    line_hz = values["clock-frequency"] // max(values[limits.H_TOTAL], 1)
    lines = max(values[limits.V_TOTAL], 1)
    return {**values, limits.LINE_RATE: line_hz, limits.FRAME_RATE: (line_hz + lines // 2) // lines}


def judge(timing: Node, video: limits.Video) -> Iterator[Finding]:
    values = measure(timing)
    required = {
        "hactive": (video.width, video.width),
        "clock-frequency": (video.clock[0] // CLOCK_TOLERANCE, video.clock[1] * CLOCK_TOLERANCE),
        limits.H_TOTAL: (0, limits.MOST),
        limits.V_TOTAL: (0, limits.MOST),
        **video.required,
    }
    faults = {
        name: f"is {values[name]}, must be {span(low, high)}"
        for name, (low, high) in required.items()
        if name in values and not low <= values[name] <= high
    }
    if values["vactive"] not in video.heights:
        faults["vactive"] = f"is {values['vactive']}, must be " + " or ".join(
            map(str, video.heights))
    faults.update({name: "is set, must be absent" for name in SCANS if name in timing.props})
    for name, text in faults.items():
        yield Finding("error", timing, name, text)

    explained = bool(faults)
    for name, (low, high) in video.advised.items():
        # Totals and rates follow from the rest, so one cause gets one finding.
        if name in faults or explained and name not in PARTS or low <= values[name] <= high:
            continue
        explained = True
        yield Finding("warning", timing, name,
                      f"is {values[name]}, outside the datasheet's {span(low, high)}")


def findings_by_input(panel: Panel) -> dict[str, list[Finding]]:
    timing = panel.node.children.get("panel-timing")
    videos = panel.chip.videos(panel.node)
    if not timing:
        return {name: [] for name in videos}

    malformed = [
        Finding("error", timing, name, "must be given, as one cell or as <min typical max>")
        for name in PARTS if len(timing.cells(name)) not in (1, 3)
    ]
    return {name: malformed or list(judge(timing, video)) for name, video in videos.items()}


def likeliest_input(panel: Panel) -> str:
    """Where the straps choose: the input that the timing and the bus format suit best."""
    found = findings_by_input(panel)
    # Such a code is one of an RGB bus with three clocks a pixel, or of a YUV bus.
    code = panel.node.cell("bus-format")
    kind = "serial" if code in (0x101b, 0x101c, 0x101d) else "bt" if code >> 12 == 2 else ""
    return min(found, key=lambda name: (
        not name.startswith(kind), sum(f.level == "error" for f in found[name]), len(found[name])
    ))


def check_timing(panel: Panel) -> list[Finding]:
    found = findings_by_input(panel)
    name = likeliest_input(panel)
    for finding in found[name] if len(found) > 1 else ():
        finding.text += f" (if the straps choose {name}; ilitek,input would tell)"
    return found[name]

# SPDX-License-Identifier: GPL-2.0-only
"""Works out the mode and the bus format that a panel's driver will ask its controller for."""

from dataclasses import dataclass, field
from typing import Optional

from ..devicetree import graph
from ..devicetree.tree import Node, is_compatible
from . import limits, pi_clock
from .panels import Panel, Part
from .timing import PARTS, findings_by_input, is_readable, likeliest_input, measure

# Media bus formats, by the value of data-mapping
LVDS_FORMATS = {"jeida-18": 0x1010, "vesa-24": 0x1011, "jeida-24": 0x1012}
RGB888_1X24 = 0x100a
PI_DPI = "brcm,bcm2835-dpi"


@dataclass
class Mode:
    # By the names of a timing's properties, and their sums. It is empty if they are unknown.
    values: dict[str, int]
    # The node that gives them, or None if they are the driver's defaults
    timing: Optional[Node]
    # 0 if it is unknown
    bus_format: int
    # For an 8-bit input, the bus clocks that the controller must send for each of the mode's pixels
    clocks_per_pixel: int = 1
    has_sync_codes: bool = False
    # The chip's straps choose the input, and this is only the likeliest.
    is_guess: bool = False
    # Those that the chip minds, by the names of a timing's properties
    polarities: dict[str, int] = field(default_factory=dict)


def is_lvds(part: Part) -> bool:
    return "data-mapping" in part.chip.binding["properties"]


def may_be_on_pi_dpi(node: Node) -> bool:
    """b156xw02_is_on_pi_dpi(). Without the base tree, only the output's label tells."""
    link = graph.input_of(node)
    if link and is_compatible(link.device, "lvds-encoder"):
        link = graph.input_of(link.device)
    if not link:
        return node.root.partial
    if node.root.partial and "compatible" not in link.device.props:
        return "dpi" in link.device.path
    return is_compatible(link.device, PI_DPI)


def takes_bus_format(part: Part) -> bool:
    """The driver would honour a valid one, where the panel is linked."""
    return not is_lvds(part) or may_be_on_pi_dpi(part.node)


def uses_bus_format(part: Part) -> bool:
    return part.uses("bus-format") and takes_bus_format(part)


def mode_of(panel: Panel) -> Mode:
    node, properties = panel.node, panel.properties
    timing, strapped = panel.timing, likeliest_input(panel)
    is_refused = any(found.level == "error" for found in findings_by_input(panel)[strapped])
    # The drivers fail on such a panel-timing, and pass over such display-timings.
    if is_refused and "panel-timing" not in node.children:
        timing, is_refused = None, False
        properties.pop("panel-timing", None)
        # Nor do those tell which input the straps choose.
        if strapped and "bus-format" not in node.props:
            strapped = next(iter(panel.chip.straps["inputs"]))
    if strapped:
        properties[panel.chip.straps["property"]] = strapped

    default: limits.Schema = {}
    polarities: dict[str, int] = {}
    for entry in panel.chip.limits.get("defaults", []):
        if limits.holds(entry, properties):
            default.update(entry)
            polarities.update(entry.get("polarities", {}))

    values: dict[str, int] = {}
    if timing and not is_refused and is_readable(timing):
        values = measure(timing)
    elif not timing and "mode" in default and not node.external:
        stand_in = Node()
        for name, value in zip(PARTS, default["mode"]):
            stand_in.put(name, value)
        # a035vl01_parse_video()
        proven = panel.chip.video(properties).proven_clock
        if proven and pi_clock.is_early_pi(node.root):
            stand_in.put("clock-frequency", proven)
        values = measure(stand_in)

    if is_lvds(panel) and not uses_bus_format(panel):
        bus_format = LVDS_FORMATS.get(node.string("data-mapping", "jeida-18"), 0)
    else:
        bus_format = node.cell("bus-format", default.get("bus-format", RGB888_1X24))
    if node.external and not {"bus-format", "data-mapping"} & set(node.props):
        bus_format = 0
    polarities = {name: min(timing.cell(name, usual), 1) if timing else usual
                  for name, usual in polarities.items() if values}
    return Mode(values, timing, bus_format, default.get("clocks-per-pixel", 1),
                default.get("sync-codes", False), bool(strapped) or node.external, polarities)

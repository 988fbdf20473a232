# SPDX-License-Identifier: GPL-2.0-only
"""Checks a touchscreen's link to its panel, and the ranges of its axes."""

from typing import Iterator, Optional

from ..devicetree.tree import Node, first_disabled
from .panels import Finding, Touchscreen, recognise, recognise_touchscreen
from .wiring import signed

ALWAYS_DARK = "so the driver takes it as always dark, and is slower to see a first touch"
# A size this near to the glass's own may be a calibration.
SIZE_TOLERANCE = 0.1


def is_own_panel(touch: Touchscreen, node: Optional[Node]) -> bool:
    return bool(node and touch.chip.limits["own-panel"] in node.strings("compatible"))


def unguarded_panel(touch: Touchscreen) -> Optional[Node]:
    """A panel with this chip on it that no touchscreen names."""
    nodes = list(touch.node.root.walk())
    named = [node.follow("panel") for node in nodes
             if recognise_touchscreen(node) and not first_disabled(node)]
    return next((node for node in nodes if is_own_panel(touch, node)
                 and node not in named and not first_disabled(node)), None)


def link_fault(touch: Touchscreen) -> str:
    node, panel = touch.node, touch.node.follow("panel")
    if "panel" not in node.props:
        # The base tree may have it.
        if node.extensible and node.external:
            return ""
        found = "is missing"
    elif not panel:
        return ""
    elif is_own_panel(touch, panel) and not first_disabled(panel):
        return ""
    elif panel.external and "compatible" not in panel.props:
        return ""
    else:
        found = f"is {panel.path}"

    if unguarded := unguarded_panel(touch):
        return (f"{found}, so a finger spoils the SPI words of {unguarded.path}, whose clock shares"
                " a pin with this chip's interrupt; give that panel's label, as in panel = <&lcd>")
    if not panel:
        return ""
    if first_disabled(panel):
        return f"{found}, which is disabled, {ALWAYS_DARK}; enable it, or remove this property"
    if not recognise(panel):
        return f"{found}, which is not a panel of these drivers, {ALWAYS_DARK}; remove it"
    return ""


def check_link(touch: Touchscreen) -> Iterator[Finding]:
    node = touch.node
    if first_disabled(node):
        return
    may_be_in_base = node.root.partial and node.cell("panel") and len(node.cells("panel")) == 1
    if "panel" in node.props and not node.follow("panel") and not may_be_in_base:
        yield Finding("error", node, "panel", "refers to no node; give a label, as in <&lcd>")
    elif text := link_fault(touch):
        yield Finding("warning", node, "panel", text)


def check_axis(touch: Touchscreen, axis: str) -> Iterator[Finding]:
    """touchscreen_parse_properties() takes any values, and the driver does not scale."""
    node = touch.node
    size_name, min_name, fuzz_name = (f"touchscreen-{name}-{axis}"
                                      for name in ("size", "min", "fuzz"))
    schema = touch.chip.properties[size_name]
    if size_name not in node.props and node.extensible and node.external:
        return
    size, lowest = node.cell(size_name, schema["default"]), signed(node.cell(min_name))
    fuzz, span = node.cell(fuzz_name), size - lowest

    if not schema["minimum"] <= size <= schema["maximum"]:
        yield Finding("error", node, size_name,
                      f"is {signed(size)}, must be {schema['minimum']} to {schema['maximum']}")
    elif span < schema["minimum"]:
        yield Finding("error", node, min_name,
                      f"is {lowest}, must be below the highest coordinate, {size - 1}")
    elif (is_own_panel(touch, node.follow("panel"))
          and abs(size - schema["default"]) > schema["default"] * SIZE_TOLERANCE):
        yield Finding("warning", node, size_name,
                      f"is {size}, but the chip on this panel reports {schema['default']} points"
                      " before any swap, and the driver does not scale them; remove both sizes")
    # input_defuzz_abs_event() damps each move of less than twice the fuzz.
    elif 2 * fuzz >= span:
        yield Finding("warning", node, fuzz_name,
                      f"is {signed(fuzz)}, which damps every move on an axis of {span} points;"
                      " give a few points")


def check_touch(touch: Touchscreen) -> list[Finding]:
    return [*check_link(touch), *check_axis(touch, "x"), *check_axis(touch, "y")]

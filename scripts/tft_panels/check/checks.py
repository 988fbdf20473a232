# SPDX-License-Identifier: GPL-2.0-only
"""Runs those checks of a node that need no dt-schema. doctor uses them too."""

from typing import Optional

from ..devicetree.pin_claims import PinMap
from .backlight import check_backlight
from .bus import check_bus, check_spi_lines
from .controller import check_controller
from .fallbacks import check_fallbacks
from .graph import check_graph
from .panels import Finding, Panel, Part, Touchscreen, check_compatible
from .pins import check_pins
from .providers import check_providers, dependencies_of
from .relations import check_relations
from .schema import check_advised, check_conflicts, check_steps
from .shapes import check_shapes
from .timing import check_timing
from .touch import check_touch
from .transmitter import check_transmitter
from .unused import check_unused
from .wiring import check_wiring


def check_part(part: Part, pins: Optional[PinMap] = None) -> list[Finding]:
    """PINS is the map of the part's tree, if the caller has made it already."""
    needs = dependencies_of(part)
    findings = [*check_compatible(part), *check_providers(part, needs),
                *check_pins(part, needs, pins or PinMap(part.node.root))]
    if isinstance(part, Panel):
        findings += check_timing(part) + check_wiring(part)
        findings += check_steps(part) + check_conflicts(part) + check_advised(part)
        findings += check_relations(part)
        findings += check_bus(part) + check_backlight(part) + check_graph(part)
        findings += check_transmitter(part) + check_controller(part)
    elif isinstance(part, Touchscreen):
        findings += check_bus(part) + check_touch(part)

    lines = {finding.name: finding for finding in check_spi_lines(part)}
    unused = [finding for finding in check_unused(part) if finding.name not in lines]
    return [*findings, *check_fallbacks(part), *check_shapes(part), *lines.values(), *unused]

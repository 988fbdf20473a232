# SPDX-License-Identifier: GPL-2.0-only
"""Runs those checks of a node that need no dt-schema. doctor uses them too."""

from .backlight import check_backlight
from .bus import check_bus
from .controller import check_controller
from .fallbacks import check_fallbacks
from .graph import check_graph
from .panels import Finding, Panel, Part, Touchscreen, check_compatible
from .pinctrl import check_pinctrl
from .relations import check_relations
from .schema import check_advised, check_conflicts, check_steps
from .shapes import check_shapes
from .timing import check_timing
from .touch import check_touch
from .transmitter import check_transmitter
from .unused import check_unused
from .wiring import check_wiring


def check_part(part: Part) -> list[Finding]:
    findings = check_compatible(part)
    if isinstance(part, Panel):
        findings += check_timing(part) + check_wiring(part)
        findings += check_steps(part) + check_conflicts(part) + check_advised(part)
        findings += check_relations(part)
        findings += check_bus(part) + check_backlight(part) + check_graph(part)
        findings += check_transmitter(part) + check_controller(part)
    elif isinstance(part, Touchscreen):
        findings += check_bus(part) + check_touch(part)
    return [*findings, *check_pinctrl(part), *check_fallbacks(part), *check_shapes(part),
            *check_unused(part)]

# SPDX-License-Identifier: GPL-2.0-only
"""Checks the PLL from which an i.MX8M Plus or i.MX93 divides its pixel clock and its LVDS clock.

fsl_ldb_atomic_enable() only warns if the second does not come out as 7 times the first.
"""

from typing import Iterator, Optional

from ..devicetree import graph
from ..devicetree.tree import Node, first_disabled
from .controller_facts import Facts
from .mode import Mode
from .panels import Finding, Panel

BITS_PER_PIXEL_CLOCK = 7
RATES = "assigned-clock-rates"


def clock_ids(node: Node, name: str, provider: Node) -> list[Optional[int]]:
    """For each clock in the list, its number if it is PROVIDER's."""
    cells, at = node.cells(name), 0
    found: list[Optional[int]] = []
    while at < len(cells):
        owner = node.by_phandle(cells[at])
        found.append(cells[at + 1] if owner is provider and at + 1 < len(cells) else None)
        at += 1 + (owner.cell("#clock-cells") if owner else 0)
    return found


def rate_setter(ldb: Node, provider: Node, pll: list[int]) -> Optional[tuple[Node, int]]:
    """The node that sets the PLL last, and the index of the rate. The LCDIF waits for the LDB."""
    lcdif = graph.input_of(ldb)
    for node in (lcdif.device if lcdif else ldb, ldb, *ldb.root.walk()):
        if RATES in node.props and not first_disabled(node):
            pairs = zip(clock_ids(node, "assigned-clocks", provider), node.cells(RATES))
            if found := [at for at, (clock, rate) in enumerate(pairs) if clock in pll and rate]:
                return node, found[-1]
    return None


def suits(rate: int, pixel_hz: int, facts: Facts) -> bool:
    link_hz = BITS_PER_PIXEL_CLOCK * pixel_hz
    table: list[int] = facts.get("pll-rates", [])
    if not table:
        # The pixel clock retunes a PLL that it cannot divide exactly, to suit itself alone.
        return not rate % link_hz
    # The PLL rounds down to its table, and each divider to the nearest rate.
    made = max((each for each in table if each <= rate), default=min(table))
    return round(made / pixel_hz) == BITS_PER_PIXEL_CLOCK * max(round(made / link_hz), 1)


def check_ldb_clock(panel: Panel, mode: Mode, ldb: Node, facts: Facts) -> Iterator[Finding]:
    provider = ldb.follow("clocks")
    # A mode counts whole kHz.
    pixel_hz = mode.values.get("clock-frequency", 0) // 1000 * 1000
    if "pll" not in facts or not provider or not pixel_hz or ldb.extensible:
        return
    # The rate of any other parent is not in the tree.
    if not set(clock_ids(ldb, "assigned-clock-parents", provider)) & set(facts["pll"]):
        return

    link_hz = BITS_PER_PIXEL_CLOCK * pixel_hz
    rates: list[int] = facts.get("pll-rates", [link_hz])
    best = min(rates, key=lambda rate: abs(rate - link_hz))
    need = f"{ldb.path} needs {BITS_PER_PIXEL_CLOCK} times the pixel clock of {pixel_hz}"
    setter = rate_setter(ldb, provider, facts["pll"])
    if not setter:
        yield Finding("warning", ldb, RATES, f"does not set the video PLL, nor does another node,"
                      f" but {need}; assign the PLL {best}")
        return

    node, index = setter
    rate = node.cells(RATES)[index]
    if suits(rate, pixel_hz, facts):
        return
    # A panel's ROM may have another clock than the default mode.
    low, high = panel.chip.video(panel.properties).clock or (0, 0)
    may_suit = not mode.timing and "ddc-i2c-bus" in panel.node.props and any(
        low <= rate / divider / BITS_PER_PIXEL_CLOCK <= high for divider in (1, 2)
    )
    yield Finding("warning" if may_suit else "error", node, RATES,
                  f"sets the video PLL to {rate}, but {need} from it; make rate {index + 1} in the"
                  f" list {best}")

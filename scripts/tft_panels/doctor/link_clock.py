# SPDX-License-Identifier: GPL-2.0-only
"""The link "clock": the pixel clock that the controller makes is near the mode's."""

import math
import re
from fnmatch import fnmatchcase
from typing import Iterator, NamedTuple, Optional

from . import remedies, sysfs
from .devices import Device
from .finding import FAULT, OK, UNSEEN, WARNING, Finding


class Source(NamedTuple):
    # A glob for the clock's name in debugfs
    names: str
    # The controller divides it by the nearest whole number, and debugfs does not show that.
    is_divided: bool = False
    # The controller takes the next source if this one would be further from the mode.
    most_error: float = math.inf


# By the controller's driver. No general rule finds the pixel clock, as many controllers divide
# the clock that their node names.
SOURCES = {
    # A Versatile Express has no pl111_div.
    "drm-clcd-pl111": [Source("pl111_div"), Source("clcdclk")],
    "drm-rp1-dpi": [Source("clk_dpi")],
    "imx-ldb": [Source("ldb_di?")],
    # ipu_di_config_clock()
    "imx-parallel-display": [Source("ipu?", is_divided=True, most_error=0.01),
                             Source("ipu?_di?", is_divided=True)],
    "mxsfb": [Source("lcdif*_pix")],
    "sun4i-tcon": [Source("tcon*-clock")],
    "vc4_dpi": [Source("dpi")],
}
# How far the clock may be from the mode's. Both figures are assumed.
CLOCK_WARNING, CLOCK_FAULT = 0.05, 0.3


def running_rates(names: str) -> list[int]:
    return [sysfs.number(clock / "clk_rate") or 0 for clock in sysfs.entries(sysfs.DEBUGFS / "clk")
            if fnmatchcase(clock.name, names) and sysfs.number(clock / "clk_enable_count")]


def made_from(sources: list[Source], wanted: int) -> Optional[float]:
    """Another output may run a clock of the same kind, so this takes the nearest."""
    for source in sources:
        rates = [rate / max(round(rate / wanted), 1) if source.is_divided else rate
                 for rate in running_rates(source.names)]
        nearest = min(rates, key=lambda rate: abs(rate - wanted), default=None)
        if nearest is not None and abs(nearest / wanted - 1) <= source.most_error:
            return nearest
    return None


def clock_link(pipeline: list[Device], state: Optional[dict[str, str]]) -> Iterator[Finding]:
    """The nearest device comes first in the pipeline. An LVDS encoder passes its clock on."""
    driver = next((each.driver for each in pipeline if each.driver != "lvds-codec"), "")
    sources = SOURCES.get(driver, [])
    if sources and (obstacle := remedies.debugfs_obstacle()):
        yield Finding("clock", UNSEEN, "its rate is in debugfs", obstacle)
        return
    shown = re.search(r"\b([1-9]\d{0,19}) Hz", (state or {}).get("mode", ""))
    if sources and not shown:
        yield Finding("clock", UNSEEN, "the driver does not show what the pixel clock should be")
        return

    wanted = int(shown[1]) if shown else 0
    made = made_from(sources, wanted)
    if made is None:
        yield Finding("clock", UNSEEN, "doctor does not know this controller's pixel clock")
        return

    text, error = f"the pixel clock is {made / 1e6:.4g} MHz", abs(made / wanted - 1)
    if error <= CLOCK_WARNING:
        yield Finding("clock", OK, text)
    else:
        yield Finding("clock", FAULT if error > CLOCK_FAULT else WARNING,
                      f"{text}, but the mode asks for {wanted / 1e6:.4g} MHz",
                      "give the controller a parent clock that divides to the mode's rate")

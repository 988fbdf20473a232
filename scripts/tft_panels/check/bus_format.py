# SPDX-License-Identifier: GPL-2.0-only
"""Checks that a panel's controller sends the bus format that the panel is wired for."""

from typing import Iterator

from ..devicetree.graph import Link
from ..devicetree.tree import Node, is_compatible
from .controller_facts import Facts, Output
from .limits import LVDS_FALLBACK
from .mode import PI_DPI, Mode, is_lvds, takes_bus_format, uses_bus_format
from .panels import Finding, Panel

# imx_pd_probe()
INTERFACE_FORMATS = {"rgb24": 0x100a, "rgb565": 0x1017, "bgr666": 0x1009, "lvds666": 0x1015}
# atmel_hlcdc_of_bus_fmt(), and OMAP's dpi_init_port()
WIDTH_FORMATS = {12: 0x1016, 16: 0x1017, 18: 0x1009, 24: 0x100a}
TRANSMITTERS_FORMAT = "the format on the transmitter's inputs, such as 0x100a for 24 lines"
ADD_ENCODER = "describe the transmitter as an lvds-encoder node"


def is_lvds_output(panel: Panel, link: Link, facts: Facts) -> bool:
    """It takes its mapping from the panel. A plain encoder has that from its wiring."""
    if facts.get("lvds-with-fallback"):
        return LVDS_FALLBACK in panel.node.strings("compatible")
    return (link.device.string("rockchip,output") == "lvds"
            or bool(facts.get("lvds")) and "asks-for" not in facts)


def check_lvds_output(panel: Panel, link: Link, facts: Facts) -> Iterator[Finding]:
    node, path = panel.node, link.device.path
    only = facts.get("only-mapping")
    # A base tree may give it to a node that an overlay only changes.
    given = node.string("data-mapping", "" if node.external else "jeida-18")
    if only and given in ("jeida-18", "jeida-24") and given != only:
        yield Finding("error", node, "data-mapping",
                      f'must be "{only}", as {path} cannot send "{given}"')


def own_format(link: Link, facts: Facts) -> tuple[Node, str, int]:
    """Where the controller's node may override the panel's format, and the format or 0."""
    name = facts.get("override", "")
    if name in ("bus-width", "data-lines") and link.endpoint:
        return link.endpoint, name, WIDTH_FORMATS.get(link.endpoint.cell(name), 0)
    return link.device, name, INTERFACE_FORMATS.get(link.device.string(name), 0)


def check_override(panel: Panel, mode: Mode, link: Link, facts: Facts,
                   asked: int) -> Iterator[Finding]:
    holder, name, own = own_format(link, facts)
    code, whose = (asked, "encoder") if asked else (mode.bus_format, "panel")
    taken = {"same": [own], "known": facts.get("formats")}.get(facts.get(f"override-{whose}", ""))
    if code and taken and code not in taken:
        if asked:
            cure = "remove it if the transmitter has 24 lines, or else the encoder's node"
        else:
            cure = ADD_ENCODER if is_lvds(panel) else f"give the panel a bus-format of {own:#x}"
        yield Finding("error", holder, name,
                      f"is for {own:#x}, so {link.device.path} refuses the {whose}'s format of"
                      f" {code:#x}; {cure}")
    elif uses_bus_format(panel) and own != mode.bus_format:
        yield Finding("warning", holder, name,
                      f"makes it send {own:#x}, and overrides the panel's bus-format of"
                      f" {mode.bus_format:#x}; remove whichever is wrong")


def lvds_format_finding(panel: Panel, outputs: list[Output], level: str, effect: str) -> Finding:
    """A parallel output gets the panel's LVDS format. Only on a Pi does bus-format replace that."""
    node, nearest, controller = panel.node, outputs[0][0].device, outputs[-1][0].device
    fault = f"{controller.path} gets the panel's LVDS format, and {effect}"
    if is_compatible(controller, PI_DPI) and takes_bus_format(panel):
        return Finding(level, node, "bus-format",
                       f"is absent, so {fault}; give {TRANSMITTERS_FORMAT}")
    if is_compatible(controller, PI_DPI):
        return Finding(level, node, "port",
                       'does not lead to the DPI, directly or through an "lvds-encoder", so'
                       f" {fault}; link it so, and give bus-format {TRANSMITTERS_FORMAT}")
    if nearest is controller:
        return Finding(level, node, "port",
                       f"is linked to a parallel output, so {fault}; {ADD_ENCODER}")
    return Finding(level, nearest, "compatible",
                   f"asks for 24 bits, but {fault}; use a later kernel")


def check_unknown_format(panel: Panel, code: int, outputs: list[Output]) -> Iterator[Finding]:
    link, facts = outputs[-1]
    node, path = panel.node, link.device.path
    holder, override, _ = own_format(link, facts)
    others = facts.get("other-formats", "24-bit")
    level = "error" if others in ("refused", "9-bit") else "warning"

    if not is_lvds(panel) or uses_bus_format(panel):
        formats = ", ".join(f"{code:#x}" for code in facts["formats"])
        effect = ("sends 24 bits instead; wire the top bits of each colour, and give 0x100a"
                  if others == "24-bit" else f"sends only {formats}; wire the panel for one")
        yield Finding(level, node, "bus-format", f"is {code:#x}, but {path} {effect}")
    elif override == "bus-width":
        yield Finding(level, holder, override, f"is absent, so {path} refuses the panel's LVDS"
                      " format; give the number of data lines to the transmitter")
    elif others != "24-bit":
        effect = "refuses it" if others == "refused" else f"falls back to a {others} mode"
        yield lvds_format_finding(panel, outputs, level, effect)


def check_parallel_output(panel: Panel, mode: Mode, outputs: list[Output]) -> Iterator[Finding]:
    link, facts = outputs[-1]
    # The format that it takes from an encoder in place of the panel's, or 0
    asked = outputs[0][1].get("asks-for", 0) if facts.get("asks-bridge") else 0
    holder, override, own = own_format(link, facts)
    code = mode.bus_format
    if own:
        yield from check_override(panel, mode, link, facts, asked)
    elif not code or asked or override and holder.extensible:
        return
    elif code not in facts.get("formats", [code]):
        yield from check_unknown_format(panel, code, outputs)


def check_format(panel: Panel, mode: Mode, outputs: list[Output]) -> Iterator[Finding]:
    if is_lvds(panel) and is_lvds_output(panel, *outputs[0]):
        return check_lvds_output(panel, *outputs[0])
    return check_parallel_output(panel, mode, outputs)

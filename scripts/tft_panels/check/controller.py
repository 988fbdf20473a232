# SPDX-License-Identifier: GPL-2.0-only
"""Checks a panel's mode and bus format against the display controller that the tree links it to."""

from typing import Iterator

from ..devicetree.tree import Node
from . import controller_facts, graph, limits, pi_clock
from .controller_facts import Facts
from .graph import Link
from .mode import Mode, is_lvds, mode_of
from .panels import Finding, Panel
from .timing import span

# An LVDS transmitter, and the controller behind it
LONGEST_CHAIN = 2
# How far the clock that is made may be from the mode's
MOST_CLOCK_ERROR = 0.01
# imx_pd_probe()
INTERFACE_FORMATS = {"rgb24": 0x100a, "rgb565": 0x1017, "bgr666": 0x1009, "lvds666": 0x1015}
# atmel_hlcdc_of_bus_fmt()
WIDTH_FORMATS = {12: 0x1016, 16: 0x1017, 18: 0x1009, 24: 0x100a}


def chain(panel: Panel) -> list[tuple[Link, Facts]]:
    """The outputs that carry the panel's mode, the nearest first, as far as we know them."""
    found: list[tuple[Link, Facts]] = []
    link = graph.source_of(panel.node)
    while link and len(found) < LONGEST_CHAIN:
        facts = controller_facts.find("display", link.device, link.port)
        found += [(link, facts)] if facts else []
        link = graph.input_of(link.device) if facts.get("bridge") else None
    return found


def on_value(panel: Panel, mode: Mode, level: str, name: str, fault: str, cure: str) -> Finding:
    if mode.timing:
        return Finding(level, mode.timing, name,
                       f"is {mode.values[name]}, but {fault}; give {cure}")
    # A panel's ROM may have other porches than the default mode.
    if mode.is_guess or "ddc-i2c-bus" in panel.node.props and name != "hactive":
        level = "warning"
    return Finding(level, panel.node, "panel-timing",
                   f"is absent, and the default {name} is {mode.values[name]}, but {fault};"
                   f" add one with {name} of {cure}")


def ranges_of(device: Node, facts: Facts) -> Iterator[tuple[str, str, limits.Range]]:
    """The level of the finding, the value's name, and its range."""
    for level, key in (("error", "refuses-outside"), ("warning", "spoils-outside")):
        for name, allowed in facts.get(key, {}).items():
            yield level, name, allowed
    # The kernel may have been built without that module's driver.
    module = device.follow("renesas,cmms")
    for name, allowed in facts.get("with-cmm", {}).items() if module and module.enabled else ():
        yield "warning", name, allowed


def check_mode(panel: Panel, mode: Mode, link: Link, facts: Facts) -> Iterator[Finding]:
    if not mode.values:
        return
    path, width = link.device.path, mode.values["hactive"]

    faults = {}
    for level, name, (low, high) in ranges_of(link.device, facts):
        if name not in faults and not low <= mode.values[name] <= high:
            cure = f"{low} or more" if high == limits.MOST else span(low, high)
            faults[name] = on_value(panel, mode, level, name, f"{path} takes only {cure}", cure)
            if name in ("hactive", "vactive"):
                faults[name].text = (f"the panel's {name} is {mode.values[name]}, but {path} takes"
                                     f" at most {high}; it needs another controller")
    yield from faults.values()

    step = facts.get("width-step", 1)
    if width % step and "hactive" not in faults:
        widths = [value for video in panel.chip.videos(panel.properties).values()
                  for value in video.allowed.get("hactive", []) if not value % step]
        nearest = min(widths, key=lambda value: abs(value - width), default=f"a multiple of {step}")
        yield on_value(panel, mode, "error", "hactive",
                       f"{path} takes only multiples of {step}", str(nearest))

    padding = -width % facts.get("pads-width-to", 1)
    if mode.values["hfront-porch"] < padding:
        yield on_value(panel, mode, "error", "hfront-porch",
                       f"{path} takes {padding} from it to pad the width", f"{padding} or more")

    # tve200_display_check()
    sizes = facts.get("sizes")
    if sizes and mode.timing and [width, mode.values["vactive"]] not in sizes:
        yield Finding("error", mode.timing, "vactive",
                      f"makes the size {width}x{mode.values['vactive']}, but {path} takes only "
                      + ", ".join("{}x{}".format(*size) for size in sizes) + "; remove the timing")


def check_pi_clock(panel: Panel, mode: Mode, link: Link) -> Iterator[Finding]:
    if not (mode.values and pi_clock.is_early_pi(link.device.root)
            and "brcm,bcm2835-dpi" in link.device.strings("compatible")):
        return
    wanted = mode.values["clock-frequency"]
    made = pi_clock.nearest_rate(wanted)
    if abs(made - wanted) > wanted * MOST_CLOCK_ERROR:
        yield on_value(panel, mode, "warning", "clock-frequency",
                       f"a Raspberry Pi 0 to 3 makes {made} of it",
                       f"at most {pi_clock.CRYSTAL_HZ} or at least {pi_clock.LOWEST_FROM_PLL_HZ}")


def check_input(panel: Panel, mode: Mode, link: Link, facts: Facts) -> Iterator[Finding]:
    """Whether the controller can send this kind of signal at all."""
    node, path = panel.node, link.device.path
    level = "warning" if mode.is_guess else "error"
    name = panel.chip.straps.get("property", "compatible")

    if facts.get("sync-codes") and not mode.has_sync_codes:
        cure = "choose a BT.656 input" if panel.chip.straps else "this panel has no such input"
        yield Finding(level, node, name, f"{path} sends only BT.656; {cure}")
    elif mode.has_sync_codes and not facts.get("sync-codes"):
        yield Finding(level, node, name,
                      f"is BT.656, whose sync codes {path} cannot send; use a BT.601 or RGB input")
    elif facts.get("lvds") and not is_lvds(panel):
        yield Finding("warning" if link.device.string("fsl,data-mapping") else "error",
                      node, "compatible", f"is a parallel panel's, but {path} sends LVDS; link it"
                      " to a parallel output, or describe the receiver as an lvds-decoder node")
    elif (mode.clocks_per_pixel > 1 and not facts.get("sync-codes")
          and mode.bus_format not in facts.get("multiplies", [])):
        cure = ", and give the timing in bus clocks" if mode.timing else ""
        yield Finding(level, node, panel.chip.limits["bus-clock-property"],
                      f"is absent, but {path} does not send {mode.clocks_per_pixel} clocks for"
                      f" each pixel; add it{cure}")


def own_format(link: Link, facts: Facts) -> tuple[Node, str, int]:
    """Where the controller's node may override the panel's format, and the format or 0."""
    name = facts.get("override", "")
    if name == "bus-width" and link.endpoint:
        return link.endpoint, name, WIDTH_FORMATS.get(link.endpoint.cell(name), 0)
    return link.device, name, INTERFACE_FORMATS.get(link.device.string(name), 0)


def check_format(panel: Panel, mode: Mode, link: Link, facts: Facts,
                 is_direct: bool) -> Iterator[Finding]:
    node, path, code = panel.node, link.device.path, mode.bus_format
    holder, override, own = own_format(link, facts)
    if own and "bus-format" in node.props and own != code and is_direct:
        yield Finding("warning", holder, override,
                      f"makes it send {own:#x}, and overrides the panel's bus-format of {code:#x};"
                      " remove whichever is wrong")
    if own or override and holder.extensible or not code or code in facts.get("formats", [code]):
        return

    others = facts.get("other-formats", "24-bit")
    refuses = others == "refused"
    level = "error" if refuses else "warning"
    if not is_lvds(panel):
        formats = ", ".join(f"{code:#x}" for code in facts["formats"])
        effect = ("sends 24 bits instead; wire the top bits of each colour, and give 0x100a"
                  if others == "24-bit" else f"sends only {formats}; wire the panel for one")
        yield Finding(level, node, "bus-format", f"is {code:#x}, but {path} {effect}")
    elif refuses and override == "bus-width":
        yield Finding("error", holder, override, f"is absent, so {path} refuses the panel's LVDS"
                      " format; give the number of data lines to the transmitter")
    elif others != "24-bit" and is_direct:
        yield Finding(level, node, "compatible",
                      f"is an LVDS panel's, whose format the parallel output {path} cannot send;"
                      " describe the transmitter between them as an lvds-encoder node")


def check_own_node(link: Link, facts: Facts) -> Iterator[Finding]:
    name, endpoint = facts.get("endpoint-needs"), link.endpoint
    if name and endpoint and name not in endpoint.props and not endpoint.extensible:
        yield Finding("error", endpoint, name,
                      "is absent, so the controller's probe fails; give the number of data lines")
    if facts.get("prefers-own-timings") and "display-timings" in link.device.children:
        yield Finding("warning", link.device, "display-timings",
                      "replaces the panel's mode, unchecked; remove it")
    if "unsupported" in facts:
        yield Finding("warning", endpoint or link.device, "remote-endpoint", facts["unsupported"])


def check_controller(panel: Panel) -> list[Finding]:
    outputs = chain(panel)
    if not outputs:
        return []

    mode = mode_of(panel)
    findings = list(check_input(panel, mode, *outputs[0]))
    if findings:
        return findings
    for index, (link, facts) in enumerate(outputs):
        findings += check_mode(panel, mode, link, facts)
        findings += check_pi_clock(panel, mode, link)
        findings += check_format(panel, mode, link, facts, is_direct=not index)
        findings += check_own_node(link, facts)
    return findings

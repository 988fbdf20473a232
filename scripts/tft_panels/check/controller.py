# SPDX-License-Identifier: GPL-2.0-only
"""Checks a panel's mode and bus format against the display controller that the tree links it to."""

from typing import Iterator

from ..devicetree import graph
from ..devicetree.graph import Link
from ..devicetree.tree import Node
from . import controller_facts, limits, pi_clock
from .bus_format import check_format
from .controller_facts import Facts, Output
from .fbdev import check_fbdev
from .kernels import across_kernels
from .ldb_clock import check_ldb_clock
from .mode import PI_DPI, Mode, is_lvds, mode_of
from .panels import Finding, Panel
from .timing import span

# An LVDS transmitter, and the controller behind it
LONGEST_CHAIN = 2
# How far the clock that is made may be from the mode's
MOST_CLOCK_ERROR = 0.01


def chain(panel: Panel) -> list[Output]:
    """The outputs that carry the panel's mode, the nearest first, as far as we know them."""
    found: list[Output] = []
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

    # An LVDS panel goes by DE alone.
    sync = mode.values["hsync-len"]
    if sync % 2 and width > facts.get("even-hsync-above", width) and not is_lvds(panel):
        yield on_value(panel, mode, "warning", "hsync-len",
                       f"{path} sends {sync + 1} at this width, which delays each line by a clock",
                       f"{sync + 1}, and one less in hback-porch")

    # tve200_display_check()
    sizes = facts.get("sizes")
    if sizes and mode.timing and [width, mode.values["vactive"]] not in sizes:
        yield Finding("error", mode.timing, "vactive",
                      f"makes the size {width}x{mode.values['vactive']}, but {path} takes only "
                      + ", ".join("{}x{}".format(*size) for size in sizes) + "; remove the timing")


def check_pi_clock(panel: Panel, mode: Mode, link: Link) -> Iterator[Finding]:
    if not (mode.values and pi_clock.is_early_pi(link.device.root)
            and PI_DPI in link.device.strings("compatible")):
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


def polarity_cure(panel: Panel, mode: Mode, link: Link, name: str, sent: int) -> str:
    give = f"give {name} = <{sent}>" + ("" if mode.timing else " in a panel-timing")
    chip = panel.chip.limits
    if chip.get("sets-polarities"):
        return f"{give}, and the driver sets the chip to match"
    if chip["defaults"][0]["polarities"].get(name) == sent:
        return f"{give}, which suits the chip"
    if name not in controller_facts.find("display", link.device, link.port).get("forces", {}):
        return "use a later kernel"
    return ("the chip cannot be set to match, so invert that signal on the board if the picture"
            f" is unsteady, and in either case {give}")


def check_polarities(panel: Panel, mode: Mode, link: Link, facts: Facts) -> Iterator[Finding]:
    device = link.device
    for name in set(facts.get("inverts", [])) & set(mode.polarities):
        yield Finding("warning", mode.timing or panel.node, name,
                      f"is {mode.polarities[name]} for this panel, but {device.path} sends the"
                      " opposite; have the panel go by DE alone, or use another kernel")

    for name, sent in facts.get("forces", {}).items():
        flag = facts.get("inverted-by", {}).get(name)
        is_set = flag in device.props
        sent ^= is_set
        wanted = mode.polarities.get(name, sent)
        if wanted == sent:
            continue
        if not flag:
            yield Finding("warning", mode.timing or panel.node, name,
                          f"is {wanted} for this panel, but {device.path} always sends {sent}; "
                          + polarity_cure(panel, mode, link, name, sent))
        elif is_set or not device.extensible:
            state, cure = ("set", "remove") if is_set else ("absent", "add")
            yield Finding("warning", device, flag,
                          f"is {state}, so the controller sends {name} {sent}, but the panel's is"
                          f" {wanted}; {cure} it")


def check_delay(panel: Panel, outputs: list[Output]) -> Iterator[Finding]:
    delay = sum(facts.get("delay-ms", 0) for _, facts in outputs)
    most = panel.chip.limits.get("video-within-ms", delay)
    if delay > most:
        yield Finding("warning", outputs[0][0].device, "compatible",
                      f"starts video {delay} ms or more after the panel's supply, outside the"
                      f" datasheet's {most}; no property shortens that")


def check_own_node(link: Link, facts: Facts) -> Iterator[Finding]:
    device, endpoint = link.device, link.endpoint
    name = facts.get("endpoint-needs")
    if name and endpoint and name not in endpoint.props and not endpoint.extensible:
        yield Finding("error", endpoint, name,
                      "is absent, so the controller's probe fails; give the number of data lines")
    if facts.get("prefers-own-timings") and "display-timings" in device.children:
        yield Finding("warning", device, "display-timings",
                      "replaces the panel's mode, unchecked; remove it")
    name = facts.get("colour-wiring")
    if name and device.string(name) not in ("straight", "crossed") and (
        name in device.props or not device.extensible
    ):
        yield Finding("warning", device, name,
                      'is neither "straight" nor "crossed", so red and blue swap at either 16 or 24'
                      ' bits a pixel; give "straight" if LCD_DATA0 is wired to blue, or "crossed"'
                      " if to red")
    if "flaw" in facts:
        yield Finding("warning", endpoint or device, "remote-endpoint", facts["flaw"])


def judge(panel: Panel, mode: Mode, outputs: list[Output]) -> Iterator[Finding]:
    if wrong_kind := list(check_input(panel, mode, *outputs[0])):
        yield from wrong_kind
        return
    for link, facts in outputs:
        yield from check_mode(panel, mode, link, facts)
        yield from check_pi_clock(panel, mode, link)
        yield from check_ldb_clock(panel, mode, link.device, facts)
        yield from check_polarities(panel, mode, link, facts)
        yield from check_own_node(link, facts)
    yield from check_format(panel, mode, outputs)
    yield from check_delay(panel, outputs)


def check_controller(panel: Panel) -> list[Finding]:
    outputs = chain(panel)
    links = [link for link, _ in outputs]
    findings = list(check_fbdev(panel, [link.device for link in links]))
    if outputs:
        mode = mode_of(panel)
        findings += across_kernels([facts for _, facts in outputs],
                                   lambda entries: judge(panel, mode, list(zip(links, entries))))
    return findings

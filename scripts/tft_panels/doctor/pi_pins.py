# SPDX-License-Identifier: GPL-2.0-only
"""Finds what else uses the panel's pins on a Raspberry Pi's header."""

from dataclasses import dataclass, field
from typing import Iterable, Iterator

from ..devicetree.dependencies import Dependencies
from ..devicetree.pin_claims import Claim, Clash, PinMap
from ..devicetree.tree import Node, first_disabled
from . import parts
from .config_txt import Config, Overlay, is_pi5, number
from .finding import FAULT, WARNING, Finding
from .pi_uses import UART, header_pins, uses

LINK = "pins"

# Until they have booted, our overlays are taken to have these. Both have the video, chip select
# on 18, the backlight on 19, and SPI on 26 and 27.
COMMON = {*range(10), *range(12, 28)}
PICTURE_PINS = {"tft-hyperpixel35": COMMON, "tft-a070vw04": COMMON | {10}}
TOUCH_PINS = {"tft-hyperpixel35": {10, 11}}


@dataclass
class Need:
    """The pins of the picture, or of touch."""

    name: str
    severity: str
    pins: set[int] = field(default_factory=set)
    # The paths of the devices that another line may set up on its behalf
    holders: set[str] = field(default_factory=set)
    # Each claim of the booted tree that is in its way, and whether the kernel refuses one of them
    rivals: dict[Claim, bool] = field(default_factory=dict)

    def add(self, node: Node, pins: PinMap, has_our_overlay: bool) -> None:
        """Two devices that it needs may clash too. That is the tree's fault, and not a line's."""
        devices = Dependencies(node, with_video=True).reached
        # Only an edited copy of our overlay needs another line, and then for a bus of the SoC.
        buses = [device for device in Dependencies(node).reached if "reg" in device.props]
        self.holders |= {device.path for device in (buses if has_our_overlay else devices)}
        for device in devices:
            self.pins |= header_pins(claim for claim in pins.by_device.get(device, [])
                                     if not claim.is_hog)
            for ours, other, kind in pins.clashes(device):
                if (not ours.is_hog and kind is not Clash.SHARED and header_pins([ours])
                        and (other.is_hog or other.device not in devices)):
                    is_refused = kind is Clash.REFUSED and other.has_driver
                    self.rivals[other] = self.rivals.get(other) or is_refused

    def is_served_by(self, claim: Claim) -> bool:
        return not claim.is_hog and claim.device.path in self.holders


def needs_of(tree: Node, ours: list[Overlay]) -> list[Need]:
    picture, touch = Need("the panel", FAULT), Need("touch", WARNING)
    pins = PinMap(tree)
    for node in tree.walk():
        for need, modules in ((picture, parts.PANEL_MODULES), (touch, parts.TOUCH_MODULES)):
            if parts.module_of(node, modules) and not first_disabled(node):
                need.add(node, pins, bool(ours))
    if not ours:
        return [picture, touch]

    picture.pins = picture.pins or PICTURE_PINS[ours[-1].name]
    touch.pins = touch.pins or TOUCH_PINS.get(ours[-1].name, set())
    switch = ours[-1].get("touch")
    return [picture] if switch and number(switch.value) == 0 else [picture, touch]


def listed(pins: Iterable[int]) -> str:
    return "GPIO " + ", ".join(map(str, sorted(pins)))


def cure_in_tree(config: Config, pins: set[int]) -> str:
    """Before the Pi 5, the serial port on the header may be on by default."""
    if not pins <= UART or is_pi5(config.tree):
        return ("reboot if config.txt has changed; otherwise remove the overlay"
                f"{' or the HAT' * ('hat' in config.tree.children)} that enables it")
    line = config.setting("enable_uart")
    if line and line.is_certain and number(line.value) == 0:
        return f"reboot if {line.place} is new; otherwise remove the overlay that enables the port"
    if line and number(line.value) == 0:
        return f"put a line [all] before {line.place}, and reboot"
    return f"{config.how_to_add('enable_uart=0')}, and reboot"


def severity(need: Need, rivals: list[Claim], has_our_overlay: bool) -> str:
    """A custom overlay may mux a pin that its board does not connect."""
    return need.severity if has_our_overlay or any(map(need.rivals.get, rivals)) else WARNING


def tree_findings(config: Config, need: Need, explained: set[int],
                  has_our_overlay: bool) -> Iterator[Finding]:
    """No line accounts for a HAT, a serial port that is on by default, or a line now removed."""
    by_node: dict[Node, list[Claim]] = {}
    for claim in need.rivals:
        by_node.setdefault(claim.node, []).append(claim)
    for node, rivals in by_node.items():
        if (pins := header_pins(rivals)).isdisjoint(explained):
            explained |= pins
            yield Finding(LINK, severity(need, rivals, has_our_overlay),
                          f"in the booted tree, {node.path} takes {listed(pins)}, which"
                          f" {need.name} needs", cure_in_tree(config, pins))


def findings(config: Config, ours: list[Overlay]) -> Iterator[Finding]:
    """With a custom overlay, only a clash in the booted tree shows that a line is in its way."""
    needs = needs_of(config.tree, ours)
    explained: set[int] = set()
    for use in uses(config, ours):
        if not ours and any(need.is_served_by(claim) for need in needs for claim in use.claims):
            continue
        for need in needs:
            claims = [claim for claim in use.claims if not need.is_served_by(claim)]
            pins = header_pins(claims) | use.assumed
            made = {(claim.node.path, claim.pin.number) for claim in claims}
            booted = [rival for rival in need.rivals if (rival.node.path, rival.pin.number) in made]
            is_sure = bool(booted) or use.is_sure and use.line.is_certain
            rivals = booted or [rival for rival in need.rivals if rival.pin.number in use.assumed]
            if shared := pins & need.pins if ours else header_pins(rivals):
                explained |= pins if is_sure else set()
                yield Finding(LINK, severity(need, rivals, bool(ours)) if is_sure else WARNING,
                              f"{use.line.place}: {use.user} {'takes' if is_sure else 'may take'}"
                              f" {listed(shared)}, which {need.name} needs",
                              f"{use.remedy}, and reboot")
                break
    for need in needs:
        yield from tree_findings(config, need, explained, bool(ours))

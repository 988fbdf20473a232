# SPDX-License-Identifier: GPL-2.0-only
"""The map of who claims each pin, by a GPIO property, a hog or a default pin group.

A PWM's channels are in it too, as each has one owner like a GPIO line.
"""

from enum import Enum, auto
from typing import Iterator, NamedTuple, Optional

from . import references
from .pin_controllers import Pin, is_strict, line_of, muxed_pins, pin_of, rows
from .references import GPIO_CELLS, PWM_CELLS, Lookup, Reference
from .tree import Node, is_compatible

# These hold no devices, but their properties may have any name.
NO_DEVICES = ("__symbols__", "__overrides__", "__fixups__", "__local_fixups__", "aliases", "chosen")
HOG_STATES = {"input", "output-low", "output-high"}
# A claim is compared with no more than the first so many on its pin.
MOST_RIVALS = 16


class Claim(NamedTuple):
    pin: Pin
    # The node and the property that make the claim
    node: Node
    name: str
    # It requests either this GPIO line or PWM channel, or the pin for this group.
    line: Optional[Pin] = None
    group: Optional[Node] = None
    # The group may mux the pin to its GPIO.
    is_for_gpio: bool = False

    @property
    def device(self) -> Node:
        """Whose probe makes the claim"""
        return self.node.parent if "gpio-hog" in self.node.props and self.node.parent else self.node

    @property
    def is_hog(self) -> bool:
        """The controller makes it before it has any user."""
        return self.device is not self.node or bool(self.group) and self.node is self.pin.controller

    @property
    def has_driver(self) -> bool:
        """A GPIO may be in a device's child, as an LED's is. Only a device gets its pin groups."""
        nodes = [self.node] if self.group else self.node.lineage()[:-1]
        return self.is_hog or any(
            "compatible" in node.props and not is_compatible(node, "simple-bus")
            or node.extensible and "status" in node.props for node in nodes
        )

    @property
    def is_nonexclusive(self) -> bool:
        """A regulator takes its enable line even if that has an owner."""
        if is_compatible(self.node, "regulator-fixed.*"):
            return self.name in ("gpio", "gpios")
        return self.name.startswith("enable-") and "regulator-name" in self.node.props


class Clash(Enum):
    # The kernel refuses the later claim.
    REFUSED = auto()
    # It grants both, but the pin cannot be a GPIO and serve the group's function.
    OVERRIDDEN = auto()
    # Two regulators share the line, which is on while either is.
    SHARED = auto()


def clash(first: Claim, second: Claim) -> Optional[Clash]:
    """For two claims on one pin, as gpiod_find_and_request() and pin_request() decide."""
    if first.line and second.line:
        if first.line != second.line:
            return None
        return Clash.SHARED if first.is_nonexclusive and second.is_nonexclusive else Clash.REFUSED
    if first.group and second.group:
        return None if first.node is second.node else Clash.REFUSED
    if is_strict(first.pin.controller):
        return Clash.REFUSED
    if first.node is second.node or first.is_for_gpio or second.is_for_gpio:
        return None
    return Clash.OVERRIDDEN


def requested_lines(node: Node, lookup: Lookup) -> Iterator[tuple[str, Optional[Pin]]]:
    bank = node.parent
    if bank and "gpio-hog" in node.props and not HOG_STATES.isdisjoint(node.props):
        # Without the count, which is in an overlay's base, only a single line can be told.
        size = bank.cell(GPIO_CELLS) or len(node.cells("gpios")) or 1
        yield from (("gpios", line_of(Reference(bank, row))) for row in rows(node, "gpios", size))

    for name in references.properties(node):
        count = references.count_name(name)
        if count in (GPIO_CELLS, PWM_CELLS) and name not in node.undefined:
            for entry in references.parse(node, name, lookup).references:
                yield name, line_of(entry) if count == GPIO_CELLS else channel_of(entry)


def channel_of(pwm: Reference) -> Pin:
    """A lone cell is the period."""
    number = pwm.cells[0] if len(pwm.cells) > 1 else 0
    return Pin(pwm.provider, number, f"channel {number} of {pwm.provider.path}", is_channel=True)


def claims_of(node: Node, lookup: Optional[Lookup] = None) -> Iterator[Claim]:
    lookup = lookup or node.by_phandle
    for name, line in requested_lines(node, lookup):
        if line:
            yield Claim(line if line.is_channel else pin_of(line, lookup), node, name, line)

    # pinctrl_bind_pins() goes by the state's name, and not by its number.
    for state, name in zip(node.strings("pinctrl-names"), references.pin_states(node)):
        for group, _ in references.parse(node, name, lookup).references * (state == "default"):
            for pin, is_for_gpio in muxed_pins(group):
                yield Claim(pin, node, name, group=group, is_for_gpio=is_for_gpio)


class PinMap:
    """The claims of every enabled node. It does not follow later changes to the tree."""

    def __init__(self, tree: Node) -> None:
        self.by_pin: dict[Pin, list[Claim]] = {}
        self.by_device: dict[Node, list[Claim]] = {}
        lookup = tree.phandle_index().get
        waiting = [node for node in tree.children.values() if node.name not in NO_DEVICES]
        for node in waiting:
            if node.enabled:
                waiting += node.children.values()
                for claim in claims_of(node, lookup):
                    self.by_pin.setdefault(claim.pin, []).append(claim)
                    self.by_device.setdefault(claim.device, []).append(claim)

    def clashes(self, device: Node) -> Iterator[tuple[Claim, Claim, Clash]]:
        """Each of the device's claims, with each other claim that it clashes with."""
        for ours in self.by_device.get(device, []):
            for other in self.by_pin[ours.pin][:MOST_RIVALS]:
                if other is not ours and (kind := clash(ours, other)):
                    yield ours, other, kind

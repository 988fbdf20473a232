# SPDX-License-Identifier: GPL-2.0-only
"""Reads the properties by which a node names its providers, as the kernel parses them."""

import re
from functools import lru_cache
from typing import Callable, Collection, Iterator, NamedTuple, Optional

from .labels import FIRST_STAND_IN
from .tree import Node, is_compatible

GPIO_CELLS, PWM_CELLS = "#gpio-cells", "#pwm-cells"

# By a property's name, the provider's property that counts the cells after each phandle.
# DMA channels and IOMMUs are left out, as most drivers work without them.
COUNTS = {
    r"(?!(.*,)?nr-gpios)(.*-)?gpios?|gpio-(sck|mosi|miso)": GPIO_CELLS,
    r"pwms": PWM_CELLS,
    r"(assigned-)?clocks|assigned-clock-parents": "#clock-cells",
    r"resets": "#reset-cells",
    r"power-domains": "#power-domain-cells",
    r"phys": "#phy-cells",
    r"mboxes": "#mbox-cells",
    r"interrupts-extended": "#interrupt-cells",
    r".*-supply|backlight|ddc-i2c-bus|i2c-parent|interrupt-parent|leds|pinctrl-\d+": "",
}
# The kernel's cores read these for any driver.
CORES_OWN = re.compile(r"pinctrl-\d+|power-domains|assigned-clock.*|interrupt.*")
# All that the usual drivers around a panel ask for. Any other driver is taken to ask for all.
DRIVERS_OWN = {
    "regulator-fixed": ["gpios", "gpio", "vin-supply"],
    "pwm-backlight": ["pwms", "enable-gpios", "enable-gpio", "power-supply"],
    "gpio-backlight": ["gpios", "gpio"],
}
NO_NODE = "refers to no node; give a label, as in <&label>"

Lookup = Callable[[int], Optional[Node]]


class Reference(NamedTuple):
    provider: Node
    cells: list[int]


class Parsed(NamedTuple):
    """A property's entries, up to the first that cannot be read."""

    references: list[Reference]
    fault: str = ""
    # The kernel fails the user's probe for that fault.
    is_fatal: bool = False


@lru_cache(maxsize=4096)
def count_name(name: str) -> Optional[str]:
    """None if the property names no provider, and "" if its phandles stand alone."""
    return next((count for pattern, count in COUNTS.items() if re.fullmatch(pattern, name)), None)


def pin_states(node: Node) -> list[str]:
    """pinctrl_dt_to_map() reads up to the first missing number, and fails if any state does."""
    names: list[str] = []
    while (name := f"pinctrl-{len(names)}") in node.props:
        names.append(name)
    return names


def is_ignored(node: Node, name: str) -> bool:
    if name.startswith("pinctrl-"):
        return name not in pin_states(node)
    if name == "interrupt-parent":
        return "interrupts" not in node.props
    # An I2C controller has these for bus recovery, and works without them.
    if name in ("scl-gpios", "sda-gpios"):
        return "reg" in node.props and not is_compatible(node, "i2c-gpio")
    # A hog's cells have no phandle. Of two spellings, gpiolib reads the plural.
    return "gpio-hog" in node.props or name.endswith("gpio") and f"{name}s" in node.props


def properties(node: Node, own: Optional[Collection[str]] = None) -> Iterator[str]:
    """Those that the kernel follows. OWN names the driver's own, if the caller knows them."""
    for name in node.props:
        if count_name(name) is not None and not is_ignored(node, name):
            read = DRIVERS_OWN.get(node.string("compatible")) if own is None else own
            if read is None or name in read or CORES_OWN.fullmatch(name):
                yield name


def parse_phandles(node: Node, name: str, lookup: Lookup) -> Parsed:
    is_pins = name.startswith("pinctrl-")
    cells = node.cells(name) if is_pins or name == "leds" else node.cells(name)[:1]
    found = [Reference(provider, []) for provider in map(lookup, cells) if provider]
    if node.root.partial or len(found) == len(cells) and (cells or is_pins):
        return Parsed(found)
    # of_parse_phandle() takes a phandle of 0 for an empty entry, and its callers a wrong one too.
    return Parsed(found) if cells == [0] and not is_pins else Parsed(found, NO_NODE, is_pins)


def parse_entries(node: Node, name: str, count: str, lookup: Lookup) -> Parsed:
    """As of_phandle_iterator_next() does"""
    cells, is_partial = node.cells(name), node.root.partial
    found: list[Reference] = []
    if not cells and node.props[name] and not is_partial:
        return Parsed(found, NO_NODE, True)

    at = 0
    while at < len(cells):
        provider, start = lookup(cells[at]), at + 1
        if not cells[at]:
            at = start
            continue
        if not provider:
            return Parsed(found) if is_partial else Parsed(found, NO_NODE, True)

        if count in provider.props:
            at = start + provider.cell(count)
        elif is_partial:
            # The base tree has the count. The entry ends where the next of its labels starts.
            at = next((end for end in range(start, len(cells)) if cells[end] >= FIRST_STAND_IN),
                      len(cells))
        else:
            return Parsed(found, f"refers to {provider.path}, which has no {count}; give the"
                          " label of a node that has", True)
        if at > len(cells):
            return Parsed(found, wrong_count(Reference(provider, cells[start:]), count), True)
        found.append(Reference(provider, cells[start:at]))
    return Parsed(found)


def wrong_count(entry: Reference, count: str) -> str:
    given, wanted = len(entry.cells), entry.provider.cell(count)
    return (f"has {given} cell{'s' * (given != 1)} after {entry.provider.path}, whose {count} is"
            f" {wanted}; give {wanted}")


def parse(node: Node, name: str, lookup: Optional[Lookup] = None) -> Parsed:
    """LOOKUP finds a node by its phandle. What a part of a tree does not show is no fault."""
    count, lookup = count_name(name), lookup or node.by_phandle
    if not count:
        return parse_phandles(node, name, lookup)
    parsed = parse_entries(node, name, count, lookup)
    found, cells = parsed.references, node.cells(name)

    # A vendor's property may be named like a GPIO's, and hold a plain number.
    if "," in name and not found:
        return Parsed([])
    # The cores read all chip selects and assigned clocks. A driver reads the entries that it has
    # names for, or else the first, and what follows those does not stop it.
    if name.startswith(("cs-", "assigned-")) or len(found) < max(
        len(node.strings(f"{name[:-1]}-names")), 1
    ):
        return parsed
    has_spare_cells = len(found) == 1 and cells[0] and len(cells) > 1 + len(found[0].cells)
    if has_spare_cells and (parsed.fault or not node.root.partial):
        return Parsed(found, wrong_count(Reference(found[0].provider, cells[1:]), count))
    return Parsed(found, parsed.fault)

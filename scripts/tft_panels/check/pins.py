# SPDX-License-Identifier: GPL-2.0-only
"""Reports each pin that a panel or touchscreen depends on, and that has two claimants."""

from functools import lru_cache
from typing import Iterator, Optional

from ..devicetree.dependencies import Dependencies
from ..devicetree.pin_claims import Claim, Clash, PinMap
from ..devicetree.tree import Node
from .limits import Rail
from .panels import Finding, Panel, Part
from .providers import optional_names, own_names, shown
from .wiring import supply_chain, supply_names

# A level, and the effect with its remedy
Verdict = tuple[str, str]
CURE = "give one of them another pin, or disable the other node"


def first_rail(panel: Panel, regulator: Node) -> Optional[Rail]:
    """The earliest that it feeds. What is always on, or is no rail, counts as the first of all."""
    rails = panel.chip.rails
    first = next(iter(rails.values()), None)
    if "regulator-always-on" in regulator.props:
        return first
    fed = [name.removesuffix("-supply") for name in supply_names(panel)
           if regulator in supply_chain(panel.node, name)]
    if not fed:
        return None
    return rails[fed[0]] if set(fed) <= set(rails) else first


def breaks_order(part: Part, ours: Node, other: Node) -> bool:
    """Rails that can have the same voltage may come up together."""
    if not isinstance(part, Panel):
        return False
    first, second = first_rail(part, ours), first_rail(part, other)
    return bool(first and second and (first.high < second.low or second.high < first.low))


class Judge:
    def __init__(self, part: Part, needs: Dependencies) -> None:
        self.part, self.needs = part, needs
        self.needs_of = lru_cache(maxsize=None)(Dependencies)

    def is_unread(self, claim: Claim) -> bool:
        return (claim.node is self.part.node and not claim.group
                and claim.name not in own_names(self.part))

    def is_optional(self, claim: Claim) -> bool:
        return claim.node is self.part.node and claim.name in optional_names(self.part)

    def may_lose(self, claim: Claim, other: Claim) -> bool:
        """Hogs come first, and a provider before its users. Otherwise either may."""
        if claim.is_nonexclusive and other.line:
            return False
        if claim.is_hog or other.is_hog:
            return other.is_hog
        if claim.device is other.device:
            return not self.is_optional(other)
        return not self.needs_of(other.device).is_sure_of(claim.device)

    def stops_part(self, claim: Claim, other: Claim) -> bool:
        return (claim.device in self.needs.reached and not self.is_optional(claim)
                and self.may_lose(claim, other))

    def verdict(self, ours: Claim, other: Claim, kind: Clash) -> Optional[Verdict]:
        """OURS is made by a node that the part needs."""
        # A controller hogs pins for the whole board.
        if self.is_unread(ours) or self.is_unread(other) or ours.is_hog and not other.is_hog:
            return None
        if kind is Clash.SHARED:
            if not breaks_order(self.part, ours.node, other.node):
                return None
            return "warning", ("both supplies come on at once, and not in the panel's order; give"
                               " each its own line, or describe one bias IC as one regulator")
        if kind is Clash.OVERRIDDEN:
            if ours.is_hog:
                return None
            return "warning", f"the kernel allows both, but only one of them can work; {CURE}"

        if self.stops_part(ours, other):
            if other.device not in self.needs.reached and not other.has_driver:
                return "warning", f"the kernel refuses one if the other node gets a driver; {CURE}"
            return ("error" if self.needs.is_sure_of(ours.device) else "warning",
                    f"the kernel refuses whichever comes second; {CURE}")
        # That clash is reported from the other side.
        if self.stops_part(other, ours):
            return None
        if self.is_optional(ours):
            return "warning", f"the driver may have to do without it; {CURE}"
        if ours.is_nonexclusive and other.line:
            return "warning", f"a regulator gets its line even so, but then shares it; {CURE}"
        return "warning", f"that can stop only the other node; {CURE}"


def pin_name(ours: Claim, other: Claim) -> str:
    line = ours.line or other.line
    return ours.pin.name if not line or line == ours.pin else f"{line.name} ({ours.pin.name})"


def by_group(claim: Claim) -> str:
    return f" by the group {claim.group.name}" if claim.group else ""


def check_pins(part: Part, needs: Dependencies, pins: PinMap) -> Iterator[Finding]:
    """There is one finding for each pair of properties, however many pins they share."""
    judge = Judge(part, needs)
    pairs: dict[frozenset[tuple[Node, str]], tuple[Claim, Claim, Verdict, dict[str, None]]] = {}
    for device in needs.reached if part.node.enabled else ():
        for ours, other, kind in pins.clashes(device):
            if verdict := judge.verdict(ours, other, kind):
                key = frozenset({(ours.node, ours.name), (other.node, other.name)})
                pairs.setdefault(key, (ours, other, verdict, {}))[3][pin_name(ours, other)] = None

    for ours, other, (level, effect), names in pairs.values():
        yield Finding(level, ours.node, ours.name,
                      f"claims {', '.join(names)}{by_group(ours)}, and so does {other.name} of"
                      f" {other.node.path}{by_group(other)}; {effect}"
                      + shown(needs.chain(ours.device)), is_race=True)

# SPDX-License-Identifier: GPL-2.0-only
"""The walk over all that a node needs, however far: its bus, its providers, and its video."""

from collections import deque
from typing import Collection, Iterator, NamedTuple, Optional

from . import graph, pin_groups, references
from .pin_claims import claims_of
from .pin_controllers import SUNXI, family_of
from .tree import Node, first_disabled

# The steps that follow no property
BUS, VIDEO = "bus", "video"


class Step(NamedTuple):
    user: Node
    # The user's property, or BUS or VIDEO
    name: str
    # It is None if the property cannot be read.
    provider: Optional[Node]
    # False if the tree does not tell whether the user can do without it
    is_sure: bool = True
    # What is wrong with the property, and its remedy
    fault: str = ""


class Break(NamedTuple):
    """The first step on some chain that the kernel cannot take."""

    step: Step
    # The provider or its ancestor. It is None if the step has a fault.
    disabled: Optional[Node]


def is_needed(node: Node, name: str) -> bool:
    """A chip with several outputs needs only the inputs that feed the one in use."""
    if name.endswith("-supply"):
        has_outputs = any(child.name == "regulators" or "regulator-name" in child.props
                          for child in node.children.values())
        return not has_outputs or sum(each.endswith("-supply") for each in node.props) == 1
    return True


def is_optional(node: Node, name: str) -> bool:
    """A clock controller registers without its parents, and most boards lack some of them."""
    if name == "clocks":
        return node.cell("#clock-cells") > 0
    # bank_supplies() has those that count.
    return name.endswith("-supply") and family_of(node) is SUNXI


def pin_steps(node: Node, name: str, group: Node) -> Iterator[Step]:
    """The kernel ignores a group's own status, and waits for the controller above it."""
    above = group.lineage()[1:-1]
    if pin_groups.is_misplaced(group):
        yield Step(node, name, None, fault=f"{pin_groups.cause(group)}; {pin_groups.remedy(group)}")
    elif above:
        yield Step(node, name, next((up for up in above if "compatible" in up.props), above[0]))
    elif not group.root.partial:
        yield Step(node, name, None, fault=f"refers to {group.path}, which is in no pin"
                   " controller; move that group into the controller's node")


def property_steps(node: Node, name: str, is_sure: bool) -> Iterator[Step]:
    parsed = references.parse(node, name)
    for provider, _ in parsed.references:
        if name.startswith("pinctrl-"):
            yield from pin_steps(node, name, provider)
        else:
            yield Step(node, name, provider, is_sure)
    if parsed.fault and name not in node.undefined:
        yield Step(node, name, None, is_sure and parsed.is_fatal, parsed.fault)


def bank_supplies(node: Node, names: list[str]) -> Iterator[Step]:
    """sunxi_pmx_request() switches on the supply of each pin's bank."""
    pins = [claim.pin for claim in claims_of(node) if claim.name in names]
    for controller, bank in dict.fromkeys((pin.controller, pin.name[:2].lower()) for pin in pins):
        if f"vcc-{bank}-supply" in controller.props:
            yield from property_steps(controller, f"vcc-{bank}-supply", True)


def steps(node: Node, own: Optional[Collection[str]] = None) -> Iterator[Step]:
    """What must work before the node's driver can bind. OWN is as for references.properties()."""
    if node.parent and node.parent.parent:
        yield Step(node, BUS, node.parent)
    names = [name for name in references.properties(node, own) if not is_optional(node, name)]
    for name in names:
        yield from property_steps(node, name, is_needed(node, name))
    yield from bank_supplies(node, names)


def video_steps(panel: Node) -> Iterator[Step]:
    user, seen = panel, {panel}
    link = graph.source_of(panel)
    while link and link.device not in seen:
        if user is not panel and graph.is_one_way(link, user):
            yield Step(link.endpoint or link.device, graph.REMOTE, None,
                       fault=f"does not refer back to {user.path}, so no video comes to that;"
                       " make both endpoints refer to each other")
            return
        yield Step(user, VIDEO, link.device)
        if first_disabled(link.device):
            return
        for companion in graph.companions(link.device):
            # A Raspberry Pi's firmware enables them with an overlay that we may not have.
            yield Step(link.device, VIDEO, companion, "__overrides__" not in panel.root.children)
        user, link = link.device, graph.feed_of(link)
        seen.add(user)


class Dependencies:
    """All that START needs, the nearest first. The walk does not go on beyond a break."""

    def __init__(self, start: Node, own: Optional[Collection[str]] = None,
                 with_video: bool = False) -> None:
        # Each node, and the step that leads to it
        self.reached: dict[Node, Optional[Step]] = {start: None}
        self.breaks: list[Break] = []

        video: dict[Node, list[Step]] = {}
        for step in video_steps(start) if with_video else ():
            video.setdefault(step.user if step.provider else start, []).append(step)

        sure: deque[Step] = deque()
        unsure: deque[Step] = deque()

        def visit(node: Node, is_sure: bool) -> None:
            for step in (*steps(node, own if node is start else None), *video.get(node, [])):
                step = step._replace(is_sure=is_sure and step.is_sure)
                (sure if step.is_sure else unsure).append(step)

        visit(start, True)
        while sure or unsure:
            step = (sure or unsure).popleft()
            disabled = step.provider and first_disabled(step.provider)
            if disabled or not step.provider:
                self.breaks.append(Break(step, disabled))
            elif step.provider not in self.reached:
                self.reached[step.provider] = step
                visit(step.provider, step.is_sure)

    def is_sure_of(self, node: Node) -> bool:
        step = self.reached.get(node)
        return step.is_sure if step else node in self.reached

    def chain(self, node: Node) -> list[Node]:
        """From the start to that node"""
        found = {node: None}
        while (step := self.reached.get(node)) and step.user not in found:
            node = step.user
            found[node] = None
        return list(reversed(found))

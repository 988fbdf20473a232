# SPDX-License-Identifier: GPL-2.0-only
"""Explains why a node has no bound device, following what it waits for to the first cause."""

import re
from typing import NamedTuple, Optional

from ..devicetree.dependencies import BUS, Step, steps
from ..devicetree.tree import Node, first_disabled
from . import kernel_log, modules, remedies, sysfs
from .board import Board
from .devices import Device

# The children of such a node work whether or not it has a driver.
PLAIN_BUSES = {"simple-bus", "simple-mfd"}
# The driver core's own lines, which name no cause
PROBE_FAILED = r"probe (with driver \S+|of \S+) failed with error -?\d+"


class Cause(NamedTuple):
    # It completes a sentence that starts with the node's name.
    text: str
    remedy: str


def is_plain_bus(node: Node) -> bool:
    return not node.parent or not PLAIN_BUSES.isdisjoint(node.strings("compatible"))


def owner(board: Board, node: Node) -> Optional[Node]:
    """The node whose driver serves this one: itself, or a chip that it is a part of."""
    found = next((part for part in node.lineage() if board.devices.of(part)), None)
    return None if not found or found is not node and is_plain_bus(found) else found


def blocker(board: Board, node: Node) -> Optional[Node]:
    """The node that is disabled or lacks a driver, if that keeps this one from working."""
    if first_disabled(node):
        return node
    part = owner(board, node)
    device = board.devices.of(part) if part else None
    return part if device and not device.driver else None


def failure(board: Board, device: Device) -> str:
    """The log's words on the last failed probe, or ""."""
    name = re.escape(device.name)
    reasons = [re.sub(r"^error -\w+: ", "", text)
               for text in board.said_by(device.name, kernel_log.ERROR)
               if not re.search(PROBE_FAILED, text)]
    # The pin controller names the device that holds the pin.
    conflicts = [text.partition(": ")[2] for text in board.logged(f"cannot claim for {name}$")]
    summaries = [text.partition(": ")[2] for text in board.logged(PROBE_FAILED)
                 if re.search(f" {name}:? ", text)]
    return (conflicts or reasons or summaries or [""])[-1]


def idle_modules(device: Device) -> list[str]:
    """The modules for the device that are not loaded, if none of them is."""
    alias = re.search(r"^MODALIAS=(.+)", device.read("uevent") or "", re.MULTILINE)
    names = modules.matching(alias[1]) if alias else []
    return [] if any(sysfs.exists(modules.folder(name)) for name in names) else names


def no_device(board: Board, node: Node, seen: list[Node]) -> Cause:
    bus = blocker(board, node)
    if bus:
        cause = explain(board, bus, seen)
        return Cause(f"is on {bus.path}, which {cause.text}", cause.remedy)

    bus = owner(board, node)
    controller = board.devices.of(bus) if bus else None
    if not controller:
        return Cause("has no device, as no driver looks at the children of its parent",
                     "move the node to the root, or under its bus's controller")
    said = board.said_by(controller.name, kernel_log.ERROR)
    return Cause(f"was given no device by {controller.name}" + (f": {said[-1]}" if said else ""),
                 "check its reg, and that no other node, such as a spidev, has the same")


def faulty(step: Step) -> Cause:
    """The words for a misplaced pin group fit the node as well as its property."""
    text, _, remedy = step.fault.partition("; ")
    return Cause(text if text.startswith("needs ") else f"has a {step.name} that {text}", remedy)


def waiting(board: Board, node: Node, device: Device, seen: list[Node]) -> Optional[Cause]:
    for _, name, provider, _, _ in sorted(steps(node), key=lambda step: not step.is_sure):
        missing = blocker(board, provider) if provider and name != BUS else None
        if missing and missing not in seen:
            cause = explain(board, missing, seen)
            return Cause(f"waits for its {name}, {missing.path}, which {cause.text}", cause.remedy)

    if device.name in board.deferred or device.read("waiting_for_supplier") == "1":
        reason = board.deferred.get(device.name) or "it waits for another device"
        return Cause(f"is deferred: {reason}",
                     "check that each node that it refers to is enabled and has a driver")
    return None


def explain(board: Board, node: Node, seen: Optional[list[Node]] = None) -> Cause:
    """SEEN holds the nodes that wait for this one. A tree may have a circle of them."""
    seen = [*(seen or []), node]
    disabled, device = first_disabled(node), board.devices.of(node)
    if disabled:
        return Cause("is disabled", f'give {disabled.path} status = "okay"')
    if not device:
        return no_device(board, node, seen)
    if idle := idle_modules(device):
        return Cause(f"has no driver, as the module {idle[0]} is not loaded",
                     f"sudo modprobe {idle[0]}")

    # The log may not name such a device, as with a pin group that is not found.
    if fault := next((step for step in steps(node) if step.fault and step.is_sure), None):
        return faulty(fault)

    failed = failure(board, device)
    if failed and device.name not in board.deferred:
        return Cause(f"failed to probe: {failed}", "correct its node or its wiring, and reboot")
    if cause := waiting(board, node, device, seen):
        return cause
    if not board.log_is_readable:
        return Cause("has no driver bound",
                     f"{remedies.look_as_root()}, to read why in the kernel's log")
    return Cause("has no driver bound, and the kernel's log gives no reason",
                 f'install a driver for "{node.string("compatible")}", and reboot')

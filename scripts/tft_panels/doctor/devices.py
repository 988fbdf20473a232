# SPDX-License-Identifier: GPL-2.0-only
"""Finds the devices that the kernel has made for the nodes of the booted tree."""

from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Optional

from ..devicetree.tree import Node
from . import booted_tree, sysfs


@dataclass(frozen=True)
class Device:
    # Its folder under /sys/devices
    path: Path

    @property
    def name(self) -> str:
        return self.path.name

    @property
    def driver(self) -> str:
        """The bound driver's name, or ""."""
        folder = sysfs.target(self.path / "driver")
        return folder.name if folder else ""

    @property
    def node_path(self) -> str:
        """The path of its node in the tree, or ""."""
        node = sysfs.target(self.path / "of_node")
        if not node or not node.is_relative_to(booted_tree.BASE):
            return ""
        return str("/" / node.relative_to(booted_tree.BASE))

    def read(self, attribute: str) -> Optional[str]:
        return sysfs.read(self.path / attribute)


def listed_in(folder: Path) -> list[Device]:
    return [Device(path) for path in map(sysfs.target, sysfs.entries(folder)) if path]


def of_class(name: str) -> list[Device]:
    return listed_in(Path("/sys/class", name))


def driver_folders(name: str) -> list[Path]:
    """One for each bus that has a driver of that name"""
    folders = (bus / "drivers" / name for bus in sysfs.entries(Path("/sys/bus")))
    return list(filter(sysfs.exists, folders))


def by_node(devices: Iterable[Device]) -> dict[str, Device]:
    """Of several devices with one node, it keeps the parent, to which the driver binds."""
    ordered = sorted(devices, key=lambda device: len(device.path.parts), reverse=True)
    return {device.node_path: device for device in ordered}


class Devices:
    """All devices that are on a bus."""

    def __init__(self) -> None:
        self.by_node = by_node(device for bus in sysfs.entries(Path("/sys/bus"))
                               for device in listed_in(bus / "devices"))

    def of(self, node: Node) -> Optional[Device]:
        return self.by_node.get(node.path)

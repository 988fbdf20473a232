# SPDX-License-Identifier: GPL-2.0-only
"""What all links of the chain look at. It is read once."""

import re

from ..devicetree.tree import Node
from . import kernel_log, machine, sysfs
from .devices import Devices


def deferred_probes() -> dict[str, str]:
    """The reason, often empty, by the device's name."""
    lines = (sysfs.read(sysfs.DEBUGFS / "devices_deferred") or "").splitlines()
    return {name: reason.strip() for name, _, reason in (line.partition("\t") for line in lines)}


class Board:
    def __init__(self) -> None:
        self.devices = Devices()
        self.deferred = deferred_probes()
        log = machine.examined.log()
        self.log_is_readable = log is not None
        self.log = [message for message in log or () if message.from_kernel]

    def is_bound(self, node: Node) -> bool:
        device = self.devices.of(node)
        return bool(device and device.driver)

    def logged(self, pattern: str, level: int = kernel_log.DEBUG) -> list[str]:
        """The kernel's messages that match and are at least that urgent, oldest first."""
        return [message.text for message in self.log
                if message.level <= level and re.search(pattern, message.text)]

    def said_by(self, device_name: str, level: int) -> list[str]:
        """The device's own messages of just that level, without the names before them."""
        own = re.compile(rf"\S+ {re.escape(device_name)}: (.*)")
        matches = (own.match(message.text) for message in self.log if message.level == level)
        return [match[1] for match in matches if match]

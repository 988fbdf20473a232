# SPDX-License-Identifier: GPL-2.0-only
"""The links from a node to its bound driver: the bus, the module and the probe."""

from typing import Iterator

from ..devicetree.tree import Node
from . import kernel_log, unbound
from .board import Board
from .finding import FAULT, OK, WARNING, Finding
from .link_module import module_link


def driver_links(board: Board, node: Node, module: str) -> Iterator[Finding]:
    """The bus comes first, because nothing loads the module until there is a device."""
    device = board.devices.of(node)
    if not device:
        cause = unbound.explain(board, node)
        yield Finding("bus", FAULT, f"the node {cause.text}", cause.remedy)
        return
    yield Finding("bus", OK, f"the device is {device.name}")

    # Each of our drivers has its module's name. A node may name a generic one as a fallback.
    if device.driver not in ("", module):
        yield Finding("probe", WARNING if device.driver.startswith("panel") else FAULT,
                      f"{device.name} is bound to {device.driver}, and not to {module}",
                      f"install {module}, take out what selects the other driver, and reboot")
        return

    yield from module_link(board, module)
    if device.driver:
        yield Finding("probe", OK, "the driver is bound")
        for text in dict.fromkeys(board.said_by(device.name, kernel_log.WARNING)):
            # The DRM core logs "Skipping ..." in the panel's name after any failed power-up.
            if not text.startswith("Skipping "):
                yield Finding("probe", WARNING, f"the driver said: {text}")
    else:
        cause = unbound.explain(board, node)
        yield Finding("probe", FAULT, f"{device.name} {cause.text}", cause.remedy)

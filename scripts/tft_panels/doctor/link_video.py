# SPDX-License-Identifier: GPL-2.0-only
"""The links on the video's side: the controller, the connector and the mode."""

import re
from pathlib import Path
from typing import Iterator, Optional

from ..devicetree.dependencies import video_steps
from ..devicetree.tree import Node
from . import machine, sysfs, unbound
from .board import Board
from .finding import FAULT, OK, WARNING, Finding
from .video_path import Connector, fbdev_controller


def stalled(board: Board, node: Node) -> Optional[Finding]:
    missing = unbound.blocker(board, node)
    if not missing:
        return None
    cause = unbound.explain(board, missing)
    return Finding("controller", FAULT, f"{missing.path} {cause.text}", cause.remedy)


def controller_link(board: Board, panel: Node, nodes: list[Node],
                    has_connector: bool) -> Iterator[Finding]:
    """NODES is the pipeline. If there is a connector, any of them that has no driver is spare."""
    if not nodes:
        yield Finding("controller", FAULT, "no display controller's node refers to the panel",
                      "make the remote-endpoint properties of both refer to each other")
        return
    for step in () if has_connector else video_steps(panel):
        if step.fault:
            cause = unbound.faulty(step)
            yield Finding("controller", FAULT, f"{step.user.path} {cause.text}", cause.remedy)
    faults = filter(None, (stalled(board, node) for node in nodes[:1 if has_connector else None]))
    yield next(faults, Finding("controller", OK, f"{nodes[0].path} has its driver"))


def unforce(connector: Connector) -> str:
    output = re.escape(connector.name.partition("-")[2])
    option = re.search(rf"(?<!\S)video={output}:\S*d(?!\S)",
                       sysfs.read(Path("/proc/cmdline")) or "")
    if option:
        return f"take {option[0]} off the kernel's command line, and reboot"
    return f"echo detect | sudo tee /sys/class/drm/{connector.name}/status"


def connector_link(board: Board, connector: Optional[Connector]) -> Iterator[Finding]:
    if not connector and (fbdev := fbdev_controller()):
        yield Finding("connector", FAULT, f"{fbdev.name} has the fbdev driver {fbdev.driver},"
                      " which never uses a panel driver",
                      "build the kernel with the controller's DRM driver in its place")
    elif not connector:
        waiting = f"; these are deferred: {' '.join(board.deferred)}" if board.deferred else ""
        yield Finding("connector", FAULT, f"the controller has made no connector{waiting}",
                      "enable every part of the pipeline, and see: sudo dmesg | grep -i drm")
    elif connector.read("status") == "disconnected":
        yield Finding("connector", FAULT, f"{connector.name} is forced off", unforce(connector))
    else:
        yield Finding("connector", OK, connector.name)


def mode_link(connector: Connector) -> Iterator[Finding]:
    # Until a program or the console asks for modes, the status is "unknown" and there are none.
    if not connector.modes and connector.read("status") == "connected":
        yield Finding("mode", FAULT, "the controller refuses the panel's size or pixel clock",
                      "see Display controllers in the manual for what the node needs")
    elif not connector.has_mode_set:
        # Some compositors blank a screen in this way, so it is no fault.
        card = " --snapshot FILE --output card.raw" * machine.examined.is_snapshot
        yield Finding("mode", WARNING, "none is set, so the panel is off", "wake the screen, or"
                      f' start a program that uses it: "tft-panels pattern{card}"')
    else:
        yield Finding("mode", OK, "".join(connector.modes[:1]) or "set")

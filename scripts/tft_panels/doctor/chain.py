# SPDX-License-Identifier: GPL-2.0-only
"""Follows the links from a panel's node to its backlight, as far as the first broken one."""

from dataclasses import replace
from typing import Iterable, Iterator

from ..devicetree.tree import Node
from . import link_node, link_power, link_video, panel_state, parts, remedies, unbound, video_path
from .board import Board
from .devices import Device
from .finding import FAULT, OK, UNSEEN, WARNING, Finding
from .link_clock import clock_link
from .link_driver import driver_links


def until_broken(findings: Iterable[Finding]) -> list[Finding]:
    """A link is looked at only once all before it hold, so that it is not blamed for them."""
    kept = []
    for finding in findings:
        kept.append(finding)
        if finding.severity == FAULT:
            break
    return kept


def bound_panel_links(board: Board, panel: Node, device: Device) -> Iterator[Finding]:
    state = panel_state.read(device.name)
    size = (state or {}).get("mode", "").partition(",")[0]
    nodes = video_path.pipeline(panel)
    connector = video_path.find_connector(device, nodes, size) if nodes else None

    yield from link_video.controller_link(board, panel, nodes, bool(connector))
    yield from link_video.connector_link(board, connector)
    if not connector:
        return
    yield from link_video.mode_link(connector)
    if not connector.is_on:
        yield Finding("power-up", UNSEEN, "the screen is blanked, so the rest is not checked",
                      f"{remedies.look()} again while it is on")
        return

    owners = filter(None, (unbound.owner(board, node) for node in nodes))
    yield from clock_link(list(filter(None, map(board.devices.of, owners))), state)
    yield from link_power.power_up_link(board, device.name, state)
    yield from link_power.supplies_link(panel)
    yield from link_power.backlight_link(panel)


def touch_link(board: Board, node: Node) -> Iterator[Finding]:
    """The picture does not depend on it, so a broken link is only a warning."""
    findings = [each for each in link_node.check_link(node, board.is_bound)
                if each.severity in (WARNING, FAULT)]
    if module := parts.module_of(node, parts.TOUCH_MODULES):
        findings += until_broken(driver_links(board, node, module))[-1:]
    for finding in findings:
        yield replace(finding, link="touch", severity=OK if finding.severity == OK else WARNING)


def panel_links(board: Board, panel: Node) -> Iterator[Finding]:
    yield from link_node.node_link(panel)
    yield from link_node.check_link(panel, board.is_bound)
    yield from driver_links(board, panel, parts.module_of(panel, parts.PANEL_MODULES))
    if device := board.devices.of(panel):
        yield from bound_panel_links(board, panel, device)
    for node in link_node.touchscreens_to_follow(panel.root):
        if node.follow("panel") is panel:
            yield from touch_link(board, node)


def follow(board: Board, panel: Node) -> list[Finding]:
    return until_broken(panel_links(board, panel))

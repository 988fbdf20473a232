# SPDX-License-Identifier: GPL-2.0-only
"""Follows and checks the link between a panel and the device that sends it video."""

import re
from dataclasses import dataclass
from typing import Iterator, Optional

from ..devicetree.tree import Node
from .panels import Finding, Panel, missing
from .wiring import first_disabled

REMOTE = "remote-endpoint"
# As in tegra_output_probe(), fsl_dcu_create_outputs(), sti_dvo_probe() and exynos_dp_probe()
PANEL_PHANDLE = re.compile(r"(\w+,)?panel")
# These name a panel that they do not drive: drm_is_panel_follower(), simpledrm_device_create().
ONLOOKER = re.compile("touch|digitizer|framebuffer")


@dataclass
class Link:
    """A device's output. It has no endpoint if the device names the panel by phandle."""

    device: Node
    endpoint: Optional[Node] = None

    @property
    def port(self) -> int:
        return self.endpoint.parent.cell("reg") if self.endpoint and self.endpoint.parent else 0


def kind(node: Node) -> str:
    return node.name.partition("@")[0]


def ports(device: Node) -> list[Node]:
    holder = device.children.get("ports", device)
    return [node for node in holder.children.values() if kind(node) == "port"]


def endpoints(device: Node) -> list[Node]:
    """of_graph_get_next_endpoint() takes any child of a port."""
    return [node for port in ports(device) for node in port.children.values()]


def link_of(endpoint: Node) -> Link:
    """An overlay may show the device only as a label, or not at all."""
    owners = [node for node in endpoint.lineage() if kind(node) not in ("endpoint", "port", "ports")
              and (node is not endpoint or node.external)]
    return Link(owners[0] if owners else endpoint, endpoint)


def links_to(panel: Node) -> list[Link]:
    """drm_of_find_panel_or_bridge() goes only from the controller to the panel."""
    def phandles(nodes: list[Node]) -> set[int]:
        return {cell for node in nodes for cell in node.phandles() if cell}

    inputs, itself = phandles(endpoints(panel)), phandles([panel])
    links = []
    for node in panel.root.walk() if inputs or itself else ():
        if REMOTE in node.props and node.cell(REMOTE) in inputs:
            links.append(link_of(node))
        elif itself and not ONLOOKER.search(node.name + node.string("compatible")) and any(
            name.endswith("panel") and PANEL_PHANDLE.fullmatch(name) and node.cell(name) in itself
            for name in node.props
        ):
            links.append(Link(node))
    return links


def source_of(panel: Node) -> Optional[Link]:
    """The output that drives the panel, or else the one that the panel's node asks for."""
    remotes = filter(None, (endpoint.follow(REMOTE) for endpoint in endpoints(panel)))
    links = links_to(panel) or list(map(link_of, remotes))
    return next(iter([link for link in links if not first_disabled(link.device)] or links), None)


def input_of(bridge: Node) -> Optional[Link]:
    """The output that feeds a bridge's port 0."""
    remotes = (end.follow(REMOTE) for end in endpoints(bridge) if not Link(bridge, end).port)
    return next((link_of(remote) for remote in remotes if remote), None)


def check_endpoint(panel: Node, endpoint: Node, links: list[Link]) -> Iterator[Finding]:
    remote = endpoint.follow(REMOTE)
    senders = [link.endpoint for link in links
               if link.endpoint and link.endpoint.follow(REMOTE) is endpoint]
    unseen = endpoint.extensible or panel.root.partial and REMOTE in endpoint.props

    if remote in senders or not remote and unseen:
        return
    if senders:
        # Two labels of the base tree may stand for one node.
        if not (remote and (remote.external or senders[0].external)):
            yield Finding("warning", endpoint, REMOTE,
                          f"should refer to {senders[0].path}, which refers to this endpoint")
    elif links:
        return
    elif not remote:
        yield Finding("error", endpoint, REMOTE, "must refer to the display controller's endpoint")
    elif not panel.root.partial or REMOTE in remote.props and remote.follow(REMOTE):
        yield Finding("error", remote, REMOTE,
                      f"must refer back to {endpoint.path}, or the controller finds no panel")
    elif panel.extensible and not panel.external and not any(endpoint.phandles()):
        yield Finding("warning", remote, REMOTE,
                      f"must refer back to {endpoint.path}; set it here, unless the base tree does")


def check_graph(panel: Panel) -> list[Finding]:
    node = panel.node
    links = links_to(node)
    findings = [finding for endpoint in endpoints(node)
                for finding in check_endpoint(node, endpoint, links)]

    if not links and not endpoints(node) and not node.root.partial:
        findings += missing(panel, node, "port",
                            "needs an endpoint, linked to a display controller")

    disabled = [first_disabled(link.device) for link in links]
    if disabled and disabled[0] and all(disabled) and not first_disabled(node):
        findings.append(Finding("error", disabled[0], "status",
                                f'is not okay, so no video comes to {node.path}; give "okay"'))

    # tegra_output_probe()
    for link in links:
        if link.endpoint and link.device.follow("nvidia,panel") is node:
            findings.append(Finding("warning", link.device, "nvidia,panel",
                                    "makes the kernel warn, as there is a port too; remove one"))
    return findings

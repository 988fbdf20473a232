# SPDX-License-Identifier: GPL-2.0-only
"""Checks the link between a panel and the device that sends it video."""

from typing import Iterator

from ..devicetree.graph import REMOTE, Link, endpoints, links_to
from ..devicetree.tree import Node
from .panels import Finding, Panel, missing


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

    # tegra_output_probe()
    for link in links:
        if link.endpoint and link.device.follow("nvidia,panel") is node:
            findings.append(Finding("warning", link.device, "nvidia,panel",
                                    "makes the kernel warn, as there is a port too; remove one"))
    return findings

# SPDX-License-Identifier: GPL-2.0-only
"""Follows a panel's video back through the graph, from its source to the CRTC."""

import re
from dataclasses import dataclass
from typing import Optional

from .tree import Node, first_disabled, is_compatible

REMOTE = "remote-endpoint"
# As in tegra_output_probe(), fsl_dcu_create_outputs(), sti_dvo_probe() and exynos_dp_probe()
PANEL_PHANDLE = re.compile(r"(\w+,)?panel")
# These name a panel that they do not drive: drm_is_panel_follower(), simpledrm_device_create().
ONLOOKER = re.compile("touch|digitizer|framebuffer")
# A bridge's input is its port 0. These have no input there, or work without it.
SCANS_OUT = (r"renesas,(du-.*|.*-du)|ti,.*-dss|fsl,.*-ipu|samsung,.*-fimd|rockchip,.*-vop.*"
             r"|ingenic,.*-lcd|qcom,.*(mdp[45]|dpu)|amlogic,.*-vpu|arm,(pl11.|mali-.*)"
             r"|xlnx,.*dpsub.*|allwinner,.*-(display-backend|mixer.*|tcon-top)")
TCON = r"allwinner,.*-tcon(?!-top).*"
# By a device on the path, the other nodes that its DRM device is made of. No graph leads to them.
COMPANIONS = {
    TCON: [r"allwinner,.*-display-engine"],
    r"rockchip,.*-vop.*": [r"rockchip,display-subsystem"],
    r"fsl,.*-ipu": [r"fsl,imx-display-subsystem"],
    r"brcm,bcm2835-dpi": [r"brcm,bcm\d+-vc[45]", r"brcm,bcm\d+-hvs", r"brcm,bcm\d+-pixelvalve0"],
}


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


def first_enabled(links: list[Link]) -> Optional[Link]:
    """If all are disabled, it is the first of them."""
    return next(iter([link for link in links if not first_disabled(link.device)] or links), None)


def remote_links(ends: list[Node]) -> list[Link]:
    return [link_of(remote) for end in ends if (remote := end.follow(REMOTE))]


def source_of(panel: Node) -> Optional[Link]:
    """The output that drives the panel, or else the one that the panel's node asks for."""
    return first_enabled(links_to(panel) or remote_links(endpoints(panel)))


def is_one_way(link: Link, receiver: Node) -> bool:
    """The receiver's endpoint refers to this output, which does not refer to the receiver."""
    back = link.endpoint and link.endpoint.follow(REMOTE)
    return not receiver.root.partial and back not in endpoints(receiver)


def input_of(bridge: Node, count: int = 1) -> Optional[Link]:
    """The output that feeds one of a bridge's first COUNT ports. Any working one is enough."""
    links = remote_links([end for end in endpoints(bridge) if Link(bridge, end).port < count])
    return first_enabled([link for link in links if not is_one_way(link, bridge)] or links)


def feed_of(output: Link) -> Optional[Link]:
    """The output before this one on the video's path. It is None at the path's start."""
    device = output.device
    if not output.port or is_compatible(device, SCANS_OUT):
        return None
    # Each input of an i.MX's multiplexer has a port.
    return input_of(device, output.port if kind(device) == "lvds-channel" else 1)


def tcon_engines(tree: Node) -> list[Node]:
    """sun4i_tcon_find_engine() gives a TCON with several inputs the one with its own number.

    The DRM device binds only if every enabled TCON has that one, even a TCON that is not in use.
    """
    tcons = [node for node in tree.walk() if is_compatible(node, TCON) and not first_disabled(node)]
    inputs = ([end for end in endpoints(tcon) if not Link(tcon, end).port] for tcon in tcons)
    return [link_of(remote).device for ends in inputs if len(ends) > 1 for end in ends
            if (remote := end.follow(REMOTE)) and remote.cell("reg") == end.cell("reg")]


def companions(device: Node) -> list[Node]:
    """Of several nodes of one kind, it takes an enabled one."""
    patterns = [each for key in COMPANIONS if is_compatible(device, key)
                for each in COMPANIONS[key]]
    kinds = ([Link(node) for node in device.root.walk() if is_compatible(node, pattern)]
             for pattern in patterns)
    engines = tcon_engines(device.root) if is_compatible(device, TCON) else []
    return [link.device for link in map(first_enabled, kinds) if link] + engines

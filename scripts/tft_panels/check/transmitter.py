# SPDX-License-Identifier: GPL-2.0-only
"""Checks an LVDS panel's node against what its transmitter's driver reads in Linux 6.12."""

import re
from typing import Iterator, Optional

from ..devicetree.tree import Node
from .limits import LVDS_FALLBACK
from .panels import Finding, Panel


def find_transmitter(panel: Panel) -> Optional[Node]:
    """The node that owns the remote endpoint. An overlay shows it only as a label."""
    port = panel.node.children.get("port")
    remotes = [node.follow("remote-endpoint") for node in port.walk()] if port else []
    return next((node for remote in remotes if remote for node in remote.lineage()
                 if not re.fullmatch(r"(endpoint|ports?)(@.*)?", node.name)), None)


def is_compatible(node: Node, pattern: str) -> bool:
    return any(re.fullmatch(pattern, name) for name in node.strings("compatible"))


def judge(panel: Node, transmitter: Node) -> Iterator[Finding]:
    # sun4i_tcon_bind(). A board may have an external transmitter that its tree omits.
    if (is_compatible(transmitter, r"allwinner,.*-tcon(-lcd)?")
            and LVDS_FALLBACK not in panel.strings("compatible")):
        yield Finding("warning", panel, "compatible",
                      f'lacks "{LVDS_FALLBACK}" as its second string, so {transmitter.path}'
                      " sends parallel RGB and not LVDS")

    # rockchip_lvds_bind()
    if is_compatible(transmitter, r"rockchip,.*-lvds"):
        if "data-mapping" not in panel.props:
            yield Finding("warning", panel, "data-mapping",
                          f'is absent, so {transmitter.path} uses a VESA mapping; give "jeida-18"')
        if transmitter.string("rockchip,output") != "lvds":
            yield Finding("error", transmitter, "rockchip,output",
                          'must be "lvds", as this panel has a single LVDS link')

    # imx_ldb_probe() prefers the channel's own mapping to the panel's.
    if transmitter.string("fsl,data-mapping") == "spwg" and transmitter.cell("fsl,data-width") > 18:
        yield Finding("error", transmitter, "fsl,data-mapping",
                      "is VESA's 24-bit mapping, and overrides the panel's; remove it and"
                      " fsl,data-width")

    # lvds_config_data_mapping()
    if (is_compatible(transmitter, r"st,stm32.*-lvds")
            and panel.string("data-mapping") != "jeida-24"):
        yield Finding("error", panel, "data-mapping",
                      f'must be "jeida-24", as {transmitter.path} has no 18-bit mapping')


def check_transmitter(panel: Panel) -> list[Finding]:
    transmitter = find_transmitter(panel)
    if not transmitter or "data-mapping" not in panel.chip.binding["properties"]:
        return []
    return list(judge(panel.node, transmitter))

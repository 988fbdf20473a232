# SPDX-License-Identifier: GPL-2.0-only
"""Checks an LVDS transmitter's own settings, as its driver reads them in Linux 6.12."""

from typing import Iterator

from ..devicetree import graph
from ..devicetree.graph import Link
from ..devicetree.tree import Node, is_compatible
from . import controller_facts
from .limits import LVDS_FALLBACK
from .mode import is_lvds
from .panels import Finding, Panel

ONE_LINK = "this panel has a single LVDS link"
# The values of fsl,data-mapping and fsl,data-width that of_get_bus_format() takes
IMX_RIGHT, IMX_VESA = [("spwg", 18), ("jeida", 24)], ("spwg", 24)


def lacks(node: Node, name: str) -> bool:
    """A base tree may give it to a node that an overlay only changes."""
    return name not in node.props and not node.external


def check_allwinner(panel: Node, tcon: Node) -> Iterator[Finding]:
    """sun4i_tcon_bind()"""
    has_fallback = LVDS_FALLBACK in panel.strings("compatible")
    # The first compatible decides. These have no supports_lvds in their quirks.
    has_lvds = not tcon.string("compatible").startswith(tuple(
        f"allwinner,{soc}" for soc in ("sun4i-a10", "sun5i-a13", "sun6i-a31", "sun8i-v3s", "sun9i")
    ))
    if has_lvds and not has_fallback:
        yield Finding("warning", panel, "compatible",
                      f'lacks "{LVDS_FALLBACK}" as its second string, so {tcon.path} sends parallel'
                      " RGB and not LVDS; add it, or an lvds-encoder node if the board has a"
                      " transmitter")
    elif has_fallback and not has_lvds:
        yield Finding("error", panel, "compatible",
                      f'has "{LVDS_FALLBACK}", but Linux 6.12 has no LVDS for {tcon.path} and fails'
                      " to bind it; remove that string, and use an external transmitter")


def check_rockchip(panel: Node, lvds: Node) -> Iterator[Finding]:
    """rockchip_lvds_bind()"""
    if lacks(panel, "data-mapping"):
        yield Finding("warning", panel, "data-mapping",
                      f'is absent, so {lvds.path} uses a VESA mapping; give "jeida-18"')
    if lvds.string("rockchip,output", "lvds" if lvds.external else "rgb") != "lvds":
        yield Finding("error", lvds, "rockchip,output", f'must be "lvds", as {ONE_LINK}')


def check_imx(channel: Node) -> Iterator[Finding]:
    """imx_ldb_probe() prefers the channel's own mapping to the panel's."""
    mapping, width = channel.string("fsl,data-mapping"), channel.cell("fsl,data-width")
    pair, cure = (mapping.lower(), width), "remove it and fsl,data-width"
    if pair == IMX_VESA:
        yield Finding("error", channel, "fsl,data-mapping",
                      f"is VESA's 24-bit mapping, and overrides the panel's; {cure}")
    elif mapping and pair not in IMX_RIGHT and (width or not channel.extensible):
        yield Finding("error", channel, "fsl,data-mapping",
                      f'is "{mapping}" with fsl,data-width {width or "absent"}, a pair that fails'
                      f" the transmitter's probe; {cure}")
    elif not mapping and width == 24 and channel.extensible:
        yield Finding("warning", channel, "fsl,data-width",
                      'is 24, which suits the panel only if fsl,data-mapping is "jeida"; give both')

    if channel.parent and "fsl,dual-channel" in channel.parent.props:
        yield Finding("error", channel.parent, "fsl,dual-channel",
                      f"is set, but {ONE_LINK}; remove it")


def check_stated_mapping(link: Link) -> Iterator[Finding]:
    """Linux 6.12 reads none of these. A plain encoder's mapping is fixed by its wiring."""
    is_fixed = is_compatible(link.device, "lvds-encoder")
    for node in filter(None, (link.device, link.endpoint)):
        for name in node.props:
            value = node.string(name).lower()
            is_vesa = value in ("vesa", "vesa-24", "spwg", "spwg-24")
            if (is_vesa and name.endswith(("data-mapping", "lvds-format"))
                    and name != "fsl,data-mapping"
                    and node.cell(name.replace("mapping", "width")) != 18):
                yield Finding("error" if is_fixed else "warning", node, name,
                              f'is "{value}", but the panel cannot take VESA\'s 24-bit mapping; '
                              + ("wire the transmitter for JEIDA" if is_fixed else
                                 "remove it, as Linux 6.12 follows the panel's data-mapping"))


def check_links(panel: Node, transmitter: Node) -> Iterator[Finding]:
    """drm_of_lvds_get_dual_link_pixel_order() and get_oldi_mode()"""
    for port in graph.ports(panel):
        if "dual-lvds-even-pixels" in port.props and any(
            "dual-lvds-odd-pixels" in other.props for other in graph.ports(panel)
        ):
            yield Finding("error", port, "dual-lvds-even-pixels",
                          f"splits the picture over two links, but {ONE_LINK}; keep one port,"
                          " without dual-lvds-odd-pixels")
    if "ti,companion-oldi" in transmitter.props:
        yield Finding("error", transmitter, "ti,companion-oldi",
                      f"is set, but {ONE_LINK}; remove it")


def judge(panel: Node, link: Link) -> Iterator[Finding]:
    transmitter = link.device
    if is_compatible(transmitter, r"allwinner,.*-tcon(0|-lcd)?"):
        yield from check_allwinner(panel, transmitter)
    if is_compatible(transmitter, r"rockchip,.*-lvds"):
        yield from check_rockchip(panel, transmitter)
    elif transmitter.string("rockchip,output", "lvds") != "lvds":
        yield Finding("error", transmitter, "rockchip,output", f'must be "lvds", as {ONE_LINK}')
    yield from check_imx(transmitter)
    yield from check_stated_mapping(link)
    yield from check_links(panel, transmitter)

    facts = controller_facts.find("display", transmitter, link.port)
    if "data-mirror" in panel.props and facts and not facts.get("mirrors"):
        yield Finding("warning", panel, "data-mirror",
                      f"is set, but {transmitter.path} does not mirror the bits; remove it")


def check_transmitter(panel: Panel) -> list[Finding]:
    link = graph.source_of(panel.node)
    if not link:
        return []
    if is_lvds(panel):
        return list(judge(panel.node, link))
    if link.device.string("rockchip,output", "rgb") != "rgb":
        return [Finding("error", link.device, "rockchip,output",
                        'must be "rgb", as this panel has a parallel input')]
    return []

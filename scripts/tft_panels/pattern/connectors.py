# SPDX-License-Identifier: GPL-2.0-only
"""Finds the panel's connector in sysfs. Opening another card could wake that card's screens."""

from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from ..devicetree.tree import Node
from ..doctor import booted_tree, devices, parts, sysfs, video_path

DRM_CLASS = Path("/sys/class/drm")


@dataclass(frozen=True)
class Connector:
    # Such as /sys/class/drm/card1-DPI-1
    folder: Path

    @property
    def card(self) -> str:
        return self.folder.name.partition("-")[0]

    @property
    def name(self) -> str:
        return self.folder.name.partition("-")[2]

    @property
    def controller(self) -> devices.Device:
        return devices.Device(self.folder.with_name(self.card) / "device")

    @property
    def likelihood(self) -> int:
        """Of its being a panel's. It is 0 if it cannot be."""
        if sysfs.read(self.folder / "status") == "disconnected":
            return 0
        return video_path.likelihood(self.folder.name, self.controller.driver)

    @property
    def is_lit(self) -> bool:
        return [sysfs.read(self.folder / name) for name in ("enabled", "dpms")] == ["enabled", "On"]


@dataclass(frozen=True)
class Panel:
    device: devices.Device
    node: Node

    @property
    def is_ili9322(self) -> bool:
        return self.device.driver == "panel-ilitek-ili9322"


def bound_panels() -> list[Panel]:
    bound = {device.node_path: device for driver in set(parts.PANEL_MODULES.values())
             for folder in devices.driver_folders(driver) for device in devices.listed_in(folder)}
    tree = booted_tree.read()
    nodes = tree.walk() if tree else ()
    return [Panel(bound[node.path], node) for node in nodes if node.path in bound]


def names(connectors: list[Connector]) -> str:
    return ", ".join(connector.folder.name for connector in connectors) or "none"


def choose(name: Optional[str], has_panel: bool) -> Connector:
    every = [Connector(folder) for folder in sysfs.entries(DRM_CLASS) if folder.match("card*-*")]
    if name is not None:
        found = [connector for connector in every
                 if name.lower() in (connector.name.lower(), connector.folder.name.lower())]
        if not found:
            raise ValueError(f"there is no connector {name!r}; this board has: {names(every)}")
    elif not has_panel:
        raise ValueError("no panel is bound to one of these drivers; run tft-panels doctor, "
                         f"or give --connector. This board's connectors: {names(every)}")
    else:
        best = max((connector.likelihood for connector in every), default=0)
        found = [connector for connector in every if best and connector.likelihood == best]
        if not found:
            raise ValueError("the panel has no connector; run tft-panels doctor")
    if len(found) > 1:
        raise ValueError(f"several connectors fit; give --connector with one of: {names(found)}")
    return found[0]


def choose_with_ili9322(name: Optional[str]) -> tuple[Connector, Optional[Node]]:
    """An ILI9322's node says how the card must be encoded."""
    panels = bound_panels()
    chosen = choose(name, bool(panels))
    ili9322 = next((panel.node for panel in panels if panel.is_ili9322), None)
    return chosen, ili9322 if chosen.likelihood else None

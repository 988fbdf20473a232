# SPDX-License-Identifier: GPL-2.0-only
"""Finds what sends video to a panel: the nodes in the tree, and the DRM connector."""

from dataclasses import dataclass
from typing import Optional

from ..devicetree import graph
from ..devicetree.dependencies import video_steps
from ..devicetree.tree import Node, first_disabled
from . import devices, sysfs
from .devices import Device

# Several controllers give a parallel panel's connector no type.
CONNECTOR_TYPES = ("DPI", "LVDS", "Unknown")
# Linux 6.1 calls this driver's parallel output VGA.
VGA_DRIVER = "exynos-drm"
# These only keep the boot loader's picture, on a connector that is "Unknown" too.
FIRMWARE_DRIVERS = ("simple-framebuffer", "efi-framebuffer", "vesa-framebuffer",
                    "coreboot-framebuffer", "of-display")
# What shows that a node is for a panel's output. NXP's mxc_sdc_fb has no place in the graph.
OUTPUT_MARKS = ("port", "ports", "display", "disp_dev")


def neighbours(device: Node) -> list[Node]:
    return [link.device for link in graph.remote_links(graph.endpoints(device))]


def pipeline(panel: Node) -> list[Node]:
    """The path back to the CRTC, and then the other enabled nodes that the graph joins to it.

    A DRM device that gathers components also waits for those, such as the CRTC's HDMI output.
    """
    steps = video_steps(panel) if graph.links_to(panel) else ()
    found = list(dict.fromkeys(step.provider for step in steps if step.provider))
    for node in found:
        found += [other for other in dict.fromkeys(neighbours(node))
                  if other not in found and other is not panel and not first_disabled(other)]
    return found


def likelihood(connector: str, driver: str) -> int:
    """Of a connector such as card0-DPI-1 being a panel's. It is 0 if it cannot be."""
    kind = "".join(connector.split("-")[1:2])
    if kind == "VGA":
        return int(driver == VGA_DRIVER)
    return 2 if kind in CONNECTOR_TYPES and driver not in FIRMWARE_DRIVERS else 0


def fbdev_controller() -> Optional[Device]:
    """A display controller that an fbdev driver has, and not DRM's emulation of one."""
    parents = (sysfs.target(screen.path / "device") for screen in devices.of_class("graphics"))
    return next((device for device in map(Device, filter(None, parents))
                 if not sysfs.exists(device.path / "drm") and device.driver not in FIRMWARE_DRIVERS
                 and any(sysfs.exists(device.path / "of_node" / mark) for mark in OUTPUT_MARKS)),
                None)


@dataclass(frozen=True)
class Connector(Device):
    @property
    def modes(self) -> list[str]:
        """What the last probe found. Unlike an ioctl, reading this file starts no new probe."""
        return (self.read("modes") or "").split()

    @property
    def has_mode_set(self) -> bool:
        return self.read("enabled") == "enabled"

    @property
    def is_on(self) -> bool:
        return self.has_mode_set and self.read("dpms") == "On"

    @property
    def controller(self) -> Device:
        """The path is <controller>/drm/card0/card0-DPI-1."""
        return Device(self.path.parent.parent.parent)

    @property
    def likelihood(self) -> int:
        return likelihood(self.name, self.controller.driver)


def find_connector(panel: Device, nodes: list[Node], size: str) -> Optional[Connector]:
    """sysfs does not say which connector is a panel's, so this takes the likeliest."""
    def is_linked(controller: Device) -> bool:
        # The driver links its panel to the DRM device. That device may have no place in the graph.
        links = [link.name.split(":", 2)[-1] for link in sysfs.entries(panel.path)
                 if link.name.startswith("consumer:")]
        return controller.name in links or controller.node_path in [node.path for node in nodes]

    def may_be_linked(controller: Device) -> bool:
        """A device that gathers components, such as vc4's, has a node with no endpoint."""
        node = nodes[0].root.find(controller.node_path)
        return not (node and neighbours(node))

    connectors = [each for device in devices.of_class("drm")
                  if (each := Connector(device.path)).likelihood]
    candidates = ([each for each in connectors if is_linked(each.controller)]
                  or [each for each in connectors if may_be_linked(each.controller)])
    if not candidates:
        return None
    return max(candidates, key=lambda each: (size in each.modes, each.likelihood, each.is_on))

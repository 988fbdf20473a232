# SPDX-License-Identifier: GPL-2.0-only
"""Finds a pin group that is at a depth where its controller's driver does not look.

pinctrl-imx.c takes its groups either from the controller's children or from its grandchildren, and
never from both. This is the same in Linux 6.1 to 7.3, but mainline's boards change their layout.
pinctrl-rockchip.c takes only the grandchildren.
"""

from typing import Optional

from .tree import Node, is_compatible

# The i.MX1, 21 and 27 have another driver.
IMX = r"fsl,(imx([23]5|[5-9]\w+|rt\d+)|vf610)-iomuxc(1|-lpsr|-snvs)?"
ROCKCHIP = r"rockchip,.*-pinctrl"
PINS = "fsl,pins"


def controller_of(group: Node) -> Optional[Node]:
    return next((node for node in group.lineage()[1:]
                 if is_compatible(node, f"{IMX}|{ROCKCHIP}")), None)


def groups(controller: Node) -> list[Node]:
    """In the order in which imx_pinctrl_dt_is_flat_functions() meets them"""
    return [node for child in controller.children.values()
            for node in (child, *child.children.values()) if PINS in node.props]


def usual_group(controller: Node) -> Optional[Node]:
    """The first group at the depth that most of them have."""
    direct = [group for group in groups(controller) if group.parent is controller]
    nested = [group for group in groups(controller) if group.parent is not controller]
    return next(iter(direct if len(direct) >= len(nested) else nested), None)


def deciding_group(controller: Node) -> Optional[Node]:
    """The driver looks only at the depth of the first group.

    A tree that was read from sysfs is sorted by name, and no longer shows which one that is.
    """
    if all(list(node.children) == sorted(node.children) for node in controller.lineage()):
        return usual_group(controller)
    return next(iter(groups(controller)), None)


def functions(controller: Node) -> list[Node]:
    """The nodes whose children the driver takes as groups."""
    first = deciding_group(controller)
    flat = is_compatible(controller, IMX) and (not first or first.parent is controller)
    return [controller] if flat else list(controller.children.values())


def is_misplaced(group: Node) -> bool:
    controller = controller_of(group)
    # The part that we do not see may have the first group.
    return bool(controller and not group.root.partial and group.parent not in functions(controller))


def cause(group: Node) -> str:
    """It completes a sentence that starts with the name of the group's user."""
    is_imx = is_compatible(controller_of(group) or group, IMX)
    depth = "at the depth of its first group" if is_imx else "two levels down"
    return (f"needs the pin group {group.path}, which the pin controller's driver will not find,"
            f" as it looks only {depth}")


def remedy(group: Node) -> str:
    """If a stray group comes first and so hides all the others, it is the one to move."""
    controller = controller_of(group) or group.root
    if is_compatible(controller, ROCKCHIP):
        return f"move {group.name} into a child of {controller.path}, such as lcd {{ }}"
    usual, first = usual_group(controller), deciding_group(controller)
    if usual and first and len(group.lineage()) == len(usual.lineage()):
        group = first
    place = usual.parent if usual and usual.parent else controller
    return f"move {group.name} directly under {place.path}"

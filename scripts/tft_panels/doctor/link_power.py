# SPDX-License-Identifier: GPL-2.0-only
"""The last links, for a panel that should be lit: its power-up, supplies and backlight."""

from typing import Iterator, Optional

from ..devicetree.tree import Node
from . import devices, kernel_log, remedies, sysfs
from .board import Board
from .finding import FAULT, OK, UNSEEN, WARNING, Finding

# The link to blame for a failed action, and its remedy. The words are tft_report_error()'s.
WAKE, BACKLIGHT = "cannot wake the chip", "cannot switch the backlight on"
ACTIONS = {
    "cannot power up": ("supplies", "check the panel's regulators and its enable line"),
    WAKE: ("power-up", "check the panel's bus, and look for its errors in the kernel's log"),
    BACKLIGHT: ("backlight", "check the backlight's driver, and its PWM, GPIO and supply"),
}
OTHER_ACTIONS = ("power-up", "check the GPIO of the panel's reset line")


def power_up_unseen(board: Board, device_name: str) -> Iterator[Finding]:
    obstacle = remedies.debugfs_obstacle()
    if obstacle:
        yield Finding("power-up", UNSEEN, "the driver's state is in debugfs", obstacle)
    else:
        yield Finding("power-up", UNSEEN, "this driver does not show its state",
                      "install version 0.2.0 or later, and reboot")
    for text in board.said_by(device_name, kernel_log.ERROR)[-1:]:
        yield Finding("power-up", WARNING, f"the driver's last error was: {text}")


def failed_power_up(state: dict[str, str], failure: str) -> Finding:
    """The driver darkens a panel that it cannot light. The last failure may be from that."""
    action = failure.partition(":")[0]
    if state.get("state") == "powered":
        first = BACKLIGHT if "step wake" in state else WAKE
        if action != first:
            action, failure = first, f"{first}, and then {failure}"
    link, remedy = ACTIONS.get(action, OTHER_ACTIONS)
    return Finding(link, FAULT, f"the last power-up failed: {failure}", remedy)


def power_up_link(board: Board, name: str, state: Optional[dict[str, str]]) -> Iterator[Finding]:
    if state is None:
        yield from power_up_unseen(board, name)
        return

    failure, now = state.get("last failure", "none"), state.get("state")
    if now == "lit" and failure == "none":
        yield Finding("power-up", OK, "the driver has lit the panel")
    elif now == "lit":
        yield Finding("power-up", WARNING, f"the panel is lit, after an earlier failure: {failure}")
    elif failure == "none" or now == state.get("requested"):
        yield Finding("power-up", FAULT, f"the connector is on, but the panel's state is {now}",
                      "the controller has not enabled the panel; see: sudo dmesg | grep -i drm")
    else:
        yield failed_power_up(state, failure)


def switched_off(link: str, message: str, remedy: str) -> Finding:
    """A failed power-up leaves it off too, and only debugfs tells the two apart."""
    obstacle = remedies.debugfs_obstacle()
    if obstacle:
        return Finding(link, FAULT, f"{message}, perhaps because the power-up failed", obstacle)
    return Finding(link, FAULT, message, remedy)


def supplies_link(panel: Node) -> Iterator[Finding]:
    regulators = devices.by_node(devices.of_class("regulator"))
    shown = []
    for name in (name for name in panel.props if name.endswith("-supply")):
        provider = panel.follow(name)
        regulator = regulators.get(provider.path) if provider else None
        # The driver takes no other supply, and switches the EDID ROM's on only to read it.
        if not regulator or name == "vedid-supply" or not any(
            link.name.endswith(f"-{name.removesuffix('-supply')}")
            for link in sysfs.entries(regulator.path)
        ):
            continue
        if regulator.read("state") == "disabled" or regulator.read("status") in ("off", "error"):
            yield switched_off("supplies", f"{name}, {regulator.read('name')}, is off",
                               "check that regulator, and look for its errors in the kernel's log")
            return
        microvolts = sysfs.number(regulator.path / "microvolts")
        shown.append(f"{name} is on" + (f" at {microvolts / 1e6:g} V" if microvolts else ""))
    yield Finding("supplies", OK, ", ".join(shown) or "the node names none")


def backlight_link(panel: Node) -> Iterator[Finding]:
    node = panel.follow("backlight")
    if not node:
        yield Finding("backlight", OK, "the node names none")
        return
    # of_find_backlight_by_node() goes by the parent's node too.
    backlight = next((each for each in devices.of_class("backlight")
                      if devices.Device(each.path.parent.parent).node_path == node.path), None)
    if not backlight:
        yield Finding("backlight", FAULT, f"{node.path} has no backlight device",
                      "load its driver, and reboot")
        return

    folder = f"/sys/class/backlight/{backlight.name}"
    level, most = backlight.read("brightness"), backlight.read("max_brightness")
    if backlight.read("bl_power") != "0":
        yield switched_off("backlight", f"{backlight.name} is switched off",
                           f"echo 0 | sudo tee {folder}/bl_power")
    elif level == "0":
        yield Finding("backlight", FAULT, f"the brightness of {backlight.name} is 0",
                      f"echo {most} | sudo tee {folder}/brightness")
    else:
        yield Finding("backlight", OK, f"on, with brightness {level} of {most}")

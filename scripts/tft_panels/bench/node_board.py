# SPDX-License-Identifier: GPL-2.0-only
"""Wires a user's own panel node to the virtual board."""

import re
from pathlib import Path
from typing import Optional, Sequence

from ..check import backlight, bus, wiring
from ..check.panels import Panel, check_compatible, load_panels
from ..devicetree import blob, graph
from ..devicetree.tree import Node, first_disabled
from . import panel_folders

# The lines of the board's GPIO bank, in kunit/bench/board.dtsi
RESET, BACKLIGHT, CS, SCL, SDA, SDO, ENABLE = range(7)

MEDIA_BUS_FMT_RGB888_1X24 = 0x100a
TVE200 = "faraday,tve200"

PWM_BACKLIGHT_SETTINGS = ["brightness-levels", "num-interpolated-steps", "default-brightness-level"]

# The kernel's cores would look for the providers of these, which the bench lacks.
DROPPED = re.compile(r"(linux,)?phandle|status|power-domains|(pinctrl-|interrupt|assigned-).*")
# These are emptied, so that a driver that does not use one can still name it.
REFERENCE = re.compile(r".*-supply|(.*-)?gpios?|clocks|pwms|resets|backlight|ddc-i2c-bus")


def choose_panel(path: Path, include: Sequence[Path], base: Optional[Path]) -> Panel:
    panels = load_panels(path, include, base)
    enabled = [panel for panel in panels if not first_disabled(panel.node)] or panels
    if len(enabled) > 1:
        raise ValueError("the bench takes one panel; disable all but one of: "
                         + " ".join(panel.node.path for panel in enabled))
    for finding in check_compatible(enabled[0]):
        raise ValueError(f"{finding.node.path}: compatible: {finding.text}")
    return enabled[0]


def copy_props(origin: Node, target: Node, names: list[str]) -> None:
    target.props.update({name: origin.props[name] for name in names if name in origin.props})


def copy_node(origin: Node, target: Node) -> None:
    """Without its graph, and without what refers to the rest of the user's tree"""
    copy_props(origin, target, [name for name in origin.props if not DROPPED.fullmatch(name)])
    for name in filter(REFERENCE.fullmatch, origin.props):
        target.put(name, 0)
    for name, child in origin.children.items():
        if graph.kind(child) not in ("port", "ports"):
            copy_node(child, target.at(name))

    native = origin.follow("native-mode")
    if native and native.parent is origin:
        target.put("native-mode", target.at(native.name))
    else:
        target.props.pop("native-mode", None)


def is_given(panel: Panel, name: str) -> bool:
    """A node cut from a decompiled tree refers to nodes that it does not show."""
    provider = panel.node.follow(name)
    return not first_disabled(provider) if provider else bool(panel.node.cell(name))


def is_switched(panel: Panel, name: str) -> bool:
    regulator = panel.node.follow(name)
    if not regulator:
        return is_given(panel, name)
    return "regulator-always-on" not in regulator.props and not (
        "regulator-fixed" in regulator.strings("compatible")
        and not {"gpio", "gpios", "vin-supply"} & set(regulator.props)
    )


def add_regulator(board: Node, net: str, microvolts: int, always_on: bool) -> Node:
    regulator = board.at(f"regulator-{net}")
    regulator.put("compatible", "tft-bench,regulator")
    regulator.put("regulator-name", net)
    regulator.put("regulator-min-microvolt", microvolts)
    regulator.put("regulator-max-microvolt", microvolts)
    if always_on:
        regulator.put("regulator-always-on")
    return regulator


def pin_of(rail: str) -> str:
    return "vdd" if rail == "power" else rail


def wire_rails(panel: Panel, board: Node, copy: Node) -> None:
    """A bias chip's rails get a switch each, as the tree cannot tell their order."""
    nets: dict[int, str] = {}
    for name, rail in panel.chip.rails.items():
        pin, supply = pin_of(name), f"{name}-supply"
        theirs, phandle = panel.node.follow(supply), panel.node.cell(supply)
        if phandle in nets and not wiring.is_bias_chip(panel, name):
            board.at("chip").put(f"{pin}-net", nets[phandle])
            copy.put(supply, board.at(f"regulator-{nets[phandle]}"))
            continue

        low, high = wiring.supply_range(panel, name) or (rail.typical, rail.typical)
        ours = add_regulator(board, pin, min(max(rail.typical, low), high),
                             always_on=not is_switched(panel, supply))
        if rail.negative:
            ours.put("tft-bench,negative")
        if phandle:
            nets[phandle] = pin
            copy.put(supply, ours)
        if theirs:
            copy_props(theirs, ours, ["regulator-boot-on"])


def common_rails(panel: Panel) -> list[str]:
    """The rails that power-supply or the enable line is taken to switch, if nothing else does."""
    rails = panel.chip.rails
    names = ["power"] if "power" in rails else list(rails)
    # One switch cannot bring up a bias rail in its turn.
    if len({rails[name].typical for name in names}) > 1:
        return []
    return [] if any(is_switched(panel, f"{name}-supply") for name in names) else names


def wire_power(panel: Panel, board: Node, copy: Node) -> None:
    """The two ways to switch a panel that every generic binding has"""
    names = common_rails(panel)
    if "power" not in panel.chip.rails and is_given(panel, "power-supply"):
        switched = is_switched(panel, "power-supply")
        microvolts = next(iter(panel.chip.rails.values())).typical
        copy.put("power-supply", add_regulator(board, "power", microvolts, not switched))
        while switched and names:
            board.at("chip").put(f"{names.pop()}-net", "power")

    enable = wiring.gpio_property(panel.node, "enable")
    if is_given(panel, enable):
        # An active-low line is taken to switch the panel on when it is low.
        copy.put(enable, board.at("gpio"), ENABLE, 0)
        for name in names:
            if f"regulator-{pin_of(name)}" in board.children:
                board.at(f"regulator-{pin_of(name)}").put("tft-bench,behind-enable")


def wire_backlight(panel: Panel, board: Node, copy: Node) -> None:
    """Also if the node has none, as the demo looks at the glass once that is lit."""
    ours, gpio = board.at("backlight"), board.at("gpio")
    copy.put("backlight", ours)
    if not panel.chip.pwm_hz:
        return

    board.at("pwm").put("status", "okay")
    ours.props = {"phandle": ours.props["phandle"]}
    ours.put("compatible", "pwm-backlight")
    ours.put("enable-gpios", gpio, BACKLIGHT, 0)
    ours.put("power-supply", add_regulator(board, "vled", 12_000_000, always_on=True))

    ours.put("pwms", board.at("pwm"), 0, 1_000_000, 0)
    for name in backlight.DELAYS:
        ours.put(name, 10)

    theirs = panel.node.follow("backlight")
    if theirs and "pwm-backlight" in theirs.strings("compatible"):
        ours.put("pwms", board.at("pwm"), 0, backlight.pwm_period(theirs) or 1_000_000, 0)
        copy_props(theirs, ours, PWM_BACKLIGHT_SETTINGS)
        # Without an enable line, the user's delays time nothing.
        for name in backlight.DELAYS if wiring.gpio_property(theirs, "enable") else ():
            ours.put(name, theirs.cell(name))


def wire_bus(panel: Panel, board: Node, copy: Node) -> None:
    node, gpio, spi = panel.node, board.at("gpio"), board.at("spi")
    reset = wiring.gpio_property(node, "reset")
    if panel.chip.has_reset and node.cell(reset):
        copy.put(reset, gpio, RESET, int(wiring.is_active_low(node, reset)))
    else:
        board.at("chip").put("tft-bench,no-reset-line")
    if "ddc-i2c-bus" in node.props:
        copy.put("ddc-i2c-bus", board.at("i2c"))
    if not panel.chip.on_spi:
        return

    copy.put("reg", 0)
    if bus.is_on_gpios(panel):
        spi.put("compatible", "spi-gpio")
        spi.put("cs-gpios", gpio, CS, wiring.GPIO_ACTIVE_LOW)
        spi.put("sck-gpios", gpio, SCL, 0)
        spi.put("mosi-gpios", gpio, SDA, 0)
        if bus.can_read(panel):
            spi.put("miso-gpios", gpio, SDO, 0)
        # No tree tells how fast its lines are. These suit every chip.
        gpio.put("tft-bench,write-ns", 160)


def wire_video(panel: Panel, board: Node, copy: Node) -> None:
    """The board is taken to be wired as the node says."""
    display = board.at("display")
    ours, theirs = display.at("port/endpoint"), copy.at("port/endpoint")
    ours.put("remote-endpoint", theirs)
    theirs.put("remote-endpoint", ours)
    display.put("status", "okay")
    display.put("tft-bench,late-clock")
    link = graph.source_of(panel.node)
    if link and TVE200 in link.device.strings("compatible"):
        display.put("compatible", "tft-bench,display", TVE200)
        display.put("tft-bench,tve200")
    if link:
        copy_props(link.device, display, ["samsung,invert-vclk"])
    display.put("tft-bench,wired-format", panel.node.cell("bus-format", MEDIA_BUS_FMT_RGB888_1X24))


def wire_chip(panel: Panel, board: Node, copy: Node) -> None:
    """A chip's folder may have a user_node.py, for what only that chip needs."""
    name = panel.compatible[-1]
    board.at("chip").put("compatible", "tft-bench," + name.replace(",", "-"))
    folder = panel_folders.folder_for(name)
    if not folder:
        raise ValueError(f"kunit/panels has no model for {name}")
    wire = panel_folders.load(folder / "user_node.py").get("wire")
    if wire:
        wire(panel, board, copy)


def add_panel(panel: Panel, path: Path) -> None:
    """PATH holds the bare board's blob. The board's parts replace all that the node refers to."""
    tree = blob.parse(path.read_bytes())
    board = tree.at("board")

    copy = board.at("spi/panel@0" if panel.chip.on_spi else "panel")
    copy_node(panel.node, copy)
    for wire in (wire_rails, wire_power, wire_backlight, wire_bus, wire_video, wire_chip):
        wire(panel, board, copy)
    path.write_bytes(blob.flatten(tree))

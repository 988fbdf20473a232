# SPDX-License-Identifier: GPL-2.0-only
"""Wires a user's own panel node to the virtual board."""

from pathlib import Path
from typing import Optional, Sequence

from ..check import wiring
from ..check.panels import Panel, check_compatible, find_panels
from ..devicetree import blob, source
from ..devicetree.tree import Node
from . import panel_folders

# The lines of the board's GPIO bank, in kunit/bench/board.dtsi
RESET, BACKLIGHT, CS, SCL, SDA, SDO = range(6)

MEDIA_BUS_FMT_RGB888_1X24 = 0x100a

PWM_BACKLIGHT_SETTINGS = [
    "brightness-levels", "num-interpolated-steps", "default-brightness-level",
    "post-pwm-on-delay-ms", "pwm-off-delay-ms",
]


def choose_panel(path: Path, include: Sequence[Path], base: Optional[Path]) -> Panel:
    panels = find_panels(source.load(path, include, base))
    enabled = [panel for panel in panels if not wiring.first_disabled(panel.node)] or panels
    if len(enabled) > 1:
        raise ValueError("the bench takes one panel; disable all but one of: "
                         + " ".join(panel.node.path for panel in enabled))
    for finding in check_compatible(enabled[0]):
        raise ValueError(f"{finding.node.path}: compatible: {finding.text}")
    return enabled[0]


def copy_props(origin: Node, target: Node, names: list[str]) -> None:
    target.props.update({name: origin.props[name] for name in names if name in origin.props})


def add_regulator(board: Node, net: str, microvolts: int, always_on: bool) -> Node:
    regulator = board.at(f"regulator-{net}")
    regulator.put("compatible", "tft-bench,regulator")
    regulator.put("regulator-name", net)
    regulator.put("regulator-min-microvolt", microvolts)
    regulator.put("regulator-max-microvolt", microvolts)
    if always_on:
        regulator.put("regulator-always-on")
    return regulator


def wire_rails(panel: Panel, board: Node, copy: Node) -> None:
    """A bias chip's rails get a switch each, as the tree cannot tell their order."""
    nets: dict[Node, str] = {}
    for name, rail in panel.chip.rails.items():
        pin = "vdd" if name == "power" else name
        theirs = panel.node.follow(f"{name}-supply")
        if theirs in nets and not wiring.is_bias_chip(panel, name):
            board.at("chip").put(f"{pin}-net", nets[theirs])
            copy.put(f"{name}-supply", board.at(f"regulator-{nets[theirs]}"))
            continue

        low, high = wiring.supply_range(panel, name) or (rail.typical, rail.typical)
        fixed = not theirs or "regulator-always-on" in theirs.props or (
            "regulator-fixed" in theirs.strings("compatible")
            and not {"gpio", "gpios", "vin-supply"} & set(theirs.props)
        )
        ours = add_regulator(board, pin, min(max(rail.typical, low), high), fixed)
        if rail.negative:
            ours.put("tft-bench,negative")
        if theirs:
            nets[theirs] = pin
            copy.put(f"{name}-supply", ours)
            copy_props(theirs, ours, ["regulator-boot-on"])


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

    theirs = panel.node.follow("backlight")
    if theirs and "pwm-backlight" in theirs.strings("compatible"):
        ours.put("pwms", board.at("pwm"), 0, wiring.pwm_period(theirs), 0)
        copy_props(theirs, ours, PWM_BACKLIGHT_SETTINGS)
    else:
        ours.put("pwms", board.at("pwm"), 0, 1_000_000, 0)
        ours.put("post-pwm-on-delay-ms", 10)
        ours.put("pwm-off-delay-ms", 10)


def wire_bus(panel: Panel, board: Node, copy: Node) -> None:
    node, gpio, spi = panel.node, board.at("gpio"), board.at("spi")
    if panel.chip.has_reset and "reset-gpios" in node.props:
        copy.put("reset-gpios", gpio, RESET, int(wiring.reset_is_active_low(panel)))
    else:
        board.at("chip").put("tft-bench,no-reset-line")
    if "ddc-i2c-bus" in node.props:
        copy.put("ddc-i2c-bus", board.at("i2c"))
    if not panel.chip.on_spi:
        return

    copy.put("reg", 0)
    if wiring.is_on_gpios(panel):
        spi.put("compatible", "spi-gpio")
        spi.put("cs-gpios", gpio, CS, wiring.GPIO_ACTIVE_LOW)
        spi.put("sck-gpios", gpio, SCL, 0)
        spi.put("mosi-gpios", gpio, SDA, 0)
        if wiring.can_read(panel):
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
    if "panel-timing" in panel.node.children:
        copy.at("panel-timing").props.update(panel.node.children["panel-timing"].props)
        copy.at("panel-timing").props.pop("phandle", None)
    copy_props(panel.node, copy, [
        name for name in panel.node.props
        if name not in ("phandle", "linux,phandle", "status", "power-domains")
        and not name.startswith(("pinctrl-", "interrupt"))
        and not name.endswith(("-supply", "-gpios"))
    ])

    for wire in (wire_rails, wire_backlight, wire_bus, wire_video, wire_chip):
        wire(panel, board, copy)
    path.write_bytes(blob.flatten(tree))

# SPDX-License-Identifier: GPL-2.0-only
"""Wires a user's own panel node to the virtual board."""

from pathlib import Path

import dt_source
import dt_wiring
import fdt
import panel_limits as limits
from dt_panels import Panel, check_compatible, find_panels
from dt_timing import likeliest_input
from fdt import Node

# The lines of the board's GPIO bank, in kunit/bench/board.dtsi
RESET, BACKLIGHT, CS, SCL, SDA, SDO = range(6)

# Media bus formats. The last is the bench's own, for the ILI9322's dummy inputs.
RGB888, RGB666_CPADHI, RGB888_DELTA, RGB888_DUMMY = 0x100a, 0x1015, 0x101d, 0x10ff
LVDS_FORMATS = {"jeida-18": 0x1010, "jeida-24": 0x1012}

PWM_BACKLIGHT_SETTINGS = [
    "brightness-levels", "num-interpolated-steps", "default-brightness-level",
    "post-pwm-on-delay-ms", "pwm-off-delay-ms",
]


def choose_panel(path: Path) -> Panel:
    panels = find_panels(dt_source.load(path))
    enabled = [panel for panel in panels if not dt_wiring.first_disabled(panel.node)] or panels
    if len(enabled) > 1:
        raise ValueError("the bench takes one panel; disable all but one of: "
                         + " ".join(panel.node.path for panel in enabled))
    for finding in check_compatible(enabled[0]):
        raise ValueError(f"{finding.node.path}: compatible: {finding.text}")
    return enabled[0]


def copy_props(source: Node, target: Node, names: list[str]) -> None:
    target.props.update({name: source.props[name] for name in names if name in source.props})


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
        if theirs in nets and not dt_wiring.is_bias_chip(panel, name):
            board.at("chip").put(f"{pin}-net", nets[theirs])
            copy.put(f"{name}-supply", board.at(f"regulator-{nets[theirs]}"))
            continue

        low, high = dt_wiring.supply_range(panel, name) or (rail.typical, rail.typical)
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
        ours.put("pwms", board.at("pwm"), 0, dt_wiring.pwm_period(theirs), 0)
        copy_props(theirs, ours, PWM_BACKLIGHT_SETTINGS)
    else:
        ours.put("pwms", board.at("pwm"), 0, 1_000_000, 0)
        ours.put("post-pwm-on-delay-ms", 10)
        ours.put("pwm-off-delay-ms", 10)


def wire_bus(panel: Panel, board: Node, copy: Node) -> None:
    node, gpio, spi = panel.node, board.at("gpio"), board.at("spi")
    if panel.chip.has_reset and "reset-gpios" in node.props:
        copy.put("reset-gpios", gpio, RESET, int(dt_wiring.reset_is_active_low(panel)))
    else:
        board.at("chip").put("tft-bench,no-reset-line")
    if "ddc-i2c-bus" in node.props:
        copy.put("ddc-i2c-bus", board.at("i2c"))
    if not panel.chip.spi_hz:
        return

    copy.put("reg", 0)
    if dt_wiring.is_on_gpios(panel):
        spi.put("compatible", "spi-gpio")
        spi.put("cs-gpios", gpio, CS, dt_wiring.GPIO_ACTIVE_LOW)
        spi.put("sck-gpios", gpio, SCL, 0)
        spi.put("mosi-gpios", gpio, SDA, 0)
        if dt_wiring.can_read(panel):
            spi.put("miso-gpios", gpio, SDO, 0)
        # No tree tells how fast its lines are. These suit every chip.
        gpio.put("tft-bench,write-ns", 160)


def wire_video(panel: Panel, board: Node, copy: Node) -> None:
    """The board is taken to be wired as the node says."""
    node, chip, display = panel.node, board.at("chip"), board.at("display")
    ours, theirs = display.at("port/endpoint"), copy.at("port/endpoint")
    ours.put("remote-endpoint", theirs)
    theirs.put("remote-endpoint", ours)
    display.put("status", "okay")
    display.put("tft-bench,late-clock")

    video_input = likeliest_input(panel)
    wired = RGB666_CPADHI if limits.HYPERPIXEL in panel.compatible else RGB888
    if panel.chip is limits.B156XW02:
        wired = LVDS_FORMATS.get(node.string("data-mapping"), LVDS_FORMATS["jeida-18"])
    display.put("tft-bench,wired-format", node.cell("bus-format", wired))

    chip.put("tft-bench,straps", limits.ILI9322_STRAPS.get(video_input, 0))
    if "dummy" in video_input:
        copy.put("bus-format", RGB888_DUMMY)
    if node.cell("bus-format") == RGB888_DELTA:
        chip.put("tft-bench,delta-glass")
    if limits.DIR_685 in panel.compatible:
        display.put("tft-bench,tve200")
    if "ilitek,otp-vcom-high" in node.props:
        # Burned once, with the register's own value after reset
        chip.put("tft-bench,otp", 0x76)
    for name, option in (("auo,unwired-gamma-inputs", "tft-bench,unwired-gamma"),
                         ("auo,v1-microvolt", "tft-bench,v1-microvolt")):
        if name in node.props:
            chip.props[option] = node.props[name]


def add_panel(panel: Panel, blob: Path) -> None:
    """BLOB holds the bare board. Its parts take the places of all that the node refers to."""
    tree = fdt.parse(blob.read_bytes())
    board = tree.at("board")
    board.at("chip").put("compatible", f"tft-bench,{panel.chip.model}")

    copy = board.at("spi/panel@0" if panel.chip.spi_hz else "panel")
    if "panel-timing" in panel.node.children:
        copy.at("panel-timing").props.update(panel.node.children["panel-timing"].props)
        copy.at("panel-timing").props.pop("phandle", None)
    copy_props(panel.node, copy, [
        name for name in panel.node.props
        if name not in ("phandle", "linux,phandle", "status", "power-domains")
        and not name.startswith(("pinctrl-", "interrupt"))
        and not name.endswith(("-supply", "-gpios"))
    ])

    for wire in (wire_rails, wire_backlight, wire_bus, wire_video):
        wire(panel, board, copy)
    blob.write_bytes(fdt.flatten(tree))

# SPDX-License-Identifier: GPL-2.0-only
"""Checks the bus that a panel's node is on."""

import re
from typing import Iterator

from ..devicetree.tree import Node
from . import controller_facts
from .kernels import across_kernels
from .panels import Finding, Panel
from .wiring import first_disabled, gpio_property, is_compatible

# By a node's name or label, and by its compatible
BUSES = {
    "SPI": (r"&?(\w*[-_])?(ec|c|mc|lp|d|q)?spi[\w-]*", r".*(spi|pl022|apb-ssi|msiof)\b.*"),
    "I2C": (r"&?(lp|hs)?i2c[\w-]*", r"i2c-gpio|.*-(lp|hs)?i2c"),
    "DSI": (r"&?(mipi[-_])?dsi\d*", r".*-dsim?(-ctrl)?"),
    "DisplayPort AUX": ("aux-bus", ""),
}
MOST_CHIP_SELECTS = 256
CS_DELAYS = [f"spi-cs-{name}-delay-ns" for name in ("setup", "hold", "inactive")]


def bus_of(panel: Panel) -> Node:
    return panel.node.parent or panel.node


def bus_kind(bus: Node) -> str:
    """A key of BUSES, or "platform". It is "" if the tree does not tell."""
    if not bus.parent or is_compatible(bus, "simple-(pm-)?bus|simple-mfd"):
        return "platform"
    for name, (_, compatible) in BUSES.items():
        if compatible and is_compatible(bus, compatible):
            return name
    for name, (node_name, _) in BUSES.items():
        if re.fullmatch(node_name, bus.name.partition("@")[0]):
            return name
    if gpio_property(bus, "cs"):
        return "SPI"
    # A chip select has no size.
    return "" if bus.root.partial or bus.cells("#size-cells") == [0] else "platform"


def is_on_gpios(panel: Panel) -> bool:
    return "spi-gpio" in bus_of(panel).strings("compatible")


def can_read(panel: Panel) -> bool:
    """Judges by the tree alone. A hardware controller may lack MISO without saying so."""
    node, bus = panel.node, bus_of(panel)
    has_line = "spi-3wire" in node.props or "gpio-miso" in bus.props or gpio_property(bus, "miso")
    return node.cell("spi-rx-bus-width", 1) != 0 and bool(
        has_line or bus.external or not is_on_gpios(panel)
    )


def has_gpio_chip_select(panel: Panel) -> bool:
    """In cs-gpios, a lone 0 stands for the controller's own line."""
    bus = bus_of(panel)
    cells = bus.cells(gpio_property(bus, "cs"))
    at = 0
    for _ in range(min(panel.node.cell("reg"), MOST_CHIP_SELECTS)):
        controller = bus.by_phandle(cells[at]) if at < len(cells) else None
        at += 1 + controller.cell("#gpio-cells", 2) if controller else 1
    return at < len(cells) and bool(cells[at])


def check_place(panel: Panel) -> Iterator[Finding]:
    """Each driver registers with one bus type. of_platform_populate() stops at other buses."""
    bus = bus_of(panel)
    # A label does not tell where its node is.
    kind = "" if panel.node.external else bus_kind(bus)
    if panel.chip.on_spi and kind not in ("SPI", ""):
        yield Finding("error", panel.node, "compatible",
                      f"is an SPI panel's, but {bus.path} is not an SPI bus, so no driver binds;"
                      " move the node into an SPI controller or a spi-gpio node, and give it reg")
    elif not panel.chip.on_spi and kind in BUSES:
        yield Finding("error", panel.node, "compatible",
                      f"is a platform device's, but {bus.path} is a bus for {kind}, so no driver"
                      " binds; move the node to the root")


def check_chip_select(panel: Panel) -> Iterator[Finding]:
    """spi_dev_check() refuses the later of two devices. One without a compatible is skipped."""
    node = panel.node
    for other in bus_of(panel).children.values():
        if (other is not node and other.enabled and not first_disabled(node)
                and set(other.cells("reg")) & set(node.cells("reg"))):
            yield Finding("error" if "compatible" in other.props else "warning", node, "reg",
                          f"chip select {node.cell('reg')} is also that of {other.path}; give"
                          ' that node status = "disabled", or use another chip select')
            break
    if "spi-cs-high" in node.props:
        yield Finding("warning", node, "spi-cs-high",
                      "is set, but the chip's select is active low; remove it, unless the board"
                      " inverts the line")


def check_settings(panel: Panel) -> Iterator[Finding]:
    node, limit = panel.node, panel.chip.spi_hz
    speed = node.cell("spi-max-frequency")
    if limit and speed > limit:
        effect = "spi-gpio may run faster still" if is_on_gpios(panel) else "the driver caps it"
        yield Finding("warning", node, "spi-max-frequency",
                      f"is {speed}, above the datasheet's {limit}; {effect}")
    if "spi-lsb-first" in node.props:
        yield Finding("error", node, "spi-lsb-first",
                      "is set, but the chip takes MSB first; remove it")
    if panel.chip.reads_straps(panel.properties) and not can_read(panel) and not node.external:
        yield Finding("error", node, panel.chip.straps["property"],
                      "must be given on a bus that cannot read the straps")


def check_spi_controller(panel: Panel, facts: controller_facts.Facts) -> Iterator[Finding]:
    node, bus = panel.node, bus_of(panel)
    # __spi_setup() fails before any driver sees the device.
    for name in (name for name in facts.get("refuses", []) if name in node.props):
        names = "spi-cpol and spi-cpha" if name == "spi-cpha" else "it"
        yield Finding("error", node, name, f"is set, but {bus.path} does not support it, so the"
                      f" kernel drops the device; remove {names}")

    on_gpio = has_gpio_chip_select(panel)
    for name in filter(node.cell, CS_DELAYS if facts.get("cs-delays-in-clocks") else []):
        effect = "ignores it" if on_gpio else "refuses it, so the kernel drops the device"
        yield Finding("warning" if on_gpio else "error", node, name,
                      f"is set, but {bus.path} {effect}; remove it")

    late = facts.get("late-polarity")
    if "spi-cpol" in node.props and (late == "always" or late and on_gpio):
        yield Finding("warning", node, "spi-cpol",
                      f"is set, but {bus.path} may add a clock edge in mode 3; remove spi-cpol"
                      " and spi-cpha")


def check_bus(panel: Panel) -> list[Finding]:
    findings = list(check_place(panel))
    if findings or not panel.chip.on_spi:
        return findings
    return [*check_chip_select(panel), *check_settings(panel),
            *across_kernels([controller_facts.find("spi", bus_of(panel))],
                            lambda entries: check_spi_controller(panel, entries[0]))]

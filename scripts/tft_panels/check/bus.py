# SPDX-License-Identifier: GPL-2.0-only
"""Checks the bus that a panel's or touchscreen's node is on."""

import re
from typing import Iterator

from ..devicetree.tree import Node, first_disabled, is_compatible
from . import controller_facts
from .kernels import across_kernels
from .panels import Finding, Panel, Part, missing
from .wiring import gpio_property

# By a node's name or label, and by its compatible
BUSES = {
    "SPI": (r"&?(\w*[-_])?(ec|c|mc|lp|d|q)?spi[\w-]*", r".*(spi|pl022|apb-ssi|msiof)\b.*"),
    "I2C": (r"&?(lp|hs)?i2c[\w-]*", r"i2c-gpio|.*-(lp|hs)?i2c"),
    "DSI": (r"&?(mipi[-_])?dsi\d*", r".*-dsim?(-ctrl)?"),
    "DisplayPort AUX": ("aux-bus", ""),
}
# Where a node belongs, by its bus
HOMES = {"SPI": "an SPI controller or a spi-gpio node",
         "I2C": "an I2C controller or an i2c-gpio node"}
# By spi-gpio's name for a line, what vendors' drivers call it. In and out are the panel's.
SPI_LINES = {"sck-gpios": "scl|sck|sclk|clk|clock", "mosi-gpios": "sdi|sda|mosi|din|data",
             "miso-gpios": "sdo|miso|dout", "cs-gpios": "n?cs[bnx]?|ss"}
LINE_NAME = r"(?=.*(spi|gpio))(\w+,)?((lcd|panel|spi|gpios?)[-_])*(%s)([-_](gpios?|pin))?"
MOST_CHIP_SELECTS = 256
LAST_I2C_ADDRESS = 0x7f
CS_DELAYS = [f"spi-cs-{name}-delay-ns" for name in ("setup", "hold", "inactive")]


def bus_of(part: Part) -> Node:
    return part.node.parent or part.node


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


def check_place(part: Part) -> Iterator[Finding]:
    """Each driver registers with one bus type. of_platform_populate() stops at other buses."""
    bus, right = bus_of(part), part.chip.bus
    # A label does not tell where its node is.
    kind = "" if part.node.external else bus_kind(bus)
    if right in HOMES and kind not in (right, ""):
        yield Finding("error", part.node, "compatible",
                      f"is an {right} {part.noun}'s, but {bus.path} is not an {right} bus, so no"
                      f" driver binds; move the node into {HOMES[right]}, and give it reg")
    elif right not in HOMES and kind in BUSES:
        yield Finding("error", part.node, "compatible",
                      f"is a platform device's, but {bus.path} is a bus for {kind}, so no driver"
                      " binds; move the node to the root")


def check_spi_lines(part: Part) -> Iterator[Finding]:
    """Vendors' panel drivers often toggle the bus's lines themselves."""
    if not part.chip.on_spi or bus_kind(bus_of(part)) == "SPI":
        return
    for name in part.node.props:
        for right, spellings in SPI_LINES.items():
            if re.fullmatch(LINE_NAME % spellings, name):
                yield Finding("warning", part.node, name,
                              f"is not used by the driver; move it into a spi-gpio node as {right},"
                              " and make the panel a child of that node")


def check_rivals(node: Node, buses: list[Node], what: str, other_cure: str) -> Iterator[Finding]:
    """A bus refuses the later of two devices with one reg. One without a compatible is skipped."""
    for other in (child for bus in buses for child in bus.children.values()):
        if (other is not node and other.enabled and not first_disabled(node)
                and set(other.cells("reg")) & set(node.cells("reg"))):
            yield Finding("error" if "compatible" in other.props else "warning", node, "reg",
                          f"{what} is also that of {other.path}; give"
                          f' that node status = "disabled", or {other_cure}')
            break


def check_address(part: Part) -> Iterator[Finding]:
    node, known = part.node, part.chip.i2c_address
    address, cure = node.cell("reg"), f"write reg = <{known:#x}>"
    if "reg" not in node.props:
        yield from missing(part, node, "reg", f"is missing; {cure}")
    # check_shapes() reports any other value.
    if not node.cells("reg"):
        return

    if address >> 1 == known:
        yield Finding("error", node, "reg",
                      f"is {address:#x}, which is the address with its read/write bit; {cure}")
    elif not 0 < address <= LAST_I2C_ADDRESS:
        yield Finding("error", node, "reg", f"is {address:#x}, which is no 7-bit address; {cure}")
    elif address != known:
        yield Finding("warning", node, "reg",
                      f"is {address:#x}, but the chip is only known to answer at {known:#x}")
    elif len(node.cells("reg")) > 1:
        yield Finding("warning", node, "reg", f"has cells that the kernel ignores; {cure}")

    # i2c_check_addr_busy() also looks at the buses above a multiplexer.
    above = [bus for bus in node.lineage()[2:] if bus_kind(bus) == "I2C"]
    yield from check_rivals(node, [bus_of(part), *above], f"address {address:#x}",
                            "use another bus")


def check_chip_select(panel: Panel) -> Iterator[Finding]:
    node = panel.node
    yield from check_rivals(node, [bus_of(panel)], f"chip select {node.cell('reg')}",
                            "use another chip select")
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


def check_spi(panel: Panel) -> list[Finding]:
    return [*check_chip_select(panel), *check_settings(panel),
            *across_kernels([controller_facts.find("spi", bus_of(panel))],
                            lambda entries: check_spi_controller(panel, entries[0]))]


def check_bus(part: Part) -> list[Finding]:
    if findings := list(check_place(part)):
        return findings
    if part.chip.bus == "I2C":
        return list(check_address(part))
    return check_spi(part) if isinstance(part, Panel) and part.chip.on_spi else []

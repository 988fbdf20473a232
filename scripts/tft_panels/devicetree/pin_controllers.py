# SPDX-License-Identifier: GPL-2.0-only
"""How each SoC's pinctrl driver reads a pin group, and which pin a GPIO line is on.

It is read from the drivers' source, and is the same in Linux 6.1, 6.12 and 7.3.
"""

import re
from dataclasses import dataclass, field
from typing import Callable, Iterator, NamedTuple, Optional

from .macros import FIRST_MADE_UP
from .pin_groups import IMX, ROCKCHIP
from .references import Lookup, Reference
from .tree import Node, is_compatible

BANK = 32
STM32_BANK = 16
# The first bank of Allwinner's second controller is PL.
SUNXI_R_BANK = 11
# Those that set disable_strict_mode
SUNXI_LAX = (r"allwinner,(sun[45679]i-.*|sun8i-(a23|a33|h3|r40)(-r)?|sun50i-h5)-pinctrl"
             r"|nextthing,gr8-pinctrl")


@dataclass(frozen=True)
class Pin:
    """A pin of a pin controller, a line of a GPIO controller, or a channel of a PWM."""

    controller: Node
    number: int
    name: str = field(compare=False)
    is_channel: bool = False


# A pin's number, and whether it may be muxed to its GPIO
Muxed = Iterator[tuple[int, bool]]


def rows(node: Node, name: str, size: int) -> list[list[int]]:
    cells = [] if name in node.undefined else node.cells(name)
    return [] if len(cells) % size else [cells[at:at + size] for at in range(0, len(cells), size)]


def pi_pins(controller: Node, node: Node) -> Muxed:
    """A group that sets only a pull claims no pin."""
    functions = node.cells("brcm,function")
    if functions or "brcm,pull" not in node.props:
        for at, (pin,) in enumerate(rows(node, "brcm,pins", 1)):
            yield pin, bool(functions) and functions[min(at, len(functions) - 1)] <= 1
    for name in node.strings("pins") + node.strings("groups") if "function" in node.props else ():
        if match := re.fullmatch(r"gpio(\d\d?)", name):
            yield int(match[1]), node.string("function").startswith("gpio")


def imx_pins(controller: Node, node: Node) -> Muxed:
    """A pad's number is that of its mux register, or else of its configuration register."""
    if is_compatible(controller, "fsl,imx8(qm|qxp|dxl)-iomuxc"):
        yield from ((pin, True) for pin, _, _ in rows(node, "fsl,pins", 3))
    elif is_compatible(controller, "fsl,(imx[78]ulp|vf610)-.*"):
        yield from ((row[0] // 4, True) for row in rows(node, "fsl,pins", 5))
    else:
        has_pad_0 = is_compatible(controller, "fsl,imx9.*|.*-(lpsr|snvs)")
        # On the other SoCs, the GPIO's mode differs from pad to pad.
        gpio_modes = ([5] if is_compatible(controller, "fsl,imx6.*") else
                      [0, 5] if is_compatible(controller, "fsl,imx[789].*") else range(8))
        for mux, config, _, mode, _, _ in rows(node, "fsl,pins", 6):
            yield (mux if mux or has_pad_0 else config) // 4, mode & 7 in gpio_modes


def stm32_pins(controller: Node, node: Node) -> Muxed:
    return ((cell >> 8, not cell & 0xff) for (cell,) in rows(node, "pinmux", 1))


def sunxi_pins(controller: Node, node: Node) -> Muxed:
    function = node.string("function") or node.string("allwinner,function")
    for name in node.strings("pins") or node.strings("allwinner,pins"):
        if match := re.fullmatch(r"P([A-Z])(\d\d?)", name):
            yield (ord(match[1]) - ord("A")) * BANK + int(match[2]), function.startswith("gpio")


def rockchip_pins(controller: Node, node: Node) -> Muxed:
    return ((bank * BANK + pin, not mux) for bank, pin, mux, _ in rows(node, "rockchip,pins", 4))


def single_pins(controller: Node, node: Node) -> Muxed:
    """Mode 7 is the GPIO on an AM335x, whose function mask is 0x7f."""
    width = max(controller.cell("pinctrl-single,register-width", 32) // 8, 1)
    is_am335x = controller.cell("pinctrl-single,function-mask", 0x7f) == 0x7f
    size = 1 + controller.cell("#pinctrl-cells", 2)
    for offset, *values in rows(node, "pinctrl-single,pins", size):
        if not offset % width:
            yield offset // width, any(value & 7 == 7 for value in values) or not is_am335x


def lettered(size: int) -> Callable[[int], str]:
    return lambda pin: f"P{chr(ord('A') + pin // size % 26)}{pin % size}"


class Family(NamedTuple):
    compatible: str
    # What tells its groups, in an overlay that shows the controller only as a label
    mark: str
    pins: Callable[[Node, Node], Muxed]
    name: Callable[[int], str]


PI = Family(r"(brcm,bcm(2835|2711|7211)|raspberrypi,rp1)-gpio", "brcm,pins", pi_pins,
            lambda pin: f"GPIO {pin}")
STM32 = Family(r"st,stm32.*-pinctrl", "", stm32_pins, lettered(STM32_BANK))
SUNXI = Family(r"(allwinner|nextthing),.*-pinctrl", "pins", sunxi_pins, lettered(BANK))
RK = Family(ROCKCHIP, "rockchip,pins", rockchip_pins,
            lambda pin: f"GPIO{pin // BANK}_{'ABCD'[pin % BANK // 8]}{pin % 8}")
FAMILIES = [
    PI, STM32, SUNXI, RK,
    Family(IMX, "fsl,pins", imx_pins, lambda pin: f"pad {pin}"),
    Family("pin(ctrl|conf)-single|ti,.*-padconf", "pinctrl-single,pins", single_pins,
           lambda pin: f"pad {pin}"),
]


def family_of(controller: Node) -> Optional[Family]:
    return next((each for each in FAMILIES if is_compatible(controller, each.compatible)), None)


def is_strict(controller: Node) -> bool:
    """pin_request() then refuses a GPIO on a muxed pin, even to the device that muxed it."""
    family = family_of(controller)
    return family is STM32 or family is SUNXI and not is_compatible(controller, SUNXI_LAX)


def muxed_pins(group: Node) -> Iterator[tuple[Pin, bool]]:
    """Each pin, and whether it may be muxed to its GPIO. There are none on an unknown SoC."""
    for controller in group.lineage()[1:]:
        family = family_of(controller)
        if not family and controller.external:
            family = next((each for each in FAMILIES if each.mark in group.props), None)
        if family:
            for node in (group, *group.children.values()):
                for number, is_gpio in family.pins(controller, node):
                    yield Pin(controller, number, family.name(number)), is_gpio
            return


def line_of(gpio: Reference) -> Optional[Pin]:
    """The flags come last. Before them is the line, or a bank and the line."""
    bank, cells = gpio
    if not 1 <= len(cells) <= 3:
        return None
    number = cells[0] * BANK + cells[1] if len(cells) == 3 else cells[0]
    shown = " ".join(map(str, cells[:-1] or cells))
    is_made_up = bank.root.partial and max(cells) >= FIRST_MADE_UP
    return Pin(bank, number, f"{'a line' if is_made_up else f'line {shown}'} of {bank.path}")


def rockchip_bank(bank: Node, controller: Node) -> int:
    """rockchip_gpio_probe() goes by the alias, or else by the order."""
    aliases = bank.root.children.get("aliases", Node())
    for name in aliases.props:
        if re.fullmatch(r"gpio\d", name) and aliases.string(name) == bank.path:
            return int(name[-1])
    return [node for node in controller.children.values()
            if "gpio-controller" in node.props or node is bank].index(bank)


def pin_of(line: Pin, lookup: Lookup) -> Pin:
    """The pin that has this GPIO line, or else the line itself."""
    def on(controller: Optional[Node], number: int) -> Pin:
        family = controller and family_of(controller)
        return Pin(controller, number, family.name(number)) if controller and family else line

    bank, number = line.controller, line.number
    if family_of(bank) in (PI, SUNXI):
        return on(bank, number + SUNXI_R_BANK * BANK * is_compatible(bank, ".*-r-pinctrl"))
    for phandle, first_line, first_pin, count in rows(bank, "gpio-ranges", 4):
        if first_line <= number < first_line + count:
            return on(lookup(phandle), first_pin + number - first_line)

    parent = bank.parent or bank
    if family_of(parent) is RK:
        return on(parent, rockchip_bank(bank, parent) * BANK + number)
    if letter := re.fullmatch("GPIO([A-Z])", bank.string("st,bank-name")):
        return on(parent, (ord(letter[1]) - ord("A")) * STM32_BANK + number)
    return line

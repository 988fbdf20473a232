# SPDX-License-Identifier: GPL-2.0-only
"""Checks the voltages and polarities of a panel's supplies and GPIOs, which no binding can."""

from typing import Iterator, Optional

from ..devicetree.tree import Node, is_compatible
from .panels import Finding, Panel

GPIO_ACTIVE_LOW = 1


def signed(cell: int) -> int:
    return cell - (cell >> 31 << 32)


def volts(low: int, high: int) -> str:
    return f"{low / 1e6:g} V" if low == high else f"{low / 1e6:g} to {high / 1e6:g} V"


def gpio_property(node: Node, function: str) -> str:
    """The spelling that the node has of "<function>-gpios", or "". gpiolib takes both."""
    stem = f"{function}-gpio".lstrip("-")
    return next((name for name in (f"{stem}s", stem) if name in node.props), "")


def is_active_low(node: Node, name: str) -> bool:
    """The flags come last, except where a controller has no cell for them."""
    cells, controller = node.cells(name), node.follow(name)
    count = controller.cell("#gpio-cells") if controller else 0
    cells = cells[:1 + count] if count else cells
    return len(cells) > 2 and bool(cells[-1] & GPIO_ACTIVE_LOW)


def enable_property(regulator: Node) -> str:
    """The GPIO whose flags of_gpio_set_polarity_by_property() overrides, or ""."""
    if is_compatible(regulator, "regulator-fixed|reg-fixed-voltage"):
        return gpio_property(regulator, "")
    return gpio_property(regulator, "enable") if is_compatible(regulator, "regulator-gpio") else ""


def supply_chain(node: Node, name: str) -> list[Node]:
    """The regulator, and those that feed it."""
    chain: list[Node] = []
    regulator = node.follow(name)
    while regulator and regulator not in chain:
        chain.append(regulator)
        regulator = regulator.follow("vin-supply")
    return chain


def supply_names(panel: Panel) -> list[str]:
    """Every driver takes power-supply, also if the chip has no rail of that name."""
    return list(dict.fromkeys(f"{name}-supply" for name in (*panel.chip.rails, "power")))


def is_bias_chip(panel: Panel, name: str) -> bool:
    """A regulator shared by rails with disjoint voltage ranges is a bias IC's enable input."""
    ours, regulator = panel.chip.rails[name], panel.node.follow(f"{name}-supply")
    return regulator is not None and any(
        panel.node.follow(f"{other}-supply") is regulator
        and (rail.high < ours.low or rail.low > ours.high)
        for other, rail in panel.chip.rails.items()
    )


def supply_range(panel: Panel, name: str) -> Optional[tuple[int, int]]:
    """The size of the rail's lowest and highest voltage, if the tree tells."""
    regulator = panel.node.follow(f"{name}-supply")
    if not regulator or is_bias_chip(panel, name):
        return None
    ends = [abs(signed(regulator.cell(f"regulator-{end}-microvolt"))) for end in ("min", "max")]
    return (min(ends), max(ends)) if all(ends) else None


def check_supplies(panel: Panel) -> Iterator[Finding]:
    for name, rail in panel.chip.rails.items():
        low, high = supply_range(panel, name) or (rail.low, rail.high)
        regulator = panel.node.follow(f"{name}-supply")
        if not regulator or rail.low <= low and high <= rail.high:
            continue

        text = f"{regulator.path} gives {volts(low, high)}"
        if low > rail.absolute_maximum:
            most = volts(rail.absolute_maximum, rail.absolute_maximum)
            yield Finding("error", panel.node, f"{name}-supply",
                          f"{text}, above the absolute maximum of {most}; give a supply of"
                          f" {volts(rail.typical, rail.typical)}")
        else:
            yield Finding("warning", panel.node, f"{name}-supply",
                          f"{text}, outside the datasheet's {volts(rail.low, rail.high)}"
                          + ("; the driver sets no voltage" if low < high else ""))


def check_polarity(panel: Panel) -> Iterator[Finding]:
    """Either the flag or the property may be the wrong one, so the board may work."""
    backlight = panel.node.follow("backlight")
    chains = [supply_chain(panel.node, name) for name in supply_names(panel)]
    chains += [supply_chain(backlight, "power-supply")] if backlight else []

    for regulator in dict.fromkeys(node for chain in chains for node in chain):
        name = enable_property(regulator)
        if len(regulator.cells(name)) < 3:
            continue
        high, low = "enable-active-high" in regulator.props, is_active_low(regulator, name)
        if high and low:
            yield Finding("warning", regulator, "enable-active-high",
                          f"is set, so the kernel ignores GPIO_ACTIVE_LOW in {name} and drives the"
                          " line high to switch on; remove whichever is wrong")
        elif not high and not low and not regulator.external:
            yield Finding("warning", regulator, "enable-active-high",
                          f"is absent, so the kernel ignores GPIO_ACTIVE_HIGH in {name} and drives"
                          " the line low to switch on; add it, or give GPIO_ACTIVE_LOW")


def check_reset(panel: Panel) -> Iterator[Finding]:
    node, name = panel.node, gpio_property(panel.node, "reset")
    if panel.chip.has_reset and node.cell(name) and not is_active_low(node, name):
        yield Finding("error", node, name,
                      "is active high, which holds the chip in reset; give GPIO_ACTIVE_LOW")


def check_wiring(panel: Panel) -> list[Finding]:
    checks = (check_supplies, check_polarity, check_reset)
    return [finding for check in checks for finding in check(panel)]

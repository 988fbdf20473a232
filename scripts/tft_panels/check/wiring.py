# SPDX-License-Identifier: GPL-2.0-only
"""Checks what a panel's node is connected to, which no binding can."""

from typing import Iterator, Optional

from ..devicetree.source import UNKNOWN_PARENT
from ..devicetree.tree import Node
from .panels import Finding, Panel

GPIO_ACTIVE_LOW = 1


def signed(cell: int) -> int:
    return cell - (cell >> 31 << 32)


def volts(low: int, high: int) -> str:
    return f"{low / 1e6:g} V" if low == high else f"{low / 1e6:g} to {high / 1e6:g} V"


def first_disabled(node: Node) -> Optional[Node]:
    return next((part for part in node.lineage() if not part.enabled), None)


def is_on_gpios(panel: Panel) -> bool:
    return "spi-gpio" in panel.node.lineage()[:2][-1].strings("compatible")


def can_read(panel: Panel) -> bool:
    """Judges by the tree alone. A hardware controller may lack MISO without saying so."""
    node, bus = panel.node, panel.node.lineage()[:2][-1]
    has_line = "spi-3wire" in node.props or {"miso-gpios", "gpio-miso"} & set(bus.props)
    return node.cell("spi-rx-bus-width", 1) != 0 and bool(has_line or not is_on_gpios(panel))


def check_bus(panel: Panel) -> Iterator[Finding]:
    node, limit = panel.node, panel.chip.spi_hz
    if not panel.chip.on_spi:
        return

    speed = node.cell("spi-max-frequency")
    if limit and speed > limit:
        effect = "spi-gpio may run faster still" if is_on_gpios(panel) else "the driver caps it"
        yield Finding("warning", node, "spi-max-frequency",
                      f"is {speed}, above the datasheet's {limit}; {effect}")
    if "spi-lsb-first" in node.props:
        yield Finding("error", node, "spi-lsb-first", "is set, but the chip takes MSB first")
    if panel.chip.reads_straps(panel.properties) and not can_read(panel):
        yield Finding("error", node, panel.chip.straps["property"],
                      "must be given on a bus that cannot read the straps")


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
                          f"{text}, above the absolute maximum of {most}")
        else:
            yield Finding("warning", panel.node, f"{name}-supply",
                          f"{text}, outside the datasheet's {volts(rail.low, rail.high)}"
                          + ("; the driver sets no voltage" if low < high else ""))


def reset_is_active_low(panel: Panel) -> bool:
    """The flags come last, except where a controller has no cell for them."""
    cells = panel.node.cells("reset-gpios")
    return len(cells) > 2 and bool(cells[-1] & GPIO_ACTIVE_LOW)


def check_reset(panel: Panel) -> Iterator[Finding]:
    if panel.chip.has_reset and panel.node.cells("reset-gpios") and not reset_is_active_low(panel):
        yield Finding("error", panel.node, "reset-gpios",
                      "is active high, which holds the chip in reset; give GPIO_ACTIVE_LOW")


def lowest_duty_percent(backlight: Node) -> float:
    """As pwm-backlight has it: level 0 is off, and its own table starts near 0."""
    levels = backlight.cells("brightness-levels")
    steps = max(backlight.cell("num-interpolated-steps"), 1)
    if len(levels) < 2 or not max(levels):
        return 0
    first = levels[0] + int((levels[1] - levels[0]) / steps)
    return 100 * min(level for level in [first, *levels[1:], max(levels)] if level) / max(levels)


def check_backlight(panel: Panel) -> Iterator[Finding]:
    backlight, chip = panel.node.follow("backlight"), panel.chip
    if not backlight or not chip.pwm_hz or "pwm-backlight" not in backlight.strings("compatible"):
        return

    hz = 1e9 / max(pwm_period(backlight), 1)
    if not chip.pwm_hz[0] <= round(hz) <= chip.pwm_hz[1]:
        yield Finding("warning", backlight, "pwms",
                      f"the period of {pwm_period(backlight)} ns is {hz:.0f} Hz, outside the"
                      f" datasheet's {chip.pwm_hz[0]} to {chip.pwm_hz[1]} Hz")
    if lowest_duty_percent(backlight) < chip.min_duty_percent:
        yield Finding("warning", backlight, "brightness-levels",
                      f"the lowest duty is {lowest_duty_percent(backlight):.2g} %, below the"
                      f" datasheet's {chip.min_duty_percent} %")


def pwm_period(backlight: Node) -> int:
    """It follows the channel, on all but the controllers that have one cell."""
    cells = backlight.cells("pwms")[1:3]
    return cells[-1] if cells else 0


def check_providers(panel: Panel) -> Iterator[Finding]:
    node = panel.node
    disabled = first_disabled(node)
    if disabled:
        yield Finding("warning", disabled, "status", "is not okay, so the panel gets no driver")

    for name in node.props:
        if name.endswith("-supply") or name in ("backlight", "ddc-i2c-bus", "reset-gpios"):
            provider = node.follow(name)
            if not provider:
                yield Finding("error", node, name, "refers to no node")
            elif not disabled and first_disabled(provider):
                yield Finding("error", node, name,
                              f"{provider.path} is disabled, so the driver would wait for ever")


def check_graph(panel: Panel) -> Iterator[Finding]:
    node = panel.node
    port = node.children.get("port")
    endpoints = [end for end in port.walk() if end.name.startswith("endpoint")] if port else []
    if not endpoints:
        yield Finding("error", node, "port", "needs an endpoint, linked to a display controller")

    for endpoint in endpoints:
        remote = endpoint.follow("remote-endpoint")
        linked = [other for other in node.root.walk()
                  if other.cell("remote-endpoint") and other.follow("remote-endpoint") is endpoint]
        if not remote:
            yield Finding("error", endpoint, "remote-endpoint",
                          "must refer to the display controller's endpoint")
        elif node.lineage()[-2:][0].name == f"&{UNKNOWN_PARENT}" and remote.external:
            continue
        elif remote not in linked and not (remote.external and linked):
            yield Finding("error", remote, "remote-endpoint",
                          f"must refer back to {endpoint.path}, or the controller finds no panel")
        elif first_disabled(remote) and not first_disabled(node):
            yield Finding("error", endpoint, "remote-endpoint",
                          f"{remote.path} is in a disabled node, so no video comes from it")


def check_wiring(panel: Panel) -> list[Finding]:
    checks = (check_providers, check_bus, check_supplies, check_reset, check_backlight, check_graph)
    return [finding for check in checks for finding in check(panel)]

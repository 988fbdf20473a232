# SPDX-License-Identifier: GPL-2.0-only
"""Checks the pwm-backlight node of a panel that has its own LED driver."""

from typing import Iterator

from ..devicetree.tree import Node
from .limits import Chip
from .panels import Finding, Panel
from .wiring import enable_property, gpio_property

DELAYS = ["post-pwm-on-delay-ms", "pwm-off-delay-ms"]


def lowest_duty_percent(backlight: Node) -> float:
    """As pwm-backlight has it: level 0 is off, and its own table starts near 0."""
    levels = backlight.cells("brightness-levels")
    steps = max(backlight.cell("num-interpolated-steps"), 1)
    if len(levels) < 2 or not max(levels):
        return 0
    first = levels[0] + int((levels[1] - levels[0]) / steps)
    return 100 * min(level for level in [first, *levels[1:], max(levels)] if level) / max(levels)


def pwm_period(backlight: Node) -> int:
    """It follows the channel, on all but the controllers that have one cell."""
    cells = backlight.cells("pwms")[1:3]
    return cells[-1] if cells else 0


def check_pwm(backlight: Node, chip: Chip) -> Iterator[Finding]:
    period, duty = pwm_period(backlight), lowest_duty_percent(backlight)
    if period and chip.pwm_hz and not chip.pwm_hz[0] <= round(1e9 / period) <= chip.pwm_hz[1]:
        low, high = chip.pwm_hz
        yield Finding("warning", backlight, "pwms",
                      f"the period of {period} ns is {1e9 / period:.0f} Hz, outside the"
                      f" datasheet's {low} to {high} Hz; give {-(-10**9 // high)} to"
                      f" {10**9 // low} ns")
    if duty < chip.min_duty_percent and (
        "brightness-levels" in backlight.props or not backlight.external
    ):
        yield Finding("warning", backlight, "brightness-levels",
                      f"the lowest duty is {duty:.2g} %, below the datasheet's"
                      f" {chip.min_duty_percent} %; start the levels there")


def check_order(backlight: Node, chip: Chip) -> Iterator[Finding]:
    """pwm_backlight_power_on() follows the PWM with the supply, the delay and the enable line."""
    least = chip.limits["backlight"].get("min-delay-ms", 0)
    for name in DELAYS if gpio_property(backlight, "enable") or backlight.external else ():
        given = name in backlight.props
        if backlight.cell(name) < least and (given or not backlight.external):
            yield Finding("warning", backlight, name,
                          f"is {backlight.cell(name) if given else 'absent'}, but the panel needs"
                          f" {least} ms between its PWM and its LED enable; give <{least}>")

    supply = backlight.follow("power-supply")
    if (supply and enable_property(supply) and not supply.external
            and "regulator-always-on" not in supply.props):
        yield Finding("warning", backlight, "power-supply",
                      f"switches {supply.path} on after the PWM has started; if that is the"
                      " panel's LED supply, give it regulator-always-on")


def check_backlight(panel: Panel) -> list[Finding]:
    backlight, chip = panel.node.follow("backlight"), panel.chip
    if not backlight or not chip.pwm_hz:
        return []
    # An overlay may change the base's backlight without repeating its compatible.
    if "pwm-backlight" not in backlight.strings("compatible") and not (
        backlight.external and "compatible" not in backlight.props
    ):
        return []
    return [*check_pwm(backlight, chip), *check_order(backlight, chip)]

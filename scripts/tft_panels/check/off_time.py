# SPDX-License-Identifier: GPL-2.0-only
"""Notes when a panel's first picture waits for an off time that could be counted from boot."""

from ..devicetree.tree import Node
from .panels import Finding, Panel, Part
from .wiring import gpio_property

DELAY = "off-on-delay-us"


def is_fixed(regulator: Node) -> bool:
    return "regulator-fixed" in regulator.strings("compatible")


def starts_on(regulator: Node) -> bool:
    return "regulator-boot-on" in regulator.props or (
        is_fixed(regulator) and not gpio_property(regulator, ""))


def may_be_off_at_probe(regulator: Node) -> bool:
    parent = regulator.follow("vin-supply")
    has_switched_parent = parent is not None and "regulator-always-on" not in parent.props
    return "regulator-always-on" not in regulator.props and (
        has_switched_parent or not starts_on(regulator))


def can_count(regulator: Node) -> bool:
    """A regulator that the file does not show is taken to be a fixed one."""
    return (is_fixed(regulator) or regulator.external) and not starts_on(regulator)


def note_off_time(part: Part) -> list[Finding]:
    """The panel works either way, so this is neither an error nor a warning."""
    rule = part.chip.limits.get("off-time")
    if not rule or not isinstance(part, Panel):
        return []

    node, microseconds = part.node, rule["ms"] * 1000
    wait = f"the first picture may wait {rule['ms']} ms from probe"
    setting = f"{DELAY} = <{microseconds}>"
    regulators = {name: regulator for name in (f"{each}-supply" for each in rule["supplies"])
                  if (regulator := node.follow(name)) and may_be_off_at_probe(regulator)}

    # With one of these, the property on the other regulators would gain nothing.
    obstacles = [name for name, regulator in regulators.items() if not can_count(regulator)]
    obstacles += filter(None, [gpio_property(node, "enable")])
    if obstacles:
        return [Finding("note", node, obstacles[0],
                        f"{wait}; only a regulator-fixed with a GPIO, {setting} and no"
                        " regulator-boot-on counts that off time from boot")]

    lacking = {name: regulator for name, regulator in regulators.items()
               if regulator.cell(DELAY) < microseconds}
    if not lacking:
        return []
    paths = ", ".join(dict.fromkeys(regulator.path for regulator in lacking.values()))
    unseen = any(regulator.external for regulator in lacking.values())
    return [Finding("note", node, next(iter(lacking)),
                    f"{wait}; to count that off time from boot, set {setting} in {paths}"
                    + (", unless the base tree has it (see --base)" if unseen else ""))]

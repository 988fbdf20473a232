# SPDX-License-Identifier: GPL-2.0-only
"""Reports each break in what a panel or touchscreen depends on."""

from typing import Iterator

from ..devicetree.dependencies import BUS, VIDEO, Break, Dependencies
from ..devicetree.references import NO_NODE
from ..devicetree.tree import Node
from .panels import Finding, Panel, Part
from .wiring import gpio_property, supply_names


def optional_names(part: Part) -> list[str]:
    """The driver carries on without these, as in tft_provider_is_usable()."""
    if not isinstance(part, Panel):
        return []
    names = [gpio_property(part.node, "enable")]
    return names if "power" in part.chip.rails else [*names, "power-supply"]


def own_names(part: Part) -> list[str]:
    """The providers that the driver asks for. A touchscreen does not wait for its panel."""
    if not isinstance(part, Panel):
        return []
    names = [*supply_names(part), "backlight", *optional_names(part)]
    names += [gpio_property(part.node, "reset")] if part.chip.has_reset else []
    return names + ["ddc-i2c-bus"] * ("ddc-i2c-bus" in part.chip.properties)


def dependencies_of(part: Part) -> Dependencies:
    return Dependencies(part.node, own_names(part), with_video=isinstance(part, Panel))


def shown(chain: list[Node]) -> str:
    """The finding itself names the ends of a shorter one."""
    return f" ({' -> '.join(node.path for node in chain)})" if len(chain) > 2 else ""


def describe(part: Part, needs: Dependencies, found: Break) -> Finding:
    step, disabled = found
    is_own = step.user is part.node
    is_ignored = is_own and step.name in optional_names(part) and disabled in (None, step.provider)
    is_fatal = step.is_sure and not is_ignored
    if step.fault == NO_NODE:
        is_fatal = not is_ignored if is_own else is_fatal and not part.node.root.is_reported
    level = "error" if is_fatal else "warning"

    if not disabled or not step.provider:
        return Finding(level, step.user, step.name, step.fault + shown(needs.chain(step.user)))
    chain = shown([*needs.chain(step.user), step.provider])
    if step.name in (BUS, VIDEO):
        effect = (f"the {part.noun} gets no driver" if step.name == BUS
                  else f"no video comes to {part.node.path}")
        cure = 'give "okay"' if is_fatal else "add the overlay that enables it, such as vc4-kms-v3d"
        return Finding(level, disabled, "status", f"is not okay, so {effect}; {cure}{chain}")

    state = "is disabled" if disabled is step.provider else f"is in the disabled {disabled.path}"
    effect = ("the driver ignores it" if is_ignored
              else f"the {part.noun} {'would' if is_fatal else 'may'} wait for ever")
    cure = "enable that node" + ", or remove this property" * is_own
    return Finding(level, step.user, step.name,
                   f"{step.provider.path} {state}, so {effect}; {cure}{chain}")


def check_providers(part: Part, needs: Dependencies) -> Iterator[Finding]:
    # A boot loader or an overlay may enable the node, and its providers with it.
    if not part.node.enabled:
        yield Finding("warning", part.node, "status",
                      f'is not okay, so the {part.noun} gets no driver; give "okay"')

    reported = set()
    for found in needs.breaks:
        if part.node.enabled or found.step.user is part.node and not found.disabled:
            finding = describe(part, needs, found)
            key = finding.level, found.disabled or (finding.node, finding.name)
            if key not in reported:
                reported.add(key)
                yield finding

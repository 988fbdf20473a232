# SPDX-License-Identifier: GPL-2.0-only
"""Warns of each property and child node that nothing reads, and says what to write instead."""

import difflib
import re
from os.path import commonprefix
from typing import Iterable, Iterator

from ..devicetree.tree import Node
from . import base_schemas
from .mode import takes_bus_format
from .panels import Finding, Panel, Part

# What the kernel's cores, or a boot loader, read from any node
CORES_OWN = re.compile(
    r"name|reg|(secure-)?status|phandle|device_type|wakeup-source|post-init-providers"
    r"|(#|linux,|u-boot,|bootph-|pinctrl-|power-domain|assigned-clock|interrupt|dma-).*"
)
SPI_CORES_OWN = set(base_schemas.SPI_PERIPHERAL["properties"])
TIMING = set(base_schemas.PANEL_TIMING["properties"])

# What other drivers and vendors' kernels call ours, without any vendor
OTHER_NAMES = {
    "panel-width-mm": "width-mm", "panel-height-mm": "height-mm", "rotate": "rotation",
    "power-gpios": "enable-gpios", "power-gpio": "enable-gpios", "rst-gpios": "reset-gpios",
    "rst-gpio": "reset-gpios", "display-timing": "panel-timing", "ddc": "ddc-i2c-bus",
    "data-mapping": "bus-format", "bus-format": "data-mapping", "entry-mode": "ilitek,input",
    "gamma-correction-pos": "ilitek,gamma-positive",
    "gamma-correction-neg": "ilitek,gamma-negative",
    **{other.format(axis): f"touchscreen-{ours}-{axis}" for axis in "xy" for other, ours in (
        ("touchscreen-max-{}", "size"), ("touchscreen-{}-size", "size"), ("{}-size", "size"),
        ("size-{}", "size"), ("inv{}", "inverted"), ("invert-{}", "inverted"),
        ("inverted-{}", "inverted"),
    )},
    **dict.fromkeys(("swapxy", "swap-xy", "swapped-x-y"), "touchscreen-swapped-x-y"),
}
# The polarities in the first patches for the ILI9322
OLD_POLARITIES = {
    "hsync-active-high": "hsync-active = <1>", "vsync-active-high": "vsync-active = <1>",
    "de-active-high": "de-active = <1>", "dclk-active-high": "pixelclk-active = <1>",
}
# Whose property it is
OTHERS_OWN = {
    r"pwms|pwm-names|(default-)?brightness-levels?|post-pwm-on-delay-ms|pwm-off-delay-ms":
        "the backlight's node",
    r"cs-gpios?|(sck|mosi|miso)-gpios?|num-chipselects": "the SPI controller's node",
    r"regulator-.*|enable-active-high|startup-delay-us": "the regulator's node",
    r"remote-endpoint": "port/endpoint",
    r"endpoint(@.*)?": "a port node",
    r"native-mode|timing@?\d+": "display-timings",
}


def is_slip(written: str, right: str) -> bool:
    """They differ in one character, or in two adjacent ones of a long name."""
    start = len(commonprefix([written, right]))
    end = len(commonprefix([written[start:][::-1], right[start:][::-1]]))
    allowed = 2 if len(right) > 8 else 1 if len(right) > 3 else 0
    return max(len(written), len(right)) - start - end <= allowed


def nearest(name: str, names: Iterable[str], likeness: float = 0.8) -> str:
    """A wrong or missing vendor does not count."""
    short = {known.rpartition(",")[2]: known for known in sorted(names)}
    wanted = name.lower().replace("_", "-").rpartition(",")[2]
    near = difflib.get_close_matches(wanted, short, 1, likeness)
    near += [known for known in short if is_slip(wanted, known)]
    return short[near[0]] if near else ""


def panel_advice(panel: Panel, name: str) -> str:
    plain = name.rpartition(",")[2]
    timing = panel.timing.name if panel.timing else "a panel-timing node"
    if re.fullmatch(r"reset-gpios?", name):
        return "this panel has no reset pin, so remove it, or name it enable-gpios if it is one"
    if name in TIMING:
        return f"move it into {timing}"
    if plain in OLD_POLARITIES:
        return f"write {OLD_POLARITIES[plain]} in {timing}"
    for pattern, owner in OTHERS_OWN.items():
        if re.fullmatch(pattern, name):
            return f"move it into {owner}"
    return ""


def advice(part: Part, name: str) -> str:
    chip, plain = part.chip, name.rpartition(",")[2]
    names = [known for known in chip.properties if not known.endswith("-gpio")
             and (known != "bus-format" or takes_bus_format(part))]
    if isinstance(part, Panel) and (text := panel_advice(part, name)):
        return text
    if plain not in names and OTHER_NAMES.get(plain) in names:
        return f"did you mean {OTHER_NAMES[plain]}?"
    if name.endswith("-supply"):
        return "the supplies are " + ", ".join(filter(lambda n: n.endswith("-supply"), names))
    near = nearest(name, [*names, "status", *(SPI_CORES_OWN if chip.on_spi else ())])
    return f"did you mean {near}?" if near else "remove it"


def is_controllers_own(part: Part, name: str) -> bool:
    """An SPI controller's driver may read properties of its own vendor from a device's node."""
    vendor = name.rpartition(",")[0]
    return part.chip.on_spi and (name in SPI_CORES_OWN or bool(
        vendor and vendor not in (known.partition(",")[0] for known in part.compatible)
        and not nearest(name, part.chip.properties, 0.85)
        and OTHER_NAMES.get(name.rpartition(",")[2]) not in part.chip.properties
    ))


def unused(node: Node, name: str, text: str) -> Finding:
    return Finding("warning", node, name, f"is not used by the driver; {text}")


def unused_in_timing(part: Part, timing: Node) -> Iterator[Finding]:
    for name in (*timing.props, *timing.children):
        if name in part.chip.properties:
            yield unused(timing, name, "move it into the panel's own node")
        elif name not in TIMING and not CORES_OWN.fullmatch(name):
            near = nearest(name, TIMING)
            yield unused(timing, name, f"did you mean {near}?" if near else "remove it")


def check_unused(part: Part) -> Iterator[Finding]:
    node, known = part.node, part.chip.properties
    children = [name for name, child in node.children.items() if child.enabled]
    for name in (*node.props, *children):
        is_child = name not in node.props
        plain = name.partition("@")[0] if is_child else name
        if plain in known:
            if is_child and plain not in base_schemas.CHILDREN:
                yield unused(node, name, "write it as a property")
            elif not is_child and plain in base_schemas.CHILDREN:
                yield unused(node, name, "write it as a child node")
            elif name != plain and plain != "port":
                yield unused(node, name, f"name it {plain}")
            elif name.endswith("-gpio") and f"{name}s" in node.props:
                yield unused(node, name, f"{name}s comes first, so remove one of them")
        elif text := part.chip.advice_on(plain):
            yield unused(node, name, text)
        elif not CORES_OWN.fullmatch(plain) and not is_controllers_own(part, plain):
            yield unused(node, name, advice(part, name))

    ignored = part.chip.ignored(part.properties)
    if "bus-format" in node.props and not takes_bus_format(part):
        ignored["bus-format"] = ("it is only for a port that is linked to the DPI of a Raspberry Pi"
                                 " 0 to 4; remove it, or did you mean data-mapping?")
    for name, text in ignored.items():
        if not (node.extensible and node.external):
            yield unused(node, name, text)

    if not part.timing:
        return
    if {"panel-timing", "display-timings"} <= set(node.children):
        yield unused(node, "display-timings", "panel-timing comes first, so remove one of them")
    yield from unused_in_timing(part, part.timing)

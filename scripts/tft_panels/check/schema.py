# SPDX-License-Identifier: GPL-2.0-only
"""Validates our nodes in a user's tree against the bindings. The rest of it is ignored."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Iterator, Sequence

from ..devicetree import blob
from ..devicetree.tree import Node
from . import shapes, timing, validator
from .mode import takes_bus_format
from .panels import Finding, Panel, Part, missing, typical
from .wiring import signed

DIAGNOSTIC = re.compile(r"(\d+)\.dtb(?::0:0)?: ([^\s:]+)(?: \(.*?\))?: (.*)")
PLACE = re.compile(r"([\w,.#@+:-]+): (.*)")

# No binding has a longer value, and dt-schema is slow to say so.
MOST_BYTES = 256

# Where a node goes, by its bus. Under "i2c", dt-schema would blame the bus for a wrong address.
PATHS = {"SPI": "spi/panel@0", "I2C": "bus/touchscreen@0", "platform": "panel"}


def copy_values(part: Part, copy: Node, gpio: Node) -> None:
    """dt-schema gets only what the driver reads, and in a form that cannot crash it."""
    used = part.chip.properties.keys() - part.chip.ignored(part.properties).keys()
    if not takes_bus_format(part):
        used.discard("bus-format")
    for name, value in part.node.props.items():
        kind = shapes.kind_of(part.chip, name) if name in used else "node"
        if kind == "flag":
            copy.put(name)
        elif kind == "gpio":
            copy.put(name, gpio, 0, 0)
        elif kind == "phandle":
            copy.put(name, gpio)
        elif kind != "node" and name in ("reg", *shapes.SIZES):
            copy.put(name, part.node.cell(name))
        elif kind == "node" or name in shapes.DISPENSABLE or not shapes.fits(kind, value):
            continue
        elif kind == "string":
            copy.put(name, part.node.string(name)[:MOST_BYTES])
        else:
            copy.props[name] = value[:MOST_BYTES]


def isolate(part: Part) -> Node:
    """Puts the node, with its compatible corrected, into a minimal valid tree."""
    root = Node()
    root.put("compatible", "foo")
    root.put("model", "panel")
    copy = root.at(PATHS[part.chip.bus])
    for node, size_cells in ((copy.lineage()[1], 0), (root, 1)):
        node.put("#address-cells", 1)
        node.put("#size-cells", size_cells)
    gpio = root.at("gpio")
    gpio.put("gpio-controller")
    gpio.put("#gpio-cells", 2)

    copy_values(part, copy, gpio)
    copy.put("compatible", *part.compatible)
    # Other properties depend on the mode's size.
    if mode := part.timing:
        for name in timing.PARTS:
            copy.at("panel-timing").put(name, typical(mode, name) if "active" in name else 1)
    return root


def allowed_range(part: Part, name: str) -> str:
    return "".join(f"; give {low} to {high}, in steps of {step}"
                   for known, low, high, step in part.chip.steps() if known == name)


def interpret(part: Part, text: str) -> Iterator[Finding]:
    node, name = part.node, ""
    if place := PLACE.fullmatch(text):
        name, text = place[1].partition(":")[0], place[2]
    named = re.findall(r"'([^']+)'", text)

    # Other checks cover these. Once a binding has failed, it calls every property unexpected.
    if name == "panel-timing" or "unexpected" in text or "match any of" in text:
        return
    if text.endswith("is a required property") or " is a dependency of " in text:
        cause = f", and {named[1]} needs it" if len(named) > 1 else ""
        if named[0] not in node.props:
            for finding in missing(part, node, named[0], f"is missing{cause}; add it"):
                yield replace(finding, level="warning") if shapes.has_default(named[0]) else finding
    elif validator.FORBIDDEN in text:
        # The base tree may have the setting that allows it.
        unsure = node.extensible and node.external
        yield Finding("warning" if unsure else "error", node, name or "a property",
                      "is not allowed on this panel, or with its other settings; remove it"
                      + (", unless the base tree has what it needs" if unsure else ""))
    elif "conditional failed" in text and name:
        yield Finding("error", node, name, f"is {signed(node.cell(name))}, which the binding does"
                      f" not allow{allowed_range(part, name)}")
    elif re.search(r"is too (short|long)$", text) and name in part.chip.properties:
        schema = part.chip.properties[name]
        count = len(schema.get("items", "1")) if isinstance(schema, dict) else 1
        most = "at most " if isinstance(schema, dict) and "minItems" in schema else ""
        yield Finding("error", node, name,
                      f"{text[text.rindex('is too'):]}; give {most}{count} values")
    else:
        if name == "bus-format":
            text = re.sub(r"\d+", lambda number: hex(int(number[0])), text)
        yield Finding("error", node, name or (named or ["the node"])[0], text)


def check_steps(panel: Panel) -> list[Finding]:
    """Older dt-schema ignores a binding's multipleOf, and none names the nearest steps."""
    findings = []
    for name, lowest, highest, step in panel.chip.steps():
        value = signed(panel.node.cell(name))
        below = value - value % step
        if lowest < value < highest and value != below:
            findings.append(Finding("error", panel.node, name,
                                    f"is {value}, between the steps {below} and {below + step}"))
    return findings


def check_conflicts(panel: Panel) -> list[Finding]:
    """dt-schema does not say which property forbids another."""
    return [Finding("error", panel.node, name, f"must be absent, because {cause} is set")
            for cause, name in panel.chip.conflicts()
            if cause in panel.node.props and name in panel.node.props]


def check_advised(panel: Panel) -> list[Finding]:
    """A binding can only refuse a value, and not warn of it."""
    return [
        Finding("warning", panel.node, name,
                f"is {panel.node.cell(name)}, outside the datasheet's {low} to {high}")
        for name, (low, high) in panel.chip.advised.items()
        if not low <= panel.node.cell(name, low) <= high
    ]


def check_schema(parts: Sequence[Part], folder: Path) -> list[list[Finding]]:
    # In a batch, many nodes are alike.
    flattened = [blob.flatten(isolate(part)) for part in parts]
    numbers = {data: number for number, data in enumerate(dict.fromkeys(flattened))}
    blobs = [folder / f"{number}.dtb" for number in numbers.values()]
    for data, path in zip(numbers, blobs):
        path.write_bytes(data)
    if not blobs:
        return []

    schema = validator.standalone_schema(folder)
    output = validator.validate(schema, blobs)
    # dt-schema has been upgraded behind a wrapper, such as one of pyenv's.
    if "schema out of date" in output:
        schema = validator.standalone_schema(folder, refresh=True)
        output = validator.validate(schema, blobs)

    texts: list[list[str]] = [[] for _ in blobs]
    for diagnostic in filter(None, re.split(r"\n(?=\S|$)", output)):
        match = DIAGNOSTIC.match(diagnostic.removeprefix(f"{folder}/"))
        if not match:
            raise ValueError(f"dt-validate failed: {diagnostic}")
        texts[int(match[1])].append(match[3])
    # Several messages may be about one property.
    return [list({finding.name: finding for text in reversed(texts[numbers[data]])
                  for finding in interpret(part, text)}.values())[::-1]
            for part, data in zip(parts, flattened)]

# SPDX-License-Identifier: GPL-2.0-only
"""Validates a user's panel nodes against the bindings. The rest of the tree is ignored."""

import difflib
import json
import re
from pathlib import Path
from typing import Any, Iterator

from ..devicetree import blob
from ..devicetree.tree import Node
from . import validator
from .panels import Finding, Panel
from .wiring import signed

DIAGNOSTIC = re.compile(r"(\d+)\.dtb(?::0:0)?: ([^\s:]+)(?: \(.*?\))?: (.*)")
PLACE = re.compile(r"([\w,.#@+:-]+): (.*)")


def isolate(panel: Panel) -> Node:
    """Puts the node, with its compatible corrected, into a minimal valid tree."""
    root = Node()
    root.put("compatible", "foo")
    root.put("model", "panel")
    parent = root.at("spi") if panel.chip.on_spi else root
    for node, size_cells in ((parent, 0), (root, 1)):
        node.put("#address-cells", 1)
        node.put("#size-cells", size_cells)

    copy = parent.at("panel@0" if panel.chip.on_spi else "panel")
    copy.merge(panel.node)
    copy.put("compatible", *panel.compatible)
    # dt-schema crashes on a GPIO whose controller it cannot find.
    gpio = root.at("gpio")
    gpio.put("gpio-controller")
    gpio.put("#gpio-cells", 2)
    for node in copy.walk():
        for name in list(node.props):
            if re.search(r"gpios?$", name):
                node.put(name, gpio, 0, 0)
    return root


def names_in(schema: Any) -> Iterator[str]:
    if isinstance(schema, dict):
        yield from schema.get("properties", {})
        for pattern in schema.get("patternProperties", {}):
            choice = re.fullmatch(r"\^([\w,-]+)\(([\w|]+)\)\$", pattern)
            yield from (choice[1] + end for end in choice[2].split("|")) if choice else ()
    for part in schema.values() if isinstance(schema, dict) else schema:
        if isinstance(part, (dict, list)):
            yield from names_in(part)


def known_names(schema: Path, panel: Panel) -> tuple[set[str], set[str]]:
    """The properties in the panel's own binding, and those that it takes from others."""
    loaded = json.loads(schema.read_text())
    own: set[str] = set()
    shared: set[str] = set()
    for part in loaded.values() if isinstance(loaded, dict) else loaded:
        name = part.get("$id", "") if isinstance(part, dict) else ""
        if "/panel/" in name and f'"{panel.compatible[-1]}"' in json.dumps(part):
            own.update(names_in(part))
        elif re.search("panel-common|panel-timing|spi-peripheral", name):
            shared.update(names_in(part))
    return own, shared


def interpret(panel: Panel, schema: Path, text: str) -> Iterator[Finding]:
    node, name = panel.node, ""
    place = PLACE.fullmatch(text)
    if place:
        text = place[2]
        for step in place[1].split(":"):
            if step in node.children:
                node = node.children[step]
            elif step in node.props:
                name = step

    named = re.findall(r"'([^']+)'", text.partition("match any of")[0])
    if "unexpected" in text or "match any of" in text:
        own, shared = known_names(schema, panel)
        # Once a binding has failed, the properties that it does know are listed too.
        for name in named if "match any of" in text else sorted(set(named) - own - shared):
            near = difflib.get_close_matches(name, own if node is panel.node else shared, 1)
            yield Finding("error", node, name, "is not in the binding"
                          + (f"; the nearest there is {near[0]}" if near else ""))
    elif text.endswith("is a required property"):
        yield Finding("error", node, named[0], "is missing")
    elif " is a dependency of " in text:
        yield Finding("error", node, named[0], f"is missing, and {named[1]} needs it")
    elif validator.FORBIDDEN in text:
        yield Finding("error", node, name or "a property", "is not allowed on this panel, or with"
                      " its other settings")
    elif "conditional failed" in text and name:
        size = len(node.props[name])
        value = f"{signed(node.cell(name))}" if size == 4 else f"a value of {size} bytes"
        yield Finding("error", node, name, f"is {value}, which the binding does not allow")
    else:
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


def check_schema(panels: list[Panel], folder: Path) -> list[list[Finding]]:
    blobs = [folder / f"{index}.dtb" for index in range(len(panels))]
    for panel, path in zip(panels, blobs):
        path.write_bytes(blob.flatten(isolate(panel)))

    schema = validator.standalone_schema(folder)
    output = validator.validate(schema, blobs)
    # dt-schema has been upgraded behind a wrapper, such as one of pyenv's.
    if "schema out of date" in output:
        schema = validator.standalone_schema(folder, refresh=True)
        output = validator.validate(schema, blobs)

    found: list[list[Finding]] = [[] for _ in panels]
    for diagnostic in filter(None, re.split(r"\n(?=\S|$)", output)):
        match = DIAGNOSTIC.match(diagnostic.removeprefix(f"{folder}/"))
        if not match:
            raise ValueError(f"dt-validate failed: {diagnostic}")
        index = int(match[1])
        found[index] += interpret(panels[index], schema, match[3])
    return found

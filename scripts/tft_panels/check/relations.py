# SPDX-License-Identifier: GPL-2.0-only
"""Checks the limits that involve several properties, from the "relations" of a limits file."""

from typing import Any

from . import shapes
from .mode import mode_of
from .panels import Finding, Panel
from .wiring import signed, supply_range


class Values(dict[str, Any]):
    """What the names in a relation stand for. Each is worked out at its first use."""

    def __init__(self, panel: Panel, terms: dict[str, str]) -> None:
        super().__init__()
        self.panel, self.terms = panel, terms
        self.properties = {name.rpartition(",")[2].replace("-", "_"): name
                           for name in panel.chip.properties}

    def evaluate(self, expression: str) -> Any:
        """Only our limits files give expressions. A user's tree gives only values."""
        return eval(expression, {"__builtins__": {"min": min}}, self)

    def read(self, name: str) -> Any:
        """An absent or malformed property has the binding's default, or else 0 or ""."""
        node, schema = self.panel.node, self.panel.chip.properties[name]
        kind = shapes.kind_of(self.panel.chip, name)
        if kind == "flag":
            return name in node.props
        if name in node.undefined or not shapes.fits(kind, node.props.get(name, b"")):
            return schema.get("default", "" if kind == "string" else 0)
        return node.string(name) if kind == "string" else signed(node.cell(name))

    def __missing__(self, name: str) -> Any:
        if name in self.terms:
            self[name] = self.evaluate(self.terms[name])
        elif name in self.panel.chip.rails:
            low, high = supply_range(self.panel, name) or (0, 0)
            self[name] = low if low == high else 0
        elif name == "clocks_per_pixel":
            self[name] = mode_of(self.panel).clocks_per_pixel
        else:
            self[name] = self.read(self.properties[name])
        return self[name]


def check_relations(panel: Panel) -> list[Finding]:
    """Each property gets the finding of the first rule that it breaks."""
    node, relations = panel.node, panel.chip.limits.get("relations", {})
    values = Values(panel, relations.get("terms", {}))
    findings: dict[str, Finding] = {}
    for rule in relations.get("rules", []):
        name, level = rule["property"], "error" if "error" in rule else "warning"
        if name not in findings and values.evaluate(rule["when"]):
            findings[name] = Finding(level, node, name, rule[level].format_map(values))
            if node.external:
                findings[name].level = "warning"
                findings[name].text += ", unless the base tree has other settings"
    return list(findings.values())

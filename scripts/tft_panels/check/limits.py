# SPDX-License-Identifier: GPL-2.0-only
"""Each chip's limits: from its binding, and from its file in dt-bindings/limits for the rest.

The suite host-agreement checks that the drivers apply the same limits.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from itertools import product
from typing import Any, Iterator, Optional

from jsonschema import Draft7Validator
from ruamel.yaml import YAML

from .. import project

Range = tuple[int, int]
Schema = dict[str, Any]
# A node's properties, in the form that a schema's "if" can test
Properties = dict[str, Any]

MOST = 65535
H_SUM = "hsync-len + hback-porch"
V_SUM = "vsync-len + vback-porch"
H_TOTAL = "hactive + hfront-porch + hsync-len + hback-porch"
V_TOTAL = "vactive + vfront-porch + vsync-len + vback-porch"
LINE_RATE = "line rate in Hz"
FRAME_RATE = "frame rate in Hz"

# The shorter names that a limits file uses
LONG_NAMES = {
    "htotal": H_TOTAL, "vtotal": V_TOTAL, "line-rate-hz": LINE_RATE, "frame-rate-hz": FRAME_RATE,
}


@dataclass
class Rail:
    """In microvolts. A negative rail has their absolute values."""

    low: int
    typical: int
    high: int
    absolute_maximum: int
    negative: bool = False


@dataclass
class Video:
    """A timing outside ALLOWED or REQUIRED cannot work. One outside ADVISED gets a warning."""

    clock: Optional[Range] = None
    proven_clock: Optional[int] = None
    allowed: dict[str, list[int]] = field(default_factory=dict)
    required: dict[str, Range] = field(default_factory=dict)
    advised: dict[str, Range] = field(default_factory=dict)


def choices(schema: Schema) -> list[Any]:
    return [schema["const"]] if "const" in schema else list(schema.get("enum", []))


def holds(rule: Schema, properties: Properties) -> bool:
    return bool(Draft7Validator(rule.get("if", {})).is_valid(properties))


def parts_in_force(schema: Schema, properties: Properties) -> Iterator[Schema]:
    """The schema, and each of its conditional parts that applies to the node."""
    yield schema
    for part in schema.get("allOf", []):
        yield from parts_in_force(part, properties)
    if "if" in schema:
        yield from parts_in_force(schema.get("then" if holds(schema, properties) else "else", {}),
                                  properties)


def timing_properties(schema: Schema) -> Schema:
    timing = schema.get("properties", {}).get("panel-timing")
    return dict(timing.get("properties", {})) if isinstance(timing, dict) else {}


def named_properties(binding: Schema) -> Schema:
    """Each property that it allows. A pattern must have the form ^start-(one|other)$."""
    found = {name: schema for name, schema in binding["properties"].items() if schema is not False}
    for pattern, schema in binding.get("patternProperties", {}).items():
        if choice := re.fullmatch(r"\^([\w,-]+)\(([\w|]+)\)\$", pattern):
            found.update({choice[1] + end: schema for end in choice[2].split("|")})
    return found


def rail(row: Schema) -> Rail:
    low, typical, high = row["microvolt"]
    return Rail(low, typical, high, row["absolute-maximum"], row.get("negative", False))


def ranges(table: Schema) -> dict[str, Range]:
    return {LONG_NAMES.get(name, name): (low, high) for name, (low, high) in table.items()}


class Chip:
    """One binding, and the limits file of the same name. Without one, only the binding counts."""

    def __init__(self, path: Path) -> None:
        yaml, limits = YAML(typ="safe"), project.LIMITS / path.name
        self.binding: Schema = yaml.load(path)
        self.limits: Schema = yaml.load(limits) if limits.exists() else {}

        self.on_spi = any("spi-peripheral" in part.get("$ref", "")
                          for part in self.binding.get("allOf", []))
        self.i2c_address: Optional[int] = self.limits.get("i2c-address")
        self.bus = "SPI" if self.on_spi else "I2C" if self.i2c_address else "platform"
        self.properties = named_properties(self.binding)
        self.has_reset = bool(self.binding["properties"].get("reset-gpios"))
        self.rails = {name: rail(row) for name, row in self.limits.get("supplies", {}).items()}
        self.spi_hz: Optional[int] = self.limits.get("spi-max-frequency")
        self.pwm_hz: Optional[Range] = self.limits.get("backlight", {}).get("pwm-hz")
        self.min_duty_percent: int = self.limits.get("backlight", {}).get("min-duty-percent", 0)
        self.advised = ranges(self.limits.get("advised", {}))
        self.straps: Schema = self.limits.get("straps", {})

    def compatibles(self) -> Iterator[list[str]]:
        """Each value that the compatible property may have."""
        schema = self.binding["properties"]["compatible"]
        for form in schema.get("oneOf", [schema]):
            yield from map(list, product(*map(choices, form.get("items", [form]))))

    def steps(self) -> Iterator[tuple[str, int, int, int]]:
        """The name, minimum, maximum and step of each property that has a step."""
        for name, schema in self.binding["properties"].items():
            for form in schema.get("oneOf", [schema]) if isinstance(schema, dict) else ():
                if "multipleOf" in form:
                    yield name, form["minimum"], form["maximum"], form["multipleOf"]

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Each property whose mere presence forbids another, and that other."""
        for part in self.binding.get("allOf", []):
            condition = part.get("if", {})
            if list(condition) == ["required"] and len(condition["required"]) == 1:
                for name, schema in part.get("then", {}).get("properties", {}).items():
                    if schema is False:
                        yield condition["required"][0], name

    def ignored(self, properties: Properties) -> dict[str, str]:
        """The node's properties that have no effect beside its others, and what to do."""
        return {name: rule["advice"] for name, rule in self.limits.get("used-only", {}).items()
                if name in properties and not holds(rule, properties)}

    def advice_on(self, name: str) -> str:
        """What to do with a property that the binding lacks, or "" if the limits do not say."""
        return next((str(text) for pattern, text in self.limits.get("unused", {}).items()
                     if re.fullmatch(pattern, name)), "")

    def reads_straps(self, properties: Properties) -> bool:
        return bool(self.straps) and holds(self.straps, properties)

    def video(self, properties: Properties) -> Video:
        video = Video()
        for part in parts_in_force(self.binding, properties):
            for name, schema in timing_properties(part).items():
                if values := choices(schema):
                    before = video.allowed.get(name, values)
                    video.allowed[name] = [value for value in before if value in values]

        for rule in self.limits.get("video", []):
            if holds(rule, properties):
                video.required.update(ranges(rule.get("required", {})))
                video.advised.update(ranges(rule.get("advised", {})))
                video.clock = rule.get("nominal-clock", video.clock)
                video.proven_clock = rule.get("proven-clock", video.proven_clock)
        video.clock = video.clock or video.advised.get("clock-frequency")
        return video

    def videos(self, properties: Properties) -> dict[str, Video]:
        """If only the board's straps can tell the video input, there is one for each input."""
        if not self.reads_straps(properties):
            return {"": self.video(properties)}
        return {name: self.video({**properties, self.straps["property"]: name})
                for name in self.straps["inputs"]}


LVDS_FALLBACK = "panel-lvds"
GENERIC_FALLBACKS = (LVDS_FALLBACK, "panel-dpi", "simple-panel")

# The panels' chips, and the touchscreens'
ALL_CHIPS = [Chip(path) for path in project.BINDINGS]
TOUCH_CHIPS = [Chip(path) for path in project.TOUCH_BINDINGS]

# Every valid value of a compatible property
ALL_COMPATIBLES = [names for chip in ALL_CHIPS + TOUCH_CHIPS for names in chip.compatibles()]

# All by the first string of a compatible property. CHIPS has only the panels'.
KNOWN = {names[0]: chip for chip in ALL_CHIPS + TOUCH_CHIPS for names in chip.compatibles()}
CHIPS = {name: chip for name, chip in KNOWN.items() if chip in ALL_CHIPS}
COMPATIBLES = {names[0]: names for names in ALL_COMPATIBLES if names[-1] not in GENERIC_FALLBACKS}

# Other parts, whose names could be taken for misspellings of ours
OTHER_PARTS = {name for chip in KNOWN.values() for name in chip.limits.get("other-parts", [])}

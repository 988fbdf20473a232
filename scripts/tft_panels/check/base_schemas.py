# SPDX-License-Identifier: GPL-2.0-only
"""Stand-ins for the kernel's schemas that our bindings refer to, so check-dt needs no source.

They hold each property's name, type and range. kunit/host/test_bindings.py compares them with
the kernel's own.
"""

import json
from pathlib import Path
from typing import Any

Schema = dict[str, Any]

# dt-schema knows these by their names, as it does any name that ends in a unit.
KNOWN: Schema = {"description": "Typed by dt-schema"}
FLAG: Schema = {"type": "boolean"}
ONE_GPIO: Schema = {"maxItems": 1}


def typed(name: str, **limits: Any) -> Schema:
    return {"$ref": f"/schemas/types.yaml#/definitions/{name}", **limits}


def cell(low: int, high: int) -> Schema:
    return typed("uint32", minimum=low, maximum=high)


def choice(*values: int) -> Schema:
    return typed("uint32", enum=values)


def each(names: str, schema: Schema) -> Schema:
    return dict.fromkeys(names.split(), schema)


BLANKING = "hfront-porch hback-porch hsync-len vfront-porch vback-porch vsync-len"
VALUE_OR_TRIPLET = typed("uint32-array", oneOf=[
    {"maxItems": 1, "items": {"description": "Typical"}},
    {"minItems": 3, "maxItems": 3, "items": {"description": "Lowest, typical and highest"}},
])

PANEL_TIMING: Schema = {
    "properties": {
        "clock-frequency": KNOWN,
        **each("hactive vactive", typed("uint32")),
        **each(BLANKING, VALUE_OR_TRIPLET),
        **each("hsync-active vsync-active de-active pixelclk-active syncclk-active", choice(0, 1)),
        **each("interlaced doublescan doubleclk", FLAG),
    },
    "required": ["clock-frequency", "hactive", "vactive", *BLANKING.split()],
    "additionalProperties": False,
}

DISPLAY_TIMINGS = {
    "properties": {"native-mode": typed("phandle")},
    "patternProperties": {"^timing": {"type": "object", "$ref": "panel-timing.yaml#"}},
    "additionalProperties": False,
}

CHILDREN = ["port", "ports", "panel-timing", "display-timings"]

PANEL_COMMON: Schema = {
    "properties": {
        **each("width-mm height-mm label power-supply", KNOWN),
        **each("enable-gpios reset-gpios hpd-gpios te-gpios", ONE_GPIO),
        **each("backlight ddc-i2c-bus", typed("phandle")),
        **each("flip-horizontal flip-vertical no-hpd", FLAG),
        "rotation": choice(0, 90, 180, 270),
        "port": {"$ref": "/schemas/graph.yaml#/properties/port"},
        "panel-timing": {"$ref": "panel-timing.yaml#"},
        "display-timings": {"$ref": "display-timings.yaml#"},
    },
    "dependencies": {"width-mm": ["height-mm"], "height-mm": ["width-mm"]},
    "additionalProperties": True,
}

# What some SPI controllers read from their devices' nodes
SPI_CONTROLLERS_OWN = {
    **each("cdns,tshsl-ns cdns,tsd2d-ns cdns,tchsh-ns cdns,tslch-ns st,spi-midi-ns", KNOWN),
    **each("cdns,read-delay fsl,spi-cs-sck-delay fsl,spi-sck-cs-delay", typed("uint32")),
    **each("pl022,interface pl022,com-mode", choice(0, 1, 2)),
    **each("pl022,wait-state pl022,duplex", choice(0, 1)),
    **each("pl022,rx-level-trig pl022,tx-level-trig", cell(0, 4)),
    "pl022,ctrl-len": cell(3, 31),
    "nvidia,tx-clk-tap-delay": cell(0, 31),
    "nvidia,rx-clk-tap-delay": cell(0, 255),
    "controller-data": {
        "type": "object",
        "properties": {"samsung,spi-feedback-delay": choice(0, 1, 2, 3)},
        "additionalProperties": False,
    },
}

SPI_PERIPHERAL: Schema = {
    "properties": {
        "reg": {"minItems": 1, "maxItems": 256, "items": {"items": [{"maximum": 256}]}},
        "spi-max-frequency": typed("uint32"),
        **each("spi-cpol spi-cpha spi-3wire spi-cs-high spi-lsb-first", FLAG),
        **each("spi-rx-bus-width spi-tx-bus-width", choice(0, 1, 2, 4, 8)),
        **each("spi-rx-lane-map spi-tx-lane-map", typed("uint32-array")),
        **each("spi-cs-setup-delay-ns spi-cs-hold-delay-ns spi-cs-inactive-delay-ns", KNOWN),
        **each("spi-rx-delay-us spi-tx-delay-us rx-sample-delay-ns", KNOWN),
        **each("stacked-memories parallel-memories", typed("uint64-array", minItems=2, maxItems=4)),
        **SPI_CONTROLLERS_OWN,
    },
    "additionalProperties": True,
}

# Only those that our binding allows
TOUCHSCREEN: Schema = {
    "properties": {
        **{f"touchscreen-{name}-{axis}": typed("uint32")
           for name in ("min", "size", "fuzz") for axis in "xy"},
        **each("touchscreen-inverted-x touchscreen-inverted-y touchscreen-swapped-x-y", FLAG),
        "panel": typed("phandle"),
    },
    "dependencies": {"touchscreen-size-x": ["touchscreen-size-y"],
                     "touchscreen-size-y": ["touchscreen-size-x"]},
    "additionalProperties": True,
}

SCHEMAS: dict[str, Schema] = {
    "display/panel/panel-timing.yaml": PANEL_TIMING,
    "display/panel/display-timings.yaml": DISPLAY_TIMINGS,
    "display/panel/panel-common.yaml": PANEL_COMMON,
    "input/touchscreen/touchscreen.yaml": TOUCHSCREEN,
    "spi/spi-peripheral-props.yaml": SPI_PERIPHERAL,
}


def write(tree: Path) -> None:
    """As JSON, which is also YAML."""
    for name, schema in SCHEMAS.items():
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        (tree / name).write_text(json.dumps({
            "$id": f"http://devicetree.org/schemas/{name}#",
            "$schema": "http://devicetree.org/meta-schemas/base.yaml#",
            "title": f"Stand-in for {name}",
            "maintainers": ["tft-panels <tft-panels@example.org>"],
            "select": False,
            **schema,
        }, indent=2))

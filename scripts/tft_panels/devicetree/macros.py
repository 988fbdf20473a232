# SPDX-License-Identifier: GPL-2.0-only
"""Gives values to the macros that an excerpt uses without their #include."""

import re
from dataclasses import replace

from .places import Listing
from .tree import Node

# The values that the checks depend on, by their header
HEADERS = {
    "dt-bindings/gpio/gpio.h": {
        "GPIO_ACTIVE_HIGH": 0, "GPIO_ACTIVE_LOW": 1, "GPIO_PUSH_PULL": 0, "GPIO_SINGLE_ENDED": 2,
        "GPIO_LINE_OPEN_SOURCE": 0, "GPIO_LINE_OPEN_DRAIN": 4, "GPIO_OPEN_DRAIN": 6,
        "GPIO_OPEN_SOURCE": 2, "GPIO_PERSISTENT": 0, "GPIO_TRANSITORY": 8, "GPIO_PULL_UP": 16,
        "GPIO_PULL_DOWN": 32, "GPIO_PULL_DISABLE": 64,
    },
    "dt-bindings/pwm/pwm.h": {"PWM_POLARITY_INVERTED": 1},
}
# A device tree cannot include these from mainline, but vendors' kernels have a header.
BUS_FORMATS = {
    "RGB666_1X18": 0x1009, "RGB888_1X24": 0x100a, "BGR888_1X24": 0x1013,
    "RGB666_1X24_CPADHI": 0x1015, "RGB565_1X16": 0x1017, "RGB101010_1X30": 0x1018,
    "BGR888_3X8": 0x101b, "RGB888_3X8": 0x101c, "RGB888_3X8_DELTA": 0x101d,
    "RGB565_1X24_CPADHI": 0x1022, "BGR666_1X18": 0x1023, "BGR666_1X24_CPADHI": 0x1024,
    "UYVY8_2X8": 0x2006, "VYUY8_2X8": 0x2007,
}
KNOWN = {
    **{name: value for values in HEADERS.values() for name, value in values.items()},
    **{f"MEDIA_BUS_FMT_{name}": value for name, value in BUS_FORMATS.items()},
}

FIRST_MADE_UP = 1000

STRING = r'"(?:[^"\\]|\\.)*(?:"|\Z)'
PROPERTY = re.compile(rf'{STRING}|(?<![\w,.+*#?@-])([\w,.+*#?@-]+)(\s*=)((?:{STRING}|[^";])*)')
# What is not a macro, or else a macro with its arguments
WORD = re.compile(rf"{STRING}|\[[^\]]*\]?|&\{{[^}}]*\}}?|&\w+|'[^']*'|/\w+/|\w+:|\d\w*"
                  r"|([A-Za-z_]\w*)(?:\((?:[^()]|\([^()]*\))*\))?")

# A macro's name, by the place and name of the property that has it
Unknown = dict[tuple[str, str], str]


def advice(line: str) -> str:
    """For a line with a syntax error."""
    for word in WORD.finditer(line.partition("<")[2].partition(">")[0]):
        if word[1] and word[1].isupper():
            header = next((f"<{name}>" for name in HEADERS if word[1] in HEADERS[name]),
                          "for its header")
            return f"\n{word[1]} is not defined; add an #include {header}"
    return ""


def define(listing: Listing) -> tuple[Listing, Unknown]:
    """Each unknown macro gets a number of its own, so that two pins stay two."""
    numbers: dict[str, int] = {}
    unknown: Unknown = {}
    line = offset = 0

    def fill(prop: "re.Match[str]") -> str:
        nonlocal line, offset
        if not prop[1] or "<" not in prop[3]:
            return prop[0]
        line, offset = line + listing.text.count("\n", offset, prop.start()), prop.start()
        is_gpio = re.search(r"gpios?$", prop[1])
        has_flags = "GPIO_ACTIVE" in prop[3] or re.search(r"\s\d\w*\s*>", prop[3])
        first = 0 if "/bits/" in prop[3] else FIRST_MADE_UP

        def value(word: "re.Match[str]") -> str:
            if not word[1]:
                return word[0]
            # A GPIO's number is only compared with others.
            if word[1] not in KNOWN and not (is_gpio and has_flags):
                unknown[listing.place(line + 1), prop[1]] = word[1]
            number = first and first + 2 * numbers.setdefault(word[0], len(numbers))
            return f" {KNOWN.get(word[1], number)} " + "\n" * word[0].count("\n")

        return prop[1] + prop[2] + WORD.sub(value, prop[3])

    return replace(listing, text=PROPERTY.sub(fill, listing.text)), unknown


def mark(tree: Node, unknown: Unknown) -> None:
    for node in tree.walk():
        for name, place in node.places.items():
            if (place, name) in unknown:
                node.undefined[name] = unknown[place, name]

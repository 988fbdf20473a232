# SPDX-License-Identifier: GPL-2.0-only
"""Small changes to a driver's source: to its values, orderings, conditions and bounds."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

NOT_CODE = re.compile(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\n])*"|^#(?:include|if)[^\n]*', re.S | re.M)
NUMBER = re.compile(r"(?<![\w.#%])(?:0x[0-9a-f]+|\d+)\b")
FUNCTION = re.compile(r"^\w[^=;{}#]*?(\w+)\([^;{}]*\)\n\{.*?^\}", re.S | re.M)

# Lines whose numbers are delays or register values
BOUND_NAME = r"\w*(?:WIDTH|HEIGHT|MAX_(?!SUPPLIES)|MIN_UV|TOLERANCE)"
VALUE_LINE = re.compile(
    rf"^#define (?!{BOUND_NAME}|\w*(?:POINTS|SLACK|SUPPLIES))\w+\s+[\d(BG]"
    r"|0x[0-9a-f]{2}\b|_[un]s = \d|\.number = |refresh_ms = "
)
# In a longer row of a table, only the first number is changed.
LONG_ROW = 10

# Each group of a match is a number that limits what a device tree may say.
BOUNDS = [re.compile(pattern, re.M) for pattern in (
    rf"^#define {BOUND_NAME}\w*\s+(\d+)",
    r"\.(?:min|max) = (\d+)",
    r"\.(?:pixelclock|[hv]\w+) = \{ (\d+), [^,]+,(?: (\d+) \})?",
    r"(?:\{ +|\}), (\d{2,}), (\d{2,})",
    r"\.absolute_max_uv = (\d+)",
)]
RANGE_CALL = re.compile(r"tft_(?:require_range|advise_range|read_stepped)\((?:[^;{])*;")
ARGUMENT = re.compile(r"(?<=,)\s+(\d+|U8_MAX|U16_MAX)(?=[,)])")

OPERATORS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "&&": "||", "||": "&&", "min": "max",
             "max": "min"}
OPERATOR = re.compile(r"(?<= )(?:[<>]=?|&&|\|\|)(?=\s)|\b(?:min|max)(?=\()")

STEP = re.compile(
    r"^\t+(panel_3wire_(command|write|pause)|panel_sleep_us|tft_set_reset|tft_supplies_off"
    r"|regcache_|\w+_send|\w+_wait|tft_panel_wait|cancel_delayed|tft_backlight_off"
    r"|tft_panel_shutdown).*;\n", re.M
)
ORDERED_RAILS = re.compile(r"^enum \{ (\w+_VDD, .*) \};", re.M)

# The start and end of the text to replace, its replacement, and a description
Change = tuple[int, int, str, str]


@dataclass
class Mutation:
    file: str
    line: int
    # Unlike the line number, this stays the same when other code changes.
    name: str
    text: str


def smaller(number: str) -> str:
    """A delay that is too short is the fault that matters. A register value has bit 0 flipped."""
    if number.startswith("0x"):
        return f"{int(number, 16) ^ 1:#04x}"
    value = int(number)
    return str(value * 9 // 10 if value >= 20 else abs(value - 1))


def change_values(code: str) -> Iterator[Change]:
    for line in re.finditer(".+", code):
        numbers = list(NUMBER.finditer(code, *line.span())) if VALUE_LINE.search(line[0]) else []
        if "settle_us" in line[0]:
            numbers = numbers[-1:]
        for place, number in enumerate(numbers[:1] if len(numbers) > LONG_ROW else numbers, 1):
            yield number.start(), number.end(), smaller(number[0]), f"change number {place}"


def change_bounds(code: str) -> Iterator[Change]:
    matches = [match for pattern in BOUNDS for match in pattern.finditer(code)]
    for call in RANGE_CALL.finditer(code):
        matches += ARGUMENT.finditer(code, *call.span())
    for match in matches:
        for group, bound in enumerate(match.groups(), 1):
            if bound:
                yield *match.span(group), f"({bound} + 1)", f"raise {bound} by 1"


def closing_bracket(code: str, opening: int) -> int:
    depth = 0
    for at in range(opening, len(code)):
        depth += {"(": 1, ")": -1}.get(code[at], 0)
        if not depth:
            return at
    raise ValueError("a bracket is not closed")


def change_conditions(text: str, code: str) -> Iterator[Change]:
    for match in OPERATOR.finditer(code):
        yield *match.span(), OPERATORS[match[0]], f"turn {match[0]} into {OPERATORS[match[0]]}"
    for match in re.finditer(r"\bif (?=\()", code):
        start, end = match.end(), closing_bracket(code, match.end()) + 1
        yield start, end, f"({text[start:end]} && 0)", "never take"


def change_orders(code: str) -> Iterator[Change]:
    for first in STEP.finditer(code):
        second = STEP.match(code, first.end())
        if second:
            yield first.start(), second.end(), second[0] + first[0], "swap with the next line"
    for rails in ORDERED_RAILS.finditer(code):
        for pair in re.finditer(r"\b(?=(\w+), (\w+))", rails[1]):
            start = rails.start(1) + pair.start()
            yield (start, rails.start(1) + pair.end(2), f"{pair[2]}, {pair[1]}",
                   f"swap {pair[1]} and {pair[2]}")


def context(text: str, code: str, at: int) -> str:
    """The line of a change, and its function. A bare "if (ret)" is named by the call before it."""
    start = text.rfind("\n", 0, at) + 1
    line = " ".join(re.sub(r"/\*.*", "", text[start:text.index("\n", at)]).split())
    if line.startswith("if (ret)"):
        call = code.rindex("ret = ", 0, at)
        line = "if (ret) after " + text[call + len("ret = "):text.index("\n", call)]
    names = [match[1] for match in FUNCTION.finditer(code) if match.start() < at < match.end()]
    return f"{names[0]}(): {line}" if names else line


def mutations(path: Path) -> list[Mutation]:
    text = path.read_text()
    # Comments and strings become spaces, so that offsets stay the same.
    code = NOT_CODE.sub(lambda match: re.sub(".", " ", match[0]), text)

    found: dict[str, Mutation] = {}
    for start, end, new, what in sorted({
        *change_values(code), *change_bounds(code), *change_conditions(text, code),
        *change_orders(code),
    }):
        name = first_name = f"{path.name}: {context(text, code, start)} -- {what}"
        repeats = 1
        while name in found:
            repeats += 1
            name = f"{first_name} ({repeats})"
        found[name] = Mutation(path.name, text.count("\n", 0, start) + 1, name,
                               text[:start] + new + text[end:])
    return list(found.values())

# SPDX-License-Identifier: GPL-2.0-only
"""Small changes to the drivers' delays, register values and orderings."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

# Lines whose numbers are delays or register values. Datasheet limits are not.
VALUE_LINE = re.compile(
    r"^#define (?!\w*(WIDTH|HEIGHT|POINTS|MAX_|MIN_UV|TOLERANCE|SLACK))"
    r"(A035|A070|B156|ILI9322|COMMAND|ADDR\d|TFT_OFF)\w*\s+[\d(BG]"
    r"|0x[0-9a-f]{2}\b|_[un]s = \d|s32 vcom = |refresh_ms = "
)
NUMBER = re.compile(r"(?<![\w.#%])(?:0x[0-9a-f]+|\d+)\b")
NOT_CODE = re.compile(r'/\*.*?(\*/|$)|"(\\.|[^"])*"|^ \*.*')

# In a table longer than a row of gamma codes, the first of each row stands for the rest.
LONG_ROW = 10

STEP = re.compile(
    r"^\t+(panel_3wire_(command|write|pause)|panel_sleep_us|tft_set_reset|tft_supplies_off"
    r"|regcache_|a035vl01_send|ret = ili9322_write|ili9322_wait|tft_panel_wait"
    r"|cancel_delayed|tft_check\(|drm_panel_remove|tft_panel_shutdown).*;$"
)
ORDERED_RAILS = re.compile(r"^enum \{ (A070_VDD.*) \};")


@dataclass
class Mutation:
    file: str
    line: int
    description: str
    text: str


def changed(number: str) -> str:
    """Downwards, since a wait that is too short is the fault that matters."""
    if number.startswith("0x"):
        return f"{int(number, 16) ^ 1:#04x}"
    value = int(number)
    return str(value * 9 // 10 if value >= 20 else abs(value - 1))


def replacing(lines: list[str], index: int, *new: str) -> str:
    return "\n".join([*lines[:index], *new, *lines[index + len(new):]]) + "\n"


def mutations(path: Path) -> Iterator[Mutation]:
    lines = path.read_text().splitlines()
    for index, line in enumerate(lines):
        code = NOT_CODE.sub(lambda match: " " * len(match[0]), line)
        shown = " ".join(code.split())

        if VALUE_LINE.search(code):
            numbers = list(NUMBER.finditer(code))
            if "settle_us" in code:
                numbers = numbers[-1:]
            for place, number in enumerate(numbers[:1] if len(numbers) > LONG_ROW else numbers):
                new = line[:number.start()] + changed(number[0]) + line[number.end():]
                description = f"number {place + 1} in: {shown}"
                yield Mutation(path.name, index + 1, description, replacing(lines, index, new))

        if STEP.match(line) and STEP.match(lines[index + 1]):
            description = f"swap with the next line: {shown}"
            text = replacing(lines, index, lines[index + 1], line)
            yield Mutation(path.name, index + 1, description, text)

        rails = ORDERED_RAILS.match(line)
        names = rails[1].split(", ") if rails else []
        for first, second in zip(names, names[1:]):
            new = line.replace(f"{first}, {second}", f"{second}, {first}")
            description = f"swap {first} and {second}"
            yield Mutation(path.name, index + 1, description, replacing(lines, index, new))

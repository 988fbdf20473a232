# SPDX-License-Identifier: GPL-2.0-only
"""The ways in which programs write bytes as text. A dump's header shows which one it uses."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from .blocks import HEADER

# What may stand between two words. All patterns here are for text in lower case.
GAP = r"""[\s,;|"'`<>\\-]"""
START = r"(?<![\w.])"
# A colon marks an offset or a time.
END = r"(?![\w:]|\.\d)"


@dataclass(frozen=True)
class Notation:
    # The patterns of one word, and of the words of the header
    word: str
    header_words: tuple[str, ...]
    # As for int()
    base: int = 16
    # The bytes in a word, or 0 for any number of hexadecimal digits
    size: int = 1
    order: Literal["little", "big"] = "big"
    gap: str = GAP
    end: str = END
    # Whether it is that of source code, which has comments
    in_code: bool = False

    @cached_property
    def header(self) -> re.Pattern[str]:
        return re.compile(START + f"{self.gap}+".join(self.header_words))

    @cached_property
    def run(self) -> re.Pattern[str]:
        """Words with nothing else between them"""
        word = f"(?:{self.word}){self.end}"
        return re.compile(f"{START}{word}(?:{self.gap}+{word})*")

    def digits(self, words: list[str]) -> str:
        """The words' bytes in hexadecimal. Raises OverflowError for a word that is too large."""
        if not self.size:
            return "".join(word.removeprefix("0x") for word in words)
        return "".join(int(word.rstrip("uh"), self.base).to_bytes(self.size, self.order).hex()
                       for word in words)


def fixed(size: int, order: Literal["little", "big"], base: int, digits: int) -> Notation:
    """Words of a fixed width, as from xxd, hexdump and od"""
    values = [int.from_bytes(HEADER[at:at + size], order) for at in range(0, len(HEADER), size)]
    if base == 8:
        return Notation(f"[0-7]{{{digits}}}", tuple(f"{v:0{digits}o}" for v in values), 8, size,
                        order)
    return Notation(f"(?:0x)?[0-9a-f]{{{digits}}}",
                    tuple(f"(?:0x)?{v:0{digits}x}" for v in values), 16, size, order)


def bytewise(zero: str, full: str) -> tuple[str, ...]:
    return tuple(full if byte else zero for byte in HEADER)


BYTES = Notation("[0-9a-f]{2}h?", bytewise("00h?", "ffh?"))
UNBROKEN = Notation("(?:0x)?[0-9a-f]+", (f"(?:0x)?{HEADER.hex()}",), size=0)

NOTATIONS = (
    BYTES,
    UNBROKEN,
    Notation("[0-9a-f]{2}", bytewise("00", "ff"), gap=r"[:\n]", end=r"(?!\w)"),
    # An array may mix in decimal numbers. Their comma tells them from the numbers of lines.
    Notation("0x[0-9a-f]{1,2}u?|(?:0|[1-9][0-9]{0,2})(?= *(?:[,}]|$))",
             bytewise("(?:0x0?)?0u?", "0xffu?"), base=0, in_code=True),
    Notation("[0-9]{1,3}", bytewise("0", "255"), base=10, in_code=True),
    fixed(2, "big", 16, 4), fixed(2, "little", 16, 4),
    fixed(4, "big", 16, 8), fixed(4, "little", 16, 8),
    fixed(1, "big", 8, 3), fixed(2, "little", 8, 6),
)

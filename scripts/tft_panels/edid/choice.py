# SPDX-License-Identifier: GPL-2.0-only
"""Tells the panel's EDID from those of other outputs in the same file."""

from dataclasses import dataclass
from pathlib import Path

from . import blocks, driver, modes
from .outputs import EXTERNAL, INTERNAL, is_a
from .search import Dump, find_dumps, read_file


class NoDump(ValueError):
    """The file holds no EDID."""


@dataclass
class Choice:
    # Each different one, in the file's order
    dumps: list[Dump]
    chosen: Dump
    reason: str


def signs(dump: Dump) -> dict[str, bool]:
    """The signs of a panel's EDID, the strongest first"""
    native = driver.is_native(dump.data)
    return {
        "it is on an LVDS output": is_a("LVDS", dump.output),
        "it names the B156XW02": native and "B156XW" in blocks.name(dump.data),
        "it is on an internal output": is_a(INTERNAL, dump.output),
        "it is for 1366x768": native,
        "it is not on an external output": not is_a(EXTERNAL, dump.output),
        "it is valid": not blocks.fault(dump.data),
        "it is complete": len(dump.data) >= blocks.BLOCK
        and blocks.completed(dump.data) == dump.data,
    }


def rank(dump: Dump) -> list[bool]:
    return list(signs(dump).values())


def title(dump: Dump) -> str:
    """Such as: LVDS-1 at line 12: AUO23EC "AUO B156XW02 V3", 1366x768"""
    where = f"{dump.output} at {dump.place}" if dump.output else f"at {dump.place}"
    if len(dump.data) < blocks.BLOCK or blocks.is_blank(dump.data[:blocks.BLOCK]):
        return where
    name, first = blocks.name(dump.data), modes.first_timing(dump.data)
    return (f"{where}: {blocks.product(dump.data)}" + (f' "{name}"' if name else "")
            + (f", {first.name}" if first else ""))


def distinct(dumps: list[Dump]) -> list[Dump]:
    """A log repeats its dumps, and does not always name the output again."""
    best: dict[bytes, Dump] = {}
    for dump in dumps:
        known = best.setdefault(dump.data, dump)
        if dump.output and dump.output != known.output and rank(dump) > rank(known):
            best[dump.data] = dump
    return list(best.values())


def choose(path: Path, name: str) -> Choice:
    """NAME stands for the file in messages."""
    try:
        data = read_file(path)
        dumps = distinct(find_dumps(data))
    except OSError as error:
        raise ValueError(f"{name}: {error.strerror}") from None
    except ValueError as error:
        raise ValueError(f"{name} {error}") from None
    if not dumps:
        raise NoDump(f"{name} holds no EDID dump: " + (
            f"it lacks the bytes {blocks.HEADER.hex(' ')}, which start one" if data
            else "it is empty"))

    chosen, *others = sorted(dumps, key=rank, reverse=True)
    rival = signs(others[0]) if others else {}
    reason = next((sign for sign, shown in signs(chosen).items() if shown and not rival.get(sign)),
                  "it is the first of those that could be the panel's")
    return Choice(dumps, chosen, reason)

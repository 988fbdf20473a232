# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels edid: says whether a dump is valid, and what the B156XW02's driver does with it."""

from pathlib import Path
from typing import Optional

from ..text_files import printable, write_whole
from . import blocks, driver, firmware
from .choice import Choice, choose, title
from .outputs import EXTERNAL, is_a
from .search import STDIN, Dump


def show(label: str, text: str) -> None:
    print(f"{label and label + ':':15}{text}")


def pick(choice: Choice, select: Optional[int], name: str) -> Dump:
    """Lists the file's EDIDs, if it has several, and says which is taken."""
    count = len(choice.dumps)
    if count > 1:
        print(f"{name} holds {count} EDIDs:")
        for number, dump in enumerate(choice.dumps, 1):
            print(f"  {number}. {title(dump)}")
    if select is not None:
        if not 1 <= select <= count:
            raise ValueError(f"{name} has no EDID number {select}; it holds {count}")
        return choice.dumps[select - 1]
    if count > 1:
        print(f"Taking number {choice.dumps.index(choice.chosen) + 1}, as {choice.reason}. "
              "--select takes another.\n")
    return choice.chosen


def show_modes(result: driver.Result) -> None:
    for note in result.notes:
        show("  Note", note)
    if not result.modes:
        show("  Mode", "not known: no detailed timing is usable, so the driver takes the first")
        show("", "that fits of the modes that the EDID implies, or else the datasheet's")
        return
    first, *others = result.modes
    show("  Mode", str(first))
    show("  Modeline", first.modeline())
    for mode in others:
        show("  Also", str(mode))


def report(edid: bytes) -> None:
    rom = driver.from_rom(edid)
    override = driver.as_override(edid if blocks.fault(edid) else blocks.completed(edid))
    print("\nIn a B156XW02's ROM")
    show("  Driver", rom.message)
    show_modes(rom)

    print("\nAs an override")
    if not override:
        show("  Kernel", "refuses it, so the driver goes on as without an override")
        return
    show("  Driver", override.message)
    if (override.modes, override.notes) == (rom.modes, rom.notes) and rom.modes:
        show("  Mode", "the same")
    else:
        show_modes(override)


def run(file: Path, output: Optional[Path], select: Optional[int],
        mend_checksum: bool = False) -> int:
    if mend_checksum and not output:
        raise ValueError("--mend-checksum needs --output, the file to write")
    piped = str(file) == "-"
    name = "standard input" if piped else printable(file)
    source = STDIN if piped else file
    dump = pick(choose(source, name), select, name)
    edid = blocks.mended(dump.data) if mend_checksum else dump.data
    fault = blocks.fault(edid)

    show("EDID", title(dump))
    if is_a(EXTERNAL, dump.output):
        show("Warning", f"{dump.output} is an external output, so this may not be the panel")
    if edid != dump.data:
        show("Mended", f"it {blocks.fault(dump.data)}.")
        show("", "Another byte may be the wrong one, so check the mode below.")
    if fault:
        show("Block", f"invalid: it {fault}")
    else:
        claimed, present = blocks.claimed_extensions(edid), len(blocks.extensions(edid))
        show("Block", f"valid, version 1.{edid[blocks.VERSION + 1]}, "
                      f"{present or 'no'} extension{'s' if present > 1 else ''}")
        if present < claimed:
            show("Warning", f"the dump lacks {claimed - present} of the extension blocks that it "
                            f"claims ({claimed}).")
            show("", "The kernel refuses such an override, so --output corrects the count.")
    # Of a dump that is cut short, the ROM's contents are not known.
    if len(edid) >= blocks.BLOCK:
        report(edid)
    if fault:
        hint = "" if blocks.fault(blocks.mended(edid)) else ", but --mend-checksum would write it"
        raise ValueError(f"the EDID in {name} {fault}"
                         + (f"; {printable(output)} was not written{hint}" if output else ""))

    if output:
        if output.exists() and output.samefile(source):
            raise ValueError(f"{name} is the dump itself; give --output another name")
        whole = blocks.completed(edid)
        write_whole(output, whole)
        print(f"\nWrote {len(whole)} bytes to {printable(output)}.\n{firmware.advice(output)}")
    return 0

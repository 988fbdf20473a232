# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels doctor --report: writes one text file to attach to a bug report."""

import contextlib
import os
import re
import secrets
import stat
from pathlib import Path
from typing import Optional

from ..devicetree import in_report
from ..devicetree.tree import Node
from . import raspberrypi, report_sections as sections
from .redact import Redactor
from .redact_tree import redacted_source

PREFACE = """\
Read this file before you send it, and send it as an attachment.
It leaves out serial numbers, MAC and IP addresses, host and user names,
and the kernel parameters, log lines and device-tree values that do not
bear on a display. You may delete more."""

QUESTIONS = """\
The text on the panel's label:

How the panel is wired, or the name of its adapter:

What the panel shows at boot:

What it shows during a blank and an unblank:

What it shows after a suspend:

What it shows with "tft-panels pattern":

Anything that contradicts a figure that the manual marks as assumed:
"""

CONTROL = re.compile(r"[\0-\b\v-\x1f\x7f-\x9f]")


def compose(diagnosis_text: str, tree: Optional[Node], config: Optional[Path]) -> str:
    redact = Redactor.for_this_machine(tree)
    gathered = {
        "Diagnosis": diagnosis_text.strip("\n"),
        "System": sections.system(tree),
        "Modules": sections.our_modules(),
        "State of the panel drivers": sections.driver_state(),
        "Connectors": sections.connectors(),
        "State of the display controller": sections.display_state(),
        "Backlights": sections.backlights(),
        "Touchscreens": sections.touchscreens(),
        "Deferred devices": sections.debugfs_file("devices_deferred"),
        "Regulators": sections.debugfs_file("regulator/regulator_summary"),
        "GPIOs": sections.debugfs_file("gpio"),
        "PWMs": sections.debugfs_file("pwm"),
        "Clocks": sections.debugfs_file("clk/clk_summary"),
        "config.txt, without comments":
            sections.config_files(raspberrypi.config_files(tree, config)),
        "Kernel log": sections.log(tree),
    }
    parts = {
        in_report.TITLE: PREFACE,
        "Please fill in": QUESTIONS,
        **{title: redact(text) for title, text in gathered.items()},
        "EDIDs, without serial numbers": sections.edids(),
        # The tree comes last, so that "tft-panels check" notices any report that is cut short.
        in_report.TREE: redacted_source(tree, redact) if tree else "This machine has none.",
    }
    text = "".join(f"{in_report.heading(title)}\n\n{text or 'None.'}\n\n"
                   for title, text in parts.items())
    return CONTROL.sub("?", text) + in_report.heading(in_report.END) + "\n"


def give_to_sudo_user(descriptor: int) -> None:
    owner = [os.environ.get(name, "") for name in ("SUDO_UID", "SUDO_GID")]
    if not os.geteuid() and all(map(str.isdecimal, owner)):
        # A FAT partition has no owners.
        with contextlib.suppress(OSError):
            os.fchown(descriptor, *map(int, owner))


def save(path: Path, text: str) -> None:
    """A rename puts the whole file in place, and never writes to what a link there leads to."""
    draft = path.parent / f".tft-panels-{secrets.token_hex(8)}"
    try:
        with contextlib.suppress(FileNotFoundError):
            if not stat.S_ISREG(path.lstat().st_mode):
                raise ValueError(f"cannot write the report to {path}: that is a folder, a link"
                                 " or a device; name a file")
        with open(draft, "x", encoding="utf-8", errors="replace") as file:
            give_to_sudo_user(file.fileno())
            file.write(text)
            file.flush()
            # The next thing that happens to a board with a dark panel is often a power cut.
            os.fsync(file.fileno())
        os.replace(draft, path)
    except OSError as error:
        raise ValueError(f"cannot write the report to {path}: {error.strerror}") from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def write(path: Path, diagnosis_text: str, tree: Optional[Node], config: Optional[Path]) -> None:
    """Raises ValueError, with the path and the cause."""
    save(path, compose(diagnosis_text, tree, config))
    # The terminal may take ASCII only.
    print(f"Wrote {ascii(str(path))[1:-1]}. Read it, and answer its questions, before you send it.")

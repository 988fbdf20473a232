# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels pattern: shows the test card on the panel, and then restores the screen."""

import contextlib
import re
import sys
from pathlib import Path
from typing import Optional

from ..doctor import machine
from ..text_files import refuse_to_replace
from . import connectors, console, fbdev, frame, waiting
from .screen import Screen

MAX_SECONDS = 1000000


def parse_seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]*\.?[0-9]+", text) or not 0 < float(text) <= MAX_SECONDS:
        raise ValueError(f"--seconds is {text!r}; give a number above 0 and up to {MAX_SECONDS}, "
                         "such as 30 or 0.5")
    return float(text)


def show(connector: Optional[str], seconds: Optional[str]) -> int:
    limit = None if seconds is None else parse_seconds(seconds)
    if limit is None and sys.stdin is None:
        raise ValueError("there is no standard input to read Enter from; give --seconds")
    chosen, ili9322 = connectors.choose_with_ili9322(connector)
    inputs = [] if limit else [sys.stdin.fileno()]
    signals = waiting.defer_signals()

    with contextlib.ExitStack() as stack:
        device, consoles = stack.enter_context(console.taken(chosen))
        screen = Screen(device, chosen.name)
        width, height = screen.mode.hdisplay, screen.mode.vdisplay
        format_name = stack.enter_context(screen.showing(frame.xrgb8888(width, height, ili9322)))

        if format_name == "RGB565":
            print(f"The controller takes only RGB565, so {frame.RGB565_LOSS}.")
        ending = f"for {seconds} s" if limit else "until you press Enter"
        print(f"Showing the {width}x{height} card on {chosen.folder.name} {ending}.", flush=True)
        status = waiting.wait(signals, inputs + consoles, limit)
    return status


def run(connector: Optional[str], seconds: Optional[str], snapshot: Optional[Path],
        output: Optional[Path]) -> int:
    if snapshot and not output:
        raise ValueError("--snapshot needs --output, the file for the board's framebuffer")
    if not output:
        return show(connector, seconds)
    if snapshot:
        refuse_to_replace(snapshot, output)
    with machine.examining(machine.choose(snapshot)):
        fbdev.write_card(output, *connectors.choose_with_ili9322(connector))
    return 0

# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels tune: steps VCOM under a flicker pattern, and says how to keep the best value."""

import contextlib
import functools
import os
from typing import Optional

from ..pattern import connectors, console, frame, waiting
from ..pattern.connectors import Panel
from ..pattern.screen import Screen
from . import keys, picture
from .keys import Key
from .vcom import RULES_FILE, Vcom

STDIN, STDERR = 0, 2

INSTRUCTIONS = """\
Step VCOM with the arrow keys until the pattern on the panel flickers least.
If nothing flickers at any value, Space shows the next pattern.
Enter keeps the value. Esc or Q puts back the old one.
"""


def say(text: str) -> None:
    """Standard output is for the result alone. The terminal may have hung up."""
    with contextlib.suppress(OSError):
        os.write(STDERR, text.encode())


def choose_panel(name: Optional[str]) -> Panel:
    panels = connectors.bound_panels()
    if not panels:
        raise ValueError("no panel is bound to one of these drivers; run tft-panels doctor")
    names = ", ".join(panel.device.name for panel in panels)
    found = [panel for panel in panels if name in (None, panel.device.name)]
    if not found:
        raise ValueError(f"there is no panel {name!r}; this board has: {names}")
    if len(found) > 1:
        raise ValueError(f"this board has several panels; give --device with one of: {names}")
    return found[0]


class Tuner:
    def __init__(self, vcom: Vcom, screen: Screen) -> None:
        self.vcom, self.screen = vcom, screen
        self.pattern = picture.first_pattern(vcom.panel)

    def limit(self) -> str:
        if not self.vcom.can_move(1):
            return " highest"
        return "" if self.vcom.can_move(-1) else " lowest"

    def rows(self) -> list[bytes]:
        panel, mode = self.vcom.panel, self.screen.mode
        caption = f"VCOM {self.vcom.value}{self.limit().upper()}   PATTERN {self.pattern}"
        draw = functools.partial(picture.draw, pattern=self.pattern, caption=caption,
                                 upside_down=panel.node.cell("rotation") == 180)
        return frame.xrgb8888(mode.hdisplay, mode.vdisplay,
                              panel.node if panel.is_ili9322 else None, draw)

    def follow(self, keyboards: keys.Keyboards) -> bool:
        """Returns whether the value is to be kept."""
        while True:
            say(f"\r{self.vcom.path.name} {self.vcom.value}{self.limit()}, "
                f"pattern {self.pattern}".ljust(56))
            for key in keyboards.read():
                if key in (Key.KEEP, Key.CANCEL):
                    return key is Key.KEEP
                if key is Key.NEXT_PATTERN:
                    self.pattern = picture.next_pattern(self.pattern)
                else:
                    self.vcom.move(1 if key is Key.HIGHER else -1)
            self.screen.redraw(self.rows())


def print_result(vcom: Vcom) -> None:
    print(f"{vcom.path.name} was {vcom.original}, and is {vcom.value} until the next boot.\n\n"
          f"For every unit with this device tree, put this in the node {vcom.panel.node.path}:\n"
          f"  {vcom.device_tree_line()}\n\n"
          f"For this unit alone, put this line in its {RULES_FILE}:\n"
          f"  {vcom.udev_rule()}", flush=True)


def restore(vcom: Vcom) -> None:
    vcom.set(vcom.original)
    say(f"{vcom.path.name} is {vcom.original}, as it was.\n")


def run(device: Optional[str], connector: Optional[str]) -> int:
    vcom = Vcom(choose_panel(device))
    if not os.access(vcom.path, os.W_OK):
        raise ValueError("only root may change VCOM; run the command with sudo")
    if not os.isatty(STDIN):
        raise ValueError("there is no terminal to read the keys from; over SSH, use ssh -t")
    if keys.foreground_group(STDIN) not in (None, os.getpgrp()):
        raise ValueError("the command cannot read the keys in the background")
    chosen = connectors.choose(connector, has_panel=True)
    signals = waiting.defer_signals()

    with contextlib.ExitStack() as stack:
        stack.enter_context(keys.key_by_key(STDIN))
        card, consoles = stack.enter_context(console.taken(chosen))
        for terminal in consoles:
            stack.enter_context(keys.key_by_key(terminal))
        tuner = Tuner(vcom, Screen(card, chosen.name))
        stack.enter_context(tuner.screen.showing(tuner.rows()))

        unless_kept = stack.enter_context(contextlib.ExitStack())
        unless_kept.callback(restore, vcom)
        say(INSTRUCTIONS)
        try:
            if not tuner.follow(keys.Keyboards(signals, [STDIN, *consoles])):
                return 1
        except keys.Interrupted as interruption:
            return interruption.status
        finally:
            say("\n")
        print_result(vcom)
        unless_kept.pop_all()
    return 0

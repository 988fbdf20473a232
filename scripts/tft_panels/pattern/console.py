# SPDX-License-Identifier: GPL-2.0-only
"""Takes the display, from a desktop if need be, and keeps a blanked console blank."""

import contextlib
import fcntl
import os
import struct
import time
from pathlib import Path
from typing import Callable, Iterator

from .connectors import Connector
from .device import Device

# From <linux/vt.h>
VT_OPENQRY, VT_GETSTATE, VT_ACTIVATE = 0x5600, 0x5603, 0x5606
# From <linux/fb.h>
FB_BLANK_POWERDOWN = 4

SWITCH_SECONDS = 5


def comes_true(condition: Callable[[], bool]) -> bool:
    """VT_WAITACTIVE would wait for ever for a desktop that has hung."""
    deadline = time.monotonic() + SWITCH_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.05)
    return True


def active_terminal(terminal: int) -> int:
    return int(struct.unpack("3H", fcntl.ioctl(terminal, VT_GETSTATE, bytes(6)))[0])


def open_terminal(number: int, stack: contextlib.ExitStack) -> int:
    terminal = os.open(f"/dev/tty{number}", os.O_RDWR | os.O_NOCTTY)
    stack.callback(os.close, terminal)
    return terminal


def switch(terminal: int, number: int) -> bool:
    fcntl.ioctl(terminal, VT_ACTIVATE, number)
    return comes_true(lambda: active_terminal(terminal) == number)


@contextlib.contextmanager
def borrowed(device: Device) -> Iterator[int]:
    """Makes the device master by switching to a free virtual terminal, and yields that terminal.

    A desktop gives up the display when its own terminal is left.
    """
    in_use = f"another program, such as a desktop, is using {device.path}"
    if os.geteuid():
        raise ValueError(f"{in_use}; run the command with sudo, so that it can switch consoles")
    refusal = ValueError(f"{in_use}, and switching consoles did not free it; stop that program "
                         "first, as with: sudo systemctl stop display-manager")

    with contextlib.ExitStack() as stack:
        try:
            control = open_terminal(0, stack)
            (spare,) = struct.unpack("i", fcntl.ioctl(control, VT_OPENQRY, bytes(4)))
            # While the terminal is open, systemd starts no login on it.
            keyboard = open_terminal(spare, stack)
        except OSError:
            raise refusal from None
        # A desktop that ends meanwhile hangs up its own terminal, so use only the spare one.
        stack.callback(switch, keyboard, active_terminal(keyboard))
        if not switch(keyboard, spare) or not comes_true(device.become_master):
            raise refusal
        stack.callback(device.drop_master)
        yield keyboard


def blank_if_lit(connector: Connector) -> None:
    """Blanks the console on the connector's card, which only root can do."""
    if connector.is_lit:
        for path in connector.controller.path.glob("graphics/fb*/blank"):
            with contextlib.suppress(PermissionError):
                path.write_text(str(FB_BLANK_POWERDOWN))


@contextlib.contextmanager
def taken(connector: Connector) -> Iterator[tuple[Device, list[int]]]:
    """Yields the connector's card as master, and the console that was borrowed for it, if any."""
    with contextlib.ExitStack() as stack:
        # The kernel lights its console when the last program closes the card, even a blanked one.
        after_close = stack.enter_context(contextlib.ExitStack())
        was_lit = connector.is_lit
        device = stack.enter_context(contextlib.closing(Device(Path("/dev/dri", connector.card))))
        consoles = []
        if not device.become_master():
            consoles.append(stack.enter_context(borrowed(device)))
        elif not was_lit:
            after_close.callback(blank_if_lit, connector)
        yield device, consoles

# SPDX-License-Identifier: GPL-2.0-only
"""Runs in a guest, and holds the display as a desktop does: on tty3, with a white screen."""

import fcntl
import os
import signal
import struct
from pathlib import Path

from tft_panels.pattern import connectors, console
from tft_panels.pattern.device import Device
from tft_panels.pattern.screen import Screen

# From <linux/kd.h> and <linux/vt.h>
KDSETMODE, KD_GRAPHICS = 0x4B3A, 1
VT_SETMODE, VT_RELDISP, VT_PROCESS = 0x5602, 0x5605, 1
RELEASE, ACQUIRE = signal.SIGUSR1, signal.SIGUSR2


def draw(device, name):
    assert device.become_master()
    screen = Screen(device, name)
    screen.put_in_best_format([b"\xff" * 4 * screen.mode.hdisplay] * screen.mode.vdisplay)
    print("drawn", flush=True)


def main():
    terminal = os.open("/dev/tty3", os.O_RDWR | os.O_NOCTTY)
    assert console.switch(terminal, 3)
    signal.pthread_sigmask(signal.SIG_BLOCK, [RELEASE, ACQUIRE])
    fcntl.ioctl(terminal, KDSETMODE, KD_GRAPHICS)
    fcntl.ioctl(terminal, VT_SETMODE, struct.pack("bbhhh", VT_PROCESS, 0, RELEASE, ACQUIRE, 0))

    connector = connectors.choose(None, True)
    device = Device(Path("/dev/dri", connector.card))
    while True:
        draw(device, connector.name)
        assert signal.sigwait([RELEASE, ACQUIRE]) == RELEASE
        device.drop_master()
        fcntl.ioctl(terminal, VT_RELDISP, 1)
        assert signal.sigwait([RELEASE, ACQUIRE]) == ACQUIRE


if __name__ == "__main__":
    main()

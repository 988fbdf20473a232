# SPDX-License-Identifier: GPL-2.0-only
"""Finds what Pimoroni's installers for the HyperPixels have left on a Raspberry Pi."""

import re
from pathlib import Path
from typing import Iterator

from . import sysfs
from .config_txt import Config, Line
from .finding import FAULT, WARNING, Finding

LINK = "old set-up"

OVERLAYS = re.compile(r"hyperpixel(-(gpio|pwm)-backlight|4.*|2r)?")
DPI_SETTINGS = ["enable_dpi_lcd", "display_default_lcd", "dpi_group", "dpi_mode",
                "dpi_output_format", "dpi_timings"]
# An HDMI monitor may need these, so they count only beside the others.
SHARED_SETTINGS = ["hdmi_timings", "display_rotate", "framebuffer_width", "framebuffer_height",
                   "overscan_left", "overscan_right", "overscan_top", "overscan_bottom"]

ENABLED_SERVICES = Path("/etc/systemd/system/multi-user.target.wants")
SERVICES = {
    "hyperpixel-init": "drives the panel's SPI pins behind the driver's back",
    "hyperpixel-touch": "takes over GPIO 27, which is the panel's SPI clock",
    "hyperpixel4-init": "sends another panel's commands on the same SPI pins",
}


def overlay_findings(config: Config) -> Iterator[Finding]:
    for overlay in config.overlays():
        if overlay.line and OVERLAYS.fullmatch(overlay.name):
            loads = overlay.line.is_certain and config.kind(config.overlay_file(overlay.name))
            yield Finding(LINK, FAULT if loads else WARNING,
                          f"{overlay.line.place}: Pimoroni's overlay {overlay.name} is for the"
                          " same pins as ours", "remove that line, and reboot")


def is_dpi_setting(line: Line) -> bool:
    return line.key in DPI_SETTINGS or line.key == "initramfs" and "hyperpixel-" in line.value


def is_shared_setting(line: Line) -> bool:
    """The HyperPixel 4's installer gives the pins to the DPI with gpio=0-25=a2."""
    return line.key in SHARED_SETTINGS or line.key == "gpio" and line.value.endswith("=a2")


def findings(config: Config) -> Iterator[Finding]:
    overlays = list(overlay_findings(config))
    yield from overlays

    lines = [line for line in config.lines
             if line.applies and (is_dpi_setting(line) or is_shared_setting(line))]
    for path in config.files if overlays or any(map(is_dpi_setting, lines)) else ():
        own = [line for line in lines if line.path == path]
        if own:
            yield Finding(LINK, WARNING,
                          f"{own[0].place}: these settings are for the firmware's own display"
                          " driver: " + ", ".join(dict.fromkeys(line.key for line in own)),
                          f"remove line{'s' * (len(own) > 1)} "
                          + ", ".join(str(line.number) for line in own))

    for name, harm in SERVICES.items():
        if sysfs.exists(ENABLED_SERVICES / f"{name}.service"):
            yield Finding(LINK, WARNING, f"Pimoroni's service {name} is enabled, and {harm}",
                          f"run: sudo systemctl disable {name}")

# SPDX-License-Identifier: GPL-2.0-only
"""Writes the card as a file that a board without Python can copy to its /dev/fb0."""

import re
import shlex
from pathlib import Path
from typing import Callable, Iterator, Optional

from ..devicetree.tree import Node
from ..doctor import devices, sysfs
from ..text_files import printable, write_whole
from . import frame
from .connectors import Connector

GRAPHICS_CLASS = Path("/sys/class/graphics")
# The format that DRM's fbdev emulation gives each number of bits a pixel
FORMATS: dict[int, tuple[str, Callable[[list[bytes]], list[bytes]]]] = {
    16: ("RGB565", frame.rgb565),
    24: ("RGB888", frame.rgb888),
    32: ("XRGB8888", list),
}
# In pixels. A snapshot may claim any size.
LARGEST = 4096


def framebuffer_of(connector: Connector) -> devices.Device:
    controller = sysfs.target(connector.controller.path)
    for device in devices.listed_in(GRAPHICS_CLASS):
        if re.fullmatch(r"fb[0-9]+", device.name) and (
            sysfs.target(device.path / "device") == controller
        ):
            return device
    raise ValueError(f"{connector.folder.name} has no /dev/fb device; the kernel needs"
                     " CONFIG_DRM_FBDEV_EMULATION, and CONFIG_FB_DEVICE where it has that option")


def size_in(path: Path) -> tuple[int, int]:
    """Reads the first size, such as 800x480 or 800,480. It is 0 by 0 if there is none."""
    found = re.match(r"([0-9]{1,5})[x,]([0-9]{1,5})", sysfs.read(path) or "")
    return (int(found[1]), int(found[2])) if found else (0, 0)


def commands(framebuffer: devices.Device, file: Path) -> Iterator[str]:
    folder = GRAPHICS_CLASS / framebuffer.name
    # The screen may have been blanked since the snapshot.
    yield f"echo 0 >{folder}/blank"
    if size_in(framebuffer.path / "pan") != (0, 0):
        yield f"echo 0,0 >{folder}/pan"
    if sysfs.kind(GRAPHICS_CLASS / "fbcon"):
        yield r"printf '\033[?25l' >/dev/tty0    # hides the console's cursor"
    yield f"cat <{shlex.quote(printable(file.name))} >/dev/{framebuffer.name}"


def write_card(file: Path, connector: Connector, ili9322: Optional[Node]) -> None:
    """The framebuffer may be larger than the mode. The panel shows its top left part."""
    width, height = size_in(connector.folder / "modes")
    if not width:
        raise ValueError(f"{connector.folder.name} has no mode; run tft-panels doctor")
    framebuffer = framebuffer_of(connector)
    bits, stride = (sysfs.number(framebuffer.path / name) or 0
                    for name in ("bits_per_pixel", "stride"))
    if bits not in FORMATS:
        raise ValueError(f"{framebuffer.name} has {bits} bits a pixel, but the card needs 16, 24"
                         f" or 32; boot with video={connector.name}:{width}x{height}-32")
    columns, lines = size_in(framebuffer.path / "virtual_size")
    if not (width <= columns and height <= min(lines, LARGEST)
            and width * bits <= stride * 8 <= LARGEST * bits):
        raise ValueError(f"the {width}x{height} card does not suit {framebuffer.name}, which is"
                         f" {columns}x{lines} with {stride} bytes a line")

    format_name, convert = FORMATS[bits]
    rows = convert(frame.xrgb8888(width, height, ili9322))
    write_whole(file, b"".join(row.ljust(stride, b"\0") for row in rows))
    print(f"Wrote the {width}x{height} card to {printable(file)}, as {format_name} with {stride}"
          " bytes a line.")
    if format_name == "RGB565":
        print(f"In that format, {frame.RGB565_LOSS}.")
    print("Copy it to the board, stop any program that has the screen, and run as root:")
    print("".join(f"  {command}\n" for command in commands(framebuffer, file)), end="")

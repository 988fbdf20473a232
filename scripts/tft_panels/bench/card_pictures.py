# SPDX-License-Identifier: GPL-2.0-only
"""Makes the troubleshooting page's pictures, by running tft-panels pattern on faulty boards.

To make them again, run this in scripts/: /usr/bin/python3 -Bm tft_panels.bench.card_pictures
"""

import shutil
import subprocess
from pathlib import Path
from typing import Sequence

from ..drawing.png import png
from ..project import BUILD, TOP
from . import demo, uml
from .build import build_bench
from .folders import empty_folder

IMAGES = TOP / "Documentation/images"

PANEL, DISPLAY, MISWIRING = "/board/spi/panel@0", "/board/display", "/board/miswiring"

# Each is a node, a property and its value, as fdtput takes them.
Edits = Sequence[Sequence[str]]

# The chip counts at most 343 clocks and 31 lines to the first pixel, and this board has no DE.
LONG_PORCHES = [(f"{PANEL}/panel-timing", name, str(value)) for name, value in {
    "clock-frequency": 36000000,
    "hactive": 800, "hfront-porch": 38, "hsync-len": 64, "hback-porch": 309,
    "vactive": 480, "vfront-porch": 2, "vsync-len": 3, "vback-porch": 48,
}.items()]

# Each picture's example board, and its fault. Green's data lines are 8 to 15, and red's 16 to 23.
PICTURES: dict[str, tuple[str, Edits]] = {
    "good": ("ili9322", []),
    "shifted": ("a070vw04-v3", LONG_PORCHES),
    "flipped": ("ili9322", [(PANEL, "flip-horizontal")]),
    # A board that is wired for BGR888_1X24
    "red-blue": ("ili9322", [(DISPLAY, "tft-bench,wired-format", str(0x1013))]),
    # RGB666_1X18, on a board that is wired for RGB888_1X24
    "bus-format": ("ili9322", [(PANEL, "bus-format", str(0x1009))]),
    "stuck-line": ("ili9322", [(MISWIRING, "stuck-low", str(1 << 14))]),
    "swapped-lines": ("ili9322", [(MISWIRING, "swapped", str(1 << 23 | 1 << 19))]),
    "clock-edge": ("ili9322", [(MISWIRING, "inverted-clock")]),
}


def boot(name: str, board: str, edits: Edits = (), init: str = "pattern.sh") -> Path:
    """Returns the folder with the guest's results."""
    folder = empty_folder(BUILD / "pattern" / name)
    tree = demo.make_board(board, folder)
    for edit in edits:
        kind = "-tu" if edit[-1].isdigit() else "-ts"
        subprocess.run(["fdtput", "-p", kind, tree, *edit], check=True)
    arguments = ["mem=192M", "kmemleak=off", f"dtb={tree}",
                 f"TFT_MODETEST={shutil.which('modetest')}"]
    problems = uml.boot(init, folder, arguments).problems
    if problems:
        raise ValueError("\n  ".join([*problems, f"see {folder}"]))
    return folder


def picture_path(name: str) -> Path:
    return IMAGES / f"card-{name}.png"


def main() -> None:
    build_bench()
    for name, (board, edits) in PICTURES.items():
        folder = boot(name, board, edits)
        if (folder / "card.status").read_text() != "0\n":
            raise ValueError((folder / "card.err").read_text())
        picture_path(name).write_bytes(png((folder / "card.ppm").read_bytes()))
        print(picture_path(name).relative_to(TOP))


if __name__ == "__main__":
    main()

# SPDX-License-Identifier: GPL-2.0-only
"""Imitates a Raspberry Pi's device tree, and applies our overlays to it."""

import re
import subprocess
import tempfile
from functools import lru_cache
from pathlib import Path

from tft_panels.devicetree import blob, compiler, overlay
from tft_panels.doctor import pi_parameters
from tft_panels.project import EXAMPLES, TOP

OVERLAYS = ["tft-a070vw04", "tft-hyperpixel35"]

# The board's and the SoC's compatibles, and the model as the firmware completes it
BOARDS = {
    "pi0": ("model-zero-w", "bcm2835", "Zero W Rev 1.1"),
    "pi02": ("model-zero-2-w", "bcm2837", "Zero 2 W Rev 1.0"),
    "pi1": ("model-b-plus", "bcm2835", "Model B Plus Rev 1.2"),
    "pi2": ("2-model-b", "bcm2836", "2 Model B Rev 1.1"),
    "pi3": ("3-model-b", "bcm2837", "3 Model B Rev 1.2"),
    "pi3+": ("3-model-b-plus", "bcm2837", "3 Model B Plus Rev 1.3"),
    "pi4": ("4-model-b", "bcm2711", "4 Model B Rev 1.4"),
    "pi400": ("400", "bcm2711", "400 Rev 1.0"),
    "cm4": ("4-compute-module", "bcm2711", "Compute Module 4 Rev 1.0"),
    "pi5": ("5-model-b", "bcm2712", "5 Model B Rev 1.0"),
}

# The labels that every Raspberry Pi's tree has, and a few of its parameters
TREE = """/dts-v1/;
/ {
    compatible = "raspberrypi,%s", "brcm,%s";
    model = "Raspberry Pi %s";
    soc {
        gpio: gpio {
            compatible = "brcm,bcm2835-gpio";
            gpio-controller;
            #gpio-cells = <2>;
            dpi_18bit_cpadhi_gpio0: dpi-18bit-cpadhi-gpio0 {
                brcm,pins = <0 1 2 3 4 5 6 7 8 9 12 13 14 15 16 17 20 21 22 23 24 25>;
            };
        };
        dpi: dpi { compatible = "%s"; status = "disabled"; };
    };
    __overrides__ { audio; i2c_arm; i2s; spi; uart0; };
};
"""


@lru_cache(maxsize=None)
def base_blob(board):
    dpi = "raspberrypi,rp1dpi" if board == "pi5" else "brcm,bcm2835-dpi"
    return compiler.compile_text(TREE % (*BOARDS[board], dpi), "--symbols")


@lru_cache(maxsize=None)
def installed_blob(name):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([TOP / "scripts/install/pi-overlays.sh", "install",
                        EXAMPLES / f"raspberrypi/{name}.dtso"],
                       env={"OVERLAY_DIR": folder}, check=True, capture_output=True)
        return Path(folder, f"{name}.dtbo").read_bytes()


def with_parameters(name, parameters):
    """The overlay, after the parameters that would follow its name in config.txt."""
    tree = blob.parse(installed_blob(name))
    for assignment in filter(None, parameters.split(",")):
        parameter, _, value = assignment.partition("=")
        assert pi_parameters.definition(tree, parameter), parameter
        pi_parameters.assign(tree, parameter, value or "true")

    # A fragment's fixups are filed under its part's name, which may have changed.
    for fixups in tree.children["__local_fixups__"].children.values():
        if fixups.children:
            (part,), (name,) = fixups.children.values(), tree.children[fixups.name].children
            part.name, fixups.children = name, {name: part}
    fixups = tree.children["__fixups__"]
    for label in fixups.props:
        fixups.put(label, *(re.sub(r"^/([^/]+)/__\w+__",
                                   lambda old: f"/{old[1]}/{min(tree.children[old[1]].children)}",
                                   place) for place in fixups.strings(label)))
    return tree


def overlay_file(folder, name, parameters=""):
    path = folder / f"{name}.dtbo"
    path.write_bytes(blob.flatten(with_parameters(name, parameters)))
    return path


def booted(board, name=None, parameters=""):
    """The board's tree, with the overlay if one is named."""
    base = blob.parse(base_blob(board))
    return overlay.apply(with_parameters(name, parameters), base) if name else base

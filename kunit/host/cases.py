# SPDX-License-Identifier: GPL-2.0-only
"""Collects the cases in each kunit/panels/<chip>/host_cases.py, and helps to write them.

Such a file may define these tables. An "example" is the name of a .dtsi in dt-bindings/boards,
and a "change" is device-tree source that is added to its panel node.

RIGHT        name: (example, change), which the binding accepts
UNLIGHTABLE  the names in RIGHT for which check still reports an error
WRONG        name: (example, change, part of dt-validate's message)
TOLERATED    the names in WRONG with which the driver works, so that check only warns
MISTAKES     name: (example, change, the start of each finding of check)
SOUND        a list of (properties, timing) within every limit, for test_agreement.py to vary
RELATED      a list of (properties, timing) on both sides of the limits file's relations, in which
             a supply is given by its microvolts
UNCHECKED    the supplies whose voltage the driver does not check
QEMU         example: QemuCase
"""

from dataclasses import dataclass

from tft_panels.bench import panel_folders
from tft_panels.check.timing import PARTS

# The path of an SPI panel in the tree that trees.compile_example() builds
PANEL = "/spi/panel@0"

OLD_GPIOS = "/delete-property/ reset-gpios; reset-gpio = <&gpio 0 1>; enable-gpio = <&gpio 9 0>;"


@dataclass
class QemuCase:
    driver: str
    size: tuple
    # An SPI frame that wakes the chip, and one that puts it to sleep
    frames: tuple = ()
    # The example's regulators that come from a bias IC. All others share the logic supply.
    bias: tuple = ()
    change: str = ""
    upside_down: bool = False
    # Text that the connector's EDID must contain, if the panel has one
    edid: bytes = b""


def bits(value, count):
    return f"{value:0{count}b}"


def timing(hactive=800, vactive=480, extra=""):
    return f"""panel-timing {{
        clock-frequency = <32000000>; hactive = <{hactive}>; vactive = <{vactive}>;
        hfront-porch = <50>; hsync-len = <20>; hback-porch = <50>;
        vfront-porch = <3>; vsync-len = <2>; vback-porch = <3>; {extra}
    }};"""


def generic(compatible, hactive=800, vactive=480):
    """What a node for one of mainline's generic drivers may have."""
    mode = timing(hactive, vactive).replace("panel-timing", "mode: timing0")
    return f"""compatible = {compatible}; label = "lcd"; width-mm = <70>; height-mm = <50>;
        enable-gpios = <&gpio 9 0>; power-supply = <&rail>;
        display-timings {{ native-mode = <&mode>; {mode} }}; }}; &board {{ rail: rail {{ }};"""


def timing_values(*values):
    """The clock, and then active, front porch, sync and back porch for each direction."""
    return dict(zip(PARTS, values))


def supply(label, microvolts):
    return (f"}}; &{label} {{ regulator-min-microvolt = <{microvolts}>;"
            f" regulator-max-microvolt = <{microvolts}>;")


def tables(name):
    """That table from each folder that has it, by the folder's name."""
    loaded = {folder.name: panel_folders.load(folder / "host_cases.py")
              for folder in panel_folders.FOLDERS}
    return {chip: names[name] for chip, names in loaded.items() if name in names}


def named_cases(table):
    """Each name gets its chip's as a prefix."""
    return {f"{chip}_{name}": case for chip, cases in tables(table).items()
            for name, case in cases.items()}

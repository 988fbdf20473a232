# SPDX-License-Identifier: GPL-2.0-only
"""QEMU's vexpress-a9 with its PL111, whose picture the host can see."""

import shutil
from dataclasses import dataclass

import initramfs
import qemu
import stock
from tft_panels.bench.folders import empty_folder

LED_REGISTER = 0x10000008
CLCD_CONTROL = 0x10020018
# The lines in adapter.dtsi
BACKLIGHT, LOGIC, BIAS = 1 << 1, 1 << 5, 1 << 6

# A PL111 scans no more, in steps of 16. For a wider panel, a second build of its driver does
# without those two limits.
CLCD_COLUMNS = 1024
WIDENED = 2048

# A healthy board, for the tests of the commands that run on one
A035VL01 = """
lcd_vdd: &logic { };
lcd_vddio: &logic { };
#include "dt-bindings/boards/a035vl01.dtsi"
"""


@dataclass
class Sight:
    gpios: int
    scanning: bool
    screen: bytes


def build_widened(series, built, tree):
    shutil.copytree(built / "pl111", empty_folder(tree) / "pl111")
    (tree / "Kbuild").write_text("obj-m := pl111/\n")
    widen = f"s/max_width = {CLCD_COLUMNS}/max_width = {WIDENED}/; s/hdisplay % 16/hdisplay % 2/"
    stock.run("sed", "-i", widen, *(tree / f"pl111/pl111_{part}.c" for part in ("drv", "display")))
    initramfs.make(tree, series)


def widen_controller(series, folder):
    """Gives the next guest in FOLDER the second build."""
    built, tree = initramfs.built_modules(series), stock.FOLDER / f"qemu-{series}-widened"
    initramfs.build_once(tree.name, built, [built / "built-from"],
                         lambda: build_widened(series, built, tree))
    shutil.copy(tree / "pl111/pl111_drm.ko",
                empty_folder(folder / "root/lib/modules" / initramfs.release_of(series)))


def run(series, source, script, folder, **options):
    """SOURCE is added to the board's tree. qemu.run() describes the rest."""
    def look(monitor, stop):
        dump = folder / f"{stop}.ppm"
        monitor.ask("screendump", filename=str(dump))
        return Sight(monitor.register(LED_REGISTER), bool(monitor.register(CLCD_CONTROL) & 1),
                     dump.read_bytes())

    tree = qemu.compile_tree(series, qemu.VEXPRESS,
                             f'#include "kunit/system/machines/vexpress-clcd.dtsi"\n{source}')
    return qemu.run(series, qemu.VEXPRESS, tree, ["pl111_drm"], script, folder, look, **options)

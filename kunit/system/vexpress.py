# SPDX-License-Identifier: GPL-2.0-only
"""Boots a stock armhf kernel with our modules in QEMU's vexpress-a9."""

import functools
import json
import lzma
import re
import shutil
import socket
import subprocess
from dataclasses import dataclass
from pathlib import Path

import stock
from tft_panels.bench.folders import empty_folder
from tft_panels.bench.pipes import SILENCE_LIMIT, read_lines
from trees import compile_source

HERE = Path(__file__).parent
LED_REGISTER = 0x10000008
CLCD_CONTROL = 0x10020018

# A PL111 scans no more, in steps of 16. For a wider panel, a second build of its driver does
# without those two limits.
CLCD_COLUMNS = 1024
WIDENED = 2048


@dataclass
class Sight:
    gpios: int
    scanning: bool
    screen: bytes


def add_stock_modules(image, release, names, folder):
    for name in names:
        found = stock.run("modprobe", "-C", "/dev/null", "-d", image, "-S", release,
                          "--show-depends", name)
        for path in map(Path, re.findall(r"^insmod (\S+)", found, re.MULTILINE)):
            data = path.read_bytes()
            (folder / path.name.removesuffix(".xz")).write_bytes(
                lzma.decompress(data) if path.suffix == ".xz" else data
            )


def install_module(module, folder):
    stock.run("arm-linux-gnueabihf-strip", "-g", "-o", folder / module.name, module)


def pack(root, archive):
    stock.run("sh", "-c", 'find . | cpio --quiet -o -H newc >"$0"', archive, cwd=root)
    return archive


@functools.cache
def make_system(series):
    """Returns the kernel, and an initramfs for each limit on the width of a mode."""
    image = stock.debian("image", series, "armhf")
    (kernel,) = image.glob("boot/vmlinuz-*")
    release = kernel.name.removeprefix("vmlinuz-")

    # Debian leaves pl111 out.
    tree = stock.copy_drivers(f"qemu-{series}")
    shutil.copytree(stock.debian("source", series, "armhf") / "drivers/gpu/drm/pl111",
                    tree / "pl111")
    (tree / "Kbuild").write_text("obj-m := drivers/ pl111/\n")
    build = stock.kbuild(tree, series, "armhf", "CONFIG_DRM_PL111=m")
    stock.run(*build)

    root = tree / "root"
    modules = empty_folder(root / "lib/modules" / release)
    needed = {"gpio_backlight"}
    for module in [*tree.glob("drivers/*.ko"), *tree.glob("pl111/*.ko")]:
        install_module(module, modules)
        needed.update(re.findall(r"[\w-]+", stock.run("modinfo", "-F", "depends", module)))
    add_stock_modules(image, release, needed - set(stock.MODULES), modules)
    stock.run("depmod", "-b", root, release)

    for name in ("bin", "dev", "proc", "sys"):
        (root / name).mkdir()
    shutil.copy(next(image.glob("**/bin/busybox")), root / "bin")
    (root / "bin/sh").symlink_to("busybox")
    shutil.copy(HERE / "init.sh", root / "init")
    initramfs = {CLCD_COLUMNS: pack(root, tree / "stock.cpio")}

    widen = f"s/max_width = {CLCD_COLUMNS}/max_width = {WIDENED}/; s/hdisplay % 16/hdisplay % 2/"
    stock.run("sed", "-i", widen, *(tree / f"pl111/pl111_{part}.c" for part in ("drv", "display")))
    stock.run(*build)
    install_module(tree / "pl111/pl111_drm.ko", modules)
    return kernel, {**initramfs, WIDENED: pack(root, tree / "widened.cpio")}


class Monitor:
    def __init__(self, connection):
        self.stream = connection.makefile("rw")
        self.ask("qmp_capabilities")

    def ask(self, command, **arguments):
        print(json.dumps({"execute": command, "arguments": arguments}), file=self.stream,
              flush=True)
        for reply in map(json.loads, self.stream):
            assert "error" not in reply, reply
            if "return" in reply:
                return reply["return"]
        raise AssertionError("QEMU has ended")

    def register(self, address):
        reply = self.ask("human-monitor-command", **{"command-line": f"xp /1wx {address}"})
        return int(reply.split()[-1], 16)

    def look(self, dump):
        self.ask("screendump", filename=str(dump))
        return Sight(self.register(LED_REGISTER), bool(self.register(CLCD_CONTROL) & 1),
                     dump.read_bytes())


def boot(series, source, width, folder):
    """Returns what the guest reported, what was seen at each of its stops, and its log."""
    kernel, by_limit = make_system(series)
    initramfs = by_limit[CLCD_COLUMNS if width <= CLCD_COLUMNS else WIDENED]
    board = compile_source(f'#include "kunit/system/vexpress.dtsi"\n{source}', folder / "board.dtb")
    ours, theirs = socket.socketpair()
    command = [
        "qemu-system-arm", "-M", "vexpress-a9", "-m", "256", "-no-reboot", "-nic", "none",
        "-display", "none", "-audiodev", "none,id=sound", "-global", "pl041.audiodev=sound",
        "-serial", "stdio", "-chardev", f"socket,id=qmp,fd={theirs.fileno()}",
        "-mon", "qmp,mode=control", "-kernel", kernel, "-initrd", initramfs, "-dtb", board,
        "-append", "console=ttyAMA0 panic=-1 cryptomgr.notests",
    ]
    reports, sights = {}, {}
    with ours, theirs, open(folder / "console.log", "w") as log, subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        pass_fds=[theirs.fileno()], bufsize=0,
    ) as qemu:
        try:
            theirs.close()
            monitor = Monitor(ours)
            for line in read_lines(qemu.stdout.fileno(), SILENCE_LIMIT):
                print(line, file=log)
                report = re.fullmatch(r"tft ([\w ]+): ?(.*)", line)
                if line == "tft stop: end":
                    break
                if report and report[1] == "stop":
                    sights[report[2]] = monitor.look(folder / f"{report[2]}.ppm")
                    qemu.stdin.write(b"\n")
                elif report:
                    reports[report[1]] = report[2]
        finally:
            qemu.kill()
    assert "tainted" in reports, f"the guest did not finish; see {folder}/console.log"
    return reports, sights, (folder / "console.log").read_text()

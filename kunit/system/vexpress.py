# SPDX-License-Identifier: GPL-2.0-only
"""Boots a stock armhf kernel with our modules in QEMU's vexpress-a9."""

import contextlib
import fcntl
import hashlib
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
from tft_panels.bench.pipes import read_lines
from tft_panels.bench.uml import compile_python, install_command
from tft_panels.project import DRIVERS
from trees import compile_source

THIS_FILE = Path(__file__)
HERE = THIS_FILE.parent
LED_REGISTER = 0x10000008
CLCD_CONTROL = 0x10020018
# The lines in vexpress.dtsi
BACKLIGHT, LOGIC, BIAS = 1 << 1, 1 << 5, 1 << 6
# In seconds. The kernel prints nothing until it has its console, and other suites share the CPU.
SILENCE_LIMIT = 300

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

# What Python's packages bring, and a guest would only spend time unpacking
NOT_NEEDED = ["doc", "man", "locale", "gconv", "perl*", "libdb*", "libkrb5*", "libsqlite*", "test"]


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


def build_once(name, origin, sources, build):
    """Calls build() unless it has run with the same input. Several suites may ask at once."""
    key = hashlib.sha256(b"".join([bytes(origin), *map(Path.read_bytes, sources)])).hexdigest()
    stock.FOLDER.mkdir(parents=True, exist_ok=True)
    stamp = stock.FOLDER / name / "built-from"
    with open(stock.FOLDER / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not stamp.exists() or stamp.read_text() != key:
            build()
            stamp.write_text(key)
    return stamp.parent


def build_system(series, image, release):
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
    pack(root, tree / "stock.cpio")

    widen = f"s/max_width = {CLCD_COLUMNS}/max_width = {WIDENED}/; s/hdisplay % 16/hdisplay % 2/"
    stock.run("sed", "-i", widen, *(tree / f"pl111/pl111_{part}.c" for part in ("drv", "display")))
    stock.run(*build)
    install_module(tree / "pl111/pl111_drm.ko", modules)
    pack(root, tree / "widened.cpio")


def make_system(series, width=CLCD_COLUMNS):
    """Returns the kernel, and an initramfs whose controller takes a mode of that width."""
    image = stock.debian("image", series, "armhf")
    (kernel,) = image.glob("boot/vmlinuz-*")
    release = kernel.name.removeprefix("vmlinuz-")
    sources = [*sorted(DRIVERS.glob("*.[ch]")), DRIVERS / "Kbuild", THIS_FILE]
    tree = build_once(f"qemu-{series}", image, sources,
                      lambda: build_system(series, image, release))
    return kernel, tree / ("stock.cpio" if width <= CLCD_COLUMNS else "widened.cpio")


def build_python(packages):
    folder = empty_folder(stock.FOLDER / "qemu-python")
    root = shutil.copytree(packages, folder / "root", symlinks=True,
                           ignore=shutil.ignore_patterns(*NOT_NEEDED))
    compile_python(*root.glob("usr/lib/python3.*"))
    # From Debian 13, packages count on /lib being /usr/lib.
    (root / "lib").mkdir(exist_ok=True)
    for loader in root.glob("usr/lib/ld-linux*"):
        (root / "lib" / loader.name).symlink_to(f"/usr/lib/{loader.name}")
    (root / "usr/lib/modules").symlink_to("/lib/modules")
    pack(root, folder / "python.cpio")


def make_python(series):
    """An archive with Debian's armhf Python and kmod, and none of the check's libraries."""
    packages = stock.debian("python", series, "armhf")
    folder = build_once("qemu-python", packages, [THIS_FILE], lambda: build_python(packages))
    return folder / "python.cpio"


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


@contextlib.contextmanager
def joined(archives, folder):
    """An initramfs of these archives, init and FOLDER/root. It is too large to keep."""
    root, initramfs = folder / "root", folder / "initramfs.cpio"
    root.mkdir(exist_ok=True)
    shutil.copy(HERE / "init.sh", root / "init")
    initramfs.write_bytes(b"".join(map(Path.read_bytes, [*archives, pack(root, initramfs)])))
    try:
        yield initramfs
    finally:
        initramfs.unlink()


def run_qemu(kernel, initramfs, source, folder, arguments=""):
    """Returns what the guest reported, what was seen at each of its stops, and its log."""
    board = compile_source(f'#include "kunit/system/vexpress.dtsi"\n{source}', folder / "board.dtb")
    ours, theirs = socket.socketpair()
    command = [
        "qemu-system-arm", "-M", "vexpress-a9", "-m", "512", "-no-reboot", "-nic", "none",
        "-display", "none", "-audiodev", "none,id=sound", "-global", "pl041.audiodev=sound",
        "-serial", "stdio", "-chardev", f"socket,id=qmp,fd={theirs.fileno()}",
        "-mon", "qmp,mode=control", "-kernel", kernel, "-initrd", initramfs, "-dtb", board,
        "-append", f"console=ttyAMA0 panic=-1 cryptomgr.notests {arguments}",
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
    log = (folder / "console.log").read_text()
    assert "tainted" in reports, (f"the guest did not finish; see {folder}/console.log. Its last"
                                  f" output was: {reports.get('output', 'none')}")
    return reports, sights, log


def boot(series, source, width, folder):
    """Lights the panel, blanks it and lights it again. Returns the same as run_qemu()."""
    kernel, system = make_system(series, width)
    with joined([system], folder) as initramfs:
        return run_qemu(kernel, initramfs, source, folder)


def run_script(series, source, script, folder, arguments=""):
    """Runs a shell script as root, in a guest that has Python, kmod and tft-panels.

    No module is loaded until the script calls coldplug. It may also call as_user COMMAND, and
    stop NAME to have the host look at the board. Files in FOLDER/root are added to the guest.
    Returns what the script printed, what was seen at each stop, and the console's log.
    """
    kernel, system = make_system(series)
    root = folder / "root"
    install_command(root / "usr/local")
    (root / "script.sh").write_text(script)
    with joined([system, make_python(series)], folder) as initramfs:
        _, sights, log = run_qemu(kernel, initramfs, source, folder, arguments)
    return "".join(re.findall(r"^tft output: ?(.*\n)", log, re.MULTILINE)), sights, log

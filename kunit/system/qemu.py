# SPDX-License-Identifier: GPL-2.0-only
"""Boots a stock armhf kernel on one of QEMU's machines, and runs a script in it."""

import contextlib
import json
import re
import shutil
import socket
import struct
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

import initramfs
from tft_panels.bench.pipes import read_lines
from tft_panels.bench.uml import install_command
from tft_panels.devicetree import compiler, preprocessor, tools
from tft_panels.project import TOP

HERE = Path(__file__).parent
# In seconds. The kernel prints nothing until it has its console, and other suites share the CPU.
SILENCE_LIMIT = 300
# Second CPUs, self-tests and hardening only cost time under emulation.
QUICK_BOOT = ("quiet maxcpus=1 cryptomgr.notests initcall_blacklist=jent_mod_init rodata=off"
              " mitigations=off init_on_alloc=0")
OUT_OF_TREE_AND_UNSIGNED = 1 << 12 | 1 << 13


@dataclass(frozen=True)
class Machine:
    name: str
    # The mainline tree that describes it
    tree: str
    ram_start: int
    console: str
    options: str = "-m 512 -serial stdio"


VEXPRESS = Machine("vexpress-a9", "vexpress-v2p-ca9.dts", 0x60000000, "ttyAMA0",
                   "-m 512 -serial stdio -audiodev none,id=sound -global pl041.audiodev=sound")


@dataclass
class Guest:
    # The script's own output, and the values that it gave to report
    output: str = ""
    reports: dict = field(default_factory=dict)
    # What the host saw at each stop
    sights: dict = field(default_factory=dict)
    log: str = ""

    @property
    def is_tainted(self):
        return bool(int(self.reports["tainted"]) & ~OUT_OF_TREE_AND_UNSIGNED)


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


def compile_tree(series, machine, text, *options):
    """TEXT may include the trees beside the machine's own, as that kernel has them."""
    source = initramfs.part("source", series)
    (tree,) = source.glob(f"arch/arm/boot/dts/**/{machine.tree}")
    folders = (tree.parent, source / "scripts/dtc/include-prefixes", TOP)
    expanded = tools.run([*preprocessor.CPP, *(f"-I{folder}" for folder in folders), "-"],
                         text.encode())
    return compiler.compile_text(expanded.decode(), *options)


def write_uimage(series, machine, path):
    """A zImage unpacks itself, which takes the guest longer than the rest of its boot."""
    text_offset, image = initramfs.unpacked_kernel(series)
    start = machine.ram_start + text_offset
    # QEMU checks neither CRC. The four bytes mean Linux, ARM, a kernel, and no compression.
    header = struct.pack(">7I4B32x", 0x27051956, 0, 0, len(image), start, start, 0, 5, 2, 2, 0)
    path.write_bytes(header + image)


@contextlib.contextmanager
def boot_files(series, machine, archives, folder):
    """The kernel, and an initramfs of these archives and FOLDER/root. Both are too big to keep."""
    kernel, joined = folder / "uImage", folder / "initramfs.cpio"
    write_uimage(series, machine, kernel)
    parts = [*archives, initramfs.pack(folder / "root", joined)]
    joined.write_bytes(b"".join(map(Path.read_bytes, parts)))
    try:
        yield ["-kernel", kernel, "-initrd", joined]
    finally:
        kernel.unlink()
        joined.unlink()


def follow(command, look, log_path):
    guest = Guest()
    ours, theirs = socket.socketpair()
    command += ["-chardev", f"socket,id=qmp,fd={theirs.fileno()}", "-mon", "qmp,mode=control"]
    with ours, theirs, open(log_path, "w", buffering=1) as log, subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        pass_fds=[theirs.fileno()], bufsize=0,
    ) as qemu:
        try:
            theirs.close()
            monitor = Monitor(ours)
            for line in read_lines(qemu.stdout.fileno(), SILENCE_LIMIT):
                print(line, file=log)
                report = re.fullmatch(r"tft ([\w ]+): ?(.*)", line)
                if line == "tft stop: end" or "Kernel panic" in line:
                    break
                if report and report[1] == "stop":
                    guest.sights[report[2]] = look(monitor, report[2])
                    qemu.stdin.write(b"\n")
                elif report and report[1] == "output":
                    guest.output += f"{report[2]}\n"
                elif report:
                    guest.reports[report[1]] = report[2]
        finally:
            qemu.kill()
    guest.log = log_path.read_text()
    assert "tainted" in guest.reports, (f"the guest did not finish; see {log_path}. Its last"
                                        f" output was: {guest.output.splitlines()[-1:]}")
    return guest


def run(series, machine, tree, modules, script, folder, look, *, with_python=False, arguments=""):
    """Runs a shell script as root, on the blob TREE. init.sh has functions that it can call.

    The guest has BusyBox, our modules, the named ones, and the files in FOLDER/root. With Python
    come kmod and tft-panels. At each stop, the host calls look(monitor, the stop's name).
    """
    root = folder / "root"
    root.mkdir(exist_ok=True)
    shutil.copy(HERE / "init.sh", root / "init")
    (root / "script.sh").write_text(script)
    (folder / "board.dtb").write_bytes(tree)
    archives = [initramfs.system(series, modules)]
    if with_python:
        install_command(root / "usr/local")
        archives.append(initramfs.python())

    with boot_files(series, machine, archives, folder) as files:
        return follow([
            "qemu-system-arm", "-M", machine.name, *machine.options.split(), "-no-reboot",
            "-accel", "tcg,thread=single", "-nic", "none", "-display", "none", *files,
            "-dtb", folder / "board.dtb", "-append",
            f"console={machine.console} panic=-1 {QUICK_BOOT} {arguments}",
        ], look, folder / "console.log")

# SPDX-License-Identifier: GPL-2.0-only
"""Boots the bench's User-Mode Linux kernel."""

import os
import re
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional, Sequence

from ..project import BUILD, KUNIT, TOP
from .folders import memory_folder
from .kernel_log import find_problems
from .pipes import SILENCE_LIMIT, read_lines

COMMAND_LINE = [
    "mem=512M",
    "time-travel=inf-cpu",
    "rootfstype=hostfs",
    "ro",
    "con=null",
    "con0=null,fd:1",
    "loglevel=7",
    "log_buf_len=4M",
    "printk.devkmsg=on",
]

# A kernel with this override saves no AVX state: see adapt_uml in build-uml.sh.
XSAVE_OVERRIDE = "kernel/arch/x86/um/os-Linux/registers.c"
# glibc chooses its memcpy() by the last of these flags alone.
AVOID_AVX = "GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX,-AVX2,-AVX512F,-AVX512VL,-AVX_Fast_Unaligned_Load"

TIMESTAMP = re.compile(r"^\[ *\d+\.\d+\] ")


@dataclass
class Boot:
    folder: Path
    log: list[str]
    problems: list[str]


def boot(
    init: str,
    folder: Path,
    arguments: Sequence[str],
    on_line: Optional[Callable[[str], None]] = None,
    silence_limit: float = SILENCE_LIMIT,
    build: Path = BUILD,
) -> Boot:
    """Runs kunit/guest/INIT, which may write to FOLDER. The log goes there too.

    The kernel and the modules are those that were built in BUILD.
    """
    command = [
        str(build / "kernel/linux"),
        *COMMAND_LINE,
        *([AVOID_AVX] if (build / XSAVE_OVERRIDE).exists() else []),
        f"uml_dir={folder}",
        f"init={KUNIT}/guest/{init}",
        f"TFT_MODULES={build}/modules",
        f"TFT_OUT={folder}",
        *arguments,
    ]
    log: list[str] = []
    (folder / "init.log").unlink(missing_ok=True)
    hung = False

    # On a panic UML signals its whole process group, so give it its own.
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
        env={**os.environ, "TMPDIR": memory_folder(folder)},
    ) as guest:
        assert guest.stdout
        try:
            for line in read_lines(guest.stdout.fileno(), silence_limit):
                log.append(TIMESTAMP.sub("", line))
                if on_line:
                    on_line(log[-1])
        except TimeoutError:
            hung = True
        finally:
            os.killpg(guest.pid, signal.SIGKILL)

    (folder / "kernel.log").write_text("\n".join(log) + "\n")
    problems = find_problems(log, folder)
    if hung:
        problems.insert(0, f"the kernel hung: no output for {silence_limit:g} s")
    return Boot(folder, log, problems)


def compile_python(folder: Path) -> None:
    """A guest would take many seconds to compile the source at each start."""
    subprocess.run([sys.executable, "-m", "compileall", "-qq", "--invalidation-mode",
                    "unchecked-hash", folder], check=True)


def install_command(prefix: Path) -> None:
    """Installs tft-panels for a guest, as "make install" would."""
    subprocess.run([TOP / "scripts/install/install-command.sh", "install", prefix], check=True,
                   capture_output=True)
    compile_python(prefix / "share/tft-panels/scripts")


def write_empty_board(path: Path) -> Path:
    """Newer kernels warn of a root that lacks its cell counts."""
    root = "/dts-v1/; / { #address-cells = <1>; #size-cells = <1>; };"
    subprocess.run(["dtc", "-o", path, "-"], input=root, text=True, check=True)
    return path


def run_script(script: str, board: Path, folder: Path, arguments: Sequence[str] = ()) -> str:
    """Runs a shell script as root on that board, and returns what it printed.

    It runs in FOLDER, with the host's programs and tft-panels. No module is loaded until it
    calls coldplug. It may also call as_user COMMAND. Raises ValueError if it fails.
    """
    install_command(folder / "local")
    (folder / "script.sh").write_text(script)
    problems = boot("doctor.sh", folder, ["kmemleak=off", f"dtb={board}", *arguments]).problems
    if problems:
        raise ValueError("\n".join([*problems, f"see {folder}/kernel.log"]))
    return (folder / "init.log").read_text(errors="replace")

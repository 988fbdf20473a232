# SPDX-License-Identifier: GPL-2.0-only
"""The link "module": it is installed for the running kernel, accepted and loaded."""

import os
import re
from pathlib import Path
from typing import Iterator, Optional

from . import modules, parts, sysfs
from .board import Board
from .finding import FAULT, OK, UNSEEN, Finding

HELPER = "panel-tft"
MODPROBE_FOLDERS = ["/etc/modprobe.d", "/run/modprobe.d", "/usr/local/lib/modprobe.d",
                    "/usr/lib/modprobe.d", "/lib/modprobe.d"]
REINSTALL = ('install this kernel\'s headers, run "sudo dkms autoinstall" or "sudo make install",'
             " and reboot")
# DKMS takes a faulty file for an installed one, and the log keeps a refusal until the next boot.
REBUILD = "uninstall the drivers, install them again with this kernel's headers, and reboot"
SIGN = "sign the modules with a key that the kernel trusts; see Installing in the manual"


def fault(message: str, remedy: str) -> Finding:
    return Finding("module", FAULT, message, remedy)


def spelling(name: str) -> str:
    """A pattern for the name. In a module's name, - and _ are the same."""
    return re.sub("[-_]", "[-_]", name)


def name_of(file: Path) -> str:
    return file.name.partition(".")[0]


def has_driver(name: str) -> bool:
    return any(Path("/sys/bus").glob(f"*/drivers/{name}"))


def helper_is_built_in() -> bool:
    """Without kmod to ask, it may be."""
    helper = modules.installed(HELPER)
    return not helper or helper.built_in


def is_ours(name: str) -> bool:
    """Mainline has a module and a driver of the same name for the ILI9322. Ours use the helper."""
    if not modules.is_loaded(HELPER):
        return helper_is_built_in()
    holder = modules.folder(HELPER) / "holders" / modules.folder(name).name
    # Only a kernel that can unload modules lists their holders.
    return holder.exists() or not (modules.folder(HELPER) / "refcnt").exists()


def running(name: str) -> Finding:
    loaded = modules.is_loaded(name)
    if is_ours(name):
        version = modules.loaded_version(name) or modules.loaded_version(HELPER)
        title = f"{name} {version}".strip()
        return Finding("module", OK, f"{title} is {'loaded' if loaded else 'built in'}")
    if loaded:
        return fault(f"the {name} that is loaded is the kernel's own, and not this project's",
                     'install the drivers, run "sudo depmod", update any initramfs, and reboot')
    return fault(f"the kernel has its own {name} built in, which no module can replace",
                 'build the kernel without it, or after "tft-panels add-to-kernel"')


def not_installed(name: str, release: str) -> Finding:
    if any(Path("/lib/modules", release).rglob(f"{name}.ko*")):
        return fault(f"{name} is installed, but modprobe's index lacks it", "sudo depmod")
    return fault(f"{name} is not installed for the running kernel, {release}", REINSTALL)


def blacklisted(name: str) -> Optional[Finding]:
    option = rf"(^| )(modprobe\.blacklist|module_blacklist)=(\S*,)?{spelling(name)}(,| |$)"
    if re.search(option, sysfs.read(Path("/proc/cmdline")) or ""):
        return fault(f"{name} is blacklisted on the kernel's command line",
                     "take it out of there, and reboot")
    line = re.compile(rf"^\s*blacklist\s+{spelling(name)}(\s|$)", re.MULTILINE)
    for file in (file for folder in MODPROBE_FOLDERS for file in sysfs.entries(Path(folder))):
        if file.suffix == ".conf" and line.search(sysfs.read(file) or ""):
            return fault(f"{name} is blacklisted in {file}", "remove that line, and reboot")
    return None


def signatures_are_enforced() -> bool:
    lockdown = sysfs.read(Path("/sys/kernel/security/lockdown")) or "[none]"
    return (sysfs.read(Path("/sys/module/module/parameters/sig_enforce")) == "Y"
            or "[none]" not in lockdown)


def refused(board: Board, file: Path, release: str) -> Optional[Finding]:
    """Why the kernel will not take this file, if there is a sign of that."""
    name, info = name_of(file), modules.info(file)
    built_for = info.get("vermagic", "").partition(" ")[0]
    if not built_for:
        return fault(f"{file} is missing or damaged", REBUILD)
    if built_for != release:
        return fault(f"{name} was built for Linux {built_for}, and {release} is running", REBUILD)

    if signatures_are_enforced() and "sig_id" not in info:
        return fault(f"{name} is not signed, and this kernel takes only signed modules", SIGN)
    # These messages do not name the module.
    if signatures_are_enforced() and board.logged("Loading of .* is rejected|unsigned module load"):
        return fault(f"the kernel has rejected a module's key, probably that of {name}", SIGN)
    said = board.logged(rf"^{spelling(name)}: (version magic|disagrees|Unknown symbol|no symbol)")
    return fault(f"the kernel refused {said[-1]}", REBUILD) if said else None


def not_loaded(board: Board, name: str, installed: modules.Installed) -> Finding:
    release = os.uname().release
    ours = {name_of(file): file for file in installed.files if name_of(file) in parts.ALL_MODULES}
    if installed.command:
        return fault(f'modprobe runs "{installed.command}" instead of loading {name}',
                     'remove that "install" line from /etc/modprobe.d, and reboot')
    if not installed.files:
        return not_installed(name, release)
    if HELPER not in ours and not helper_is_built_in():
        return fault(f"modprobe takes the kernel's own {installed.files[-1]}, and not this"
                     " project's", REINSTALL)

    obstacles = [blacklisted(name), *(refused(board, file, release) for other, file in ours.items()
                                      if not modules.is_loaded(other))]
    return next(filter(None, obstacles), fault(f"{name} is installed, but not loaded",
                                               f"sudo modprobe {name}"))


def module_link(board: Board, name: str) -> Iterator[Finding]:
    if modules.is_loaded(name) or has_driver(name):
        yield running(name)
    elif installed := modules.installed(name):
        yield not_loaded(board, name, installed)
    else:
        yield Finding("module", UNSEEN, "there is no kmod to ask what is installed")
        yield fault(f"{name} is not loaded", f"sudo modprobe {name}")

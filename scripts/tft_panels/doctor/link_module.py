# SPDX-License-Identifier: GPL-2.0-only
"""The link "module": it is installed for the running kernel, accepted and loaded."""

import re
from pathlib import Path
from typing import Iterator, Optional

from . import devices, machine, modules, parts, remedies, sysfs
from .board import Board
from .finding import FAULT, OK, Finding
from .modules import name_of, spelling

HELPER = "panel-tft"
REINSTALL = ('install this kernel\'s headers, run "sudo dkms autoinstall" or "sudo make install",'
             " and reboot")
# DKMS takes a faulty file for an installed one, and the log keeps a refusal until the next boot.
REBUILD = "uninstall the drivers, install them again with this kernel's headers, and reboot"
REPLACE = 'install the drivers, run "sudo depmod", update any initramfs, and reboot'
SIGN = "sign the modules with a key that the kernel trusts; see Installing in the manual"


def fault(message: str, remedy: str) -> Finding:
    return Finding("module", FAULT, message, remedy)


def helper_is_built_in() -> bool:
    """A kernel with no module support has no list of what is built in."""
    return modules.installed(HELPER).built_in or not sysfs.exists(modules.kernels_folder())


def is_ours(name: str) -> bool:
    """Mainline has a module and a driver of the same name for the ILI9322. Ours use the helper."""
    if not modules.is_loaded(HELPER):
        return helper_is_built_in()
    holder = modules.folder(HELPER) / "holders" / modules.folder(name).name
    # Only a kernel that can unload modules lists their holders.
    return sysfs.exists(holder) or not sysfs.exists(modules.folder(HELPER) / "refcnt")


def running(name: str) -> Finding:
    loaded = modules.is_loaded(name)
    if is_ours(name):
        version = modules.loaded_version(name) or modules.loaded_version(HELPER)
        title = f"{name} {version}".strip()
        return Finding("module", OK, f"{title} is {'loaded' if loaded else 'built in'}")
    if loaded:
        return fault(f"the {name} that is loaded is the kernel's own, and not this project's",
                     remedies.install(REPLACE))
    return fault(f"the kernel has its own {name} built in, which no module can replace",
                 'build the kernel without it, or after "tft-panels add-to-kernel"')


def not_installed(name: str, release: str) -> Finding:
    if modules.files_named(name):
        return fault(f"{name} is installed, but modprobe's index lacks it",
                     "sudo depmod" if remedies.has_program("depmod") else remedies.INTO_IMAGE)
    return fault(f"{name} is not installed for the running kernel, {release}",
                 remedies.install(REINSTALL))


def blacklisted(name: str) -> Optional[Finding]:
    option = rf"(^| )(modprobe\.blacklist|module_blacklist)=(\S*,)?{spelling(name)}(,| |$)"
    if re.search(option, sysfs.read(Path("/proc/cmdline")) or ""):
        return fault(f"{name} is blacklisted on the kernel's command line",
                     "take it out of there, and reboot")
    if line := modules.configured("blacklist", name):
        return fault(f"{name} is blacklisted in {line[0]}", "remove that line, and reboot")
    return None


def signatures_are_enforced() -> bool:
    lockdown = sysfs.read(Path("/sys/kernel/security/lockdown")) or "[none]"
    return (sysfs.read(Path("/sys/module/module/parameters/sig_enforce")) == "Y"
            or "[none]" not in lockdown)


def refused(board: Board, file: Path, release: str) -> Optional[Finding]:
    """Why the kernel will not take this file, if there is a sign of that."""
    name, info, rebuild = name_of(file), modules.info(file), remedies.install(REBUILD)
    if info and not info.built_for:
        return fault(f"{file} is missing or damaged", rebuild)
    if info and info.built_for != release:
        return fault(f"{name} was built for Linux {info.built_for}, and {release} is running",
                     rebuild)

    if signatures_are_enforced() and info and not info.is_signed:
        return fault(f"{name} is not signed, and this kernel takes only signed modules", SIGN)
    # These messages do not name the module.
    if signatures_are_enforced() and board.logged("Loading of .* is rejected|unsigned module load"):
        return fault(f"the kernel has rejected a module's key, probably that of {name}", SIGN)
    said = board.logged(rf"^{spelling(name)}: (version magic|disagrees|Unknown symbol|no symbol)")
    return fault(f"the kernel refused {said[-1]}", rebuild) if said else None


def not_loaded(board: Board, name: str) -> Finding:
    release, installed = machine.examined.uname().release, modules.installed(name)
    ours = {name_of(file): file for file in installed.files if name_of(file) in parts.ALL_MODULES}
    if line := modules.configured("install", name):
        return fault(f'modprobe runs "{line[1]}" instead of loading {name}',
                     f'remove that "install" line from {line[0]}, and reboot')
    if not installed.files:
        return not_installed(name, release)
    if HELPER not in ours and not helper_is_built_in():
        return fault(f"modprobe takes the kernel's own {installed.files[-1]}, and not this"
                     " project's", remedies.install(REINSTALL))

    obstacles = [blacklisted(name), *(refused(board, file, release) for other, file in ours.items()
                                      if not modules.is_loaded(other))]
    cause = "" if sysfs.exists(Path("/run/udev")) else ", and there is no udev to load it at boot"
    return next(filter(None, obstacles), fault(f"{name} is installed, but not loaded{cause}",
                                               f"sudo modprobe {name}"))


def module_link(board: Board, name: str) -> Iterator[Finding]:
    is_there = modules.is_loaded(name) or devices.driver_folders(name)
    yield running(name) if is_there else not_loaded(board, name)

# SPDX-License-Identifier: GPL-2.0-only
"""Debian's stock kernels, and builds against them."""

import functools
import os
import re
import subprocess
from pathlib import Path

from tft_panels.bench.folders import empty_folder
from tft_panels.project import BUILD, DRIVERS, EXAMPLES, TOP

FOLDER = BUILD / "system"
SERIES = ["6.1", "6.12"]
JOBS = f"-j{len(os.sched_getaffinity(0))}"
TOOLCHAINS = {
    "amd64": [],
    "arm64": ["ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-"],
    "armhf": ["ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-"],
}
MODULES = re.findall(r"^obj-.* (\S+)\.o$", (DRIVERS / "Kbuild").read_text(), re.MULTILINE)
OVERLAYS = sorted(f"{path.stem}.dtbo" for path in EXAMPLES.glob("raspberrypi/*.dtso"))

# As in a user's shell, and not under our own make
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
ENVIRONMENT["PATH"] += ":/usr/sbin:/sbin"


def attempt(*command, **options):
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          env=ENVIRONMENT, **options)


def run(*command, **options):
    result = attempt(*command, **options)
    assert not result.returncode, f"{' '.join(map(str, command))} failed:\n{result.stdout[-4000:]}"
    return result.stdout


@functools.cache
def debian(part, series, arch):
    output = run(TOP / "scripts/bench/debian-kernel.sh", part, series, arch)
    return Path(output.splitlines()[-1])


def copy_drivers(name):
    tree = empty_folder(FOLDER / name)
    run("bash", "-c", '. scripts/install/lib.sh; copy_dkms_source "$0"', tree, cwd=TOP)
    return tree


def kbuild(tree, series, arch, *options):
    headers = debian("headers", series, arch)
    return ["make", "-s", JOBS, "-C", headers, f"M={tree}", *TOOLCHAINS[arch], *options, "modules"]

# SPDX-License-Identifier: GPL-2.0-only
"""Where the project's files are. An installed copy has the same layout as a checkout."""

import os
import re
import subprocess
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BINDINGS = sorted((TOP / "dt-bindings/display/panel").glob("*.yaml"))
TOUCH_BINDINGS = sorted((TOP / "dt-bindings/input/touchscreen").glob("*.yaml"))
ALL_BINDINGS = BINDINGS + TOUCH_BINDINGS
LIMITS = TOP / "dt-bindings/limits"

# Only a checkout has these.
DRIVERS = TOP / "drivers"
KUNIT = TOP / "kunit"
EXAMPLES = TOP / "dt-bindings/boards"
BUILD = TOP / "build"
KERNEL = BUILD / "kernel"
KERNEL_SOURCE = BUILD / "source"

# A user may have no home, as in a container. Only the bench cannot do without its cache.
HOME = os.path.expanduser("~") if os.path.expanduser("~") != "~" else "/nonexistent"
# The same as cache_folder in lib.sh
CACHE = Path(os.environ.get("TFT_CACHE") or Path(
    os.environ.get("XDG_CACHE_HOME") or Path(HOME, ".cache"), "tft-panels"
)).resolve()


class ScriptFailed(Exception):
    """A shell script has failed, and has printed the cause itself."""


def version() -> str:
    return str(re.findall(r'^PACKAGE_VERSION="(.*)"', (TOP / "dkms.conf").read_text(), re.M)[0])


def run_script(name: str, *arguments: str) -> str:
    """Runs one of the shell scripts in scripts/, and returns its standard output."""
    result = subprocess.run([TOP / "scripts" / name, *arguments], stdout=subprocess.PIPE, text=True)
    if result.returncode:
        print(result.stdout, end="")
        raise ScriptFailed(name)
    return result.stdout.strip()

# SPDX-License-Identifier: GPL-2.0-only
"""Takes snapshots on a guest that has only BusyBox. They leave it through its serial console."""

import re
import shutil
from dataclasses import dataclass

import qemu
import vexpress
from doctor_runs import SNAPSHOT_SCRIPT
from tft_panels.bench.folders import empty_folder

# see NAME [PREFIX...] takes a snapshot.
FUNCTIONS = """
see()
{
    echo "== snapshot $1"
    shift
    "$@" tft-panels-snapshot -
} >/dev/console 2>&1
"""


@dataclass
class Taken:
    guest: qemu.Guest
    # Each snapshot's part of the console's log, by its name
    files: dict


def take(series, source, script, folder, **options):
    shutil.copy(SNAPSHOT_SCRIPT, empty_folder(folder / "root/usr/local/bin"))
    guest = vexpress.run(series, source, FUNCTIONS + script, folder, **options)
    _, *parts = re.split(r"^== snapshot (.*)\n", guest.log, flags=re.MULTILINE)
    files = {name: folder / f"{name}.snapshot" for name in parts[::2]}
    for path, text in zip(files.values(), parts[1::2]):
        path.write_text(text)
    return Taken(guest, files)

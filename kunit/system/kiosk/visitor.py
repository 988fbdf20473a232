# SPDX-License-Identifier: GPL-2.0-only
"""Runs in the guest. It starts the kiosk, touches it, waits and taps, and saves what it sees."""

import json
import os
import re
import subprocess
import time
from pathlib import Path

HOME = Path("/home")
DEBUGFS = Path("/sys/kernel/debug")
TAP = 0.06
MIDDLE = 400, 240


def start(account):
    subprocess.Popen("/usr/lib/systemd/systemd-udevd")
    time.sleep(1)
    subprocess.run(["udevadm", "trigger", "--settle", "--action=add", "--subsystem-match=input",
                    "--subsystem-match=drm", "--subsystem-match=backlight"], check=True)
    subprocess.Popen(["sh", HOME / "start.sh"], **account)
    time.sleep(8)


def look(name):
    (HOME / f"{name}.ppm").write_bytes((DEBUGFS / "tft-bench/glass.ppm").read_bytes())


def is_lit():
    """A black picture can have the backlight on behind it, so this reads the pin."""
    return re.search(r"\(backlight .* out (hi|lo)", (DEBUGFS / "gpio").read_text())[1] == "hi"


def tap(x, y):
    fingers = os.open(DEBUGFS / "tft-touch/fingers", os.O_WRONLY)
    os.write(fingers, b"%d %d" % (x, y))
    time.sleep(TAP)
    os.write(fingers, b"\n")
    os.close(fingers)
    time.sleep(1)


def main():
    # The host's Python runs this, as the root's has no compiled library and is slow to start.
    os.chroot(os.environ["TFT_ROOT"])
    os.chdir(HOME)
    plan = json.loads((HOME / "plan.json").read_text())
    start(plan["account"])
    lit = []
    for number, finger in enumerate(plan["fingers"]):
        look(f"{number}-awake")
        tap(*finger)
        look(f"{number}-touched")
        time.sleep(plan["idle"] - 3)
        early = is_lit()
        # The odd milliseconds put each tap at another point between the driver's polls.
        time.sleep(5 + 0.012 * number)
        lit.append([early, is_lit()])
        tap(*MIDDLE)
    (HOME / "lit.json").write_text(json.dumps(lit))


if __name__ == "__main__":
    main()

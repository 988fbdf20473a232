# SPDX-License-Identifier: GPL-2.0-only
"""Runs doctor several times in one guest's script, and takes its output apart."""

import re
import shutil
import subprocess
import sys
from dataclasses import dataclass

from tft_panels.bench import demo, uml
from tft_panels.devicetree import blob
from tft_panels.project import TOP

SNAPSHOT_SCRIPT = TOP / "scripts/tft-panels-snapshot"
# BusyBox has these in Buildroot's and Yocto's default configurations.
APPLETS = "awk cat cut dmesg find grep gzip id od sed sh tar tr uname".split()

# see NAME [PREFIX...] runs doctor, with $options.
FUNCTIONS = r"""
see()
{
    echo "== $1"
    shift
    status=0
    said=$("$@" tft-panels doctor ${options-} 2>&1) || status=$?
    printf '%s\n== status %s\n' "$said" $status
}
"""

# The bench has no console, so the card keeps the panel lit. snap NAME [PREFIX...] takes
# NAME.snapshot with no program but those applets, and then does as see does.
BENCH_FUNCTIONS = FUNCTIONS + """
mkfifo /dev/keys /dev/said
bench=/sys/kernel/debug/tft-bench
snap()
{
    (shift; "$@" env PATH=/usr/local/applets sh -s -- -) <snapshot.sh >"$1.snapshot" 2>/dev/null
    see "$@"
}
light()
{
    tft-panels pattern </dev/keys >/dev/said &
    exec 3>/dev/keys 4</dev/said
    read -r _ <&4
}
darken()
{
    exec 3>&- 4<&-
    wait
}
"""


def as_if_live(text):
    return (text.replace("take the snapshot", "run doctor")
            .replace(" --snapshot FILE --output card.raw", ""))


@dataclass
class Run:
    text: str
    status: int

    def findings(self, severity):
        """Each message by its link"""
        return dict(re.findall(rf"^  {severity} +(\S+) +(.*)", self.text, re.MULTILINE))

    def expect_fault(self, link, *words):
        assert list(self.findings("FAULT")) == [link], self.text
        assert (self.status, self.text.splitlines()[-1]) == (1, f"First broken link: {link}")
        fault, remedy = self.text.partition("  FAULT ")[2].splitlines()[:2]
        assert "remedy:" in remedy, self.text
        for word in words:
            assert word in f"{fault}\n{remedy}", self.text

    def expect_same_as(self, live):
        """Only what to do for a closer look is worded differently for a snapshot."""
        assert (as_if_live(self.text), self.status) == (live.text, live.status)

    def expect_no_fault(self, unseen=(), warnings=()):
        assert self.status == 0, self.text
        assert "\nNo fault found" in self.text
        assert list(self.findings("unseen")) == list(unseen), self.text
        assert list(self.findings("warning")) == list(warnings), self.text


def parse(output):
    found = re.findall(r"^== (.*)\n((?:.*\n)*?)== status (\d+)$", output, re.MULTILINE)
    return {name: Run(text, int(status)) for name, text, status in found}


def examine(snapshot, *options, command=(sys.executable, "-B", TOP / "scripts/tft-panels")):
    """Runs doctor on this machine."""
    result = subprocess.run([*command, "doctor", "--snapshot", snapshot, *options], text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return Run(result.stdout, result.returncode)


def run_on_bench(folder, board, script, change=None, arguments=()):
    """change(tree) may alter the board's device tree. The arguments are the kernel's."""
    path = demo.make_board(board, folder)
    if change:
        tree = blob.parse(path.read_bytes())
        change(tree)
        path.write_bytes(blob.flatten(tree))
    shutil.copy(SNAPSHOT_SCRIPT, folder / "snapshot.sh")
    for name in ("applets", "bin"):
        (folder / "local" / name).mkdir(parents=True)
    for name in APPLETS:
        (folder / "local/applets" / name).symlink_to(shutil.which(name))
    # The remedies must not depend on whether the host has sudo.
    (folder / "local/bin/sudo").touch()
    return parse(uml.run_script(BENCH_FUNCTIONS + script, path, folder, arguments))

# SPDX-License-Identifier: GPL-2.0-only
"""Runs doctor several times in one guest's script, and takes its output apart."""

import re
from dataclasses import dataclass

from tft_panels.bench import demo, uml
from tft_panels.devicetree import blob

# see NAME [PREFIX...] runs doctor, with $options. cure runs the last remedy as it was printed.
FUNCTIONS = r"""
see()
{
    echo "== $1"
    shift
    status=0
    said=$("$@" tft-panels doctor ${options-} 2>&1) || status=$?
    printf '%s\n== status %s\n' "$said" $status
}
sudo()
{
    program=$(which "$1")
    shift
    "$program" "$@"
}
cure()
{
    eval "$(printf '%s\n' "$said" | sed -n 's/^ *remedy: *//p' | tail -n 1)" >/dev/null
}
"""

# The bench has no console, so the card keeps the panel lit.
BENCH_FUNCTIONS = FUNCTIONS + """
mkfifo /dev/keys /dev/said
bench=/sys/kernel/debug/tft-bench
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

    def expect_no_fault(self, unseen=(), warnings=()):
        assert self.status == 0, self.text
        assert "\nNo fault found" in self.text
        assert list(self.findings("unseen")) == list(unseen), self.text
        assert list(self.findings("warning")) == list(warnings), self.text


def parse(output):
    found = re.findall(r"^== (.*)\n((?:.*\n)*?)== status (\d+)$", output, re.MULTILINE)
    return {name: Run(text, int(status)) for name, text, status in found}


def run_on_bench(folder, board, script, change=None, arguments=()):
    """change(tree) may alter the board's device tree. The arguments are the kernel's."""
    path = demo.make_board(board, folder)
    if change:
        tree = blob.parse(path.read_bytes())
        change(tree)
        path.write_bytes(blob.flatten(tree))
    return parse(uml.run_script(BENCH_FUNCTIONS + script, path, folder, arguments))

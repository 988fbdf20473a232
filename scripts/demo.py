#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Boots a board, lights its panel, and reports.

In the environment, PANEL names an example board, or NODE a file with a user's own node.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import bench_trace
import node_board
import uml
from write_png import png
from write_svg import milliseconds, svg
from write_vcd import vcd

DEFAULT_PANEL = "a035vl01"


class DemoFailed(Exception):
    pass


def panels() -> list[str]:
    return sorted(path.stem for path in (uml.TOP / "dt-bindings/boards").glob("*.dtsi"))


def make_board(panel: str, folder: Path) -> Path:
    """The tests' overlay, on an empty tree and enabled."""
    overlay = uml.BUILD / f"uml/kunit/boards/{panel}.dtbo"
    board = folder / "board.dtb"
    root = "/dts-v1/; / { #address-cells = <1>; #size-cells = <1>; };"
    subprocess.run(["dtc", "-o", board, "-"], input=root, text=True, check=True)
    subprocess.run(["fdtoverlay", "-i", board, "-o", board, overlay], check=True)
    subprocess.run(["fdtput", "-ts", board, "/board", "status", "okay"], check=True)
    return board


def make_node_board(node: Path, folder: Path) -> Path:
    panel = node_board.choose_panel(node)
    board = make_board("bare", folder)
    node_board.add_panel(panel, board)
    return board


def driver_messages(folder: Path) -> list[str]:
    log = (folder / "kernel.log").read_text()
    return re.findall(r"^(?:panel-[\w-]+|pwm-backlight) \S+: (.*)", log, re.MULTILINE)


def boot(board: Path, folder: Path) -> None:
    quicker = ["mem=192M", "kmemleak=off"]
    arguments = [*quicker, f"dtb={board}", f"TFT_MODETEST={shutil.which('modetest')}"]
    problems = uml.boot("demo.sh", folder, arguments).problems
    if problems and any(message.startswith("error") for message in driver_messages(folder)):
        raise DemoFailed("\n  ".join(["a driver refused its node:", *driver_messages(folder)]))
    if problems:
        script_log = folder / "init.log"
        if script_log.exists() and not problems[0].startswith(uml.INIT_FAILED):
            problems += script_log.read_text().splitlines()
        raise DemoFailed("\n  ".join(problems + [f"see {folder}/kernel.log"]))


def verdict(folder: Path) -> tuple[str, bool]:
    """Writes every rule's worst case to verdict.txt, and returns a summary."""
    findings = [line.split("\t") for line in (folder / "verdict.tsv").read_text().splitlines()]
    if not findings:
        raise DemoFailed("the model checked nothing")

    table = [["", "rule", "worst case", "limit", "basis"], *findings]
    (folder / "verdict.txt").write_text(
        "".join("{:7}{:29}{:14}{:22}{}\n".format(*row) for row in table)
    )

    broken = [
        f"\n  {rule}: measured {measured}, must be {limit} ({basis})"
        for state, rule, measured, limit, basis in findings
        if state != "kept"
    ]
    if broken:
        return f"{len(broken)} of {len(findings)} rules BROKEN" + "".join(broken), False
    return f"no rule broken, of the {len(findings)} that applied", True


def decoded_edid(folder: Path) -> str:
    edid = folder / "edid.bin"
    if not edid.stat().st_size:
        return ""
    decoded = subprocess.check_output(["edid-decode", edid], text=True)
    return f"The EDID, as read from sysfs:\n\n{decoded}\n"


def report(panel: str, folder: Path) -> tuple[str, bool]:
    """Writes the pictures. Returns the text to print, and whether every rule was kept."""
    trace = bench_trace.parse((folder / "trace.tsv").read_text())
    mode = re.search(r"setting mode (\S+)-([\d.]+)Hz", (folder / "modetest.txt").read_text())
    if not mode:
        raise DemoFailed(f"modetest set no mode; see {folder}/init.log")
    summary, sound = verdict(folder)
    time_to_light = trace.time_to_light()
    clock = max(value for _, value in trace.nets["dclk"].changes)

    (folder / "glass.png").write_bytes(png((folder / "glass.ppm").read_bytes()))
    (folder / "sequence.vcd").write_text(vcd(trace))
    (folder / "sequence.svg").write_text(svg(trace, f"Board {panel}"), encoding="utf-8")

    shown = folder.relative_to(uml.TOP)
    said = "".join(f"It said:        {message}\n" for message in driver_messages(folder))
    return decoded_edid(folder) + (
        f"Driver:         {(folder / 'driver.txt').read_text().strip()}\n"
        f"{said}"
        f"Mode:           {mode[1]} at {mode[2]} Hz, {clock / 1e6:g} MHz, set by modetest\n"
        f"Time to light:  {milliseconds(time_to_light)}, simulated, from prepare to backlight\n"
        f"Model verdict:  {summary}\n"
        f"The glass:      {shown}/glass.png\n"
        f"Timing diagram: {shown}/sequence.svg\n"
        f"For PulseView:  {shown}/sequence.vcd\n"
        f"Every rule:     {shown}/verdict.txt\n"
    ), sound


def main() -> int:
    node = os.environ.get("NODE")
    panel = os.environ.get("PANEL") or DEFAULT_PANEL
    if node and os.environ.get("PANEL"):
        sys.exit("error: give PANEL or NODE, and not both")
    if node and not Path(node).expanduser().is_file():
        sys.exit(f"error: NODE is {node!r}, which is not a file")
    if panel not in panels():
        sys.exit(f"error: PANEL is {panel!r}; choose from: {' '.join(panels())}")
    if sys.argv[1:] == ["--check"]:
        return 0

    print(f"Booting board {node or panel} under UML", flush=True)
    folder = uml.empty_folder(uml.BUILD / "demo" / ("node" if node else panel))
    try:
        if node:
            panel = Path(node).name
            boot(make_node_board(Path(node).expanduser(), folder), folder)
        else:
            boot(make_board(panel, folder), folder)
        text, sound = report(panel, folder)
    except (DemoFailed, ValueError) as error:
        sys.exit(f"error: {error}")
    print(text, end="")
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())

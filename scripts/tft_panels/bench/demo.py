# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels demo: boots a board, lights its panel, and reports."""

import re
import shutil
import subprocess
from pathlib import Path
from typing import Optional, Sequence

from ..check.panels import Panel
from ..devicetree import blob
from ..devicetree.tree import Node
from ..drawing import trace as bench_trace
from ..drawing.png import png
from ..drawing.svg import milliseconds, svg
from ..drawing.vcd import vcd
from ..project import BUILD, EXAMPLES, KUNIT, TOP
from . import node_board, panel_folders, profiles, stroke, uml
from .build import build_bench
from .folders import empty_folder

DEFAULT_PANEL = "a035vl01"


class DemoFailed(ValueError):
    pass


def panels() -> list[str]:
    return sorted(path.stem for path in EXAMPLES.glob("*.dtsi"))


def make_board(panel: str, folder: Path, for_soc: bool = False, build: Path = BUILD) -> Path:
    """Applies the tests' overlay of that name to an empty tree, and enables it."""
    sources = [*KUNIT.glob(f"panels/*/boards/{panel}-socs.dtso")] if for_soc else []
    for boards in ("panels/*/boards", "touch/boards", "bench"):
        sources += KUNIT.glob(f"{boards}/{panel}.dtso")
    if not sources:
        raise DemoFailed(f"no folder in kunit/panels has a boards/{panel}.dtso")
    overlay = build / "uml" / sources[0].relative_to(TOP).with_suffix(".dtbo")
    board = uml.write_empty_board(folder / "board.dtb")
    subprocess.run(["fdtoverlay", "-i", board, "-o", board, overlay], check=True)
    subprocess.run(["fdtput", "-ts", board, "/board", "status", "okay"], check=True)
    return board


def make_example_board(panel: str, folder: Path, for_soc: bool = False) -> Path:
    """A panel that has a touchscreen gets that too, and a stroke to play on it."""
    if not (KUNIT / f"touch/boards/{panel}-touch.dtso").exists():
        return make_board(panel, folder, for_soc)
    stroke.write(folder)
    return make_board(f"{panel}-touch", folder)


def make_node_board(node: Path, folder: Path, include: Sequence[Path] = (),
                    base: Optional[Path] = None) -> Path:
    return make_panel_board(node_board.choose_panel(node, include, base), folder)[0]


def make_panel_board(panel: Panel, folder: Path,
                     soc: Optional[str] = None) -> tuple[Path, Optional[profiles.Profile]]:
    """Wires a user's panel to the bare board, on a controller profile if SOC names one."""
    example = profiles.nearest_example(panel, soc_examples(panel, folder)) if soc else None
    board = make_board("bare", folder)
    node_board.add_panel(panel, board)
    return board, profiles.apply(soc, board, example) if soc else None


def soc_examples(panel: Panel, folder: Path) -> list[Node]:
    """The chip's boards that say what each profile does to it"""
    chip = panel_folders.folder_for(panel.compatible[-1])
    sources = sorted(chip.glob("boards/*-socs.dtso")) if chip else []
    names = [path.stem.removesuffix("-socs") for path in sources]
    return [blob.parse(make_board(name, folder, for_soc=True).read_bytes()) for name in names]


def driver_messages(folder: Path) -> list[str]:
    log = (folder / "kernel.log").read_text()
    drivers = r"panel-[\w-]+|pwm-backlight|tft-bench-display"
    return re.findall(rf"^(?:{drivers}) \S+: (.*)", log, re.MULTILINE)


def boot(board: Path, folder: Path) -> None:
    quicker = ["mem=192M", "kmemleak=off"]
    arguments = [*quicker, f"dtb={board}", f"TFT_MODETEST={shutil.which('modetest')}"]
    problems = uml.boot("demo.sh", folder, arguments).problems
    if problems and any(message.startswith("error") for message in driver_messages(folder)):
        raise DemoFailed("\n  ".join(["a driver refused its node:", *driver_messages(folder)]))
    if problems:
        script_log = folder / "init.log"
        said = script_log.read_text().splitlines() if script_log.exists() else []
        # modetest crashes on a connector that has no mode.
        if "Segmentation fault" in said and not (folder / "modetest.txt").stat().st_size:
            raise DemoFailed("modetest found no mode that the display controller takes")
        problems += [line for line in said if line not in problems[0]]
        raise DemoFailed("\n  ".join(problems + [f"see {folder}/kernel.log"]))


def verdict(folder: Path, unavoidable: Sequence[str] = ()) -> tuple[str, bool]:
    """Writes every rule's worst case to verdict.txt, and returns a summary."""
    findings = [line.split("\t") for line in (folder / "verdict.tsv").read_text().splitlines()]
    if not findings:
        raise DemoFailed("the model checked nothing")

    table = [["", "rule", "worst case", "limit", "basis"], *findings]
    (folder / "verdict.txt").write_text(
        "".join("{:7}{:29}{:14}{:22}{}\n".format(*row) for row in table)
    )

    board = blob.parse((folder / "board.dtb").read_bytes()).at("board")
    excuses = dict.fromkeys(board.strings("tft-bench,tolerated"),
                            "; we assume that the panel tolerates this")
    excuses.update(dict.fromkeys(unavoidable, "; this controller breaks it with any panel driver"))
    broken = [
        f"\n  {rule}: measured {measured}, must be {limit} ({basis}){excuses.get(rule, '')}"
        for state, rule, measured, limit, basis in findings
        if state != "kept"
    ]
    if broken:
        sound = all(state == "kept" or rule in excuses for state, rule, *_ in findings)
        return f"{len(broken)} of {len(findings)} rules BROKEN" + "".join(broken), sound
    return f"no rule broken, of the {len(findings)} that applied", True


def decoded_edid(folder: Path) -> str:
    edid = folder / "edid.bin"
    if not edid.stat().st_size:
        return ""
    decoded = subprocess.check_output(["edid-decode", edid], text=True)
    return f"The EDID, as read from sysfs:\n\n{decoded}\n"


def profile_text(profile: Optional[profiles.Profile]) -> str:
    if not profile:
        return ""
    text = f"Controller:     {profile.name}, as read from Linux's source and not run on that SoC\n"
    return text + (f"The node needs: {profile.needs}\n" if profile.needs else "")


def add_stroke(folder: Path, glass: bytes) -> tuple[bytes, str]:
    """Returns the glass with the stroke that evdev gave, if the board has one, and its line."""
    if not (folder / "stroke.txt").exists():
        return glass, ""
    strokes = stroke.decode((folder / "events.bin").read_bytes())
    if strokes != [stroke.POINTS]:
        raise DemoFailed(f"evdev gave {strokes}, and not the stroke in {folder}/stroke.txt")
    return stroke.draw(glass, strokes[0]), (
        f"Touch:          a stroke of {len(strokes[0])} points, read back through evdev and drawn\n"
    )


def report(
    panel: str, folder: Path, profile: Optional[profiles.Profile] = None
) -> tuple[str, bool]:
    """Writes the pictures. Returns the text to print, and whether the driver kept every rule."""
    trace = bench_trace.parse((folder / "trace.tsv").read_text())
    mode = re.search(r"setting mode (\S+)-([\d.]+)Hz", (folder / "modetest.txt").read_text())
    if not mode:
        raise DemoFailed(f"modetest set no mode; see {folder}/init.log")
    summary, sound = verdict(folder, profile.unavoidable if profile else ())
    time_to_light = trace.time_to_light()
    clock = max(value for _, value in trace.nets["dclk"].changes)
    title = f"Board {panel} on {profile.name}" if profile else f"Board {panel}"

    glass, touch = add_stroke(folder, (folder / "glass.ppm").read_bytes())
    (folder / "glass.png").write_bytes(png(glass))
    (folder / "sequence.vcd").write_text(vcd(trace))
    (folder / "sequence.svg").write_text(svg(trace, title), encoding="utf-8")

    shown = folder.relative_to(TOP)
    said = "".join(f"It said:        {message}\n" for message in driver_messages(folder))
    return decoded_edid(folder) + profile_text(profile) + (
        f"Driver:         {(folder / 'driver.txt').read_text().strip()}\n"
        f"{said}"
        f"Mode:           {mode[1]} at {mode[2]} Hz, {clock / 1e6:g} MHz, set by modetest\n"
        f"Time to light:  {milliseconds(time_to_light)}, simulated, from prepare to backlight\n"
        f"{touch}"
        f"Model verdict:  {summary}\n"
        f"The glass:      {shown}/glass.png\n"
        f"Timing diagram: {shown}/sequence.svg\n"
        f"For PulseView:  {shown}/sequence.vcd\n"
        f"Every rule:     {shown}/verdict.txt\n"
    ), sound


def run(panel: Optional[str], node: Optional[Path], soc: Optional[str], include: list[Path],
        base: Optional[Path]) -> int:
    panel = panel or DEFAULT_PANEL
    if node and not node.is_file():
        raise DemoFailed(f"the node's file '{node}' does not exist")
    if panel not in panels():
        raise DemoFailed(f"there is no example panel '{panel}'; choose from: {' '.join(panels())}")
    if soc and soc not in profiles.profile_names():
        raise DemoFailed(f"there is no controller profile '{soc}'; choose from: "
                         + " ".join(profiles.profile_names()))
    build_bench()

    print(f"Booting board {node or panel} under UML", flush=True)
    folder = empty_folder(BUILD / "demo" / ("node" if node else panel))
    if node:
        board, profile = make_panel_board(node_board.choose_panel(node, include, base), folder, soc)
    else:
        board = make_example_board(panel, folder, bool(soc))
        profile = profiles.apply(soc, board) if soc else None
    try:
        boot(board, folder)
        text, sound = report(node.name if node else panel, folder, profile)
    except DemoFailed as error:
        if node and profile and profile.needs:
            raise DemoFailed(f"{error}\n  on {soc}, the node needs {profile.needs}") from None
        raise
    print(text, end="")
    return 0 if sound else 1

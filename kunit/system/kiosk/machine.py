# SPDX-License-Identifier: GPL-2.0-only
"""A HyperPixel on the bench, with a kernel that can run desktops, and Debian 13 for a root."""

import json
import shutil
from pathlib import Path

import stock
from pi_trees import booted
from tft_panels.bench import demo, uml
from tft_panels.bench.node_board import DROPPED, REFERENCE
from tft_panels.devicetree import blob
from tft_panels.project import TOP

from .clients import ENVIRONMENT, FRAMES, PACKAGES

HERE = Path(__file__).parent
BUILD = stock.FOLDER / "kiosk"

# The virtual terminals, which X needs, take the device numbers of UML's usual console.
CONSOLE = ["stderr=1", "console=stderr", "initcall_blacklist=unregister_stderr"]

GROUPS = {"root": 0, "kiosk": 1000, "video": 44, "input": 102}
USER = {"user": 1000, "group": 1000, "extra_groups": [GROUPS["video"], GROUPS["input"]]}


def build():
    """Returns the root."""
    stock.run(TOP / "scripts/bench/build-uml.sh", BUILD, HERE / "uml.config")
    stock.run(TOP / "scripts/bench/build-modules.sh", "--in", BUILD)
    return Path(stock.run(HERE / "unpack-root.sh", *PACKAGES).splitlines()[-1])


def make_board(folder, parameters):
    """The panel and the touchscreen have the overlay's properties, but the bench's links."""
    path = demo.make_board("hyperpixel35-touch", folder, build=BUILD)
    tree = blob.parse(path.read_bytes())
    board, pi = tree.at("board"), booted("pi4", "tft-hyperpixel35", parameters)

    def is_link(name):
        return name == "panel" or DROPPED.fullmatch(name) or REFERENCE.fullmatch(name)

    for ours, theirs in (("spi", "spi"), ("spi/panel@0", "spi/panel@0"),
                         ("i2c/touchscreen@5c", "i2c-touch/touchscreen@5c")):
        node = board.find(ours)
        node.props = {name: value for name, value in node.props.items() if is_link(name)}
        node.props.update(item for item in pi.find(theirs).props.items() if not is_link(item[0]))

    # Its path gives its name in sysfs.
    backlight = board.children.pop("backlight")
    tree.at(pi.find("spi/panel@0").follow("backlight").path).props = backlight.props

    board.find("gpio").put("tft-bench,pi-spi-gpio", "cs-first")
    # The chip that is the harder to serve
    board.find("chip-touch").put("tft-bench,scans-at-60-hz")
    board.find("chip-touch").put("tft-bench,scans-need-interrupt")
    path.write_bytes(blob.flatten(tree))
    return path


def write(folder, name, lines):
    """The guest has FOLDER as its home, and FOLDER/etc as /etc."""
    frame = next((frame for ends, frame in FRAMES.items() if name.endswith(ends)), "%s")
    path = folder / name.removeprefix("~").removeprefix("/")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(frame % "\n".join(lines) + "\n")
    return path


def run(root, folder, client, parameters, files, commands, plan):
    """Returns, for each round, whether the backlight was on before and after the idle time."""
    shutil.copytree(root / "etc", folder / "etc", symlinks=True)
    shutil.copy(HERE / "program.py", folder)
    write(folder, "/etc/group", [f"{name}:x:{number}:" for name, number in GROUPS.items()])
    write(folder, "/etc/passwd", [f"{name}:x:{GROUPS[name]}:{GROUPS[name]}::/home:/bin/sh"
                                  for name in ("root", "kiosk")])
    for name in {*client.files, *files}:
        write(folder, name, [*client.files.get(name, "").splitlines(), *files.get(name, [])])
    write(folder, "~/start.sh", [f"export {' '.join(ENVIRONMENT)}",
                                 "mkdir -m 700 $XDG_RUNTIME_DIR", client.start])
    write(folder, "~/session.sh", [
        "#!/bin/sh", *commands, f"SDL_VIDEODRIVER={client.sdl_driver} python3 -S ~/program.py",
    ]).chmod(0o755)
    write(folder, "~/plan.json",
          [json.dumps({**plan, "account": {} if client.needs_root else USER})])
    folder.chmod(0o755)

    arguments = [f"dtb={make_board(folder, parameters)}", f"TFT_ROOT={root}", *CONSOLE]
    # The guest's kernel says nothing while the clients run.
    problems = uml.boot("kiosk.sh", folder, arguments, silence_limit=300, build=BUILD).problems
    assert not problems, "\n".join([*problems, f"see {folder}"])
    summary, sound = demo.verdict(folder)
    assert sound, summary
    return json.loads((folder / "lit.json").read_text())

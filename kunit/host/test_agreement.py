# SPDX-License-Identifier: GPL-2.0-only
"""On both sides of each limit, tft-panels check says of a node what the driver does with it.

An error from the check must be a failed probe, and a warning must be a warning.
"""

import re

from cases import tables
from tft_panels.bench import uml
from tft_panels.check import limits, panels, schema, timing, wiring
from tft_panels.devicetree import blob
from tft_panels.devicetree.tree import Node


def both_sides(low, high):
    return {low - 1, low, *((high, high + 1) if high < limits.MOST or high > 10**6 else ())}


def timing_changes(sound, video):
    """A sum is changed by its last part, and a total by its front porch."""
    clock = (video.clock[0] // 4, video.clock[1] * 4)
    ranges = [*((name, (values[0], values[0])) for name, values in video.allowed.items()),
              ("clock-frequency", clock), *video.required.items(), *video.advised.items()]
    for name, (low, high) in ranges:
        parts = name.split(" + ")
        for value in both_sides(low, high) if " in Hz" not in name else ():
            rest = sum(sound.get(part, 0) for part in parts if part != parts[:2][-1])
            if value >= rest and (value < 2 or name not in timing.POLARITIES):
                yield {parts[:2][-1]: value - rest}
    for name, values in video.allowed.items():
        yield from ({name: value} for value in values[1:])
    if limits.FRAME_RATE in video.advised:
        low, high = video.clock
        yield from ({"clock-frequency": low + (high - low) * step // 16} for step in range(16))
        yield from ({"vfront-porch": lines} for lines in range(150, 200, 10))


class Board:
    def __init__(self):
        self.root = Node()
        self.root.put("#address-cells", 1)
        self.root.put("#size-cells", 1)
        self.board = self.root.at("board")
        self.board.put("compatible", "tft-bench,board")
        self.panels = []

    def add(self, props, timing_props):
        on_spi = limits.CHIPS[props["compatible"]].on_spi
        node = self.board.at(f"{'spi' if on_spi else 'panel'}-{len(self.panels)}")
        if on_spi:
            node.put("compatible", "tft-bench,spi")
            node.put("#address-cells", 1)
            node.put("#size-cells", 0)
            node = node.at("panel@0")
            props = {"reg": 0, "spi-max-frequency": 1000000, **props}
        for target, values in ((node, props), (node.at("panel-timing"), timing_props)):
            for key, value in values.items():
                target.put(key, *([] if value is None else [value]))
        self.panels.append(panels.recognise(node))
        return self.panels[-1]

    def add_regulator(self, microvolts):
        node = self.board.at(f"regulator-{microvolts}")
        node.put("compatible", "regulator-fixed")
        node.put("regulator-name", node.name)
        node.put("regulator-min-microvolt", microvolts)
        node.put("regulator-max-microvolt", microvolts)
        return node

    def add_variants(self, props, sound, unchecked):
        """The first node of each compatible also has its supplies and steps varied."""
        known = any(panel.nearest == [props["compatible"]] for panel in self.panels)
        panel = self.add(props, sound)
        (video,) = panel.chip.videos(panel.properties).values()
        for change in timing_changes(sound, video):
            self.add(props, {**sound, **change})
        if known:
            return
        for name, rail in panel.chip.rails.items():
            if name in unchecked:
                continue
            for value in both_sides(rail.low, rail.high):
                if value <= rail.absolute_maximum:
                    self.add({**props, f"{name}-supply": self.add_regulator(value)}, sound)
        for name, lowest, _, step in panel.chip.steps():
            for value in (lowest, lowest + 1, lowest + step):
                self.add({**props, name: value % 2**32}, sound)
            for limit in panel.chip.advised.get(name, ()):
                for value in (limit - step, limit, limit + step):
                    self.add({**props, name: value}, sound)


def checkers_verdict(panel):
    findings = [*timing.check_timing(panel), *wiring.check_supplies(panel),
                *schema.check_steps(panel), *schema.check_advised(panel)]
    return min((finding.level for finding in findings), default="sound")


def drivers_verdicts(board, folder, modules):
    (folder / "board.dtb").write_bytes(blob.flatten(board.root))
    options = ["kmemleak=off", f"dtb={folder}/board.dtb", f"TFT_MODULES={modules}"]
    boot = uml.boot("probe.sh", folder, options)
    assert not boot.problems, boot.problems

    paths = dict(re.findall(r"([^/]+) \S+/base(\S+)", (folder / "devices.txt").read_text()))
    verdicts = dict.fromkeys(paths.values(), "error")
    verdicts.update(dict.fromkeys(re.findall(r"/base(\S+)", (folder / "bound.txt").read_text()),
                                  "sound"))
    for device in re.findall(r"^panel-\S+ (\S+): .*outside the", "\n".join(boot.log), re.MULTILINE):
        verdicts[paths[device]] = verdicts[paths[device]].replace("sound", "warning")
    return verdicts


def test_at_every_limit(tmp_path, pytestconfig):
    board = Board()
    unchecked = tables("UNCHECKED")
    for chip, nodes in tables("SOUND").items():
        for props, sound in nodes:
            board.add_variants(props, sound, unchecked.get(chip, []))
    assert {panel.chip for panel in board.panels} == set(limits.ALL_CHIPS)

    theirs = drivers_verdicts(board, tmp_path, pytestconfig.getoption("--modules"))
    ours = {panel.node.path: checkers_verdict(panel) for panel in board.panels}
    differences = [f"{path}: the driver has {theirs[path]}, the check {verdict}"
                   for path, verdict in ours.items() if verdict != theirs[path]]
    assert differences == [], f"the tree is {tmp_path}/board.dtb"
    for verdict in ("sound", "warning", "error"):
        assert list(ours.values()).count(verdict) > 50

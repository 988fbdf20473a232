# SPDX-License-Identifier: GPL-2.0-only
"""On both sides of each limit, check-dt says of a node what the driver does with it.

An error there is a refused probe here, and a warning is a warning.
"""

import re
import unittest

import dt_panels
import dt_schema
import dt_timing
import dt_wiring
import fdt
import panel_limits as limits
import uml


def timing(*values):
    return dict(zip(dt_timing.PARTS, values))


def ili9322(name, sync_mode, clock, width):
    props = {"compatible": "ilitek,ili9322", "spi-rx-bus-width": 0, "width-mm": 70,
             "height-mm": 53, "ilitek,input": name, "ilitek,sync-mode": sync_mode}
    return props, timing(clock, width, 20, 2, 36, 240, 4, 2, 16)


A035VL01 = timing(27000000, 800, 50, 20, 50, 480, 3, 2, 3)
A070VW04 = timing(33000000, 800, 40, 128, 88, 480, 1, 3, 21)

# Nodes within every limit. The first of each chip also has its supplies and steps varied.
SOUND = [
    ({"compatible": "auo,a035vl01"}, A035VL01),
    ({"compatible": "auo,a035vl01", "auo,hv-mode": None}, A035VL01),
    ({"compatible": "auo,a070vw04-v4"}, A070VW04),
    ({"compatible": "auo,b156xw02-v3"}, timing(69300000, 1366, 32, 24, 10, 768, 3, 4, 31)),
    *(
        ili9322(name, "hv" if index % 2 or "601" in name else "de", row[1] // row[0], row[5])
        for index, (name, row) in enumerate(limits.ILI9322_INPUTS.items())
    ),
]


def both_sides(low, high):
    return {low - 1, low, *((high, high + 1) if high < limits.MOST or high > 10**6 else ())}


def timing_changes(sound, video):
    """A sum is changed by its last part, and a total by its front porch."""
    clock = (video.clock[0] // 4, video.clock[1] * 4)
    ranges = [("hactive", (video.width, video.width)), ("clock-frequency", clock),
              *video.required.items(), *video.advised.items()]
    for name, (low, high) in ranges:
        parts = name.split(" + ")
        for value in both_sides(low, high) if " in Hz" not in name else ():
            rest = sum(sound.get(part, 0) for part in parts if part != parts[:2][-1])
            if value >= rest and (value < 2 or name not in dt_timing.POLARITIES):
                yield {parts[:2][-1]: value - rest}
    for height in video.heights:
        yield {"vactive": height}
    yield {"vactive": video.heights[0] + 1}
    if limits.FRAME_RATE in video.advised:
        low, high = video.clock
        yield from ({"clock-frequency": low + (high - low) * step // 16} for step in range(16))
        yield from ({"vfront-porch": lines} for lines in range(150, 200, 10))


class Board:
    def __init__(self):
        self.root = fdt.Node()
        self.root.put("#address-cells", 1)
        self.root.put("#size-cells", 1)
        self.board = self.root.at("board")
        self.board.put("compatible", "tft-bench,board")
        self.panels = []

    def add(self, props, timing_props):
        on_spi = limits.CHIPS[props["compatible"]].spi_hz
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
        self.panels.append(dt_panels.recognise(node))
        return self.panels[-1]

    def add_regulator(self, microvolts):
        node = self.board.at(f"regulator-{microvolts}")
        node.put("compatible", "regulator-fixed")
        node.put("regulator-name", node.name)
        node.put("regulator-min-microvolt", microvolts)
        node.put("regulator-max-microvolt", microvolts)
        return node

    def add_variants(self, props, sound):
        known = any(panel.nearest == [props["compatible"]] for panel in self.panels)
        panel = self.add(props, sound)
        (video,) = panel.chip.videos(panel.node).values()
        for change in timing_changes(sound, video):
            self.add(props, {**sound, **change})
        if known:
            return
        for name, rail in panel.chip.rails.items():
            # No driver has a limit for these.
            if name == "vedid" or rail.negative:
                continue
            for value in both_sides(rail.low, rail.high):
                if value <= rail.absolute_maximum:
                    self.add({**props, f"{name}-supply": self.add_regulator(value)}, sound)
        for name, (lowest, step) in panel.chip.steps.items():
            for value in (lowest, lowest + 1, lowest + step):
                self.add({**props, name: value % 2**32}, sound)


def checkers_verdict(panel):
    findings = [*dt_timing.check_timing(panel), *dt_wiring.check_supplies(panel),
                *dt_schema.check_steps(panel)]
    return min((finding.level for finding in findings), default="sound")


def drivers_verdicts(board):
    folder = uml.empty_folder(uml.BUILD / "agreement")
    (folder / "board.dtb").write_bytes(fdt.flatten(board.root))
    boot = uml.boot("probe.sh", folder, ["kmemleak=off", f"dtb={folder}/board.dtb"])
    assert not boot.problems, boot.problems

    paths = dict(re.findall(r"([^/]+) \S+/base(\S+)", (folder / "devices.txt").read_text()))
    verdicts = dict.fromkeys(paths.values(), "error")
    verdicts.update(dict.fromkeys(re.findall(r"/base(\S+)", (folder / "bound.txt").read_text()),
                                  "sound"))
    for device in re.findall(r"^panel-\S+ (\S+): .*outside the", "\n".join(boot.log), re.MULTILINE):
        verdicts[paths[device]] = verdicts[paths[device]].replace("sound", "warning")
    return verdicts


class Agreement(unittest.TestCase):
    maxDiff = None

    def test_at_every_limit(self):
        board = Board()
        for props, sound in SOUND:
            board.add_variants(props, sound)
        theirs = drivers_verdicts(board)

        differences = [
            f"{panel.node.path}: the driver has {theirs[panel.node.path]}, check-dt {ours}"
            for panel in board.panels
            if (ours := checkers_verdict(panel)) != theirs[panel.node.path]
        ]
        self.assertEqual(differences, [], "the tree is build/agreement/board.dtb")
        for verdict in ("sound", "warning", "error"):
            self.assertGreater(list(map(checkers_verdict, board.panels)).count(verdict), 50)

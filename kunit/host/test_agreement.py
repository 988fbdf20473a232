# SPDX-License-Identifier: GPL-2.0-only
"""On both sides of each limit, tft-panels check says of a node what the driver does with it.

An error from the check must be a failed probe, and a warning must be a warning. Where the
driver passes over a display-timings, the check must say so. There is one difference: a supply
above its absolute maximum is an error in the check, but the driver binds and warns of the danger.
"""

import re

import pytest

from cases import tables
from tft_panels.bench import uml
from tft_panels.check import limits, panels, relations, schema, shapes, timing, unused, wiring
from tft_panels.devicetree import blob
from tft_panels.devicetree.tree import Node

STRAY = [
    "rotate", "backlite", "enable_gpios", "vbat-supply", "pixelclk-active", "width-mm", "bpp",
    "auo,unknown", "ilitek,entry-mode", "ilitek,de-active-high", "acme,rotation", "ti,spi-wdelay",
    "auo,v1-microvolt", "spi-cs-hold-delay-ns", "bootph-all", "u-boot,dm-pre-reloc", "linux,code",
    "#size-cells", "dma-coherent", "wakeup-source", "power-domain-names", "interrupt-names",
]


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
    def __init__(self, timing_path="panel-timing"):
        self.timing_path = timing_path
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
        for target, values in ((node, props), (node.at(self.timing_path), timing_props)):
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
            most = rail.absolute_maximum
            for value in both_sides(rail.low, rail.high) | {most, most + 1}:
                self.add({**props, f"{name}-supply": self.add_regulator(value)}, sound)
        for name, lowest, _, step in panel.chip.steps():
            for value in (lowest, lowest + 1, lowest + step):
                self.add({**props, name: value % 2**32}, sound)
            for limit in panel.chip.advised.get(name, ()):
                for value in (limit - step, limit, limit + step):
                    self.add({**props, name: value}, sound)


def checkers_verdict(panel):
    findings = [*timing.check_timing(panel), *wiring.check_supplies(panel),
                *schema.check_steps(panel), *schema.check_advised(panel),
                *relations.check_relations(panel)]
    if any("uses its default mode" in finding.text for finding in findings):
        return "default mode"
    errors = [finding.text for finding in findings if finding.level == "error"]
    if errors and all("above the absolute maximum" in text for text in errors):
        return "danger"
    return min((finding.level for finding in findings), default="sound")


def probe(board, folder, modules):
    """Returns the paths of the nodes that got a driver, and the log's lines by path."""
    (folder / "board.dtb").write_bytes(blob.flatten(board.root))
    options = ["kmemleak=off", f"dtb={folder}/board.dtb", f"TFT_MODULES={modules}"]
    boot = uml.boot("probe.sh", folder, options)
    assert not boot.problems, boot.problems

    paths = dict(re.findall(r"([^/]+) \S+/base(\S+)", (folder / "devices.txt").read_text()))
    logs = dict.fromkeys(paths.values(), "")
    for device, line in re.findall(r"^panel-\S+ (\S+): (.*)", "\n".join(boot.log), re.MULTILINE):
        logs[paths[device]] += f"{line}\n"
    return set(re.findall(r"/base(\S+)", (folder / "bound.txt").read_text())), logs


def drivers_verdict(is_bound, log):
    if not is_bound:
        return "error"
    if "display-timings is not used" in log:
        return "default mode"
    if "this can destroy the panel" in log:
        return "danger"
    return "warning" if "outside the" in log else "sound"


def agreed_verdicts(board, folder, pytestconfig):
    bound, logs = probe(board, folder, pytestconfig.getoption("--modules"))
    theirs = {path: drivers_verdict(path in bound, log) for path, log in logs.items()}
    ours = {panel.node.path: checkers_verdict(panel) for panel in board.panels}
    differences = [f"{path}: the driver has {theirs[path]}, the check {verdict}"
                   for path, verdict in ours.items() if verdict != theirs[path]]
    assert differences == [], f"the tree is {folder}/board.dtb"
    return list(ours.values())


@pytest.mark.parametrize("timing_path, refusal", [
    ("panel-timing", "error"), ("display-timings/timing0", "default mode"),
], ids=["panel_timing", "display_timings"])
def test_at_every_limit(timing_path, refusal, tmp_path, pytestconfig):
    board = Board(timing_path)
    unchecked = tables("UNCHECKED")
    for chip, nodes in tables("SOUND").items():
        for props, sound in nodes:
            board.add_variants(props, sound, unchecked.get(chip, []))
    assert {panel.chip for panel in board.panels} == set(limits.ALL_CHIPS)

    verdicts = agreed_verdicts(board, tmp_path, pytestconfig)
    for verdict in ("sound", "warning", refusal):
        assert verdicts.count(verdict) > 50
    assert verdicts.count("danger") >= len(limits.ALL_CHIPS)


def test_on_related_properties(tmp_path, pytestconfig):
    board = Board()
    for nodes in tables("RELATED").values():
        for props, sound in nodes:
            board.add({name: board.add_regulator(value) if name.endswith("-supply") else value
                       for name, value in props.items()}, sound)

    verdicts = agreed_verdicts(board, tmp_path, pytestconfig)
    for verdict in ("sound", "warning", "error"):
        assert verdicts.count(verdict) > 10


def test_on_what_is_unused(tmp_path, pytestconfig):
    """Each panel gets the flags of every other, and names that are wrong or a core's."""
    flags = {name for chip in limits.ALL_CHIPS for name in chip.properties
             if shapes.kind_of(chip, name) == "flag"}
    board = Board()
    for (props, sound), *_ in tables("SOUND").values():
        own = limits.CHIPS[props["compatible"]].properties
        for name in (*sorted(flags - set(own)), *STRAY):
            board.add({**props, name: 70000}, sound)
            board.add(props, {**sound, name: 1})

    bound, logs = probe(board, tmp_path, pytestconfig.getoption("--modules"))
    ours = {(panel.node.path, finding.name) for panel in board.panels
            for finding in (*unused.check_unused(panel), *shapes.check_shapes(panel))
            if finding.text.startswith("is not used")}
    assert bound == {panel.node.path for panel in board.panels}
    theirs = {(path, name) for path, log in logs.items()
              for name in re.findall(r"(\S+) is not used", log)}
    assert theirs <= ours
    # The driver leaves another vendor's property to the SPI controller. The check knows ours.
    assert {(path.startswith("/board/spi"), name) for path, name in ours - theirs} == {
        (True, "acme,rotation")
    }
    assert len(ours) > 50

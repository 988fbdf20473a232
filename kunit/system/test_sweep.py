# SPDX-License-Identifier: GPL-2.0-only
"""The check and the bench on every ARM and arm64 board in Linux that has a panel like ours."""

import os
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import pytest

import cures
import mainline
from swap import swap
from tft_panels.bench import demo
from tft_panels.bench.folders import empty_folder
from tft_panels.check.command import check
from tft_panels.check.controller import chain
from tft_panels.check.controller_facts import owner
from tft_panels.check.mode import is_lvds
from tft_panels.check.panels import Panel, load_panels, recognise
from tft_panels.devicetree import source
from tft_panels.project import BUILD

pytestmark = pytest.mark.slow

OUTPUT = BUILD / "test-system"
# A cure may uncover another finding, as an SPI bus does its own.
MOST_ROUNDS = 4

# The compatibles of each profile's parallel output, and of its LVDS output
PROFILES = {
    "imx6": ("fsl,imx-parallel-display", "fsl,imx(53|6q)-ldb"),
    "imx6ul": ("fsl,imx(23|28|6sx)-lcdif", None),
    "imx8": ("fsl,imx93-lcdif", "fsl,imx(8mp|93)-ldb"),
    "allwinner": ("allwinner,.*", "allwinner,.*"),
    "rockchip": ("rockchip,.*", "rockchip,.*-lvds"),
    "tegra": ("nvidia,.*", None),
    "atmel": ("atmel,.*", None),
    "stm32": ("st,stm32-ltdc", "st,stm32mp25-lvds"),
    "am335x": ("ti,.*-tilcdc", "ti,.*-tilcdc"),
    "am62": ("ti,am625-dss", None),
    "am65": ("ti,am65x-dss", "ti,am65x-dss"),
    "omap": (r"ti,(omap\d|dra7)-dss", r"ti,(omap\d|dra7)-dss"),
    "rcar": ("renesas,du-.*", "renesas,.*-lvds"),
    "exynos": ("samsung,.*-fimd", None),
    "gemini": ("faraday,tve200", None),
    "sn65dsi83": (None, "ti,sn65dsi8[34]"),
    "tc358775": (None, "toshiba,tc3587[67]5"),
}


@dataclass
class Case:
    board: mainline.Board
    panel: Panel
    # The node's path and compatibles, before any cure
    path: str
    compatibles: list
    # The findings of each round, with their kinds, and the text that they had then
    rounds: list = field(default_factory=list)

    def profile(self):
        outputs = chain(self.panel)
        # R-Car's profile is that of an SoC with a colour management module.
        if any("with-cmm" in facts and "renesas,cmms" not in link.device.props
               for link, facts in outputs):
            return None
        given = [name for link, facts in outputs
                 for name in owner(link.device, facts).strings("compatible")]
        return next((soc for soc, patterns in PROFILES.items() for name in given
                     if re.fullmatch(patterns[is_lvds(self.panel)] or "", name)), None)

    def family(self):
        """A profile's output, or else the vendor's folder"""
        if self.profile():
            return f"{self.profile()}-{'lvds' if is_lvds(self.panel) else 'parallel'}"
        return self.board.name.split("/")[1].replace("freescale", "nxp")


def in_parallel(function, items):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, items))


def described(finding):
    return f"{finding.level}: {finding.node.path}: {finding.name}: {finding.text}"


def note(text):
    """tft-panels test-system prints this file."""
    OUTPUT.mkdir(parents=True, exist_ok=True)
    with (OUTPUT / "sweep.counts").open("a") as counts:
        print(text, file=counts)


def check_and_cure(cases):
    """Returns the cases that it has changed."""
    changed = []
    for case, findings in zip(cases, check([case.panel for case in cases])):
        kinds = [cures.kind_of(finding) for finding in findings]
        case.rounds.append([(finding.level, kind, described(finding))
                            for finding, (kind, _) in zip(findings, kinds)])
        for finding, (_, cure) in zip(findings, kinds):
            if cure:
                cure(case.panel, finding)
        changed += [case] if any(cure for _, cure in kinds) else []
    return changed


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder, boards = tmp_path_factory.mktemp("boards"), mainline.boards()
    blobs = in_parallel(lambda board: mainline.compile_board(board, folder), boards)
    found = [Case(board, recognise(node), node.path, node.strings("compatible"))
             for board, (own, base) in zip(boards, blobs)
             for node in swap(source.load(own, (), base))]

    waiting = found
    for _ in range(MOST_ROUNDS):
        waiting = check_and_cure(waiting)
    return found


@pytest.fixture(scope="module")
def sample(cases):
    """Of each family, the board whose node has the most to wire."""
    ranked = sorted(cases, key=lambda case: len(case.panel.node.props))
    return dict(sorted({case.family(): case for case in ranked}.items()))


def test_finds_the_boards(cases):
    names = {case.board.name for case in cases}
    overlays = [name for name in names if name.endswith(".dtso")]
    note(f"Sweep: {len(cases)} panels on {len(names)} of {len(mainline.all_sources())} boards,"
         f" {len(overlays)} of them overlays")
    for name, count in Counter(case.compatibles[0] for case in cases).most_common():
        note(f"{count:6} became {name}")
    assert len(names) > 300 and len(overlays) > 10
    assert {name.partition("/")[0] for name in names} == {"arm", "arm64"}


def test_every_error_is_of_a_true_kind(cases):
    clean = sum(all(level != "error" for level, *_ in case.rounds[0]) for case in cases)
    note(f"{clean:6} have no error once only the compatible is changed. Panels with each finding:")
    counts = Counter(kind for case in cases for kind in {
        (level, kind or "of an unread kind") for found in case.rounds for level, kind, _ in found
    })
    for (level, kind), count in sorted(counts.items(), key=lambda item: (item[0][0], -item[1])):
        note(f"{count:6} {level}: {kind}")
    assert [f"{case.board.name}: {text}" for case in cases for found in case.rounds
            for level, kind, text in found if level == "error" and not kind] == []


def test_following_the_advice_ends_every_error(cases):
    assert [f"{case.board.name}: {text}" for case in cases
            for level, _, text in case.rounds[-1] if level == "error"] == []


def test_source_gives_the_same_findings_with_their_lines(sample, tmp_path):
    """As a user would write it: the board's file is included, and its panel changed."""
    def load(case):
        path = tmp_path / case.board.name.replace("/", "-") / f"{id(case)}.dts"
        path.parent.mkdir(exist_ok=True)
        names = ", ".join(f'"{name}"' for name in case.compatibles)
        path.write_text(f'#include "{case.board.path.name}"\n'
                        f"&{{{case.path}}} {{ compatible = {names}; }};\n")
        panels = load_panels(path, [case.board.path.parent, mainline.PREFIXES], None)
        return next(panel for panel in panels if panel.node.path == case.path)

    whole = [case for case in sample.values() if case.board.path.suffix == ".dts"]
    assert len(whole) > 15
    for case, findings in zip(whole, check(in_parallel(load, whole))):
        assert list(map(described, findings)) == [text for *_, text in case.rounds[0]]
        assert [str(finding) for finding in findings
                if not re.match(r"\S+\.dtsi?:\d+: ", str(finding))] == []


@pytest.mark.usefixtures("bench")
def test_each_family_lights_on_the_bench(sample):
    def run(item):
        family, case = item
        folder = empty_folder(OUTPUT / "sweep" / family)
        try:
            board, profile = demo.make_panel_board(case.panel, folder, case.profile())
            demo.boot(board, folder)
            text, sound = demo.report(case.board.name, folder, profile)
        except ValueError as error:
            text, sound = str(error), False
        return "" if sound else f"{family}, {case.board.name}: {text}"

    failures = list(filter(None, in_parallel(run, sample.items())))
    on_profiles = sum(bool(case.profile()) for case in sample.values())
    note(f"{len(sample) - len(failures):6} of {len(sample)} mended nodes light on the bench,"
         f" {on_profiles} of them on a profile")
    assert not failures, "\n".join(failures)

# SPDX-License-Identifier: GPL-2.0-only
"""Every panel under real display drivers in QEMU, and the bench's profiles against those runs."""

import functools
import itertools
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

import pytest

import real_socs
import registers
import stock
from real_socs import BAD_WIDTH, SERIES, Run
from socs import BROKEN, NODES_AS_FOR, OTHER_KERNELS, OUTPUTS
from tft_panels.bench import demo, profiles
from tft_panels.bench.folders import empty_folder
from tft_panels.check.controller import check_controller
from tft_panels.check.mode import is_lvds, mode_of
from tft_panels.check.panels import find_panels
from tft_panels.check.transmitter import check_transmitter
from tft_panels.devicetree import blob
from tft_panels.project import KUNIT

pytestmark = [pytest.mark.usefixtures("bench"), pytest.mark.parametrize("series, output", [
    pytest.param(*series.values, output, marks=series.marks)
    for series in SERIES for output in OUTPUTS if (*series.values, output) not in BROKEN
])]

BOARDS = sorted(path.stem.removesuffix("-socs") for path in KUNIT.glob("panels/*/*/*-socs.dtso"))
# Each parallel panel gets one of the first four, which no driver here refuses.
FORMATS = [0x100a, 0x1009, 0x1015, 0x1017, 0x1013, 0x1018, 0x1022, 0x1023, 0x1024]


@dataclass
class Case:
    board: str
    tree: object
    # What the board's exception for this profile says will go wrong
    fails: list
    run: Run = None
    # What the profile says of the mode and format that the panel reported in that run
    profile: dict = None


@functools.cache
def bench_board(board):
    folder = empty_folder(stock.FOLDER / f"socs-boards-{os.getpid()}")
    return demo.make_board(board, folder, for_soc=True).read_bytes()


def exception_for(series, output, tree):
    soc = NODES_AS_FOR.get((series, output), output.partition("-")[0])
    return profiles.find_exception(tree, soc)


def make_case(series, output, board, *, mended, changes=()):
    tree = blob.parse(bench_board(board))
    (panel,) = find_panels(tree.at("board"))
    exception = exception_for(series, output, tree)
    if mended:
        panel.node.merge(exception.at("panel-node"))
    for name, value in dict(changes).items():
        panel.node.put(name, value)
    return Case(board, real_socs.with_panel(series, output, panel),
                [] if mended else exception.strings("fails"))


def make_cases(series, output):
    """Each panel as it is and with what it needs, and each format on one panel or another."""
    make = functools.partial(make_case, series, output)
    cases, parallel = {}, []
    for board in BOARDS:
        tree = blob.parse(bench_board(board))
        (panel,) = find_panels(tree.at("board"))
        exception = exception_for(series, output, tree)
        if is_lvds(panel) != output.endswith("lvds"):
            continue
        if "fails" in exception.props:
            cases[f"{board}-as-it-is"] = make(board, mended=False)
        if "cannot" in exception.props:
            continue
        if not is_lvds(panel) and mode_of(panel).clocks_per_pixel == 1:
            parallel.append(board)
        else:
            cases[board] = make(board, mended=True)
        if is_lvds(panel):
            cases[f"{board}-24"] = make(board, mended=True, changes={"data-mapping": "jeida-24"})

    for board, code in zip(itertools.cycle(parallel), FORMATS):
        cases[f"{board}-{code:x}"] = make(board, mended=True, changes={"bus-format": code})
    return dict(sorted(cases.items(), key=lambda item: (bool(item[1].fails), item[0])))


@functools.cache
def cases_of(series, output):
    """Boots each case. doctor is slow to start, so it sees only the first that should work."""
    cases = make_cases(series, output)
    examined = next(name for name, case in cases.items() if not errors(case.tree))

    def boot(name):
        return real_socs.boot(series, output, name, cases[name].tree, doctor=name == examined)

    with ThreadPoolExecutor(len(os.sched_getaffinity(0)) + 1) as pool:
        runs = list(pool.map(boot, cases))

    questions = [" ".join(map(str, [*output.split("-"), run.pixel_hz // 1000, *run.asked.horizontal,
                                    *run.asked.vertical, hex(run.asked.format)])) for run in runs]
    answers = profiles.ask(questions, empty_folder(stock.FOLDER / f"socs-{series}" / output))
    changes = OTHER_KERNELS.get((series, output), {})
    for case, run, answer in zip(cases.values(), runs, answers, strict=True):
        case.run, case.profile = run, {**answer, **changes, **changes.get(run.asked.format, {}),
                                       **changes.get(run.asked.horizontal[0], {})}
    return cases


def errors(tree):
    (panel,) = find_panels(tree)
    return [found for found in check_transmitter(panel) + check_controller(panel)
            if found.level == "error"]


def lit_cases(series, output):
    lit = {name: case for name, case in cases_of(series, output).items() if not case.run.refusal}
    assert lit
    return lit


def working_cases(series, output):
    return {name: case for name, case in lit_cases(series, output).items() if not case.fails}


def profiled(series, output, cases):
    """A profile's answer takes an LVDS panel's node to have what it needs, unless it is refused."""
    return {name: case for name, case in cases(series, output).items()
            if output.endswith("rgb") or case.run.refusal or not case.fails}


def compare(cases, real, expected):
    """The message shows each case in which they differ."""
    pairs = {name: (real(case), expected(case)) for name, case in cases.items()}
    wrong = [f"{name}:\n  real     {one}\n  expected {other}"
             for name, (one, other) in pairs.items() if one != other]
    assert pairs and not wrong, "\n".join(wrong)


def test_every_panel_lights_blanks_and_lights_again(series, output):
    working = working_cases(series, output)
    assert {case.board for case in working.values()} == {
        case.board for case in cases_of(series, output).values() if not case.fails
    }
    for case in working.values():
        case.run.expect_life_cycle()


def test_kernel_does_not_warn(series, output):
    def allowed(case):
        """A driver may complain of a format or a mode that it does not send."""
        return (["bus format"] * (case.profile["format"] != hex(case.run.asked.format))
                + [BAD_WIDTH] * (case.profile["mode"] == "refused"))

    compare(cases_of(series, output), lambda case: case.run.warnings(*allowed(case)), lambda _: [])


def test_profile_has_the_order_of_video(series, output):
    def expected(case):
        around = "on" if case.profile["video"] == "before-prepare" else "off"
        return {("prepare", around), ("enable", "on"), ("disable", "on"), ("unprepare", around)}

    compare(profiled(series, output, lit_cases), lambda case: set(case.run.calls), expected)


def test_profile_has_the_connector(series, output):
    compare(profiled(series, output, cases_of), lambda case: case.run.connector,
            lambda case: {key: case.profile[key] for key in ("connector", "type", "bridges")})


def test_profile_refuses_the_same(series, output):
    compare(cases_of(series, output), lambda case: case.run.refusal,
            lambda case: next((key for key in ("mode", "format") if case.profile[key] == "refused"),
                              ""))


def test_a_node_fails_for_the_reason_that_its_exception_names(series, output):
    """Only a chip's model sees the other reasons, all of which come of a wrong format."""
    def shown(case):
        if case.run.refusal:
            return {f"{case.run.refusal}-refused"}
        real, asked = case.run.signal, case.run.asked
        is_other_edge = real.drives_on_rising_edge == (not asked.drives_on_rising_edge)
        return set(["wrong-format"] * ((real.format or registers.RGB888) != asked.format)
                   + ["clock-edge"] * is_other_edge)

    def named(case):
        return {reason if reason in ("mode-refused", "format-refused", "clock-edge")
                else "wrong-format" for reason in case.fails}

    for name, case in cases_of(series, output).items():
        if case.fails:
            assert named(case) <= shown(case), name


def test_registers_hold_the_signal(series, output):
    def expected(case):
        real, asked, profile = case.run.signal, case.run.asked, case.profile
        timing = tuple(map(int, profile["timing"].split(",")))
        axes = [timing[:4], timing[4:]]
        if real.horizontal[2] is None:
            axes = map(registers.without_sync, axes)
        edge = {"rising": True, "falling": False,
                "panel": asked.drives_on_rising_edge}[profile["edge"]]
        signal = replace(asked, **dict(zip(("horizontal", "vertical"), axes)), divider=real.divider,
                         format=int(profile["format"], 16), drives_on_rising_edge=edge)
        if inverted := profile.get("inverts"):
            signal = replace(signal, **{inverted: not getattr(signal, inverted)})
        return replace(signal, **{name: None for name, value in vars(real).items()
                                  if value is None})

    compare(profiled(series, output, lit_cases), lambda case: case.run.signal, expected)


def test_check_reports_what_the_driver_refuses(series, output):
    for name, case in cases_of(series, output).items():
        if case.run.refusal or case.fails:
            panel = case.run.panel
            assert check_transmitter(panel) + check_controller(panel), name
        elif case.run.signal.format in (None, case.run.asked.format):
            assert list(map(str, errors(case.tree))) == [], name


def test_pixel_clock_and_doctor(series, output):
    (run,) = [case.run for case in cases_of(series, output).values() if case.run.guest.output]
    run.expect_healthy_to_doctor()
    for case in working_cases(series, output).values():
        case.run.expect_pixel_clock()

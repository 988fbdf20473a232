# SPDX-License-Identifier: GPL-2.0-only
"""What tft-panels check says of each mistake in a node."""

import pytest

from cases import PANEL, named_cases, tables
from tft_panels.check.command import check
from trees import compile_example, only_panel

RIGHT, WRONG = named_cases("RIGHT"), named_cases("WRONG")

# These are the same for every panel.
MISTAKES = named_cases("MISTAKES") | {
    "one_way_link": (
        "a035vl01", "}; &display_out { /delete-property/ remote-endpoint;",
        f"error: /display/port/endpoint: remote-endpoint: must refer back to {PANEL}/port/endpoint",
    ),
    "no_link_back": (
        "a035vl01", "}; &panel_in { /delete-property/ remote-endpoint;",
        f"warning: {PANEL}/port/endpoint: remote-endpoint: should refer to /display/port/endpoint",
    ),
    "no_port": (
        "a035vl01", "/delete-node/ port; }; &board { panel_in: unlinked { };",
        f"error: {PANEL}: port: needs an endpoint",
    ),
    "disabled_backlight": (
        "a035vl01", '}; &backlight { status = "disabled";',
        f"error: {PANEL}: backlight: /board/backlight is disabled",
    ),
    "disabled_bus": ("a035vl01", '}; &spi0 { status = "disabled";', "error: /spi: status: is"),
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("findings")
    cases = MISTAKES | {f"binding_{name}": case for name, case in (RIGHT | WRONG).items()}
    panels = [only_panel(compile_example(folder, name, *case[:2])) for name, case in cases.items()]
    return {name: list(map(str, findings)) for name, findings in zip(cases, check(panels))}


def test_agrees_with_the_bindings(found):
    def has_error(name):
        return any(text.startswith("error") for text in found[f"binding_{name}"])

    tolerated = {f"{chip}_{name}" for chip, names in tables("TOLERATED").items() for name in names}
    assert {name for name in WRONG if not has_error(name)} == tolerated
    assert [name for name in tolerated if not found[f"binding_{name}"]] == []
    assert [name for name in RIGHT if has_error(name)] == [
        f"{chip}_{name}" for chip, names in tables("UNLIGHTABLE").items() for name in names
    ]


def test_examples_are_clean(found):
    for name, (_, change) in RIGHT.items():
        if not change:
            assert found[f"binding_{name}"] == []


@pytest.mark.parametrize("name", MISTAKES)
def test_finds(name, found):
    starts = list(MISTAKES[name][2:])
    assert len(found[name]) == len(starts), found[name]
    assert [text[:len(start)] for text, start in zip(found[name], starts)] == starts

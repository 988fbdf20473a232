# SPDX-License-Identifier: GPL-2.0-only
"""The files in dt-bindings/boards, booted under the real drivers of their SoCs."""

import pytest

import pi_trees
import real_socs
from real_socs import SERIES
from socs import BOARD_FILES, BROKEN
from tft_panels.check.controller import check_controller
from tft_panels.check.panels import find_panels
from tft_panels.devicetree import blob, overlay, source
from tft_panels.project import EXAMPLES

RELEASED_SABRE_LITE = "kunit/released/nodes/imx6q-sabrelite-b156xw02.dts"


def expect_it_works(series, output, name, tree):
    run = real_socs.boot(series, output, name, tree, doctor=True)
    run.expect_life_cycle()
    assert run.warnings() == []
    run.expect_pixel_clock()
    run.expect_healthy_to_doctor()
    return run


@pytest.mark.parametrize("series", SERIES)
@pytest.mark.parametrize("name", BOARD_FILES)
def test_board_file_lights(series, name):
    tree = real_socs.compile_board(series, BOARD_FILES[name], f"dt-bindings/boards/{name}")
    expect_it_works(series, BOARD_FILES[name], name, blob.parse(tree))


@pytest.mark.parametrize("series", SERIES)
@pytest.mark.parametrize("name, parameters, hz", [("tft-hyperpixel35", "touch=off", 32000000),
                                                  ("tft-a070vw04", "", 33000000)])
def test_pi_overlay_lights(series, name, parameters, hz):
    base = real_socs.compile_board(series, "rpi4-rgb", "kunit/system/machines/raspberrypi.dts")
    tree = overlay.apply(pi_trees.with_parameters(name, parameters), blob.parse(base))
    run = expect_it_works(series, "rpi4-rgb", name, tree)
    assert run.made_hz == pytest.approx(hz, rel=0.001)
    assert run.signal.format == 0x1015


def test_doctor_names_the_stray_pin_group():
    """Linux 6.1 probes all the same, and 7.3 has its own groups where that file puts them."""
    series = "6.12"
    tree = blob.parse(real_socs.compile_board(series, "imx6-lvds", RELEASED_SABRE_LITE))
    run = real_socs.boot(series, "imx6-lvds", "released", tree, doctor=True, patience=3)
    assert run.state("lit") == {}
    assert "unable to find group for node lcdvddgrp" in run.guest.log
    run.doctor.expect_fault("probe", "/backlight-lvds, which needs the pin group",
                            "move lcdledgrp directly under", "/imx6q-sabrelite")


@pytest.mark.slow
@pytest.mark.parametrize("series, output", BROKEN)
def test_check_knows_a_driver_that_never_calls_its_panel(series, output):
    (example,) = find_panels(source.load(EXAMPLES / "b156xw02.dtsi"))
    run = real_socs.boot(series, output, "broken", real_socs.with_panel(series, output, example))
    assert run.guest.reports["lit enabled"] == "enabled"
    assert (run.state("relit")["requested"], run.state("relit")["controller"]) == ("off", "none")
    assert any("never calls the panel" in found.text for found in check_controller(run.panel))

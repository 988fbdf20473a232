# SPDX-License-Identifier: GPL-2.0-only
"""The files in dt-bindings/boards, booted under the real drivers of their SoCs."""

import pytest

import pi_trees
import real_socs
from real_socs import SERIES
from socs import BOARD_FILES
from tft_panels.devicetree import blob, overlay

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


# The newest kernel's SABRE Lite has its pin groups where that file puts its own.
@pytest.mark.parametrize("series", SERIES[:2])
def test_doctor_names_the_stray_pin_group(series):
    tree = blob.parse(real_socs.compile_board(series, "imx6-lvds", RELEASED_SABRE_LITE))
    run = real_socs.boot(series, "imx6-lvds", "released", tree, doctor=True, patience=3)
    assert run.state("lit") == {}
    assert "unable to find group for node lcdvddgrp" in run.guest.log
    run.doctor.expect_fault("probe", "/regulator-lcd-vdd", "move lcdvddgrp directly under",
                            "/imx6q-sabrelite")

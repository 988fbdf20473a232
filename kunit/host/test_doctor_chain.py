# SPDX-License-Identifier: GPL-2.0-only
"""doctor follows the same chain as the check, on a made-up board where most devices are bound."""

from types import SimpleNamespace

import pytest

from test_check_chain import BOARD, made_of, off
from tft_panels.doctor import link_video, tree_check, unbound, video_path
from trees import panel_in

HDMI = """/ { hdmi: hdmi { port { g: endpoint { remote-endpoint = <&h>; }; }; }; };
    &crtc { port { h: endpoint@1 { remote-endpoint = <&g>; }; }; };"""


def board_without(*unbound_names):
    def device_of(node):
        driver = "" if node.name in unbound_names else "bound"
        return SimpleNamespace(name=node.name, driver=driver, read=lambda name: None)

    return SimpleNamespace(devices=SimpleNamespace(of=device_of), deferred={}, log_is_readable=True,
                           logged=lambda *_: [], said_by=lambda *_: [])


@pytest.mark.parametrize("change, unbound_names, end", [
    ('&pwm { clocks = <&ccu 1>, <&off>; };', [], "waits for its clocks, /off, which is disabled"),
    ("&pwm { pinctrl-0 = <&pins>; };", ["pinctrl"], "waits for its pinctrl-0, /soc/pinctrl, which"
     " has no driver bound, and the kernel's log gives no reason"),
    ("&pwm { clocks = <&ccu>; };", [], "has a clocks that has 0 cells after /soc/ccu, whose"
     " #clock-cells is 1"),
    ('&pinctrl { compatible = "rockchip,px30-pinctrl"; flat: flat { }; };'
     "&pwm { pinctrl-0 = <&flat>; };", [], "needs the pin group /soc/pinctrl/flat, which the pin"
     " controller's driver will not find, as it looks only two levels down"),
], ids=["second_entry", "pin_controller", "cells", "pin_group"])
def test_why_a_panel_waits(change, unbound_names, end):
    board = board_without("panel@0", "light", "pwm", *unbound_names)
    assert unbound.explain(board, panel_in(BOARD + change).node).text == (
        f"waits for its backlight, /light, which waits for its pwms, /soc/timer/pwm, which {end}")


@pytest.mark.parametrize("change, start", [
    ("/ { touchscreen { panel = <&panel>; }; };", "ok: /bridge has its driver"),
    (off("crtc"), "fault: /soc/crtc is disabled"),
    (made_of("rockchip,px30-vop-big", "rockchip,display-subsystem"), "fault: /master is disabled"),
    (HDMI, "fault: /hdmi has no driver bound"),
    (HDMI + off("hdmi"), "ok: "),
    ("&a { /delete-property/ remote-endpoint; };",
     "fault: /soc/crtc/port/endpoint has a remote-endpoint that does not refer back to /bridge"),
    ("&c { /delete-property/ remote-endpoint; }; / { touchscreen { panel = <&panel>; }; };",
     "fault: no display controller"),
], ids=["right", "crtc", "master", "other_output", "unused_output", "one_way", "only_touch"])
def test_why_there_is_no_connector(change, start):
    panel = panel_in(BOARD + change).node
    first = next(link_video.controller_link(board_without("hdmi"), panel,
                                            video_path.pipeline(panel), False))
    assert f"{first.severity}: {first.message}".startswith(start)


@pytest.mark.parametrize("is_bound, severity", [(False, "fault"), (True, "warning")])
def test_a_bound_device_has_won_its_pin(is_bound, severity):
    panel = panel_in(BOARD + '/ { fan { compatible = "pwm-fan"; pwms = <&pwm 0 1 0>; }; };')
    found = tree_check.findings(panel.node, lambda node: is_bound and node.name == "light")
    assert [each.severity for each in found if "claims" in each.message] == [severity]

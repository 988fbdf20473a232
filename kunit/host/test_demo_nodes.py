# SPDX-License-Identifier: GPL-2.0-only
"""The demo on users' nodes, in each form that the check takes."""

import pytest

from cases import timing
from tft_panels.bench import demo, node_board
from tft_panels.bench.folders import empty_folder
from tft_panels.drawing import trace as bench_trace
from tft_panels.project import BUILD

LVDS = 'compatible = "auo,b156xw02-v3"'
BASE = """/dts-v1/;
/ {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    rail: rail { compatible = "regulator-fixed"; gpio = <&gpio 1 1>; };
    lcd: panel { compatible = "other,panel"; power-supply = <&rail>; };
    rgb { nvidia,panel = <&lcd>; };
};
"""
OVERLAY = f"/dts-v1/; /plugin/; &lcd {{ {LVDS}; }};"
MODES = "display-timings { native-mode = <&second>; %s %s };" % (
    timing().replace("panel-timing", "first"),
    timing().replace("panel-timing", "second: second").replace("32000000", "26000000"),
)


def run(tmp_path, text, base=None, soc=None):
    """Returns the report, and the nets that were switched on after the start."""
    (tmp_path / "node.dts").write_text(text)
    (tmp_path / "base.dts").write_text(base or "")
    folder = empty_folder(BUILD / "demo-test" / tmp_path.name)
    panel = node_board.choose_panel(tmp_path / "node.dts", [], base and tmp_path / "base.dts")
    board, profile = demo.make_panel_board(panel, folder, soc)
    demo.boot(board, folder)
    report, sound = demo.report("node", folder, profile)
    assert sound, report

    nets = bench_trace.parse((folder / "trace.tsv").read_text()).nets
    return report, {name for name, net in nets.items()
                    if any(time > 10**9 and value for time, value in net.changes)}


def test_overlay_gets_the_supply_of_its_base(tmp_path):
    assert "vdd" in run(tmp_path, OVERLAY, BASE)[1]


def test_decompiled_node_with_an_enable_line(tmp_path):
    report, switched = run(tmp_path, f"""panel {{
        {LVDS}, "simple-panel"; enable-gpio = <0x21 0x04 0x01>; backlight = <0x22>;
        ports {{ port@0 {{ endpoint {{ remote-endpoint = <0x23>; }}; }}; }};
    }};""")
    assert {"enable", "vdd"} <= switched
    assert "Driver:         panel-auo-b156xw02" in report


def test_generic_node_on_spi(tmp_path):
    report, switched = run(tmp_path, f"""panel@1 {{
        compatible = "auo,a035vl01", "panel-dpi"; reg = <1>; bus-format = <0x1022>;
        power-supply = <&rail>; enable-gpios = <&gpio 3 0>; reset-gpio = <&gpio 4 1>;
        vbat-supply = <&battery>; {MODES}
    }};""", soc="rpi4")
    assert {"power", "enable", "reset"} <= switched
    assert "26 MHz" in report
    assert [line for line in report.splitlines() if "It said" in line and "vbat-supply" in line]


def test_node_behind_a_transmitter(tmp_path):
    report, _ = run(tmp_path, f"panel {{ {LVDS}; bus-format = <0x1009>; }};")
    assert "no rule broken" in report and "is not used" not in report


def test_leftover_bus_format_in_a_tree(tmp_path):
    report, _ = run(tmp_path, OVERLAY + "&lcd { bus-format = <0x1009>; };", BASE)
    assert "no rule broken" in report and "bus-format is not used" in report


@pytest.mark.parametrize("soc", ["rpi4", "imx8"])
def test_only_the_pis_profile_takes_a_bus_format(soc, tmp_path):
    report, _ = run(tmp_path, f"panel {{ {LVDS}; bus-format = <0x1009>; }};", soc=soc)
    assert ("bus-format is not used" in report) == (soc != "rpi4")


def test_padded_width_is_reported_but_passes(tmp_path):
    mode = timing(1368, 768).replace("32000000", "70000000")
    assert "panel tolerates this" in run(tmp_path, f"panel {{ {LVDS}; {mode} }};")[0]


def test_profile_excuses_its_rule_for_a_node(tmp_path):
    report, _ = run(tmp_path, f"panel {{ {LVDS}; }};", soc="imx6")
    assert "h-active: measured 1368" in report


def test_profile_does_not_mend_a_node(tmp_path):
    with pytest.raises(ValueError, match="no mode that the display controller takes"):
        run(tmp_path, f"panel {{ {LVDS}; }};", soc="am335x")


def test_profile_that_cannot_carry_a_node(tmp_path):
    with pytest.raises(ValueError, match="rpi4 cannot carry"):
        run(tmp_path, 'panel@0 { compatible = "ilitek,ili9322"; ilitek,input = "bt656-640"; };',
            soc="rpi4")


def test_exynos_takes_the_clock_edge_from_its_own_node(tmp_path):
    tree = """/dts-v1/; / {
        fimd { %s port { out: endpoint { remote-endpoint = <&in>; }; }; };
        panel@0 { compatible = "ilitek,ili9322"; ilitek,input = "parallel-rgb-aligned";
            port { in: endpoint { remote-endpoint = <&out>; }; }; }; };"""
    assert "no rule broken" in run(tmp_path, tree % "samsung,invert-vclk;", soc="exynos")[0]
    with pytest.raises(AssertionError, match="clock-edge"):
        run(tmp_path, tree % "", soc="exynos")

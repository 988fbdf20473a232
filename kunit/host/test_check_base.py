# SPDX-License-Identifier: GPL-2.0-only
"""An overlay or an excerpt is merged onto the base tree that --base names."""

import subprocess

import pytest

from tft_panels.check.command import check
from tft_panels.check.panels import load_panels
from tft_panels.devicetree import source

BASE = """/dts-v1/;
/ {
    aliases { spi0 = &spi0; };
    rail: rail {
        regulator-min-microvolt = <5000000>;
        regulator-max-microvolt = <5000000>;
    };
    spi0: spi@100 { spidev0: spidev@0 { reg = <0>; }; };
    dpi: dpi { port { out: endpoint { remote-endpoint = <&in>; }; }; };
    lcd: panel {
        compatible = "other,panel";
        power-supply = <&rail>;
        flip-vertical;
        port { in: endpoint { remote-endpoint = <&out>; }; };
    };
};
"""
HEADER = "/dts-v1/; /plugin/;\n"
CHANGE = """&{/} { light: light { }; };
&lcd { compatible = "auo,b156xw02-v3"; backlight = <&light>; };
"""
PI_STYLE = HEADER + """/ {
    compatible = "brcm,bcm2835";
    fragment@0 { target = <&spidev0>; __dormant__ { status = "disabled"; }; };
    fragment@1 {
        target-path = "spi0";
        __dormant__ { tft: panel@0 { compatible = "auo,a035vl01"; reg = <0>; }; };
    };
    fragment@2 { target = <&tft>; __overlay__ { rotation = <90>; }; };
    fragment@3 { target = <&dpi>; __dormant__ { status = "disabled"; }; };
    __overrides__ {
        off = <0>, "+3";
        tft = <0>, "+0+1";
        rotate = <&tft>, "rotation:0";
    };
};
"""


def compiled(path, *options):
    subprocess.run(["dtc", "-q", *options, "-o", path.with_suffix(".dtb"), path], check=True)
    return path.with_suffix(".dtb")


@pytest.mark.parametrize("base_form", ["source", "blob"])
@pytest.mark.parametrize("form", ["source", "blob", "excerpt"])
def test_merges(form, base_form, save):
    base = save("base.dts", BASE)
    change = save("change.dts", CHANGE if form == "excerpt" else HEADER + CHANGE)
    (panel,) = load_panels(compiled(change) if form == "blob" else change, [],
                           compiled(base, "-@") if base_form == "blob" else base)
    node = panel.node
    assert (node.path, node.root.partial) == ("/panel", False)
    assert [node.follow(name).path for name in ("backlight", "power-supply")] == ["/light", "/rail"]
    assert node.place("power-supply") == (f"{base}:12" if base_form == "source" else node.place())
    if form != "blob":
        assert node.place("backlight") == f"{change}:{2 if form == 'excerpt' else 3}"


def test_the_merged_tree_is_checked(save):
    change, base = save("change.dtso", HEADER + CHANGE), save("base.dts", BASE)
    alone, merged = check(load_panels(change, [], None) + load_panels(change, [], base))
    assert alone == []
    assert {(finding.level, finding.name) for finding in merged} == {
        ("error", "power-supply"), ("warning", "flip-vertical")
    }


@pytest.mark.parametrize("base", [BASE, None], ids=["with_base", "alone"])
def test_an_excerpt_deletes_and_relabels(base, save):
    text = """/delete-node/ &spidev0;
        mine: &lcd { compatible = "auo,b156xw02-v3"; /delete-property/ flip-vertical; };
        / { aliases { display0 = &mine; }; };"""
    (panel,) = load_panels(save("board.dtsi", text), [], base and save("base.dts", base))
    assert "flip-vertical" not in panel.node.props
    assert [node for node in panel.node.root.walk() if "spidev" in node.name] == []


@pytest.mark.parametrize("header", [HEADER, ""], ids=["overlay", "excerpt"])
def test_names_a_missing_label(header, save):
    change = save("change.dts", header + CHANGE.replace("&lcd", "&lcd0"))
    with pytest.raises(ValueError, match="&lcd0, but .* no such label; the nearest there is &lcd$"):
        source.load(change, base=save("base.dts", BASE))


def test_a_base_without_symbols_takes_only_paths(save):
    base = compiled(save("base.dts", BASE))
    with pytest.raises(ValueError, match="&lcd, but the base tree has no labels.*dtc -@"):
        source.load(save("label.dtso", HEADER + CHANGE), base=base)
    tree = source.load(save("path.dtso", HEADER + CHANGE.replace("&lcd", "&{/panel}")), base=base)
    assert tree.find("panel").follow("backlight").path == "/light"


@pytest.mark.parametrize("change, base, cause", [
    (HEADER + "&{/absent} { a; };", BASE, "change.dts: the base tree has no node /absent"),
    (BASE, BASE, "change.dts: it is a whole tree"),
    (HEADER + CHANGE, HEADER + CHANGE, "base.dts: it is an overlay"),
    (HEADER + CHANGE, BASE.replace("flip-vertical;", "?=;;"), "base.dts:13: syntax error"),
], ids=["path", "whole_tree", "overlay_as_base", "broken_base"])
def test_refuses(change, base, cause, save):
    with pytest.raises(ValueError, match=cause):
        source.load(save("change.dts", change), base=save("base.dts", base))


def test_a_dormant_panel_is_switched_on_by_its_parameter(save, capsys):
    (panel,) = load_panels(save("pi.dtso", PI_STYLE), [], save("base.dts", BASE))
    tree = panel.node.root
    assert (panel.node.path, panel.node.cell("rotation")) == ("/spi@100/panel@0", 90)
    assert (tree.find("spi/spidev").enabled, tree.find("dpi").enabled) == (False, True)
    assert "by the parameter tft" in capsys.readouterr().err


def test_other_dormant_fragments_stay_off(save):
    text = PI_STYLE.replace("__dormant__ { tft", "__overlay__ { tft")
    (panel,) = load_panels(save("pi.dtso", text), [], None)
    assert (panel.node.path, panel.node.cell("rotation")) == ("&spi0/panel@0", 90)
    assert all(node.enabled for node in panel.node.root.walk())

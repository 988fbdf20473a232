# SPDX-License-Identifier: GPL-2.0-only
"""An overlay or an excerpt is merged onto the base tree that --base names."""

import subprocess

import pytest

from tft_panels.check.command import check, run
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


METADATA = '/ { metadata { compatible = "acme,board"; }; };\n'
FIRST = HEADER + """&{/} { light: light { pwms = <&rail 0 1>; }; };
&spi0 { extra: extra { }; };
"""
SECOND = HEADER + """&{/} { own: own { }; };
&lcd { compatible = "auo,b156xw02-v3"; backlight = <&light>; vedid-supply = <&own>; };
&extra { peer = <&rail>; };
"""


@pytest.mark.parametrize("options", [None, (), ("-@",)], ids=["source", "blob", "with_labels"])
def test_metadata_beside_the_fragments_is_skipped(options, save):
    path = save("change.dtso", HEADER + METADATA.replace("metadata", "about: metadata") + CHANGE)
    (panel,) = load_panels(path if options is None else compiled(path, *options), [], None)
    assert check([panel]) == [[]] and not panel.node.root.find("metadata")


@pytest.mark.parametrize("text, name", [
    (CHANGE.replace("&{/}", "/"), "light"),
    ('/ { lcd { compatible = "auo,b156xw02-v3"; }; }; &dpi { status = "okay"; };', "lcd"),
], ids=["provider", "panel"])
def test_a_needed_node_beside_the_fragments_is_named(text, name, save):
    with pytest.raises(ValueError, match=f"/{name} is outside any fragment"):
        load_panels(save("change.dtso", HEADER + METADATA + text), [], None)


@pytest.mark.parametrize("base", ["none", "option", "first"])
@pytest.mark.parametrize("form", ["source", "blob", "excerpt"])
def test_an_overlay_sees_the_labels_of_the_one_before(form, base, save):
    paths = [save(f"{name}.dts", text.removeprefix(HEADER * (form == "excerpt")))
             for name, text in (("first", FIRST), ("second", SECOND))]
    paths = [compiled(path, "-@") if form == "blob" else path for path in paths]
    paths = [save("base.dts", BASE)] * (base == "first") + paths
    if (form, base) == ("excerpt", "first"):
        with pytest.raises(ValueError, match="name a whole tree with --base"):
            source.load(paths[0], later=paths[1:])
        return

    tree = source.load(paths[0], base=save("base.dts", BASE) if base == "option" else None,
                       later=paths[1:])
    panel, spi = (tree.find(name) for name in (("&lcd", "&spi0") if base == "none"
                                               else ("panel", "spi@100")))
    assert [panel.follow(name).path for name in ("backlight", "vedid-supply")] == ["/light", "/own"]
    assert spi.find("extra").follow("peer") is tree.find("light").follow("pwms") is not None


def test_the_command_takes_several_files(save, capsys):
    off = save("off.dtso", HEADER + '&light { status = "disabled"; };')
    files = [save("change.dtso", HEADER + CHANGE), off]
    assert [run(files[:1], [], None), run(files, [], None)] == [0, 1]
    assert "backlight: /light is disabled" in capsys.readouterr().out


def test_the_overlay_at_fault_is_named(save):
    first, second = save("first.dts", FIRST), save("second.dts", SECOND)
    with pytest.raises(ValueError, match=r"^\S*second.dts: it refers to &\w+, but the base"):
        source.load(second, base=save("base.dts", BASE), later=[first])

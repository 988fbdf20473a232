# SPDX-License-Identifier: GPL-2.0-only
"""What tft-panels check says of a touchscreen's node, in each kind of file."""

import pytest

from pi_trees import booted, installed_blob
from tft_panels.bench import node_board
from tft_panels.check import command
from tft_panels.check.checks import check_part
from tft_panels.check.panels import find_parts, load_parts
from tft_panels.devicetree import blob, graph, in_report
from tft_panels.doctor.redact import Redactor
from tft_panels.doctor.redact_tree import redacted_source
from trees import compile_source

OURS = 'compatible = "pimoroni,hyperpixel35-touch";'
NODE = f"touchscreen@5c {{ {OURS} reg = <0x5c>; }};"
CELLS = "#address-cells = <1>; #size-cells = <0>;"
BOARD = f"""/dts-v1/;
/ {{
    compatible = "foo";
    spi: spi {{ {CELLS}
        lcd: panel@0 {{
            compatible = "pimoroni,hyperpixel35", "auo,a035vl01";
            reg = <0>;
            port {{ in: endpoint {{ remote-endpoint = <&out>; }}; }};
        }};
    }};
    i2c: i2c {{ {CELLS} touch: ts@5c {{ {OURS} reg = <0x5c>; panel = <&lcd>; }}; }};
    foreign: foreign {{ compatible = "other,panel"; }};
    display {{ port {{ out: endpoint {{ remote-endpoint = <&in>; }}; }}; }};
}};
"""
OVERLAY = "/dts-v1/; /plugin/;"
NO_LINK = "&touch { /delete-property/ panel; };"
PLAIN_PANEL = '&lcd { compatible = "auo,a035vl01"; };'
MOVED = "/delete-node/ &touch;" + PLAIN_PANEL
MUX = f"{MOVED} &i2c {{ mux@70 {{ reg = <0x70>; {CELLS} i2c@1 {{ reg = <1>; {CELLS} {NODE} }}; }};"
RIVAL = 'rival@5c { compatible = "other,chip"; reg = <0x5c>; %s };'
SPOILS = "so a finger spoils the SPI words of /spi/panel@0"
UNUSED = "is not used by the driver;"


def touch(properties):
    return f"&touch {{ {properties} }};"


def sized(x, y):
    return touch(f"touchscreen-size-x = <{x}>; touchscreen-size-y = <{y}>;")


def misspelt(name):
    return (touch(f'compatible = "{name}";'),
            f'error: compatible: is "{name}"; the nearest right one is {OURS[13:-1]}')


def unused(name, advice, value=""):
    return touch(f"{name}{value};"), f"warning: {name}: {UNUSED} {advice}"


# A change to BOARD, and the start of each finding
CASES = {
    "right": ("",),
    "everything": (sized(790, 470) + touch(
        "touchscreen-min-x = <8>; touchscreen-min-y = <(-4)>; touchscreen-fuzz-x = <4>;"
        "touchscreen-fuzz-y = <4>; touchscreen-inverted-x; touchscreen-inverted-y;"
        'touchscreen-swapped-x-y; status = "okay";'
    ),),
    "typo": misspelt("pimoroni,hyperpixel-touch"),
    "no_vendor": misspelt("hyperpixel35-touch"),
    "nearer_to_the_panel": misspelt("pimoroni,hyperpixel35-ts"),
    "longer": misspelt("pimoroni,hyperpixel35-touchscreen"),
    "as_fallback": (touch(f'compatible = "other,touch", {OURS[13:]}'), "warning: compatible: is"),

    "on_spi": (f"{MOVED} &spi {{ {NODE} }};", "error: compatible: is an I2C touchscreen's, but"),
    "at_the_root": (f"{MOVED} / {{ {NODE} }};", "error: compatible: is an I2C touchscreen's, but"),
    "behind_a_mux": (MUX + "};",),
    "bus_disabled": (NO_LINK + '&i2c { status = "disabled"; };',
                     "error: status: is not okay, so the touchscreen gets no driver"),
    "no_reg": (touch("/delete-property/ reg;"), "error: reg: is missing; write reg = <0x5c>"),
    "eight_bits": (touch("reg = <0xb8>;"), "error: reg: is 0xb8, which is the address with its"),
    "high_address": (touch("reg = <0x80>;"), "error: reg: is 0x80, which is no 7-bit address"),
    "address_0": (touch("reg = <0>;"), "error: reg: is 0x0, which is no 7-bit address"),
    "other_address": (touch("reg = <0x7f>;"), "warning: reg: is 0x7f, but the chip is only known"),
    "reg_with_size": (touch("reg = <0x5c 1>;"), "warning: reg: has cells that the kernel ignores"),
    "reg_as_string": (touch('reg = "0x5c";'), "error: reg: is a string"),
    "rival": (f"&i2c {{ {RIVAL % ''} }};", "error: reg: address 0x5c is also that of /i2c/rival"),
    "rival_above_a_mux": (MUX + RIVAL % "" + "};", "error: reg: address 0x5c is also that of"),
    "disabled_rival": ("&i2c { %s };" % (RIVAL % 'status = "disabled";'),),

    "no_link": (NO_LINK, f"warning: panel: is missing, {SPOILS}"),
    "wrong_link": (touch("panel = <&foreign>;"), f"warning: panel: is /foreign, {SPOILS}"),
    "link_as_path": (touch("panel = &lcd;"), "error: panel: refers to no node;"),
    "plain_panel": (PLAIN_PANEL,),
    "plain_panel_no_link": (PLAIN_PANEL + NO_LINK,),
    "disabled_hyperpixel_no_link": (NO_LINK + '&lcd { status = "disabled"; };',),
    "second_touchscreen": (f"/ {{ i2c-2 {{ {CELLS} {NODE} }}; }};",),
    "foreign_panel": (PLAIN_PANEL + touch("panel = <&foreign>;"),
                      "warning: panel: is /foreign, which is not a panel of these drivers"),
    "disabled_panel": ('&lcd { status = "disabled"; };',
                       "warning: panel: is /spi/panel@0, which is disabled"),
    "dangling_link": (PLAIN_PANEL + touch("panel = <0x99>;"), "error: panel: refers to no node;"),

    "size_0": (sized(0, 480), "error: touchscreen-size-x: is 0, must be 2 to 65536"),
    "huge_size": (sized(800, 65537), "error: touchscreen-size-y: is 65537, must be 2 to 65536"),
    "swapped_sizes": (sized(480, 800), "warning: touchscreen-size-x: is 480, but the chip on",
                      "warning: touchscreen-size-y: is 800, but the chip on"),
    "larger_panel": (PLAIN_PANEL + sized(1280, 800),),
    "empty_axis": (touch("touchscreen-min-y = <479>;"), "error: touchscreen-min-y: is 479, must"),
    "huge_fuzz": (touch("touchscreen-fuzz-y = <240>;"), "warning: touchscreen-fuzz-y: is 240"),
    "short_value": (touch("touchscreen-min-x = /bits/ 16 <8>;"),
                    "warning: touchscreen-min-x: has 2 bytes, must be one cell"),
    "flag_of_0": (touch("touchscreen-inverted-x = <0>;"),
                  "warning: touchscreen-inverted-x: is a flag"),
    "one_size": (touch("touchscreen-size-x = <800>;"),
                 "warning: touchscreen-size-y: is missing, and touchscreen-size-x needs it"),

    "interrupts": unused("interrupts", "it polls the chip", " = <27 1>"),
    "reset": unused("reset-gpios", "it switches no line", " = <0>"),
    "wakeup": unused("wakeup-source", "a touch cannot end a system suspend"),
    "pressure": unused("touchscreen-max-pressure", "remove it", " = <255>"),
    "bus_property": unused("clock-frequency", "move it into the I2C controller's", " = <100000>"),
    "misspelt_flag": unused("touchscreen-invert-y", "did you mean touchscreen-inverted-y?"),
    "maximum": unused("touchscreen-max-x", "did you mean touchscreen-size-x?", " = <800>"),
    "parameter": unused("swapxy", "did you mean touchscreen-swapped-x-y?"),
    "panels_property": unused("hactive", "remove it", " = <800>"),
}
ONLY_IN_THE_SCHEMA = ["one_size"]


def texts(findings):
    return [f"{finding.level}: {finding.name}: {finding.text}" for finding in findings]


def expect(found, starts):
    assert len(found) == len(starts), found
    assert [text[:len(start)] for text, start in zip(found, starts)] == list(starts)


@pytest.fixture(scope="module")
def touchscreens(tmp_path_factory):
    folder = tmp_path_factory.mktemp("touch")
    return {name: load_parts(compile_source(BOARD + case[0], folder / name), [], None)[-1]
            for name, case in CASES.items()}


@pytest.fixture(scope="module")
def found(touchscreens):
    return dict(zip(CASES, map(texts, command.check(list(touchscreens.values())))))


@pytest.mark.parametrize("name", CASES)
def test_finds(name, found):
    expect(found[name], CASES[name][1:])


def test_doctor_finds_the_same_without_dt_schema(touchscreens, found):
    assert [name for name, part in touchscreens.items()
            if texts(check_part(part)) != found[name]] == ONLY_IN_THE_SCHEMA


def test_each_mistake_survives_in_a_report(touchscreens, save):
    for name, part in touchscreens.items():
        tree = part.node.root
        report = "\n".join([in_report.heading(in_report.TREE),
                            redacted_source(tree, Redactor([], tree, "")),
                            in_report.heading(in_report.END)])
        copy = load_parts(save("report.txt", report), [], None)[-1]
        assert texts(check_part(copy)) == texts(check_part(part)), name


# A file, whether BOARD is its base, and the start of each finding
PARTS_OF_TREES = {
    "lone_node": (NODE, False),
    "lone_without_reg": (f"ts {{ {OURS} }};", False, "error: reg: is missing"),
    "unknown_label": (f"&i2c1 {{ ts {{ {OURS} reg = <0x5c>; panel = <&lcd>; }}; }};", False),
    "decompiled": (f"ts {{ {OURS} reg = <0x5c>; panel = <0x21>; }};", False),
    "cut_out": (f"/dts-v1/; / {{ i2c {{ ts {{ {OURS} reg = <0x5c>; panel = <9>; }}; }}; }};",
                False),
    "unknown_macro": (f"ts {{ {OURS} reg = <TOUCH_ADDRESS>; }};", False,
                      "warning: reg: is not checked"),
    "overlay_on_spi": (f"{OVERLAY} &spi0 {{ {NODE} }};", False, "error: compatible: is an I2C"),
    "overlay_without_reg": (f"{OVERLAY} &i2c1 {{ ts {{ {OURS} }}; }};", False,
                            "warning: reg: is missing; write reg = <0x5c>, unless the base"),
    "node_of_the_base": (OVERLAY + touch(OURS + "touchscreen-min-x = <900>;"), False),
    "with_its_base": (OVERLAY + touch("touchscreen-min-x = <900>;"), True,
                      "error: touchscreen-min-x: is 900"),
}


def test_parts_of_trees(save):
    parts = [load_parts(save(name, text), [], save("base.dts", BOARD) if has_base else None)[-1]
             for name, (text, has_base, *_) in PARTS_OF_TREES.items()]
    for case, findings in zip(PARTS_OF_TREES.values(), command.check(parts)):
        expect(texts(findings), case[2:])


@pytest.mark.parametrize("panel, touchscreen", [
    ("__overlay__", "__dormant__"), ("__dormant__", "__overlay__"), ("__dormant__", "__dormant__"),
])
def test_dormant_fragments_of_both_are_switched_on(panel, touchscreen, save):
    path = save("pi.dtso", f"""{OVERLAY} / {{
        fragment@0 {{ target = <&spi0>; {panel} {{ lcd {{ compatible = "auo,a035vl01"; }}; }}; }};
        fragment@1 {{ target = <&i2c1>; {touchscreen} {{ {NODE} }}; }};
        __overrides__ {{ touch-only = <0>, "-0+1"; }};
    }};""")
    assert [part.noun for part in load_parts(path, [], None)] == ["panel", "touchscreen"]


def test_the_touchscreen_is_not_taken_for_the_source_of_video(save):
    text = BOARD + "/delete-node/ &in; /delete-node/ &out;"
    panel, _ = load_parts(save("board.dts", text), [], None)
    assert graph.source_of(panel.node) is None


@pytest.mark.parametrize("text, status, first, last", [
    (BOARD, 0, "Panel /spi/panel@0, pimoroni,hyperpixel35",
     "1 touchscreen, 1 panel, 0 errors, 0 warnings"),
    (f"&i2c1 {{ {NODE.replace('0x5c', '0xb8')} }};", 1,
     "Touchscreen &i2c1/touchscreen@5c, pimoroni,hyperpixel35-touch",
     "1 touchscreen, 1 error, 0 warnings"),
], ids=["with_a_panel", "alone"])
def test_command(text, status, first, last, save, capsys):
    assert command.run([save("board.dts", text)], [], None) == status
    lines = capsys.readouterr().out.splitlines()
    assert (lines[0], lines[-1]) == (first, last)


def test_the_demo_takes_only_the_panel(save):
    assert node_board.choose_panel(save("board.dts", BOARD), [], None).node.name == "panel@0"
    with pytest.raises(ValueError, match="found no panel with"):
        node_board.choose_panel(save("touch.dts", NODE), [], None)


def test_our_overlay_has_no_finding_with_any_parameter(save):
    overlay = installed_blob("tft-hyperpixel35")
    values = {"rotate": "=90", "clock-frequency": "=29000000"}
    lines = ["", *(name + values.get(name, "")
                   for name in blob.parse(overlay).children["__overrides__"].props)]
    parts = [find_parts(booted("pi4", "tft-hyperpixel35", line))[-1] for line in lines]
    parts += load_parts(save("ours.dtbo", overlay), [], None)[-1:]
    assert {part.noun for part in parts} == {"touchscreen"}
    assert [texts(findings) for findings in command.check(parts) if findings] == []

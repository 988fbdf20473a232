# SPDX-License-Identifier: GPL-2.0-only
"""Nodes as people write them: what works gets at most a warning, which says what to change."""

import re

import pytest

from cases import timing
from tft_panels.check.command import check
from tft_panels.check.panels import load_panels
from tft_panels.devicetree import macros, source
from tft_panels.project import KERNEL_SOURCE

PORT = "port { endpoint { remote-endpoint = <&out>; }; };"
MODE = timing().replace("32000000", "27000000")
LVDS_MODE = """panel-timing {
    clock-frequency = <69300000>; hactive = <1366>; hfront-porch = <32>; hsync-len = <24>;
    hback-porch = <10>; vactive = <768>; vfront-porch = <3>; vsync-len = <4>; vback-porch = <31>;
};"""
SIZE = "width-mm = <344>; height-mm = <194>;"
UNUSED = "is not used by the driver;"


def spi(body="", compatible='"auo,a035vl01"'):
    return f"panel@0 {{ compatible = {compatible}; reg = <0>; {body} {PORT} }};"


def lvds(body="", fallback=""):
    fallback = fallback and f', "{fallback}"'
    return f'panel {{ compatible = "auo,b156xw02-v3"{fallback}; {body} {PORT} }};'


def modes(native, *contents):
    children = (mode.replace("panel-timing", f"mode{i}: timing{i}")
                for i, mode in enumerate(contents))
    return f"display-timings {{ {native} {' '.join(children)} }};"


NARROW = MODE.replace("<800>", "<640>")

# A file, and then the level, name and start of the text of each finding
CASES = {
    "cores": (spi("""pinctrl-names = "default"; pinctrl-0 = <&pins>; power-domains = <&pd 1>;
        bootph-all; assigned-clocks = <&clk 1>; assigned-clock-rates = <1>; status = "okay";
        interrupt-parent = <&gpio>; interrupts = <1 IRQ_TYPE_EDGE_FALLING>; linux,phandle = <9>;
        #address-cells = <1>; #size-cells = <0>;"""),),
    "controllers": (spi("pl022,com-mode = <1>; ti,spi-wdelay = <1>; controller-data { };"),),
    "old_gpios": (spi("reset-gpio = <&gpio 1 GPIO_ACTIVE_LOW>; enable-gpio = <&gpio 2 0>;"),),
    "pin_macros": (spi("""reset-gpios = <&gpio TEGRA_GPIO(B, 2) GPIO_ACTIVE_LOW>;
        enable-gpios = <&gpio RK_PA5 (GPIO_ACTIVE_HIGH | GPIO_PULL_UP)>;
        bus-format = <MEDIA_BUS_FMT_BGR666_1X18>;"""),),
    "unknown_flag": (spi("reset-gpios = <&gpio 1 LOW>;"),
                     "warning reset-gpios is not checked, as LOW is not defined"),
    "unknown_width": (spi(MODE.replace("<800>", "<WIDTH>")), "warning hactive is not checked"),
    "among_others": (f"""light: backlight {{ }};\n...\n{lvds("backlight = <&light>;")}
        &iomuxc {{ lcd {{ fsl,pins = <MX6QDL_PAD_A__B 0x10>; }}; }};""",),
    "other_gpios": (lvds("gpios = <1>; dc-gpio = <&gpio>; x { a-gpios = [01]; };"),
                    *(f"warning {name} {UNUSED}" for name in ("gpios", "dc-gpio", "x"))),
    "both_spellings": (lvds("enable-gpios = <&gpio 1 0>; enable-gpio = <&gpio 2 0>;"),
                       f"warning enable-gpio {UNUSED} enable-gpios comes first"),
    "no_vendor": (spi("hv-mode;"), f"warning hv-mode {UNUSED} did you mean auo,hv-mode?"),
    "other_vendor": (spi("ili,hv-mode;"), f"warning ili,hv-mode {UNUSED} did you mean auo,hv-mode"),
    "underscore": (lvds("enable_gpios = <&gpio 1 0>;"),
                   f"warning enable_gpios {UNUSED} did you mean enable-gpios?"),
    "other_name": (spi("rotate = <90>;"), f"warning rotate {UNUSED} did you mean rotation?"),
    "other_names": (
        spi("power-gpios = <&gpio 1 0>; data-mapping; entry-mode; ili,gamma-correction-neg;"
            + SIZE, '"ilitek,ili9322"'),
        f"warning power-gpios {UNUSED} did you mean enable-gpios?",
        f"warning data-mapping {UNUSED} did you mean bus-format?",
        f"warning entry-mode {UNUSED} did you mean ilitek,input?",
        f"warning ili,gamma-correction-neg {UNUSED} did you mean ilitek,gamma-negative?",
    ),
    "slips": (
        spi("Enable_GPIOs; heigth-mm; bacxxight; acme,rotation; lever; rotatxxn; pert { };"),
        f"warning Enable_GPIOs {UNUSED} did you mean enable-gpios?",
        f"warning heigth-mm {UNUSED} did you mean height-mm?",
        f"warning bacxxight {UNUSED} did you mean backlight?",
        f"warning pert {UNUSED} did you mean port?",
        f"warning acme,rotation {UNUSED} did you mean rotation?",
        f"warning lever {UNUSED} remove it", f"warning rotatxxn {UNUSED} remove it",
    ),
    "no_reset_pin": (lvds("reset-gpio = <&gpio 1 1>;"),
                     f"warning reset-gpio {UNUSED} this panel has no reset pin"),
    "supply": (lvds("vcc-supply = <&vcc>;"),
               f"warning vcc-supply {UNUSED} the supplies are power-supply, vedid-supply"),
    "outside_timing": (spi("pixelclk-active = <1>;" + MODE),
                       f"warning pixelclk-active {UNUSED} move it into panel-timing"),
    "old_polarity": (spi("auo,de-active-high;"),
                     f"warning auo,de-active-high {UNUSED} write de-active = <1> in a panel-"),
    "inside_timing": (spi(MODE.replace("{", "{ rotation = <90>; hsync-activ = <1>;")),
                      f"warning rotation {UNUSED} move it into the panel's",
                      f"warning hsync-activ {UNUSED} did you mean hsync-active?"),
    "misspelt_child": (spi(MODE.replace("panel-timing", "panel-timings")),
                       f"warning panel-timings {UNUSED} did you mean panel-timing?"),
    "flag_with_value": (spi("flip-vertical = <0>;"), "warning flip-vertical is a flag"),
    "text_for_number": (spi('rotation = "90";'), "error rotation is a string, must be one cell"),
    "number_for_text": (lvds("data-mapping = <1>;"), "error data-mapping has 4 bytes, must be a"),
    "short_table": (spi("auo,gamma-positive = <1 2>;"),
                    "error auo,gamma-positive is too short; give 16 values"),
    "format": (spi("bus-format = <0x2006>;"), "error bus-format 0x2006 is not one of [0x1009"),
    "triplets": (spi(re.sub(r"<(\d+)>", r"<0 \1 99999999>", MODE)),),
    "first_mode": (spi(modes("", MODE, NARROW)),),
    "native_mode": (spi(modes("native-mode = <&mode1>;", NARROW, MODE)),),
    "unworkable_mode": (spi(modes("native-mode = <&mode1>;", MODE, NARROW)),
                        "warning hactive is 640, must be 800; until then, the driver uses its"),
    "broken_spare_mode": (spi(modes("", MODE, MODE.replace("hactive = <800>;", ""))),
                          "warning hactive must be given"),
    "lost_native_mode": (spi(modes("native-mode = <&out>;", MODE)),
                         "warning native-mode refers to none of the modes"),
    "no_modes": (spi(modes("")), "warning display-timings is empty"),
    "both_timings": (spi(MODE + modes("", NARROW)),
                     f"warning display-timings {UNUSED} panel-timing comes first"),
    "lvds_fallback": (lvds(SIZE + LVDS_MODE, "panel-lvds"),),
    "lvds_driver": (lvds(SIZE + 'data-mapping = "jeida-18";' + LVDS_MODE, "panel-lvds"),
                    'warning compatible has "panel-lvds"'),
    "dpi_driver": (lvds(LVDS_MODE, "panel-dpi"), 'warning compatible has "panel-dpi"'),
    "dpi_on_spi": (spi(MODE, '"auo,a035vl01", "panel-dpi"'),),
    "product_first": (spi("", '"acme,lcd", "auo,a035vl01"'),
                      'warning compatible is "acme,lcd", "auo,a035vl01"; the driver is not loaded'),
    "no_size": (spi("", '"ilitek,ili9322"'),
                "warning width-mm is missing", "warning height-mm is missing"),
    "wrong_size": (lvds('width-mm = <70000>; height-mm = "194 mm";'),
                   f"warning width-mm {UNUSED} give one", f"warning height-mm {UNUSED} give one"),
    "no_reg": (spi().replace("reg = <0>;", ""), "error reg is missing"),
    "idle_setting": (spi("auo,v1-microvolt = <9000000>;", '"auo,a070vw04-v3"'),
                     f"warning auo,v1-microvolt {UNUSED} it applies only to an internal VCOM"),
    "size_may_be_in_base": ("&spi0 { %s };" % spi("width-mm = <70>;", '"ilitek,ili9322"')
                            .replace(PORT, ""),
                            "warning height-mm is missing"),
    "node_is_in_base": ('&lcd { compatible = "ilitek,ili9322"; %s };' % PORT,),
}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder, panels = tmp_path_factory.mktemp("nodes"), []
    for name, (text, *_) in CASES.items():
        (folder / name).write_text(text)
        (panel,) = load_panels(folder / name, [], None)
        panels.append(panel)
    return dict(zip(CASES, check(panels)))


@pytest.mark.parametrize("name", CASES)
def test_finds(name, found):
    texts = sorted(f"{finding.level} {finding.name} {finding.text}" for finding in found[name])
    starts = sorted(CASES[name][1:])
    assert len(texts) == len(starts), texts
    assert [text[:len(start)] for text, start in zip(texts, starts)] == starts


def test_macros_have_the_kernels_values():
    headers = [*macros.HEADERS, "uapi/linux/media-bus-format.h"]
    text = "".join((KERNEL_SOURCE / "include" / name).read_text() for name in headers)
    kernels = dict(re.findall(r"#define\s+(\w+)\s+(\d\w*|\(.*\))", text))

    def value(word):
        if word == "(1 << 0)":
            return 1
        parts = word.strip("()").split(" | ")
        return sum(value(kernels[part]) if part in kernels else int(part, 0) for part in parts)

    assert {name: value(kernels[name]) for name in macros.KNOWN} == macros.KNOWN


def test_a_whole_tree_is_told_its_missing_header(save):
    tree = save("board.dts", "/dts-v1/;\n/ {\n\tgpios = <1 GPIO_ACTIVE_LOW>;\n};")
    with pytest.raises(ValueError, match="(?s)board.dts:3: .*add an #include <dt-bindings/gpio/"):
        source.load(tree)


@pytest.mark.parametrize("root, partial", [("", True), ('model = "whole";', False)])
def test_decompiled_nodes_in_an_empty_root_are_partial(root, partial, save):
    text = f"/dts-v1/; / {{ {root} {lvds().replace('&out', '0x4c')} }};"
    assert source.load(save("cut.dts", text)).partial == partial

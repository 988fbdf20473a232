# SPDX-License-Identifier: GPL-2.0-only
"""The ILI9322's cases for the shared Python tests. kunit/host/cases.py lists the tables."""

from itertools import product

from cases import OLD_GPIOS, PANEL, QemuCase, bits, generic, supply, timing, timing_values

RIGHT = {
    "example": ("ili9322", ""),
    "serial": ("ili9322-serial", ""),
    "bt656": ("ili9322-bt656", ""),
    "generic": ("ili9322", generic('"ilitek,ili9322", "panel-dpi"', 320, 240)),
    "old_gpios": ("ili9322", OLD_GPIOS),
    "bus_clocks": ("ili9322-serial", "ilitek,bus-clock-timing; bus-format = <0x1009>;"),
    "bus_clocks_by_width": ("ili9322-serial", "bus-format = <0x100a>;" + timing(960, 240)),
    "bus_clocks_both_ways": (
        "ili9322-bt656", "ilitek,bus-clock-timing; bus-format = <0x2006>;" + timing(1440, 288)
    ),
    "bus_clocks_by_straps": ("ili9322", timing(960, 240)),
    "barest_mainline_node": (
        "ili9322",
        """compatible = "dlink,dir-685-panel", "ilitek,ili9322"; /delete-property/ width-mm;
        /delete-property/ height-mm; /delete-node/ port; }; &board { panel_in: unlinked { };""",
    ),
    "everything": (
        "ili9322",
        f"""spi-cpol; spi-cpha; spi-3wire; flip-horizontal; flip-vertical; rotation = <90>;
        bus-format = <0x1013>; ilitek,input = "parallel-rgb-aligned"; ilitek,sync-mode = "hv";
        ilitek,tv-standard = "ntsc"; ilitek,ycbcr-formula = "a"; ilitek,otp-vcom-high;
        ilitek,vreg1out-microvolt = <6000000>; ilitek,vcom-high-percent = <37>;
        ilitek,vcom-amplitude-percent = <132>; ilitek,vci1-percent = <70>;
        ilitek,vgh-factor = <5>; ilitek,vgl-factor = <5>; ilitek,pump1-divider = <8>;
        ilitek,pump2-divider = <2048>; ilitek,amplifier-current-percent = <150>;
        ilitek,gamma-current-percent = <80>; ilitek,source-current-percent = <110>;
        ilitek,frame-inversion; ilitek,invert-data; ilitek,pol-reversed; ilitek,swap-red-blue;
        ilitek,gamma-positive = /bits/ 8 <0 1 2 3 4 5 6 15>;
        ilitek,gamma-negative = /bits/ 8 <0 1 2 3 4 5 6 15>; {timing(320, 240)}""",
    ),
}

WRONG = {
    "no_size": ("ili9322", "/delete-property/ width-mm;", "width-mm"),
    "input": ("ili9322", 'ilitek,input = "parallel";', "'parallel' is not one of"),
    "sync": ("ili9322", 'ilitek,sync-mode = "none";', "'none' is not one of"),
    "vreg": ("ili9322", "ilitek,vreg1out-microvolt = <6100000>;", "maximum of 6000000"),
    "vcom": ("ili9322", "ilitek,vcom-high-percent = <36>;", "minimum of 37"),
    "pump": ("ili9322", "ilitek,pump1-divider = <100>;", "100 is not one of"),
    "gamma_short": ("ili9322", "ilitek,gamma-positive = /bits/ 8 <7 7>;", "too short"),
    "gamma_code": (
        "ili9322", "ilitek,gamma-negative = /bits/ 8 <0 1 2 3 4 5 6 16>;", "maximum of 15"
    ),
    "width": ("ili9322", 'ilitek,input = "bt601-720";' + timing(640, 240), "640 is not one of"),
    "pixels_with_flag": (
        "ili9322-serial", "ilitek,bus-clock-timing;" + timing(320, 240), "320 is not one of"
    ),
    "parallel_format_no_flag": ("ili9322-serial", "bus-format = <0x100a>;", "4106 is not one of"),
    "parallel_format_pixels": (
        "ili9322-bt656", "bus-format = <0x100a>;" + timing(720, 240), "4106 is not one of"
    ),
    "dir_685_in_bus_clocks": (
        "ili9322", 'compatible = "dlink,dir-685-panel", "ilitek,ili9322"; ilitek,bus-clock-timing;',
        "no such property here",
    ),
    "pal_height": (
        "ili9322", 'ilitek,input = "bt656-720"; ilitek,tv-standard = "pal";' + timing(720, 480),
        "480 is not one of",
    ),
}

TOLERATED = ["no_size"]

MISTAKES = {
    "missing": (
        "ili9322", "/delete-property/ width-mm;", f"warning: {PANEL}: width-mm: is missing",
    ),
    "reset": (
        "ili9322", "reset-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>;",
        f"error: {PANEL}: reset-gpios: is active high",
    ),
    "vreg": (
        "ili9322", "ilitek,vreg1out-microvolt = <5600000>;",
        f"warning: {PANEL}: ilitek,vreg1out-microvolt: is 5600000, outside the datasheet's",
    ),
    "gate_span": (
        "ili9322", "ilitek,vgl-factor = <5>;" + supply("lcd_vci", 3300000),
        f"error: {PANEL}: ilitek,vgl-factor: gives 32670000 uV from VGH to VGL",
    ),
    "no_straps": (
        "ili9322", "spi-rx-bus-width = <0>;", f"error: {PANEL}: ilitek,input: must be given",
    ),
}

UNLIGHTABLE = ["barest_mainline_node"]


def sound(name, sync_mode, clock, width, height=240):
    props = {"compatible": "ilitek,ili9322", "spi-rx-bus-width": 0, "width-mm": 70,
             "height-mm": 53, "ilitek,input": name, "ilitek,sync-mode": sync_mode}
    return props, timing_values(clock, width, 20, 2, 36, height, 4, 2, 16)


def in_bus_clocks(*arguments, flag=False):
    props, values = sound(*arguments)
    if flag:
        props["ilitek,bus-clock-timing"] = None
    return props, {**values, "hback-porch": 240}


SOUND = [
    sound("serial-rgb-through", "de", 8178333, 320),
    sound("serial-rgb-aligned", "hv", 8178333, 320),
    sound("serial-rgb-dummy-320", "de", 6133750, 320),
    sound("serial-rgb-dummy-360", "hv", 6750000, 360),
    sound("serial-rgb-dummy-320", "de", 6093750, 320, 288),
    sound("serial-rgb-dummy-360", "de", 6750000, 360, 288),
    sound("parallel-rgb-through", "de", 6400000, 320),
    sound("parallel-rgb-aligned", "hv", 6400000, 320),
    sound("bt601-640", "hv", 12270000, 640),
    sound("bt601-720", "hv", 13500000, 720),
    sound("bt656-720", "de", 13500000, 720),
    sound("bt656-640", "hv", 13500000, 640),
    sound("bt656-720", "de", 27000000, 720, 480),
    in_bus_clocks("serial-rgb-through", "de", 18000000, 960),
    in_bus_clocks("serial-rgb-aligned", "hv", 20000000, 960, flag=True),
    in_bus_clocks("serial-rgb-dummy-320", "hv", 24535000, 1280),
    in_bus_clocks("serial-rgb-dummy-320", "de", 24375000, 1280, 288),
    in_bus_clocks("serial-rgb-dummy-360", "de", 27000000, 1440),
    in_bus_clocks("serial-rgb-dummy-360", "de", 27000000, 1440, 288),
    in_bus_clocks("bt601-640", "de", 24540000, 1280, flag=True),
    in_bus_clocks("bt601-720", "de", 27000000, 1440),
    in_bus_clocks("bt656-640", "de", 27000000, 1280),
]


def related(base, **settings):
    """Every combination of these properties' values"""
    names = [name.replace("_", "-") for name in settings]
    names = [name if name in ("vci-supply", "bus-format") else f"ilitek,{name}" for name in names]
    return [({**base[0], **dict(zip(names, values))}, base[1])
            for values in product(*settings.values())]


SERIAL, ALIGNED, DUMMY, PARALLEL, BT601, SERIAL_BYTES = (SOUND[i] for i in (0, 1, 2, 6, 8, 13))
RELATED = [
    *related(PARALLEL, vci_supply=[3000000, 3400000], vci1_percent=[70, 75, 80, 90, 100],
             vgh_factor=[4, 6], vgl_factor=[3, 4, 5]),
    *related(PARALLEL, vci_supply=[3200000, 3200100], vci1_percent=[100], vgh_factor=[5],
             vgl_factor=[5]),
    *related(PARALLEL, pump1_divider=[64, 128], pump2_divider=[64]),
    *(node for base in (SERIAL, ALIGNED, DUMMY, PARALLEL, BT601, SERIAL_BYTES) for node in (
        *related(base, swap_red_blue=[None]),
        *related(base, bus_format=[0x100a, 0x101b, 0x101d, 0x2006]),
    )),
    *related(BT601, swap_red_blue=[None], bus_format=[0x2006, 0x2007]),
    *(related(base, tv_standard=["pal"])[0] for base in (ALIGNED, PARALLEL, SOUND[4])),
]

# 7.1: R07 with and without STB
FRAMES = (bits(0x07ef, 16), bits(0x07ee, 16))
QEMU = {
    # QEMU's GPIOs are outputs only, so there is no MISO.
    "ili9322": QemuCase("panel-ilitek-ili9322", (320, 240), FRAMES, change="""
        &{/board/spi/panel@0} {
            spi-rx-bus-width = <0>;
            ilitek,input = "parallel-rgb-aligned";
        };"""),
}

# SPDX-License-Identifier: GPL-2.0-only
"""The A070VW04's cases for the shared Python tests. kunit/host/cases.py lists the tables."""

from cases import PANEL, QemuCase, bits, generic, supply, timing, timing_values

RIGHT = {
    "v3": ("a070vw04-v3", ""),
    "v4": ("a070vw04-v4", ""),
    "everything": (
        "a070vw04-v3",
        f"""spi-3wire; flip-horizontal; flip-vertical; rotation = <270>; bus-format = <0x1015>;
        auo,unwired-gamma-inputs = <2 9>; auo,vcom-source = "internal";
        auo,vcom-microvolt = <3600000>; auo,v1-microvolt = <9500000>; {timing()}""",
    ),
    "generic": ("a070vw04-v4", generic('"auo,a070vw04-v4", "simple-panel"')),
    "bgr666": ("a070vw04-v4", "bus-format = <0x1023>;"),
    "external_vcom": ("a070vw04-v3", 'auo,vcom-source = "external";'),
}

WRONG = {
    "no_revision": ("a070vw04-v3", 'compatible = "auo,a070vw04";', "failed to match"),
    "reset": ("a070vw04-v3", "reset-gpios = <&gpio 0 1>;", "reset-gpios"),
    "width": ("a070vw04-v4", timing(hactive=1024), "800 was expected"),
    "gamma": ("a070vw04-v4", "auo,unwired-gamma-inputs = <2 5>;", "5 is not one of"),
    "v4_vcom": ("a070vw04-v4", 'auo,vcom-source = "external";', "auo,vcom-source"),
    "v4_vcom_with_fallback": (
        "a070vw04-v4", 'compatible = "auo,a070vw04-v4", "panel-dpi"; auo,vcom-source = "external";',
        "auo,vcom-source",
    ),
    "vcom_word": ("a070vw04-v3", 'auo,vcom-source = "outside";', "'outside' is not"),
    "no_level": ("a070vw04-v3", 'auo,vcom-source = "internal";', "auo,vcom-microvolt"),
    "level_alone": ("a070vw04-v3", "auo,vcom-microvolt = <3800000>;", "vcom-microvolt"),
    "hsync_high": ("a070vw04-v4", timing(extra="hsync-active = <1>;"), "0 was expected"),
}

TOLERATED = ["reset"]

MISTAKES = {
    "revision": (
        "a070vw04-v3", 'compatible = "auo,a070vw04";',
        f'error: {PANEL}: compatible: is "auo,a070vw04"; the nearest right one is'
        ' "auo,a070vw04-v3" or "auo,a070vw04-v4"',
    ),
    "forbidden": (
        "a070vw04-v4", 'auo,vcom-source = "external";',
        f"error: {PANEL}: auo,vcom-source: is not allowed on this panel",
    ),
    "porches": (
        "a070vw04-v4", timing(),
        f"warning: {PANEL}/panel-timing: hsync-len + hback-porch: is 70, outside the datasheet's"
        " 146 to 343",
        f"warning: {PANEL}/panel-timing: vsync-len + vback-porch: is 5, outside the datasheet's"
        " 16 to 31",
    ),
    "spi_speed": (
        "a070vw04-v4", "spi-max-frequency = <3125001>;",
        f"warning: {PANEL}: spi-max-frequency: is 3125001, above the datasheet's 3125000",
    ),
    "negative_supply": ("a070vw04-v3", supply("lcd_vgl", "(-7000000)")),
}

SOUND = [
    ({"compatible": "auo,a070vw04-v4"}, timing_values(33000000, 800, 40, 128, 88, 480, 1, 3, 21)),
]
UNCHECKED = ["vgl"]
RELATED = [
    ({"compatible": "auo,a070vw04-v3", "auo,vcom-source": "internal", "auo,vcom-microvolt": vcom,
      **others}, SOUND[0][1])
    for others, levels in (
        ({}, [3707499, 3707500, 3913749, 3913750, 5440000, 5440001]),
        ({"avdd-supply": 10500000}, [3516249, 3516250]),
        ({"auo,v1-microvolt": 8000000}, [3298749, 3298750]),
        *(({"auo,v1-microvolt": v1}, [3400000]) for v1 in (5499999, 5500000)),
        *(({"auo,v1-microvolt": v1}, [3800000]) for v1 in (10000000, 10000001)),
        *(({"auo,v1-microvolt": v1}, [4500000]) for v1 in (11000000, 11000001)),
    ) for vcom in levels
]

# F.8: R0 with and without STB
FRAMES = (bits(0x02d3, 16), bits(0x02d2, 16))
QEMU = dict.fromkeys(
    ["a070vw04-v3", "a070vw04-v4"],
    QemuCase("panel-auo-a070vw04", (800, 480), FRAMES, bias=("lcd_avdd", "lcd_vgl", "lcd_vgh")),
)

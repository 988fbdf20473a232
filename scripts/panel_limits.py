# SPDX-License-Identifier: GPL-2.0-only
"""What each datasheet allows, for checking a node where no driver runs.

The suite host-agreement holds these to the drivers' own verdicts.
"""

from dataclasses import dataclass, field
from typing import Callable, Optional

from fdt import Node

Range = tuple[int, int]

MOST = 65535
H_SUM = "hsync-len + hback-porch"
V_SUM = "vsync-len + vback-porch"
H_TOTAL = "hactive + hfront-porch + hsync-len + hback-porch"
V_TOTAL = "vactive + vfront-porch + vsync-len + vback-porch"
LINE_RATE = "line rate in Hz"
FRAME_RATE = "frame rate in Hz"


@dataclass
class Rail:
    """Microvolts; of a negative rail, their size."""

    low: int
    typical: int
    high: int
    absolute_maximum: int
    negative: bool = False


@dataclass
class Video:
    """A timing outside REQUIRED cannot work. One outside ADVISED is beyond the datasheet."""

    width: int
    heights: list[int]
    clock: Range
    required: dict[str, Range] = field(default_factory=dict)
    advised: dict[str, Range] = field(default_factory=dict)


@dataclass
class Chip:
    model: str
    rails: dict[str, Rail]
    # By input; several if only the board's straps can tell
    videos: Callable[[Node], dict[str, Video]]
    spi_hz: Optional[int] = None
    has_reset: bool = False
    # The lowest value, and the step from there
    steps: dict[str, Range] = field(default_factory=dict)
    pwm_hz: Optional[Range] = None
    min_duty_percent: int = 0


def a035vl01_video(panel: Node) -> dict[str, Video]:
    """AUO A035VL01 V4, B.5.3 and B.6.2"""
    clock = (20_000_000, 30_000_000)
    required = {"de-active": (1, 1)}
    if "auo,hv-mode" in panel.props:
        required = dict.fromkeys(["hsync-len", "vsync-len", H_SUM, V_SUM], (1, 255))
    return {"": Video(800, [480], clock, required, {
        "clock-frequency": clock,
        **dict.fromkeys(["hfront-porch", "hsync-len", "hback-porch"], (2, 52)),
        **dict.fromkeys(["vfront-porch", "vsync-len", "vback-porch"], (2, 4)),
        H_TOTAL: (824, 956), LINE_RATE: (24_200, 31_300), FRAME_RATE: (50, 65),
    })}


def a070vw04_video(panel: Node) -> dict[str, Video]:
    """AUO A070VW04 V3 and V4, F.4 and F.8"""
    clock = (25_000_000, 40_000_000)
    return {"": Video(800, [480], clock, {
        H_SUM: (146, 343), V_SUM: (16, 31), "hsync-len": (1, 343), "vsync-len": (1, 31),
        "hsync-active": (0, 0), "vsync-active": (0, 0), "de-active": (1, 1),
    }, {
        "clock-frequency": clock, "hsync-len": (1, 136), "hback-porch": (10, 342),
        "vsync-len": (1, 16), H_TOTAL: (986, 1183), V_TOTAL: (497, 512),
    })}


def b156xw02_video(panel: Node) -> dict[str, Video]:
    """AUO B156XW02 V3, 6.4.1"""
    clock = (65_000_000, 72_000_000)
    return {"": Video(1366, [768], clock, {"de-active": (1, 1)}, {
        "clock-frequency": clock, H_TOTAL: (1396, 2047), V_TOTAL: (776, 1023),
        FRAME_RATE: (50, 67),
    })}


# Ilitek ILI9322, 6.1. In bus clocks: a pixel, a second (NTSC and PAL), the typical back
# porch and the least front porch. Then the width, and the least front porch in lines.
ILI9322_INPUTS = {
    "serial-rgb-through": (3, 24_535_000, 0, 241, 16, 320, 1),
    "serial-rgb-aligned": (3, 24_535_000, 0, 241, 16, 320, 1),
    "serial-rgb-dummy-320": (4, 24_535_000, 24_375_000, 241, 2, 320, 0),
    "serial-rgb-dummy-360": (4, 27_000_000, 27_000_000, 241, 16, 360, 0),
    "parallel-rgb-through": (1, 6_400_000, 0, 38, 0, 320, 2),
    "parallel-rgb-aligned": (1, 6_400_000, 0, 38, 0, 320, 2),
    "bt601-640": (2, 24_540_000, 24_540_000, 252, 16, 640, 2),
    "bt601-720": (2, 27_000_000, 27_000_000, 252, 16, 720, 2),
    "bt656-720": (2, 27_000_000, 27_000_000, 252, 0, 720, 0),
    "bt656-640": (2, 27_000_000, 27_000_000, 252, 0, 640, 0),
}

# The value of the pins IF2 and IF1 for each input that they can choose, the commonest first
ILI9322_STRAPS = {
    "parallel-rgb-through": 1, "serial-rgb-through": 0, "bt601-720": 2, "bt656-720": 3,
}

DIR_685 = "dlink,dir-685-panel"
HYPERPIXEL = "pimoroni,hyperpixel35"


def ili9322_input(panel: Node, name: str) -> Video:
    clocks, ntsc_hz, pal_hz, h_back, h_front, width, v_front = ILI9322_INPUTS[name]
    standard = panel.string("ilitek,tv-standard", "auto")
    heights = {"ntsc": [240], "pal": [288]}.get(standard, [240, 288]) if pal_hz else [240]
    if name.startswith("bt656"):
        heights += [2 * height for height in heights]
    hz = (standard == "pal" and pal_hz or ntsc_hz) // clocks

    video = Video(width, heights, (hz, hz), advised={
        "hfront-porch": (-(-h_front // clocks), MOST), "vfront-porch": (v_front, MOST),
        "hsync-len": (1, MOST), "vsync-len": (1, MOST),
    })
    if clocks == 1:
        video.clock = (hz, 11_000_000)
        video.advised.update({"clock-frequency": (0, 11_000_000), H_TOTAL: (370, MOST)})

    # 7.1.9: without DE, the back porches must fit their registers.
    if name.startswith("bt601") or "rgb" in name and panel.string("ilitek,sync-mode") == "hv":
        video.required = {
            "hsync-len": (1, MOST), "vsync-len": (1, MOST), V_SUM: (2, 64),
            H_SUM: (max(-((128 - h_back) // clocks), 1), (h_back + 127) // clocks),
        }
    return video


def ili9322_video(panel: Node) -> dict[str, Video]:
    name = panel.string("ilitek,input")
    if name in ILI9322_INPUTS:
        return {name: ili9322_input(panel, name)}
    if DIR_685 in panel.strings("compatible"):
        return {"bt656-640": Video(640, [480], (27_000_000, 27_000_000))}
    return {name: ili9322_input(panel, name) for name in ILI9322_STRAPS}


# B.2, B.3.1, B.6
A035VL01 = Chip(
    "auo-a035vl01",
    {
        "vdd": Rail(3_100_000, 3_300_000, 3_500_000, 4_200_000),
        "vddio": Rail(1_650_000, 3_300_000, 3_600_000, 3_600_000),
    },
    a035vl01_video, spi_hz=10**9 // 66, has_reset=True,
    steps={
        "auo,vcom-microvolt": (-1_905_000, 15_000),
        "auo,gvdd-microvolt": (2_655_000, 15_000),
        "auo,gvss-microvolt": (105_000, 15_000),
    },
)

# E.2, F.1, F.5
A070VW04_RAILS = {
    "vdd": Rail(3_100_000, 3_300_000, 3_600_000, 5_000_000),
    "gvcc": Rail(3_100_000, 3_300_000, 3_600_000, 5_000_000),
    "avdd": Rail(10_500_000, 11_000_000, 11_500_000, 15_000_000),
    "vgl": Rail(6_500_000, 7_000_000, 7_500_000, 20_000_000, negative=True),
    "vgh": Rail(17_500_000, 18_000_000, 18_500_000, 40_000_000),
}
A070VW04_V3 = Chip("auo-a070vw04-v3", A070VW04_RAILS, a070vw04_video, spi_hz=10**9 // 320)
A070VW04_V4 = Chip("auo-a070vw04-v4", A070VW04_RAILS, a070vw04_video, spi_hz=10**9 // 320)

# 4.1, 5.1.1, 5.2. VEDID has no tolerance in 6.3.2, and is assumed to have VDD's.
B156XW02 = Chip(
    "auo-b156xw02-v3",
    dict.fromkeys(["power", "vedid"], Rail(3_000_000, 3_300_000, 3_600_000, 4_000_000)),
    b156xw02_video, pwm_hz=(700, 2000), min_duty_percent=5,
)

# 11.1, 11.2, 6.2, 7.1
ILI9322 = Chip(
    "ilitek-ili9322",
    {
        "vcc": Rail(2_700_000, 3_300_000, 3_600_000, 4_600_000),
        "iovcc": Rail(1_650_000, 3_300_000, 3_600_000, 4_600_000),
        "vci": Rail(2_700_000, 3_300_000, 3_600_000, 4_600_000),
    },
    ili9322_video, spi_hz=10**9 // 50, has_reset=True,
    steps={
        "ilitek,vreg1out-microvolt": (3_600_000, 100_000),
        "ilitek,vcom-amplitude-percent": (70, 2),
    },
)

CHIPS = {
    "auo,a035vl01": A035VL01,
    HYPERPIXEL: A035VL01,
    "auo,a070vw04-v3": A070VW04_V3,
    "auo,a070vw04-v4": A070VW04_V4,
    "auo,b156xw02-v3": B156XW02,
    "ilitek,ili9322": ILI9322,
    DIR_685: ILI9322,
}

FALLBACKS = {HYPERPIXEL: "auo,a035vl01", DIR_685: "ilitek,ili9322"}

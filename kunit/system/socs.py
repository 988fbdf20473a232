# SPDX-License-Identifier: GPL-2.0-only
"""The real display drivers that system-socs runs. Each output has its tree in socs/."""

from dataclasses import dataclass
from typing import Callable

import registers
from qemu import VEXPRESS, Machine

RASPI2 = Machine("raspi2b", "bcm2836-rpi-2-b.dts", 0, "ttyAMA0",
                 "-serial stdio -global bcm2836.enabled-cpus=1")
SABRELITE = Machine("sabrelite", "imx6q-sabrelite.dts", 0x10000000, "ttymxc1",
                    "-m 512 -serial null -serial stdio")
IMX6UL = Machine("mcimx6ul-evk", "imx6ul-14x14-evk.dts", 0x80000000, "ttymxc0")
CUBIEBOARD = Machine("cubieboard", "sun4i-a10-cubieboard.dts", 0x40000000, "ttyS0")
SMDKC210 = Machine("smdkc210", "exynos4210-smdkv310.dts", 0x40000000, "ttySAC0", "-serial stdio")


@dataclass(frozen=True)
class Output:
    machine: Machine
    # The kernel's modules that the guest gets, with those that they depend on
    modules: str
    # Its function in registers.py
    signal: Callable
    # The clock that feeds Signal.divider, where the SoC's own clock driver runs
    clocks: tuple = ()
    # Where the registers are, if QEMU has a model of them
    registers: int = 0


IMX = "gpio-mxc spi-imx i2c-imx pwm-imx27 pwm_bl"
SUN4I = "sun4i-drm sun4i-tcon sun4i-backend sun4i-frontend pwm-sun4i pwm_bl"

OUTPUTS = {
    "rpi4-rgb": Output(RASPI2, "vc4", registers.vc4, ("dpi",)),
    "rpi4-lvds": Output(RASPI2, "vc4 lvds-codec", registers.vc4, ("dpi",)),
    "imx6-rgb": Output(SABRELITE, f"{IMX} imxdrm parallel-display", registers.ipu,
                       ("ipu1_di0", "ipu1")),
    "imx6-lvds": Output(SABRELITE, f"{IMX} imxdrm imx-ldb", registers.imx_ldb, ("ipu1_di0",)),
    "imx6ul-rgb": Output(IMX6UL, f"{IMX} mxsfb", registers.mxsfb, ("lcdif_pix",)),
    "imx8-rgb": Output(VEXPRESS, "imx-lcdif", registers.lcdif),
    "imx8-lvds": Output(VEXPRESS, "imx-lcdif fsl-ldb", registers.fsl_ldb),
    "allwinner-rgb": Output(CUBIEBOARD, SUN4I, registers.tcon, ("tcon0-*-clock",)),
    "allwinner-lvds": Output(CUBIEBOARD, SUN4I, registers.tcon_lvds, ("tcon0-*-clock",)),
    "rockchip-lvds": Output(VEXPRESS, "rockchipdrm", registers.rockchip_lvds),
    "stm32-rgb": Output(VEXPRESS, "stm-drm", registers.ltdc),
    "am335x-rgb": Output(VEXPRESS, "tilcdc", registers.tilcdc),
    "am335x-lvds": Output(VEXPRESS, "tilcdc lvds-codec", registers.tilcdc),
    "exynos-rgb": Output(SMDKC210, "exynosdrm", registers.fimd, registers=0x11c00000),
}

# The whole board files for which QEMU has the machine, and the output that each uses
BOARD_FILES = {
    "imx6q-sabrelite-b156xw02.dts": "imx6-lvds",
    "imx6ul-14x14-evk-a035vl01.dts": "imx6ul-rgb",
    "sun4i-a10-cubieboard-a070vw04-v3.dts": "allwinner-rgb",
}

# The profiles stand for Linux 6.12. These are the answers of a profile that another kernel changes.
# A number is a bus format or a width, and the answers below it are only for that.
BRIDGE_CONNECTOR = {"connector": "bridge-connector"}
OTHER_KERNELS = {
    ("6.1", "exynos-rgb"): {"type": "VGA"},
    ("6.1", "rpi4-rgb"): {code: {"format": "0x1025"} for code in (0x1022, 0x1023, 0x1024)},
    ("newest", "am335x-lvds"): {**BRIDGE_CONNECTOR, "inverts": "hsync_high"},
    ("newest", "am335x-rgb"): {**BRIDGE_CONNECTOR, "inverts": "hsync_high"},
    ("newest", "imx6-lvds"): {**BRIDGE_CONNECTOR, 1366: {"mode": "refused"}},
    ("newest", "imx6-rgb"): {**BRIDGE_CONNECTOR, "bridges": "1"},
    ("newest", "imx8-lvds"): BRIDGE_CONNECTOR,
    ("newest", "imx8-rgb"): BRIDGE_CONNECTOR,
}
# There, the panels' nodes need what they need for another profile.
NODES_AS_FOR = {("newest", "imx6-lvds"): "omap"}
# These never call their panel.
BROKEN = [("newest", "rockchip-lvds")]

# The pixel clocks that a real clock tree misses. QEMU's i.MX6Q is of revision 1.0, whose video PLL
# has no dividers.
OTHER_CLOCKS = {("imx6-rgb", 24540000): 27000000}

# The warnings and errors that a healthy run may log
HARMLESS = [
    # The witness's vblank comes late while the host is busy.
    r"vblank wait timed out|(flip_done|commit wait) timed out|hrtimer: interrupt took",
    # Of this set-up, which has no EDID ROM
    r"loading out-of-tree module taints kernel|as the ROM does not answer",
    r"<i2c_imx_write> write timedout",
    # The guest has no modules for the board's other devices.
    r"deferred probe pending",
    # Of the board, whatever its panel
    r"Static allocation of GPIO base|^gpio-keys |parent device of \S+ is not available",
    r"can't get the TX DMA channel|pixel format with alpha exposed but blend mode not setup",
    r"no pinctrl handle|(pinctrl|backlight-display): supply \S+ not found",
    # The manual's table has these two for the B156XW02.
    r"align hactive 1366|hdisplay does not align|hactive is 136[08], outside the datasheet",
]

# SPDX-License-Identifier: GPL-2.0-only
"""The real display drivers that system-socs runs. Each output has its tree in socs/."""

from dataclasses import dataclass, field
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
    modules: str
    signal: Callable
    # The clock that feeds Signal.divider, where the SoC's own clock driver runs
    clocks: tuple = ()
    # Where the registers are, if QEMU has a model of them
    registers: int = 0
    # The driver of the bus that an SPI panel is on
    spi: str = "spi_gpio"
    # The fields of Signal that the driver sets to this, whatever the panel asks for
    fixed: dict = field(default_factory=dict)


IMX = "gpio-mxc spi-imx i2c-imx pwm-imx27 pwm_bl"
SUN4I = "sun4i-drm sun4i-tcon sun4i-backend sun4i-frontend pwm-sun4i pwm_bl"

OUTPUTS = {
    "rpi4-rgb": Output(RASPI2, "vc4", registers.vc4, ("dpi",)),
    "rpi4-lvds": Output(RASPI2, "vc4 lvds-codec", registers.vc4, ("dpi",)),
    "imx6-rgb": Output(SABRELITE, f"{IMX} imxdrm parallel-display", registers.ipu,
                       ("ipu1_di0", "ipu1"), spi="spi_imx"),
    "imx6-lvds": Output(SABRELITE, f"{IMX} imxdrm imx-ldb", registers.imx_ldb, ("ipu1_di0",)),
    "imx6ul-rgb": Output(IMX6UL, f"{IMX} mxsfb", registers.mxsfb, ("lcdif_pix",), spi="spi_imx"),
    "imx8-rgb": Output(VEXPRESS, "imx-lcdif", registers.lcdif),
    "imx8-lvds": Output(VEXPRESS, "imx-lcdif fsl-ldb", registers.fsl_ldb),
    "allwinner-rgb": Output(CUBIEBOARD, SUN4I, registers.tcon, ("tcon0-pixel-clock",)),
    "allwinner-lvds": Output(CUBIEBOARD, SUN4I, registers.tcon_lvds, ("tcon0-pixel-clock",)),
    "rockchip-lvds": Output(VEXPRESS, "rockchipdrm", registers.rockchip_lvds),
    "stm32-rgb": Output(VEXPRESS, "stm-drm", registers.ltdc),
    "am335x-rgb": Output(VEXPRESS, "tilcdc", registers.tilcdc),
    "am335x-lvds": Output(VEXPRESS, "tilcdc lvds-codec", registers.tilcdc),
    "exynos-rgb": Output(SMDKC210, "exynosdrm", registers.fimd, ("sclk_fimd0",),
                         registers=0x11c00000),
}

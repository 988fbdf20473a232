# SPDX-License-Identifier: GPL-2.0-only
"""The pixel clocks that a Raspberry Pi 0 to 3 can make, as computed from clk-bcm2835.c."""

from ..devicetree.tree import Node

CRYSTAL_HZ = 19_200_000
# PLLD's 500 MHz, by the largest divider of 4 whole and 8 fraction bits
LOWEST_FROM_PLL_HZ = 500_000_000 * 256 // 4095


def is_early_pi(tree: Node) -> bool:
    return bool({"brcm,bcm2835", "brcm,bcm2836", "brcm,bcm2837"} & set(tree.strings("compatible")))


def nearest_rate(wanted: int) -> int:
    """Nothing lies between the crystal's own rate and the PLL's lowest."""
    if not CRYSTAL_HZ < wanted < LOWEST_FROM_PLL_HZ:
        return wanted
    return min(CRYSTAL_HZ, LOWEST_FROM_PLL_HZ, key=lambda rate: abs(rate - wanted))

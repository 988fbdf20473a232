# SPDX-License-Identifier: GPL-2.0-only
# For another kernel recipe, rename this file after that recipe.

FILESEXTRAPATHS:prepend := "${THISDIR}/files:"

TFT_SPI_DRIVERS = "panel-auo-a035vl01 panel-auo-a070vw04 panel-ilitek-ili9322"

SRC_URI += "file://tft-panels.cfg \
    ${@bb.utils.contains_any('TFT_DRIVERS', '${TFT_SPI_DRIVERS}', 'file://tft-spi.cfg', '', d)} \
    ${@bb.utils.contains('TFT_DRIVERS', 'panel-ilitek-ili9322', 'file://tft-ili9322.cfg', '', d)} \
    ${@bb.utils.contains('TFT_DRIVERS', 'hyperpixel35-touch', 'file://tft-touch.cfg', '', d)} \
    "

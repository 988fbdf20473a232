# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "DRM drivers for AUO and Ilitek TFT panels"
DESCRIPTION = "Kernel modules for the AUO A035VL01, A070VW04 and B156XW02, for panels with the \
Ilitek ILI9322, and for the touchscreen of Pimoroni's original HyperPixel."
SECTION = "kernel"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"
PV = "0.2.0"

# conf/layer.conf sets TFT_PANELS_DIR and TFT_DRIVERS.
FILESEXTRAPATHS:prepend = "${TFT_PANELS_DIR}:"
SRC_URI = "file://Kbuild;subdir=${BP} \
           file://LICENSE;subdir=${BP} \
           file://Makefile;subdir=${BP} \
           file://dkms.conf;subdir=${BP} \
           file://drivers;subdir=${BP} \
           file://scripts/install;subdir=${BP} \
           file://scripts/tft-panels-snapshot;subdir=${BP} \
           "

inherit module

EXTRA_OEMAKE += "TFT_DRIVERS='${TFT_DRIVERS}'"

do_install:append() {
	install -Dm755 ${S}/scripts/tft-panels-snapshot ${D}${bindir}/tft-panels-snapshot
}

PACKAGES += "${PN}-snapshot"
SUMMARY:${PN}-snapshot = "Records a board's state for tft-panels doctor"
FILES:${PN}-snapshot = "${bindir}"

################################################################################
#
# tft-panels
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

# The checkout. In a copy of this package, write its path here.
TFT_PANELS_SITE = $(BR2_EXTERNAL_TFT_PANELS_PATH)/../../..
TFT_PANELS_SITE_METHOD = local
TFT_PANELS_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	$(addprefix --include=/,Kbuild LICENSE drivers scripts) --exclude='/*'
TFT_PANELS_LICENSE = GPL-2.0
TFT_PANELS_LICENSE_FILES = LICENSE

TFT_PANELS_SPI_DRIVERS = $(strip \
	$(if $(BR2_PACKAGE_TFT_PANELS_A035VL01),panel-auo-a035vl01) \
	$(if $(BR2_PACKAGE_TFT_PANELS_A070VW04),panel-auo-a070vw04) \
	$(if $(BR2_PACKAGE_TFT_PANELS_ILI9322),panel-ilitek-ili9322))
TFT_PANELS_DRIVERS = $(strip \
	$(TFT_PANELS_SPI_DRIVERS) \
	$(if $(BR2_PACKAGE_TFT_PANELS_B156XW02),panel-auo-b156xw02) \
	$(if $(BR2_PACKAGE_TFT_PANELS_TOUCH),hyperpixel35-touch))
TFT_PANELS_MODULE_MAKE_OPTS = TFT_DRIVERS="$(TFT_PANELS_DRIVERS)"

# DRM_KMS_HELPER, VIDEOMODE_HELPERS and REGMAP have no prompt. The small drivers
# SIMPLE_BRIDGE, SEIKO_43WVF1G and ABT_Y030XX067A select them.
# The kernel's own ILI9322 driver has the same module name as ours.
define TFT_PANELS_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_OF)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_SIMPLE_BRIDGE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_PANEL_SEIKO_43WVF1G)
	$(if $(TFT_PANELS_SPI_DRIVERS),
		$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
		$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_PANEL_ABT_Y030XX067A))
	$(if $(BR2_PACKAGE_TFT_PANELS_ILI9322),
		$(call KCONFIG_DISABLE_OPT,CONFIG_DRM_PANEL_ILITEK_IL9322))
	$(if $(BR2_PACKAGE_TFT_PANELS_TOUCH),
		$(call KCONFIG_ENABLE_OPT,CONFIG_INPUT)
		$(call KCONFIG_ENABLE_OPT,CONFIG_INPUT_EVDEV)
		$(call KCONFIG_ENABLE_OPT,CONFIG_I2C))
endef

ifeq ($(BR2_PACKAGE_TFT_PANELS_SNAPSHOT),y)
define TFT_PANELS_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 0755 $(@D)/scripts/tft-panels-snapshot \
		$(TARGET_DIR)/usr/bin/tft-panels-snapshot
endef
endif

$(eval $(kernel-module))
$(eval $(generic-package))

# SPDX-License-Identifier: GPL-2.0-only

include $(TOPDIR)/rules.mk
include $(INCLUDE_DIR)/kernel.mk

# The checkout. In a copy of this package, write its path here.
TFT_PANELS_DIR:=$(realpath $(CURDIR)/../../../..)

PKG_NAME:=tft-panels
PKG_VERSION:=$(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TFT_PANELS_DIR)/dkms.conf)
PKG_RELEASE:=1
PKG_LICENSE:=GPL-2.0-only
PKG_LICENSE_FILES:=LICENSE

TFT_MODULES:=panel-tft panel-3wire panel-auo-a035vl01 panel-auo-a070vw04 panel-auo-b156xw02 \
	panel-ilitek-ili9322 hyperpixel35-touch
TFT_CHOSEN=$(strip $(foreach name,$(TFT_MODULES),$(if $(CONFIG_PACKAGE_kmod-$(name)),$(name))))

PKG_CONFIG_DEPENDS:=$(addprefix CONFIG_PACKAGE_kmod-,$(TFT_MODULES))
PKG_FILE_DEPENDS:=$(TFT_PANELS_DIR)/drivers

include $(INCLUDE_DIR)/package.mk

# The arguments are the module's name, its title, and the packages that it needs.
define TftModule
  SUBMENU:=Video Support
  TITLE:=$(2)
  DEPENDS:=@DISPLAY_SUPPORT $(3)
  FILES:=$(PKG_BUILD_DIR)/drivers/$(1).ko
  AUTOLOAD:=$(call AutoProbe,$(1))
endef

# DRM_KMS_HELPER, VIDEOMODE_HELPERS and REGMAP have no prompt in mainline. The small drivers
# SIMPLE_BRIDGE, SEIKO_43WVF1G and ABT_Y030XX067A select them, and are not packaged.
define KernelPackage/panel-tft
  $(call TftModule,panel-tft,TFT panel helpers,+kmod-backlight +kmod-drm +kmod-drm-kms-helper)
  HIDDEN:=1
  KCONFIG:=CONFIG_DRM_SIMPLE_BRIDGE=m CONFIG_DRM_PANEL_SEIKO_43WVF1G=m
endef

define KernelPackage/panel-3wire
  $(call TftModule,panel-3wire,3-wire SPI for TFT panels,+kmod-panel-tft +kmod-regmap-core)
  HIDDEN:=1
  KCONFIG:=CONFIG_SPI=y CONFIG_SPI_MASTER=y CONFIG_DRM_PANEL_ABT_Y030XX067A=m
endef

define KernelPackage/panel-auo-a035vl01
  $(call TftModule,panel-auo-a035vl01,AUO A035VL01 and HyperPixel panel,+kmod-panel-3wire)
endef

define KernelPackage/panel-auo-a070vw04
  $(call TftModule,panel-auo-a070vw04,AUO A070VW04 panel,+kmod-panel-3wire)
endef

define KernelPackage/panel-auo-b156xw02
  $(call TftModule,panel-auo-b156xw02,AUO B156XW02 panel,+kmod-panel-tft)
endef

# The kernel's own driver has the same module name as ours.
define KernelPackage/panel-ilitek-ili9322
  $(call TftModule,panel-ilitek-ili9322,Ilitek ILI9322 panels,+kmod-panel-3wire)
  KCONFIG:=CONFIG_DRM_PANEL_ILITEK_IL9322=n
endef

define KernelPackage/hyperpixel35-touch
  $(call TftModule,hyperpixel35-touch,HyperPixel touchscreen, \
	+kmod-panel-tft +kmod-i2c-core +kmod-input-core +kmod-input-evdev)
endef

define Package/tft-panels-snapshot
  SECTION:=utils
  CATEGORY:=Utilities
  TITLE:=Record the state of a board for tft-panels doctor
  DEPENDS:=+kmod-panel-tft
endef

define Package/tft-panels-snapshot/install
	$(INSTALL_DIR) $(1)/usr/bin
	$(INSTALL_BIN) $(TFT_PANELS_DIR)/scripts/tft-panels-snapshot $(1)/usr/bin/
endef

define Build/Prepare
	$(CP) $(addprefix $(TFT_PANELS_DIR)/,Kbuild LICENSE drivers) $(PKG_BUILD_DIR)/
endef

define Build/Compile
	+$(KERNEL_MAKE) $(PKG_JOBS) M="$(PKG_BUILD_DIR)" TFT_DRIVERS="$(TFT_CHOSEN)" modules
endef

$(foreach name,$(TFT_MODULES),$(eval $(call KernelPackage,$(name))))
$(eval $(call BuildPackage,tft-panels-snapshot))

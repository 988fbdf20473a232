# SPDX-License-Identifier: GPL-2.0-only
# Stands in for OpenWrt, and runs our package's commands as OpenWrt would.
# TOPDIR must hold empty files for the package to include.

INCLUDE_DIR := $(TOPDIR)
CP := cp -fpR
INSTALL_DIR := install -d
INSTALL_BIN := install
KERNEL_MAKE = $(MAKE) -C $(LINUX_DIR)

define KernelPackage
  KCONFIG:=
  $(KernelPackage/$(1))
  kmod-$(1)/options:=$$(KCONFIG)
  kmod-$(1)/files:=$$(FILES)
  kmod-$(1)/needs:=$$(patsubst +%,%,$$(filter +%,$$(DEPENDS)))
endef

with_needs = $(foreach package,$(1),$(package) $(call with_needs,$($(package)/needs)))

# The options that OpenWrt's own packages set
kmod-backlight/options := CONFIG_BACKLIGHT_CLASS_DEVICE=m
kmod-drm/options := CONFIG_DRM=m
kmod-i2c-core/options := CONFIG_I2C=m
kmod-input-core/options := CONFIG_INPUT=m

include Makefile

packages := $(sort $(call with_needs,$(SELECTED)))
$(foreach package,$(packages),$(eval CONFIG_PACKAGE_$(package) := y))

options:
	@printf '%s\n' $(foreach package,$(packages),$($(package)/options))

%/installed:
	$(Build/Prepare)
	$(Build/Compile)
	$(call Package/tft-panels-snapshot/install,$(TARGET_DIR))
	cp $(foreach package,$(packages),$($(package)/files)) $(TARGET_DIR)

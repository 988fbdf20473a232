# SPDX-License-Identifier: GPL-2.0-only
# Stands in for Buildroot, and runs our package's commands as Buildroot would.

KCONFIG_ENABLE_OPT = @echo $(1)=y
KCONFIG_DISABLE_OPT = @echo $(1)=n
INSTALL := install

include $(BR2_EXTERNAL_TFT_PANELS_PATH)/external.mk

synced := $(patsubst --include=/%,$(TFT_PANELS_SITE)/%, \
	$(filter --include=%,$(TFT_PANELS_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS)))
kbuild = $(MAKE) -C $(LINUX_DIR) INSTALL_MOD_PATH=$(TARGET_DIR) DEPMOD=true \
	$(TFT_PANELS_MODULE_MAKE_OPTS) PWD=$(@D) M=$(@D)

options:
	$(TFT_PANELS_LINUX_CONFIG_FIXUPS)

%/installed:
	cp -a $(synced) $(@D)
	+$(kbuild) modules
	$(TFT_PANELS_INSTALL_TARGET_CMDS)
	+$(kbuild) modules_install

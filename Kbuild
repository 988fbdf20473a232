# SPDX-License-Identifier: GPL-2.0-only

# Skip this check for "make clean", which reads no kernel configuration.
ifdef CONFIG_MODULES
ifneq ($(filter 3.% 4.% 5.% 6.0,$(VERSION).$(PATCHLEVEL)),)
$(error This is Linux $(VERSION).$(PATCHLEVEL), and the panel drivers need 6.1 or later)
endif
endif

obj-m += drivers/

# scripts/bench/build-modules.sh sets this for the bench's own kernel. With obj-$(TFT_BENCH),
# "make clean" would enter kunit/ even when that is unset, and DKMS's copy has no such folder.
ifdef TFT_BENCH
obj-m += kunit/
endif

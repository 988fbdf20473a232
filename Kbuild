# SPDX-License-Identifier: GPL-2.0-only

obj-m += drivers/

# scripts/bench/build-modules.sh sets this for the bench's own kernel.
obj-$(TFT_BENCH) += kunit/

# SPDX-License-Identifier: GPL-2.0-only

include $(BR2_EXTERNAL_TFT_PANELS_PATH)/package/tft-panels/tft-panels.mk

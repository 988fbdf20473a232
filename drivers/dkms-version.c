// SPDX-License-Identifier: GPL-2.0-only
/* Out of tree only. DKMS takes two modules without a version for one, and keeps the kernel's. */

#include <linux/module.h>

MODULE_VERSION("tft-panels");

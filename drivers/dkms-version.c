// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linked into the ILI9322 module in out-of-tree builds. Mainline's module has the
 * same name and no version. If ours had none either, DKMS would consider the two
 * identical and would not install ours.
 */

#include <linux/module.h>

MODULE_VERSION("tft-panels");

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The modules' version in out-of-tree builds. It is the one in dkms.conf.
 *
 * The ILI9322 module must have one. Mainline's module has the same name and no
 * version. If ours had none either, DKMS would consider the two identical and
 * would not install ours.
 */

#include <linux/module.h>

MODULE_VERSION("0.2.0");

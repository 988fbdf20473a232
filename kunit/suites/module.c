// SPDX-License-Identifier: GPL-2.0-only
/* The suites share one module, so that a run is one KTAP document. */

#include <linux/module.h>

MODULE_DESCRIPTION("KUnit suites for the panel drivers and their bench");
MODULE_LICENSE("GPL");

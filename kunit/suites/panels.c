// SPDX-License-Identifier: GPL-2.0-only

#include "panels.h"

const struct panel_tests *const all_panels[] = { PANEL_POINTERS, NULL };

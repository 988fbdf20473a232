// SPDX-License-Identifier: GPL-2.0-only

#include "panels.h"

#define PANEL_FOLDER(name)	(&name##_tests),

const struct panel_tests *const all_panels[] = { PANEL_FOLDERS NULL };

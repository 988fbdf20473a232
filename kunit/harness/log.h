/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kernel has logged since the board was loaded. */

#ifndef HARNESS_LOG_H
#define HARNESS_LOG_H

#include <linux/kern_levels.h>

/* Counts the messages that contain @text and are at least as severe as @level. */
unsigned int log_count(int level, const char *text);

void log_forget(void);

#endif

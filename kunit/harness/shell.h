/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HARNESS_SHELL_H
#define HARNESS_SHELL_H

/* Runs @script in the guest's shell, with @argument as $0. Returns 0 if it succeeded. */
int shell_run(const char *script, const char *argument);

#endif

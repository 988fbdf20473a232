// SPDX-License-Identifier: GPL-2.0-only

#include <linux/umh.h>

#include "shell.h"

int shell_run(const char *script, const char *argument)
{
	const char *argv[6] = {
		"/bin/sh", "-c", ". /dev/tft-environment && eval \"$1\"", argument, script,
	};

	return call_usermodehelper(argv[0], (char **)argv, NULL, UMH_WAIT_PROC);
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* Files in sysfs, as a user reaches them. */

#ifndef HARNESS_SYSFS_H
#define HARNESS_SYSFS_H

#include <linux/types.h>

/* Reads at most @size - 1 bytes and terminates them. Returns how many, or an error. */
ssize_t sysfs_file_read(const char *path, char *buf, size_t size);
int sysfs_file_write(const char *path, const char *text);

#endif

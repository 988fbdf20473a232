/* SPDX-License-Identifier: GPL-2.0-only */
/* The guest's files, sysfs above all, as a user reaches them. */

#ifndef HARNESS_FILE_H
#define HARNESS_FILE_H

#include <linux/string.h>

/* Each returns a negative error code, or else how many bytes it read. */
ssize_t file_read_at(const char *path, loff_t position, void *buf, size_t size);
ssize_t file_read_text(const char *path, char *buf, size_t size);

/* Creates the file if need be. Returns 0 or a negative error code. */
int file_write(const char *path, const void *data, size_t size);

static inline int file_write_text(const char *path, const char *text)
{
	return file_write(path, text, strlen(text));
}

#endif

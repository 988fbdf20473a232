// SPDX-License-Identifier: GPL-2.0-only

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/string.h>

#include "sysfs.h"

ssize_t sysfs_file_read(const char *path, char *buf, size_t size)
{
	struct file *file = filp_open(path, O_RDONLY, 0);
	loff_t position = 0;
	ssize_t length;

	if (IS_ERR(file))
		return PTR_ERR(file);

	length = kernel_read(file, buf, size - 1, &position);
	buf[max_t(ssize_t, length, 0)] = '\0';
	__fput_sync(file);

	return length;
}

int sysfs_file_write(const char *path, const char *text)
{
	struct file *file = filp_open(path, O_WRONLY, 0);
	loff_t position = 0;
	ssize_t length;

	if (IS_ERR(file))
		return PTR_ERR(file);

	length = kernel_write(file, text, strlen(text), &position);
	__fput_sync(file);

	return min_t(ssize_t, length, 0);
}

// SPDX-License-Identifier: GPL-2.0-only

#include <linux/file.h>
#include <linux/fs.h>

#include "bench/compat.h"
#include "file.h"

static struct file *file_open(const char *path, int flags)
{
	struct file *file;

	scoped_with_init_fs()
		file = filp_open(path, flags, 0644);

	return file;
}

ssize_t file_read_at(const char *path, loff_t position, void *buf, size_t size)
{
	struct file *file = file_open(path, O_RDONLY);
	ssize_t length;

	if (IS_ERR(file))
		return PTR_ERR(file);

	length = kernel_read(file, buf, size, &position);
	__fput_sync(file);

	return length;
}

ssize_t file_read_text(const char *path, char *buf, size_t size)
{
	ssize_t length = file_read_at(path, 0, buf, size - 1);

	buf[max_t(ssize_t, length, 0)] = '\0';

	return length;
}

int file_write(const char *path, const void *data, size_t size)
{
	struct file *file = file_open(path, O_WRONLY | O_CREAT | O_TRUNC);
	loff_t position = 0;
	ssize_t length;

	if (IS_ERR(file))
		return PTR_ERR(file);

	length = kernel_write(file, data, size, &position);
	__fput_sync(file);

	return min_t(ssize_t, length, 0);
}

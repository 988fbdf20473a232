// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kmsg_dump.h>
#include <linux/string.h>

#include "log.h"

static struct kmsg_dump_iter start;

void log_forget(void)
{
	kmsg_dump_rewind(&start);
	start.cur_seq = start.next_seq;
}

unsigned int log_count(int level, const char *text)
{
	struct kmsg_dump_iter iter = start;
	unsigned int count = 0;
	char line[512];
	size_t length;

	/* A kernel message starts with its level, as in "<3>". */
	while (kmsg_dump_get_line(&iter, true, line, sizeof(line) - 1, &length)) {
		line[length] = '\0';
		if (line[2] == '>' && line[1] - '0' <= level && strstr(line, text))
			count++;
	}

	return count;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fingers for user space. A line written to tft-touch/fingers in debugfs is "x y"
 * for one finger, "x y x y" for two, or empty for none.
 */

#include <linux/debugfs.h>
#include <linux/kstrtox.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "parts.h"

static int parse_fingers(char *line, struct touch_model_finger *fingers)
{
	u16 numbers[2 * TOUCH_MODEL_FINGERS];
	unsigned int count = 0, i;
	char *word;

	line = strim(line);
	if (strchr(line, '\n'))
		return -EINVAL;

	while ((word = strsep(&line, " \t"))) {
		if (!*word)
			continue;
		if (count == ARRAY_SIZE(numbers) || kstrtou16(word, 10, &numbers[count++]))
			return -EINVAL;
	}
	if (count % 2)
		return -EINVAL;

	for (i = 0; i < count / 2; i++) {
		fingers[i] = (struct touch_model_finger){
			.down = true, .x = numbers[2 * i], .y = numbers[2 * i + 1],
		};
		if (!touch_is_on_glass(fingers[i].x, fingers[i].y))
			return -EINVAL;
	}

	return 0;
}

static ssize_t fingers_write(struct file *file, const char __user *text, size_t size, loff_t *pos)
{
	struct touch_model_finger fingers[TOUCH_MODEL_FINGERS] = { };
	struct touch_model *model = file->private_data;
	char line[64] = "";

	if (copy_from_user(line, text, min(size, sizeof(line) - 1)))
		return -EFAULT;

	/* The lengths differ if the text is too long, or has a null byte. */
	if (strlen(line) != size || parse_fingers(line, fingers)) {
		pr_notice("tft-touch: expected up to two pairs of x (0 to %d) and y (0 to %d)\n",
			  TOUCH_MODEL_MAX_X, TOUCH_MODEL_MAX_Y);
		return -EINVAL;
	}

	touch_catch_up(model);
	memcpy(model->fingers, fingers, sizeof(fingers));
	touch_scan(model);

	return size;
}

static const struct file_operations fingers_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = fingers_write,
};

static void remove_folder(void *folder)
{
	debugfs_remove(folder);
}

int devm_touch_debugfs_add(struct device *dev, struct touch_model *model)
{
	struct dentry *folder = debugfs_create_dir("tft-touch", NULL);

	debugfs_create_file("fingers", 0200, folder, model, &fingers_fops);

	return devm_add_action_or_reset(dev, remove_folder, folder);
}

// SPDX-License-Identifier: GPL-2.0-only
/* board_edit(): each statement becomes a changeset on the live device tree. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "edit.h"
#include "parts.h"

#define MAX_VALUE_SIZE	256

struct edit {
	struct list_head link;
	struct of_changeset changeset;
	struct device_node *created;
};

static LIST_HEAD(edits);

static struct edit *edit_new(struct kunit *test)
{
	struct edit *edit = kzalloc(sizeof(*edit), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, edit);
	of_changeset_init(&edit->changeset);

	return edit;
}

static void edit_apply(struct kunit *test, struct edit *edit)
{
	KUNIT_ASSERT_EQ(test, of_changeset_apply(&edit->changeset), 0);
	list_add(&edit->link, &edits);
}

void edit_undo_all(struct kunit *test)
{
	struct edit *edit, *older;

	list_for_each_entry_safe(edit, older, &edits, link) {
		KUNIT_EXPECT_EQ(test, of_changeset_revert(&edit->changeset), 0);
		of_changeset_destroy(&edit->changeset);
		of_node_put(edit->created);
		list_del(&edit->link);
		kfree(edit);
	}
}

static struct device_node *child_node(struct kunit *test, struct device_node *parent,
				      const char *name)
{
	struct device_node *child = of_get_child_by_name(parent, name);
	struct edit *edit;

	if (child) {
		of_node_put(child);
		return child;
	}

	edit = edit_new(test);
	edit->created = of_changeset_create_node(&edit->changeset, parent, name);
	KUNIT_ASSERT_NOT_NULL(test, edit->created);
	edit_apply(test, edit);

	return edit->created;
}

static u32 parse_cell(struct kunit *test, const char *word)
{
	static phandle spare_phandle = 0x10000;
	struct device_node *node;
	s64 number;

	if (*word != '&') {
		KUNIT_ASSERT_EQ_MSG(test, kstrtos64(word, 0, &number), 0, "bad cell %s", word);
		return number;
	}

	/* The compiler numbers only the nodes that the source refers to. */
	node = board_node(test, word + 1);
	if (!node->phandle)
		node->phandle = spare_phandle++;

	return node->phandle;
}

static void append(struct kunit *test, struct property *property, const void *data, size_t size)
{
	KUNIT_ASSERT_LE(test, property->length + size, MAX_VALUE_SIZE);
	memcpy(property->value + property->length, data, size);
	property->length += size;
}

static void parse_value(struct kunit *test, struct property *property, char *text)
{
	char opener = *text;
	char *word;

	KUNIT_ASSERT_TRUE_MSG(test, opener && strchr("<[\"", opener), "bad value %s", text);

	while ((word = strsep(&text, opener == '"' ? "\" " : "<>[] "))) {
		__be32 cell;
		u8 byte;

		if (!*word || !strcmp(word, ","))
			continue;

		if (opener == '<') {
			cell = cpu_to_be32(parse_cell(test, word));
			append(test, property, &cell, sizeof(cell));
		} else if (opener == '[') {
			KUNIT_ASSERT_EQ(test, kstrtou8(word, 16, &byte), 0);
			append(test, property, &byte, sizeof(byte));
		} else {
			append(test, property, word, strlen(word) + 1);
		}
	}
}

/* The node frees its properties, undone ones too. */
static struct property *new_property(struct kunit *test, const char *name, char *value)
{
	struct property *property = kzalloc(sizeof(*property), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, property);
	property->name = kstrdup(name, GFP_KERNEL);
	property->value = kzalloc(MAX_VALUE_SIZE, GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, property->name && property->value);
	if (value)
		parse_value(test, property, strim(value));

	return property;
}

static void edit_statement(struct kunit *test, char *statement)
{
	bool remove = *statement == '-';
	char *value = statement + remove;
	char *name = strim(strsep(&value, "="));
	struct device_node *node = board_node(test, strsep(&name, "/"));
	struct property *old, *property;
	unsigned long action;
	struct edit *edit;

	KUNIT_ASSERT_NOT_NULL_MSG(test, name, "no property in %s", statement);
	while (strchr(name, '/'))
		node = child_node(test, node, strsep(&name, "/"));

	old = of_find_property(node, name, NULL);
	if (remove) {
		KUNIT_ASSERT_NOT_NULL_MSG(test, old, "no %s to remove", name);
		action = OF_RECONFIG_REMOVE_PROPERTY;
		property = old;
	} else {
		action = old ? OF_RECONFIG_UPDATE_PROPERTY : OF_RECONFIG_ADD_PROPERTY;
		property = new_property(test, name, value);
	}

	edit = edit_new(test);
	KUNIT_ASSERT_EQ(test, of_changeset_action(&edit->changeset, action, node, property), 0);
	edit_apply(test, edit);
}

void board_edit(struct kunit *test, const char *fmt, ...)
{
	char *text __free(kfree) = NULL;
	char *rest, *statement;
	va_list args;

	va_start(args, fmt);
	text = kvasprintf(GFP_KERNEL, fmt, args);
	va_end(args);
	KUNIT_ASSERT_NOT_NULL(test, text);

	for (rest = text; (statement = strsep(&rest, ";"));) {
		statement = strim(statement);
		if (*statement)
			edit_statement(test, statement);
	}
	board_settle();
}

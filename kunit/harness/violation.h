/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Tests a chip model by violating each of its rules in turn. The model's suite describes a
 * legal power cycle in its own "struct plan", whose first member must be the video mode.
 */

#ifndef HARNESS_VIOLATION_H
#define HARNESS_VIOLATION_H

#include <kunit/test.h>

#include <video/videomode.h>

#include "bench/compat.h"

struct bench_chip_type;

/**
 * struct violation - a way to break one rule and no other
 * @rule: the rule's name
 * @measured: the value that the model must report
 * @limit: the limit that the model must report
 * @edits: changes to the board, for board_edit()
 * @trigger: breaks the rule. If NULL, a power cycle with the changes below does.
 * @mode: replaces the plan's video mode, unless empty
 * @field: the offset of a 32-bit member of the plan to change, unless 0
 * @value: the new value of that member
 * @words: bus words to send once the panel is lit, in place of the power-down
 * @num_words: the number of entries in @words
 */
struct violation {
	const char *rule;
	s64 measured;
	s64 limit;
	const char *edits;
	void (*trigger)(void);
	struct videomode mode;
	size_t field;
	u32 value;
	const u16 *words;
	size_t num_words;
};

#define SET(member, to)	.field = offsetof(struct plan, member), .value = (to)
#define WORDS(...)	.words = (const u16[]){ __VA_ARGS__ }, \
			.num_words = sizeof((const u16[]){ __VA_ARGS__ }) / sizeof(u16)

/**
 * struct violation_set - a chip's violations, and the functions that drive its pins
 * @chip: the chip, whose rules become the test's parameters
 * @violations: at least one for each rule
 * @num_violations: the number of entries in @violations
 * @plan: the struct plan that the functions below follow
 * @start_board: starts a board with these edits, if any, and resets the plan
 * @bring_up: goes from no power to a lit picture
 * @send_word: sends one word on the chip's bus
 * @take_down: goes from a lit picture to no power
 */
struct violation_set {
	const struct bench_chip_type *chip;
	const struct violation *violations;
	size_t num_violations;
	void *plan;
	void (*start_board)(struct kunit *test, const char *edits);
	void (*bring_up)(void);
	void (*send_word)(u16 word);
	void (*take_down)(void);
};

const void *violation_next_rule(const struct violation_set *set, const void *prev, char *desc);
void violation_expect_reports(struct kunit *test, const struct violation_set *set);

/*
 * Defines the test broken_rule_is_reported and its generator, <set>_gen_params. It runs
 * once for each rule, and fails for a rule that has no violation.
 */
#define DEFINE_VIOLATION_TEST(set)							\
static const struct violation_set *const tested_set = &(set);				\
											\
static const void *set##_gen_params(GENERATOR_PARAMS(const void *prev, char *desc))	\
{											\
	return violation_next_rule(tested_set, prev, desc);				\
}											\
											\
static void broken_rule_is_reported(struct kunit *test)					\
{											\
	violation_expect_reports(test, tested_set);					\
}

#endif

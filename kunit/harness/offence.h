/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Proves a model's rules by breaking each in turn. The suite describes a legal
 * power cycle in a struct plan of its own, whose first member is the video mode.
 */

#ifndef HARNESS_OFFENCE_H
#define HARNESS_OFFENCE_H

#include <kunit/test.h>

#include <video/videomode.h>

struct bench_rule;

/**
 * struct offence - a way to break one rule and no other
 * @rule: its name
 * @measured: the value that the report must give
 * @limit: the limit that the report must give
 * @edits: to the board
 * @commit: does it; if NULL, a power cycle with the following changes does
 * @mode: replaces the plan's, unless empty
 * @field: the offset of a 32-bit member of the plan, unless 0
 * @value: for that member
 * @words: sent once the panel is lit, in place of the power-down
 * @num_words: how many
 */
struct offence {
	const char *rule;
	s64 measured;
	s64 limit;
	const char *edits;
	void (*commit)(void);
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
 * struct offender - a suite's offences, and its means to commit them
 * @offences: at least one for each of the chip's rules
 * @num_offences: how many
 * @plan: the struct plan that the functions below follow
 * @start_board: starts a board with these edits, if any, and a legal plan
 * @bring_up: goes from no power to a lit picture
 * @send_word: sends one word on the chip's bus
 * @take_down: goes from a lit picture to no power
 */
struct offender {
	const struct offence *offences;
	size_t num_offences;
	void *plan;
	void (*start_board)(struct kunit *test, const char *edits);
	void (*bring_up)(void);
	void (*send_word)(u16 word);
	void (*take_down)(void);
};

/* The body of a parameter generator. @rule_at returns NULL past the chip's last rule. */
const void *offence_next_rule(const struct bench_rule *(*rule_at)(unsigned int index),
			      const struct bench_rule *previous, char *description);

/* Commits each offence against the rule that is the test's parameter, and fails if none is. */
void offence_expect_reports(struct kunit *test, const struct offender *offender);

/* Each of these rules must have been checked, with nothing to spare. */
void offence_expect_only_just_kept(struct kunit *test, const char * const *rules, size_t count);

#endif

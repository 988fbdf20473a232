/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test expects of the chip model's rules, which it gives by name. */

#ifndef HARNESS_VERDICT_H
#define HARNESS_VERDICT_H

#include <kunit/test.h>

/* Expects that the rule was broken, and then forgives that. */
void board_expect_broken(struct kunit *test, const char *rule);

/* For a rule that the test itself breaks, whatever the driver does. @rule may be NULL. */
void board_forgive(const char *rule);

void board_expect_no_broken_rule(struct kunit *test);

/* Expects that the model has applied the rule at least once. */
void board_expect_checked(struct kunit *test, const char *rule);

/* Expects that the worst case of each rule was exactly at its limit. */
void board_expect_no_margin(struct kunit *test, const char * const *rules, size_t count);

#endif

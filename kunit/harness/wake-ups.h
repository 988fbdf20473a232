/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HARNESS_WAKE_UPS_H
#define HARNESS_WAKE_UPS_H

struct kunit;

/* Sleeps for a minute, and counts the works that have @part in their "function [module]". */
unsigned int wake_ups_in_a_minute(struct kunit *test, const char *part);

#endif

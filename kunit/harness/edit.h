/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef HARNESS_EDIT_H
#define HARNESS_EDIT_H

struct kunit;

/* Undoes every board_edit(), the latest first. */
void edit_undo_all(struct kunit *test);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* Counts kmalloc() objects, to catch growth that kmemleak cannot: that which is still reachable. */

#ifndef HARNESS_HEAP_H
#define HARNESS_HEAP_H

void heap_start_counting(void);
void heap_stop_counting(void);

/* How many of the objects allocated since the start are still there. */
unsigned int heap_live_objects(void);

#endif

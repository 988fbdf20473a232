// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kasan.h>
#include <linux/slab.h>

#include <trace/events/kmem.h>

#include "heap.h"

/* Past this many, the count alone goes on, which is enough to show growth. */
static const void *objects[1024];
static unsigned int known, overflow;
static bool counting;

static void heap_freed(void *data, unsigned long caller, const void *object)
{
	int i;

	guard(irqsave)();

	/* The newest are the likeliest. */
	for (i = known - 1; i >= 0; i--) {
		if (objects[i] == object) {
			objects[i] = objects[--known];
			return;
		}
	}
}

/* In Linux 7.3, kfree_rcu() passes no tracepoint. KASAN's shadow tells what it has freed. */
static __no_sanitize_address void heap_forget_poisoned(void)
{
	int i;

	for (i = known - 1; i >= 0; i--)
		if (*(s8 *)kasan_mem_to_shadow(objects[i]) < 0)
			objects[i] = objects[--known];
}

static void heap_allocated(void *data, unsigned long caller, const void *object, size_t asked,
			   size_t given, gfp_t flags, int node)
{
	guard(irqsave)();

	/* kvmalloc() reports an object twice. */
	heap_freed(data, caller, object);
	heap_forget_poisoned();

	if (known == ARRAY_SIZE(objects))
		overflow++;
	else if (!ZERO_OR_NULL_PTR(object))
		objects[known++] = object;
}

void heap_start_counting(void)
{
	heap_stop_counting();
	WARN_ON(register_trace_kfree(heap_freed, NULL));
	WARN_ON(register_trace_kmalloc(heap_allocated, NULL));
	known = 0;
	overflow = 0;
	counting = true;
}

void heap_stop_counting(void)
{
	if (!counting)
		return;

	counting = false;
	unregister_trace_kmalloc(heap_allocated, NULL);
	unregister_trace_kfree(heap_freed, NULL);
}

unsigned int heap_live_objects(void)
{
	guard(irqsave)();

	heap_forget_poisoned();

	return known + overflow;
}

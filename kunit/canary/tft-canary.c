// SPDX-License-Identifier: GPL-2.0-only
/* Faults made on purpose. host/test_runner.py runs each, and expects the run to fail. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>

static void sound(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, in_interrupt());
}

static void fails(struct kunit *test)
{
	KUNIT_FAIL(test, "on purpose");
}

static void trips_warning(struct kunit *test)
{
	WARN_ON(1);
}

static void trips_kasan(struct kunit *test)
{
	u8 *byte = kzalloc(1, GFP_KERNEL), *stale = byte;

	OPTIMIZER_HIDE_VAR(stale);
	kfree(byte);
	kunit_info(test, "read %u\n", *stale);
}

static void trips_ubsan(struct kunit *test)
{
	unsigned int bits = 40;

	OPTIMIZER_HIDE_VAR(bits);
	kunit_info(test, "got %u\n", 1U << bits);
}

static void lock_both(struct mutex *first, struct mutex *second)
{
	mutex_lock(first);
	mutex_lock(second);
	mutex_unlock(second);
	mutex_unlock(first);
}

static void trips_lockdep(struct kunit *test)
{
	static DEFINE_MUTEX(a);
	static DEFINE_MUTEX(b);

	lock_both(&a, &b);
	lock_both(&b, &a);
}

static void trips_atomic_sleep(struct kunit *test)
{
	preempt_disable();
	might_sleep();
	preempt_enable();
}

static void leaks(struct kunit *test)
{
	int i;

	/* Several, as a stale copy on some stack can hide one. */
	for (i = 0; i < 16; i++)
		KUNIT_EXPECT_NOT_NULL(test, kzalloc(100, GFP_KERNEL));
}

static void panics(struct kunit *test)
{
	panic("on purpose");
}

static void spins(struct kunit *test)
{
	for (;;)
		barrier();
}

static void skips(struct kunit *test)
{
	kunit_skip(test, "on purpose");
}

static struct kunit_case canary_cases[] = {
	KUNIT_CASE(sound),
	KUNIT_CASE(fails),
	/* First, as any other report switches lockdep off. */
	KUNIT_CASE(trips_lockdep),
	KUNIT_CASE(trips_atomic_sleep),
	KUNIT_CASE(trips_ubsan),
	KUNIT_CASE(trips_kasan),
	KUNIT_CASE(trips_warning),
	KUNIT_CASE(leaks),
	KUNIT_CASE(panics),
	KUNIT_CASE(spins),
	KUNIT_CASE(skips),
	{ }
};

static struct kunit_suite canary_suite = {
	.name = "canary",
	.test_cases = canary_cases,
};

kunit_test_suite(canary_suite);

MODULE_DESCRIPTION("Deliberate faults, to prove that the test runner sees them");
MODULE_LICENSE("GPL");

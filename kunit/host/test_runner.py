# SPDX-License-Identifier: GPL-2.0-only
"""A run that goes wrong in any way must fail. kunit/canary supplies the faults."""

import unittest

import kunit_run
import uml


class Runner(unittest.TestCase):
    def run_canary(self, case, **options):
        return kunit_run.run_suites(
            "tft-canary", f"canary.{case}", uml.BUILD / "canary", **options
        )

    def expect_problem(self, case, text, **options):
        self.assertIn(text, "\n".join(self.run_canary(case, **options).problems))

    def test_sound_run_passes(self):
        outcome = self.run_canary("sound")
        self.assertEqual((outcome.passed, outcome.failed, outcome.problems), (1, 0, []))

    def test_failed_expectation(self):
        outcome = self.run_canary("fails")
        self.assertEqual((outcome.passed, outcome.failed), (0, 1))

    def test_kernel_checks_are_on_and_heard(self):
        problems = "\n".join(self.run_canary("trips_*").problems)
        self.assertIn("circular locking dependency", problems)
        self.assertIn("sleeping function called", problems)
        self.assertIn("UBSAN: shift-out-of-bounds", problems)
        self.assertIn("KASAN: slab-use-after-free", problems)
        self.assertRegex(problems, "WARNING: .*trips_warning")

    def test_leak(self):
        self.expect_problem("leaks", "memory leak", leak_scan=True)

    def test_crash(self):
        self.expect_problem("panics", "did not reach the end")

    def test_failed_init_is_quoted(self):
        problems = kunit_run.run_suites("absent", "*", uml.BUILD / "canary").problems
        self.assertRegex(problems[0], r"init exited with 1, saying:\n.*Module absent not found")
        self.assertNotIn("panic", "".join(problems))

    def test_init_that_fails_before_it_has_a_log_is_quoted(self):
        problems = self.run_canary("sound", options=["TFT_OUT=/absent"]).problems
        self.assertRegex(problems[0], r"saying:\n.*mount: /absent: mount point does not exist")
        self.assertNotIn("panic", "".join(problems))

    def test_hang(self):
        self.expect_problem("spins", "hung", silence_limit=2)

    def test_skip(self):
        self.expect_problem("skips", "1 skipped")

    def test_empty_run(self):
        self.expect_problem("no_such_case", kunit_run.EMPTY)

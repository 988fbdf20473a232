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

    def test_warning(self):
        self.expect_problem("warns", "WARNING: CPU")

    def test_kasan(self):
        self.expect_problem("uses_freed_memory", "KASAN: slab-use-after-free")

    def test_ubsan(self):
        self.expect_problem("shifts_too_far", "UBSAN: shift-out-of-bounds")

    def test_lockdep(self):
        self.expect_problem("inverts_locks", "circular locking dependency")

    def test_atomic_sleep(self):
        self.expect_problem("sleeps_while_atomic", "sleeping function called")

    def test_crash(self):
        self.expect_problem("panics", "did not reach the end")

    def test_hang(self):
        self.expect_problem("spins", "hung", silence_limit=2)

    def test_skip(self):
        self.expect_problem("skips", "1 skipped")

    def test_empty_run(self):
        self.expect_problem("no_such_case", kunit_run.EMPTY)

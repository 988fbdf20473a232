# SPDX-License-Identifier: GPL-2.0-only
"""Runs the tests, the benchmark, coverage and mutants. Not installed, as it needs kunit/."""

# SPDX-License-Identifier: GPL-2.0-only
"""A run that goes wrong in any way must fail. kunit/canary supplies the faults."""

import os
import re

import pytest

from tft_panels.bench import kunit, pipes
from tft_panels.project import BUILD


def run_canary(case, **options):
    return kunit.run_suites(
        "tft-canary", f"canary.{case}", BUILD / "canary", **options
    )


def expect_problem(case, text, **options):
    assert text in "\n".join(run_canary(case, **options).problems)


def test_sound_run_passes():
    outcome = run_canary("sound")
    assert (outcome.passed, outcome.failed, outcome.problems) == (1, 0, [])


def test_failed_expectation():
    outcome = run_canary("fails")
    assert (outcome.passed, outcome.failed) == (0, 1)


def test_kernel_checks_are_on_and_heard():
    problems = "\n".join(run_canary("trips_*").problems)
    assert "circular locking dependency" in problems
    assert "sleeping function called" in problems
    assert "UBSAN: shift-out-of-bounds" in problems
    assert "KASAN: slab-use-after-free" in problems
    assert re.search("WARNING: .*trips_warning", problems)


def test_leak():
    expect_problem("leaks", "memory leak", leak_scan=True)


def test_crash():
    expect_problem("panics", "did not reach the end")


def test_failed_init_is_quoted():
    problems = kunit.run_suites("absent", "*", BUILD / "canary").problems
    assert re.search(r"init exited with 1, saying:\n.*Module absent not found", problems[0])
    assert "panic" not in "".join(problems)


def test_init_that_fails_before_it_has_a_log_is_quoted():
    problems = run_canary("sound", options=["TFT_OUT=/absent"]).problems
    assert re.search(r"saying:\n.*mount: /absent: mount point does not exist", problems[0])
    assert "panic" not in "".join(problems)


def test_hang():
    expect_problem("spins", "hung", silence_limit=2)


@pytest.mark.parametrize("tasks_per_cpu, seconds", [(0.1, 60), (1, 60), (4, 240)])
def test_silence_may_last_longer_on_a_busy_host(monkeypatch, tasks_per_cpu, seconds):
    waits = []
    load = tasks_per_cpu * len(os.sched_getaffinity(0))
    monkeypatch.setattr(os, "getloadavg", lambda: (load, 0, 0))
    monkeypatch.setattr(pipes.select, "select", lambda *call: (waits.append(call[3]), [], []))
    with pytest.raises(TimeoutError):
        list(pipes.read_lines(0, 60))
    assert sum(waits) == seconds


def test_skip():
    expect_problem("skips", "1 skipped")


def test_empty_run():
    expect_problem("no_such_case", kunit.EMPTY)


def test_guest_programs_keep_their_data():
    """If the guest's memcpy() uses AVX registers that UML does not save, this list is damaged."""
    options = ["kmemleak=off", "TFT_GLOBS=" + ",".join(["canary.sound"] * 20)]
    boot = kunit.boot("tft-canary", BUILD / "canary", options)
    assert (boot.problems, boot.log.count("ok 1 canary")) == ([], 20)

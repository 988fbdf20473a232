# SPDX-License-Identifier: GPL-2.0-only
"""A Python test that fails, is skipped or is missing fails the run, and is reported briefly."""

import shutil

import pytest

from tft_panels.project import KUNIT
from tft_panels.testing.host import LINES_PER_CAUSE, run_pytest

SAMPLE = """
import pytest

@pytest.fixture(scope="module")
def broken():
    raise RuntimeError("\\n".join(f"line {n}" for n in range(200)))

@pytest.mark.parametrize("n", range(30))
def test_needs_fixture(n, broken):
    pass

def test_sound():
    pass

def test_skips():
    pytest.skip("no hardware")

@pytest.mark.xfail
def test_expected_to_fail():
    assert False
"""


@pytest.fixture
def run(tmp_path):
    def run_sample(text, glob="*"):
        shutil.copy(KUNIT / "conftest.py", tmp_path)
        (tmp_path / "test_sample.py").write_text(text)
        return run_pytest([str(tmp_path), f"--confcutdir={tmp_path}"], tmp_path / "out", glob)

    return run_sample


def test_one_cause_is_printed_once(run):
    outcome = run(SAMPLE, "host-sample.needs_*")
    assert (outcome.passed, outcome.failed) == (0, 30)
    assert "FAILED: host-sample.needs_fixture_0 and 29 more" in outcome.report()
    assert "line 199" in outcome.report()
    assert len(outcome.report().splitlines()) == LINES_PER_CAUSE + 3


def test_skips_fail(run):
    outcome = run(SAMPLE.replace("def test_needs", "def unused"))
    assert (outcome.passed, outcome.failed) == (1, 2)
    assert "skipped, which counts as a failure: no hardware" in outcome.report()


@pytest.mark.parametrize("text, cause", [
    ("", "no test ran"),
    ("import absent\n", "No module named 'absent'"),
    ("import os\ndef test_exits():\n    os._exit(3)\n", "with exit code 3"),
], ids=["empty", "import", "crash"])
def test_fails_on(text, cause, run):
    outcome = run(text)
    assert (outcome.passed, outcome.failed) == (0, 1)
    assert cause in outcome.report()

# SPDX-License-Identifier: GPL-2.0-only
"""Names pytest's tests as KUnit names its own, so that one filter serves both."""

import re
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from tft_panels.project import BUILD

pytest.register_assert_rewrite("doctor_runs", "real_socs", "trees", "tune_runs")


def pytest_addoption(parser):
    parser.addoption("--glob", default="*", help='run only the "suite" or "suite.test" that match')
    parser.addoption("--modules", type=Path, default=BUILD / "modules",
                     help="the modules that test_agreement.py loads")


@pytest.fixture
def save(tmp_path):
    """Writes text or bytes to a file of that name, and returns its path."""
    def write(name, data):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        return tmp_path / name

    return write


def label(item):
    """test_lights[ili9322-serial] in host/test_demo.py is host-demo.lights_ili9322_serial."""
    kind = "system" if item.path.parent.name == "system" else "host"
    suite = item.path.stem.replace("test", kind, 1).replace("_", "-")
    return suite, re.sub(r"\W+", "_", item.name.removeprefix("test_")).strip("_")


def pytest_collection_modifyitems(config, items):
    suite_glob, _, test_glob = config.getoption("--glob").partition(".")
    items[:] = [item for item in items if fnmatchcase(label(item)[0], suite_glob)
                and fnmatchcase(label(item)[1], test_glob or "*")]
    for item in items:
        item.user_properties.append(("label", ".".join(label(item))))

# SPDX-License-Identifier: GPL-2.0-only

import fcntl

import pytest

from tft_panels.bench.build import build_bench


@pytest.fixture(scope="session")
def bench(tmp_path_factory, worker_id):
    """Builds the bench once for all workers, as a second build removes modules in use."""
    own = tmp_path_factory.getbasetemp()
    with open((own if worker_id == "master" else own.parent) / "bench-built", "a+") as stamp:
        fcntl.flock(stamp, fcntl.LOCK_EX)
        stamp.seek(0)
        if not stamp.read():
            build_bench()
            stamp.write("yes")

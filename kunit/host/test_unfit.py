# SPDX-License-Identifier: GPL-2.0-only
"""A host that cannot run UML is told so, before anything is installed."""

import os
import subprocess
import sys

from tft_panels.bench.folders import empty_folder
from tft_panels.project import BUILD, TOP

# Runs its arguments under a seccomp filter that fails ptrace, as a container's may.
DENY_PTRACE = """
import ctypes, errno, os, struct, sys
LOAD, JUMP_IF_EQUAL, RETURN, PTRACE, ERRNO, ALLOW = 0x20, 0x15, 6, 101, 0x50000, 0x7fff0000
NO_NEW_PRIVS, SET_SECCOMP, FILTER = 38, 22, 2
steps = [(LOAD, 0, 0, 0), (JUMP_IF_EQUAL, 0, 1, PTRACE), (RETURN, 0, 0, ERRNO | errno.EPERM),
         (RETURN, 0, 0, ALLOW)]
code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
prctl = ctypes.CDLL(None).prctl
assert not prctl(NO_NEW_PRIVS, *map(ctypes.c_ulong, (1, 0, 0, 0)))
assert not prctl(SET_SECCOMP, ctypes.c_ulong(FILTER),
                 struct.pack("HP", len(steps), ctypes.addressof(code)))
os.execvp(sys.argv[1], sys.argv[1:])
"""


def refusal(target, *wrapper, **fakes):
    """The checkout has no script but the check, so any step ahead of that would fail."""
    folder = empty_folder(BUILD / "unfit")
    for name in ("Makefile", "scripts/bench/check-uml-host.sh", "scripts/install/lib.sh"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).symlink_to(TOP / name)
    for name, script in fakes.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)

    result = subprocess.run([*wrapper, "make", "-sC", folder, target], capture_output=True,
                            text=True, env={"PATH": f"{folder}:{os.environ['PATH']}"})
    assert result.returncode != 0
    assert result.stderr.startswith("error: this host cannot run"), result.stderr
    return result.stderr


def test_arm():
    for target in ("demo", "test", "test-bare", "test-newest", "test-system", "lint", "bench",
                   "benchmark", "coverage", "mutants"):
        text = refusal(target, uname='[ "$1" = -m ] && echo aarch64 || echo Linux')
        assert "it is aarch64" in text
        assert "make check-dt" in text
        assert "make dkms-install" in text


def test_not_linux():
    text = refusal("demo", uname="echo Darwin")
    assert "it runs Darwin" in text
    assert "make install" not in text


def test_32_bit_programs():
    assert "32-bit" in refusal("demo", getconf="echo 32")


def test_no_ptrace():
    text = refusal("demo", sys.executable, "-c", DENY_PTRACE)
    assert "ptrace, which fails with 'Operation not permitted'" in text

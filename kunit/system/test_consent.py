# SPDX-License-Identifier: GPL-2.0-only
"""Who is asked before a package is installed. apt-get and sudo only record their calls."""

import fcntl
import os
import shutil
import subprocess
import termios

import pytest

import stock
from tft_panels.project import TOP

QUESTION = "tft-panels needs to install cpp"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("installed")
    stock.run(TOP / "scripts/install/install-command.sh", "install", prefix)
    return prefix / "bin/tft-panels"


def check(command, folder, user_id, typed, setting=""):
    """Runs the check where cpp is missing. With nothing typed, there is no terminal."""
    for name in ("dirname", "env", "fdtput", "grep"):
        (folder / name).symlink_to(shutil.which(name))
    for name, script in {"id": f"echo {user_id}", "dt-validate": "",
                         "apt-get": 'echo apt-get "$@" >>calls',
                         "sudo": 'echo sudo "$@" >>calls'}.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)
    (folder / "calls").touch()

    keyboard, terminal = os.openpty()
    os.set_blocking(keyboard, False)
    os.write(keyboard, (typed or "").encode())
    result = subprocess.run(
        [command, "check", "absent.dts"], cwd=folder, start_new_session=True,
        env={"PATH": str(folder), "HOME": str(folder), "TFT_AUTO_INSTALL": setting},
        preexec_fn=lambda: typed and fcntl.ioctl(terminal, termios.TIOCSCTTY, 0),
        stdin=subprocess.DEVNULL, capture_output=True, text=True,
    )
    os.write(terminal, b"end")
    os.set_blocking(keyboard, True)
    screen = b""
    while not screen.endswith(b"end"):
        screen += os.read(keyboard, 4096)
    os.close(keyboard)
    os.close(terminal)
    return screen.decode(), result.stderr, (folder / "calls").read_text()


@pytest.mark.parametrize("user_id, typed, setting, asks, installs", [
    (1000, "y\n", "", True, True),
    (1000, " Yes \n", "", True, True),
    (1000, "n\n", "", True, False),
    (1000, "\n", "", True, False),
    (1000, "\x04", "", True, False),
    (0, "n\n", "", True, False),
    (1000, None, "", False, False),
    (0, None, "", False, True),
    (1000, None, "yes", False, True),
    (1000, "y\n", "no", False, False),
    (0, None, "no", False, False),
], ids=["y", "yes", "n", "enter", "end_of_input", "root", "script", "roots_script",
        "allowed_script", "forbidden", "forbidden_to_root"])
def test_installed_command(installed, tmp_path, user_id, typed, setting, asks, installs):
    screen, errors, calls = check(installed, tmp_path, user_id, typed, setting)
    assert (QUESTION in screen) == asks
    if installs:
        assert calls.startswith("sudo" if user_id else "apt-get") and calls.endswith(" cpp\n")
    else:
        assert calls == ""
        assert errors.endswith("As root, run: apt-get install cpp\n")


@pytest.mark.parametrize("setting, asks", [("", False), ("ask", True)], ids=["default", "ask"])
def test_checkout(tmp_path, setting, asks):
    screen, _, calls = check(TOP / "scripts/tft-panels", tmp_path, 1000, "n\n", setting)
    assert (QUESTION in screen, calls == "") == (asks, asks)


def test_unknown_setting_installs_nothing(installed, tmp_path):
    _, errors, calls = check(installed, tmp_path, 0, None, "never")
    assert (errors, calls) == ("error: TFT_AUTO_INSTALL is 'never'; choose yes, ask or no\n", "")

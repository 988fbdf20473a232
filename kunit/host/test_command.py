# SPDX-License-Identifier: GPL-2.0-only
"""The tft-panels command, as installed and with no checkout near it."""

import os
import re
import signal
import subprocess
import sys

import pytest

from edid_samples import PANEL, xorg
from tft_panels.project import EXAMPLES, TOP, version


def install(action, prefix):
    subprocess.run([TOP / "scripts/install/install-command.sh", action, prefix], check=True)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed") / "my prefix"
    install("install", folder)
    return folder


def run(prefix, *arguments):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.run([prefix / "bin/tft-panels", *arguments], cwd=prefix, env=environment,
                          capture_output=True, text=True)


def test_version(prefix):
    assert re.fullmatch(r"\d+\.\d+\.\d+", version())
    assert run(prefix, "--version").stdout == f"tft-panels {version()}\n"


def test_check(prefix, tmp_path):
    node = tmp_path / "node.dtso"
    overlay = (EXAMPLES / "raspberrypi/tft-a070vw04.dtso").read_text()
    overlay = overlay.replace("__dormant__", "__overlay__")
    node.write_text(overlay.replace("33000000", "42000000").replace("<800>", "<801>"))
    result = run(prefix, "check", node)
    assert result.returncode == 1, result.stderr
    # The first limit is from the binding, and the second from the limits file.
    assert "hactive: is 801, must be 800" in result.stdout
    assert "is 42000000, outside the datasheet's 25000000 to 40000000" in result.stdout
    assert not list(prefix.rglob("__pycache__"))


def test_edid_needs_no_other_program(prefix, tmp_path):
    result = subprocess.run([prefix / "bin/tft-panels", "edid", "-", "--output", "panel.bin"],
                            cwd=tmp_path, env={"PATH": str(tmp_path), "HOME": str(tmp_path)},
                            input=xorg(PANEL), capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"panel.bin": PANEL}


@pytest.mark.parametrize("arguments, status, message", [
    ((), 2, "required: COMMAND"),
    (("demo",), 2, "invalid choice"),
    (("check", "absent.dts"), 1, "error: absent.dts: No such file or directory"),
    (("check", "."), 1, "error: .: Is a directory"),
    (("check", "-I", "absent", "a.dts"), 1, "'absent', which is not a folder"),
], ids=["nothing", "bench_command", "no_file", "folder", "include_folder"])
def test_refuses(arguments, status, message, prefix):
    result = run(prefix, *arguments)
    assert result.returncode == status
    assert message in result.stderr


@pytest.fixture
def printing(prefix, save):
    """Commands that print, by a name"""
    board = save("board.dts", 'panel { compatible = "auo,b156xw02-v3"; };')
    return {name: [prefix / "bin/tft-panels", *arguments] for name, arguments in {
        "help": ["pattern", "--help"], "check": ["check", board], "doctor": ["doctor"],
        "edid": ["edid", save("panel.bin", PANEL)],
    }.items()}


@pytest.mark.parametrize("name, unbuffered", [("help", ""), ("help", "1"), ("check", ""),
                                              ("doctor", "1"), ("edid", "")])
def test_closed_pipe_and_full_disk(name, unbuffered, printing):
    reader, writer = os.pipe()
    os.close(reader)
    for file, cause in ((writer, "Broken pipe"), ("/dev/full", "No space left on device")):
        with open(file, "w") as output:
            result = subprocess.run(printing[name], stdout=output, stderr=subprocess.PIPE,
                                    text=True, env={**os.environ, "PYTHONUNBUFFERED": unbuffered})
        assert (result.returncode, result.stderr) \
            == (1, f"error: cannot write to standard output: {cause}\n")


@pytest.mark.parametrize("arguments", [["edid"], ["doctor", "--snapshot"]], ids=["edid", "doctor"])
def test_ctrl_c(arguments, prefix, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    command = subprocess.Popen([prefix / "bin/tft-panels", *arguments, tmp_path / "pipe"],
                               stderr=subprocess.PIPE, text=True,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    # This returns once the command has opened the other end.
    with open(tmp_path / "pipe", "w"):
        command.send_signal(signal.SIGINT)
    assert (command.communicate()[1], command.returncode) == ("error: interrupted\n", 130)


def test_user_with_no_home(printing):
    no_account = ("import pwd, runpy, sys; pwd.getpwuid = {}.__getitem__; del sys.argv[0];"
                  " runpy.run_path(sys.argv[0], run_name='__main__')")
    result = subprocess.run([sys.executable, "-c", no_account, *printing["edid"]], env={},
                            capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")


def test_man_page_has_every_command_and_option(prefix):
    page = (prefix / "share/man/man1/tft-panels.1").read_text().replace("\\-", "-")
    summary = run(prefix, "--help").stdout
    commands = re.findall(r"^    (\S+)", summary, re.MULTILINE)
    assert "check" in commands
    for command in commands:
        assert f"tft-panels {command}" in page
        summary += run(prefix, command, "--help").stdout
    assert {option for option in re.findall(r"--[\w-]+", summary) if option not in page} == set()


def test_uninstall_leaves_no_file(tmp_path):
    install("install", tmp_path)
    install("uninstall", tmp_path)
    assert sorted(str(path.relative_to(tmp_path)) for path in tmp_path.rglob("*")) == [
        "bin", "share", "share/man", "share/man/man1",
    ]


def test_a_checkout_in_its_place_is_left_alone(tmp_path):
    for name in ("drivers", "scripts"):
        (tmp_path / "share/tft-panels" / name).mkdir(parents=True)
    install("uninstall", tmp_path)
    assert (tmp_path / "share/tft-panels/scripts").is_dir()

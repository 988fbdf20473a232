# SPDX-License-Identifier: GPL-2.0-only
"""doctor --report on a bench that is full of secrets, and the check on that report."""

import random
import re
import subprocess

import pytest

from doctor_runs import examine, run_on_bench
from tft_panels.doctor import command, machine, snapshot
from tft_panels.doctor.memory_files import Link
from tft_panels.project import TOP, version

SERIAL, HOST, USER, PASSWORD = "10000000c0ffee42", "kitchen-display7", "marguerite", "hunter2x"
MAC = bytes.fromhex("dca632a1b2c3")

SCRIPT = f"""
echo {HOST} >/proc/sys/kernel/hostname
coldplug; sleep 2
echo "panel: a note by {USER} on {HOST}" >/dev/kmsg
light

options=--report snap root env SUDO_USER={USER}
options='--report /dev/shm/user.txt'
mkdir -m 1777 /dev/shm
see user as_user
cat /dev/shm/user.txt >user.txt
options='--report /no/such/folder.txt' see unwritable
darken
"""


def add_secrets(tree):
    tree.put("serial-number", SERIAL)
    tree.put("model", f"Board {SERIAL} of {USER}")
    tree.at("ethernet").props["local-mac-address"] = MAC
    tree.at("chosen").put("bootargs", f"quiet wifi.psk={PASSWORD}")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("report")


@pytest.fixture(scope="module")
def runs(folder):
    arguments = [f"luks_password={PASSWORD}", f"smsc95xx.macaddr={MAC.hex(':')}", "video=LVDS-1:e"]
    return run_on_bench(folder, "b156xw02", SCRIPT, add_secrets, arguments)


@pytest.fixture
def report(folder, runs):
    return (folder / "tft-panels-report.txt").read_text()


def check(path):
    result = subprocess.run([TOP / "scripts/tft-panels", "check", path], text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return result.returncode, result.stdout


def test_has_what_the_manual_promises(report, runs):
    assert runs["root"].status == 0
    for text in ("No fault found", f"tft-panels: {version()}", "panel-auo-b156xw02: loaded",
                 "state: lit", "edid: rom", "modes: 1366x768", "00 ff ff ff ff ff ff 00",
                 "Linux version", "video=LVDS-1:e", '"auo,b156xw02-v3"', "the panel's label"):
        assert text in report


@pytest.mark.parametrize("secret", [SERIAL, SERIAL[-8:], HOST, USER, PASSWORD,
                                    MAC.hex(), MAC.hex(":"), MAC.hex(" ")])
def test_leaves_out(report, secret):
    assert secret not in report.lower()


def test_snapshot_gives_the_same_report(report, folder, tmp_path):
    def without_count(text):
        return re.sub(r"\d+ lines on other topics", "", text)

    seen = examine(folder / "root.snapshot", "--report", tmp_path / "report.txt")
    assert seen.status == 0, seen.text
    assert without_count((tmp_path / "report.txt").read_text()) == without_count(report)


def test_no_snapshot_gives_a_traceback(folder, runs, tmp_path, capsys):
    """It spoils what doctor reads outside the device tree, a few entries at a time."""
    board, dice, read = snapshot.load(folder / "root.snapshot"), random.Random(22), {}
    find = board.find

    def noting(path, follows_last=True):
        entry, names = find(path, follows_last), board.walk(str(path), follows_last)
        if names and "devicetree" not in names:
            read[tuple(names)] = find("/".join(names[:-1])), names[-1]
        return entry

    board.find = noting
    with machine.examining(board):
        command.diagnose(tmp_path / "report.txt", None)
        board.find = find
        for _ in range(20):
            chosen = [(parent, name, parent[name])
                      for parent, name in dice.sample(list(read.values()), 12)]
            for parent, name, _ in chosen:
                parent[name] = dice.choice([b"", b"9" * 400, b"\xff\x1b[(\0", None, {}, Link("/"),
                                            Link("/x"), Link(name), Link("..")])
            command.diagnose(tmp_path / "report.txt", None)
            for parent, name, entry in chosen:
                parent[name] = entry
    output = capsys.readouterr().out
    assert "FAULT" in output and output.replace("\n", "").isprintable()


def test_says_what_a_user_could_not_read(folder, runs):
    assert runs["user"].status == 0
    assert "Not read: run doctor with sudo." in (folder / "user.txt").read_text()


def test_names_a_file_that_it_cannot_write(runs):
    assert runs["unwritable"].status == 1
    assert "cannot write the report to /no/such/folder.txt" in runs["unwritable"].text


@pytest.mark.parametrize("resave", [
    lambda text: text.encode(),
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: ("Hello,\n\n> " + text.replace("\n", "\n> ") + "\nThanks\n").encode(),
], ids=["plain", "windows", "utf-16", "quoted"])
def test_check_takes_it(report, save, resave):
    status, output = check(save("report.txt", resave(report)))
    assert (status, "1 panel, 0 errors" in output) == (0, True), output


def test_check_finds_a_fault_in_it(report, save):
    status, output = check(save("report.txt", report.replace('"jeida-18"', '"vesa-24"')))
    assert (status, "data-mapping" in output) == (1, True), output


def test_check_refuses_half_of_it(report, save):
    status, output = check(save("report.txt", report[:-200]))
    assert status and "cut short" in output

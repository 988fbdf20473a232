# SPDX-License-Identifier: GPL-2.0-only
"""doctor --report on a bench that is full of secrets, and the check on that report."""

import subprocess

import pytest

from doctor_runs import run_on_bench
from tft_panels.project import TOP, version

SERIAL, HOST, USER, PASSWORD = "10000000c0ffee42", "kitchen-display7", "marguerite", "hunter2x"
MAC = bytes.fromhex("dca632a1b2c3")

SCRIPT = f"""
echo {HOST} >/proc/sys/kernel/hostname
coldplug; sleep 2
echo "panel: a note by {USER} on {HOST}" >/dev/kmsg
light

options=--report see root env SUDO_USER={USER}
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

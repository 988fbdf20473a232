# SPDX-License-Identifier: GPL-2.0-only
"""What doctor's report leaves out and keeps, of lines and EDIDs that the bench does not make."""

import os
import random

import pytest

import edid_samples
from edid_samples import sealed
from tft_panels.devicetree.tree import Node
from tft_panels.doctor import config_txt, machine, report, report_sections
from tft_panels.doctor.kernel_log import Message
from tft_panels.doctor.redact import Redactor
from tft_panels.doctor.redact_edid import redact_edid

# Each line, with its secret in braces
PRIVATE = {
    "mac": "smsc95xx 1-1.1:1.0 eth0: register 'smsc95xx' at usb-1.1, {02:a1:b2:c3:d4:e5}",
    "mac_after_a_colon": "spi0.1: address:{02-A1-B2-C3-D4-E5}",
    "mac_in_a_name": "ax88179 2-1:1.0 enx{02a1b2c3d4e5}: renamed from eth0",
    "mac_as_a_parameter": "dtoverlay=enc28j60,mac={02a1b2c3d4e5}",
    "ipv4": "probe of {192.0.2.7}:2049 failed",
    "ipv6": "probe of {2001:db8::7}: timed out",
    "serial": "touch 1-005c: SerialNumber: {ZQ81}",
    "uuid": "module signed for {0b5e55ed-1111-4222-8333-444455556666}",
    "builder": "Linux version 6.12.1 ({userzq@hostzq}) (gcc 12.2.0) #1",
    "home": "installed: /home/{userzq}/linux/panel-tft.ko",
    "host": "Direct firmware load for edid/{hostzq}.bin failed",
    "parameter": "Malformed early option '{display_pin=4711}'",
    "unknown_parameters": 'Unknown kernel command line parameters "{wordzq} a=b", will be passed',
}
PUBLIC = {
    "kernel": "kernel: 6.12.47+rpt-rpi-v8 #1 SMP PREEMPT Debian 1:6.12.47-1+rpt1 aarch64",
    "devices": "vc4-drm axi:gpu: bound 1f00148000.dpi (ops vc4_dpi_ops [vc4])",
    "node": "/axi/pcie@1000120000/rp1/dpi@148000: deferred probe pending",
    "pin": "pinctrl-bcm2835 fe200000.gpio: pin gpio2 already requested by fe804000.i2c",
    "mode": 'mode: "800x480": 60 32000 800 850 870 920 480 483 485 488 0x48 0x5',
    "timings": "dpi_timings=480 0 10 16 59 800 0 15 113 15 0 0 0 60 0 32000000 6",
    "overlay": "dtoverlay=tft-hyperpixel35,rotate=180,clock-frequency=32000000",
    "video": "Kernel command line: console=tty1 video=DPI-1:800x480@60,rotate=180 drm.debug=0x1e",
    "backtrace": " drm_panel_prepare+0x2c/0x120 [drm]",
    "common_user": "board: Raspberry Pi 4 Model B Rev 1.4",
    "user_named_like_a_property": "max_brightness: 255",
}


@pytest.fixture
def redact():
    tree = Node()
    tree.at("regulator").put("regulator-max-microvolt", 3300000)
    return Redactor(["hostzq", "pi", "max"], tree, "quiet display_pin=4711")


@pytest.mark.parametrize("name", PRIVATE)
def test_leaves_out(name, redact):
    before, secret, after = PRIVATE[name].replace("}", "{").split("{")
    line = redact(before + secret + after)
    assert line.startswith(before) and secret not in line


@pytest.mark.parametrize("name", PUBLIC)
def test_keeps(name, redact):
    assert redact(PUBLIC[name]) == PUBLIC[name]


def test_no_spelling_of_a_serial_filter_is_left(save):
    """The filter may be for another board, so the tree does not tell its digits."""
    dice, redact = random.Random(25), Redactor([], None, "")
    for _ in range(300):
        digits = f"{dice.getrandbits(dice.choice([20, 28, 32, 44, 64])) | 0x80000:x}"
        name = "0x" + digits.zfill(dice.choice([0, 8, 12, 16, 20]))
        name = dice.choice([str.lower, str.upper])(name) + dice.choice(["", "", "=1"])
        assert config_txt.judge_filter(name, Node())[0] == "serial"
        line = dice.choice(["[%s]", " \t[%s] # mine", "[pi4][%s]", "[ %s ]", "[%s"]) % name
        text = dice.choice(["\n", "\r\n", "\r"]).join(["dtparam=spi=on", line, "dtparam=i2s=on"])
        path = save("config.txt", text.encode(dice.choice(["ascii", "utf-16"])))
        shown = redact(report_sections.config_files(
            config_txt.Config(path, Node(), machine.LIVE).files))
        assert digits[-5:] not in shown.lower() and "3: dtparam=i2s=on" in shown, shown


def test_log_has_only_lines_on_a_display():
    tree = Node()
    tree.at("video-out@0/port")
    shown = ["panel-auo-a035vl01 spi0.0: cannot get reset-gpios", "acme 0.video-out: bound"]
    others = ["usb 1-1: Product: Someone's touch pad", "wlan0: probe of network zq81",
              "EXT4-fs (sda1): mounted display-photos", "eth0: Link is Up"]
    log = report_sections.relevant([Message(6, 0, line) for line in shown + others], tree)
    assert [line for line in shown + others if line in log] == shown
    assert "(4 lines on other topics left out)" in log


SERIAL = b"ZQ81ZQ82"
TIMING = edid_samples.timing(60000)
DISPLAY_ID = b"\x20\x1f\0\0" + b"\x20\0\x08" + SERIAL + b"\x22\0\x11" + TIMING[:17]
EXTENSIONS = {
    "cta_descriptor": b"\2\3\4\0" + TIMING + b"\0\0\0\xff\0" + SERIAL.ljust(13),
    "cta_vendors_block": b"\2\3\x10\0" + b"\x6b\x5c\x12\xca" + SERIAL + TIMING,
    "display_id": b"\x70" + DISPLAY_ID + bytes([-sum(DISPLAY_ID) % 256]),
}


@pytest.mark.parametrize("name", EXTENSIONS)
def test_edid_extension_loses_its_serial_number_and_keeps_its_timing(name):
    block = redact_edid(edid_samples.make(extensions=1) + sealed(EXTENSIONS[name]))[128:]
    assert b"ZQ8" not in block and TIMING[:17] in block
    assert block == sealed(block)
    if name == "display_id":
        assert sum(block[1:len(EXTENSIONS[name])]) % 256 == 0


def test_wrong_edid_checksum_stays_wrong():
    edid = edid_samples.PANEL[:12] + b"ZQ81" + edid_samples.PANEL[16:]
    assert sum(redact_edid(edid)) % 256 == sum(edid) % 256 != 0


@pytest.mark.parametrize("name", ["folder", "link", "pipe", "missing/report", "file/report"])
def test_refuses_to_write_to(name, tmp_path):
    (tmp_path / "folder").mkdir()
    (tmp_path / "file").write_text("kept")
    (tmp_path / "link").symlink_to("file")
    os.mkfifo(tmp_path / "pipe")
    before = {path: path.lstat().st_ino for path in tmp_path.rglob("*")}
    with pytest.raises(ValueError, match=f"cannot write the report to .*/{name}: "):
        report.save(tmp_path / name, "report")
    assert {path: path.lstat().st_ino for path in tmp_path.rglob("*")} == before
    assert (tmp_path / "file").read_text() == "kept"

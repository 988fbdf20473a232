# SPDX-License-Identifier: GPL-2.0-only
"""tft-panels-snapshot on the host, and what doctor and pattern make of made-up snapshots."""

import gzip
import io
import lzma
import os
import re
import stat
import subprocess
import tarfile
from pathlib import Path

import pytest

from doctor_runs import SNAPSHOT_SCRIPT
from tft_panels import cli
from tft_panels.doctor import kernel_log, machine, modules, snapshot, sysfs
from tft_panels.pattern.card import Card
from tft_panels.project import TOP

FACTS = {"/snapshot/facts": "6.1.0\n#1\narmv7l\nboard\n0\n\n\n\n"}


def wrapped(data, order=">"):
    packed = gzip.compress(data, 1)
    packed += bytes(len(packed) % 2)
    if order == "<":
        packed = bytes(packed[at ^ 1] for at in range(len(packed)))
    return "\n".join(["==== tft-panels snapshot, format 1 ====", packed.hex("\n", -16),
                      snapshot.ENDING, ""]).encode()


def made_up(texts=(), links=(), order=">"):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w") as tar:
        for name, target in dict(links).items():
            member = tarfile.TarInfo(name)
            member.type, member.linkname = tarfile.SYMTYPE, target
            tar.addfile(member)
    records = "".join(f"text {path}\n" + "".join(f" {line}\n" for line in text.splitlines())
                      for path, text in {**FACTS, **dict(texts)}.items())
    return wrapped(records.encode() + b"archive\n" + archive.getvalue(), order)


def take(*arguments, **options):
    return subprocess.run([SNAPSHOT_SCRIPT, *arguments], stderr=subprocess.PIPE, text=True,
                          **options)


def test_file_is_private_and_says_so(tmp_path):
    path = tmp_path / "tft-panels-snapshot.txt"
    path.write_text("an older one")
    path.chmod(0o666)
    result = take(cwd=tmp_path, umask=0)
    assert (result.returncode, "It is private" in result.stderr) == (0, True), result.stderr
    assert (stat.S_IMODE(path.stat().st_mode), list(tmp_path.iterdir())) == (0o600, [path])
    assert path.read_text().splitlines()[1].startswith("PRIVATE: ")
    assert snapshot.load(path).uname() == os.uname()


@pytest.mark.parametrize("name, status, cause", [
    ("link", 1, "a link"), (".", 1, "a folder"), ("no/folder", 1, "cannot write no/folder: "),
    ("--report", 2, "Usage"), ("", 2, "Usage"), ("-", 1, "No space left"),
])
def test_script_refuses(name, status, cause, tmp_path):
    (tmp_path / "link").symlink_to("target")
    with open("/dev/full", "w") as full:
        result = take(name, cwd=tmp_path, stdout=full)
    assert (result.returncode, cause in result.stderr) == (status, True), result.stderr
    assert os.listdir(tmp_path) == ["link"]


GOOD = made_up({"/proc/cmdline": "quiet"})
SAVED = {
    "little_endian": made_up({"/proc/cmdline": "quiet"}, order="<"),
    "windows": GOOD.decode().replace("\n", "\r\n").encode("utf-16"),
    "quoted": b"> " + GOOD.replace(b"\n", b"\n> "),
    "terminal_log": GOOD[:90] + b"^C\r\n# tft-panels-snapshot -\r\n"
    + GOOD.replace(b"\n", b"\r\r\n[   9.100000] eth0: Link is Up\r\n", 3) + b"# ",
}


@pytest.mark.parametrize("name", SAVED)
def test_saved_as(name):
    assert snapshot.parse(SAVED[name]).read(Path("/proc/cmdline")) == b"quiet\n"


REFUSED = {
    "empty": (b"", "is not a snapshot"),
    "script": (SNAPSHOT_SCRIPT.read_bytes(), "is damaged"),
    "cut": (GOOD[:-40], "cut short"),
    "newer": (GOOD.replace(b"format 1", b"format 2"), "has format 2"),
    "line_lost": (re.sub(rb"(\n\w{32})\n\w{32}", rb"\1", GOOD, count=1), "is damaged"),
    "last_line_lost": (re.sub(rb"\n\w+\n=", b"\n=", GOOD), "is damaged"),
    "tar_failed": (wrapped(b"archive\n"), "is damaged"),
    "no_facts": (made_up({"/snapshot/facts": ""}), "is damaged"),
    "circle": (made_up({"/a/file": ""}, {"a": "b", "b": "a"}), "is damaged"),
    "deep": (made_up({"/node" * 500: ""}), "is damaged"),
    "bomb": (wrapped(bytes(3 << 20)), "larger than the limit"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refused(name, save, monkeypatch):
    monkeypatch.setattr(snapshot, "MOST_MIB", 2)
    path = save("board.txt", REFUSED[name][0])
    with pytest.raises(SystemExit, match=f"^error: {re.escape(str(path))}: .*{REFUSED[name][1]}"):
        cli.main(["doctor", "--snapshot", str(path)])


def test_no_path_leads_to_this_machine(save, tmp_path):
    secret = save("secret", "of this machine")
    links = {"absolute": str(secret), "up": "../" * 30 + str(secret), "folder": str(tmp_path)}
    with machine.examining(snapshot.parse(made_up({"/folder/new": "kept", "/../../x": ""}, links))):
        assert [sysfs.read(Path("/", name)) for name in ("absolute", "up", secret)] == [None] * 3
        assert sysfs.entries(tmp_path) == [tmp_path / "new"]
    assert sysfs.entries(tmp_path) == [secret]


def test_only_one_module_looks_at_this_machine():
    """The others that may do so read the snapshot, the bindings or the log, or write the report."""
    looks = re.compile(r"\b(open|pwd|shutil|subprocess|platform)[.(]|\bos\.(?!path\.normpath|str)"
                       r"|(?<!sysfs)\.(exists|is_(file|dir)|r?glob|iterdir|read_(text|bytes))\(")
    assert {path.stem for path in (TOP / "scripts/tft_panels/doctor").glob("*.py")
            if looks.search(path.read_text())} == {"machine", "snapshot", "parts", "kernel_log",
                                                   "report"}


def test_report_does_not_replace_the_snapshot(save):
    path = save("board.txt", GOOD)
    with pytest.raises(SystemExit, match="is the snapshot itself"):
        cli.main(["doctor", "--snapshot", str(path), "--report", str(path)])
    assert path.read_bytes() == GOOD


def test_named_config_is_on_this_machine(save, capsys):
    config = save("config.txt", "dtoverlay=tft-hyperpixel35\ndtparam=spi=on\n")
    assert cli.main(["doctor", "--snapshot", str(save("board.txt", GOOD)), "--config", str(config)])
    assert f"{config}:2: SPI takes" in capsys.readouterr().out


@pytest.mark.parametrize("prefix, seconds", [
    (b"<3>[    1.500000] ", 1500000), (b"<3>[    1.500000][   T12] ", 1500000), (b"<3>", 0),
], ids=["time", "caller", "neither"])
def test_dmesg_and_kmsg_agree(prefix, seconds):
    assert kernel_log.parse_dmesg(b"%s[drm] a\\b\t\xe9\n%s two\n" % (prefix, prefix)) \
        == kernel_log.parse_kmsg(rb"3,7,%d,-;[drm] a\x5cb\x09\xe9\x0a two" % seconds)


@pytest.mark.parametrize("suffix, pack", [("", bytes), (".gz", gzip.compress),
                                          (".xz", lzma.compress)], ids=["plain", "gz", "xz"])
def test_module_file(suffix, pack, save):
    data = pack(b"\0version=0.2.0\0srcversion=AB\0vermagic=6.1.0 SMP\0" + bytes(range(256))
                + b".shstrtab\0~Module signature appended~\n")
    assert modules.info(save(f"a.ko{suffix}", data)) == modules.Info("0.2.0", "6.1.0", True)
    assert modules.info(save(f"a.ko{suffix}", data[:-60])) == modules.Info()


def test_modules_with_no_index_as_on_openwrt():
    files = ["/lib/modules/6.1.0/panel-tft.ko", "/lib/modules/6.1.0/panel-auo-b156xw02.ko"]
    for more, expected in (([], files), (["/sbin/depmod"], [])):
        with machine.examining(snapshot.parse(made_up(dict.fromkeys(files + more, "")))):
            assert list(map(str, modules.installed("panel-auo-b156xw02").files)) == expected


@pytest.fixture
def write_card(save, tmp_path):
    """The board's first framebuffer is another screen's."""
    def write(**changes):
        values = {"bits_per_pixel": "24", "stride": "1024", "virtual_size": "340,480",
                  "pan": "0,240", **changes}
        texts = {f"/sys/class/graphics/fb1/{name}": value for name, value in values.items()}
        links = {"/sys/class/graphics/fb0": "/oled/fb0", "/oled/fb0/device": "..",
                 "/sys/class/graphics/fb1": "/lcdc/fb1", "/lcdc/fb1/device": "..",
                 "/sys/class/drm/card0/device": "/lcdc"}
        board = made_up({"/sys/class/drm/card0-DPI-1/modes": "320x240", **texts}, links)
        cli.main(["pattern", "--connector", "DPI-1", "--snapshot", str(save("board.txt", board)),
                  "--output", str(tmp_path / "card.raw")])
        return (tmp_path / "card.raw").read_bytes()

    return write


def test_card_has_the_framebuffers_depth_and_stride(write_card, capsys):
    assert write_card() == b"".join(
        b"".join(row[at:at + 3] for at in range(0, len(row), 4)) + bytes(1024 - 960)
        for row in Card(320, 240).rows)
    assert capsys.readouterr().out.endswith("echo 0,0 >/sys/class/graphics/fb1/pan\n"
                                            "  cat <card.raw >/dev/fb1\n")


@pytest.mark.parametrize("name, value, cause", [
    ("bits_per_pixel", "8", "video=DPI-1:320x240-32"), ("stride", "959", "does not suit"),
    ("stride", "9" * 12, "does not suit"), ("virtual_size", "320,200", "does not suit"),
])
def test_card_refused(name, value, cause, write_card, tmp_path):
    with pytest.raises(SystemExit, match=cause):
        write_card(**{name: value})
    assert not (tmp_path / "card.raw").exists()

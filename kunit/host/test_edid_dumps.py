# SPDX-License-Identifier: GPL-2.0-only
"""EDID_DIR takes dumps as the usual tools write them, and as people save them."""

import contextlib
import io
import tempfile
from pathlib import Path

import pytest

from edid_samples import MONITOR, PANEL, xrandr
from tft_panels.edid import dumps

BODY = dumps.HEADER + bytes(range(0x30, 0x30 + 118)) + b"\0"
EDID = BODY + bytes([-sum(BODY) % 256])
ROWS = [(at, EDID[at:at + 16]) for at in range(0, 128, 16)]
DECODE = "edid-decode (hex):\n\n" + "".join(f"{row.hex(' ')}\n" for _, row in ROWS) + "\n---\n"

FORMS = {
    "binary": EDID,
    "whole 256-byte ROM": EDID + b"\xff" * 128,
    "edid-decode": (DECODE + "Block 0, Base EDID:\n00 11\n").encode(),
    "CRLF and BOM": DECODE.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": DECODE.encode("utf-16"),
    "coloured": DECODE.replace("00 ff", "\x1b[31m00 ff\x1b[0m").encode(),
    "one line": EDID.hex().upper().encode(),
    "xrandr": ("\tEDID:\n" + "".join(f"\t\t{r.hex()}\n" for _, r in ROWS) + "\tdither").encode(),
    "xxd": "".join(f"{at:08x}: {r.hex(' ', 2)}  abcdef0123456789\n" for at, r in ROWS).encode(),
    "hexdump": "".join(f"{at:08x}  {r.hex(' ')}  |....|\n" for at, r in ROWS).encode(),
    "i2cdump": (
        "     0  1  2  3\n" + "".join(f"{at:02x}: {r.hex(' ')}    ..\n" for at, r in ROWS)
    ).encode(),
    "C array": ("u8 edid[] = {\n" + ", ".join(f"{b:#04x}" for b in EDID) + "\n};").encode(),
}


def pack(files):
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        for name, data in files.items():
            Path(folder, name).write_bytes(data)
        return dumps.pack_folder(Path(folder))


@pytest.mark.parametrize("form", FORMS)
def test_same_bytes_from(form):
    assert pack({"a": FORMS[form]}) == dumps.RECORD.pack(b"a", EDID)


def test_names_are_made_plain_and_other_files_left_out():
    packed = pack({"my panel # SKIP": EDID, "README": b"Dumps of my panels"})
    assert packed == dumps.RECORD.pack(b"my_panel___SKIP", EDID)


FAULTS = {
    "has 100 bytes": EDID[:100],
    "wrong checksum": EDID[:127] + bytes([EDID[127] ^ 1]),
    "claims an extension": EDID[:126] + bytes([1, (EDID[127] - 1) % 256]),
    "holds no EDID dump": b"",
}


@pytest.mark.parametrize("cause", FAULTS)
def test_error_says(cause):
    with pytest.raises(ValueError, match=cause):
        pack({"a": FAULTS[cause]})


def test_every_file_with_no_block_is_named():
    with pytest.raises(ValueError, match=r"(?s)/Xorg.0.log holds no EDID.*/b.bin holds no EDID"):
        pack({"a.bin": PANEL, "Xorg.0.log": b"(II) No EDID\n", "b.bin": b"", "README": b""})


def test_what_is_left_out_or_chosen_is_said(tmp_path, capsys):
    (tmp_path / "README.md").write_text("Each starts with 00 ff ff ff ff ff ff 00.")
    (tmp_path / "old").mkdir()
    (tmp_path / "x").write_text(xrandr(MONITOR, "HDMI-1") + xrandr(PANEL))
    assert dumps.pack_folder(tmp_path) == dumps.RECORD.pack(b"x", PANEL)
    readme, folder, chosen = capsys.readouterr().out.splitlines()
    assert readme == f"Leaving out {tmp_path}/README.md, which holds no EDID"
    assert folder == f"Leaving out {tmp_path}/old, which is a folder"
    assert chosen.startswith(f"Of the 2 EDIDs in {tmp_path}/x, trying LVDS-1 at line 25")


def test_a_broken_link_is_an_error(tmp_path):
    (tmp_path / "a").write_bytes(PANEL)
    (tmp_path / "b").symlink_to("absent")
    with pytest.raises(ValueError, match="/b holds no EDID dump: it is not a regular file"):
        dumps.pack_folder(tmp_path)

# SPDX-License-Identifier: GPL-2.0-only
"""Every form of dump gives the bytes that it holds, and the panel's is told from the others."""

import pytest

from edid_samples import (EXTENDED, FORMS, FULL_HD, MONITOR, PANEL, PASTES, WITH_OUTPUTS,
                          kernel_log, make, old_edid_decode, program, registry, rows, xorg, xrandr)
from tft_panels.edid.choice import choose
from tft_panels.edid.search import find_dumps


def found(data):
    return [dump.data for dump in find_dumps(data)]


def choice_in(folder, text):
    (folder / "dump").write_text(text)
    return choose(folder / "dump", "dump")


@pytest.mark.parametrize("edid", [PANEL, EXTENDED], ids=["one block", "two blocks"])
@pytest.mark.parametrize("form", FORMS)
def test_same_bytes_from(form, edid):
    text = FORMS[form](edid)
    assert [name for name, paste in PASTES.items() if found(paste(text)) != [edid]] == []


def test_old_edid_decode():
    text = old_edid_decode(PANEL)
    assert [name for name, paste in PASTES.items() if found(paste(text)) != [PANEL]] == []


def test_an_array_may_mix_in_decimals_and_characters():
    edid = make(text=b"Lcd #1/2\n")
    words = [repr(chr(byte)) if 113 <= at < 126 else str(byte) if at > 7 and at % 3 else hex(byte)
             for at, byte in enumerate(edid)]
    text = "".join(f"{10 + at // 8}  {', '.join(words[at:at + 8])},\n" for at in range(0, 128, 8))
    assert found(text.encode()) == [edid]


def test_binary_among_messages():
    assert found(b"get-edid: 1 bus found\n" + MONITOR + PANEL + b"Done\n") == [MONITOR, PANEL]


@pytest.mark.parametrize("form", ["xxd -p", "od", "hexdump -C", "base64"])
def test_one_dump_of_two_edids(form):
    assert found(FORMS[form](MONITOR + PANEL).encode()) == [MONITOR, PANEL]


def test_rows_left_out_with_no_offsets():
    od = program("od", "-An", "-tx1")
    assert "*" in od(EXTENDED)
    assert found(od(EXTENDED).encode()) == [EXTENDED]
    with pytest.raises(ValueError, match="od -v"):
        find_dumps(od(EXTENDED[:80] + bytes(32) + EXTENDED[112:]).encode())


@pytest.mark.parametrize("edid", [b"\0\xff\x7f" + PANEL[3:], b"\xff" * 128, bytes(128)],
                         ids=["header", "erased", "zeros"])
@pytest.mark.parametrize("form", ["i2cdump", "xrandr", "kernel_log", "registry"])
def test_a_block_with_no_header_is_found(form, edid):
    assert [data[:128] for data in found(FORMS[form](edid).encode())] == [edid]
    assert found(edid) == [edid]


def test_a_cut_dump_takes_no_bytes_from_what_follows():
    text = rows(PANEL[:112], "{spaced}") + "Descriptor (0x0f): " + bytes(16).hex(" ")
    assert found(text.encode()) == [PANEL[:112]]
    text = FORMS["base64"](PANEL[:114]) + "Is that all of it"
    assert found(text.encode()) == [PANEL[:114]]


@pytest.mark.parametrize("form", WITH_OUTPUTS)
def test_the_lvds_output_is_chosen_in(form, tmp_path):
    write, television = WITH_OUTPUTS[form], make(text=b"TV")
    choice = choice_in(tmp_path, write(television, "HDMI-A-1") + write(PANEL, "LVDS-1")
                       + write(MONITOR, "DP-2"))
    assert [(dump.output, dump.data) for dump in choice.dumps] == [
        ("HDMI-A-1", television), ("LVDS-1", PANEL), ("DP-2", MONITOR)]
    assert (choice.chosen.data, choice.reason) == (PANEL, "it is on an LVDS output")


BROKEN = PANEL[:127] + bytes([PANEL[127] ^ 1])
CHOICES = {
    "by size": (registry(MONITOR, "DEL4321") + registry(PANEL), PANEL),
    "by name": (registry(PANEL) + registry(make(text=b"B156XW02 V3")), make(text=b"B156XW02 V3")),
    "behind a bridge": (xrandr(PANEL, "VGA-1") + xrandr(make(FULL_HD), "DSI-1"), make(FULL_HD)),
    "by a title": (f"VGA:\n{make(text=b'TV').hex()}\n\n== LVDS ==\n{PANEL.hex()}", PANEL),
    "though broken": (xrandr(MONITOR, "HDMI-1") + xrandr(BROKEN), BROKEN),
    "though cut": (xrandr(MONITOR, "HDMI-1") + xrandr(PANEL[:48]), PANEL[:48]),
    "the good read": (kernel_log(BROKEN) + kernel_log(PANEL), PANEL),
}


@pytest.mark.parametrize("case", CHOICES)
def test_the_panel_is_chosen(case, tmp_path):
    text, edid = CHOICES[case]
    assert choice_in(tmp_path, text).chosen.data == edid


def test_a_repeated_dump_counts_once(tmp_path):
    choice = choice_in(tmp_path, (xorg(PANEL) + xorg(MONITOR, "HDMI-1")) * 300)
    assert [(dump.output, dump.place) for dump in choice.dumps] == [
        ("LVDS-1", "line 4"), ("HDMI-1", "line 16")]

# SPDX-License-Identifier: GPL-2.0-only
"""EDIDs for the tests, and the forms in which programs and people write them."""

import base64
import subprocess

HEADER = bytes.fromhex("00ffffffffffff00")


def sealed(block):
    block = bytes(block[:127]).ljust(127, b"\0")
    return block + bytes([-sum(block) % 256])


def timing(khz=70000, h=(1366, 32, 24, 100), v=(768, 3, 4, 30), flags=0x18):
    """Each axis is its active part, front porch, sync pulse and blanking."""
    return (khz // 10).to_bytes(2, "little") + bytes([
        h[0] & 255, h[3] & 255, h[0] >> 8 << 4 | h[3] >> 8,
        v[0] & 255, v[3] & 255, v[0] >> 8 << 4 | v[3] >> 8,
        h[1] & 255, h[2] & 255, (v[1] & 15) << 4 | v[2] & 15,
        h[1] >> 8 << 6 | h[2] >> 8 << 4 | v[1] >> 4 << 2 | v[2] >> 4, 88, 194, 16, 0, 0, flags,
    ])


def make(*timings, text=b"ab cd 12 3456", standard=b"", extensions=0, version=1):
    """The default text looks like bytes in a column of characters."""
    return sealed(
        HEADER + bytes.fromhex("5234 0100 00000000 0120") + bytes([version, 3, 0x80, 34, 19, 120])
        + b"\x0a" + b"/*ab 01 ef" + bytes(3) + standard.ljust(16, b"\1")
        + b"".join(timings or [timing()]).ljust(54, b"\0")
        + b"\0\0\0\xfe\0" + text.ljust(13) + bytes([extensions])
    )


def cta(*timings):
    return sealed(b"\2\3\4\0" + b"".join(timings))


FULL_HD = timing(148500, (1920, 88, 44, 280), (1080, 4, 5, 45))
PANEL = make()
EXTENDED = make(extensions=1) + cta(timing(60000))
MONITOR = make(FULL_HD, text=b"Monitor", extensions=1) + cta()


def rows(edid, form, width=16):
    """FORM may use the row's offset, its bytes in three ways, and its characters."""
    return "".join(form.format(
        at=at, block=at // 128, hex=row.hex(), spaced=row.hex(" "),
        c=", ".join(f"{byte:#04x}" for byte in row),
        text="".join(chr(byte) if 32 <= byte < 127 else "." for byte in row),
    ) + "\n" for at in range(0, len(edid), width) for row in [edid[at:at + width]])


def program(*command):
    return lambda edid: subprocess.run(command, input=edid, capture_output=True).stdout.decode()


def xorg(edid, output="LVDS-1", prefix="[     9.{at:03}] (II) modeset(0): "):
    first = prefix.format(at=0)
    return (f"{first}EDID for output {output}\n{first}Manufacturer: TQT  Model: 1  Serial#: 0\n"
            f"{first}EDID (in hex):\n" + rows(edid, prefix + "\t{hex}")
            + f"{first}Printing probed modes for output {output}\n")


def xrandr(edid, output="LVDS-1"):
    return (f"{output} connected 1366x768+0+0 (0x48) normal\n\tClones:     VGA-1\n\tEDID: \n"
            + rows(edid, "\t\t{hex}") + "\tnon-desktop: 0 \n\t\trange: (0, 1)\n")


def modetest(edid, output="LVDS-1"):
    return (f"41\t40\tconnected\t{output:15}\t344x194\t\t1\t40\n  props:\n\t1 EDID:\n"
            "\t\tflags: immutable blob\n\t\tblobs:\n\n\t\tvalue:\n" + rows(edid, "\t\t\t{hex}")
            + "\t2 DPMS:\n\t\tflags: enum\n\t\tvalue: 0\n")


def ddcutil(edid, output="LVDS-1"):
    return (f"Display 1\n   I2C bus:  /dev/i2c-3\n      DRM connector:   card0-{output}\n"
            "      Is LVDS device:   false\n   EDID hex dump:\n"
            "              +0          +4          +8          +c            0   4   8   c   \n"
            + rows(edid, "      +{at:04x}   {spaced}   {text}"))


def kernel_log(edid, output="LVDS-1"):
    dump = rows(edid, "[    2.{at:06}] \t[{block:02x}] GOOD {spaced}").replace("GOOD", "BAD ", 8)
    return f"[    2.5] i915 0000:00:02.0: [drm] [CONNECTOR:61:{output}] EDID is invalid:\n{dump}"


def registry(edid, output="TQT0001"):
    return (f"[HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY\\{output}\\4&1a&0"
            '\\Device Parameters]\n"EDID"=hex:' + edid[:22].hex(",") + ",\\\n"
            + rows(edid[22:], "  {spaced},\\", 25).replace(" ", ",").replace(",,", "  ")[:-3]
            + '\n"Other"=hex:01,02\n\n')


def old_edid_decode(edid):
    fields = {"header": 8, "serial number": 10, "version": 2, "basic params": 5, "chroma info": 10,
              "established": 3, "standard": 16, **{f"descriptor {n}": 18 for n in range(1, 5)},
              "extensions": 1, "checksum": 1}
    text = "Extracted contents:\n"
    for name, size in fields.items():
        text, edid = text + f"{name + ':':17}{edid[:size].hex(' ')}\n", edid[size:]
    return text + "\nManufacturer: TQT Model 1 Serial Number 0\n"


WITH_OUTPUTS = {form.__name__: form for form in (xorg, xrandr, modetest, ddcutil, kernel_log)}

FORMS = {
    **WITH_OUTPUTS,
    "registry": registry,
    "xorg in syslog": lambda e: xorg(e, prefix="Dec 21 10:11:12 pc gdm[12]: (II) RADEON(0): ")
    .replace("\t", "#011"),
    "xorg in one line": lambda e: xorg(e).replace("\n", " "),
    "nvidia": lambda e: rows(e, "[ 11.695] (--) NVIDIA(GPU-0):   {spaced}"),
    "interrupted log": lambda e: kernel_log(e).replace("\n", "\n[ 2.6] usb 1-1: add 00 12\n", 4),
    "reg query": lambda e: f"    EDID    REG_BINARY    {e.hex().upper()}\n",
    "powershell": lambda e: "".join(f"{byte}\n" for byte in e),
    "i2cdump": lambda e: "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"
    + rows(e.ljust(256, b"\xff"), "{at:02x}: {spaced}    {text}"),
    "table": lambda e: rows(e, "{at:02X} | {spaced}").upper(),
    "u-boot": lambda e: "=> i2c md 50 0 100\n" + rows(e, "{at:04x}: {spaced}    {text}"),
    "xxd": lambda e: "".join(f"{at:08x}: {e[at:at + 16].hex(' ', 2)}  0123 abcd 0123 a\n"
                             .replace("0123", "...." if not at else "0123")
                             for at in range(0, len(e), 16)),
    "xxd -p": lambda e: rows(e, "{hex}", 30),
    "hexdump -C": lambda e: "$ hexdump -C /sys/class/drm/*/edid\n"
    + rows(e, "{at:08x}  {spaced}  |{text}|") + f"{len(e):08x}\n",
    # Its 16-bit words are as hexdump's.
    "od -x": program("od", "-x", "-Ax"),
    "od": program("od"),
    "od -b": program("od", "-b"),
    "od -tx1z": program("od", "-tx1z"),
    "od -tx4": program("od", "-tx4"),
    "od -tu1": program("od", "-tu1", "-Ad"),
    "od -An": program("od", "-An", "-v", "-tx1"),
    "edid-decode": program("edid-decode"),
    "edid-decode -o carray": program("edid-decode", "-o", "carray", "-", "-"),
    "C in one line": lambda e: "static const u8 edid[0x100] = { " + rows(e, "{c} }};", 256),
    "C with comments": lambda e: "/* From /sys/class/drm/card0-LVDS-1/edid,\n * 0x80 bytes */\n"
    + "u8 edid[] = { " + rows(e, "\t/* {at:#04x} */ {c}, // 0x12, and so on", 6) + "};\n",
    "C by the byte": lambda e: rows(e, "\t{c},\t/* byte {at:#x}\n\t\t */", 1),
    "C without zeros": lambda e: "{" + ",".join(f"{byte:#x}" for byte in e) + "}",
    "string": lambda e: rows(e, '" {spaced}"').replace(" ", "\\x"),
    "device tree": lambda e: "edid = [" + rows(e, "\t{spaced}", 12).strip() + "];\n",
    "colons": lambda e: e.hex(":"),
    "base64": program("base64"),
    "base64 in narrow lines": program("base64", "-w", "24"),
    "base64 in a value": lambda e: f'{{"edid": "{base64.b64encode(e).decode()}", "more": 1}}',
    "base64 for a URL": lambda e: "edid=" + base64.urlsafe_b64encode(e).decode().rstrip("="),
}

PASTES = {
    "as it is": str.encode,
    "quoted": lambda t: ("Ann wrote:\n" + "".join(f"> > {line}\n" for line in t.splitlines())
                         + "\nAny idea?\n").encode(),
    "code tags": lambda t: f"Here: \n[code]{t.strip()}[/code]\nThanks".encode(),
    "CRLF and BOM": lambda t: t.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": lambda t: t.replace("\n", "\r\n").encode("utf-16"),
    "no-break spaces": lambda t: t.replace(" ", "\u00a0").replace("\t", "\u00a0 ").encode(),
    "Latin-1": lambda t: t.replace(" ", "\u00a0").encode("latin-1"),
    "double spaced": lambda t: t.replace("\n", "\n\n").encode(),
    "squeezed": lambda t: "\n".join(" ".join(line.split()) for line in t.splitlines()).encode(),
}

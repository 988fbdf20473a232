# SPDX-License-Identifier: GPL-2.0-only
"""Takes what identifies a person, a machine or a network out of text."""

import ipaddress
import re
from pathlib import Path
from typing import Iterable, Optional

from ..devicetree.tree import Node
from . import machine, sysfs

GONE = "(left out)"

# The kernel parameters that bear on a display. Any other may be a secret, even in its name.
PARAMETER = re.compile(r"""
    (ro|rw|quiet|splash|debug|nomodeset|ignore_loglevel|initcall_debug|no_console_suspend
    |(clk|pd|regulator)_ignore_unused|plymouth\.ignore_serial_consoles|logo\.nologo
    |console|consoleblank|video|fbcon|cma|coherent_pool|mem|loglevel|log_buf_len|lockdown|debugfs
    |fw_devlink(\.\w+)?|deferred_probe_timeout|driver_async_probe|module\.sig_enforce
    |(module_|modprobe\.|initcall_)blacklist|vt\.global_cursor_default
    |(drm|drm_kms_helper|vc4|vc_mem|bcm2708_fb|panel_(tft|3wire|auo\w+|ilitek\w+))\.\w+)
""", re.VERBOSE)
# As in the kernel, quotes keep spaces in a word, and an open quote runs to the end.
WORD = re.compile(r'(?:[^\s"]|"[^"]*"?)+')
COMMAND_LINE = re.compile(r'(?i)(command line: |command line parameters "|bootargs[=:] *)(.*)')

HEX = "[0-9a-f]"
SECRET_NAME = (r"(?:serial(?:[-_ ]?(?:number|num|no))|\bsn|s/n|e?ssid|psk|pass(?:word|wd|phrase)"
               r"|secret|token|[-_]key|seed|uuid|mac[-_]?addr(?:ess)?|host ?name|user ?name)")
# Of each match, the first group stays.
PRIVATE = [re.compile(pattern, re.IGNORECASE) for pattern in (
    rf"({SECRET_NAME}(?: *[=:] *| +(?=['\"])| set to ))[^\n]+",
    r"(\bserial *: *)(?=\w*\d)\w{6,}",
    r"(/(?:home|media|Users)/)[^/\s]+",
    # Who built the kernel and where, and mail addresses
    r"(Linux version \S+ \()[^)]+",
    r"\b()[\w.+-]+@[a-z][\w-]*(?:\.[\w-]+)+",
    # A UUID, and MAC addresses with colons or dashes, in Cisco's form, and in an interface's name
    rf"(){HEX}{{8}}(?:-{HEX}{{4}}){{3}}-{HEX}{{12}}",
    rf"(?<![0-9a-z])(){HEX}{{1,2}}(?:[:-]{HEX}{{1,2}}){{5,}}(?![0-9a-z])",
    rf"\b(){HEX}{{4}}(?:\.{HEX}{{4}}){{2}}\b",
    rf"\b(enx|wlx|wwx){HEX}{{12}}",
    # Dumps of bytes, and numbers too long for a bus address
    rf"\b()(?:0x)?{HEX}{{2}}(?:,? (?:0x)?{HEX}{{2}}){{5,}}\b",
    rf"(?<![0-9a-z])()(?:0x(?!0{{5}}))?{HEX}{{12,}}(?![0-9a-z])",
    # config.txt's filter for one serial number, with any number of digits
    rf"(?m)(\[\s*)0x{HEX}+(?=\s*(?:[]=]|$))",
)]
ADDRESS = re.compile(rf"(?<![\w.])(?:{HEX}*:[0-9a-f:]*:(?:[\d.]+\.\d+|{HEX}*)|\d+(?:\.\d+){{3}})"
                     r"(?!\w|\.\d)", re.IGNORECASE)

# These names are on countless boards, and are also words of the hardware and the system.
COMMON_NAMES = {"pi", "raspberry", "raspberrypi", "root", "localhost", "debian", "ubuntu", "linux",
                "user", "none", "(none)", "panel", "display", "hyperpixel", "tft"}
PEOPLES_IDS = range(1000, 60000)


def is_harmless(word: str) -> bool:
    return bool(PARAMETER.fullmatch(word.partition("=")[0].replace("-", "_")))


def split_command_line(line: str) -> tuple[list[str], list[str]]:
    """The words to keep, and the rest. What follows "--" is for init."""
    words = WORD.findall(line)
    end = words.index("--") if "--" in words else len(words)
    return ([word for word in words[:end] if is_harmless(word)],
            [word for word in words[:end] if not is_harmless(word)] + words[end + 1:])


def command_line(line: str) -> str:
    kept, others = split_command_line(line)
    return " ".join([*kept, f"({len(others)} more left out)"] if others else kept)


def without_address(match: "re.Match[str]") -> str:
    try:
        # A colon may end the clause.
        address = ipaddress.ip_address(re.sub(r"(?<!:):$", "", match[0]))
    except ValueError:
        return match[0]
    return match[0] if address.is_unspecified else GONE


def own_names() -> set[str]:
    """The examined machine's names, and those of the people who have an account on it."""
    hosts = [machine.examined.uname().nodename, sysfs.read(Path("/etc/hostname")) or ""]
    names = {*hosts, *(host.partition(".")[0] for host in hosts)}
    names.update(machine.examined.users())
    for user_id, name, full_name in machine.examined.accounts():
        if user_id in PEOPLES_IDS:
            names.update((name, full_name.partition(",")[0]))
    return names


def hardware_words(tree: Optional[Node]) -> set[str]:
    texts = [text for node in (tree.walk() if tree else ())
             for text in (node.name, *node.props, *node.strings("compatible"))]
    return set(re.findall(r"[a-z0-9]+", " ".join(texts).lower()))


def any_of(texts: Iterable[str]) -> "re.Pattern[str]":
    """Finds each where it is not a part of a longer word."""
    choices = "|".join(map(re.escape, sorted(texts, key=len, reverse=True))) or "(?!)"
    return re.compile(rf"(?<![a-z0-9])(?:{choices})(?![a-z0-9])", re.IGNORECASE)


class Redactor:
    def __init__(self, names: Iterable[str], tree: Optional[Node], booted_with: str) -> None:
        """A name that is also a word of the tree, such as "max", is cut out of home paths only."""
        public = COMMON_NAMES | hardware_words(tree)
        known = {name for name in names if len(name) > 1 and name.lower() not in public}
        # The kernel repeats a parameter that it does not understand, in several messages.
        known.update(word for word in split_command_line(booted_with)[1] if "=" in word[1:-1])
        # A Raspberry Pi's firmware also uses the last eight digits alone. Zeros may be dropped.
        if tree and len(serial := tree.string("serial-number")) > 3:
            forms = {serial, serial[-8:], serial.lstrip("0"), serial[-8:].lstrip("0")}
            known.update(prefix + form for form in forms if len(form) > 3 for prefix in ("", "0x"))
        self.known = any_of(known)

    @classmethod
    def for_this_machine(cls, tree: Optional[Node]) -> "Redactor":
        return cls(own_names(), tree, sysfs.read(Path("/proc/cmdline")) or "")

    def __call__(self, text: str) -> str:
        text = COMMAND_LINE.sub(lambda match: match[1] + command_line(match[2]), text)
        text = ADDRESS.sub(without_address, self.known.sub(GONE, text))
        for pattern in PRIVATE:
            text = pattern.sub(rf"\1{GONE}", text)
        return text

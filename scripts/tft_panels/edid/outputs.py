# SPDX-License-Identifier: GPL-2.0-only
"""Which output a dump belongs to, from the text before it."""

import re

INTERNAL = r"LVDS|eDP|DSI|DPI|LCD|PANEL"
EXTERNAL = r"HDMI|DP|DisplayPort|DVI|VGA|CRT|TV"
NAME = r"([A-Za-z][\w.-]{0,30})"

HEADING = re.compile("|".join([
    # xrandr, modetest and Xorg
    rf"^[> ]{{0,20}}{NAME} {{1,9}}(?:connected|disconnected|unknown connection)\b",
    rf"\d {{1,9}}(?:connected|disconnected|unknown) {{1,9}}{NAME}",
    rf"EDID for output {NAME}",
    # sysfs and ddcutil, and the kernel's log
    rf"\bcard\d{{1,2}}-{NAME}",
    r"(/dev/i2c-\d{1,3})",
    rf"\[CONNECTOR:\d{{1,5}}:{NAME}\]",
    rf"\b{NAME}: EDID is invalid",
    # NVIDIA's driver, and the Windows registry
    r"\b((?:DFP|CRT)-\d)\b",
    r"\\(DISPLAY\\\w{1,20})\\",
]), re.MULTILINE)

# As people write it above a dump. It is no heading in "Clones: VGA-1" or "Is LVDS device: false".
TITLE = re.compile(rf"^[^\w\n]{{0,20}}((?:{INTERNAL}|{EXTERNAL})(?:-[A-Z])?(?:-?\d){{0,3}})"
                   r"(?: EDID)?[^\w\n]{0,20}$", re.MULTILINE)


def output_of(before: str) -> str:
    """Empty if the text names none."""
    matches = [*HEADING.finditer(before), *TITLE.finditer(before)]
    if not matches:
        return ""
    return next(filter(None, max(matches, key=lambda match: match.start()).groups()))


def is_a(kinds: str, output: str) -> bool:
    return bool(re.match(kinds, output, re.IGNORECASE))

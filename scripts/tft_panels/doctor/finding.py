# SPDX-License-Identifier: GPL-2.0-only
"""What doctor has to say about one link in the chain from the device tree to the backlight."""

from dataclasses import dataclass

OK = "ok"
# The panel may still light.
WARNING = "warning"
# The panel cannot light, and doctor exits with 1.
FAULT = "fault"
# doctor could not look, for lack of root or of a library.
UNSEEN = "unseen"


@dataclass(frozen=True)
class Finding:
    # A short name, such as "module" or "config.txt"
    link: str
    severity: str
    # Both are one line, with no capital and no full stop.
    message: str
    remedy: str = ""

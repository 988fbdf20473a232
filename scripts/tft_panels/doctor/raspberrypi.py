# SPDX-License-Identifier: GPL-2.0-only
"""The first link on a Raspberry Pi: config.txt, from which the firmware makes the tree."""

import re
from pathlib import Path
from typing import Iterator, Optional

from ..devicetree.tree import Node
from . import config_txt, machine, parts, pi_leftovers, pi_overlay, pi_pins, remedies
from .config_txt import Config
from .finding import FAULT, OK, UNSEEN, WARNING, Finding
from .pi_overlay import LINK

VC4 = {"brcm,bcm2835-vc4", "brcm,bcm2711-vc5", "brcm,bcm2712-vc6"}


def check_display_driver(config: Config) -> Iterator[Finding]:
    """A Pi 5's parallel output has a driver of its own, so there the console needs no vc4."""
    lines = {overlay.name: overlay.line for overlay in config.overlays() if overlay.line}
    severity = WARNING if config_txt.is_pi5(config.tree) else FAULT
    fake = [line for name, line in lines.items() if name.startswith("vc4-fkms-v3d")]
    has_real = any(re.fullmatch(r"vc4-kms-v3d(-pi[45])?", name) for name in lines)
    # Mainline's trees, and some distributions', enable it without an overlay.
    is_enabled = any(VC4.intersection(node.strings("compatible")) and node.enabled
                     for node in config.tree.walk())

    for line in fake:
        yield Finding(LINK, severity if line.is_certain else WARNING,
                      f"{line.place}: vc4-fkms-v3d leaves the display to the firmware, which"
                      " cannot use our drivers", "remove that line, and reboot" if has_real
                      else "change its fkms to kms, and reboot")
    if not (fake or has_real or is_enabled):
        yield Finding(LINK, severity, f"{config.path} does not load the display driver's overlay"
                      " for this board",
                      f"{config.how_to_add('dtoverlay=vc4-kms-v3d')}, and reboot")


def examine(config: Config) -> list[Finding]:
    ours = pi_overlay.ours_in(config)
    is_booted = config_txt.is_pi(config.tree) and bool(parts.panel_nodes(config.tree))

    found: list[Finding] = []
    if ours:
        found += pi_overlay.check_lines(config, ours, is_booted)
    elif not is_booted:
        found.append(pi_overlay.explain_absence(config))
    found += [*check_display_driver(config), *pi_leftovers.findings(config),
              *pi_pins.findings(config, ours)]
    if any(finding.severity == FAULT for finding in found) or not (ours or is_booted):
        return found

    line = ours[-1].line if ours else None
    if not line:
        verdict = Finding(LINK, OK, f"{config.path} loads none of our overlays, so the panel's"
                          " node comes from elsewhere")
    elif is_booted or not config_txt.is_pi(config.tree):
        verdict = Finding(LINK, OK, f"{line.place} loads {ours[-1].name}")
    else:
        verdict = pi_overlay.explain_no_effect(config, ours[-1], line)
    return [verdict, *found]


def read(tree: Optional[Node], path: Optional[Path]) -> Optional[Config]:
    """It is None on another board, unless a file is named. Raises ValueError."""
    tree = tree or Node()
    if not path and not config_txt.is_pi(tree):
        return None
    # Even beside a snapshot, a file that the user names is on the machine that doctor runs on.
    source = machine.LIVE if path else machine.examined
    path = path or config_txt.usual_path(tree)
    if not path:
        raise ValueError("found no config.txt in " + " or ".join(map(str, config_txt.FOLDERS)))
    return Config(path, tree, source)


def findings(tree: Optional[Node], config: Optional[Path]) -> list[Finding]:
    """Raises ValueError only for a file that the user has named."""
    try:
        found = read(tree, config)
    except ValueError as error:
        if config:
            raise
        return [Finding(LINK, UNSEEN, str(error), "mount the boot partition and"
                        f" {remedies.look_as_root()}, or name the file with --config")]
    return examine(found) if found else []


def config_files(tree: Optional[Node], config: Optional[Path]) -> dict[Path, list[str]]:
    """The lines of config.txt and of the files that it includes, as far as they can be read."""
    try:
        found = read(tree, config)
    except ValueError:
        return {}
    return found.files if found else {}

# SPDX-License-Identifier: GPL-2.0-only
"""Checks the lines of config.txt that load one of our overlays, and their parameters."""

import re
from difflib import get_close_matches
from typing import Iterator, Optional

from . import config_txt, remedies
from .config_txt import Config, Line, Overlay, Parameter, number
from .finding import FAULT, WARNING, Finding

LINK = "config.txt"

PARAMETERS = {
    "tft-hyperpixel35": ["rotate", "chip-rotate", "dimmable", "touch", "invx", "invy", "swapxy",
                         "clock-frequency"],
    "tft-a070vw04": ["v3", "rotate", "clock-frequency"],
}
# The names that Raspberry Pi's overlays for other displays have for these
OTHER_NAMES = {
    "touchscreen-inverted-x": "invx", "touchscreen-inverted-y": "invy",
    "touchscreen-swapped-x-y": "swapxy", "disable-touch": "touch", "disable_touch": "touch",
}
ROTATIONS = [0, 90, 180, 270]


def ours_in(config: Config) -> list[Overlay]:
    return [overlay for overlay in config.overlays() if overlay.name in PARAMETERS]


def nearest(name: str, choices: list[str], cutoff: float) -> str:
    return next(iter(get_close_matches(name.lower(), choices, 1, cutoff)), "")


def meant_overlay(line: Line) -> str:
    """The overlay of ours that the line names, however badly, or ""."""
    words = re.findall(r"[\w-]+", line.text[:config_txt.LONGEST_LINE])
    # Pimoroni's own overlay and those for the later HyperPixels have similar names.
    words = [word for word in words
             if not re.fullmatch(r"(?i)(vc4-kms-dpi-)?hyperpixel([24-].*)?", word)]
    found = (nearest(word, list(PARAMETERS), 0.78) for word in words)
    return next(filter(None, found), "")


def unmet_filters(line: Line) -> str:
    return "".join(part.name for part in line.section.filters if not part.holds)


def explain_absence(config: Config) -> Finding:
    """No line loads an overlay of ours, and the booted tree has no panel."""
    # A setting is a likelier attempt than a comment, and so is a later line than an earlier.
    for line in sorted(reversed(config.lines), key=lambda line: not line.key):
        name = meant_overlay(line) if line.key or "dtoverlay" in line.text else ""
        if not name:
            continue
        if not line.key:
            cause, cure = "is commented out", "remove the #"
        elif not line.applies:
            cause = f"is under {unmet_filters(line)}, which does not select this board"
            cure = "put a line [all] before it"
        else:
            cause, cure = "is misspelt", f"make it dtoverlay={name}, with a comma before parameters"
        return Finding(LINK, FAULT, f"{line.place}: the line for {name} {cause}",
                       f"{cure}, and reboot")

    choices = " or ".join(f"dtoverlay={name}" for name in PARAMETERS)
    # If another overlay has enabled the output, the fault may be in that overlay's node.
    severity = WARNING if config_txt.parallel_outputs(config.tree) else FAULT
    return Finding(LINK, severity, f"{config.path} loads no overlay for one of our panels",
                   f"{config.how_to_add(choices)}, and reboot")


def explain_no_effect(config: Config, overlay: Overlay, line: Line) -> Finding:
    """A line seems to load our overlay, but the booted tree has no panel."""
    parameters = re.split(r"[,:]", "".join(line.value.split()))[1:]
    plain = "dtoverlay=" + ",".join([overlay.name, *parameters])
    odd = next((path for path in (line.path, config.path) if path in config.oddities), None)
    if odd:
        cause = f"{odd} {config.oddities[odd]}"
        cure = "save it as plain ASCII text, and reboot"
    elif not line.is_certain:
        cause = f"it is under {unmet_filters(line)}, which may not select this board"
        cure = "put a line [all] before it, and reboot"
    elif line.text.replace(":", ",") != plain:
        cause = "the firmware may have stumbled on the line's spaces, capitals or comment"
        cure = f"make the whole line {plain}, and reboot"
    else:
        cause = "either the line is newer than this boot, or the firmware refused the overlay"
        cure = "reboot; if that does not help, look for the cause in: sudo vclog --msg"
    return Finding(LINK, FAULT, f"{line.place}: {overlay.name} is not in the booted tree; {cause}",
                   cure)


def check_value(parameter: Parameter) -> Optional[Finding]:
    name, value = parameter.name, number(parameter.value)
    if name == "rotate":
        is_right, choices = value in ROTATIONS, "0, 90, 180 or 270"
    elif name == "clock-frequency":
        is_right, choices = (value or 0) >= 1_000_000, "a number in Hz, such as 32000000"
    else:
        is_right, choices = value is not None, "on or off"
    if is_right:
        return None
    # The firmware passes any number on, and the driver then refuses it.
    return Finding(LINK, WARNING if value is None else FAULT,
                   f"{parameter.line.place}: {name} cannot be {ascii(parameter.value)}",
                   f"give {choices}, and reboot")


def unless_given(overlay: Overlay, name: str, cure: str) -> str:
    given = overlay.get(name)
    return f"remove it, as {given.line.place} sets {name} already" if given else cure


def check_parameters(config: Config, overlay: Overlay) -> Iterator[Finding]:
    """The firmware offers a parameter that the overlay lacks to the base tree."""
    known, base = PARAMETERS[overlay.name], config.tree.children.get("__overrides__")
    for parameter in overlay.parameters:
        name = parameter.name
        if name in known:
            if parameter is overlay.get(name):
                yield from filter(None, [check_value(parameter)])
        elif name not in base.props if base else parameter.line is overlay.line:
            meant = nearest(OTHER_NAMES.get(name, name), known, 0.7)
            # Its dtparam line may be meant for the base tree, which has other names on other Pis.
            if meant or parameter.line is overlay.line:
                cure = f"use {meant}" if meant else "use only " + ", ".join(known)
                yield Finding(LINK, WARNING, f"{parameter.line.place}: {overlay.name} has no"
                              f" parameter {ascii(name)}", unless_given(overlay, meant, cure))


def check_strays(config: Config, ours: Overlay) -> Iterator[Finding]:
    """Other overlays have parameters with the same names as ours, but these have none."""
    for overlay in config.overlays():
        if re.fullmatch(r"|vc4-kms-v3d.*|dwc2|nospi10", overlay.name):
            for parameter in overlay.parameters:
                if parameter.name in PARAMETERS[ours.name]:
                    cure = f"move it to a dtparam line just after dtoverlay={ours.name}"
                    yield Finding(LINK, WARNING, f"{parameter.line.place}: {parameter.name} does"
                                  f" not reach {ours.name}",
                                  unless_given(ours, parameter.name, cure))


def check_file(config: Config, overlay: Overlay, line: Line, is_booted: bool) -> Iterator[Finding]:
    """A copy of config.txt has no overlay folder beside it."""
    path = config.overlay_file(overlay.name)
    is_copy = config.path.parent not in config_txt.FOLDERS and not config.kind(path.parent)
    if not is_copy and not config.kind(path):
        yield Finding(LINK, WARNING if is_booted else FAULT, f"{line.place}: {path} is missing",
                      "install tft-panels again, read its warnings, and reboot"
                      if remedies.can_build() else "put that overlay into the board's image")


def check_lines(config: Config, ours: list[Overlay], is_booted: bool) -> Iterator[Finding]:
    lines = [overlay.line for overlay in ours if overlay.line]
    for overlay, line in zip(ours, lines):
        yield from check_file(config, overlay, line, is_booted)
        for cut in dict.fromkeys([line, *(given.line for given in overlay.parameters)]):
            if cut.is_cut:
                yield Finding(LINK, WARNING, f"{cut.place}: the firmware reads only the first"
                              f" {config_txt.LONGEST_LINE} characters of this line",
                              "move its last parameters to a dtparam line below it")
        yield from check_parameters(config, overlay)
    yield from check_strays(config, ours[-1])

    certain = [line for line in lines if line.is_certain]
    for line in certain[1:]:
        yield Finding(LINK, WARNING, f"{line.place}: {certain[0].place} has loaded a panel's"
                      " overlay already", "keep only one of these lines, and reboot")

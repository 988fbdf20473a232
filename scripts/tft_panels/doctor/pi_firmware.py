# SPDX-License-Identifier: GPL-2.0-only
"""Applies config.txt's lines to a copy of the tree, to learn which pins each of them takes.

The booted tree does not tell which line made a node. It has the labels and the parameters that
the lines refer to, and applying a line for a second time changes nothing.
"""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from ..devicetree import labels, overlay as overlays
from ..devicetree.pin_claims import Claim, PinMap
from ..devicetree.tree import Node
from . import config_txt, machine, pi_blob, pi_parameters
from .config_txt import MOST_BYTES, Config, Line, Overlay, Parameter, is_pi, overlay_in

# On another machine, the boot partition's tree for this board stands in for the booted one.
STAND_IN = "bcm2711-rpi-4-b.dtb"
MOST_OVERLAYS = 64
# What a pin group has its pins in
PIN_LISTS = ("brcm,pins", "pins", "groups")


@dataclass(eq=False)
class Change:
    """An overlay, or one parameter of the base tree."""

    line: Line
    overlay: Optional[Overlay] = None
    parameter: Optional[Parameter] = None
    # None if its definition could not be read
    claims: Optional[list[Claim]] = None


def read(source: machine.Machine, path: Path) -> Optional[Node]:
    with suppress(OSError, ValueError):
        if source.kind(source.resolve(path)) == machine.FILE:
            return pi_blob.parse(source.read(path, MOST_BYTES))
    return None


class Firmware:
    def __init__(self, config: Config) -> None:
        self.config, self.tree, self.loads = config, Node(), 0
        self.changes: list[Change] = []
        # By a node and a property's name: its value, and the changes that gave it that value
        self.authors: dict[tuple[Node, str], tuple[Optional[bytes], list[Change]]] = {}

        stand_in = config.path.parent / STAND_IN
        base = config.tree if is_pi(config.tree) else read(config.source, stand_in)
        self.tree.merge(base or Node())
        self.renames = self.read_overlay("overlay_map", ".dtb") or Node()

    def read_overlay(self, name: str, suffix: str = ".dtbo") -> Optional[Node]:
        """A copy of config.txt has no overlays beside it, but the board has its own."""
        path = self.config.overlay_file(name).with_suffix(suffix)
        if self.config.kind(path.parent):
            return read(self.config.source, path)
        files = (read(machine.examined, folder / "overlays" / path.name)
                 for folder in config_txt.FOLDERS)
        return next(filter(None, files), None)

    def record(self, change: Change, node: Node, name: str) -> None:
        value = node.props.get(name)
        if (node, name) not in self.authors or self.authors[node, name][0] != value:
            self.authors[node, name] = value, []
        self.authors[node, name][1].append(change)

    def set_in_base(self, parameter: Parameter) -> None:
        change = Change(parameter.line, parameter=parameter)
        self.changes.append(change)
        if pi_parameters.definition(self.tree, parameter.name):
            change.claims = []
        for node, name in pi_parameters.assign(self.tree, parameter.name, parameter.value):
            self.record(change, node, name)

    def merge(self, change: Change, file: Node, parameters: list[Parameter]) -> None:
        """Raises ValueError if the overlay does not suit the tree."""
        overlays.link_labels(file, self.tree)
        overlays.renumber(file, self.tree.last_phandle())
        for parameter in parameters:
            if pi_parameters.definition(file, parameter.name) is None:
                self.set_in_base(parameter)
            else:
                pi_parameters.assign(file, parameter.name, parameter.value)

        # A merge carries the places along, and so they mark what it has written.
        for node in file.walk():
            node.places = dict.fromkeys(node.props, change.line.place)
        try:
            overlays.merge_fragments(file, self.tree)
        finally:
            for node in self.tree.walk():
                while node.places:
                    self.record(change, node, node.places.popitem()[0])

    def load(self, overlay: Overlay, line: Line) -> bool:
        """Returns whether it could tell what the firmware makes of the overlay."""
        change = Change(line, overlay)
        self.changes.append(change)
        self.loads += 1
        if labels.SYMBOLS not in self.tree.children or self.loads > MOST_OVERLAYS:
            return False

        meant = for_this_soc(overlay, line, self.renames, self.tree)
        file = meant and self.read_overlay(meant.name)
        is_refused = not meant
        if meant and file:
            try:
                self.merge(change, file, meant.parameters + overlay.parameters)
                change.claims = []
            except ValueError:
                is_refused = True
        # What the stand-in refuses may suit the real board.
        if is_refused and is_pi(self.config.tree):
            change.claims = []
        return change.claims is not None

    def authors_of(self, claim: Claim) -> list[Change]:
        """Those that chose its pins, or else those that enabled its node.

        vc4-kms-v3d enables a node to which dpi24 gives pins, and is not to blame for them. A
        parameter enables a bus, which has pins in any case.
        """
        def authors(node: Optional[Node], *names: str) -> list[Change]:
            return [change for name in names if node and (node, name) in self.authors
                    for change in self.authors[node, name][1]]

        chose = authors(claim.node, claim.name) + authors(claim.group, *PIN_LISTS)
        return chose + [change for change in authors(claim.node, "status")
                        if change.parameter or not chose]


def for_this_soc(overlay: Overlay, line: Line, renames: Node, tree: Node) -> Optional[Overlay]:
    """overlay_map.dtb may give it another name and more parameters, or refuse it."""
    entry = renames.children.get(overlay.name)
    socs = [name for name in ("bcm2711", "bcm2712") if f"brcm,{name}" in tree.strings("compatible")]
    keys = [key for key in (*(socs or ["bcm2835"]), "renamed") if entry and key in entry.props]
    if entry and not keys:
        return None
    return overlay_in(line, entry and entry.string(keys[0]) or overlay.name)


def changes(config: Config, skipped: list[Overlay]) -> list[Change]:
    """Those of all lines for this board, but for the SKIPPED overlays themselves."""
    firmware, skipped_lines = Firmware(config), {overlay.line for overlay in skipped}
    for overlay in config.overlays():
        line = overlay.line
        if not line or not overlay.name or line in skipped_lines:
            left = overlay.parameters
        elif firmware.load(overlay, line):
            left = []
        else:
            # On the overlay's own line, a name such as i2c0 is likely to be the overlay's.
            left = [parameter for parameter in overlay.parameters if parameter.line is not line]
        for parameter in left:
            firmware.set_in_base(parameter)

    for claims in PinMap(firmware.tree).by_device.values():
        for claim in claims:
            for change in firmware.authors_of(claim):
                if change.claims is not None:
                    change.claims.append(claim)
    return firmware.changes

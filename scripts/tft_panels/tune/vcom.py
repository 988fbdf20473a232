# SPDX-License-Identifier: GPL-2.0-only
"""A panel's VCOM setting: its file in sysfs, its limits, and the ways to make a value last."""

import re

from .. import project
from ..devicetree.tree import Node
from ..doctor import parts, sysfs
from ..pattern.connectors import Panel

# An alternating VCOM has a fixed swing, so its high level moves the whole of it.
PROPERTY = re.compile(r"^  (\w+,vcom-(?:microvolt|high-percent)):", re.MULTILINE)
STORED_IN_CHIP = ("auo,vcom-from-nvm", "ilitek,otp-vcom-high")
RULES_FILE = "/etc/udev/rules.d/90-tft-panels-vcom.rules"


def why_no_file(node: Node) -> str:
    for flag in STORED_IN_CHIP:
        if flag in node.props:
            return f"takes VCOM from its chip's memory; remove {flag} from its node to tune it"
    compatible = node.strings("compatible")
    if "auo,a070vw04-v4" in compatible:
        return "has no VCOM setting; adjust the voltage on its VCOMin pin"
    if "auo,a070vw04-v3" in compatible and node.string("auo,vcom-source") != "internal":
        return 'gets VCOM from the board; adjust it there, or use auo,vcom-source = "internal"'
    return "has a driver that is too old to change VCOM; install this version's, and reboot"


def datasheet_range(limits: str, name: str) -> list[int]:
    """The range outside which a limits file warns of that property, or []."""
    found = re.search(rf"- property: {name}\n.*\n +warning: .* datasheet's (\d+) to (\d+)$", limits,
                      re.MULTILINE)
    return list(map(int, found.groups())) if found else []


class Vcom:
    def __init__(self, panel: Panel) -> None:
        """Raises ValueError if the panel has no such setting."""
        self.panel = panel
        subject = f"{panel.device.name} ({panel.node.string('compatible')})"
        (binding,) = [path for path in project.BINDINGS
                      if parts.module_for(path) == panel.device.driver]
        found = PROPERTY.search(binding.read_text())
        if not found:
            raise ValueError(f"{subject} has no VCOM setting")
        self.property = found[1]
        self.path = panel.device.path / self.property.partition(",")[2].replace("-", "_")

        value, available = sysfs.number(self.path), panel.device.read(f"{self.path.name}_available")
        if value is None or not available:
            raise ValueError(f"{subject} {why_no_file(panel.node)}")
        self.original = self.value = value
        self.lowest, self.step, self.highest = map(int, available.strip("[]").split())
        # The driver would obey a value outside this, with only a warning.
        advised = datasheet_range((project.LIMITS / binding.name).read_text(), self.property)
        if advised:
            self.lowest, self.highest = max(self.lowest, advised[0]), min(self.highest, advised[1])

    def can_move(self, direction: int) -> bool:
        """A value that starts outside the range can still move towards it."""
        value = self.value + direction * self.step
        return value <= self.highest if direction > 0 else value >= self.lowest

    def move(self, direction: int) -> None:
        if self.can_move(direction):
            self.set(self.value + direction * self.step)

    def set(self, value: int) -> None:
        if value == self.value:
            return
        try:
            self.path.write_text(f"{value}\n")
        except OSError as error:
            raise ValueError(f"cannot write {value} to {self.path}: {error.strerror}") from None
        self.value = value

    def device_tree_line(self) -> str:
        cell = f"({self.value})" if self.value < 0 else self.value
        return f"{self.property} = <{cell}>;"

    def udev_rule(self) -> str:
        """The file appears at "bind". If that came before udev started, udev replays only "add".

        The rule names the node, because an SPI bus may get another number at the next boot.
        """
        node = re.sub(r"[^\w/@,.+-]", "?", self.panel.node.path, flags=re.ASCII)
        return (f'ACTION=="add|bind", SUBSYSTEM=="spi", DRIVER=="{self.panel.device.driver}", '
                f'ENV{{OF_FULLNAME}}=="{node}", TEST=="{self.path.name}", '
                f'ATTR{{{self.path.name}}}="{self.value}"')

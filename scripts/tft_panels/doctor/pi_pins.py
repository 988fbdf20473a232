# SPDX-License-Identifier: GPL-2.0-only
"""Finds what else uses the panel's pins on a Raspberry Pi's header."""

import re
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Iterable, Iterator

from ..devicetree.tree import Node
from .config_txt import Config, Line, Overlay, number, parallel_outputs
from .finding import FAULT, WARNING, Finding

LINK = "pins"

VIDEO = {*range(10), *range(12, 18), *range(20, 26)}
I2C0, I2C1, SPI0, UART, I2S = [0, 1], [2, 3], [7, 8, 9, 10, 11], [14, 15], [18, 19, 20, 21]

# The base tree's parameters that switch on a bus: its name, its pins, and each spelling
BUSES = [
    ("I2C", I2C1, ["i2c_arm", "i2c", "i2c1"]),
    ("SPI", SPI0, ["spi"]),
    ("I2S", I2S, ["i2s"]),
]
# Before the Pi 5, these two belong to the camera and to Bluetooth.
PI5_BUSES = [
    ("I2C", I2C0, ["i2c_vc", "i2c0"]),
    ("the serial port", UART, ["uart0", "uart0_console"]),
]

# Common overlays that use some of these pins whatever their parameters
FIXED_PINS = {
    "i2c-rtc i2c-sensor i2c-fan i2c-mux ads1015 ads1115 rpi-sense rpi-sense-v2": I2C1,
    "spi0-?cs ads7846 enc28j60 w5500 mcp2515-can? pitft* piscreen* tinylcd35": [9, 10, 11],
    "spi1-?cs hifiberry-* iqaudio-* justboom-* allo-* googlevoicehat-soundcard": [19, 20, 21],
    "dpi18 dpi18cpadhi dpi24 vga666 vc4-kms-vga666 vc4-kms-dpi-* vc4-kms-kippah-*": [2, 3, 4, 5],
    "uart0-pi5": UART,
}
# Common overlays whose parameters choose their pins, with the defaults
CHOSEN_PINS = {
    "w1-gpio w1-gpio-pi5 w1-gpio-pullup dht11": {"gpiopin": 4},
    "gpio-fan": {"gpiopin": 12},
    "gpio-poweroff": {"gpiopin": 26},
    "gpio-shutdown": {"gpio_pin": 3},
    "gpio-ir gpio-ir-tx pwm-ir-tx": {"gpio_pin": 18},
    "pps-gpio": {"gpiopin": 18},
    "pwm": {"pin": 18},
    "pwm-2chan": {"pin": 18, "pin2": 19},
    "i2c-gpio i2c-rtc-gpio": {"i2c_gpio_sda": 23, "i2c_gpio_scl": 24},
    "uart0": {"txd0_pin": 14, "rxd0_pin": 15},
    "uart1": {"txd1_pin": 14, "rxd1_pin": 15},
}
# With one of these, an I2C device's overlay is on another bus than the header's.
OTHER_I2C = re.compile(r"i2c([03-6]|_csi_dsi.?|-path|-bus)")


@dataclass
class Claim:
    line: Line
    user: str
    pins: list[int]
    remedy: str
    is_sure: bool = True


@dataclass
class Needs:
    picture: set[int]
    touch: set[int]


def needs_of(overlay: Overlay) -> Needs:
    """Both overlays have chip select on 18, the backlight on 19, and SPI on 26 and 27."""
    picture = {*VIDEO, 18, 19, 26, 27}
    if overlay.name == "tft-a070vw04":
        return Needs({*picture, 10}, set())
    touch = overlay.get("touch")
    return Needs(picture, set() if touch and number(touch.value) == 0 else {10, 11})


def is_pi5(tree: Node) -> bool:
    return "brcm,bcm2712" in tree.strings("compatible")


def is_among(name: str, patterns: str) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns.split())


def bus_claims(config: Config) -> Iterator[Claim]:
    """On another overlay's line, a name such as i2c0 is that overlay's own parameter."""
    given = [parameter for overlay in config.overlays() for parameter in overlay.parameters
             if parameter.line is not overlay.line or overlay.name.startswith("tft-")]
    for user, pins, names in BUSES + PI5_BUSES * is_pi5(config.tree):
        last = next((parameter for parameter in reversed(given) if parameter.name in names), None)
        if last and (number(last.value) or last.value == "okay"):
            yield Claim(last.line, user, pins, f"set {last.name}=off there")

    line = config.setting("enable_uart")
    if line and number(line.value):
        # A Pi 5 has a connector of its own for this port.
        yield Claim(line, "the serial port", UART, "set enable_uart=0 there",
                    is_sure=not is_pi5(config.tree))


def overlay_pins(overlay: Overlay) -> list[int]:
    for patterns, pins in FIXED_PINS.items():
        if is_among(overlay.name, patterns):
            moved = pins is I2C1 and any(OTHER_I2C.fullmatch(parameter.name)
                                         for parameter in overlay.parameters)
            return [] if moved else pins
    for patterns, defaults in CHOSEN_PINS.items():
        if is_among(overlay.name, patterns):
            chosen = (number(given.value) if (given := overlay.get(name)) else default
                      for name, default in defaults.items())
            return [pin for pin in chosen if pin is not None]
    return []


def overlay_claims(config: Config) -> Iterator[Claim]:
    for overlay in config.overlays():
        if overlay.line:
            yield Claim(overlay.line, f"the overlay {overlay.name}", overlay_pins(overlay),
                        "remove that line")


def muxed_pins(device: Node) -> set[int]:
    """The header's pins that the kernel claims for a device before its probe."""
    pins: set[int] = set()
    for state in filter(None, map(device.by_phandle, device.cells("pinctrl-0"))):
        banks = [name for node in state.lineage() for name in node.strings("compatible")]
        if any(re.fullmatch(r"(brcm,bcm(2835|2711)|raspberrypi,rp1)-gpio", name) for name in banks):
            for node in state.walk():
                pins.update(node.cells("brcm,pins"))
                pins.update(map(int, re.findall(r"\bgpio(\d+)", " ".join(node.strings("pins")))))
    return pins


def pins_in_tree(tree: Node) -> dict[Node, set[int]]:
    """A multiplexer's first state is not its default, so it claims nothing at its probe."""
    return {node: muxed_pins(node) for node in tree.walk()
            if node.string("pinctrl-names") == "default"
            and all(part.enabled for part in node.lineage())}


def listed(pins: Iterable[int]) -> str:
    return "GPIO " + ", ".join(map(str, sorted(pins)))


def config_findings(config: Config, ours: Overlay) -> Iterator[tuple[set[int], Finding]]:
    needs = needs_of(ours)
    for claim in [*bus_claims(config), *overlay_claims(config)]:
        stops_picture = bool(needs.picture.intersection(claim.pins))
        shared = (needs.picture if stops_picture else needs.touch).intersection(claim.pins)
        is_sure = claim.is_sure and claim.line.is_certain
        if shared:
            yield set(claim.pins), Finding(
                LINK, FAULT if stops_picture and is_sure else WARNING,
                f"{claim.line.place}: {claim.user} {'takes' if is_sure else 'may take'}"
                f" {listed(shared)}, which {'the panel' if stops_picture else 'touch'} needs",
                f"{claim.remedy}, and reboot")


def cure_in_tree(config: Config, pins: set[int]) -> str:
    """Before the Pi 5, the serial port on the header may be on by default."""
    if not pins <= set(UART) or is_pi5(config.tree):
        return "remove the line of config.txt that enables it, and reboot"
    line = config.setting("enable_uart")
    if line and line.is_certain and number(line.value) == 0:
        return f"reboot if {line.place} is new; otherwise remove the overlay that enables the port"
    if line and number(line.value) == 0:
        return f"put a line [all] before {line.place}, and reboot"
    return f"{config.how_to_add('enable_uart=0')}, and reboot"


def tree_findings(config: Config, explained: set[int]) -> Iterator[Finding]:
    """This finds any other overlay, a HAT's too, and a serial port that is on by default."""
    claims = pins_in_tree(config.tree)
    for output in parallel_outputs(config.tree):
        for other, pins in claims.items():
            shared = pins & claims.get(output, set())
            if other is not output and shared and not shared & explained:
                yield Finding(LINK, FAULT, f"in the booted tree, {other.path} takes"
                              f" {listed(shared)}, which the panel needs",
                              cure_in_tree(config, shared))


def findings(config: Config, ours: list[Overlay]) -> Iterator[Finding]:
    """With a custom overlay, only the booted tree tells the panel's pins."""
    explained: set[int] = set()
    for pins, finding in config_findings(config, ours[-1]) if ours else ():
        explained |= pins if finding.severity == FAULT else set()
        yield finding
    yield from tree_findings(config, explained)

# SPDX-License-Identifier: GPL-2.0-only
"""Which pins of a Raspberry Pi's header each line of config.txt takes.

The tables here are only for a line whose overlay or base tree is not at hand, as with a lone copy
of config.txt.
"""

import re
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Iterable, Iterator

from ..devicetree.pin_claims import Claim
from ..devicetree.pin_controllers import PI, family_of
from . import pi_firmware
from .config_txt import Config, Line, Overlay, Parameter, is_pi5, number

I2C0, I2C1, SPI0, UART, I2S = {0, 1}, {2, 3}, {7, 8, 9, 10, 11}, {14, 15}, {18, 19, 20, 21}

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
    "spi0-?cs ads7846 enc28j60 w5500 mcp2515-can? pitft* piscreen* tinylcd35": {9, 10, 11},
    "spi1-?cs hifiberry-* iqaudio-* justboom-* allo-* googlevoicehat-soundcard": {19, 20, 21},
    "dpi18 dpi18cpadhi dpi24 vga666 vc4-kms-vga666 vc4-kms-dpi-* vc4-kms-kippah-*": {2, 3, 4, 5},
    "uart0-pi5": UART,
    "uart2 uart1-pi5": {0, 1},
    "uart3 uart2-pi5": {4, 5},
    "uart4 uart3-pi5": {8, 9},
    "uart5 uart4-pi5": {12, 13},
}
# Common overlays whose parameters choose their pins, with the defaults
CHOSEN_PINS = {
    "w1-gpio* dht11": {"gpiopin": 4},
    "gpio-fan": {"gpiopin": 12},
    "gpio-poweroff": {"gpiopin": 26},
    "gpio-shutdown": {"gpio_pin": 3},
    "gpio-key": {"gpio": 3},
    "gpio-led": {"gpio": 19},
    "gpio-hog": {"gpio": 26},
    "gpio-ir gpio-ir-tx pwm-ir-tx": {"gpio_pin": 18},
    "pps-gpio": {"gpiopin": 18},
    "pwm": {"pin": 18},
    "pwm-2chan": {"pin": 18, "pin2": 19},
    "pwm-gpio gpio-charger": {"gpio": 4},
    "pwm-gpio-fan": {"fan_gpio": 18},
    "rotary-encoder": {"pin_a": 4, "pin_b": 17},
    "i2c-gpio i2c-rtc-gpio": {"i2c_gpio_sda": 23, "i2c_gpio_scl": 24},
    "uart0": {"txd0_pin": 14, "rxd0_pin": 15},
    "uart1": {"txd1_pin": 14, "rxd1_pin": 15},
}
# In Raspberry Pi's own overlays and trees, the value of such a parameter is a pin's number.
OVERLAY_PIN = r".*(gpio|pin)|pin_\w\w?|interrupt"
BASE_PIN = r"(act_led|pwr_led|cam[01]_reg)_gpio"
# With one of these, an I2C device's overlay is on another bus than the header's.
OTHER_I2C = re.compile(r"i2c([03-6]|_csi_dsi.?|-path|-bus)")


@dataclass
class Use:
    line: Line
    user: str
    remedy: str
    # What the line's overlay or parameter claims in the tree, or else the pins from a table
    claims: list[Claim] = field(default_factory=list)
    assumed: set[int] = field(default_factory=set)
    is_sure: bool = True


def header_pins(claims: Iterable[Claim]) -> set[int]:
    return {claim.pin.number for claim in claims if family_of(claim.pin.controller) is PI}


def is_among(name: str, patterns: str) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns.split())


def usual_pins(overlay: Overlay) -> set[int]:
    for patterns, pins in FIXED_PINS.items():
        if is_among(overlay.name, patterns):
            is_moved = pins is I2C1 and any(map(OTHER_I2C.fullmatch, overlay.by_name))
            return set() if is_moved else pins
    for patterns, defaults in CHOSEN_PINS.items():
        if is_among(overlay.name, patterns):
            chosen = (number(given.value) if (given := overlay.get(name)) else default
                      for name, default in defaults.items())
            return {pin for pin in chosen if pin is not None}
    return set()


def named_pins(parameters: Iterable[Parameter], names: str) -> set[int]:
    return {int(given.value) for given in parameters
            if re.fullmatch(names, given.name) and re.fullmatch("0|[1-9][0-9]?", given.value)}


def use_of_overlay(change: pi_firmware.Change, overlay: Overlay) -> Use:
    use = Use(change.line, f"the overlay {overlay.name}", "remove that line", change.claims or [])
    if change.claims is None:
        usual = usual_pins(overlay)
        use.assumed = usual or named_pins(overlay.by_name.values(), OVERLAY_PIN)
        use.is_sure = bool(usual)
    return use


def uses(config: Config, ours: list[Overlay]) -> Iterator[Use]:
    buses = {name: (user, pins, names[0])
             for user, pins, names in BUSES + PI5_BUSES * is_pi5(config.tree) for name in names}
    found: dict[object, Use] = {}
    for change in pi_firmware.changes(config, ours):
        if change.overlay:
            found[change] = use_of_overlay(change, change.overlay)
        elif given := change.parameter:
            user, pins, name = buses.get(given.name, (given.name, set(), given.name))
            remedy = f"set {given.name}=off there" if pins else f"remove {given.name} there"
            if change.claims is not None:
                found[change] = Use(change.line, user, remedy, change.claims)
            else:
                # Of several lines that set it, the last counts.
                is_on = pins and (number(given.value) or given.value == "okay")
                found[name] = Use(change.line, user, remedy,
                                  assumed=pins if is_on else named_pins([given], BASE_PIN))
    yield from found.values()

    # The firmware gives the port its pins by itself. A Pi 5 has another connector for this port.
    line = config.setting("enable_uart")
    if line and number(line.value):
        yield Use(line, "the serial port", "set enable_uart=0 there", assumed=UART,
                  is_sure=not is_pi5(config.tree))

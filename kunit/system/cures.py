# SPDX-License-Identifier: GPL-2.0-only
"""The kinds of finding on mainline's boards that have been read and found true.

Each has the change that its text asks for. None means that the board may stay as it is.
"""

import re

from tft_panels.check.mode import mode_of
from tft_panels.check.timing import PARTS
from tft_panels.devicetree import graph


def remove(panel, finding):
    finding.node.props.pop(finding.name, None)


def put(*values):
    return lambda panel, finding: finding.node.put(finding.name, *values)


def move_to_spi(panel, finding):
    node = panel.node
    bus = node.root.at(f"spi-for-{node.name}")
    bus.put("#address-cells", 1)
    bus.put("#size-cells", 0)
    del node.parent.children[node.name]
    node.parent, node.name = bus, "panel@0"
    bus.children[node.name] = node
    node.put("reg", 0)


def remove_timing(panel, finding):
    for name in ("panel-timing", "display-timings"):
        panel.node.children.pop(name, None)


def add_timing(panel, width, front, back):
    for name, value in zip(PARTS, (69300000, width, front, 24, back, 768, 3, 4, 31)):
        panel.node.at("panel-timing").put(name, value)


def change_width(panel, finding):
    add_timing(panel, int(finding.text.split()[-1]), 32, 10)


def start_later(panel, finding):
    add_timing(panel, 1366, 20, 22)


def give_polarity(panel, finding):
    mode = mode_of(panel)
    timing = mode.timing or panel.node.at("panel-timing")
    for name in () if mode.timing else PARTS:
        timing.put(name, mode.values[name])
    timing.put(finding.name, int(re.search(r"= <(\d)>", finding.text)[1]))


def toggle(panel, finding):
    if finding.node.props.pop(finding.name, None) is None:
        finding.node.put(finding.name)


def set_voltage(panel, finding):
    regulator = panel.node.root.at(f"regulator-for-{finding.name}")
    regulator.put("compatible", "regulator-fixed")
    regulator.put("vin-supply", panel.node.follow(finding.name))
    panel.node.put(finding.name, regulator)


def link_to_new_output(panel, finding):
    ours = panel.node.at("port/endpoint")
    theirs = panel.node.root.at(f"output-for-{panel.node.phandle()}/port/endpoint")
    ours.put("remote-endpoint", theirs)
    theirs.put("remote-endpoint", ours)


def enable_provider(panel, finding):
    for node in finding.node.follow(finding.name).lineage():
        node.props.pop("status", None)


def keep_one_link(panel, finding):
    del finding.node.parent.children[finding.node.name]
    for port in graph.ports(panel.node):
        port.props.pop("dual-lvds-odd-pixels", None)


def make_active_low(panel, finding):
    finding.node.put(finding.name, *finding.node.cells(finding.name)[:-1], 1)


def set_period(panel, finding):
    cells = finding.node.cells("pwms")
    cells[min(2, len(cells) - 1)] = 1000000
    finding.node.put("pwms", *cells)


def set_levels(panel, finding):
    finding.node.put("brightness-levels", 10, 100)
    finding.node.put("default-brightness-level", 1)
    finding.node.props.pop("num-interpolated-steps", None)


def give_format(panel, finding):
    panel.node.put("bus-format", int(re.findall(r"0x\w+", finding.text)[-1], 16))


def add_encoder(panel, finding):
    theirs = graph.source_of(panel.node).endpoint
    encoder = panel.node.root.at(f"encoder-for-{panel.node.phandle()}")
    encoder.put("compatible", "lvds-encoder")
    for number, remote in enumerate((theirs, theirs.follow("remote-endpoint"))):
        endpoint = encoder.at(f"ports/port@{number}/endpoint")
        endpoint.parent.put("reg", number)
        endpoint.put("remote-endpoint", remote)
        remote.put("remote-endpoint", endpoint)


def set_pll(panel, finding):
    place, rate = map(int, re.search(r"rate (\d+) in the list (\d+)", finding.text).groups())
    rates = finding.node.cells(finding.name)
    rates[place - 1] = rate
    finding.node.put(finding.name, *rates)


def add_fallback(panel, finding):
    panel.node.put("compatible", *panel.compatible, "panel-lvds")


def remove_fallback(panel, finding):
    panel.node.put("compatible", *panel.compatible)


# what it is: (a pattern for the start of "name: text", the cure)
ERRORS = {
    "the node is not on an SPI bus": ("compatible: is an SPI panel's", move_to_spi),
    "the node has no chip select": ("reg: is missing", put(0)),
    "the timing is another panel's": (r"[hv]active: is \d+, must be", remove_timing),
    "the bus cannot read the ILI9322's straps": (
        "ilitek,input: must be given", put("parallel-rgb-aligned"),
    ),
    "the node asks for VESA's mapping": ("data-mapping: .*vesa-24", put("jeida-24")),
    "Allwinner cannot send jeida-24": ('data-mapping: must be "jeida-18"', put("jeida-18")),
    "the LDB's PLL does not suit the pixel clock": ("assigned-clock-rates: sets the", set_pll),
    "the transmitter sends VESA's mapping": ("fsl,data-mapping: is VESA's", remove),
    "the panel has two LVDS links": ("dual-lvds-even-pixels: splits", keep_one_link),
    "the supply is too high": (r"\w+-supply: .* above the absolute maximum", set_voltage),
    "the reset line is active high": ("reset-gpios?: is active high", make_active_low),
    "nothing is linked to the panel": ("port: needs an endpoint", link_to_new_output),
    "the controller's output is disabled": ("status: is not okay, so no video", put("okay")),
    "the backlight is disabled": ("backlight: .* is disabled", enable_provider),
    "the backlight's PWM is disabled": ("pwms: .* is disabled", enable_provider),
    "the backlight's pin is also hogged": (r"pinctrl-0: claims .* of \S*/pinctrl@", remove),
    "the controller cannot scan 1366 columns": (
        "panel-timing: is absent, and the default hactive is 1366", change_width,
    ),
}

WARNINGS = {
    "the panel is disabled": ("status: is not okay, so the panel", put("okay")),
    "the ILI9322 does not know its glass's size": ("(width|height)-mm: is missing", put(60)),
    "a disabled panel has no chip select": ("reg: is missing", put(0)),
    "a disabled panel is not linked": ("port: needs an endpoint", link_to_new_output),
    "a property is another driver's": (r"\S+: is not used by the driver", None),
    "a generic driver may bind": ('compatible: has "panel-', remove_fallback),
    "the timing is another panel's": (
        r"(clock-freq|[hv](active|sync|back|front)).*(outside the datasheet|default mode)",
        remove_timing,
    ),
    "the supply is outside the datasheet": (r"\w+-supply: .* outside the datasheet", set_voltage),
    "a node without a driver has the same PWM": ("pwms: claims .* gets a driver", None),
    "the PWM's rate is wrong": ("pwms: the period", set_period),
    "the PWM's duty is too low": ("brightness-levels: the lowest", set_levels),
    "the backlight has no delays": (r"(post-pwm-on|pwm-off)-delay-ms: is", put(10)),
    "the LED supply follows the PWM": ("power-supply: switches", None),
    "a regulator's polarity is given both ways": ("enable-active-high: is set", None),
    "R-Car's colour module needs a later start": (
        r"panel-timing: is absent, and the default hsync-len \+ hback-porch is 34", start_later,
    ),
    "Allwinner needs the fallback": ('compatible: lacks "panel-lvds"', add_fallback),
    "the transmitter is not described": (r"\S+: .* as an lvds-encoder node", add_encoder),
    "Linux 6.1 ignores the encoder's format": ("compatible: asks for 24 bits", None),
    "some kernels refuse the i.MX6's own format": (
        "interface-pix-fmt: is for .* give the panel a bus-format", give_format,
    ),
    "the i.MX6's own format is not the encoder's": ("interface-pix-fmt: .* the encoder's", remove),
    "the LDB's PLL may not suit the pixel clock": ("assigned-clock-rates: sets the", set_pll),
    "the AM335x's colour wiring is not given": ("blue-and-red-wiring: is neither", put("crossed")),
    "the controller has one clock edge": ("pixelclk-active: .* give pixelclk-", give_polarity),
    "Exynos's node has the other clock edge": ("samsung,invert-vclk: is", toggle),
    "the i.MX6 refuses 1366 columns on Linux 7.3": ("panel-timing: .* multiples of 8", None),
    "one kernel ignores or inverts a polarity": (r"\w+-active: is \d for this panel", None),
    "one kernel's driver for the output is faulty": ("remote-endpoint: is an output whose", None),
    "the bridge starts video late": ("compatible: starts video", None),
    "the TVE200 needs BT.656": ("ilitek,input: .* sends only BT.656", put("bt656-720")),
}


def kind_of(finding):
    """Its name and its cure. The name is None for a kind that nobody has read."""
    kinds = ERRORS if finding.level == "error" else WARNINGS
    return next(((name, cure) for name, (pattern, cure) in kinds.items()
                 if re.match(pattern, f"{finding.name}: {finding.text}")), (None, None))

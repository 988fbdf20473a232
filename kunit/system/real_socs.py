# SPDX-License-Identifier: GPL-2.0-only
"""Boots a panel under a real display driver, and gathers what that did."""

import fnmatch
import functools
import re
from dataclasses import dataclass
from pathlib import Path

import pytest

import doctor_runs
import qemu
import stock
from registers import Signal
from socs import HARMLESS, OTHER_CLOCKS, OUTPUTS
from tft_panels.bench.folders import empty_folder
from tft_panels.bench.kernel_log import TROUBLE
from tft_panels.check.panels import Panel, find_panels
from tft_panels.check.timing import likeliest_input
from tft_panels.devicetree import blob

SERIES = [pytest.param(series, marks=[pytest.mark.slow] * (series != "6.12"))
          for series in ("6.12", "6.1", "newest")]
# How far a real clock tree may be from the mode. The worst is the i.MX6's LDB, with 1.1 %.
CLOCK_TOLERANCE = 0.02

# From the start of RAM. It is clear of the initramfs below, and of the CMA pool above.
REGS_OFFSET = 0x18000000
LOGIC_MICROVOLTS = 3300000
FUNCTIONS = doctor_runs.FUNCTIONS + (qemu.HERE / "blank-and-light.sh").read_text()

# By the function that gets the connector's modes. Any other is the controller's own.
CONNECTORS = {"panel_bridge_connector_get_modes": "panel-bridge",
              "drm_bridge_connector_get_modes": "bridge-connector"}
# A whole backtrace, whose first lines say that a vblank did not come
VBLANK_WARN = (r"(?s)-+\[ cut here \]-+(?:[^\n]*\n){1,3}[^\n]*vblank wait timed out"
               r".*?end trace.*?---")
# The i.MX6 lists such a mode, but refuses its buffer.
BAD_WIDTH = "pitch is not big enough"
# display_timing.h
HSYNC_HIGH, VSYNC_HIGH, DE_LOW, PIXDATA_NEGEDGE = 1 << 1, 1 << 3, 1 << 4, 1 << 7


@dataclass
class Run:
    output: str
    panel: Panel
    guest: qemu.Guest
    folder: Path

    def state(self, stop):
        """The lines of the panel's file in debugfs"""
        text = self.guest.reports.get(f"{stop} panel", "")
        return dict(line.split(": ", 1) for line in text.split(";") if line)

    @property
    def refusal(self):
        """A controller leaves a mode out of its list, and refuses a format in the modeset."""
        if not self.guest.reports["lit modes"] or BAD_WIDTH in self.guest.log:
            return "mode"
        return "" if self.guest.reports["lit enabled"] == "enabled" else "format"

    @property
    def pixel_hz(self):
        return int(re.search(r"(\d+) Hz", self.state("lit")["mode"])[1])

    @property
    def asked(self):
        """The signal that the panel's driver asks for"""
        mode, _, flags = self.state("lit")["mode"].partition("flags")
        width, height, _, *porches = map(int, re.findall(r"\d+", mode))
        flags = int(flags, 16)
        return Signal((width, *porches[:3]), (height, *porches[3:]), bool(flags & HSYNC_HIGH),
                      bool(flags & VSYNC_HIGH), not flags & DE_LOW, not flags & PIXDATA_NEGEDGE,
                      int(self.state("lit")["bus format"], 16))

    @property
    def made_hz(self):
        """Of the output's clocks, the first that runs is the one in use."""
        running = dict(re.findall(r"(\S+)=(\d+)", self.guest.reports["clocks"]))
        clock = next(name for glob in OUTPUTS[self.output].clocks
                     for name in fnmatch.filter(running, glob))
        return int(running[clock]) / self.signal.divider

    @property
    def signal(self):
        return self.guest.sights["relit"]

    def warnings(self, *allowed):
        """Each line of that level or worse since the modules began to load, and any WARN at all"""
        boot, _, log = self.guest.log.partition("tft-guest: the script starts")
        log = re.sub(VBLANK_WARN, "", log)
        lines = re.findall(r"^<[0-4]>\[[\d. ]+\] (.*)", log, re.MULTILINE)
        lines += filter(TROUBLE.search, boot.splitlines())
        return [line for line in lines if not re.search("|".join([*HARMLESS, *allowed]), line)]

    @property
    def doctor(self):
        return doctor_runs.parse(self.guest.output)["doctor"]

    @property
    def calls(self):
        """Each call to the panel, and whether video was running then"""
        return re.findall(r"tft-witness: drm_panel_(\w+) with video (\w+)", self.guest.log)

    @property
    def connector(self):
        """As the bench's profiles describe it. The bridge that calls the panel does not count."""
        kind, bridges, function = re.search(
            r"tft-witness: (\w+)-\d has (\d+) bridges, and gets its modes by (\w+)", self.guest.log
        ).groups()
        return {"connector": CONNECTORS.get(function, "own"), "type": kind,
                "bridges": str(max(int(bridges) - 1, 0))}

    def expect_life_cycle(self):
        reports, node = self.guest.reports, self.panel.node
        is_switched = any(name.endswith("-supply") for name in node.props)
        for stop, state, power, supplies in (("lit", "lit", "0", "enabled"),
                                             ("blanked", "off", "4", "disabled"),
                                             ("relit", "lit", "0", "enabled")):
            seen = (self.state(stop).get("state"), self.state(stop).get("last failure"),
                    reports.get(f"{stop} backlight"), reports.get(f"{stop} supplies"))
            assert seen == (state, "none", power, supplies if is_switched else ""), self.folder
        if "reg" in node.props:
            bus = node.parent.string("compatible")
            assert reports["spi driver"] == ("spi_gpio" if bus == "spi-gpio" else "spi_imx")
            assert int(reports["spi messages"]) > 0

    def expect_pixel_clock(self):
        if OUTPUTS[self.output].clocks:
            wanted = OTHER_CLOCKS.get((self.output, self.pixel_hz), self.pixel_hz)
            assert self.made_hz == pytest.approx(wanted, rel=CLOCK_TOLERANCE), self.folder

    def expect_healthy_to_doctor(self):
        """The guest lacks the check's libraries and a config.txt. doctor may quote our driver."""
        has_clock = bool(OUTPUTS[self.output].clocks)
        quoted = ["probe"] * bool(re.search("|".join(HARMLESS), self.doctor.text))
        unseen = ["config.txt"] * self.output.startswith("rpi") + ["check"]
        self.doctor.expect_no_fault(unseen + ["clock"] * (not has_clock), warnings=quoted)
        if has_clock:
            assert f"is {self.made_hz / 1e6:.4g} MHz" in self.doctor.findings("ok")["clock"]


@functools.cache
def compile_board(series, name, board=None, change=""):
    """The output's machine with the adapter, or else a whole BOARD file, as a blob."""
    machine = OUTPUTS[name].machine
    lines = [f"#define REGS {machine.ram_start + REGS_OFFSET:#x}",
             "#define WHOLE_BOARD" if board else "",
             f'#include "{board or machine.tree}"',
             f'#include "kunit/system/socs/{name}.dtsi"', change]
    return qemu.compile_tree(series, machine, "\n".join(lines), "--symbols")


def with_panel(series, name, example):
    """Wires a copy of a panel from the bench to the adapter, and to the output's panel_source."""
    tree = blob.parse(compile_board(series, name))
    labels = tree.at("__symbols__")

    def labelled(label):
        return tree.find(labels.string(label))

    source, chip = example.node, example.chip
    bus = "panel_bus" if "panel_bus" in labels.props else "adapter_spi"
    node = labelled(bus if "reg" in source.props else "board").at(source.name)
    node.merge(source)
    for part in node.walk():
        part.other_phandles = []
        for wiring in ("phandle", "reset-gpios", "ddc-i2c-bus", "vedid-supply"):
            part.props.pop(wiring, None)

    node.put("backlight", labelled("adapter_backlight"))
    for rail_name, rail in chip.rails.items():
        if f"{rail_name}-supply" in node.props:
            is_logic = rail.low <= LOGIC_MICROVOLTS <= rail.high
            node.put(f"{rail_name}-supply", labelled("logic" if is_logic else "bias"))
    # QEMU has no chip to answer, so the node must say what the straps would.
    if chip.straps:
        node.put("spi-rx-bus-width", 0)
        if chip.straps["property"] not in node.props:
            node.put(chip.straps["property"], likeliest_input(example))

    node.at("port/endpoint").put("remote-endpoint", labelled("panel_source"))
    labelled("panel_source").put("remote-endpoint", node.at("port/endpoint"))
    return tree


def boot(series, name, case, tree, *, doctor=False, patience=100):
    """Blanks and lights the panel of TREE, if it lights at all. Then doctor may examine it."""
    output = OUTPUTS[name]
    base = output.registers or output.machine.ram_start + REGS_OFFSET
    (panel,) = find_panels(tree)

    def look(monitor, stop):
        if stop == "relit":
            return output.signal(lambda offset: monitor.register(base + offset))

    script = f"{FUNCTIONS}start {patience}\nblank_and_light {panel.node.follow('backlight').name}"
    folder = empty_folder(stock.FOLDER / f"socs-{series}" / f"{name}-{case}")
    guest = qemu.run(series, output.machine, blob.flatten(tree),
                     ["tft-witness", *output.modules.split()], script + "\nsee doctor" * doctor,
                     folder, look, with_python=doctor)
    return Run(name, panel, guest, folder)

# SPDX-License-Identifier: GPL-2.0-only
"""The check's note on an off time that counts from probe."""

import pytest

from tft_panels.check.off_time import note_off_time
from tft_panels.project import EXAMPLES, KUNIT
from trees import make, only_panel

FIXED = 'compatible = "regulator-fixed";'
SWITCH = f"{FIXED} gpios = <&gpio 1 1>;"
DELAY = "off-on-delay-us = <500000>;"
TREE = """/dts-v1/; / {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    parent: parent { %s };
    vdd: vdd { %s };
    bias: bias { %s };
    panel { %s };
};"""
LVDS = 'compatible = "auo,b156xw02-v3"; power-supply = <&vdd>; vedid-supply = <&bias>;'
RGB = ('compatible = "auo,a070vw04-v4"; vdd-supply = <&vdd>; gvcc-supply = <&vdd>;'
       "avdd-supply = <&bias>; vgl-supply = <&bias>;")
SET = "set off-on-delay-us = <500000> in "
CANNOT = "counts that off time from boot"

# VDD's regulator, the panel, and the note's property and ending
CASES = {
    "fast": (SWITCH + DELAY, LVDS, None),
    "lacking": (SWITCH, LVDS, ("power-supply", SET + "/vdd")),
    "too_short": (SWITCH + "off-on-delay-us = <499999>;", LVDS, ("power-supply", SET + "/vdd")),
    "always_on": (SWITCH + "regulator-always-on;", LVDS, None),
    "boot_on": (SWITCH + "regulator-boot-on;", LVDS, None),
    "no_switch": (FIXED, LVDS, None),
    "switch_behind_a_parent": (SWITCH + DELAY + "vin-supply = <&parent>;", LVDS, None),
    "wire_from_a_parent": (FIXED + DELAY + "vin-supply = <&parent>;", LVDS,
                           ("power-supply", CANNOT)),
    "pmic": (DELAY, LVDS, ("power-supply", CANNOT)),
    "enable_line": (SWITCH + DELAY, LVDS + "enable-gpios = <&gpio 2 0>;", ("enable-gpios", CANNOT)),
    "every_rail": (SWITCH, RGB, ("vdd-supply", SET + "/vdd, /bias")),
    "one_rail": (SWITCH + DELAY, RGB, ("avdd-supply", SET + "/bias")),
    "no_off_time": (SWITCH, 'compatible = "auo,a035vl01"; vdd-supply = <&vdd>;', None),
}


@pytest.mark.parametrize("name", CASES)
def test_notes(name, save):
    vdd, panel, expected = CASES[name]
    notes = note_off_time(only_panel(save("board.dts", TREE % (SWITCH, vdd, SWITCH, panel))))
    assert [note.name for note in notes] == ([expected[0]] if expected else [])
    assert all(note.text.endswith(expected[1]) for note in notes), notes[0].text


# host-boards expects no note on the board files.
@pytest.mark.parametrize("path", [*sorted(EXAMPLES.glob("*.dtsi")),
                                  *sorted(EXAMPLES.glob("raspberrypi/*.dtso"))],
                         ids=lambda path: path.name)
def test_example_needs_none(path):
    assert [str(note) for note in note_off_time(only_panel(path))] == []


def test_a_note_is_printed_but_not_counted():
    result = make("check-dt", f"DT={KUNIT}/released/nodes/b156xw02.dtsi")
    _, note, summary = result.stdout.splitlines()
    assert ": note: " in note and f"{SET}&lcd_vdd, unless the base tree has it" in note
    assert (summary, result.returncode) == ("1 panel, 0 errors, 0 warnings", 0)

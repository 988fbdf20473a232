# SPDX-License-Identifier: GPL-2.0-only
"""What make check-dt says of each kind of file, and of each mistake."""

import os
import re
import subprocess
import unittest

import bindings
import check_dt
import dt_panels
import dt_source
import fdt
import uml
from binding_cases import RIGHT, WRONG, timing
from test_bindings import compile_node

FOLDER = uml.BUILD / "check-dt"
PANEL = "/spi/panel@0"


def supply(label, microvolts):
    return (f"}}; &{label} {{ regulator-min-microvolt = <{microvolts}>;"
            f" regulator-max-microvolt = <{microvolts}>;")


# Name: example, change, and how each finding starts
MISTAKES = {
    "compatible": (
        "a035vl01", 'compatible = "auo,a035v101";',
        f'error: {PANEL}: compatible: is "auo,a035v101"; the nearest right one is "auo,a035vl01"',
    ),
    "revision": (
        "a070vw04-v3", 'compatible = "auo,a070vw04";',
        f'error: {PANEL}: compatible: is "auo,a070vw04"; the nearest right one is'
        ' "auo,a070vw04-v3" or "auo,a070vw04-v4"',
    ),
    "property": (
        "a035vl01", "auo,hv-mod;",
        f"error: {PANEL}: auo,hv-mod: is not in the binding; the nearest there is auo,hv-mode",
    ),
    "value": ("a035vl01", "rotation = <45>;", f"error: {PANEL}: rotation: 45 is not one of"),
    "step": (
        "a035vl01", "auo,vcom-microvolt = <(-290000)>;",
        f"error: {PANEL}: auo,vcom-microvolt: is -290000, between the steps -300000 and -285000",
    ),
    "signed_value": (
        "a035vl01", "auo,vcom-microvolt = <(-1920000)>;",
        f"error: {PANEL}: auo,vcom-microvolt: is -1920000, which the binding does not allow",
    ),
    "forbidden": (
        "a070vw04-v4", 'auo,vcom-source = "external";',
        f"error: {PANEL}: auo,vcom-source: is not allowed on this panel",
    ),
    "missing": ("ili9322", "/delete-property/ width-mm;", f"error: {PANEL}: width-mm: is missing"),
    "clock": (
        "a035vl01", timing(),
        f"warning: {PANEL}/panel-timing: clock-frequency: is 32000000, outside the datasheet's"
        " 20000000 to 30000000",
    ),
    "porches": (
        "a070vw04-v4", timing(),
        f"error: {PANEL}/panel-timing: hsync-len + hback-porch: is 70, must be 146 to 343",
        f"error: {PANEL}/panel-timing: vsync-len + vback-porch: is 5, must be 16 to 31",
    ),
    "spi_speed": (
        "a070vw04-v4", "spi-max-frequency = <3125001>;",
        f"warning: {PANEL}: spi-max-frequency: is 3125001, above the datasheet's 3125000",
    ),
    "low_supply": (
        "a035vl01", supply("lcd_vdd", 1800000),
        f"warning: {PANEL}: vdd-supply: /regulator-vdd gives 1.8 V, outside the datasheet's 3.1 to",
    ),
    "harmful_supply": (
        "a035vl01", supply("lcd_vdd", 5000000),
        f"error: {PANEL}: vdd-supply: /regulator-vdd gives 5 V, above the absolute maximum of 4.2",
    ),
    "negative_supply": ("a070vw04-v3", supply("lcd_vgl", "(-7000000)")),
    "reset": (
        "ili9322", "reset-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>;",
        f"error: {PANEL}: reset-gpios: is active high",
    ),
    "no_straps": (
        "ili9322", "spi-rx-bus-width = <0>;", f"error: {PANEL}: ilitek,input: must be given",
    ),
    "pwm": (
        "b156xw02", "}; &backlight { pwms = <&pwm 0 50000 0>;",
        "warning: /board/backlight: pwms: the period of 50000 ns is 20000 Hz, outside the"
        " datasheet's 700 to 2000 Hz",
    ),
    "duty": (
        "b156xw02", "}; &backlight { brightness-levels = <0 100>;",
        "warning: /board/backlight: brightness-levels: the lowest duty is 1 %",
    ),
    "one_way_link": (
        "a035vl01", "}; &display_out { /delete-property/ remote-endpoint;",
        f"error: /display/port/endpoint: remote-endpoint: must refer back to {PANEL}/port/endpoint",
    ),
    "no_link": (
        "a035vl01", "}; &panel_in { /delete-property/ remote-endpoint;",
        f"error: {PANEL}/port/endpoint: remote-endpoint: must refer to the display controller's",
    ),
    "no_port": (
        "a035vl01", "/delete-node/ port; }; &board { panel_in: unlinked { };",
        f"error: {PANEL}: port: needs an endpoint",
    ),
    "disabled_backlight": (
        "a035vl01", '}; &backlight { status = "disabled";',
        f"error: {PANEL}: backlight: /board/backlight is disabled",
    ),
    "disabled_bus": ("a035vl01", '}; &spi0 { status = "disabled";', "warning: /spi: status: is"),
}


class Findings(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = uml.empty_folder(FOLDER / "findings")
        cases = {**MISTAKES, **{f"binding_{name}": case for name, case in (RIGHT | WRONG).items()}}
        panels = [
            dt_panels.find_panels(dt_source.load(compile_node(folder, name, *case[:2])))[0]
            for name, case in cases.items()
        ]
        cls.found = {name: list(map(str, findings))
                     for name, findings in zip(cases, check_dt.check(panels))}

    def has_error(self, name):
        return any(text.startswith("error") for text in self.found[f"binding_{name}"])

    def test_agrees_with_the_bindings(self):
        self.assertEqual([name for name in WRONG if not self.has_error(name)], [])
        # The bindings take these, and no driver could light them.
        self.assertEqual([name for name in RIGHT if self.has_error(name)],
                         ["a070vw04_everything", "ili9322_barest_mainline_node"])

    def test_examples_are_clean(self):
        for name, (_, change) in RIGHT.items():
            if not change:
                self.assertEqual(self.found[f"binding_{name}"], [])


def finds(name):
    def test(self):
        found, starts = self.found[name], MISTAKES[name][2:]
        self.assertEqual(len(found), len(starts), found)
        self.assertEqual([text[:len(start)] for text, start in zip(found, starts)], list(starts))

    return test


for case in MISTAKES:
    setattr(Findings, f"test_{case}", finds(case))

OVERLAY = (uml.TOP / "dt-bindings/boards/raspberrypi/tft-hyperpixel35.dtso").read_text()
NODE = 'panel@0 {\n\tcompatible = "auo,a035vl01";\n\treg = <0>;\n};\n'


def save(name, data):
    path = FOLDER / "files" / name
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return path


def make_check_dt(path):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("MAKE")}
    return subprocess.run(["make", "-s", "-C", uml.TOP, "check-dt", f"DT={path}"],
                          capture_output=True, text=True, env=environment)


class Files(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        uml.empty_folder(FOLDER / "files")

    def test_saved_in_any_way(self):
        expected = fdt.flatten(dt_source.load(save("clean.dtso", OVERLAY)))
        windows = "// \u00b0C\r\n" + OVERLAY.replace("\n", "\r\n")
        save("part one.dtsi", windows.encode("utf-16"))
        for name, data in {
            "bom.dtso": windows.encode("utf-8-sig"),
            "utf-16.dtso": windows.encode("utf-16"),
            "code-page.dtso": windows.encode("cp1252"),
            "mac.dtso": windows.replace("\n", ""),
            "from-a-web-page.dtso": OVERLAY.replace("\t", "\u00a0" * 4).rstrip(),
            "cpp-include.dts": '#include "part one.dtsi"\n',
            "dtc-include.dts": '/include/ "part one.dtsi"\n',
            "blob.dtbo": bindings.compile_source(OVERLAY, FOLDER / "files/blob").read_bytes(),
        }.items():
            with self.subTest(name):
                self.assertEqual(fdt.flatten(dt_source.load(save(name, data))), expected)

    def test_a_node_alone(self):
        (panel,) = dt_panels.find_panels(dt_source.load(save("node.txt", NODE)))
        self.assertEqual(panel.node.path, "&parent/panel@0")

    def test_bad_files_name_the_cause(self):
        blob = bindings.compile_source(OVERLAY, FOLDER / "files/whole").read_bytes()
        for name, data, cause in [
            ("cut.dtbo", blob[:200], f"damaged: it has 200 of its {len(blob)} bytes"),
            ("picture.dts", b"\x89PNG\r\n\x1a\n\0\0", "neither device-tree source nor a blob"),
            ("syntax.dts", "/dts-v1/;\r\n/ {\r\nfoo = <1>\r\n};\r\n", r"syntax\.dts:4"),
            ("include.dts", '#include "absent.dtsi"\n', r"absent\.dtsi: No such file"),
            ("empty.dts", "", "found no panel"),
            ("other.dts", NODE.replace("auo,a035vl01", "auo,b156xtn01"), "found no panel"),
            ("later.dts", NODE.replace("auo,a035vl01", "pimoroni,hyperpixel4"), "found no panel"),
        ]:
            with self.subTest(name), self.assertRaisesRegex(ValueError, cause):
                dt_panels.find_panels(dt_source.load(save(name, data)))

    def test_no_other_part_is_taken_for_a_slip(self):
        folder = uml.KERNEL_SOURCE / "Documentation/devicetree/bindings"
        names = {name for part in ("display", "input") for path in (folder / part).rglob("*.*")
                 for name in re.findall(r"(?:auo|dlink|ilitek|pimoroni),[\w.+-]*\w",
                                        path.read_text(errors="replace"))}
        self.assertIn("ilitek,ili9341", names)
        node = fdt.Node()
        for name in names - set(dt_panels.CHIPS):
            node.put("compatible", name)
            self.assertIsNone(dt_panels.recognise(node), name)

    def test_a_warning_passes_and_the_name_stays_text(self):
        path = save("$(shell false) `false`; it's.dtso", OVERLAY.replace("27000000", "32000000"))
        result = make_check_dt(path)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(result.stdout.splitlines()[-1], "1 panel, 0 errors, 1 warning")

    def test_an_error_fails(self):
        result = make_check_dt(save("wide.dtso", OVERLAY.replace("<800>", "<801>")))
        self.assertNotEqual(result.returncode, 0)
        self.assertIn(f"error: {PANEL}/panel-timing: hactive: is 801, must be 800", result.stdout)

    def test_no_panel_fails(self):
        result = make_check_dt(save("none.dts", "/dts-v1/; / { };"))
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("found no panel", result.stderr)

# SPDX-License-Identifier: GPL-2.0-only
"""The bindings are well formed, take the right nodes, and reject the wrong ones."""

import json
import re
import shutil
import subprocess
import unittest

import base_schemas
import bindings
import uml
from binding_cases import RIGHT, WRONG

FOLDER = uml.BUILD / "bindings"

# What our bindings and example nodes refer to. The last two give spi-cpol, flip-vertical and
# their kin a type, which newer dt-schema demands.
KERNEL_SCHEMAS = [
    "display/panel/panel-common.yaml",
    "display/panel/panel-timing.yaml",
    "display/panel/display-timings.yaml",
    "display/lvds-data-mapping.yaml",
    "leds/backlight/common.yaml",
    "leds/backlight/pwm-backlight.yaml",
    "spi/*peripheral-props.yaml",
    "spi/spi-controller.yaml",
    "display/panel/samsung,s6e8aa0.yaml",
]

# Whatever the example nodes refer to.
BOARD = """/dts-v1/;
/ {
    compatible = "foo";
    model = "test";
    #address-cells = <1>;
    #size-cells = <1>;
    spi0: spi { #address-cells = <1>; #size-cells = <0>; };
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    i2c0: i2c { #address-cells = <1>; #size-cells = <0>; };
    pwm: pwm { #pwm-cells = <3>; };
    board: board { backlight: backlight { }; };
    display { port { display_out: endpoint { }; }; };
    %s
};
#include "dt-bindings/boards/%s.dtsi"
&{%s} { %s };
"""


def compile_node(folder, name, example, change):
    text = (uml.TOP / f"dt-bindings/boards/{example}.dtsi").read_text()
    rails = "".join(f"{rail}: {rail} {{ }};" for rail in set(re.findall(r"&(lcd_\w+)", text)))
    rails = re.sub(r" lcd_", " regulator-", rails)
    panel = "/spi/panel@0" if "&spi0" in text else "/board/panel"
    source = BOARD % (rails, example, panel, change)
    return bindings.compile_source(source, folder / f"{name}.dtb")


def gather_kernel_schemas(tree):
    kernel = uml.KERNEL_SOURCE / "Documentation/devicetree/bindings"
    for pattern in KERNEL_SCHEMAS:
        for schema in kernel.glob(pattern):
            copy = tree / schema.relative_to(kernel)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(schema, copy)
    return tree


def extract_example(binding):
    return subprocess.check_output([bindings.find_tool("dt-extract-example"), binding], text=True)


class Bindings(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.tree = bindings.add_bindings(gather_kernel_schemas(uml.empty_folder(FOLDER) / "all"))
        cls.schema = bindings.make_schema(cls.tree)
        cases = {**RIGHT, **WRONG}
        blobs = [compile_node(FOLDER, name, *case[:2]) for name, case in cases.items()]
        cls.output = bindings.validate(cls.schema, blobs)

    def complaints_about(self, name):
        """Each complaint starts with the file's name, and goes on in indented lines."""
        found = re.split(r"\n(?=\S)", self.output)
        return "\n".join(text for text in found if f"/{name}.dtb" in text.split("\n")[0])

    def test_well_formed(self):
        ours = [self.tree / "display/panel" / binding.name for binding in bindings.BINDINGS]
        self.assertEqual(bindings.complaints(["dt-doc-validate", "-u", self.tree, *ours]), "")

    def test_own_examples(self):
        blobs = []
        for binding in bindings.BINDINGS:
            source = extract_example(binding)
            self.assertIn("compatible", source.partition("example-0")[2])
            blobs.append(bindings.compile_source(source, FOLDER / f"{binding.stem}.dtb"))
        self.assertEqual(bindings.validate(self.schema, blobs), "")

    def test_mainlines_ili9322_example(self):
        theirs = "Documentation/devicetree/bindings/display/panel/ilitek,ili9322.yaml"
        source = extract_example(uml.KERNEL_SOURCE / theirs)
        self.assertIn("dlink,dir-685-panel", source)
        blob = bindings.compile_source(source, FOLDER / "mainline.dtb")
        self.assertEqual(bindings.validate(self.schema, [blob]), "")

    def test_every_complaint_is_about_a_wrong_node(self):
        for complaint in re.split(r"\n(?=\S)", self.output):
            self.assertRegex(complaint, "^[^\n]*/(%s).dtb" % "|".join(WRONG))

    def test_stand_ins_know_every_property_of_the_kernels(self):
        processed = json.loads(self.schema.read_text())
        kernels = [part for part in (processed.values() if isinstance(processed, dict)
                                     else processed) if isinstance(part, dict)]
        for name, ours in base_schemas.SCHEMAS.items():
            ending = re.sub(r"^spi/spi-", "", name)
            theirs = {prop for part in kernels if part.get("$id", "").rstrip("#").endswith(ending)
                      for prop in part["properties"]}
            self.assertTrue(theirs, name)
            # dt-schema adds these to every node.
            theirs = {prop for prop in theirs if not re.match(
                r"\$nodename|phandle|(secure-)?status|pinctrl-|bootph-", prop
            )}
            self.assertEqual(theirs - set(ours["properties"]), set(), name)

    def test_every_example_node_is_a_case(self):
        examples = {path.stem for path in (uml.TOP / "dt-bindings/boards").glob("*.dtsi")}
        self.assertEqual(examples, {case[0] for case in RIGHT.values() if not case[1]})


def accepts(name):
    return lambda self: self.assertEqual(self.complaints_about(name), "")


def rejects(name):
    return lambda self: self.assertIn(WRONG[name][2], self.complaints_about(name))


for case in RIGHT:
    setattr(Bindings, f"test_accepts_{case}", accepts(case))
for case in WRONG:
    setattr(Bindings, f"test_rejects_{case}", rejects(case))

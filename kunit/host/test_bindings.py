# SPDX-License-Identifier: GPL-2.0-only
"""The bindings are well formed, take the right nodes, and reject the wrong ones."""

import json
import re
import shutil
import subprocess

import pytest

from cases import named_cases
from tft_panels.check import base_schemas, validator
from tft_panels.check.limits import TOUCH_CHIPS
from tft_panels.project import BINDINGS, EXAMPLES, KERNEL_SOURCE, TOP
from trees import compile_example, compile_source

RIGHT, WRONG = named_cases("RIGHT"), named_cases("WRONG")
TOUCH = "input/touchscreen/pimoroni,hyperpixel35-touch.yaml"

# What our bindings and example nodes refer to. The last two give spi-cpol, flip-vertical and
# their kin a type, which newer dt-schema demands.
KERNEL_SCHEMAS = [
    "display/panel/panel-common.yaml",
    "display/panel/panel-timing.yaml",
    "display/panel/display-timings.yaml",
    "display/lvds-data-mapping.yaml",
    "input/touchscreen/touchscreen.yaml",
    "leds/backlight/common.yaml",
    "leds/backlight/pwm-backlight.yaml",
    "spi/*peripheral-props.yaml",
    "spi/spi-controller.yaml",
    "display/panel/samsung,s6e8aa0.yaml",
]


@pytest.fixture(scope="module")
def schemas(tmp_path_factory):
    """A folder with our bindings among the kernel's own schemas."""
    tree = tmp_path_factory.mktemp("bindings") / "all"
    kernel = KERNEL_SOURCE / "Documentation/devicetree/bindings"
    for pattern in KERNEL_SCHEMAS:
        for path in kernel.glob(pattern):
            copy = tree / path.relative_to(kernel)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    return validator.add_bindings(tree)


@pytest.fixture(scope="module")
def schema(schemas):
    return validator.make_schema(schemas)


@pytest.fixture(scope="module")
def diagnostics(schema):
    """Each starts with the file's name, and goes on in indented lines."""
    assert not RIGHT.keys() & WRONG.keys()
    blobs = [compile_example(schema.parent, name, *case[:2])
             for name, case in (RIGHT | WRONG).items()]
    return re.split(r"\n(?=\S)", validator.validate(schema, blobs))


def about(name, diagnostics):
    return "\n".join(text for text in diagnostics if f"/{name}.dtb" in text.split("\n")[0])


def extract_example(binding):
    return subprocess.check_output([validator.find_tool("dt-extract-example"), binding], text=True)


def test_well_formed(schemas):
    ours = [schemas / "display/panel" / binding.name for binding in BINDINGS] + [schemas / TOUCH]
    assert validator.diagnostics(["dt-doc-validate", "-u", schemas, *ours]) == ""


def test_own_examples(schema, tmp_path):
    blobs = []
    for binding in BINDINGS:
        text = extract_example(binding)
        assert "compatible" in text.partition("example-0")[2]
        blobs.append(compile_source(text, tmp_path / f"{binding.stem}.dtb"))
    assert validator.validate(schema, blobs) == ""


@pytest.mark.parametrize("node, message", [
    ("panel = <&panel>;", ""),
    ("panel = <&panel>; touchscreen-inverted-x; touchscreen-swapped-x-y;", ""),
    ("", ""),
    ("touchscreen-size-x = <1024>; touchscreen-size-y = <600>;", ""),
    ("touchscreen-size-x = <800>; touchscreen-size-y = <0>;", "touchscreen-size-y"),
    ("panel = <&panel>; touchscreen-invert-x;", "touchscreen-invert-x"),
], ids=["example", "turned", "no_panel", "sized", "no_height", "misspelt"])
def test_touchscreen(schema, tmp_path, node, message):
    text = extract_example(TOP / "dt-bindings" / TOUCH).replace("panel = <&panel>;", node)
    said = validator.validate(schema, [compile_source(text, tmp_path / "touch.dtb")])
    assert message in said and bool(said) == bool(message)


def test_mainlines_ili9322_example(schema, tmp_path):
    theirs = "Documentation/devicetree/bindings/display/panel/ilitek,ili9322.yaml"
    text = extract_example(KERNEL_SOURCE / theirs)
    assert "dlink,dir-685-panel" in text
    assert validator.validate(schema, [compile_source(text, tmp_path / "mainline.dtb")]) == ""


def test_every_diagnostic_is_about_a_wrong_node(diagnostics):
    for text in diagnostics:
        assert re.match("[^\n]*/(%s).dtb" % "|".join(WRONG), text)


def test_stand_ins_know_every_property_of_the_kernels(schema):
    processed = json.loads(schema.read_text())
    kernels = [part for part in (processed.values() if isinstance(processed, dict)
                                 else processed) if isinstance(part, dict)]
    for name, ours in base_schemas.SCHEMAS.items():
        ending = re.sub(r"^spi/spi-", "", name)
        theirs = {prop for part in kernels if part.get("$id", "").rstrip("#").endswith(ending)
                  for prop in part["properties"]}
        assert theirs, name
        # dt-schema adds these to every node.
        theirs = {prop for prop in theirs if not re.match(
            r"\$nodename|phandle|(secure-)?status|pinctrl-|bootph-", prop
        )}
        if ours is base_schemas.TOUCHSCREEN:
            theirs &= {prop for chip in TOUCH_CHIPS for prop in chip.properties}
        assert theirs - set(ours["properties"]) == set(), name


def test_every_example_node_is_a_case():
    examples = {path.stem for path in EXAMPLES.glob("*.dtsi")}
    assert examples == {example for example, change in RIGHT.values() if not change}


@pytest.mark.parametrize("name", RIGHT)
def test_accepts(name, diagnostics):
    assert about(name, diagnostics) == ""


@pytest.mark.parametrize("name", WRONG)
def test_rejects(name, diagnostics):
    assert WRONG[name][2] in about(name, diagnostics)

# SPDX-License-Identifier: GPL-2.0-only
"""Builds device trees for the host's tests, and runs them on the bench."""

import os
import re
import subprocess

from tft_panels.bench import demo
from tft_panels.bench.folders import empty_folder
from tft_panels.check.panels import find_panels
from tft_panels.devicetree import blob, compiler, overlay, preprocessor, source, tools
from tft_panels.project import BUILD, EXAMPLES, KERNEL_SOURCE, TOP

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


def compile_source(text, path):
    include = KERNEL_SOURCE / "scripts/dtc/include-prefixes"
    expanded = tools.run([*preprocessor.CPP, "-I", include, "-I", TOP, "-"], text.encode())
    path.write_bytes(compiler.compile_text(expanded.decode()))
    return path


def compile_example(folder, name, example, change):
    text = (EXAMPLES / f"{example}.dtsi").read_text()
    rails = "".join(f"{rail}: {rail} {{ }};" for rail in set(re.findall(r"&(lcd_\w+)", text)))
    rails = re.sub(r" lcd_", " regulator-", rails)
    panel = "/spi/panel@0" if "&spi0" in text else "/board/panel"
    return compile_source(BOARD % (rails, example, panel, change), folder / f"{name}.dtb")


def changed_example(folder, name, old, new):
    path = folder / f"{name}.dtsi"
    text = (EXAMPLES / path.name).read_text()
    assert old in text
    path.write_text(text.replace(old, new))
    return path


def only_panel(path):
    (panel,) = find_panels(source.load(path))
    return panel


def panel_in(text):
    """The quick way for a tree or an overlay that needs no cpp. Its findings have no places."""
    tree = blob.parse(compiler.compile_text(text))
    (panel,) = find_panels(overlay.apply(tree, None) if "/plugin/;" in text else tree)
    return panel


def make(*arguments):
    """Runs make as a user would, and not as a part of our own make."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith("MAKE")}
    return subprocess.run(["make", "-s", "-C", TOP, *arguments], capture_output=True, text=True,
                          env=environment)


def run_node(path):
    """Returns the demo's report, and whether every rule was kept."""
    folder = empty_folder(BUILD / "test/nodes" / f"{path.parent.name}-{path.name}")
    demo.boot(demo.make_node_board(path, folder), folder)
    return demo.report(path.name, folder)


def assert_lights(path, mode, outside=()):
    text, sound = run_node(path)
    assert sound, text
    assert mode in text
    assert re.findall(r"(\S+) is \S+, outside the datasheet", text) == list(outside)
    assert text.count("outside the datasheet") == len(outside)

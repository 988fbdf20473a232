# SPDX-License-Identifier: GPL-2.0-only
"""The tree in doctor's report reads back as it was, and gives the same findings."""

import random

import pytest

from cases import named_cases
from test_check_chain import BOARD
from tft_panels.check.checks import check_part
from tft_panels.check.command import check
from tft_panels.check.panels import find_panels
from tft_panels.devicetree import blob, in_report, printer, source
from tft_panels.devicetree.tree import Node
from tft_panels.doctor.redact import Redactor
from tft_panels.doctor.redact_tree import redacted_source
from trees import compile_example, panel_in

# A compiler gives these names a meaning, but a kernel boots whatever their values are.
PROPERTIES = ["reg", "ranges", "phandle", "linux,phandle", "remote-endpoint", "compatible",
              "#address-cells", "#size-cells", "#gpio-cells", "#interrupt-cells", "#clock-cells",
              "gpios", "clocks", "interrupts", "interrupt-parent", "interrupt-controller",
              "interrupt-map", "device_type", "status", "bus-range", "spi-max-frequency"]
NODES = ["port", "ports", "port@0", "endpoint", "endpoint@1", "spi", "i2c@0", "chosen", "aliases",
         "__symbols__", "panel@0"]
NAME_CHARACTERS = "abzAZ019,._+*#?@-"
PIECES = [b"\0", b"a\0", b"pci\0", b"word", b" ", b"\n", b"\r", b"\t", b'"', b"\\", b"/*", b"*/",
          b"//", b">", b";", b"};", b"&", b"@", b"\xc2\xa0", b"\xff", b"long" * 20]


def random_name(rng, usual):
    if rng.random() < 0.7:
        return rng.choice(usual)
    return "".join(rng.choices(NAME_CHARACTERS, k=rng.randint(1, 8)))


def random_value(rng):
    cells = rng.choices([0, 1, 2, 3, 1000, 0x1000, 0x40000000, 0xffffffff], k=rng.randint(0, 3))
    text = b"".join(rng.choices(PIECES, k=rng.randint(0, 5)))
    return rng.choice([b"".join(cell.to_bytes(4, "big") for cell in cells), text, text + b"\0",
                       rng.randbytes(rng.randint(0, 60))])


def grow(rng, node, depth):
    for _ in range(rng.randint(0, 8)):
        node.props[random_name(rng, PROPERTIES)] = random_value(rng)
    for _ in range(rng.randint(0, depth)):
        grow(rng, node.at(random_name(rng, NODES)), depth - 1)
    return node


def contents(tree):
    return [(node.path, list(node.props.items())) for node in tree.walk()]


def read_back(save, text):
    report = "\n".join([in_report.heading(in_report.TREE), text, in_report.heading(in_report.END)])
    return source.read(save("report.txt", report), ())


def test_random_trees_read_back_unchanged(save):
    for seed in range(200):
        tree = grow(random.Random(seed), Node(), 4)
        text = printer.as_source(tree, {})
        assert contents(read_back(save, text)) == contents(tree), f"seed {seed}"


@pytest.mark.parametrize("cells", [(), (1, 2), (0xffffffff,)], ids=["none", "two", "huge"])
def test_tree_that_would_crash_dtc(save, cells):
    tree = Node()
    tree.at("gpio").put("#gpio-cells", *cells)
    tree.at("panel").put("reset-gpios", tree.at("gpio"), 2)
    assert contents(read_back(save, printer.as_source(tree, {}))) == contents(tree)


def test_each_mistake_in_a_node_survives_redaction(save, tmp_path):
    cases = named_cases("MISTAKES")
    trees = [blob.parse(compile_example(tmp_path, name, *case[:2]).read_bytes())
             for name, case in cases.items()]
    copies = [read_back(save, redacted_source(tree, Redactor([], tree, ""))) for tree in trees]
    found = [list(map(str, findings))
             for findings in check([find_panels(tree)[0] for tree in trees + copies])]
    assert any(found)
    assert dict(zip(cases, found[len(cases):])) == dict(zip(cases, found))


def test_a_node_that_the_sender_has_deleted_is_no_error(save):
    def levels(tree):
        return [found.level for found in check_part(find_panels(tree)[0]) if found.name == "clocks"]

    tree = panel_in(BOARD).node.root
    del tree.find("soc").children["ccu"]
    assert levels(tree) == ["error"]
    assert levels(read_back(save, printer.as_source(tree, {}))) == ["warning"]

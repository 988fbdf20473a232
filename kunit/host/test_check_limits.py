# SPDX-License-Identifier: GPL-2.0-only
"""The readers refuse what is too large or too deep, and name the limit."""

import re
from pathlib import Path

import libfdt
import pytest

from tft_panels.check.panels import load_panels
from tft_panels.devicetree import bounds, source
from tft_panels.project import TOP


def nested(depth):
    return "/dts-v1/; / {" + "a {" * depth + "};" * (depth + 1)


def doubling(seed):
    return f"#define M0 {seed}\n" + "".join(f"#define M{i + 1} M{i} M{i}\n" for i in range(40))


def wide_blob(count):
    writer = libfdt.FdtSw(1 << 20)
    writer.finish_reservemap()
    with writer.add_node(""):
        for number in range(count):
            writer.begin_node(f"n{number}")
            writer.end_node()
    return bytes(writer.as_fdt().as_bytearray())


REFUSED = {
    "large": (lambda: " " * (bounds.MOST_BYTES + 1), bounds.TOO_LARGE),
    "deep": (lambda: nested(bounds.MOST_DEPTH + 1), bounds.TOO_DEEP),
    "deeper_than_dtc_goes": (lambda: nested(20000), bounds.TOO_DEEP),
    "deep_path": (lambda: "/dts-v1/; /plugin/; &{%s} { };" % ("/a" * 2000), bounds.TOO_DEEP),
    "many_nodes": (lambda: wide_blob(bounds.MOST_NODES + 1), bounds.TOO_MANY),
    "many_labels": (lambda: "".join(f"&l{i} {{ }};" for i in range(bounds.MOST_NODES + 1)),
                    bounds.TOO_MANY),
    "many_fragments": (lambda: "/dts-v1/; /plugin/;" + "&a { };" * (bounds.MOST_FRAGMENTS + 1),
                       f"limit of {bounds.MOST_FRAGMENTS} fragments"),
    "many_panels": (lambda: "".join(f'p{i} {{ compatible = "auo,a035vl01"; }};'
                                    for i in range(bounds.MOST_PANELS + 1)),
                    f"limit of {bounds.MOST_PANELS} panels"),
    "long_name": (lambda: "a" * (bounds.MOST_NAME + 1) + " { };", bounds.NAME_TOO_LONG),
    "includes_itself": (lambda: '#include "file"\n' * 2, bounds.INCLUDES_TOO_DEEP),
    "long_expansion": (lambda: doubling("x" * 1000) + "M40", bounds.TOO_LARGE_EXPANDED),
    "large_argument": (lambda: doubling("x") + "#define F(x) x\nF(M40)", bounds.TOO_COSTLY),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refuses(name, save):
    make, cause = REFUSED[name]
    with pytest.raises(ValueError, match=re.escape(cause)):
        load_panels(save("file", make()), [], None)


def test_takes_what_is_at_the_limits(save):
    deep = source.load(save("deep.dts", nested(bounds.MOST_DEPTH)))
    assert len(list(deep.walk())) == bounds.MOST_DEPTH + 1
    wide = source.load(save("wide.dtb", wide_blob(bounds.MOST_NODES)))
    assert len(wide.children) == bounds.MOST_NODES


def test_a_file_without_end_is_refused():
    with pytest.raises(ValueError, match=bounds.TOO_LARGE):
        source.load(Path("/dev/zero"))


def test_includes_count_together(save):
    for name in "ab":
        save(name, " " * (bounds.MOST_BYTES // 2))
    with pytest.raises(ValueError, match=bounds.TOO_LARGE_EXPANDED):
        source.load(save("file", '#include "a"\n#include "b"\n'))


def test_a_long_chain_of_includes_is_refused(save):
    files = [save(f"{number}.dtsi", f'#include "{number + 1}.dtsi"\n') for number in range(1000)]
    with pytest.raises(ValueError, match=re.escape(bounds.INCLUDES_TOO_DEEP)):
        source.load(files[0])


def test_the_manual_states_them():
    text = " ".join((TOP / "Documentation/using.rst").read_text().split())
    for limit in (f"{bounds.MOST_BYTES >> 20} MiB", f"{bounds.MOST_NODES:,} nodes",
                  f"{bounds.MOST_PROPERTIES:,} properties", f"{bounds.MOST_DEPTH} levels",
                  f"{bounds.MOST_INCLUDE_DEPTH} files", f"{bounds.MOST_NAME} characters",
                  f"{bounds.MOST_FRAGMENTS} fragments", f"{bounds.MOST_PANELS} panels",
                  f"{bounds.MOST_CPU_SECONDS} seconds", f"{bounds.MOST_MEMORY >> 20} MiB"):
        assert limit in text

# SPDX-License-Identifier: GPL-2.0-only
"""What tft-panels check makes of each kind of file."""

import random
import re

import pytest

from cases import PANEL
from tft_panels.check import limits, panels, validator
from tft_panels.check.checks import check_part
from tft_panels.devicetree import blob, source
from tft_panels.devicetree.tree import Node
from tft_panels.project import EXAMPLES, KERNEL_SOURCE
from trees import compile_source, make, only_panel

OVERLAY = (EXAMPLES / "raspberrypi/tft-hyperpixel35.dtso").read_text()
# The same, as if with its clock-frequency parameter
TIMED = OVERLAY.replace("__dormant__ {\n\t\t\ttiming:", "__overlay__ {\n\t\t\ttiming:")
WINDOWS = "// \u00b0C\r\n" + OVERLAY.replace("\n", "\r\n")
NODE = 'panel@0 {\n\tcompatible = "auo,a035vl01";\n\treg = <0>;\n};\n'

SAVED = {
    "bom.dtso": WINDOWS.encode("utf-8-sig"),
    "utf-16.dtso": WINDOWS.encode("utf-16"),
    "code-page.dtso": WINDOWS.encode("cp1252"),
    "mac.dtso": WINDOWS.replace("\n", ""),
    "from-a-web-page.dtso": OVERLAY.replace("\t", "\u00a0" * 4).rstrip(),
    "cpp-include.dts": '#include "part one.dtsi"\n',
    "dtc-include.dts": '/include/ "part one.dtsi"\n',
}

BAD = {
    "picture.dts": (b"\x89PNG\r\n\x1a\n\0\0", "neither device-tree source nor a blob"),
    "syntax.dts": ("/dts-v1/;\r\n/ {\r\nfoo = <1>\r\n};\r\n", r"syntax\.dts:4"),
    "include.dts": ('#include "absent.dtsi"\n', r"absent\.dtsi: No such file"),
    "label.dts": ("/dts-v1/; / { a = <&b>; };", 'label "b"(?s:.*)remove /dts-v1/;'),
    "root.dtso": (f"/dts-v1/; /plugin/; / {{ {NODE} }};", "/panel@0 is outside any fragment"),
    "empty.dts": ("", "found no panel"),
    "other.dts": (NODE.replace("auo,a035vl01", "auo,b156xtn01"), "found no panel"),
    "later.dts": (NODE.replace("auo,a035vl01", "pimoroni,hyperpixel4"), "found no panel"),
}


@pytest.fixture
def compiled(tmp_path):
    return compile_source(OVERLAY, tmp_path / "compiled").read_bytes()


def loaded(path):
    return blob.flatten(source.load(path))


@pytest.mark.parametrize("name", SAVED)
def test_saved_as(name, save):
    save("part one.dtsi", WINDOWS.encode("utf-16"))
    assert loaded(save(name, SAVED[name])) == loaded(save("clean.dtso", OVERLAY))


def test_saved_as_a_blob(save, compiled):
    assert loaded(save("blob.dtbo", compiled)) == loaded(save("clean.dtso", OVERLAY))


def test_places_reach_through_includes(save):
    part = save("part, one.dtsi", "\n\n" + NODE)
    board = save("board.dts", '/dts-v1/;\n/ {\n#include "part, one.dtsi"\n};\n'
                 "&{/panel@0} {\n\treg = <1>;\n};\n")
    node = only_panel(board).node
    assert [node.place(name) for name in ("compatible", "reg", "absent")] == [
        f"{part}:4", f"{board}:6", f"{board}:5"
    ]
    assert str(panels.Finding("error", node, "reg", "x")) == f"{board}:6: error: /panel@0: reg: x"


def test_a_compile_error_is_placed_after_an_include(save):
    save("part.dtsi", "/dts-v1/;\n/ {\n};\n")
    with pytest.raises(ValueError, match=r"/board\.dts:3: syntax error"):
        source.load(save("board.dts", '#include "part.dtsi"\n&{/} {\n\tfoo = <1> };\n'))


@pytest.mark.parametrize("text, partial, extensible", [
    (NODE, True, False), (f"&spi0 {{ {NODE} }};", True, True), (f"/ {{ {NODE} }};", True, True),
    (OVERLAY, True, True), (f"/dts-v1/; / {{ {NODE} }};", False, False),
], ids=["node", "excerpt", "root_excerpt", "overlay", "tree"])
def test_knows_what_is_not_shown(text, partial, extensible, save):
    node = only_panel(save("file.dts", text)).node
    assert (node.root.partial, node.extensible) == (partial, extensible)


@pytest.mark.parametrize("header", ["", "/dts-v1/;\n"], ids=["bare", "after_a_header"])
def test_a_node_alone(header, save):
    assert only_panel(save("node.txt", header + NODE)).node.path == "&parent/panel@0"


@pytest.mark.parametrize("name", BAD)
def test_names_the_fault_in(name, save):
    data, cause = BAD[name]
    with pytest.raises(ValueError, match=cause):
        only_panel(save(name, data))


def test_a_vendors_tree_gets_one_short_message(save, monkeypatch):
    # As if the user had named no kernel, though the tests may run with KERNEL_SRC.
    monkeypatch.setattr("tft_panels.devicetree.includes.first_folders", list)
    uses = "".join(f"&vendor{number} {{ }};\n" for number in range(40))
    with pytest.raises(ValueError) as error:
        source.load(save("board.dts", f'/dts-v1/;\n#include "stm32f429.dtsi"\n{uses}'))
    _, labels, advice = str(error.value).splitlines()
    assert re.search(r'board.dts:3: nothing defines the labels "vendor0", .*, among others', labels)
    assert re.match(r"stm32f429.dtsi came from mainline.*--kernel-src.*\.dtb", advice)


def test_spi_lines_in_the_panels_node_get_their_names(save):
    right = {"spi-scl-gpios": "sck", "gpio-mosi": "mosi", "acme,spi_sdo": "miso", "cs-gpio": "cs"}
    lines = "".join(f"{name} = <&gpio {number} 0>;" for number, name in enumerate(right))
    path = save("lcd.dts", f'/ {{ lcd {{ compatible = "auo,a035vl01"; spi-cs-high; {lines} }}; }};')
    assert [(finding.name, re.findall(r"into a spi-gpio node as (\w+)-gpios", finding.text))
            for finding in check_part(only_panel(path)) if finding.name != "compatible"
            ] == [(name, [line]) for name, line in right.items()]


@pytest.fixture
def schema_of(tmp_path_factory, monkeypatch):
    """Returns the schema's text, and whether it was made anew. dt-mk-schema is left out."""
    def make_schema(tree):
        made.append(tree.with_suffix(".json"))
        made[-1].write_text('{"version": 1}')
        return made[-1]

    def get(cache):
        made.clear()
        monkeypatch.setattr(validator, "CACHE", cache)
        return validator.standalone_schema(tmp_path_factory.mktemp("run")).read_text(), bool(made)

    made, tool = [], validator.find_tool("dt-mk-schema")
    monkeypatch.setattr(validator, "make_schema", make_schema)
    monkeypatch.setattr(validator, "check_version", lambda: None)
    monkeypatch.setattr(validator, "find_tool", lambda name: tool)
    return get


@pytest.mark.parametrize("suffix", ["json", "sha256"])
@pytest.mark.parametrize("damage", [b"", b'{"vers', b'{"version": 2}', b"\xff\0", None])
def test_a_damaged_cache_is_rebuilt(suffix, damage, schema_of, tmp_path):
    right, _ = schema_of(tmp_path)
    (path,) = tmp_path.glob(f"*.{suffix}")
    path.unlink() if damage is None else path.write_bytes(damage)
    assert [schema_of(tmp_path), schema_of(tmp_path)] == [(right, True), (right, False)]


def test_the_cache_need_not_be_writable(schema_of, save):
    """A folder's mode would not stop root."""
    assert schema_of(save("file", "") / "cache") == ('{"version": 1}', True)


def test_a_truncated_blob_is_named(save, compiled):
    with pytest.raises(ValueError, match=f"damaged: it has 200 of its {len(compiled)} bytes"):
        only_panel(save("cut.dtbo", compiled[:200]))


def test_a_damaged_blob_loads_or_is_refused(compiled):
    """libfdt is C, so a bad offset that reached it unchecked could crash Python."""
    dice, refused = random.Random(11), 0
    for _ in range(2000):
        data = bytearray(compiled)
        data[dice.randrange(4, dice.choice([40, len(data)]))] = dice.randrange(256)
        try:
            blob.flatten(blob.parse(bytes(data)))
        except ValueError as error:
            assert "the device-tree blob is damaged" in str(error)
            refused += 1
    assert 500 < refused < 1900


def test_no_other_part_is_taken_for_a_typo():
    folder = KERNEL_SOURCE / "Documentation/devicetree/bindings"
    vendors = "|".join({name.partition(",")[0] for name in limits.KNOWN})
    names = {name for part in ("display", "input") for path in (folder / part).rglob("*.*")
             for name in re.findall(rf"(?:{vendors}),[\w.+-]*\w", path.read_text(errors="replace"))}
    assert "ilitek,ili9341" in names
    node = Node()
    for name in names - set(limits.KNOWN):
        node.put("compatible", name)
        assert not panels.recognise_part(node), f"add {name} to other-parts in dt-bindings/limits"


def test_a_warning_passes_and_the_name_stays_text(save):
    path = save("$(shell false) `false`; it's.dtso", TIMED.replace("27000000", "35000000"))
    result = make("check-dt", f"DT={path}")
    assert result.returncode == 0, result.stderr
    assert result.stdout.splitlines()[-1] == "1 touchscreen, 1 panel, 0 errors, 1 warning"


def test_an_error_fails(save):
    result = make("check-dt", f"DT={save('wide.dtso', TIMED.replace('<800>', '<801>'))}")
    assert result.returncode != 0
    assert f"error: {PANEL}/panel-timing: hactive: is 801, must be 800" in result.stdout


def test_no_panel_fails(save):
    result = make("check-dt", f"DT={save('none.dts', '/dts-v1/; / { };')}")
    assert result.returncode != 0
    assert "found no panel" in result.stderr


def test_make_passes_each_include_folder(save, tmp_path):
    (tmp_path / "my $parts").mkdir()
    save("my $parts/panel.dtsi", OVERLAY)
    board = save("board.dts", "#include <panel.dtsi>\n")
    result = make("check-dt", f"DT={board}", f"DT_INCLUDE={EXAMPLES}:{tmp_path}/my $parts")
    assert result.stdout.endswith("1 panel, 0 errors, 0 warnings\n"), result.stderr

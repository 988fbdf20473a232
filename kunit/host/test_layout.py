# SPDX-License-Identifier: GPL-2.0-only
"""The project's own rules of structure, which keep a new panel or change in few files."""

import re
from graphlib import TopologicalSorter

import pytest

from tft_panels.bench.panel_folders import FOLDERS
from tft_panels.project import BUILD, DRIVERS, KERNEL_SOURCE, KUNIT, TOP, version
from tft_panels.testing.mutants import all_mutations, skipped_mutants
from tft_panels.testing.mutations import FUNCTION, NOT_CODE


def includes(path):
    return re.findall(r'^#include "(.*)"', path.read_text(), re.MULTILINE)


@pytest.mark.parametrize("folder", [KUNIT / "bench", KUNIT / "harness", KUNIT / "suites", DRIVERS],
                         ids=lambda folder: folder.name)
def test_no_include_circle_in(folder):
    """A .c file and its header count as one."""
    graph = {}
    for path in folder.glob("*.[ch]"):
        names = {name.removesuffix(".h") for name in includes(path) if "/" not in name}
        graph.setdefault(path.stem, set()).update(names - {path.stem})
    assert len(list(TopologicalSorter(graph).static_order())) > 5


def calls_between_driver_files():
    """For each C file, the other files whose functions it names."""
    code = {path.stem: NOT_CODE.sub("", path.read_text()) for path in DRIVERS.glob("*.c")
            if not path.name.endswith(".mod.c")}
    home = {function[1]: file for file, text in code.items()
            for function in FUNCTION.finditer(text) if not function[0].startswith("static")}
    return {file: {home[word] for word in re.findall(r"\w+", text) if word in home} - {file}
            for file, text in code.items()}


def test_no_call_circle_in_drivers():
    assert len(list(TopologicalSorter(calls_between_driver_files()).static_order())) > 5


def test_panel_tft_calls_only_lower_layers():
    """Kbuild lists the layers from the bottom up."""
    objects = re.search(r"panel-tft-y :=(.*\\\n)*.*", (DRIVERS / "Kbuild").read_text())[0]
    layers, calls = re.findall(r"(\S+)\.o", objects), calls_between_driver_files()
    assert calls["panel-tft-core"] == set(layers[:layers.index("panel-tft-core")])
    for height, layer in enumerate(layers):
        assert calls[layer] <= set(layers[:height]), layer


def test_compat_header_has_the_kernels_bus_formats():
    """Only Linux 6.1 compiles these definitions, and the bench does not run that."""
    ours, kernels = (set(re.findall(r"#define (MEDIA_BUS_FMT_\w+)\s+(\w+)", path.read_text()))
                     for path in (DRIVERS / "panel-tft-compat.h",
                                  KERNEL_SOURCE / "include/uapi/linux/media-bus-format.h"))
    assert ours and ours <= kernels


def test_models_include_only_the_bench():
    names = {name for path in KUNIT.glob("**/model/*.[ch]") for name in includes(path)
             if not (path.parent / name).is_file() or "/" in name}
    assert {name.partition("/")[0] for name in names} == {"bench"}


def test_shared_c_code_names_no_chip():
    chips = re.compile("|".join(folder.name for folder in FOLDERS), re.IGNORECASE)
    paths = [path for folder in ("bench", "harness", "suites", "guest")
             for path in (KUNIT / folder).iterdir()] + [KUNIT / "Kbuild"]
    assert [str(path) for path in paths if chips.search(path.read_text())] == []


def test_abi_files_describe_each_attribute_and_parameter():
    described = "".join(path.read_text() for path in (TOP / "Documentation/ABI/testing").iterdir())
    wanted = []
    for path in DRIVERS.glob("*.c"):
        module = path.stem.replace("-", "_")
        wanted += [f"/sys/module/{module}/parameters/{name}"
                   for name in re.findall(r"module_param\w*\((\w+)", path.read_text())]
        wanted += [f"/sys/bus/spi/devices/<device>/{name}"
                   for name in re.findall(r"(?:DEVICE_ATTR_\w+|\tTFT_\w+_ATTR)\((?!name\b)(\w+)",
                                          path.read_text())]
        wanted += [f"/sys/kernel/debug/{name}/<device>"
                   for name in re.findall(r'debugfs_create_dir\("(.*)"', path.read_text())]
    assert sorted(re.findall(r"^What:\s+(\S+)", described, re.MULTILINE)) == sorted(wanted)


def test_every_driver_file_has_mutants():
    mutated = {mutation.file for mutation in all_mutations()}
    sources = {path.name for path in DRIVERS.glob("*.c") if not path.name.endswith(".mod.c")}
    assert sources - mutated == set()


def test_every_module_has_the_packages_version():
    versions = [re.findall(rb"\0version=([^\0]*)", path.read_bytes())
                for path in (BUILD / "uml/drivers").glob("*.ko")]
    assert versions == [[version().encode()]] * (DRIVERS / "Kbuild").read_text().count("\nobj-$")


def test_every_skipped_mutant_still_exists():
    assert set(skipped_mutants()) - {mutation.name for mutation in all_mutations()} == set()

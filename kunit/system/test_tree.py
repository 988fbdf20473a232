# SPDX-License-Identifier: GPL-2.0-only
"""add_to_kernel.py, on a copy of the kernel's source."""

import re
import shutil

import pytest

import stock
from tft_panels.bench.folders import empty_folder
from tft_panels.devicetree import includes
from tft_panels.project import DRIVERS, KERNEL_SOURCE, TOP

SCRIPT = TOP / "scripts/add_to_kernel.py"
PANELS = "drivers/gpu/drm/panel"
TOUCHSCREENS = "drivers/input/touchscreen"
TOUCH = "hyperpixel35-touch"
OPTIONS = re.findall(r'config (\w+)\n\ttristate "', (DRIVERS / "Kconfig").read_text())
# With a display controller that selects DRM_PANEL, and little else
BASE = ["MODULES", "MMU", "OF", "SPI", "DRM", "DRM_PL111", "BACKLIGHT_CLASS_DEVICE", "WERROR",
        "INPUT", "INPUT_TOUCHSCREEN"]
SELECTED = ["DRM_KMS_HELPER", "VIDEOMODE_HELPERS", "REGMAP"]


@pytest.fixture(scope="module")
def tree():
    # Links to the files will do, since the script replaces a file and never writes to one.
    folder = empty_folder(stock.FOLDER / "tree")
    stock.run("cp", "-rs", f"{KERNEL_SOURCE.resolve()}/.", folder / "linux")
    stock.run(SCRIPT, folder / "linux")
    yield folder / "linux"
    shutil.rmtree(folder)


def build(tree, state):
    """Only the drivers' folders, as a whole kernel would take minutes."""
    folder = tree.parent
    out = folder / "out"
    wanted = [f"CONFIG_{name}=y" for name in BASE]
    ours = [f"CONFIG_{name}={state}" for name in OPTIONS]
    (folder / "config").write_text("\n".join(wanted + ours) + "\n")
    make = ["make", "-s", stock.JOBS, "-C", tree, f"O={out}", *stock.TOOLCHAINS["armhf"]]
    stock.run(*make, f"KCONFIG_ALLCONFIG={folder}/config", "allnoconfig")
    config = (out / ".config").read_text()
    assert set(ours) <= set(config.splitlines())
    for name in SELECTED:
        assert re.search(f"\nCONFIG_{name}=[y{state}]", config)

    stock.run(*make, f"{PANELS}/", f"{TOUCHSCREENS}/")
    built = [out / PANELS, out / TOUCHSCREENS]
    return ("".join(stock.run("arm-linux-gnueabihf-nm", part / "built-in.a") for part in built),
            [name for part in built for name in (part / "modules.order").read_text().split()])


def test_built_in_and_modular(tree):
    symbols, modules = build(tree, "y")
    assert len(re.findall(r" __initcall_\w+_driver_init6", symbols)) == len(OPTIONS)
    assert modules == []
    defined = set(re.findall(r" [A-TV-Z] (\w+)", symbols))
    assert set(re.findall(r" U ((?:tft|panel|ili9322)_\w+)", symbols)) <= defined

    symbols, modules = build(tree, "m")
    assert symbols == ""
    assert sorted(modules) == sorted(f"{TOUCHSCREENS if name == TOUCH else PANELS}/{name}.o"
                                     for name in stock.MODULES)


def test_bindings_and_vendor(tree):
    theirs = tree / "Documentation/devicetree/bindings"
    for kind in ("display/panel", "input/touchscreen"):
        for ours in (TOP / "dt-bindings" / kind).iterdir():
            assert (theirs / kind / ours.name).read_text() == ours.read_text()
    assert (theirs / "vendor-prefixes.yaml").read_text().count('"^pimoroni,') == 1


def test_replaces_mainlines_driver(tree):
    kconfig = (tree / PANELS / "Kconfig").read_text()
    assert kconfig.count("config DRM_PANEL_ILITEK_IL9322\n") == 1
    assert not (tree / PANELS / "panel-ilitek-ili9322.c").exists()
    assert "A035VL01" not in (KERNEL_SOURCE / PANELS / "Kconfig").read_text()


def test_check_dt_knows_every_boards_name():
    names = [path.name for path in KERNEL_SOURCE.glob("arch/*/boot/dts/**/*.*")
             if path.suffix in (".dts", ".dtsi", ".dtso", ".h")]
    assert "imx6q.dtsi" in names
    assert [name for name in names if not includes.may_be_mainlines(name)] == []


def test_second_run_changes_nothing(tree):
    assert "Wrote 0 files" in stock.run(SCRIPT, tree)


def test_updates_a_tree_that_has_an_earlier_version(tree):
    """Version 0.1.0 had fewer objects in a module, other help texts, and no touchscreen."""
    earlier = {
        f"{PANELS}/Makefile": (r"(panel-tft-y := \S+)(.*\\\n)+.*", r"\1"),
        f"{PANELS}/Kconfig": (r"Choose it for Pimoroni's original\n.*\n.*", "Earlier."),
        f"{TOUCHSCREENS}/Makefile": (f".*{TOUCH}.o\n", ""),
        f"{TOUCHSCREENS}/Kconfig": (r"config TOUCHSCREEN_HYPERPIXEL35\n(\t.*\n|\n)*", ""),
    }
    current = {name: (tree / name).read_text() for name in [*earlier, f"{TOUCHSCREENS}/{TOUCH}.c"]}
    for name in current:
        # Never write through a link to the kernel's own source.
        (tree / name).unlink()
    for name, change in earlier.items():
        (tree / name).write_text(re.sub(*change, current[name]))

    assert f"Wrote {len(current)} files" in stock.run(SCRIPT, tree)
    assert {name: (tree / name).read_text() for name in current} == current


def test_refuses_other_folders(tmp_path):
    old = empty_folder(tmp_path / "old" / PANELS)
    assert "is not a Linux source tree" in stock.attempt(SCRIPT, old).stdout

    (old / "Kconfig").touch()
    (tmp_path / "old/Makefile").write_text("VERSION = 5\nPATCHLEVEL = 15\n")
    result = stock.attempt(SCRIPT, tmp_path / "old")
    assert result.returncode == 1
    assert "is Linux 5.15; the drivers need 6.1 or later" in result.stdout
    assert [path.name for path in old.iterdir()] == ["Kconfig"]

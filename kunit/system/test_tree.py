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
OPTIONS = re.findall(r'config DRM_PANEL_(\w+)\n\ttristate "', (DRIVERS / "Kconfig").read_text())
# With a display controller that selects DRM_PANEL, and little else
BASE = ["MODULES", "MMU", "OF", "SPI", "DRM", "DRM_PL111", "BACKLIGHT_CLASS_DEVICE", "WERROR"]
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
    """Only the panels' folder, as a whole kernel would take minutes."""
    folder = tree.parent
    out = folder / "out"
    wanted = [f"CONFIG_{name}=y" for name in BASE]
    ours = [f"CONFIG_DRM_PANEL_{name}={state}" for name in OPTIONS]
    (folder / "config").write_text("\n".join(wanted + ours) + "\n")
    make = ["make", "-s", stock.JOBS, "-C", tree, f"O={out}", *stock.TOOLCHAINS["armhf"]]
    stock.run(*make, f"KCONFIG_ALLCONFIG={folder}/config", "allnoconfig")
    config = (out / ".config").read_text()
    assert set(ours) <= set(config.splitlines())
    for name in SELECTED:
        assert re.search(f"\nCONFIG_{name}=[y{state}]", config)

    stock.run(*make, f"{PANELS}/")
    return (stock.run("arm-linux-gnueabihf-nm", out / PANELS / "built-in.a"),
            (out / PANELS / "modules.order").read_text().split())


def test_built_in_and_modular(tree):
    symbols, modules = build(tree, "y")
    assert len(re.findall(r" __initcall_\w+_driver_init6", symbols)) == len(OPTIONS)
    assert modules == []
    defined = set(re.findall(r" [A-TV-Z] (\w+)", symbols))
    assert set(re.findall(r" U ((?:tft|panel|ili9322)_\w+)", symbols)) <= defined

    symbols, modules = build(tree, "m")
    assert symbols == ""
    assert sorted(modules) == sorted([f"{PANELS}/{name}.o" for name in stock.MODULES])


def test_bindings_and_vendor(tree):
    theirs = tree / "Documentation/devicetree/bindings"
    for ours in (TOP / "dt-bindings/display/panel").iterdir():
        assert (theirs / "display/panel" / ours.name).read_text() == ours.read_text()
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


def test_refuses_other_folders(tmp_path):
    old = empty_folder(tmp_path / "old" / PANELS)
    assert "is not a Linux source tree" in stock.attempt(SCRIPT, old).stdout

    (old / "Kconfig").touch()
    (tmp_path / "old/Makefile").write_text("VERSION = 5\nPATCHLEVEL = 15\n")
    result = stock.attempt(SCRIPT, tmp_path / "old")
    assert result.returncode == 1
    assert "is Linux 5.15; the drivers need 6.1 or later" in result.stdout
    assert [path.name for path in old.iterdir()] == ["Kconfig"]

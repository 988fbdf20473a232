# SPDX-License-Identifier: GPL-2.0-only
"""add_to_kernel.py, on a copy of the kernel's source."""

import re
import shutil

import dt_includes
import stock
import uml

SCRIPT = TOP / "scripts/add_to_kernel.py"
PANELS = "drivers/gpu/drm/panel"
OPTIONS = ["AUO_A035VL01", "AUO_A070VW04", "AUO_B156XW02", "ILITEK_IL9322"]
# With a display controller that selects DRM_PANEL, and little else
BASE = ["MODULES", "MMU", "OF", "SPI", "DRM", "DRM_PL111", "BACKLIGHT_CLASS_DEVICE", "WERROR"]
SELECTED = ["DRM_KMS_HELPER", "VIDEOMODE_HELPERS", "REGMAP"]


@classmethod
def setUpClass(cls):
    # Links to the files will do, since the script replaces a file and never writes to one.
    cls.folder = empty_folder(stock.FOLDER / "tree")
    cls.addClassCleanup(shutil.rmtree, cls.folder)
    cls.tree = cls.folder / "linux"
    stock.run("cp", "-rs", f"{KERNEL_SOURCE.resolve()}/.", cls.tree)
    stock.run(SCRIPT, cls.tree)


def build(state):
    """Only the panels' folder, as a whole kernel would take minutes."""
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


def test_built_in_and_modular():
    symbols, modules = build("y")
    assert len(re.findall(r" __initcall_\w+_driver_init6", symbols)) == len(OPTIONS)
    assert modules == []
    defined = set(re.findall(r" [A-TV-Z] (\w+)", symbols))
    assert set(re.findall(r" U ((?:tft|panel|ili9322)_\w+)", symbols)) <= defined

    symbols, modules = build("m")
    assert symbols == ""
    assert sorted(modules) == sorted([f"{PANELS}/{name}.o" for name in stock.MODULES])


def test_bindings_and_vendor():
    theirs = tree / "Documentation/devicetree/bindings"
    for ours in (TOP / "dt-bindings/display/panel").iterdir():
        assert (theirs / "display/panel" / ours.name).read_text() == ours.read_text()
    assert (theirs / "vendor-prefixes.yaml").read_text().count('"^pimoroni,') == 1


def test_replaces_mainlines_driver():
    kconfig = (tree / PANELS / "Kconfig").read_text()
    assert kconfig.count("config DRM_PANEL_ILITEK_IL9322\n") == 1
    assert not (tree / PANELS / "panel-ilitek-ili9322.c").exists()
    assert "A035VL01" not in (KERNEL_SOURCE / PANELS / "Kconfig").read_text()


def test_check_dt_knows_every_boards_name():
    names = [path.name for path in KERNEL_SOURCE.glob("arch/*/boot/dts/**/*.*")
             if path.suffix in (".dts", ".dtsi", ".dtso", ".h")]
    assert "imx6q.dtsi" in names
    assert [name for name in names if not dt_includes.may_be_mainlines(name)] == []


def test_second_run_changes_nothing():
    assert "Wrote 0 files" in stock.run(SCRIPT, tree)


def test_refuses_other_folders():
    old = empty_folder(folder / "old" / PANELS)
    assert "is not a Linux source tree" in stock.attempt(SCRIPT, old).stdout

    (old / "Kconfig").touch()
    (folder / "old/Makefile").write_text("VERSION = 5\nPATCHLEVEL = 15\n")
    result = stock.attempt(SCRIPT, folder / "old")
    assert result.returncode == 1
    assert "is Linux 5.15; the drivers need 6.1 or later" in result.stdout
    assert [path.name for path in old.iterdir()] == ["Kconfig"]

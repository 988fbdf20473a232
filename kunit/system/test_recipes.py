# SPDX-License-Identifier: GPL-2.0-only
"""The recipes for Yocto, Buildroot and OpenWrt, with stand-ins for those tools.

Kconfig and kbuild are the real ones. test_staged.py replays Yocto's calls of the Makefile.
"""

import hashlib
import re
from pathlib import Path

import pytest

import stock
from tft_panels.project import DRIVERS, KERNEL_SOURCE, TOP, version

PACKAGING = TOP / "scripts/packaging"
YOCTO = PACKAGING / "yocto/recipes-kernel"
STAND_INS = Path(__file__).with_name("recipes")
PANELS = sorted(set(stock.MODULES) - {"panel-tft", "panel-3wire"})
LVDS = "panel-auo-b156xw02"


def buildroot(drivers, folder):
    """Returns the command that runs the package with those drivers selected."""
    menu = (PACKAGING / "buildroot/package/tft-panels/Config.in").read_text()
    symbols = [f"BR2_PACKAGE_TFT_PANELS_{name.rpartition('-')[2].upper()}"
               for name in [*drivers, "snapshot"]]
    assert set(symbols) <= set(re.findall(r"^config (\w+)", menu, re.MULTILINE))
    return ["make", "-s", "-f", STAND_INS / "buildroot.mk", *(f"{name}=y" for name in symbols),
            f"BR2_EXTERNAL_TFT_PANELS_PATH={PACKAGING}/buildroot"]


def openwrt(drivers, folder):
    for name in ("rules.mk", "kernel.mk", "package.mk"):
        (folder / name).touch()
    return ["make", "-s", "-C", PACKAGING / "openwrt/tft-panels", "-f", STAND_INS / "openwrt.mk",
            f"TOPDIR={folder}", f"SELECTED={' '.join(f'kmod-{name}' for name in drivers)}"]


def yocto_options(drivers):
    text = (YOCTO / "linux/linux-yocto_%.bbappend").read_text()
    text = text.replace("${TFT_SPI_DRIVERS}", re.search('TFT_SPI_DRIVERS = "(.*)"', text)[1])
    names = re.findall(r'"file://(\S+)', text) + [
        name for wanted, name in re.findall(r"'TFT_DRIVERS', '(.*?)', 'file://(.*?)'", text)
        if set(wanted.split()) & set(drivers)
    ]
    fragments = "".join((YOCTO / "linux/files" / name).read_text() for name in names)
    return re.findall(r"^CONFIG.*", re.sub(r"# (\w+) is not set", r"\1=n", fragments), re.MULTILINE)


def kernel_options(tool, drivers, folder):
    if tool == "yocto":
        return yocto_options(drivers)
    return stock.run(*{"buildroot": buildroot, "openwrt": openwrt}[tool](drivers, folder),
                     "options").split()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The tests share Kconfig's programs, and the drivers' objects."""
    return tmp_path_factory.mktemp("recipes")


@pytest.mark.parametrize("drivers", [[LVDS], PANELS], ids=["lvds", "all"])
@pytest.mark.parametrize("tool", ["yocto", "buildroot", "openwrt"])
def test_kernel_options_suffice(tool, drivers, folder):
    """The kernel starts with nothing but modules and mainline's ILI9322 driver."""
    options = kernel_options(tool, drivers, folder)
    wanted = {"CONFIG_MODULES": "y", "CONFIG_MMU": "y", "CONFIG_DRM_PANEL_ILITEK_IL9322": "y",
              **dict(option.split("=") for option in options)}
    (folder / "wanted").write_text("".join(f"{name}={state}\n" for name, state in wanted.items()))
    stock.run("make", "-s", "-C", KERNEL_SOURCE, f"O={folder}/kernel", *stock.TOOLCHAINS["armhf"],
              f"KCONFIG_ALLCONFIG={folder}/wanted", "allnoconfig")

    config = folder / "kernel/.config"
    enabled = set(re.findall(r"^(\w+)=[ym]", config.read_text(), re.MULTILINE))
    assert [option for option in options if (option[:-2] in enabled) == option.endswith("=n")] == []
    assert ("CONFIG_SPI" in enabled) == (drivers == PANELS)
    assert "CONFIG_DRM_PANEL_ILITEK_IL9322" not in enabled
    assert stock.run("make", "-s", "-f", config, "-f", DRIVERS / "Kbuild", "--eval=checks:",
                     "KBUILD_EXTMOD=.", f"TFT_DRIVERS={' '.join(drivers)}") == ""


@pytest.mark.parametrize("driver", PANELS)
def test_the_recipes_agree_on(driver, folder):
    """OpenWrt leaves some options to its own packages."""
    def names(tool):
        return {option.partition("=")[0] for option in kernel_options(tool, [driver], folder)}

    assert names("yocto") == names("buildroot") | {"CONFIG_MODULES"}
    assert names("buildroot") ^ names("openwrt") <= {
        "CONFIG_OF", "CONFIG_SPI_MASTER", "CONFIG_INPUT_EVDEV",
    }
    for tool in (buildroot, openwrt):
        commands = stock.run(*tool([driver], folder), "MAKE=echo", "-n", "x/installed")
        assert driver in re.search('TFT_DRIVERS="(.*)"', commands)[1].split()


@pytest.mark.parametrize("tool", [buildroot, openwrt], ids=["buildroot", "openwrt"])
def test_builds_and_installs(tool, folder, tmp_path):
    tree = folder / "tft-panels"
    tree.mkdir(exist_ok=True)
    for path in list(tree.rglob("*")):
        if path.name == "Kbuild" or path.suffix in (".c", ".h", ".ko"):
            path.unlink()

    stock.run(*tool([LVDS], folder), stock.JOBS, *stock.TOOLCHAINS["arm64"], "KCFLAGS=-Werror",
              f"LINUX_DIR={stock.debian('headers', '6.12', 'arm64')}", "CONFIG_MODULE_SIG_ALL=",
              f"PKG_BUILD_DIR={tree}", f"TARGET_DIR={tmp_path}", f"{tree}/installed")
    assert sorted(path.name.partition(".")[0] for path in tmp_path.rglob("*.ko*")) == [
        LVDS, "panel-tft",
    ]
    assert len(list(tree.rglob("*.ko"))) == 2
    assert (tmp_path / "usr/bin/tft-panels-snapshot").stat().st_mode & 0o111


def test_yocto_has_this_version_licence_and_drivers():
    recipe = (YOCTO / "tft-panels/tft-panels.bb").read_text()
    assert f'\nPV = "{version()}"' in recipe
    assert f"LICENSE;md5={hashlib.md5((TOP / 'LICENSE').read_bytes()).hexdigest()}" in recipe
    layer = (PACKAGING / "yocto/conf/layer.conf").read_text().replace("\\", "")
    assert sorted(re.search(r'TFT_DRIVERS \?\?= "([^"]*)', layer)[1].split()) == PANELS

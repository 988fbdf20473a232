# SPDX-License-Identifier: GPL-2.0-only
"""Plain kbuild builds the drivers for each stock kernel, and names what a kernel lacks."""

import re

import pytest

import stock
from sandbox import Sandbox
from tft_panels.project import TOP, version

NO_DEVICE_TREE = "This kernel lacks CONFIG_OF"
WARNING = r"\.[ch]:\d+.*warning|WARNING"


@pytest.fixture
def box():
    with Sandbox("newest", debian="13") as sandbox:
        yield sandbox


def build(name, series, arch, *options):
    tree = stock.copy_drivers(name)
    output = stock.run(*stock.kbuild(tree, series, arch, "W=1", "KCFLAGS=-Werror", *options))
    assert sorted(path.stem for path in tree.glob("drivers/*.ko")) == sorted(stock.MODULES)
    assert (NO_DEVICE_TREE in output) == (arch == "amd64")
    assert stock.run("modinfo", "-F", "version", tree / "drivers/panel-ilitek-ili9322.ko") == (
        f"{version()}\n"
    )
    return tree, output


def test_clang():
    # The headers are configured for gcc, so undo the choices that only gcc takes.
    tree, _ = build(
        "clang", "6.12", "arm64", "CC=clang", "CONFIG_CC_IS_GCC=", "CONFIG_CC_IS_CLANG=y",
        "CONFIG_INIT_STACK_ALL_ZERO=", "CFLAGS_MODULE=-Wno-unknown-warning-option",
    )
    assert b"clang version" in (tree / "drivers/panel-tft.ko").read_bytes()


def test_arm64_newest(box):
    """These headers need Debian 13's compiler and C library."""
    box.run("apt-get update; apt-get install -y --no-install-recommends gcc-aarch64-linux-gnu"
            " pahole")
    fetch = "/root/project/scripts/bench/debian-kernel.sh"
    headers = box.run(f"{fetch} headers newest arm64").split()[-1]
    box.run(f"test -s {headers}/Module.symvers")

    output = box.run(f"make -s {stock.JOBS} -C {headers} M=/root/project W=1 KCFLAGS=-Werror"
                     f" {' '.join(stock.TOOLCHAINS['arm64'])} modules")
    assert not re.search(WARNING, output)
    built = box.run("cd /root/project/drivers; ls *.ko").split()
    assert sorted(built) == sorted(f"{name}.ko" for name in stock.MODULES)


def test_names_missing_options():
    command = stock.kbuild(stock.copy_drivers("lacking"), "6.1", "amd64")
    result = stock.attempt(*command, "CONFIG_SPI=", "CONFIG_DRM_PANEL=")
    assert result.returncode != 0
    assert "This kernel lacks CONFIG_DRM_PANEL CONFIG_SPI, which" in result.stdout


@pytest.mark.parametrize("options, message", [
    (["VERSION=5", "PATCHLEVEL=15"], "This is Linux 5.15, and the panel drivers need 6.1 or later"),
    (["TFT_DRIVERS=b156xw02"], "TFT_DRIVERS names b156xw02; choose from: hyperpixel35-touch"),
    (["TFT_DRIVERS=hyperpixel35_touch", "CONFIG_I2C="], "This kernel lacks CONFIG_I2C, which"),
], ids=["old_kernel", "unknown_driver", "touch_without_i2c"])
def test_refuses(options, message):
    result = stock.attempt(*stock.kbuild(stock.copy_drivers("refused"), "6.1", "amd64", *options))
    assert result.returncode != 0
    assert message in result.stdout


@pytest.mark.parametrize("option", ["CONFIG_INPUT", "CONFIG_I2C"])
def test_dkms_expects_no_touch_module_without(option, tmp_path):
    def expected(config):
        (tmp_path / ".config").write_text(config)
        script = 'kernel_source_dir=$0; . ./dkms.conf 2>/dev/null; echo "${BUILT_MODULE_NAME[@]}"'
        return set(stock.run("bash", "-c", script, tmp_path, cwd=TOP).split())

    config = "CONFIG_INPUT=m\nCONFIG_INPUT_EVDEV=y\nCONFIG_I2C=y\nCONFIG_I2C_GPIO=m\n"
    assert expected(config) == set(stock.MODULES)
    lacking = re.sub(f"{option}=.", f"# {option} is not set", config)
    assert expected(lacking) == set(stock.MODULES) - {"hyperpixel35-touch"}


def test_only_the_compat_header_knows_versions():
    drifting = re.compile(
        r"LINUX_VERSION|\bdrm_panel_(init|prepare|enable|disable|unprepare)\("
        r"|of_drm_get_panel_orientation|\bfsleep\(|MODULE_IMPORT_NS|unaligned\.h|\.remove\b"
        r"|(=|return) gpiod_set_value"
    )
    sources = (TOP / "drivers").glob("*.[ch]")
    found = [
        path.name for path in sources if not path.name.endswith(".mod.c")
        and drifting.search(re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.DOTALL))
    ]
    assert found == ["panel-tft-compat.h"]


@pytest.mark.parametrize("series", stock.SERIES)
@pytest.mark.parametrize("arch", stock.TOOLCHAINS)
def test_builds_for(series, arch):
    _, output = build(f"{series}-{arch}", series, arch)
    assert not re.search(WARNING, output)

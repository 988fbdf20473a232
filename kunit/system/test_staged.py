# SPDX-License-Identifier: GPL-2.0-only
"""Cross builds, and installs into another root. They run as root, and the host is watched."""

import re

import pytest

import stock
from sandbox import Sandbox
from stock import OVERLAYS
from tft_panels.project import CACHE, TOP

RECIPE = TOP / "scripts/packaging/yocto/recipes-kernel/tft-panels/tft-panels.bb"
LVDS = ["panel-auo-b156xw02", "panel-tft"]
PREFIX = "aarch64-linux-gnu-"

# Besides the toolchain, a Yocto task has about these programs on its PATH.
HOST_TOOLS = """ar as awk basename bash cat chmod cmp comm cp cut date dd diff dirname du echo env
expr false find flock gcc getconf grep gzip head id install ld ln ls make md5sum mkdir mktemp mv
nm od pahole perl printf pwd readlink realpath rm rmdir sed seq sh sha1sum sha256sum sleep sort
stat tail tar tee test touch tr true uname uniq wc which xargs xz""".split()

# The host is a Pi's system with the command installed, so there is something to damage.
# All work is in /srv, which is not a part of the overlay.
SET_UP = f"""
mkdir -p /boot/firmware/overlays /lib/modules
touch /boot/firmware/overlays/{OVERLAYS[0]}
/root/project/scripts/install/install-command.sh install /usr/local
for tool in apt-get sudo; do
    printf '#!/bin/sh\\ntouch /ran-%s\\n' $tool >/usr/local/bin/$tool
    chmod +x /usr/local/bin/$tool
done
mount -t tmpfs tmpfs /srv
mkdir /srv/{{source,tmp,tools}}
ln -s $(type -P {" ".join(HOST_TOOLS)}) /usr/bin/{PREFIX}* /srv/tools
"""


@pytest.fixture(scope="module")
def system():
    headers = stock.debian("headers", "6.12", "arm64")
    old_headers = stock.debian("headers", "6.1", "armhf")
    with Sandbox("staged", shared=CACHE / "debian") as box:
        box.run(SET_UP)
        box.headers, box.old_headers = headers, old_headers
        box.release = headers.name.removeprefix("linux-headers-")
        (box.kernel_source,) = headers.parent.glob("*-common")
        box.pristine = changes(box)

        files = " ".join(re.findall(r"file://(\S+);subdir", RECIPE.read_text()))
        box.run(f"cd /root/project; cp -a --parents {files} /srv/source")
        yocto(box, f"KERNEL_PATH={box.kernel_source} KERNEL_VERSION={box.release} AR={PREFIX}ar")
        box.run("cp -an /root/project/. /srv/source")
        yield box


@pytest.fixture
def box(system):
    system.run("rm -rf /srv/stage; mkdir /srv/stage")
    yield system
    assert changes(system) == system.pristine


def changes(box):
    """A folder's time also shows a file that was made and removed again."""
    return box.run("find /changes -printf '%P %C@\\n' | sort").splitlines()


def yocto(box, arguments):
    """What module.bbclass gives to both of its calls"""
    return box.run(
        f"cd /srv/source; PATH=/srv/tools TMPDIR=/srv/tmp ARCH=arm64 CROSS_COMPILE={PREFIX}"
        f" KBUILD_OUTPUT={box.headers} make {stock.JOBS} KERNEL_SRC={box.kernel_source}"
        f" CC={PREFIX}gcc-12 LD={PREFIX}ld OBJCOPY={PREFIX}objcopy STRIP={PREFIX}strip"
        f" O={box.headers} KBUILD_EXTRA_SYMBOLS= {arguments}"
    )


def make(box, arguments):
    """It names the same kernel and compiler as Yocto's line, so it compiles nothing again."""
    return (f"cd /srv/source; TMPDIR=/srv/tmp make {stock.JOBS} KDIR={box.headers}"
            f" {' '.join(stock.TOOLCHAINS['arm64'])} {arguments}")


def files(box, folder="/srv/stage"):
    return sorted(box.run(f"find {folder} ! -type d -printf '%P\\n'").split())


def modules(box, folder="/srv/stage"):
    return [name for name in files(box, folder) if ".ko" in name]


def module_files(folder, names=stock.MODULES):
    return sorted(f"{folder}/drivers/{name}.ko" for name in names)


def without_compression(names):
    return [name.removesuffix(".xz") for name in names]


def test_yocto(box):
    modlib = f"usr/lib/modules/{box.release}"
    output = yocto(box, f"DEPMOD=echo MODLIB=/srv/stage/{modlib} modules_install")
    assert " CC " not in output
    assert without_compression(files(box)) == module_files(f"{modlib}/updates")
    assert "/drivers/panel-tft\t" in box.run("cat /srv/source/Module.symvers")


def test_destdir(box):
    command = make(box, "DESTDIR=../stage TFT_PREFIX=/usr OVERLAY_DIR=/boot/firmware/overlays"
                   " INSTALL_MOD_PATH=/usr INSTALL_MOD_DIR=extra INSTALL_MOD_STRIP=1")
    box.run(f"{command} install")
    assert without_compression(files(box, "/srv/stage/usr/lib/modules")) == module_files(
        f"{box.release}/extra"
    )
    assert files(box, "/srv/stage/boot/firmware/overlays") == OVERLAYS
    assert files(box, "/srv/stage/usr/bin") == ["tft-panels", "tft-panels-snapshot"]
    assert box.run("/srv/stage/usr/bin/tft-panels --version").startswith("tft-panels ")

    box.run(f"{command} uninstall")
    assert files(box) == []


def test_a_narrower_choice_replaces_a_wider_one(box):
    modlib = f"lib/modules/{box.release}"
    command = make(box, "INSTALL_MOD_PATH=../stage INSTALL_MOD_STRIP=1 install")
    box.run(f"mkdir -p /srv/stage/boot/overlays; {command} TFT_DRIVERS=panel-auo-a070vw04")
    assert without_compression(modules(box)) == module_files(
        f"{modlib}/updates", ["panel-3wire", "panel-auo-a070vw04", "panel-tft"]
    )
    assert files(box, "/srv/stage/boot/overlays") == ["tft-a070vw04.dtbo"]

    box.run(f"{command} TFT_DRIVERS=panel-auo-b156xw02 CONFIG_SPI= CONFIG_REGMAP=")
    assert without_compression(modules(box)) == module_files(f"{modlib}/updates", LVDS)
    assert files(box, "/srv/stage/boot/overlays") == []
    assert box.run(f"cut -d: -f1 /srv/stage/{modlib}/modules.dep | sort").split() == modules(
        box, f"/srv/stage/{modlib}"
    )
    box.run(make(box, "modules"))


def test_modlib_alone_installs_only_modules(box):
    command = make(box, "MODLIB=../stage/anywhere TFT_DRIVERS=panel-auo-b156xw02")
    box.undo_with(make(box, "modules"))
    assert "Only the modules are installed" in box.run(f"{command} install")
    assert without_compression(files(box)) == module_files("anywhere/updates", LVDS)
    box.run(f"{command} uninstall")
    assert files(box) == []
    box.undo()


def test_read_only_source_on_linux_6_1(box):
    """With a System.map, that kbuild would run its own depmod step."""
    release = box.old_headers.name.removeprefix("linux-headers-")
    box.run(f"mkdir /srv/kernel; ln -s {box.old_headers}/{{*,.[a-z]*}} /srv/kernel;"
            "touch /srv/kernel/System.map")
    command = (f"cd /mnt/project; TMPDIR=/srv/tmp make {stock.JOBS} KERNEL_SRC=/srv/kernel"
               f" {' '.join(stock.TOOLCHAINS['armhf'])}")
    assert "MO= names another folder" in box.refusal(command)
    assert "another source's Kbuild" in box.refusal(f"{command} MO=/srv/source")

    box.run(f"{command} MO=../../srv/out TFT_DRIVERS=panel-auo-b156xw02")
    box.run("test -s /srv/out/Module.symvers")
    box.run(f"{command} MO=/srv/out MODLIB=/srv/stage/lib/modules/{release} modules_install")
    assert modules(box) == module_files(f"lib/modules/{release}/updates", LVDS)
    assert f"lib/modules/{release}/modules.dep" in files(box)


@pytest.mark.parametrize("arguments", [
    "install", "modules_install", "uninstall", "dkms-install", "dkms-uninstall",
    "install DESTDIR=/", "install INSTALL_MOD_PATH=/usr", "modules_install MODLIB=/lib/modules/6",
])
def test_refuses_a_foreign_kernel(box, arguments):
    assert "another architecture than this x86_64 system" in box.refusal(make(box, arguments))


@pytest.mark.parametrize("machine, bits, native", [
    ("x86_64", 64, ["amd64"]), ("aarch64", 64, ["arm64"]), ("aarch64", 32, ["arm64", "armhf"]),
    ("armv7l", 32, ["arm64", "armhf"]), ("riscv64", 64, []),
], ids=["pc", "arm64", "32_bit_on_arm64", "armhf", "riscv"])
def test_native_kernels(machine, bits, native):
    script = (f"uname() {{ echo {machine}; }}; getconf() {{ echo {bits}; }};"
              ". scripts/install/kernel.sh; kernel=$0 is_native_kernel")
    assert native == [arch for arch in stock.TOOLCHAINS if not stock.attempt(
        "bash", "-c", script, stock.debian("headers", "6.12", arch), cwd=TOP).returncode]


@pytest.mark.parametrize("target", ["install", "uninstall"])
@pytest.mark.parametrize("link", ["lib", "usr", "boot"])
def test_refuses_a_link_into_the_host(box, link, target):
    box.run(f"ln -s /{link} /srv/stage")
    assert "leads out of /srv/stage" in box.refusal(make(box, f"DESTDIR=/srv/stage {target}"))
    assert files(box) == [link]


@pytest.mark.parametrize("arguments, message", [
    ("install DESTDIR='/srv/my stage'", "kbuild needs a path of"),
    ("install DESTDIR=/srv/stage TFT_PREFIX=../../usr/local", "leads out of /srv/stage"),
    ("dkms-install DESTDIR=/srv/stage", "cannot obey DESTDIR"),
    ("dkms-uninstall INSTALL_MOD_PATH=/srv/stage", "cannot obey INSTALL_MOD_PATH"),
    ("O=/srv/stage", "O is '/srv/stage', which holds neither a built kernel"),
    ("KDIR= KERNEL_SRC=/srv/stage", "KERNEL_SRC is '/srv/stage', which holds neither"),
], ids=["space", "prefix", "dkms_install", "dkms_uninstall", "o", "kernel_src"])
def test_refuses(box, arguments, message):
    assert message in box.refusal(make(box, arguments))
    assert files(box) == []


def test_the_benchs_source_is_not_built_for(box):
    box.run("touch /srv/stage/Kconfig")
    _, output = box.attempt("cd /srv/source; O=/srv KERNEL_SRC=/srv/stage make -s uninstall"
                            " DESTDIR=/srv/stage")
    assert output == "KERNEL_SRC holds no built kernel, so this is for the running one\n"

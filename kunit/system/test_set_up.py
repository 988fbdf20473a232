# SPDX-License-Identifier: GPL-2.0-only
"""How tools, dt-schema and the kernel's files reach a bare Debian 13 and systems like it.

Other distributions are that Debian with their os-release. PyPI and kernel.org are local folders.
"""

import re
import shlex
import shutil

import pytest

from sandbox import Sandbox
from tft_panels.project import KERNEL_SOURCE

CHECK = "make -C /root/project check-dt DT="
BOARDS = "dt-bindings/boards"
CLEAN = "1 panel, 0 errors, 0 warnings"

# The lists of a derivative's own archive do not say that they are Debian's.
LEAVE_DEBIANS_ARCHIVE = """
apt-get update
sed -i 's/^Label: Debian/Label: Raspbian/' /var/lib/apt/lists/*InRelease
printf '#!/bin/sh\\ncase "$*" in *update) ;; *) exec /usr/bin/apt-get "$@";; esac\\n' \\
    >/usr/local/bin/apt-get
chmod +x /usr/local/bin/apt-get
"""

# Debian's newest dt-schema, as the wheel that pip is to ask for
MAKE_WHEEL = """
apt-get update
apt-get install -y --no-install-recommends python3
. /root/project/scripts/install/lib.sh
. /root/project/scripts/install/apt.sh
mkdir /root/wheels
cd /root/wheels
private_apt /root/sid amd64 sid apt-get download dt-schema
dpkg-deb -x *.deb /root/newest
cp -r /root/newest/usr/lib/python3/dist-packages /root/wheel
cd /root/wheel
info=dtschema-2026.6.dist-info
mv *.dist-info info
mv info $info
sed -i 's/^Version: .*/Version: 2026.6/' $info/METADATA
printf 'Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n' >$info/WHEEL
touch $info/RECORD
python3 -m zipfile -c /root/wheels/dtschema-2026.6-py3-none-any.whl *
printf '[global]\\nno-index = true\\nfind-links = /root/wheels\\n' >/etc/pip.conf
"""

STAND_IN_FOR_KERNEL_ORG = """
git init -b linux-6.12.y /root/linux.git
cd /root/linux.git
echo 6.12 >Makefile
git add .
git -c user.name=test -c user.email=test@example.org commit -m test
git config --global url.file:///root/linux.git.insteadOf \\
    "$(sed -n 's/^stable=//p' /root/project/scripts/install/kernel-source.sh)"
"""


@pytest.fixture
def box():
    with Sandbox("set-up", debian="13") as sandbox:
        yield sandbox


def set_os_release(box, text):
    box.run(f"rm /etc/os-release; echo {shlex.quote(text)} >/etc/os-release")


def test_check_dt_takes_the_source_for_mainline_boards_only(box):
    assert CLEAN in box.run(f"{CHECK}{BOARDS}/raspberrypi/tft-hyperpixel35.dtso")
    assert box.run("ls /usr/src") == ""

    assert CLEAN in box.run(f"{CHECK}{BOARDS}/a035vl01.dtsi")
    for name in ("panel.dtsi", "dt-bindings/gpio/gpoi.h"):
        output = box.refusal(f"echo '#include <{name}>' >/root/a.dts; {CHECK}/root/a.dts")
        assert f"Name the folder that has {name} with -I" in output
    assert re.search(r"\Alinux-headers-\S+-common\Z", box.run("ls /usr/src"))

    output = box.run(f"{CHECK}{BOARDS}/imx6q-sabrelite-b156xw02.dts")
    assert "among mainline's boards. That needs Linux's source" in output
    assert "hactive: is 1368" in output and "1 panel, 0 errors, 1 warning" in output
    assert int(box.run("du -sm /root/.cache").split()[0]) < 200


def test_raspbian_and_the_newest_dt_schema(box):
    set_os_release(box, "ID=raspbian\nID_LIKE=debian")
    box.run(MAKE_WHEEL)
    box.run(LEAVE_DEBIANS_ARCHIVE)
    output = box.run(f"{CHECK}{BOARDS}/a035vl01.dtsi")
    assert "Installing dt-schema from PyPI" in output
    assert CLEAN in output
    assert "Installing" not in box.run(f"{CHECK}{BOARDS}/a035vl01.dtsi")

    source = box.folder / "linux"
    for part in ("Documentation/devicetree/bindings",
                 "scripts/dtc/include-prefixes/dt-bindings"):
        shutil.copytree(KERNEL_SOURCE / part, source / part)
    box.run("cd /root/project; mkdir -p build; ln -s /mnt/linux build/source;"
            "scripts/install/install-tools.sh pytest; KERNEL_SRC=/mnt/linux python3 -m pytest"
            " kunit/host/test_bindings.py kunit/host/test_check_dt.py")


def test_dt_schema_on_path(box):
    box.run("apt-get update; apt-get install -y --no-install-recommends python3 cpp"
            " device-tree-compiler python3-{libfdt,jsonschema,ruamel.yaml}")
    for tool in ("dt-validate", "dt-mk-schema"):
        box.pretend(tool, {"--version": "2021.10"})
    output = box.refusal(f"{CHECK}{BOARDS}/raspberrypi/tft-hyperpixel35.dtso")
    assert "/usr/local/bin/dt-mk-schema is dt-schema 2021.10; 2022.08 or later" in output
    assert "Installing" not in output


def test_derivative_without_a_source_package(box):
    set_os_release(box, 'ID=elementary\nID_LIKE="ubuntu"')
    box.run(LEAVE_DEBIANS_ARCHIVE)
    box.run(r"printf 'Package: linux-source-*\nPin: version *\nPin-Priority: -1\n'"
            " >/etc/apt/preferences")
    box.run(STAND_IN_FOR_KERNEL_ORG)
    assert "Installing: xz-utils" in box.run("/root/project/scripts/install/install-tools.sh xz")
    box.run("/root/project/scripts/install/kernel-source.sh")
    assert box.run("cat /root/project/build/source/Makefile") == "6.12"


def test_fedora_and_arch_get_one_command_each(box):
    set_os_release(box, "ID=fedora")
    output = box.refusal("make -C /root/project test")
    assert re.search(r"\n  sudo dnf install .*drm-utils .*flex .*python3-libfdt", output)
    assert re.search(r"\n  sudo pacman -S --needed .*dtc .*flex .*libdrm", output)
    assert box.run("find /var/lib/apt/lists -name '*Packages*'") == ""


def test_user_without_sudo(box):
    output = box.refusal(
        "useradd -m user; su - user -c 'cp -r /mnt/project . && make -C project manual'"
    )
    assert "there is no sudo; as root, run: apt-get install python3-sphinx" in output


def test_installing_can_be_forbidden(box):
    def refusal(command):
        output = box.refusal(f"cd /root/project; TFT_AUTO_INSTALL=no {command}")
        assert "as TFT_AUTO_INSTALL is no" in output, output
        return output

    state = "find /var/lib/apt/lists /var/lib/dpkg/status /root/.cache -type f -size +0 -ls"
    before = box.run(f"mkdir /root/.cache; {state}")
    for target, package in {
        "demo": "libdrm-tests", "test": "python3-pytest", "test-newest": "flex",
        "test-system": "qemu-system-arm", "test-bare": "mmdebstrap", "lint": "shellcheck",
        "benchmark": "flex", "coverage": "flex", "mutants": "flex", "deb": "debhelper",
        "manual": "python3-sphinx", "check-dt DT=a.dts": "device-tree-compiler",
    }.items():
        assert re.search(f"run: apt-get install .*{package}", refusal(f"make {target}"))

    # What those targets would go on to, once they have their tools
    schema, source = "scripts/install/install-dt-schema.sh", "scripts/install/kernel-source.sh"
    assert "apt-get install dt-schema" in refusal(schema)
    assert "apt-get install linux-source-6.12" in refusal(source)
    assert "apt-get install linux-headers-" in refusal("scripts/install/install-dt-headers.sh")
    assert "will not download" in refusal("scripts/bench/debian-kernel.sh headers 6.12 arm64")
    assert "will not download" in refusal("kunit/system/bootstrap.sh 13")
    set_os_release(box, "ID=fedora")
    assert "will not install dt-schema from PyPI" in refusal(schema)
    assert "will not clone" in refusal(source)
    assert box.run(state) == before

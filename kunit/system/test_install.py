# SPDX-License-Identifier: GPL-2.0-only
"""Each way to install, from a fresh clone, on a throwaway copy of this system."""

import re
import shutil

import pytest

import stock
from sandbox import Sandbox
from stock import OVERLAYS
from tft_panels.check.limits import CHIPS
from tft_panels.project import DRIVERS, TOP, version

ILI9322, TOUCH = "panel-ilitek-ili9322", "hyperpixel35-touch"
BY_HAND = ". ./dkms.conf; dkms add .; dkms install $PACKAGE_NAME/$PACKAGE_VERSION"
PACKAGE = "make deb; apt-get install -y ./build/tft-panels-dkms_*_all.deb"

# A Pi's overlay folder, and a kernel that passes for the running one and has mainline's ILI9322
SET_UP = rf"""
rm -rf /lib/modules/* /var/lib/dkms/*/ /etc/kernel/*.d/z*
apt-get update || true
apt-get install -y --reinstall --no-install-recommends linux-image-amd64 linux-headers-amd64 dkms
/root/project/scripts/install/install-tools.sh check
release=$(ls /lib/modules)
printf '#!/bin/sh\n[ "$1" = -r ] && echo %s || /bin/uname "$@"\n' $release >/usr/local/bin/uname
chmod +x /usr/local/bin/uname
mkdir -p /boot/firmware/overlays /tmp/mainline

cp /mnt/{ILI9322}.c /tmp/mainline
echo obj-m := {ILI9322}.o >/tmp/mainline/Kbuild
make -C /lib/modules/$release/build M=/tmp/mainline modules
install -Dt /lib/modules/$release/kernel/drivers/gpu/drm/panel /tmp/mainline/*.ko
depmod $release

cd /root/project
git init
git add .
git -c user.name=test -c user.email=test@example.org commit -m test
git clone file:///root/project /tmp/clone
"""


@pytest.fixture(scope="module")
def system():
    with Sandbox("install") as sandbox:
        mainline = stock.debian("source", "6.1", "armhf")
        shutil.copy(mainline / f"drivers/gpu/drm/panel/{ILI9322}.c", sandbox.folder)
        sandbox.run(SET_UP)
        sandbox.release = sandbox.run("uname -r")
        sandbox.pristine = state(sandbox)
        yield sandbox


@pytest.fixture
def box(system):
    yield system
    system.undo()


def state(box):
    """DKMS's own signing key is not ours to remove."""
    return box.run(
        "find /lib/modules /usr/src /usr/share /var/lib/dkms /boot -not -name 'mok.*' | sort;"
        "find /usr/bin /usr/local/{bin,share} -name 'tft-panels*';"
        f"sort /lib/modules/{box.release}/modules.{{alias,dep}} | md5sum"
    ).splitlines()


def in_clone(box, script):
    return box.run(f"cd /tmp/clone; {script}")


def refusal(box, script):
    return box.refusal(f"cd /tmp/clone; {script}")


def modinfo(box, option, module):
    return box.run(f"modinfo -k {box.release} {option} {module}")


def check_modules(box, folder):
    for module in stock.MODULES:
        path = f"/lib/modules/{box.release}/{folder}/{module}.ko"
        assert modinfo(box, "-n", module) == path

    for compatible, chip in CHIPS.items():
        aliases = [f"of:N*T*C{compatible}"]
        if chip.on_spi:
            aliases.append(f"spi:{compatible.partition(',')[2]}")
        (source,) = [path for path in DRIVERS.glob("*.c") if f'"{compatible}"' in path.read_text()]
        module = source.stem.removesuffix("-core")
        listed = modinfo(box, "-F alias", module).split()
        for alias in aliases:
            assert alias in listed
            loaded = box.run(f"modprobe -S {box.release} --show-depends '{alias}'")
            assert f"/{folder}/panel-tft.ko" in loaded
            assert loaded.endswith(f"/{folder}/{module}.ko"), loaded

    loaded = box.run(f"modprobe -S {box.release} --show-depends 'of:N*T*Cpimoroni,{TOUCH}'")
    assert f"/{folder}/panel-tft.ko" in loaded
    assert loaded.endswith(f"/{folder}/{TOUCH}.ko"), loaded


def check_overlays(box):
    assert box.run("ls /boot/firmware/overlays").split() == OVERLAYS
    parameters = box.run("fdtget -p /boot/firmware/overlays/tft-hyperpixel35.dtbo /__overrides__")
    assert {"rotate", "clock-frequency"} <= set(parameters.split())


def check_command(box, prefix, expected_version):
    for command in ("tft-panels", "tft-panels-snapshot"):
        assert box.run(f"command -v {command}") == f"{prefix}/bin/{command}"
    assert box.run("tft-panels --version") == f"tft-panels {expected_version}"
    assert "1 panel, 0 errors" in box.run(
        "cd /; tft-panels check /boot/firmware/overlays/tft-hyperpixel35.dtbo"
    )


def check_nothing_left(box):
    assert set(state(box)) ^ set(box.pristine) == set()
    assert "/kernel/drivers/" in modinfo(box, "-n", ILI9322)


def sign_as_in_the_manual(box):
    manual = (TOP / "Documentation/install.rst").read_text()
    loop = re.search(r"  cd /lib/modules.*?  done\n", manual, re.DOTALL)[0]
    box.run("openssl req -x509 -newkey rsa -nodes -subj /CN=owner -keyout /tmp/key.pem"
            " -outform DER -out /tmp/cert.der")
    box.run(loop.replace("sudo ", "").replace("/path/to", "/tmp"))
    assert {modinfo(box, "-F signer", module) for module in stock.MODULES} == {"owner"}


# A stand-in for 0.1.0, as a clone need not have the history.
# It is this version, with one more Python file.
OLD_CLONE = f"""
cp -r /tmp/clone /tmp/old
cd /tmp/old
sed -i 's/"{version()}"/"0.1.0"/' dkms.conf drivers/dkms-version.h
touch scripts/tft_panels/check/stale.py
"""


def install_and_upgrade(box, install, folder, prefix):
    box.undo_with("rm -r /tmp/old")
    for start, expected_version in ((OLD_CLONE, "0.1.0"), ("cd /tmp/clone;", version())):
        assert "bad exit status" not in box.run(start + install)
        versions = {modinfo(box, "-F version", module) for module in stock.MODULES}
        assert versions == {expected_version}
        check_modules(box, folder)
        check_overlays(box)
        check_command(box, prefix, expected_version)
    assert box.run(f"find {prefix}/share/tft-panels /usr/src /var/lib/dkms -name stale.py"
                   " -o -name '*0.1.0'") == ""


def test_make_install(box):
    install_and_upgrade(box, f"make {stock.JOBS}; make install", "updates/drivers", "/usr/local")
    sign_as_in_the_manual(box)
    assert "'make uninstall' first" in refusal(box, "make dkms-install")
    in_clone(box, "make uninstall")
    check_nothing_left(box)
    assert in_clone(box, "git status --short") == ""


def test_dkms(box):
    install_and_upgrade(box, "make dkms-install", "updates/dkms", "/usr/local")
    assert "DKMS" in modinfo(box, "-F signer", ILI9322)
    assert "DKMS has installed the drivers" in refusal(box, "make install")
    in_clone(box, "make dkms-uninstall")
    check_nothing_left(box)


def test_package(box):
    install_and_upgrade(box, PACKAGE, "updates/dkms", "/usr")
    assert "/man1/tft-panels.1.gz" in box.run("dpkg -L tft-panels-dkms")
    assert "HyperPixel" in box.run(
        "dpkg-deb --fsys-tarfile /tmp/clone/build/*.deb |"
        " tar -xO ./usr/share/doc/tft-panels-dkms/html/raspberrypi.html"
    )
    assert "remove it with apt-get" in refusal(box, "make dkms-uninstall")
    box.run("apt-get purge -y tft-panels-dkms")
    check_nothing_left(box)


def switch_off(box, option):
    headers = f"/lib/modules/{box.release}/build"
    files = f"{headers}/.config {headers}/include/config/auto.conf"
    box.run(f"sed -i 's/^{option}=y/# &/' {files}")
    box.undo_with(f"sed -i 's/^# {option}=y/{option}=y/' {files}")


def installed_modules(box):
    return set(box.run("find /lib/modules/ -path '*/updates/*.ko' -printf '%f\\n'").split())


def test_kernel_without_input_or_i2c(box):
    panels = {f"{module}.ko" for module in stock.MODULES if module != TOUCH}
    switch_off(box, "CONFIG_I2C")
    assert "the touchscreen driver is left out" in in_clone(box, f"make {stock.JOBS} install")
    assert installed_modules(box) == panels
    in_clone(box, "make uninstall")
    box.undo()

    switch_off(box, "CONFIG_INPUT")
    in_clone(box, BY_HAND)
    assert installed_modules(box) == panels

    # A kernel's headers may be removed before its modules are.
    link = f"/lib/modules/{box.release}/build"
    box.run(f"mv {link} /tmp/headers")
    try:
        assert box.run("dkms status").endswith(": installed")
        in_clone(box, "make dkms-uninstall")
    finally:
        box.run(f"mv /tmp/headers {link}")
    check_nothing_left(box)


def test_kernel_without_spi(box):
    switch_off(box, "CONFIG_SPI")
    for script in ("make install", "make dkms-install", BY_HAND):
        assert "This kernel lacks CONFIG_SPI, which the panel drivers need" in refusal(box, script)
    in_clone(box, "make dkms-uninstall")
    check_nothing_left(box)

    lvds = f"make {stock.JOBS} TFT_DRIVERS=panel-auo-b156xw02"
    for target in ("dkms-install", "deb"):
        assert "DKMS builds every driver" in refusal(box, f"{lvds} {target}")
    in_clone(box, f"{lvds} install")
    assert installed_modules(box) == {"panel-tft.ko", "panel-auo-b156xw02.ko"}
    in_clone(box, "make uninstall")
    check_nothing_left(box)

# SPDX-License-Identifier: GPL-2.0-only
"""Each way to install, from a fresh clone, on a throwaway copy of this system."""

import re
import shutil

import stock
import uml
from panel_limits import CHIPS
from sandbox import Sandbox

OVERLAYS = ["tft-a070vw04.dtbo", "tft-hyperpixel35.dtbo"]
ILI9322 = "panel-ilitek-ili9322"

# A Pi's overlay folder, and a kernel that passes for the running one and has mainline's ILI9322
SET_UP = rf"""
test -d /mnt/project
rm -rf /lib/modules/* /var/lib/dkms/*/ /etc/kernel/*.d/z*
apt-get update || true
apt-get install -y --reinstall --no-install-recommends linux-image-amd64 linux-headers-amd64 dkms
release=$(ls /lib/modules)
printf '#!/bin/sh\n[ "$1" = -r ] && echo %s || /bin/uname "$@"\n' $release >/usr/local/bin/uname
chmod +x /usr/local/bin/uname
mkdir -p /boot/firmware/overlays /tmp/mainline

cp /mnt/{ILI9322}.c /tmp/mainline
echo obj-m := {ILI9322}.o >/tmp/mainline/Kbuild
make -C /lib/modules/$release/build M=/tmp/mainline modules
install -Dt /lib/modules/$release/kernel/drivers/gpu/drm/panel /tmp/mainline/*.ko
depmod $release

cp -r /mnt/project /tmp/origin
cd /tmp/origin
git init
git add .
git -c user.name=test -c user.email=test@example.org commit -m test
git clone file:///tmp/origin /tmp/clone
"""


maxDiff = None


@classmethod
def setUpClass(cls):
    cls.box = Sandbox("install")
    cls.addClassCleanup(cls.box.close)
    mainline = stock.debian("source", "6.1", "armhf")
    shutil.copy(mainline / f"drivers/gpu/drm/panel/{ILI9322}.c", cls.box.folder)
    cls.box.run(SET_UP)
    cls.release = cls.box.run("uname -r")
    cls.pristine = cls.state()


@classmethod
def state(cls):
    """DKMS's own signing key is not ours to remove."""
    return cls.box.run(
        "find /lib/modules /usr/src /usr/share /var/lib/dkms /boot -not -name 'mok.*' | sort;"
        f"sort /lib/modules/{cls.release}/modules.{{alias,dep}} | md5sum"
    ).splitlines()


def in_clone(script):
    return box.run(f"cd /tmp/clone; {script}")


def refusal(script):
    return box.refusal(f"cd /tmp/clone; {script}")


def modinfo(option, module):
    return box.run(f"modinfo -k {release} {option} {module}")


def check_modules(folder):
    for module in stock.MODULES:
        assert modinfo("-n", module) == f"/lib/modules/{release}/{folder}/{module}.ko"

    for compatible, chip in CHIPS.items():
        aliases = [f"of:N*T*C{compatible}"]
        if chip.spi_hz:
            aliases.append(f"spi:{compatible.partition(',')[2]}")
        module = "panel-" + re.sub(r"-v\d$", "", chip.model)
        listed = modinfo("-F alias", module).split()
        for alias in aliases:
            assert alias in listed
            loaded = box.run(f"modprobe -S {release} --show-depends '{alias}'")
            assert f"/{folder}/panel-tft.ko" in loaded
            assert loaded.endswith(f"/{folder}/{module}.ko"), loaded


def check_overlays():
    assert box.run("ls /boot/firmware/overlays").split() == OVERLAYS
    assert box.run(f"fdtget -p /boot/firmware/overlays/{OVERLAYS[1]} /__overrides__").split() == ["rotate", "clock-frequency"]


def check_nothing_left():
    assert set(state()) ^ set(pristine) == set()
    assert "/kernel/drivers/" in modinfo("-n", ILI9322)


def sign_as_in_the_manual():
    manual = (TOP / "Documentation/install.rst").read_text()
    loop = re.search(r"  cd /lib/modules.*?  done\n", manual, re.DOTALL)[0]
    box.run("openssl req -x509 -newkey rsa -nodes -subj /CN=owner -keyout /tmp/key.pem"
                 " -outform DER -out /tmp/cert.der")
    box.run(loop.replace("sudo ", "").replace("/path/to", "/tmp"))
    assert modinfo("-F signer", ILI9322) == "owner"


def test_make_install():
    in_clone(f"make {stock.JOBS}; make install")
    check_modules("updates/drivers")
    check_overlays()
    sign_as_in_the_manual()
    assert "'make uninstall' first" in refusal("make dkms-install")
    in_clone("make uninstall")
    check_nothing_left()
    assert in_clone("git status --short") == ""


def test_dkms():
    in_clone("make dkms-install")
    check_modules("updates/dkms")
    check_overlays()
    assert "DKMS" in modinfo("-F signer", ILI9322)
    assert "DKMS has installed the drivers" in refusal("make install")
    in_clone("make dkms-uninstall")
    check_nothing_left()


def test_package():
    in_clone("make deb; apt-get install -y ./build/tft-panels-dkms_*_all.deb")
    check_modules("updates/dkms")
    check_overlays()
    assert "HyperPixel" in box.run(
        "dpkg-deb --fsys-tarfile /tmp/clone/build/*.deb |"
        " tar -xO ./usr/share/doc/tft-panels-dkms/html/raspberrypi.html"
    )
    assert "remove it with apt-get" in refusal("make dkms-uninstall")
    box.run("apt-get purge -y tft-panels-dkms")
    check_nothing_left()


def test_kernel_without_spi():
    headers = f"/lib/modules/{release}/build"
    files = f"{headers}/.config {headers}/include/config/auto.conf"
    box.run(f"sed -i 's/^CONFIG_SPI=y/# &/' {files}")
    addCleanup(box.run, f"sed -i 's/^# CONFIG_SPI=y/CONFIG_SPI=y/' {files}")
    by_hand = ". ./dkms.conf; dkms add .; dkms install $PACKAGE_NAME/$PACKAGE_VERSION"
    for script in ("make install", "make dkms-install", by_hand):
        assert "This kernel lacks CONFIG_SPI, which the panel drivers need" in refusal(script)
    in_clone("make dkms-uninstall")
    check_nothing_left()

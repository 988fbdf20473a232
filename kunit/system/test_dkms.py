# SPDX-License-Identifier: GPL-2.0-only
"""DKMS among several kernels, with or without headers, on a bare Debian 13.

Three are Debian's own. Those without headers are empty folders, and uname is told which runs.
"""


import stock
from sandbox import Sandbox

# Without the kernels' own modules, which depmod would unpack at every step
SET_UP = """
echo 'path-exclude=*/modules/*/kernel/*' >/etc/dpkg/dpkg.cfg.d/no-modules
echo 'DPkg::Path "/usr/local/bin:/usr/sbin:/usr/bin";' >/etc/apt/apt.conf.d/pretend
apt-get update
apt-get install -y --no-install-recommends linux-headers-{,rt-,cloud-}amd64 device-tree-compiler
mkdir -p /boot/firmware/overlays
cp -r /mnt/project /root
"""
OVERLAYS = ["tft-a070vw04.dtbo", "tft-hyperpixel35.dtbo"]
MAKE = "make -C /root/project"
OLDER, NEWER, PI_64 = "6.1.0-1-amd64", "9.9.0+deb13-amd64", "6.12.47+rpt-rpi-v8"


@classmethod
def setUpClass(cls):
    cls.box = Sandbox("dkms", debian="13")
    cls.addClassCleanup(cls.box.close)
    cls.box.run(SET_UP)
    cls.plain, cls.cloud, cls.realtime = cls.box.run("ls /lib/modules").split()


def setUp():
    addCleanup(box.run, "rm -f /usr/local/bin/*")


def add_kernel(release):
    box.run(f"mkdir -p /lib/modules/{release}/kernel")
    addCleanup(box.run, f"rm -r /lib/modules/{release}")


def remove_headers(release):
    link = f"/lib/modules/{release}/build"
    box.run(f"mv {link} {link}.away")
    addCleanup(box.run, f"mv {link}.away {link}")


def run_32_bit_pi():
    add_kernel(PI_64)
    box.pretend("uname", {"-r": PI_64, "-m": "aarch64"})
    box.pretend("getconf", {"LONG_BIT": 32})


def install():
    addCleanup(box.run, f"{MAKE} dkms-uninstall")
    return box.run(f"{MAKE} dkms-install")


def expect(releases, overlays):
    found = box.run("find /lib/modules/ -path '*/updates/*.ko*' -printf '%P\n'").split()
    assert sorted([name.partition(".ko")[0] for name in found]) == sorted([f"{release}/updates/dkms/{name}" for release in releases for name in stock.MODULES])
    assert box.run("ls /boot/firmware/overlays").split() == overlays


def test_after_an_upgrade_and_a_failed_update():
    add_kernel(OLDER)
    box.pretend("uname", {"-r": OLDER})
    output = install()
    expect([plain, realtime], OVERLAYS)
    assert f"Linux {OLDER} lacks the panel drivers: it has no headers" in output
    assert f"Linux {cloud} lacks the panel drivers: they did not build" in output

    output = box.refusal("cp -r /root/project /root/broken; cd /root/broken;"
                              "echo '#error' >>drivers/panel-3wire.c; make dkms-install")
    assert f"the drivers do not build for Linux {plain}" in output
    expect([plain, realtime], OVERLAYS)


def test_image_builders_chroot_and_then_a_kernel_without_headers():
    remove_headers(realtime)
    box.pretend("uname", {"-r": NEWER})
    install()
    expect([plain], OVERLAYS)

    add_kernel(NEWER)
    box.pretend("uname", {"-r": plain})
    output = install()
    expect([plain], [])
    assert f"Linux {NEWER}, which boots next, lacks the panel drivers" in output
    assert "takes HDMI down too" in output


def test_no_kernel_has_headers():
    for release in (plain, cloud, realtime):
        remove_headers(release)
    box.pretend("uname", {"-r": plain})
    assert f"apt-get install linux-headers-{plain}" in box.refusal(f"{MAKE} dkms-install")
    expect([], [])


def test_32_bit_system_on_a_64_bit_kernel():
    run_32_bit_pi()
    for target in ("modules", "install", "dkms-install"):
        output = box.refusal(f"{MAKE} {target}")
        assert "Install the 64-bit Raspberry Pi OS" in output
        assert "kernel7l.img" in output
    expect([], [])


def test_package():
    box.run(f"{MAKE} deb")
    run_32_bit_pi()
    addCleanup(box.run, "apt-get purge -y tft-panels-dkms")
    output = box.run("apt-get install -y --no-install-recommends"
                          " /root/project/build/tft-panels-dkms_*_all.deb")
    expect([plain, realtime], [])
    assert "Install the 64-bit Raspberry Pi OS" in output

    remove_headers(realtime)
    box.pretend("uname", {"-r": plain})
    box.run("dpkg-reconfigure tft-panels-dkms")
    expect([plain], OVERLAYS)
